#include "search/floats/rest.h"

#include "core/eval/remainder.h"

/* How many times as wide a stand-in may be, so that halving a box still sharpens what cancels. */
enum { SLACK = 16 };

static double width(const ds_fbox *y) {
    return y->rad[0] + y->rad[1];
}

static int stands_for(const ds_fbox *outer, const ds_fbox *inner) {
    int inside = outer->exponent == inner->exponent && width(outer) <= 2 * SLACK * width(inner);
    for (int i = 0; i < 2; i++)
        inside &= fabs(inner->mid[i] - outer->mid[i]) + inner->rad[i] <= outer->rad[i];
    return inside;
}

int ds_frest_recall(ds_fbox *res, const ds_frest *memory, ds_expr node, const ds_fbox *y,
                    int only_domain) {
    for (slong i = 0; i < FLINT_MIN(memory->count, DS_REST_MEMORY); i++)
        if (stands_for(memory->argument + i, y)) {
            *res = memory->value[i];
            return 1;
        }
    if (!only_domain && !ds_fbox_is_below(y, 0.125))
        return 0;
    acb_ptr ball = _acb_vec_init(2);
    ds_fbox_get_acb(ball, y);
    ds_asymptotic_box(ball + 1, node, ball);
    ds_fbox_set_acb(res, ball + 1);
    _acb_vec_clear(ball, 2);
    return only_domain ? ds_fbox_is_finite(res) : ds_fbox_is_below(res, 4);
}

ds_fbox ds_frest_widened(const ds_fbox *y) {
    ds_fbox res = *y;
    double margin = fmin((fabs(y->mid[0]) + fabs(y->mid[1])) / 16, SLACK * width(y) / 2);
    for (int i = 0; i < 2; i++)
        res.rad[i] = FLINT_MAX(1.125 * y->rad[i], margin);
    return res;
}

int ds_frest_keep(ds_frest *memory, const ds_fbox *y, const ds_fbox *value) {
    if (!(width(value) < fabs(value->mid[0]) + fabs(value->mid[1])))
        return 0;
    memory->argument[memory->count % DS_REST_MEMORY] = *y;
    memory->value[memory->count++ % DS_REST_MEMORY] = *value;
    return 1;
}
