/* Arb's series are called directly, since its own choice among them may fall back on quadrature,
   which has no bound on its time. */
#include "core/functions/bessel_values.h"

#include <math.h>

#include DESINC_ARB_HEADER(acb_hypgeom.h)

#include "core/base/box.h"
#include "core/base/meter.h"
#include "core/functions/enclose.h"

/* A box may need many series, at a rising precision, so each pays the meter for itself. A power
   series has about |z| + prec/8 terms. */
static void pay_for_series(const acb_t z, double steps_per_term, slong prec) {
    mag_t size;
    mag_init(size);
    if (z)
        acb_get_mag(size, z);
    ds_pay(steps_per_term * (16 + mag_get_d(size) + (double)prec / 8), prec);
    mag_clear(size);
}

static void i_far(acb_t res, const acb_t nu, const acb_t z, slong prec) {
    pay_for_series(NULL, 4, prec);
    acb_hypgeom_bessel_i_asymp(res, nu, z, 0, prec);
}

static void i_near(acb_t res, const acb_t nu, const acb_t z, slong prec) {
    pay_for_series(z, 2, prec);
    acb_hypgeom_bessel_i_0f1(res, nu, z, 0, prec);
}

static void k_far(acb_t res, const acb_t nu, const acb_t z, slong prec) {
    pay_for_series(NULL, 3, prec);
    acb_hypgeom_bessel_k_asymp(res, nu, z, 0, prec);
}

/* Adds sum over k < n of (n-k-1)!/k! (-z)^k. */
static void add_k_polynomial(acb_t res, ulong n, const acb_t z, slong prec) {
    acb_t term;
    acb_init(term);
    for (ulong k = 0; k < n; k++) {
        if (k == 0) {
            arb_fac_ui(acb_realref(term), n - 1, prec);
        } else {
            acb_mul(term, term, z, prec);
            acb_div_si(term, term, -(slong)(k * (n - k)), prec);
        }
        acb_add(res, res, term, prec);
    }
    acb_clear(term);
}

/* (x/2)^n (K_n(x) + (-1)^n log(x/2) I_n(x)) at z = x^2/4 */
void ds_besselk_series(acb_t res, const acb_t order, const acb_t z, slong prec) {
    if (ds_whole_order(order) < 0) {
        acb_indeterminate(res);
        return;
    }
    ulong n = (ulong)ds_whole_order(order);
    acb_t term;
    arb_t weight, x;
    mag_t size, tail;
    acb_init(term);
    arb_init(weight);
    arb_init(x);
    mag_init(size);
    mag_init(tail);
    acb_get_mag(size, z);
    acb_zero(res);
    if (mag_cmp_2exp_si(size, 16) > 0)
        acb_indeterminate(res);
    /* term = z^k / (k! (n+k)!) and weight = digamma(k+1) + digamma(n+k+1) */
    arb_fac_ui(x, n, prec);
    arb_inv(acb_realref(term), x, prec);
    arb_set_ui(x, n + 1);
    arb_digamma(weight, x, prec);
    arb_const_euler(x, prec);
    arb_sub(weight, weight, x, prec);
    for (ulong k = 1; acb_is_finite(res); k++) {
        acb_addmul_arb(res, term, weight, prec);
        acb_mul(term, term, z, prec);
        acb_div_ui(term, term, k * (n + k), prec);
        arb_set_ui(x, n + 2 * k);
        arb_div_ui(x, x, k * (n + k), prec);
        arb_add(weight, weight, x, prec);
        /* |weight| <= 2(n+k+1), and these bounds times |term| halve once k^2 >= 4|z|. */
        acb_get_mag(tail, term);
        mag_mul_ui(tail, tail, 4 * (n + k + 1));
        if ((double)(k * k) > 4 * mag_get_d(size) && mag_cmp_2exp_si(tail, -prec) < 0)
            break;
    }
    ds_widen(res, tail, z);
    acb_neg(term, z);
    acb_pow_ui(term, term, n, prec);
    acb_mul(res, res, term, prec);
    add_k_polynomial(res, n, z, prec);
    acb_mul_2exp_si(res, res, -1);
    acb_clear(term);
    arb_clear(weight);
    arb_clear(x);
    mag_clear(size);
    mag_clear(tail);
}

