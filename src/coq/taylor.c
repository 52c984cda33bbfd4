#include "coq/taylor.h"

#include <math.h>

#include DESINC_ARB_HEADER(arb_poly.h)

#include "coq/samples.h"
#include "core/base/meter.h"

enum { MAX_DEPTH = 40, SPARE_BITS = 7, FLOAT_RANGE = 900 };

/* The function lies within `error` of the polynomial in x - centre. */
typedef struct {
    arb_poly_t p;
    mag_t error;
} model;

typedef struct {
    arb_t centre;
    mag_t radius;
    slong length, prec;
    double work;
} cell;

static void model_init(model *m) {
    arb_poly_init(m->p);
    mag_init(m->error);
}

static void model_clear(model *m) {
    arb_poly_clear(m->p);
    mag_clear(m->error);
}

/* A bound on the terms of p from this one on. */
static void tail_bound(mag_t res, const arb_poly_t p, slong first, const cell *k) {
    mag_t size;
    mag_init(size);
    mag_zero(res);
    for (slong i = p->length - 1; i >= 0; i--) {
        mag_mul(res, res, k->radius);
        arb_get_mag(size, p->coeffs + i);
        if (i >= first)
            mag_add(res, res, size);
    }
    mag_clear(size);
}

static void range_of(arb_t res, const model *m, const cell *k) {
    mag_t spread;
    mag_init(spread);
    tail_bound(spread, m->p, 1, k);
    mag_add(spread, spread, m->error);
    arb_poly_get_coeff_arb(res, m->p, 0);
    arb_add_error_mag(res, spread);
    mag_clear(spread);
}

static void multiply(model *res, const model *b, cell *k) {
    mag_t size[2];
    mag_init(size[0]);
    mag_init(size[1]);
    tail_bound(size[0], res->p, 0, k);
    tail_bound(size[1], b->p, 0, k);
    mag_add(size[1], size[1], b->error);
    mag_mul(res->error, res->error, size[1]);
    mag_addmul(res->error, size[0], b->error);
    double products = (double)(res->p->length * b->p->length);
    k->work += 2 * products + 6 * (double)k->length;
    ds_pay(8 + products / 2, k->prec);
    arb_poly_mul(res->p, res->p, b->p, k->prec - SPARE_BITS);
    tail_bound(size[0], res->p, k->length, k);
    mag_add(res->error, res->error, size[0]);
    arb_poly_truncate(res->p, k->length);
    mag_clear(size[0]);
    mag_clear(size[1]);
}

/* The series at x of x's operation; that of a quotient is 1/x. */
static void series(arb_poly_t res, ds_coq_term x, const arb_t at, slong length, slong prec) {
    static void (*const rows[DS_COQ_OPS])(arb_poly_t, const arb_poly_t, slong, slong) = {
        [DS_COQ_DIV] = arb_poly_inv_series,  [DS_COQ_SQRT] = arb_poly_sqrt_series,
        [DS_COQ_EXP] = arb_poly_exp_series,  [DS_COQ_LN] = arb_poly_log_series,
        [DS_COQ_SIN] = arb_poly_sin_series,  [DS_COQ_COS] = arb_poly_cos_series,
        [DS_COQ_ATAN] = arb_poly_atan_series};
    arb_poly_t line;
    arb_poly_init(line);
    arb_poly_set_coeff_si(line, 1, 1);
    arb_poly_set_coeff_arb(line, 0, at);
    ds_pay(20 + 4 * (double)length, prec);
    if (x->op == DS_COQ_POW)
        arb_poly_pow_ui_trunc_binexp(res, line, (ulong)x->n, length, prec);
    else
        rows[x->op](res, line, length, prec);
    arb_poly_clear(line);
}

/* Coq's elementary functions lose bits, and more of them on a large argument. */
static void blur(arb_poly_t p, ds_coq_term x, const arb_t at, slong prec) {
    int is_wave = x->op == DS_COQ_SIN || x->op == DS_COQ_COS;
    mag_t loss, error;
    mag_init(loss);
    mag_init(error);
    if (is_wave || x->op == DS_COQ_EXP)
        arb_get_mag(loss, at);
    mag_add_ui(loss, loss, 1);
    mag_pow_ui(loss, loss, is_wave ? 2 : 1);
    mag_mul_2exp_si(loss, loss, DS_COQ_LOST_BITS - prec);
    for (slong i = 0; i < p->length; i++) {
        arb_get_mag(error, p->coeffs + i);
        mag_add_ui(error, error, is_wave || (i == 0 && x->op != DS_COQ_EXP));
        mag_mul(error, error, loss);
        arb_add_error_mag(p->coeffs + i, error);
    }
    mag_clear(loss);
    mag_clear(error);
}

