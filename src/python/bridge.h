/* The little that ctypes cannot do from Python. It is linked with the library's objects into the
   one shared object that the package carries. */
#ifndef DESINC_PYTHON_BRIDGE_H
#define DESINC_PYTHON_BRIDGE_H

#include <desinc.h>

#pragma GCC visibility push(default)

size_t bridge_ball_size(void);

/* The sign of x if it is an exact infinity, and else 0. */
int bridge_infinite_sign(const arb_t x);

/* Has FLINT's caches for this thread released when the thread, or the process, ends. */
void bridge_enter_thread(void);

/* Gives Python a turn to run its signal handlers, and returns nonzero if one of them raised. */
typedef int (*bridge_poll)(void);

/* Cancels the options' work once *poll says so. *poll must last as long as the work. */
void bridge_watch(desinc_options *options, bridge_poll *poll);

#pragma GCC visibility pop

#endif
