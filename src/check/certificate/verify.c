/* Checking a claim afresh. No search runs: the file's plan goes straight to the checker. */

#include "check/approximant/errors.h"
#include "check/approximant/opinion.h"
#include "check/approximant/real.h"
#include "check/approximant/refute.h"
#include "check/certificate/format.h"
#include "check/certificate/recompute.h"
#include "check/contour/contour.h"
#include "core/base/status.h"
#include "core/text/number.h"

enum { SAMPLES_PER_EFFORT = 1 << 14 };

static int is_within(const ds_errors *errors, const ds_piece *p) {
    mag_t total;
    mag_init(total);
    ds_errors_total(total, errors);
    int within = mag_cmp(total, p->bound) <= 0 &&
                 mag_cmp(errors->truncation, p->errors.truncation) <= 0 &&
                 mag_cmp(errors->discretization, p->errors.discretization) <= 0;
    if (!within) {
        char *found = desinc_number_upper_bound(total, 4),
             *claimed = desinc_number_upper_bound(p->bound, 4);
        ds_set_message(
            "the checker reaches a bound of %s, and not the claimed %s with its two parts", found,
            claimed);
        flint_free(found);
        flint_free(claimed);
    }
    mag_clear(total);
    return within;
}

/* What the pieces share while they are checked, from left to right. */
typedef struct {
    const desinc_approx *a;
    const ds_theorem *theorem; /* NULL unless the claim is conditional */
    slong steps, steps_each;   /* left for all, and allowed for one */
    arb_t start;               /* a primitive's value at the next piece's left end */
} verifier;

static desinc_status by_contour(ds_errors *errors, verifier *v, const ds_piece *p,
                                const ds_model *model) {
    ds_plan plan = ds_piece_checked_plan(p, model->purpose);
    slong allowed = FLINT_MIN(v->steps, v->steps_each), left = allowed;
    desinc_status status = ds_contour_check(errors, model, &plan, &left);
    v->steps -= allowed - left;
    flint_free(plan.h);
    if (status == DESINC_OK)
        ds_errors_complete(errors, v->a, p, v->a->f, model);
    ds_errors_carry(errors, v->a, p);
    return status;
}

static desinc_status by_theorem(ds_errors *errors, const desinc_approx *a,
                                const ds_theorem *theorem) {
    const ds_plan *plan = &a->pieces->plan;
    if (ds_number_compare(plan->shift, "0") != 0 || ds_number_compare(plan->scale, "1") != 0)
        return ds_fail(DESINC_UNDECIDED, "Theorem %s is about the map with no shift and scale 1",
                       theorem->number);
    if (a->paper_n == 0) {
        ds_theorem_any_mesh(errors, theorem, plan);
        return DESINC_OK;
    }
    ds_plan paper;
    ds_plan_init(&paper);
    desinc_status status = ds_theorem_mesh(&paper, theorem, a->paper_n);
    if (status == DESINC_OK &&
        (paper.M != plan->M || paper.N != plan->N || ds_number_compare(paper.h, plan->h) != 0))
        status = ds_fail(DESINC_UNDECIDED, "h, M and N are not seen to be the paper's for n = %ld",
                         (long)a->paper_n);
    if (status == DESINC_OK)
        ds_theorem_stated(errors, theorem, a->paper_n);
    ds_plan_clear(&paper);
    return status;
}

/* The bound and the values' radii must leave the rounding its room. */
static desinc_status check_tolerance(const desinc_approx *a, const ds_piece *p) {
    mag_t total, least;
    mag_init(total);
    mag_init_set(least, p->bound);
    ds_series_sample_error(total, p->series);
    for (int side = 0; side < 2; side++)
        mag_add(total, total, arb_radref(p->limit[side]));
    mag_add(total, total, p->bound);
    int met = mag_cmp(total, p->most) <= 0;
    for (slong i = 0; i < ds_piece_count(p); i++)
        mag_max(least, least, arb_radref(ds_series_samples(p->series) + i));
    mag_mul_2exp_si(total, p->most, -10);
    mag_add(total, total, p->most);
    int exceeded = mag_cmp(least, total) > 0;
    mag_clear(total);
    mag_clear(least);
    if (exceeded && !ds_is_relative(a))
        return ds_fail(DESINC_REFUTED, "the bound or a value's radius exceeds the tolerance");
    return met ? DESINC_OK
               : ds_fail(DESINC_UNDECIDED, "cannot show that the bound and the values' radii meet "
                                           "the tolerance");
}