/* Lagrange's remainder, for an argument in this range about its constant term. */
static void add_remainder(mag_t res, ds_coq_term x, const arb_t range, const cell *k) {
    arb_poly_t p;
    arb_t top;
    mag_t size, reach;
    arb_poly_init(p);
    arb_init(top);
    mag_init(size);
    mag_init(reach);
    series(p, x, range, k->length + 1, k->prec);
    arb_poly_get_coeff_arb(top, p, k->length);
    arb_get_mag(size, top);
    mag_pow_ui(reach, arb_radref(range), (ulong)k->length);
    mag_addmul(res, size, reach);
    if (!arb_is_finite(top))
        mag_inf(res);
    arb_poly_clear(p);
    arb_clear(top);
    mag_clear(size);
    mag_clear(reach);
}

/* res = g(a), by Horner's rule on the series g of x's operation. This spoils a. */
static void compose(model *res, ds_coq_term x, model *a, cell *k) {
    int is_call = x->op >= DS_COQ_EXP;
    arb_poly_t g;
    arb_t range, at;
    arb_poly_init(g);
    arb_init(range);
    arb_init(at);
    range_of(range, a, k);
    arb_poly_get_coeff_arb(at, a->p, 0);
    series(g, x, at, a->p->length > 1 || !mag_is_zero(a->error) ? k->length : 1,
           k->prec - SPARE_BITS);
    if (is_call)
        blur(g, x, at, k->prec);
    k->work += is_call ? 6 * DS_COQ_CALL_WORK : 10 * (double)k->length;
    arb_poly_set_coeff_si(a->p, 0, 0);
    for (slong i = g->length - 1; i >= 0; i--) {
        multiply(res, a, k);
        arb_poly_set_coeff_arb(res->p, 0, g->coeffs + i);
    }
    add_remainder(res->error, x, range, k);
    arb_poly_clear(g);
    arb_clear(range);
    arb_clear(at);
}

/* Coq has no model of |a| where a may be 0. */
static void absolute(model *res, model *a, const cell *k) {
    arb_t range;
    arb_init(range);
    range_of(range, a, k);
    mag_inf(res->error);
    if (arb_is_nonzero(range)) {
        (arb_is_positive(range) ? arb_poly_set : arb_poly_neg)(res->p, a->p);
        mag_set(res->error, a->error);
    }
    arb_clear(range);
}

static void leaf(model *res, ds_coq_term x, const cell *k) {
    arb_t value;
    arb_init(value);
    if (x->op == DS_COQ_NUMBER)
        arb_set_round_fmpz(value, fmpq_numref(x->rational), k->prec - SPARE_BITS);
    else if (x->op == DS_COQ_PI)
        arb_const_pi(value, k->prec - SPARE_BITS);
    else
        arb_set_round(value, k->centre, k->prec - SPARE_BITS);
    arb_poly_set_coeff_arb(res->p, 0, value);
    if (x->op == DS_COQ_VARIABLE && k->length > 1)
        arb_poly_set_coeff_si(res->p, 1, 1);
    arb_clear(value);
}

/* Hardware floats overflow and underflow. */
static int is_in_range(model *m, const cell *k) {
    int ok = mag_is_finite(m->error), is_float = k->prec == DS_COQ_FLOAT_BITS;
    for (slong i = 0; i < m->p->length; i++) {
        arb_ptr c = m->p->coeffs + i;
        ok = ok && arb_is_finite(c) &&
             arf_cmpabs_2exp_si(arb_midref(c), is_float ? FLOAT_RANGE : 1 << 20) < 0;
        if (is_float && !arb_is_zero(c))
            arb_add_error_2exp_si(c, -FLOAT_RANGE);
    }
    return ok;
}

