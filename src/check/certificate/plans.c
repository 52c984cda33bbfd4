#include "check/certificate/plans.h"

#include <string.h>

#include "core/asymptotics/limit.h"
#include "desinc/options.h"

enum { MAX_DEPTH = 64 };

/* The plan of a series or of a trapezoidal sum. */

static const ds_field plan_fields[] = {
    {"map", DS_FIELD_MAP, offsetof(ds_plan, map), 0, 0},
    {"shift", DS_FIELD_TEXT, offsetof(ds_plan, shift), 0, 0},
    {"scale", DS_FIELD_TEXT, offsetof(ds_plan, scale), 0, 0},
    {"h", DS_FIELD_TEXT, offsetof(ds_plan, h), 0, 0},
    {"M", DS_FIELD_COUNT, offsetof(ds_plan, M), 0, DESINC_MAX_SAMPLES},
    {"N", DS_FIELD_COUNT, offsetof(ds_plan, N), 0, DESINC_MAX_SAMPLES},
    {"removable", DS_FIELD_STRINGS, offsetof(ds_plan, removable), 0, DS_MAX_REMOVABLE},
    {0}};

static const ds_field contour_fields[] = {{"aim", DS_FIELD_BOUND, offsetof(ds_plan, aim), 0, 0},
                                          {0}};

static const ds_field column_fields[] = {
    {"right", DS_FIELD_DOUBLE, offsetof(ds_column, right), 0, 0},
    {"height", DS_FIELD_DOUBLE, offsetof(ds_column, height), 0, 0},
    {"formula", DS_FIELD_INT, offsetof(ds_column, formula), 0, DS_MAX_FORMULAS},
    {0}};

/* The last of a list of columns or stretches has no "right", which is the table's first field. */
static const ds_field *fields_at(const ds_field *fields, slong i, slong count) {
    return i + 1 < count ? fields : fields + 1;
}

static json_t *entry_json(const void *x, const ds_field *fields, slong i, slong count) {
    return ds_with_fields(json_pack("{s:n}", "right"), x, fields_at(fields, i, count));
}

static int read_contour(ds_plan *res, const json_t *contour) {
    const json_t *columns = json_object_get(contour, "columns");
    size_t count = json_array_size(columns);
    if (count == 0 || count > DS_MAX_COLUMNS)
        return ds_json_bad("contour", "null, or hold from 1 to 10000 columns");
    res->count = (slong)count;
    res->columns = flint_calloc(count, sizeof(ds_column));
    int ok = ds_read_fields(res, contour_fields, NULL, contour);
    for (slong i = 0; ok && i < res->count; i++)
        ok = ds_read_fields(res->columns + i, fields_at(column_fields, i, res->count), NULL,
                            json_array_get(columns, (size_t)i));
    return ok;
}

static json_t *contour_json(const ds_plan *plan) {
    json_t *columns = json_array();
    for (slong i = 0; i < plan->count; i++)
        json_array_append_new(columns,
                              entry_json(plan->columns + i, column_fields, i, plan->count));
    return ds_json_with(ds_with_fields(json_object(), plan, contour_fields), "columns", columns);
}

int ds_read_plan(ds_plan *res, const json_t *object) {
    const json_t *contour = json_object_get(object, "contour");
    return ds_read_fields(res, plan_fields, NULL, object) &&
           (json_is_null(contour) || read_contour(res, contour));
}

json_t *ds_with_plan(json_t *object, const ds_plan *plan) {
    return ds_json_with(ds_with_fields(object, plan, plan_fields), "contour",
                        plan->count ? contour_json(plan) : json_null());
}

/* A plan of signs. */

static const char *const partition_keys[] = {"left_end", "right_end", "middle"};

static const ds_field signs_fields[] = {
    {"periodic", DS_FIELD_FLAG, offsetof(ds_sign_plan, periodic), 0, 0}, {0}};

static const ds_field stretch_fields[] = {
    {"right", DS_FIELD_CONSTANT, offsetof(ds_stretch_plan, right), 0, 0}, {0}};

static const ds_field proxy_fields[] = {
    {"anchor", DS_FIELD_CONSTANT, offsetof(ds_proxy_plan, anchor), 0, 0},
    {"square", DS_FIELD_FUNCTION, offsetof(ds_proxy_plan, square), 0, 0},
    {"cofactor", DS_FIELD_FUNCTION, offsetof(ds_proxy_plan, cofactor), 0, 0},
    {"envelope", DS_FIELD_FLAG, offsetof(ds_proxy_plan, envelope), 0, 0},
    {0}};

