#include "search/contour/dry_run.h"

static int estimate(mag_t res, const ds_cover *c, ds_rectangle r, ds_check check) {
    ds_fbox value, z = {{(r.left + r.right) / 2, (r.low + r.high) / 2},
                        {(r.right - r.left) / 2, (r.high - r.low) / 2},
                        0};
    ds_fbox_settle(&z);
    int finite =
        ds_scout_box(&value, c->estimator, c->formula, c->side, &z,
                     check == DS_GUARDED ? DS_ASK_GUARDED : (res ? DS_ASK_VALUE : DS_ASK_DOMAIN));
    if (res)
        ds_fbox_get_mag(res, &value);
    return finite;
}

ds_cover ds_rehearsal_cover(ds_scout *scout, int formula, double left, double right) {
    ds_cover c = ds_cover_new(scout->probe, formula, left, right);
    c.estimate = scout->in_balls ? NULL : estimate;
    c.estimator = scout;
    return c;
}

slong ds_rehearsal_ration(ds_scout *scout, int formula, double evaluations) {
    ds_probe *probe = scout->probe;
    slong limit = probe->step_limit;
    double steps = evaluations * (double)ds_scout_cost(scout, formula);
    probe->step_limit = (slong)fmin((double)limit, (double)probe->steps + steps);
    return limit;
}

void ds_rehearsal_restore(ds_scout *scout, slong limit) {
    ds_probe *probe = scout->probe;
    probe->step_limit = ds_is_stopped() ? 0 : limit;
}
