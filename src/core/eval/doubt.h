/* Words for a step that failed. They claim only that it could not be bounded. */
#ifndef DS_CORE_EVAL_DOUBT_H
#define DS_CORE_EVAL_DOUBT_H

#include "core/eval/machine.h"

/* After a failed run: what could not be shown, such as "a divisor is not 0". */
const char *ds_machine_doubt(const ds_machine *m);

/* After a failed run on the real axis: 1 if a root or logarithm is proved to be of a negative
 * number. */
int ds_machine_not_real(const ds_machine *m);

#endif
