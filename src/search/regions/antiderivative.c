/* The functions that are known are a power or an exponential of some part, times that part's slope;
   a Gaussian; and one over a quadratic. */
#include "search/regions/antiderivative.h"

#include "core/expr/derivative.h"
#include "core/expr/rewrite.h"

enum { MAX_SIZE = 100 };

static ds_expr slope_of(ds_prover *p, const ds_goal *g, ds_expr x, int v) {
    return ds_tidied(p, g, ds_derivative(p->pool, x, ds_variable(p->pool, v)));
}

static ds_expr formula(ds_prover *p, const char *text, ds_expr a, ds_expr b, ds_expr c) {
    return ds_formula(p->pool, text, (ds_binding[]){{"a", a}, {"b", b}, {"c", c}, {NULL, NULL}});
}

static ds_expr ratio(ds_prover *p, const ds_goal *g, ds_expr x, ds_expr y) {
    return ds_tidied(p, g, ds_div(p->pool, x, y));
}

/* For a multiple h of power[0]^power[1]. As one exponential, the result shows its limit. */
static ds_expr as_exponential(ds_prover *p, const ds_goal *g, int v, ds_expr h,
                              const ds_expr *power) {
    ds_expr scale = ds_exchange(p->pool, formula(p, "c/exp(b*log(a))", power[0], power[1], h),
                                ds_variable(p->pool, v), g->box[v].end[0]);
    return formula(p, "-c*exp((b+1)*log(a))/(b+1)", power[0], power[1], ds_tidied(p, g, scale));
}

/* With D the slope in the part u, and h = f/u', the ratio r = h/Dh has a constant Dr. */
static ds_expr of_power(ds_prover *p, const ds_goal *g, ds_expr u, int v) {
    ds_expr pace = slope_of(p, g, u, v), h = ds_div(p->pool, g->f, pace),
            r = ratio(p, g, g->f, slope_of(p, g, h, v)),
            c = ratio(p, g, slope_of(p, g, r, v), pace);
    if (ds_gave_up(c) || ds_uses(c, v) || ds_equals_si(c, -1))
        return NULL;
    if (c->variables && g->box[v].end[0])
        return as_exponential(
            p, g, v, h, (ds_expr[]){ratio(p, g, r, c), ratio(p, g, ds_integer(p->pool, 1), c)});
    return ds_mul(p->pool, g->f, ds_tidied(p, g, formula(p, "-a/(b*(1+c))", r, pace, c)));
}

/* The logarithm's slope is -2 b (v - root). */
static ds_expr of_gaussian(ds_prover *p, const ds_goal *g, int v) {
    ds_linear line = ds_linear_in(p, g, ratio(p, g, slope_of(p, g, g->f, v), g->f), v);
    if (!line.root)
        return NULL;
    ds_expr k = ds_variable(p->pool, v);
    return formula(p, "a*sqrt(pi)/(2*sqrt(b))*erfc(sqrt(b)*c)",
                   ds_tidied(p, g, ds_exchange(p->pool, g->f, k, line.root)),
                   ratio(p, g, line.slope, ds_integer(p->pool, -2)), ds_sub(p->pool, k, line.root));
}

/* 1/f = a ((v - root)^2 + b^2) */
static ds_expr of_quadratic(ds_prover *p, const ds_goal *g, int v) {
    ds_expr q = ratio(p, g, ds_integer(p->pool, 1), g->f), k = ds_variable(p->pool, v);
    ds_linear line = ds_linear_in(p, g, slope_of(p, g, q, v), v);
    if (!line.root)
        return NULL;
    ds_expr a = ratio(p, g, line.slope, ds_integer(p->pool, 2)),
            b = ds_tidied(p, g,
                          formula(p, "sqrt(a/b)", ds_exchange(p->pool, q, k, line.root), a, a));
    return formula(p, "(pi/2-atan(c/b))/(a*b)", a, b, ds_sub(p->pool, k, line.root));
}

static int is_any(ds_expr x) {
    return x->op != DS_NEG;
}

ds_expr ds_falling_antiderivative(ds_prover *p, const ds_goal *g, int v) {
    if (g->f->size > MAX_SIZE || g->f->switches || g->f->binders)
        return NULL;
    ds_shortlist parts = ds_parts_of(g->f, is_any);
    ds_expr res = NULL;
    for (int i = 0; !res && i < parts.count; i++)
        if (ds_uses(parts.item[i], v) && parts.item[i]->size < g->f->size / 2 + 1)
            res = of_power(p, g, parts.item[i], v);
    res = res ? res : of_gaussian(p, g, v);
    res = res ? res : of_quadratic(p, g, v);
    return res && !ds_gave_up(res) ? res : NULL;
}
