#include "check/certificate/parts.h"

#include <string.h>

#include "check/certificate/plan.h"
#include "check/certificate/signs.h"
#include "core/text/number.h"
#include "desinc/options.h"

enum { MAX_DEPTH = 64 };

/* A callback's majorant is never saved. */
static const char *const names[DS_MAJORANT] = {
    "panels",     "trapezoid", "negligible", "pieces", "mirror", "from-left", "from-right",
    "reciprocal", "exp",       "log",        "fold",   "drop",   "waves",     "re-im"};

static json_t *panels_json(const ds_part *part) {
    json_t *cells = json_array();
    for (slong i = 0; i < part->panel_count; i++) {
        const ds_panel *p = part->panels + i;
        json_array_append_new(cells, ds_row_json(&p->right, p->resolution,
                                                 (slong[]){p->points, p->rho, p->columns}, 3));
    }
    return json_pack("{s:o,s:o}", "start", ds_string_json(ds_dyadic_text(&part->start)), "cells",
                     cells);
}

static int read_panels(ds_part *res, const json_t *object) {
    static const slong most[] = {DS_MAX_GAUSS, DS_MAX_RHO, DS_MAX_COLUMN_BITS};
    const json_t *cells = json_object_get(object, "cells");
    int ok = ds_read_start(&res->start, object);
    for (size_t i = 0; ok && i < json_array_size(cells); i++) {
        ds_panel *p = ds_part_add_panel(res);
        slong more[3] = {0};
        ok = ds_read_row(&p->right, &p->resolution, more, most, 3, json_array_get(cells, i));
        p->points = more[0];
        p->rho = more[1];
        p->columns = more[2];
    }
    return ok;
}

static json_t *sum_json(const ds_plan *plan) {
    return json_pack(
        "{s:s,s:s,s:s,s:s,s:I,s:I,s:o,s:o}", "map", plan->map->name, "shift", plan->shift, "scale",
        plan->scale, "h", plan->h, "M", (json_int_t)plan->M, "N", (json_int_t)plan->N, "removable",
        ds_strings_json(plan->removable, DS_MAX_REMOVABLE), "contour", ds_contour_json(plan));
}

static int read_sum(ds_plan *plan, ds_pool *pool, const json_t *object) {
    const char *map = ds_json_text(object, "map");
    ds_expr h = NULL;
    return (map || ds_json_bad("map", "a string")) && (plan->map = ds_map_find(map)) &&
           ds_read_text(&plan->shift, object, "shift") &&
           ds_read_text(&plan->scale, object, "scale") && ds_read_text(&plan->h, object, "h") &&
           ds_read_constant(&h, pool, object, "h") &&
           (arb_is_positive(&h->value) || ds_json_bad("h", "positive")) &&
           ds_read_count(&plan->M, object, "M", DESINC_MAX_SAMPLES) &&
           ds_read_count(&plan->N, object, "N", DESINC_MAX_SAMPLES) &&
           ds_read_strings(plan->removable, object, "removable", DS_MAX_REMOVABLE) &&
           ds_read_contour(plan, json_object_get(object, "contour")) &&
           (plan->count > 0 || ds_json_bad("contour", "given"));
}

json_t *ds_part_json(const ds_part *part) {
    json_t *res = json_pack("{s:s}", "method", names[part->method]), *own = NULL;
    if (part->method == DS_PANELS)
        own = panels_json(part);
    else if (part->method == DS_TRAPEZOID)
        own = sum_json(&part->plan);
    else if (part->method == DS_DROP)
        own = json_pack("{s:o}", "drop", ds_drop_json(part->drop));
    else if (part->method == DS_WAVES)
        own = json_pack("{s:I,s:I,s:I}", "angle", (json_int_t)part->angle, "reach",
                        (json_int_t)part->reach, "terms", (json_int_t)part->terms);
    if (part->right)
        json_object_set_new(res, "right", ds_constant_json(part->right));
    json_object_update(res, own);
    json_decref(own);
    if (part->kid_count > 0) {
        json_t *kids = json_array();
        for (slong i = 0; i < part->kid_count; i++)
            json_array_append_new(kids, ds_part_json(part->kids + i));
        json_object_set_new(res, "parts", kids);
    }
    return res;
}

static int read_own(ds_part *res, ds_pool *pool, const json_t *object) {
    switch (res->method) {
    case DS_PANELS:
        return read_panels(res, object);
    case DS_TRAPEZOID:
        return read_sum(&res->plan, pool, object);
    case DS_DROP:
        return ds_read_drop(&res->drop, pool, json_object_get(object, "drop")) &&
               (res->drop.part || ds_json_bad("drop", "given"));
    case DS_WAVES:
        return ds_read_count(&res->angle, object, "angle", DS_MAX_ANGLE_BITS) &&
               ds_read_count(&res->reach, object, "reach", DS_MAX_RAY_BITS) &&
               ds_read_count(&res->terms, object, "terms", DS_MAX_TERMS);
    default:
        return 1;
    }
}

static int read_part(ds_part *res, ds_pool *pool, const json_t *object, int depth) {
    const char *name = ds_json_text(object, "method");
    const json_t *kids = json_object_get(object, "parts");
    int method = 0;
    while (method < DS_MAJORANT && !(name && strcmp(name, names[method]) == 0))
        method++;
    if (method == DS_MAJORANT || depth > MAX_DEPTH)
        return depth > MAX_DEPTH ? ds_json_bad("parts", "nested at most 64 deep")
                                 : ds_json_bad("method", "the name of a method");
    res->method = (ds_part_method)method;
    int ok = ds_read_constant(&res->right, pool, object, "right") && read_own(res, pool, object);
    for (size_t i = 0; ok && i < json_array_size(kids); i++)
        ok = read_part(ds_part_add_kid(res), pool, json_array_get(kids, i), depth + 1);
    return ok;
}

int ds_read_part(ds_part *res, ds_pool *pool, const json_t *object) {
    return read_part(res, pool, object, 0);
}
