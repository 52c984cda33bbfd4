#include "check/integral/trapezoid.h"

#include <math.h>

#include "check/maps/samples.h"
#include "check/question/options.h"
#include "core/base/box.h"
#include "core/base/status.h"
#include "core/eval/constant.h"
#include "core/text/number.h"

/* The samples are summed in runs, so that memory does not grow with their number. */
enum { RUN = 4096 };

static desinc_status add_up(arb_t res, slong *evaluations, const ds_trapezoid *rule,
                            const ds_problem *problem) {
    ds_expr h = rule->h;
    slong count = rule->M + rule->N + 1, room = FLINT_MIN(count, RUN);
    /* The radii, times h, add up to at most half the goal. */
    slong accuracy = ds_bits_below(problem->goal) + (slong)FLINT_BIT_COUNT((ulong)count) + 1 +
                     (slong)fmax(0, fmin(64, ceil(log2(ds_number_approx(h)))));
    arb_ptr samples = _arb_vec_init(room);
    desinc_status status = DESINC_OK;
    arb_zero(res);
    for (slong done = 0; status == DESINC_OK && done < count; done += room) {
        slong len = FLINT_MIN(room, count - done);
        status = ds_samples(samples, evaluations, &rule->model, rule->map, h, done - rule->M, len,
                            accuracy);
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

void ds_trapezoid_clear(ds_trapezoid *rule) {
    ds_model_clear(&rule->model);
    ds_errors_clear(&rule->errors);
    *rule = (ds_trapezoid){.map = NULL};
}

desinc_status ds_trapezoid_model(ds_trapezoid *rule, const ds_plan *plan,
                                 const ds_problem *problem) {
    ds_trapezoid_clear(rule);
    desinc_status status =
        ds_plan_model(&rule->model, plan, problem->f, problem->span, DS_INTEGRATE);
    rule->map = status == DESINC_OK ? plan->map : NULL;
    return status;
}

desinc_status ds_trapezoid_check(ds_trapezoid *rule, const ds_plan *plan, ds_problem *problem,
                                 slong least) {
    rule->h = NULL;
    if (plan->map != rule->map)
        return ds_fail(DESINC_UNDECIDED, "the plan's map is not the model's");
    if (!((double)plan->M + (double)plan->N < DESINC_MAX_SAMPLES))
        return ds_fail(DESINC_UNDECIDED, "the plan has more than %d samples, the limit",
                       DESINC_MAX_SAMPLES);
    desinc_status status = ds_prove_plan(&rule->errors, &rule->model, plan, problem, least);
    rule->h = status == DESINC_OK ? ds_number(rule->model.pool, plan->h) : NULL;
    rule->M = plan->M;
    rule->N = plan->N;
    return status;
}

static desinc_status as_it_is(ds_trapezoid *rule, ds_plan *plan, ds_problem *problem) {
    desinc_status status = ds_trapezoid_model(rule, plan, problem);
    return status == DESINC_OK ? ds_trapezoid_check(rule, plan, problem, DS_STEPS_PER_EFFORT)
                               : status;
}

desinc_status ds_trapezoid_sum(arb_t res, slong *evaluations, ds_plan *plan, ds_problem *problem,
                               ds_trapezoid_source source) {
    ds_trapezoid rule = {.map = NULL};
    desinc_status status = (source ? source : as_it_is)(&rule, plan, problem);
    if (status == DESINC_OK)
        status = rule.h ? add_up(res, evaluations, &rule, problem)
                        : ds_fail(DESINC_UNDECIDED, "no plan has passed its check");
    if (status != DESINC_OK)
        arb_indeterminate(res);
    ds_trapezoid_clear(&rule);
    return ds_unless_stopped(status);
}
