#include "core/expr/complex.h"

#include <string.h>

#include "core/base/meter.h"
#include "core/expr/formula.h"
#include "core/functions/elementary.h"

enum { MAX_POWER = 1 << 20, MAX_SIZE = 10000 };

/* Each function of x = a + b i, as its two parts, or else as one formula in x. */
static const char *const identities[][3] = {
    {"exp", "exp(a)*cos(b)", "exp(a)*sin(b)"},
    {"log", "log(a^2+b^2)/2", "2*atan(b/(sqrt(a^2+b^2)+a))"},
    {"sin", "sin(a)*cosh(b)", "cos(a)*sinh(b)"},
    {"cos", "cos(a)*cosh(b)", "-sin(a)*sinh(b)"},
    {"sinh", "sinh(a)*cos(b)", "cosh(a)*sin(b)"},
    {"cosh", "cosh(a)*cos(b)", "sinh(a)*sin(b)"},
    {"tan", "sin(x)/cos(x)"},
    {"tanh", "sinh(x)/cosh(x)"},
    {"sech", "1/cosh(x)"},
    {"expm1", "exp(x)-1"},
    {"log1p", "log(1+x)"},
    {NULL}};

/* In one variable these are left to the conjugate, as released certificates expect. */
static const char *const further_identities[][3] = {
    {"cot", "cos(x)/sin(x)"},    {"sec", "1/cos(x)"},   {"csc", "1/sin(x)"},
    {"coth", "cosh(x)/sinh(x)"}, {"csch", "1/sinh(x)"}, {NULL}};

static int is_zero(ds_pair x) {
    return ds_equals_si(x.re, 0) && ds_equals_si(x.im, 0);
}

static ds_expr times(ds_pool *pool, ds_expr x, ds_expr y) {
    return ds_equals_si(x, 0) ? x : (ds_equals_si(y, 0) ? y : ds_mul(pool, x, y));
}

ds_pair ds_pair_mul(ds_pool *pool, ds_pair x, ds_pair y) {
    if (is_zero(x) || is_zero(y))
        return (ds_pair){ds_mul(pool, x.re, y.re), ds_mul(pool, x.im, y.im)};
    ds_expr first = times(pool, x.re, y.re), second = times(pool, x.im, y.im);
    return (ds_pair){ds_equals_si(first, 0) ? ds_neg(pool, second) : ds_sub(pool, first, second),
                     ds_add(pool, times(pool, x.re, y.im), times(pool, x.im, y.re))};
}

ds_pair ds_pair_add(ds_pool *pool, ds_pair x, ds_pair y) {
    return (ds_pair){ds_add(pool, x.re, y.re), ds_add(pool, x.im, y.im)};
}

ds_pair ds_pair_conj(ds_pool *pool, ds_pair x) {
    return (ds_pair){x.re, ds_neg(pool, x.im)};
}

static ds_expr norm(ds_pool *pool, ds_pair x) {
    return ds_add(pool, ds_powi(pool, x.re, 2), ds_powi(pool, x.im, 2));
}

static ds_pair inverse(ds_pool *pool, ds_pair x) {
    if (ds_equals_si(x.im, 0))
        return (ds_pair){ds_powi(pool, x.re, -1), x.im};
    return ds_pair_mul(pool, ds_pair_conj(pool, x),
                       (ds_pair){ds_powi(pool, norm(pool, x), -1), ds_integer(pool, 0)});
}

static ds_pair power(ds_pool *pool, ds_pair x, slong n) {
    if (n <= 1)
        return n == 1 ? x : power(pool, inverse(pool, x), -n);
    ds_pair half = power(pool, x, n / 2), res = ds_pair_mul(pool, half, half);
    return n % 2 ? ds_pair_mul(pool, res, x) : res;
}

static const char *const *row_for(const char *const (*table)[3], ds_expr call) {
    while ((*table)[0] && strcmp((*table)[0], call->func->name) != 0)
        table++;
    return (*table)[0] ? *table : NULL;
}

static ds_pair of_call(ds_pool *pool, ds_expr call, ds_pair z) {
    /* Made of its parts, the argument is not taken apart again at each use. */
    ds_expr x =
        ds_add(pool, z.re, ds_mul(pool, z.im, ds_make(pool, (ds_node){.op = DS_IMAGINARY})));
    ds_binding names[] = {{"x", x}, {"a", z.re}, {"b", z.im}, {NULL, NULL}};
    const char *const *row = row_for(identities, call);
    if (!row && call->variables & (call->variables - 1))
        row = row_for(further_identities, call);
    if (!row)
        return (ds_pair){NULL, NULL};
    ds_expr first = ds_formula(pool, row[1], names);
    return row[2] ? (ds_pair){first, ds_formula(pool, row[2], names)}
                  : ds_complex_parts(pool, first);
}

