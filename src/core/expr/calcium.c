#include "core/expr/calcium.h"

#include "core/base/meter.h"

#include <string.h>

#if __FLINT_RELEASE >= 30000
#include <flint/ca.h>
#include <flint/ca_vec.h>
#else
#include <calcium/ca.h>
#include <calcium/ca_vec.h>
#endif

/* Calcium's time grows steeply with each of these, and it cannot be interrupted. */
enum {
    MAX_SIZE = 60,
    MAX_HARD = 12,
    MAX_HEIGHT = 256,
    MAX_ARGUMENT_BITS = 12,
    MAX_POWER = 64,
    MAX_DEGREE = 200
};

typedef void (*ca_function)(ca_t res, const ca_t x, ca_ctx_t ctx);

static void expm1_of(ca_t res, const ca_t x, ca_ctx_t ctx) {
    ca_exp(res, x, ctx);
    ca_sub_ui(res, res, 1, ctx);
}

static void log1p_of(ca_t res, const ca_t x, ca_ctx_t ctx) {
    ca_add_ui(res, x, 1, ctx);
    ca_log(res, res, ctx);
}

static void hyperbolic(ca_t res, const ca_t x, int odd, ca_ctx_t ctx) {
    ca_t inverse;
    ca_init(inverse, ctx);
    ca_exp(res, x, ctx);
    ca_inv(inverse, res, ctx);
    (odd ? ca_sub : ca_add)(res, res, inverse, ctx);
    ca_div_ui(res, res, 2, ctx);
    ca_clear(inverse, ctx);
}

static void sinh_of(ca_t res, const ca_t x, ca_ctx_t ctx) {
    hyperbolic(res, x, 1, ctx);
}

static void cosh_of(ca_t res, const ca_t x, ca_ctx_t ctx) {
    hyperbolic(res, x, 0, ctx);
}

static void asinh_of(ca_t res, const ca_t x, ca_ctx_t ctx) {
    ca_mul(res, x, x, ctx);
    ca_add_ui(res, res, 1, ctx);
    ca_sqrt(res, res, ctx);
    ca_add(res, res, x, ctx);
    ca_log(res, res, ctx);
}

static void acosh_of(ca_t res, const ca_t x, ca_ctx_t ctx) {
    ca_mul(res, x, x, ctx);
    ca_sub_ui(res, res, 1, ctx);
    ca_sqrt(res, res, ctx);
    ca_add(res, res, x, ctx);
    ca_log(res, res, ctx);
}

/* Each function is a quotient, in which NULL stands for 1. */
static const struct {
    const char *name;
    ca_function top, bottom;
} functions[] = {{"exp", ca_exp, NULL},      {"log", ca_log, NULL},      {"sin", ca_sin, NULL},
                 {"cos", ca_cos, NULL},      {"tan", ca_sin, ca_cos},    {"cot", ca_cos, ca_sin},
                 {"sec", NULL, ca_cos},      {"csc", NULL, ca_sin},      {"atan", ca_atan, NULL},
                 {"asin", ca_asin, NULL},    {"acos", ca_acos, NULL},    {"expm1", expm1_of, NULL},
                 {"log1p", log1p_of, NULL},  {"sinh", sinh_of, NULL},    {"cosh", cosh_of, NULL},
                 {"tanh", sinh_of, cosh_of}, {"coth", cosh_of, sinh_of}, {"sech", NULL, cosh_of},
                 {"csch", NULL, sinh_of},    {"asinh", asinh_of, NULL},  {"acosh", acosh_of, NULL},
                 {"gamma", ca_gamma, NULL},  {"erf", ca_erf, NULL},      {"erfc", ca_erfc, NULL},
                 {NULL, NULL, NULL}};

static int find_function(ds_expr x) {
    for (int i = 0; functions[i].name; i++)
        if (strcmp(functions[i].name, x->func->name) == 0)
            return i;
    return -1;
}

/* What the atoms so far will ask of Calcium. */
typedef struct {
    ds_expr hard[MAX_HARD];
    int count;
    double degree;
} load;

static int is_moderate(ds_expr x) {
    return arf_cmpabs_2exp_si(arb_midref(&x->value), MAX_ARGUMENT_BITS) < 0;
}

static int admit_hard(load *l, ds_expr x) {
    for (int i = 0; i < l->count; i++)
        if (l->hard[i] == x)
            return 1;
    if (l->count == MAX_HARD)
        return 0;
    l->hard[l->count++] = x;
    if (x->op == DS_POW && x->kid[1]->op == DS_RATIONAL)
        l->degree *= fmpz_get_d(&x->kid[1]->rational.den);
    return l->degree <= MAX_DEGREE;
}

static int admit(load *l, ds_expr x) {
    if (!ds_is_defined(x) || ds_is_past((double)x->size, MAX_SIZE) || !ds_is_ordinary(x))
        return 0;
    if (!ds_is_leaf(x) && !admit(l, x->kid[0]))
        return 0;
    int has_second = x->op == DS_POW || x->kid[1];
    if (has_second && !admit(l, x->kid[1]))
        return 0;
    switch (x->op) {
    case DS_RATIONAL:
        return fmpq_height_bits(&x->rational) <= MAX_HEIGHT;
    case DS_NAMED:
        return x->n != DS_CATALAN;
    case DS_POWI:
        return FLINT_ABS(x->n) * (x->kid[0]->size > 2 ? 8 : 1) <= MAX_POWER;
    case DS_POW:
        return arf_cmpabs_ui(arb_midref(&x->kid[1]->value), MAX_POWER / 4) < 0 && admit_hard(l, x);
    case DS_CALL:
        return find_function(x) >= 0 &&
               (is_moderate(x->kid[0]) || strcmp(x->func->name, "log") == 0) && admit_hard(l, x);
    default:
        return 1;
    }
}

