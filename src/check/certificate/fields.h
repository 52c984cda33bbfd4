/* Plain data to and from JSON. One table lists a struct's fields, and serves both to read and to
   write them. Each reader returns 1, or 0 with the message set. */
#ifndef DS_CHECK_CERTIFICATE_FIELDS_H
#define DS_CHECK_CERTIFICATE_FIELDS_H

#include <stddef.h>

#include "check/certificate/values.h"
#include "core/expr/pool.h"

typedef enum {
    DS_FIELD_COUNT,    /* slong, from `least` to `most` */
    DS_FIELD_INT,      /* int, likewise */
    DS_FIELD_FLAG,     /* int; anything but true is read as false */
    DS_FIELD_TEXT,     /* char * */
    DS_FIELD_STRINGS,  /* char *[most], with NULL after the last */
    DS_FIELD_DOUBLE,   /* double */
    DS_FIELD_DYADIC,   /* arf_struct */
    DS_FIELD_BOUND,    /* a finite mag_t */
    DS_FIELD_MAP,      /* const ds_map * */
    DS_FIELD_CONSTANT, /* ds_expr; NULL if the key is null or missing */
    DS_FIELD_FUNCTION, /* a runnable ds_expr in t, likewise */
    DS_FIELD_DROP      /* ds_drop; empty if the key is null */
} ds_field_kind;

/* A table ends with a field whose key is NULL. */
typedef struct {
    const char *key;
    ds_field_kind kind;
    size_t offset;
    slong least, most;
} ds_field;

/* Expressions are made in the pool, which may be NULL if the table has none. */
int ds_read_fields(void *res, const ds_field *fields, ds_pool *pool, const json_t *object);
int ds_read_constant(ds_expr *res, ds_pool *pool, const json_t *object, const char *key);

/* Adds x's fields to the object, and returns it as ds_json_with does. */
json_t *ds_with_fields(json_t *object, const void *x, const ds_field *fields);

/* The same as a row: a list of the values, in the table's order. It holds only numbers. */
int ds_read_row(void *res, const ds_field *fields, const json_t *row);
json_t *ds_row_json(const void *x, const ds_field *fields);

#endif
