#include "core/sinc/range.h"

#include <flint/fmpz_vec.h>

/* Differences go up to order 2 REACH, and so see REACH nodes to each side. Entry i of the tables
   here belongs to k = i - M - MARGIN. */
enum { REACH = 16, MARGIN = REACH + 1 };

struct ds_range {
    mag_t curvature;   /* bounds |S''| */
    mag_ptr deviation; /* bounds |S - chord| on each [k, k + 1] near the nodes */
    mag_t outside;     /* bounds |S| on the others */
    slong len;
};

/* sum += 2^-shift |difference| */
static void add_difference(mag_t sum, const fmpz_t difference, slong shift) {
    mag_t size;
    mag_init(size);
    mag_set_fmpz(size, difference);
    mag_mul_2exp_si(size, size, -shift);
    mag_add(sum, sum, size);
    mag_clear(size);
}

/* Takes even[i], the central differences of some order, two orders up. The differences between,
   odd[i], belong to the midpoint of entries i and i + 1. */
static void difference_twice(fmpz *even, fmpz *odd, slong len) {
    for (slong i = 0; i + 1 < len; i++)
        fmpz_sub(odd + i, even + i + 1, even + i);
    for (slong i = 1; i < len; i++)
        fmpz_sub(even + i, odd + i, odd + i - 1);
}

ds_range *ds_range_new(const ds_samples *c) {
    ds_range *r = flint_malloc(sizeof *r);
    slong len = r->len = c->len + 2 * (slong)MARGIN;
    r->deviation = _mag_vec_init(len);
    mag_init(r->curvature);
    mag_init(r->outside);
    fmpz *even = _fmpz_vec_init(len);
    fmpz *odd = _fmpz_vec_init(len);
    mag_ptr terms = _mag_vec_init(len); /* Bessel's formula so far, without the chord */
    fmpz_t pair;
    mag_t bound;
    fmpz_init(pair);
    mag_init(bound);
    _fmpz_vec_set(even + MARGIN, c->values, c->len);
    for (slong i = 0; i < len; i++)
        mag_inf(r->deviation + i);

    for (slong order = 2; order <= 2 * (slong)REACH; order += 2) {
        difference_twice(even, odd, len);
        ds_l2_norm(bound, even, len);
        if (order == 2) {
            /* |S''| <= (pi/2)^2 ||delta^2 C|| <= (5/2) ||delta^2 C|| */
            mag_mul_ui(r->curvature, bound, 5);
            mag_mul_2exp_si(r->curvature, r->curvature, -1);
        }
        /* |remainder of Bessel's formula| <= 2^(1 - order) ||delta^order C|| */
        mag_mul_2exp_si(r->outside, bound, 1 - order);
        for (slong i = 0; i + 1 < len; i++) {
            /* |term of odd order p| <= 2^-(p + 3) |delta^p C_(k + 1/2)| */
            if (order > 2)
                add_difference(terms + i, odd + i, (order - 1) + 3);
            mag_add(bound, terms + i, r->outside);
            mag_min(r->deviation + i, r->deviation + i, bound);
            /* |term of even order p| <= 2^-(p + 2) |delta^p C_k + delta^p C_(k + 1)| */
            fmpz_add(pair, even + i, even + i + 1);
            add_difference(terms + i, pair, order + 2);
        }
    }
    _fmpz_vec_clear(even, len);
    _fmpz_vec_clear(odd, len);
    _mag_vec_clear(terms, len);
    fmpz_clear(pair);
    mag_clear(bound);
    return r;
}

void ds_range_free(ds_range *r) {
    if (!r)
        return;
    _mag_vec_clear(r->deviation, r->len);
    mag_clear(r->curvature);
    mag_clear(r->outside);
    flint_free(r);
}

/* An interval by its ends, since a ball's radius is too coarse for a hull of many values. */
typedef struct {
    arf_t low, high;
    slong prec;
} hull;

static void hull_init(hull *h, slong prec) {
    arf_init(h->low);
    arf_init(h->high);
    arf_pos_inf(h->low);
    arf_neg_inf(h->high);
    h->prec = prec;
}

static void hull_clear(hull *h) {
    arf_clear(h->low);
    arf_clear(h->high);
}

