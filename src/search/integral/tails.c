/* Every end is first carried to infinity. */
#include "search/integral/tails.h"

#include <math.h>
#include <string.h>

#include "check/integral/check.h"
#include "check/integral/gather.h"
#include "check/integral/identity.h"
#include "check/integral/result.h"
#include "check/signs/check.h"
#include "core/base/box.h"
#include "core/expr/rewrite.h"
#include "core/text/number.h"
#include "search/integral/dominant.h"
#include "search/integral/mapped.h"
#include "search/integral/panels.h"
#include "search/integral/rays.h"
#include "search/signs/negligible.h"

/* Tails start at a v = exp(l) with l between these. */
static const double nearest = 0.69, farthest = 4000;

enum { MOST_LOG_BITS = 400, MOST_POWER_BITS = 1200, SECANTS = 4 };

typedef struct {
    ds_job *job;
    ds_pool *pool;
    ds_task task; /* up to infinity */
    int open;
    /* If the tail comes from a left end at 0: the part that says so, and its integrand in t. */
    ds_part *from_zero;
    ds_expr near_zero;
} tail;

/* A short number at or a little past exp(l), or the task's own start if that is further. */
static ds_expr start_at(const tail *t, double l) {
    ds_expr own = t->task.end[0];
    arb_t v;
    arb_init(v);
    arb_set_d(v, l);
    arb_exp(v, v, MAG_BITS);
    if (t->open && arb_gt(&own->value, v))
        arb_mul_2exp_si(v, &own->value, 1);
    arb_get_ubound_arf(arb_midref(v), v, 5);
    ds_expr res = ds_dyadic(t->pool, arb_midref(v));
    arb_clear(v);
    return ds_is_before(t->pool, own, res) ? res : (t->open ? ds_add(t->pool, own, res) : own);
}

static double log_bound_from(ds_job *job, const ds_far *far, double l) {
    arb_t start;
    mag_t bound;
    arb_init(start);
    mag_init(bound);
    arb_set_d(start, l);
    ds_far_bound(bound, &job->w, far, start);
    double res = mag_is_finite(bound) ? ds_log_of(bound) : INFINITY;
    arb_clear(start);
    mag_clear(bound);
    return res;
}

/* What log_bound_from gives if it loses nothing on a falling x: log(|x(v)| v l), at v = exp(l). */
static double log_bound_by_value(ds_job *job, ds_expr x, double l) {
    ds_evaluators *evaluators = &job->w.a->evaluators;
    arb_t v;
    mag_t size;
    arb_init(v);
    mag_init(size);
    arb_set_d(v, exp(l));
    ds_eval_real(v, evaluators, ds_evaluator_of(evaluators, x), v, DS_VALUE, MAG_BITS);
    arb_get_mag(size, v);
    double res = arb_rel_accuracy_bits(v) > 0 ? ds_log_of(size) + l + log(l) : INFINITY;
    arb_clear(v);
    mag_clear(size);
    return res;
}

/* The usual tail gains digits in proportion to l, or to a power of exp(l), so a few secants from l
   find where it is a little below the level. Returns 0 if they do not. Given x, they go by its
   values, and not by the bound. */
static double reach_by_secants(ds_job *job, const ds_far *far, ds_expr x, double needed, double l) {
    int fast = far->trend == DS_VANISHES_FAST;
    double aim = 1.03 * needed + 0.5, last = 0, last_gain = 0;
    l = l > 0 ? l : (fast ? 2.5 : 0.8 * aim);
    for (int i = 0; i < SECANTS && needed > 8 && l >= nearest && l <= (x ? 8 : farthest); i++) {
        double gain = x ? -log_bound_by_value(job, x, l) : -log_bound_from(job, far, l);
        if (gain >= needed && gain <= (x ? 1.04 : 1.12) * aim)
            return l;
        if (!(gain > 1 && gain < 1e9))
            return 0;
        double rate = i == 0 ? (fast ? 1.3 : gain / l)
                             : (fast ? log(gain / last_gain) : gain - last_gain) / (l - last);
        last = l;
        last_gain = gain;
        l += (fast ? log(aim / gain) : aim - gain) / rate;
    }
    return 0;
}

