/* Arb's series are called directly, since its own choice among them may fall back on quadrature,
   which has no bound on its time. */
#include "core/functions/hypergeometric_values.h"

#include DESINC_ARB_HEADER(acb_hypgeom.h)
#include DESINC_ARB_HEADER(acb_poly.h)

#include "core/base/box.h"
#include "core/base/meter.h"
#include "core/functions/enclose.h"

/* Each step of a continuation goes a quarter of the way to the nearest singular point. */
enum { MOST_STEPS = 600 };

/* The helpers of enclose.h judge their effort by one order. So here the parameters a, b, ... follow
   a whole number that is about the sum of their sizes. */
enum { SIZE, A, B, C, SLOTS };

typedef struct {
    slong count; /* of the parameters; the last is the lower one */
    ds_value plain, series;
    double radius; /* within which the series serves on a box */
} family;

static double size_of(const acb_t z) {
    mag_t size;
    mag_init(size);
    acb_get_mag(size, z);
    double res = mag_get_d(size);
    mag_clear(size);
    return res;
}

static void pay_for_series(acb_srcptr p, double terms, slong prec) {
    ds_pay(4 * (16 + size_of(p + SIZE) + terms), prec);
}

static void confluent_far(acb_t res, acb_srcptr p, const acb_t z, slong prec) {
    pay_for_series(p, (double)prec / 2, prec);
    acb_hypgeom_m_asymp(res, p + A, p + B, z, 0, prec);
}

static void confluent_series(acb_t res, acb_srcptr p, const acb_t z, slong prec) {
    pay_for_series(p, size_of(z) + (double)prec / 8, prec);
    acb_hypgeom_m_1f1(res, p + A, p + B, z, 0, prec);
}

static void confluent_plain(acb_t res, acb_srcptr p, const acb_t z, slong prec) {
    ds_far_or_near(res, confluent_far, confluent_series, p, z, prec);
}

static void gauss_series(acb_t res, acb_srcptr p, const acb_t z, slong prec) {
    pay_for_series(p, (double)prec / 2, prec);
    acb_hypgeom_2f1_direct(res, p + A, p + B, p + C, z, 0, prec);
}

/* The derivative is the function with every parameter raised by 1, times a ratio of them. */
static void raised(acb_ptr res, acb_t ratio, acb_srcptr p, slong count, slong prec) {
    acb_set(res + SIZE, p + SIZE);
    acb_one(ratio);
    for (slong i = A; i <= count; i++) {
        (i < count ? acb_mul : acb_div)(ratio, ratio, p + i, prec);
        acb_add_ui(res + i, p + i, 1, acb_bits(p + i) + prec);
    }
}

/* The next point on the way from `from` to z; returns whether that is z. */
static int step_towards(acb_t res, const acb_t from, const acb_t z, slong prec) {
    acb_t gap;
    mag_t reach, length;
    acb_init(gap);
    mag_init(reach);
    mag_init(length);
    acb_sub_ui(gap, from, 1, MAG_BITS);
    acb_get_mag_lower(reach, gap);
    acb_get_mag_lower(length, from);
    mag_min(reach, reach, length);
    mag_mul_2exp_si(reach, reach, -2);
    acb_sub(res, z, from, prec);
    acb_get_mag(length, res);
    mag_div(reach, reach, length);
    arf_set_mag(arb_midref(acb_realref(gap)), reach);
    mag_zero(arb_radref(acb_realref(gap)));
    acb_mul_arb(res, res, acb_realref(gap), prec);
    acb_add(res, res, from, prec);
    acb_get_mid(res, res);
    /* A rounded point must not fall on the other side of the cut. */
    if (arf_sgn(arb_midref(acb_imagref(res))) != arf_sgn(arb_midref(acb_imagref(z))))
        acb_indeterminate(res);
    int arrives = mag_cmp_2exp_si(reach, 0) >= 0;
    if (arrives)
        acb_set(res, z);
    acb_clear(gap);
    mag_clear(reach);
    mag_clear(length);
    return arrives;
}

/* Solves the equation along the ray from 0 to an exact z, with |z| > 1/2. */
static void by_continuation(acb_t res, acb_srcptr p, const acb_t z, slong prec) {
    acb_ptr next = _acb_vec_init(SLOTS + 3), from = next + SLOTS, to = from + 1, slope = from + 2;
    acb_sgn(from, z, MAG_BITS);
    acb_get_mid(from, from);
    acb_mul_2exp_si(from, from, -1);
    raised(next, to, p, C, prec);
    gauss_series(slope, next, from, prec);
    acb_mul(slope, slope, to, prec);
    gauss_series(res, p, from, prec);
    int arrived = 0;
    for (int i = 0; !arrived && i < MOST_STEPS && acb_is_finite(res); i++) {
        arrived = step_towards(to, from, z, prec);
        if (acb_is_finite(to) && ds_pay(16 * (double)prec, prec))
            acb_hypgeom_2f1_continuation(res, slope, p + A, p + B, p + C, from, to, res, slope,
                                         prec);
        else
            acb_indeterminate(res);
        acb_swap(from, to);
    }
    if (!arrived)
        acb_indeterminate(res);
    _acb_vec_clear(next, SLOTS + 3);
}

