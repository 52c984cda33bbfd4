#include "check/certificate/optima.h"

#include "check/certificate/bounds.h"
#include "check/certificate/fields.h"
#include "check/certificate/tree.h"
#include "core/expr/print.h"

static const ds_field bottom_field[] = {
    {"bottom", DS_FIELD_CONSTANT, offsetof(ds_optimum, bottom), 0, 0}, {0}};

json_t *ds_optimum_json(const desinc_answer *a, int end) {
    const ds_optimum *x = ds_optima_of(a)->end + end;
    json_t *at = json_object();
    for (int v = 0; v < ds_optima_of(a)->typed.declared; v++)
        at = ds_json_with(at, a->variable[v], ds_string_json(ds_print(x->at[v], NULL)));
    json_t *res = ds_json_with(ds_with_bounds(json_object(), a->values + end), "at", at);
    return ds_json_with(ds_with_fields(res, x, bottom_field), "tree",
                        x->bottom ? ds_tree_json(&x->root, 1) : json_null());
}

int ds_read_optimum(desinc_answer *a, int end, const json_t *object) {
    ds_optima *o = ds_optima_of(a);
    ds_optimum *x = o->end + end;
    int ok = ds_read_fields(x, bottom_field, a->pool, object);
    for (int v = 0; ok && v < o->typed.declared; v++) {
        const ds_field field[] = {{a->variable[v], DS_FIELD_FUNCTION, 0, 0, 0}, {0}};
        ok = ds_read_fields(x->at + v, field, a->pool, json_object_get(object, "at")) &&
             ((x->at[v] && x->at[v]->variables <= 1) ||
              ds_json_bad("at", "an object with a constant or a formula in t for each variable"));
    }
    return ok && (!x->bottom ||
                  ds_read_tree(&x->root, 1, &o->tree, a->pool, json_object_get(object, "tree")));
}
