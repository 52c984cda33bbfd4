/* Recursion: a tactic seeks proofs of the goals that it leaves.
   A wave or a floor whose argument has rational coefficients repeats along the integers. */
#include "search/regions/integers.h"

#include <flint/ulong_extras.h>

#include "core/expr/derivative.h"
#include "core/expr/rewrite.h"

enum { MAX_DEGREE = 4, MAX_MODULUS = 48, FIRST_SAMPLE = 1000 };

/* An expression as a polynomial in an integer variable, but for its term of degree 0. */
typedef struct {
    ds_expr whole; /* with each coefficient rounded down */
    slong modulus; /* the coefficients' common denominator; 0 if they are not all rational */
} polynomial;

static polynomial polynomial_of(ds_prover *p, const ds_goal *g, ds_expr x, int v) {
    ds_pool *pool = p->pool;
    ds_expr n = ds_variable(pool, v), zero = ds_integer(pool, 0);
    polynomial res = {zero, 1};
    for (int k = 1; k <= MAX_DEGREE && ds_uses(x, v); k++) {
        x = ds_tidied(p, g, ds_div(pool, ds_derivative(pool, x, n), ds_integer(pool, k)));
        ds_expr c = ds_exchange(pool, x, n, zero);
        if (c->op != DS_RATIONAL || fmpz_cmp_ui(&c->rational.den, MAX_MODULUS) > 0)
            return (polynomial){NULL, 0};
        slong den = fmpz_get_si(&c->rational.den);
        res.modulus *= den / (slong)n_gcd((ulong)den, (ulong)res.modulus);
        c = ds_floor(pool, c, 0);
        if (!ds_equals_si(c, 0))
            res.whole = ds_add(pool, res.whole, ds_mul(pool, c, ds_powi(pool, n, k)));
    }
    return ds_uses(x, v) || res.modulus > MAX_MODULUS ? (polynomial){NULL, 0} : res;
}

static ds_proof reduce(ds_prover *p, const ds_goal *g, ds_expr x, ds_expr whole, int level) {
    ds_tree_step step = {.rule = DS_RULE_REDUCE, .x = x, .inverse = whole};
    return ds_try_step(p, g, step, level, 0);
}

/* For a wave whose argument holds the variable only in terms that cancel. */
static ds_proof tidy(ds_prover *p, const ds_goal *g, ds_expr x, int v, int level) {
    ds_expr argument = ds_tidied(p, g, x->kid[0]);
    ds_tree_step step = {
        .rule = DS_RULE_REWRITE,
        .x = ds_exchange(p->pool, g->f, x, ds_call(p->pool, x->func, x->kid[1], argument))};
    return ds_uses(argument, v) ? NULL : ds_try_step(p, g, step, level, 0);
}

/* The line through the floor's values at two far points. */
static ds_expr guessed_floor(ds_pool *pool, const ds_goal *g, ds_expr x, int v) {
    ds_expr n = ds_variable(pool, v), whole = ds_floor(pool, x->kid[0], 0),
            far = ds_integer(pool, g->box[v].end[0] ? FIRST_SAMPLE : -FIRST_SAMPLE),
            first = ds_exchange(pool, whole, n, far),
            second = ds_exchange(pool, whole, n, ds_add(pool, far, ds_integer(pool, 1)));
    if (!ds_is_integer(first) || !ds_is_integer(second))
        return NULL;
    ds_expr slope = ds_sub(pool, second, first);
    return ds_add(pool, ds_mul(pool, slope, n), ds_sub(pool, first, ds_mul(pool, slope, far)));
}

static ds_proof by_part(ds_prover *p, const ds_goal *g, ds_expr x, int v, int level) {
    ds_pool *pool = p->pool;
    ds_expr turns = x->kid[0];
    if (x->op == DS_CALL)
        turns = ds_div(pool, turns, ds_mul(pool, ds_integer(pool, x->func->period), ds_pi(pool)));
    polynomial form = polynomial_of(p, g, turns, v);
    if (form.modulus == 0) {
        ds_expr guess = x->op == DS_FLOOR ? guessed_floor(pool, g, x, v) : NULL;
        return guess ? reduce(p, g, x, guess, level) : NULL;
    }
    ds_tree_step classes = {
        .rule = DS_RULE_RESIDUES, .variable = v, .degree = form.modulus % 2 ? 3 : 2};
    if (form.modulus > 1)
        return form.modulus % classes.degree ? NULL : ds_try_step(p, g, classes, level, 0);
    if (x->op == DS_CALL)
        return ds_equals_si(form.whole, 0) ? tidy(p, g, x, v, level)
                                           : reduce(p, g, x, form.whole, level);
    ds_expr rest = ds_exchange(pool, turns, ds_variable(pool, v), ds_integer(pool, 0));
    return reduce(p, g, x, ds_add(pool, form.whole, ds_floor(pool, rest, 0)), level);
}

int ds_repeats(ds_expr x) {
    return x->op == DS_FLOOR || (x->op == DS_CALL && x->func->period);
}

ds_proof ds_by_residues(ds_prover *p, const ds_goal *g, int level) {
    ds_shortlist parts = ds_parts_of(g->f, ds_repeats);
    for (int i = 0; i < parts.count; i++)
        for (int v = 0; v < DS_GOAL_VARIABLES; v++) {
            ds_proof res = g->box[v].integer && ds_uses(parts.item[i], v)
                               ? by_part(p, g, parts.item[i], v, level)
                               : NULL;
            if (res)
                return res;
        }
    return NULL;
}
