/* Recursion: every form comes through here, where its rule is chosen, guarded and applied. */
#include "core/asymptotics/expansion.h"

#include "core/asymptotics/conditions.h"
#include "core/base/meter.h"

ds_expansion *ds_expansion_new(ds_pool *pool, int direction) {
    ds_expansion *e = flint_calloc(1, sizeof *e);
    e->pool = pool;
    e->direction = direction;
    e->one = ds_monomial_new(e, NULL, 0);
    e->l = ds_monomial_new(e, &(ds_factor){NULL, ds_integer(pool, 1)}, 1);
    e->v = ds_monomial_new(e, &(ds_factor){e->l, ds_integer(pool, 1)}, 1);
    return e;
}

ds_expansion *ds_expansion_two_sided(ds_pool *pool, ds_expr small) {
    ds_expansion *e = ds_expansion_new(pool, -1);
    e->small = small;
    return e;
}

ds_form ds_expansion_form(ds_expansion *e, ds_expr x, int level) {
    if (ds_moving(x) > 1 || x->op == DS_REAL || !ds_pay(1, 0))
        return ds_give_up_form(e);
    ds_memo *memo = ds_expansion_memo(e, x);
    if (!memo->forms[level] && ds_is_past((double)e->work, 2.0 * DS_MAX_WORK))
        level = 0;
    if (!memo->forms[level]) {
        ds_rule rule = ds_choose_rule(e, x, level);
        ds_record_conditions(e, x, rule);
        ds_form *form = ds_expansion_alloc(e, 1, sizeof *form);
        *form = ds_rule_form(e, x, rule, level);
        memo->forms[level] = form;
    }
    return *memo->forms[level];
}

ds_expr ds_expand(ds_expansion *e, ds_expr x) {
    ds_expr res = ds_form_node(e, ds_expansion_form(e, x, 0));
    return e->small && e->one_sided ? NULL : res;
}

ds_expr ds_expand_bounded(ds_expansion *e, ds_expr x) {
    return ds_form_whole(e, ds_expansion_form(e, x, 0)).coefficient;
}

ds_program *ds_expansion_program(const ds_expansion *e, ds_expr value, ds_use use) {
    return ds_program_new(value, e->guards, e->guard_count, use);
}
