#include "lemmas/question.h"

#include "check/question/options.h"
#include "core/base/status.h"

desinc_status ds_check_question(const ds_text *typed) {
    for (int i = 0; i < typed->count; i++)
        if (typed->side[i]->imaginary)
            return ds_fail(DESINC_INVALID, "a claim must be real; take re, im or abs of a side");
    desinc_options *options = desinc_options_new();
    desinc_status status =
        ds_is_on_interval(typed) ? ds_options_take_for(options, typed) : DESINC_OK;
    desinc_options_free(options);
    return status;
}
