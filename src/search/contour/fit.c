/* Columns are fitted from the centre outward, each only as high as the mesh size so far needs, so
   that most are low and cheap. */
#include "search/contour/fit.h"

#include <math.h>
#include <stdlib.h>

#include "core/text/number.h"
#include "search/contour/mesh.h"

/* The depth given to the last column of a side, which must stay whole. */
enum { END_DEPTH = 99 };

/* The mesh size permitted by the riser between a new column and its inner neighbour. */
static double riser_permits(const ds_fitter *f, ds_choice best, double left, double right) {
    int side = left + right >= 0;
    ds_choice other = f->edge[side];
    double low = fmin(best.height, other.height), high = fmax(best.height, other.height);
    if (low == 0 || high < 1.1 * low)
        return best.h;
    int formula = high == best.height ? best.formula : other.formula;
    return ds_column_vertical(f, ds_dry_run_cover(f->fit->estimator, formula, left, right),
                              side ? left : right, low, high, best.h);
}

static int fit_column(ds_fitter *f, double left, double right, int depth) {
    ds_choice best = ds_column_choose(f, left, right, depth == END_DEPTH);
    double mid = ds_shorten((left + right) / 2, 14);
    if (left < mid && mid < right && ds_column_should_split(f, best, left, right, depth)) {
        double from[] = {left, mid, right};
        int inner = mid < 0;
        return fit_column(f, from[inner], from[inner + 1], depth + 1) &&
               fit_column(f, from[1 - inner], from[2 - inner], depth + 1);
    }
    double riser = best.h > 0 ? riser_permits(f, best, left, right) : 0;
    if (riser < 0.9 * best.h)
        best.trouble = left + right >= 0 ? left : right;
    f->trapped = riser == 0 && best.h > 0;
    best.h = riser;
    if (best.h < f->h)
        f->fit->trouble = best.trouble;
    if (best.h < 1.05 * f->h && cimag(best.barrier) > 0)
        f->fit->blocked[left + right >= 0] = best;
    if (best.h < f->least_h || f->count == DS_MAX_COLUMNS)
        return 0;
    if (f->fit->fixed_h == 0)
        f->h = fmin(f->h, best.h);
    f->columns = flint_realloc(f->columns, (size_t)(f->count + 1) * sizeof(ds_column));
    if (depth < END_DEPTH)
        f->edge[left + right >= 0] = best;
    f->columns[f->count++] = (ds_column){right, best.height, best.formula};
    return 1;
}

static int fit_body(ds_fitter *f, const double end[2]) {
    double reached[2] = {0, 0}, base = fmin(0.5, f->width / 6);
    /* Wide columns cost a few samples, and save an integral more than that in its search. */
    double growth =
        f->fit->estimator->probe->map->pace == DS_PACE_SE ? 0.5 : (f->rate > M_PI ? 1.5 : 0.05);
    for (int side = 0; reached[0] != end[0] || reached[1] != end[1]; side = 1 - side) {
        double from = fabs(reached[side]), stride = fmax(base, growth * from);
        if (reached[side] == end[side])
            continue;
        double to = from + 1.4 * stride > fabs(end[side])
                        ? end[side]
                        : copysign(ds_shorten(from + stride, 8), end[side]);
        if (!fit_column(f, fmin(reached[side], to), fmax(reached[side], to), 0))
            return 0;
        reached[side] = to;
    }
    return 1;
}

/* For the crossing at x, in the column just fitted. */
static int fit_crossing(ds_fitter *f, double x, double from, double to) {
    const ds_column *column = f->columns + f->count - 1;
    ds_cover c =
        ds_dry_run_cover(f->fit->estimator, column->formula, fmin(from, to), fmax(from, to));
    double h = ds_column_vertical(f, c, x, 0, column->height, f->h);
    f->trapped = h == 0;
    if (h < f->h)
        f->fit->trouble = x;
    if (f->fit->fixed_h == 0)
        f->h = h;
    return h >= f->least_h;
}