static void hull_add(hull *h, const arb_t x, const mag_t error) {
    arb_t wide;
    arf_t end;
    arb_init(wide);
    arf_init(end);
    arb_set(wide, x);
    arb_add_error_mag(wide, error);
    arb_get_lbound_arf(end, wide, h->prec);
    arf_min(h->low, h->low, end);
    arb_get_ubound_arf(end, wide, h->prec);
    arf_max(h->high, h->high, end);
    arb_clear(wide);
    arf_clear(end);
}

static void hull_add_node(hull *h, const ds_samples *c, slong k, const mag_t error) {
    arb_t value;
    arb_init(value);
    arb_set_fmpz(value, ds_samples_at(c, k));
    hull_add(h, value, error);
    arb_clear(value);
}

static void hull_intersect(hull *h, const hull *other) {
    arf_max(h->low, h->low, other->low);
    arf_min(h->high, h->high, other->high);
}

/* y rounded to an integer and moved into the span of the tables. */
static slong table_node(const ds_samples *c, const arf_t y, arf_rnd_t direction) {
    if (arf_cmp_si(y, -c->M - MARGIN) <= 0)
        return -c->M - MARGIN;
    if (arf_cmp_si(y, c->N + MARGIN) >= 0)
        return c->N + MARGIN;
    return arf_get_si(y, direction);
}

/* From the chords that join the ends and the integers between them. */
static void by_curvature(hull *h, const ds_range *r, const ds_samples *c, const arf_t lower,
                         const arf_t upper, const arb_t ends) {
    arf_t width;
    mag_t error;
    arf_init(width);
    mag_init(error);
    arf_sub(width, upper, lower, MAG_BITS, ARF_RND_UP);
    mag_one(error);
    if (arf_is_finite(width) && arf_cmp_si(width, 1) < 0)
        arf_get_mag(error, width);
    /* |S - chord| <= sup |S''| min(width, 1)^2 / 8 */
    mag_mul(error, error, error);
    mag_mul(error, error, r->curvature);
    mag_mul_2exp_si(error, error, -3);
    hull_add(h, ends, error);
    /* The last node of a table stands for the integers beyond it, where S is zero too. */
    slong last = table_node(c, upper, ARF_RND_FLOOR);
    for (slong k = table_node(c, lower, ARF_RND_CEIL); k <= last; k++)
        hull_add_node(h, c, k, error);
    arf_clear(width);
    mag_clear(error);
}

/* From the chords of the unit intervals that [lower, upper] touches. */
static void by_differences(hull *h, const ds_range *r, const ds_samples *c, const arf_t lower,
                           const arf_t upper) {
    slong first = table_node(c, lower, ARF_RND_FLOOR);
    slong last = table_node(c, upper, ARF_RND_CEIL);
    for (slong k = first; k < last; k++) {
        hull_add_node(h, c, k, r->deviation + c->M + MARGIN + k);
        hull_add_node(h, c, k + 1, r->deviation + c->M + MARGIN + k);
    }
    if (first == last || first == -c->M - MARGIN)
        hull_add_node(h, c, first, r->outside);
    if (last == c->N + MARGIN)
        hull_add_node(h, c, last, r->outside);
}

/* From the distance to the nodes. */
static void by_distance(hull *h, const ds_samples *c, const arf_t lower, const arf_t upper) {
    arb_t zero;
    mag_t bound;
    arb_init(zero);
    mag_init(bound);
    if (arf_sgn(lower) > 0)
        arf_get_mag_lower(bound, lower);
    else if (arf_sgn(upper) < 0)
        arf_get_mag_lower(bound, upper);
    ds_samples_far_bound(bound, c, bound);
    hull_add(h, zero, bound);
    arb_clear(zero);
    mag_clear(bound);
}

void ds_range_enclose(arb_t res, const ds_range *r, const ds_samples *c, const arf_t lower,
                      const arf_t upper, const arb_t ends) {
    slong prec = c->bits + 8;
    hull bounds[3];
    for (int i = 0; i < 3; i++)
        hull_init(bounds + i, prec);
    by_curvature(bounds, r, c, lower, upper, ends);
    by_differences(bounds + 1, r, c, lower, upper);
    by_distance(bounds + 2, c, lower, upper);
    hull_intersect(bounds, bounds + 1);
    hull_intersect(bounds, bounds + 2);
    arb_set_interval_arf(res, bounds->low, bounds->high, prec);
    for (int i = 0; i < 3; i++)
        hull_clear(bounds + i);
}
