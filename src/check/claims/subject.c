#include "check/claims/subject.h"

#include "check/answer/opinion.h"
#include "core/base/status.h"
#include "core/expr/derivative.h"
#include "core/expr/print.h"
#include "core/expr/rewrite.h"
#include "core/functions/elementary.h"
#include "core/text/number.h"

enum { MAX_FACTORED_SIZE = 10000, LIMIT_TERMS = 6, LIMIT_PREC = 192 };

static void set_assumed(ds_subject *res, ds_pool *pool, ds_sources sources, int side) {
    ds_expr x = res->x, from = NULL, t = ds_var(pool);
    for (int i = 0; i < 2; i++) {
        const desinc_function *f = sources.f[i];
        if (!f || !f->is_callback)
            continue;
        if (!f->tail_majorant[side])
            return;
        x = ds_exchange(pool, x, ds_function_at(pool, f, t), ds_within_majorant(pool, f, side, i));
        ds_expr own = ds_number(pool, f->tail_from[side]);
        from = from ? ds_switch(pool, side ? DS_MAX : DS_MIN, from, own) : own;
    }
    res->assumed[side] = from ? x : NULL;
    res->from[side] = from;
}

ds_subject ds_subject_of(desinc_answer *a, ds_expr x, ds_expr as_typed, ds_sources sources) {
    ds_subject res = {.x = x, .as_typed = as_typed, .end = {a->end[0], a->end[1]}};
    for (int i = 0; i < 2; i++) {
        res.opaque |= sources.f[i] && sources.f[i]->is_callback;
        set_assumed(&res, a->pool, sources, i);
    }
    return res;
}

/* A ball around a steep exponential holds 0. */
ds_expr ds_same_signs(ds_pool *pool, ds_expr x) {
    if (x->op == DS_CALL && x->func == &ds_elementary[DS_EXP] && !x->constant && ds_is_smooth(x))
        return ds_integer(pool, 1);
    if ((x->op != DS_MUL && x->op != DS_DIV && x->op != DS_NEG) ||
        ds_is_past(x->size, MAX_FACTORED_SIZE) || ds_equals_si(x->kid[0], 0))
        return x;
    return ds_rebuild(pool, x,
                      (ds_expr[]){ds_same_signs(pool, x->kid[0]),
                                  x->kid[1] ? ds_same_signs(pool, x->kid[1]) : NULL});
}

void ds_assume_side(desinc_answer *a, ds_sources sources, int side) {
    for (int i = 0; i < 2; i++)
        if (sources.f[i])
            ds_answer_assume(a, sources.f[i], side, i ? 'g' : 'f');
}

desinc_status ds_check_subject(ds_findings *res, desinc_answer *a, const ds_subject *subject,
                               ds_sources sources, const ds_sign_plan *plan) {
    *res = (ds_findings){.signs = 0};
    desinc_status status = ds_check_signs(res, &a->evaluators, subject, plan);
    for (slong i = 0; status == DESINC_OK && ds_special_point(a, plan, i); i++)
        ds_answer_note_cut(a, ds_special_point(a, plan, i));
    for (int side = 0; side < 2; side++)
        if (res->assumed[side])
            ds_assume_side(a, sources, side);
    if (status == DESINC_OK && res->period && !a->period)
        a->period = ds_print_beside(res->period, a->variable[0]);
    return status;
}

ds_point_value ds_cut_value(desinc_answer *a, ds_expr x, ds_expr point) {
    ds_point_value res = ds_value_at(a->pool, x, point, DS_FROM_BOTH_SIDES);
    if (!res.value && res.exists != DS_NO_DERIVATIVE && ds_is_closed_end(a, point))
        res = ds_value_at(a->pool, x, point, point == a->end[0] ? DS_FROM_ABOVE : DS_FROM_BELOW);
    a->filled |= res.value && res.filled;
    return res;
}

/* What cannot jump has either no value, or its limit as its value. */
int ds_filled_sign(desinc_answer *a, const ds_subject *subject, ds_expr point) {
    if (subject->as_typed->jumps || point->op != DS_RATIONAL || !arb_is_exact(&point->value))
        return 0;
    ds_evaluator *evaluator = ds_evaluator_of(&a->evaluators, subject->x);
    const arf_struct *x = arb_midref(&point->value);
    arb_t value;
    arb_init(value);
    int filled = !ds_eval_point(value, &a->evaluators, evaluator, x, LIMIT_PREC) &&
                 ds_taylor_limit(value, &a->evaluators.taylor, evaluator->program, x, LIMIT_TERMS,
                                 LIMIT_PREC) &&
                 arb_is_nonzero(value);
    int sign = filled ? ds_signs_of(value) : 0;
    a->filled |= filled;
    arb_clear(value);
    return sign;
}

desinc_status ds_doubt_at(ds_expr point, const char *what, const char *why) {
    char *place = ds_print(point, NULL);
    ds_set_message("%s at t = %.800s%s", what, place, why);
    flint_free(place);
    return DESINC_UNDECIDED;
}

const char *ds_break_kind(ds_pool *pool, ds_expr x, ds_expr point) {
    ds_limit left = ds_limit_at(pool, x, (ds_end){point, 1}),
             right = ds_limit_at(pool, x, (ds_end){point, 0});
    if (left.infinite || right.infinite)
        return "pole";
    ds_expr gap = left.value && right.value ? ds_sub(pool, left.value, right.value) : NULL;
    return gap && ds_is_defined(gap) && arb_is_nonzero(&gap->value) ? "jump" : NULL;
}

int ds_is_inside(desinc_answer *a, ds_expr point) {
    return ds_is_defined(point) && ds_lies_between(a->pool, a->end, point);
}

int ds_is_closed_end(const desinc_answer *a, ds_expr point) {
    return (a->closed[0] && point == a->end[0]) || (a->closed[1] && point == a->end[1]);
}

ds_expr ds_special_point(const desinc_answer *a, const ds_sign_plan *plan, slong i) {
    if (a->closed[0] && i-- == 0)
        return a->end[0];
    if (i + 1 < plan->count)
        return plan->stretches[i].right;
    return a->closed[1] && i + 1 == plan->count ? a->end[1] : NULL;
}
