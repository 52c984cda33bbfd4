#include "check/integral/trapezoid.h"

#include <math.h>

#include "check/maps/samples.h"
#include "check/question/options.h"
#include "core/base/box.h"
#include "core/base/status.h"
#include "core/eval/constant.h"
#include "core/expr/number.h"
#include "search/contour/confirm.h"
#include "search/contour/likely.h"

/* The samples are summed in runs, so that memory does not grow with their number. */
enum { RUN = 4096 };
/* What the likely plan may take to find, and again to check. */
enum { LIKELY_STEPS = 300000 };

static desinc_status sum_plan(arb_t res, slong *evaluations, const ds_plan *plan,
                              const ds_model *model, const ds_errors *errors,
                              const ds_problem *problem) {
    ds_expr h = ds_number(model->pool, plan->h);
    slong count = plan->M + plan->N + 1, room = FLINT_MIN(count, RUN);
    /* The radii, times h, add up to at most half the goal. */
    slong accuracy = ds_bits_below(problem->goal) + (slong)FLINT_BIT_COUNT((ulong)count) + 1 +
                     (slong)fmax(0, fmin(64, ceil(log2(ds_number_approx(h)))));
    arb_ptr samples = _arb_vec_init(room);
    desinc_status status = DESINC_OK;
    arb_zero(res);
    for (slong done = 0; status == DESINC_OK && done < count; done += room) {
        slong len = FLINT_MIN(room, count - done);
        status =
            ds_samples(samples, evaluations, model, plan->map, h, done - plan->M, len, accuracy);
        for (slong i = 0; status == DESINC_OK && i < len; i++) {
            ds_round_absolute(samples + i, accuracy + 4);
            arb_add(res, res, samples + i, ARF_PREC_EXACT);
        }
    }
    /* A plan from elsewhere may have an h that is not dyadic. */
    ds_constant_eval(samples, h, arb_bits(res) + 64);
    arb_mul(res, res, samples, ARF_PREC_EXACT);
    arb_add_error_mag(res, errors->truncation);
    arb_add_error_mag(res, errors->discretization);
    _arb_vec_clear(samples, room);
    return status;
}

/* A plan that the checker has accepted, with its model and its errors. */
typedef struct {
    ds_plan plan;
    ds_model model;
    ds_errors errors;
} proof;

static void proof_init(proof *p) {
    p->model = (ds_model){.pool = NULL};
    ds_plan_init(&p->plan);
    ds_errors_init(&p->errors);
}

static void proof_clear(proof *p) {
    ds_model_clear(&p->model);
    ds_plan_clear(&p->plan);
    ds_errors_clear(&p->errors);
}

/* The model is made here from the plan's text and only lent to the search, so that one will do. */
static int prove_likely(proof *p, ds_problem *problem) {
    ds_problem brief = *problem;
    slong allowed = brief.steps = FLINT_MIN(problem->steps / 8, LIKELY_STEPS);
    ds_progress_stage("search");
    int proved =
        ds_likely_frame(&p->plan, &brief) &&
        ds_plan_model(&p->model, &p->plan, problem->f, problem->span, DS_INTEGRATE) == DESINC_OK &&
        ds_likely_contour(&p->plan, &p->model, &brief) &&
        ds_prove_plan(&p->errors, &p->model, &p->plan, &brief, LIKELY_STEPS) == DESINC_OK;
    problem->steps -= allowed - brief.steps;
    return proved;
}

/* p is to be cleared either way. */
static desinc_status prove(proof *p, ds_obstacle *obstacle, ds_problem *problem) {
    *obstacle = (ds_obstacle){.kind = DS_NO_OBSTACLE};
    proof_init(p);
    if (prove_likely(p, problem))
        return DESINC_OK;
    proof_clear(p);
    proof_init(p);
    desinc_status status = ds_prove(&p->plan, &p->errors, obstacle, problem, 0);
    return status != DESINC_OK
               ? status
               : ds_plan_model(&p->model, &p->plan, problem->f, problem->span, DS_INTEGRATE);
}

desinc_status ds_trapezoid_find(ds_plan *res, ds_obstacle *obstacle, ds_problem *problem) {
    proof p;
    desinc_status status = prove(&p, obstacle, problem);
    ds_plan_swap(res, &p.plan);
    proof_clear(&p);
    return status;
}

desinc_status ds_trapezoid_sum(arb_t res, slong *evaluations, const ds_plan *plan,
                               ds_problem *problem) {
    ds_model model;
    ds_errors errors;
    ds_errors_init(&errors);
    desinc_status status = ds_plan_model(&model, plan, problem->f, problem->span, DS_INTEGRATE);
    if (status == DESINC_OK && !((double)plan->M + (double)plan->N < DESINC_MAX_SAMPLES))
        status = ds_fail(DESINC_UNDECIDED, "the plan has more than %d samples, the limit",
                         DESINC_MAX_SAMPLES);
    if (status == DESINC_OK)
        status = ds_prove_plan(&errors, &model, plan, problem, DS_STEPS_PER_EFFORT);
    if (status == DESINC_OK)
        status = sum_plan(res, evaluations, plan, &model, &errors, problem);
    if (status != DESINC_OK)
        arb_indeterminate(res);
    ds_model_clear(&model);
    ds_errors_clear(&errors);
    return ds_unless_stopped(status);
}

desinc_status ds_trapezoid_find_and_sum(arb_t res, slong *evaluations, ds_plan *plan,
                                        ds_obstacle *obstacle, ds_problem *problem) {
    proof p;
    desinc_status status = prove(&p, obstacle, problem);
    if (status == DESINC_OK)
        status = sum_plan(res, evaluations, &p.plan, &p.model, &p.errors, problem);
    if (status != DESINC_OK)
        arb_indeterminate(res);
    else if (plan)
        ds_plan_swap(plan, &p.plan);
    proof_clear(&p);
    return status;
}
