#include "check/integral/work.h"

#include "check/integral/integrand.h"
#include "core/asymptotics/limit.h"
#include "core/eval/far.h"

void ds_work_init(ds_work *w, desinc_answer *a, const desinc_function *f) {
    ds_expr rewritten = ds_integrand(a->pool, f, a->end);
    desinc_function *own = rewritten ? ds_function_like(f, rewritten) : NULL;
    *w = (ds_work){.a = a, .f = own ? own : f, .own = own};
    mag_set(w->tolerance, a->tolerance);
}

void ds_work_clear(ds_work *w) {
    for (ds_far *next; w->fars; w->fars = next) {
        next = w->fars->next;
        ds_evaluator_free(w->fars->evaluator);
        flint_free(w->fars);
    }
    for (ds_sum *next; w->sums; w->sums = next) {
        next = w->sums->next;
        mag_clear(&w->sums->aim);
        arb_clear(&w->sums->value);
        flint_free(w->sums);
    }
    mag_clear(w->tolerance);
    desinc_function_free(w->own);
}

/* The sum over k >= 0 of 2/((k + 4)(k + 5)) is 1/2. */
void ds_next_share(mag_t res, const ds_work *w) {
    double k = (double)w->leaves;
    mag_set_d_lower(res, 2 / ((k + 4) * (k + 5)));
    mag_mul_lower(res, res, w->tolerance);
}

const ds_far *ds_far_of(ds_work *w, ds_expr x) {
    for (const ds_far *far = w->fars; far; far = far->next)
        if (far->x == x)
            return far;
    ds_pool *pool = w->a->pool;
    slong before = ds_pool_size(pool);
    ds_expr v = ds_var(pool), limit = NULL;
    ds_expr y = ds_mul(pool, ds_along(pool, x, (ds_end){NULL, 1}, 0),
                       ds_mul(pool, v, ds_powi(pool, ds_log(pool, v), 2)));
    ds_expansion *e = ds_expansion_new(pool, 1);
    ds_far *far = flint_malloc(sizeof *far);
    ds_expr expanded = ds_expand(e, y);
    *far = (ds_far){x, ds_evaluator_new(ds_expansion_program(e, expanded, DS_FOR_TAILS)),
                    DS_WANDERS, e->wave, w->fars};
    far->trend = ds_expansion_trend(e, &limit, y);
    ds_spend(&w->a->budget, (double)(8 * (ds_pool_size(pool) - before) + e->work), 0);
    ds_expansion_free(e);
    return w->fars = far;
}

/* With |x v l^2| <= B, the integral of |x| dv = |x v| dl is at most B/start. */
void ds_far_bound(mag_t res, ds_work *w, const ds_far *far, const arb_t start) {
    arb_t range;
    arb_init(range);
    arb_indeterminate(range);
    if (ds_spend(&w->a->budget, 2 * (double)far->evaluator->program->cost, 0))
        ds_machine_tail(range, &far->evaluator->machine, start, NULL, DS_CONSTANT_PREC / 2);
    arb_div(range, range, start, MAG_BITS);
    arb_get_mag(res, range);
    arb_clear(range);
}

int ds_far_is_below(ds_work *w, const ds_far *far, double l, const mag_t level) {
    arb_t start;
    mag_t bound;
    arb_init(start);
    mag_init(bound);
    arb_set_d(start, l);
    ds_far_bound(bound, w, far, start);
    int below = mag_is_finite(bound) && (!level || mag_cmp(bound, level) <= 0);
    arb_clear(start);
    mag_clear(bound);
    return below;
}
