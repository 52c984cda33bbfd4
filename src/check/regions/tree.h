/* A proof in several variables, as plain data. docs/derivations/regions.md gives the rules. */
#ifndef DS_CHECK_REGIONS_TREE_H
#define DS_CHECK_REGIONS_TREE_H

#include "check/regions/goal.h"
#include "check/signs/plan.h"
#include "core/expr/typed.h"

enum { DS_MAX_TREE_STEPS = 200000, DS_MAX_TREE_DEPTH = 400, DS_MAX_BELOW = 4 };
enum { DS_MAX_LEAF_BITS = 4096 };

/* Each names the fields of a step that it reads. */
typedef enum {
    DS_RULE_BOX,        /* degree, bits, centre */
    DS_RULE_LINE,       /* plan */
    DS_RULE_SPLIT,      /* variable, the cut x, and the side whose part holds it */
    DS_RULE_CASES,      /* x, signs */
    DS_RULE_LEMMA,      /* x, signs */
    DS_RULE_SUBTRACT,   /* x, signs */
    DS_RULE_REWRITE,    /* x */
    DS_RULE_BRANCH,     /* the switch x, and the signs of its argument */
    DS_RULE_MONOTONE,   /* variable, side, the signs there, and slope_signs */
    DS_RULE_STRIDE,     /* variable, the signs at +inf, and slope_signs for f(v) - f(v + 1) */
    DS_RULE_SUBSTITUTE, /* variable, its old value x, its new value `inverse`, range, keeps_ends */
    DS_RULE_BETWEEN,    /* variable, range, keeps_ends */
    DS_RULE_RELAX,      /* the part x, variable, range */
    DS_RULE_REAL,
    DS_RULE_EACH,      /* variable */
    DS_RULE_RESIDUES,  /* variable, and the modulus `degree` */
    DS_RULE_REDUCE,    /* the floor or wave x, and the whole number `inverse` */
    DS_RULE_INDUCTION, /* variable, and the side from which it starts */
    DS_RULE_TERMS,     /* the sum x, a fresh variable, and the two sides of the cut as range */
    DS_RULE_TELESCOPE, /* the sum x, a fresh variable, U as `inverse`, signs, keeps_ends, side */
    DS_RULE_PERIOD,    /* variable */
    DS_RULE_FILL, /* variable, the curves x and `inverse`; only a link's first step may be one */
    DS_RULES
} ds_rule_name;

typedef struct ds_tree_step {
    ds_rule_name rule;
    int variable, side, signs, slope_signs, degree, keeps_ends, bits;
    ds_expr x, inverse;
    ds_expr centre[DS_GOAL_VARIABLES];
    ds_range range;
    ds_sign_plan plan;
    const struct ds_tree_step *below[DS_MAX_BELOW]; /* for the rule's goals, in their order */
    struct ds_tree_step *older;
} ds_tree_step;

/* Whether a step's terms may call the function. An internal one may have a contract on its
   arguments; those that are let through have none. */
int ds_may_be_in_step(const ds_func *func);

/* The owner of steps. It starts all zero. */
typedef struct {
    ds_tree_step *newest;
    slong count;
} ds_tree;

/* A copy of the step, which takes over its plan. */
ds_tree_step *ds_tree_add(ds_tree *tree, const ds_tree_step *step);

/* Frees all but the oldest `count` steps. */
void ds_tree_truncate(ds_tree *tree, slong count);

#endif
