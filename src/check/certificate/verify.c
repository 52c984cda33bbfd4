/* Checking a claim afresh. No search runs: the file's plan goes straight to the checker. */

#include "check/approximant/build.h"
#include "check/approximant/opinion.h"
#include "check/approximant/piece.h"
#include "check/approximant/primitive.h"
#include "check/approximant/refute.h"
#include "check/approximant/sum.h"
#include "check/approximant/values.h"
#include "check/certificate/format.h"
#include "check/contour/contour.h"
#include "check/contour/theorem.h"
#include "check/maps/samples.h"
#include "core/asymptotics/limit.h"
#include "core/base/status.h"
#include "core/eval/constant.h"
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

static desinc_status not_shown(const char *key, slong i) {
    return ds_fail(DESINC_UNDECIDED, "cannot show that entry %ld of \"%s\" holds the true value",
                   (long)i, key);
}

/* Takes the text over. */
static desinc_status is_false(const char *key, slong i, const char *what, char *text) {
    ds_set_message("entry %ld of \"%s\" is false: %s %s", (long)i, key, what, text);
    flint_free(text);
    return DESINC_REFUTED;
}

/* A bound may hold with any constants, so other ones than the model's are false only if f,
   with an absolute bound, is proved to end up too far from them. */
static desinc_status refute_limit(const ds_piece *p, const ds_model *model, int side) {
    int end = ds_frame_end(&p->frame, side);
    ds_expr limit =
        ds_limit_at(model->pool, ds_import(model->pool, model->f->node), (ds_end){p->end[end], end})
            .value;
    arb_t value, allowed;
    arb_init(value);
    arb_init(allowed);
    arb_indeterminate(value);
    if (limit && mag_is_zero(p->least) && !p->recipe.part)
        ds_constant_eval(value, limit, p->prec);
    ds_sum_at_end(allowed, p, end, DS_ENCLOSURE, 0);
    desinc_status status = arb_overlaps(value, allowed)
                               ? not_shown("limits", side)
                               : is_false("limits", side, "f tends to", arb_get_str(value, 20, 0));
    arb_clear(value);
    arb_clear(allowed);
    return status;
}

/* Where the stored ball does not hold `fresh`, which may be only a theorem's majorant. */
static desinc_status recheck_value(const ds_piece *p, const ds_model *model, slong i, arb_t fresh) {
    arb_srcptr stored = ds_series_samples(p->series) + i;
    desinc_status status =
        ds_samples(fresh, NULL, model, p->plan.map, p->h, i - p->plan.M, 1, p->accuracy + 8);
    if (status != DESINC_OK || arb_contains(stored, fresh))
        return status;
    for (int side = 0; side < 2; side++)
        arb_add_error_mag(fresh, arb_radref(p->limit[side]));
    return arb_overlaps(stored, fresh)
               ? not_shown("values", i)
               : is_false("values", i, "the true value is", arb_get_str(fresh, 20, 0));
}

/* Whether the stored limits and samples hold those of the model. theorem may be NULL. */
static desinc_status recompute_values(const ds_piece *p, const ds_model *model,
                                      const ds_theorem *theorem) {
    slong count = ds_piece_count(p), accuracy = p->accuracy + 4;
    arb_ptr fresh = _arb_vec_init(count);
    desinc_status status = DESINC_OK;
    for (int side = 0; status == DESINC_OK && side < 2; side++) {
        status = ds_values_limit(fresh, model, side, accuracy + 2 + arb_bits(p->limit[side]));
        if (status == DESINC_OK && !arb_contains(p->limit[side], fresh))
            status = refute_limit(p, model, side);
    }
    if (status == DESINC_OK)
        status = ds_values_sample(fresh, p, model, theorem, accuracy);
    for (slong i = 0; status == DESINC_OK && i < count; i++)
        if (!arb_contains(ds_series_samples(p->series) + i, fresh + i))
            status = recheck_value(p, model, i, fresh + i);
    _arb_vec_clear(fresh, count);
    return status;
}

/* These numbers are defined by sums, and not by f: others might serve as well. `start` moves
   from the primitive's value at the left end to that at the right. */
static desinc_status recompute_primitive(arb_t start, const ds_piece *p, const ds_model *model) {
    slong len = ds_primitive_count(p), count = ds_piece_count(p);
    slong accuracy = p->accuracy + DS_CHAIN_BITS;
    arb_ptr sums = _arb_vec_init(len + count + 2), limits = sums + len, fresh = limits + 2;
    desinc_status status = ds_primitive_sums(sums, p, model, accuracy);
    if (status == DESINC_OK) {
        ds_primitive_samples(fresh, limits, p, sums, start, accuracy);
        arb_set(start, limits + ds_frame_end(&p->frame, 1));
    }
    for (int side = 0; status == DESINC_OK && side < 2; side++)
        if (!arb_contains(p->limit[side], limits + side))
            status = not_shown("limits", side);
    for (slong i = 0; status == DESINC_OK && i < count; i++)
        if (!arb_contains(ds_series_samples(p->series) + i, fresh + i))
            status = not_shown("values", i);
    _arb_vec_clear(sums, len + count + 2);
    return status;
}

/* A counterexample is looked for only where the series stands for f itself. */
static desinc_status check_values(verifier *v, const ds_piece *p, const ds_model *model) {
    if (ds_is_primitive(v->a))
        return recompute_primitive(v->start, p, model);
    desinc_status status = recompute_values(p, model, v->theorem);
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
    struct ds_valuer *outer = ds_meter_valuer();
    ds_meter_set_valuer(a->options->valuer);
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
    ds_meter_set_valuer(outer);
    status = ds_meter_close(&meter, status);
    arb_clear(v.start);
    ds_theorem_clear(&theorem);
    desinc_options_free(copy);
    return status == DESINC_OK ? ds_approx_opinion(a) : status;
}
