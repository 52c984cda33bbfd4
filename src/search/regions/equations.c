/* Points that meet a terrain's equations exactly. */
#include "search/regions/places.h"

#include "core/expr/derivative.h"
#include "core/expr/rewrite.h"
#include "core/functions/elementary.h"

enum { MAX_SIZE = 2000, NOT_QUADRATIC = 3 };

static double value_near(const ds_terrain *t, ds_expr x, const double *near) {
    ulong variables = 0;
    for (int k = 0; k < t->n; k++)
        variables |= (ulong)1 << t->variable[k];
    ds_rough *r = ds_rough_new(x, variables);
    double res = ds_rough_at(r, near).lower;
    ds_rough_free(r);
    return res;
}

/* The degree as written, or NOT_QUADRATIC. */
static int degree_in(ds_expr x, int v) {
    if (!ds_uses(x, v) || x->op == DS_VAR)
        return ds_uses(x, v);
    if (!ds_is_rational_op(x) || (x->op == DS_DIV && ds_uses(x->kid[1], v)) || x->n < 0 || x->n > 2)
        return NOT_QUADRATIC;
    int a = degree_in(x->kid[0], v), b = x->kid[1] ? degree_in(x->kid[1], v) : 0;
    int res = x->op == DS_POWI ? a * (int)x->n : (x->op == DS_MUL ? a + b : FLINT_MAX(a, b));
    return FLINT_MIN(res, NOT_QUADRATIC);
}

static ds_expr root_of_quadratic(const ds_terrain *t, ds_expr x, int v, const double *near) {
    ds_pool *pool = t->pool;
    ds_expr y = ds_variable(pool, v), zero = ds_integer(pool, 0), slope = ds_derivative(pool, x, y);
    ds_binding names[] = {{"a", ds_exchange(pool, ds_derivative(pool, slope, y), y, zero)},
                          {"b", ds_exchange(pool, slope, y, zero)},
                          {"c", ds_exchange(pool, x, y, zero)},
                          {NULL, NULL}};
    if (degree_in(x, v) == 1)
        return ds_formula(pool, "-c/b", names);
    return ds_formula(
        pool, value_near(t, slope, near) < 0 ? "(-b-sqrt(b^2-2*a*c))/a" : "(-b+sqrt(b^2-2*a*c))/a",
        names);
}

/* What the kid of x that uses v must be, if x is to be y; or NULL. */
static ds_expr undone(const ds_terrain *t, ds_expr x, int kid, ds_expr y, const double *near) {
    ds_pool *pool = t->pool;
    ds_expr other = x->kid[!kid];
    if (x->op == DS_ADD || x->op == DS_MUL)
        return (x->op == DS_ADD ? ds_sub : ds_div)(pool, y, other);
    if (x->op == DS_SUB)
        return kid ? ds_sub(pool, other, y) : ds_add(pool, y, other);
    if (x->op == DS_DIV)
        return kid ? ds_div(pool, other, y) : ds_mul(pool, y, other);
    if (x->op == DS_POW)
        return ds_pow(pool, y, ds_div(pool, ds_integer(pool, 1), other));
    if (x->op == DS_POWI && x->n != 0) {
        int is_negative = value_near(t, x->kid[0], near) < 0;
        y = ds_pow(pool, is_negative && x->n % 2 ? ds_neg(pool, y) : y,
                   ds_div(pool, ds_integer(pool, 1), ds_integer(pool, x->n)));
        return is_negative ? ds_neg(pool, y) : y;
    }
    if (x->func == &ds_elementary[DS_EXP] || x->func == &ds_elementary[DS_LOG])
        return (x->func == &ds_elementary[DS_EXP] ? ds_log : ds_exp)(pool, y);
    return x->op == DS_NEG ? ds_neg(pool, y) : NULL;
}

/* The value of v at which x is 0, or NULL. What holds v is unwrapped until it is quadratic. */
static ds_expr solved_for(const ds_terrain *t, ds_expr x, int v, const double *near) {
    ds_expr y = ds_integer(t->pool, 0);
    while (y && degree_in(x, v) == NOT_QUADRATIC) {
        int kid = !ds_uses(x->kid[0], v);
        if (!x->kid[kid] || (!kid && ds_uses(x->kid[1], v)))
            return NULL;
        y = undone(t, x, kid, y, near);
        x = x->kid[kid];
    }
    return y ? root_of_quadratic(t, ds_sub(t->pool, x, y), v, near) : NULL;
}

/* The axis for which to solve: one along which x is steep, is of low degree, and has room. */
static int axis_for(ds_expr *root, const ds_terrain *t, ds_expr x, const double *near) {
    int res = -1;
    double best = 0;
    for (int k = 0; k < t->n && x->size < MAX_SIZE; k++) {
        int v = t->variable[k];
        ds_expr y = ds_uses(x, v) ? solved_for(t, x, v, near) : NULL;
        if (!y)
            continue;
        double score =
            fabs(value_near(t, ds_derivative(t->pool, x, ds_variable(t->pool, v)), near));
        score *= (near[k] > t->box.lower[k] && near[k] < t->box.upper[k] ? 1 : 1e-9) /
                 pow(100, degree_in(x, v));
        if (score > best) {
            best = score;
            res = v;
            *root = y;
        }
    }
    return res;
}

void ds_meet_equations(ds_expr *at, const ds_terrain *t, const double *near) {
    ds_pool *pool = t->pool;
    ds_expr root[DS_MAX_CONSTRAINTS] = {NULL};
    int solved[DS_MAX_CONSTRAINTS], count = 0;
    for (const ds_constraint *c = t->constraints; c < t->constraints + t->constraint_count; c++) {
        ds_expr x = c->x;
        for (int j = 0; c->is_equation && j < count; j++)
            x = ds_exchange(pool, x, ds_variable(pool, solved[j]), root[j]);
        if (c->is_equation && (solved[count] = axis_for(root + count, t, x, near)) >= 0)
            count++;
    }
    /* Variable 0 goes first, since a path uses it too. */
    while (count-- > 0) {
        ds_expr x = root[count];
        ulong variables = x->variables;
        for (int v = 0; v < DS_MAX_VARIABLES; v++)
            x = variables >> v & 1 ? ds_exchange(pool, x, ds_variable(pool, v), at[v]) : x;
        at[solved[count]] = x;
    }
}
