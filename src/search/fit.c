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
    ds_fit *fit;
    double rate;  /* pi, or 2 pi for an integral */
    double width; /* of the whole contour */
    double h, least_h;
    ds_column *columns;
    slong count;
} fitter;

typedef struct {
    double height, h, trouble;
    int formula;
} choice;

/* log |F| at a point. Its small radius lets special functions work at low precision. */
static double log_size(const ds_cover *c, double x, double y) {
    acb_t z;
    mag_t size;
    acb_init(z);
    mag_init(size);
    acb_set_d_d(z, x, y);
    mag_set_d(arb_radref(acb_realref(z)), y * 0x1p-24);
    int finite = ds_probe_box(z, c->probe, c->formula, c->side, z, DS_ANALYTIC, DS_BOUND_PREC);
    acb_get_mag(size, z);
    double res = finite ? ds_log_of(size) : 1e300;
    acb_clear(z);
    mag_clear(size);
    return res;
}

static double cost_of(const fitter *f, double size, double y) {
    double kernel = f->rate > M_PI ? 2 : 2 / (M_PI * y);
    return fmax(2, size + log(kernel * f->width / DS_TOP_SHARE) - f->fit->log_goal + 0.3);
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

/* The least height that permits the present mesh size, or else the best, by values at points. */
static choice climb(const fitter *f, const ds_cover *c, double axis_cost, double lowest) {
    double strip = f->fit->probe->map->strip, cost = axis_cost;
    choice best = {.h = 0};
    for (int i = 0; i < 5 && best.h < f->h && best.height < strip; i++) {
        double y = fmin(strip, (1.02 + 0.02 * i) * f->h * (cost + 1) / f->rate);
        cost = cost_at(f, c, y);
        double h = f->rate * y / cost;
        if (h <= best.h)
            return descend(f, c, y, lowest);
        best = (choice){.height = y, .h = h};
    }
    return best.h < f->h ? descend(f, c, best.height, lowest) : best;
}

/* The mesh size that the checker's own bound permits at height y. */
static double confirmed(const fitter *f, ds_cover *c, double y, double h) {
    arb_t step;
    mag_t bound, allowance;
    arb_init(step);
    mag_init(bound);
    mag_init(allowance);
    double log_allowance = f->fit->log_goal + log(DS_TOP_SHARE * (c->right - c->left) / f->width);
    arb_set_d(step, log_allowance);
    arb_exp(step, step, MAG_BITS);
    arb_get_mag(allowance, step);
    arb_set_d(step, h);
    ds_cover_segment(bound, c, (ds_segment){NULL, y, y}, step, allowance);
    double excess = fmax(0, ds_log_of(bound) - log_allowance);
    arb_clear(step);
    mag_clear(bound);
    mag_clear(allowance);
    return h / (1 + excess * h / (f->rate * y));
}

/* The best that one formula can do on the column, or h = 0 if that is no better than `rival`. */
static choice try_formula(const fitter *f, int formula, double left, double right, double rival) {
    ds_cover c = ds_cover_new(f->fit->probe, formula, left, right);
    choice best = {.h = 0, .trouble = c.trouble, .formula = formula};
    if (!ds_cover_base(&c))
        return (choice){.h = 0, .trouble = c.trouble};
    double size = fmin(log_size(&c, left, 0), log_size(&c, right, 0));
    double lowest = 0.5 * rival * cost_of(f, size, 1) / f->rate;
    size = fmax(size, log_size(&c, (left + right) / 2, 0));
    choice guess = climb(f, &c, cost_of(f, size, 1), lowest);
    if (guess.h <= rival)
        return best;
    double y = ds_cover_height(&c, guess.height, lowest, 1.0 / 32);
    if (y < guess.height) {
        best.trouble = c.trouble;
        if (y == 0 || (guess = descend(f, &c, y, lowest)).h <= rival)
            return best;
    }
    /* The points may have missed a peak, which a lower top avoids. */
    y = guess.height;
    for (double ratio = 0.9, last = 0; y > lowest; y *= ratio, ratio = fmax(ratio * ratio, 0.25)) {
        y = ds_shorten(y, 10);
        double hoped =
            fmin(f->h, guess.h * y / guess.height * (y < 0.99 * guess.height ? 1.2 : 1.01));
        double h = confirmed(f, &c, y, hoped);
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

static choice choose(const fitter *f, double left, double right) {
    const ds_probe *probe = f->fit->probe;
    int side = left + right >= 0;
    int far_out = (side ? 1 : -1) * ds_map_log_at(probe->map, side ? left : right) > 0.25;
    choice best = {.h = 0, .trouble = (left + right) / 2};
    for (int i = 0, formula;
         best.h < 0.98 * f->h && (formula = ds_probe_formula(probe, side, far_out, i)) >= 0; i++) {
        choice next = try_formula(f, formula, left, right, fmax(best.h, f->least_h));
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
    return fabs(a - b) > 0.06 * fmax(a, b) || (best.h == 0 && c.probe->count > DS_PLAIN + 1);
}

static int fit_column(fitter *f, double left, double right, int depth) {
    choice best = choose(f, left, right);
    double mid = ds_shorten((left + right) / 2, 14);
    if (left < mid && mid < right && should_split(f, best, left, right, depth)) {
        double from[] = {left, mid, right};
        int inner = mid < 0;
        return fit_column(f, from[inner], from[inner + 1], depth + 1) &&
               fit_column(f, from[1 - inner], from[2 - inner], depth + 1);
    }
    if (best.h < f->h)
        f->fit->trouble = best.trouble;
    if (best.h == 0 || f->count == DS_MAX_COLUMNS)
        return 0;
    if (f->fit->fixed_h == 0)
        f->h = fmin(f->h, best.h);
    f->columns = flint_realloc(f->columns, (size_t)(f->count + 1) * sizeof(ds_column));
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
            /* At the greatest depth, so that the column stays whole. */
            if (!fit_column(f, fmin(end[side], to), fmax(end[side], to), 99))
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
