#include "check/regions/tree.h"

#include <string.h>

int ds_may_be_in_step(const ds_func *func) {
    return !func->macro && func->has_order <= 1 &&
           (!func->internal || (func->entire && !func->has_order) ||
            strcmp(func->name, "besseli_series") == 0 || strcmp(func->name, "hurwitz_zeta") == 0);
}

ds_tree_step *ds_tree_add(ds_tree *tree, const ds_tree_step *step) {
    ds_tree_step *res = flint_malloc(sizeof *res);
    *res = *step;
    res->older = tree->newest;
    tree->count++;
    return tree->newest = res;
}

void ds_tree_truncate(ds_tree *tree, slong count) {
    for (; tree->count > count; tree->count--) {
        ds_tree_step *step = tree->newest;
        tree->newest = step->older;
        ds_sign_plan_clear(&step->plan);
        flint_free(step);
    }
}
