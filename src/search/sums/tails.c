#include "search/sums/tails.h"

#include <math.h>

#include "check/sums/diverge.h"
#include "check/sums/modes.h"
#include "check/sums/terms.h"
#include "core/base/box.h"
#include "core/base/status.h"
#include "core/text/number.h"
#include "search/sums/flat.h"

enum { ATTEMPTS = 40, LEAST_START = 4, RESTARTS = 3 };

/* The tail in groups of q. */
typedef struct {
    ds_sum_job *job;
    ds_task task; /* from the least t that may serve */
    slong q;
    int logs; /* for terms that are left out */
    ds_modes m;
    double gap, bits; /* the least of the modes; the accuracy at which to aim */
    double share;     /* the first disc's radius over its centre */
} groups;

static ds_expr start_at(const groups *g, double n) {
    return n <= ds_number_approx(g->task.end[0]) ? g->task.end[0] : ds_whole_above(g->job->pool, n);
}

static double farthest(const groups *g) {
    return fmax(1e60, 1e30 * ds_number_approx(g->task.end[0]));
}

static int is_negligible(const groups *g, ds_expr x, double n) {
    arb_t bound;
    arb_init(bound);
    ds_sum_left_out(bound, g->job->w, &(ds_task){x, {start_at(g, n), NULL}, 0}, g->logs);
    int small = ds_excess_bits(g->job, arb_radref(bound)) == 0;
    arb_clear(bound);
    return small;
}

/* Whether the term at n alone is too large to leave out. This is far cheaper than a tail's bound.
 */
static int is_large_at(const groups *g, ds_expr x, double n) {
    if (x->costly || x->switches || n > 1e6)
        return 0;
    ds_evaluators *evaluators = &g->job->w->a->evaluators;
    arb_t term;
    mag_t size;
    arb_init(term);
    mag_init(size);
    if (ds_eval_real(term, evaluators, ds_evaluator_of(evaluators, x), &start_at(g, n + 1)->value,
                     DS_VALUE, 64))
        arb_get_mag_lower(size, term);
    int large = ds_excess_bits(g->job, size) > 0;
    arb_clear(term);
    mag_clear(size);
    return large;
}

/* About the least n up to `most` from which x can be left out; else infinity. */
static double reach_of(const groups *g, ds_expr x, double most) {
    double low = LEAST_START - 1, high = fmin(most, 1e150);
    if (ds_equals_si(x, 0))
        return low;
    if (is_large_at(g, x, high) || !is_negligible(g, x, high))
        return INFINITY;
    while (high > 1.04 * low + 3) {
        double middle = sqrt(low * high);
        *(is_negligible(g, x, middle) ? &high : &low) = middle;
    }
    return high;
}

static double radius_at(const groups *g, double n) {
    return floor(fmin(fmin(g->share * n, n - 3), DS_MAX_RADIUS));
}

/* The bits that the differences of this order gain at n, on a term of size 1. */
static double gain(const groups *g, double n, double order, double spread) {
    double mean = n > 1e6 * order ? 0 : (lgamma(n + order) - lgamma(n)) - order * log(n);
    return (order * log(g->gap * radius_at(g, n)) - lgamma(order + 1) + spread * mean -
            log(2 + n / order)) /
           M_LN2;
}

/* About the least order that gains enough; 0 if there is none. The gain is concave in the order, so
   secants from below do not overshoot. */
static slong order_at(const groups *g, double n, double spread) {
    double before = 3 + floor(2 / spread), earlier = gain(g, n, before, spread), order = before + 1;
    while (order <= DS_MAX_DIFFERENCES) {
        double gained = gain(g, n, order, spread);
        if (gained >= g->bits)
            return (slong)order;
        if (!(gained > earlier))
            break;
        double step = ceil((g->bits - gained) * (order - before) / (gained - earlier));
        before = order;
        earlier = gained;
        order += step;
    }
    return 0;
}

/* The start from `least` on at which the fewest terms are needed. Those in the differences cost
   more, since they take more bits. */
