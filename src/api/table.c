/* A table from an approximant, or from a function. */
#include "check/doubles/assemble.h"
#include "search/doubles/layout.h"
#include "search/doubles/tolerance.h"

desinc_status desinc_table_build(desinc_table **res, const desinc_approx *a, const char *tolerance,
                                 const desinc_options *options) {
    *res = NULL;
    if (!a)
        return ds_fail(DESINC_INVALID, "the approximant is missing");
    ds_meter meter;
    ds_options_meter(&meter, options);
    mag_t goal;
    mag_init(goal);
    desinc_status status = ds_progress_stage("table");
    if (status == DESINC_OK)
        status = ds_tolerance_settle(goal, a, tolerance);
    if (status == DESINC_OK)
        status = ds_table_assemble(res, a, goal, ds_layout);
    mag_clear(goal);
    return ds_meter_close(&meter, status);
}

desinc_status desinc_table_from_function(desinc_table **res, const desinc_function *f,
                                         const desinc_options *options) {
    *res = NULL;
    if (ds_function_check_real(f) != DESINC_OK)
        return DESINC_INVALID;
    desinc_options *given = ds_options_copy(options);
    desinc_approx *a = NULL;
    ds_meter meter;
    ds_options_meter(&meter, given);
    desinc_status status = ds_options_check(
        given, DS_SPLIT | DS_PRIMITIVE | DS_WITH_MAP | DS_WITH_HYPOTHESES, "a table");
    /* The paper's n leaves no choice. */
    if (status == DESINC_OK)
        status = given->n > 0 ? desinc_approx_build(&a, f, given)
                              : ds_approx_for_table(&a, f, given, desinc_approx_build);
    if (status == DESINC_OK)
        status = desinc_table_build(res, a, given->tolerance, given);
    desinc_approx_free(a);
    desinc_options_free(given);
    return ds_meter_close(&meter, status);
}
