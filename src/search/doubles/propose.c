/* Candidates for rows. */
#include "search/doubles/layout.h"

#include DESINC_ARB_HEADER(arb_poly.h)

enum { TERMS = DS_DEGREE + 1 };

/* The checker multiplies the error that it sees by a Lebesgue constant of up to about this. */
enum { EXPECTED_LOSS = 4 };

/* The constant term is held in two doubles, so that only the last addition rounds at its size. */
static void set_constant_term(ds_row *row, const arb_t value) {
    arf_t rest;
    arf_init(rest);
    row->at[DS_LEAD] = arf_get_d(arb_midref(value), ARF_RND_NEAR);
    arf_set_d(rest, row->at[DS_LEAD]);
    arf_sub(rest, arb_midref(value), rest, DBL_MANT_DIG, ARF_RND_NEAR);
    row->at[DS_COEFFICIENTS] = arf_get_d(rest, ARF_RND_NEAR);
    arf_clear(rest);
}

static int is_near(const ds_row *row, const arb_t t, const arb_t value, ulong loss,
                   const mag_t allowed) {
    arb_t gap;
    mag_t error;
    arb_init(gap);
    mag_init(error);
    ds_row_value(gap, row, t);
    arb_sub(gap, gap, value, DS_TABLE_PREC);
    arb_get_mag(error, gap);
    mag_mul_ui(error, error, loss);
    int near = arb_is_finite(gap) && mag_cmp(error, allowed) < 0;
    arb_clear(gap);
    mag_clear(error);
    return near;
}

/* A limit, so that tails reach it exactly, or else the middle of the range. */
static int propose_constant(ds_row *res, const ds_checker *c, ds_run run, int beyond) {
    arb_t range, zero;
    arb_init(range);
    arb_init(zero);
    ds_target_range(range, c->target, beyond, run.lower, run.upper);
    int found = 0, nearer = run.lower >= c->target->domain.split;
    const arb_struct *values[] = {ds_target_limit(c->target, nearer),
                                  ds_target_limit(c->target, !nearer), range};
    int at_end = run.lower == c->target->domain.lower || run.upper == c->target->domain.upper;
    for (int i = 0; !found && i < (at_end && run.lower < run.upper ? 2 : 3); i++) {
        *res = (ds_row){{0}};
        res->at[DS_LEAD] = arf_get_d(arb_midref(values[i]), ARF_RND_NEAR);
        found = is_near(res, zero, range, 1, c->budget);
    }
    arb_clear(range);
    arb_clear(zero);
    return found;
}

/* Interpolates at the zeros of a Chebyshev polynomial. */
static void interpolate(ds_row *res, const ds_checker *c, ds_run run, int beyond) {
    int exponent = 0;
    frexp(fmax(run.upper / 2 - run.lower / 2, DBL_MIN), &exponent);
    res->at[DS_CENTRE] = run.lower / 2 + run.upper / 2;
    res->at[DS_SCALE] = ldexp(1, -FLINT_MIN(exponent, DBL_MAX_EXP - 2));
    arb_ptr x = _arb_vec_init(TERMS), y = _arb_vec_init(TERMS), terms = _arb_vec_init(TERMS);
    for (int j = 0; j < TERMS; j++) {
        ds_run_point(x + j, run, c->cosines + ((2 * j + 1) * DS_ANGLES + TERMS) / (2 * TERMS));
        ds_target_value(y + j, c->target, beyond, x + j);
        ds_row_argument(x + j, res, x + j);
    }
    _arb_poly_interpolate_newton(terms, x, y, TERMS, DS_TABLE_PREC);
    set_constant_term(res, terms);
    for (int k = 1; k < TERMS; k++)
        res->at[DS_COEFFICIENTS + k] = arf_get_d(arb_midref(terms + k), ARF_RND_NEAR);
    _arb_vec_clear(x, TERMS);
    _arb_vec_clear(y, TERMS);
    _arb_vec_clear(terms, TERMS);
}

static void value_at(arb_t res, const ds_checker *c, int beyond, double t) {
    arb_set_d(res, t);
    ds_target_value(res, c->target, beyond, res);
    if (!arb_is_finite(res))
        ds_target_range(res, c->target, beyond, t, t);
}

static int may_be_flat(arb_srcptr ends, const mag_t budget) {
    arb_t both;
    arb_init(both);
    arb_union(both, ends, ends + 1, DS_TABLE_PREC);
    int flat = mag_cmp(arb_radref(both), budget) <= 0;
    arb_clear(both);
    return flat;
}

/* The error of interpolation is largest at the ends, where the target's values are given. */
static int fits_at_ends(const ds_row *row, const ds_checker *c, ds_run run, arb_srcptr ends) {
    int fits = 1;
    for (int k = 0; k < DS_ROW; k++)
        fits = fits && isfinite(row->at[k]);
    if (!fits)
        return 0;
    arb_t t;
    mag_t allowed;
    arb_init(t);
    mag_init(allowed);
    ds_row_rounding(allowed, row, run);
    mag_sub_lower(allowed, c->budget, allowed);
    for (int i = 0; fits && i < 2; i++) {
        arb_set_d(t, i ? run.upper : run.lower);
        fits = is_near(row, t, ends + i, EXPECTED_LOSS, allowed);
    }
    arb_clear(t);
    mag_clear(allowed);
    return fits;
}

int ds_propose_row(ds_row *res, const ds_checker *c, ds_run run) {
    int beyond = ds_target_is_beyond(c->target, run.lower, run.upper);
    arb_ptr ends = _arb_vec_init(2);
    value_at(ends, c, beyond, run.lower);
    value_at(ends + 1, c, beyond, run.upper);
    int likely = may_be_flat(ends, c->budget) && propose_constant(res, c, run, beyond);
    if (!likely && run.lower < run.upper) {
        interpolate(res, c, run, beyond);
        likely = fits_at_ends(res, c, run, ends);
    }
    _arb_vec_clear(ends, 2);
    return likely;
}
