#include "desinc/claim.h"

#include "search/claims/extreme.h"

desinc_status desinc_range(desinc_answer **res, const desinc_function *f,
                           const desinc_options *options) {
    desinc_answer *a = ds_answer_new(DESINC_RANGE, options);
    desinc_status status = ds_function_check_real(f);
    if (status == DESINC_OK)
        status = ds_answer_take_text(a, f->typed);
    if (status == DESINC_OK)
        status = ds_options_check(a->options, DS_RELATIVE, "a range");
    for (int sign = 1; status == DESINC_OK && sign >= -1; sign -= 2)
        status = ds_find_extreme(a, f, sign);
    if (status == DESINC_OK && !arb_is_finite(&a->values[0].ball) &&
        !arb_is_finite(&a->values[1].ball))
        status = ds_look_over(a, f);
    if (status == DESINC_OK)
        ds_state_range(a, f);
    return ds_answer_finish(res, a, status);
}
