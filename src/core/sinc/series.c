#include "core/sinc/series.h"

#include "core/base/parallel.h"
#include "core/sinc/cache.h"

enum { POINTS_PER_TASK = 16 };

struct ds_series {
    arb_ptr balls;
    ds_samples samples;
    ds_cache *cache;
    mag_t lebesgue; /* bounds the sum of |sinc(pi (y - k))| over the nodes */
    mag_t norm, slope, sample_error;
};

/* sum |sinc| <= 2 + (2/pi) (1 + log len) <= (8 + 2 log len) / 3 */
static void lebesgue_constant(mag_t res, slong len) {
    mag_log_ui(res, (ulong)len);
    mag_mul_ui(res, res, 2);
    mag_add_ui(res, res, 8);
    mag_div_ui(res, res, 3);
}

static void bound_norms(ds_series *s) {
    slong len = s->samples.len;
    arb_t difference;
    mag_t size;
    mag_t largest;
    arb_init(difference);
    mag_init(size);
    mag_init(largest);
    for (slong i = 0; i < len; i++) {
        arb_get_mag(size, s->balls + i);
        mag_addmul(s->norm, size, size);
        /* The first and the last sample are also differences, with the zeros beyond them. */
        if (i == 0)
            mag_addmul(s->slope, size, size);
        if (i + 1 < len) {
            arb_sub(difference, s->balls + i + 1, s->balls + i, MAG_BITS);
            arb_get_mag(size, difference);
        }
        mag_addmul(s->slope, size, size);
        mag_addmul(s->sample_error, arb_radref(s->balls + i), arb_radref(s->balls + i));
        mag_max(largest, largest, arb_radref(s->balls + i));
    }
    /* |s| <= ||c|| */
    mag_sqrt(s->norm, s->norm);
    /* |s'| <= (pi/2) ||delta c|| */
    mag_sqrt(s->slope, s->slope);
    mag_const_pi(size);
    mag_mul(s->slope, s->slope, size);
    mag_mul_2exp_si(s->slope, s->slope, -1);
    /* |series of the radii| <= min(||radii||, lebesgue * largest radius) */
    mag_sqrt(s->sample_error, s->sample_error);
    mag_mul(largest, largest, s->lebesgue);
    mag_min(s->sample_error, s->sample_error, largest);
    arb_clear(difference);
    mag_clear(size);
    mag_clear(largest);
}

ds_series *ds_series_new(arb_srcptr samples, slong M, slong N, slong accuracy, size_t memory) {
    ds_series *s = flint_malloc(sizeof *s);
    slong len = M + N + 1;
    s->balls = _arb_vec_init(len);
    _arb_vec_set(s->balls, samples, len);
    ds_samples_init(&s->samples, samples, M, N, accuracy);
    s->cache = ds_cache_new(&s->samples, memory);
    mag_init(s->lebesgue);
    mag_init(s->norm);
    mag_init(s->slope);
    mag_init(s->sample_error);
    lebesgue_constant(s->lebesgue, len);
    bound_norms(s);
    return s;
}

void ds_series_free(ds_series *s) {
    if (!s)
        return;
    _arb_vec_clear(s->balls, s->samples.len);
    ds_cache_free(s->cache);
    ds_samples_clear(&s->samples);
    mag_clear(s->lebesgue);
    mag_clear(s->norm);
    mag_clear(s->slope);
    mag_clear(s->sample_error);
    flint_free(s);
}

arb_srcptr ds_series_samples(const ds_series *s) {
    return s->balls;
}

/* Encloses S(y), for any y but NaN. */
static void eval_point(arb_t res, const ds_series *s, const arf_t y) {
    const ds_cell *cell = ds_cache_find(s->cache, y);
    if (cell)
        ds_cell_eval(res, cell, y);
    else
        ds_samples_sum(res, &s->samples, y);
}

