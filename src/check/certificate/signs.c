#include "check/certificate/signs.h"

#include "core/asymptotics/limit.h"
#include "core/expr/print.h"
#include "core/expr/rewrite.h"
#include "core/text/number.h"
#include "core/text/parse.h"

enum { ROW_START = 4 };

static const char *const partition_keys[] = {"left_end", "right_end", "middle"};

json_t *ds_constant_json(ds_expr x) {
    return x ? ds_string_json(ds_print(x, NULL)) : json_null();
}

int ds_read_constant(ds_expr *res, ds_pool *pool, const json_t *object, const char *key) {
    const json_t *value = json_object_get(object, key);
    *res = NULL;
    return !value || json_is_null(value) ||
           ds_json_accepted(key, ds_parse(res, pool, json_string_value(value)));
}

json_t *ds_drop_json(ds_drop drop) {
    return drop.part ? json_pack("{s:o,s:o}", "part", ds_constant_json(drop.part), "value",
                                 ds_constant_json(drop.value))
                     : json_null();
}

int ds_read_drop(ds_drop *res, ds_pool *pool, const json_t *value) {
    if (json_is_null(value))
        return 1;
    ds_text part;
    int ok = ds_json_accepted(
                 "drop", ds_parse_text(&part, pool, ds_json_text(value, "part"), DS_AS_FUNCTION)) &&
             ds_read_constant(&res->value, pool, value, "value") &&
             ((res->value && !part.side[0]->imaginary) ||
              ds_json_bad("drop", "a real part and its value"));
    res->part = ok ? ds_runnable(pool, part.side[0]) : NULL;
    ds_text_clear(&part);
    return ok;
}

json_t *ds_row_json(const arf_t right, ds_resolution resolution, const slong *more, int count) {
    json_t *row =
        json_pack("[o,I,I,I]", ds_string_json(ds_dyadic_text(right)), (json_int_t)resolution.points,
                  (json_int_t)resolution.reach, (json_int_t)resolution.prec);
    for (int i = 0; i < count; i++)
        json_array_append_new(row, json_integer(more[i]));
    return row;
}

static int read_entry(slong *res, const json_t *row, int i, slong least, slong most) {
    const json_t *value = json_array_get(row, (size_t)i);
    int ok = json_is_integer(value) && json_integer_value(value) >= least &&
             json_integer_value(value) <= most;
    *res = ok ? (slong)json_integer_value(value) : least;
    return ok;
}

int ds_read_row(arf_t right, ds_resolution *resolution, slong *more, const slong *most, int count,
                const json_t *row) {
    int ok = json_array_size(row) == (size_t)count + ROW_START &&
             ds_read_dyadic(right, json_array_get(row, 0)) &&
             read_entry(&resolution->points, row, 1, 0, DS_MAX_POINTS) &&
             read_entry(&resolution->reach, row, 2, 0, DS_MAX_REACH) &&
             read_entry(&resolution->prec, row, 3, 2, DS_MAX_CELL_PREC);
    for (int i = 0; ok && i < count; i++)
        ok = read_entry(more + i, row, ROW_START + i, 0, most[i]);
    return ok || ds_json_bad("cells", "rows of an exact number and integers within their limits");
}

int ds_read_start(arf_t res, const json_t *object) {
    return (ds_read_dyadic(res, json_object_get(object, "start")) ||
            ds_json_bad("start", "an exact number such as \"3*2^-20\"")) &&
           (json_is_array(json_object_get(object, "cells")) || ds_json_bad("cells", "a list"));
}

static json_t *partition_json(const ds_partition *partition) {
    if (!partition->present)
        return json_null();
    json_t *cells = json_array();
    for (slong i = 0; i < partition->count; i++)
        json_array_append_new(cells, ds_row_json(&partition->cells[i].right,
                                                 partition->cells[i].resolution,
                                                 (slong[]){partition->cells[i].formula}, 1));
    return json_pack("{s:i,s:b,s:o,s:o,s:o}", "logs", partition->method.logs, "envelope",
                     partition->method.envelope, "drop", ds_drop_json(partition->method.drop),
                     "start", ds_string_json(ds_dyadic_text(&partition->start)), "cells", cells);
}

