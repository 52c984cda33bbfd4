/* Recursion: a tactic seeks proofs of the goals that it leaves.
   These tactics square f, or complete a square in it. Where f = a - b and a >= 0, f times 2a - f is
   a^2 - b^2. That factor is positive wherever f is negative, so the goal cannot fail if a^2 >= b^2.
 */
#include "search/regions/forms.h"

#include "core/expr/derivative.h"
#include "core/expr/rewrite.h"

enum { MAX_INDEX = 6, MAX_SQUARED_SIZE = 400 };

/* (a^n - b^n)/(a - b), where b = a - f. */
static ds_expr cofactor(ds_pool *pool, ds_expr a, ds_expr f, slong n) {
    ds_expr res = ds_integer(pool, 1);
    for (slong k = 1; k < n; k++)
        res = ds_add(pool, ds_mul(pool, res, ds_sub(pool, a, f)), ds_powi(pool, a, k));
    return res;
}

/* Compares the nth powers of a and b, where a - b is the upright f. */
static ds_proof by_powers(ds_prover *p, const ds_goal *g, ds_expr a, ds_expr b, slong n, int level,
                          int cost) {
    ds_upright up = ds_upright_of(p, g);
    ds_expr gap = ds_tidied(p, g, ds_sub(p->pool, ds_powi(p->pool, a, n), ds_powi(p->pool, b, n)));
    ds_form_of_f form = {
        ds_div(p->pool, gap, cofactor(p->pool, a, up.f, n)), DS_BY_DENIAL, {.count = 0}};
    ds_add_lemma(&form.lemmas, p, g, a, up.positive);
    ds_add_lemma(&form.lemmas, p, g, gap, up.positive);
    return ds_by_form(p, g, &form, level, cost);
}

/* The index of a root, or 0. */
static slong index_of(ds_expr x) {
    return x->op == DS_POW && x->kid[1]->op == DS_RATIONAL &&
                   fmpz_cmp_ui(&x->kid[1]->rational.den, MAX_INDEX) <= 0
               ? fmpz_get_si(&x->kid[1]->rational.den)
               : 0;
}

static int is_root(ds_expr x) {
    return index_of(x) > 1;
}

/* With the root alone on the smaller side, or with `larger` on that side. Sets *tried if it is. */
static ds_proof by_root(int *tried, ds_prover *p, const ds_goal *g, ds_expr root, int larger,
                        int level) {
    ds_polynomial f = ds_polynomial_in(p, g, ds_upright_of(p, g).f, root);
    if (f.degree != 1 || !ds_seems_so(p, g, f.c[1], DS_NIL | (larger ? DS_POSITIVE : DS_NEGATIVE)))
        return NULL;
    ds_expr term = ds_mul(p->pool, f.c[1], root), a = larger ? term : f.c[0],
            b = ds_neg(p->pool, larger ? f.c[0] : term);
    *tried = 1;
    ds_proof res = by_powers(p, g, a, b, index_of(root), level, 0);
    /* Where b is negative, there is nothing to prove. */
    if (!res && larger && level > 0 && !ds_kept_signs(p, g, b))
        res = ds_by_curve(p, g, b, DS_NOT_NEGATIVE, level, 1);
    return res;
}

ds_proof ds_by_squaring(ds_prover *p, const ds_goal *g, int level) {
    ds_shortlist roots = ds_parts_of(g->f, is_root);
    ds_proof res = NULL;
    int tried = g->f->size > MAX_SQUARED_SIZE;
    for (int larger = 0; larger < 2; larger++)
        for (int i = roots.count - 1; !tried && i >= 0; i--)
            res = by_root(&tried, p, g, roots.item[i], larger, level);
    if (!res && roots.count > 2 && level > 0 && g->f->size <= MAX_SQUARED_SIZE) {
        ds_signed_terms s = ds_signed_terms_of(p->pool, ds_upright_of(p, g).f);
        res = by_powers(p, g, s.added, s.subtracted, 2, level, 1);
    }
    return res;
}

static ds_expr in_terms(ds_pool *pool, const char *formula, const ds_expr c[3], ds_expr u,
                        ds_expr d, ds_expr f) {
    return ds_formula(
        pool, formula,
        (ds_binding[]){
            {"c", c[0]}, {"b", c[1]}, {"a", c[2]}, {"u", u}, {"d", d}, {"f", f}, {NULL, NULL}});
}

