#include "desinc/claim.h"

#include "search/binders/planner.h"
#include "search/claims/extreme.h"

desinc_status desinc_range(desinc_answer **res, const desinc_function *f,
                           const desinc_options *options) {
    desinc_answer *a = ds_answer_new(DESINC_RANGE, options);
    desinc_status status = ds_value_binders(&f, &a->reread, a->options);
    if (status == DESINC_OK)
        status = ds_range_begin(a, f);
    for (int i = 0; status == DESINC_OK && i < 2; i++)
        if (a->options->only == (i ? DESINC_INFIMUM : DESINC_SUPREMUM))
            ds_answer_add_none(a);
        else
            status = ds_find_extreme(a, f, i ? -1 : 1);
    if (status == DESINC_OK && !arb_is_finite(&a->values[0].ball) &&
        !arb_is_finite(&a->values[1].ball))
        status = ds_look_over(a, f);
    if (status == DESINC_OK)
        ds_state_range(a, f);
    return ds_answer_finish(res, a, status);
}