/* Arb's transformations fail if two parameters differ by an integer that their balls do not show.
 */
static void gauss_plain(acb_t res, acb_srcptr p, const acb_t z, slong prec) {
    int method = acb_hypgeom_2f1_choose(z);
    if (method == 0) {
        gauss_series(res, p, z, prec);
        return;
    }
    acb_indeterminate(res);
    if (method <= 5) {
        pay_for_series(p, 2 * (double)prec, prec);
        acb_hypgeom_2f1_transform(res, p + A, p + B, p + C, z, 0, method, prec);
    }
    if (!acb_is_finite(res))
        by_continuation(res, p, z, prec);
}

static const family confluent = {B, confluent_plain, confluent_series, 64};
static const family gauss = {C, gauss_plain, gauss_series, 0.875};

/* The degree, if an upper parameter ends the series; else -1. */
static slong degree(const family *f, acb_srcptr p) {
    slong res = -1;
    for (slong i = A; i < f->count; i++)
        if (acb_is_int(p + i) && arb_is_nonpositive(acb_realref(p + i))) {
            slong n = -arf_get_si(arb_midref(acb_realref(p + i)), ARF_RND_NEAR);
            res = res < 0 ? n : FLINT_MIN(res, n);
        }
    return res;
}

/* The polynomial's terms cancel, so it is first expanded about z's midpoint, with more bits. */
static void polynomial(acb_t res, const family *f, acb_srcptr p, slong n, const acb_t z,
                       slong prec) {
    acb_ptr terms = _acb_vec_init(n + 3), x = terms + n + 1, mid = x + 1;
    prec += 3 * n + 16;
    acb_one(terms);
    for (slong k = 0; k < n; k++) {
        acb_div_si(terms + k + 1, terms + k, k + 1, prec);
        for (slong i = A; i <= f->count; i++) {
            acb_add_si(x, p + i, k, prec);
            (i < f->count ? acb_mul : acb_div)(terms + k + 1, terms + k + 1, x, prec);
        }
    }
    /* Each pass of Horner's rule gives one more Taylor coefficient. A narrow box needs few. */
    slong passes =
        acb_is_exact(z)
            ? 0
            : FLINT_MIN(
                  n, 2 + 4 * n / FLINT_MAX(1, FLINT_MIN(4 * n, acb_rel_one_accuracy_bits(z) - 4)));
    acb_get_mid(mid, z);
    int paid = ds_pay((double)((passes + 6) * n), prec);
    for (slong j = 0; paid && j < passes; j++)
        for (slong k = n - 1; k >= j; k--)
            acb_addmul(terms + k, terms + k + 1, mid, prec);
    acb_sub(x, z, mid, MAG_BITS);
    _acb_poly_evaluate(res, terms + passes, n + 1 - passes, z, prec);
    for (slong j = passes - 1; j >= 0; j--) {
        acb_mul(res, res, x, prec);
        acb_add(res, res, terms + j, prec);
    }
    if (!paid)
        acb_indeterminate(res);
    _acb_vec_clear(terms, n + 3);
}

/* A rate with rate^2 >= P rate + Q, where |g''| <= P |g'| + Q |g| on z. The equations are
   z g'' = (z - b) g' + a g and z (1 - z) g'' = ((a + b + 1) z - c) g' + a b g. */
static void growth_rate(mag_t res, const family *f, acb_srcptr p, const acb_t z) {
    acb_ptr first = _acb_vec_init(3), second = first + 1, lead = first + 2;
    mag_t size, least;
    mag_init(size);
    mag_init(least);
    acb_get_mag_lower(least, z);
    acb_set(first, z);
    acb_set(second, p + A);
    if (f == &gauss) {
        acb_add(first, p + A, p + B, MAG_BITS);
        acb_add_ui(first, first, 1, MAG_BITS);
        acb_mul(first, first, z, MAG_BITS);
        acb_mul(second, second, p + B, MAG_BITS);
        acb_sub_ui(lead, z, 1, MAG_BITS);
        acb_get_mag_lower(size, lead);
        mag_mul_lower(least, least, size);
    }
    acb_sub(first, first, p + f->count, MAG_BITS);
    acb_get_mag(res, first);
    mag_div(res, res, least);
    acb_get_mag(size, second);
    mag_div(size, size, least);
    mag_sqrt(size, size);
    mag_add(res, res, size);
    _acb_vec_clear(first, 3);
    mag_clear(size);
    mag_clear(least);
}

static int is_real(acb_srcptr p, const acb_t z) {
    return _acb_vec_is_real(p, SLOTS) && acb_is_real(z);
}

/* As ds_at_midpoint, for parameters that may be complex or wide. */
static void at_midpoint(acb_t res, const family *f, acb_srcptr p, const acb_t z, slong goal) {
    acb_t mid;
    acb_init(mid);
    acb_get_mid(mid, z);
    slong known = 16 * goal + 16L * DS_LARGEST_ORDER;
    for (slong i = A; i <= f->count; i++)
        known = FLINT_MIN(known, acb_rel_one_accuracy_bits(p + i));
    for (slong used = goal + 16; used; used = used > known ? 0 : ds_next_prec(res, p, goal, used))
        f->plain(res, p, mid, used);
    acb_clear(mid);
}

