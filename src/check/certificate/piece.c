#include "check/certificate/piece.h"

#include "check/approximant/primitive.h"
#include "check/certificate/plans.h"
#include "check/maps/samples.h"
#include "core/base/text.h"

static int read_plan(ds_plan *plan, const json_t *object) {
    slong samples = 0;
    int ok = ds_read_count(&samples, object, "samples", DESINC_MAX_SAMPLES) &&
             ds_read_plan(plan, object);
    if (ok && (samples != plan->M + plan->N + 1 ||
               json_array_size(json_object_get(object, "values")) != (size_t)samples))
        return ds_json_bad("samples", "M + N + 1, and the number of values");
    return ok;
}

static int read_function(char **res, const json_t *object, const char *key) {
    desinc_function *f = NULL;
    int ok = ds_read_text(res, object, key) &&
             ds_json_accepted(key, desinc_function_parse(&f, *res)) &&
             ds_json_accepted(key, ds_function_check_real(f));
    desinc_function_free(f);
    return ok;
}

static int is_null(const json_t *object, const char *key, const char *unless) {
    if (!json_is_null(json_object_get(object, key)))
        ds_set_message("\"%s\" must be null unless %s", key, unless);
    return json_is_null(json_object_get(object, key));
}

static int read_weight(ds_piece *p, const json_t *object, const desinc_approx *a) {
    const char *unless = "the tolerance is relative";
    if (!ds_is_relative(a))
        return is_null(object, "weight", unless) && is_null(object, "least", unless);
    return (json_is_null(json_object_get(object, "weight")) ||
            read_function(&p->recipe.weight, object, "weight")) &&
           ds_read_bound(p->least, object, "least", 1) &&
           (!mag_is_zero(p->least) || ds_json_bad("least", "positive"));
}

static int read_drop(ds_piece *p, const json_t *object, const desinc_approx *a) {
    const json_t *drop = json_object_get(object, "drop");
    if (json_is_null(drop) || a->guarantee != DESINC_PROVED)
        return is_null(object, "drop", "the bound is proved");
    return read_function(&p->recipe.part, drop, "part") &&
           read_function(&p->recipe.value, drop, "value");
}

static int read_trapezoid(ds_piece *p, const json_t *object, const desinc_approx *a) {
    const json_t *mesh = json_object_get(object, "trapezoid");
    if (!ds_is_primitive(a))
        return is_null(object, "trapezoid", "the approximant is a primitive");
    return ds_read_count(p->trapezoid, mesh, "M", DESINC_MAX_SAMPLES) &&
           ds_read_count(p->trapezoid + 1, mesh, "N", DESINC_MAX_SAMPLES) &&
           ((ds_primitive_last(p, 0) <= p->plan.M && ds_primitive_last(p, 1) <= p->plan.N) ||
            ds_json_bad("trapezoid", "within the nodes of the series"));
}

static desinc_status read_values(desinc_approx *a, ds_piece *p, const json_t *object) {
    slong count = ds_piece_count(p), largest = 0;
    arb_ptr values = _arb_vec_init(count + 2);
    desinc_status status = DESINC_INVALID;
    if (ds_read_balls(values, object, "limits", 2) &&
        ds_read_balls(values + 2, object, "values", count)) {
        for (slong i = 0; i < count; i++)
            largest = FLINT_MAX(largest, arf_abs_bound_lt_2exp_si(arb_midref(values + 2 + i)));
        status = ds_samples_fit((double)count, p->accuracy + largest);
    }
    if (status == DESINC_OK) {
        arb_set(p->limit[0], values);
        arb_set(p->limit[1], values + 1);
        ds_approx_set_samples(a, p, values + 2);
    }
    _arb_vec_clear(values, count + 2);
    return status;
}

desinc_status ds_read_piece(desinc_approx *a, ds_piece *p, const json_t *object, int version) {
    int bounded = a->guarantee != DESINC_NONE;
    int ok = read_plan(&p->plan, object) && ds_read_bound(p->bound, object, "bound", bounded) &&
             ds_read_bound(p->errors.truncation, object, "truncation", bounded) &&
             ds_read_bound(p->errors.discretization, object, "discretization", bounded) &&
             (version == 1 || (read_weight(p, object, a) && read_drop(p, object, a) &&
                               read_trapezoid(p, object, a) &&
                               (json_is_null(json_object_get(object, "branch")) ||
                                ds_read_text(&p->recipe.branch, object, "branch"))));
    desinc_status status = ok ? ds_approx_place(a, p) : DESINC_INVALID;
    return status == DESINC_OK ? read_values(a, p, object) : status;
}
