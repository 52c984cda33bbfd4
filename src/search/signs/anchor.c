#include "search/signs/anchor.h"

#include "core/eval/constant.h"
#include "search/signs/numbers.h"

enum { PROBES = 3, PROBE_BITS = 128, MOST_PROBE_BITS = 512 };

/* Inside the stretch, at no point where a formula is likely to be special. */
static ds_expr probe(ds_pool *pool, const ds_expr end[2], int k) {
    static const slong share[PROBES] = {29, 7, 53}, step[PROBES] = {37, 163, -83};
    if (end[0] && end[1])
        return ds_add(pool, end[0],
                      ds_mul(pool, ds_fraction(pool, share[k], 61), ds_sub(pool, end[1], end[0])));
    if (!end[0] && !end[1])
        return ds_fraction(pool, step[k], 61);
    ds_expr distance = ds_fraction(pool, FLINT_ABS(step[k]), 61);
    return end[0] ? ds_add(pool, end[0], distance) : ds_sub(pool, end[1], distance);
}

static int seems_nil(const ds_sign_request *request, ds_expr point) {
    ds_evaluator *x = ds_evaluator_of(request->evaluators, request->subject.x);
    arb_t value;
    arb_init(value);
    int nil = 1;
    for (slong prec = PROBE_BITS; nil && prec <= MOST_PROBE_BITS; prec *= 4) {
        ds_constant_run(value, point, prec);
        nil = ds_eval_real(value, request->evaluators, x, value, DS_ANALYTIC, prec) &&
              arb_contains_zero(value);
    }
    arb_clear(value);
    return nil;
}

/* A short rational close to the point, which keeps the constants at the anchor small. */
static ds_expr shortened(ds_pool *pool, const ds_expr end[2], ds_expr point) {
    ds_expr res = point->op == DS_RATIONAL ? point : ds_decimal(pool, &point->value, 3);
    return res && ds_is_before(pool, end[0], res) && ds_is_before(pool, res, end[1]) ? res : point;
}

static ds_expr try_anchor(ds_expr *anchor, const ds_sign_request *request, const ds_expr end[2],
                          ds_expr point) {
    *anchor = point;
    return ds_proxy(request->evaluators->pool, &request->subject, end,
                    (ds_proxy_plan){.anchor = point});
}

/* Special functions have exact values at these, if anywhere. */
static ds_expr try_simple(ds_expr *anchor, const ds_sign_request *request, const ds_expr end[2]) {
    static const slong halves[] = {0, 2, 1, -2};
    ds_expr res = NULL;
    for (size_t k = 0; !res && k < sizeof halves / sizeof *halves; k++) {
        ds_expr point = ds_fraction(request->evaluators->pool, halves[k], 2);
        res = seems_nil(request, point) ? try_anchor(anchor, request, end, point) : NULL;
    }
    return res;
}

ds_expr ds_find_anchor(ds_expr *anchor, const ds_sign_request *request, const ds_expr end[2],
                       ds_expr hint) {
    ds_pool *pool = request->evaluators->pool;
    for (int k = 0; !request->subject.opaque && k < (hint ? 1 : PROBES); k++) {
        ds_expr point = hint ? hint : probe(pool, end, k);
        if (!ds_is_defined(point) || !seems_nil(request, point))
            continue;
        ds_expr res = try_anchor(anchor, request, end, shortened(pool, end, point));
        return res ? res : try_simple(anchor, request, end);
    }
    return NULL;
}
