#ifndef DS_BASE_MEMORY_H
#define DS_BASE_MEMORY_H

#include "desinc/status.h"

/* Refuses, where FLINT would abort, if this many bytes cannot be had. */
desinc_status ds_reserve(double bytes, const char *what);

#endif
