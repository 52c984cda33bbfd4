#include "core/asymptotics/envelope.h"

#include "core/asymptotics/expansion.h"
#include "core/base/meter.h"
#include "core/expr/derivative.h"
#include "core/expr/rewrite.h"
#include "core/expr/zero.h"
#include "core/functions/elementary.h"

enum { MAX_WAVES = 4, MAX_SIZE = 2000, MAX_LINEAR_SIZE = 100000 };

static int is_wave(ds_expansion *e, ds_expr x) {
    ds_expr limit = NULL;
    return !x->constant &&
           (x->func == &ds_elementary[DS_SIN] || x->func == &ds_elementary[DS_COS]) &&
           ds_expansion_trend(e, &limit, x->kid[0]) == DS_GROWS;
}

/* The least value, -1 or 0, of a node whose largest is 1; or 1 for any other node. */
static int trough_of(ds_expansion *e, ds_expr x) {
    int folds = (x->op == DS_SELECT && x->n == DS_ABS) || (x->op == DS_POWI && x->n > 0);
    if (folds && is_wave(e, x->kid[0]))
        return x->op == DS_POWI && x->n % 2 ? -1 : 0;
    return is_wave(e, x) ? -1 : 1;
}

static int is_monotone_between(ds_pool *pool, ds_expr g, const ds_expr end[2]) {
    arb_t hull;
    arf_t low, high;
    arb_init(hull);
    arf_init(low);
    arf_init(high);
    arb_union(hull, &end[0]->value, &end[1]->value, DS_CONSTANT_PREC);
    arb_get_interval_arf(low, high, hull, DS_CONSTANT_PREC);
    int res = arb_is_finite(hull) && ds_is_monotone(pool, g, low, high, DS_CONSTANT_PREC);
    arb_clear(hull);
    arf_clear(low);
    arf_clear(high);
    return res;
}

/* Sets two constants that x stays between, if it is a wave, or a power or size of one. If `nested`
   is set, x may also be a monotone function of such a part. */
static int swings_between(ds_expr end[2], ds_expansion *e, ds_expr x, int nested) {
    int trough = trough_of(e, x), varying = x->kid[1] && !x->kid[1]->constant;
    end[0] = ds_integer(e->pool, trough);
    end[1] = ds_integer(e->pool, 1);
    if (trough < 1 || !nested || x->constant || ds_is_leaf(x) || !ds_is_ordinary(x) ||
        (varying && !x->kid[0]->constant) || !swings_between(end, e, x->kid[varying], 1))
        return trough < 1;
    ds_expr g = ds_exchange(e->pool, x, x->kid[varying], ds_var(e->pool));
    if (!is_monotone_between(e->pool, g, end))
        return 0;
    for (int i = 0; i < 2; i++)
        end[i] = ds_substitute(e->pool, g, end[i]);
    return 1;
}

/* The degree of x in the variables of the mask: 0, 1, or else 2 for anything that is not linear. */
static int degree_in(ds_expr x, ulong variables) {
    if (!(x->variables & variables))
        return ds_gave_up(x) ? 2 : 0;
    if (x->op == DS_VAR)
        return 1;
    if (!ds_is_arithmetic(x) || ds_is_past(x->size, MAX_LINEAR_SIZE))
        return 2;
    int first = degree_in(x->kid[0], variables);
    int second = x->kid[1] ? degree_in(x->kid[1], variables) : 0;
    if (x->op == DS_DIV)
        return second ? 2 : first;
    return x->op == DS_MUL ? FLINT_MIN(first + second, 2) : FLINT_MAX(first, second);
}

static int is_linear(const ds_abstraction *a) {
    ulong variables = 0;
    for (int k = 0; k < a->count; k++)
        variables |= a->variable[k]->variables;
    return degree_in(a->body, variables) < 2;
}

/* The outermost part of `part` that swings between two constants, and that x is linear in. */
static ds_expr linear_wave(ds_expr end[2], ds_expansion *e, ds_expr x, ds_expr part, int nested) {
    if (part->constant || ds_is_past(part->size, MAX_SIZE))
        return NULL;
    if (swings_between(end, e, part, nested)) {
        ds_abstraction a = ds_abstract(e->pool, x, &part, 1);
        if (is_linear(&a))
            return part;
    }
    ds_expr res = NULL;
    for (int i = 0; !res && ds_is_arithmetic(part) && i < 2 && part->kid[i]; i++)
        res = linear_wave(end, e, x, part->kid[i], nested);
    return res;
}

/* c + a cos + b sin >= c - sqrt(a^2 + b^2); NULL unless x has that form. */
static ds_expr below_pair(ds_pool *pool, ds_expr x, ds_expr wave) {
    const ds_func *other = &ds_elementary[wave->func == &ds_elementary[DS_SIN] ? DS_COS : DS_SIN];
    ds_expr pair[] = {wave, ds_call(pool, other, NULL, wave->kid[0])}, zero = ds_integer(pool, 0);
    ds_abstraction P = ds_abstract(pool, x, pair, 2);
    if (!is_linear(&P) || !(P.body->variables & P.variable[1]->variables))
        return NULL;
    ds_expr a = ds_derivative(pool, P.body, P.variable[0]),
            b = ds_derivative(pool, P.body, P.variable[1]);
    ds_expr size = ds_sqrt(pool, ds_add(pool, ds_powi(pool, a, 2), ds_powi(pool, b, 2)));
    return ds_instantiate(pool, &P, ds_sub(pool, P.body, size), (ds_expr[]){zero, zero});
}

static ds_expr lower(ds_expansion *e, ds_expr x, int waves) {
    ds_pool *pool = e->pool;
    ds_expr end[2], wave = NULL;
    for (int nested = 0; !wave && waves < MAX_WAVES && nested < 2; nested++)
        wave = linear_wave(end, e, x, x, nested);
    if (!wave)
        return x;
    ds_expr pair = is_wave(e, wave) ? below_pair(pool, x, wave) : NULL;
    if (pair)
        return lower(e, pair, waves + 1);
    ds_expr low = ds_exchange(pool, x, wave, end[0]), high = ds_exchange(pool, x, wave, end[1]);
    return ds_switch(pool, DS_MIN, lower(e, low, waves + 1), lower(e, high, waves + 1));
}

ds_expr ds_lower_envelope(ds_pool *pool, ds_expr x) {
    ds_expansion *e = ds_expansion_new(pool, 1);
    ds_expr res = lower(e, x, 0);
    ds_expansion_free(e);
    return ds_add(pool, res, ds_mul(pool, ds_integer(pool, 0), x));
}
