#include "check/question/problem.h"

#include <math.h>

#include "check/contour/contour.h"
#include "core/base/box.h"
#include "core/base/status.h"

double ds_excess_of(const ds_errors *errors, const ds_problem *problem) {
    mag_t total;
    mag_init(total);
    ds_errors_total(total, errors);
    double excess = ds_log_of(total) - ds_log_of(problem->goal);
    mag_clear(total);
    return excess;
}

desinc_status ds_prove_plan(ds_errors *errors, const ds_model *model, const ds_plan *plan,
                            ds_problem *problem, slong least) {
    mag_t total;
    mag_init(total);
    slong allowed = FLINT_MAX(problem->steps, least), left = allowed;
    desinc_status status = ds_contour_check(errors, model, plan, &left);
    problem->steps -= allowed - left;
    ds_errors_total(total, errors);
    if (status == DESINC_OK && mag_cmp(total, problem->goal) > 0)
        status = ds_fail(DESINC_UNDECIDED,
                         "the contour gives a bound 10^%.3g times too large; try a "
                         "looser tolerance, another map or more effort",
                         ds_excess_of(errors, problem) / M_LN10);
    mag_clear(total);
    return status;
}
