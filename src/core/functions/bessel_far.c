/* The rests of the Bessel functions, in y = 1/(2x). The identities in bessel.c define them. */
#include "core/functions/bessel_far.h"

#include "core/base/box.h"
#include "core/functions/bessel_values.h"
#include "core/functions/families.h"
#include "core/functions/kummer.h"
#include "core/functions/sector.h"

static void argument(acb_t x, const acb_t y, slong prec) {
    acb_inv(x, y, prec);
    acb_mul_2exp_si(x, x, -1);
}

/* sqrt(pi^sign y) exp(-sign x), which leads K for sign = 1 and I for sign = -1 */
static void leading(acb_t res, int sign, const acb_t x, const acb_t y, slong prec) {
    acb_t factor;
    acb_init(factor);
    acb_const_pi(factor, prec);
    (sign > 0 ? acb_mul : acb_div)(factor, y, factor, prec);
    acb_sqrt_analytic(res, factor, 1, prec);
    acb_mul_si(factor, x, -sign, prec);
    ds_box_exp(factor, factor, prec);
    acb_mul(res, res, factor, prec);
    acb_clear(factor);
}

/* The reciprocal of one leading factor is the other over y. */
static void modified_rest(acb_t res, ds_value f, int sign, const acb_t nu, const acb_t y,
                          slong prec) {
    acb_t x, factor;
    acb_init(x);
    acb_init(factor);
    argument(x, y, prec);
    f(res, nu, x, prec);
    leading(factor, sign, x, y, prec);
    acb_mul(res, res, factor, prec);
    acb_div(res, res, y, prec);
    acb_sub_ui(res, res, 1, prec);
    acb_div(res, res, y, prec);
    acb_clear(x);
    acb_clear(factor);
}

static void k_direct(acb_t res, const acb_t nu, const acb_t y, slong prec) {
    modified_rest(res, ds_besselk, -1, nu, y, prec);
}

static void i_direct(acb_t res, const acb_t nu, const acb_t y, slong prec) {
    modified_rest(res, ds_besseli, 1, nu, y, prec);
}

/* P = s (J cos w + Y sin w) and Q = s (Y cos w - J sin w),
   with s = sqrt(pi x/2) and w = x - (2 nu + 1) pi/4 */
static void hankel_rest(acb_t res, int odd, const acb_t nu, const acb_t y, slong prec) {
    acb_ptr x = _acb_vec_init(6), first = x + 1, second = x + 2;
    acb_ptr sine = x + 3, cosine = x + 4, pi = x + 5;
    argument(x, y, prec);
    ds_besselj(first, nu, x, prec);
    ds_bessely(second, nu, x, prec);
    acb_const_pi(pi, prec);
    acb_set_d(res, 0.5);
    acb_add(res, res, nu, prec);
    acb_mul(res, res, pi, prec);
    acb_mul_2exp_si(res, res, -1);
    acb_sub(res, x, res, prec);
    acb_sin_cos(sine, cosine, res, prec);
    acb_mul(res, odd ? second : first, cosine, prec);
    (odd ? acb_submul : acb_addmul)(res, odd ? first : second, sine, prec);
    acb_mul(x, x, pi, prec);
    acb_mul_2exp_si(x, x, -1);
    acb_sqrt_analytic(x, x, 1, prec);
    acb_mul(res, res, x, prec);
    acb_sub_ui(res, res, !odd, prec);
    acb_div(res, res, y, prec);
    _acb_vec_clear(x, 6);
}

static void p_direct(acb_t res, const acb_t nu, const acb_t y, slong prec) {
    hankel_rest(res, 0, nu, y, prec);
}

static void q_direct(acb_t res, const acb_t nu, const acb_t y, slong prec) {
    hankel_rest(res, 1, nu, y, prec);
}

static const ds_kummer besselk_rest = {DS_BESSEL_KIND, .direct = k_direct};
static const ds_kummer hankel_p = {DS_BESSEL_KIND, .turns = 1, .direct = p_direct};
static const ds_kummer hankel_q = {DS_BESSEL_KIND, .turns = 1, .odd = 1, .direct = q_direct};
DS_KUMMER_FIELDS(besselk_rest)
DS_KUMMER_FIELDS(hankel_p)
DS_KUMMER_FIELDS(hankel_q)

