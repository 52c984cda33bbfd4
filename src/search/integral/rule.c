#include "search/integral/rule.h"

#include <math.h>

#include "core/base/box.h"

static const slong ladder[] = {2, 3, 4, 6, 8, 12, 16, 24, 40, 64, 128, 512, 4096, DS_MAX_RHO};
enum { RUNGS = sizeof ladder / sizeof *ladder };

typedef struct {
    ds_work *w;
    const ds_gauss_cell *cell;
    ds_fmachine *floats; /* NULL for balls */
    double centre, radius, log_share;
    slong columns;
} prober;

static double points_for(const prober *p, double log_bound, int rung) {
    return fmax(2, (log_bound - p->log_share + 0.01) / (2 * log((double)ladder[rung])));
}

/* As ds_ellipse_bound, but its logarithm; NaN if floats cannot tell. */
static double bound_in_floats(const prober *p, double rho) {
    int count = 1 << p->columns, rows = FLINT_MAX(count / 2, 1);
    double most = -1e300, across = p->radius * (rho + 1 / rho) / (2 * count);
    for (int middle = 1 - count; middle < count; middle += 2) {
        double inner = FLINT_MAX(FLINT_ABS(middle) - 1, 0);
        double up =
            p->radius * sqrt(count * count - inner * inner) * (rho - 1 / rho) / (4 * count * rows);
        for (int row = p->cell->evaluator->expr->imaginary ? -rows : 0; row < rows; row++) {
            ds_fpoint at = {
                .s = {{p->centre + middle * across, (2 * row + 1) * up}, {across, up}, 0}};
            ds_fbox value;
            if (p->cell->evaluator->program->reads_inverse)
                ds_fbox_inv(&at.inverse, &at.s);
            int told = ds_fmachine_run(&value, p->floats, &at, DS_ASK_GUARDED);
            if (!ds_spend_and_pay(&p->w->a->budget, 1 + (double)ds_fmachine_spent(p->floats), 0) ||
                !told)
                return NAN;
            if (!ds_fbox_is_finite(&value))
                return INFINITY;
            most = fmax(most, ds_fbox_log_size(&value));
        }
    }
    return most + log(6 * p->radius);
}

static double points_in_balls(const prober *p, int rung, int is_final) {
    mag_t bound;
    mag_init(bound);
    (is_final ? ds_kept_ellipse_bound : ds_ellipse_bound)(bound, p->w, p->cell, ladder[rung],
                                                          p->columns);
    double points = mag_is_finite(bound) ? points_for(p, ds_log_of(bound), rung) : INFINITY;
    mag_clear(bound);
    return points;
}

static double points_at(const prober *p, int rung) {
    double bound = p->floats ? bound_in_floats(p, (double)ladder[rung]) : NAN;
    return isnan(bound) ? points_in_balls(p, rung, 0) : points_for(p, bound, rung);
}

static double choose(const prober *p, int *rung, slong bits) {
    /* A further probe must be able to save more points than it costs. */
    double probe = (double)(1 << 2 * p->columns) / (p->floats ? 4 : 1);
    *rung = FLINT_MAX(0, FLINT_MIN(*rung, RUNGS - 1));
    double best = points_at(p, *rung);
    int ceiling = RUNGS;
    if (isinf(best) && *rung > 0) {
        ceiling = *rung;
        best = points_at(p, *rung = 0);
    }
    for (int step = 1, moved = 0; isfinite(best);) {
        int next = *rung + step;
        if (next >= 0 && next < ceiling &&
            best * fabs(1 - log((double)ladder[*rung]) / log((double)ladder[next])) > probe) {
            double points = points_at(p, next);
            if (points < best) {
                moved = 1;
                *rung = next;
                double gain = best - points;
                best = points;
                if (gain > probe / 2)
                    continue;
            }
        }
        /* Only a bound that has grown fast can gain from a smaller ellipse. */
        if (step < 0 || moved || *rung <= 0 ||
            best < (double)bits / (2 * log2((double)ladder[*rung - 1])) + probe)
            break;
        step = -1;
    }
    return best;
}

static prober prober_for(ds_work *w, const ds_gauss_cell *cell, slong bits) {
    mag_t share;
    mag_init(share);
    ds_next_share(share, w);
    double left = arf_get_d(cell->left, ARF_RND_NEAR), right = arf_get_d(cell->right, ARF_RND_NEAR);
    prober p = {
        w, cell, NULL, (left + right) / 2, (right - left) / 2, ds_log_of(share), 1 + (bits > 500)};
    mag_clear(share);
    return p;
}

double ds_choose_ellipse(ds_panel *res, int *rung, ds_work *w, const ds_gauss_cell *cell,
                         slong bits) {
    prober p = prober_for(w, cell, bits);
    double points = choose(&p, rung, bits);
    res->columns = p.columns;
    res->rho = ladder[*rung];
    return points;
}

/* Smaller boxes allow a larger ellipse, which pays where points are many and costly. */
static double with_more_boxes(prober *p, int *rung, double best, slong bits) {
    double boxes = 12 / (1 + (double)bits / 200);
    if (p->columns > 1 || best < 3 * boxes || (isinf(best) && bits < 80))
        return best;
    prober finer = *p;
    finer.columns = 2;
    for (int next = isinf(best) ? 0 : *rung + 1; next < RUNGS; next++) {
        double points = points_at(&finer, next);
        if (points + (p->columns == 1 ? boxes : 0) >= best)
            break;
        best = points;
        *rung = next;
        p->columns = 2;
    }
    return best;
}

/* At few bits a box costs as much as several points, so one may be better than two. */
static double with_one_box(prober *p, int *rung, double best, slong bits) {
    prober coarser = *p;
    coarser.columns = 0;
    double box = 4 / (1 + (double)bits / 200);
    for (int next = *rung; p->columns == 1 && isfinite(best) && next >= FLINT_MAX(*rung - 1, 0);
         next--) {
        if (best * log((double)ladder[*rung]) / log((double)ladder[next]) > best + 1.5 * box)
            break;
        double points = points_at(&coarser, next);
        if (points < best + box) {
            *rung = next;
            p->columns = 0;
            return points;
        }
    }
    return best;
}

double ds_guess_ellipse(ds_panel *res, int *rung, ds_work *w, const ds_gauss_cell *cell, slong bits,
                        ds_fmachine *floats, double most) {
    prober p = prober_for(w, cell, bits);
    if (!floats || !(p.radius > 1e-9 * fabs(p.centre) && p.radius > 1e-50 && p.radius < 1e50))
        return ds_choose_ellipse(res, rung, w, cell, bits);
    p.floats = floats;
    double guess = with_more_boxes(&p, rung, choose(&p, rung, bits), bits);
    guess = guess < most - 4 ? with_one_box(&p, rung, guess, bits) : guess;
    double points = guess <= most ? points_in_balls(&p, *rung, 1) : guess;
    if (points > 1.2 * guess + 2)
        return ds_choose_ellipse(res, rung, w, cell, bits);
    res->columns = p.columns;
    res->rho = ladder[*rung];
    return points;
}

slong ds_usual_points(double points) {
    slong n = (slong)ceil(points),
          unit = n <= 12 ? 1 : (slong)1 << ((slong)FLINT_BIT_COUNT((ulong)n) - (n < 128 ? 4 : 3));
    return (n + unit - 1) / unit * unit;
}
