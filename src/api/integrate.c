/* The public calls. */
#include "desinc/integrate.h"

#include "core/base/text.h"
#include "search/binders/planner.h"
#include "search/integral/passes.h"

static desinc_status find(acb_t res, desinc_answer *a, const desinc_function **f) {
    acb_indeterminate(res);
    desinc_status status = ds_value_binders(f, &a->reread, a->options);
    return status == DESINC_OK ? ds_find_integral(res, a, *f) : status;
}

desinc_status desinc_integrate(arb_t res, desinc_guarantee *guarantee, slong *evaluations,
                               const desinc_function *f, const desinc_options *options) {
    desinc_answer *a = ds_answer_new(DESINC_INTEGRAL, options);
    acb_t value;
    acb_init(value);
    desinc_status status =
        f && f->node->imaginary
            ? ds_fail(DESINC_INVALID, "a complex integrand needs desinc_integral")
            : find(value, a, &f);
    if (status == DESINC_OK)
        arb_set(res, acb_realref(&((const ds_integral_proof *)a->proof)->value));
    /* The statement is made only for the second opinion. */
    if (status == DESINC_OK && f && f->text) {
        ds_add_integral_values(a, 0);
        ds_state_integral(a, f);
    }
    status = ds_answer_close(a, status);
    if (status != DESINC_OK)
        arb_indeterminate(res);
    if (guarantee)
        *guarantee = status == DESINC_OK ? a->guarantee : DESINC_NONE;
    if (evaluations)
        *evaluations = a->evaluations;
    acb_clear(value);
    desinc_answer_free(a);
    return status;
}

desinc_status desinc_integral(desinc_answer **res, const desinc_function *f,
                              const desinc_options *options) {
    desinc_answer *a = ds_answer_new(DESINC_INTEGRAL, options);
    acb_t value;
    acb_init(value);
    desinc_status status = find(value, a, &f);
    if ((status == DESINC_OK || status == DESINC_UNDECIDED) && acb_is_finite(value)) {
        a->text = ds_copy(f->text);
        ds_add_integral_values(a, f->node->imaginary);
        ds_state_integral(a, f);
    }
    acb_clear(value);
    return ds_answer_finish(res, a, status);
}
