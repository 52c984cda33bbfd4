/* Recursion: a term is summed part by part.
   The terms that are known are a rational function times 1, a sign or a power r^k; a wave or a
   power of a linear function; and the logarithm of a rational function. */
#include "search/regions/closed_forms.h"

#include <string.h>

#include "core/expr/derivative.h"
#include "core/expr/rewrite.h"
#include "core/functions/elementary.h"

enum { MAX_DEGREE = 12, MAX_POLE_ORDER = 20 };

typedef struct {
    ds_prover *p;
    ds_pool *pool;
    const ds_goal *g;
    int number;
    ds_expr v;
} summer;

static ds_expr at(const summer *s, ds_expr x, ds_expr v) {
    return ds_exchange(s->pool, x, s->v, v);
}

static ds_expr next(const summer *s, ds_expr x) {
    return at(s, x, ds_add(s->pool, s->v, ds_integer(s->pool, 1)));
}

static ds_expr tidied(const summer *s, ds_expr x) {
    return ds_tidied(s->p, s->g, x);
}

static ds_expr formula(const summer *s, const char *text, ds_expr a, ds_expr b, ds_expr c) {
    const ds_binding names[] = {
        {"k", s->v}, {"a", a}, {"b", b ? b : a}, {"c", c ? c : a}, {NULL, NULL}};
    return ds_formula(s->pool, text, names);
}

static ds_expr sum_or_null(const summer *s, ds_expr x, ds_expr y) {
    return x && y ? ds_add(s->pool, x, y) : NULL;
}

/* By Newton's forward differences, for the polynomial x times ratio^k; the power is left out. */
static ds_expr of_polynomial(const summer *s, ds_expr x, ds_expr ratio) {
    int is_plain = ds_equals_si(ratio, 1);
    ds_expr res = ds_integer(s->pool, 0),
            weight = is_plain ? ds_neg(s->pool, s->v) : formula(s, "1/(1-a)", ratio, NULL, NULL);
    for (int j = 0; j <= MAX_DEGREE && !ds_equals_si(x, 0); j++) {
        res = ds_add(s->pool, res,
                     ds_mul(s->pool, weight, is_plain ? at(s, x, ds_integer(s->pool, 0)) : x));
        weight = formula(s, is_plain ? "a*(k-b-1)/(b+2)" : "a*c/(1-c)", weight,
                         ds_integer(s->pool, j), ratio);
        x = tidied(s, ds_sub(s->pool, next(s, x), x));
    }
    return ds_equals_si(x, 0) ? tidied(s, res) : NULL;
}

/* For w^-order, as a function of the positive w. */
static ds_expr of_power(const summer *s, ds_expr w, ds_expr order) {
    return formula(s, ds_equals_si(order, 1) ? "-polygamma(0,a)" : "hurwitz(b,a)", w, order, NULL);
}

/* For (k - root)^-order times ratio^k, where the ratio is 1 or -1; its power is left out. */
static ds_expr of_pole(const summer *s, ds_expr root, ds_expr order, ds_expr ratio) {
    ds_expr w = ds_sub(s->pool, s->v, root);
    int is_before = ds_is_integer(order) && ds_seen_signs(s->p, s->g, w) == DS_NEGATIVE;
    if (ds_equals_si(ratio, 1) && is_before)
        return formula(s, "-(-1)^b*a", of_power(s, formula(s, "1-a", w, NULL, NULL), order), order,
                       NULL);
    if (ds_equals_si(ratio, 1))
        return of_power(s, w, order);
    return ds_equals_si(ratio, -1)
               ? formula(s, "(a-b)/2^c", of_power(s, formula(s, "a/2", w, NULL, NULL), order),
                         of_power(s, formula(s, "(a+1)/2", w, NULL, NULL), order), order)
               : NULL;
}

/* Takes the partial fractions at one pole out of *x. */
static ds_expr of_fractions(const summer *s, ds_expr *x, ds_power_of factor, ds_expr ratio) {
    ds_expr root = ds_linear_in(s->p, s->g, factor.base, s->number).root,
            res = ds_integer(s->pool, 0);
    if (!root || -factor.exponent > MAX_POLE_ORDER)
        return NULL;
    for (slong j = -factor.exponent; res && j > 0; j--) {
        ds_expr power = ds_powi(s->pool, ds_sub(s->pool, s->v, root), j),
                c = tidied(s, at(s, tidied(s, ds_mul(s->pool, *x, power)), root));
        if (ds_equals_si(c, 0))
            continue;
        ds_expr part = of_pole(s, root, ds_integer(s->pool, j), ratio);
        res = part ? ds_add(s->pool, res, ds_mul(s->pool, c, part)) : NULL;
        *x = tidied(s, ds_sub(s->pool, *x, ds_div(s->pool, c, power)));
    }
    return res;
}

static ds_expr of_rational(const summer *s, ds_expr x, ds_expr ratio) {
    ds_factored form;
    ds_expr res =
        ds_factorise_on(&form, s->p, s->g, x, DS_OPEN_ROOTS) ? ds_integer(s->pool, 0) : NULL;
    for (slong i = 0; res && i < form.count; i++)
        if (form.factors[i].exponent < 0 && ds_uses(form.factors[i].base, s->number))
            res = sum_or_null(s, res, of_fractions(s, &x, form.factors[i], ratio));
    ds_factored_clear(&form);
    return res ? sum_or_null(s, res, of_polynomial(s, x, ratio)) : NULL;
}