static double choose_start(ds_segment *res, const groups *g, double least) {
    double best = INFINITY, start = INFINITY, spread = (double)res->spread / DS_FULL_SPREAD;
    double dearer = (1.2 + fmin(g->bits / 1500, 2)) * (double)FLINT_MAX(g->m.count - 1, 1);
    least = fmax(least, 0.3 * g->bits / g->gap);
    double n = ceil(least);
    while (n - least < best && n < farthest(g)) {
        slong order = order_at(g, n, spread);
        if (order && n - least + dearer * (double)order < best) {
            best = n - least + dearer * (double)order;
            start = n;
            res->order = order;
        }
        if (radius_at(g, n) == DS_MAX_RADIUS)
            break;
        n = ceil(1.3 * n);
    }
    res->radius = (slong)radius_at(g, start);
    return start;
}

static double excess_at(const groups *g, const ds_segment *s, double n) {
    mag_t error;
    mag_init(error);
    ds_sector_error(error, g->job->w, &g->m, s, start_at(g, n));
    double excess = ds_excess_bits(g->job, error);
    mag_clear(error);
    return excess;
}

/* Sets the variable of the sector, and the fastest growth of the discs, for which the error is
 * finite far out. */
static int choose_spread(ds_segment *res, const groups *g) {
    ds_segment trial = {.order = 64, .radius = 1, .spread = DS_FULL_SPREAD};
    int drifts = 0;
    for (slong k = 0; k < g->m.count; k++)
        drifts |= !g->m.modes[k].drift->constant;
    for (; trial.logs < 2; trial.logs++)
        for (trial.spread = DS_FULL_SPREAD; trial.spread > (drifts ? 1 : DS_FULL_SPREAD - 1);
             trial.spread--)
            if (isfinite(excess_at(g, &trial, farthest(g)))) {
                res->spread = trial.spread;
                res->logs = trial.logs;
                return 1;
            }
    return 0;
}

/* Finds a start from `least` on, an order and a radius whose error is small enough. */
static double plan_sector(ds_segment *res, groups *g, double least) {
    for (int i = 0; i < ATTEMPTS && !ds_is_stopped(); i++) {
        double n = choose_start(res, g, least), excess = isfinite(n) ? excess_at(g, res, n) : 0;
        if (excess == 0)
            return n;
        if (isinf(excess) && i == 0 && !choose_spread(res, g))
            break;
        if (excess < g->bits + 200 && i < ATTEMPTS / 2) {
            g->bits += excess + 2;
            continue;
        }
        /* A singular point or a growing term is in the way. */
        g->share = fmax(0.2, 0.7 * g->share);
        least = n * (i < 4 ? 1.5 : (double)i);
    }
    return INFINITY;
}

/* Unless `patient`, only by a way that fails quickly. */
static int plan_integral(ds_segment *res, const groups *g, double n, int patient) {
    ds_task task = {g->m.flat, {start_at(g, n), g->task.end[1]}, 0};
    if (ds_equals_si(task.x, 0))
        return 1;
    if (patient)
        return ds_plan_flat(res, g->job, &task);
    return (!task.end[1] && ds_plan_in_root(res, g->job, &task)) ||
           ds_plan_in_log(res, g->job, &task);
}

static double least_gap(const ds_modes *m) {
    mag_t gap;
    mag_init(gap);
    double least = ds_equals_si(m->flat, 0) ? 2 : 1;
    for (slong k = 1; k < m->count; k++) {
        ds_mode_gap(gap, m->modes + k);
        least = fmin(least, mag_get_d(gap));
    }
    mag_clear(gap);
    return least;
}

static double by_differences(ds_segment *res, groups *g, int patient) {
    ds_sum_job *job = g->job;
    *res = (ds_segment){.method = DS_BY_DIFFERENCES,
                        .modulus = g->q,
                        .terms = ds_wave_terms(job, g->task.x),
                        .spread = DS_FULL_SPREAD};
    double n = INFINITY, end = g->task.end[1] ? ds_number_approx(g->task.end[1]) : INFINITY;
    if (ds_split_modes(&g->m, job->pool, g->task.x, res->terms) &&
        (ds_equals_si(g->m.rest, 0) || g->q == ds_modulus_of(job)) &&
        (g->gap = least_gap(&g->m)) > 0)
        n = fmax(reach_of(g, g->m.rest, DS_MAX_SUMMANDS), ds_number_approx(g->task.end[0]));
    g->bits = (double)job->integrals.bits;
    g->share = 0.83;
    int found = 0;
    for (int i = 0; !found && isfinite(n) && i < (patient ? 1 : RESTARTS); i++) {
        n = plan_sector(res, g, i ? 3 * n : n);
        /* What starts so late may as well be left out. */
        if (2 * n >= end || (isfinite(n) && !is_large_at(g, g->task.x, n + (double)res->order) &&
                             ds_far_of(job->w, g->task.x)->trend == DS_VANISHES_FAST &&
                             is_negligible(g, g->task.x, n + (double)res->order)))
            n = INFINITY;
        found = isfinite(n) && plan_integral(res, g, n, patient);
        /* A later start helps an asymptotic series or a fast decay, and not a slow one. */
        if (!found && isfinite(n) && !patient && isinf(end) &&
            isinf(ds_log_reach(job, g->m.flat, log(n))))
            break;
    }
    flint_free(g->m.modes);
    return found ? n : INFINITY;
}

