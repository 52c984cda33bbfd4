#include "support/random_tree.h"

#include <string.h>

#include "core/base/text.h"
#include "core/functions/table.h"
#include "support/check.h"

#include DESINC_ARB_HEADER(acb_elliptic.h)
#include DESINC_ARB_HEADER(acb_hypgeom.h)

typedef struct {
    const char *name;
    void (*plain)(acb_t, const acb_t, slong);
    void (*with_order)(acb_t, const acb_t, const acb_t, slong);
    int most_bits; /* of an argument that Arb is quick at */
} reference;

struct tree {
    char op; /* t, a fraction q, + - * / ^, or a call f */
    slong numerator, denominator;
    const reference *func;
    tree *kid[2];
    char *text;
};

static void log2_of(acb_t res, const acb_t z, slong prec) {
    acb_log(res, z, prec);
    arb_t unit;
    arb_init(unit);
    arb_const_log2(unit, prec);
    acb_div_arb(res, res, unit, prec);
    arb_clear(unit);
}

static void log10_of(acb_t res, const acb_t z, slong prec) {
    acb_log(res, z, prec);
    arb_t unit;
    arb_init(unit);
    arb_const_log10(unit, prec);
    acb_div_arb(res, res, unit, prec);
    arb_clear(unit);
}

static void cbrt_of(acb_t res, const acb_t z, slong prec) {
    int negative = arb_is_negative(acb_realref(z));
    (negative ? acb_neg : acb_set)(res, z);
    acb_root_ui(res, res, 3, prec);
    (negative ? acb_neg : acb_set)(res, res);
}

static void abs_of(acb_t res, const acb_t z, slong prec) {
    acb_real_abs(res, z, 0, prec);
}

static void sign_of(acb_t res, const acb_t z, slong prec) {
    acb_real_sgn(res, z, 0, prec);
}

static void floor_of(acb_t res, const acb_t z, slong prec) {
    acb_real_floor(res, z, 0, prec);
}

static void ceil_of(acb_t res, const acb_t z, slong prec) {
    acb_real_ceil(res, z, 0, prec);
}

static void lambertw_of(acb_t res, const acb_t z, slong prec) {
    fmpz_t branch = {0};
    acb_lambertw(res, z, branch, 0, prec);
}

static void airyai_of(acb_t res, const acb_t z, slong prec) {
    acb_hypgeom_airy(res, NULL, NULL, NULL, z, prec);
}

static void airybi_of(acb_t res, const acb_t z, slong prec) {
    acb_hypgeom_airy(NULL, NULL, res, NULL, z, prec);
}

static void gammaupper_of(acb_t res, const acb_t a, const acb_t z, slong prec) {
    acb_hypgeom_gamma_upper(res, a, z, 0, prec);
}

static void fresnels_of(acb_t res, const acb_t z, slong prec) {
    acb_hypgeom_fresnel(res, NULL, z, 1, prec);
}

static void fresnelc_of(acb_t res, const acb_t z, slong prec) {
    acb_hypgeom_fresnel(NULL, res, z, 1, prec);
}

static void li_of(acb_t res, const acb_t z, slong prec) {
    acb_hypgeom_li(res, z, 0, prec);
}