static void from_equation(acb_t res, const family *f, acb_srcptr p, const acb_t z, slong prec) {
    acb_ptr next = _acb_vec_init(SLOTS + 2), ratio = next + SLOTS, slope = ratio + 1;
    mag_t rate;
    mag_init(rate);
    growth_rate(rate, f, p, z);
    acb_indeterminate(res);
    if (mag_is_finite(rate)) {
        at_midpoint(res, f, p, z, ds_goal(z, prec));
        raised(next, ratio, p, f->count, prec);
        at_midpoint(slope, f, next, z, 8);
        acb_mul(slope, slope, ratio, MAG_BITS);
        ds_extend_by_equation(res, slope, rate, z, is_real(p, z), prec);
    }
    _acb_vec_clear(next, SLOTS + 2);
    mag_clear(rate);
}

/* Whether the lower parameter may be 0, -1, -2, ... */
static int may_be_pole(const acb_t x) {
    return acb_contains_int(x) && !arb_is_positive(acb_realref(x));
}

/* Positive parameters give positive coefficients. */
static int is_rising(const family *f, acb_srcptr p, const acb_t z) {
    int rising = is_real(p, z) && arb_is_nonnegative(acb_realref(z));
    for (slong i = A; i <= f->count; i++)
        rising = rising && arb_is_positive(acb_realref(p + i));
    return rising;
}

static void of_infinite_series(acb_t res, const family *f, acb_srcptr p, const acb_t z,
                               slong prec) {
    acb_t other;
    acb_init(other);
    acb_sub_ui(other, z, 1, MAG_BITS);
    acb_neg(other, other);
    acb_indeterminate(res);
    if (!may_be_pole(p + f->count) && !(f == &gauss && ds_meets_negative_axis(other))) {
        if (acb_is_exact(z))
            at_midpoint(res, f, p, z, prec);
        else if (size_of(z) > 0.125)
            from_equation(res, f, p, z, prec);
        if (!acb_is_exact(z) && size_of(z) < f->radius && acb_rel_accuracy_bits(res) < 4) {
            f->series(other, p, z, prec + 16);
            ds_box_intersect(res, other);
        }
        if (is_rising(f, p, z))
            ds_narrow_by_ends(res, f->plain, p, z, prec);
    }
    acb_clear(other);
}

/* Returns 0 if the parameters are too large. */
static int load(acb_ptr p, acb_srcptr parameters, slong count) {
    double size = 0;
    for (slong i = 0; i < count; i++) {
        acb_set(p + A + i, parameters + i);
        size += size_of(parameters + i);
    }
    acb_set_si(p + SIZE, size <= DS_LARGEST_ORDER ? (slong)size : 0);
    return size <= DS_LARGEST_ORDER;
}

static void value(acb_t res, const family *f, acb_srcptr parameters, const acb_t z, slong prec) {
    acb_ptr p = _acb_vec_init(SLOTS);
    if (!load(p, parameters, f->count) || !acb_is_finite(z))
        acb_indeterminate(res);
    else if (degree(f, p) >= 0)
        polynomial(res, f, p, degree(f, p), z, prec);
    else
        of_infinite_series(res, f, p, z, prec);
    if (is_real(p, z))
        ds_keep_real(res, z);
    _acb_vec_clear(p, SLOTS);
}

void ds_hyp1f1(acb_t res, acb_srcptr parameters, const acb_t z, slong prec) {
    value(res, &confluent, parameters, z, prec);
}

void ds_hyp2f1(acb_t res, acb_srcptr parameters, const acb_t z, slong prec) {
    value(res, &gauss, parameters, z, prec);
}

void ds_hyp2f1_shifted(acb_t res, acb_srcptr parameters, const acb_t z, slong prec) {
    acb_ptr p = _acb_vec_init(SLOTS);
    acb_indeterminate(res);
    if (load(p, parameters, C) && size_of(z) < 0.95 && !may_be_pole(p + C)) {
        /* a + u, b + u, c + u, 1 + u, z and the sum */
        acb_poly_struct series[6];
        for (int i = 0; i < 6; i++) {
            acb_poly_init(series + i);
            acb_poly_set_coeff_si(series + i, 0, 1);
            acb_poly_set_coeff_si(series + i, 1, i < 4);
            if (i < 3 || i == 4)
                acb_poly_set_coeff_acb(series + i, 0, i < 3 ? p + A + i : z);
        }
        pay_for_series(p, 4 * (double)prec, prec);
        acb_hypgeom_pfq_series_direct(series + 5, series, 2, series + 2, 2, series + 4, 0, -1, 2,
                                      prec + 16);
        acb_poly_get_coeff_acb(res, series + 5, 1);
        ds_keep_real(res, z);
        for (int i = 0; i < 6; i++)
            acb_poly_clear(series + i);
    }
    _acb_vec_clear(p, SLOTS);
}
