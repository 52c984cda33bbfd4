#include "check/claims/trees.h"

#include "check/claims/filled.h"
#include "core/base/meter.h"
#include "core/base/status.h"

static desinc_status check_filled(desinc_answer *a, const ds_text *text, int link,
                                  const ds_tree_step *root) {
    ds_goal *goals = flint_malloc(DS_MAX_BELOW * sizeof *goals);
    int count = ds_filled_goals(goals, a->pool, text, link, root);
    desinc_status status =
        count > 0 ? DESINC_OK
                  : ds_fail(DESINC_UNDECIDED, "the step by the rule \"fill\" does not hold");
    for (int i = 0; status == DESINC_OK && i < count; i++)
        status = ds_check_tree(&a->evaluators, goals + i, root->below[i]);
    flint_free(goals);
    return status;
}

desinc_status ds_check_region(desinc_answer *a, const ds_text *text,
                              const ds_tree_step *const *roots) {
    desinc_status status = DESINC_OK;
    int filled = 0;
    /* The lines share one budget, and only the meter limits it. */
    a->budget.steps = ds_steps_left();
    for (int link = 0; status == DESINC_OK && link + 1 < text->count; link++) {
        ds_goal goal = ds_link_goal(a->pool, text, link);
        int fills = roots[link] && roots[link]->rule == DS_RULE_FILL;
        status = fills ? check_filled(a, text, link, roots[link])
                       : ds_check_tree(&a->evaluators, &goal, roots[link]);
        filled |= fills;
    }
    a->filled = filled && status == DESINC_OK;
    if (status == DESINC_OK)
        ds_state_region(a, text);
    return status;
}
