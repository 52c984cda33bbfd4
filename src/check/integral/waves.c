/* Which arguments grow, and with which sign, is guessed: each choice is an identity under its
   guard. */
/* Recursion: a node's waves are made of those of its kids. */
#include "check/integral/waves.h"

#include <string.h>

#include "core/asymptotics/expansion.h"
#include "core/asymptotics/guess.h"
#include "core/base/memory.h"
#include "core/base/meter.h"
#include "core/expr/derivative.h"
#include "core/expr/rewrite.h"
#include "core/functions/elementary.h"
#include "core/text/parse.h"

enum { MAX_PHASES = 8, MAX_WAVES = 400, MAX_POWER = 64, MAX_WORK = 20000 };

/* The real part of amplitude exp(i sum of multiple[j] phase j). */
typedef struct {
    int multiple[MAX_PHASES];
    ds_pair amplitude;
} term;

/* The terms, plus `rest`, equal `whole`. A sum that could not be made has no terms. */
typedef struct {
    const term *terms;
    slong len;
    ds_expr whole, rest;
} sum;

typedef struct {
    ds_pool *pool;
    ds_expansion *e;
    ds_expr phases[MAX_PHASES], guard, zero;
    int phase_count, keeps_slow;
    slong terms, work;
} splitter;

static const sum failed = {NULL, 0, NULL, NULL};

static int is_flat(const term *t) {
    static const int none[MAX_PHASES] = {0};
    return memcmp(t->multiple, none, sizeof none) == 0;
}

static int is_still(const splitter *s, sum x) {
    return x.len == 1 && is_flat(x.terms) && x.rest == s->zero;
}

static sum single(splitter *s, ds_expr whole, term t) {
    term *terms = ds_expansion_alloc(s->e, 1, sizeof t);
    *terms = t;
    return (sum){terms, 1, whole, s->zero};
}

static sum still(splitter *s, ds_expr x) {
    return single(s, x, (term){.amplitude = {x, s->zero}});
}

static term conjugate(const splitter *s, term t) {
    for (int j = 0; j < MAX_PHASES; j++)
        t.multiple[j] = -t.multiple[j];
    t.amplitude = ds_pair_conj(s->pool, t.amplitude);
    return t;
}

/* Of a term and its conjugate, which have one real part, that with a positive first multiple is
 * kept. */
static void gather(const splitter *s, term *terms, slong *len, term t) {
    int j = 0;
    while (j < MAX_PHASES - 1 && t.multiple[j] == 0)
        j++;
    t = t.multiple[j] < 0 ? conjugate(s, t) : t;
    t.amplitude.im = is_flat(&t) ? s->zero : t.amplitude.im;
    slong i = 0;
    while (i < *len && memcmp(terms[i].multiple, t.multiple, sizeof t.multiple) != 0)
        i++;
    if (i < *len)
        t.amplitude = ds_pair_add(s->pool, terms[i].amplitude, t.amplitude);
    else
        ++*len;
    terms[i] = t;
}

static sum add(splitter *s, sum x, sum y) {
    if (!x.len || !y.len || ds_is_past((double)(x.len + y.len), MAX_WAVES))
        return failed;
    term *terms = ds_expansion_alloc(s->e, x.len + y.len, sizeof *terms);
    sum res = {terms, 0, ds_add(s->pool, x.whole, y.whole), ds_add(s->pool, x.rest, y.rest)};
    for (slong i = 0; i < x.len + y.len; i++)
        gather(s, terms, &res.len, i < x.len ? x.terms[i] : y.terms[i - x.len]);
    return res;
}

static term product(const splitter *s, term x, term y) {
    for (int j = 0; j < MAX_PHASES; j++)
        x.multiple[j] += y.multiple[j];
    x.amplitude = ds_pair_mul(s->pool, x.amplitude, y.amplitude);
    return x;
}

/* Re a Re b = Re(a b + a conj b) / 2 */
static sum multiply(splitter *s, sum x, sum y) {
    ds_pool *pool = s->pool;
    if (!x.len || !y.len || ds_is_past((double)(s->work += x.len * y.len), MAX_WORK))
        return failed;
    term *terms = ds_expansion_alloc(s->e, 2 * x.len * y.len, sizeof *terms),
         half = {.amplitude = {ds_fraction(pool, 1, 2), s->zero}};
    sum res = {terms, 0, ds_mul(pool, x.whole, y.whole),
               x.rest == s->zero ? s->zero : ds_mul(pool, x.rest, y.whole)};
    if (y.rest != s->zero)
        res.rest = ds_add(pool, res.rest, ds_mul(pool, ds_sub(pool, x.whole, x.rest), y.rest));
    for (const term *a = x.terms; a < x.terms + x.len; a++)
        for (const term *b = y.terms; b < y.terms + y.len; b++) {
            int flat = is_flat(a) || is_flat(b);
            term first = flat ? *a : product(s, *a, half);
            gather(s, terms, &res.len, product(s, first, *b));
            if (!flat)
                gather(s, terms, &res.len, product(s, first, conjugate(s, *b)));
        }
    return res.len > MAX_WAVES ? failed : res;
}

