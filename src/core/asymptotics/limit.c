/* Recursion: the expansion of an integral asks for the limits of its ends. */
#include "core/asymptotics/limit.h"

#include "core/eval/far.h"
#include "core/expr/derivative.h"
#include "core/expr/rational.h"
#include "core/expr/rewrite.h"

enum { PHASES = 8 };

ds_expr ds_end_path(ds_pool *pool, ds_end end, int logs) {
    ds_expr v = ds_var(pool);
    for (int i = 0; i < logs; i++)
        v = ds_exp(pool, i == logs - 1 && end.point ? ds_neg(pool, v) : v);
    if (!end.point)
        return end.side ? v : ds_neg(pool, v);
    return (end.side ? ds_sub : ds_add)(pool, ds_import(pool, end.point),
                                        logs ? v : ds_powi(pool, v, -1));
}

ds_expr ds_along(ds_pool *pool, ds_expr x, ds_end end, int logs) {
    return ds_rationalise(
        pool, ds_simplify(pool, ds_substitute(pool, x, ds_end_path(pool, end, logs))), 1);
}

/* Encloses x far out, at the phase if there is one. Returns 0 if it is not seen to be bounded. */
static int far_range(arb_t res, ds_expansion *e, ds_expr x, const ds_phase *phase) {
    ds_program *program = ds_expansion_program(e, x, DS_FOR_TAILS);
    int bounded = ds_program_at_end(res, program, phase);
    ds_program_free(program);
    return bounded;
}

/* Its sign there: 0 if it is only bounded, and 2 if not. */
static int far_sign(ds_expansion *e, ds_expr x, const ds_phase *phase) {
    arb_t range;
    arb_init(range);
    int sign = far_range(range, e, x, phase) ? arb_is_positive(range) - arb_is_negative(range) : 2;
    arb_clear(range);
    return sign;
}

/* m tends to 0 if m l^(1/16) is bounded. */
static int vanishes(ds_expansion *e, ds_monomial m, const ds_phase *phase) {
    ds_monomial slow = ds_monomial_pow(e, e->l, ds_fraction(e->pool, 1, 16));
    return far_sign(e, ds_monomial_node(e, ds_monomial_mul(e, m, slow)), phase) != 2;
}

/* The sign with which the term tends to infinity, or 0. */
static int grows(ds_expansion *e, ds_term term, const ds_phase *phase) {
    int sign = far_sign(e, term.coefficient, phase);
    return sign != 2 && sign != 0 && vanishes(e, ds_monomial_div(e, e->one, term.monomial), phase)
               ? sign
               : 0;
}

static ds_term whole(ds_expansion *e, ds_expr x) {
    return ds_form_whole(e, ds_expansion_form(e, x, 0));
}

/* x - c. The rest need not be known deeply, but then it may not be seen to be bounded. */
static ds_term less_constant(ds_expansion *e, ds_expr x, ds_expr c) {
    if (!e->deep || ds_equals_si(c, 0))
        return whole(e, ds_sub(e->pool, x, c));
    ds_form minus = ds_form_term(e, e->one, ds_neg(e->pool, c));
    return ds_form_whole(e, ds_form_add(e, ds_expansion_form(e, x, 1), minus, 0));
}

static ds_limit limit_by(ds_expansion *e, ds_expr x) {
    ds_limit res = {NULL, 0};
    ds_expr guess = NULL;
    if (ds_expansion_trend(e, &guess, x) == DS_GROWS) {
        res.infinite = grows(e, whole(e, x), NULL);
    } else {
        ds_term rest = less_constant(e, x, guess);
        if (far_sign(e, rest.coefficient, NULL) != 2 &&
            (ds_equals_si(rest.coefficient, 0) || vanishes(e, rest.monomial, NULL)))
            res.value = guess;
    }
    return res;
}

static ds_limit limit_in_s(ds_pool *pool, ds_expr x) {
    ds_expansion *e = ds_expansion_new(pool, 1);
    ds_limit res = limit_by(e, x);
    ds_expansion_free(e);
    return res;
}

int ds_is_analytic_at(ds_expr x, ds_expr point) {
    arb_t value;
    arb_init(value);
    int analytic =
        ds_run_once(value, x, DS_FOR_BOXES, &point->value, DS_ANALYTIC, DS_CONSTANT_PREC);
    arb_clear(value);
    return analytic;
}

static ds_limit by_continuity(ds_pool *pool, ds_expr x, ds_end end) {
    if (!end.point || !ds_is_analytic_at(x, end.point))
        return (ds_limit){NULL, 0};
    ds_expr value = ds_substitute(pool, x, ds_import(pool, end.point));
    return (ds_limit){ds_is_defined(value) ? value : NULL, 0};
}

ds_limit ds_limit_at(ds_pool *pool, ds_expr x, ds_end end) {
    ds_limit res = by_continuity(pool, x, end);
    for (int logs = 0; logs <= DS_MAX_LOGS && !ds_is_found(res); logs++)
        res = limit_in_s(pool, ds_along(pool, x, end, logs));
    return res;
}

