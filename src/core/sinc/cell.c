#include "core/sinc/cell.h"

#include <flint/fmpz_vec.h>

#include "core/sinc/horner.h"

struct ds_cell {
    slong m;
    mag_t error; /* the remainder, and all that the coefficients lost */
    ds_horner polynomial;
};

/* |Taylor remainder| <= norm (pi/2)^terms / terms! */
static void remainder_bound(mag_t res, const ds_samples *c, slong terms) {
    mag_t factor;
    mag_init(factor);
    mag_const_pi(factor);
    mag_mul_2exp_si(factor, factor, -1);
    mag_pow_ui(res, factor, (ulong)terms);
    mag_rfac_ui(factor, (ulong)terms);
    mag_mul(res, res, factor);
    mag_mul(res, res, c->norm);
    mag_clear(factor);
}

slong ds_cell_terms(const ds_samples *c) {
    mag_t remainder;
    mag_init(remainder);
    slong terms = 0;
    do
        remainder_bound(remainder, c, ++terms);
    while (mag_cmp_2exp_si(remainder, c->guard - 2) > 0);
    mag_clear(remainder);
    return terms;
}

size_t ds_cell_most_bytes(const ds_samples *c, slong terms) {
    /* sum |coefficients| <= e^(pi/2) sqrt(len) 2^bits + their errors < 2^(bits + guard) */
    return sizeof(ds_cell) + ds_horner_most_bytes(terms, c->bits + c->guard);
}

/* sums[start + 2i] += value / step^i, truncated, for i = 0, 1, ...
   Truncating quotient after quotient is the same as truncating once. Destroys value. */
static void add_quotients(fmpz *sums, slong start, slong terms, fmpz_t value, const fmpz_t step) {
    for (slong j = start; j < terms && !fmpz_is_zero(value); j += 2) {
        fmpz_add(sums + j, sums + j, value);
        fmpz_tdiv_q(value, value, step);
    }
}

/* The series of S(m + u/2) / sinc(pi u/2). For j >= 1 its coefficient is the sum over d >= 1 of
   (-1)^d ((-1)^(j - 1) C_(m - d) - C_(m + d)) / (2d)^j. */
static void fraction_series(arb_ptr res, const ds_samples *c, slong m, slong terms) {
    fmpz *sums = _fmpz_vec_init(terms);
    fmpz_t odd;
    fmpz_t even;
    fmpz_t step;
    fmpz_init(odd);
    fmpz_init(even);
    fmpz_init(step);
    for (slong d = 1; d <= FLINT_MAX(m + c->M, c->N - m); d++) {
        ulong twice = 2 * (ulong)d;
        fmpz_set_ui(step, twice);
        fmpz_mul_ui(step, step, twice);
        fmpz_sub(odd, ds_samples_at(c, m - d), ds_samples_at(c, m + d));
        fmpz_add(even, ds_samples_at(c, m - d), ds_samples_at(c, m + d));
        if (d % 2)
            fmpz_neg(odd, odd);
        else
            fmpz_neg(even, even);
        fmpz_tdiv_q_ui(odd, odd, twice);
        fmpz_tdiv_q(even, even, step);
        add_quotients(sums, 1, terms, odd, step);
        add_quotients(sums, 2, terms, even, step);
    }
    arb_set_fmpz(res, ds_samples_at(c, m));
    for (slong j = 1; j < terms; j++) {
        /* At most len distances meet a sample, and each loses less than a unit. */
        arb_set_fmpz(res + j, sums + j);
        mag_set_ui(arb_radref(res + j), (ulong)c->len);
    }
    _fmpz_vec_clear(sums, terms);
    fmpz_clear(odd);
    fmpz_clear(even);
    fmpz_clear(step);
}

/* res[i] = (-1)^i (pi/2)^(2i) / (2i + 1)!, the coefficient of u^(2i) in sinc(pi u/2). */
static void sinc_series(arb_ptr res, slong len, slong prec) {
    arb_t ratio;
    arb_init(ratio);
    arb_const_pi(ratio, prec);
    arb_sqr(ratio, ratio, prec);
    arb_mul_2exp_si(ratio, ratio, -2);
    arb_one(res);
    for (slong i = 1; i < len; i++) {
        arb_mul(res + i, res + i - 1, ratio, prec);
        arb_div_si(res + i, res + i, -2 * i, prec);
        arb_div_si(res + i, res + i, 2 * i + 1, prec);
    }
    arb_clear(ratio);
}

/* The Taylor coefficients of S(m + u/2) as integers; adds their errors to `error`. */
static void taylor_series(fmpz *res, mag_t error, const ds_samples *c, slong m, slong terms) {
    slong prec = c->bits + 8;
    slong half = (terms + 1) / 2;
    arb_ptr fractions = _arb_vec_init(terms);
    arb_ptr sinc = _arb_vec_init(half);
    arb_t coefficient;
    arb_init(coefficient);
    fraction_series(fractions, c, m, terms);
    sinc_series(sinc, half, prec);
    for (slong j = 0; j < terms; j++) {
        arb_dot(coefficient, NULL, 0, sinc, 1, fractions + j, -2, j / 2 + 1, prec);
        arf_get_fmpz(res + j, arb_midref(coefficient), ARF_RND_DOWN);
        mag_add(error, error, arb_radref(coefficient));
        mag_add_ui(error, error, 1);
    }
    _arb_vec_clear(fractions, terms);
    _arb_vec_clear(sinc, half);
    arb_clear(coefficient);
}

/* The length without the trailing coefficients that hardly count; adds their sum to `error`. */
static slong shorten(mag_t error, const fmpz *coefficients, slong terms, slong guard) {
    mag_t dropped;
    mag_t more;
    mag_init(dropped);
    mag_init(more);
    for (; terms > 1; terms--) {
        mag_set_fmpz(more, coefficients + terms - 1);
        mag_add(more, more, dropped);
        if (mag_cmp_2exp_si(more, guard - 2) > 0)
            break;
        mag_swap(dropped, more);
    }
    mag_add(error, error, dropped);
    mag_clear(dropped);
    mag_clear(more);
    return terms;
}

ds_cell *ds_cell_new(const ds_samples *c, slong m, slong terms) {
    ds_cell *cell = flint_malloc(sizeof *cell);
    fmpz *coefficients = _fmpz_vec_init(terms);
    cell->m = m;
    mag_init(cell->error);
    remainder_bound(cell->error, c, terms);
    taylor_series(coefficients, cell->error, c, m, terms);
    slong kept = shorten(cell->error, coefficients, terms, c->guard);
    ds_horner_init(&cell->polynomial, coefficients, kept);
    _fmpz_vec_clear(coefficients, terms);
    return cell;
}

void ds_cell_free(ds_cell *cell) {
    if (!cell)
        return;
    ds_horner_clear(&cell->polynomial);
    mag_clear(cell->error);
    flint_free(cell);
}

size_t ds_cell_bytes(const ds_cell *cell) {
    return sizeof *cell + ds_horner_bytes(&cell->polynomial);
}

void ds_cell_eval(arb_t res, const ds_cell *cell, const arf_t y) {
    arf_t u;
    arf_init(u);
    arf_sub_si(u, y, cell->m, ARF_PREC_EXACT, ARF_RND_DOWN);
    arf_mul_2exp_si(u, u, 1);
    ds_horner_eval(res, &cell->polynomial, u);
    arb_add_error_mag(res, cell->error);
    arf_clear(u);
}
