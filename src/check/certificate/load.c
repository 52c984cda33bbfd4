/* Reading a certificate: its form and its limits are checked, and none of its mathematics. */
#include <string.h>

#include "check/approximant/assumptions.h"
#include "check/certificate/format.h"
#include "check/certificate/piece.h"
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
            ds_read_piece(a, a->pieces + i, list ? json_array_get(list, (size_t)i) : root, version);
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
    desinc_status status = ds_approx_deliver(res, a, read_root(a, root));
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
