#include "check/contour/tail.h"

#include <math.h>

#include "core/base/box.h"
#include "core/eval/constant.h"

enum { MAX_DEPTH = 50 };

static int is_integral(const ds_probe *probe) {
    return probe->model->purpose == DS_INTEGRATE;
}

static void combine(mag_t total, const mag_t part, const ds_probe *probe) {
    (is_integral(probe) ? mag_add : mag_max)(total, total, part);
}

/* Adds the piece a <= l <= b to total, splitting it until |G| <= level or is seen to be more. */
static void add_piece(mag_t total, ds_probe *probe, int side, double a, double b, const mag_t level,
                      int depth) {
    double sign = side ? 1 : -1, mid = (a + b) / 2;
    arb_t piece, point;
    mag_t size, sample;
    arb_init(piece);
    arb_init(point);
    mag_init(size);
    mag_init(sample);
    ds_interval(piece, sign * a, sign * b);
    arb_set_d(point, sign * mid);
    ds_probe_real_bound(size, probe, side, piece, level);
    int split = mag_cmp(size, level) > 0 && depth < MAX_DEPTH &&
                ds_probe_real_bound(sample, probe, side, point, level);
    if (split && mag_cmp(sample, level) > 0)
        split =
            ds_log_of(size) > ds_log_of(sample) + 1 + (ds_log_of(sample) - ds_log_of(level)) / 8;
    if (split) {
        add_piece(total, probe, side, a, mid, level, depth + 1);
        if (mag_is_finite(total))
            add_piece(total, probe, side, mid, b, level, depth + 1);
    } else {
        mag_mul_2exp_si(sample, arb_radref(piece), 1);
        if (is_integral(probe) && mag_is_finite(size))
            mag_mul(size, size, sample);
        combine(total, size, probe);
    }
    arb_clear(piece);
    arb_clear(point);
    mag_clear(size);
    mag_clear(sample);
}

static void bound_from(mag_t res, ds_probe *probe, int side, double start, const mag_t enough) {
    mag_t rest, level;
    mag_init(rest);
    mag_init(level);
    mag_zero(res);
    double a = start;
    for (int i = 0; mag_is_finite(res); i++) {
        ds_probe_tail(rest, probe, side, a);
        if (mag_cmp(rest, enough) <= 0 || mag_cmp(rest, res) <= 0 || a > DS_FARTHEST)
            break;
        double b = a + ldexp(fmax(1, fabs(start)), i - 4);
        /* Levels of enough / (1 + l - start)^2 have an integral of at most enough. */
        mag_set_d(level, is_integral(probe) ? pow(1 + b - start, 2) : 1);
        mag_div(level, enough, level);
        add_piece(res, probe, side, a, b, level, 0);
        a = b;
    }
    combine(res, rest, probe);
    mag_clear(rest);
    mag_clear(level);
}

void ds_tail_bound(mag_t res, ds_probe *probe, int side, const arb_t from, const mag_t enough) {
    acb_t x;
    arf_t start;
    mag_t step, jump;
    acb_init(x);
    arf_init(start);
    mag_init(step);
    mag_init(jump);
    acb_set_arb(x, from);
    mag_inf(res);
    if (ds_map_point(&probe->point, NULL, probe->map, x, side, 1, DS_BOUND_PREC) &&
        acb_is_finite(probe->point.log)) {
        arb_ptr l = acb_realref(probe->point.log);
        if (!side)
            arb_neg(l, l);
        arb_get_lbound_arf(start, l, 53);
        if (arf_cmp_d(start, DS_FARTHEST) > 0)
            arf_set_d(start, DS_FARTHEST);
        if (arf_cmp_d(start, -DS_FARTHEST) > 0)
            bound_from(res, probe, side, arf_get_d(start, ARF_RND_FLOOR), enough);
    }
    /* The step is monotone, so beyond `from` it is no further from its limit than there. */
    ds_map_step(x, probe->map, x, side, DS_BOUND_PREC);
    acb_get_mag(step, x);
    arb_get_mag(jump, &probe->model->jump->value);
    mag_addmul(res, step, jump);
    acb_clear(x);
    arf_clear(start);
    mag_clear(step);
    mag_clear(jump);
}
