/* Reading a certificate: its form and its limits are checked, and none of its mathematics. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include <jansson.h>

#include "base/file.h"
#include "base/memory.h"
#include "base/text.h"
#include "certificate/format.h"
#include "expr/number.h"
#include "map/samples.h"

enum { MAX_FILE_MIB = 2047, MAX_VALUE_BITS = 1 << 19 };

/* Each reader returns 1, or 0 with the message set. */
static int bad(const char *key, const char *expected) {
    ds_set_message("\"%s\" must be %s", key, expected);
    return 0;
}

static int accepted(const char *key, desinc_status status) {
    if (status != DESINC_OK)
        ds_set_message("\"%s\": %s", key, desinc_message());
    return status == DESINC_OK;
}

static const char *text_of(const json_t *object, const char *key) {
    return json_string_value(json_object_get(object, key));
}

static int read_text(char **res, const json_t *object, const char *key) {
    *res = ds_copy(text_of(object, key));
    return *res || bad(key, "a string");
}

static int read_count(slong *res, const json_t *object, const char *key, slong most) {
    const json_t *value = json_object_get(object, key);
    json_int_t count = json_integer_value(value);
    if (!json_is_integer(value) || count < 0 || count > most) {
        ds_set_message("\"%s\" must be an integer from 0 to the limit of %ld", key, (long)most);
        return 0;
    }
    *res = (slong)count;
    return 1;
}

static int read_strings(char **res, const json_t *object, const char *key, size_t most) {
    const json_t *list = json_object_get(object, key);
    int ok = json_is_array(list) && json_array_size(list) <= most;
    for (size_t i = 0; ok && i < json_array_size(list); i++)
        ok = (res[i] = ds_copy(json_string_value(json_array_get(list, i)))) != NULL;
    return ok || bad(key, "a short list of strings");
}

/* The number rounded down, which gives back exactly the mag_t that was saved. */
static int read_bound(mag_t res, const json_t *object, const char *key, int finite) {
    mag_inf(res);
    if (!finite)
        return json_is_null(json_object_get(object, key)) || bad(key, "null without a guarantee");
    const char *text = text_of(object, key);
    arb_t x;
    arb_init(x);
    int ok = text && !ds_is_ball(text) && desinc_number_parse(x, text, 128) == DESINC_OK &&
             arb_is_finite(x) && arb_is_nonnegative(x) && arb_rel_accuracy_bits(x) > 100;
    /* The number may be one of those values, and its ball fall just short of it. */
    arb_get_ubound_arf(arb_midref(x), x, 128);
    if (ok)
        arf_get_mag_lower(res, arb_midref(x));
    arb_clear(x);
    return ok || bad(key, "a number >= 0, as a string");
}

static int read_double(double *res, const json_t *object, const char *key) {
    const char *text = text_of(object, key);
    arb_t x;
    arb_init(x);
    int ok = text && desinc_number_parse(x, text, 53) == DESINC_OK;
    *res = arf_get_d(arb_midref(x), ARF_RND_NEAR);
    arb_clear(x);
    return (ok && isfinite(*res)) || bad(key, "a number, as a string");
}

/* m, m/2^k written out, or m*2^e; *text moves past it. */
static int read_dyadic(arf_t res, const char **text) {
    const char *p = *text + (**text == '-');
    size_t length = strspn(p, "0123456789");
    if (length == 0 || length > MAX_VALUE_BITS / 3)
        return 0;
    char *digits = ds_format("%.*s", (int)(p - *text + (ptrdiff_t)length), *text), *end = NULL;
    fmpz_t mantissa;
    fmpz_init(mantissa);
    fmpz_set_str(mantissa, digits, 10);
    arf_set_fmpz(res, mantissa);
    fmpz_clear(mantissa);
    flint_free(digits);
    *text = p += length;
    if (*p != '/' && strncmp(p, "*2^", 3) != 0)
        return 1;
    long number = strtol(p + (*p == '/' ? 1 : 3), &end, 10);
    *text = end;
    if (number > MAX_VALUE_BITS || number < -MAX_VALUE_BITS ||
        (*p == '/' && (number < 1 || (number & (number - 1)))))
        return 0;
    arf_mul_2exp_si(res, res, *p == '/' ? 1 - (slong)FLINT_BIT_COUNT((ulong)number) : number);
    return 1;
}

static int skip(const char **text, const char *expected) {
    int found = strncmp(*text, expected, strlen(expected)) == 0;
    *text += found ? strlen(expected) : 0;
    return found;
}

static int read_ball(arb_t res, const char *text) {
    arf_t radius, back;
    arf_init(radius);
    arf_init(back);
    int ok = text && skip(&text, "[") && read_dyadic(arb_midref(res), &text) &&
             skip(&text, " +/- ") && read_dyadic(radius, &text) && strcmp(text, "]") == 0 &&
             arf_sgn(radius) >= 0;
    arf_get_mag_lower(arb_radref(res), radius);
    arf_set_mag(back, arb_radref(res));
    if (!arf_equal(back, radius))
        arf_get_mag(arb_radref(res), radius);
    arf_clear(radius);
    arf_clear(back);
    return ok;
}

