/* Weights, for a relative tolerance. See docs/derivations/relative.md. */
#include "search/approximant/stages.h"

#include <math.h>

#include "core/base/box.h"
#include "core/base/text.h"
#include "core/expr/print.h"
#include "core/text/number.h"
#include "search/approximant/monomials.h"
#include "search/approximant/scan.h"
#include "search/approximant/stages.h"
#include "search/contour/hints.h"

enum { MAX_ZEROS = 64, MAX_STEPS_IN_SIZE = 24 };

/* The logarithm of the most that a quotient's size may vary by on one piece. */
#define SPREAD 24.0

/* The quotient on a stretch of the grid: the logarithms of its least and greatest size. */
typedef struct {
    double low, high;
} sizes;

/* A quotient far from 1 in size gives a power of 10 to its weight. */
static void append_sized(ds_outline *res, const char *left, const char *right, ds_pool *pool,
                         ds_expr weight, double low, int scalable) {
    ds_sketch *s = ds_outline_append(res, left, right, NULL);
    double tens = scalable && fabs(low) > SPREAD ? round(low / M_LN10) : 0;
    if (tens != 0)
        weight = ds_mul(pool, ds_powi(pool, ds_integer(pool, 10), (slong)tens), weight);
    s->recipe.weight = ds_equals_si(weight, 1) ? NULL : ds_print(weight, NULL);
    double bits = (low - tens * M_LN10) / M_LN2 - 2;
    mag_set_ui_2exp_si(s->least, (ulong)(8 * exp2(bits - floor(bits))), (slong)floor(bits) - 3);
}

/* Cuts wherever the quotient has moved through all the sizes that one piece may have. */
static int by_sizes(ds_outline *res, const ds_span *span, const ds_scan *scan, ds_expr weight,
                    slong most, const desinc_function *f) {
    desinc_function *quotient =
        ds_function_like(f, ds_cancel(scan->pool, ds_import(scan->pool, f->node), weight));
    arb_t value;
    mag_t size;
    arb_init(value);
    mag_init(size);
    char *left = ds_copy(span->end[0]);
    sizes seen = {HUGE_VAL, -HUGE_VAL};
    double before = 0, last = 0;
    int ok = 1, sign = 0;
    double next = -scan->reach;
    while (ok && next <= scan->reach) {
        double l = next;
        next += fabs(l) < 8 ? 0.061 : 0.49;
        if (!ds_scan_value(value, scan, quotient, l, 28) || arb_contains_zero(value))
            continue;
        arb_get_mag_lower(size, value);
        double now = ds_log_of(size);
        ok = sign * arf_sgn(arb_midref(value)) >= 0 && fabs(now) < 1e11 &&
             (!sign || fabs(now - last) < SPREAD);
        if (ok && fmax(seen.high, now) - fmin(seen.low, now) > SPREAD) {
            char *cut = --most > 0 ? ds_scan_cut(scan, before, 1e-4) : NULL;
            if ((ok = cut != NULL))
                append_sized(res, left, cut, scan->pool, weight, seen.low, 1);
            flint_free(left);
            left = cut;
            seen = (sizes){last, last};
        }
        seen = (sizes){fmin(seen.low, now), fmax(seen.high, now)};
        sign = arf_sgn(arb_midref(value));
        before = l;
        last = now;
    }
    /* A constant in disguise cancels to every order, and f is then its own weight in effect. */
    ok = ok && (seen.high - seen.low > 1e-6 || quotient->node->constant || f->is_callback);
    if (ok && sign)
        append_sized(res, left, span->end[1], scan->pool, weight, seen.low, !f->is_callback);
    flint_free(left);
    arb_clear(value);
    mag_clear(size);
    desinc_function_free(quotient);
    return ok && sign;
}

static ds_expr weight_for(const ds_scan *scan, const desinc_function *f) {
    ds_pool *pool = scan->pool;
    if (f->is_callback)
        return ds_integer(pool, 1);
    ds_expr x = ds_import(pool, f->node), factors = ds_monomial_factors(pool, x);
    ds_expr ends = ds_leading_monomials(pool, ds_cancel(pool, x, factors), scan->end);
    ds_expr weight = ends ? ds_times(pool, factors, ends) : NULL;
    return weight && ds_is_printable(weight) ? weight : NULL;
}

/* f has no zero inside the span but those of its monomial factors. */
static int weigh_span(ds_outline *res, const ds_span *span, int may_cut, const desinc_function *f) {
    ds_scan scan = ds_scan_new(span);
    ds_expr weight = weight_for(&scan, f);
    int ok = weight && by_sizes(res, span, &scan, weight, may_cut ? MAX_STEPS_IN_SIZE : 1, f);
    if (!weight && may_cut && !scan.end[0] && !scan.end[1]) {
        /* Each end's monomial is simple on a half-line. */
        ds_hint hints[DS_MAX_HINTS];
        char *centre = ds_hints(hints, scan.pool, ds_import(scan.pool, f->node))
                           ? ds_print(hints[0].centre, NULL)
                           : ds_copy("0");
        ok = weigh_span(res, &(ds_span){{span->end[0], centre}}, 1, f) &&
             weigh_span(res, &(ds_span){{centre, span->end[1]}}, 1, f);
        flint_free(centre);
    }
    ds_pool_free(scan.pool);
    return ok;
}

int ds_outline_weigh(ds_outline *res, const ds_sketch *sketch, int may_cut, ds_brief *brief) {
    ds_outline between = {NULL, 0}, weighed = {NULL, 0};
    ds_pool *pool = ds_pool_new();
    ds_expr x = ds_quotient(pool, brief->f, &sketch->recipe);
    ds_expr rest = ds_cancel(pool, x, ds_monomial_factors(pool, x));
    desinc_function *f = ds_function_like(brief->f, x);
    /* The zeros of a function are breaks of its reciprocal. */
    ds_budget budget = brief->budget;
    double steps = budget.steps = fmin(budget.steps, DS_STEPS_PER_EFFORT / 12.0);
    if (!may_cut || ds_outline_breaks(&between, sketch, ds_powi(pool, rest, -1), MAX_ZEROS,
                                      &budget) != DESINC_OK)
        ds_outline_append(&between, sketch->span.end[0], sketch->span.end[1], NULL);
    ds_spend(&brief->budget, steps - budget.steps, 0);
    ds_pool_free(pool);
    int ok = 1;
    for (slong i = 0; ok && i < between.count; i++)
        ok = weigh_span(&weighed, &between.sketches[i].span, may_cut, f);
    for (slong i = 0; i < weighed.count; i++)
        weighed.sketches[i].recipe.branch = ds_copy(sketch->recipe.branch);
    if (ok)
        ds_outline_move(res, &weighed);
    desinc_function_free(f);
    ds_outline_clear(&between);
    ds_outline_clear(&weighed);
    return ok;
}
