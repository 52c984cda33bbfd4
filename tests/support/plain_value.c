#include "support/plain_value.h"

#include <string.h>

#include "desinc.h"

#include DESINC_ARB_HEADER(acb_hypgeom.h)
#include DESINC_ARB_HEADER(acb_poly.h)

enum { PREC = PLAIN_BITS, MAX_SIZE = 5000, MAX_BITS = 1000, MAX_SPECIAL_BITS = 12 };

/* The first `len` terms of the series in t of a node's arguments, and their values. */
typedef struct {
    acb_poly_struct series[2];
    acb_struct value[2];
    slong len;
    int real;
} operands;

static plain_outcome expand(acb_poly_t res, ds_expr x, const arb_t t, slong len);

static plain_outcome constant(acb_poly_t res, slong n) {
    acb_poly_set_si(res, n);
    return PLAIN_VALUE;
}

static plain_outcome copy(acb_poly_t res, const acb_poly_t x, int sign) {
    (sign < 0 ? acb_poly_neg : acb_poly_set)(res, x);
    return PLAIN_VALUE;
}

static plain_outcome leaf(acb_poly_t res, ds_expr x, const arb_t t) {
    if (x->op == DS_NAMED ? x->n != DS_PI : x->op == DS_VAR && x->n != 0)
        return PLAIN_UNKNOWN;
    acb_t z;
    acb_init(z);
    if (x->op == DS_RATIONAL)
        acb_set_fmpq(z, &x->rational, PREC);
    else if (x->op == DS_NAMED)
        acb_const_pi(z, PREC);
    else if (x->op == DS_IMAGINARY)
        acb_onei(z);
    else
        acb_set_arb(z, t);
    acb_poly_set_acb(res, z);
    acb_poly_set_coeff_si(res, 1, x->op == DS_VAR);
    acb_clear(z);
    return PLAIN_VALUE;
}

static plain_outcome reciprocal(acb_poly_t res, const operands *o, int i) {
    if (acb_contains_zero(o->value + i))
        return acb_is_zero(o->value + i) ? PLAIN_UNDEFINED : PLAIN_UNKNOWN;
    acb_poly_inv_series(res, o->series + i, o->len, PREC);
    return PLAIN_VALUE;
}

static plain_outcome whole_power(acb_poly_t res, const operands *o, slong n) {
    plain_outcome outcome = n < 0 ? reciprocal(res, o, 0) : copy(res, o->series, 1);
    acb_poly_pow_ui_trunc_binexp(res, res, (ulong)FLINT_ABS(n), o->len, PREC);
    return outcome;
}

static plain_outcome logarithm(acb_poly_t res, const operands *o) {
    if (acb_is_zero(o->value) || (o->real && arb_is_negative(acb_realref(o->value))))
        return PLAIN_UNDEFINED;
    int on_cut =
        arb_contains_zero(acb_imagref(o->value)) && !arb_is_positive(acb_realref(o->value));
    if (acb_contains_zero(o->value) || (on_cut && o->len > 1))
        return PLAIN_UNKNOWN;
    acb_poly_log_series(res, o->series, o->len, PREC);
    return PLAIN_VALUE;
}

static plain_outcome power(acb_poly_t res, const operands *o) {
    const arb_struct *base = acb_realref(o->value), *exponent = acb_realref(o->value + 1);
    if (o->len == 1 && acb_is_int(o->value + 1) && arf_cmpabs_2exp_si(arb_midref(exponent), 20) < 0)
        return whole_power(res, o, arf_get_si(arb_midref(exponent), ARF_RND_DOWN));
    if (acb_is_zero(o->value) && arb_is_positive(exponent))
        return o->len == 1 ? constant(res, 0) : PLAIN_UNKNOWN;
    if (acb_is_zero(o->value) && !arb_is_negative(exponent))
        return PLAIN_UNKNOWN;
    if (o->real && arb_is_negative(base) && arb_contains_int(exponent))
        return PLAIN_UNKNOWN;
    plain_outcome outcome = logarithm(res, o);
    acb_poly_mullow(res, res, o->series + 1, o->len, PREC);
    acb_poly_exp_series(res, res, o->len, PREC);
    return outcome;
}

