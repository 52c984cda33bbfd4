/* A table from an approximant. */
#include "check/doubles/assemble.h"
#include "desinc/number.h"
#include "search/doubles/layout.h"
#include "search/doubles/tolerance.h"

static desinc_status refuse(const char *tolerance, const mag_t least, const mag_t half_ulp,
                            const desinc_approx *a) {
    char *best = ds_tolerance_text(least), *bound = desinc_number_upper_bound(a->bound, 3);
    char *rounding = desinc_number_upper_bound(half_ulp, 3);
    ds_set_message("a table cannot meet the tolerance %.60s: the approximant's bound is %s, and "
                   "rounding a result to a double may add %s; the best possible is %s",
                   tolerance, bound, rounding, best);
    flint_free(best);
    flint_free(bound);
    flint_free(rounding);
    return DESINC_UNDECIDED;
}

/* The tolerance that was asked for, if it can be met, or for NULL the best. */
static desinc_status settle_tolerance(mag_t res, const desinc_approx *a, const char *text) {
    mag_t least, half_ulp;
    mag_init(least);
    mag_init(half_ulp);
    desinc_status status = text ? ds_tolerance_read(res, text) : DESINC_OK;
    if (status == DESINC_OK)
        status = ds_tolerance_least(least, half_ulp, a);
    if (status == DESINC_OK && !text)
        mag_set(res, least);
    if (status == DESINC_OK && mag_cmp(res, least) < 0)
        status = refuse(text, least, half_ulp, a);
    mag_clear(least);
    mag_clear(half_ulp);
    return status;
}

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
        status = settle_tolerance(goal, a, tolerance);
    if (status == DESINC_OK)
        status = ds_table_assemble(res, a, goal, ds_layout);
    mag_clear(goal);
    return ds_meter_close(&meter, status);
}
