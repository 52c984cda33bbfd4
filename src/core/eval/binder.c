#include "core/eval/binder.h"

#include "core/base/meter.h"

ds_valuer *ds_valuer_hold(ds_valuer *valuer) {
    if (valuer)
        valuer->holders++;
    return valuer;
}

void ds_valuer_release(ds_valuer *valuer) {
    if (valuer && --valuer->holders == 0)
        valuer->free(valuer);
}

desinc_status ds_binder_value(acb_t res, ds_expr binder, const acb_srcptr *kids, int analytic,
                              slong prec) {
    ds_valuer *valuer = ds_meter_valuer();
    acb_indeterminate(res);
    if (!valuer || (analytic && ds_is_partial(binder)))
        return DESINC_UNDECIDED;
    return valuer->enclose(res, valuer, binder, kids, prec);
}

slong ds_first_binder_prec(ds_expr binder) {
    return binder->body->binders ? 24 : 64;
}
