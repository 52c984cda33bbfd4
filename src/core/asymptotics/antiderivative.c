/* Recursion: a monomial's bases are monomials, and a wave is looked for in a node's kids. */
#include "core/asymptotics/antiderivative.h"

#include "core/asymptotics/expansion.h"
#include "core/eval/visits.h"
#include "core/expr/derivative.h"
#include "core/expr/rewrite.h"
#include "core/functions/elementary.h"

static ds_expr slope(ds_pool *pool, ds_expr x) {
    return ds_derivative(pool, x, ds_var(pool));
}

static ds_expr written(ds_expansion *e, ds_monomial m) {
    ds_pool *pool = e->pool;
    ds_expr res = ds_integer(pool, 1), t = ds_var(pool);
    for (const ds_factor *f = m->factors; f < m->factors + m->len; f++)
        res = ds_mul(pool, res,
                     f->base && f->base != e->l
                         ? ds_exp(pool, ds_mul(pool, f->power, written(e, f->base)))
                         : ds_pow(pool, f->base ? t : ds_log(pool, t), f->power));
    return res;
}

/* The first factor of t m decides. */
static ds_expr scale_of(ds_expansion *e, ds_monomial m) {
    ds_pool *pool = e->pool;
    ds_monomial by_l = ds_monomial_mul(e, m, e->v), by_log = ds_monomial_mul(e, by_l, e->l);
    if (by_l->len > 0 && by_l->factors->base) {
        ds_expr exponent = ds_mul(pool, by_l->factors->power, written(e, by_l->factors->base));
        return ds_div(pool, written(e, m), slope(pool, exponent));
    }
    return by_log->len > 0 ? ds_div(pool, written(e, by_log), by_log->factors->power)
                           : ds_log(pool, ds_log(pool, ds_var(pool)));
}

/* The argument of a sine or a cosine in x that grows, or NULL. */
static ds_expr phase_in(ds_expansion *e, ds_expr x, ds_visits *seen) {
    if (x->constant || !ds_is_ordinary(x) || !ds_is_first_visit(seen, x))
        return NULL;
    if ((x->func == &ds_elementary[DS_SIN] || x->func == &ds_elementary[DS_COS]) &&
        ds_form_size(e, ds_expansion_form(e, x->kid[0], 0)) > 0)
        return x->kid[0];
    ds_expr res = x->kid[0] ? phase_in(e, x->kid[0], seen) : NULL;
    return res || !x->kid[1] ? res : phase_in(e, x->kid[1], seen);
}

/* Integration by parts, if x is a sin(phase) + b cos(phase) + d. */
static void by_parts(ds_antiderivative *res, ds_pool *pool, ds_expr x, ds_expr phase) {
    ds_expr zero = ds_integer(pool, 0), size[2],
            wave[] = {ds_call(pool, &ds_elementary[DS_SIN], NULL, phase),
                      ds_call(pool, &ds_elementary[DS_COS], NULL, phase)};
    ds_abstraction p = ds_abstract(pool, x, wave, 2);
    for (int i = 0; i < 2; i++) {
        size[i] = ds_div(pool, ds_derivative(pool, p.body, p.variable[i]), slope(pool, phase));
        if (size[i]->variables > 1)
            return;
    }
    ds_binding names[] = {{"s", wave[0]},
                          {"c", wave[1]},
                          {"a", size[0]},
                          {"b", size[1]},
                          {"p", slope(pool, size[0])},
                          {"q", slope(pool, size[1])},
                          {"d", ds_instantiate(pool, &p, p.body, (ds_expr[]){zero, zero})},
                          {NULL, NULL}};
    res->step = ds_formula(pool, "b*s-a*c", names);
    res->rest = ds_formula(pool, "d+p*c-q*s", names);
}

ds_antiderivative ds_guess_antiderivative(ds_pool *pool, ds_expr x) {
    ds_expansion *e = ds_expansion_new(pool, 1);
    ds_form form = ds_expansion_form(e, x, 1);
    ds_monomial m =
        form.len ? form.terms->monomial : ds_monomial_pow(e, e->v, ds_integer(pool, -2));
    ds_antiderivative res = {scale_of(e, m), NULL, NULL};
    ds_visits seen = {0};
    ds_expr phase = form.len && !ds_form_lead(form) ? phase_in(e, x, &seen) : NULL;
    if (phase)
        by_parts(&res, pool, x, phase);
    else if (ds_form_lead(form))
        res.step = ds_mul(pool, ds_form_lead(form), res.scale);
    ds_visits_clear(&seen);
    ds_expansion_free(e);
    return res;
}

ds_expr ds_guess_size(ds_pool *pool, ds_expr x) {
    ds_expansion *e = ds_expansion_new(pool, 1);
    e->no_corners = 1;
    ds_expr res = written(e, ds_form_whole(e, ds_expansion_form(e, x, 0)).monomial);
    ds_expansion_free(e);
    return res;
}
