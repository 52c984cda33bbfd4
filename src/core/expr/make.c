#include "core/expr/make.h"

#include "core/base/meter.h"
#include "core/eval/constant.h"
#include "core/functions/elementary.h"

/* Larger rationals stay as formulas, such as 10^1000000. */
enum { MAX_FOLDED_BITS = 1 << 17 };

/* Exact arithmetic on fractions needs greatest common divisors too. */
enum { FOLD_STEPS = 2 };

static int is_rational(ds_expr x) {
    return x->op == DS_RATIONAL;
}

static slong bits_of(ds_expr x) {
    return (slong)(fmpz_bits(&x->rational.num) + fmpz_bits(&x->rational.den));
}

ds_expr ds_fraction(ds_pool *pool, slong numerator, ulong denominator) {
    fmpq_t q;
    fmpq_init(q);
    fmpq_set_si(q, numerator, denominator);
    ds_expr res = ds_rational(pool, q);
    fmpq_clear(q);
    return res;
}

ds_expr ds_integer(ds_pool *pool, slong n) {
    return n >= COEFF_MIN && n <= COEFF_MAX ? ds_rational(pool, &(fmpq){n, 1})
                                            : ds_fraction(pool, n, 1);
}

ds_expr ds_dyadic(ds_pool *pool, const arf_t x) {
    fmpq_t q;
    fmpz_t exponent;
    fmpq_init(q);
    fmpz_init(exponent);
    arf_get_fmpz_2exp(fmpq_numref(q), exponent, x);
    ds_expr mantissa = ds_rational(pool, q);
    fmpz_swap(fmpq_numref(q), exponent);
    ds_expr res = ds_mul(pool, mantissa, ds_pow(pool, ds_integer(pool, 2), ds_rational(pool, q)));
    fmpq_clear(q);
    fmpz_clear(exponent);
    return res;
}

ds_expr ds_pi(ds_pool *pool) {
    return ds_make(pool, (ds_node){.op = DS_NAMED, .n = DS_PI});
}

ds_expr ds_variable(ds_pool *pool, int number) {
    return ds_make(pool, (ds_node){.op = DS_VAR, .n = number});
}

ds_expr ds_var(ds_pool *pool) {
    return ds_variable(pool, 0);
}

static ds_expr binary(ds_pool *pool, ds_op op, void (*fold)(fmpq_t, const fmpq_t, const fmpq_t),
                      ds_expr x, ds_expr y) {
    if (!is_rational(x) || !is_rational(y) || bits_of(x) + bits_of(y) > 4L * MAX_FOLDED_BITS ||
        (op == DS_DIV && ds_equals_si(y, 0)) || !ds_pay(FOLD_STEPS, bits_of(x) + bits_of(y)))
        return ds_make(pool, (ds_node){.op = op, .kid = {x, y}});
    fmpq_t q;
    fmpq_init(q);
    fold(q, &x->rational, &y->rational);
    ds_expr res = ds_rational(pool, q);
    fmpq_clear(q);
    return res;
}

ds_expr ds_add(ds_pool *pool, ds_expr x, ds_expr y) {
    if (ds_equals_si(x, 0))
        return y;
    return ds_equals_si(y, 0) ? x : binary(pool, DS_ADD, fmpq_add, x, y);
}

ds_expr ds_sub(ds_pool *pool, ds_expr x, ds_expr y) {
    /* So that the length of an interval reads well. */
    if (x->constant && y->constant && x != y && !(is_rational(x) && is_rational(y))) {
        if (y->op == DS_NEG || (is_rational(y) && fmpq_sgn(&y->rational) < 0))
            return ds_add(pool, x, ds_neg(pool, y));
        if (ds_equals_si(x, 0))
            return ds_neg(pool, y);
    }
    return ds_equals_si(y, 0) ? x : binary(pool, DS_SUB, fmpq_sub, x, y);
}

ds_expr ds_mul(ds_pool *pool, ds_expr x, ds_expr y) {
    if (ds_equals_si(x, 1))
        return y;
    return ds_equals_si(y, 1) ? x : binary(pool, DS_MUL, fmpq_mul, x, y);
}

ds_expr ds_div(ds_pool *pool, ds_expr x, ds_expr y) {
    return ds_equals_si(y, 1) ? x : binary(pool, DS_DIV, fmpq_div, x, y);
}

ds_expr ds_neg(ds_pool *pool, ds_expr x) {
    if (is_rational(x))
        return ds_sub(pool, ds_integer(pool, 0), x);
    return x->op == DS_NEG ? x->kid[0] : ds_make(pool, (ds_node){.op = DS_NEG, .kid = {x}});
}