static int read_balls(arb_ptr res, const json_t *object, const char *key, slong count) {
    const json_t *list = json_object_get(object, key);
    for (slong i = 0; i < count; i++)
        if (!read_ball(res + i, json_string_value(json_array_get(list, (size_t)i)))) {
            ds_set_message("entry %ld of \"%s\" must be a ball such as \"[-3*2^-20 +/- 1*2^-70]\"",
                           (long)i, key);
            return 0;
        }
    return 1;
}

static int read_contour(ds_plan *plan, const json_t *contour) {
    if (json_is_null(contour))
        return 1;
    const json_t *columns = json_object_get(contour, "columns");
    size_t count = json_array_size(columns);
    if (count == 0 || count > DS_MAX_COLUMNS)
        return bad("contour", "null, or hold from 1 to 10000 columns");
    plan->count = (slong)count;
    plan->columns = flint_calloc(count, sizeof(ds_column));
    int ok = read_bound(plan->aim, contour, "aim", 1);
    for (size_t i = 0; ok && i < count; i++) {
        const json_t *column = json_array_get(columns, i);
        slong formula = 0;
        ok = (i + 1 == count || read_double(&plan->columns[i].right, column, "right")) &&
             read_double(&plan->columns[i].height, column, "height") &&
             read_count(&formula, column, "formula", DS_MAX_FORMULAS);
        plan->columns[i].formula = (int)formula;
    }
    return ok;
}

static int read_hypotheses(desinc_approx *a, const json_t *object) {
    if (json_is_null(object))
        return 1;
    const char *text[DS_HYPOTHESES];
    for (int i = 0; i < DS_HYPOTHESES; i++)
        text[i] = text_of(object, ds_hypothesis_names[i]);
    return accepted("hypotheses", desinc_options_set_hypotheses(a->options, text[0], text[1],
                                                                text[2], text[3], text[4])) &&
           (json_is_null(json_object_get(object, "n")) ||
            read_count(&a->paper_n, object, "n", DESINC_MAX_SAMPLES));
}

static int read_options(desinc_approx *a, const json_t *root) {
    const json_t *interval = json_object_get(root, "interval");
    const json_t *meets = json_object_get(root, "meets_tolerance");
    desinc_options *options = a->options;
    int ok =
        accepted("interval", desinc_options_set_interval(
                                 options, json_string_value(json_array_get(interval, 0)),
                                 json_string_value(json_array_get(interval, 1)))) &&
        accepted("tolerance", desinc_options_set_tolerance(options, text_of(root, "tolerance"))) &&
        (text_of(root, "map") || bad("map", "a string")) &&
        accepted("map", desinc_options_set_map(options, text_of(root, "map"))) &&
        read_hypotheses(a, json_object_get(root, "hypotheses"));
    a->plan.map = options->map;
    options->n = json_is_true(meets) ? 0 : a->paper_n;
    return ok && (json_is_true(meets) || (json_is_false(meets) && a->paper_n > 0) ||
                  bad("meets_tolerance", "true, or false with the paper's n"));
}

static int read_expression(desinc_approx *a, const json_t *root) {
    if (json_is_null(json_object_get(root, "expression")))
        return 1;
    desinc_function *f = NULL;
    int ok = read_text(&a->expression, root, "expression") &&
             accepted("expression", desinc_function_parse(&f, a->expression));
    desinc_function_free(f);
    return ok;
}

static int read_claim(desinc_approx *a, const json_t *root) {
    const char *name = text_of(root, "guarantee");
    int known = 0;
    for (int g = DESINC_NONE; name && g <= DESINC_PROVED; g++)
        if (strcmp(name, desinc_guarantee_name((desinc_guarantee)g)) == 0) {
            a->guarantee = (desinc_guarantee)g;
            known = 1;
        }
    int bounded = a->guarantee != DESINC_NONE;
    int ok = (known || bad("guarantee", "\"proved\", \"conditional\" or \"none\"")) &&
             read_strings(a->assumptions, root, "assumptions", DS_MAX_ASSUMPTIONS) &&
             read_bound(a->bound, root, "bound", bounded) &&
             read_bound(a->errors.truncation, root, "truncation", bounded) &&
             read_bound(a->errors.discretization, root, "discretization", bounded);
    if (ok && (a->guarantee == DESINC_CONDITIONAL) != (a->assumptions[0] != NULL))
        return bad("assumptions", "listed if, and only if, the guarantee is conditional");
    /* What a theorem assumes is said by its hypotheses, not by the file's wording of them. */
    if (ok && a->guarantee == DESINC_CONDITIONAL && a->plan.count == 0) {
        if (!a->options->hypotheses.text[DS_K_MINUS])
            return bad("hypotheses", "given in full for a conditional bound with no contour");
        ds_approx_assume_hypotheses(a);
    }
    return ok;
}

