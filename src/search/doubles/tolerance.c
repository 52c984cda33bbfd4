#include "search/doubles/tolerance.h"

#include "check/approximant/formula.h"
#include "check/doubles/assemble.h"
#include "check/doubles/doubles.h"
#include "core/base/text.h"
#include "core/text/number.h"
#include "desinc/number.h"

enum {
    SHARE_BITS = 5, /* the approximant takes 2^-5 of the tolerance */
    PROBES = 16,
    /* Each round reaches about 50 bits further down, or settles. */
    MAX_ROUNDS = 40
};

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

/* half_ulp is the rounding error of a double at the approximant's largest values, or negligible
   beside the bound. least is the least tolerance for a table of it. */
static desinc_status least_tolerance(mag_t least, mag_t half_ulp, const desinc_approx *a) {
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

/* x rounded up to a few digits, with room to be read back. Release with flint_free. */
static char *tolerance_text(const mag_t x) {
    mag_t more;
    mag_init(more);
    mag_mul_2exp_si(more, x, -20);
    mag_add(more, more, x);
    char *text = desinc_number_upper_bound(more, 3);
    mag_clear(more);
    return text;
}

/* A lower bound of a tolerance given as text. */
static desinc_status read_tolerance(mag_t res, const char *text) {
    desinc_options *options = desinc_options_new();
    desinc_status status = desinc_options_set_tolerance(options, text);
    desinc_options_tolerance(res, options);
    desinc_options_free(options);
    return status;
}

static desinc_status refuse(const char *tolerance, const mag_t least, const mag_t half_ulp,
                            const desinc_approx *a) {
    char *best = tolerance_text(least), *bound = desinc_number_upper_bound(a->bound, 3);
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
    desinc_status status = text ? read_tolerance(res, text) : DESINC_OK;
    if (status == DESINC_OK)
        status = least_tolerance(least, half_ulp, a);
    if (status == DESINC_OK && !text)
        mag_set(res, least);
    if (status == DESINC_OK && mag_cmp(res, least) < 0)
        status = refuse(text, least, half_ulp, a);
    mag_clear(least);
    mag_clear(half_ulp);
    return status;
}

/* The least T with T >= (17/16) (T/32 + half_ulp) + noise, rounded up. */
static void tolerance_for(mag_t res, const mag_t half_ulp) {
    mag_mul_ui(res, half_ulp, 141);
    mag_mul_2exp_si(res, res, -7);
    mag_add_ui_2exp_si(res, res, 1, DBL_MIN_EXP - 45);
}

/* The tolerance that a few values of f suggest, but no less than one that suits values near 0.1. */
static void first_guess(mag_t res, const desinc_function *f, double lower, double upper) {
    arb_t value;
    mag_t size;
    arb_init(value);
    mag_init(size);
    mag_set_d(res, 0.1);
    double centre = lower > -DBL_MAX ? lower : (upper < DBL_MAX ? upper : 0);
    for (int i = -PROBES; i <= PROBES; i++) {
        double t = centre + copysign(ldexp(1, FLINT_ABS(i) - PROBES / 2), i);
        if (lower > -DBL_MAX && upper < DBL_MAX)
            t = lower / 2 + upper / 2 + (upper / 2 - lower / 2) * i / (PROBES + 1);
        if (!(t > lower && t < upper))
            continue;
        arb_set_d(value, t);
        desinc_function_eval(value, f, value, 64);
        arb_get_mag_lower(size, value);
        if (arb_is_finite(value))
            mag_max(res, res, size);
    }
    ds_doubles_rounding(size, res);
    tolerance_for(res, size);
    arb_clear(value);
    mag_clear(size);
}

/* Builds the approximant for a table with this tolerance. *enough says whether it allows that
   table, and `best` gets the tolerance that the size of f allows. */
static desinc_status attempt(desinc_approx **res, int *enough, mag_t best, const desinc_function *f,
                             const desinc_options *options, const char *tolerance,
                             ds_approx_builder build) {
    desinc_options *finer = ds_options_copy(options);
    mag_t goal, least;
    arf_t share;
    mag_init(goal);
    mag_init(least);
    arf_init(share);
    desinc_status status = read_tolerance(goal, tolerance);
    arf_set_mag(share, goal);
    arf_mul_2exp_si(share, share, -SHARE_BITS);
    flint_free(finer->tolerance);
    finer->tolerance = ds_dyadic_text(share);
    if (status == DESINC_OK)
        status = build(res, f, finer);
    if (status == DESINC_OK)
        status = least_tolerance(least, best, *res);
    *enough = mag_cmp(goal, least) >= 0;
    tolerance_for(best, best);
    if (!*enough && mag_cmp(best, goal) <= 0)
        mag_set(best, least);
    desinc_options_free(finer);
    mag_clear(goal);
    mag_clear(least);
    arf_clear(share);
    return status;
}

static char *at_least(const desinc_options *options, const mag_t best) {
    mag_t asked;
    mag_init(asked);
    desinc_options_tolerance(asked, options);
    int met = mag_cmp(asked, best) >= 0;
    mag_clear(asked);
    return met ? ds_copy(options->tolerance) : tolerance_text(best);
}

/* Finds the options' tolerance, or else the best, and an approximant that allows it. Asked for
   that best, this search arrives at the same approximant. */
static desinc_status settle(desinc_approx **res, char **tolerance, const desinc_function *f,
                            const desinc_options *options, mag_t best, ds_approx_builder build) {
    *tolerance = at_least(options, best);
    for (int round = 0, has_risen = 0; round < MAX_ROUNDS; round++) {
        int enough = 0;
        desinc_status status = attempt(res, &enough, best, f, options, *tolerance, build);
        if (status != DESINC_OK)
            return status;
        if (enough && (has_risen || strcmp(*tolerance, options->tolerance) == 0))
            return DESINC_OK;
        char *next = enough ? at_least(options, best) : tolerance_text(best);
        int settled = enough && ds_number_compare(next, *tolerance) != -1;
        if (!settled)
            ds_replace(tolerance, next);
        flint_free(next);
        if (settled)
            return DESINC_OK;
        has_risen |= !enough;
        desinc_approx_free(*res);
        *res = NULL;
    }
    return ds_fail(DESINC_UNDECIDED, "found no tolerance that a table can meet");
}

desinc_status ds_approx_for_table(desinc_approx **res, const desinc_function *f,
                                  const desinc_options *options, ds_approx_builder build) {
    double lower = 0, upper = 0;
    desinc_status status = ds_doubles_within(&lower, &upper, &options->span);
    if (status != DESINC_OK)
        return status;
    char *tolerance = NULL;
    mag_t best;
    mag_init(best);
    /* f's values say little about those of its primitive. */
    first_guess(best, f, lower, options->modes & DS_PRIMITIVE ? lower : upper);
    /* The survey says more about a function that is huge because it is unbounded. */
    if (mag_is_inf(best))
        mag_set_ui_2exp_si(best, 1, DBL_MAX_EXP);
    status = settle(res, &tolerance, f, options, best, build);
    if (status == DESINC_OK && strcmp(tolerance, options->tolerance) != 0)
        status = ds_fail(DESINC_UNDECIDED,
                         "doubles cannot meet the tolerance %.60s at the largest values of this "
                         "function; the best possible is %s",
                         options->tolerance, tolerance);
    flint_free(tolerance);
    mag_clear(best);
    return status;
}
