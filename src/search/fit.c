/* A column whose top lies at height y, where |F| is about e^cost times its allowance, permits the
   mesh size rate y / cost. Columns are fitted from the centre outward, each only as high as the
   mesh size so far needs, so that most are low and cheap. */
#include "search/fit.h"

#include <math.h>
#include <stdlib.h>

#include "base/box.h"
#include "bound/contour.h"
#include "bound/cover.h"
#include "expr/number.h"
#include "search/mesh.h"

typedef struct {
    double height, h, trouble;
    int formula;
    int stuck; /* a formula used up its ration */
} choice;

/* The depth given to the last column of a side, which must stay whole. */
enum { END_DEPTH = 99 };

typedef struct {
    ds_fit *fit;
    double rate;  /* pi, or 2 pi for an integral */
    double width; /* of the whole contour */
    double strip; /* the greatest height sought */
    double h, least_h;
    choice edge[2]; /* by side: the last column fitted */
    ds_column *columns;
    slong count;
} fitter;

/* Limits the work on one question, so that a formula that cancels, or a region full of poles,
   cannot use up the whole search. Returns the limit to restore. */
static slong ration(const fitter *f, int formula, double share) {
    ds_probe *probe = f->fit->probe;
    slong limit = probe->step_limit;
    double steps = share * f->fit->patience * (double)ds_probe_cost(probe, formula);
    probe->step_limit = (slong)fmin((double)limit, (double)probe->steps + steps);
    return limit;
}

static void restore(const fitter *f, slong limit) {
    ds_probe *probe = f->fit->probe;
    probe->step_limit = probe->progress && probe->progress->cancelled ? 0 : limit;
}

/* log |F| near a point. The radius lets special functions work at low precision, and shows the
   level below which cancellation leaves a subdivision no way to go. */
static double log_size(const ds_cover *c, double x, double y) {
    acb_t z;
    mag_t size;
    acb_init(z);
    mag_init(size);
    acb_set_d_d(z, x, y);
    mag_set_d(arb_radref(acb_realref(z)), (y > 0 ? y : c->right - c->left) / 1024);
    int finite = ds_probe_box(z, c->probe, c->formula, c->side, z, DS_ANALYTIC, DS_BOUND_PREC);
    acb_get_mag(size, z);
    double res = finite ? ds_log_of(size) : 1e300;
    acb_clear(z);
    mag_clear(size);
    return res;
}

static double cost_of(const fitter *f, double size, double y) {
    double kernel = f->rate > M_PI ? 2 : 2 / (M_PI * y);
    double cost = size + log(kernel * f->width / DS_TOP_SHARE) - f->fit->log_goal;
    /* A little to spare lets the subdivisions stop early. An integral, summed once, gives more. */
    return fmax(2, cost * (f->rate > M_PI ? 1.04 : 1.012) + 0.5);
}

static double cost_at(const fitter *f, const ds_cover *c, double y) {
    double size = log_size(c, (c->left + c->right) / 2, y);
    size = fmax(size, fmax(log_size(c, c->left, y), log_size(c, c->right, y)));
    return cost_of(f, size, y);
}

static double permitted(const fitter *f, const ds_cover *c, double y) {
    return f->rate * y / cost_at(f, c, y);
}

/* The best height at or below y, by values at points. */
static choice descend(const fitter *f, const ds_cover *c, double y, double lowest) {
    choice best = {.height = y, .h = permitted(f, c, y)};
    for (double ratio = 0.93; best.h < f->h && (y *= ratio) > lowest; ratio *= 0.93) {
        double h = permitted(f, c, y);
        if (h < best.h && best.h > 1e-200)
            break;
        best = (choice){.height = y, .h = h};
    }
    return best;
}

/* The least height that permits the present mesh size, or else the first best one on the way up,
   by values at points. Beyond a first decline F may be small again, but out of reach. */
static choice climb(const fitter *f, const ds_cover *c, double axis_cost, double lowest) {
    double strip = f->strip, cost = axis_cost;
    double reach =
        f->edge[c->side].height > 0 ? f->edge[c->side].height : fmin(0.25, f->width / 16);
    choice best = {.h = 0};
    for (int i = 0; i < 24 && best.h < f->h && best.height < strip; i++) {
        double needed = (1.01 + 0.01 * i) * f->h * (cost + 0.5) / f->rate;
        double y = fmin(fmin(strip, needed), 1.3 * (i ? best.height : reach));
        cost = cost_at(f, c, y);
        double h = f->rate * y / cost;
        if (h <= best.h || (i == 0 && cost > 1.3 * axis_cost + 10)) {
            choice lower = descend(f, c, y, fmax(lowest, best.height));
            if (lower.h > best.h && (i > 0 || lower.height < y))
                return lower;
            if (i > 0)
                return i == 1 ? descend(f, c, best.height, lowest) : best;
        }
        best = (choice){.height = y, .h = h};
    }
    return best;
}

