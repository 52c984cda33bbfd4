/* What a recipe needs to hold on the real axis. Derived in docs/derivations/pieces.md and
   docs/derivations/relative.md. */
#include "check/approximant/build.h"

#include "check/contour/tail.h"
#include "core/base/status.h"
#include "core/expr/pool.h"

/* |G| <= |F| + the larger limit, and the two tails from x = 0 are the whole piece. */
static void bound_model(mag_t res, const ds_model *model, const ds_map *map, const mag_t enough) {
    ds_probe probe;
    arb_t middle;
    mag_t part, limit;
    ds_probe_init(&probe, model, map);
    probe.step_limit = DS_STEPS_PER_EFFORT / 4;
    arb_init(middle);
    mag_init(part);
    mag_init(limit);
    mag_zero(res);
    for (int side = 0; side < 2; side++) {
        ds_tail_bound(part, &probe, side, middle, enough);
        mag_max(res, res, part);
        arb_get_mag(part, &model->side[side].limit->value);
        mag_max(limit, limit, part);
    }
    mag_add(res, res, limit);
    ds_probe_clear(&probe);
    arb_clear(middle);
    mag_clear(part);
    mag_clear(limit);
}

/* Whether x, which may have removable singularities where the plan says, is at most `most`. */
static int is_within(const ds_piece *p, const ds_plan *plan, ds_expr x, const mag_t most,
                     const desinc_function *f) {
    /* f's majorants say nothing of x. */
    desinc_function *g = ds_function_like(&(desinc_function){.is_callback = f->is_callback}, x);
    ds_model model;
    mag_t enough, found;
    mag_init(enough);
    mag_init(found);
    mag_div_ui(enough, most, 3);
    mag_inf(found);
    if (ds_plan_model(&model, plan, g, &p->span, DS_APPROXIMATE) == DESINC_OK) {
        model.only_real = 1;
        bound_model(found, &model, plan->map, enough);
    }
    int within = mag_is_finite(found) && mag_cmp(found, most) <= 0;
    ds_model_clear(&model);
    desinc_function_free(g);
    mag_clear(enough);
    mag_clear(found);
    return within;
}

desinc_status ds_real_check(const ds_piece *p, const desinc_function *f) {
    ds_pool *pool = ds_pool_new();
    ds_expr conditions = ds_conditions(pool, f, &p->recipe, p->end);
    const ds_plan frame = {.map = p->plan.map, .shift = p->plan.shift, .scale = p->plan.scale};
    mag_t most;
    mag_init(most);
    mag_one(most);
    desinc_status status = DESINC_OK;
    if (!ds_equals_si(conditions, 0) && !is_within(p, &frame, conditions, most, f))
        status = ds_fail(
            DESINC_UNDECIDED,
            "cannot show that f is defined, and stays on one branch, for all t in (%.200s, %.200s)",
            p->span.end[0], p->span.end[1]);
    if (status == DESINC_OK && !mag_is_zero(p->least)) {
        desinc_function *approximand = ds_approximand_new(f, &p->recipe);
        mag_add(most, p->least, p->bound);
        mag_inv_lower(most, most);
        if (!is_within(p, &p->plan, ds_powi(pool, ds_import(pool, approximand->node), -1), most, f))
            status = ds_fail(DESINC_UNDECIDED,
                             "cannot show that f, over its weight, stays far enough from 0");
        desinc_function_free(approximand);
    }
    ds_pool_free(pool);
    mag_clear(most);
    return status;
}