/* K_n(z) = besselk_series(n, z^2/4) / (z/2)^n - (-1)^n log(z/2) I_n(z), as in K's row. */
static void k_of_whole_order(acb_t res, const acb_t nu, const acb_t z, slong prec) {
    acb_ptr half = _acb_vec_init(2), x = half + 1;
    slong n = ds_whole_order(nu);
    acb_mul_2exp_si(half, z, -1);
    acb_sqr(x, half, prec);
    ds_besselk_series(res, nu, x, prec);
    acb_pow_ui(x, half, (ulong)n, prec);
    acb_div(res, res, x, prec);
    i_near(x, nu, z, prec);
    acb_log(half, half, prec);
    (n % 2 ? acb_addmul : acb_submul)(res, half, x, prec);
    _acb_vec_clear(half, 2);
}

static void k_near(acb_t res, const acb_t nu, const acb_t z, slong prec) {
    /* Arb takes a limit in the order, which is slow at few bits. */
    if (prec <= 256 && ds_whole_order(nu) >= 0 && ds_whole_order(nu) <= 16 && acb_is_exact(z)) {
        pay_for_series(z, 2, prec);
        k_of_whole_order(res, nu, z, prec);
        return;
    }
    pay_for_series(z, acb_is_int(nu) ? 8 : 4, prec);
    acb_hypgeom_bessel_k_0f1(res, nu, z, 0, prec);
}

/* At a point below `reach` in size the power series is quicker, even with the bits that it may
   lose: it cancels by about exp(|z| - growth Re z). */
static void by_series(acb_t res, ds_value far, ds_value near, const acb_t nu, const acb_t z,
                      double reach, int growth, slong prec) {
    double x = arf_get_d(arb_midref(acb_realref(z)), ARF_RND_NEAR),
           size = hypot(x, arf_get_d(arb_midref(acb_imagref(z)), ARF_RND_NEAR));
    if (acb_is_exact(z) && size < reach)
        near(res, nu, z, prec + (slong)(1.45 * (size - (growth > 0 ? fabs(x) : -x))));
    else
        ds_far_or_near(res, far, near, nu, z, prec);
}

static void i_plain(acb_t res, const acb_t nu, const acb_t z, slong prec) {
    by_series(res, i_far, i_near, nu, z, 10 + (double)prec / 3, 1, prec);
}

static void k_plain(acb_t res, const acb_t nu, const acb_t z, slong prec) {
    by_series(res, k_far, k_near, nu, z, (double)(prec - 12) / 3, -1, prec);
}

/* exp(sign i pi nu/2) f(-iz) */
static void rotated(acb_t res, ds_value f, int sign, const acb_t nu, const acb_t z, slong prec) {
    acb_t w;
    acb_init(w);
    acb_div_onei(w, z);
    f(res, nu, w, prec);
    acb_mul_si(w, nu, sign, prec + acb_bits(nu));
    acb_mul_2exp_si(w, w, -1);
    acb_exp_pi_i(w, w, prec);
    acb_mul(res, res, w, prec);
    acb_clear(w);
}

/* Both are for -pi/2 < arg z <= pi; J is for any z if nu is an integer. */
static void j_above(acb_t res, const acb_t nu, const acb_t z, slong prec) {
    rotated(res, i_plain, 1, nu, z, prec);
}

/* Y = iJ - (2/pi) exp(-i pi nu/2) K(-iz) */
static void y_above(acb_t res, const acb_t nu, const acb_t z, slong prec) {
    acb_t other;
    acb_init(other);
    rotated(res, k_plain, -1, nu, z, prec);
    acb_const_pi(other, prec);
    acb_div(res, res, other, prec);
    acb_mul_2exp_si(res, res, 1);
    j_above(other, nu, z, prec);
    acb_mul_onei(other, other);
    acb_sub(res, other, res, prec);
    acb_clear(other);
}

/* A box off the negative axis, with its midpoint on or above the real axis, has arg z > -pi/2. */
static void by_symmetry(acb_t res, ds_value above, const acb_t nu, const acb_t z, slong prec) {
    if (arf_sgn(arb_midref(acb_imagref(z))) >= 0) {
        above(res, nu, z, prec);
        return;
    }
    acb_ptr w = _acb_vec_init(2), order = w + 1;
    acb_conj(w, z);
    acb_conj(order, nu);
    above(res, order, w, prec);
    acb_conj(res, res);
    _acb_vec_clear(w, 2);
}

