#include "core/eval/growth.h"

#include "core/base/box.h"

/* Low powers can come straight from s or 1/s. */
static int is_low_power(ds_expr p) {
    return ds_is_integer(p) && fmpz_bits(&p->rational.num) <= 2;
}

int ds_growth_reads_log(ds_expr node) {
    return node->op == DS_LOGOVER || (node->op == DS_POWLOG && !(is_low_power(node->kid[0]) &&
                                                                 ds_equals_si(node->kid[1], 0)));
}

/* v^p l^q, where l = log v may be on any branch: that is what continues v^p around 0. */
static void powlog_value(acb_t res, ds_expr node, const acb_t p, const acb_t q, const ds_point *at,
                         slong prec) {
    acb_t l;
    acb_init(l);
    int low = is_low_power(node->kid[0]);
    slong n = low ? fmpz_get_si(&node->kid[0]->rational.num) : 0;
    acb_indeterminate(res);
    if (low)
        acb_pow_ui(res, n * node->n > 0 ? at->s : at->inverse, (ulong)FLINT_ABS(n), prec);
    if (acb_is_finite(at->log) && (!low || (FLINT_ABS(n) > 1 && acb_rel_accuracy_bits(res) < 6))) {
        acb_mul_si(l, at->log, node->n, prec);
        acb_mul(l, p, l, prec);
        ds_box_exp(l, l, prec);
        ds_box_intersect(res, l);
    }
    if (!ds_equals_si(node->kid[1], 0)) {
        acb_mul_si(l, at->log, node->n, prec);
        acb_pow_analytic(l, l, q, 1, prec);
        acb_mul(res, res, l, prec);
    }
    acb_clear(l);
}

void ds_growth_value(acb_t res, ds_expr node, const acb_t x, const acb_t y, const ds_point *at,
                     slong prec) {
    if (node->op == DS_POWLOG) {
        powlog_value(res, node, x, y, at, prec);
    } else if (node->op == DS_DECAY) {
        acb_div(res, y, x, prec);
        ds_box_exp(res, res, prec);
    } else {
        acb_t root;
        acb_init(root);
        acb_mul_si(res, at->log, node->n, prec);
        acb_log_analytic(res, res, 1, prec);
        acb_mul_2exp_si(root, res, -3);
        ds_box_exp(root, root, prec);
        acb_div(res, res, root, prec);
        acb_clear(root);
    }
}

/* An upper bound of exp(x), which overwrites x. The quick way is tight only for a moderate x. */
static void exp_bound(mag_t res, arb_t x, slong prec) {
    if (arb_is_negative(x) && arf_cmp_si(arb_midref(x), -1024) > 0) {
        arb_get_mag_lower(res, x);
        mag_expinv(res, res);
    } else {
        arb_exp(x, x, prec);
        arb_get_mag(res, x);
    }
}

/* exp(p l) l^q falls for l >= q/|p| if p < 0, and everywhere if p = 0 and q < 0. */
static void powlog_peak(mag_t res, const arb_t p, const arb_t q, const arb_t start, slong prec) {
    arb_t l, x;
    arb_init(l);
    arb_init(x);
    arb_set(l, start);
    if (!arb_is_negative(p) && !(arb_is_zero(p) && arb_is_negative(q))) {
        arb_indeterminate(l);
    } else if (!arb_is_nonpositive(q)) {
        arb_div(l, q, p, prec);
        arb_neg(l, l);
        arb_max(l, l, start, prec);
    }
    if (!arb_is_zero(q)) {
        arb_log(x, l, prec);
        arb_mul(x, x, q, prec);
    }
    arb_addmul(x, p, l, prec);
    exp_bound(res, x, prec);
    if (!arb_is_finite(l))
        mag_inf(res);
    arb_clear(l);
    arb_clear(x);
}

/* exp(y/x) <= exp(max y / max x) when y < 0 < x. */
static void decay_peak(mag_t res, const arb_t x, const arb_t y, slong prec) {
    arb_t most, quotient;
    arb_init(most);
    arb_init(quotient);
    arb_get_ubound_arf(arb_midref(most), x, prec);
    arb_get_ubound_arf(arb_midref(quotient), y, prec);
    arb_div(quotient, quotient, most, prec);
    exp_bound(res, quotient, prec);
    if (!arb_is_finite(x) || !arb_is_finite(y) || !arb_is_negative(y) || !arb_is_positive(most))
        mag_inf(res);
    arb_clear(most);
    arb_clear(quotient);
}

