#include "search/approximant/monomials.h"

#include "core/expr/period.h"
#include "core/expr/rewrite.h"
#include "core/functions/elementary.h"
#include "core/text/parse.h"

/* A low power in a denominator may be there to cancel a zero, as in sin(t)/t. */
enum { LOW_POWER = 8 };

ds_expr ds_times(ds_pool *pool, ds_expr x, ds_expr y) {
    if (y->op == DS_DIV)
        return ds_div(pool, ds_times(pool, x, y->kid[0]), y->kid[1]);
    return y->op == DS_MUL ? ds_times(pool, ds_times(pool, x, y->kid[0]), y->kid[1])
                           : ds_mul(pool, x, y);
}

static int is_monomial(ds_pool *pool, ds_expr x, int sign) {
    if (x->op == DS_CALL)
        return x->func == &ds_elementary[DS_EXP];
    if (x->op != DS_POWI && x->op != DS_POW)
        return sign > 0 && ds_slope(pool, x);
    if (x->kid[0]->op == DS_CALL)
        return is_monomial(pool, x->kid[0], sign);
    double power =
        x->op == DS_POWI ? (double)x->n : arf_get_d(arb_midref(&x->kid[1]->value), ARF_RND_NEAR);
    return (sign * power > 0 || sign * power < -LOW_POWER) && ds_slope(pool, x->kid[0]);
}

static ds_expr gather(ds_pool *pool, ds_expr product, ds_expr x, int sign) {
    if (x->constant)
        return product;
    if (x->op == DS_NEG)
        return gather(pool, product, x->kid[0], sign);
    if (x->op == DS_MUL || x->op == DS_DIV)
        return gather(pool, gather(pool, product, x->kid[0], sign), x->kid[1],
                      x->op == DS_DIV ? -sign : sign);
    return is_monomial(pool, x, sign) ? (sign > 0 ? ds_mul : ds_div)(pool, product, x) : product;
}

ds_expr ds_monomial_factors(ds_pool *pool, ds_expr f) {
    return gather(pool, ds_integer(pool, 1), f, 1);
}

/* The large variable is base^sign, in t. */
typedef struct {
    ds_expansion *e;
    ds_expr base;
    int sign;
} variable;

/* product * x^power, written with a positive power. */
static ds_expr times_power(ds_pool *pool, ds_expr product, ds_expr x, ds_expr power) {
    if (arb_is_negative(&power->value))
        return ds_div(pool, product, ds_pow(pool, x, ds_neg(pool, power)));
    return ds_mul(pool, product, ds_pow(pool, x, power));
}

/* Outside exponents, `base` and `logarithm` stand for the variable's own, unless they are NULL. The
   result is NULL unless every power is a constant. */
static ds_expr written(const variable *v, ds_monomial m, ds_expr base, ds_expr logarithm) {
    ds_pool *pool = v->e->pool;
    ds_expr res = ds_integer(pool, 1), exponent = ds_integer(pool, 0),
            exact = ds_log(pool, v->base);
    exact = v->sign > 0 ? exact : ds_neg(pool, exact);
    for (const ds_factor *f = m->factors; f < m->factors + m->len; f++) {
        if (!f->power->constant)
            return NULL;
        int negative = arb_is_negative(&f->power->value);
        if (!f->base) {
            res = times_power(pool, res, logarithm ? logarithm : exact, f->power);
        } else if (f->base == v->e->l) {
            res = times_power(pool, res, base ? base : v->base,
                              v->sign > 0 ? f->power : ds_neg(pool, f->power));
        } else {
            ds_expr term = written(v, f->base, NULL, NULL);
            if (!term)
                return NULL;
            term = ds_mul(pool, negative ? ds_neg(pool, f->power) : f->power, term);
            if (negative && ds_equals_si(exponent, 0))
                exponent = ds_neg(pool, term);
            else
                exponent = (negative ? ds_sub : ds_add)(pool, exponent, term);
        }
    }
    return exponent->constant ? res : ds_mul(pool, res, ds_exp(pool, exponent));
}

/* What stands for l, and is positive on the whole span. At a half-line's finite end it must not
   vanish at infinity either. */
static ds_expr softened_log(const variable *v, int half_line) {
    const char *formula = v->sign > 0 ? "log1p(d)" : (half_line ? "log(2+1/d)" : "log1p(1/d)");
    return ds_formula(v->e->pool, formula, (ds_binding[]){{"d", v->base}, {NULL, NULL}});
}

/* x - y, or with `reverse` y - x, as one would write it. */
static ds_expr difference(ds_pool *pool, ds_expr x, ds_expr y, int reverse) {
    if (reverse)
        return ds_equals_si(y, 0) ? ds_neg(pool, x) : ds_sub(pool, y, x);
    return arb_is_negative(&y->value) ? ds_add(pool, x, ds_neg(pool, y)) : ds_sub(pool, x, y);
}

/* Whether all that follows the first term is smaller than it by more than any power. */
static int settles_fast(ds_expansion *e, ds_form form) {
    /* A logarithm is only ever softened. */
    ds_monomial first = form.len > 0 ? form.terms[0].monomial : e->one;
    if (first->len > 0 && !first->factors[first->len - 1].base)
        return 0;
    if (form.len < 2)
        return 1;
    ds_monomial ratio = ds_monomial_div(e, form.terms[1].monomial, first);
    return ratio->len > 0 && ratio->factors[0].base && ratio->factors[0].base != e->l;
}

/* *fast comes from the infinite end of a half-line, which the finite end's power must leave so. */
static ds_expr leading(int *fast, ds_pool *pool, ds_expr f, const ds_expr point[2], int end) {
    ds_expr t = ds_var(pool), other = point[1 - end], origin = point[end];
    /* Towards infinity, distances are taken from 0 unless that is inside the span. */
    if (!origin) {
        int outside = !other || (end ? arb_is_positive : arb_is_negative)(&other->value);
        origin = outside ? ds_integer(pool, 0) : other;
        f = ds_substitute(pool, f, ds_add(pool, t, origin));
    }
    variable v = {ds_expansion_new(pool, 1), difference(pool, t, origin, point[end] ? end : !end),
                  point[end] ? -1 : 1};
    ds_form form = ds_expansion_form(v.e, ds_along(pool, f, (ds_end){point[end], end}, 0), 2);
    ds_expr res = NULL, base = NULL;
    if (point[end] && !other)
        base = ds_formula(pool, *fast ? "-expm1(-d)" : "d/(1+d)",
                          (ds_binding[]){{"d", v.base}, {NULL, NULL}});
    *fast = settles_fast(v.e, form);
    if (!point[end] && origin == other && !*fast)
        base = ds_formula(pool, end ? "1+d" : "1-d",
                          (ds_binding[]){{"d", difference(pool, t, origin, 0)}, {NULL, NULL}});
    if (ds_form_lead(form) && form.terms[0].monomial == v.e->one)
        res = ds_integer(pool, 1);
    else if (ds_form_lead(form) && (point[0] || point[1]))
        res = written(&v, form.terms[0].monomial, base, softened_log(&v, !other));
    ds_expansion_free(v.e);
    return res;
}

ds_expr ds_leading_monomials(ds_pool *pool, ds_expr f, const ds_expr point[2]) {
    int first = point[0] != NULL, fast = 0;
    ds_expr one = leading(&fast, pool, f, point, first);
    ds_expr other = one ? leading(&fast, pool, ds_div(pool, f, one), point, !first) : NULL;
    return other ? ds_times(pool, one, other) : NULL;
}
