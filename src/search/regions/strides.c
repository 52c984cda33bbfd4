/* Recursion: a tactic seeks proofs of the goals that it leaves.
   A recurrence takes the gamma function and its kin out of f(v) - f(v + 1). */
#include "search/regions/forms.h"

#include <string.h>

#include "core/expr/rewrite.h"

enum { MAX_SIZE = 400 };

static int is_gamma(ds_expr x) {
    return x->op == DS_CALL && (x->func->recurrence || strcmp(x->func->name, "lgamma") == 0);
}

static int has_gamma_in(ds_expr x, int v) {
    ds_shortlist calls = ds_parts_of(x, is_gamma);
    int res = 0;
    for (int i = 0; i < calls.count; i++)
        res |= ds_uses(calls.item[i], v);
    return res;
}

/* f(v) - f(v + 1) without those functions; or NULL. */
static ds_expr elementary_step(ds_prover *p, const ds_goal *g, ds_expr difference, int v) {
    ds_factored form;
    ds_expr res = ds_factorise_on(&form, p, g, difference, DS_OPEN_REAL)
                      ? ds_product_of(p->pool, &form)
                      : NULL;
    ds_factored_clear(&form);
    return res && !has_gamma_in(res, v) ? res : NULL;
}

static ds_proof by_recurrence(ds_prover *p, const ds_goal *g, int level) {
    for (int v = 0; v < DS_GOAL_VARIABLES; v++) {
        ds_expr x = has_gamma_in(g->f, v) ? elementary_step(p, g, g->f, v) : NULL;
        if (x)
            return ds_try_step(p, g, (ds_tree_step){.rule = DS_RULE_REWRITE, .x = x}, level, 0);
    }
    return NULL;
}

static ds_proof along(ds_prover *p, const ds_goal *g, int v, int level) {
    ds_expr variable = ds_variable(p->pool, v),
            next = ds_add(p->pool, variable, ds_integer(p->pool, 1));
    ds_expr difference = ds_sub(p->pool, g->f, ds_exchange(p->pool, g->f, variable, next));
    if (!elementary_step(p, g, difference, v))
        return NULL;
    ds_tree_step step = {.rule = DS_RULE_STRIDE, .variable = v};
    step.signs = g->signs | DS_NIL;
    step.slope_signs = g->signs;
    return ds_try_step_by(by_recurrence, p, g, step, level);
}

ds_proof ds_by_stride(ds_prover *p, const ds_goal *g, int level) {
    ds_proof res = NULL;
    for (int v = 0; !res && v < DS_GOAL_VARIABLES && g->f->size <= MAX_SIZE && !g->f->switches; v++)
        if (!g->box[v].end[1] && has_gamma_in(g->f, v))
            res = along(p, g, v, level);
    return res;
}
