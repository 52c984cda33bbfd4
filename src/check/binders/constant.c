#include "check/binders/constant.h"

#include "check/integral/check.h"
#include "check/integral/result.h"
#include "check/sums/check.h"
#include "core/base/status.h"
#include "core/expr/binder.h"

void ds_constant_plan_clear(ds_constant_plan *plan) {
    mag_clear(&plan->aim);
    ds_part_clear(&plan->integral);
    ds_sum_plan_clear(&plan->sum);
    arb_clear(&plan->value);
}

desinc_answer *ds_binder_answer(ds_pool *pool, const ds_constant_plan *plan, slong effort) {
    desinc_answer *a = ds_answer_new(DESINC_INTEGRAL, NULL);
    ds_pool_free(a->pool);
    a->evaluators.pool = a->pool = pool;
    a->options->effort = effort;
    mag_set(a->tolerance, &plan->aim);
    ds_answer_allow(a, 4 * ds_integral_effort(plan->bits));
    return a;
}

void ds_binder_answer_free(desinc_answer *a) {
    a->pool = NULL;
    desinc_answer_free(a);
}

desinc_function *ds_binder_integrand(desinc_answer *a, ds_expr binder) {
    ds_bound b = ds_binder_open(a->pool, binder, ds_var(a->pool));
    ds_expr gap =
        b.end[0] && b.end[1] ? ds_sub(a->pool, b.end[1], b.end[0]) : ds_integer(a->pool, 1);
    if (ds_equals_si(gap, 0)) {
        b = (ds_bound){b.kind, gap, {gap, ds_integer(a->pool, 1)}};
    } else if (!ds_is_defined(gap) || !arb_is_nonzero(&gap->value)) {
        ds_set_message("cannot tell which end of the integral is the larger");
        return NULL;
    }
    int backward = arb_is_negative(&gap->value);
    a->end[0] = b.end[backward];
    a->end[1] = b.end[!backward];
    return ds_function_like(&(desinc_function){.text = NULL},
                            backward ? ds_neg(a->pool, b.f) : b.f);
}

static void check_integral(ds_constant_plan *plan, desinc_answer *a, ds_expr binder) {
    desinc_function *f = ds_binder_integrand(a, binder);
    if (!f)
        return;
    ds_work w;
    acb_t value;
    ds_work_init(&w, a, f);
    acb_init(value);
    ds_task task = ds_whole_task(&w);
    if (ds_check_part(value, &w, &task, &plan->integral))
        arb_swap(&plan->value, acb_realref(value));
    acb_clear(value);
    ds_work_clear(&w);
    desinc_function_free(f);
}

void ds_check_constant_plan(ds_constant_plan *plan, ds_pool *pool, ds_expr binder, slong effort) {
    plan->checked = 1;
    arb_indeterminate(&plan->value);
    desinc_answer *a = ds_binder_answer(pool, plan, effort);
    if (binder->n == DS_INTEGRAL)
        check_integral(plan, a, binder);
    else
        ds_check_sum(&plan->value, a, binder, &plan->sum);
    ds_binder_answer_free(a);
}