static const reference references[] = {{"erfi", acb_hypgeom_erfi, NULL, 200},
                                       {"fresnels", fresnels_of, NULL, 200},
                                       {"fresnelc", fresnelc_of, NULL, 200},
                                       {"li", li_of, NULL, 200},
                                       {"expint", NULL, acb_hypgeom_expint, 200},
                                       {"exp", acb_exp, NULL, 400},
                                       {"log", acb_log, NULL, 1 << 30},
                                       {"log1p", acb_log1p, NULL, 1 << 30},
                                       {"expm1", acb_expm1, NULL, 400},
                                       {"sin", acb_sin, NULL, 400},
                                       {"cos", acb_cos, NULL, 400},
                                       {"tan", acb_tan, NULL, 400},
                                       {"cot", acb_cot, NULL, 400},
                                       {"sec", acb_sec, NULL, 400},
                                       {"csc", acb_csc, NULL, 400},
                                       {"sinc", acb_sinc, NULL, 400},
                                       {"asin", acb_asin, NULL, 400},
                                       {"acos", acb_acos, NULL, 400},
                                       {"atan", acb_atan, NULL, 1 << 30},
                                       {"sinh", acb_sinh, NULL, 400},
                                       {"cosh", acb_cosh, NULL, 400},
                                       {"tanh", acb_tanh, NULL, 400},
                                       {"coth", acb_coth, NULL, 400},
                                       {"sech", acb_sech, NULL, 400},
                                       {"csch", acb_csch, NULL, 400},
                                       {"asinh", acb_asinh, NULL, 4000},
                                       {"acosh", acb_acosh, NULL, 4000},
                                       {"atanh", acb_atanh, NULL, 400},
                                       {"cbrt", cbrt_of, NULL, 1 << 30},
                                       {"log2", log2_of, NULL, 1 << 30},
                                       {"log10", log10_of, NULL, 1 << 30},
                                       {"erf", acb_hypgeom_erf, NULL, 200},
                                       {"erfc", acb_hypgeom_erfc, NULL, 200},
                                       {"gamma", acb_gamma, NULL, 200},
                                       {"lgamma", acb_lgamma, NULL, 200},
                                       {"digamma", acb_digamma, NULL, 200},
                                       {"polygamma", NULL, acb_polygamma, 6},
                                       {"zeta", acb_zeta, NULL, 10},
                                       {"lambertw", lambertw_of, NULL, 4000},
                                       {"ei", acb_hypgeom_ei, NULL, 200},
                                       {"si", acb_hypgeom_si, NULL, 200},
                                       {"ci", acb_hypgeom_ci, NULL, 200},
                                       {"airyai", airyai_of, NULL, 200},
                                       {"airybi", airybi_of, NULL, 200},
                                       {"ellipk", acb_elliptic_k, NULL, 400},
                                       {"ellipe", acb_elliptic_e, NULL, 400},
                                       {"gammaupper", NULL, gammaupper_of, 200},
                                       {"besselj", NULL, acb_hypgeom_bessel_j, 200},
                                       {"bessely", NULL, acb_hypgeom_bessel_y, 200},
                                       {"besseli", NULL, acb_hypgeom_bessel_i, 200},
                                       {"besselk", NULL, acb_hypgeom_bessel_k, 200},
                                       {NULL, NULL, NULL, 0}};

static const reference in_pieces[] = {{"abs", abs_of, NULL, 1 << 30},
                                      {"sign", sign_of, NULL, 1 << 30},
                                      {"floor", floor_of, NULL, 400},
                                      {"ceil", ceil_of, NULL, 400}};

/* Their rows are tested in tests/core/functions, and whole questions in test_further_functions.py.
 */
static int is_left_out(const ds_func *row) {
    static const char *const names[] = {"frac",  "factorial",  "harmonic", "ncdf",    "dawson",
                                        "e1",    "gammalower", "hurwitz",  "barnesg", "polylog",
                                        "clsin", "clcos",      "chebyt",   "legendre"};
    int found = row->internal || row->has_order > 1;
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        found |= strcmp(row->name, names[i]) == 0;
    return found;
}

static const reference *random_reference(uint64_t *seed) {
    if (random_below(seed, 10) == 0)
        return in_pieces + random_below(seed, 4);
    slong rows = 0;
    while (ds_func_row(rows))
        rows++;
    /* The first two rows, exp and log, are what most cancellation passes through. */
    const ds_func *row = NULL;
    do
        row = ds_func_row(random_below(seed, random_below(seed, 4) ? rows : 2));
    while (is_left_out(row));
    const reference *found = references;
    while (found->name && strcmp(found->name, row->name) != 0)
        found++;
    if (!found->name)
        fail_msg("%s needs a plain value in this file", row->name);
    return found;
}

static tree *node(char op, const reference *func, slong numerator, slong denominator, tree *a,
                  tree *b) {
    tree *x = flint_malloc(sizeof *x);
    *x = (tree){op, numerator, denominator, func, {a, b}, NULL};
    char *number = ds_format("(%ld/%ld)", (long)numerator, (long)denominator);
    if (op == 't' || op == 'q')
        x->text = ds_copy(op == 't' ? "t" : number);
    else if (func)
        x->text = ds_format("%s(%s%s%s)", func->name, func->plain ? "" : number,
                            func->plain ? "" : ",", a->text);
    else
        x->text =
            ds_format(op == '^' ? "((%s)%c%s)" : "(%s%c%s)", a->text, op, b ? b->text : number);
    flint_free(number);
    return x;
}

