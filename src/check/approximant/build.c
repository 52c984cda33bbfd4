#include "check/approximant/build.h"

#include <assert.h>
#include <math.h>
#include <string.h>

#include "check/approximant/primitive.h"
#include "check/approximant/values.h"
#include "core/base/box.h"
#include "core/base/text.h"
#include "core/text/number.h"

enum { MAX_ROUNDS = 4 };

/* A proved bound is claimed with a quarter to spare, so that a checker on another version of Arb
   reaches it too. */
static void add_spare(ds_errors *errors) {
    mag_ptr parts[] = {errors->truncation, errors->discretization};
    for (int i = 0; i < 2; i++) {
        mag_mul_ui(parts[i], parts[i], 5);
        mag_mul_2exp_si(parts[i], parts[i], -2);
    }
}

void ds_errors_complete(ds_errors *errors, const desinc_approx *a, const ds_piece *p,
                        const desinc_function *f, const ds_model *model) {
    if (ds_is_primitive(a))
        ds_primitive_errors(errors, p, model);
    if (!p->recipe.part)
        return;
    mag_t enough, error;
    mag_init(enough);
    mag_init(error);
    mag_mul_2exp_si(enough, p->plan.aim, -4);
    ds_dropped_bound(error, f, &p->recipe, &p->span, model->purpose, enough);
    mag_add(errors->truncation, errors->truncation, error);
    mag_clear(enough);
    mag_clear(error);
}

void ds_errors_carry(ds_errors *errors, const desinc_approx *a, const ds_piece *p) {
    if (!ds_is_primitive(a) || p == a->pieces)
        return;
    mag_add(errors->truncation, errors->truncation, p[-1].errors.truncation);
    mag_add(errors->discretization, errors->discretization, p[-1].errors.discretization);
}

void ds_goal_within(mag_t res, const mag_t tolerance) {
    mag_mul_ui_lower(res, tolerance, 51);
    mag_mul_2exp_si(res, res, -6);
}

static void take_guarantee(desinc_approx *a, const desinc_function *f) {
    a->guarantee = f->is_callback ? DESINC_CONDITIONAL : DESINC_PROVED;
    for (int i = 0; i < DS_MAX_ASSUMPTIONS; i++) {
        flint_free(a->assumptions[i]);
        a->assumptions[i] = i < 2 ? ds_function_tail_assumption(f, i) : NULL;
    }
}

/* Makes the checked plan the piece's, with its errors. */
static void take_checked(ds_piece *p, ds_checked *c) {
    assert(c->passed);
    ds_plan_swap(&p->plan, &c->plan);
    mag_set(p->errors.truncation, c->errors.truncation);
    mag_set(p->errors.discretization, c->errors.discretization);
}

static int has_same_nodes(const ds_plan *x, const ds_plan *y) {
    return x->map == y->map && x->M == y->M && x->N == y->N && strcmp(x->h, y->h) == 0 &&
           strcmp(x->shift, y->shift) == 0 && strcmp(x->scale, y->scale) == 0;
}

desinc_status ds_prove_given_mesh(desinc_approx *a, const desinc_function *f,
                                  ds_plan_source source) {
    ds_piece *p = a->pieces;
    ds_plan given = {.map = p->plan.map,
                     .shift = ds_copy(p->plan.shift),
                     .scale = ds_copy(p->plan.scale),
                     .h = ds_copy(p->plan.h),
                     .M = p->plan.M,
                     .N = p->plan.N};
    ds_checked c = {.passed = 0};
    mag_t goal;
    mag_init(goal);
    ds_goal_within(goal, p->bound);
    ds_problem problem = ds_options_problem(a->options, f, DS_APPROXIMATE, goal);
    desinc_status status = ds_check_source(&c, &given, &problem, source);
    if (status == DESINC_OK && !has_same_nodes(&c.plan, &p->plan))
        status = ds_fail(DESINC_UNDECIDED, "the plan that passed has another mesh");
    if (status == DESINC_OK) {
        take_checked(p, &c);
        add_spare(&p->errors);
        take_guarantee(a, f);
    }
    ds_checked_clear(&c);
    ds_plan_clear(&given);
    mag_clear(goal);
    return status;
}

