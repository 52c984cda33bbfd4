/* A table from an approximant, or from a function. */
#include "check/doubles/assemble.h"
#include "core/text/number.h"
#include "search/binders/planner.h"
#include "search/doubles/layout.h"
#include "search/doubles/sections.h"
#include "search/doubles/tolerance.h"

static desinc_status relative_table(desinc_table **res, const desinc_function *f,
                                    const desinc_options *options) {
    ds_meter meter;
    ds_options_meter(&meter, options);
    ds_relative r;
    desinc_status status = ds_relative_begin(&r, f, options);
    if (status == DESINC_OK)
        status = ds_progress_stage("table");
    if (status == DESINC_OK)
        status = ds_seek_sections(&r);
    return ds_meter_close(&meter, ds_relative_end(res, &r, status));
}

/* The approximant gives only the question. */
static desinc_status like_relative(desinc_table **res, const desinc_approx *a,
                                   const char *tolerance, const desinc_options *options) {
    if (!a->f)
        return ds_fail(DESINC_INVALID, "a relative table needs a formula, and not a callback");
    desinc_options *asked = ds_options_copy(a->options);
    asked->map = NULL;
    asked->progress = options ? options->progress : (ds_progress){NULL, NULL};
    asked->effort = FLINT_MAX(asked->effort, options ? options->effort : 1);
    if (!tolerance && ds_number_compare(asked->tolerance, "1e-15") < 0)
        tolerance = "1e-15";
    desinc_status status = tolerance ? desinc_options_set_tolerance(asked, tolerance) : DESINC_OK;
    if (status == DESINC_OK)
        status = relative_table(res, a->f, asked);
    desinc_options_free(asked);
    return status;
}

desinc_status desinc_table_build(desinc_table **res, const desinc_approx *a, const char *tolerance,
                                 const desinc_options *options) {
    *res = NULL;
    if (!a)
        return ds_fail(DESINC_INVALID, "the approximant is missing");
    if (ds_is_relative(a))
        return like_relative(res, a, tolerance, options);
    ds_meter meter;
    ds_options_meter(&meter, options);
    meter.valuer = a->options->valuer;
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

static desinc_status from_function(desinc_table **res, const desinc_function *f,
                                   const desinc_options *options) {
    *res = NULL;
    if (ds_function_check_real(f) != DESINC_OK)
        return DESINC_INVALID;
    if (options && options->modes & DS_RELATIVE)
        return relative_table(res, f, options);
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

desinc_status desinc_table_from_function(desinc_table **res, const desinc_function *f,
                                         const desinc_options *options) {
    if (!f || !f->node->binders)
        return from_function(res, f, options);
    *res = NULL;
    ds_binder_call call;
    desinc_status status = ds_binder_call_begin(&call, &f, options);
    return ds_binder_call_end(&call,
                              status == DESINC_OK ? from_function(res, f, call.options) : status);
}
