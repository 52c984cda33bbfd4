/* Checking a claim afresh. No search runs: the file's plan goes straight to the checker. */

#include "approx/refute.h"
#include "approx/values.h"
#include "base/status.h"
#include "bound/contour.h"
#include "certificate/format.h"
#include "expr/number.h"

static int is_within(const ds_errors *errors, const desinc_approx *a) {
    mag_t total;
    mag_init(total);
    ds_errors_total(total, errors);
    int within = mag_cmp(total, a->bound) <= 0 &&
                 mag_cmp(errors->truncation, a->errors.truncation) <= 0 &&
                 mag_cmp(errors->discretization, a->errors.discretization) <= 0;
    if (!within) {
        char *found = desinc_number_upper_bound(total, 4),
             *claimed = desinc_number_upper_bound(a->bound, 4);
        ds_set_message(
            "the checker reaches a bound of %s, and not the claimed %s with its two parts", found,
            claimed);
        flint_free(found);
        flint_free(claimed);
    }
    mag_clear(total);
    return within;
}

static desinc_status by_contour(ds_errors *errors, const desinc_approx *a, const ds_model *model,
                                desinc_options *options) {
    if (a->plan.count == 0)
        return ds_fail(DESINC_REFUTED, "the file claims a proof, and holds no contour");
    slong steps = 2 * ds_options_problem(options, NULL, DS_APPROXIMATE, NULL).steps;
    return ds_contour_check(errors, model, &a->plan, &steps, &options->progress);
}

static desinc_status by_theorem(ds_errors *errors, const desinc_approx *a,
                                const ds_theorem *theorem) {
    const ds_plan *plan = &a->plan;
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

static desinc_status compare_value(const arb_t stored, const arb_t fresh, const char *what,
                                   slong i) {
    if (arb_contains(stored, fresh))
        return DESINC_OK;
    if (arb_overlaps(stored, fresh))
        return ds_fail(DESINC_UNDECIDED,
                       "cannot show that entry %ld of \"%s\" holds the true value", (long)i, what);
    char *text = arb_get_str(fresh, 20, 0);
    ds_set_message("entry %ld of \"%s\" is false: the true value is %s", (long)i, what, text);
    flint_free(text);
    return DESINC_REFUTED;
}

static desinc_status check_values(const desinc_approx *a, const ds_model *model,
                                  const ds_theorem *theorem, ds_progress *progress) {
    slong count = ds_approx_count(a), accuracy = a->accuracy + 4;
    arb_ptr fresh = _arb_vec_init(count);
    desinc_status status = DESINC_OK;
    for (int side = 0; status == DESINC_OK && side < 2; side++) {
        status = ds_values_limit(fresh, model, side, accuracy + 2 + arb_bits(a->limit[side]));
        if (status == DESINC_OK)
            status = compare_value(a->limit[side], fresh, "limits", side);
    }
    if (status == DESINC_OK)
        status = ds_values_sample(fresh, a, model, theorem, accuracy, progress);
    for (slong i = 0; status == DESINC_OK && i < count; i++)
        status = compare_value(ds_series_samples(a->series) + i, fresh + i, "values", i);
    _arb_vec_clear(fresh, count);
    return status;
}

/* The bound and the values' radii must leave the rounding its room. */
static desinc_status check_tolerance(const desinc_approx *a) {
    mag_t total;
    mag_init(total);
    ds_series_sample_error(total, a->series);
    for (int side = 0; side < 2; side++)
        mag_add(total, total, arb_radref(a->limit[side]));
    mag_add(total, total, a->bound);
    int met = mag_cmp(total, a->most) <= 0;
    mag_clear(total);
    return met ? DESINC_OK
               : ds_fail(DESINC_REFUTED, "the bound and the values' radii exceed the tolerance");
}

static desinc_status check_claim(const desinc_approx *a, const ds_model *model,
                                 const ds_theorem *theorem, desinc_options *options) {
    desinc_status status = check_values(a, model, theorem, &options->progress);
    if (status == DESINC_OK && theorem)
        status = ds_refute_decay(a, model, theorem);
    if (status == DESINC_OK)
        status = ds_refute_bound(a, model);

    ds_errors errors;
    ds_errors_init(&errors);
    if (status == DESINC_OK)
        status = theorem ? by_theorem(&errors, a, theorem) : by_contour(&errors, a, model, options);
    if (status == DESINC_OK && !is_within(&errors, a))
        status = DESINC_UNDECIDED;
    ds_errors_clear(&errors);
    return status == DESINC_OK ? check_tolerance(a) : status;
}

desinc_status desinc_approx_verify(const desinc_approx *a, const desinc_options *options) {
    if (a->guarantee == DESINC_NONE)
        return ds_fail(DESINC_UNDECIDED, "the guarantee is none, so there is no bound to verify");
    if (!a->expression)
        return ds_fail(DESINC_UNDECIDED, "there is no expression to check the claim against");
    int conditional = a->guarantee == DESINC_CONDITIONAL;
    if (conditional && a->plan.count > 0)
        return ds_fail(DESINC_UNDECIDED, "a conditional claim about an expression has no contour");
    desinc_function *f = NULL;
    desinc_status status = desinc_function_parse(&f, a->expression);
    if (status != DESINC_OK)
        return status;
    desinc_options *copy = ds_options_copy(options);
    ds_model model;
    ds_theorem theorem = {.pool = NULL};
    status = ds_plan_model(&model, &a->plan, f, &a->options->span,
                           conditional ? DS_THEOREM : DS_APPROXIMATE);
    if (status == DESINC_OK && conditional)
        status = ds_options_theorem(&theorem, a->options);
    if (status == DESINC_OK && conditional && !theorem.has_bound)
        status = ds_fail(DESINC_REFUTED, "Theorem %s gives no bound", theorem.number);
    if (status == DESINC_OK)
        status = check_claim(a, &model, conditional ? &theorem : NULL, copy);
    status = ds_progress_outcome(&copy->progress, status);
    ds_theorem_clear(&theorem);
    ds_model_clear(&model);
    desinc_options_free(copy);
    desinc_function_free(f);
    return status;
}