static sum negate(splitter *s, sum x) {
    return multiply(s, still(s, ds_integer(s->pool, -1)), x);
}

static sum power(splitter *s, sum x, slong n) {
    if (n <= 1 || n > MAX_POWER)
        return n == 1 ? x : failed;
    sum half = power(s, x, n / 2), res = multiply(s, half, half);
    return n % 2 ? multiply(s, res, x) : res;
}

/* The q for which x = d (1 - q), where d is the still part of x. */
static sum ripple(ds_expr *d, splitter *s, sum x) {
    slong flat = 0;
    while (flat < x.len && !is_flat(x.terms + flat))
        flat++;
    if (flat == x.len || x.rest != s->zero || s->terms == 0)
        return failed;
    term *others = ds_expansion_alloc(s->e, x.len, sizeof *others);
    memcpy(others, x.terms, (size_t)x.len * sizeof *others);
    others[flat] = others[x.len - 1];
    *d = x.terms[flat].amplitude.re;
    return negate(s, multiply(s, still(s, ds_powi(s->pool, *d, -1)),
                              (sum){others, x.len - 1, ds_sub(s->pool, x.whole, *d), s->zero}));
}

/* 1/x = (1 + q + ... + q^(n-1))/d + q^n/x */
static sum reciprocal(splitter *s, sum x) {
    ds_pool *pool = s->pool;
    if (is_still(s, x))
        return still(s, ds_powi(pool, x.whole, -1));
    ds_expr d = NULL;
    sum q = ripple(&d, s, x);
    if (!q.len)
        return failed;
    sum over = still(s, ds_powi(pool, d, -1)), res = over;
    for (slong k = 1; k < s->terms; k++)
        res = add(s, over, multiply(s, q, res));
    if (!res.len)
        return failed;
    return (sum){res.terms, res.len, ds_powi(pool, x.whole, -1),
                 ds_div(pool, ds_powi(pool, q.whole, s->terms), x.whole)};
}

/* Likewise log x = log d - q - q^2/2 - ... - q^n/n F(1, n; n + 1; q). */
static sum logarithm(splitter *s, sum x) {
    ds_expr d = NULL;
    sum q = ripple(&d, s, x), res = still(s, s->zero);
    if (!q.len)
        return failed;
    for (slong k = s->terms - 1; k > 0; k--)
        res = multiply(s, q, add(s, still(s, ds_fraction(s->pool, -1, k)), res));
    res = add(s, still(s, ds_log(s->pool, d)), res);
    ds_binding names[] = {{"q", q.whole}, {"n", ds_integer(s->pool, s->terms)}, {NULL, NULL}};
    return (sum){res.terms, res.len, ds_log(s->pool, x.whole),
                 ds_formula(s->pool, "-q^n/n*hyp2f1(1,n,n+1,q)", names)};
}

static int sign_of(splitter *s, ds_expr x) {
    return ds_guess_sign(ds_expand_bounded(s->e, x));
}

static int grows(splitter *s, ds_expr x) {
    ds_expr limit = NULL;
    return ds_expansion_trend(s->e, &limit, x) == DS_GROWS;
}

static void require_sign(splitter *s, ds_expr x, int sign) {
    s->guard =
        ds_add(s->pool, s->guard,
               ds_pow(s->pool, sign > 0 ? x : ds_neg(s->pool, x), ds_fraction(s->pool, -1, 2)));
}

/* cos is the real part of exp(i phase), and sin that of -i exp(i phase). */
static sum wave(splitter *s, ds_expr call, ds_expr phase) {
    int j = 0, sine = call->func == &ds_elementary[DS_SIN];
    while (j < s->phase_count && s->phases[j] != phase)
        j++;
    if (j == MAX_PHASES)
        return failed;
    s->phase_count += j == s->phase_count;
    s->phases[j] = phase;
    term t = {.amplitude = {ds_integer(s->pool, !sine), ds_integer(s->pool, -sine)}};
    t.multiple[j] = 1;
    return single(s, ds_call(s->pool, call->func, NULL, phase), t);
}

static sum split(splitter *s, ds_expr x);

/* An identity is kept only if it brings out a wave. */
static sum of_call(splitter *s, ds_expr x, ds_expr argument) {
    ds_expr plain = ds_rebuild(s->pool, x, (ds_expr[DS_KIDS]){argument, x->kid[1]}),
            guard = s->guard;
    int sign = x->op == DS_CALL && grows(s, argument) ? sign_of(s, argument) : 0;
    if (sign && (x->func == &ds_elementary[DS_SIN] || x->func == &ds_elementary[DS_COS]))
        return wave(s, x, argument);
    const char *identity = !sign ? NULL : (sign > 0 ? x->func->positive : x->func->negative);
    if (!identity)
        return still(s, plain);
    require_sign(s, argument, sign);
    sum res =
        split(s, ds_formula(s->pool, identity,
                            (ds_binding[]){{"x", argument}, {"nu", x->kid[1]}, {NULL, NULL}}));
    if (res.len && !is_still(s, res))
        return res;
    s->guard = guard;
    return still(s, plain);
}