static ds_expr as_one_formula(ds_pool *pool, ds_expr x) {
    for (int i = 0; x->op == DS_CALL && identities[i][0]; i++)
        if (!identities[i][2] && strcmp(identities[i][0], x->func->name) == 0)
            return ds_formula(pool, identities[i][1],
                              (ds_binding[]){{"x", x->kid[0]}, {NULL, NULL}});
    return x;
}

/* |a b| = |a| |b|, |a/b| = |a|/|b| and |a^n| = |a|^n. */
ds_expr ds_modulus_by_factors(ds_pool *pool, ds_expr x) {
    x = x->imaginary ? as_one_formula(pool, x) : x;
    if (x->imaginary && x->op == DS_POWI)
        return ds_powi(pool, ds_modulus_by_factors(pool, x->kid[0]), x->n);
    if (x->imaginary && (x->op == DS_MUL || x->op == DS_DIV)) {
        ds_expr first = ds_modulus_by_factors(pool, x->kid[0]);
        return (x->op == DS_MUL ? ds_mul : ds_div)(pool, first,
                                                   ds_modulus_by_factors(pool, x->kid[1]));
    }
    ds_pair parts = ds_complex_parts(pool, x);
    return parts.re ? ds_sqrt(pool, norm(pool, parts)) : ds_give_up(pool);
}

static ds_expr callback_part(ds_pool *pool, ds_expr x, ds_callback_kind kind) {
    return ds_make(
        pool, (ds_node){.op = DS_CALLBACK, .kid = {x->kid[0]}, .callback = x->callback, .n = kind});
}

/* A divisor y^z or exp(z) as a factor with -z, whose parts divide by no waves. Formulas in t alone
   keep theirs, as released certificates expect. */
static ds_expr without_divisor(ds_pool *pool, ds_expr x) {
    ds_expr y = x->op == DS_DIV && x->variables > 1 ? x->kid[1] : NULL;
    if (!y || !y->imaginary || (y->op != DS_POW && y->func != &ds_elementary[DS_EXP]))
        return x;
    ds_expr z = y->op == DS_POW ? ds_mul(pool, y->kid[1], ds_log(pool, y->kid[0])) : y->kid[0];
    return ds_mul(pool, x->kid[0], ds_exp(pool, ds_neg(pool, z)));
}

ds_pair ds_complex_parts(ds_pool *pool, ds_expr x) {
    ds_pair none = {NULL, NULL}, minus = {ds_integer(pool, -1), ds_integer(pool, 0)};
    if (!x->imaginary)
        return (ds_pair){x, minus.im};
    if (x->op == DS_IMAGINARY)
        return (ds_pair){minus.im, ds_integer(pool, 1)};
    if (x->op == DS_CALLBACK)
        return (ds_pair){callback_part(pool, x, DS_CALLBACK_RE),
                         callback_part(pool, x, DS_CALLBACK_IM)};
    if (x->op == DS_POW)
        return ds_complex_parts(pool,
                                ds_exp(pool, ds_mul(pool, x->kid[1], ds_log(pool, x->kid[0]))));
    x = without_divisor(pool, x);
    ds_pair a = ds_is_ordinary(x) && !ds_is_past((double)x->size, MAX_SIZE)
                    ? ds_complex_parts(pool, x->kid[0])
                    : none;
    ds_pair b = a.re && x->kid[1] ? ds_complex_parts(pool, x->kid[1]) : a;
    if (!b.re)
        return none;
    switch (x->op) {
    case DS_ADD:
    case DS_SUB:
        return ds_pair_add(pool, a, x->op == DS_ADD ? b : ds_pair_mul(pool, minus, b));
    case DS_NEG:
        return ds_pair_mul(pool, minus, a);
    case DS_MUL:
    case DS_DIV:
        return ds_pair_mul(pool, a, x->op == DS_MUL ? b : inverse(pool, b));
    case DS_POWI:
        return x->n != 0 && FLINT_ABS(x->n) <= MAX_POWER ? power(pool, a, x->n) : none;
    default:
        return of_call(pool, x, a);
    }
}