static void j_plain(acb_t res, const acb_t nu, const acb_t z, slong prec) {
    by_symmetry(res, j_above, nu, z, prec);
}

static void y_plain(acb_t res, const acb_t nu, const acb_t z, slong prec) {
    by_symmetry(res, y_above, nu, z, prec);
}

#define JOINT(name, plain)                                                                         \
    void name(acb_t res, const acb_t nu, const acb_t z, slong prec) {                              \
        ds_off_negative_axis(res, plain, nu, z, prec);                                             \
    }

JOINT(ds_besselj_joint, j_plain)
JOINT(ds_bessely_joint, y_plain)
JOINT(ds_besseli_joint, i_plain)
JOINT(ds_besselk_joint, k_plain)

typedef struct {
    ds_value plain;
    int modified; /* g'' = -g'/z + (nu^2/z^2 + modified) g */
    int next;     /* g' = nu g/z + next g_(nu+1) */
    int regular;  /* it is z^nu times an entire function */
} bessel;

/* A rate with rate^2 >= p rate + q, where |g''| <= p |g'| + q |g| on z. */
static void growth_rate(mag_t rate, const bessel *g, const acb_t nu, const acb_t z) {
    acb_t ratio;
    mag_t half, q;
    acb_init(ratio);
    mag_init(half);
    mag_init(q);
    acb_get_mag_lower(half, z);
    mag_inv(half, half);
    acb_get_mag(q, nu);
    mag_mul(q, q, half);
    mag_mul(q, q, q);
    mag_add_ui(q, q, 1);
    acb_div(ratio, nu, z, MAG_BITS);
    acb_sqr(ratio, ratio, MAG_BITS);
    acb_add_si(ratio, ratio, g->modified, MAG_BITS);
    acb_get_mag(rate, ratio);
    mag_min(q, q, rate);
    mag_mul_2exp_si(half, half, -1);
    mag_addmul(q, half, half);
    mag_sqrt(q, q);
    mag_add(rate, half, q);
    acb_clear(ratio);
    mag_clear(half);
    mag_clear(q);
}

static void from_equation(acb_t res, const bessel *g, const acb_t nu, const acb_t z,
                          const mag_t rate, slong prec) {
    acb_ptr mid = _acb_vec_init(3), slope = mid + 1, x = mid + 2;
    acb_get_mid(mid, z);
    ds_at_midpoint(res, g->plain, nu, z, prec);
    acb_add_ui(x, nu, 1, acb_bits(nu) + prec + 64);
    ds_at_midpoint(slope, g->plain, x, z, 8);
    acb_mul_si(slope, slope, g->next, MAG_BITS);
    acb_div(x, nu, mid, MAG_BITS);
    acb_addmul(slope, x, res, MAG_BITS);
    ds_extend_by_equation(res, slope, rate, z, acb_is_real(z), prec);
    _acb_vec_clear(mid, 3);
}

/* Returns whether z is too wide for the equation alone to be tight. */
static int enclose(acb_t res, const bessel *g, const acb_t nu, const acb_t z, slong prec) {
    acb_indeterminate(res);
    if (!ds_is_moderate(nu) || !acb_is_finite(z) ||
        (ds_meets_negative_axis(z) && !(g->regular && acb_is_int(nu))))
        return 0;
    if (acb_is_exact(z)) {
        ds_at_midpoint(res, g->plain, nu, z, prec);
        return 0;
    }
    acb_t other;
    mag_t rate, reach, size;
    acb_init(other);
    mag_init(rate);
    mag_init(reach);
    mag_init(size);
    growth_rate(rate, g, nu, z);
    ds_box_radius(reach, z);
    mag_mul(reach, reach, rate);
    acb_get_mag(size, z);
    int wide = mag_cmp_2exp_si(reach, -2) > 0, small = g->regular && mag_cmp_2exp_si(size, 1) < 0;
    slong goal = ds_goal(z, prec);
    if (small || wide) {
        g->plain(res, nu, z, small ? prec + 8 : MAG_BITS);
        ds_keep_real(res, z);
    }
    if (mag_is_finite(rate) && !(small && acb_is_finite(res))) {
        from_equation(other, g, nu, z, rate, goal);
        ds_box_intersect(res, other);
    }
    acb_clear(other);
    mag_clear(rate);
    mag_clear(reach);
    mag_clear(size);
    return wide;
}

