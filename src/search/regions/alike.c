/* Recursion: a tactic seeks proofs of the goals that it leaves.
   Functions that take the same value at many points. */
#include "core/expr/period.h"
#include "core/expr/rewrite.h"
#include "search/regions/charts.h"

enum { MAX_SIZE = 400 };

ds_proof ds_by_period(ds_prover *p, const ds_goal *g, int level) {
    for (int v = 0; v < DS_GOAL_VARIABLES; v++)
        if (ds_uses(g->f, v) && !(g->box[v].end[0] && g->box[v].end[1]) &&
            ds_period_in(p->pool, g->f, ds_variable(p->pool, v)))
            return ds_try_step(p, g, (ds_tree_step){.rule = DS_RULE_PERIOD, .variable = v}, level,
                               0);
    return NULL;
}

static int is_polynomial(ds_expr x) {
    if (x->constant || x->op == DS_VAR)
        return 1;
    return ds_is_rational_op(x) && x->n >= 0 && (x->op != DS_DIV || x->kid[1]->constant) &&
           is_polynomial(x->kid[0]) && (!x->kid[1] || is_polynomial(x->kid[1]));
}

/* A constant, plus a constant times the cores' product. */
static ds_expr standard_polynomial(ds_shortlist *cores, ds_prover *p, const ds_goal *g, ds_expr x) {
    ds_expr constant = x, one = ds_integer(p->pool, 1);
    for (int v = 0; v < DS_GOAL_VARIABLES; v++)
        constant = ds_exchange(p->pool, constant, ds_variable(p->pool, v), ds_integer(p->pool, 0));
    ds_factored form;
    if (!ds_factorise_on(&form, p, g, ds_sub(p->pool, x, constant), DS_OPEN_ROOTS))
        return x;
    ds_expr unit = form.unit;
    form.unit = one;
    ds_expr core = ds_product_of(p->pool, &form);
    ds_shortlist_add(cores, core);
    ds_factored_clear(&form);
    return ds_add(p->pool, constant, ds_mul(p->pool, unit, core));
}

static ds_expr standard_form(ds_shortlist *cores, ds_prover *p, const ds_goal *g, ds_expr x) {
    if (ds_dimension(x) < 2)
        return x;
    if (is_polynomial(x))
        return standard_polynomial(cores, p, g, x);
    ds_expr kids[DS_KIDS];
    for (int i = 0; i < DS_KIDS; i++)
        kids[i] = ds_is_argument(x, i) ? standard_form(cores, p, g, x->kid[i]) : x->kid[i];
    return ds_rebuild(p->pool, x, kids);
}

ds_proof ds_by_likeness(ds_prover *p, const ds_goal *g, int level) {
    ds_shortlist cores = {.count = 0};
    if (g->f->size > MAX_SIZE || is_polynomial(g->f))
        return NULL;
    ds_tree_step step = {.rule = DS_RULE_REWRITE, .x = standard_form(&cores, p, g, g->f)};
    for (int i = 0; i < cores.count && step.x != g->f; i++) {
        ds_expr rest = ds_exchange(p->pool, step.x, cores.item[i], ds_fraction(p->pool, 3, 7));
        if (ds_dimension(rest) + 1 < ds_dimension(g->f))
            return ds_try_step_by(ds_by_relaxing, p, g, step, level);
    }
    return NULL;
}
