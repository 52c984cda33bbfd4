/* Recursion: a range is halved wherever a ball does not show its terms to be defined. */
#include "search/sums/gaps.h"

#include "check/sums/terms.h"
#include "core/base/status.h"
#include "core/base/text.h"
#include "core/expr/binder.h"
#include "core/text/number.h"

enum { RUNS = 300, EXACT_RUNS = 20, FARTHEST_BITS = 128, OCTAVES = 4, PREC = 192 };

typedef struct {
    ds_sum_job *job;
    ds_machine *machine;
    slong runs;
} scan;

static int has_ball(scan *s, ds_expr lower, ds_expr last) {
    arb_t range;
    arb_init(range);
    arb_union(range, &lower->value, &last->value, PREC);
    int finite = ds_machine_real(range, s->machine, range, DS_VALUE, PREC);
    arb_clear(range);
    return finite;
}

static int finds_gap(scan *s, ds_expr lower, ds_expr last) {
    ds_pool *pool = s->job->pool;
    if (ds_is_before(pool, last, lower) || s->runs-- < 0 || has_ball(s, lower, last))
        return 0;
    if (lower != last) {
        ds_expr middle = ds_whole_quotient(pool, ds_add(pool, lower, last), 2, 0);
        return finds_gap(s, lower, middle) ||
               finds_gap(s, ds_add(pool, middle, ds_integer(pool, 1)), last);
    }
    arb_t term;
    arb_init(term);
    s->runs -= EXACT_RUNS;
    desinc_status status = ds_exact_term(term, pool, s->job->sum, &lower->rational.num, PREC);
    arb_clear(term);
    return status == DESINC_INVALID;
}

/* The indices whose distance from the origin is from `near` to `far`, on one side of it. */
static int finds_in_shell(scan *s, ds_expr origin, const ds_expr end[2], int side, ds_expr near,
                          ds_expr far) {
    ds_pool *pool = s->job->pool;
    ds_expr lower = side ? ds_add(pool, origin, near) : ds_sub(pool, origin, far),
            last = side ? ds_add(pool, origin, far) : ds_sub(pool, origin, near);
    s->runs = RUNS;
    return finds_gap(s, ds_is_before(pool, end[0], lower) ? lower : end[0],
                     ds_is_before(pool, last, end[1]) ? last : end[1]);
}

/* Wide balls fail for other reasons too, so each order of magnitude gets runs of its own. */
desinc_status ds_unless_undefined(desinc_status status, ds_sum_job *job, ds_expr start,
                                  ds_expr stop) {
    ds_pool *pool = job->pool;
    ds_expr x = ds_binder_open(pool, job->sum, ds_var(pool)).f, near = ds_integer(pool, 0);
    ds_expr end[] = {start, stop ? ds_sub(pool, stop, ds_integer(pool, 1)) : NULL};
    ds_expr origin = start ? start : (stop ? end[1] : near);
    scan s = {job, &ds_evaluator_of(&job->w->a->evaluators, x)->machine, 0};
    char *reason = ds_copy(desinc_message());
    int found = 0;
    for (slong bits = OCTAVES;
         !found && bits <= (x->costly || x->binders ? 2 * OCTAVES : FARTHEST_BITS);
         bits += OCTAVES) {
        ds_expr far = ds_powi(pool, ds_integer(pool, 2), bits);
        found = finds_in_shell(&s, origin, end, 1, near, far) ||
                finds_in_shell(&s, origin, end, 0, near, far);
        near = far;
    }
    if (!found)
        ds_set_message("%s", reason);
    flint_free(reason);
    return found ? DESINC_INVALID : status;
}
