/* Recursion: a range is halved until one rule takes each piece. */
#include "search/sums/finite.h"

#include <math.h>

#include "check/sums/modes.h"
#include "check/sums/terms.h"
#include "core/base/memory.h"
#include "core/base/status.h"
#include "core/text/number.h"
#include "search/sums/flat.h"

enum { MOST_PIECES = 6000, PIECE_BITS = 8, MOST_RADIUS = 1 << 24 };

typedef struct {
    ds_sum_job *job;
    ds_expr x; /* a group of terms */
    ds_modes m;
    ds_segment rule, open; /* the parameters of the differences, and the segment being gathered */
    ds_expr from;          /* the t at which that starts */
    slong pieces;
    double summands; /* that may still be added one by one */
} cover;

static double length(const ds_sum_job *job, ds_expr start, ds_expr stop) {
    return ds_number_approx(ds_sub(job->pool, stop, start));
}

int ds_are_few(const ds_sum_job *job, ds_expr start, ds_expr stop) {
    return length(job, start, stop) <= 3000 + 8 * (double)job->integrals.bits;
}

static ds_expr index_of(const cover *c, ds_expr t) {
    return ds_mul(c->job->pool, t, ds_integer(c->job->pool, c->rule.modulus));
}

/* Ends the run of cells, if there is one, at t. */
static int close_run(cover *c, ds_expr t) {
    if (c->open.cut_count == 0)
        return 1;
    ds_task task = {c->m.flat, {c->from, t}, 0};
    if (ds_are_few(c->job, c->from, t))
        ds_segment_clear(&c->open);
    else if (!ds_equals_si(task.x, 0) && !ds_plan_flat(&c->open, c->job, &task))
        return 0;
    ds_add_segment(c->job, &c->open, index_of(c, t));
    return 1;
}

static void add_cell(cover *c, ds_expr lower, ds_expr upper) {
    if (c->open.cut_count == 0) {
        c->open = c->rule;
        c->from = lower;
    }
    c->open.cuts = ds_grow(c->open.cuts, &c->open.cut_count, sizeof(ds_expr));
    c->open.cuts[c->open.cut_count - 1] = upper;
}

static int is_small(const cover *c, mag_t error) {
    mag_mul_2exp_si(error, error, PIECE_BITS);
    return ds_excess_bits(c->job, error) == 0;
}

/* Whether the piece seems negligible, so that balls will take its parts. */
static int has_small_ends(const cover *c, ds_expr lower, ds_expr upper) {
    ds_pool *pool = c->job->pool;
    arb_t term;
    arb_init(term);
    int small = c->pieces < MOST_PIECES / 2;
    for (int side = 0; small && side < 2; side++) {
        ds_expr at = side ? ds_sub(pool, upper, ds_integer(pool, 1)) : lower;
        ds_machine_real(term, &ds_evaluator_of(&c->job->w->a->evaluators, c->x)->machine,
                        &at->value, DS_VALUE, MAG_BITS);
        arb_mul(term, term, &ds_sub(pool, upper, lower)->value, MAG_BITS);
        arb_add_error_arf(term, arb_midref(term));
        small = arb_is_finite(term) && is_small(c, arb_radref(term));
    }
    arb_clear(term);
    return small;
}

/* The rule that takes the piece whole, or DS_SEGMENT_METHODS. */
static int method_for(const cover *c, ds_expr lower, ds_expr upper) {
    arb_t ball;
    arb_init(ball);
    int method = DS_ONE_BALL;
    ds_sum_by_ball(ball, c->job->w, &(ds_task){c->x, {lower, upper}, 0}, c->job->plan->prec);
    if (!arb_is_finite(ball) || !is_small(c, arb_radref(ball))) {
        ds_cell_error(arb_radref(ball), c->job->w, &c->m, &c->rule, lower, upper);
        method = is_small(c, arb_radref(ball)) && !has_small_ends(c, lower, upper)
                     ? DS_BY_DIFFERENCES
                     : DS_SEGMENT_METHODS;
    }
    arb_clear(ball);
    if (method == DS_SEGMENT_METHODS && 2 * length(c->job, lower, upper) <= (double)c->rule.radius)
        return DS_ONE_BY_ONE;
    return method;
}

