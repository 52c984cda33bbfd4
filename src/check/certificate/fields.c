#include "check/certificate/fields.h"

#include "check/maps/map.h"
#include "core/asymptotics/drop.h"
#include "core/expr/print.h"
#include "core/expr/rewrite.h"
#include "core/text/number.h"
#include "core/text/parse.h"

int ds_read_constant(ds_expr *res, ds_pool *pool, const json_t *object, const char *key) {
    const json_t *value = json_object_get(object, key);
    *res = NULL;
    return !value || json_is_null(value) ||
           ds_json_accepted(key, ds_parse(res, pool, json_string_value(value)));
}

static int read_function(ds_expr *res, ds_pool *pool, const json_t *object, const char *key) {
    ds_text text;
    int ok = ds_json_accepted(
                 key, ds_parse_text(&text, pool, ds_json_text(object, key), DS_AS_FUNCTION)) &&
             (!text.side[0]->imaginary || ds_json_bad(key, "real"));
    *res = ok ? ds_runnable(pool, text.side[0]) : NULL;
    ds_text_clear(&text);
    return ok;
}

static int read_drop(ds_drop *res, ds_pool *pool, const json_t *value, const char *key) {
    return ds_json_accepted(key, read_function(&res->part, pool, value, "part") &&
                                         read_function(&res->value, pool, value, "value")
                                     ? DESINC_OK
                                     : DESINC_INVALID);
}

static int read_map(const ds_map **res, const char *name, const char *key) {
    if (!name)
        return ds_json_bad(key, "a string");
    *res = ds_map_find(name);
    return ds_json_accepted(key, *res ? DESINC_OK : DESINC_INVALID);
}

/* An exact number or an integer, which may stand in an object or in a row. */
static int read_number(void *res, const ds_field *field, const json_t *value) {
    slong count = 0;
    if (field->kind == DS_FIELD_DYADIC)
        return ds_read_dyadic(res, value) ||
               ds_json_bad(field->key, "an exact number such as \"3*2^-20\"");
    if (!ds_read_integer(&count, value, field->key, field->least, field->most))
        return 0;
    if (field->kind == DS_FIELD_INT)
        *(int *)res = (int)count;
    else
        *(slong *)res = count;
    return 1;
}

static int read_field(void *res, const ds_field *field, ds_pool *pool, const json_t *object) {
    const char *key = field->key;
    const json_t *value = json_object_get(object, key);
    switch (field->kind) {
    case DS_FIELD_FLAG:
        *(int *)res = json_is_true(value);
        return 1;
    case DS_FIELD_TEXT:
        return ds_read_text(res, object, key);
    case DS_FIELD_STRINGS:
        return ds_read_strings(res, object, key, (size_t)field->most);
    case DS_FIELD_DOUBLE:
        return ds_read_double(res, object, key);
    case DS_FIELD_BOUND:
        return ds_read_bound(res, object, key, 1);
    case DS_FIELD_MAP:
        return read_map(res, json_string_value(value), key);
    case DS_FIELD_CONSTANT:
        return ds_read_constant(res, pool, object, key);
    case DS_FIELD_FUNCTION:
        return !value || json_is_null(value) || read_function(res, pool, object, key);
    case DS_FIELD_DROP:
        return json_is_null(value) || read_drop(res, pool, value, key);
    default:
        return read_number(res, field, value);
    }
}

int ds_read_fields(void *res, const ds_field *fields, ds_pool *pool, const json_t *object) {
    int ok = 1;
    for (; ok && fields->key; fields++)
        ok = read_field((char *)res + fields->offset, fields, pool, object);
    return ok;
}

int ds_read_row(void *res, const ds_field *fields, const json_t *row) {
    size_t i = 0;
    int ok = 1;
    for (; ok && fields[i].key; i++)
        ok = read_number((char *)res + fields[i].offset, fields + i, json_array_get(row, i));
    return (ok && i == json_array_size(row)) ||
           ds_json_bad("cells", "rows of an exact number and integers within their limits");
}

static json_t *constant_json(ds_expr x) {
    return x ? ds_string_json(ds_print(x, NULL)) : json_null();
}

static json_t *drop_json(const ds_drop *drop) {
    return drop->part ? json_pack("{s:o,s:o}", "part", constant_json(drop->part), "value",
                                  constant_json(drop->value))
                      : json_null();
}

static json_t *field_json(const void *x, const ds_field *field) {
    const void *place = (const char *)x + field->offset;
    switch (field->kind) {
    case DS_FIELD_COUNT:
        return json_integer(*(const slong *)place);
    case DS_FIELD_INT:
        return json_integer(*(const int *)place);
    case DS_FIELD_FLAG:
        return json_boolean(*(const int *)place);
    case DS_FIELD_TEXT:
        return json_string(*(char *const *)place);
    case DS_FIELD_STRINGS:
        return ds_strings_json(place, (int)field->most);
    case DS_FIELD_DOUBLE:
        return ds_string_json(ds_double_text(*(const double *)place));
    case DS_FIELD_DYADIC:
        return ds_string_json(ds_dyadic_text(place));
    case DS_FIELD_BOUND:
        return ds_bound_json(place);
    case DS_FIELD_MAP:
        return json_string((*(const ds_map *const *)place)->name);
    case DS_FIELD_CONSTANT:
    case DS_FIELD_FUNCTION:
        return constant_json(*(const ds_expr *)place);
    default:
        return drop_json(place);
    }
}

json_t *ds_with_fields(json_t *object, const void *x, const ds_field *fields) {
    for (; fields->key; fields++)
        object = ds_json_with(object, fields->key, field_json(x, fields));
    return object;
}

json_t *ds_row_json(const void *x, const ds_field *fields) {
    json_t *row = json_array();
    for (; fields->key; fields++)
        json_array_append_new(row, field_json(x, fields));
    return row;
}