/* The mesh size, at most h, that the checker's own bound of the segment permits. */
static double confirmed(const fitter *f, ds_cover *c, ds_segment segment, double h) {
    arb_t step;
    mag_t bound, allowance;
    arb_init(step);
    mag_init(bound);
    mag_init(allowance);
    double share = segment.x ? DS_TAIL_SHARE : DS_TOP_SHARE * (c->right - c->left) / f->width;
    double log_allowance = f->fit->log_goal + log(share), y = (segment.low + segment.high) / 2;
    arb_set_d(step, log_allowance);
    arb_exp(step, step, MAG_BITS);
    arb_get_mag(allowance, step);
    arb_set_d(step, h);
    ds_cover_segment(bound, c, segment, step, allowance);
    double excess = fmax(0, ds_log_of(bound) - log_allowance);
    arb_clear(step);
    mag_clear(bound);
    mag_clear(allowance);
    return h / (1 + excess * h / (f->rate * y));
}

/* How high the column is clear, up to top; 0 if that is below `lowest`. Coarse boxes go first, and
   fine ones only through thin bands, so that little is spent above a singularity. */
static double clear_height(ds_cover *c, double top, double lowest) {
    double y = ds_cover_height(c, 0, top, lowest / 16, 1.0 / 4);
    if (y < fmin(lowest, top)) {
        lowest = fmin(lowest, top);
        if (ds_cover_height(c, y, lowest, lowest, 1.0 / 32) < lowest)
            return 0;
        y = lowest;
    }
    while (y < top) {
        double next = fmin(top, y * 1.2), reached = ds_cover_height(c, y, next, y, 1.0 / 32);
        if (reached < next)
            return 0.98 * reached;
        y = reached;
    }
    return top;
}

/* The best that one formula can do on the column, or h = 0 if that is no better than `rival`. */
static choice try_formula(const fitter *f, int formula, double left, double right, double rival) {
    ds_cover c = ds_cover_new(f->fit->probe, formula, left, right);
    choice best = {.h = 0, .trouble = c.trouble, .formula = formula};
    ds_cover inner = ds_cover_new(c.probe, formula, c.side ? left : right, c.side ? left : right);
    inner.side = c.side;
    slong limit = ration(f, formula, 0.125);
    int guarded = ds_cover_base(&inner) && ds_cover_base(&c);
    restore(f, limit);
    if (!guarded)
        return (choice){.h = 0, .trouble = c.trouble};
    double axis_cost = 2;
    for (int i = 0; i < 3; i++) {
        double size = log_size(&c, left + (right - left) * i / 2, 0);
        axis_cost = size < 1e200 ? fmax(axis_cost, cost_of(f, size, 1)) : axis_cost;
    }
    double lowest = 0.9 * rival * axis_cost / f->rate;
    choice guess = climb(f, &c, axis_cost, lowest);
    if (guess.h <= rival)
        return best;
    double y = clear_height(&c, guess.height, lowest);
    if (y < guess.height) {
        best.trouble = c.trouble;
        if (y == 0 || (guess = descend(f, &c, y, lowest)).h <= rival)
            return best;
    }
    /* The points may have missed a peak, which a lower top avoids. */
    y = guess.height;
    for (double ratio = 0.9, last = 0; y > lowest; y *= ratio, ratio = fmax(ratio * ratio, 0.25)) {
        y = ds_shorten(y, 10);
        double hoped = fmin(f->h, guess.h * y / guess.height * (y < 0.99 * guess.height ? 1.2 : 1));
        double h = confirmed(f, &c, (ds_segment){NULL, y, y}, hoped);
        if (h < 0.9 * hoped)
            best.trouble = c.trouble;
        if (h > best.h && h > rival) {
            best.height = y;
            best.h = h;
        }
        if (h > 0.96 * hoped || (h < last && last > 1e-200) || ds_probe_exhausted(c.probe))
            break;
        last = h;
    }
    return best;
}

static choice choose(const fitter *f, double left, double right, int last) {
    const ds_probe *probe = f->fit->probe;
    int side = left + right >= 0;
    /* A crossing needs F small right down to the axis, which cancellation in f would spoil. */
    double l = last ? INFINITY : (side ? 1 : -1) * ds_map_log_at(probe->map, side ? left : right);
    choice best = {.h = 0, .trouble = (left + right) / 2};
    for (int i = 0, formula;
         best.h < 0.92 * f->h && (formula = ds_probe_formula(probe, side, l, i)) >= 0; i++) {
        slong limit = ration(f, formula, 1);
        choice next = try_formula(f, formula, left, right, fmax(1.1 * best.h, f->least_h));
        next.stuck = best.stuck |= ds_probe_exhausted(probe);
        restore(f, limit);
        if (next.h > best.h || i == 0)
            best = next;
    }
    return best;
}

