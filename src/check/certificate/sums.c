#include "check/certificate/sums.h"

#include "core/asymptotics/limit.h"
#include "core/base/memory.h"

static const ds_field plan_fields[] = {
    {"prec", DS_FIELD_COUNT, offsetof(ds_sum_plan, prec), 2, DS_MAX_SUM_PREC},
    {"aim", DS_FIELD_BOUND, offsetof(ds_sum_plan, aim), 0, 0},
    {0}};

static const ds_field segment_fields[] = {
    {"rule", DS_FIELD_INT, offsetof(ds_segment, method), 0, DS_SEGMENT_METHODS - 1},
    {"stop", DS_FIELD_CONSTANT, offsetof(ds_segment, stop), 0, 0},
    {"modulus", DS_FIELD_COUNT, offsetof(ds_segment, modulus), 1, DS_MAX_MODULUS},
    {"logs", DS_FIELD_INT, offsetof(ds_segment, logs), 0, DS_MAX_LOGS},
    {0}};

static const ds_field difference_fields[] = {
    {"terms", DS_FIELD_COUNT, offsetof(ds_segment, terms), 0, DS_MAX_TERMS},
    {"order", DS_FIELD_COUNT, offsetof(ds_segment, order), 2, DS_MAX_DIFFERENCES},
    {"radius", DS_FIELD_COUNT, offsetof(ds_segment, radius), 1, DS_MAX_RADIUS},
    {"spread", DS_FIELD_COUNT, offsetof(ds_segment, spread), 1, DS_FULL_SPREAD},
    {"in_log", DS_FIELD_FLAG, offsetof(ds_segment, in_log), 0, 0},
    {0}};

static const ds_field cut_fields[] = {{"at", DS_FIELD_CONSTANT, 0, 0, 0}, {0}};

static int read_differences(ds_segment *res, ds_pool *pool, const json_t *object) {
    const json_t *cuts = json_object_get(object, "cuts");
    int ok = ds_read_fields(res, difference_fields, pool, object) &&
             ds_read_part(&res->integral, pool, json_object_get(object, "integral"));
    for (size_t i = 0; ok && i < json_array_size(cuts); i++) {
        res->cuts = ds_grow(res->cuts, &res->cut_count, sizeof(ds_expr));
        ok = ds_read_constant(res->cuts + i, pool, json_array_get(cuts, i), "at") &&
             (res->cuts[i] || ds_json_bad("at", "a constant"));
    }
    return ok;
}

int ds_read_sum_plan(ds_sum_plan *res, ds_pool *pool, const json_t *object) {
    const json_t *segments = json_object_get(object, "segments");
    int ok = ds_read_fields(res, plan_fields, pool, object);
    for (size_t i = 0; ok && i < json_array_size(segments); i++) {
        const json_t *entry = json_array_get(segments, i);
        res->segments = ds_grow(res->segments, &res->count, sizeof(ds_segment));
        ds_segment *s = res->segments + i;
        ok = ds_read_fields(s, segment_fields, pool, entry) &&
             (s->method != DS_BY_DIFFERENCES || read_differences(s, pool, entry));
    }
    return ok;
}

static json_t *segment_json(const ds_segment *s) {
    json_t *res = ds_with_fields(json_object(), s, segment_fields);
    if (s->method != DS_BY_DIFFERENCES)
        return res;
    json_t *cuts = json_array();
    for (slong i = 0; i < s->cut_count; i++)
        json_array_append_new(cuts, ds_with_fields(json_object(), s->cuts + i, cut_fields));
    res = ds_json_with(ds_with_fields(res, s, difference_fields), "cuts", cuts);
    return ds_json_with(res, "integral", ds_part_json(&s->integral));
}

json_t *ds_sum_plan_json(const ds_sum_plan *plan) {
    json_t *segments = json_array();
    for (slong i = 0; i < plan->count; i++)
        json_array_append_new(segments, segment_json(plan->segments + i));
    return ds_json_with(ds_with_fields(json_object(), plan, plan_fields), "segments", segments);
}