static ds_expansion *deep_expansion(ds_pool *pool, ds_expansion *guide) {
    ds_expansion *e = ds_expansion_new(pool, 1);
    e->deep = 1;
    e->guide = guide;
    return e;
}

/* A rule that was tried and rejected leaves its guards, so those that were kept get a fresh start.
 */
static ds_limit deep_limit_in_s(int *holds_log, ds_pool *pool, ds_expr x) {
    ds_expansion *e = deep_expansion(pool, NULL), *again = deep_expansion(pool, e);
    ds_limit res = limit_by(e, x);
    if (!ds_is_found(res) && e->tried_taylor)
        res = limit_by(again, x);
    *holds_log = e->holds_log;
    ds_expansion_free(again);
    ds_expansion_free(e);
    return res;
}

ds_limit ds_deep_limit_at(ds_pool *pool, ds_expr x, ds_end end) {
    ds_limit res = by_continuity(pool, x, end);
    for (int logs = 0, more = 1; more && logs <= DS_MAX_DEEP_LOGS && !ds_is_found(res); logs++)
        res = deep_limit_in_s(&more, pool, ds_along(pool, x, end, logs));
    return res;
}

int ds_sign_near(ds_pool *pool, ds_expr x, ds_end end) {
    ds_expansion *e = deep_expansion(pool, NULL);
    ds_expr carrier = ds_expand_bounded(e, ds_along(pool, x, end, 0));
    int sign = far_sign(e, carrier, NULL);
    ds_expansion_free(e);
    return sign == 0 && !ds_equals_si(carrier, 0) ? DS_UNKNOWN_SIGN : sign;
}

/* A continuous argument that tends to infinity meets each phase again and again. */
ds_swing ds_swing_at(ds_pool *pool, ds_expr x, ds_end end) {
    ds_swing res = {{0, 0}, 0, 0};
    ds_expansion *e = ds_expansion_new(pool, 1);
    ds_expr along = ds_along(pool, x, end, 0);
    ds_term term = whole(e, along);
    ds_expr wave = e->wave;
    int seen[2] = {0, 0};
    arb_ptr ranges = _arb_vec_init(PHASES + 1), value = ranges + PHASES;
    if (wave && !wave->switches && limit_in_s(pool, wave).infinite) {
        ds_phase phase = {ds_expand(e, wave), value};
        for (int k = 0; k < PHASES; k++) {
            arb_set_d(value, 0.1 + 0.8 * k);
            far_range(ranges + k, e, term.coefficient, &phase);
            for (int j = 0; j < k && term.monomial == e->one; j++)
                res.wanders |= !arb_overlaps(ranges + j, ranges + k);
            int sign = arb_is_positive(ranges + k) - arb_is_negative(ranges + k);
            if (sign == 0)
                continue;
            seen[sign > 0] = 1;
            res.unbounded[sign > 0] |= grows(e, term, &phase) != 0;
        }
    }
    res.endless_zeros =
        seen[0] && seen[1] && !along->switches && far_sign(e, term.coefficient, NULL) != 2;
    _arb_vec_clear(ranges, PHASES + 1);
    ds_expansion_free(e);
    return res;
}

/* Whether the term keeps one sign and stays away from 0, at the phase if there is one. */
static int stays_large(ds_expansion *e, ds_term term, const ds_phase *phase) {
    int sign = far_sign(e, term.coefficient, phase);
    return sign != 0 && sign != 2 &&
           far_sign(e, ds_monomial_node(e, ds_monomial_div(e, e->one, term.monomial)), phase) != 2;
}

int ds_tail_diverges(ds_pool *pool, ds_expr x) {
    ds_expansion *e = ds_expansion_new(pool, 1);
    ds_expr v = ds_var(pool), along = ds_along(pool, x, (ds_end){NULL, 1}, 0);
    int diverges =
        stays_large(e, whole(e, ds_mul(pool, along, ds_mul(pool, v, ds_log(pool, v)))), NULL);
    ds_expr wave = e->wave;
    arb_t value;
    arb_init(value);
    /* The area of a lobe is the integral of x / phase' by the phase. */
    if (!diverges && wave && !wave->switches && limit_in_s(pool, wave).infinite) {
        ds_term term = whole(e, ds_div(pool, along, ds_derivative(pool, wave, v)));
        ds_phase phase = {ds_expand(e, wave), value};
        for (int k = 0; !diverges && k < PHASES; k++) {
            arb_set_d(value, 0.1 + 0.8 * k);
            arb_add_error_2exp_si(value, -10);
            diverges = stays_large(e, term, &phase);
        }
    }
    arb_clear(value);
    ds_expansion_free(e);
    return diverges;
}

int ds_diverges_at(ds_pool *pool, ds_expr x, ds_end end) {
    for (int logs = 0; logs <= DS_MAX_LOGS; logs++) {
        ds_expr t = ds_end_path(pool, end, logs);
        if (ds_tail_diverges(pool, ds_mul(pool, ds_substitute(pool, x, t),
                                          ds_derivative(pool, t, ds_var(pool)))))
            return 1;
    }
    return 0;
}
