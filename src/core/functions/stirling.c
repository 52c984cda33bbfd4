#include "core/functions/stirling.h"

#include <math.h>

#include DESINC_ARB_HEADER(bernoulli.h)

#include "core/base/box.h"
#include "core/base/text.h"
#include "core/functions/exact.h"
#include "core/functions/gamma_values.h"
#include "core/functions/rest.h"
#include "core/functions/sector.h"

/* Beyond this many terms, Arb's functions are quicker than the series. */
enum { MOST_TERMS = 40 };

/* A bound adds up the terms that come before its integral converges, at most this many. */
enum { MOST_SKIPPED = 128 };

char *ds_binet_coefficient(const char *weight, slong k) {
    if (k % 2)
        return ds_copy("0");
    char *res = NULL, *factor = ds_with_index(weight, k);
    fmpq_t bernoulli;
    fmpq_init(bernoulli);
    bernoulli_fmpq_ui(bernoulli, (ulong)k + 2);
    ds_append_rational(&res, bernoulli);
    ds_append(&res, "*%s/gamma(%ld)", factor, (long)k + 3);
    fmpq_clear(bernoulli);
    flint_free(factor);
    return res;
}

/* B_(k+2) weight(k) / (k + 2)!, for an even k */
static void coefficient(arb_t res, const ds_binet *kind, const acb_t order, slong k, slong prec) {
    arb_t x;
    arb_init(x);
    arb_bernoulli_ui(res, (ulong)k + 2, prec);
    kind->weight(x, acb_realref(order), (ulong)k, prec);
    arb_mul(res, res, x, prec);
    arb_fac_ui(x, (ulong)k + 2, prec);
    arb_div(res, res, x, prec);
    arb_clear(x);
}

/* Whether the integral of the remainder after k terms converges at 0. */
static int converges(const acb_t order, slong k) {
    arb_t power;
    arb_init(power);
    arb_add_si(power, acb_realref(order), k + 1, MAG_BITS);
    int positive = arb_is_positive(power);
    arb_clear(power);
    return positive;
}

/* The remainder after an even number k of terms is at most the next term times
   sec(angle - pi/4)^(order + k + 1), if that power is positive. Else it is that term, and the
   remainder after it. */
static void remainder_bound(mag_t res, const ds_binet *kind, const acb_t order, slong k,
                            const mag_t most, const mag_t angle) {
    arb_t next;
    mag_t factor, power;
    arb_init(next);
    mag_init(factor);
    mag_init(power);
    slong last = k;
    while (!converges(order, last))
        last += 2;
    ds_turn(factor, angle, -1);
    ds_secant(factor, factor);
    arb_add_si(next, acb_realref(order), last + 1, MAG_BITS);
    arb_get_mag(power, next);
    ds_mag_pow(factor, factor, power);
    int analytic = mag_is_finite(factor);
    mag_zero(res);
    for (; last >= k; last -= 2) {
        coefficient(next, kind, order, last, 40);
        arb_get_mag(power, next);
        mag_mul(res, res, most);
        mag_mul(res, res, most);
        mag_addmul(res, power, factor);
        mag_one(factor);
    }
    if (!analytic)
        mag_inf(res);
    arb_clear(next);
    mag_clear(factor);
    mag_clear(power);
}

void ds_binet_bound(mag_t res, const ds_binet *kind, const acb_t order, slong n, const mag_t most,
                    const mag_t angle) {
    mag_inf(res);
    if (!ds_is_moderate(order) || !converges(order, MOST_SKIPPED))
        return;
    remainder_bound(res, kind, order, n + n % 2, most, angle);
    if (n % 2 && mag_is_finite(res))
        mag_mul(res, res, most);
}

static void series(acb_t res, const void *kind, const acb_t order, const acb_t y, slong prec) {
    double power = arf_get_d(arb_midref(acb_realref(order)), ARF_RND_NEAR);
    slong count = 0;
    arb_t next;
    acb_t square;
    mag_t most, angle, error;
    arb_init(next);
    acb_init(square);
    mag_init(most);
    mag_init(angle);
    mag_init(error);
    ds_sector_of(most, angle, y);
    ds_turn(error, angle, -1);
    ds_secant(error, error);
    /* A guess at the best cut: each term is about ((order + k) y sec / (2 pi))^2 of the last. */
    double size = mag_get_d(most) * mag_get_d(error) / 6.28;
    for (double bits = 0; count < MOST_TERMS && bits < (double)prec; count += 2) {
        double ratio = (fabs(power + (double)count) + 1.5) * size;
        if (!(ratio < 1))
            break;
        bits -= 2 * log2(ratio);
    }
    bernoulli_cache_compute(MOST_TERMS + 3);
    acb_sqr(square, y, prec + 8);
    acb_zero(res);
    for (slong k = count - 2; k >= 0; k -= 2) {
        coefficient(next, kind, order, k, prec + 8);
        acb_mul(res, res, square, prec + 8);
        acb_add_arb(res, res, next, prec + 8);
    }
    ds_binet_bound(error, kind, order, count, most, angle);
    mag_pow_ui(most, most, (ulong)count);
    mag_mul(error, error, most);
    ds_widen(res, error, y);
    arb_clear(next);
    acb_clear(square);
    mag_clear(most);
    mag_clear(angle);
    mag_clear(error);
}