/* a u^2 + b u + c is not negative if a, c and d = 4ac - b^2 are not. */
static ds_proof by_discriminant(ds_prover *p, const ds_goal *g, ds_expr u, int level, int cost) {
    ds_upright up = ds_upright_of(p, g);
    ds_polynomial f = ds_polynomial_in(p, g, up.f, u);
    if (f.degree != 2 || ds_equals_si(f.c[1], 0) || !ds_seems_so(p, g, f.c[2], up.positive))
        return NULL;
    ds_expr d = ds_tidied(p, g, in_terms(p->pool, "4*a*c-b^2", f.c, u, u, u));
    int divides = up.positive == DS_POSITIVE || ds_is_evident(p, g, f.c[2], DS_POSITIVE);
    const char *formula = divides ? "((2*a*u+b)^2+d)/(4*a)" : "((a*u^2-c)^2+d*u^2)/(2*(a*u^2+c)-f)";
    ds_form_of_f form = {in_terms(p->pool, formula, f.c, u, d, up.f),
                         divides ? DS_DIRECTLY : DS_BY_DENIAL,
                         {.count = 0}};
    ds_add_lemma(&form.lemmas, p, g, f.c[1], DS_ANY_SIGN);
    ds_add_lemma(&form.lemmas, p, g, u, DS_ANY_SIGN);
    ds_add_lemma(&form.lemmas, p, g, f.c[0], divides ? DS_ANY_SIGN : up.positive);
    ds_add_lemma(&form.lemmas, p, g, f.c[2], up.positive);
    ds_add_lemma(&form.lemmas, p, g, d, up.positive);
    return ds_by_form(p, g, &form, level, cost);
}

static int is_atom(ds_expr x) {
    return !ds_is_rational_op(x);
}

ds_proof ds_by_quadratic(ds_prover *p, const ds_goal *g, int level) {
    ds_shortlist atoms = ds_parts_of(g->f, is_atom);
    ds_proof res = NULL;
    for (int i = 0; !res && i < atoms.count && g->f->size <= MAX_SQUARED_SIZE; i++)
        if (atoms.item[i]->op == DS_VAR || level > 0)
            res = by_discriminant(p, g, atoms.item[i], level, 1);
    return res;
}

/* If f = c + a cos(kv) + b sin(kv), its derivatives at v = 0 give a, b and c. Then f >= 0 where
   c >= 0 and c^2 >= a^2 + b^2. */
static ds_proof by_amplitude(ds_prover *p, const ds_goal *g, ds_expr v, ds_expr k, int level) {
    ds_pool *pool = p->pool;
    ds_upright up = ds_upright_of(p, g);
    ds_expr zero = ds_integer(pool, 0), slope = ds_div(pool, ds_derivative(pool, up.f, v), k);
    ds_expr bend = ds_div(pool, ds_derivative(pool, slope, v), k), phase = ds_mul(pool, k, v);
    ds_expr c[] = {ds_add(pool, up.f, bend), slope, ds_neg(pool, bend)};
    if (!ds_seems_so(p, g, ds_sub(pool, c[0], ds_exchange(pool, c[0], v, zero)), DS_NIL))
        return NULL;
    for (int i = 0; i < 3; i++)
        c[i] = ds_tidied(p, g, ds_exchange(pool, c[i], v, zero));
    ds_expr d = ds_tidied(p, g, in_terms(pool, "c^2-a^2-b^2", c, v, v, v));
    ds_form_of_f form = {in_terms(pool, "(d+(a*sin(u)-b*cos(u))^2)/(2*c-f)", c, phase, d, up.f),
                         DS_BY_DENIAL,
                         {.count = 0}};
    for (int i = 0; i < 3; i++)
        ds_add_lemma(&form.lemmas, p, g, c[i], i ? DS_ANY_SIGN : up.positive);
    ds_add_lemma(&form.lemmas, p, g, d, up.positive);
    return ds_by_form(p, g, &form, level, 0);
}

static int is_wave(ds_expr x) {
    return x->op == DS_CALL && x->func->period && x->func->bound;
}

/* The frequency of one of f's waves in v, if f holds v in two waves or more and nowhere else. */
static ds_expr frequency_in(ds_prover *p, const ds_goal *g, int v) {
    ds_shortlist waves = ds_parts_of(g->f, is_wave);
    ds_expr rest = g->f, res = NULL;
    int count = 0;
    for (int i = 0; i < waves.count; i++)
        if (ds_uses(waves.item[i], v)) {
            res = ds_linear_in(p, g, waves.item[i]->kid[0], v).slope;
            rest =
                ds_exchange(p->pool, rest, waves.item[i], ds_variable(p->pool, DS_GOAL_VARIABLES));
            count++;
        }
    return res && res->constant && count > 1 && !ds_uses(rest, v) ? res : NULL;
}

ds_proof ds_by_waves(ds_prover *p, const ds_goal *g, int level) {
    ds_proof res = NULL;
    for (int v = DS_GOAL_VARIABLES - 1; !res && v >= 0 && g->f->size <= MAX_SQUARED_SIZE; v--) {
        ds_expr k = ds_uses(g->f, v) ? frequency_in(p, g, v) : NULL;
        for (slong n = 1; k && !res && n <= 2; n++)
            res = by_amplitude(p, g, ds_variable(p->pool, v),
                               ds_mul(p->pool, ds_integer(p->pool, n), k), level);
    }
    return res;
}
