/* Setting the message that desinc_message returns. */
#ifndef DS_CORE_BASE_STATUS_H
#define DS_CORE_BASE_STATUS_H

#include "desinc/status.h"

#ifdef __GNUC__
#define DS_PRINTF(string, first) __attribute__((format(printf, string, first)))
#else
#define DS_PRINTF(string, first)
#endif

enum { DS_MESSAGE_SIZE = 1024 };

/* The arguments may include desinc_message(), to add context to an earlier failure. */
void ds_set_message(const char *format, ...) DS_PRINTF(1, 2);

/* Whether the text holds a control character or a mark of direction. */
int ds_has_control(const char *text);

/* Sets this thread's message and yields the status. A macro, so that analysers see the value. */
#define ds_fail(status, ...) (ds_set_message(__VA_ARGS__), (status))

/* Messages are written for the variable t. This gives the last one the user's name for it. */
void ds_rename_in_message(const char *name);

#endif
