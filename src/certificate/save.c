#include <stdio.h>

#include <jansson.h>

#include "base/file.h"
#include "base/text.h"
#include "certificate/format.h"
#include "expr/number.h"

/* Takes the text over. */
static json_t *string_from(char *text) {
    json_t *res = json_string(text);
    flint_free(text);
    return res;
}

static json_t *bound_value(const mag_t x) {
    return mag_is_finite(x) ? string_from(desinc_number_upper_bound(x, DS_BOUND_DIGITS))
                            : json_null();
}

static json_t *ball_value(const arb_t x) {
    arf_t radius;
    arf_init(radius);
    arf_set_mag(radius, arb_radref(x));
    char *mid = ds_dyadic_text(arb_midref(x)), *rad = ds_dyadic_text(radius);
    json_t *res = string_from(ds_format("[%s +/- %s]", mid, rad));
    flint_free(mid);
    flint_free(rad);
    arf_clear(radius);
    return res;
}

static json_t *strings_value(char *const *texts, int most) {
    json_t *res = json_array();
    for (int i = 0; i < most && texts[i]; i++)
        json_array_append_new(res, json_string(texts[i]));
    return res;
}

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

static json_t *contour_value(const ds_plan *plan) {
    if (plan->count == 0)
        return json_null();
    json_t *columns = json_array();
    for (slong i = 0; i < plan->count; i++) {
        const ds_column *c = plan->columns + i;
        json_t *right = i + 1 < plan->count ? string_from(ds_double_text(c->right)) : json_null();
        json_array_append_new(columns, json_pack("{s:o,s:o,s:i}", "right", right, "height",
                                                 string_from(ds_double_text(c->height)), "formula",
                                                 c->formula));
    }
    return json_pack("{s:o,s:o}", "aim", bound_value(plan->aim), "columns", columns);
}

static json_t *certificate(const desinc_approx *a) {
    const ds_plan *plan = &a->plan;
    json_t *values = json_array();
    for (slong i = 0; i < ds_approx_count(a); i++)
        json_array_append_new(values, ball_value(ds_series_samples(a->series) + i));
    /* clang-format off */
    const struct { const char *key; json_t *value; } fields[] = {
        {"format", json_string(DS_FORMAT_NAME)},
        {"version", json_integer(DS_FORMAT_VERSION)},
        {"expression", a->expression ? json_string(a->expression) : json_null()},
        {"interval", strings_value(a->options->span.end, 2)},
        {"guarantee", json_string(desinc_guarantee_name(a->guarantee))},
        {"assumptions", strings_value(a->assumptions, DS_MAX_ASSUMPTIONS)},
        {"hypotheses", hypotheses_value(a)},
        {"bound", bound_value(a->bound)},
        {"truncation", bound_value(a->errors.truncation)},
        {"discretization", bound_value(a->errors.discretization)},
        {"tolerance", json_string(a->options->tolerance)},
        {"meets_tolerance", json_boolean(a->options->n == 0)},
        {"map", json_string(plan->map->name)},
        {"shift", json_string(plan->shift)},
        {"scale", json_string(plan->scale)},
        {"h", json_string(plan->h)},
        {"M", json_integer(plan->M)},
        {"N", json_integer(plan->N)},
        {"samples", json_integer(ds_approx_count(a))},
        {"removable", strings_value(plan->removable, DS_MAX_REMOVABLE)},
        {"contour", contour_value(plan)},
        {"limits", json_pack("[o,o]", ball_value(a->limit[0]), ball_value(a->limit[1]))},
        {"values", values}};
    /* clang-format on */
    json_t *res = json_object();
    int failed = json_array_size(values) != (size_t)ds_approx_count(a);
    for (size_t i = 0; i < sizeof fields / sizeof *fields; i++)
        failed |= json_object_set_new(res, fields[i].key, fields[i].value);
    if (!failed)
        return res;
    json_decref(res);
    return NULL;
}

static int write_json(FILE *file, const void *json) {
    return json_dumpf(json, file, JSON_INDENT(1)) == 0 && fputc('\n', file) != EOF;
}

desinc_status desinc_approx_save(const desinc_approx *a, const char *path) {
    json_t *json = certificate(a);
    if (!json)
        return ds_fail(DESINC_IO_ERROR, "there is not enough memory to write %s", path);
    desinc_status status = ds_file_write(path, write_json, json);
    json_decref(json);
    return status;
}