/* A bound costs as much as thirty values, so values propose where to try it first. */
static double guess_reach(ds_job *job, ds_expr x, const ds_far *far, const mag_t level) {
    double needed = 0.01 - ds_log_of(level);
    int plain =
        far->trend == DS_VANISHES_FAST && !far->wave && !x->costly && !x->switches && !x->imaginary;
    double start = plain ? reach_by_secants(job, far, x, needed + 1, 0) : 0;
    return reach_by_secants(job, far, NULL, needed, start);
}

/* About the least l from which the tail is within a share, or merely bounded; else infinity. */
static double reach_of(ds_job *job, ds_expr x, int within_share) {
    const ds_far *far = ds_far_of(&job->w, x);
    mag_t level;
    mag_init(level);
    ds_next_share(level, &job->w);
    mag_srcptr most = within_share ? level : NULL;
    double guess = within_share ? guess_reach(job, x, far, level) : 0;
    double low = guess ? guess : nearest, high = within_share && !guess ? 2.5 : low;
    while (!guess && high <= farthest && !ds_far_is_below(&job->w, far, high, most)) {
        low = high;
        high *= high < 20 ? 1.7 : 4;
    }
    for (int i = 0; high <= farthest && i < 8 && high - low > (within_share ? 0.25 : 0.7); i++) {
        double middle = (low + high) / 2;
        *(ds_far_is_below(&job->w, far, middle, most) ? &high : &low) = middle;
    }
    mag_clear(level);
    return high <= farthest ? high : INFINITY;
}

static ds_expr as_negligible(ds_part *res, const tail *t, double l) {
    res->method = DS_NEGLIGIBLE;
    t->job->w.leaves++;
    return start_at(t, l);
}

static ds_task from(const tail *t, ds_expr start) {
    return (ds_task){t->task.x, {start, NULL}, 0};
}

static ds_expr by_identity(ds_part *res, const tail *t, double l, ds_part_method method) {
    ds_task task = from(t, start_at(t, l));
    return ds_job_goes_on(t->job) && ds_plan_identity(res, t->job, &task, method) ? task.end[0]
                                                                                  : NULL;
}

static int is_rational(ds_expr x) {
    if (x->constant || x->op == DS_VAR)
        return 1;
    return ds_is_rational_op(x) && x->size < 400 && is_rational(x->kid[0]) &&
           (!x->kid[1] || is_rational(x->kid[1]));
}

/* A rational function that can be integrated is regular in 1/v. */
static ds_expr by_reciprocal(ds_part *res, const tail *t) {
    ds_task task = from(t, start_at(t, 0)),
            kid = ds_changed_task(&t->job->w, &task, DS_RECIPROCAL, 0);
    ds_expr cut = NULL;
    if (kid.x && ds_is_regular_end(t->job, &kid, 0) && ds_is_regular_end(t->job, &kid, 1) &&
        ds_plan_panels(ds_part_add_kid(res), &cut, t->job, &kid)) {
        res->method = DS_RECIPROCAL;
        return task.end[0];
    }
    ds_part_clear(res);
    return NULL;
}

/* Long panels need a wide strip, which a logarithm or a root of a sum does not leave. */
static int has_wide_strip(ds_job *job, const ds_task *kid) {
    ds_evaluators *evaluators = &job->w.a->evaluators;
    acb_t box;
    acb_init(box);
    acb_set_d(box, (ds_number_approx(kid->end[0]) + ds_number_approx(kid->end[1])) / 2);
    arb_add_error_2exp_si(acb_realref(box), 1);
    arb_add_error_2exp_si(acb_imagref(box), 2);
    int wide =
        ds_eval_box(box, evaluators, ds_evaluator_of(evaluators, kid->x), box, DS_GUARDED, 64) &&
        mag_cmp_2exp_si(arb_radref(acb_realref(box)), 16) < 0;
    acb_clear(box);
    return wide;
}

