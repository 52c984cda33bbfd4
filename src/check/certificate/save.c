#include "check/certificate/binders.h"
#include "check/certificate/format.h"
#include "check/certificate/legacy.h"
#include "check/certificate/plans.h"
#include "check/certificate/version.h"

static json_t *hypotheses_value(const desinc_approx *a) {
    char *const *text = a->options->hypotheses.text;
    if (!text[DS_D])
        return json_null();
    json_t *res = json_object();
    for (int i = 0; i < DS_HYPOTHESES; i++)
        json_object_set_new(res, ds_hypothesis_names[i],
                            text[i] ? json_string(text[i]) : json_null());
    json_object_set_new(res, "n", a->paper_n ? json_integer(a->paper_n) : json_null());
    return res;
}

static json_t *with_bound(json_t *object, const mag_t bound, const ds_errors *errors) {
    object = ds_json_with(object, "bound", ds_bound_json(bound));
    object = ds_json_with(object, "truncation", ds_bound_json(errors->truncation));
    return ds_json_with(object, "discretization", ds_bound_json(errors->discretization));
}

static json_t *values_of(const ds_piece *p) {
    json_t *values = json_array();
    for (slong i = 0; i < ds_piece_count(p); i++)
        json_array_append_new(values, ds_ball_json(ds_series_samples(p->series) + i));
    if (json_array_size(values) == (size_t)ds_piece_count(p))
        return values;
    json_decref(values);
    return NULL;
}

static json_t *with_series(json_t *object, const ds_piece *p) {
    json_t *limits = json_pack("[o,o]", ds_ball_json(p->limit[0]), ds_ball_json(p->limit[1]));
    object = ds_with_plan(object, &p->plan);
    object = ds_json_with(object, "samples", json_integer(ds_piece_count(p)));
    object = ds_json_with(object, "limits", limits);
    return ds_json_with(object, "values", values_of(p));
}

static json_t *piece_value(const desinc_approx *a, const ds_piece *p) {
    const ds_recipe *recipe = &p->recipe;
    json_t *res = json_pack(
        "{s:o,s:s?,s:s?,s:o?,s:o?,s:o?}", "interval", ds_strings_json(p->span.end, 2), "branch",
        recipe->branch, "weight", recipe->weight, "least",
        ds_is_relative(a) ? ds_bound_json(p->least) : NULL, "drop",
        recipe->part ? json_pack("{s:s,s:s}", "part", recipe->part, "value", recipe->value) : NULL,
        "trapezoid",
        ds_is_primitive(a) ? json_pack("{s:I,s:I}", "M", (json_int_t)p->trapezoid[0], "N",
                                       (json_int_t)p->trapezoid[1])
                           : NULL);
    return with_series(with_bound(res, p->bound, &p->errors), p);
}

/* The keys that every format has at the top. */
static json_t *with_head(json_t *res, const desinc_approx *a) {
    char *ends[] = {a->pieces->span.end[0], a->pieces[a->count - 1].span.end[1]};
    res = ds_json_with(res, "expression", a->f ? json_string(a->f->text) : json_null());
    res = ds_json_with(res, "interval", ds_strings_json(ends, 2));
    res = ds_json_with(res, "guarantee", json_string(desinc_guarantee_name(a->guarantee)));
    res = ds_json_with(res, "assumptions", ds_strings_json(a->assumptions, DS_MAX_ASSUMPTIONS));
    res = ds_json_with(res, "hypotheses", hypotheses_value(a));
    res = ds_json_with(res, "tolerance", json_string(a->options->tolerance));
    res = ds_json_with(res, "meets_tolerance", json_boolean(a->options->n == 0));
    return with_bound(res, a->bound, &a->errors);
}

static json_t *body_of(const desinc_approx *a) {
    json_t *pieces = json_array();
    for (slong i = 0; pieces && i < a->count; i++)
        if (json_array_append_new(pieces, piece_value(a, a->pieces + i)) != 0) {
            json_decref(pieces);
            pieces = NULL;
        }
    json_t *res =
        ds_json_with(with_head(json_object(), a), "relative", json_boolean(ds_is_relative(a)));
    res = ds_json_with(res, "primitive", json_boolean(ds_is_primitive(a)));
    res = ds_json_with(res, "samples", json_integer(desinc_approx_samples(a)));
    return ds_with_binders(ds_json_with(res, "pieces", pieces), a->options);
}

/* Rewrites a string, or those in a list or object, in the language of format 1. */
static int make_legacy(json_t *value) {
    int ok = 1;
    if (json_is_string(value)) {
        char *text = ds_legacy_text(json_string_value(value));
        ok = text && json_string_set(value, text) == 0;
        flint_free(text);
    }
    for (size_t i = 0; i < json_array_size(value); i++)
        ok = ok && make_legacy(json_array_get(value, i));
    for (void *i = json_object_iter(value); i; i = json_object_iter_next(value, i))
        ok = ok && make_legacy(json_object_iter_value(i));
    return ok;
}

/* NULL unless release 0.1.0 can read it. */
static json_t *in_format_1(const desinc_approx *a) {
    static const char *const keys[] = {"expression", "interval", "hypotheses", "tolerance", "shift",
                                       "scale",      "h",        "removable",  NULL};
    if (a->count > 1 || ds_is_relative(a) || ds_is_primitive(a) || a->pieces->recipe.part)
        return NULL;
    json_t *root = with_head(json_pack("{s:s,s:i}", "format", DS_FORMAT_NAME, "version", 1), a);
    if (!ds_fits_format_2(root, "approximant")) {
        json_decref(root);
        return NULL;
    }
    root = with_series(root, a->pieces);
    for (int i = 0; root && keys[i]; i++)
        if (!make_legacy(json_object_get(root, keys[i]))) {
            json_decref(root);
            return NULL;
        }
    return root;
}

desinc_status desinc_approx_save(const desinc_approx *a, const char *path) {
    json_t *root = in_format_1(a);
    return root ? ds_json_save(root, path) : ds_save_body(body_of(a), "approximant", path);
}
