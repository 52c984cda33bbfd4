#include "check/values/constant.h"

#include "check/values/refine.h"
#include "core/base/status.h"
#include "core/base/text.h"
#include "desinc/value.h"

static desinc_status check_question(desinc_answer *a, const desinc_function *f) {
    if (!f || !f->text)
        return ds_fail(DESINC_INVALID, "a constant needs an expression");
    if (desinc_function_variable(f, 0))
        return ds_fail(DESINC_INVALID, "the expression depends on %s, so it needs points",
                       desinc_function_variable(f, 0));
    ds_replace(&a->text, f->text);
    ds_replace(a->variable, NULL);
    return ds_options_check(a->options, DS_RELATIVE, "a constant");
}

static void add_parts(desinc_answer *a, const acb_t value, int complex) {
    mag_t slack;
    mag_init(slack);
    mag_one(slack);
    if (a->options->modes & DS_RELATIVE)
        acb_get_mag_lower(slack, value);
    mag_mul_lower(slack, slack, a->tolerance);
    mag_mul_2exp_si(slack, slack, -4);
    for (int i = 0; i <= complex; i++)
        ds_answer_add(a, i ? acb_imagref(value) : acb_realref(value), slack);
    mag_clear(slack);
}

static void state(desinc_answer *a, const desinc_function *f) {
    char *formula = ds_function_formula(f, "t");
    a->statement = ds_format("Let C = %s.\nThen", formula);
    for (slong i = 0; i < a->count; i++) {
        const ds_value *v = a->values + i;
        const char *part = a->count == 1 ? "" : (i ? "Im " : "Re "),
                   *stop = i + 1 < a->count ? "," : ".\n";
        if (arb_is_finite(&v->ball))
            ds_append(&a->statement, "\n    %s <= %sC <= %s%s", v->lower, part, v->upper, stop);
        else
            ds_append(&a->statement, "\n    C = %s%s", v->lower, stop);
    }
    flint_free(formula);
}

static desinc_status enclose(acb_t res, const desinc_function *f, const desinc_options *options) {
    int sign = ds_infinite_limit(f->as_typed);
    if (sign) {
        (sign > 0 ? arb_pos_inf : arb_neg_inf)(acb_realref(res));
        return DESINC_OK;
    }
    ds_accuracy accuracy;
    ds_accuracy_init(&accuracy, options);
    desinc_status status =
        ds_refine_constant(res, f->node, &accuracy) ? DESINC_OK : ds_refuse_value(res, &accuracy);
    ds_accuracy_clear(&accuracy);
    return status;
}

desinc_status ds_check_constant(desinc_answer *a, const desinc_function *f) {
    acb_t value;
    acb_init(value);
    desinc_status status = check_question(a, f);
    if (status == DESINC_OK && (status = ds_progress_stage("evaluation")) == DESINC_OK)
        status = enclose(value, f, a->options);
    if (status == DESINC_OK) {
        add_parts(a, value, desinc_function_is_complex(f));
        state(a, f);
    }
    acb_clear(value);
    return status;
}
