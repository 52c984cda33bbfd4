#include "search/contour/column.h"

#include <float.h>
#include <math.h>

#include "check/contour/contour.h"
#include "core/base/box.h"
#include "core/text/number.h"
#include "search/contour/mesh.h"
#include "search/contour/moving.h"

/* Where there is room, a top that could bear this much more cost lets subdivisions stop early. */
enum { SLACK = 3 };

/* Beyond this l a side's formula goes first, however costly. The riser that follows a column of f
   as typed must resolve a cancellation of the size of exp(-l). */
enum { DEEP = 5 };

enum { FEW_BOXES = 160, MOST_EASINGS = 3 };

int ds_is_dear(const ds_model *model) {
    return model->purpose == DS_APPROXIMATE && model->f->node->binders && ds_plans_by_octaves();
}

static int is_rough(const ds_cover *c) {
    return c->formula == DS_PLAIN && ds_is_dear(c->probe->model);
}

static slong ration(const ds_fitter *f, int formula, double share) {
    return ds_dry_run_ration(f->fit->estimator, formula, share * f->fit->patience);
}

/* log |F| near a point. The radius lets special functions work at low precision, and shows the
   level below which cancellation leaves a subdivision no way to go. */
static double log_size(const ds_cover *c, double x, double y) {
    double parts = is_rough(c) ? 16 : 1024;
    ds_fbox value, z = {{x, y}, {(y > 0 ? y : c->right - c->left) / parts, 0}, 0};
    ds_estimator_box(&value, c->estimator, c->formula, c->side, &z, DS_ASK_VALUE);
    return ds_fbox_log_size(&value);
}

double ds_column_cost(double rate, double size, double y, double width, double log_goal) {
    double kernel = rate > M_PI ? 2 : 2 / (M_PI * y);
    double cost = size + log(kernel * width / DS_TOP_SHARE) - log_goal;
    /* A little to spare lets the subdivisions stop early. An integral, summed once, gives more. */
    return fmax(2, cost * (rate > M_PI ? 1.04 : 1.012) + 0.5);
}

static double cost_of(const ds_fitter *f, double size, double y) {
    /* With room to spare the checker needs fewer boxes. */
    double spare = f->fit->hasty ? 1.03 : 1;
    return spare * ds_column_cost(f->rate, size, y, f->width, f->fit->log_goal);
}

static double cost_at(const ds_fitter *f, const ds_cover *c, double y) {
    return cost_of(f, fmax(log_size(c, c->left, y), log_size(c, c->right, y)), y);
}

static double permitted(const ds_fitter *f, const ds_cover *c, double y) {
    return f->rate * y / cost_at(f, c, y);
}

/* The best height at or below y, by values at points. */
static ds_choice descend(const ds_fitter *f, const ds_cover *c, double y, double lowest) {
    ds_choice best = {.height = y, .h = permitted(f, c, y)};
    for (int i = 1; best.h < f->h && (y *= pow(0.93, i)) > lowest; i++) {
        double h = permitted(f, c, y);
        /* Where F is huge its size is erratic, and a decline means nothing. */
        if (h < best.h && best.h > f->least_h)
            break;
        if (h > best.h)
            best = (ds_choice){.height = y, .h = h};
    }
    return best;
}

/* The least height that permits the present mesh size, or else the first best one on the way up,
   by values at points. Beyond a first decline F may be small again, but out of reach. */
static ds_choice climb(const ds_fitter *f, const ds_cover *c, double axis_cost, double lowest) {
    double strip = f->strip, cost = axis_cost;
    double reach =
        f->edge[c->side].height > 0 ? f->edge[c->side].height : fmin(0.25, f->width / 16);
    ds_choice best = {.h = 0};
    for (int i = 0; i < 24 && best.h < f->h && best.height < strip; i++) {
        double needed = (1.01 + 0.01 * i) * f->h * (cost + SLACK) / f->rate;
        double y = fmin(fmin(strip, needed), 1.3 * (i ? best.height : reach));
        cost = cost_at(f, c, y);
        double h = f->rate * y / cost;
        if (h <= best.h || (i == 0 && cost > 1.3 * axis_cost + 10)) {
            ds_choice lower = descend(f, c, y, fmax(lowest, best.height));
            if (lower.h > best.h && (i > 0 || lower.height < y))
                return lower;
            if (i > 0)
                return i == 1 ? descend(f, c, best.height, lowest) : best;
        }
        best = (ds_choice){.height = y, .h = h};
    }
    return best;
}