/* The limits, which come with radii of 2^-(accuracy + 4), and the samples get short midpoints. */
static void keep_values(desinc_approx *a, ds_piece *p, arb_ptr samples) {
    for (int side = 0; side < 2; side++)
        if (!arb_is_exact(p->limit[side]))
            ds_values_round(p->limit[side], p->accuracy + 2);
    for (slong i = 0; i < ds_piece_count(p); i++)
        ds_values_round(samples + i, p->accuracy);
    ds_approx_set_samples(a, p, samples);
}

desinc_status ds_sample_piece(desinc_approx *a, ds_piece *p, const ds_model *model,
                              const ds_theorem *theorem) {
    slong count = ds_piece_count(p);
    arb_ptr samples = _arb_vec_init(count);
    desinc_status status = ds_values_sample(samples, p, model, theorem, p->accuracy + 2);
    for (int side = 0; status == DESINC_OK && side < 2; side++)
        status = ds_values_limit(p->limit[side], model, side, p->accuracy + 4);
    if (status == DESINC_OK)
        keep_values(a, p, samples);
    _arb_vec_clear(samples, count);
    return status;
}

/* The nodes run on until the step, too, has reached its limits. */
static void reach_step(ds_piece *p, const arb_t total) {
    mag_t size;
    mag_init(size);
    arb_get_mag(size, total);
    double h = ds_number_approx(p->h);
    double w = ds_log_of(size) + log(64 * (1 + 1 / h)) - ds_log_of(p->plan.aim);
    double x = p->plan.map->step == DS_PACE_SE ? w : asinh(w / M_PI);
    slong last = (slong)fmin(fmax(0, ceil(x / h)), DESINC_MAX_SAMPLES);
    p->plan.M = FLINT_MAX(p->plan.M, last);
    p->plan.N = FLINT_MAX(p->plan.N, last);
    mag_clear(size);
}

/* `start` is the value at the piece's left end, and `end` gets that at its right. */
static desinc_status sample_primitive(arb_t end, desinc_approx *a, ds_piece *p,
                                      const ds_model *model, const arb_t start) {
    slong len = ds_primitive_count(p), accuracy = p->accuracy + DS_CHAIN_BITS;
    arb_ptr sums = _arb_vec_init(len);
    desinc_status status = ds_primitive_sums(sums, p, model, accuracy);
    reach_step(p, sums + len - 1);
    slong count = ds_piece_count(p);
    if (status == DESINC_OK && count > DESINC_MAX_SAMPLES)
        status = ds_fail(DESINC_UNDECIDED, "this needs more than %d samples, the limit",
                         DESINC_MAX_SAMPLES);
    if (status == DESINC_OK) {
        arb_ptr samples = _arb_vec_init(count + 2), limits = samples + count;
        ds_primitive_samples(samples, limits, p, sums, start, accuracy);
        arb_set(end, limits + ds_frame_end(&p->frame, 1));
        arb_swap(p->limit[0], limits);
        arb_swap(p->limit[1], limits + 1);
        for (slong i = 0; i < count; i++)
            if (!arb_is_finite(samples + i) ||
                mag_cmp_2exp_si(arb_radref(samples + i), -p->accuracy - 2) > 0)
                status = ds_fail(DESINC_UNDECIDED, "cannot sum the primitive to the tolerance");
        if (status == DESINC_OK)
            keep_values(a, p, samples);
        _arb_vec_clear(samples, count + 2);
    }
    _arb_vec_clear(sums, len);
    return status;
}

/* The series of a primitive has half the mesh size of the trapezoidal rule that was checked. */
static void halve_mesh(ds_piece *p) {
    char *half = ds_format("(%s)/2", p->plan.h);
    flint_free(p->plan.h);
    p->plan.h = half;
    p->trapezoid[0] = p->plan.M;
    p->trapezoid[1] = p->plan.N;
    p->plan.M = ds_primitive_last(p, 0);
    p->plan.N = ds_primitive_last(p, 1);
}

/* One plan for the problem, with its samples, and its errors before any are carried. A primitive
   has the values `ends` at the piece's two ends; the second is set here. */