/* Narrower columns help where F is much smaller at one end, or where no one formula will do. */
static int should_split(const fitter *f, choice best, double left, double right, int depth) {
    if (best.h >= 0.97 * f->h || depth >= (best.h > 0 ? 2 : 4) || right - left < best.height / 2)
        return 0;
    ds_cover c = ds_cover_new(f->fit->probe, best.h > 0 ? best.formula : DS_PLAIN, left, right);
    double a = cost_of(f, log_size(&c, left, 0), 1), b = cost_of(f, log_size(&c, right, 0), 1);
    return fabs(a - b) > 0.1 * fmax(a, b) ||
           (best.h == 0 && (best.stuck || c.probe->count > DS_PLAIN + 1));
}

/* The mesh size permitted by the vertical between a new column and its inner neighbour, where F
   may be larger than on either top. */
static double riser_permits(const fitter *f, choice best, double left, double right) {
    int side = left + right >= 0;
    choice other = f->edge[side];
    double low = fmin(best.height, other.height), high = fmax(best.height, other.height);
    if (low == 0 || high < 1.2 * low)
        return best.h;
    ds_cover c = ds_cover_new(f->fit->probe, high == best.height ? best.formula : other.formula,
                              left, right);
    arb_t x;
    arb_init(x);
    arb_set_d(x, side ? left : right);
    slong limit = ration(f, c.formula, 1);
    double h = confirmed(f, &c, (ds_segment){x, low, high}, best.h);
    restore(f, limit);
    arb_clear(x);
    return h;
}

static int fit_column(fitter *f, double left, double right, int depth) {
    choice best = choose(f, left, right, depth == END_DEPTH);
    double mid = ds_shorten((left + right) / 2, 14);
    if (left < mid && mid < right && should_split(f, best, left, right, depth)) {
        double from[] = {left, mid, right};
        int inner = mid < 0;
        return fit_column(f, from[inner], from[inner + 1], depth + 1) &&
               fit_column(f, from[1 - inner], from[2 - inner], depth + 1);
    }
    double riser = best.h > 0 ? riser_permits(f, best, left, right) : 0;
    if (riser < 0.9 * best.h)
        best.trouble = left + right >= 0 ? left : right;
    best.h = riser;
    if (best.h < f->h)
        f->fit->trouble = best.trouble;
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

static int fit_between(fitter *f, double a, double b) {
    return fit_column(f, fmin(a, b), fmax(a, b), 0);
}

static int fit_body(fitter *f, const double end[2]) {
    double reached[2] = {0, 0}, base = fmin(0.5, f->width / 6);
    double growth = f->fit->probe->map->pace == DS_PACE_SE ? 0.5 : 0.05;
    for (int side = 0; reached[0] != end[0] || reached[1] != end[1]; side = 1 - side) {
        double from = fabs(reached[side]), stride = fmax(base, growth * from);
        if (reached[side] == end[side])
            continue;
        double to = from + 1.4 * stride > fabs(end[side])
                        ? end[side]
                        : copysign(ds_shorten(from + stride, 8), end[side]);
        if (!fit_between(f, reached[side], to))
            return 0;
        reached[side] = to;
    }
    return 1;
}

/* Returns 0 if F is large on the crossing in the column just fitted. */
static int fit_crossing(fitter *f, double x, double from, double to) {
    const ds_column *column = f->columns + f->count - 1;
    ds_cover c = ds_cover_new(f->fit->probe, column->formula, fmin(from, to), fmax(from, to));
    arb_t place;
    arb_init(place);
    arb_set_d(place, x);
    slong limit = ration(f, c.formula, 1);
    double h = confirmed(f, &c, (ds_segment){place, 0, column->height}, f->h);
    restore(f, limit);
    arb_clear(place);
    if (h < f->h / 2)
        f->fit->trouble = x;
    return h >= f->h / 2;
}

/* The last columns hold the crossings, whose places depend on h, which they may lower in turn. */
static int fit_ends(ds_plan *plan, fitter *f, const double end[2]) {
    slong body = f->count, *last[] = {&plan->M, &plan->N};
    for (int round = 0; round < 6; round++) {
        double h = f->h = f->fit->fixed_h != 0 ? f->h : ds_shorten(f->h * (1 - 0.01 * round), 11);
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

int ds_fit_plan(ds_plan *plan, ds_fit *fit) {
    double end[] = {ds_shorten(fit->end[0] * 1.0005, 13), ds_shorten(fit->end[1] * 1.0005, 13)};
    fitter f = {.fit = fit, .width = end[1] - end[0]};
    f.rate = fit->probe->model->purpose == DS_INTEGRATE ? 2 * M_PI : M_PI;
    /* Near a map's own singularities boxes are small, which few digits of an integral do not repay.
     */
    f.strip = fit->probe->map->strip *
              (f.rate > M_PI ? fmin(0.92, 0.64 - fmin(fit->log_goal, 0) / 4000) : 1);
    f.h = fit->fixed_h != 0 ? fit->fixed_h : fmin(1, f.width / 4);
    f.least_h = fit->fixed_h != 0 ? f.h / 4 : f.width / fit->most;
    fit->trouble = fabs(end[0]) > end[1] ? end[0] : end[1];
    int fitted = f.least_h < f.h && fit_body(&f, end) && fit_ends(plan, &f, end);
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
