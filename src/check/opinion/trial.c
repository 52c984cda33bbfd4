#include "check/opinion/trial.h"

#include <flint/fmpz_vec.h>

#include "core/base/text.h"

enum { LEAST_PREC = 64, MAX_END_PREC = 4096, GAP_BITS = 48, MAX_DIGITS = 300, SHORT_BITS = 12 };

const arb_struct *ds_trial_constant(ds_trial *trial, ds_term *x, slong prec) {
    ds_move_to(&trial->e, NULL, prec);
    return ds_evaluate_real(&trial->e, x) ? acb_realref(&x->value) : NULL;
}

static int gap_between_ends(arb_t res, ds_trial *trial) {
    const arb_struct *a = ds_trial_constant(trial, trial->s.end[0], trial->prec),
                     *b = ds_trial_constant(trial, trial->s.end[1], trial->prec);
    if (!a || !b)
        return 0;
    /* Even exact ends need bits for the points between them. */
    arb_t rounding;
    arb_init(rounding);
    arb_mul_2exp_si(rounding, a, -trial->prec);
    arb_sub(res, b, a, trial->prec);
    arb_add_error(res, rounding);
    arb_clear(rounding);
    return arb_is_nonzero(res) && arb_rel_accuracy_bits(res) >= GAP_BITS;
}

int ds_trial_place_ends(ds_trial *trial) {
    ds_term **end = trial->s.end, *first = end[0];
    trial->prec = LEAST_PREC;
    if (!end[0] || !end[1])
        return 1;
    arb_t gap;
    arb_init(gap);
    while (trial->prec <= MAX_END_PREC && !gap_between_ends(gap, trial))
        trial->prec *= 2;
    trial->backward = trial->s.says == DS_SAYS_INTEGRAL && arb_is_negative(gap);
    arb_clear(gap);
    if (trial->backward) {
        end[0] = end[1];
        end[1] = first;
    }
    return trial->prec <= MAX_END_PREC;
}

static int misses(ds_trial *trial, const arb_t t, ds_term *skip, slong prec) {
    const arb_struct *point = ds_trial_constant(trial, skip, prec);
    if (!point || !ds_afford(&trial->e, 1))
        return 0;
    if (!trial->s.period)
        return !arb_overlaps(t, point);
    const arb_struct *period = ds_trial_constant(trial, trial->s.period, prec);
    if (!period)
        return 0;
    arb_t shifts;
    arb_init(shifts);
    arb_sub(shifts, t, point, prec);
    arb_div(shifts, shifts, period, prec);
    int missed = arb_is_finite(shifts) && !arb_contains_int(shifts);
    arb_clear(shifts);
    return missed;
}

int ds_trial_covers(ds_trial *trial, const arb_t t, slong prec) {
    for (int side = 0; side < 2; side++)
        if (trial->s.end[side]) {
            const arb_struct *end = ds_trial_constant(trial, trial->s.end[side], prec);
            int at_end = end && trial->s.closed[side] && arb_eq(t, end);
            if (!at_end && (!end || !(side ? arb_lt(t, end) : arb_gt(t, end))))
                return 0;
        }
    for (slong i = 0; i < trial->s.skips.count; i++)
        if (!misses(trial, t, trial->s.skips.items[i], prec))
            return 0;
    return 1;
}

int ds_trial_lacks_value(const ds_trial *trial, ds_outcome outcome) {
    ds_saying says = trial->s.says;
    /* One point does not matter to an integral, and is no zero if it has no value. */
    int each_point = says == DS_SAYS_HOLDS || says == DS_SAYS_FAILS || says == DS_SAYS_RANGE;
    return outcome == DS_NOT_REAL || (outcome == DS_NO_VALUE && each_point);
}

/* An exact point is given exactly, since a wave far out depends on its last digit. */
static char *place_text(const arb_t t) {
    slong bits = arb_is_exact(t) ? arb_bits(t) : arb_rel_accuracy_bits(t);
    int as_ball = !arb_is_exact(t) || bits > 3L * MAX_DIGITS;
    slong digits = as_ball ? FLINT_MIN(FLINT_MAX(bits / 3, 6), MAX_DIGITS) : 6;
    char *decimal = arb_get_str(t, digits, as_ball ? 0 : ARB_STR_NO_RADIUS);
    if (as_ball)
        return decimal;
    fmpz *parts = _fmpz_vec_init(2);
    arf_get_fmpz_2exp(parts, parts + 1, arb_midref(t));
    char *odd = fmpz_get_str(NULL, 10, parts), *twos = fmpz_get_str(NULL, 10, parts + 1);
    int is_short = arb_is_int(t) && arf_cmpabs_2exp_si(arb_midref(t), SHORT_BITS) < 0;
    char *text = is_short ? ds_format("%ld", (long)arf_get_si(arb_midref(t), ARF_RND_NEAR))
                          : ds_format("%s*2^%s, about %s", odd, twos, decimal);
    _fmpz_vec_clear(parts, 2);
    flint_free(odd);
    flint_free(twos);
    flint_free(decimal);
    return text;
}

void ds_contradict(ds_trial *trial, const char *what, const arb_t t) {
    ds_spelling name = trial->s.reader.variables[0];
    char *place = place_text(t);
    trial->status = ds_fail(DESINC_CONTRADICTED,
                            "internal error: a second opinion contradicts the answer: %s %.*s = "
                            "%.700s. " DS_OWN_FAULT,
                            what, (int)name.length, name.start, place);
    flint_free(place);
}

void ds_contradict_inside(ds_trial *trial, const char *what, const arb_t t) {
    if (ds_trial_covers(trial, t, trial->e.prec))
        ds_contradict(trial, what, t);
}

int ds_violates(ds_trial *trial, const arb_t x, ds_term *const bounds[2]) {
    for (int side = 0; side < 2; side++)
        if (bounds[side] && ds_evaluate_real(&trial->e, bounds[side]) &&
            (side ? arb_gt : arb_lt)(x, acb_realref(&bounds[side]->value)))
            return 1;
    return 0;
}
