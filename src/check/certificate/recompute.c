#include "check/certificate/recompute.h"

#include "check/approximant/primitive.h"
#include "check/approximant/sum.h"
#include "check/approximant/values.h"
#include "check/maps/samples.h"
#include "core/asymptotics/limit.h"
#include "core/base/status.h"
#include "core/eval/constant.h"

static desinc_status not_shown(const char *key, slong i) {
    return ds_fail(DESINC_UNDECIDED, "cannot show that entry %ld of \"%s\" holds the true value",
                   (long)i, key);
}

/* Takes the text over. */
static desinc_status is_false(const char *key, slong i, const char *what, char *text) {
    ds_set_message("entry %ld of \"%s\" is false: %s %s", (long)i, key, what, text);
    flint_free(text);
    return DESINC_REFUTED;
}

/* A bound may hold with any constants, so other ones than the model's are false only if f,
   with an absolute bound, is proved to end up too far from them. */
static desinc_status refute_limit(const ds_piece *p, const ds_model *model, int side) {
    int end = ds_frame_end(&p->frame, side);
    ds_expr limit =
        ds_limit_at(model->pool, ds_import(model->pool, model->f->node), (ds_end){p->end[end], end})
            .value;
    arb_t value, allowed;
    arb_init(value);
    arb_init(allowed);
    arb_indeterminate(value);
    if (limit && mag_is_zero(p->least) && !p->recipe.part)
        ds_constant_eval(value, limit, p->prec);
    ds_sum_at_end(allowed, p, end, DS_ENCLOSURE, 0);
    desinc_status status = arb_overlaps(value, allowed)
                               ? not_shown("limits", side)
                               : is_false("limits", side, "f tends to", arb_get_str(value, 20, 0));
    arb_clear(value);
    arb_clear(allowed);
    return status;
}

/* Where the stored ball does not hold `fresh`, which may be only a theorem's majorant. */
static desinc_status recheck_value(const ds_piece *p, const ds_model *model, slong i, arb_t fresh) {
    arb_srcptr stored = ds_series_samples(p->series) + i;
    desinc_status status =
        ds_samples(fresh, NULL, model, p->plan.map, p->h, i - p->plan.M, 1, p->accuracy + 8);
    if (status != DESINC_OK || arb_contains(stored, fresh))
        return status;
    for (int side = 0; side < 2; side++)
        arb_add_error_mag(fresh, arb_radref(p->limit[side]));
    return arb_overlaps(stored, fresh)
               ? not_shown("values", i)
               : is_false("values", i, "the true value is", arb_get_str(fresh, 20, 0));
}

desinc_status ds_recompute_values(const ds_piece *p, const ds_model *model,
                                  const ds_theorem *theorem) {
    slong count = ds_piece_count(p), accuracy = p->accuracy + 4;
    arb_ptr fresh = _arb_vec_init(count);
    desinc_status status = DESINC_OK;
    for (int side = 0; status == DESINC_OK && side < 2; side++) {
        status = ds_values_limit(fresh, model, side, accuracy + 2 + arb_bits(p->limit[side]));
        if (status == DESINC_OK && !arb_contains(p->limit[side], fresh))
            status = refute_limit(p, model, side);
    }
    if (status == DESINC_OK)
        status = ds_values_sample(fresh, p, model, theorem, accuracy);
    for (slong i = 0; status == DESINC_OK && i < count; i++)
        if (!arb_contains(ds_series_samples(p->series) + i, fresh + i))
            status = recheck_value(p, model, i, fresh + i);
    _arb_vec_clear(fresh, count);
    return status;
}

/* These numbers are defined by sums, and not by f: others might serve as well. */
desinc_status ds_recompute_primitive(arb_t start, const ds_piece *p, const ds_model *model) {
    slong len = ds_primitive_count(p), count = ds_piece_count(p);
    slong accuracy = p->accuracy + DS_CHAIN_BITS;
    arb_ptr sums = _arb_vec_init(len + count + 2), limits = sums + len, fresh = limits + 2;
    desinc_status status = ds_primitive_sums(sums, p, model, accuracy);
    if (status == DESINC_OK) {
        ds_primitive_samples(fresh, limits, p, sums, start, accuracy);
        arb_set(start, limits + ds_frame_end(&p->frame, 1));
    }
    for (int side = 0; status == DESINC_OK && side < 2; side++)
        if (!arb_contains(p->limit[side], limits + side))
            status = not_shown("limits", side);
    for (slong i = 0; status == DESINC_OK && i < count; i++)
        if (!arb_contains(ds_series_samples(p->series) + i, fresh + i))
            status = not_shown("values", i);
    _arb_vec_clear(sums, len + count + 2);
    return status;
}
