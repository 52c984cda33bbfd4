#include "search/integral/passes.h"

#include "core/base/box.h"
#include "core/base/text.h"
#include "core/expr/complex.h"
#include "core/expr/rewrite.h"
#include "desinc/number.h"
#include "search/integral/pieces.h"
#include "search/integral/tails.h"
#include "search/signs/descent.h"

/* Past GAUSS_BITS the nodes of Gauss's rule cost more than the trapezoidal rule's search. */
enum {
    PASSES = 12,
    ZERO_PASSES = 4,
    GAUSS_BITS = 2500,
    HUGE_BITS = 1200,
    LARGEST_BITS = 70000,
    WIDEST_BITS = 64
};

/* Finds a plan for the job's tolerance, and checks it. On failure the last proof is kept. */
static desinc_status run_pass(acb_t res, ds_job *job, double effort) {
    desinc_answer *a = job->w.a;
    ds_integral_proof *proof = a->proof, found = {.sign = proof->sign};
    ds_task task = ds_whole_task(&job->w);
    mag_set(&found.tolerance, job->w.tolerance);
    job->w.leaves = job->too_large = 0;
    ds_progress_stage("search");
    ds_answer_allow(a, effort);
    job->cut_steps = effort * DS_STEPS_PER_EFFORT / 64;
    int ok = proof->sign == 0;
    if (!ok && (a->options->map || (job->bits > GAUSS_BITS && !task.x->switches)))
        ok = ds_plan_trapezoid(&found.root, job, &task);
    if (!ok && !a->options->map)
        ok = ds_plan_integral(&found.root, job, &task);
    double left = a->budget.steps;
    if (ok) {
        ds_progress_stage("proof");
        ds_progress_stage("sampling");
        ds_answer_allow(a, 4 * effort);
        ok = ds_integral_value(res, &job->w, &found);
        if (!ok)
            ds_set_message("%s", a->budget.steps > 0
                                     ? "the plan that was found did not pass its check"
                                     : "the limit on effort was reached while summing");
    }
    a->budget.steps = left;
    ds_integral_proof_clear(ok ? proof : &found);
    if (ok)
        *proof = found;
    return ok ? DESINC_OK : (job->refuted ? DESINC_REFUTED : DESINC_UNDECIDED);
}

/* An eighth of the tolerance is left for decimals, and for a certificate's later check. */
static int meets_tolerance(const desinc_answer *a, const acb_t value) {
    mag_t allowed;
    mag_init(allowed);
    ds_integral_allowance(allowed, a, value);
    mag_mul_ui_lower(allowed, allowed, 7);
    mag_mul_2exp_si(allowed, allowed, -3);
    int met = mag_cmp(arb_radref(acb_realref(value)), allowed) <= 0 &&
              mag_cmp(arb_radref(acb_imagref(value)), allowed) <= 0;
    mag_clear(allowed);
    return met;
}

/* The height of a peak of |f| times its width: the highest on a grid, or the one near large_at. */
static void guess_size(mag_t res, ds_job *job) {
    desinc_answer *a = job->w.a;
    ds_expr x = ds_whole_task(&job->w).x;
    ds_subject subject = {.x =
                              ds_neg(a->pool, x->imaginary ? ds_complex_part(a->pool, DS_MODULUS, x)
                                                           : ds_switch(a->pool, DS_ABS, x, NULL)),
                          .end = {a->end[0], a->end[1]}};
    ds_descent d;
    mag_t coarse;
    mag_init(coarse);
    mag_set_ui(coarse, 1024);
    ds_answer_allow(a, 0.25);
    ds_descent_init(&d, &a->evaluators, &subject, coarse, 1);
    if (job->too_large)
        ds_descent_start(&d, job->large_at);
    else
        ds_descent_survey(&d);
    ds_descend(&d, job->too_large ? 200 : 24);
    arb_mul_arf(d.value, d.value, d.step, MAG_BITS);
    arb_get_mag(res, d.value);
    if (!d.found || mag_is_special(res))
        mag_one(res);
    ds_descent_clear(&d);
    mag_clear(coarse);
}