static int cover_piece(cover *c, ds_expr lower, ds_expr upper) {
    ds_pool *pool = c->job->pool;
    if (c->pieces++ > MOST_PIECES || ds_is_stopped())
        return 0;
    int method = method_for(c, lower, upper);
    if (method == DS_SEGMENT_METHODS) {
        ds_expr middle = ds_whole_quotient(pool, ds_add(pool, lower, upper), 2, 0);
        return cover_piece(c, lower, middle) && cover_piece(c, middle, upper);
    }
    if (method == DS_BY_DIFFERENCES) {
        add_cell(c, lower, upper);
        return 1;
    }
    c->summands -= method == DS_ONE_BY_ONE ? length(c->job, lower, upper) : 0;
    if (c->summands < 0 || !close_run(c, lower))
        return 0;
    ds_add_segment(c->job, &(ds_segment){.method = method, .modulus = c->rule.modulus},
                   index_of(c, upper));
    return 1;
}

/* Each order of the differences gains about four bits. */
static int choose_rule(cover *c) {
    mag_t gap;
    mag_init(gap);
    double least = 1;
    for (slong k = 1; k < c->m.count; k++) {
        ds_mode_gap(gap, c->m.modes + k);
        least = fmin(least, mag_get_d(gap));
    }
    mag_clear(gap);
    c->rule.order = FLINT_MIN(12 + c->job->integrals.bits / 4, DS_MAX_DIFFERENCES);
    c->rule.radius = (slong)fmin(8 * (double)c->rule.order / least, MOST_RADIUS);
    return c->rule.radius < MOST_RADIUS && ds_equals_si(c->m.rest, 0);
}

static void take_back(ds_sum_plan *plan, slong count, ds_expr stop) {
    while (plan->count > count)
        ds_segment_clear(plan->segments + --plan->count);
    if (count > 0)
        plan->segments[count - 1].stop = stop;
}

static int cover_in_groups(ds_sum_job *job, ds_expr start, ds_expr stop, slong q, int split) {
    ds_pool *pool = job->pool;
    cover c = {job, ds_grouped(pool, job->sum, q, 0),
               .rule = {.method = DS_BY_DIFFERENCES, .modulus = q, .spread = DS_FULL_SPREAD},
               .summands = fmin(length(job, start, stop) / 2, DS_MAX_SUMMANDS) / (double)q};
    ds_expr lower = ds_whole_quotient(pool, start, q, 1),
            upper = ds_whole_quotient(pool, stop, q, 0);
    slong count = job->plan->count;
    c.rule.terms = split ? ds_wave_terms(job, c.x) : 0;
    if (index_of(&c, lower) != start)
        ds_add_segment(job, &c.open, index_of(&c, lower));
    int ok = (!split || c.rule.terms) && ds_split_modes(&c.m, pool, c.x, c.rule.terms) &&
             choose_rule(&c) && cover_piece(&c, lower, upper) && close_run(&c, upper);
    ds_segment_clear(&c.open);
    if (!ok)
        take_back(job->plan, count, start);
    else if (index_of(&c, upper) != stop)
        ds_add_segment(job, &c.open, stop);
    flint_free(c.m.modes);
    return ok;
}

static int cover_range(ds_sum_job *job, ds_expr start, ds_expr stop) {
    slong q = ds_modulus_of(job);
    return cover_in_groups(job, start, stop, 1, 1) ||
           (q > 1 &&
            (cover_in_groups(job, start, stop, q, 1) || cover_in_groups(job, start, stop, q, 0))) ||
           cover_in_groups(job, start, stop, 1, 0);
}

desinc_status ds_plan_finite(ds_sum_job *job, ds_expr start, ds_expr stop) {
    if (!ds_is_before(job->pool, start, stop) ||
        (!ds_are_few(job, start, stop) && cover_range(job, start, stop)))
        return DESINC_OK;
    if (length(job, start, stop) > DS_MAX_SUMMANDS)
        return ds_fail(DESINC_UNDECIDED,
                       "about %.3g %s would have to be taken one by one, and the limit is %d",
                       length(job, start, stop), job->sum->n == DS_PRODUCT ? "factors" : "terms",
                       DS_MAX_SUMMANDS);
    ds_add_segment(job, &(ds_segment){.method = DS_ONE_BY_ONE}, stop);
    return DESINC_OK;
}