/* |k'(u)| <= 2 |k_2 u|, where k_2 is k's coefficient of u^2. */
static void slope(mag_t res, const void *kind, const acb_t order, const acb_t y) {
    mag_t most, angle;
    mag_init(most);
    mag_init(angle);
    ds_sector_of(most, angle, y);
    mag_inf(res);
    if (converges(order, 2))
        ds_binet_bound(res, kind, order, 1, most, angle);
    mag_mul_2exp_si(res, res, 1);
    mag_clear(most);
    mag_clear(angle);
}

void ds_binet_value(acb_t res, const ds_binet *kind, const acb_t order, const acb_t y, slong prec) {
    ds_rest_value(res, &(ds_rest){kind, series, slope, kind->direct}, order, y, prec);
}

/* x (lgamma(x) - (x - 1/2) log x + x - log sqrt(2 pi)) */
static void from_lgamma(acb_t res, const acb_t x, slong prec) {
    acb_t term, logarithm;
    acb_init(term);
    acb_init(logarithm);
    ds_lgamma(res, x, prec);
    acb_add(res, res, x, prec);
    acb_set_d(term, 0.5);
    acb_sub(term, x, term, prec);
    acb_log(logarithm, x, prec);
    acb_submul(res, term, logarithm, prec);
    arb_const_log_sqrt2pi(acb_realref(term), prec);
    acb_sub_arb(res, res, acb_realref(term), prec);
    acb_mul(res, res, x, prec);
    acb_clear(term);
    acb_clear(logarithm);
}

/* x (x ((-1)^(m+1) x^m polygamma(m, x) - (m-1)!) - m!/2), with -log x for (-1)! */
static void from_polygamma(acb_t res, ulong m, const acb_t x, slong prec) {
    acb_t term;
    acb_init(term);
    acb_set_ui(term, m);
    ds_polygamma(res, term, x, prec);
    acb_neg(term, x);
    acb_pow_ui(term, term, m, prec);
    acb_mul(res, res, term, prec);
    if (m == 0) {
        acb_log(term, x, prec);
    } else {
        acb_set_ui(term, m);
        acb_gamma(term, term, prec);
        acb_neg(term, term);
    }
    acb_sub(res, term, res, prec);
    acb_mul(res, res, x, prec);
    arb_fac_ui(acb_realref(term), m, prec);
    arb_mul_2exp_si(acb_realref(term), acb_realref(term), -1);
    acb_sub_arb(res, res, acb_realref(term), prec);
    acb_mul(res, res, x, prec);
    acb_clear(term);
}

static void direct(acb_t res, const acb_t order, const acb_t y, slong prec) {
    acb_t x;
    acb_init(x);
    acb_inv(x, y, prec);
    if (ds_meets_negative_axis(x))
        acb_indeterminate(res);
    else if (acb_is_zero(order))
        from_lgamma(res, x, prec);
    else
        from_polygamma(res, (ulong)ds_whole_order(order) - 1, x, prec);
    acb_clear(x);
}

static void factorial_weight(arb_t res, const arb_t order, ulong k, slong prec) {
    arb_fac_ui(res, (ulong)arf_get_si(arb_midref(order), ARF_RND_NEAR) + k, prec);
}

static const ds_binet stirling = {factorial_weight, direct};

char *ds_stirling_coefficient(slong k) {
    return ds_binet_coefficient("gamma(nu+k+1)", k);
}

void ds_stirling_bound(mag_t res, const acb_t order, slong n, const mag_t most, const mag_t angle) {
    mag_inf(res);
    if (ds_whole_order(order) >= 0)
        ds_binet_bound(res, &stirling, order, n, most, angle);
}

void ds_stirling_value(acb_t res, const acb_t order, const acb_t y, slong prec) {
    if (ds_whole_order(order) < 0)
        acb_indeterminate(res);
    else
        ds_binet_value(res, &stirling, order, y, prec);
}
