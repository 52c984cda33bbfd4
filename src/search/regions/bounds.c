/* Recursion: a tactic seeks proofs of the goals that it leaves.
   A function in f gives way to a simpler one that lies on the safe side of it. The table only
   suggests these: each bound is proved where it is used. */
#include "search/regions/forms.h"

#include <string.h>

#include "core/expr/rewrite.h"

enum { MAX_BOUNDS = 5, MAX_SIZE = 300, MAX_TRIES = 3 };

static const struct {
    const char *name, *bound[MAX_BOUNDS];
} rows[] = {{"sin", {"x", "-x", "x-x^3/6", "2*x/pi"}},
            {"cos", {"1", "1-x^2/2", "1-x^2/2+x^4/24"}},
            {"tan", {"x", "x+x^3/3"}},
            {"asin", {"x", "x/sqrt(1-x^2)"}},
            {"atan", {"x", "x/(1+x^2)", "x-x^3/3", "pi/2", "-pi/2"}},
            {"sinh", {"x", "x+x^3/6", "x*cosh(x)"}},
            {"cosh", {"1", "1+x^2/2"}},
            {"tanh", {"x", "x-x^3/3"}},
            {"asinh", {"x"}},
            {"exp", {"1", "1+x", "1/(1-x)", "1+x+x^2/2", "1/(1-x+x^2/2)"}},
            {"expm1", {"x", "x/(1-x)", "x+x^2/2"}},
            {"log", {"x-1", "1-1/x", "2*(x-1)/(x+1)", "(x-1/x)/2"}},
            {"log1p", {"x", "x/(1+x)", "2*x/(2+x)", "x*(2+x)/(2+2*x)"}},
            {"erf", {"2*x/sqrt(pi)"}},
            {"polygamma", {"log(x)-1/(2*x)", "log(x)-1/x", "1/x+1/(2*x^2)", "1/x+1/x^2"}},
            {NULL, {NULL}}};

static ds_expr call_in(ds_expr x) {
    x = x->op == DS_POWI && x->n == 2 ? x->kid[0] : x;
    return x->op == DS_CALL ? x : NULL;
}

static int is_call_or_square(ds_expr x) {
    return call_in(x) != NULL;
}

/* The kth bound for a call or its square; or NULL. */
static ds_expr bound_for(ds_pool *pool, ds_expr part, int k) {
    ds_expr call = call_in(part);
    for (int i = 0; rows[i].name; i++)
        if (strcmp(rows[i].name, call->func->name) == 0 && rows[i].bound[k])
            return ds_powi(pool,
                           ds_formula(pool, rows[i].bound[k],
                                      (ds_binding[]){{"x", call->kid[0]}, {NULL, NULL}}),
                           part == call ? 1 : 2);
    return NULL;
}

/* f = f(bound) + slope (part - bound). Counts a try if all three seem to have the right signs. */
static ds_proof by_bound(int *tries, ds_prover *p, const ds_goal *g, ds_expr part, ds_expr bound,
                         ds_expr slope, int level) {
    ds_upright up = ds_upright_of(p, g);
    ds_expr rest = ds_exchange(p->pool, up.f, part, bound), gap = ds_sub(p->pool, part, bound);
    int rest_signs = ds_kept_signs(p, g, rest), gap_signs = 0, slope_signs = 0;
    if (!(rest_signs & DS_POSITIVE) || !(gap_signs = ds_kept_signs(p, g, gap)) ||
        !((slope_signs = ds_kept_signs(p, g, slope)) & gap_signs & ~DS_NIL))
        return NULL;
    /* One of the two terms is to be positive, if f is. */
    int slack = up.positive & DS_NIL, is_rest_enough = slack || rest_signs == DS_POSITIVE;
    ds_form_of_f form = {
        ds_add(p->pool, rest, ds_mul(p->pool, slope, gap)), DS_DIRECTLY, {.count = 0}};
    ds_add_lemma(&form.lemmas, p, g, slope, slope_signs | (is_rest_enough ? DS_NIL : 0));
    ds_add_lemma(&form.lemmas, p, g, gap, gap_signs | (is_rest_enough ? DS_NIL : 0));
    ds_add_lemma(&form.lemmas, p, g, rest, rest_signs | slack);
    ++*tries;
    return ds_by_form(p, g, &form, level, level > 0);
}

ds_proof ds_by_bounds(ds_prover *p, const ds_goal *g, int level) {
    ds_shortlist parts = ds_parts_of(g->f, is_call_or_square);
    ds_proof res = NULL;
    int tries = 0;
    for (int i = parts.count - 1; !res && i >= 0 && g->f->size <= (level ? MAX_SIZE : MAX_SIZE / 3);
         i--) {
        ds_expr part = parts.item[i];
        ds_polynomial f = {.degree = 0};
        if (bound_for(p->pool, part, 0))
            f = ds_polynomial_in(p, g, ds_upright_of(p, g).f, part);
        int before = tries;
        for (int k = 0; f.degree == 1 && !res && k < MAX_BOUNDS && tries == before; k++) {
            ds_expr bound = tries < MAX_TRIES + level ? bound_for(p->pool, part, k) : NULL;
            res = bound ? by_bound(&tries, p, g, part, bound, f.c[1], level) : NULL;
        }
    }
    return res;
}
