/* One trapezoidal sum if that is cheap. Otherwise the interval is cut at the obstacle: at a
   singular point, which becomes an end, or around a costly place, which goes to Arb. */
#include "desinc/integrate.h"

#include <math.h>

#include "approx/options.h"
#include "base/status.h"
#include "expr/number.h"
#include "integrate/piece.h"

/* After a cut, each piece gets 2^-PIECE_BITS of the tolerance. */
enum { PIECE_BITS = 8, MAX_PIECES = 96 };

typedef struct {
    ds_problem problem;
    arb_ptr sum;
    mag_t goal;
    slong evaluations, pieces;
    int used_tails;
} job;

static int is_less(const char *a, const char *b) {
    return ds_number_compare(a, b) == -1;
}

static int is_regular_end(const job *j, const char *t) {
    char *from = NULL, *bound = NULL;
    int regular = ds_bound_near(&from, &bound, j->problem.f, t, 0);
    flint_free(from);
    flint_free(bound);
    return regular;
}

static desinc_status add_bounded(job *j, char *a, char *b) {
    ds_span span = {{a, b}};
    arb_t value;
    arb_init(value);
    j->problem.span = &span;
    desinc_status status = ds_integrate_bounded(value, &j->evaluations, &j->problem);
    j->problem.span = NULL;
    arb_add(j->sum, j->sum, value, ARF_PREC_EXACT);
    arb_clear(value);
    return status;
}

static desinc_status add_trapezoid(job *j, ds_obstacle *obstacle, char *a, char *b, slong most) {
    ds_span span = {{a, b}};
    arb_t value;
    arb_init(value);
    j->problem.span = &span;
    j->problem.most = most;
    /* At an end where a callback is regular, its own values bound the tail. */
    const desinc_function *f = j->problem.f;
    desinc_function bounded = *f;
    char *own[2][2] = {{NULL}};
    for (int end = 0; !f->text && end < 2; end++)
        if (ds_bound_near(&own[end][0], &own[end][1], f, span.end[end], end)) {
            bounded.tail_from[end] = own[end][0];
            bounded.tail_majorant[end] = own[end][1];
        }
    j->problem.f = &bounded;
    desinc_status status = ds_integrate_trapezoid(value, &j->evaluations, obstacle, &j->problem);
    j->problem.span = NULL;
    j->problem.f = f;
    if (status == DESINC_OK) {
        arb_add(j->sum, j->sum, value, ARF_PREC_EXACT);
        j->used_tails |= !own[0][0] || !own[1][0];
    }
    for (int i = 0; i < 4; i++)
        flint_free(own[i / 2][i % 2]);
    arb_clear(value);
    return status;
}

static desinc_status add_piece(job *j, char *a, char *b, int depth);

static void start_cutting(job *j, int depth) {
    if (depth == 0)
        mag_mul_2exp_si(j->goal, j->goal, 1 - PIECE_BITS);
}

static desinc_status cut_at(job *j, char *a, char *t, char *b, int depth) {
    desinc_status status = add_piece(j, a, t, depth + 1);
    return status == DESINC_OK ? add_piece(j, t, b, depth + 1) : status;
}

/* from and to lie inside (a, b). */
static desinc_status cut_around(job *j, char *a, char *from, char *to, char *b, int depth) {
    from = is_regular_end(j, a) ? a : from;
    to = is_regular_end(j, b) ? b : to;
    desinc_status status = from == a ? DESINC_OK : add_piece(j, a, from, depth + 1);
    if (status == DESINC_OK && to != b)
        status = add_piece(j, to, b, depth + 1);
    return status == DESINC_OK ? add_bounded(j, from, to) : status;
}

static desinc_status add_piece(job *j, char *a, char *b, int depth) {
    if (++j->pieces > MAX_PIECES || (depth > 0 && j->problem.steps < DS_STEPS_PER_EFFORT / 16))
        return ds_fail(DESINC_UNDECIDED,
                       "f has too many singular or costly places, or oscillates for too long; the "
                       "limit on effort was reached between t = %.7g and %.7g",
                       ds_text_approx(a), ds_text_approx(b));
    int may_cut = !j->problem.map;
    /* Enough for a single-exponential rate in a strip of fair width. */
    double bits = (double)ds_bits_below(j->goal);
    slong cheap = (slong)fmin(DESINC_MAX_SAMPLES, 400 + bits * (8 + bits / 4));
    ds_obstacle obstacle;
    desinc_status status = add_trapezoid(j, &obstacle, a, b, may_cut ? cheap : DESINC_MAX_SAMPLES);
    char **t = obstacle.t;
    if (status == DESINC_UNDECIDED && may_cut) {
        start_cutting(j, depth);
        int inside = t[0] && is_less(a, t[0]) && is_less(t[1] ? t[1] : t[0], b);
        if (obstacle.kind == DS_SINGULARITY && inside)
            status = cut_at(j, a, t[0], b, depth);
        else if (obstacle.kind != DS_SINGULARITY && is_regular_end(j, a) && is_regular_end(j, b))
            status = add_bounded(j, a, b);
        else if (obstacle.kind != DS_SINGULARITY && inside && is_less(t[0], t[1]))
            status = cut_around(j, a, t[0], t[1], b, depth);
    }
    ds_obstacle_clear(&obstacle);
    return status;
}

desinc_status desinc_integrate(arb_t res, desinc_guarantee *guarantee, slong *evaluations,
                               const desinc_function *f, const desinc_options *options) {
    desinc_options *copy = ds_options_copy(options);
    job j = {.sum = res};
    mag_t most;
    mag_init(j.goal);
    mag_init(most);
    /* A piece may take twice its goal; the last quarter is left for decimal output. */
    desinc_options_tolerance(most, copy);
    mag_mul_ui_lower(most, most, 3);
    mag_mul_2exp_si(most, most, -2);
    mag_mul_2exp_si(j.goal, most, -1);
    j.problem = ds_options_problem(copy, f, DS_INTEGRATE, j.goal);
    arb_zero(res);
    desinc_status status = DESINC_OK;
    if (!f || copy->hypotheses.text[DS_D] || copy->n > 0)
        status = ds_fail(DESINC_INVALID, "an integral needs a function, and takes no hypotheses");
    else
        status = add_piece(&j, copy->span.end[0], copy->span.end[1], 0);
    if (status == DESINC_OK && mag_cmp(arb_radref(res), most) > 0)
        status = ds_fail(DESINC_UNDECIDED, "the pieces' errors add up to more than the tolerance");
    if (status != DESINC_OK)
        arb_indeterminate(res);
    if (guarantee && status != DESINC_OK)
        *guarantee = DESINC_NONE;
    else if (guarantee)
        *guarantee = f->text || !j.used_tails ? DESINC_PROVED : DESINC_CONDITIONAL;
    if (evaluations)
        *evaluations = j.evaluations;
    mag_clear(j.goal);
    mag_clear(most);
    desinc_options_free(copy);
    return status;
}