static void call(ca_t res, ds_expr x, ca_t argument, ca_t spare, ca_ctx_t ctx) {
    int i = find_function(x);
    ca_one(res, ctx);
    if (functions[i].top)
        functions[i].top(res, argument, ctx);
    if (functions[i].bottom) {
        functions[i].bottom(spare, argument, ctx);
        ca_div(res, res, spare, ctx);
    }
}

/* Balls have shown every part of x to be real and inside its function's domain, where Calcium's
   principal values are the usual ones. */
static void convert(ca_t res, ds_expr x, ca_ctx_t ctx) {
    static void (*const binary[])(ca_t, const ca_t, const ca_t, ca_ctx_t) = {[DS_ADD] = ca_add,
                                                                             [DS_SUB] = ca_sub,
                                                                             [DS_MUL] = ca_mul,
                                                                             [DS_DIV] = ca_div,
                                                                             [DS_POW] = ca_pow};
    ca_t kid[2];
    for (int i = 0; i < 2; i++) {
        ca_init(kid[i], ctx);
        if (x->kid[i])
            convert(kid[i], x->kid[i], ctx);
    }
    if (x->op == DS_RATIONAL)
        ca_set_fmpq(res, &x->rational, ctx);
    else if (x->op == DS_NAMED)
        (x->n == DS_PI ? ca_pi : ca_euler)(res, ctx);
    else if (x->op == DS_NEG)
        ca_neg(res, kid[0], ctx);
    else if (x->op == DS_POWI)
        ca_pow_si(res, kid[0], x->n, ctx);
    else if (x->op == DS_CALL)
        call(res, x, kid[0], kid[1], ctx);
    else if (binary[x->op])
        binary[x->op](res, kid[0], kid[1], ctx);
    else
        ca_unknown(res, ctx);
    ca_clear(kid[0], ctx);
    ca_clear(kid[1], ctx);
}

typedef struct {
    const fmpq_mpoly_struct *poly;
    const fmpq_mpoly_ctx_struct *ring;
    slong count;
    int *known;
    ca_ptr values;
    ca_ctx_t ctx;
} question;

static ulong power_in(const question *q, slong term, slong atom) {
    return fmpq_mpoly_get_term_var_exp_ui(q->poly, term, atom, q->ring);
}

static int same_unknowns(const question *q, slong a, slong b) {
    for (slong i = 0; i < q->count; i++)
        if (!q->known[i] && power_in(q, a, i) != power_in(q, b, i))
            return 0;
    return 1;
}

/* The sum of the terms that share this one's unknowns. */
static int coefficient_vanishes(question *q, slong first) {
    for (slong j = 0; j < first; j++)
        if (same_unknowns(q, j, first))
            return 1;
    ca_ptr x = _ca_vec_init(3, q->ctx), sum = x, term = x + 1, power = x + 2;
    fmpq_t c;
    fmpq_init(c);
    for (slong j = first; j < fmpq_mpoly_length(q->poly, q->ring); j++) {
        if (!same_unknowns(q, first, j))
            continue;
        fmpq_mpoly_get_term_coeff_fmpq(c, q->poly, j, q->ring);
        ca_set_fmpq(term, c, q->ctx);
        for (slong i = 0; i < q->count; i++)
            if (q->known[i] && power_in(q, j, i) > 0) {
                ca_pow_ui(power, q->values + i, power_in(q, j, i), q->ctx);
                ca_mul(term, term, power, q->ctx);
            }
        ca_add(sum, sum, term, q->ctx);
    }
    int vanishes = ca_check_is_zero(sum, q->ctx) == T_TRUE;
    _ca_vec_clear(x, 3, q->ctx);
    fmpq_clear(c);
    return vanishes;
}

int ds_calcium_vanishes(const fmpq_mpoly_t poly, const ds_expr *atoms, slong count,
                        const fmpq_mpoly_ctx_t ring) {
    question q = {.poly = poly,
                  .ring = ring,
                  .count = count,
                  .known = flint_calloc((size_t)count + 1, sizeof(int))};
    load l = {.degree = 1};
    ca_ctx_init(q.ctx);
    q.ctx->options[CA_OPT_PREC_LIMIT] = 512;
    q.ctx->options[CA_OPT_QQBAR_DEG_LIMIT] = 48;
    q.values = _ca_vec_init(count + 1, q.ctx);
    for (slong i = 0; i < count; i++) {
        load more = l;
        q.known[i] = fmpq_mpoly_degree_si(poly, i, ring) > 0 && admit(&more, atoms[i]);
        if (q.known[i]) {
            l = more;
            convert(q.values + i, atoms[i], q.ctx);
        }
    }
    int vanishes = 1;
    for (slong j = 0; vanishes && j < fmpq_mpoly_length(poly, ring); j++)
        vanishes = coefficient_vanishes(&q, j);
    _ca_vec_clear(q.values, count + 1, q.ctx);
    ca_ctx_clear(q.ctx);
    flint_free(q.known);
    return vanishes;
}
