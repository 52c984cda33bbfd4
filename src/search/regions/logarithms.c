/* Recursion: a tactic seeks proofs of the goals that it leaves.
   a - b for positive a and b has the sign of the difference of their logarithms. */
#include "search/regions/forms.h"

#include <string.h>

#include "core/expr/rewrite.h"

enum { MAX_SIZE = 300 };

static int calls(ds_expr x, const char *name) {
    return x->op == DS_CALL && strcmp(x->func->name, name) == 0;
}

static int is_gamma(ds_expr x) {
    return calls(x, "gamma") || calls(x, "rgamma");
}

static int is_growing(ds_expr x) {
    return (x->op == DS_POW && !ds_is_half(x->kid[1])) || calls(x, "exp") || is_gamma(x);
}

static int is_sum(ds_expr x) {
    return x->op == DS_ADD || x->op == DS_SUB;
}

static int is_product_of_calls(ds_expr x) {
    return x->op == DS_MUL && x->kid[0]->op == DS_CALL && x->kid[1]->op == DS_CALL &&
           x->kid[0]->func == x->kid[1]->func;
}

/* The logarithm of a positive x, as a sum over those of its factors that seem positive. */
static ds_expr logarithm_of(ds_prover *p, const ds_goal *g, ds_expr x) {
    ds_pool *pool = p->pool;
    if (calls(x, "exp"))
        return x->kid[0];
    int is_product = x->op == DS_MUL || x->op == DS_DIV,
        is_power = x->op == DS_POW || x->op == DS_POWI;
    if (x->constant || !(is_product || is_power || is_gamma(x)) ||
        !ds_seems_so(p, g, x->kid[0], DS_POSITIVE))
        return ds_log(pool, x);
    if (is_gamma(x))
        return ds_formula(pool, calls(x, "gamma") ? "lgamma(x)" : "-lgamma(x)",
                          (ds_binding[]){{"x", x->kid[0]}, {NULL, NULL}});
    ds_expr first = logarithm_of(p, g, x->kid[0]);
    if (is_power)
        return ds_mul(pool, x->op == DS_POW ? x->kid[1] : ds_integer(pool, x->n), first);
    return (x->op == DS_MUL ? ds_add : ds_sub)(pool, first, logarithm_of(p, g, x->kid[1]));
}

static ds_proof by_logarithms(ds_prover *p, const ds_goal *g, ds_signed_terms s, int level,
                              int cost) {
    if (g->f->size > MAX_SIZE || !ds_seems_so(p, g, s.subtracted, DS_POSITIVE))
        return NULL;
    ds_expr gap = ds_sub(p->pool, logarithm_of(p, g, s.added), logarithm_of(p, g, s.subtracted));
    ds_form_of_f form = {
        .x = ds_formula(p->pool, "b*expm1(d)",
                        (ds_binding[]){{"b", s.subtracted}, {"d", gap}, {NULL, NULL}})};
    ds_add_lemma(&form.lemmas, p, g, s.subtracted, DS_POSITIVE);
    ds_add_lemma(&form.lemmas, p, g, gap, ds_upright_of(p, g).positive);
    return ds_by_form(p, g, &form, level, cost);
}

/* The logarithms of two products are simpler than the products. */
ds_proof ds_by_two_products(ds_prover *p, const ds_goal *g, int level) {
    ds_signed_terms s = ds_signed_terms_of(p->pool, ds_upright_of(p, g).f);
    if (is_sum(s.added) || is_sum(s.subtracted) || !ds_parts_of(g->f, is_growing).count)
        return NULL;
    return by_logarithms(p, g, s, level, 0);
}

/* Where nothing grows, they still part two values of one function. */
ds_proof ds_by_one_product(ds_prover *p, const ds_goal *g, int level) {
    ds_signed_terms s = ds_signed_terms_of(p->pool, ds_upright_of(p, g).f);
    int sums = is_sum(s.added) + is_sum(s.subtracted),
        has_pair = is_product_of_calls(s.added) || is_product_of_calls(s.subtracted);
    int is_apt = ds_parts_of(g->f, is_growing).count ? sums == 1 : sums == 0 && has_pair;
    return is_apt ? by_logarithms(p, g, s, level, 1) : NULL;
}