void ds_besselk_far(acb_t res, const acb_t nu, const acb_t z, slong prec) {
    acb_t y, factor;
    acb_init(y);
    acb_init(factor);
    argument(y, z, prec);
    besselk_rest_value(res, nu, y, prec);
    acb_mul(res, res, y, prec);
    acb_add_ui(res, res, 1, prec);
    leading(factor, 1, z, y, prec);
    acb_mul(res, res, factor, prec);
    acb_clear(y);
    acb_clear(factor);
}

/* Bounds V(y), which is K over its leading factor. */
static void k_size(mag_t res, const acb_t nu, const mag_t most, const mag_t angle) {
    besselk_rest_bound(res, nu, 0, most, angle);
    mag_mul(res, res, most);
    mag_add_ui(res, res, 1);
}

/* I's rest has the further term -sin(pi nu) exp(-1/y) V(y)/y. */
static void i_flat(mag_t res, const acb_t nu, slong n, const mag_t most, const mag_t angle) {
    mag_zero(res);
    if (acb_is_int(nu))
        return;
    mag_t size;
    mag_init(size);
    k_size(size, nu, most, angle);
    ds_decay_bound(res, 1, n + 1, most, angle);
    mag_mul(res, res, size);
    mag_clear(size);
}

static const ds_kummer i_kind = {DS_BESSEL_KIND, .turns = 2, .direct = i_direct, .flat = i_flat};

/* A bound of I's rest that does not grow with y. With b = |nu| + 3/2, it is
   2 sec^b ((b - 1)(2b + 1) + (2b/e)^b / gamma(b)), and a multiple of K adds to it if nu < 0. */
static void i_uniform_bound(mag_t res, const acb_t nu, const mag_t most, const mag_t angle) {
    const slong prec = 64;
    arb_ptr b = _arb_vec_init(4), sum = b + 1, x = b + 2, y = b + 3;
    mag_t factor, power;
    mag_init(factor);
    mag_init(power);
    arb_abs(b, acb_realref(nu));
    arb_set_d(x, 1.5);
    arb_add(b, b, x, prec);
    arb_const_e(x, prec);
    arb_div(x, b, x, prec);
    arb_mul_2exp_si(x, x, 1);
    arb_pow(sum, x, b, prec);
    arb_rgamma(x, b, prec);
    arb_mul(sum, sum, x, prec);
    arb_sub_ui(x, b, 1, prec);
    arb_mul_2exp_si(y, b, 1);
    arb_add_ui(y, y, 1, prec);
    arb_addmul(sum, x, y, prec);
    arb_get_mag(res, sum);
    if (!arb_is_nonnegative(acb_realref(nu))) {
        k_size(factor, nu, most, angle);
        mag_add(res, res, factor);
    }
    arb_get_mag(power, b);
    ds_secant(factor, angle);
    ds_mag_pow(factor, factor, power);
    mag_mul(res, res, factor);
    mag_mul_2exp_si(res, res, 1);
    _arb_vec_clear(b, 4);
    mag_clear(factor);
    mag_clear(power);
}

static void besseli_rest_bound(mag_t res, const acb_t nu, slong n, const mag_t most,
                               const mag_t angle) {
    ds_kummer_bound(res, &i_kind, nu, n, most, angle);
    if (n > 0 || !ds_is_moderate(nu))
        return;
    mag_t uniform;
    mag_init(uniform);
    i_uniform_bound(uniform, nu, most, angle);
    mag_min(res, res, uniform);
    mag_clear(uniform);
}

static void besseli_rest_value(acb_t res, const acb_t nu, const acb_t y, slong prec) {
    ds_kummer_value(res, &i_kind, nu, y, prec);
    if (acb_rel_accuracy_bits(res) > 0 || !ds_is_moderate(nu))
        return;
    acb_t disc;
    mag_t size, most, angle;
    acb_init(disc);
    mag_init(size);
    mag_init(most);
    mag_init(angle);
    ds_sector_of(most, angle, y);
    i_uniform_bound(size, nu, most, angle);
    ds_widen(disc, size, y);
    ds_box_intersect(res, disc);
    acb_clear(disc);
    mag_clear(size);
    mag_clear(most);
    mag_clear(angle);
}

static char *besseli_rest_coefficient(slong k) {
    return ds_kummer_coefficient(&i_kind, k);
}

const ds_func ds_bessel_far_rows[] = {DS_KUMMER_ROW(besselk_rest, 20, 5, 8),
                                      DS_KUMMER_ROW(besseli_rest, 15, 4, 30),
                                      DS_KUMMER_ROW(hankel_p, 30, 15, 18),
                                      DS_KUMMER_ROW(hankel_q, 30, 15, 14),
                                      {.name = NULL}};
