#include "check/certificate/plan.h"

#include "core/text/number.h"

int ds_read_contour(ds_plan *plan, const json_t *contour) {
    if (json_is_null(contour))
        return 1;
    const json_t *columns = json_object_get(contour, "columns");
    size_t count = json_array_size(columns);
    if (count == 0 || count > DS_MAX_COLUMNS)
        return ds_json_bad("contour", "null, or hold from 1 to 10000 columns");
    plan->count = (slong)count;
    plan->columns = flint_calloc(count, sizeof(ds_column));
    int ok = ds_read_bound(plan->aim, contour, "aim", 1);
    for (size_t i = 0; ok && i < count; i++) {
        const json_t *column = json_array_get(columns, i);
        slong formula = 0;
        ok = (i + 1 == count || ds_read_double(&plan->columns[i].right, column, "right")) &&
             ds_read_double(&plan->columns[i].height, column, "height") &&
             ds_read_count(&formula, column, "formula", DS_MAX_FORMULAS);
        plan->columns[i].formula = (int)formula;
    }
    return ok;
}

json_t *ds_contour_json(const ds_plan *plan) {
    if (plan->count == 0)
        return json_null();
    json_t *columns = json_array();
    for (slong i = 0; i < plan->count; i++) {
        const ds_column *c = plan->columns + i;
        json_t *right =
            i + 1 < plan->count ? ds_string_json(ds_double_text(c->right)) : json_null();
        json_array_append_new(columns, json_pack("{s:o,s:o,s:i}", "right", right, "height",
                                                 ds_string_json(ds_double_text(c->height)),
                                                 "formula", c->formula));
    }
    return json_pack("{s:o,s:o}", "aim", ds_bound_json(plan->aim), "columns", columns);
}