static sum split(splitter *s, ds_expr x) {
    if (ds_is_fixed(x) || x->op == DS_VAR)
        return still(s, x);
    sum a = (ds_is_ordinary(x) || x->op == DS_SELECT) && !ds_is_past((double)++s->work, MAX_WORK)
                ? split(s, x->kid[0])
                : failed;
    if (ds_is_arithmetic(x) && x->op != DS_NEG) {
        sum b = a.len ? split(s, x->kid[1]) : failed;
        if (is_still(s, a) && is_still(s, b))
            return still(s, ds_rebuild(s->pool, x, (ds_expr[DS_KIDS]){a.whole, b.whole}));
        if (x->op == DS_ADD || x->op == DS_SUB)
            return add(s, a, x->op == DS_ADD ? b : negate(s, b));
        return multiply(s, a, x->op == DS_MUL ? b : reciprocal(s, b));
    }
    if (is_still(s, a) && x->op == DS_SELECT) {
        int sign = sign_of(s, a.whole);
        require_sign(s, a.whole, sign);
        return split(s, x->kid[sign > 0 ? 2 : 1]);
    }
    if (is_still(s, a))
        return of_call(s, x, a.whole);
    if (x->func == &ds_elementary[DS_LOG] || x->func == &ds_elementary[DS_LOG1P])
        return logarithm(
            s, x->func == &ds_elementary[DS_LOG] ? a : add(s, still(s, ds_integer(s->pool, 1)), a));
    if (x->op == DS_POWI)
        return power(s, x->n < 0 ? reciprocal(s, a) : a, FLINT_ABS(x->n));
    return x->op == DS_NEG ? negate(s, a) : failed;
}

/* gamma = exp(lgamma) in a divisor. Off the axis, a box of gamma soon winds around 0, while the
   size of an exponential can be bounded from below. */
static ds_expr with_lgamma(splitter *s, ds_expr x, int in_divisor) {
    if (x->constant || !x->costly || !ds_is_ordinary(x) || ++s->work > 2L * MAX_WORK)
        return x;
    ds_expr a = x->kid[0], b = x->kid[1];
    if (x->op == DS_CALL)
        return in_divisor && strcmp(x->func->name, "gamma") == 0 && grows(s, a) && sign_of(s, a) > 0
                   ? ds_formula(s->pool, "exp(lgamma(x))", (ds_binding[]){{"x", a}, {NULL, NULL}})
                   : x;
    a = with_lgamma(s, a, in_divisor || (x->op == DS_POWI && x->n < 0));
    b = b ? with_lgamma(s, b, in_divisor || x->op == DS_DIV) : NULL;
    return ds_rebuild(s->pool, x, (ds_expr[DS_KIDS]){a, b});
}

/* A term whose phase does not gather pace against log v joins the still part. */
static void take_term(ds_waves *res, splitter *s, term t) {
    ds_pool *pool = s->pool;
    ds_expr phase = s->zero, v = ds_var(pool);
    for (int j = 0; j < s->phase_count; j++)
        if (t.multiple[j])
            phase =
                ds_add(pool, phase, ds_mul(pool, ds_integer(pool, t.multiple[j]), s->phases[j]));
    ds_expr pace = ds_mul(pool, v, ds_derivative(pool, phase, v));
    if (is_flat(&t) || (!s->keeps_slow && !grows(s, pace))) {
        ds_pair unit = {ds_call(pool, &ds_elementary[DS_COS], NULL, phase),
                        ds_call(pool, &ds_elementary[DS_SIN], NULL, phase)};
        res->still = ds_add(pool, res->still, ds_pair_mul(pool, t.amplitude, unit).re);
        return;
    }
    t.amplitude = (ds_pair){with_lgamma(s, t.amplitude.re, 0), with_lgamma(s, t.amplitude.im, 0)};
    res->waves = ds_grow(res->waves, &res->count, sizeof(ds_wave));
    res->waves[res->count - 1] =
        sign_of(s, pace) >= 0 ? (ds_wave){t.amplitude, phase}
                              : (ds_wave){ds_pair_conj(pool, t.amplitude), ds_neg(pool, phase)};
}

static int split_waves(ds_waves *res, ds_pool *pool, ds_expr x, slong terms, int keeps_slow) {
    ds_expr zero = ds_integer(pool, 0);
    splitter s = {
        .pool = pool, .e = ds_expansion_new(pool, 1), .guard = zero, .zero = zero, .terms = terms};
    s.keeps_slow = keeps_slow;
    sum all = split(&s, x);
    *res = (ds_waves){zero, all.rest, s.guard, NULL, 0};
    for (slong i = 0; i < all.len; i++)
        take_term(res, &s, all.terms[i]);
    ds_expansion_free(s.e);
    return res->count > 0;
}

int ds_split_waves(ds_waves *res, ds_pool *pool, ds_expr x, slong terms) {
    return split_waves(res, pool, x, terms, 0);
}

int ds_split_all_waves(ds_waves *res, ds_pool *pool, ds_expr x, slong terms) {
    return split_waves(res, pool, x, terms, 1);
}
