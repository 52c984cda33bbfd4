#include "search/approximant/outlook.h"

#include <math.h>

#include "core/asymptotics/limit.h"
#include "core/base/status.h"
#include "core/expr/derivative.h"
#include "core/expr/period.h"
#include "core/text/number.h"
#include "search/approximant/scan.h"

/* The look may take this part of a call's effort. */
enum { SHARE = 64 };

enum { PLACES = 24, NEIGHBOURS = 4 };

/* Waves that a grid of this step in l does not resolve need more samples than the limit. */
static const double finest_step = 0x1p-20;

/* The places are this far apart in l, and offset so that none is a special point. */
static const double stride = 1.6180339887, offset = 0.1357;

/* Whether the third difference on that grid is far above the tolerance, and as large as the first.
 */
static int is_unresolved(const ds_scan *scan, const desinc_function *f, double l,
                         const mag_t tolerance) {
    arb_ptr y = _arb_vec_init(4);
    mag_t first, third;
    mag_init(first);
    mag_init(third);
    int finite = 1;
    for (int i = 0; finite && i < 4; i++)
        finite = ds_scan_value(y + i, scan, f, l + finest_step * i, 40);
    for (int order = 1; order <= 3; order++)
        for (int i = 3; i >= order; i--)
            arb_sub(y + i, y + i, y + i - 1, 80);
    arb_get_mag(first, y + 1);
    arb_get_mag_lower(third, y + 3);
    int unresolved = finite && mag_cmp(third, first) > 0;
    mag_mul_2exp_si(third, third, -5);
    unresolved = unresolved && mag_cmp(third, tolerance) > 0;
    mag_clear(first);
    mag_clear(third);
    _arb_vec_clear(y, 4);
    return unresolved;
}

/* What grows or falls steeply is unresolved too, but it is no wave. */
static int is_level(const ds_scan *scan, const desinc_function *f, double l) {
    arb_ptr y = _arb_vec_init(2);
    for (int i = 0; i < 2; i++)
        ds_scan_value(y + i, scan, f, l + 3 * finest_step * i, 1);
    arb_div(y, y, y + 1, 30);
    int level =
        arf_cmpabs_2exp_si(arb_midref(y), 6) < 0 && arf_cmpabs_2exp_si(arb_midref(y), -6) > 0;
    _arb_vec_clear(y, 2);
    return level;
}

/* One place may lie next to a kink, so another near it must agree. */
static int has_waves_near(const ds_scan *scan, const desinc_function *f, double l,
                          const mag_t tolerance) {
    if (!is_unresolved(scan, f, l, tolerance))
        return 0;
    for (int k = 1; k <= NEIGHBOURS; k++) {
        double near = l + offset * k / NEIGHBOURS;
        if (is_unresolved(scan, f, near, tolerance) && is_level(scan, f, near))
            return 1;
    }
    return 0;
}

/* Whether every function in x is taken of a constant, or of a t + b with a small a. */
static int has_slow_arguments(ds_pool *pool, ds_expr x) {
    if (x->constant || x->op == DS_VAR)
        return 1;
    if (x->size > 200 || !ds_is_ordinary(x))
        return 0;
    if (x->op != DS_CALL)
        return x->kid[0] && has_slow_arguments(pool, x->kid[0]) &&
               (!x->kid[1] || has_slow_arguments(pool, x->kid[1]));
    ds_expr slope = ds_slope(pool, x->kid[0]);
    return slope && fabs(ds_number_approx(slope)) < 16 && (!x->kid[1] || x->kid[1]->constant);
}

/* Whether a step of the grid moves t so little that such an x cannot wave in it. */
static int is_short_step(const ds_scan *scan, double l) {
    const ds_expr *end = scan->end;
    if (end[0] && end[1])
        return ds_number_approx(ds_sub(scan->pool, end[1], end[0])) * finest_step < 0.01;
    return exp(end[0] ? l : (end[1] ? -l : fabs(l))) * finest_step < 0.01;
}

static int has_too_many_waves(const ds_scan *scan, const desinc_function *f,
                              const mag_t tolerance) {
    int slow = has_slow_arguments(scan->pool, ds_import(scan->pool, f->node));
    for (int k = 0; k < PLACES && !ds_is_stopped(); k++)
        for (int side = 1; side >= -1; side -= 2) {
            double l = side * (offset + stride * k);
            if ((slow && is_short_step(scan, l)) || !has_waves_near(scan, f, l, tolerance))
                continue;
            char *place = ds_scan_cut(scan, l, 0.5);
            ds_set_message("f oscillates too fast for a series near t = %.60s",
                           place ? place : "an end");
            flint_free(place);
            return 1;
        }
    return 0;
}

/* Without them the search stops at once, and gives the better reason. */
static int has_limits(const ds_scan *scan, const desinc_function *f) {
    ds_expr x = ds_import(scan->pool, f->node);
    return ds_limit_at(scan->pool, x, (ds_end){scan->end[0], 0}).value &&
           ds_limit_at(scan->pool, x, (ds_end){scan->end[1], 1}).value;
}

/* Whether f' cancels to nothing at a few places on one side of the middle. */
static int seems_flat(const ds_scan *scan, const desinc_function *slope, int side) {
    arb_t y;
    arb_init(y);
    int flat = 1;
    for (int k = 0; flat && k < 3; k++)
        flat = ds_scan_value(y, scan, slope, side * (offset + stride * k), 1) &&
               arb_contains_zero(y) && !arb_is_zero(y);
    arb_clear(y);
    return flat;
}

static ds_outlook look(const ds_scan *scan, const desinc_function *f, const mag_t tolerance) {
    ds_expr x = ds_derivative(scan->pool, ds_import(scan->pool, f->node), ds_var(scan->pool));
    desinc_function *slope = ds_gave_up(x) ? NULL : ds_function_like(f, x);
    int flat = slope && !f->node->constant &&
               (ds_equals_si(x, 0) || seems_flat(scan, slope, 1) || seems_flat(scan, slope, -1));
    desinc_function_free(slope);
    if (flat)
        return DS_SEEMS_FLAT;
    return has_too_many_waves(scan, f, tolerance) && has_limits(scan, f) ? DS_TOO_MANY_WAVES
                                                                         : DS_PROMISING;
}

/* Under a relative tolerance f can be its own weight, whatever it does. */
ds_outlook ds_outlook_of(const desinc_function *f, const desinc_options *options) {
    if (!f->text || options->modes & (DS_RELATIVE | DS_PRIMITIVE | DS_BACKWARD))
        return DS_PROMISING;
    ds_meter meter, *outer = ds_meter_swap(NULL);
    ds_meter_open(&meter, DS_STEPS_PER_CALL / SHARE, (ds_progress){NULL, NULL});
    ds_scan scan = ds_scan_new(&options->span);
    mag_t tolerance;
    mag_init(tolerance);
    desinc_options_tolerance(tolerance, options);
    ds_outlook outlook = look(&scan, f, tolerance);
    mag_clear(tolerance);
    ds_pool_free(scan.pool);
    ds_meter_swap(outer);
    return outlook;
}