static desinc_status attempt(arb_ptr ends, desinc_approx *a, ds_piece *p, ds_problem *problem,
                             const ds_making *making) {
    ds_checked c = {.passed = 0};
    desinc_status status = ds_check_source(&c, &p->plan, problem, making->source);
    if (status == DESINC_OK) {
        take_checked(p, &c);
        if (ds_is_primitive(a))
            halve_mesh(p);
        status = ds_approx_place(a, p);
    }
    if (status == DESINC_OK)
        status = ds_is_primitive(a) ? sample_primitive(ends + 1, a, p, &c.model, ends)
                                    : ds_sample_piece(a, p, &c.model, NULL);
    if (status == DESINC_OK)
        ds_errors_complete(&p->errors, a, p, making->f, &c.model);
    ds_checked_clear(&c);
    return status;
}

/* Aims lower for as long as the piece's own errors turn out to exceed what is allowed. */
static desinc_status meet(arb_ptr ends, desinc_approx *a, ds_piece *p,
                          const desinc_function *approximand, const mag_t allowed,
                          ds_making *making) {
    mag_t goal, total;
    mag_init(goal);
    mag_init(total);
    making->aim(goal, allowed, ds_approx_purpose(a), p->recipe.part != NULL);
    ds_problem problem = ds_options_problem(a->options, approximand, ds_approx_purpose(a), goal);
    problem.span = &p->span;
    problem.obstacle = making->obstacle;
    slong steps = problem.steps = FLINT_MIN(problem.steps, making->steps);
    desinc_status status = DESINC_OK;
    for (int round = 1; (status = attempt(ends, a, p, &problem, making)) == DESINC_OK; round++) {
        ds_errors_total(total, &p->errors);
        if (mag_cmp(total, allowed) <= 0)
            break;
        if (round == MAX_ROUNDS || !mag_is_finite(total)) {
            status = ds_fail(DESINC_UNDECIDED, "cannot bound %s within the tolerance",
                             p->recipe.part ? "the part that is left out" : "the primitive");
            break;
        }
        mag_div_lower(total, allowed, total);
        mag_mul_lower(goal, goal, total);
        mag_mul_2exp_si(goal, goal, -2L * round);
        ds_piece_forget(p);
    }
    making->steps -= steps - problem.steps;
    making->obstacle = problem.obstacle;
    mag_clear(goal);
    mag_clear(total);
    return status;
}

static desinc_status prove_piece(arb_ptr ends, desinc_approx *a, ds_piece *p, ds_making *making) {
    desinc_function *approximand = ds_approximand_new(making->f, &p->recipe);
    mag_t allowed;
    mag_init(allowed);
    ds_piece_tolerance(allowed, a->options, p->least);
    ds_goal_within(allowed, allowed);
    if (ds_is_primitive(a))
        mag_mul_2exp_si(allowed, allowed, -(slong)FLINT_BIT_COUNT((ulong)a->count - 1));
    desinc_status status = meet(ends, a, p, approximand, allowed, making);
    arb_swap(ends, ends + 1);
    add_spare(&p->errors);
    ds_errors_carry(&p->errors, a, p);
    ds_errors_total(p->bound, &p->errors);
    take_guarantee(a, making->f);
    if (status == DESINC_OK && (making->samples -= ds_piece_count(p)) < 0)
        status = ds_fail(DESINC_UNDECIDED,
                         "the pieces need more than %d samples, the limit; try a looser tolerance",
                         DESINC_MAX_SAMPLES);
    if (status == DESINC_OK)
        status = ds_real_check(p, making->f);
    desinc_function_free(approximand);
    mag_clear(allowed);
    return status;
}

desinc_status ds_prove_pieces(desinc_approx *a, ds_making *making) {
    assert(a->count > 0);
    arb_ptr ends = _arb_vec_init(2);
    desinc_status status = DESINC_OK;
    for (ds_piece *p = a->pieces; status == DESINC_OK && p < a->pieces + a->count; p++) {
        status = ds_piece_is_forward(p) ? prove_piece(ends, a, p, making)
                                        : ds_fail(DESINC_UNDECIDED, "cannot tell its ends apart");
        if (status != DESINC_OK && status != DESINC_CANCELLED && a->count > 1)
            ds_set_message("between t = %.60s and %.60s: %s", p->span.end[0], p->span.end[1],
                           desinc_message());
    }
    _arb_vec_clear(ends, 2);
    return status;
}
