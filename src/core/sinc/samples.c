#include "core/sinc/samples.h"

#include <flint/fmpz_vec.h>

/* The range of the accuracy relative to the largest sample. */
enum { FEWEST_BITS = 32, MOST_BITS = 1 << 20 };

static slong bit_count(slong n) {
    return (slong)FLINT_BIT_COUNT((ulong)n);
}

/* accuracy + top, brought into range. */
static slong relative_bits(const fmpz_t top, slong accuracy) {
    fmpz_t wanted;
    fmpz_init(wanted);
    fmpz_add_si(wanted, top, accuracy);
    slong bits = FEWEST_BITS;
    if (fmpz_cmp_si(wanted, MOST_BITS) > 0)
        bits = MOST_BITS;
    else if (fmpz_cmp_si(wanted, FEWEST_BITS) > 0)
        bits = fmpz_get_si(wanted);
    fmpz_clear(wanted);
    return bits;
}

void ds_samples_init(ds_samples *c, arb_srcptr balls, slong M, slong N, slong accuracy) {
    c->M = M;
    c->N = N;
    c->len = M + N + 1;
    c->values = _fmpz_vec_init(c->len);
    fmpz_init(c->exponent);
    mag_init(c->sum);
    mag_init(c->norm);

    mag_t size;
    mag_t largest;
    mag_init(size);
    mag_init(largest);
    for (slong i = 0; i < c->len; i++) {
        arf_get_mag(size, arb_midref(balls + i));
        mag_max(largest, largest, size);
    }
    slong wanted = relative_bits(MAG_EXPREF(largest), accuracy);
    /* A cell loses about (terms) * (nodes + limbs) units. */
    c->guard = bit_count(wanted) + bit_count(c->len + wanted) + 6;
    c->bits = wanted + c->guard;
    fmpz_sub_si(c->exponent, MAG_EXPREF(largest), c->bits);

    for (slong i = 0; i < c->len; i++) {
        arf_get_fmpz_fixed_fmpz(c->values + i, arb_midref(balls + i), c->exponent);
        mag_set_fmpz(size, c->values + i);
        mag_add(c->sum, c->sum, size);
    }
    ds_l2_norm(c->norm, c->values, c->len);
    mag_clear(size);
    mag_clear(largest);
}

void ds_samples_clear(ds_samples *c) {
    _fmpz_vec_clear(c->values, c->len);
    fmpz_clear(c->exponent);
    mag_clear(c->sum);
    mag_clear(c->norm);
}

const fmpz *ds_samples_at(const ds_samples *c, slong k) {
    static const fmpz zero = 0;
    return k < -c->M || k > c->N ? &zero : c->values + c->M + k;
}

void ds_l2_norm(mag_t res, const fmpz *values, slong len) {
    mag_t size;
    mag_init(size);
    mag_zero(res);
    for (slong i = 0; i < len; i++) {
        mag_set_fmpz(size, values + i);
        mag_addmul(res, size, size);
    }
    mag_sqrt(res, res);
    mag_clear(size);
}

void ds_samples_far_bound(mag_t res, const ds_samples *c, const mag_t from) {
    mag_t distance;
    mag_init(distance);
    mag_set_ui(distance, (ulong)FLINT_MAX(c->M, c->N));
    mag_sub_lower(distance, from, distance);
    /* |S(y)| <= sum |C_k| / (3 distance to the nodes) */
    mag_mul_ui_lower(distance, distance, 3);
    mag_div(res, c->sum, distance);
    mag_min(res, res, c->norm);
    mag_clear(distance);
}

/* The sum over k != m of (-1)^k C_k / (y - k). */
static void sum_fractions(arb_t res, const ds_samples *c, const arf_t y, const fmpz_t m) {
    arb_t term;
    arb_t distance;
    arb_init(term);
    arb_init(distance);
    arb_zero(res);
    for (slong k = -c->M; k <= c->N; k++) {
        const fmpz *value = ds_samples_at(c, k);
        if (fmpz_is_zero(value) || fmpz_equal_si(m, k))
            continue;
        /* A small sample needs only its own bits. */
        slong prec = (slong)fmpz_bits(value) + 4;
        arb_set_arf(distance, y);
        arb_sub_si(distance, distance, k, prec);
        arb_set_fmpz(term, value);
        arb_div(term, term, distance, prec);
        if (k % 2)
            arb_neg(term, term);
        arb_add(res, res, term, c->bits + 8);
    }
    arb_clear(term);
    arb_clear(distance);
}

static void sum_near(arb_t res, const ds_samples *c, const arf_t y) {
    slong prec = c->bits + 8;
    fmpz_t m;
    arb_t t;
    fmpz_init(m);
    arb_init(t);
    arf_get_fmpz(m, y, ARF_RND_NEAR);
    arb_set_arf(t, y);
    arb_sub_fmpz(t, t, m, prec);

    /* S(m + t) = sinc(pi t) (C_m + (-1)^m t sum over k != m of (-1)^k C_k / (y - k)) */
    arb_zero(res);
    if (!arb_is_zero(t))
        sum_fractions(res, c, y, m);
    arb_mul(res, res, t, prec);
    if (fmpz_is_odd(m))
        arb_neg(res, res);
    if (fmpz_fits_si(m))
        arb_add_fmpz(res, res, ds_samples_at(c, fmpz_get_si(m)), prec);
    arb_sinc_pi(t, t, prec);
    arb_mul(res, res, t, prec);
    fmpz_clear(m);
    arb_clear(t);
}

void ds_samples_sum(arb_t res, const ds_samples *c, const arf_t y) {
    mag_t bound;
    mag_init(bound);
    arf_get_mag_lower(bound, y);
    ds_samples_far_bound(bound, c, bound);
    /* This takes in every y whose nearest integer would be too long to write down. */
    if (mag_cmp_2exp_si(bound, 0) <= 0) {
        arf_zero(arb_midref(res));
        mag_swap(arb_radref(res), bound);
    } else {
        arf_t point;
        arf_init(point);
        arf_set(point, y);
        sum_near(res, c, point);
        arf_clear(point);
    }
    mag_clear(bound);
}
