#include "search/contour/survey.h"

#include <math.h>

#include "check/contour/tail.h"
#include "core/base/box.h"

static int is_small_from(ds_probe *probe, int side, double l, double level) {
    mag_t size;
    mag_init(size);
    int small = ds_probe_tail(size, probe, side, l) && ds_log_of(size) <= level;
    mag_clear(size);
    return small;
}

/* The tail is small from `high` on and not from `low`; narrows that to a part of itself. */
static double narrow_reach(ds_probe *probe, int side, double level, double low, double high,
                           double part) {
    while (high - low > high * part && high > 1.0 / 64) {
        double mid = low > 0 ? sqrt(low * high) : high / 2;
        *(is_small_from(probe, side, mid, level) ? &high : &low) = mid;
    }
    return high;
}

double ds_survey_reach(ds_probe *probe, int side, double level, double guess) {
    if (guess > 0 && guess < DS_FARTHEST / 4 && is_small_from(probe, side, guess, level))
        return guess;
    /* Where exponential decay at the chart's own scale, or a first power, would have got to. */
    double bits = fmax(2, -level);
    double low = 0,
           high = probe->model->side[side].trend == DS_VANISHES_FAST ? log(2 * bits) : 1.2 * bits;
    while (!is_small_from(probe, side, high, level)) {
        low = high;
        high *= high < 1e6 ? 2 : 1024;
        if (high > DS_FARTHEST / 4 || ds_probe_exhausted(probe))
            return INFINITY;
    }
    return narrow_reach(probe, side, level, low, high, 0.51);
}

static int is_small_on(ds_estimator *estimator, int side, double a, double b, double level) {
    /* The integral of a slow tail is up to about l times its first value. */
    if (estimator->probe->model->purpose == DS_INTEGRATE && b > 2)
        level -= M_LN2 * floor(log2(b));
    ds_fbox value;
    for (int i = 0, formula;
         (formula = ds_probe_formula(estimator->probe, side, (a + b) / 2, i)) >= 0; i++)
        if (ds_estimator_real(&value, estimator, formula, side, side ? a : -a, side ? b : -b) &&
            ds_fbox_log_size(&value) <= level)
            return 1;
    return 0;
}

/* Walks inward with a stride that grows over quiet ground and shrinks before a rise. */
static double walk_in(ds_estimator *estimator, int side, double reach, double level) {
    double l = reach, stride = reach / 32;
    for (int steps = 0; l > 0 && steps < 2000 && !ds_probe_exhausted(estimator->probe); steps++) {
        double next = fmax(l - stride, 0);
        if (is_small_on(estimator, side, next, l, level)) {
            l = next;
            stride *= 1.5;
        } else if (stride > fmax(fabs(l), 1e-9) / 512 ||
                   is_small_on(estimator, side, next, next, level)) {
            stride /= 2;
            if (stride < fmax(fabs(l), 1e-9) * 0x1p-14)
                break;
        } else {
            break;
        }
    }
    return l;
}

double ds_survey_cutoff(ds_estimator *estimator, int side, double reach, double level) {
    double l = walk_in(estimator, side, reach, level), nearer = l * 0.98;
    /* The expansion may see further in than boxes do. */
    if (l > 0 && is_small_from(estimator->probe, side, nearer, level))
        l = walk_in(estimator, side,
                    narrow_reach(estimator->probe, side, level, 0, nearer, 1.0 / 128), level);
    return l;
}

double ds_survey_glance(ds_estimator *estimator, int side, double level) {
    double low = 0, high = 4;
    while (!is_small_on(estimator, side, high, high * 1.001, level)) {
        if (high > 1e8)
            return INFINITY;
        low = high;
        high *= 4;
    }
    while (high - low > high / 32 && high > 1.0 / 64) {
        double mid = low > 0 ? sqrt(low * high) : high / 2;
        *(is_small_on(estimator, side, mid, mid * 1.001, level) ? &high : &low) = mid;
    }
    return high;
}