typedef enum { NEARBY, QUICKLY, PATIENTLY, ANYWHERE } manner;

static int plan_groups(ds_segment *res, ds_sum_job *job, ds_tail *tail, slong q, manner how) {
    ds_pool *pool = job->pool;
    groups g = {job,
                {ds_grouped(pool, job->sum, q, tail->down),
                 {ds_whole_quotient(pool, tail->first, q, 1), tail->stop},
                 0},
                .q = q};
    double n = INFINITY, first = fmax(0, ds_number_approx(g.task.end[0]));
    if (how == QUICKLY || how == PATIENTLY) {
        n = by_differences(res, &g, how == PATIENTLY);
    } else {
        double most = how == NEARBY ? first + 200 + 4 * (double)job->integrals.bits : farthest(&g);
        while (isinf(n = reach_of(&g, g.task.x, most)) && how == ANYWHERE && g.logs == 0)
            g.logs++;
        *res = (ds_segment){.method = DS_LEFT_OUT, .modulus = q, .logs = g.logs};
    }
    ds_expr start = ds_mul(pool, start_at(&g, n), ds_integer(pool, q));
    int ok = isfinite(n) && ds_is_before(pool, start, tail->stop) &&
             (q == 1 || ds_terms_vanish(job->w, job->sum, q, tail->down));
    if (ok)
        tail->first = start;
    else
        ds_segment_clear(res);
    return ok;
}

/* One term at a time, and then in the groups in which the term is simpler. */
static int plan_either(ds_segment *res, ds_sum_job *job, ds_tail *tail, manner how) {
    return plan_groups(res, job, tail, 1, how) ||
           (how != NEARBY && !tail->stop && ds_modulus_of(job) > 1 &&
            (plan_groups(res, job, tail, job->modulus, how == QUICKLY ? NEARBY : how) ||
             (how == QUICKLY && plan_groups(res, job, tail, job->modulus, how))));
}

desinc_status ds_plan_tail(ds_segment *res, ds_sum_job *job, ds_tail *tail) {
    if (plan_either(res, job, tail, NEARBY) || plan_either(res, job, tail, QUICKLY))
        return DESINC_OK;
    if (!tail->stop &&
        (ds_check_sum_diverges(job->w, job->sum, 1, tail->down) == DESINC_REFUTED ||
         (ds_modulus_of(job) > 1 &&
          ds_check_sum_diverges(job->w, job->sum, job->modulus, tail->down) == DESINC_REFUTED)))
        return DESINC_REFUTED;
    ds_tail later = *tail;
    int negligible = plan_either(res, job, &later, ANYWHERE);
    ds_segment smooth;
    /* An integral's search costs as much as some thousands of terms. */
    if (!tail->stop &&
        (!negligible || ds_number_approx(later.first) - ds_number_approx(tail->first) > 2e4) &&
        plan_either(&smooth, job, tail, PATIENTLY)) {
        *res = smooth;
        return DESINC_OK;
    }
    *tail = later;
    if (negligible)
        return DESINC_OK;
    return ds_fail(DESINC_UNDECIDED,
                   "cannot bound the %s toward %s to this accuracy, nor show that the %s diverges",
                   job->sum->n == DS_PRODUCT ? "factors" : "terms", tail->down ? "-inf" : "inf",
                   job->sum->n == DS_PRODUCT ? "product" : "sum");
}