/* sign floor(sign x), which is the floor or the ceiling. */
static plain_outcome step(acb_poly_t res, const operands *o, int sign) {
    if (arb_contains_int(acb_realref(o->value)) && (o->len > 1 || !acb_is_exact(o->value)))
        return PLAIN_UNKNOWN;
    acb_t whole;
    acb_init(whole);
    (sign > 0 ? arb_floor : arb_ceil)(acb_realref(whole), acb_realref(o->value), PREC);
    acb_poly_set_acb(res, whole);
    acb_clear(whole);
    return PLAIN_VALUE;
}

static plain_outcome bessel(acb_poly_t res, const operands *o) {
    if (o->len > 1 || !arb_is_positive(acb_realref(o->value)))
        return PLAIN_UNKNOWN;
    acb_t z;
    acb_init(z);
    acb_hypgeom_bessel_j(z, o->value + 1, o->value, PREC);
    acb_poly_set_acb(res, z);
    acb_clear(z);
    return PLAIN_VALUE;
}

static plain_outcome call(acb_poly_t res, const char *name, const operands *o) {
    static const struct {
        const char *name;
        void (*series)(acb_poly_t, const acb_poly_t, slong, slong);
        slong most_bits;
    } table[] = {{"exp", acb_poly_exp_series, MAX_BITS},
                 {"sin", acb_poly_sin_series, MAX_BITS},
                 {"cos", acb_poly_cos_series, MAX_BITS},
                 {"tan", acb_poly_tan_series, MAX_BITS},
                 {"atan", acb_poly_atan_series, MAX_BITS},
                 {"sinh", acb_poly_sinh_series, MAX_BITS},
                 {"cosh", acb_poly_cosh_series, MAX_BITS},
                 {"erf", acb_hypgeom_erf_series, MAX_SPECIAL_BITS},
                 {"gamma", acb_poly_gamma_series, MAX_SPECIAL_BITS}};
    const arb_struct *x = acb_realref(o->value);
    if (strcmp(name, "log") == 0)
        return logarithm(res, o);
    if (strcmp(name, "ceil") == 0)
        return step(res, o, -1);
    if (strcmp(name, "besselj") == 0)
        return bessel(res, o);
    if (strcmp(name, "gamma") == 0 && acb_is_int(o->value) && !arb_is_positive(x))
        return PLAIN_UNDEFINED;
    for (size_t i = 0; i < sizeof table / sizeof *table; i++)
        if (strcmp(name, table[i].name) == 0 &&
            arf_cmpabs_2exp_si(arb_midref(x), table[i].most_bits) < 0) {
            table[i].series(res, o->series, o->len, PREC);
            return PLAIN_VALUE;
        }
    return PLAIN_UNKNOWN;
}

static plain_outcome selection(acb_poly_t res, ds_expr x, const operands *o, const arb_t t) {
    arb_t gap;
    arb_init(gap);
    arb_sub(gap, acb_realref(o->value), acb_realref(o->value + 1), PREC);
    int sign = arb_is_positive(gap) - arb_is_negative(gap), nil = arb_is_zero(gap);
    arb_clear(gap);
    if (ds_is_extremum(x) && x->kid[1] == x->kid[2])
        return copy(res, o->series, 1);
    if (!sign && (!nil || o->len > 1))
        return PLAIN_UNKNOWN;
    switch (x->n) {
    case DS_ABS:
        return copy(res, o->series, sign);
    case DS_MIN:
    case DS_MAX:
        return copy(res, o->series + ((sign > 0) == (x->n == DS_MIN)), 1);
    case DS_SIGN:
        return constant(res, sign);
    case DS_LESS:
    case DS_AT_MOST:
        return constant(res, sign < 0 || (nil && x->n == DS_AT_MOST));
    case DS_GREATER:
    case DS_AT_LEAST:
        return constant(res, sign > 0 || (nil && x->n == DS_AT_LEAST));
    default: {
        ds_expr branch = x->kid[nil ? 3 : 1 + (sign > 0)];
        return branch ? expand(res, branch, t, o->len) : PLAIN_UNDEFINED;
    }
    }
}

static plain_outcome modulus(acb_poly_t res, const operands *o) {
    if (acb_contains_zero(o->value))
        return acb_is_zero(o->value) && o->len == 1 ? constant(res, 0) : PLAIN_UNKNOWN;
    acb_poly_set(res, o->series);
    for (slong k = 0; k < res->length; k++)
        acb_conj(res->coeffs + k, res->coeffs + k);
    acb_poly_mullow(res, res, o->series, o->len, PREC);
    for (slong k = 0; k < res->length; k++)
        arb_zero(acb_imagref(res->coeffs + k));
    acb_poly_sqrt_series(res, res, o->len, PREC);
    return PLAIN_VALUE;
}

