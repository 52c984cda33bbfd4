#include "check/approximant/paper.h"

#include "check/approximant/assumptions.h"
#include "check/approximant/build.h"
#include "check/approximant/refute.h"
#include "core/base/text.h"

static desinc_status mesh_for_tolerance(desinc_approx *a, const ds_theorem *theorem,
                                        const ds_paper_searches *by) {
    mag_t goal, kept;
    mag_init(goal);
    mag_init(kept);
    desinc_options_tolerance(goal, a->options);
    mag_mul_2exp_si(kept, goal, -DS_ROUNDING_BITS);
    mag_sub_lower(goal, goal, kept);
    slong n = a->options->mesh == DESINC_MESH_PAPER ? by->least_n(theorem, goal) : 0;
    desinc_status status = DESINC_OK;
    if (n > 0) {
        status = ds_theorem_mesh(&a->pieces->plan, theorem, n);
        ds_theorem_stated(&a->pieces->errors, theorem, n);
    } else {
        by->tight_mesh(&a->pieces->plan, theorem, goal);
        ds_theorem_any_mesh(&a->pieces->errors, theorem, &a->pieces->plan);
    }
    a->paper_n = n;
    ds_errors_total(kept, &a->pieces->errors);
    if (mag_cmp(kept, goal) > 0 || (n == 0 && a->options->mesh == DESINC_MESH_PAPER))
        status = ds_fail(DESINC_UNDECIDED,
                         "Theorem %s needs more than %d samples, the limit, for this tolerance",
                         theorem->number, DESINC_MAX_SAMPLES);
    mag_clear(goal);
    mag_clear(kept);
    return status;
}

desinc_status ds_paper_plan(desinc_approx *a, ds_theorem *theorem, const ds_paper_searches *by) {
    desinc_status status =
        ds_options_check(a->options, DS_WITH_MAP | DS_WITH_HYPOTHESES, "a theorem's approximant");
    if (status != DESINC_OK || (status = ds_options_theorem(theorem, a->options)) != DESINC_OK)
        return status;
    ds_approx_append(a, NULL);
    slong n = a->paper_n = a->options->n;
    a->pieces->plan.map = theorem->map;
    a->pieces->plan.shift = ds_copy("0");
    a->pieces->plan.scale = ds_copy("1");
    if (!theorem->has_bound && (n == 0 || a->options->prove))
        return ds_fail(
            DESINC_INVALID, "%s, so there is no bound to %s",
            theorem->de || !theorem->map->halved ? "K- and K+ are not given"
                                                 : "Theorem 2.1 has no explicit constant",
            n == 0 ? "meet a tolerance with; give the paper's n, or no hypotheses" : "prove");
    status =
        n > 0 ? ds_theorem_mesh(&a->pieces->plan, theorem, n) : mesh_for_tolerance(a, theorem, by);
    if (status != DESINC_OK)
        return status;
    if (!theorem->has_bound) {
        mag_inf(a->pieces->errors.truncation);
        mag_inf(a->pieces->errors.discretization);
    } else {
        a->guarantee = DESINC_CONDITIONAL;
        ds_assume_hypotheses(a);
        if (n > 0)
            ds_theorem_stated(&a->pieces->errors, theorem, n);
    }
    ds_errors_total(a->pieces->bound, &a->pieces->errors);
    return ds_approx_place(a, a->pieces);
}

static desinc_status sample_and_refute(desinc_approx *a, ds_model *model, const ds_theorem *theorem,
                                       const ds_paper_searches *by) {
    char *singularity = by->survey(model, a->pieces->plan.map);
    for (int i = 0; i < DS_MAX_REMOVABLE; i++)
        a->pieces->plan.removable[i] = ds_copy(model->removable[i]);
    desinc_status status =
        ds_sample_piece(a, a->pieces, model, theorem->has_bound ? theorem : NULL);
    if (status == DESINC_OK && theorem->has_bound)
        status = ds_progress_stage("checking");
    if (status == DESINC_OK && theorem->has_bound)
        status = ds_refute_decay(a->pieces, model, theorem);
    if (status == DESINC_OK && theorem->has_bound && ds_refute_bound(a->pieces, model) != DESINC_OK)
        status = ds_fail(DESINC_REFUTED, "the hypotheses are false, since %s", desinc_message());
    if (singularity && status == DESINC_REFUTED)
        ds_set_message("%s; %s", desinc_message(), singularity);
    else if (singularity && theorem->has_bound && status != DESINC_CANCELLED)
        status = ds_fail(DESINC_UNDECIDED, "the hypotheses need an analytic function, and %s",
                         singularity);
    flint_free(singularity);
    return status;
}