/* res is fresh from model_init. Returns 0 if Coq may find no model. */
static int expand(model *res, ds_coq_term x, cell *k) {
    model a, b;
    model_init(&a);
    model_init(&b);
    int is_binary = x->kid[1] != NULL, ok = x->op <= DS_COQ_ABS && !ds_is_stopped();
    ok = ok && (!x->kid[0] || expand(is_binary ? res : &a, x->kid[0], k)) &&
         (!is_binary || expand(&a, x->kid[1], k));
    if (ok && !x->kid[0]) {
        leaf(res, x, k);
    } else if (ok && (x->op == DS_COQ_ADD || x->op == DS_COQ_SUB || x->op == DS_COQ_NEG)) {
        (x->op == DS_COQ_ADD ? arb_poly_add : arb_poly_sub)(res->p, res->p, a.p,
                                                            k->prec - SPARE_BITS);
        mag_add(res->error, res->error, a.error);
        k->work += (double)k->length;
    } else if (ok && x->op == DS_COQ_ABS) {
        absolute(res, &a, k);
    } else if (ok) {
        if (x->op != DS_COQ_MUL)
            compose(is_binary ? &b : res, x, &a, k);
        if (is_binary)
            multiply(res, x->op == DS_COQ_MUL ? &a : &b, k);
    }
    model_clear(&a);
    model_clear(&b);
    return ok && is_in_range(res, k);
}

typedef struct {
    ds_coq_term f;
    int degree, room; /* the enclosure must be positive even if 2^room times as wide */
    slong prec;
    double most;
    ds_coq_forecast res;
} bisection;

static int sign_on(bisection *b, double low, double high) {
    cell k = {.length = b->degree + 1, .prec = b->prec};
    model m;
    arb_t range;
    model_init(&m);
    arb_init(range);
    arb_init(k.centre);
    mag_init(k.radius);
    arb_set_d(k.centre, (low + high) / 2);
    mag_set_d(k.radius, (high - low) * 0.51);
    int ok = expand(&m, b->f, &k);
    range_of(range, &m, &k);
    mag_mul_2exp_si(arb_radref(range), arb_radref(range), b->room);
    int sign = ok ? arb_is_positive(range) - arb_is_nonpositive(range) : 0;
    b->res.work +=
        k.work *
        (b->prec > DS_COQ_FLOAT_BITS ? DS_COQ_LONG_FLOAT_WORK * (1 + (double)b->prec / 200) : 1);
    model_clear(&m);
    arb_clear(range);
    arb_clear(k.centre);
    mag_clear(k.radius);
    return sign;
}

static int covers(bisection *b, double low, double high, int depth) {
    b->res.depth = FLINT_MAX(b->res.depth, depth);
    int sign = sign_on(b, low, high);
    if (b->res.work > b->most || ds_coq_is_spent(b->f->coq))
        return 0;
    double middle = (low + high) / 2;
    if (sign || depth == MAX_DEPTH || !(high - low > fabs(middle) * 0x1p-40))
        return sign > 0;
    return covers(b, low, middle, depth + 1) && covers(b, middle, high, depth + 1);
}

/* Coq finds the ends with errors of their own. */
static double outer_end(ds_coq_region r, ds_coq_term f, int side, slong prec) {
    int v = ds_coq_sole(f->variables);
    if (v < 0)
        return 0;
    ds_coq_term end = r->shape.end[v][side].x;
    cell k = {.length = 1, .prec = prec};
    model m;
    arb_t range;
    model_init(&m);
    arb_init(range);
    mag_init(k.radius);
    int ok = expand(&m, end, &k);
    range_of(range, &m, &k);
    double x = ds_coq_approx(end), error = mag_get_d(arb_radref(range)) + fabs(x) * 0x1p-51;
    model_clear(&m);
    arb_clear(range);
    return ok ? x + (side ? error : -error) : NAN;
}

ds_coq_forecast ds_coq_forecast_taylor(ds_coq_region r, ds_coq_term f, int degree, double most,
                                       slong prec) {
    bisection b = {f, degree, 0, prec, most, {0, 0, 0}};
    double low = outer_end(r, f, 0, prec), high = outer_end(r, f, 1, prec);
    b.res.succeeds = isfinite(high - low) && covers(&b, low, high, 0);
    return b.res;
}

int ds_coq_is_resolved(ds_coq_region r, ds_coq_term f, slong prec) {
    bisection b = {f, 0, 2, prec, INFINITY, {0, 0, 0}};
    double marks[DS_COQ_MAX_MARKS + 2] = {outer_end(r, f, 0, prec), outer_end(r, f, 1, prec)};
    int v = ds_coq_sole(f->variables), count = v < 0 ? 1 : 2 + ds_coq_marks(marks + 2, r, v),
        ok = 1;
    for (int i = 0; ok && i < count; i++)
        ok = isfinite(marks[i]) && sign_on(&b, marks[i], marks[i]) > 0;
    return ok;
}
