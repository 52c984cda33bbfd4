#include "core/eval/visits.h"

#include <assert.h>

#include "core/base/meter.h"

enum { FIRST_CAPACITY = 32 };

struct ds_visit {
    ds_expr node;
    union {
        const void *result;
        slong number;
    };
};

void ds_visits_clear(ds_visits *v) {
    flint_free(v->slots);
}

/* The slot that holds x, or else the empty one where it belongs. The capacity is a power of 2. */
static struct ds_visit *slot_of(const ds_visits *v, ds_expr x) {
    ulong mask = (ulong)v->capacity - 1, i = (ulong)x->id * 40503 & mask;
    while (v->slots[i].node && v->slots[i].node != x)
        i = (i + 1) & mask;
    return v->slots + i;
}

const void *ds_recall(const ds_visits *v, ds_expr x) {
    return v->slots ? slot_of(v, x)->result : NULL;
}

static void grow(ds_visits *v) {
    ds_visits old = *v;
    v->capacity = FLINT_MAX(4 * old.capacity, FIRST_CAPACITY);
    v->slots = flint_calloc((size_t)v->capacity, sizeof *v->slots);
    for (slong i = 0; i < old.capacity; i++)
        if (old.slots[i].node)
            *slot_of(v, old.slots[i].node) = old.slots[i];
    ds_visits_clear(&old);
    /* The visits that will fill it are paid for in advance. */
    ds_pay((double)v->capacity / 8, 0);
}

const void *ds_remember(ds_visits *v, ds_expr x, const void *result) {
    assert(result && !ds_recall(v, x));
    if (2 * ++v->count > v->capacity)
        grow(v);
    *slot_of(v, x) = (struct ds_visit){x, {result}};
    return result;
}

slong ds_recall_number(const ds_visits *v, ds_expr x) {
    const struct ds_visit *slot = v->slots ? slot_of(v, x) : NULL;
    return slot && slot->node ? slot->number : -1;
}

void ds_remember_number(ds_visits *v, ds_expr x, slong number) {
    ds_remember(v, x, x);
    slot_of(v, x)->number = number;
}

int ds_is_first_visit(ds_visits *v, ds_expr x) {
    return !ds_recall(v, x) && ds_remember(v, x, x);
}
