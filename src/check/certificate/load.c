/* Reading a certificate: its form and its limits are checked, and none of its mathematics. */
#include <string.h>

#include "check/approximant/assumptions.h"
#include "check/approximant/primitive.h"
#include "check/certificate/binders.h"
#include "check/certificate/format.h"
#include "check/certificate/plans.h"
#include "check/maps/samples.h"
#include "core/base/text.h"
#include "core/text/number.h"

static int read_hypotheses(desinc_approx *a, const json_t *object) {
    if (json_is_null(object))
        return 1;
    const char *text[DS_HYPOTHESES];
    for (int i = 0; i < DS_HYPOTHESES; i++)
        text[i] = ds_json_text(object, ds_hypothesis_names[i]);
    return ds_json_accepted("hypotheses",
                            desinc_options_set_hypotheses(a->options, text[0], text[1], text[2],
                                                          text[3], text[4])) &&
           (json_is_null(json_object_get(object, "n")) ||
            ds_read_count(&a->paper_n, object, "n", DESINC_MAX_SAMPLES));
}

static const char *end_of(const json_t *object, size_t end) {
    return json_string_value(json_array_get(json_object_get(object, "interval"), end));
}

static int read_mode(desinc_options *options, const json_t *root, const char *key, int mode) {
    const json_t *value = json_object_get(root, key);
    options->modes |= json_is_true(value) ? mode : 0;
    return json_is_boolean(value) || ds_json_bad(key, "true or false");
}

static int read_options(desinc_approx *a, const json_t *root, int version) {
    const json_t *meets = json_object_get(root, "meets_tolerance");
    desinc_options *options = a->options;
    int ok =
        ds_json_accepted("interval",
                         desinc_options_set_interval(options, end_of(root, 0), end_of(root, 1))) &&
        ds_json_accepted("tolerance",
                         desinc_options_set_tolerance(options, ds_json_text(root, "tolerance"))) &&
        read_hypotheses(a, json_object_get(root, "hypotheses")) &&
        (version == 1 || (read_mode(options, root, "relative", DS_RELATIVE) &&
                          read_mode(options, root, "primitive", DS_PRIMITIVE))) &&
        ds_approx_check_options(options) == DESINC_OK;
    options->n = json_is_true(meets) ? 0 : a->paper_n;
    return ok && (json_is_true(meets) || (json_is_false(meets) && a->paper_n > 0) ||
                  ds_json_bad("meets_tolerance", "true, or false with the paper's n"));
}

static int read_expression(desinc_approx *a, const json_t *root) {
    const char *text = ds_json_text(root, "expression");
    if (!text)
        return json_is_null(json_object_get(root, "expression")) ||
               ds_json_bad("expression", "a string or null");
    return ds_json_accepted("expression", desinc_function_parse(&a->f, text)) &&
           ds_json_accepted("expression", ds_function_check_real(a->f));
}

/* The file's sentences are never kept: they are written afresh from what they stand for. */
static int read_assumptions(desinc_approx *a, const json_t *list) {
    size_t count = json_array_size(list);
    if (!json_is_array(list) || count > DS_MAX_ASSUMPTIONS ||
        (a->guarantee == DESINC_CONDITIONAL) != (count > 0))
        return ds_json_bad("assumptions", "listed if, and only if, the guarantee is conditional");
    if (count > 0 && a->pieces->plan.count == 0) {
        if (!a->options->hypotheses.text[DS_K_MINUS])
            return ds_json_bad("hypotheses",
                               "given in full for a conditional bound with no contour");
        ds_assume_hypotheses(a);
        if (!a->f && count == DS_MAX_ASSUMPTIONS)
            ds_assume_values(a);
        return 1;
    }
    for (size_t i = 0; i < count; i++) {
        const char *sentence = json_string_value(json_array_get(list, i));
        if (!sentence || !(a->assumptions[i] = ds_tail_assumption_afresh(sentence)))
            return ds_json_bad("assumptions", "bounds of f's tails, for a bound with a contour");
    }
    return 1;
}

static int read_guarantee(desinc_approx *a, const json_t *root) {
    const char *name = ds_json_text(root, "guarantee");
    static const desinc_guarantee all[] = {DESINC_NONE, DESINC_CONDITIONAL, DESINC_PROVED};
    for (int i = 0; name && i < 3; i++)
        if (strcmp(name, desinc_guarantee_name(all[i])) == 0) {
            a->guarantee = all[i];
            return all[i] != DESINC_NONE || a->options->hypotheses.text[DS_D] ||
                   ds_json_bad("hypotheses", "given if the guarantee is none");
        }
    return ds_json_bad("guarantee", "\"proved\", \"conditional\" or \"none\"");
}

