#include "check/binders/integrand.h"

#include "check/binders/vertical.h"

/* A factor of a product gives way to its logarithm. */
static ds_expr summand(const ds_family *family, ulong whole) {
    ds_expr x = ds_family_term(family, whole);
    return family->node.n == DS_PRODUCT ? ds_log(family->pool, x) : x;
}

slong ds_family_enter(ds_family *family, const ds_patch_plan *plan) {
    slong bits = 0;
    for (int i = 0; i < family->arity; i++) {
        acb_ptr z = family->at + i;
        acb_zero(z);
        arb_set_arf(acb_realref(z), &plan->box[i].centre);
        mag_set(arb_radref(acb_realref(z)), &plan->box[i].across);
        mag_set(arb_radref(acb_imagref(z)), &plan->box[i].up);
        bits = FLINT_MAX(bits, FLINT_MIN(acb_rel_accuracy_bits(z), DS_MAX_PATCH_BITS));
    }
    family->prec = (bits + 96) / 64 * 64;
    flint_free(family->far.waves);
    family->far = (ds_waves){.still = summand(family, 0)};
    if (plan->waves)
        ds_take_waves(family);
    return family->prec;
}

ds_expr ds_family_integrand(const ds_family *family, const ds_patch_plan *plan,
                            ds_stretch_kind kind, ulong whole) {
    ds_pool *pool = family->pool;
    ds_expr t = ds_var(pool);
    int finite = family->end[0] && family->end[1];
    if (kind == DS_VERTICAL)
        return ds_vertical_integrand(family, plan);
    if (kind == DS_UPPER_TAIL && !finite)
        return ds_mul(pool, whole && !plan->waves ? summand(family, whole) : family->far.still, t);
    ds_expr u = kind == DS_BULK ? t : ds_powi(pool, t, -1);
    ds_expr s = kind == DS_UPPER_TAIL ? ds_sub(pool, family->end[1], ds_mul(pool, family->step, u))
                                      : ds_family_along(family, u);
    ds_expr x =
        ds_mul(pool, ds_family_at(family, s, 0), finite ? family->step : ds_integer(pool, 1));
    return kind == DS_BULK ? x : ds_mul(pool, x, u);
}