static const ds_field partition_fields[] = {
    {"logs", DS_FIELD_INT, offsetof(ds_partition, method.logs), 0, DS_MAX_LOGS},
    {"envelope", DS_FIELD_FLAG, offsetof(ds_partition, method.envelope), 0, 0},
    {"drop", DS_FIELD_DROP, offsetof(ds_partition, method.drop), 0, 0},
    {"start", DS_FIELD_DYADIC, offsetof(ds_partition, start), 0, 0},
    {0}};

static const ds_field cell_fields[] = {
    {"right", DS_FIELD_DYADIC, offsetof(ds_cell, right), 0, 0},
    {"points", DS_FIELD_COUNT, offsetof(ds_cell, resolution.points), 0, DS_MAX_POINTS},
    {"reach", DS_FIELD_COUNT, offsetof(ds_cell, resolution.reach), DS_ABOUT_RIGHT, DS_MAX_REACH},
    {"prec", DS_FIELD_COUNT, offsetof(ds_cell, resolution.prec), 2, DS_MAX_CELL_PREC},
    {"formula", DS_FIELD_INT, offsetof(ds_cell, formula), 0, 1},
    {0}};

static int is_list(const json_t *cells) {
    return json_is_array(cells) || ds_json_bad("cells", "a list");
}

static int read_partition(ds_partition *res, ds_pool *pool, const json_t *object) {
    if (json_is_null(object))
        return 1;
    const json_t *cells = json_object_get(object, "cells");
    int ok = ds_read_fields(res, partition_fields, pool, object) && is_list(cells);
    res->present = 1;
    for (size_t i = 0; ok && i < json_array_size(cells); i++)
        ok = ds_read_row(ds_partition_append(res), cell_fields, json_array_get(cells, i));
    return ok;
}

static json_t *partition_json(const ds_partition *partition) {
    if (!partition->present)
        return json_null();
    json_t *cells = json_array();
    for (slong i = 0; i < partition->count; i++)
        json_array_append_new(cells, ds_row_json(partition->cells + i, cell_fields));
    return ds_json_with(ds_with_fields(json_object(), partition, partition_fields), "cells", cells);
}

int ds_read_signs(ds_sign_plan *res, ds_pool *pool, const json_t *object) {
    const json_t *stretches = json_object_get(object, "stretches");
    size_t count = json_array_size(stretches);
    if (count == 0 || count > DS_MAX_STRETCHES)
        return ds_json_bad("stretches", "a list of 1 to 20000 entries");
    int ok = ds_read_fields(res, signs_fields, pool, object);
    for (size_t i = 0; ok && i < count; i++) {
        const json_t *entry = json_array_get(stretches, i);
        ds_stretch_plan *stretch = ds_sign_plan_append(res);
        ok = ds_read_fields(stretch, stretch_fields, pool, entry) &&
             ds_read_fields(&stretch->proxy, proxy_fields, pool, json_object_get(entry, "proxy"));
        for (int k = 0; ok && k < 3; k++)
            ok = read_partition(stretch->partition + k, pool,
                                json_object_get(entry, partition_keys[k]));
    }
    return ok;
}

json_t *ds_signs_json(const ds_sign_plan *plan) {
    json_t *stretches = json_array();
    for (slong i = 0; i < plan->count; i++) {
        const ds_stretch_plan *stretch = plan->stretches + i;
        json_t *entry = entry_json(stretch, stretch_fields, i, plan->count);
        if (ds_has_proxy(stretch->proxy))
            entry = ds_json_with(entry, "proxy",
                                 ds_with_fields(json_object(), &stretch->proxy, proxy_fields));
        for (int k = 0; k < 3; k++)
            entry = ds_json_with(entry, partition_keys[k], partition_json(stretch->partition + k));
        json_array_append_new(stretches, entry);
    }
    return ds_json_with(ds_with_fields(json_object(), plan, signs_fields), "stretches", stretches);
}

/* The plan of an integral. A callback's majorant is never saved. */

static const char *const method_names[DS_METHODS] = {
    "panels",     "trapezoid",  "negligible", "pieces", "mirror",      "from-left",
    "from-right", "reciprocal", "exp",        "log",    "fold",        "drop",
    "waves",      "re-im",      "gather",     "power",  "bounded-exp", "even"};

static const ds_field kid_fields[] = {{"right", DS_FIELD_CONSTANT, offsetof(ds_part, right), 0, 0},
                                      {0}};