/* Each piece starts where the one before it ends, and together they make up the interval. */
static int read_spans(desinc_approx *a, const json_t *list) {
    size_t count = json_array_size(list);
    if (count < 1 || count > DS_MAX_PIECES)
        return ds_json_bad("pieces", "a list of 1 to 10000 pieces");
    if (count > 1 && (!a->f || a->guarantee != DESINC_PROVED || a->options->hypotheses.text[DS_D]))
        return ds_json_bad("pieces", "one piece, unless an expression's bound is proved outright");
    for (size_t i = 0; i < count; i++) {
        const json_t *object = json_array_get(list, i);
        char *ends[2] = {NULL, NULL};
        int ok = ds_json_accepted("interval", desinc_number_text(ends, end_of(object, 0))) &&
                 ds_json_accepted("interval", desinc_number_text(ends + 1, end_of(object, 1)));
        const ds_piece *p = ok ? ds_approx_append(a, i + 1 < count ? ends[1] : NULL) : NULL;
        for (int end = 0; end < 2; end++) {
            ok = ok && (strcmp(ends[end], p->span.end[end]) == 0 ||
                        ds_number_compare(ends[end], p->span.end[end]) == 0);
            flint_free(ends[end]);
        }
        if (p && (!ok || !ds_piece_is_forward(p)))
            return ds_json_bad("pieces",
                               "intervals that follow one another, and fill the interval");
        if (!ok)
            return 0;
    }
    return 1;
}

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

/* All of it but its span. The approximant has its options, its guarantee and all its spans. */
static desinc_status read_piece(desinc_approx *a, ds_piece *p, const json_t *object, int version) {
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

static desinc_status read_root(desinc_approx *a, const json_t *root) {
    if (strcmp(ds_json_kind(root), "approximant") != 0)
        return ds_fail(DESINC_INVALID, "the certificate is not of an approximant");
    int version = (int)json_integer_value(json_object_get(root, "version"));
    const json_t *list = version == 1 ? NULL : json_object_get(root, "pieces");
    if (!read_options(a, root, version) || !read_expression(a, root) || !read_guarantee(a, root) ||
        (version > 1 && !read_spans(a, list)))
        return DESINC_INVALID;
    if (version == 1)
        ds_approx_append(a, NULL);
    desinc_status status = DESINC_OK;
    slong samples = 0;
    for (slong i = 0; status == DESINC_OK && i < a->count; i++) {
        status =
            read_piece(a, a->pieces + i, list ? json_array_get(list, (size_t)i) : root, version);
        if (status == DESINC_OK && (samples += ds_piece_count(a->pieces + i)) > DESINC_MAX_SAMPLES)
            status = ds_fail(DESINC_INVALID, "the file holds more than the limit of %d samples",
                             DESINC_MAX_SAMPLES);
        if (status != DESINC_OK && a->count > 1)
            ds_set_message("piece %ld: %s", (long)i, desinc_message());
    }
    if (status != DESINC_OK)
        return status;
    a->options->map = a->pieces->plan.map;
    return read_assumptions(a, json_object_get(root, "assumptions")) ? DESINC_OK : DESINC_INVALID;
}

/* Format 2 repeats the totals at its top, which must not claim more than the pieces do. */
static int read_totals(const desinc_approx *a, const json_t *root) {
    static const char *const keys[] = {"bound", "truncation", "discretization"};
    const mag_struct *totals[] = {a->bound, a->errors.truncation, a->errors.discretization};
    mag_t stated;
    mag_init(stated);
    slong samples = 0;
    int ok = ds_read_count(&samples, root, "samples", DESINC_MAX_SAMPLES) &&
             (samples == desinc_approx_samples(a) || ds_json_bad("samples", "the pieces' total"));
    for (int i = 0; ok && i < 3; i++)
        ok = ds_read_bound(stated, root, keys[i], a->guarantee != DESINC_NONE) &&
             (mag_cmp(stated, totals[i]) >= 0 ||
              ds_json_bad(keys[i], "at least that of each piece"));
    mag_clear(stated);
    return ok;
}

desinc_status ds_approx_from_json(desinc_approx **res, const json_t *root,
                                  const desinc_options *options) {
    desinc_approx *a = ds_approx_new(NULL);
    if (options)
        a->options->memory = options->memory;
    struct ds_valuer *outer = ds_meter_valuer();
    desinc_status status = ds_approx_deliver(
        res, a, ds_read_binders(a->options, root) ? read_root(a, root) : DESINC_INVALID);
    ds_meter_set_valuer(outer);
    if (status == DESINC_OK && !read_totals(a, root))
        status = ds_approx_deliver(res, a, DESINC_INVALID);
    return status;
}

desinc_status desinc_approx_load(desinc_approx **res, const char *path,
                                 const desinc_options *options) {
    json_t *root = NULL;
    *res = NULL;
    ds_meter meter;
    ds_options_meter(&meter, options);
    desinc_status status = ds_json_load(&root, path);
    if (status == DESINC_OK && (status = ds_approx_from_json(res, root, options)) != DESINC_OK)
        ds_set_message("%s: %s", path, desinc_message());
    json_decref(root);
    return ds_meter_close(&meter, status);
}
