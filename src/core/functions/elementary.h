/* The elementary functions. */
#ifndef DS_CORE_FUNCTIONS_ELEMENTARY_H
#define DS_CORE_FUNCTIONS_ELEMENTARY_H

#include "core/functions/func.h"

/* The rows that code names. */
enum { DS_EXP, DS_LOG, DS_LOG1P, DS_POW1P, DS_SIN, DS_COS };

extern const ds_func ds_elementary[];

#endif