static const ds_field method_fields[DS_METHODS][4] = {
    [DS_PANELS] = {{"start", DS_FIELD_DYADIC, offsetof(ds_part, start), 0, 0}},
    [DS_DROP] = {{"drop", DS_FIELD_DROP, offsetof(ds_part, drop), 0, 0}},
    [DS_BY_POWER] = {{"side", DS_FIELD_COUNT, offsetof(ds_part, side), 0, 1}},
    [DS_WAVES] = {{"angle", DS_FIELD_COUNT, offsetof(ds_part, angle), 0, DS_MAX_ANGLE_BITS},
                  {"reach", DS_FIELD_COUNT, offsetof(ds_part, reach), 0, DS_MAX_RAY_BITS},
                  {"terms", DS_FIELD_COUNT, offsetof(ds_part, terms), 0, DS_MAX_TERMS}}};

static const ds_field panel_fields[] = {
    {"right", DS_FIELD_DYADIC, offsetof(ds_panel, right), 0, 0},
    {"points", DS_FIELD_COUNT, offsetof(ds_panel, resolution.points), 0, DS_MAX_POINTS},
    {"reach", DS_FIELD_COUNT, offsetof(ds_panel, resolution.reach), 0, DS_MAX_REACH},
    {"prec", DS_FIELD_COUNT, offsetof(ds_panel, resolution.prec), 2, DS_MAX_CELL_PREC},
    {"gauss", DS_FIELD_COUNT, offsetof(ds_panel, points), 0, DS_MAX_GAUSS},
    {"rho", DS_FIELD_COUNT, offsetof(ds_panel, rho), 0, DS_MAX_RHO},
    {"columns", DS_FIELD_COUNT, offsetof(ds_panel, columns), 0, DS_MAX_COLUMN_BITS},
    {0}};

static int read_method(ds_part_method *res, const char *name) {
    for (int i = 0; name && method_names[i]; i++)
        if (strcmp(name, method_names[i]) == 0) {
            *res = (ds_part_method)i;
            return 1;
        }
    return ds_json_bad("method", "the name of a method");
}

static int read_panels(ds_part *res, const json_t *cells) {
    int ok = is_list(cells);
    for (size_t i = 0; ok && i < json_array_size(cells); i++)
        ok = ds_read_row(ds_part_add_panel(res), panel_fields, json_array_get(cells, i));
    return ok;
}

static json_t *panels_json(const ds_part *part) {
    json_t *cells = json_array();
    for (slong i = 0; i < part->panel_count; i++)
        json_array_append_new(cells, ds_row_json(part->panels + i, panel_fields));
    return cells;
}

static int read_sum(ds_plan *res, ds_pool *pool, const json_t *object) {
    ds_expr h = NULL;
    return ds_read_plan(res, object) && ds_read_constant(&h, pool, object, "h") &&
           (arb_is_positive(&h->value) || ds_json_bad("h", "positive")) &&
           (res->count > 0 || ds_json_bad("contour", "given"));
}

/* What the part's method needs beyond its fields. */
static int read_rest(ds_part *res, ds_pool *pool, const json_t *object) {
    if (res->method == DS_PANELS)
        return read_panels(res, json_object_get(object, "cells"));
    if (res->method == DS_TRAPEZOID)
        return read_sum(&res->plan, pool, object);
    return res->method != DS_DROP || res->drop.part || ds_json_bad("drop", "given");
}

static int read_part(ds_part *res, ds_pool *pool, const json_t *object, int depth) {
    if (depth > MAX_DEPTH)
        return ds_json_bad("parts", "nested at most 64 deep");
    const json_t *kids = json_object_get(object, "parts");
    int ok = read_method(&res->method, ds_json_text(object, "method")) &&
             ds_read_fields(res, kid_fields, pool, object) &&
             ds_read_fields(res, method_fields[res->method], pool, object) &&
             read_rest(res, pool, object);
    for (size_t i = 0; ok && i < json_array_size(kids); i++)
        ok = read_part(ds_part_add_kid(res), pool, json_array_get(kids, i), depth + 1);
    return ok;
}

int ds_read_part(ds_part *res, ds_pool *pool, const json_t *object) {
    return read_part(res, pool, object, 0);
}

json_t *ds_part_json(const ds_part *part) {
    json_t *res = json_pack("{s:s}", "method", method_names[part->method]);
    if (part->right)
        res = ds_with_fields(res, part, kid_fields);
    res = ds_with_fields(res, part, method_fields[part->method]);
    if (part->method == DS_PANELS)
        res = ds_json_with(res, "cells", panels_json(part));
    if (part->method == DS_TRAPEZOID)
        res = ds_with_plan(res, &part->plan);
    if (part->kid_count == 0)
        return res;
    json_t *kids = json_array();
    for (slong i = 0; i < part->kid_count; i++)
        json_array_append_new(kids, ds_part_json(part->kids + i));
    return ds_json_with(res, "parts", kids);
}
