/* Constructors, and the folding of constants into a form in which equal ones can be told equal. */
#include "expr/node.h"

#include <flint/ulong_extras.h>

#include "expr/functions.h"

/* Larger rationals stay as formulas, such as 10^1000000. */
enum { MAX_FOLDED_BITS = 1 << 17 };

static int is_rational(ds_expr x) {
    return x->op == DS_RATIONAL;
}

static slong bits_of(ds_expr x) {
    return (slong)(fmpz_bits(&x->rational.num) + fmpz_bits(&x->rational.den));
}

int ds_is_integer(ds_expr x) {
    return is_rational(x) && fmpz_is_one(&x->rational.den);
}

int ds_equals_si(ds_expr x, slong n) {
    return ds_is_integer(x) && fmpz_equal_si(&x->rational.num, n);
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
    return ds_fraction(pool, n, 1);
}

ds_expr ds_pi(ds_pool *pool) {
    return ds_make(pool, (ds_node){.op = DS_PI});
}

ds_expr ds_var(ds_pool *pool) {
    return ds_make(pool, (ds_node){.op = DS_VAR});
}

static ds_expr binary(ds_pool *pool, ds_op op, void (*fold)(fmpq_t, const fmpq_t, const fmpq_t),
                      ds_expr x, ds_expr y) {
    if (!is_rational(x) || !is_rational(y) || bits_of(x) + bits_of(y) > 4L * MAX_FOLDED_BITS ||
        (op == DS_DIV && ds_equals_si(y, 0)))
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
        (n < 0 && ds_equals_si(x, 0)))
        return ds_make(pool, (ds_node){.op = DS_POWI, .kid = {x}, .n = n});
    fmpq_t q;
    fmpq_init(q);
    fmpq_pow_si(q, &x->rational, n);
    ds_expr res = ds_rational(pool, q);
    fmpq_clear(q);
    return res;
}

static int is_small_rational(ds_expr x) {
    return is_rational(x) && fmpz_bits(&x->rational.num) <= 30 && fmpz_bits(&x->rational.den) <= 30;
}

/* n^y as a rational times powers of primes with exponents in (0, 1), so sqrt(8) is 2 sqrt(2). */
static ds_expr root_by_primes(ds_pool *pool, ulong n, slong numerator, slong denominator) {
    n_factor_t factors;
    n_factor_init(&factors);
    if (n > 1)
        n_factor(&factors, n, 1);
    ds_expr res = ds_integer(pool, 1);
    for (int i = 0; i < factors.num; i++) {
        ds_expr prime = ds_integer(pool, (slong)factors.p[i]);
        slong power = numerator * factors.exp[i];
        slong rest = (power % denominator + denominator) % denominator;
        res = ds_mul(pool, res, ds_powi(pool, prime, (power - rest) / denominator));
        if (rest != 0) {
            ds_expr exponent = ds_fraction(pool, rest, (ulong)denominator);
            res =
                ds_mul(pool, res, ds_make(pool, (ds_node){.op = DS_POW, .kid = {prime, exponent}}));
        }
    }
    return res;
}

ds_expr ds_pow(ds_pool *pool, ds_expr x, ds_expr y) {
    if (ds_is_integer(y) && fmpz_bits(&y->rational.num) < FLINT_BITS - 8)
        return ds_powi(pool, x, fmpz_get_si(&y->rational.num));
    if (!y->constant)
        return ds_exp(pool, ds_mul(pool, y, ds_log(pool, x)));
    if (ds_equals_si(x, 0) && arb_is_positive(&y->value))
        return x;
    if (!is_small_rational(x) || !is_small_rational(y) || fmpq_sgn(&x->rational) <= 0)
        return ds_make(pool, (ds_node){.op = DS_POW, .kid = {x, y}});
    slong numerator = fmpz_get_si(&y->rational.num), denominator = fmpz_get_si(&y->rational.den);
    ds_expr top = root_by_primes(pool, fmpz_get_ui(&x->rational.num), numerator, denominator);
    return ds_mul(pool, top,
                  root_by_primes(pool, fmpz_get_ui(&x->rational.den), -numerator, denominator));
}