/* For a callback, the hypotheses themselves bound the real tails that it does not. */
static desinc_status prove(desinc_approx *a, const desinc_function *f, ds_plan_source source) {
    char *const *text = a->options->hypotheses.text;
    char *majorants[] = {ds_format("(%s)*(-t)^-(%s)", text[DS_K_MINUS], text[DS_ALPHA]),
                         ds_format("(%s)*exp(-(%s)*t)", text[DS_K_PLUS], text[DS_BETA])};
    desinc_function bounded = *f;
    for (int side = 0; f->is_callback && side < 2; side++)
        if (!f->tail_majorant[side]) {
            bounded.tail_majorant[side] = majorants[side];
            bounded.tail_from[side] = side ? "0" : "-1";
        }
    desinc_status status = ds_prove_given_mesh(a, &bounded, source);
    flint_free(majorants[0]);
    flint_free(majorants[1]);
    if (status == DESINC_UNDECIDED)
        ds_set_message("the theorem's bound could not be proved: %s", desinc_message());
    return status;
}

desinc_status ds_paper_build(desinc_approx *a, const desinc_function *f,
                             const ds_paper_searches *by) {
    ds_theorem theorem = {.pool = NULL};
    ds_model model = {.pool = NULL};
    desinc_status status = ds_paper_plan(a, &theorem, by);
    if (status == DESINC_OK)
        status = ds_plan_model(&model, &a->pieces->plan, f, &a->pieces->span, DS_THEOREM);
    if (status == DESINC_OK)
        status = sample_and_refute(a, &model, &theorem, by);
    if (status == DESINC_OK && a->options->prove)
        status = prove(a, f, by->contour);
    /* Samples that rested on the hypotheses must now stand without them. */
    if (status == DESINC_OK && a->options->prove) {
        ds_series_free(a->pieces->series);
        a->pieces->series = NULL;
        ds_model_clear(&model);
        status = ds_plan_model(&model, &a->pieces->plan, f, &a->pieces->span, DS_APPROXIMATE);
        if (status == DESINC_OK)
            status = ds_sample_piece(a, a->pieces, &model, NULL);
    }
    ds_model_clear(&model);
    ds_theorem_clear(&theorem);
    return status;
}

static desinc_status take_values(desinc_approx *a, arb_srcptr values, slong len) {
    if (a->options->prove)
        return ds_fail(DESINC_INVALID, "nothing can be proved from sample values alone");
    if (len != ds_piece_count(a->pieces))
        return ds_fail(DESINC_INVALID, "there are %ld values for %ld nodes", (long)len,
                       (long)ds_piece_count(a->pieces));
    for (slong i = 0; i < len; i++) {
        if (!arb_is_finite(values + i) || arf_cmpabs_2exp_si(arb_midref(values + i), 1 << 18) > 0)
            return ds_fail(DESINC_INVALID, "value %ld is not finite, or too large", (long)i);
        if (mag_cmp_2exp_si(arb_radref(values + i), -a->pieces->accuracy) > 0)
            return ds_fail(DESINC_UNDECIDED,
                           "value %ld is too wide: the tolerance needs radii of at most 2^-%ld",
                           (long)i, (long)a->pieces->accuracy);
    }
    ds_approx_set_samples(a, a->pieces, values);
    if (a->guarantee == DESINC_CONDITIONAL)
        ds_assume_values(a);
    return DESINC_OK;
}

desinc_status ds_paper_from_samples(desinc_approx *a, arb_srcptr values, slong len,
                                    const ds_paper_searches *by) {
    ds_theorem theorem = {.pool = NULL};
    desinc_status status = ds_paper_plan(a, &theorem, by);
    if (status == DESINC_OK)
        status = take_values(a, values, len);
    if (status == DESINC_OK && theorem.has_bound)
        status = ds_refute_decay(a->pieces, NULL, &theorem);
    ds_theorem_clear(&theorem);
    return status;
}
