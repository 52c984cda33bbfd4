#include "check/certificate/values.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/text.h"
#include "core/text/number.h"

enum { MAX_VALUE_BITS = 1 << 19 };

int ds_json_bad(const char *key, const char *expected) {
    ds_set_message("\"%s\" must be %s", key, expected);
    return 0;
}

int ds_json_accepted(const char *key, desinc_status status) {
    if (status != DESINC_OK)
        ds_set_message("\"%s\": %s", key, desinc_message());
    return status == DESINC_OK;
}

const char *ds_json_text(const json_t *object, const char *key) {
    return json_string_value(json_object_get(object, key));
}

int ds_read_text(char **res, const json_t *object, const char *key) {
    *res = ds_copy(ds_json_text(object, key));
    return *res || ds_json_bad(key, "a string");
}

int ds_read_integer(slong *res, const json_t *value, const char *key, slong least, slong most) {
    json_int_t count = json_integer_value(value);
    if (!json_is_integer(value) || count < least || count > most) {
        ds_set_message("\"%s\" must be an integer from %ld to the limit of %ld", key, (long)least,
                       (long)most);
        return 0;
    }
    *res = (slong)count;
    return 1;
}

int ds_read_count(slong *res, const json_t *object, const char *key, slong most) {
    return ds_read_integer(res, json_object_get(object, key), key, 0, most);
}

int ds_read_strings(char **res, const json_t *object, const char *key, size_t most) {
    const json_t *list = json_object_get(object, key);
    int ok = json_is_array(list) && json_array_size(list) <= most;
    for (size_t i = 0; ok && i < json_array_size(list); i++)
        ok = (res[i] = ds_copy(json_string_value(json_array_get(list, i)))) != NULL;
    return ok || ds_json_bad(key, "a short list of strings");
}

int ds_read_bound(mag_t res, const json_t *object, const char *key, int finite) {
    mag_inf(res);
    if (!finite)
        return json_is_null(json_object_get(object, key)) ||
               ds_json_bad(key, "null without a guarantee");
    const char *text = ds_json_text(object, key);
    arb_t x;
    arb_init(x);
    int ok = text && !ds_is_ball(text) && desinc_number_parse(x, text, 128) == DESINC_OK &&
             arb_is_finite(x) && arb_is_nonnegative(x) && arb_rel_accuracy_bits(x) > 100;
    /* The number may be one of those values, and its ball fall just short of it. */
    arb_get_ubound_arf(arb_midref(x), x, 128);
    if (ok)
        arf_get_mag_lower(res, arb_midref(x));
    arb_clear(x);
    return ok || ds_json_bad(key, "a number >= 0, as a string");
}

int ds_read_double(double *res, const json_t *object, const char *key) {
    const char *text = ds_json_text(object, key);
    arb_t x;
    arb_init(x);
    int ok = text && desinc_number_parse(x, text, 53) == DESINC_OK;
    *res = arf_get_d(arb_midref(x), ARF_RND_NEAR);
    arb_clear(x);
    return (ok && isfinite(*res)) || ds_json_bad(key, "a number, as a string");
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

int ds_read_balls(arb_ptr res, const json_t *object, const char *key, slong count) {
    const json_t *list = json_object_get(object, key);
    for (slong i = 0; i < count; i++)
        if (!read_ball(res + i, json_string_value(json_array_get(list, (size_t)i)))) {
            ds_set_message("entry %ld of \"%s\" must be a ball such as \"[-3*2^-20 +/- 1*2^-70]\"",
                           (long)i, key);
            return 0;
        }
    return 1;
}

int ds_read_dyadic(arf_t res, const json_t *value) {
    const char *text = json_string_value(value);
    return text && read_dyadic(res, &text) && !*text;
}

json_t *ds_json_with(json_t *object, const char *key, json_t *value) {
    if (json_object_set_new(object, key, value) == 0)
        return object;
    json_decref(object);
    return NULL;
}

json_t *ds_string_json(char *text) {
    json_t *res = json_string(text);
    flint_free(text);
    return res;
}

json_t *ds_bound_json(const mag_t x) {
    return mag_is_finite(x) ? ds_string_json(desinc_number_upper_bound(x, DS_BOUND_DIGITS))
                            : json_null();
}

json_t *ds_ball_json(const arb_t x) {
    arf_t radius;
    arf_init(radius);
    arf_set_mag(radius, arb_radref(x));
    char *mid = ds_dyadic_text(arb_midref(x)), *rad = ds_dyadic_text(radius);
    json_t *res = ds_string_json(ds_format("[%s +/- %s]", mid, rad));
    flint_free(mid);
    flint_free(rad);
    arf_clear(radius);
    return res;
}

json_t *ds_strings_json(char *const *texts, int most) {
    json_t *res = json_array();
    for (int i = 0; i < most && texts[i]; i++)
        json_array_append_new(res, json_string(texts[i]));
    return res;
}