static int read_plan(ds_plan *plan, const json_t *root) {
    slong samples = 0;
    int ok = read_count(&samples, root, "samples", DESINC_MAX_SAMPLES) &&
             read_count(&plan->M, root, "M", DESINC_MAX_SAMPLES) &&
             read_count(&plan->N, root, "N", DESINC_MAX_SAMPLES) &&
             read_text(&plan->shift, root, "shift") && read_text(&plan->scale, root, "scale") &&
             read_text(&plan->h, root, "h") &&
             read_strings(plan->removable, root, "removable", DS_MAX_REMOVABLE) &&
             read_contour(plan, json_object_get(root, "contour"));
    if (ok && (samples != plan->M + plan->N + 1 ||
               json_array_size(json_object_get(root, "values")) != (size_t)samples))
        return bad("samples", "M + N + 1, and the number of values");
    return ok;
}

static desinc_status read_values(desinc_approx *a, const json_t *root) {
    slong count = ds_approx_count(a), largest = 0;
    arb_ptr values = _arb_vec_init(count + 2);
    desinc_status status = DESINC_INVALID;
    if (read_balls(values, root, "limits", 2) && read_balls(values + 2, root, "values", count)) {
        for (slong i = 0; i < count; i++)
            largest = FLINT_MAX(largest, arf_abs_bound_lt_2exp_si(arb_midref(values + 2 + i)));
        status = ds_samples_fit((double)count, a->accuracy + largest);
    }
    if (status == DESINC_OK) {
        arb_set(a->limit[0], values);
        arb_set(a->limit[1], values + 1);
        ds_approx_set_samples(a, values + 2);
    }
    _arb_vec_clear(values, count + 2);
    return status;
}

static desinc_status read_root(desinc_approx *a, const json_t *root) {
    const char *format = text_of(root, "format");
    slong version = 0;
    if (!format || strcmp(format, DS_FORMAT_NAME) != 0)
        return ds_fail(DESINC_INVALID,
                       "not a certificate: \"format\" must be \"" DS_FORMAT_NAME "\"");
    if (!read_count(&version, root, "version", 1000000))
        return DESINC_INVALID;
    if (version != DS_FORMAT_VERSION)
        return ds_fail(DESINC_INVALID,
                       "the file has format version %ld; this release reads version %d",
                       (long)version, DS_FORMAT_VERSION);
    if (!read_options(a, root) || !read_expression(a, root) || !read_plan(&a->plan, root) ||
        !read_claim(a, root))
        return DESINC_INVALID;
    desinc_status status = ds_approx_place(a);
    return status == DESINC_OK ? read_values(a, root) : status;
}

/* Jansson builds every value before any limit can be checked, so they are counted first. */
static desinc_status check_size(const char *text, size_t size) {
    double values = 0;
    for (size_t i = 0; i < size; i++)
        values += text[i] == ',' || text[i] == '[' || text[i] == '{';
    if (values > 2.0 * DESINC_MAX_SAMPLES + 10.0 * DS_MAX_COLUMNS)
        return ds_fail(DESINC_INVALID, "the file holds more than the limit of %d samples",
                       DESINC_MAX_SAMPLES);
    return ds_reserve(1.5 * (double)size + 100 * values, "reading the file");
}

desinc_status ds_certificate_read(desinc_approx **res, const char *text, size_t size,
                                  const desinc_options *options) {
    *res = NULL;
    if (size >= 2 && (memcmp(text, "\xff\xfe", 2) == 0 || memcmp(text, "\xfe\xff", 2) == 0 ||
                      !text[0] || !text[1]))
        return ds_fail(DESINC_INVALID, "the file is not UTF-8; if it is UTF-16, save it as UTF-8");
    size_t mark = size >= 3 && memcmp(text, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
    desinc_status status = check_size(text, size);
    if (status != DESINC_OK)
        return status;
    json_error_t error;
    json_t *root = json_loadb(text + mark, size - mark, JSON_REJECT_DUPLICATES, &error);
    if (!root)
        return ds_fail(DESINC_INVALID, "line %d, column %d: not valid JSON: %s", error.line,
                       error.column, error.text);
    desinc_approx *a = ds_approx_new(NULL);
    if (options)
        a->options->memory = options->memory;
    status = read_root(a, root);
    json_decref(root);
    if (status == DESINC_OK)
        *res = a;
    else
        desinc_approx_free(a);
    return status;
}

desinc_status desinc_approx_load(desinc_approx **res, const char *path,
                                 const desinc_options *options) {
    char *text = NULL;
    size_t size = 0;
    *res = NULL;
    desinc_status status = ds_file_read(&text, &size, path, (size_t)MAX_FILE_MIB << 20);
    if (status == DESINC_OK &&
        (status = ds_certificate_read(res, text, size, options)) != DESINC_OK)
        ds_set_message("%s: %s", path, desinc_message());
    free(text);
    return status;
}