ds_expr ds_powi(ds_pool *pool, ds_expr x, slong n) {
    if (n == 1)
        return x;
    if (!is_rational(x) || FLINT_ABS(n) > MAX_FOLDED_BITS / bits_of(x) ||
        (n < 0 && ds_equals_si(x, 0)) || !ds_pay(1, FLINT_ABS(n) * bits_of(x)))
        return ds_make(pool, (ds_node){.op = DS_POWI, .kid = {x}, .n = n});
    fmpq_t q;
    fmpq_init(q);
    fmpq_pow_si(q, &x->rational, n);
    ds_expr res = ds_rational(pool, q);
    fmpq_clear(q);
    return res;
}

static int is_call(ds_expr x, int id) {
    return x->op == DS_CALL && x->func == &ds_elementary[id];
}

/* The nth root of a positive rational, if that is rational; else NULL. */
static ds_expr exact_root(ds_pool *pool, const fmpq_t x, slong n) {
    fmpq_t root, back;
    fmpq_init(root);
    fmpq_init(back);
    fmpz_root(fmpq_numref(root), fmpq_numref(x), n);
    fmpz_root(fmpq_denref(root), fmpq_denref(x), n);
    fmpz_pow_ui(fmpq_numref(back), fmpq_numref(root), (ulong)n);
    fmpz_pow_ui(fmpq_denref(back), fmpq_denref(root), (ulong)n);
    ds_expr res = fmpq_equal(back, x) ? ds_rational(pool, root) : NULL;
    fmpq_clear(root);
    fmpq_clear(back);
    return res;
}

ds_expr ds_pow(ds_pool *pool, ds_expr x, ds_expr y) {
    if (is_call(x, DS_EXP) && ds_equals_si(x->kid[0], 1))
        return ds_exp(pool, y);
    if (ds_is_integer(y) && fmpz_bits(&y->rational.num) < FLINT_BITS - 8)
        return ds_powi(pool, x, fmpz_get_si(&y->rational.num));
    if (!y->constant)
        return ds_exp(pool, ds_mul(pool, y, ds_log(pool, x)));
    if (ds_equals_si(x, 0) && arb_is_positive(&y->value))
        return x;
    ds_expr root = NULL;
    if (is_rational(x) && fmpq_sgn(&x->rational) > 0 && is_rational(y) &&
        fmpq_height_bits(&y->rational) <= 16)
        root = exact_root(pool, &x->rational, fmpz_get_si(&y->rational.den));
    return root ? ds_powi(pool, root, fmpz_get_si(&y->rational.num))
                : ds_make(pool, (ds_node){.op = DS_POW, .kid = {x, y}});
}

ds_expr ds_sqrt(ds_pool *pool, ds_expr x) {
    return ds_pow(pool, x, ds_fraction(pool, 1, 2));
}

ds_expr ds_exp(ds_pool *pool, ds_expr x) {
    return ds_call(pool, &ds_elementary[DS_EXP], NULL, x);
}

ds_expr ds_log(ds_pool *pool, ds_expr x) {
    return ds_call(pool, &ds_elementary[DS_LOG], NULL, x);
}

ds_expr ds_undefined(ds_pool *pool) {
    return ds_powi(pool, ds_integer(pool, 0), -1);
}

/* sin(x + quarters pi/2) if x is a multiple of pi/2, else NULL. */
static ds_expr fold_sine(ds_pool *pool, ds_expr x, ulong quarters) {
    static const slong values[] = {0, 1, 0, -1};
    ds_expr turns = ds_div(pool, ds_mul(pool, ds_integer(pool, 2), x), ds_pi(pool));
    if (!ds_is_integer(turns))
        return NULL;
    return ds_integer(pool, values[(fmpz_fdiv_ui(&turns->rational.num, 4) + quarters) % 4]);
}

/* The commonest values at a constant, which need not wait for Calcium; else NULL. */
static ds_expr fold_call(ds_pool *pool, const ds_func *func, ds_expr x) {
    if (func == &ds_elementary[DS_SIN] || func == &ds_elementary[DS_COS])
        return fold_sine(pool, x, func == &ds_elementary[DS_COS]);
    int undoes = (func == &ds_elementary[DS_EXP] && is_call(x, DS_LOG)) ||
                 (func == &ds_elementary[DS_LOG] && is_call(x, DS_EXP));
    return undoes ? x->kid[0] : NULL;
}

