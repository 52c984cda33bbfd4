/* Series to test on, and the textbook sum to test against. */
#ifndef TEST_SINC_CASES_H
#define TEST_SINC_CASES_H

#include "core/sinc/series.h"
#include "support/check.h"

#define PLENTY ((size_t)1 << 28)

typedef struct {
    slong M, N, len, accuracy;
    slong prec;      /* far more than the accuracy needs */
    arb_ptr samples; /* exact */
} series_case;

typedef enum { SMOOTH, ROUGH, ALTERNATING, SPIKE, SHAPES } shape;

static inline void random_fraction(arb_t res, uint64_t *seed, slong bits) {
    arb_zero(res);
    for (slong done = 0; done < bits; done += 32) {
        arb_add_ui(res, res, (ulong)(random_bits(seed) >> 32), ARF_PREC_EXACT);
        arb_mul_2exp_si(res, res, -32);
    }
}

/* u e^-u / (1 + u), with u = log(1 + exp(pi sinh x)) and x = 3.3 k / reach. */
static inline void smooth_sample(arb_t res, slong k, slong reach, slong prec) {
    arb_t u;
    arb_init(u);
    arb_set_d(u, 3.3 * (double)k / (double)reach);
    arb_sinh(u, u, prec);
    arb_const_pi(res, prec);
    arb_mul(u, u, res, prec);
    arb_exp(u, u, prec);
    arb_log1p(u, u, prec);
    arb_neg(res, u);
    arb_exp(res, res, prec);
    arb_mul(res, res, u, prec);
    arb_add_ui(u, u, 1, prec);
    arb_div(res, res, u, prec);
    mag_zero(arb_radref(res));
    arb_clear(u);
}

/* The samples are at most 2^scale. */
static inline series_case case_new(shape kind, slong M, slong N, slong accuracy, slong scale,
                                   uint64_t *seed) {
    slong len = M + N + 1;
    series_case c = {M, N, len, accuracy, FLINT_MAX(accuracy + scale, 0) + 300, _arb_vec_init(len)};
    for (slong i = 0; i < len; i++) {
        arb_ptr sample = c.samples + i;
        if (kind == SMOOTH) {
            smooth_sample(sample, i - M, FLINT_MAX(M, N) + 1, c.prec);
        } else if (kind == ROUGH) {
            random_fraction(sample, seed, c.prec);
            if (random_below(seed, 2))
                arb_neg(sample, sample);
        } else if (kind == ALTERNATING) {
            arb_set_si(sample, i % 2 ? -1 : 1);
        } else {
            arb_set_si(sample, i == M);
        }
        arb_mul_2exp_si(sample, sample, scale);
    }
    return c;
}

static inline void case_clear(series_case *c) {
    _arb_vec_clear(c->samples, c->len);
}

static inline ds_series *case_series(const series_case *c, size_t memory) {
    return ds_series_new(c->samples, c->M, c->N, c->accuracy, memory);
}

/* One arb_sinc_pi per node. */
static inline void textbook_sum(arb_t res, const series_case *c, const arb_t y) {
    arb_t sinc;
    arb_init(sinc);
    arb_zero(res);
    for (slong i = 0; i < c->len; i++) {
        arb_sub_si(sinc, y, i - c->M, c->prec);
        arb_sinc_pi(sinc, sinc, c->prec);
        arb_addmul(res, sinc, c->samples + i, c->prec);
    }
    arb_clear(sinc);
}

static inline void assert_holds(const arb_t got, const series_case *c, const arb_t y) {
    arb_t reference;
    arb_init(reference);
    textbook_sum(reference, c, y);
    assert_true(arb_is_finite(got) && arb_is_finite(reference));
    assert_true(arb_contains(got, reference));
    arb_clear(reference);
}

static inline void assert_accurate(const arb_t got, const series_case *c, const arb_t y) {
    assert_holds(got, c, y);
    assert_true(mag_cmp_2exp_si(arb_radref(got), -c->accuracy) <= 0);
}

#endif