/* A counterexample is looked for only where the series stands for f itself. */
static desinc_status check_values(verifier *v, const ds_piece *p, const ds_model *model) {
    if (ds_is_primitive(v->a))
        return ds_recompute_primitive(v->start, p, model);
    desinc_status status = ds_recompute_values(p, model, v->theorem);
    if (status == DESINC_OK && v->theorem)
        status = ds_refute_decay(p, model, v->theorem);
    if (status != DESINC_OK || p->recipe.part || ds_is_relative(v->a))
        return status;
    if ((status = ds_refute_bound(p, model)) != DESINC_OK && v->theorem)
        ds_set_message("the hypotheses or the file are false, since %s", desinc_message());
    return status;
}

static desinc_status check_piece(verifier *v, const ds_piece *p) {
    const desinc_approx *a = v->a;
    if (!v->theorem && p->plan.count == 0)
        return ds_fail(DESINC_UNDECIDED, "the file claims a proof, and holds no contour");
    desinc_function *approximand = ds_approximand_new(a->f, &p->recipe);
    ds_model model;
    ds_errors errors;
    ds_errors_init(&errors);
    desinc_status status = ds_plan_model(&model, &p->plan, approximand, &p->span,
                                         v->theorem ? DS_THEOREM : ds_approx_purpose(a));
    /* First, since nothing said of the approximand is about f until its conditions hold. */
    if (status == DESINC_OK)
        status = ds_real_check(p, a->f);
    if (status == DESINC_OK)
        status = check_values(v, p, &model);
    if (status == DESINC_OK)
        status =
            v->theorem ? by_theorem(&errors, a, v->theorem) : by_contour(&errors, v, p, &model);
    if (status == DESINC_OK && !is_within(&errors, p))
        status = DESINC_UNDECIDED;
    ds_errors_clear(&errors);
    ds_model_clear(&model);
    desinc_function_free(approximand);
    return status == DESINC_OK ? check_tolerance(a, p) : status;
}

desinc_status desinc_approx_verify(const desinc_approx *a, const desinc_options *options) {
    if (a->guarantee == DESINC_NONE)
        return ds_fail(DESINC_UNDECIDED, "the guarantee is none, so there is no bound to verify");
    if (!a->f)
        return ds_fail(DESINC_UNDECIDED, "there is no expression to check the claim against");
    int conditional = a->guarantee == DESINC_CONDITIONAL;
    if (conditional && a->pieces->plan.count > 0)
        return ds_fail(DESINC_UNDECIDED, "a conditional claim about an expression has no contour");
    desinc_options *copy = ds_options_copy(options);
    ds_meter meter;
    /* A file's size has been allowed for as it was read; this is about the same. */
    if (ds_options_meter(&meter, copy))
        ds_meter_extend((double)(desinc_approx_samples(a) + 32 * a->count) / SAMPLES_PER_EFFORT);
    ds_meter_extend(ds_effort_for_bits(a->pieces->accuracy - DS_SAMPLE_BITS));
    ds_theorem theorem = {.pool = NULL};
    desinc_status status = conditional ? ds_options_theorem(&theorem, a->options) : DESINC_OK;
    if (status == DESINC_OK && conditional && !theorem.has_bound)
        status = ds_fail(DESINC_UNDECIDED, "Theorem %s gives no bound", theorem.number);
    verifier v = {.a = a,
                  .theorem = conditional ? &theorem : NULL,
                  .steps = 2 * ds_approx_steps(copy, a->count),
                  .steps_each = 2 * ds_options_problem(copy, NULL, DS_APPROXIMATE, NULL).steps};
    arb_init(v.start);
    for (slong i = 0; status == DESINC_OK && i < a->count; i++)
        if ((status = check_piece(&v, a->pieces + i)) != DESINC_OK && a->count > 1)
            ds_set_message("piece %ld: %s", (long)i, desinc_message());
    status = ds_meter_close(&meter, status);
    arb_clear(v.start);
    ds_theorem_clear(&theorem);
    desinc_options_free(copy);
    return status == DESINC_OK ? ds_approx_opinion(a) : status;
}