static desinc_status relative_passes(acb_t res, ds_job *job) {
    desinc_answer *a = job->w.a;
    desinc_status status = DESINC_UNDECIDED;
    mag_t size;
    mag_init(size);
    guess_size(size, job);
    for (int pass = 0, zeros = 0; pass < PASSES && zeros <= ZERO_PASSES; pass++) {
        mag_mul(job->w.tolerance, size, a->tolerance);
        mag_mul_2exp_si(job->w.tolerance, job->w.tolerance, -1);
        if (pass == 0 || job->too_large)
            mag_mul_2exp_si(job->ceiling, size, 60);
        status = run_pass(res, job, ds_integral_effort(job->bits));
        if (job->too_large) {
            guess_size(size, job);
            mag_max(size, size, job->ceiling);
            continue;
        }
        if (status != DESINC_OK || meets_tolerance(a, res))
            break;
        status = ds_fail(DESINC_UNDECIDED,
                         "the integral cannot be told from 0, so no relative tolerance can be met");
        if (acb_contains_zero(res)) {
            acb_get_mag(size, res);
            mag_mul_2exp_si(size, size, -(8L << zeros++));
        } else {
            acb_get_mag_lower(size, res);
        }
    }
    mag_clear(size);
    return status;
}

/* An integral that turns out huge needs as many more bits, but is allowed little more effort. */
static desinc_status absolute_passes(acb_t res, ds_job *job) {
    double effort = ds_integral_effort(job->bits);
    mag_set_ui_2exp_si(job->ceiling, 1, HUGE_BITS);
    desinc_status status = run_pass(res, job, effort);
    if (!job->too_large)
        return status;
    guess_size(job->ceiling, job);
    double bits = mag_get_d_log2_approx(job->ceiling);
    mag_mul_2exp_si(job->ceiling, job->ceiling, HUGE_BITS);
    if (bits < LARGEST_BITS) {
        job->bits += (slong)FLINT_MAX(bits, 0);
        status = run_pass(res, job, 2 * effort);
    }
    job->too_large = status == DESINC_UNDECIDED;
    return job->too_large ? ds_fail(status, "f is so large that an absolute tolerance is past the "
                                            "limit on effort; ask for a relative one")
                          : status;
}

/* Looser tolerances, each about the square of the last radius, while a little more effort lasts. */
static void find_wider(acb_t res, ds_job *job) {
    desinc_answer *a = job->w.a;
    char *reason = ds_copy(desinc_message());
    acb_t value;
    acb_init(value);
    mag_ptr tolerance = job->w.tolerance;
    mag_set_ui_2exp_si(tolerance, 1, WIDEST_BITS);
    for (int pass = 0; pass < PASSES && mag_cmp(tolerance, a->tolerance) > 0; pass++) {
        job->bits = FLINT_MAX(ds_bits_below(tolerance), 8);
        if (run_pass(value, job, 0.06) != DESINC_OK)
            break;
        acb_swap(res, value);
        ds_box_radius(tolerance, res);
        if (mag_cmp_2exp_si(tolerance, -4) < 0)
            mag_mul(tolerance, tolerance, tolerance);
        else
            mag_mul_2exp_si(tolerance, tolerance, -4);
    }
    ds_set_message("%s", reason);
    flint_free(reason);
    acb_clear(value);
}

static void mention(const acb_t value, int complex) {
    for (int i = 0; i <= complex; i++) {
        const arb_struct *part = i ? acb_imagref(value) : acb_realref(value);
        char *lower = NULL, *upper = NULL;
        desinc_number_bounds_digits(
            &lower, &upper, part,
            FLINT_MIN(FLINT_MAX(arb_rel_accuracy_bits(part), 0) / 3 + 3, 100));
        ds_set_message("%s; %s is proved to lie in [%s, %s]", desinc_message(),
                       !complex ? "the integral" : (i ? "its imaginary part" : "its real part"),
                       lower, upper);
        flint_free(lower);
        flint_free(upper);
    }
}

desinc_status ds_find_integral(acb_t res, desinc_answer *a, const desinc_function *f) {
    acb_indeterminate(res);
    desinc_status status = ds_integral_begin(a, f);
    if (status != DESINC_OK)
        return status;
    ds_job job = {.plan_integral = ds_plan_integral, .bits = ds_bits_below(a->tolerance)};
    ds_work_init(&job.w, a, f);
    int relative = a->options->modes & DS_RELATIVE && ((ds_integral_proof *)a->proof)->sign;
    status = (relative ? relative_passes : absolute_passes)(res, &job);
    if (status == DESINC_OK && !meets_tolerance(a, res))
        status = ds_fail(DESINC_UNDECIDED, "the rounding errors add up to more than the tolerance");
    if (!job.too_large && status == DESINC_UNDECIDED && !acb_is_finite(res) && !a->options->map)
        find_wider(res, &job);
    status = ds_unless_stopped(status);
    if (status == DESINC_UNDECIDED && acb_is_finite(res) && a->guarantee == DESINC_PROVED)
        mention(res, f->node->imaginary);
    ds_work_clear(&job.w);
    mag_clear(job.ceiling);
    arf_clear(job.large_at);
    return status;
}
