#include "check/certificate/bounds.h"

#include "check/certificate/fields.h"
#include "core/base/status.h"
#include "core/base/text.h"
#include "core/eval/constant.h"
#include "core/text/number.h"

json_t *ds_with_bounds(json_t *object, const ds_value *v) {
    object = ds_json_with(object, "lower", json_string(v->lower));
    return ds_json_with(object, "upper", json_string(v->upper));
}

json_t *ds_with_parts(json_t *object, const desinc_answer *a) {
    return ds_json_with(ds_with_bounds(object, a->values), "imag",
                        a->count > 1 ? ds_with_bounds(json_object(), a->values + 1) : json_null());
}

json_t *ds_with_question(json_t *object, const desinc_answer *a) {
    object = ds_json_with(object, "expression", json_string(a->text));
    object = ds_json_with(object, "tolerance", json_string(a->options->tolerance));
    return ds_json_with(object, "relative", json_boolean(a->options->modes & DS_RELATIVE));
}

int ds_read_bounds(ds_expr res[2], ds_pool *pool, const json_t *object) {
    return ds_read_constant(res, pool, object, "lower") &&
           ds_read_constant(res + 1, pool, object, "upper") &&
           ((res[0] && res[1]) || ds_json_bad(res[0] ? "upper" : "lower", "a number, as a string"));
}

static desinc_status refuse(const arb_t value, int is_false) {
    char *text =
        arb_get_str(value, FLINT_MIN(FLINT_MAX(arb_rel_accuracy_bits(value) / 3, 5), 100), 0);
    ds_set_message("%s: the check gives %s",
                   is_false ? "the bounds are false" : "cannot confirm the bounds",
                   arb_is_finite(value) ? text : "an infinity");
    flint_free(text);
    return is_false ? DESINC_REFUTED : DESINC_UNDECIDED;
}

desinc_status ds_confirm_bounds(const arb_t value, const ds_expr bounds[2]) {
    arb_t bound;
    arb_init(bound);
    int inside = 1, outside = 0;
    slong prec =
        FLINT_MAX(arb_bits(value),
                  arb_is_exact(value) ? 0 : FLINT_MIN(arb_rel_accuracy_bits(value), 1 << 20)) +
        128;
    for (int side = 0; side < 2; side++) {
        ds_constant_eval(bound, bounds[side], prec);
        inside &= side ? arb_le(value, bound) : arb_ge(value, bound);
        outside |= side ? arb_gt(value, bound) : arb_lt(value, bound);
    }
    arb_clear(bound);
    return inside ? DESINC_OK : refuse(value, outside);
}

static int infinite_sign(const json_t *object, const char *key) {
    return ds_json_text(object, key) ? ds_infinite_sign(ds_json_text(object, key)) : 0;
}

desinc_status ds_take_bounds(const ds_value *v, ds_pool *pool, const json_t *object) {
    ds_expr bounds[2];
    int sign = infinite_sign(object, "lower");
    if (sign && sign == infinite_sign(object, "upper"))
        return !v || sign == ds_infinite_sign(v->lower) ? DESINC_OK : refuse(&v->ball, 1);
    if (!ds_read_bounds(bounds, pool, object))
        return DESINC_INVALID;
    return v ? ds_confirm_bounds(&v->ball, bounds) : DESINC_OK;
}

int ds_read_function(desinc_function **res, desinc_answer *a, const json_t *body) {
    ds_replace(&a->text, ds_json_text(body, "expression"));
    return ds_json_accepted("expression", desinc_function_parse(res, a->text));
}