/* The logarithm of how far the checker's own bound of the segment is over its allowance. */
static double excess_over(const ds_fitter *f, ds_cover *c, ds_segment segment, double h,
                          double share) {
    arb_t step;
    mag_t bound, allowance;
    arb_init(step);
    mag_init(bound);
    mag_init(allowance);
    double log_allowance = f->fit->log_goal + log(share);
    double bits = floor(log_allowance / M_LN2);
    mag_set_d(allowance, exp(log_allowance - bits * M_LN2));
    mag_mul_2exp_si(allowance, allowance, (slong)fmax(-1e15, fmin(1e15, bits)));
    arb_set_d(step, h);
    ds_cover_segment(bound, c, segment, step, allowance);
    double excess = fmax(0, ds_log_of(bound) - log_allowance);
    arb_clear(step);
    mag_clear(bound);
    mag_clear(allowance);
    return excess;
}

static double excess_of(const ds_fitter *f, ds_cover *c, ds_segment segment, double h) {
    return excess_over(f, c, segment, h,
                       segment.x ? DS_TAIL_SHARE : DS_TOP_SHARE * (c->right - c->left) / f->width);
}

/* How high the column is clear, up to top; 0 if that is far below `lowest`. Coarse boxes go first,
   and fine ones only through thin bands, so that little is spent above a singularity. */
static double clear_height(ds_cover *c, double top, double lowest) {
    if (is_rough(c))
        return ds_cover_height(c, 0, top, lowest / 16, 1.0 / 8);
    double y = ds_cover_height(c, 0, top, lowest / 16, 1.0 / 4);
    while (y < top) {
        double next = fmin(top, y > 0 ? y * 1.4 : lowest);
        double reached = ds_cover_height(c, y, next, y > 0 ? y : lowest / 16, 1.0 / 32);
        /* A last, finer look is cheap unless the column is flat. */
        if (reached < next && reached > lowest && 2 * reached > c->right - c->left)
            return 0.988 *
                   ds_cover_height(c, reached, fmin(top, 1.06 * reached), reached, 1.0 / 128);
        if (reached < next)
            return 0.98 * reached;
        y = reached;
    }
    return top;
}

/* The best that one formula can do on the column, or h = 0 if that is no better than `rival`. */
static ds_choice try_formula(const ds_fitter *f, int formula, double left, double right,
                             double rival) {
    ds_cover c = ds_dry_run_cover(f->fit->estimator, formula, left, right);
    ds_choice best = {.h = 0, .trouble = c.trouble, .formula = formula};
    ds_cover inner =
        ds_dry_run_cover(f->fit->estimator, formula, c.side ? left : right, c.side ? left : right);
    inner.side = c.side;
    slong limit = ration(f, formula, 0.125);
    int guarded = ds_cover_base(&inner) && ds_cover_base(&c);
    f->fit->estimator->probe->step_limit = limit;
    if (!guarded)
        return (ds_choice){.h = 0, .trouble = c.trouble};
    double axis_cost = 2;
    for (int i = 0; i < 2; i++) {
        double size = log_size(&c, i ? right : left, 0);
        axis_cost = size < 1e200 ? fmax(axis_cost, cost_of(f, size, 1)) : axis_cost;
    }
    double lowest = 0.9 * rival * axis_cost / f->rate;
    ds_choice guess = climb(f, &c, axis_cost, lowest);
    /* Its neighbour has f as typed, whose cancellation would spoil a long riser. */
    double edge = f->edge[c.side].height;
    if (formula != DS_PLAIN && ds_is_dear(c.probe->model) && guess.height < edge)
        guess = (ds_choice){.height = edge, .h = permitted(f, &c, edge)};
    if (guess.h <= rival)
        return best;
    double y = clear_height(&c, guess.height, lowest);
    if (y < guess.height) {
        best.trouble = c.trouble;
        best.barrier = c.trouble + I * y;
        if (y <= lowest || (guess = descend(f, &c, y, lowest)).h <= rival)
            return best;
    }
    /* The points may have missed a peak, which a lower top avoids. */
    y = guess.height;
    double ratio = 0.9, last = 0;
    while (y > lowest) {
        y = ds_shorten(y, 10);
        double hoped = fmin(f->h, guess.h * y / guess.height * (y < 0.99 * guess.height ? 1.2 : 1));
        double h =
            hoped / (1 + excess_of(f, &c, (ds_segment){NULL, y, y}, hoped) * hoped / (f->rate * y));
        if (h < 0.9 * hoped)
            best.trouble = c.trouble;
        if (h > best.h && h > rival) {
            best.height = y;
            best.h = h;
        }
        if (h > 0.96 * hoped || (h < last && last > 1e-200) || ds_probe_exhausted(c.probe))
            break;
        last = h;
        y *= ratio;
        ratio = fmax(ratio * ratio, 0.25);
    }
    return best;
}

