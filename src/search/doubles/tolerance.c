#include "search/doubles/tolerance.h"

#include "check/approximant/formula.h"
#include "check/doubles/assemble.h"
#include "check/doubles/doubles.h"
#include "desinc/number.h"

/* Whether (1 + 2^-bits) |x| < 2^exponent. */
static int stays_below(const arb_t x, slong bits, slong exponent) {
    mag_t size, room;
    mag_init(size);
    mag_init(room);
    arb_get_mag(size, x);
    mag_mul_2exp_si(room, size, -bits);
    mag_add(size, size, room);
    int below = arb_is_finite(x) && mag_cmp_2exp_si(size, exponent) < 0;
    mag_clear(size);
    mag_clear(room);
    return below;
}

static void raise_above(slong *exponent, const arb_t value) {
    while (*exponent <= DBL_MAX_EXP && !stays_below(value, 6, *exponent))
        ++*exponent;
}

/* Raises the exponent until the target is below 2^exponent with room to spare. A value needs more
   room than a range, so the bisection ends. */
static void raise_over(slong *exponent, const ds_target *g, double lower, double upper) {
    int beyond = ds_target_is_beyond(g, lower, upper);
    arb_t range;
    arb_init(range);
    ds_target_range(range, g, beyond, lower, upper);
    if (lower == upper) {
        raise_above(exponent, range);
    } else if (*exponent <= DBL_MAX_EXP && !stays_below(range, 7, *exponent)) {
        double middle = ds_doubles_median(lower, upper);
        raise_over(exponent, g, middle, middle);
        raise_over(exponent, g, lower, middle);
        raise_over(exponent, g, nextafter(middle, HUGE_VAL), upper);
    }
    arb_clear(range);
}

/* Starting near the largest sample saves the bisection from climbing a slope binade by binade. */
static void raise_at_largest_sample(slong *exponent, const ds_target *g) {
    const ds_piece *p = g->piece;
    arb_srcptr samples = ds_series_samples(p->series);
    slong top = 0;
    for (slong i = 1; i < ds_piece_count(p); i++)
        if (arf_cmpabs(arb_midref(samples + i), arb_midref(samples + top)) > 0)
            top = i;
    double x = (double)(top - p->plan.M) / arf_get_d(arb_midref(p->inverse_h), ARF_RND_NEAR);
    double t = ds_frame_estimate(&p->frame, ds_map_log_at(p->plan.map, x));
    t = fmax(g->domain.lower, fmin(g->domain.upper, t));
    raise_over(exponent, g, t, t);
}

static void raise_for(slong *exponent, mag_t noise, const ds_target *g) {
    mag_t own, least;
    mag_init(own);
    mag_init(least);
    /* The checker magnifies radii, and each operation may underflow. */
    ds_target_noise(own, g);
    mag_mul_2exp_si(own, own, 3);
    mag_add_ui_2exp_si(own, own, 1, DBL_MIN_EXP - 46);
    mag_max(noise, noise, own);
    mag_add(least, own, g->piece->bound);
    int moderate = mag_cmp_2exp_si(least, DBL_MAX_EXP - 8) < 0;
    *exponent = FLINT_MAX(*exponent, moderate ? fmpz_get_si(MAG_EXPREF(least)) + 8 : DBL_MAX_EXP);
    for (int end = 0; end < 2; end++)
        raise_above(exponent, ds_target_limit(g, end));
    raise_at_largest_sample(exponent, g);
    raise_over(exponent, g, g->domain.lower, g->domain.upper);
    mag_clear(own);
    mag_clear(least);
}

desinc_status ds_tolerance_least(mag_t least, mag_t half_ulp, const desinc_approx *a) {
    mag_t noise;
    arb_t value;
    mag_init(noise);
    arb_init(value);
    slong exponent = DBL_MIN_EXP - 38;
    desinc_status status = DESINC_OK;
    for (slong i = 0; status == DESINC_OK && i < a->count; i++) {
        ds_target g;
        if ((status = ds_target_init(&g, a, i)) == DESINC_OK && !ds_target_is_empty(&g))
            raise_for(&exponent, noise, &g);
        ds_target_clear(&g);
    }
    double cut = 0;
    for (slong i = -1; status == DESINC_OK && i < a->count; i++)
        if (ds_cut_is_double(&cut, a, i) && ds_value_at_cut(value, a, i) == DESINC_OK)
            raise_above(&exponent, value);
    arb_clear(value);
    mag_set_ui_2exp_si(half_ulp, 1, exponent - 54);
    /* A sixteenth more is left for the fit and for all roundings but the last. */
    mag_add(least, half_ulp, a->bound);
    mag_mul_ui(least, least, 17);
    mag_mul_2exp_si(least, least, -4);
    mag_add(least, least, noise);
    mag_clear(noise);
    if (status == DESINC_OK && exponent > DBL_MAX_EXP)
        return ds_fail(DESINC_UNDECIDED, "the function is too large for doubles; scale it down");
    return status;
}

char *ds_tolerance_text(const mag_t x) {
    mag_t more;
    mag_init(more);
    mag_mul_2exp_si(more, x, -20);
    mag_add(more, more, x);
    char *text = desinc_number_upper_bound(more, 3);
    mag_clear(more);
    return text;
}

desinc_status ds_tolerance_read(mag_t res, const char *text) {
    desinc_options *options = desinc_options_new();
    desinc_status status = desinc_options_set_tolerance(options, text);
    desinc_options_tolerance(res, options);
    desinc_options_free(options);
    return status;
}

static desinc_status refuse(const char *tolerance, const mag_t least, const mag_t half_ulp,
                            const desinc_approx *a) {
    char *best = ds_tolerance_text(least), *bound = desinc_number_upper_bound(a->bound, 3);
    char *rounding = desinc_number_upper_bound(half_ulp, 3);
    ds_set_message("a table cannot meet the tolerance %.60s: the approximant's bound is %s, and "
                   "rounding a result to a double may add %s; the best possible is %s",
                   tolerance, bound, rounding, best);
    flint_free(best);
    flint_free(bound);
    flint_free(rounding);
    return DESINC_UNDECIDED;
}

desinc_status ds_tolerance_settle(mag_t res, const desinc_approx *a, const char *text) {
    mag_t least, half_ulp;
    mag_init(least);
    mag_init(half_ulp);
    desinc_status status = text ? ds_tolerance_read(res, text) : DESINC_OK;
    if (status == DESINC_OK)
        status = ds_tolerance_least(least, half_ulp, a);
    if (status == DESINC_OK && !text)
        mag_set(res, least);
    if (status == DESINC_OK && mag_cmp(res, least) < 0)
        status = refuse(text, least, half_ulp, a);
    mag_clear(least);
    mag_clear(half_ulp);
    return status;
}