static int plan_in_logarithm(ds_part *res, ds_job *job, const ds_task *task) {
    ds_task kid = ds_changed_task(&job->w, task, DS_EXP_UP_TO, 0);
    *res = (ds_part){.method = DS_EXP_UP_TO, .right = task->end[1]};
    /* The far part's share was the next one, so the panels' come after it. */
    job->w.leaves++;
    ds_part *panels = ds_part_add_kid(res);
    if (kid.x &&
        (kid.x->binders ? ds_plan_panels(panels, NULL, job, &kid)
                        : has_wide_strip(job, &kid) && ds_plan_brief_panels(panels, job, &kid)))
        return 1;
    job->w.leaves--;
    ds_part_clear(res);
    return 0;
}

static void join(ds_part *res, ds_part left, ds_expr cut, ds_part right) {
    *res = (ds_part){.method = DS_PIECES};
    left.right = cut;
    *ds_part_add_kid(res) = left;
    *ds_part_add_kid(res) = right;
}

/* A tail that falls like a power falls exponentially in log v, and is negligible from `reach`. At 0
   the panels are in log t, which the integrand is likely to hold as such. */
static ds_expr by_logarithm(ds_part *res, const tail *t, double reach) {
    ds_expr near = start_at(t, nearest), far = start_at(t, reach);
    ds_task task = {t->task.x, {near, far}, 0};
    if (t->from_zero)
        task = (ds_task){t->near_zero, {ds_powi(t->pool, far, -1), ds_powi(t->pool, near, -1)}, 0};
    ds_part panels;
    if (!ds_is_before(t->pool, near, far) || !plan_in_logarithm(&panels, t->job, &task))
        return NULL;
    res->method = DS_NEGLIGIBLE;
    if (t->from_zero)
        join(t->from_zero, *t->from_zero, task.end[0], panels);
    else
        join(res, panels, far, *res);
    return near;
}

int ds_plan_trapezoid(ds_part *res, ds_job *job, const ds_task *task) {
    desinc_answer *a = job->w.a;
    mag_t goal;
    mag_init(goal);
    ds_next_share(goal, &job->w);
    mag_mul_2exp_si(goal, goal, -1);
    ds_problem problem = ds_options_problem(a->options, NULL, DS_INTEGRATE, goal);
    /* Other ways remain open, so it gets a part of the effort, and only as many samples as a
       single-exponential rate needs in a strip of fair width. */
    double bits = (double)FLINT_MAX(job->bits, ds_bits_below(goal));
    if (!problem.map) {
        problem.most = (slong)fmin(DESINC_MAX_SAMPLES, 400 + bits * (8 + bits / 4));
        problem.steps =
            (slong)fmin(a->budget.steps / 2, (double)problem.steps * (0.02 + bits / 2000) *
                                                 ds_integral_effort(job->bits));
    }
    int ok = ds_job_goes_on(job) &&
             ds_trapezoid_part(&job->w, task, &res->plan, problem, ds_seek_trapezoid) == DESINC_OK;
    if (ok)
        res->method = DS_TRAPEZOID;
    else
        ds_part_clear(res);
    job->w.leaves += ok;
    mag_clear(goal);
    return ok;
}

/* What the expansion's guards do not see may still be in the way, so it is tried further out too.
 */
static ds_expr by_trapezoid(ds_part *res, const tail *t, double l) {
    static const double further[] = {0, 5, 16};
    ds_expr last = NULL;
    for (int i = 0; i < 3; i++) {
        ds_task task = from(t, start_at(t, l + further[i]));
        /* Just as the check will ask for it, so that the sum is made once. */
        task.plain = t->task.plain;
        if (task.end[0] != last && ds_plan_trapezoid(res, t->job, &task))
            return task.end[0];
        last = task.end[0];
    }
    return NULL;
}

