#include "search/signs/place.h"

#include "check/signs/check.h"
#include "core/eval/constant.h"
#include "core/eval/visits.h"
#include "core/expr/derivative.h"
#include "core/expr/rewrite.h"
#include "core/text/parse.h"
#include "search/signs/numbers.h"
#include "search/signs/solve.h"

static void same(arb_t res, const arb_t x, slong prec) {
    arb_set_round(res, x, prec);
}

static void over_pi(arb_t res, const arb_t x, slong prec) {
    arb_const_pi(res, prec);
    arb_div(res, x, res, prec);
}

static void times_pi(arb_t res, const arb_t x, slong prec) {
    arb_const_pi(res, prec);
    arb_mul(res, x, res, prec);
}

static void signed_square(arb_t res, const arb_t x, slong prec) {
    arb_abs(res, x);
    arb_mul(res, res, x, prec);
}

/* A number is simple if one of these makes a simple fraction q of it. */
static const struct {
    void (*to_fraction)(arb_t res, const arb_t x, slong prec);
    const char *number;
} kinds[] = {{same, "q"},         {over_pi, "n*pi/d"}, {signed_square, "sqrt(q)"},
             {arb_log, "exp(q)"}, {arb_exp, "log(q)"}, {arb_tan, "atan(q)"},
             {times_pi, "q/pi"}};

enum { KINDS = sizeof kinds / sizeof *kinds, SHALLOW_KINDS = 2, CHECK_BITS = 320 };

static ds_expr whole(ds_pool *pool, const fmpz_t n) {
    return ds_rational(pool, &(fmpq){*n, 1});
}

/* All the kinds but two are odd, and read better with their sign outside. */
static ds_expr from_fraction(ds_pool *pool, fmpq_t q, int kind) {
    int negated =
        fmpq_sgn(q) < 0 && kinds[kind].to_fraction != arb_log && kinds[kind].to_fraction != arb_exp;
    if (negated)
        fmpq_neg(q, q);
    ds_binding names[] = {{"q", ds_rational(pool, q)},
                          {"n", whole(pool, fmpq_numref(q))},
                          {"d", whole(pool, fmpq_denref(q))},
                          {NULL, NULL}};
    ds_expr res = ds_formula(pool, kinds[kind].number, names);
    return negated ? ds_neg(pool, res) : res;
}

/* A fraction with denominator d is no surprise in a ball wider than 1/d^2. */
static ds_expr simple_of_kind(ds_pool *pool, const arf_t left, const arf_t right, int kind) {
    slong prec = ds_prec_between(left, right, 32);
    arb_t cell, image;
    arf_t end[2];
    fmpq_t q[2];
    arb_init(cell);
    arb_init(image);
    arb_set_interval_arf(cell, left, right, prec);
    kinds[kind].to_fraction(image, cell, prec);
    int usable = arb_is_finite(image) && fmpz_bits(ARF_EXPREF(arb_midref(image))) < 12 &&
                 fmpz_bits(MAG_EXPREF(arb_radref(image))) < 12;
    for (int i = 0; i < 2; i++) {
        arf_init(end[i]);
        fmpq_init(q[i]);
        (i ? arb_get_ubound_arf : arb_get_lbound_arf)(end[i], image, prec);
        if (usable)
            arf_get_fmpq(q[i], end[i]);
    }
    ds_expr res = NULL;
    if (usable) {
        fmpq_simplest_between(q[0], q[0], q[1]);
        if (arb_contains_zero(image))
            fmpq_zero(q[0]);
        if (fmpq_is_zero(q[0]) ||
            mag_cmp_2exp_si(arb_radref(image),
                            -2 * (slong)fmpz_bits(fmpq_denref(q[0])) - (kind ? 3 : 0)) < 0)
            res = from_fraction(pool, q[0], kind);
    }
    for (int i = 0; i < 2; i++) {
        arf_clear(end[i]);
        fmpq_clear(q[i]);
    }
    arb_clear(cell);
    arb_clear(image);
    return res && ds_is_defined(res) ? res : NULL;
}

ds_expr ds_simple_number(ds_pool *pool, const arf_t left, const arf_t right) {
    ds_expr res = NULL;
    for (int kind = 0; !res && kind < SHALLOW_KINDS; kind++)
        res = simple_of_kind(pool, left, right, kind);
    return res;
}

typedef struct {
    const ds_places *places;
    ds_pool *pool;
    const arf_struct *end[2];
    slong prec;
    ds_visits seen;
} finder;