/* Beside a finite end other than 0, t itself is rounded, and f as typed does better if its 64 bits
   can meet the goal at all. */
static int is_rounded(const ds_fitter *f, int side) {
    const ds_model *model = f->fit->estimator->probe->model;
    const char *end = model->span->end[ds_frame_end(&model->frame, side)];
    return f->fit->log_goal > -42 && !ds_infinite_sign(end) && ds_number_compare(end, "0") != 0;
}

ds_choice ds_column_choose(const ds_fitter *f, double left, double right, int last) {
    const ds_probe *probe = f->fit->estimator->probe;
    int side = left + right >= 0;
    /* A crossing needs F small right down to the axis, which cancellation in f would spoil.
       An integral's side formulas are in a small variable, and need fewer boxes even at the centre.
     */
    int eager = f->rate > M_PI;
    double l = last ? INFINITY : (side ? 1 : -1) * ds_map_log_at(probe->map, side ? left : right);
    l = l > DEEP && !eager ? INFINITY : l;
    /* A primitive's side formulas need very many boxes, and so are kept for the crossings. */
    int dear = ds_is_dear(probe->model);
    l = dear && (!last || is_rounded(f, side)) ? 0 : l;
    double enough = dear && !last ? DBL_MIN : 0.92 * f->h;
    ds_choice best = {.h = 0, .trouble = (left + right) / 2};
    for (int i = 0, formula;
         best.h < enough && (formula = ds_probe_formula(probe, side, l + eager, i)) >= 0; i++) {
        slong limit = ration(f, formula, 1);
        ds_choice next = try_formula(f, formula, left, right, fmax(1.1 * best.h, f->least_h));
        next.stuck = best.stuck |= ds_probe_exhausted(probe);
        f->fit->estimator->probe->step_limit = limit;
        if (next.h > best.h || i == 0)
            best = next;
    }
    return best;
}

int ds_column_should_split(const ds_fitter *f, ds_choice best, double left, double right,
                           int depth) {
    if (best.h >= 0.97 * f->h || depth >= (best.h > 0 ? 2 : 4) || right - left < best.height / 2)
        return 0;
    ds_cover c =
        ds_dry_run_cover(f->fit->estimator, best.h > 0 ? best.formula : DS_PLAIN, left, right);
    double a = cost_of(f, log_size(&c, left, 0), 1), b = cost_of(f, log_size(&c, right, 0), 1);
    return fabs(a - b) > 0.1 * fmax(a, b) ||
           (best.h == 0 && (best.stuck || c.probe->count > DS_PLAIN + 1));
}

/* A riser that only just meets its allowance takes the checker thousands of boxes. A slightly finer
   mesh avoids that. The checker divides the allowance among the columns. */
static double eased(const ds_fitter *f, ds_cover *c, ds_segment riser, double h) {
    for (; f->fit->easings < MOST_EASINGS; f->fit->easings++) {
        slong limit = ds_dry_run_ration(f->fit->estimator, c->formula, FEW_BOXES);
        double excess = excess_over(f, c, riser, h, DS_TAIL_SHARE / (2 * f->width + 4));
        int easy = excess == 0 && !ds_probe_exhausted(c->probe);
        f->fit->estimator->probe->step_limit = limit;
        if (easy)
            break;
        h *= 0.975;
    }
    return h;
}

double ds_column_vertical(const ds_fitter *f, ds_cover c, double x, double low, double high,
                          double h) {
    static const double trials[] = {1, 0.94, 0.8, 0.55, 0};
    arb_t place;
    arb_init(place);
    arb_set_d(place, x);
    slong limit = ration(f, c.formula, 1), before = c.probe->steps;
    int i = 0;
    while (trials[i] > 0 &&
           excess_of(f, &c, (ds_segment){place, low, high}, h * trials[i]) > (low > 0 ? 1 : 3))
        i++;
    slong boxes = (c.probe->steps - before) / ds_estimator_cost(f->fit->estimator, c.formula);
    f->fit->estimator->probe->step_limit = limit;
    h *= trials[i];
    if (f->fit->hasty && low > 0 && h > 0 && boxes > FEW_BOXES / 4)
        h = eased(f, &c, (ds_segment){place, low, high}, h);
    arb_clear(place);
    return h;
}