int ds_growth_tail(arb_t res, ds_expr node, const acb_srcptr *kids, const arb_t start, slong prec) {
    mag_ptr peak = arb_radref(res);
    if (node->op == DS_POWLOG) {
        powlog_peak(peak, acb_realref(kids[0]), acb_realref(kids[1]), start, prec);
    } else if (node->op == DS_DECAY) {
        decay_peak(peak, acb_realref(kids[0]), acb_realref(kids[1]), prec);
    } else {
        /* 0 <= log(l) / l^(1/8) <= 8/e < 3 for l >= 1 */
        arb_sub_ui(res, start, 1, prec);
        if (!arb_is_nonnegative(res))
            return 0;
        mag_set_ui(peak, 3);
    }
    /* From the peak to the interval [0, peak]. */
    mag_mul_2exp_si(peak, peak, -1);
    arf_set_mag(arb_midref(res), peak);
    return mag_is_finite(peak);
}

/* |arg v^p l^q| <= |p| angle + |q| angle/start */
void ds_powlog_turn(mag_t res, ds_expr node, const arb_t start, const mag_t angle) {
    mag_t size;
    mag_init(size);
    arb_get_mag(res, &node->kid[1]->value);
    arb_get_mag_lower(size, start);
    mag_div(res, res, size);
    arb_get_mag(size, &node->kid[0]->value);
    mag_add(res, res, size);
    mag_mul(res, res, angle);
    mag_clear(size);
}

/* Re(y/x) <= -min |y| cos(their turns) / max |x|, when Re y < 0 and the turns are under pi/2. */
static void decay_on_sector(arb_t res, const acb_t x, const acb_t y, const mag_t turn) {
    mag_t size, most;
    mag_init(size);
    mag_init(most);
    ds_box_turn(size, y);
    mag_add(size, size, turn);
    int decays = arb_is_negative(acb_realref(y)) && mag_get_d(size) < 1.5;
    arb_zero(res);
    arf_set_mag(arb_midref(res), size);
    arb_cos(res, res, MAG_BITS);
    arb_get_mag_lower(size, res);
    acb_get_mag_lower(most, y);
    mag_mul_lower(size, size, most);
    acb_get_mag(most, x);
    mag_div_lower(size, size, most);
    mag_expinv(size, size);
    arb_zero(res);
    arf_set_mag(arb_midref(res), size);
    if (!decays)
        arb_indeterminate(res);
    mag_clear(size);
    mag_clear(most);
}

/* Re l <= |l| <= 2 Re l, and |log l| <= log |l| + 1. */
int ds_growth_sector(acb_t res, ds_expr node, const acb_srcptr *kids, const mag_t turn,
                     const arb_t start, const mag_t angle) {
    arb_t peak, factor;
    arb_init(peak);
    arb_init(factor);
    arb_set_ui(peak, 4);
    if (node->op == DS_DECAY) {
        decay_on_sector(peak, kids[0], kids[1], turn);
    } else if (node->op == DS_POWLOG) {
        arb_zero(peak);
        powlog_peak(arb_radref(peak), acb_realref(kids[0]), acb_realref(kids[1]), start,
                    2L * MAG_BITS);
        arb_const_log2(factor, MAG_BITS);
        arb_mul(factor, factor, acb_realref(kids[1]), MAG_BITS);
        arb_nonnegative_part(factor, factor);
        arb_exp(factor, factor, MAG_BITS);
        arb_mul(peak, peak, factor, MAG_BITS);
    }
    arb_sub_ui(factor, start, 1, MAG_BITS);
    int bounded =
        arb_is_finite(peak) && arb_is_nonnegative(factor) && mag_cmp_2exp_si(angle, 0) <= 0;
    acb_zero(res);
    arb_get_mag(arb_radref(acb_realref(res)), peak);
    arb_get_mag(arb_radref(acb_imagref(res)), peak);
    arb_clear(peak);
    arb_clear(factor);
    return bounded;
}