ds_expr ds_sqrt(ds_pool *pool, ds_expr x) {
    return ds_pow(pool, x, ds_fraction(pool, 1, 2));
}

ds_expr ds_exp(ds_pool *pool, ds_expr x) {
    return ds_call(pool, &ds_funcs[DS_EXP], NULL, x);
}

ds_expr ds_log(ds_pool *pool, ds_expr x) {
    return ds_call(pool, &ds_funcs[DS_LOG], NULL, x);
}

static int is_call(ds_expr x, int id) {
    return x->op == DS_CALL && x->func == &ds_funcs[id];
}

/* sin(x + quarters pi/2) if x is a multiple of pi/2, else NULL. */
static ds_expr fold_sine(ds_pool *pool, ds_expr x, ulong quarters) {
    static const slong values[] = {0, 1, 0, -1};
    ds_expr turns = ds_div(pool, ds_mul(pool, ds_integer(pool, 2), x), ds_pi(pool));
    if (!ds_is_integer(turns))
        return NULL;
    return ds_integer(pool, values[(fmpz_fdiv_ui(&turns->rational.num, 4) + quarters) % 4]);
}

/* func(x) for a finite constant x in a standard form, or NULL if it is in one already. */
static ds_expr fold_call(ds_pool *pool, const ds_func *func, ds_expr x) {
    ds_expr one = ds_integer(pool, 1);
    switch (func - ds_funcs) {
    case DS_SIN:
    case DS_COS:
        return fold_sine(pool, x, func == &ds_funcs[DS_COS]);
    case DS_EXP:
        if (is_call(x, DS_LOG))
            return x->kid[0];
        return is_small_rational(x) && x != one ? ds_pow(pool, ds_exp(pool, one), x) : NULL;
    case DS_LOG:
        if (is_call(x, DS_EXP))
            return x->kid[0];
        if (is_rational(x) && fmpq_sgn(&x->rational) > 0 && fmpq_cmp_ui(&x->rational, 1) < 0)
            return ds_neg(pool, ds_log(pool, ds_div(pool, one, x)));
        return NULL;
    case DS_ATAN:
        return x == one ? ds_div(pool, ds_pi(pool), ds_integer(pool, 4)) : NULL;
    default:
        return NULL;
    }
}

ds_expr ds_call(ds_pool *pool, const ds_func *func, ds_expr order, ds_expr x) {
    ds_expr folded = x->constant && arb_is_finite(&x->value) ? fold_call(pool, func, x) : NULL;
    if (folded)
        return folded;
    /* K is even in its order, and so is I when that is an integer. */
    if (order && arb_is_negative(&order->value) &&
        (func == &ds_funcs[DS_BESSELK] || (func == &ds_funcs[DS_BESSELI] && ds_is_integer(order))))
        order = ds_neg(pool, order);
    return ds_make(pool, (ds_node){.op = DS_CALL, .func = func, .kid = {x, order}});
}

ds_expr ds_rebuild(ds_pool *pool, ds_expr x, ds_expr first, ds_expr second) {
    switch (x->op) {
    case DS_ADD:
        return ds_add(pool, first, second);
    case DS_SUB:
        return ds_sub(pool, first, second);
    case DS_MUL:
        return ds_mul(pool, first, second);
    case DS_DIV:
        return ds_div(pool, first, second);
    case DS_NEG:
        return ds_neg(pool, first);
    case DS_POWI:
        return ds_powi(pool, first, x->n);
    case DS_POW:
        return ds_pow(pool, first, second);
    case DS_CALL:
        return ds_call(pool, x->func, second, first);
    default:
        return ds_make(pool, (ds_node){.op = x->op,
                                       .func = x->func,
                                       .n = x->n,
                                       .kid = {first, second, x->kid[2], x->kid[3]}});
    }
}
