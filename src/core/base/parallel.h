/* Loops on FLINT's thread pool. */
#ifndef DS_CORE_BASE_PARALLEL_H
#define DS_CORE_BASE_PARALLEL_H

#include "desinc/compat.h"

typedef void (*ds_range_task)(slong begin, slong end, void *context);

/* Runs task over [0, len) in runs of `grain` items, handed to threads as they fall idle. */
void ds_parallel(ds_range_task task, void *context, slong len, slong grain);

#endif
