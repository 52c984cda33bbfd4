/* The public calls. */
#include "desinc/integrate.h"

#include "core/base/text.h"
#include "search/integral/passes.h"

/* The bounds are widened by a quarter where there is room, so that a checker built on another
   version of Arb confirms them too. */
static void add_values(desinc_answer *a, acb_t value, int complex) {
    mag_t allowed, slack, wider;
    mag_init(allowed);
    mag_init(slack);
    mag_init(wider);
    ds_integral_allowance(allowed, a, value);
    mag_mul_2exp_si(slack, allowed, -5);
    mag_mul_ui_lower(allowed, slack, 29);
    for (int i = 0; i <= complex; i++) {
        arb_ptr part = i ? acb_imagref(value) : acb_realref(value);
        mag_mul_ui(wider, arb_radref(part), 5);
        mag_mul_2exp_si(wider, wider, -2);
        mag_add(wider, wider, slack);
        if (!arb_is_zero(part))
            mag_min(arb_radref(part), wider,
                    mag_cmp(arb_radref(part), allowed) < 0 ? allowed : wider);
        ds_answer_add(a, part, slack);
    }
    mag_clear(allowed);
    mag_clear(slack);
    mag_clear(wider);
}

desinc_status desinc_integrate(arb_t res, desinc_guarantee *guarantee, slong *evaluations,
                               const desinc_function *f, const desinc_options *options) {
    desinc_answer *a = ds_answer_new(DESINC_INTEGRAL, options);
    acb_t value;
    acb_init(value);
    desinc_status status =
        f && f->node->imaginary
            ? ds_fail(DESINC_INVALID, "a complex integrand needs desinc_integral")
            : ds_find_integral(value, a, f);
    arb_set(res, acb_realref(value));
    /* The statement is made only for the second opinion. */
    if (status == DESINC_OK && f && f->text) {
        add_values(a, value, 0);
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
    desinc_status status = ds_find_integral(value, a, f);
    if ((status == DESINC_OK || status == DESINC_UNDECIDED) && acb_is_finite(value)) {
        a->text = ds_copy(f->text);
        add_values(a, value, f->node->imaginary);
        ds_state_integral(a, f);
    }
    acb_clear(value);
    return ds_answer_finish(res, a, status);
}
