#ifndef DS_CORE_BASE_MEMORY_H
#define DS_CORE_BASE_MEMORY_H

#include "desinc/status.h"

/* Refuses, where FLINT would abort, if this many bytes cannot be had. */
desinc_status ds_reserve(double bytes, const char *what);

/* Adds one zeroed item to an array of *count, which may be NULL, and returns the array. */
void *ds_grow(void *items, slong *count, size_t size);

#endif