/* For an integer order |J(z)| <= exp |Im z| and |I(z)| <= exp |Re z|; part is that part of z. */
static void narrow_by_growth(acb_t res, const acb_t nu, const acb_t z, const arb_t part) {
    if (!acb_is_int(nu) || !acb_is_finite(z))
        return;
    acb_t disc;
    mag_t size;
    acb_init(disc);
    mag_init(size);
    arb_get_mag(size, part);
    mag_exp(size, size);
    ds_widen(disc, size, z);
    ds_box_intersect(res, disc);
    acb_clear(disc);
    mag_clear(size);
}

void ds_besselj(acb_t res, const acb_t nu, const acb_t z, slong prec) {
    if (enclose(res, &(bessel){j_plain, -1, -1, 1}, nu, z, prec))
        narrow_by_growth(res, nu, z, acb_imagref(z));
}

/* Y_(-m) = sin(pi m) J_m + cos(pi m) Y_m. At a half-integer only the first term is left, which for
   a small z is far smaller than the terms of any other formula. */
static void y_by_reflection(acb_t res, const acb_t nu, const acb_t z, slong prec) {
    acb_ptr m = _acb_vec_init(4), sine = m + 1, cosine = m + 2, second = m + 3;
    acb_neg(m, nu);
    acb_sin_cos_pi(sine, cosine, m, prec + 8);
    ds_besselj(res, m, z, prec + 8);
    acb_mul(res, res, sine, prec + 8);
    if (!acb_is_zero(cosine))
        enclose(second, &(bessel){y_plain, -1, -1, 0}, m, z, prec + 8);
    acb_addmul(res, second, cosine, prec + 8);
    _acb_vec_clear(m, 4);
}

void ds_bessely(acb_t res, const acb_t nu, const acb_t z, slong prec) {
    mag_t size;
    mag_init(size);
    acb_get_mag(size, z);
    if (!acb_contains_int(nu) && arf_cmp_d(arb_midref(acb_realref(nu)), -mag_get_d(size)) < 0)
        y_by_reflection(res, nu, z, prec);
    else
        enclose(res, &(bessel){y_plain, -1, -1, 0}, nu, z, prec);
    mag_clear(size);
}

void ds_besseli(acb_t res, const acb_t nu, const acb_t z, slong prec) {
    if (!enclose(res, &(bessel){i_plain, 1, 1, 1}, nu, z, prec))
        return;
    narrow_by_growth(res, nu, z, acb_realref(z));
    if (arb_is_nonnegative(acb_realref(nu)) && arb_is_nonnegative(acb_realref(z)))
        ds_narrow_by_ends(res, i_plain, nu, z, prec);
}

/* |K'(z)| <= K_(|nu|+1)(Re z) for Re z > 0 */
void ds_besselk(acb_t res, const acb_t nu, const acb_t z, slong prec) {
    acb_t order, left, other;
    mag_t slope;
    acb_init(order);
    acb_init(left);
    acb_init(other);
    mag_init(slope);
    acb_set(order, nu);
    arb_abs(acb_realref(order), acb_realref(order));
    int wide = enclose(res, &(bessel){k_plain, 1, -1, 0}, order, z, prec);
    if (wide && acb_is_real(z)) {
        ds_narrow_by_ends(res, k_plain, order, z, prec);
    } else if (wide && arb_is_positive(acb_realref(z))) {
        arb_get_lbound_arf(arb_midref(acb_realref(left)), acb_realref(z), MAG_BITS);
        acb_add_ui(order, order, 1, acb_bits(nu) + 64);
        ds_at_midpoint(other, k_plain, order, left, 16);
        acb_get_mag(slope, other);
        ds_from_slope(other, k_plain, nu, z, slope, 16);
        ds_box_intersect(res, other);
    }
    acb_clear(order);
    acb_clear(left);
    acb_clear(other);
    mag_clear(slope);
}
