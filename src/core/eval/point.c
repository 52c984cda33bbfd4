#include "core/eval/point.h"

#include "core/base/box.h"
#include "core/base/wide.h"

void ds_point_init(ds_point *p) {
    acb_init(p->s);
    acb_init(p->inverse);
    acb_init(p->log);
}

void ds_point_clear(ds_point *p) {
    acb_clear(p->s);
    acb_clear(p->inverse);
    acb_clear(p->log);
}

void ds_point_set(ds_point *res, const acb_t s, slong prec) {
    acb_set(res->s, s);
    acb_inv(res->inverse, s, prec);
    acb_indeterminate(res->log);
}

void ds_point_set_log(ds_point *res, const acb_t log_s, slong prec) {
    acb_set(res->log, log_s);
    if (ds_is_wide(log_s)) {
        ds_wide_exp(res->s, res->inverse, log_s);
        return;
    }
    ds_box_exp(res->s, log_s, prec);
    if (acb_is_real(log_s) && mag_cmp_2exp_si(arb_radref(acb_realref(log_s)), -10) < 0 &&
        acb_rel_accuracy_bits(res->s) > 4) {
        acb_inv(res->inverse, res->s, prec);
    } else {
        acb_neg(res->inverse, log_s);
        ds_box_exp(res->inverse, res->inverse, prec);
    }
}
