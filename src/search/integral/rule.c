#include "search/integral/rule.h"

#include <math.h>

#include "core/base/box.h"

static const slong ladder[] = {2, 3, 4, 6, 8, 12, 16, 24, 40, 64, 128, 512, 4096, DS_MAX_RHO};
enum { RUNGS = sizeof ladder / sizeof *ladder };

static double points_at(ds_work *w, const ds_gauss_cell *cell, int rung, slong columns) {
    mag_t bound, share;
    mag_init(bound);
    mag_init(share);
    ds_ellipse_bound(bound, w, cell, ladder[rung], columns);
    ds_next_share(share, w);
    mag_div(bound, bound, share);
    double points = mag_is_finite(bound)
                        ? fmax(2, (ds_log_of(bound) + 0.01) / (2 * log((double)ladder[rung])))
                        : INFINITY;
    mag_clear(bound);
    mag_clear(share);
    return points;
}

double ds_choose_ellipse(ds_panel *res, int *rung, ds_work *w, const ds_gauss_cell *cell,
                         slong bits) {
    res->columns = 1 + (bits > 500);
    /* A further probe must be able to save more points than it costs. */
    double probe = (double)(1 << 2 * res->columns);
    double best = points_at(w, cell, *rung, res->columns);
    int ceiling = RUNGS;
    if (isinf(best) && *rung > 0) {
        ceiling = *rung;
        best = points_at(w, cell, *rung = 0, res->columns);
    }
    for (int step = 1, moved = 0; isfinite(best);) {
        int next = *rung + step;
        if (next >= 0 && next < ceiling &&
            best * fabs(1 - log((double)ladder[*rung]) / log((double)ladder[next])) > probe) {
            double points = points_at(w, cell, next, res->columns);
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
        if (step < 0 || moved || *rung == 0 ||
            best < (double)bits / (2 * log2((double)ladder[*rung - 1])) + probe)
            break;
        step = -1;
    }
    res->rho = ladder[*rung];
    return best;
}

slong ds_usual_points(double points) {
    slong n = (slong)ceil(points),
          unit = n <= 12 ? 1 : (slong)1 << ((slong)FLINT_BIT_COUNT((ulong)n) - (n < 128 ? 4 : 3));
    return (n + unit - 1) / unit * unit;
}