static int read_partition(ds_partition *partition, ds_pool *pool, const json_t *object) {
    if (json_is_null(object))
        return 1;
    const json_t *cells = json_object_get(object, "cells");
    slong number = 0;
    int ok = ds_read_count(&number, object, "logs", DS_MAX_LOGS) &&
             ds_read_drop(&partition->method.drop, pool, json_object_get(object, "drop")) &&
             ds_read_start(&partition->start, object);
    partition->present = 1;
    partition->method.logs = (int)number;
    partition->method.envelope = json_is_true(json_object_get(object, "envelope"));
    for (size_t i = 0; ok && i < json_array_size(cells); i++) {
        ds_cell *cell = ds_partition_append(partition);
        ok = ds_read_row(&cell->right, &cell->resolution, &number, (slong[]){1}, 1,
                         json_array_get(cells, i));
        cell->formula = (int)number;
    }
    return ok;
}

static void write_proxy(json_t *stretch, ds_proxy_plan proxy) {
    const ds_expr parts[] = {proxy.anchor, proxy.square, proxy.cofactor};
    static const char *const keys[] = {"anchor", "square", "cofactor"};
    for (int i = 0; i < 3; i++)
        if (parts[i])
            json_object_set_new(stretch, keys[i], ds_constant_json(parts[i]));
}

static int read_function(ds_expr *res, ds_pool *pool, const json_t *object, const char *key) {
    if (!json_object_get(object, key))
        return 1;
    ds_text text;
    int ok = ds_json_accepted(
        key, ds_parse_text(&text, pool, ds_json_text(object, key), DS_AS_FUNCTION));
    *res = ok ? ds_runnable(pool, text.side[0]) : NULL;
    ds_text_clear(&text);
    return ok;
}

static int read_proxy(ds_proxy_plan *res, ds_pool *pool, const json_t *stretch) {
    return ds_read_constant(&res->anchor, pool, stretch, "anchor") &&
           read_function(&res->square, pool, stretch, "square") &&
           read_function(&res->cofactor, pool, stretch, "cofactor");
}

json_t *ds_signs_json(const ds_sign_plan *plan) {
    json_t *stretches = json_array();
    for (slong i = 0; i < plan->count; i++) {
        json_t *stretch =
            json_pack("{s:o}", "right",
                      ds_constant_json(i + 1 < plan->count ? plan->stretches[i].right : NULL));
        write_proxy(stretch, plan->stretches[i].proxy);
        for (int k = 0; k < 3; k++)
            json_object_set_new(stretch, partition_keys[k],
                                partition_json(plan->stretches[i].partition + k));
        json_array_append_new(stretches, stretch);
    }
    return json_pack("{s:b,s:o}", "periodic", plan->periodic, "stretches", stretches);
}

int ds_read_signs(ds_sign_plan *res, ds_pool *pool, const json_t *object) {
    const json_t *stretches = json_object_get(object, "stretches");
    size_t count = json_array_size(stretches);
    int ok = (count > 0 && count <= DS_MAX_STRETCHES) ||
             ds_json_bad("stretches", "a list of 1 to 20000 entries");
    res->periodic = json_is_true(json_object_get(object, "periodic"));
    for (size_t i = 0; ok && i < count; i++) {
        const json_t *entry = json_array_get(stretches, i);
        ds_stretch_plan *stretch = ds_sign_plan_append(res);
        ok = ds_read_constant(&stretch->right, pool, entry, "right") &&
             read_proxy(&stretch->proxy, pool, entry);
        for (int k = 0; ok && k < 3; k++)
            ok = read_partition(stretch->partition + k, pool,
                                json_object_get(entry, partition_keys[k]));
    }
    return ok;
}
