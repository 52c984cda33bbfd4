/* A range as the body of a certificate. */
#include "check/certificate/body.h"
#include "check/certificate/bounds.h"
#include "check/certificate/optima.h"
#include "check/certificate/plans.h"
#include "check/claims/extreme.h"
#include "core/base/status.h"

static const char *const keys[] = {"inf", "sup"};

static const ds_field fields[] = {
    {"at", DS_FIELD_CONSTANT, offsetof(ds_extreme, candidate.end.point), 0, 0},
    {"side", DS_FIELD_INT, offsetof(ds_extreme, candidate.end.side), 0, 1},
    {"approached", DS_FIELD_FLAG, offsetof(ds_extreme, candidate.approached), 0, 0},
    {"bottom", DS_FIELD_CONSTANT, offsetof(ds_extreme, bottom), 0, 0},
    {0}};

static json_t *extreme_json(const desinc_answer *a, int i) {
    const ds_value *v = a->values + i;
    if (!v->lower || ds_optima_of(a))
        return v->lower ? ds_optimum_json(a, i) : json_null();
    const ds_extreme *x = (const ds_extreme *)a->proof + i;
    return ds_json_with(ds_with_fields(ds_with_bounds(json_object(), v), x, fields), "plan",
                        x->bottom ? ds_signs_json(&x->plan) : json_null());
}

static json_t *write_range(json_t *body, const desinc_answer *a) {
    body = ds_with_question(body, a);
    for (int i = 0; i < 2; i++)
        body = ds_json_with(body, keys[i], extreme_json(a, i));
    return body;
}

static desinc_status take_on_interval(desinc_answer *a, const desinc_function *f, int i,
                                      const json_t *object, int check) {
    ds_extreme *x = (ds_extreme *)a->proof + i;
    if (!ds_read_fields(x, fields, a->pool, object) ||
        (x->bottom && !ds_read_signs(&x->plan, a->pool, json_object_get(object, "plan"))))
        return DESINC_INVALID;
    ds_answer_allow(a, 2 * ds_extreme_effort(a));
    return check ? ds_check_extreme(a, f, i ? -1 : 1, x->candidate, x->bottom, &x->plan)
                 : DESINC_OK;
}

static desinc_status take_on_region(desinc_answer *a, int i, const json_t *object, int check) {
    if (!ds_read_optimum(a, i, object))
        return DESINC_INVALID;
    return check ? ds_check_optimum(a, i) : DESINC_OK;
}

static desinc_status take_extreme(desinc_answer *a, const desinc_function *f, int i,
                                  const json_t *object, int check) {
    if (json_is_null(object)) {
        ds_answer_add_none(a);
        return DESINC_OK;
    }
    desinc_status status = ds_optima_of(a) ? take_on_region(a, i, object, check)
                                           : take_on_interval(a, f, i, object, check);
    return status == DESINC_OK ? ds_take_bounds(check ? a->values + i : NULL, a->pool, object)
                               : status;
}

static desinc_status take_range(desinc_answer *a, const json_t *body, int check) {
    desinc_function *f = NULL;
    const json_t *both[] = {json_object_get(body, keys[0]), json_object_get(body, keys[1])};
    int ok = (json_is_object(both[0]) || json_is_object(both[1]) ||
              ds_json_bad("inf", "an object, unless \"sup\" is one")) &&
             ds_read_function(&f, a, body);
    desinc_status status =
        ok ? (ds_is_on_region(f) ? ds_optima_begin : ds_range_begin)(a, f) : DESINC_INVALID;
    for (int i = 0; status == DESINC_OK && i < 2; i++)
        if ((status = take_extreme(a, f, i, both[i], check)) != DESINC_OK)
            ds_set_message("\"%s\": %s", keys[i], desinc_message());
    if (status == DESINC_OK && check && ds_optima_of(a))
        ds_state_optima(a);
    else if (status == DESINC_OK && check)
        ds_state_range(a, f);
    desinc_function_free(f);
    return status;
}

const ds_body_kind ds_range_body = {DESINC_RANGE, "range", write_range, take_range};
