#include "check/opinion/zeros.h"

#include <stdlib.h>

#include "check/opinion/points.h"
#include "core/base/memory.h"

#define UNLISTED "there is a solution that is not listed, at"

enum { BISECTIONS = 24, UNKNOWN_SIGN = 2 };

typedef struct {
    arb_struct t;
    int sign; /* of f - level; 1 or -1 */
    slong prec;
} sample;

typedef struct {
    sample *items;
    slong count;
} samples;

static int sign_beside_level(ds_trial *trial, const acb_t value) {
    if (!acb_is_real(value) || !ds_evaluate_real(&trial->e, trial->s.level))
        return UNKNOWN_SIGN;
    const arb_struct *x = acb_realref(value), *level = acb_realref(&trial->s.level->value);
    if (arb_overlaps(x, level))
        return arb_eq(x, level) ? 0 : UNKNOWN_SIGN;
    return arb_gt(x, level) ? 1 : -1;
}

static int sign_on(ds_trial *trial, const arb_t t, slong prec) {
    ds_move_to(&trial->e, t, prec);
    return ds_evaluate(&trial->e, trial->s.f) == DS_HAS_VALUE
               ? sign_beside_level(trial, &trial->s.f->value)
               : UNKNOWN_SIGN;
}

static int set_bracket(arb_t res, ds_trial *trial, slong i, slong prec) {
    const arb_struct *lower = ds_trial_constant(trial, trial->s.bounds.items[2 * i], prec),
                     *upper = ds_trial_constant(trial, trial->s.bounds.items[2 * i + 1], prec);
    if (lower && upper)
        arb_union(res, lower, upper, prec);
    return lower && upper;
}

/* Whether t is proved to miss every bracket. */
static int is_unlisted(ds_trial *trial, const arb_t t, slong prec) {
    for (slong i = 0; i < trial->s.bounds.count; i += 2) {
        const arb_struct *lower = ds_trial_constant(trial, trial->s.bounds.items[i], prec),
                         *upper = ds_trial_constant(trial, trial->s.bounds.items[i + 1], prec);
        if (!lower || !upper || !ds_afford(&trial->e, 0.5) ||
            !(arb_lt(t, lower) || arb_gt(t, upper)))
            return 0;
    }
    return 1;
}

static void note(samples *all, ds_trial *trial, const arb_t t, int sign) {
    slong prec = trial->e.prec;
    if (sign == 0 && is_unlisted(trial, t, prec))
        ds_contradict_inside(trial, UNLISTED, t);
    if (sign != 1 && sign != -1)
        return;
    all->items = ds_grow(all->items, &all->count, sizeof *all->items);
    sample *last = all->items + all->count - 1;
    arb_set(&last->t, t);
    last->sign = sign;
    last->prec = prec;
}

static void note_value(ds_trial *trial, const arb_t t, void *all) {
    ds_outcome outcome = ds_evaluate(&trial->e, trial->s.f);
    if (ds_trial_lacks_value(trial, outcome))
        ds_contradict_inside(trial, DS_LACKS_VALUE, t);
    else if (outcome == DS_HAS_VALUE)
        note(all, trial, t, sign_beside_level(trial, &trial->s.f->value));
}

static void note_sum(ds_trial *trial, const arb_t t, const acb_t sum, void *all) {
    note(all, trial, t, sign_beside_level(trial, sum));
}

/* A primitive is continuous wherever its sums were found. */
static int is_continuous(ds_trial *trial, const arb_t t, slong prec) {
    ds_move_to(&trial->e, t, prec);
    return trial->s.primitive || (ds_evaluate_real(&trial->e, trial->s.f) && !trial->e.may_jump);
}

/* Halves a change of sign until f is seen to be continuous across it. */
static void try_change(ds_trial *trial, const sample *left, const sample *right) {
    slong prec = FLINT_MAX(left->prec, right->prec);
    arb_ptr ends = _arb_vec_init(3), span = ends + 2;
    arb_set(ends, &left->t);
    arb_set(ends + 1, &right->t);
    arb_union(span, ends, ends + 1, prec);
    int goes_on = is_unlisted(trial, span, prec);
    for (int i = 0; goes_on && i < BISECTIONS && trial->e.steps > 0; i++) {
        if (is_continuous(trial, span, prec) && ds_trial_covers(trial, span, prec)) {
            ds_contradict(trial, UNLISTED, span);
            break;
        }
        arb_get_mid_arb(span, span);
        int sign = trial->s.primitive ? UNKNOWN_SIGN : sign_on(trial, span, prec);
        if (sign == 0)
            ds_contradict_inside(trial, UNLISTED, span);
        goes_on = sign == 1 || sign == -1;
        arb_swap(span, ends + (sign != left->sign));
        arb_union(span, ends, ends + 1, prec);
    }
    _arb_vec_clear(ends, 3);
}

static void try_brackets(ds_trial *trial, double reserve) {
    arb_t bracket;
    arb_init(bracket);
    for (slong i = 0;
         2 * i < trial->s.bounds.count && trial->e.steps > reserve && trial->status == DESINC_OK;
         i++)
        if (set_bracket(bracket, trial, i, trial->prec) &&
            abs(sign_on(trial, bracket, trial->prec)) == 1)
            ds_contradict(trial, "there is no solution in the bracket", bracket);
    arb_clear(bracket);
}

static int by_place(const void *x, const void *y) {
    return arf_cmp(arb_midref(&((const sample *)x)->t), arb_midref(&((const sample *)y)->t));
}

void ds_try_zeros(ds_trial *trial) {
    samples all = {NULL, 0};
    double steps = trial->e.steps;
    if (trial->s.primitive) {
        acb_t sum;
        acb_init(sum);
        ds_visit_sums(sum, trial, 0.75 * steps, note_sum, &all);
        acb_clear(sum);
    } else {
        try_brackets(trial, 0.75 * steps);
        ds_visit_points(trial, 0.25 * steps, note_value, &all);
    }
    if (all.count > 1)
        qsort(all.items, (size_t)all.count, sizeof *all.items, by_place);
    for (slong i = 1; i < all.count && trial->status == DESINC_OK && trial->e.steps > 0; i++)
        if (all.items[i - 1].sign != all.items[i].sign)
            try_change(trial, all.items + i - 1, all.items + i);
    for (slong i = 0; i < all.count; i++)
        arb_clear(&all.items[i].t);
    flint_free(all.items);
}
