#include "core/sinc/cache.h"

#include <stdatomic.h>

#include "core/base/parallel.h"

typedef struct {
    _Atomic(ds_cell *) cell;
    atomic_uint hits;
    atomic_bool claimed;
} slot;

struct ds_cache {
    const ds_samples *samples;
    slong first, last; /* the centres that have a slot */
    slot *slots;
    slong terms;
    unsigned break_even; /* the direct sums that cost as much as one cell */
    size_t memory, most_bytes;
    atomic_size_t used;
    _Atomic(ds_range *) range;
};

ds_cache *ds_cache_new(const ds_samples *c, size_t memory) {
    ds_cache *cache = flint_malloc(sizeof *cache);
    cache->samples = c;
    /* Points beyond the nodes are common, so cells go on for as far again. */
    cache->first = -c->M - c->len;
    cache->last = c->N + c->len;
    cache->slots = flint_malloc((size_t)(cache->last - cache->first + 1) * sizeof(slot));
    for (slong i = 0; i <= cache->last - cache->first; i++) {
        atomic_init(&cache->slots[i].cell, NULL);
        atomic_init(&cache->slots[i].hits, 0);
        atomic_init(&cache->slots[i].claimed, 0);
    }
    cache->terms = ds_cell_terms(c);
    cache->break_even = (unsigned)(3 + cache->terms / 48);
    cache->memory = memory;
    cache->most_bytes = ds_cell_most_bytes(c, cache->terms);
    atomic_init(&cache->used, 0);
    atomic_init(&cache->range, NULL);
    return cache;
}

void ds_cache_free(ds_cache *cache) {
    for (slong i = 0; i <= cache->last - cache->first; i++)
        ds_cell_free(atomic_load(&cache->slots[i].cell));
    ds_range_free(atomic_load(&cache->range));
    flint_free(cache->slots);
    flint_free(cache);
}

size_t ds_cache_bytes(const ds_cache *cache) {
    return atomic_load(&cache->used);
}

const ds_range *ds_cache_range(ds_cache *cache) {
    ds_range *kept = atomic_load(&cache->range);
    if (kept)
        return kept;
    ds_range *made = ds_range_new(cache->samples);
    if (atomic_compare_exchange_strong(&cache->range, &kept, made))
        return made;
    ds_range_free(made);
    return kept;
}

/* The slot of the integer nearest to y, if it has one. */
static slot *slot_near(const ds_cache *cache, const arf_t y) {
    if (!arf_is_finite(y) || arf_cmpabs_2exp_si(y, FLINT_BITS - 2) >= 0)
        return NULL;
    slong m = arf_get_si(y, ARF_RND_NEAR);
    return m < cache->first || m > cache->last ? NULL : cache->slots + (m - cache->first);
}

const ds_cell *ds_cache_find(const ds_cache *cache, const arf_t y) {
    slot *place = slot_near(cache, y);
    return place ? atomic_load(&place->cell) : NULL;
}

/* Wins the right to fill a slot, and sets aside the most that its cell can take. */
static int claim(ds_cache *cache, slot *place) {
    if (atomic_load(&place->claimed))
        return 0;
    size_t used = atomic_load(&cache->used);
    do {
        if (cache->most_bytes > cache->memory - used)
            return 0;
    } while (!atomic_compare_exchange_weak(&cache->used, &used, used + cache->most_bytes));
    if (!atomic_exchange(&place->claimed, 1))
        return 1;
    atomic_fetch_sub(&cache->used, cache->most_bytes);
    return 0;
}

/* Slots are claimed by one thread and then filled by many, so that the choice of cells does not
   depend on the number of threads. */
typedef struct {
    ds_cache *cache;
    slong *indices;
    slong len, most;
} claims;

static void try_claim(claims *list, slot *place) {
    if (!claim(list->cache, place))
        return;
    if (!list->indices)
        list->indices = flint_malloc((size_t)list->most * sizeof *list->indices);
    list->indices[list->len++] = place - list->cache->slots;
}

static void fill_some(slong begin, slong end, void *context) {
    const claims *list = context;
    ds_cache *cache = list->cache;
    for (slong i = begin; i < end; i++) {
        slong index = list->indices[i];
        ds_cell *cell = ds_cell_new(cache->samples, cache->first + index, cache->terms);
        atomic_fetch_sub(&cache->used, cache->most_bytes - ds_cell_bytes(cell));
        atomic_store(&cache->slots[index].cell, cell);
    }
}

/* Returns the number of cells prepared. */
static slong fill(claims *list) {
    if (list->indices) {
        ds_parallel(fill_some, list, list->len, 1);
        flint_free(list->indices);
    }
    return list->len;
}

void ds_cache_visit(ds_cache *cache, arb_srcptr y, slong len) {
    claims list = {cache, NULL, 0, len};
    for (slong i = 0; i < len; i++) {
        slot *place = slot_near(cache, arb_midref(y + i));
        if (place && !atomic_load(&place->claimed) &&
            atomic_fetch_add(&place->hits, 1) + 1 >= cache->break_even)
            try_claim(&list, place);
    }
    fill(&list);
}

void ds_cache_prepare(ds_cache *cache, slong first, slong last) {
    first = FLINT_MAX(first, -cache->samples->M);
    last = FLINT_MIN(last, cache->samples->N);
    /* Cells take less than was set aside, so each round may leave room for another. */
    for (slong prepared = first <= last; prepared;) {
        claims list = {cache, NULL, 0, last - first + 1};
        for (slong m = first; m <= last; m++)
            try_claim(&list, cache->slots + (m - cache->first));
        prepared = fill(&list);
    }
}