/* The error of a drop must be negligible well before `reach`, from which the whole tail is. */
static ds_expr by_drop(ds_part *res, const tail *t, double reach) {
    ds_drop drops[DS_MAX_DROPS];
    int count = ds_negligible_parts(drops, t->pool, t->task.x, (ds_end){NULL, 1});
    count = ds_dominant_parts(drops, count, t->pool, t->task.x);
    for (int i = 0; i < count && ds_job_goes_on(t->job); i++) {
        double l = reach_of(t->job, ds_drop_error(t->pool, t->task.x, drops[i]), 1);
        if (l > fmin(40, reach - 1))
            continue;
        res->drop = drops[i];
        ds_expr start = by_identity(res, t, l + 0.25, DS_DROP);
        if (start)
            return start;
    }
    return NULL;
}

static int holds_gamma(ds_expr x) {
    if (x->constant || !x->costly || !ds_is_ordinary(x) || x->size > 1e4)
        return 0;
    if (x->op == DS_CALL)
        return strcmp(x->func->name, "gamma") == 0;
    return holds_gamma(x->kid[0]) || (x->kid[1] && holds_gamma(x->kid[1]));
}

/* A quotient of gamma functions has no bound on a wide box, as the divisor's ball holds 0. */
static ds_expr by_gathering(ds_part *res, const tail *t, double l) {
    ds_expr x = t->task.x, gathered = ds_gathered(t->pool, x);
    return x->costly && x != gathered && holds_gamma(x) && t->job->nesting < 3
               ? by_identity(res, t, l, DS_GATHER)
               : NULL;
}

/* Roughly how far the wave's phase moves between the task's start and exp(l). */
static double phase_run(const tail *t, ds_expr wave, double l) {
    if (isinf(l))
        return INFINITY;
    ds_expr far = ds_substitute(t->pool, wave, start_at(t, l)),
            near = ds_substitute(t->pool, wave, t->task.end[0]);
    if (!ds_is_defined(far))
        return INFINITY;
    return fabs(ds_number_approx(far) - (ds_is_defined(near) ? ds_number_approx(near) : 0));
}

static ds_expr with_waves(ds_part *res, const tail *t, ds_expr wave, double l) {
    double run = phase_run(t, wave, l);
    if (run <= 200 + 4 * (double)t->job->bits)
        return as_negligible(res, t, l);
    ds_expr start = by_gathering(res, t, 3);
    if (!start)
        start = ds_plan_waves(res, t->job, &t->task, t->open);
    if (!start && t->job->nesting < 2)
        start = by_drop(res, t, INFINITY);
    /* A phase may be a logarithm, or an exponential, of one that can be turned. */
    double pace = phase_run(t, wave, 20);
    if (!start && t->job->nesting < 2 && (pace < 1000 || pace > 1e300))
        start = by_identity(res, t, nearest, pace < 1000 ? DS_BY_EXP : DS_BY_LOG);
    return !start && run <= 2e6 * (double)t->job->w.a->options->effort ? as_negligible(res, t, l)
                                                                       : start;
}

static int is_near(const ds_job *job, const ds_far *far, double l) {
    return l <= 4 + (double)job->bits / 100 || (far->trend == DS_VANISHES_FAST && isfinite(l));
}

/* At many bits the trapezoidal rule needs fewer points, which repays its longer search. */
static int suits_logarithm(const tail *t, double l) {
    return t->job->bits <= MOST_LOG_BITS && l <= 8 * (double)t->job->bits &&
           !holds_gamma(t->task.x) && !t->task.x->switches && !t->task.x->binders;
}

