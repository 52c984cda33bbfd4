/* A constant as the body of a certificate. It needs no plan: the check is to evaluate it again. */
#include "check/values/constant.h"

#include "check/certificate/body.h"
#include "check/certificate/bounds.h"
#include "core/base/status.h"

static json_t *write_constant(json_t *body, const desinc_answer *a) {
    return ds_with_parts(ds_with_question(body, a), a);
}

static desinc_status take_constant(desinc_answer *a, const json_t *body, int check) {
    const json_t *parts[] = {body, json_object_get(body, "imag")};
    desinc_function *f = NULL;
    if (!ds_read_function(&f, a, body))
        return DESINC_INVALID;
    int complex = desinc_function_is_complex(f) != 0;
    desinc_status status = DESINC_OK;
    if (!complex && parts[1] && !json_is_null(parts[1]))
        status = ds_fail(DESINC_INVALID, "\"imag\" must be null for a real constant");
    if (complex && !json_is_object(parts[1]))
        status = ds_fail(DESINC_INVALID, "\"imag\" must be an object for a complex constant");
    if (status == DESINC_OK && check)
        status = ds_check_constant(a, f);
    for (int i = 0; status == DESINC_OK && i <= complex; i++)
        status = ds_take_bounds(check ? a->values + i : NULL, a->pool, parts[i]);
    desinc_function_free(f);
    return status;
}

const ds_body_kind ds_constant_body = {DESINC_CONSTANT, "constant", write_constant, take_constant};
