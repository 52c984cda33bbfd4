#include "check/signs/kept.h"

#include <stdint.h>
#include <string.h>

enum { SLOTS = 127 };

static ulong hash(const arf_t x) {
    double near = arf_get_d(x, ARF_RND_DOWN);
    uint64_t bits = 0;
    memcpy(&bits, &near, sizeof bits);
    return (ulong)(bits ^ bits >> 29);
}

static ds_kept **slot_of(const ds_evaluators *evaluators, ds_kept_key key) {
    ulong sum = (ulong)key.evaluator->expr->id + hash(key.left) + hash(key.right) / 3;
    return evaluators->kept + sum % SLOTS;
}

const ds_kept *ds_kept_find(const ds_evaluators *evaluators, ds_kept_key key) {
    const ds_kept *k = evaluators->kept && key.evaluator->expr ? *slot_of(evaluators, key) : NULL;
    int same = k && k->key.kind == key.kind && k->key.evaluator == key.evaluator &&
               memcmp(k->key.settings, key.settings, sizeof key.settings) == 0 &&
               arf_equal(k->end, key.left) && arf_equal(k->end + 1, key.right);
    return same ? k : NULL;
}

/* An expansion's evaluator may be freed, and the box of a parameter or the plan of a binder may
   change. */
ds_kept *ds_kept_add(ds_evaluators *evaluators, ds_kept_key key) {
    ds_expr x = key.evaluator->expr;
    if (!x || x->variables > 1 || x->binders)
        return NULL;
    if (!evaluators->kept)
        evaluators->kept = flint_calloc(SLOTS, sizeof(ds_kept *));
    ds_kept **slot = slot_of(evaluators, key);
    if (!*slot)
        *slot = flint_calloc(1, sizeof **slot);
    (*slot)->key = key;
    arf_set((*slot)->end, key.left);
    arf_set((*slot)->end + 1, key.right);
    return *slot;
}

void ds_kept_clear(ds_evaluators *evaluators) {
    for (ds_kept **k = evaluators->kept; k && k < evaluators->kept + SLOTS; k++)
        if (*k) {
            arf_clear((*k)->end);
            arf_clear((*k)->end + 1);
            mag_clear(&(*k)->bound);
            flint_free(*k);
        }
    flint_free(evaluators->kept);
}
