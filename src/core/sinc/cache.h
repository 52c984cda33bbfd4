/* What is prepared only on demand: Taylor cells, and the tables for ranges. Safe from many threads,
   without locks: while one thread prepares a cell, the others sum directly. */
#ifndef DS_CORE_SINC_CACHE_H
#define DS_CORE_SINC_CACHE_H

#include "core/sinc/cell.h"
#include "core/sinc/range.h"

typedef struct ds_cache ds_cache;

/* The samples must outlive the cache. */
ds_cache *ds_cache_new(const ds_samples *c, size_t memory);
void ds_cache_free(ds_cache *cache);

/* The bytes taken by cells, or set aside for those in preparation. */
size_t ds_cache_bytes(const ds_cache *cache);

/* The cell around y, or NULL if it is not prepared. */
const ds_cell *ds_cache_find(const ds_cache *cache, const arf_t y);

/* Counts the midpoints of y towards their cells, and prepares the cells that now pay. */
void ds_cache_visit(ds_cache *cache, arb_srcptr y, slong len);

/* Prepares the cells of the nodes first..last, in that order, while memory lasts. */
void ds_cache_prepare(ds_cache *cache, slong first, slong last);

const ds_range *ds_cache_range(ds_cache *cache);

#endif
