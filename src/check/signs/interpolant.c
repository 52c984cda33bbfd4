#include "check/signs/interpolant.h"

#include <assert.h>

#include DESINC_ARB_HEADER(arb_poly.h)

#include "check/signs/polynomial.h"
#include "core/base/box.h"

/* With |f - c| <= size within D of the cell, |f^(n)| <= n! size / D^n on it. So for r = D/2^reach,
   |f - p| <= 2 size (r/2D)^n, and r |f' - p'| <= (n/2) size (2r/D)^n. */
static int bound_errors(ds_interpolant *p, ds_evaluators *evaluators, ds_evaluator *evaluator,
                        const arb_t centre, const arb_t radius, slong reach, slong prec) {
    acb_t box;
    mag_t size;
    acb_init(box);
    mag_init(size);
    arb_get_mag(size, radius);
    acb_set_arb(box, centre);
    arb_add_error_mag(acb_realref(box), size);
    mag_mul_2exp_si(size, size, reach);
    acb_add_error_mag(box, size);
    slong useful = FLINT_MIN(
        prec, 64 + FLINT_MAX(0, arb_rel_one_accuracy_bits(acb_realref(box))) / 64 * 64 + 64);
    int analytic = ds_eval_box(box, evaluators, evaluator, box, DS_GUARDED, useful);
    ds_box_radius(size, box);
    mag_mul_2exp_si(p->error, size, 1 - (reach + 1) * p->len);
    mag_mul_ui(size, size, (ulong)p->len);
    mag_mul_2exp_si(p->slope_error, size, -1 - (reach - 1) * p->len);
    acb_clear(box);
    mag_clear(size);
    return analytic;
}

/* The zeros of the Chebyshev polynomial of this degree. */
static void set_nodes(arb_ptr nodes, slong len, slong prec) {
    fmpq_t turn;
    fmpq_init(turn);
    for (slong j = 0; 2 * j < len; j++) {
        fmpq_set_si(turn, 2 * j + 1, (ulong)(2 * len));
        arb_cos_pi_fmpq(nodes + j, turn, prec);
        arb_neg(nodes + len - 1 - j, nodes + j);
    }
    fmpq_clear(turn);
}

/* The nodes are symmetric, so p(x) = E(x^2) + x O(x^2) takes two interpolations of half the size.
 */
static void interpolate(arb_ptr res, arb_srcptr nodes, arb_srcptr values, slong len, slong prec) {
    slong most = (len + 1) / 2;
    arb_ptr squares = _arb_vec_init(3 * most), parts = squares + most, terms = parts + most;
    for (int odd = 0; odd < 2; odd++) {
        slong count = odd ? len / 2 : most;
        for (slong j = 0; j < count; j++) {
            arb_sqr(squares + j, nodes + j, prec);
            (odd ? arb_sub : arb_add)(parts + j, values + j, values + len - 1 - j, prec);
            if (odd)
                arb_div(parts + j, parts + j, nodes + j, prec);
        }
        if (count > 0)
            _arb_poly_interpolate_newton(terms, squares, parts, count, prec);
        for (slong k = 0; k < count; k++)
            arb_mul_2exp_si(res + 2 * k + odd, terms + k, -1);
    }
    _arb_vec_clear(squares, 3 * most);
}

static void note_value(ds_interpolant *p, const arb_t value) {
    mag_t size;
    mag_init(size);
    arb_get_mag(size, value);
    mag_min(p->least, p->least, size);
    p->seen |= ds_signs_of(value);
    mag_clear(size);
}

int ds_interpolant_init(ds_interpolant *p, ds_evaluators *evaluators, ds_evaluator *evaluator,
                        const arf_t left, const arf_t right, slong len, slong reach, slong prec) {
    assert(len >= 1 && reach >= 0);
    *p = (ds_interpolant){.coefficients = _arb_vec_init(len), .len = len};
    mag_inf(p->least);
    arb_ptr nodes = _arb_vec_init(2 * len + 2), values = nodes + len;
    arb_ptr centre = values + len, radius = centre + 1;
    ds_centre_and_radius(centre, radius, left, right, prec);
    int ok = bound_errors(p, evaluators, evaluator, centre, radius, reach, prec) &&
             ds_spend_and_pay(evaluators->budget, (double)(len * len) / 4, prec);
    if (ok)
        set_nodes(nodes, len, prec);
    for (slong j = 0; ok && j < len; j++) {
        arb_mul(values + j, radius, nodes + j, prec);
        arb_add(values + j, values + j, centre, prec);
        ok = ds_eval_real(values + j, evaluators, evaluator, values + j, DS_VALUE, prec);
        note_value(p, values + j);
    }
    if (ok)
        interpolate(p->coefficients, nodes, values, len, prec);
    for (slong k = 0; k < len; k++)
        mag_add(p->noise, p->noise, arb_radref(p->coefficients + k));
    _arb_vec_clear(nodes, 2 * len + 2);
    return ok;
}

void ds_interpolant_clear(ds_interpolant *p) {
    _arb_vec_clear(p->coefficients, p->len);
    mag_clear(p->error);
    mag_clear(p->slope_error);
    mag_clear(p->least);
    mag_clear(p->noise);
}

int ds_interpolant_signs(mag_t least, const ds_interpolant *p, int of_slope, ds_budget *budget,
                         slong prec) {
    arb_ptr q = _arb_vec_init(p->len);
    if (of_slope)
        _arb_poly_derivative(q, p->coefficients, p->len, prec);
    else
        _arb_vec_set(q, p->coefficients, p->len);
    arb_add_error_mag(q, of_slope ? p->slope_error : p->error);
    int signs = ds_polynomial_signs(least, q, FLINT_MAX(p->len - of_slope, 1), -1, budget, prec);
    _arb_vec_clear(q, p->len);
    return signs;
}