static ds_expr if_special(const finder *s, ds_expr x) {
    const ds_places *p = s->places;
    if (!x || !ds_lies_between(s->pool, p->end, x))
        return NULL;
    arb_t value;
    arb_init(value);
    ds_constant_eval(value, x, s->prec + CHECK_BITS);
    slong prec = s->prec + CHECK_BITS;
    arb_t result;
    arb_init(result);
    int special = !ds_eval_real(result, p->evaluators, ds_evaluator_of(p->evaluators, p->f), value,
                                DS_ANALYTIC, prec);
    /* A simple zero needs no name. */
    if (!special && p->zeros && arb_contains_zero(result)) {
        ds_expr slope = ds_derivative(s->pool, p->f, ds_var(s->pool));
        ds_eval_real(result, p->evaluators, ds_evaluator_of(p->evaluators, slope), value, DS_VALUE,
                     prec);
        special = arb_contains_zero(result) || x->op == DS_RATIONAL;
    }
    arb_clear(value);
    arb_clear(result);
    return special && p->evaluators->budget->steps > 0 ? x : NULL;
}

/* h with its switches set as they are at one end of the cell. */
static ds_expr branch_at(const finder *s, ds_expr h, int end) {
    ds_evaluator *evaluator = ds_evaluator_of(s->places->evaluators, h);
    evaluator = ds_cell_branch(NULL, s->places->evaluators, evaluator, s->end[end], s->end[end],
                               (ds_resolution){0, 0, s->prec});
    return evaluator->first_switch ? NULL : evaluator->expr;
}

/* Tries h = the multiple of `unit` that is nearest to its values, if they reach or come near it. */
static ds_expr at_multiple(const finder *s, ds_expr h, ds_expr unit) {
    ds_evaluators *evaluators = s->places->evaluators;
    ds_expr plain = branch_at(s, h, 0);
    plain = plain ? plain : branch_at(s, h, 1);
    if (!plain || plain->constant || plain->imaginary)
        return NULL;
    arb_t range, size;
    arb_init(range);
    arb_init(size);
    arb_set_interval_arf(range, s->end[0], s->end[1], s->prec);
    int near = ds_eval_real(range, evaluators, ds_evaluator_of(evaluators, plain), range, DS_VALUE,
                            s->prec);
    if (unit) {
        ds_constant_eval(size, unit, s->prec);
        arb_div(range, range, size, s->prec);
        near = near && arb_contains_int(range) &&
               arf_cmpabs_2exp_si(arb_midref(range), s->prec - 8) < 0;
        arb_set_d(size, 0.5);
        arb_add(range, range, size, s->prec);
        arf_floor(arb_midref(range), arb_midref(range));
    } else {
        near = near && arb_contains_zero(range);
    }
    ds_expr q = near && unit ? ds_mul(s->pool, ds_dyadic(s->pool, arb_midref(range)), unit)
                             : ds_integer(s->pool, 0);
    arb_clear(range);
    arb_clear(size);
    ds_expr res = near ? if_special(s, ds_solve(evaluators, plain, q, s->end[0], s->end[1])) : NULL;
    /* In a wide cell the nearest multiple may be harmless, and its neighbour not. */
    for (int side = 0; near && unit && !res && side < 2; side++)
        res = if_special(s, ds_solve(evaluators, plain, (side ? ds_add : ds_sub)(s->pool, q, unit),
                                     s->end[0], s->end[1]));
    return res;
}

/* Inner parts first: they are simpler, and their zeros are of lower order. */
static ds_expr from_parts(finder *s, ds_expr x) {
    if (x->constant || !ds_is_first_visit(&s->seen, x) || s->places->evaluators->budget->steps <= 0)
        return NULL;
    ds_expr res = NULL;
    for (int i = 0; !res && i < DS_KIDS && x->kid[i]; i++)
        res = from_parts(s, x->kid[i]);
    if (!res && x->op == DS_CALL && x->func->period)
        res = at_multiple(s, x->kid[0], ds_div(s->pool, ds_pi(s->pool), ds_integer(s->pool, 2)));
    else if (!res && (x->op == DS_FLOOR || (x->op == DS_CALL && !x->func->entire)))
        res = at_multiple(s, x->kid[0], ds_integer(s->pool, 1));
    return res || x->op == DS_MUL || x->op == DS_DIV || x->op == DS_NEG || x->op == DS_POWI
               ? res
               : at_multiple(s, x, NULL);
}

ds_expr ds_name_place(const ds_places *places, const arf_t left, const arf_t right, int thorough) {
    finder s = {
        places, places->evaluators->pool, {left, right}, ds_prec_between(left, right, 48), {0}};
    ds_expr res = NULL;
    for (int kind = 0; !res && kind < (thorough ? KINDS : SHALLOW_KINDS); kind++)
        res = if_special(&s, simple_of_kind(s.pool, left, right, kind));
    if (!res && thorough) {
        res = from_parts(&s, places->f);
        ds_visits_clear(&s.seen);
    }
    return res;
}