static ds_expr of_logarithm(const summer *s, ds_expr argument) {
    ds_factored form;
    ds_expr res = ds_factorise_on(&form, s->p, s->g, argument, DS_OPEN_ROOTS)
                      ? ds_integer(s->pool, 0)
                      : NULL,
            scale = form.unit;
    for (const ds_power_of *x = form.factors; res && x < form.factors + form.count; x++) {
        ds_linear line = {x->base, NULL};
        if (ds_uses(x->base, s->number)) {
            line = ds_linear_in(s->p, s->g, x->base, s->number);
            res = line.root ? formula(s, "a-b*lgamma(k-c)", res, ds_integer(s->pool, x->exponent),
                                      line.root)
                            : NULL;
        }
        scale = res ? ds_mul(s->pool, scale, ds_powi(s->pool, line.slope, x->exponent)) : NULL;
    }
    ds_factored_clear(&form);
    return res && !ds_equals_si(scale, 1) ? formula(s, "a-k*log(b)", res, scale, NULL) : res;
}

static int is_call(ds_expr x, int function) {
    return x->op == DS_CALL && x->func == &ds_elementary[function];
}

/* x(k + 1)/x(k), if x is a product of exponentials and signs; else NULL. */
static ds_expr ratio_of(const summer *s, ds_expr x) {
    if (!ds_uses(x, s->number))
        return ds_integer(s->pool, 1);
    if (x->op == DS_SELECT && x->n == DS_ANY_SHAPE)
        return ratio_of(s, x->kid[2]);
    ds_expr slope = x->op == DS_CALL ? ds_linear_in(s->p, s->g, x->kid[0], s->number).slope : NULL;
    if (slope && is_call(x, DS_EXP))
        return is_call(slope, DS_LOG) ? slope->kid[0] : ds_exp(s->pool, slope);
    if (slope && (is_call(x, DS_COS) || is_call(x, DS_SIN)))
        return ds_equals_si(formula(s, "sin(a)", slope, NULL, NULL), 0)
                   ? formula(s, "cos(a)", slope, NULL, NULL)
                   : NULL;
    if (x->op != DS_MUL && x->op != DS_DIV && x->op != DS_POWI)
        return NULL;
    ds_expr kids[DS_KIDS] = {ratio_of(s, x->kid[0]), x->kid[1] ? ratio_of(s, x->kid[1]) : NULL};
    return kids[0] && (kids[1] || !x->kid[1]) ? ds_rebuild(s->pool, x, kids) : NULL;
}

/* Sorts the factors of x, as written, by whether they are rational in the variable. */
static void sort_factors(ds_expr part[2], const summer *s, ds_expr x, int divides) {
    if (ds_uses(x, s->number) && (x->op == DS_MUL || x->op == DS_DIV)) {
        sort_factors(part, s, x->kid[0], divides);
        sort_factors(part, s, x->kid[1], divides ^ (x->op == DS_DIV));
        return;
    }
    int other = !ds_is_rational_in(x, s->number);
    part[other] = (divides ? ds_div : ds_mul)(s->pool, part[other], x);
}

/* For one function of a linear argument, times a power with the ratio. */
static ds_expr of_function(const summer *s, ds_expr x, ds_expr ratio) {
    int is_inverse = x->op == DS_DIV && ds_equals_si(x->kid[0], 1);
    ds_expr f = is_inverse ? x->kid[1] : x;
    if (is_call(x, DS_LOG) && ds_equals_si(ratio, 1))
        return of_logarithm(s, x->kid[0]);
    ds_linear line = f->op == DS_POW || f->op == DS_CALL
                         ? ds_linear_in(s->p, s->g, f->kid[0], s->number)
                         : (ds_linear){NULL, NULL};
    if (line.root && f->op == DS_POW) {
        ds_expr order = is_inverse ? f->kid[1] : ds_neg(s->pool, f->kid[1]),
                res = of_pole(s, line.root, order, ratio);
        return res ? formula(s, "a/b^c", res, line.slope, order) : NULL;
    }
    if (!line.root || !(is_call(x, DS_SIN) || is_call(x, DS_COS)) || !ds_equals_si(ratio, 1))
        return NULL;
    return formula(s, is_call(x, DS_SIN) ? "cos(a-b/2)/(2*sin(b/2))" : "-sin(a-b/2)/(2*sin(b/2))",
                   x->kid[0], line.slope, NULL);
}

static ds_expr of_term(const summer *s, ds_expr x) {
    ds_expr one = ds_integer(s->pool, 1), part[] = {one, one};
    if (!ds_is_rational_in(x, s->number) &&
        (x->op == DS_ADD || x->op == DS_SUB || x->op == DS_NEG)) {
        ds_expr kids[DS_KIDS] = {of_term(s, x->kid[0]), x->kid[1] ? of_term(s, x->kid[1]) : NULL};
        return kids[0] && (kids[1] || !x->kid[1]) ? ds_rebuild(s->pool, x, kids) : NULL;
    }
    sort_factors(part, s, x, 0);
    ds_expr ratio = ratio_of(s, part[1]), res = ratio ? of_rational(s, part[0], ratio) : NULL;
    if (ratio || ds_uses(part[0], s->number))
        return res ? ds_mul(s->pool, part[1], res) : NULL;
    ratio = part[1]->op == DS_DIV ? ratio_of(s, part[1]->kid[0]) : NULL;
    res = ratio ? of_function(s, ds_div(s->pool, one, part[1]->kid[1]), ratio)
                : of_function(s, part[1], one);
    return res ? formula(s, "a*b*c", part[0], ratio ? part[1]->kid[0] : one, res) : NULL;
}

ds_expr ds_antidifference(ds_prover *p, const ds_goal *g, int v) {
    summer s = {p, p->pool, g, v, ds_variable(p->pool, v)};
    ds_expr res = g->f->size < 300 ? of_term(&s, g->f) : NULL;
    return res && !ds_gave_up(res) ? res : NULL;
}