ds_expr ds_order_of(ds_pool *pool, const ds_expr *parameters, int count) {
    ds_expr list = NULL;
    for (int i = count - 1; i >= 0 && count > 1; i--)
        list = ds_make(pool, (ds_node){.op = DS_LIST, .kid = {parameters[i], list}});
    return count == 1 ? parameters[0] : list;
}

static ds_expr varying(ds_pool *pool, const ds_func *func, ds_expr order, ds_expr x) {
    ds_node shape = {.op = DS_VARYING, .func = func, .kid = {x, order}};
    for (int i = 1; order && order->op == DS_LIST; order = order->kid[1])
        shape.kid[i++] = order->kid[0];
    return ds_make(pool, shape);
}

ds_expr ds_call(ds_pool *pool, const ds_func *func, ds_expr order, ds_expr x) {
    /* A macro is printed, and a list is not. */
    if (order && (!order->constant || (func->macro && order->op == DS_LIST)))
        return varying(pool, func, order, x);
    ds_expr folded = ds_is_defined(x) ? fold_call(pool, func, x) : NULL;
    if (folded)
        return folded;
    if (order && arb_is_negative(&order->value) &&
        (func->symmetry == DS_EVEN_IN_ORDER ||
         (func->symmetry == DS_EVEN_IN_INTEGER_ORDER && ds_is_integer(order))))
        order = ds_neg(pool, order);
    return ds_make(pool, (ds_node){.op = DS_CALL, .func = func, .kid = {x, order}});
}

ds_expr ds_floor(ds_pool *pool, ds_expr x, int fraction) {
    fmpq_t whole;
    arb_t value;
    fmpq_init(whole);
    arb_init(value);
    int known = is_rational(x);
    if (known) {
        fmpz_fdiv_q(fmpq_numref(whole), &x->rational.num, &x->rational.den);
    } else if (ds_is_defined(x) && arf_cmpabs_2exp_si(arb_midref(&x->value), 1 << 16) < 0) {
        slong prec =
            2L * DS_CONSTANT_PREC + FLINT_MAX(0, arf_abs_bound_lt_2exp_si(arb_midref(&x->value)));
        ds_constant_eval(value, x, prec);
        arb_floor(value, value, prec);
        known = arb_is_exact(value) && arb_get_unique_fmpz(fmpq_numref(whole), value);
    }
    ds_expr res = known ? ds_rational(pool, whole)
                        : ds_make(pool, (ds_node){.op = DS_FLOOR, .kid = {x}, .n = fraction});
    fmpq_clear(whole);
    arb_clear(value);
    return known && fraction ? ds_sub(pool, x, res) : res;
}

static ds_expr selection(ds_pool *pool, ds_shape shape, ds_expr x, ds_expr below, ds_expr above,
                         ds_expr at) {
    if (ds_gave_up(below) || ds_gave_up(above) || (at && ds_gave_up(at)))
        return ds_give_up(pool);
    if (ds_equals_si(x, 0))
        return at ? at : ds_undefined(pool);
    if (ds_is_defined(x) && arb_is_nonzero(&x->value))
        return arb_is_negative(&x->value) ? below : above;
    return ds_make(pool, (ds_node){.op = DS_SELECT, .kid = {x, below, above, at}, .n = shape});
}

ds_expr ds_select(ds_pool *pool, ds_expr x, ds_expr below, ds_expr above, ds_expr at) {
    return selection(pool, DS_ANY_SHAPE, x, below, above, at);
}

ds_expr ds_switch(ds_pool *pool, ds_shape shape, ds_expr x, ds_expr y) {
    ds_expr zero = ds_integer(pool, 0), one = ds_integer(pool, 1);
    y = y ? y : zero;
    ds_expr gap = ds_sub(pool, x, y);
    switch (shape) {
    case DS_ABS:
        return selection(pool, shape, x, ds_neg(pool, x), x, zero);
    case DS_SIGN:
        return selection(pool, shape, x, ds_neg(pool, one), one, zero);
    case DS_MIN:
        return selection(pool, shape, gap, x, y, x);
    case DS_MAX:
        return selection(pool, shape, gap, y, x, x);
    case DS_LESS:
    case DS_AT_MOST:
        return selection(pool, shape, gap, one, zero, shape == DS_LESS ? zero : one);
    case DS_EQUAL:
        return selection(pool, shape, gap, zero, zero, one);
    case DS_UNEQUAL:
        return selection(pool, shape, gap, one, one, zero);
    default:
        return selection(pool, shape, gap, zero, one, shape == DS_GREATER ? zero : one);
    }
}
