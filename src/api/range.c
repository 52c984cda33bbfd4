#include "desinc/claim.h"

#include "search/binders/planner.h"
#include "search/claims/extreme.h"
#include "search/regions/range.h"

static int is_left_out(const desinc_answer *a, int end) {
    return a->options->only == (end ? DESINC_INFIMUM : DESINC_SUPREMUM);
}

static desinc_status on_interval(desinc_answer *a, const desinc_function *f) {
    desinc_status status = ds_range_begin(a, f);
    for (int i = 0; status == DESINC_OK && i < 2; i++)
        if (is_left_out(a, i))
            ds_answer_add_none(a);
        else
            status = ds_find_extreme(a, f, i ? -1 : 1);
    if (status == DESINC_OK && !arb_is_finite(&a->values[0].ball) &&
        !arb_is_finite(&a->values[1].ball))
        status = ds_look_over(a, f);
    if (status == DESINC_OK)
        ds_state_range(a, f);
    return status;
}

static desinc_status on_region(desinc_answer *a, const desinc_function *f) {
    desinc_status status = ds_optima_begin(a, f);
    for (int i = 0; status == DESINC_OK && i < 2; i++)
        if (is_left_out(a, i))
            ds_answer_add_none(a);
        else
            status = ds_find_optimum(a, i);
    if (status == DESINC_OK)
        ds_state_optima(a);
    return status;
}

desinc_status desinc_range(desinc_answer **res, const desinc_function *f,
                           const desinc_options *options) {
    desinc_answer *a = ds_answer_new(DESINC_RANGE, options);
    desinc_status status = ds_value_binders(&f, &a->reread, a->options);
    if (status == DESINC_OK)
        status = (ds_is_on_region(f) ? on_region : on_interval)(a, f);
    return ds_answer_finish(res, a, status);
}
