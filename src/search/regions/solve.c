/* Recursion: an equation is solved for a part that holds the variable, and then for that part's
   argument. */
#include "search/regions/solve.h"

#include <string.h>

#include "core/expr/rewrite.h"

enum { MAX_NESTING = 4, MAX_SOLVED_SIZE = 500 };

static const char *const inverses[][2] = {
    {"exp", "log(y)"},    {"log", "exp(y)"},    {"expm1", "log1p(y)"}, {"log1p", "expm1(y)"},
    {"sin", "asin(y)"},   {"cos", "acos(y)"},   {"tan", "atan(y)"},    {"asin", "sin(y)"},
    {"acos", "cos(y)"},   {"atan", "tan(y)"},   {"sinh", "asinh(y)"},  {"cosh", "acosh(y)"},
    {"tanh", "atanh(y)"}, {"asinh", "sinh(y)"}, {NULL, NULL}};

typedef struct {
    ds_prover *p;
    ds_pool *pool;
    const ds_goal *g;
    int v, nesting;
    ds_shortlist found;
} solver;

static void solve(solver *s, ds_expr x, ds_opening opening);

/* Solves part = y. */
static void invert(solver *s, ds_expr part, ds_expr y) {
    ds_expr argument = NULL;
    if (part->op == DS_VAR)
        ds_shortlist_add(&s->found, y);
    if (part->op == DS_POW || part->op == DS_POWI) {
        ds_expr n = part->op == DS_POW ? part->kid[1] : ds_integer(s->pool, part->n);
        argument = ds_pow(s->pool, y, ds_div(s->pool, ds_integer(s->pool, 1), n));
    }
    for (int i = 0; part->op == DS_CALL && inverses[i][0]; i++)
        if (strcmp(inverses[i][0], part->func->name) == 0)
            argument = ds_formula(s->pool, inverses[i][1], (ds_binding[]){{"y", y}, {NULL, NULL}});
    if (argument)
        solve(s, ds_sub(s->pool, part->kid[0], argument), DS_OPEN_ROOTS);
    if (argument && part->op == DS_POWI && part->n % 2 == 0)
        solve(s, ds_add(s->pool, part->kid[0], argument), DS_OPEN_ROOTS);
}

/* Returns whether x is linear or quadratic in the part, and holds the variable nowhere else. */
static int solve_for(solver *s, ds_expr x, ds_expr part) {
    static const char *const roots[] = {"-c/b", "(sqrt(b^2-4*a*c)-b)/(2*a)",
                                        "-(sqrt(b^2-4*a*c)+b)/(2*a)"};
    ds_polynomial q = ds_polynomial_in(s->p, s->g, x, part);
    if (q.degree < 1 || q.degree > 2 || ds_uses(q.c[0], s->v) || ds_uses(q.c[1], s->v) ||
        ds_uses(q.c[2], s->v))
        return 0;
    const ds_binding names[] = {{"a", q.c[2]}, {"b", q.c[1]}, {"c", q.c[0]}, {NULL, NULL}};
    for (int i = q.degree - 1; i < 2 * q.degree - 1; i++)
        invert(s, part, ds_tidied(s->p, s->g, ds_formula(s->pool, roots[i], names)));
    return 1;
}

static int is_atom_or_power(ds_expr x) {
    return !ds_is_arithmetic(x);
}

/* The difference of two products is 0 where that of their logarithms is. */
static void solve_factor(solver *s, ds_expr x) {
    ds_shortlist parts = ds_parts_of(x, is_atom_or_power);
    for (int i = parts.count - 1; i >= 0; i--)
        if (ds_uses(parts.item[i], s->v) && solve_for(s, x, parts.item[i]))
            return;
    if (x->op == DS_SUB && x->kid[0]->op != DS_ADD && x->kid[0]->op != DS_SUB)
        solve(s, ds_sub(s->pool, ds_log(s->pool, x->kid[0]), ds_log(s->pool, x->kid[1])),
              DS_OPEN_REAL);
}

static void solve(solver *s, ds_expr x, ds_opening opening) {
    ds_factored form;
    if (s->nesting == MAX_NESTING || x->size > MAX_SOLVED_SIZE ||
        !ds_factorise_on(&form, s->p, s->g, x, opening))
        return;
    s->nesting++;
    for (const ds_power_of *f = form.factors; f < form.factors + form.count; f++)
        if (f->exponent > 0 && ds_uses(f->base, s->v))
            solve_factor(s, f->base);
    s->nesting--;
    ds_factored_clear(&form);
}

ds_shortlist ds_solutions(ds_prover *p, const ds_goal *g, ds_expr x, int variable) {
    solver s = {p, p->pool, g, variable, 0, {.count = 0}};
    solve(&s, x, DS_OPEN_ROOTS);
    return s.found;
}
