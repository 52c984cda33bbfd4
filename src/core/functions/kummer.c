/* V(w) = sum of t_k w^k, with t_k = (a)_k binomial(c, k), and R(w) = (V(w) - 1)/w.
   The bounds are derived in docs/derivations/functions.md. */
#include "core/functions/kummer.h"

#include <math.h>

#include DESINC_ARB_HEADER(acb_hypgeom.h)

#include "core/base/box.h"
#include "core/base/text.h"
#include "core/functions/rest.h"
#include "core/functions/sector.h"

/* V on a sector of y. The path of integration is turned by an angle with this secant. */
typedef struct {
    arb_t a, c;
    mag_t most, angle, secant;
} integral;

static void integral_init(integral *v, const ds_kummer *kind, const acb_t order, slong prec) {
    arb_init(v->a);
    arb_init(v->c);
    mag_init(v->most);
    mag_init(v->angle);
    mag_init(v->secant);
    if (kind->family == DS_BESSEL_KIND) {
        arb_set_d(v->a, 0.5);
        arb_abs(v->c, acb_realref(order));
        arb_add(v->a, v->a, v->c, prec);
        arb_sub_ui(v->c, v->a, 1, prec);
    } else {
        arb_one(v->a);
        if (kind->family == DS_CONFLUENT_KIND)
            arb_sub(v->a, acb_realref(order + 1), acb_realref(order), prec);
        arb_sub_ui(v->c, acb_realref(order), 1, prec);
    }
}

/* Half the angle by which w can pass the imaginary axis. */
static void turn_path(integral *v, const ds_kummer *kind) {
    ds_turn(v->secant, v->angle, 2L * kind->turns - 2);
    mag_mul_2exp_si(v->secant, v->secant, -1);
    ds_secant(v->secant, v->secant);
}

static void integral_clear(integral *v) {
    arb_clear(v->a);
    arb_clear(v->c);
    mag_clear(v->most);
    mag_clear(v->angle);
    mag_clear(v->secant);
}

/* The rest's kth coefficient is this times t_(k+1). */
static int weight(const ds_kummer *kind, slong k) {
    static const int real_parts[] = {1, 0, -1, 0};
    return real_parts[(kind->turns * (k + 1) - kind->odd) % 4];
}

/* From |t_k| to |t_(k+1)|. */
static void next_term(mag_t term, const integral *v, slong k) {
    arb_t x;
    mag_t factor;
    arb_init(x);
    mag_init(factor);
    arb_add_si(x, v->a, k, MAG_BITS);
    arb_get_mag(factor, x);
    mag_mul(term, term, factor);
    arb_sub_si(x, v->c, k, MAG_BITS);
    arb_get_mag(factor, x);
    mag_mul(term, term, factor);
    mag_div_ui(term, term, (ulong)k + 1);
    arb_clear(x);
    mag_clear(factor);
}

/* max(x, 0) */
static void positive_part(mag_t res, const arb_t x) {
    arf_t upper;
    arf_init(upper);
    arb_get_ubound_arf(upper, x, MAG_BITS);
    if (arf_sgn(upper) < 0)
        arf_zero(upper);
    arf_get_mag(res, upper);
    arf_clear(upper);
}

/* |V^(m)(w)| <= m! |t_m| res, and so |V(w) - its first m terms| <= |t_m w^m| res. */
static void excess(mag_t res, const integral *v, slong m) {
    arb_t gap;
    mag_t shape, g, size, x, scale;
    arb_init(gap);
    mag_init(shape);
    mag_init(g);
    mag_init(size);
    mag_init(x);
    mag_init(scale);
    arb_add_si(gap, v->a, m, MAG_BITS);
    arb_get_mag(shape, gap);
    int converges = arb_is_positive(gap);
    arb_sub_si(gap, v->c, m, MAG_BITS);
    positive_part(g, gap);
    arb_neg(gap, gap);
    positive_part(x, gap);
    /* sec^(a + m + max(m - c, 0)) */
    mag_add(x, x, shape);
    ds_mag_pow(res, v->secant, x);
    if (!mag_is_zero(g)) {
        /* For any scale > g: max(1, scale size)^g / (1 - g/scale)^(a+m) */
        mag_mul(size, v->most, v->secant);
        mag_add(scale, shape, g);
        mag_inv_lower(x, size);
        mag_max(scale, scale, x);
        mag_mul(x, scale, size);
        ds_mag_pow(x, x, g);
        mag_mul(res, res, x);
        mag_sub_lower(x, scale, g);
        mag_div(x, scale, x);
        ds_mag_pow(x, x, shape);
        mag_mul(res, res, x);
    }
    if (!converges)
        mag_inf(res);
    arb_clear(gap);
    mag_clear(shape);
    mag_clear(g);
    mag_clear(size);
    mag_clear(x);
    mag_clear(scale);
}

