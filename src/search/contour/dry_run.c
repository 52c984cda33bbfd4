#include "search/contour/dry_run.h"

static int estimate(mag_t res, const ds_cover *c, ds_rectangle r, ds_check check) {
    ds_fbox value, z = {{(r.left + r.right) / 2, (r.low + r.high) / 2},
                        {(r.right - r.left) / 2, (r.high - r.low) / 2},
                        0};
    ds_fbox_settle(&z);
    int finite = ds_estimator_box(&value, c->estimator, c->formula, c->side, &z,
                                  check == DS_GUARDED ? DS_ASK_GUARDED
                                                      : (res ? DS_ASK_VALUE : DS_ASK_DOMAIN));
    if (res)
        ds_fbox_get_mag(res, &value);
    return finite;
}

ds_cover ds_dry_run_cover(ds_estimator *estimator, int formula, double left, double right) {
    ds_cover c = ds_cover_new(estimator->probe, formula, left, right);
    c.estimate = estimator->in_balls ? NULL : estimate;
    c.estimator = estimator;
    return c;
}

slong ds_dry_run_ration(ds_estimator *estimator, int formula, double evaluations) {
    ds_probe *probe = estimator->probe;
    slong limit = probe->step_limit;
    double steps = evaluations * (double)ds_estimator_cost(estimator, formula);
    probe->step_limit = (slong)fmin((double)limit, (double)probe->steps + steps);
    return limit;
}