static ds_expr plan_tail(ds_part *res, const tail *t) {
    ds_job *job = t->job;
    ds_expr start = is_rational(t->task.x) ? by_reciprocal(res, t) : NULL;
    if (start)
        return start;
    const ds_far *far = ds_far_of(&job->w, t->task.x);
    double l = reach_of(job, t->task.x, 1);
    if (far->wave)
        return with_waves(res, t, far->wave, l);
    if (is_near(job, far, l) || (isfinite(l) && start_at(t, l - 0.25) == t->task.end[0]))
        return as_negligible(res, t, l);
    /* The other ways ask for many boxes, and each costs an inner integral a plan. */
    if (t->task.x->binders && isfinite(l) && (start = by_logarithm(res, t, l)))
        return start;
    double guarded = reach_of(job, t->task.x, 0);
    if (isfinite(guarded) && (start = by_gathering(res, t, guarded)))
        return start;
    if (isfinite(guarded) && job->nesting < 3 && !(start = by_drop(res, t, l)) &&
        suits_logarithm(t, l))
        start = by_logarithm(res, t, l);
    if (isfinite(guarded) && !start)
        start = by_trapezoid(res, t, guarded);
    if (!start && l <= 200 + (double)job->bits)
        return as_negligible(res, t, l);
    return start || job->nesting > DS_MAX_LOGS
               ? start
               : by_identity(res, t, isfinite(guarded) ? guarded : 3, DS_BY_EXP);
}

/* The t at which the outward variable is v. */
static ds_expr mark_of(const tail *t, const ds_task *task, int side, ds_expr v) {
    if (!v || v == t->task.end[0])
        return v ? task->end[!side] : NULL;
    return ds_substitute(t->pool, ds_end_path(t->pool, (ds_end){task->end[side], side}, 0), v);
}

static tail outward(ds_part **leaf, ds_job *job, const ds_task *task, int side, int open) {
    ds_pool *pool = job->w.a->pool;
    ds_part_method method = ds_outward(task, side);
    if (method == DS_PIECES)
        return (tail){job, pool, *task, open, NULL, NULL};
    ds_part *root = *leaf;
    root->method = method;
    *leaf = ds_part_add_kid(root);
    return (tail){job,
                  pool,
                  ds_changed_task(&job->w, task, method, 0),
                  open,
                  method == DS_FROM_LEFT && ds_equals_si(task->end[0], 0) ? root : NULL,
                  task->x};
}

/* A callback's tail is left out if its majorant falls fast; else the trapezoidal rule takes it. */
static ds_expr callback_end(ds_part *res, ds_job *job, const ds_task *task, int side, int open) {
    const desinc_function *f = job->w.f;
    ds_pool *pool = job->w.a->pool;
    if (!f->tail_majorant[side] || task->end[side] != job->w.a->end[side])
        return NULL;
    ds_expr from = ds_number(pool, f->tail_from[side]), inner = task->end[!side];
    ds_task bound = {ds_within_majorant(pool, f, side, 0), {task->end[0], task->end[1]}, 0},
            whole = *task;
    if (ds_is_before(pool, side ? inner : from, side ? from : inner))
        bound.end[!side] = from;
    if (!ds_is_before(pool, bound.end[0], bound.end[1]))
        return NULL;
    *res = (ds_part){.method = DS_MAJORANT, .side = side};
    ds_part *leaf = ds_part_add_kid(res), sum = {.kids = NULL};
    tail t = outward(&leaf, job, &bound, side, open);
    const ds_far *far = ds_far_of(&job->w, t.task.x);
    double l = reach_of(job, t.task.x, 1);
    whole.end[!side] = mark_of(&t, &bound, side, start_at(&t, nearest));
    if (!is_near(job, far, l) && ds_plan_trapezoid(&sum, job, &whole)) {
        ds_part_clear(res);
        *res = sum;
        return whole.end[!side];
    }
    return isfinite(l) ? mark_of(&t, &bound, side, as_negligible(leaf, &t, l)) : NULL;
}

/* Whether it is made of arithmetic and powers, and, if `calls` is set, of functions too. */
static int is_made_of(ds_expr x, int calls) {
    if (x->constant || x->op == DS_VAR)
        return 1;
    if (x->body)
        return x->n == DS_INTEGRAL;
    return ds_is_ordinary(x) && (calls || x->op != DS_CALL) && x->size < 400 &&
           is_made_of(x->kid[0], calls) && (!x->kid[1] || is_made_of(x->kid[1], calls));
}