/* Turns an enclosure of S into one of s. */
static void leave_units(arb_t res, const ds_series *s) {
    /* Each midpoint moved by less than a unit. */
    arb_add_error_mag(res, s->lebesgue);
    arb_mul_2exp_fmpz(res, res, s->samples.exponent);
    arb_add_error_mag(res, s->sample_error);
}

/* Bounds |s| over the ball y. */
static void bound_size(mag_t res, const ds_series *s, const arb_t y) {
    if (arf_cmpabs_ui(arb_midref(y), (ulong)s->samples.len) < 0) {
        mag_set(res, s->norm);
        return;
    }
    arb_t far;
    arb_init(far);
    arb_get_mag_lower(res, y);
    ds_samples_far_bound(arb_radref(far), &s->samples, res);
    leave_units(far, s);
    mag_min(res, arb_radref(far), s->norm);
    arb_clear(far);
}

static void eval_ball(arb_t res, const ds_series *s, const arb_t y) {
    if (arf_is_nan(arb_midref(y))) {
        arb_indeterminate(res);
        return;
    }
    mag_t spread;
    mag_t size;
    mag_init(spread);
    mag_init(size);
    mag_mul(spread, arb_radref(y), s->slope);
    bound_size(size, s, y);
    eval_point(res, s, arb_midref(y));
    leave_units(res, s);
    arb_add_error_mag(res, spread);
    if (mag_cmp(arb_radref(res), size) > 0) {
        arf_zero(arb_midref(res));
        mag_swap(arb_radref(res), size);
    }
    mag_clear(spread);
    mag_clear(size);
}

void ds_series_eval(arb_t res, const ds_series *s, const arb_t y) {
    ds_cache_visit(s->cache, y, 1);
    eval_ball(res, s, y);
}

typedef struct {
    arb_ptr res;
    const ds_series *series;
    arb_srcptr y;
} batch;

static void eval_some(slong begin, slong end, void *context) {
    const batch *b = context;
    for (slong i = begin; i < end; i++)
        eval_ball(b->res + i, b->series, b->y + i);
}

void ds_series_eval_vec(arb_ptr res, const ds_series *s, arb_srcptr y, slong len) {
    batch b = {res, s, y};
    ds_cache_visit(s->cache, y, len);
    /* A short batch may be a few slow direct sums, which are worth sharing out one by one. */
    ds_parallel(eval_some, &b, len, FLINT_MIN(1 + len / 64, POINTS_PER_TASK));
}

void ds_series_range(arb_t res, const ds_series *s, const arf_t lower, const arf_t upper) {
    if (arf_is_nan(lower) || arf_is_nan(upper) || arf_cmp(lower, upper) > 0) {
        arb_indeterminate(res);
        return;
    }
    arb_t ends;
    arb_t other;
    arb_init(ends);
    arb_init(other);
    eval_point(ends, s, lower);
    eval_point(other, s, upper);
    arb_union(ends, ends, other, s->samples.bits + 8);
    ds_range_enclose(res, ds_cache_range(s->cache), &s->samples, lower, upper, ends);
    leave_units(res, s);
    arb_clear(ends);
    arb_clear(other);
}

void ds_series_prepare(const ds_series *s, slong first, slong last) {
    ds_cache_prepare(s->cache, first, last);
}

size_t ds_series_memory(const ds_series *s) {
    return ds_cache_bytes(s->cache);
}

/* A little more than bound, to cover the upward rounding of the radii it is added to. */
static void with_slack(mag_t res, const mag_t bound) {
    mag_mul_2exp_si(res, bound, -20);
    mag_add(res, res, bound);
}

void ds_series_norm(mag_t res, const ds_series *s) {
    mag_set(res, s->norm);
}

void ds_series_slope(mag_t res, const ds_series *s) {
    with_slack(res, s->slope);
}

void ds_series_sample_error(mag_t res, const ds_series *s) {
    with_slack(res, s->sample_error);
}
