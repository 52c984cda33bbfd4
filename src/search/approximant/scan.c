#include "search/approximant/scan.h"

#include <math.h>

#include "core/base/box.h"
#include "core/eval/constant.h"
#include "core/expr/print.h"
#include "core/text/number.h"
#include "search/signs/numbers.h"

enum { MAX_PREC = 1500, POINTS = 96, ZOOMS = 12 };

static double log_size(ds_expr x) {
    mag_t size;
    mag_init(size);
    arb_get_mag(size, &x->value);
    double res = mag_is_zero(size) ? 0 : ds_log_of(size);
    mag_clear(size);
    return res;
}

ds_scan ds_scan_new(const ds_span *span) {
    ds_scan scan = {.pool = ds_pool_new(), .reach = 36};
    ds_span_ends(scan.end, scan.pool, span);
    for (int i = 0; i < 2; i++)
        if (scan.end[i])
            scan.reach = fmax(scan.reach, fmin(300, 36 + fabs(log_size(scan.end[i]))));
    return scan;
}

/* t, and its offset from the nearest finite end, or from 0. */
static void place(arb_t t, arb_t offset, const ds_scan *scan, double l) {
    int end = scan->end[0] && scan->end[1] ? l > 0 : scan->end[1] != NULL;
    arb_set_d(offset, end ? -l : l);
    (scan->end[end] ? arb_exp : arb_sinh)(offset, offset, 64);
    if (scan->end[0] && scan->end[1]) {
        arb_add_ui(t, offset, 1, 64);
        arb_div(offset, offset, t, 64);
        ds_constant_eval(t, ds_sub(scan->pool, scan->end[1], scan->end[0]), 64);
        arb_mul(offset, offset, t, 64);
    }
    if (end)
        arb_neg(offset, offset);
    arb_get_mid_arb(offset, offset);
    arb_set(t, offset);
    if (!scan->end[end])
        return;
    double spread = log_size(scan->end[end]) / M_LN2 - (double)ds_size_bits(arb_midref(offset));
    slong prec = 72 + (slong)fmin(fmax(spread, 0), 1 << 14);
    ds_constant_eval(t, scan->end[end], prec);
    arb_add(t, t, offset, prec);
    arb_get_mid_arb(t, t);
}

int ds_scan_value(arb_t res, const ds_scan *scan, const desinc_function *f, double l, slong bits) {
    arb_t t;
    arb_init(t);
    place(t, res, scan, l);
    for (slong prec = 80; prec <= MAX_PREC; prec *= 4) {
        desinc_function_eval(res, f, t, prec + arb_bits(t) / 2);
        if (arb_is_finite(res) && arb_rel_accuracy_bits(res) >= bits)
            break;
    }
    arb_clear(t);
    return arb_is_finite(res);
}

char *ds_scan_cut(const ds_scan *scan, double l, double error) {
    arb_t t, offset;
    arb_init(t);
    arb_init(offset);
    place(t, offset, scan, l);
    double lost = arb_is_zero(t)
                      ? 0
                      : (double)(ds_size_bits(arb_midref(t)) - ds_size_bits(arb_midref(offset)));
    double digits = ceil(lost * log10(2) - log10(error)) + 1;
    ds_expr cut = digits < 1 || arb_is_zero(t)
                      ? ds_integer(scan->pool, 0)
                      : ds_decimal(scan->pool, t, (slong)fmin(digits, 5000));
    arb_clear(t);
    arb_clear(offset);
    return cut && ds_is_printable(cut) ? ds_print(cut, NULL) : NULL;
}

/* The l at which the sixth difference over a grid is largest, and the logarithm of its size. */
static double roughest_on(double *l, const ds_scan *scan, const desinc_function *f, double step) {
    arb_ptr values = _arb_vec_init(POINTS + 1);
    mag_t size;
    mag_init(size);
    double first = *l - step * (POINTS / 2.0 + 0.0931), most = -HUGE_VAL;
    for (int i = 0; i <= POINTS; i++)
        ds_scan_value(values + i, scan, f, first + step * i, 40);
    for (int order = 1; order <= 6; order++)
        for (int i = 0; i + order <= POINTS; i++)
            arb_sub(values + i, values + i + 1, values + i, 80);
    for (int i = 0; i + 6 <= POINTS; i++) {
        arb_get_mag_lower(size, values + i);
        if (arb_is_finite(values + i) && !mag_is_zero(size) && ds_log_of(size) > most) {
            most = ds_log_of(size);
            *l = first + step * (i + 3);
        }
    }
    _arb_vec_clear(values, POINTS + 1);
    mag_clear(size);
    return most;
}

/* Once the grid resolves f, an eighth of the step divides the differences by about 8^6. */
char *ds_scan_roughest(const ds_scan *scan, const desinc_function *f) {
    double l = 0, step = 0.25, size = roughest_on(&l, scan, f, step);
    for (int i = 0; i < ZOOMS && isfinite(size); i++) {
        double before = size;
        step /= 8;
        size = roughest_on(&l, scan, f, step);
        if (size < before - 7)
            return ds_scan_cut(scan, l, step);
    }
    return isfinite(size) ? ds_scan_cut(scan, l, step) : NULL;
}