static int is_regular_at_0(ds_job *job, const ds_task *kid) {
    arb_t zero;
    arb_init(zero);
    ds_evaluators *evaluators = &job->w.a->evaluators;
    int regular = kid->x && ds_eval_real(zero, evaluators, ds_evaluator_of(evaluators, kid->x),
                                         zero, DS_ANALYTIC, 64);
    arb_clear(zero);
    return regular;
}

/* How far from the end a power is tried: a short way, since an expansion is costly to run. */
static ds_expr power_mark(ds_pool *pool, const ds_task *task, int side, int open, slong bits) {
    ds_expr own = task->end[side], other = task->end[!side];
    ds_expr step =
        ds_mul(pool, ds_integer(pool, side ? -1 : 1), ds_powi(pool, ds_integer(pool, 2), bits));
    ds_expr mark = own ? ds_add(pool, own, step) : ds_div(pool, ds_integer(pool, -1), step);
    if (ds_is_before(pool, side ? other : mark, side ? mark : other))
        return mark;
    if (!open)
        return other;
    return own ? ds_div(pool, ds_add(pool, own, other), ds_integer(pool, 2))
               : ds_mul(pool, other, ds_integer(pool, 2));
}

/* How many doublings further than usual the zone of a power may reach. An entire function needs few
   points on a long panel, but a remainder has no bound on a large box around 0. */
static slong further_bits(ds_job *job, const ds_task *kid) {
    const ds_program *p = ds_evaluator_of(&job->w.a->evaluators, kid->x)->program;
    slong bits = p->entire ? 4 : 0;
    for (slong i = 0; i < p->length; i++)
        bits = p->steps[i].body ? FLINT_MIN(bits, 2) : bits;
    return bits;
}

static ds_task power_zone(ds_task *zone, ds_job *job, const ds_task *task, int side, int open,
                          slong bits) {
    zone->end[!side] = power_mark(job->w.a->pool, task, side, open, bits);
    return ds_changed_task(&job->w, zone, DS_BY_POWER, side);
}

/* Where f is a power of the distance times a series in a root of it, Gauss's rule reaches the end.
   The zone may pass the task's other end if that is `movable`. */
static ds_expr by_power(ds_part *res, ds_job *job, const ds_task *task, int side, int open,
                        int movable) {
    if (job->bits > MOST_POWER_BITS || !task->end[!side] ||
        !is_made_of(task->x, task->end[side] != NULL) || (!task->end[side] && is_rational(task->x)))
        return NULL;
    ds_task zone = *task, kid = power_zone(&zone, job, task, side, open, 0), endless = *task;
    if (!is_regular_at_0(job, &kid))
        return NULL;
    endless.end[!side] = NULL;
    slong first = task->end[side] ? further_bits(job, &kid) : 0;
    for (slong bits = first; bits >= -4 && ds_job_goes_on(job); bits = bits > 0 ? 0 : bits - 4) {
        kid = power_zone(&zone, job, movable && bits > 0 ? &endless : task, side, open, bits);
        *res = (ds_part){.method = DS_BY_POWER, .side = side};
        if (kid.x && ds_plan_brief_panels(ds_part_add_kid(res), job, &kid))
            return zone.end[!side];
        ds_part_clear(res);
    }
    return NULL;
}

ds_expr ds_plan_end(ds_part *res, ds_job *job, const ds_task *task, int side, int open,
                    int movable) {
    ds_expr mark = NULL;
    if (task->plain && job->w.f->is_callback) {
        mark = callback_end(res, job, task, side, open);
    } else if (!(mark = by_power(res, job, task, side, open, movable))) {
        ds_part *leaf = res;
        tail t = outward(&leaf, job, task, side, open);
        mark = mark_of(&t, task, side, plan_tail(leaf, &t));
    }
    if (!mark)
        ds_part_clear(res);
    return mark;
}
