/* The public call. */
#include "check/values/constant.h"

#include "desinc/value.h"
#include "search/binders/planner.h"

desinc_status desinc_constant(desinc_answer **res, const desinc_function *f,
                              const desinc_options *options) {
    desinc_answer *a = ds_answer_new(DESINC_CONSTANT, options);
    desinc_status status = ds_value_constant(&f, &a->reread, a->options);
    return ds_answer_finish(res, a, status == DESINC_OK ? ds_check_constant(a, f) : status);
}
