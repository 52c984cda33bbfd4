/* One use of a rule, and what the rules' files share. */
#ifndef DS_CHECK_REGIONS_USE_H
#define DS_CHECK_REGIONS_USE_H

#include "check/regions/extent.h"
#include "check/regions/rules.h"
#include "core/expr/identity.h"

typedef struct {
    ds_rules *rules;
    ds_pool *pool;
    const ds_goal *goal;
    const ds_tree_step *step;
    ds_expr v; /* the step's variable */
    ds_goal *below;
    int count;
} use;

/* Adds a goal on the same region, which the caller may then change. */
static inline ds_goal *require(use *u, ds_expr f, int signs) {
    u->below[u->count] = ds_goal_for(u->goal, f, signs);
    return u->below + u->count++;
}

static inline ds_goal *require_again(use *u) {
    return require(u, u->goal->f, u->goal->signs);
}

static inline int allows(const use *u, int signs) {
    return !(signs & ~u->goal->signs);
}

static inline int are_equal(const use *u, ds_expr x, ds_expr y) {
    return ds_vanishes_for(ds_sub(u->pool, x, y), ds_variables_with(u->pool, u->goal, DS_POSITIVE),
                           ds_variables_with(u->pool, u->goal, DS_NIL | DS_POSITIVE));
}

/* The rules for integer variables and for sums. Each returns whether it applies. */
int ds_rule_real(use *u);
int ds_rule_each(use *u);
int ds_rule_residues(use *u);
int ds_rule_reduce(use *u);
int ds_rule_induction(use *u);
int ds_rule_terms(use *u);
int ds_rule_telescope(use *u);

#endif