/* The last columns hold the crossings, whose places depend on h, which they may lower in turn. */
static int fit_ends(ds_plan *plan, ds_fitter *f, const double end[2]) {
    slong body = f->count, *last[] = {&plan->M, &plan->N};
    /* Integrals share the nodes of a few meshes. */
    int bits = f->rate > M_PI ? 4 : 11;
    for (int round = 0; round < 6; round++) {
        double h = f->h = f->fit->fixed_h != 0 ? f->h : ds_shorten(f->h * (1 - 0.01 * round), bits);
        f->count = body;
        for (int side = 0; side < 2; side++) {
            if (f->fit->fixed_h == 0)
                *last[side] = (slong)(fabs(end[side]) / h + 0.501);
            double to = copysign(((double)*last[side] + 1.501) * h, end[side]);
            if (!fit_column(f, fmin(end[side], to), fmax(end[side], to), END_DEPTH) ||
                !fit_crossing(f, to - copysign(h, to), end[side], to))
                return 0;
        }
        if (f->h > 0.995 * h) {
            f->h = h;
            return 1;
        }
    }
    return 0;
}

static int by_position(const void *a, const void *b) {
    double x = ((const ds_column *)a)->right, y = ((const ds_column *)b)->right;
    return (x > y) - (x < y);
}

/* Near a map's own singularities boxes are small, which few digits of an integral do not repay.
   The plain exponential of a half-line has none. */
double ds_fit_strip(const ds_map *map, double rate, double log_goal) {
    int plain = map->chart == &ds_chart_half && map->transform == &ds_transform_exp &&
                map->pace == DS_PACE_SE;
    return map->strip *
           (rate > M_PI ? fmin(0.92, (plain ? 0.57 : 0.26) - fmin(log_goal, 0) / 800) : 1);
}

/* Far out on a steep tail a primitive's boxes are tiny, and the last column must be covered. */
static double affordable_strip(const ds_probe *probe, double end) {
    int steep = ds_is_dear(probe->model) && probe->map->transform == &ds_transform_softplus;
    return steep && end > 45 ? 18 / end : INFINITY;
}

int ds_fit_plan(ds_plan *plan, ds_fit *fit) {
    double end[] = {ds_shorten(fit->end[0] * 1.0005, 13), ds_shorten(fit->end[1] * 1.0005, 13)};
    ds_fitter f = {.fit = fit, .width = end[1] - end[0]};
    f.rate = ds_column_rate(fit->estimator->probe->model->purpose);
    f.strip = ds_fit_strip(fit->estimator->probe->map, f.rate, fit->log_goal);
    f.strip = fmin(f.strip, affordable_strip(fit->estimator->probe, end[1]));
    f.h = fit->fixed_h != 0 ? fit->fixed_h : fmin(1, f.width / 4);
    f.least_h = fit->fixed_h != 0 ? f.h / 4 : f.width / fit->most;
    fit->trouble = fabs(end[0]) > end[1] ? end[0] : end[1];
    int fitted = 0;
    const ds_fitter fresh = f;
    for (int retreats = 0; !fitted && fresh.least_h < fresh.h && retreats < 5; retreats++) {
        flint_free(f.columns);
        f = fresh;
        f.strip = ldexp(f.strip, -retreats);
        fitted = fit_body(&f, end) && fit_ends(plan, &f, end);
        if (!f.trapped)
            break;
    }
    if (!fitted) {
        flint_free(f.columns);
        return 0;
    }
    qsort(f.columns, (size_t)f.count, sizeof(ds_column), by_position);
    flint_free(plan->columns);
    plan->columns = f.columns;
    plan->count = f.count;
    if (fit->fixed_h == 0) {
        flint_free(plan->h);
        plan->h = ds_double_text(f.h);
    }
    return 1;
}
