#include "search/sums/flat.h"

#include <math.h>

#include "check/integral/identity.h"
#include "check/integral/result.h"
#include "check/sums/logarithmic.h"
#include "core/base/box.h"
#include "core/text/number.h"
#include "search/integral/panels.h"
#include "search/integral/pieces.h"

enum { GUARD_BITS = 20, MOST_PANELS = 200, DEAR_BITS = 1500 };
static const double farthest = 1e12;

static double far_log(ds_sum_job *job, ds_expr x, double l) {
    arb_t start;
    mag_t bound;
    arb_init(start);
    mag_init(bound);
    arb_set_d(start, l);
    ds_far_bound(bound, job->w, ds_far_of(job->w, x), start);
    double res = mag_is_finite(bound) ? ds_log_of(bound) - ds_log_of(job->w->tolerance) : INFINITY;
    arb_clear(start);
    mag_clear(bound);
    return res;
}

/* The bound's logarithm is nearly linear in l, so the secant finds where it is small enough. */
double ds_log_reach(ds_sum_job *job, ds_expr x, double from) {
    double l = from + 0.7 * (double)job->integrals.bits, excess = far_log(job, x, l);
    double before = from, earlier = far_log(job, x, from);
    if (earlier <= 0)
        return from;
    for (int i = 0; i < 12 && l < farthest && (excess > 0 || (i < 2 && excess < -8)); i++) {
        double next = isfinite(earlier) && excess < earlier
                          ? l + (excess + 2) * (l - before) / (earlier - excess)
                          : 4 * l;
        before = l;
        earlier = excess;
        l = fmax(next, from + 0.5);
        excess = far_log(job, x, l);
    }
    return excess <= 0 ? l : (earlier <= 0 ? before : INFINITY);
}

/* Few sizes of rule, since their nodes are dear. */
static slong usual_points(double points) {
    slong n = (slong)fmax(2, ceil(points)),
          unit = (slong)1 << FLINT_MAX(0, (slong)FLINT_BIT_COUNT((ulong)n) - 4);
    return (n + unit - 1) / unit * unit;
}

static int add_panel(ds_part *part, ds_sum_job *job, ds_expr x, double left, double right,
                     slong rho) {
    arb_ptr ends = _arb_vec_init(2);
    mag_ptr error = _mag_vec_init(2);
    arb_set_d(ends, left);
    arb_set_d(ends + 1, right);
    slong prec = job->integrals.bits + GUARD_BITS + (slong)log2(right);
    double bits = 0;
    for (int round = 0; round < 2 && bits + GUARD_BITS + log2(right) > (double)(round * prec + 8);
         round++) {
        prec = FLINT_MAX(prec, (slong)(bits + GUARD_BITS + log2(right)));
        ds_log_panel_error(error, ds_far_of(job->w, x), ends, ends + 1, rho, prec);
        bits = fmin(ds_excess_bits(job, error), DS_MAX_CELL_PREC) + 3;
    }
    slong points = usual_points(bits / (2 * log2((double)rho)));
    if (job->integrals.bits > DEAR_BITS && part->panel_count > 0)
        points = FLINT_MAX(points, part->panels->points);
    int ok = mag_is_finite(error) && ds_excess_bits(job, error + 1) == 0 && points <= DS_MAX_GAUSS;
    ds_panel *panel = ds_part_add_panel(part);
    *panel = (ds_panel){.points = points, .rho = rho, .resolution = {.prec = prec}};
    arf_set_d(&panel->right, right);
    job->plan->prec = FLINT_MAX(job->plan->prec, ok ? prec : 0);
    _arb_vec_clear(ends, 2);
    _mag_vec_clear(error, 2);
    return ok;
}

/* The half-width, in units of its distance from the vertex, of a panel whose ellipse ends there. */
static double half_width(double rho) {
    return 1 / ((rho + 1 / rho) / 2 - 1);
}

/* Panels that grow in proportion to their distance from a vertex, which their ellipses keep off. */
static int plan_panels(ds_part *part, ds_sum_job *job, ds_expr x, double left, double end,
                       double vertex, double usual) {
    int ok = 1;
    while (ok && left < end && part->panel_count < MOST_PANELS) {
        double distance = left - vertex, ratio = 1 + 2 * distance / (end - left);
        double rho = floor(fmin(ratio + sqrt(ratio * ratio - 1), 1000)), right = end;
        if (rho < (usual > 3 ? usual : 2)) {
            rho = usual;
            right = left + 2 * distance * half_width(rho);
        }
        ok = add_panel(part, job, x, left, right, (slong)rho);
        left = right;
    }
    if (!ok || left < end)
        ds_part_clear(part);
    return ok && left >= end;
}

int ds_plan_in_log(ds_segment *res, ds_sum_job *job, const ds_task *task) {
    double left = log(ds_number_approx(task->end[0]));
    double end =
        task->end[1] ? log(ds_number_approx(task->end[1])) : ds_log_reach(job, task->x, left);
    double usual = job->integrals.bits > DEAR_BITS
                       ? fmax(5, ceil(exp2((double)job->integrals.bits / 2500)))
                       : 3;
    const double gaps[] = {3.2, 2, 0.8};
    for (int i = 0; isfinite(end) && i < 3; i++)
        if (plan_panels(&res->integral, job, task->x, left, end, fmax(1.2, left - gaps[i]), usual))
            return res->in_log = 1;
    return 0;
}

static int is_rational(ds_expr x) {
    if (x->constant || x->op == DS_VAR)
        return 1;
    return ds_is_rational_op(x) && x->size < 400 && is_rational(x->kid[0]) &&
           (!x->kid[1] || is_rational(x->kid[1]));
}

/* A guess that the expansion may be in powers of t alone. */
static int is_in_powers(ds_sum_job *job, ds_expr x) {
    const ds_far *far = ds_far_of(job->w, x);
    return !far->wave && far->trend != DS_VANISHES_FAST && !x->switches && !x->binders;
}

int ds_plan_in_root(ds_segment *res, ds_sum_job *job, const ds_task *task) {
    ds_part_method method = is_rational(task->x) ? DS_RECIPROCAL : DS_BY_POWER;
    if (method == DS_BY_POWER && !is_in_powers(job, task->x))
        return 0;
    ds_task kid = ds_changed_task(job->w, task, method, method == DS_BY_POWER);
    job->w->leaves = 0;
    res->integral = (ds_part){.method = method, .side = method == DS_BY_POWER};
    if (kid.x && ds_is_regular_end(&job->integrals, &kid, 0) &&
        ds_plan_brief_panels(ds_part_add_kid(&res->integral), &job->integrals, &kid))
        return 1;
    ds_part_clear(&res->integral);
    return 0;
}

int ds_plan_flat(ds_segment *res, ds_sum_job *job, const ds_task *task) {
    ds_job *integrals = &job->integrals;
    double effort = ds_integral_effort(integrals->bits);
    integrals->w.leaves = integrals->too_large = 0;
    integrals->cut_steps = 0;
    ds_answer_allow(job->w->a, effort);
    int ok = ds_plan_integral(&res->integral, integrals, task);
    ds_answer_allow(job->w->a, effort);
    return ok;
}
