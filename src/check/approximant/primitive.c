#include "check/approximant/primitive.h"

#include <assert.h>
#include <math.h>

#include "check/contour/cover.h"
#include "check/maps/samples.h"
#include "core/base/status.h"
#include "core/eval/constant.h"

#include DESINC_ARB_HEADER(arb_hypgeom.h)
#include DESINC_ARB_HEADER(arb_poly.h)

enum { MAX_CROSSING_STEPS = 4000000 };

/* Enough for sums of the values to keep an absolute accuracy. */
static slong prec_for(arb_srcptr values, slong len, slong accuracy) {
    slong size = 0;
    for (slong i = 0; i < len; i++)
        size = FLINT_MAX(size, arf_abs_bound_lt_2exp_si(arb_midref(values + i)));
    return accuracy + FLINT_MIN(size, 1 << 20) + 16;
}

/* res[len - 1 + j] = Si(pi j) / pi, the integral of sinc(pi y) from 0 to j, for |j| < len */
static void sine_integrals(arb_ptr res, slong len, slong prec) {
    arb_t pi;
    arb_init(pi);
    arb_const_pi(pi, prec + 32);
    for (slong j = 1; j < len; j++) {
        arb_ptr x = res + len - 1 + j;
        arb_mul_si(x, pi, j, prec + 32);
        arb_hypgeom_si(x, x, prec);
        arb_div(x, x, pi, prec);
        arb_neg(res + len - 1 - j, x);
    }
    arb_clear(pi);
}

desinc_status ds_primitive_sums(arb_ptr res, const ds_piece *p, const ds_model *model,
                                slong accuracy) {
    slong len = ds_primitive_count(p), fine = accuracy + (slong)FLINT_BIT_COUNT((ulong)len) + 4;
    desinc_status status = ds_samples_fit((double)len, 4 * fine);
    if (status == DESINC_OK)
        status =
            ds_samples(res, NULL, model, p->plan.map, p->h, -ds_primitive_last(p, 0), len, fine);
    if (status != DESINC_OK)
        return status;
    slong prec = prec_for(res, len, fine), width = 2 * len - 1;
    arb_ptr kernel = _arb_vec_init(2 * width + 1), product = kernel + width, h = product + width;
    sine_integrals(kernel, len, prec);
    _arb_poly_mullow(product, kernel, width, res, len, width, prec);
    ds_constant_eval(h, p->h, prec);
    for (slong k = 0; k < len; k++) {
        arb_sub(res + k, product + len - 1 + k, product + len - 1, prec);
        arb_mul(res + k, res + k, h, prec);
        if (!arb_is_finite(res + k) || mag_cmp_2exp_si(arb_radref(res + k), -accuracy) > 0)
            status = ds_fail(DESINC_UNDECIDED, "cannot sum the primitive to the tolerance");
    }
    _arb_vec_clear(kernel, 2 * width + 1);
    return status;
}

/* The step at node k, less its limit on that side. */
static void step_at(arb_t res, const ds_piece *p, slong k, slong prec) {
    acb_t x;
    acb_init(x);
    ds_constant_eval(acb_realref(x), p->h, prec + 32);
    acb_mul_si(x, x, k, prec + 32);
    ds_map_step(x, p->plan.map, x, k > 0, prec);
    arb_swap(res, acb_realref(x));
    acb_clear(x);
}

void ds_primitive_samples(arb_ptr res, arb_ptr limits, const ds_piece *p, arb_srcptr sums,
                          const arb_t start, slong accuracy) {
    slong len = ds_primitive_count(p), first = -ds_primitive_last(p, 0);
    slong prec = FLINT_MAX(prec_for(sums, len, accuracy), prec_for(start, 1, accuracy));
    arb_srcptr total = sums + len - 1;
    /* Under a mirrored map t falls as x rises, and so does the primitive. */
    int left = ds_frame_end(&p->frame, 0);
    arb_add(limits + 1 - left, start, total, prec);
    arb_set(limits + left, start);
    for (slong k = -p->plan.M; k <= p->plan.N; k++) {
        arb_ptr c = res + p->plan.M + k;
        step_at(c, p, k, prec);
        arb_add_ui(c, c, k > 0, prec);
        arb_mul(c, c, total, prec);
        arb_sub(c, sums + FLINT_MAX(0, FLINT_MIN(k - first, len - 1)), c, prec);
        if (left)
            arb_neg(c, c);
    }
}

/* Adds the side's two crossings, half a node and a node and a half past its last. They lie between
   those of the trapezoidal plan, and so in its last column. */
