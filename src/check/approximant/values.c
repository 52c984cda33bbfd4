#include "check/approximant/values.h"

#include <assert.h>

#include "check/maps/samples.h"
#include "core/base/box.h"
#include "core/base/status.h"
#include "core/eval/constant.h"

/* The last node on a side at which the majorant, which falls outward, exceeds 2^-accuracy. */
static slong last_needed(const ds_piece *p, const ds_theorem *theorem, int side, slong accuracy) {
    slong low = 0, high = side ? p->plan.N : p->plan.M;
    arb_t x;
    mag_t size;
    arb_init(x);
    mag_init(size);
    while (theorem && low < high) {
        slong mid = (low + high) / 2;
        arb_mul_si(x, &p->h->value, mid + 1, DS_CONSTANT_PREC);
        ds_theorem_majorant(size, theorem, side, x);
        if (mag_cmp_2exp_si(size, -accuracy) <= 0)
            high = mid;
        else
            low = mid + 1;
    }
    arb_clear(x);
    mag_clear(size);
    return high;
}

desinc_status ds_values_sample(arb_ptr res, const ds_piece *p, const ds_model *model,
                               const ds_theorem *theorem, slong accuracy) {
    for (slong i = 0; i < ds_piece_count(p); i++) {
        arb_zero(res + i);
        mag_set_ui_2exp_si(arb_radref(res + i), 1, -accuracy);
    }
    slong first = -last_needed(p, theorem, 0, accuracy),
          last = last_needed(p, theorem, 1, accuracy);
    return ds_samples(res + p->plan.M + first, NULL, model, p->plan.map, p->h, first,
                      last - first + 1, accuracy);
}

desinc_status ds_values_limit(arb_t res, const ds_model *model, int side, slong accuracy) {
    ds_expr limit = model->side[side].limit;
    slong size = ds_size_bits(arb_midref(&limit->value));
    ds_constant_eval(res, limit, accuracy + 8 + FLINT_MAX(0, FLINT_MIN(size, 1 << 18)));
    if (!arb_is_finite(res) || mag_cmp_2exp_si(arb_radref(res), -accuracy) > 0)
        return ds_fail(DESINC_UNDECIDED, "the limit of f at an end is too large to enclose");
    return DESINC_OK;
}

void ds_values_round(arb_t x, slong accuracy) {
    assert(mag_cmp_2exp_si(arb_radref(x), -accuracy - 2) <= 0);
    ds_round_absolute(x, accuracy + 2);
    mag_set_ui_2exp_si(arb_radref(x), 1, -accuracy);
}
