#include "check/approximant/formula.h"

#include "check/approximant/sum.h"
#include "core/asymptotics/limit.h"
#include "core/asymptotics/value.h"
#include "core/base/memory.h"
#include "core/base/status.h"
#include "core/eval/constant.h"
#include "core/expr/rewrite.h"
#include "core/text/number.h"

enum { GUARD_BITS = 32, MAX_WEIGHT_PREC = 1 << 18, MAX_COSTLY_PREC = 1 << 13 };

static void weight_on(arb_t res, const ds_piece *p, const arb_t t) {
    slong most = p->prec + (p->weight->node->costly ? MAX_COSTLY_PREC : MAX_WEIGHT_PREC);
    if (!arb_is_exact(t))
        most = FLINT_MIN(most, 4 * (p->prec + GUARD_BITS) + 4 * arb_bits(t));
    for (slong prec = p->prec + GUARD_BITS;; prec *= 4) {
        desinc_function_eval(res, p->weight, t, prec);
        if ((arb_is_finite(res) && arb_rel_accuracy_bits(res) >= p->prec) || 4 * prec > most)
            return;
    }
}

void ds_weigh(arb_t res, const ds_piece *p, const arb_t t) {
    if (!p->weight)
        return;
    arb_t weight;
    arb_init(weight);
    weight_on(weight, p, t);
    arb_mul(res, res, weight, p->prec + 8);
    arb_clear(weight);
}

/* A query comes with no options, so it gets the default effort. */
static ds_point_value value_at(ds_pool *pool, const desinc_function *f, ds_expr point,
                               ds_sides sides) {
    ds_meter meter;
    ds_options_meter(&meter, NULL);
    meter.valuer = f->valuer;
    ds_point_value res = ds_value_at(pool, f->as_typed, point, sides);
    ds_meter_close(&meter, DESINC_OK);
    return res;
}

static ds_expr limit_at(ds_pool *pool, const desinc_function *f, ds_end end) {
    ds_meter meter;
    ds_options_meter(&meter, NULL);
    meter.valuer = f->valuer;
    ds_expr res = ds_limit_at(pool, ds_import(pool, f->node), end).value;
    ds_meter_close(&meter, DESINC_OK);
    return res;
}

desinc_status ds_weigh_query(arb_t res, const ds_piece *p, ds_query *q, int end) {
    if (!p->weight)
        return DESINC_OK;
    arb_t weight;
    arb_init(weight);
    arb_indeterminate(weight);
    if (end < 0)
        weight_on(weight, p, q->ball);
    /* Only an exact constant can show a weight to be 0. */
    if (q->is_point && (!arb_is_finite(weight) || arb_contains_zero(weight))) {
        ds_pool *pool = ds_pool_new();
        ds_expr point = q->infinite[0] ? NULL : ds_import(pool, ds_query_end(q, 0));
        ds_expr value = end < 0 ? value_at(pool, p->weight, point, DS_FROM_BOTH_SIDES).value
                                : limit_at(pool, p->weight, (ds_end){point, end});
        if (value && (end >= 0 || ds_equals_si(value, 0) || !arb_is_finite(weight)))
            ds_constant_eval(weight, value, p->prec + 8);
        ds_pool_free(pool);
    }
    arb_mul(res, res, weight, p->prec + 8);
    int finite = arb_is_finite(weight);
    arb_clear(weight);
    if (finite)
        return DESINC_OK;
    return ds_fail(DESINC_UNDECIDED, end < 0 ? "cannot bound f there"
                                             : "f is not seen to have a finite limit at this end");
}

static ds_expr point_after(const desinc_approx *a, slong i) {
    return a->pieces[FLINT_MAX(i, 0)].end[i >= 0];
}

static ds_point_value value_after(ds_pool *pool, const desinc_approx *a, slong i) {
    ds_sides sides =
        i < 0 ? DS_FROM_ABOVE : (i + 1 < a->count ? DS_FROM_BOTH_SIDES : DS_FROM_BELOW);
    return value_at(pool, a->f, point_after(a, i), sides);
}

ds_expr ds_cut_after(const desinc_approx *a, slong i) {
    ds_expr point = point_after(a, i);
    if (i >= 0 && i + 1 < a->count)
        return point;
    if (!point || !a->f || !(a->f->as_typed->jumps || a->f->node->binders) || ds_is_primitive(a))
        return NULL;
    ds_pool *pool = ds_pool_new();
    int may_jump = value_after(pool, a, i).may_jump;
    ds_pool_free(pool);
    return may_jump ? point : NULL;
}

const char *ds_cut_text(const desinc_approx *a, slong i) {
    return a->pieces[FLINT_MAX(i, 0)].span.end[i >= 0];
}

desinc_status ds_value_at_cut(arb_t res, const desinc_approx *a, slong i) {
    if (ds_is_primitive(a)) {
        ds_sum_at_end(res, a->pieces + i, 1, DS_ENCLOSURE, 0);
        return DESINC_OK;
    }
    ds_pool *pool = ds_pool_new();
    ds_expr value = value_after(pool, a, i).value;
    arb_indeterminate(res);
    if (value && ds_is_defined(value)) {
        slong size = ds_is_relative(a) ? 0 : arf_abs_bound_lt_2exp_si(arb_midref(&value->value));
        ds_constant_eval(res, value, a->prec + FLINT_MAX(0, FLINT_MIN(size, MAX_WEIGHT_PREC)));
    }
    ds_pool_free(pool);
    if (arb_is_finite(res))
        return DESINC_OK;
    return ds_fail(DESINC_UNDECIDED, "f is not seen to have a value at t = %.200s",
                   ds_cut_text(a, i));
}

/* The series has f's limit there, which a part that jumps may keep from being its value. */
static int is_hole(const desinc_approx *a, ds_expr point) {
    ds_pool *pool = a->f->pool;
    ds_point_value own = value_at(pool, a->f, point, DS_FROM_BOTH_SIDES);
    if (own.lacks_diff || !own.may_jump)
        return own.lacks_diff;
    ds_expr limit = limit_at(pool, a->f, (ds_end){point, 0});
    return !own.value || !limit || !ds_equals_si(ds_sub(pool, own.value, limit), 0);
}

void ds_find_holes(desinc_approx *a) {
    if (!a->f || !(a->f->as_typed->jumps || a->f->node->binders) || ds_is_primitive(a))
        return;
    for (const ds_piece *p = a->pieces; p < a->pieces + a->count; p++)
        for (int i = 0; i < DS_MAX_REMOVABLE && p->plan.removable[i]; i++) {
            ds_expr point = ds_number(a->f->pool, p->plan.removable[i]);
            if (ds_is_defined(point) && is_hole(a, point)) {
                a->holes = ds_grow(a->holes, &a->hole_count, sizeof(ds_expr));
                a->holes[a->hole_count - 1] = point;
            }
        }
}

int ds_is_near_hole(const desinc_approx *a, const arb_t t) {
    int near = 0;
    for (slong i = 0; i < a->hole_count; i++)
        near |= arb_overlaps(t, &a->holes[i]->value);
    return near;
}

desinc_status ds_check_holes(const desinc_approx *a, ds_query *q) {
    for (slong i = 0; i < a->hole_count; i++)
        if (ds_query_order(q, 0, a->holes[i]) != 1 && ds_query_order(q, 1, a->holes[i]) != -1)
            return ds_fail(DESINC_UNDECIDED,
                           "f is not seen to have its limit as a value there: it may jump, or a "
                           "function under diff may have no derivative");
    return DESINC_OK;
}
