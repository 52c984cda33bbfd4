#include "search/contour/barrier.h"

enum { ZOOMS = 3, ZOOM_PATIENCE = 200, COLUMN_PATIENCE = 300 };

static void add_barrier(ds_barriers *res, double complex log_s) {
    int fresh = res->count < DS_MAX_BARRIERS;
    for (int i = 0; fresh && i < res->count; i++)
        fresh = cabs(res->at[i] - log_s) > fabs(cimag(log_s)) / 64;
    if (fresh)
        res->at[res->count++] = log_s;
}

/* Where the column is first blocked between two heights, by boxes of this size; or 0. */
static double complex blockage(ds_estimator *estimator, int formula, ds_rectangle r, double size,
                               double patience) {
    ds_cover c = ds_dry_run_cover(estimator, formula, r.left, r.right);
    slong limit = ds_dry_run_ration(estimator, formula, patience);
    double y = ds_cover_height(&c, r.low, r.high, r.high / 1024, size / r.high);
    int found = y < r.high && !ds_probe_exhausted(estimator->probe);
    estimator->probe->step_limit = limit;
    return found ? c.trouble + I * y : 0;
}

void ds_barriers_pinpoint(ds_barriers *res, ds_estimator *estimator, int formula, double complex z,
                          double error) {
    for (int i = 0; i < ZOOMS; i++) {
        double x = creal(z), y = cimag(z);
        ds_rectangle window = {x - 3 * error, x + 3 * error, y, y + 6 * error};
        double complex finer = blockage(estimator, formula, window, error / 3, ZOOM_PATIENCE);
        /* It was only the width of the boxes. */
        if (finer == 0 && i == 0)
            return;
        if (finer == 0)
            break;
        z = finer;
        error /= 3;
    }
    add_barrier(res, ds_logpoint_at(estimator->probe->map, z + I * error));
}

/* A singularity of one formula alone does not count. */
static void scan_column(ds_barriers *res, ds_estimator *estimator, double a, double b, double top) {
    ds_rectangle r = {fmin(a, b), fmax(a, b), 0, top};
    double complex highest = 0;
    int best = -1;
    for (int i = 0; i < 2; i++) {
        int formula = ds_probe_formula(estimator->probe, a + b >= 0, fabs(a), i);
        double complex z = blockage(estimator, formula, r, top / 12, COLUMN_PATIENCE);
        if (z == 0)
            return;
        if (cimag(z) > cimag(highest)) {
            highest = z;
            best = formula;
        }
    }
    if (best >= 0)
        ds_barriers_pinpoint(res, estimator, best, highest, cimag(highest) / 12);
}

void ds_barriers_scan(ds_barriers *res, ds_estimator *estimator, const double cutoff[2]) {
    const ds_chart *chart = estimator->probe->model->frame.chart;
    /* Under this map z is log s. */
    const ds_map *map = ds_maps;
    while (map->chart != chart || map->transform != &ds_transform_exp || map->pace != DS_PACE_SE)
        map++;
    estimator->probe->map = map;
    /* The whole line's imaginary axis lies at pi/2. At pi lie mostly the formulas' own cuts. */
    double top = chart == &ds_chart_line ? 1.76 : 2.9;
    estimator->skips_step = 1;
    for (int side = 0; side < 2; side++) {
        double sign = side ? 1 : -1, l = 0;
        for (int i = 0; i < 10 && l < cutoff[side]; i++) {
            scan_column(res, estimator, sign * l, sign * (l + 1), top);
            l = i < 3 ? l + 1 : fmax(2 * l, cutoff[side] / 32);
        }
    }
    estimator->skips_step = 0;
}