static void add_crossings(mag_t total, const ds_piece *p, ds_probe *probe, int side) {
    const ds_column *column = p->plan.columns + (side ? p->plan.count - 1 : 0);
    arb_ptr x = _arb_vec_init(3), h = x + 2;
    arf_t edge;
    mag_t part, enough;
    arf_init(edge);
    mag_init(part);
    mag_init(enough);
    ds_constant_eval(h, p->h, 2L * DS_BOUND_PREC);
    double ends[2];
    for (int i = 0; i < 2; i++) {
        slong halves = 2 * ds_primitive_last(p, side) + (i == side ? 3 : 1);
        arb_mul_si(x + i, h, side ? halves : -halves, 2L * DS_BOUND_PREC);
        arb_mul_2exp_si(x + i, x + i, -1);
        (i ? arb_get_ubound_arf : arb_get_lbound_arf)(edge, x + i, 53);
        ends[i] = arf_get_d(edge, i ? ARF_RND_CEIL : ARF_RND_FLOOR);
    }
    arb_mul_2exp_si(h, h, 1);
    mag_mul_2exp_si(enough, p->plan.aim, -4);
    ds_cover cover = ds_cover_new(probe, column->formula, ends[0], ends[1]);
    double height = column->height;
    if (!ds_cover_base(&cover) || ds_cover_height(&cover, 0, height, height, 0x1p-14) < height)
        mag_inf(total);
    for (int i = 0; i < 2 && mag_is_finite(total); i++) {
        ds_cover_segment(part, &cover, (ds_segment){x + i, 0, height}, h, enough);
        mag_add(total, total, part);
    }
    _arb_vec_clear(x, 3);
    arf_clear(edge);
    mag_clear(part);
    mag_clear(enough);
}

/* 16 n h / (pi r), for n nodes, and r = min(h/2, the least height) */
static void magnification(mag_t res, const ds_piece *p) {
    double lowest = HUGE_VAL;
    for (slong i = 0; i < p->plan.count; i++)
        lowest = fmin(lowest, p->plan.columns[i].height);
    mag_t x;
    mag_init(x);
    mag_set_d_lower(x, lowest);
    arb_get_mag(res, &p->h->value);
    mag_div(res, res, x);
    mag_set_ui(x, 2);
    mag_max(res, res, x);
    mag_const_pi_lower(x);
    mag_div(res, res, x);
    mag_mul_ui(res, res, 16 * (ulong)ds_primitive_count(p));
    mag_clear(x);
}

/* |jump| times the error of the step's own series. */
static void add_step_errors(ds_errors *errors, const ds_piece *p) {
    arb_t x;
    mag_t jump, q, part;
    arb_init(x);
    mag_init(jump);
    mag_init(q);
    mag_init(part);
    arb_get_mag(jump, p->jump);
    /* 2^13 h q / (1 - q), with q = exp(-pi d / h), and d = 3 or 3/2 */
    arb_const_pi(x, 64);
    arb_mul_ui(x, x, 3, 64);
    arb_mul_2exp_si(x, x, p->plan.map->step == DS_PACE_SE ? 0 : -1);
    arb_div(x, x, &p->h->value, 64);
    arb_get_mag_lower(q, x);
    mag_expinv(q, q);
    mag_geom_series(q, q, 1);
    arb_get_mag(part, &p->h->value);
    mag_mul_2exp_si(part, part, 13);
    mag_mul(part, part, q);
    mag_addmul(errors->discretization, part, jump);
    /* 2 (1 + 1/h) times the distance from its limit at each last node */
    arb_get_mag(part, p->inverse_h);
    mag_add_ui(part, part, 1);
    mag_mul_2exp_si(part, part, 1);
    mag_mul(part, part, jump);
    for (int side = 0; side < 2; side++) {
        step_at(x, p, side ? p->plan.N : -p->plan.M, 64);
        arb_get_mag(q, x);
        mag_addmul(errors->truncation, part, q);
    }
    arb_clear(x);
    mag_clear(jump);
    mag_clear(q);
    mag_clear(part);
}

void ds_primitive_errors(ds_errors *errors, const ds_piece *p, const ds_model *model) {
    assert(p->plan.count > 0 && model->purpose == DS_INTEGRATE);
    ds_probe probe;
    mag_t crossings, factor;
    ds_probe_init(&probe, model, p->plan.map);
    probe.step_limit = MAX_CROSSING_STEPS;
    mag_init(crossings);
    mag_init(factor);
    for (int side = 0; side < 2; side++)
        add_crossings(crossings, p, &probe, side);
    magnification(factor, p);
    mag_mul(errors->discretization, errors->discretization, factor);
    mag_mul_ui(errors->truncation, errors->truncation, 16);
    mag_addmul(errors->truncation, crossings, factor);
    add_step_errors(errors, p);
    if (p->plan.M < ds_primitive_last(p, 0) || p->plan.N < ds_primitive_last(p, 1))
        mag_inf(errors->truncation);
    ds_probe_clear(&probe);
    mag_clear(crossings);
    mag_clear(factor);
}
