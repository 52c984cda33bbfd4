#include "search/doubles/settle.h"

#include "check/doubles/doubles.h"
#include "core/base/text.h"
#include "core/text/number.h"
#include "search/doubles/tolerance.h"

enum {
    SHARE_BITS = 5, /* the approximant takes 2^-5 of the tolerance */
    PROBES = 16,
    /* Each round reaches about 50 bits further down, or settles. */
    MAX_ROUNDS = 40
};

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
    desinc_status status = ds_tolerance_read(goal, tolerance);
    arf_set_mag(share, goal);
    arf_mul_2exp_si(share, share, -SHARE_BITS);
    flint_free(finer->tolerance);
    finer->tolerance = ds_dyadic_text(share);
    if (status == DESINC_OK)
        status = build(res, f, finer);
    if (status == DESINC_OK)
        status = ds_tolerance_least(least, best, *res);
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
    return met ? ds_copy(options->tolerance) : ds_tolerance_text(best);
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
        char *next = enough ? at_least(options, best) : ds_tolerance_text(best);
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
