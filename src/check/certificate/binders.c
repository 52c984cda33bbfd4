#include "check/certificate/binders.h"

#include "check/binders/book.h"
#include "check/certificate/plans.h"
#include "check/certificate/sums.h"
#include "core/base/memory.h"
#include "core/base/text.h"
#include "core/text/parse.h"

enum { MAX_ENTRIES = 20000 };

#define COUNT(type, name, least, most)                                                             \
    { #name, DS_FIELD_COUNT, offsetof(type, name), least, most }

static const ds_field
    strip_fields[] = {{"right", DS_FIELD_DYADIC, offsetof(ds_strip, right), 0, 0},
                      COUNT(ds_strip, rho, 2, DS_MAX_RHO),
                      COUNT(ds_strip, columns, 0, DS_MAX_COLUMN_BITS),
                      COUNT(ds_strip, expanded, 0, 1),
                      {.key = NULL}},
    side_fields[] = {{"centre", DS_FIELD_DYADIC, offsetof(ds_rectangle, centre), 0, 0},
                     {"across", DS_FIELD_BOUND, offsetof(ds_rectangle, across), 0, 0},
                     {"up", DS_FIELD_BOUND, offsetof(ds_rectangle, up), 0, 0},
                     {.key = NULL}},
    patch_fields[] = {COUNT(ds_patch_plan, bits, 0, DS_MAX_PATCH_BITS),
                      {"size", DS_FIELD_BOUND, offsetof(ds_patch_plan, size), 0, 0},
                      COUNT(ds_patch_plan, head, 0, DS_MAX_HEAD),
                      COUNT(ds_patch_plan, waves, 0, 1),
                      COUNT(ds_patch_plan, crude, 0, 1),
                      COUNT(ds_patch_plan, anchored, 0, 1),
                      {"anchor", DS_FIELD_DYADIC, offsetof(ds_patch_plan, anchor), 0, 0},
                      {.key = NULL}},
    constant_fields[] = {COUNT(ds_constant_plan, bits, 0, DS_MAX_CONSTANT_BITS),
                         {"aim", DS_FIELD_BOUND, offsetof(ds_constant_plan, aim), 0, 0},
                         {.key = NULL}};

static const char *const stretch_keys[] = {"lower", "upper", "bulk", "vertical"};

static json_t *patch_json(const ds_patch_plan *plan, int arity) {
    json_t *box = json_array(), *res = ds_with_fields(json_object(), plan, patch_fields);
    for (int i = 0; i < arity; i++)
        json_array_append_new(box, ds_with_fields(json_object(), plan->box + i, side_fields));
    for (int k = 0; k < DS_STRETCH_KINDS; k++) {
        json_t *rows = json_array();
        for (slong i = 0; i < plan->strip_count[k]; i++)
            json_array_append_new(rows, ds_row_json(plan->strips[k] + i, strip_fields));
        res = ds_json_with(res, stretch_keys[k], rows);
    }
    return ds_json_with(res, "box", box);
}

static json_t *constant_json(const ds_constant_plan *plan, ds_expr binder) {
    json_t *res = ds_with_fields(json_object(), plan, constant_fields);
    if (binder->n != DS_INTEGRAL)
        return ds_json_with(res, "sum", ds_sum_plan_json(&plan->sum));
    return ds_json_with(res, "integral", ds_part_json(&plan->integral));
}

static json_t *entry_json(const ds_entry *entry) {
    json_t *plans = json_array();
    for (slong i = 0; i < entry->patch_count; i++)
        if (entry->patches[i]->state != DS_FAILED)
            json_array_append_new(plans, patch_json(&entry->patches[i]->plan, entry->family.arity));
    for (slong i = 0; i < entry->constant_count; i++)
        json_array_append_new(plans, constant_json(entry->constants[i], &entry->family.node));
    return json_pack("{s:s,s:o}", "of", entry->key, "plans", plans);
}

/* Inner binders come first, since the plan of an outer one may mention them. */
json_t *ds_with_binders(json_t *body, const desinc_options *options) {
    ds_book *book = (ds_book *)options->valuer;
    if (!book || book->count == 0)
        return body;
    json_t *list = json_array();
    pthread_mutex_lock(&book->lock);
    for (int depth = 0; depth < DS_MAX_BINDERS; depth++)
        for (ds_entry **e = book->entries; e < book->entries + book->count; e++)
            if ((*e)->family.pool && (*e)->family.node.body->binders == depth)
                json_array_append_new(list, entry_json(*e));
    pthread_mutex_unlock(&book->lock);
    return ds_json_with(body, "binders", list);
}

static int read_strips(ds_patch_plan *res, int k, const json_t *rows) {
    int ok = (json_is_array(rows) && json_array_size(rows) <= DS_MAX_STRIPS) ||
             ds_json_bad(stretch_keys[k], "a list within the limit on panels");
    for (size_t i = 0; ok && i < json_array_size(rows); i++) {
        res->strips[k] = ds_grow(res->strips[k], res->strip_count + k, sizeof(ds_strip));
        ok = ds_read_row(res->strips[k] + i, strip_fields, json_array_get(rows, i));
    }
    return ok;
}

static int read_patch(ds_patch_plan *res, const json_t *object) {
    const json_t *box = json_object_get(object, "box");
    int ok = ds_read_fields(res, patch_fields, NULL, object);
    for (size_t i = 0; ok && i < FLINT_MIN(json_array_size(box), DS_KIDS); i++)
        ok = ds_read_fields(res->box + i, side_fields, NULL, json_array_get(box, i));
    for (int k = 0; ok && k < DS_STRETCH_KINDS; k++)
        ok = read_strips(res, k, json_object_get(object, stretch_keys[k]));
    return ok;
}

/* It joins the entry only once it is whole, since reading it may ask for a binder's value. */
static int read_constant(ds_entry *entry, ds_pool *pool, const json_t *object) {
    ds_constant_plan plan = {.bits = 0};
    const json_t *sum = json_object_get(object, "sum");
    int ok = ds_read_fields(&plan, constant_fields, NULL, object) &&
             (sum ? ds_read_sum_plan(&plan.sum, pool, sum)
                  : ds_read_part(&plan.integral, pool, json_object_get(object, "integral")));
    *ds_entry_add_constant(entry) = plan;
    ds_meter_extend(ok ? ds_effort_for_bits(plan.bits) : 0);
    return ok;
}

static int read_entry(ds_book *book, const json_t *object) {
    const json_t *plans = json_object_get(object, "plans");
    if (!ds_json_text(object, "of") || !json_is_array(plans))
        return ds_json_bad("binders", "a list of objects with \"of\" and \"plans\"");
    ds_entry *entry = ds_book_add_entry(book, ds_copy(ds_json_text(object, "of")));
    int ok = json_array_size(plans) <= (size_t)(DS_MAX_PATCHES - book->patch_count) ||
             ds_json_bad("plans", "within the limit on their number");
    for (size_t i = 0; ok && i < json_array_size(plans); i++) {
        const json_t *plan = json_array_get(plans, i);
        ok = json_object_get(plan, "box") ? read_patch(&ds_entry_add_patch(book, entry)->plan, plan)
                                          : read_constant(entry, book->pool, plan);
    }
    return ok;
}

int ds_read_binders(desinc_options *options, const json_t *body) {
    const json_t *list = json_object_get(body, "binders");
    ds_book *book = list ? ds_book_new(NULL, options->effort) : NULL;
    ds_meter_set_valuer(options->valuer = book ? &book->valuer : NULL);
    int ok = !list || (json_is_array(list) && json_array_size(list) <= MAX_ENTRIES) ||
             ds_json_bad("binders", "a list within the limit on its length");
    for (size_t i = 0; ok && book && i < json_array_size(list); i++)
        ok = read_entry(book, json_array_get(list, i));
    return ok;
}