static tree *join(char op, tree *a, tree *b) {
    return node(op, NULL, 0, 1, a, b);
}

static tree *random_leaf(uint64_t *seed) {
    if (random_below(seed, 4))
        return join('t', NULL, NULL);
    slong sign = random_below(seed, 4) ? 1 : -1;
    return node('q', NULL, sign * (1 + random_below(seed, 3)), 1 + random_below(seed, 2), NULL,
                NULL);
}

static tree *random_call(uint64_t *seed, tree *a) {
    const reference *func = random_reference(seed);
    int whole = func->with_order == acb_polygamma || random_below(seed, 2);
    slong numerator = whole ? random_below(seed, 4) : random_below(seed, 11) - 3;
    return node('f', func, numerator, whole ? 1 : 3 - random_below(seed, 2), a, NULL);
}

/* g(a) against a, or against g near a. */
static tree *random_rivals(uint64_t *seed, int depth) {
    uint64_t again = *seed, call = random_bits(seed), call_again = call;
    random_bits(&again);
    tree *a = tree_random(seed, depth - 2), *b = tree_random(&again, depth - 2);
    if (random_below(seed, 2))
        b = random_call(&call_again, join('+', b, tree_random(seed, depth - 2)));
    return join(random_below(seed, 3) ? '-' : '/', random_call(&call, a), b);
}

tree *tree_random(uint64_t *seed, int depth) {
    slong kind = depth <= 0 ? 0 : random_below(seed, 13);
    if (kind == 0)
        return random_leaf(seed);
    if (kind >= 11)
        return random_rivals(seed, depth);
    tree *a = tree_random(seed, depth - 1);
    if (kind <= 4)
        return join("+-*/"[kind - 1], a, tree_random(seed, depth - 1 - (int)random_below(seed, 2)));
    if (kind > 6)
        return random_call(seed, a);
    slong numerator = random_below(seed, 7) - 3;
    return node('^', NULL, numerator, 1 + random_below(seed, 2), a, NULL);
}

void tree_free(tree *x) {
    if (!x)
        return;
    tree_free(x->kid[0]);
    tree_free(x->kid[1]);
    flint_free(x->text);
    flint_free(x);
}

const char *tree_text(const tree *x) {
    return x->text;
}

static void operate(acb_t res, const tree *x, const acb_t a, const acb_t b, slong prec) {
    if (x->op == 'f' && arf_cmpabs_2exp_si(arb_midref(acb_realref(a)), x->func->most_bits) > 0)
        acb_indeterminate(res);
    else if (x->op == 'f' && x->func->plain)
        x->func->plain(res, a, prec);
    else if (x->op == 'f')
        x->func->with_order(res, b, a, prec);
    else if (x->op == '+' || x->op == '-')
        (x->op == '+' ? acb_add : acb_sub)(res, a, b, prec);
    else
        (x->op == '*' ? acb_mul : (x->op == '/' ? acb_div : acb_pow))(res, a, b, prec);
}

int tree_eval(arb_t res, const tree *x, const arb_t t, slong prec) {
    acb_ptr z = _acb_vec_init(3);
    acb_set_si(z + 1, x->numerator);
    acb_div_si(z + 1, z + 1, x->denominator, prec);
    int real = 1;
    for (int i = 0; i < 2 && x->kid[i]; i++)
        real = real && tree_eval(acb_realref(z + i), x->kid[i], t, prec);
    if (!x->kid[0])
        acb_set_arb(z + 2, x->op == 't' ? t : acb_realref(z + 1));
    else if (real && acb_is_finite(z) && acb_is_finite(z + 1) && acb_rel_one_accuracy_bits(z) > 8)
        operate(z + 2, x, z, z + 1, prec);
    else
        acb_indeterminate(z + 2);
    real = real && arb_contains_zero(acb_imagref(z + 2));
    arb_swap(res, acb_realref(z + 2));
    _acb_vec_clear(z, 3);
    return real;
}
