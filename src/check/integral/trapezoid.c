#include "check/integral/trapezoid.h"

#include <assert.h>
#include <math.h>

#include "check/maps/samples.h"
#include "check/question/options.h"
#include "core/base/box.h"
#include "core/base/status.h"
#include "core/eval/constant.h"
#include "core/text/number.h"

/* The samples are summed in runs, so that memory does not grow with their number. */
enum { RUN = 4096 };

static desinc_status add_up(arb_t res, slong *evaluations, const ds_checked *rule,
                            const ds_problem *problem) {
    ds_expr h = ds_number(rule->model.pool, rule->plan.h);
    slong count = rule->plan.M + rule->plan.N + 1, room = FLINT_MIN(count, RUN);
    /* The radii, times h, add up to at most half the goal. */
    slong accuracy = ds_bits_below(problem->goal) + (slong)FLINT_BIT_COUNT((ulong)count) + 1 +
                     (slong)fmax(0, fmin(64, ceil(log2(ds_number_approx(h)))));
    arb_ptr samples = _arb_vec_init(room);
    desinc_status status = DESINC_OK;
    arb_zero(res);
    for (slong done = 0; status == DESINC_OK && done < count; done += room) {
        slong len = FLINT_MIN(room, count - done);
        status = ds_samples(samples, evaluations, &rule->model, rule->plan.map, h,
                            done - rule->plan.M, len, accuracy);
        for (slong i = 0; status == DESINC_OK && i < len; i++) {
            ds_round_absolute(samples + i, accuracy + 4);
            arb_add(res, res, samples + i, ARF_PREC_EXACT);
        }
    }
    /* A plan from elsewhere may have an h that is not dyadic. */
    ds_constant_eval(samples, h, arb_bits(res) + 64);
    arb_mul(res, res, samples, ARF_PREC_EXACT);
    arb_add_error_mag(res, rule->errors.truncation);
    arb_add_error_mag(res, rule->errors.discretization);
    _arb_vec_clear(samples, room);
    return status;
}

static desinc_status as_it_is(ds_checked *c, ds_plan *plan, ds_problem *problem) {
    if (!((double)plan->M + (double)plan->N < DESINC_MAX_SAMPLES))
        return ds_fail(DESINC_UNDECIDED, "the plan has more than %d samples, the limit",
                       DESINC_MAX_SAMPLES);
    return ds_check_plan(c, plan, problem, DS_STEPS_PER_EFFORT);
}

desinc_status ds_trapezoid_sum(arb_t res, slong *evaluations, ds_plan *plan, ds_problem *problem,
                               ds_plan_source source) {
    assert(problem->purpose == DS_INTEGRATE);
    ds_checked rule = {.passed = 0};
    desinc_status status = ds_check_source(&rule, plan, problem, source ? source : as_it_is);
    if (status == DESINC_OK)
        status = add_up(res, evaluations, &rule, problem);
    if (status != DESINC_OK)
        arb_indeterminate(res);
    ds_checked_clear(&rule);
    return ds_unless_stopped(status);
}
