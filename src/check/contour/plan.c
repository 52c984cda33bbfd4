#include "check/contour/plan.h"

#include "core/base/status.h"

void ds_plan_init(ds_plan *plan) {
    *plan = (ds_plan){.map = NULL};
    mag_init(plan->aim);
}

void ds_plan_clear(ds_plan *plan) {
    flint_free(plan->shift);
    flint_free(plan->scale);
    flint_free(plan->h);
    for (int i = 0; i < DS_MAX_REMOVABLE; i++)
        flint_free(plan->removable[i]);
    flint_free(plan->columns);
    mag_clear(plan->aim);
}

void ds_plan_swap(ds_plan *a, ds_plan *b) {
    ds_plan kept = *a;
    *a = *b;
    *b = kept;
}

desinc_status ds_plan_model(ds_model *res, const ds_plan *plan, const desinc_function *f,
                            const ds_span *span, ds_purpose purpose) {
    desinc_status status =
        ds_model_init(res, f, span, purpose, plan->map, plan->shift, plan->scale);
    for (int i = 0; status == DESINC_OK && i < DS_MAX_REMOVABLE && plan->removable[i]; i++)
        if (!ds_model_remove_singularity(res, plan->removable[i]))
            status = ds_fail(DESINC_UNDECIDED, "no removable singularity was found at t = %.60s",
                             plan->removable[i]);
    return status;
}

void ds_errors_init(ds_errors *errors) {
    mag_init(errors->truncation);
    mag_init(errors->discretization);
}

void ds_errors_clear(ds_errors *errors) {
    mag_clear(errors->truncation);
    mag_clear(errors->discretization);
}

void ds_errors_total(mag_t res, const ds_errors *errors) {
    mag_add(res, errors->truncation, errors->discretization);
}
