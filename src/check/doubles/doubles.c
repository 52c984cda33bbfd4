#include "check/doubles/doubles.h"

#include "core/base/text.h"
#include "core/text/number.h"

#define SIGN ((uint64_t)1 << 63)

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || __FINITE_MATH_ONLY__ ||             \
    FLT_EVAL_METHOD < 0 || FLT_EVAL_METHOD == 2 || FLT_EVAL_METHOD > 64
#define STANDARD_BUILD 0
#else
#define STANDARD_BUILD 1
#endif

desinc_status ds_doubles_check(void) {
    if (!STANDARD_BUILD)
        return ds_fail(DESINC_UNDECIDED, "tables need a library compiled without -ffast-math and "
                                         "without excess precision");
    volatile double one = 1, least = DBL_TRUE_MIN;
    if (one + 0x1p-54 != one || one - 0x1p-55 != one || ds_bits_of(least + least) != 2)
        return ds_fail(DESINC_UNDECIDED, "tables need rounding to nearest, and subnormal numbers, "
                                         "which linking with -ffast-math turns off");
    return DESINC_OK;
}

/* Consecutive doubles have consecutive ranks, and both zeros the same. */
static uint64_t rank_of(double x) {
    uint64_t size = ds_bits_of(fabs(x));
    return x < 0 ? SIGN - size : SIGN + size;
}

static double at_rank(uint64_t rank) {
    uint64_t bits = rank < SIGN ? SIGN + (SIGN - rank) : rank - SIGN;
    double x = 0;
    memcpy(&x, &bits, sizeof x);
    return x;
}

double ds_doubles_median(double a, double b) {
    return at_rank(rank_of(a) + (rank_of(b) - rank_of(a)) / 2);
}

double ds_doubles_last(double from, double to, ds_double_test test, const void *context) {
    if (test(to, context))
        return to;
    double low = fmin(from, to), high = fmax(from, to);
    while (rank_of(high) - rank_of(low) > 1) {
        double middle = ds_doubles_median(low, high);
        if (!test(middle, context) == (from > to))
            low = middle;
        else
            high = middle;
    }
    return from < to ? low : high;
}

desinc_status ds_doubles_from(double *res, const char *end, int inward, int open) {
    *res = -inward * DBL_MAX;
    if (ds_infinite_sign(end))
        return DESINC_OK;
    arb_t value;
    arb_init(value);
    desinc_status status = desinc_number_parse(value, end, 128);
    if (arb_rel_accuracy_bits(value) < 64)
        status = ds_fail(DESINC_UNDECIDED, "cannot place the end %.60s among the doubles", end);
    *res = fmax(-DBL_MAX, fmin(DBL_MAX, arf_get_d(arb_midref(value), ARF_RND_NEAR)));
    arb_clear(value);
    while (status == DESINC_OK && isfinite(*res)) {
        char *text = ds_double_text(*res);
        int order = ds_number_compare(text, end);
        flint_free(text);
        if (order == DS_UNDECIDED_ORDER)
            return ds_fail(DESINC_UNDECIDED, "cannot tell the end %.60s from %.17g", end, *res);
        if (order == inward || (order == 0 && !open))
            break;
        *res = nextafter(*res, inward * HUGE_VAL);
    }
    return status;
}

desinc_status ds_doubles_within(double *lower, double *upper, const ds_span *span) {
    desinc_status status = ds_doubles_from(lower, span->end[0], 1, 0);
    if (status == DESINC_OK)
        status = ds_doubles_from(upper, span->end[1], -1, 0);
    if (status == DESINC_OK && *lower > *upper)
        return ds_fail(DESINC_INVALID, "the interval [%.60s, %.60s] holds no finite double",
                       span->end[0], span->end[1]);
    return status;
}

double ds_doubles_nearest(mag_t worst, const arb_t x) {
    double res = arf_get_d(arb_midref(x), ARF_RND_NEAR);
    arb_t gap;
    mag_t error;
    arb_init(gap);
    mag_init(error);
    arb_set_d(gap, res);
    arb_sub(gap, gap, x, DS_TABLE_PREC);
    arb_get_mag(error, gap);
    mag_max(worst, worst, error);
    arb_clear(gap);
    mag_clear(error);
    return res;
}

void ds_doubles_rounding(mag_t res, const mag_t size) {
    if (mag_is_zero(size))
        mag_zero(res);
    else if (mag_cmp_2exp_si(size, DBL_MAX_EXP) >= 0)
        mag_inf(res);
    else if (mag_cmp_2exp_si(size, DBL_MIN_EXP) < 0)
        mag_set_ui_2exp_si(res, 1, DBL_MIN_EXP - 54);
    else /* |z| < 2^e gives |fl(z) - z| <= 2^(e - 54); a mag_t below 2^1024 is below DBL_MAX */
        mag_set_ui_2exp_si(res, 1, fmpz_get_si(MAG_EXPREF(size)) - 54);
}