/* A guess at the m >= first at which V's series is best cut, for `bits` bits of term `first`. */
static slong best_cut(const integral *v, slong first, slong bits) {
    double a = arf_get_d(arb_midref(v->a), ARF_RND_NEAR);
    double c = arf_get_d(arb_midref(v->c), ARF_RND_NEAR);
    double y = fmax(ds_log_of(v->most), -1e9), secant = ds_log_of(v->secant);
    double size = exp(fmin(y + secant, 600)), term = 0, least = HUGE_VAL;
    first = FLINT_MAX(first, 1 - (slong)fmax(fmin(a, 1), -2.0 * DS_LARGEST_ORDER));
    slong best = first;
    for (slong m = first; m < first + 4 * bits + 2L * DS_LARGEST_ORDER; m++) {
        double k = (double)m, g = fmax(c - k, 0);
        double error = term + (a + k + fmax(k - c, 0)) * secant;
        error += g > 0 ? g * log1p((a + c) * size) : 0;
        if (error < least) {
            least = error;
            best = m;
        } else if (k > c + 2) {
            /* A long sum that falls short of the goal is wasted. */
            return bits > 64 ? FLINT_MIN(best, first + 32) : best;
        }
        if (error < -(double)bits * log(2) && m > first + 1)
            break;
        term += fmax(log((a + k) * fabs(c - k) / (k + 1)), -1e9) + y;
    }
    return best;
}

static void add_flat(mag_t res, const ds_kummer *kind, const integral *v, const acb_t order,
                     slong n) {
    mag_t flat;
    mag_init(flat);
    if (kind->flat)
        kind->flat(flat, order, n, v->most, v->angle);
    mag_add(res, res, flat);
    mag_clear(flat);
}

/* The remainder after n terms is the terms before `cut`, and the remainder after those. */
static void bound_through(mag_t res, const ds_kummer *kind, const integral *v, slong n, slong cut) {
    mag_t term, factor;
    mag_init(term);
    mag_init(factor);
    mag_one(term);
    mag_zero(res);
    for (slong k = 0; k < cut; k++) {
        next_term(term, v, k);
        if (k > n)
            mag_mul(term, term, v->most);
        if (k >= n && k + 1 < cut && weight(kind, k))
            mag_add(res, res, term);
    }
    excess(factor, v, cut);
    mag_addmul(res, term, factor);
    if (mag_is_inf(v->secant))
        mag_inf(res);
    mag_clear(term);
    mag_clear(factor);
}

static void bound(mag_t res, const ds_kummer *kind, const integral *v, slong n) {
    mag_t deeper;
    mag_init(deeper);
    bound_through(res, kind, v, n, n + 1);
    bound_through(deeper, kind, v, n, best_cut(v, n + 1, 8));
    mag_min(res, res, deeper);
    mag_clear(deeper);
}

void ds_kummer_bound(mag_t res, const ds_kummer *kind, const acb_t order, slong n, const mag_t most,
                     const mag_t angle) {
    mag_inf(res);
    /* Values are principal, so the sector stops short of pi. */
    if (!ds_is_moderate(order) || mag_get_d(angle) > 3.14159)
        return;
    integral v;
    integral_init(&v, kind, order, 64);
    mag_set_ui_2exp_si(v.most, mag_is_zero(most), -1000);
    mag_max(v.most, v.most, most);
    mag_set(v.angle, angle);
    turn_path(&v, kind);
    bound(res, kind, &v, n);
    add_flat(res, kind, &v, order, n);
    integral_clear(&v);
}

