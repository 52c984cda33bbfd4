/* An integral as the body of a certificate. */
#include "check/certificate/body.h"
#include "check/certificate/bounds.h"
#include "check/certificate/plans.h"
#include "check/integral/result.h"
#include "core/base/status.h"
#include "desinc/number.h"

static json_t *write_integral(json_t *body, const desinc_answer *a) {
    const ds_integral_proof *proof = a->proof;
    body = ds_json_with(body, "expression", json_string(a->text));
    body = ds_json_with(body, "principal", json_boolean(a->options->modes & DS_PRINCIPAL));
    body = ds_json_with(ds_with_parts(body, a), "aim", ds_bound_json(&proof->tolerance));
    return ds_json_with(body, "plan", ds_part_json(&proof->root));
}

static desinc_status check_integral(desinc_answer *a, const desinc_function *f,
                                    ds_expr bounds[2][2]) {
    ds_integral_proof *proof = a->proof;
    ds_work w;
    acb_t value;
    ds_work_init(&w, a, f);
    acb_init(value);
    /* A relative tolerance shows in the bounds' digits. */
    slong bits = FLINT_MIN(ds_bits_below(&proof->tolerance), 4L * DESINC_MAX_DIGITS);
    if (bounds[0][0]->op == DS_RATIONAL)
        bits = FLINT_MAX(bits, (slong)FLINT_MIN(fmpz_bits(&bounds[0][0]->rational.num),
                                                4UL * DESINC_MAX_DIGITS));
    ds_meter_extend(ds_effort_for_bits(bits));
    ds_answer_allow(a, 4 * ds_integral_effort(bits));
    desinc_status status = DESINC_OK;
    if (!ds_integral_value(value, &w, proof))
        status = ds_fail(DESINC_UNDECIDED, "%s",
                         a->budget.steps > 0 ? "the plan does not give an enclosure of the integral"
                                             : "the check reached the limit on effort");
    for (int i = 0; status == DESINC_OK && i <= f->node->imaginary; i++) {
        arb_srcptr part = i ? acb_imagref(value) : acb_realref(value);
        if ((status = ds_confirm_bounds(part, bounds[i])) == DESINC_OK)
            ds_answer_add_between(a, part, bounds[i]);
    }
    if (status == DESINC_OK)
        ds_state_integral(a, f);
    ds_work_clear(&w);
    acb_clear(value);
    return status;
}

static desinc_status take_integral(desinc_answer *a, const json_t *body, int check) {
    desinc_function *f = NULL;
    ds_expr bounds[2][2] = {{NULL}};
    if (!ds_read_function(&f, a, body))
        return DESINC_INVALID;
    desinc_status status = ds_integral_begin(a, f);
    ds_integral_proof *proof = a->proof;
    if (status == DESINC_OK &&
        !(ds_read_bounds(bounds[0], a->pool, body) &&
          (!f->node->imaginary ||
           ds_read_bounds(bounds[1], a->pool, json_object_get(body, "imag"))) &&
          ds_read_bound(&proof->tolerance, body, "aim", 1) &&
          ds_read_part(&proof->root, a->pool, json_object_get(body, "plan"))))
        status = DESINC_INVALID;
    if (status == DESINC_OK && check)
        status = check_integral(a, f, bounds);
    desinc_function_free(f);
    return status;
}

const ds_body_kind ds_integral_body = {DESINC_INTEGRAL, "integral", write_integral, take_integral};