static plain_outcome operate(acb_poly_t res, ds_expr x, const operands *o, const arb_t t) {
    plain_outcome outcome = PLAIN_VALUE;
    switch (x->op) {
    case DS_ADD:
    case DS_SUB:
        if (x->op == DS_SUB && x->kid[0] == x->kid[1])
            return constant(res, 0);
        (x->op == DS_ADD ? acb_poly_add : acb_poly_sub)(res, o->series, o->series + 1, PREC);
        return outcome;
    case DS_MUL:
    case DS_DIV:
        outcome = x->op == DS_DIV ? reciprocal(res, o, 1) : copy(res, o->series + 1, 1);
        acb_poly_mullow(res, res, o->series, o->len, PREC);
        return outcome;
    case DS_NEG:
        return copy(res, o->series, -1);
    case DS_POWI:
        return whole_power(res, o, x->n);
    case DS_POW:
    case DS_POWER:
        return power(res, o);
    case DS_CALL:
        return call(res, x->func->name, o);
    case DS_FLOOR:
        outcome = step(res, o, 1);
        if (x->n)
            acb_poly_sub(res, o->series, res, PREC);
        return outcome;
    case DS_SELECT:
        return selection(res, x, o, t);
    case DS_MODULUS:
        return modulus(res, o);
    case DS_DIFF:
        acb_poly_set(res, o->series);
        for (slong k = 0; k < x->n; k++)
            acb_poly_derivative(res, res, PREC);
        return outcome;
    default:
        return PLAIN_UNKNOWN;
    }
}

static plain_outcome expand(acb_poly_t res, ds_expr x, const arb_t t, slong len) {
    if (x->op <= DS_VAR || x->op == DS_IMAGINARY)
        return leaf(res, x, t);
    /* A constant at a break, such as floor(1), is still analytic. */
    operands o = {.len = x->constant ? 1 : len, .real = !x->imaginary};
    const ds_expr *kids = x->kid + ds_is_extremum(x);
    plain_outcome outcome = x->size > MAX_SIZE ? PLAIN_UNKNOWN : PLAIN_VALUE;
    for (int i = 0; i < 2; i++) {
        acb_poly_init(o.series + i);
        acb_init(o.value + i);
        if (kids[i] && x->size <= MAX_SIZE && (i == 0 || x->op != DS_SELECT || ds_is_extremum(x))) {
            plain_outcome kid =
                expand(o.series + i, kids[i], t, o.len + (x->op == DS_DIFF ? x->n : 0));
            outcome = FLINT_MAX(outcome, kid);
            acb_poly_get_coeff_acb(o.value + i, o.series + i, 0);
        }
    }
    if (outcome == PLAIN_VALUE)
        outcome = operate(res, x, &o, t);
    acb_poly_truncate(res, o.len);
    for (slong k = 0; outcome == PLAIN_VALUE && k < res->length; k++)
        outcome = acb_is_finite(res->coeffs + k) ? outcome : PLAIN_UNKNOWN;
    for (int i = 0; i < 2; i++) {
        acb_poly_clear(o.series + i);
        acb_clear(o.value + i);
    }
    return outcome;
}

plain_outcome plain_derivative(acb_t res, ds_expr x, slong n, const arb_t t) {
    acb_poly_t series;
    acb_poly_init(series);
    plain_outcome outcome = expand(series, x, t, n + 1);
    acb_poly_get_coeff_acb(res, series, n);
    for (slong k = 2; k <= n; k++)
        acb_mul_si(res, res, k, PREC);
    if (outcome != PLAIN_VALUE)
        acb_indeterminate(res);
    acb_poly_clear(series);
    return outcome;
}

plain_outcome plain_value(acb_t res, ds_expr x, const arb_t t) {
    return plain_derivative(res, x, 0, t);
}

plain_outcome plain_beside(acb_t res, ds_expr x, const arb_t t, int side, slong bits) {
    arb_t near;
    arb_init(near);
    arb_set_si(near, side);
    arb_mul_2exp_si(near, near, -bits);
    arb_add(near, near, t, PREC);
    plain_outcome outcome = plain_value(res, x, near);
    arb_clear(near);
    return outcome;
}
