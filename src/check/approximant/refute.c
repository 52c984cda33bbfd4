#include "check/approximant/refute.h"

#include "check/maps/samples.h"
#include "core/base/status.h"
#include "core/eval/constant.h"
#include "core/text/number.h"

enum { PREC = 128, NODES_BEYOND = 8, MIDPOINTS = 24 };

static desinc_status witness(const char *claim, const arb_t t, const char *what, const arb_t size,
                             const arb_t allowed) {
    char *texts[] = {arb_get_str(t, 10, ARB_STR_NO_RADIUS), arb_get_str(size, 6, ARB_STR_NO_RADIUS),
                     arb_get_str(allowed, 6, ARB_STR_NO_RADIUS)};
    ds_set_message("%s: at t = %s, %s is %s, more than %s", claim, texts[0], what, texts[1],
                   texts[2]);
    for (int i = 0; i < 3; i++)
        flint_free(texts[i]);
    return DESINC_REFUTED;
}

/* The sample; or where that is too coarse to tell, one cheap evaluation. */
static void value_at(arb_t res, const ds_piece *p, ds_probe *probe, slong k, const arb_t x) {
    arb_indeterminate(res);
    if (-p->plan.M <= k && k <= p->plan.N)
        arb_set(res, ds_series_samples(p->series) + p->plan.M + k);
    acb_t z;
    acb_init(z);
    for (int i = 0; probe && i < 2 && arb_contains_zero(res); i++) {
        acb_set_arb(z, x);
        ds_probe_box(z, probe, i ? DS_PLAIN : k >= 0, k >= 0, z, DS_GUARDED, PREC);
        arb_set(res, acb_realref(z));
    }
    acb_clear(z);
    arb_abs(res, res);
}

/* The node kh in t, and in x. */
static void node_at(arb_t t, arb_t x, const ds_piece *p, slong k, slong prec) {
    ds_point point;
    acb_t z;
    ds_point_init(&point);
    acb_init(z);
    /* The map's exponentials magnify the relative error of x by up to |w| |x| < 2^40. */
    ds_constant_eval(x, p->h, prec + 48);
    arb_mul_si(x, x, k, prec + 48);
    acb_set_arb(z, x);
    ds_map_point(&point, NULL, p->plan.map, z, k >= 0, 0, prec + 48);
    /* Hypotheses place the chart with no shift, at scale 1 or 1/2. */
    arb_sub(t, acb_realref(point.s), acb_realref(point.inverse), prec);
    arb_mul_2exp_si(t, t, -p->plan.map->halved);
    ds_point_clear(&point);
    acb_clear(z);
}

static desinc_status check_node(const ds_piece *p, ds_probe *probe, const ds_theorem *theorem,
                                slong k) {
    int side = k >= 0;
    arb_t t, x, size, allowed;
    arb_init(t);
    arb_init(x);
    arb_init(size);
    arb_init(allowed);
    node_at(t, x, p, k, 64);
    value_at(size, p, probe, k, x);
    /* K- exp(-alpha log |t|), or K+ exp(-beta t) */
    arb_neg(allowed, t);
    if (!side) {
        arb_log(allowed, allowed, 64);
        arb_neg(allowed, allowed);
    }
    arb_mul(allowed, allowed, &theorem->value[side ? DS_BETA : DS_ALPHA]->value, 64);
    arb_exp(allowed, allowed, 64);
    arb_mul(allowed, allowed, &theorem->value[side ? DS_K_PLUS : DS_K_MINUS]->value, 64);
    desinc_status status = DESINC_OK;
    if (arb_gt(size, allowed))
        status = witness(side ? "the hypothesis |f(t)| <= K+ exp(-beta t) is false"
                              : "the hypothesis |f(t)| <= K- |t|^-alpha is false",
                         t, "|f(t)|", size, allowed);
    arb_clear(t);
    arb_clear(x);
    arb_clear(size);
    arb_clear(allowed);
    return status;
}

desinc_status ds_refute_decay(const ds_piece *p, const ds_model *model, const ds_theorem *theorem) {
    ds_probe probe;
    if (model)
        ds_probe_init(&probe, model, p->plan.map);
    desinc_status status = DESINC_OK;
    /* From the centre outward, so that the witness is a moderate number. */
    for (slong k = 0; status == DESINC_OK && k <= FLINT_MAX(p->plan.M, p->plan.N) + NODES_BEYOND;
         k++) {
        if (k <= p->plan.N + NODES_BEYOND)
            status = check_node(p, model ? &probe : NULL, theorem, k);
        if (status == DESINC_OK && k > 0 && k <= p->plan.M + NODES_BEYOND)
            status = check_node(p, model ? &probe : NULL, theorem, -k);
    }
    if (model)
        ds_probe_clear(&probe);
    return status;
}

static desinc_status check_midpoint(const ds_piece *p, ds_probe *probe, slong k) {
    double y = (double)k + 0.5;
    arb_t value, sum;
    arb_init(value);
    arb_init(sum);
    ds_sample(value, probe, p->h, y, p->accuracy);
    arb_set_d(sum, y);
    ds_series_eval(sum, p->series, sum);
    arb_sub(value, value, sum, p->prec);
    arb_abs(value, value);
    arb_zero(sum);
    arf_set_mag(arb_midref(sum), p->bound);
    /* The claim leaves the limits free within their balls. */
    arb_add_error_mag(sum, arb_radref(p->limit[0]));
    arb_add_error_mag(sum, arb_radref(p->limit[1]));
    desinc_status status = DESINC_OK;
    if (arb_gt(value, sum)) {
        arb_t t;
        arb_init(t);
        arb_set_d(t, ds_frame_estimate(&p->frame,
                                       ds_map_log_at(p->plan.map, y * ds_number_approx(p->h))));
        status = witness("the bound is false", t, "the error", value, sum);
        arb_clear(t);
    }
    arb_clear(value);
    arb_clear(sum);
    return status;
}

desinc_status ds_refute_bound(const ds_piece *p, const ds_model *model) {
    ds_probe probe;
    ds_probe_init(&probe, model, p->plan.map);
    desinc_status status = DESINC_OK;
    /* On each side, from the centre to just past the last node, closer together near the centre. */
    const slong steps = MIDPOINTS / 2 - 1;
    for (slong i = 0; status == DESINC_OK && i < MIDPOINTS; i++) {
        slong k = (i % 2 ? p->plan.M : p->plan.N) * (i / 2) * (i / 2) / (steps * steps);
        status = check_midpoint(p, &probe, i % 2 ? -k - 1 : k);
    }
    ds_probe_clear(&probe);
    return status;
}
