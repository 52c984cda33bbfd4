#include "approx/refute.h"

#include "approx/values.h"
#include "base/status.h"
#include "expr/number.h"
#include "map/samples.h"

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
static void value_at(arb_t res, const desinc_approx *a, ds_probe *probe, slong k, const arb_t x) {
    arb_indeterminate(res);
    if (-a->plan.M <= k && k <= a->plan.N)
        arb_set(res, ds_series_samples(a->series) + a->plan.M + k);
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

static desinc_status check_node(const desinc_approx *a, ds_probe *probe, const ds_theorem *theorem,
                                slong k) {
    int side = k >= 0;
    arb_t t, x, size, allowed;
    arb_init(t);
    arb_init(x);
    arb_init(size);
    arb_init(allowed);
    ds_values_node(t, x, a, k, 64);
    value_at(size, a, probe, k, x);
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

desinc_status ds_refute_decay(const desinc_approx *a, const ds_model *model,
                              const ds_theorem *theorem) {
    ds_probe probe;
    if (model)
        ds_probe_init(&probe, model, a->plan.map);
    desinc_status status = DESINC_OK;
    /* From the centre outward, so that the witness is a moderate number. */
    for (slong k = 0; status == DESINC_OK && k <= FLINT_MAX(a->plan.M, a->plan.N) + NODES_BEYOND;
         k++) {
        if (k <= a->plan.N + NODES_BEYOND)
            status = check_node(a, model ? &probe : NULL, theorem, k);
        if (status == DESINC_OK && k > 0 && k <= a->plan.M + NODES_BEYOND)
            status = check_node(a, model ? &probe : NULL, theorem, -k);
    }
    if (model)
        ds_probe_clear(&probe);
    return status;
}

static desinc_status check_midpoint(const desinc_approx *a, ds_probe *probe, slong k) {
    double y = (double)k + 0.5;
    arb_t value, sum;
    arb_init(value);
    arb_init(sum);
    ds_sample(value, probe, a->h, y, a->accuracy);
    arb_set_d(sum, y);
    ds_series_eval(sum, a->series, sum);
    arb_sub(value, value, sum, a->prec);
    arb_abs(value, value);
    arb_zero(sum);
    arf_set_mag(arb_midref(sum), a->bound);
    desinc_status status = DESINC_OK;
    if (arb_gt(value, sum)) {
        arb_t t;
        arb_init(t);
        arb_set_d(t, ds_frame_estimate(&a->frame,
                                       ds_map_log_at(a->plan.map, y * ds_number_approx(a->h))));
        status = witness("the bound is false", t, "the error", value, sum);
        arb_clear(t);
    }
    arb_clear(value);
    arb_clear(sum);
    return status;
}

desinc_status ds_refute_bound(const desinc_approx *a, const ds_model *model) {
    ds_probe probe;
    ds_probe_init(&probe, model, a->plan.map);
    desinc_status status = DESINC_OK;
    /* On each side, from the centre to just past the last node, closer together near the centre. */
    const slong steps = MIDPOINTS / 2 - 1;
    for (slong i = 0; status == DESINC_OK && i < MIDPOINTS; i++) {
        slong k = (i % 2 ? a->plan.M : a->plan.N) * (i / 2) * (i / 2) / (steps * steps);
        status = check_midpoint(a, &probe, i % 2 ? -k - 1 : k);
    }
    ds_probe_clear(&probe);
    return status;
}
