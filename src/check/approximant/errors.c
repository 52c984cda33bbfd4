#include "check/approximant/errors.h"

#include "check/approximant/primitive.h"

void ds_errors_complete(ds_errors *errors, const desinc_approx *a, const ds_piece *p,
                        const desinc_function *f, const ds_model *model) {
    if (ds_is_primitive(a))
        ds_primitive_errors(errors, p, model);
    if (!p->recipe.part)
        return;
    mag_t enough, error;
    mag_init(enough);
    mag_init(error);
    mag_mul_2exp_si(enough, p->plan.aim, -4);
    ds_dropped_bound(error, f, &p->recipe, &p->span, model->purpose, enough);
    mag_add(errors->truncation, errors->truncation, error);
    mag_clear(enough);
    mag_clear(error);
}

void ds_errors_carry(ds_errors *errors, const desinc_approx *a, const ds_piece *p) {
    if (!ds_is_primitive(a) || p == a->pieces)
        return;
    mag_add(errors->truncation, errors->truncation, p[-1].errors.truncation);
    mag_add(errors->discretization, errors->discretization, p[-1].errors.discretization);
}