char *ds_kummer_coefficient(const ds_kummer *kind, slong k) {
    char *res = ds_format("%d", weight(kind, k));
    for (long j = 0; j <= k && weight(kind, k); j++) {
        if (kind->family == DS_BESSEL_KIND)
            ds_append(&res, "*((4*nu^2-%ld)/%ld)", (2 * j + 1) * (2 * j + 1), 4 * (j + 1));
        else if (kind->family == DS_CONFLUENT_KIND)
            ds_append(&res, "*((B-A+%ld)*(A-%ld)/%ld)", j, j + 1, j + 1);
        else
            ds_append(&res, "*(nu-%ld)", j + 1);
    }
    return res;
}

/* The first n terms of R(w) = a c 2F1(a + 1, 1 - c; 2; -w), read without its k!, and the size of
   the next. */
static void partial_sum(acb_t res, mag_t next, const integral *v, const acb_t w, slong n,
                        slong prec) {
    acb_ptr upper = _acb_vec_init(5), lower = upper + 2, x = upper + 3, term = upper + 4;
    arb_add_ui(acb_realref(upper), v->a, 1, prec);
    arb_sub_ui(acb_realref(upper + 1), v->c, 1, prec);
    acb_neg(upper + 1, upper + 1);
    acb_set_ui(lower, 2);
    acb_neg(x, w);
    acb_hypgeom_pfq_sum(res, term, upper, 2, lower, 1, x, n, prec);
    arb_mul(acb_realref(x), v->a, v->c, prec);
    acb_mul_arb(res, res, acb_realref(x), prec);
    acb_mul_arb(term, term, acb_realref(x), MAG_BITS);
    acb_get_mag(next, term);
    _acb_vec_clear(upper, 5);
}

static void series(acb_t res, const void *context, const acb_t order, const acb_t y, slong prec) {
    const ds_kummer *kind = context;
    integral v;
    acb_t w, other;
    mag_t error, factor;
    integral_init(&v, kind, order, prec + 16);
    acb_init(w);
    acb_init(other);
    mag_init(error);
    mag_init(factor);
    ds_sector_of(v.most, v.angle, y);
    turn_path(&v, kind);
    slong cut = best_cut(&v, 1, prec);
    acb_set(w, y);
    for (int i = 0; i < kind->turns; i++)
        acb_mul_onei(w, w);
    partial_sum(res, error, &v, w, cut - 1, prec + 16);
    if (kind->turns == 2) {
        acb_neg(res, res);
    } else if (kind->turns == 1) {
        acb_neg(w, w);
        partial_sum(other, factor, &v, w, cut - 1, prec + 16);
        mag_max(error, error, factor);
        (kind->odd ? acb_add : acb_sub)(res, res, other, prec + 16);
        if (!kind->odd)
            acb_mul_onei(res, res);
        acb_mul_2exp_si(res, res, -1);
    }
    excess(factor, &v, cut);
    mag_mul(error, error, factor);
    if (mag_is_inf(v.secant))
        mag_inf(error);
    add_flat(error, kind, &v, order, 0);
    ds_widen(res, error, y);
    ds_keep_real(res, y);
    integral_clear(&v);
    acb_clear(w);
    acb_clear(other);
    mag_clear(error);
    mag_clear(factor);
}

/* |R'| <= sup |V''|/2, and |R'| = |V' - R|/|w| <= 2 sup |V'|/|w|. */
static void slope(mag_t res, const void *context, const acb_t order, const acb_t y) {
    const ds_kummer *kind = context;
    integral v;
    mag_t other, least;
    integral_init(&v, kind, order, 64);
    mag_init(other);
    mag_init(least);
    ds_sector_of(v.most, v.angle, y);
    turn_path(&v, kind);
    bound_through(res, kind, &v, 1, 2);
    bound_through(other, kind, &v, 0, 1);
    mag_mul_2exp_si(other, other, 1);
    acb_get_mag_lower(least, y);
    mag_div(other, other, least);
    mag_min(res, res, other);
    mag_zero(other);
    add_flat(other, kind, &v, order, 0);
    if (!mag_is_zero(other))
        mag_inf(res);
    integral_clear(&v);
    mag_clear(other);
    mag_clear(least);
}

void ds_kummer_value(acb_t res, const ds_kummer *kind, const acb_t order, const acb_t y,
                     slong prec) {
    ds_rest_value(res, &(ds_rest){kind, series, slope, kind->direct}, order, y, prec);
}
