/* The rules of a proof in several variables, and its checker. Derived in
 * docs/derivations/regions.md. */
#ifndef DS_CHECK_REGIONS_RULES_H
#define DS_CHECK_REGIONS_RULES_H

#include "check/regions/goal.h"
#include "check/regions/tree.h"
#include "core/eval/box.h"

/* What the rules work with. It starts all zero but for the evaluators. */
typedef struct {
    ds_evaluators *evaluators;
    ds_box_machine *machine;
} ds_rules;

void ds_rules_clear(ds_rules *r);

/* Sets the goals from which g follows by the step, and returns how many there are. Returns -1 if
   the rule does not apply. res has room for DS_MAX_BELOW, and does not alias g. */
int ds_apply_rule(ds_goal *res, ds_rules *r, const ds_goal *g, const ds_tree_step *step);

/* Whether the tree from this step down proves the goal. */
desinc_status ds_check_tree(ds_evaluators *evaluators, const ds_goal *g, const ds_tree_step *root);

extern const char *const ds_rule_names[DS_RULES];

/* What the plan of a line is about, for a goal whose f uses only this variable. */
ds_subject ds_line_subject(ds_pool *pool, const ds_goal *g, int variable);

#endif
