/* The identities that put one atom into normal form. */
/* Recursion: their side conditions are signs. */
#include <flint/ulong_extras.h>
#include <stdlib.h>

#include "coq/algebra.h"
#include "coq/equality.h"
#include "coq/samples.h"
#include "coq/tactics.h"

enum { MAX_TRIAL_PRIME = 1000, MAX_MULTIPLE = 24, MAX_QUARTER_TURNS = 40 };

static const struct {
    ds_coq_op op;
    const char *argument, *value, *lemma;
} values[] = {{DS_COQ_EXP, "0", "1", "exp_0"},
              {DS_COQ_LN, "1", "0", "ln_1"},
              {DS_COQ_SQRT, "0", "0", "sqrt_0"},
              {DS_COQ_SQRT, "1", "1", "sqrt_1"},
              {DS_COQ_SIN, "0", "0", "sin_0"},
              {DS_COQ_SIN, "pi/6", "1/2", "sin_PI6"},
              {DS_COQ_SIN, "pi/4", "1/sqrt(2)", "sin_PI4"},
              {DS_COQ_SIN, "pi/3", "sqrt(3)/2", "sin_PI3"},
              {DS_COQ_SIN, "pi/2", "1", "sin_PI2"},
              {DS_COQ_SIN, "pi", "0", "sin_PI"},
              {DS_COQ_COS, "0", "1", "cos_0"},
              {DS_COQ_COS, "pi/6", "sqrt(3)/2", "cos_PI6"},
              {DS_COQ_COS, "pi/4", "1/sqrt(2)", "cos_PI4"},
              {DS_COQ_COS, "pi/3", "1/2", "cos_PI3"},
              {DS_COQ_COS, "pi/2", "0", "cos_PI2"},
              {DS_COQ_COS, "pi", "-1", "cos_PI"},
              {DS_COQ_ATAN, "0", "0", "atan_0"},
              {DS_COQ_ATAN, "1", "pi/4", "atan_1"},
              {DS_COQ_ATAN, "sqrt(3)", "pi/3", "atan_sqrt3"},
              {DS_COQ_ATAN, "sqrt(3)/3", "pi/6", "atan_inv_sqrt3"},
              {DS_COQ_ARCSIN, "0", "0", "arcsin_0"},
              {DS_COQ_ARCSIN, "1/2", "pi/6", "arcsin_half"},
              {DS_COQ_ARCSIN, "1", "pi/2", "arcsin_1"},
              {DS_COQ_SINC, "0", "1", "sinc_0"},
              {DS_COQ_CBRT, "0", "0", "cbrt_0"}};

#define ANY DS_COQ_OPS

/* op(a, b), or op(inner(a)), has this value if the condition is positive, or just not negative. */
static const struct {
    ds_coq_op op, inner;
    const char *condition;
    int strict;
    const char *value, *lemma;
} identities[] = {{DS_COQ_EXP, DS_COQ_LN, "a", 1, "a", "exp_of_ln"},
                  {DS_COQ_LN, DS_COQ_EXP, NULL, 0, "a", "ln_exp"},
                  {DS_COQ_LN, DS_COQ_SQRT, "a", 1, "ln(a)/2", "ln_sqrt"},
                  {DS_COQ_SQRT, DS_COQ_EXP, NULL, 0, "exp(a/2)", "sqrt_exp"},
                  {DS_COQ_SIN, DS_COQ_ATAN, NULL, 0, "a/sqrt(1+a^2)", "sin_of_atan"},
                  {DS_COQ_COS, DS_COQ_ATAN, NULL, 0, "1/sqrt(1+a^2)", "cos_of_atan"},
                  {DS_COQ_SIN, DS_COQ_ARCSIN, "1-a^2", 0, "a", "sin_of_arcsin"},
                  {DS_COQ_COS, DS_COQ_ARCSIN, "1-a^2", 0, "sqrt(1-a^2)", "cos_of_arcsin"},
                  {DS_COQ_ARCSIN, DS_COQ_SIN, "pi^2-4*a^2", 0, "a", "arcsin_of_sin"},
                  {DS_COQ_ABS, ANY, "a", 0, "a", "abs_nonneg"},
                  {DS_COQ_ABS, ANY, "-a", 0, "-a", "abs_nonpos"},
                  {DS_COQ_ASIN, ANY, "1-a^2", 0, "arcsin(a)", "asin_as_atan"},
                  {DS_COQ_ACOS, ANY, "1-a^2", 0, "pi/2-arcsin(a)", "acos_as_atan"},
                  {DS_COQ_MIN, ANY, NULL, 0, "(a+b-Rabs(a-b))/2", "min_as_abs"},
                  {DS_COQ_MAX, ANY, NULL, 0, "(a+b+Rabs(a-b))/2", "max_as_abs"},
                  {DS_COQ_SINC, ANY, "a", 1, "sin(a)/a", "sinc_pos"},
                  {DS_COQ_SINC, ANY, "-a", 1, "sin(a)/a", "sinc_neg"},
                  {DS_COQ_CBRT, ANY, "a", 1, "exp(1/3*ln(a))", "cbrt_pos"},
                  {DS_COQ_CBRT, ANY, "-a", 1, "-exp(1/3*ln(-a))", "cbrt_neg"},
                  {DS_COQ_POWER, ANY, "a", 1, "exp(b*ln(a))", "power_pos"}};

/* op(-a). */
static const struct {
    ds_coq_op op;
    const char *value, *lemma;
} reflections[] = {
    {DS_COQ_EXP, "1/exp(a)", "exp_opp"},  {DS_COQ_SIN, "-sin(a)", "sin_neg"},
    {DS_COQ_COS, "cos(a)", "cos_neg"},    {DS_COQ_ATAN, "-atan(a)", "atan_opp"},
    {DS_COQ_ABS, "Rabs(a)", "Rabs_Ropp"}, {DS_COQ_ARCSIN, "-arcsin(a)", "arcsin_opp"}};

ds_coq_equality ds_coq_through(ds_coq_region r, ds_coq_term atom, ds_coq_term inner,
                               ds_coq_proof proof, ds_coq_term value) {
    if (!inner || !proof || !value)
        return ds_coq_same(atom);
    ds_coq_equality res =
        ds_coq_congruent(atom, ds_coq_by_field(r, atom->kid[0], inner), ds_coq_same(atom->kid[1]));
    res = ds_coq_then(res, ds_coq_equal(res.to, value, proof));
    return res.to ? res : ds_coq_same(atom);
}

static ds_coq_equality by_value(ds_coq_region r, ds_coq_term x) {
    ds_coq_term u = x->kid[0];
    for (size_t i = 0; !u->variables && i < sizeof values / sizeof *values; i++) {
        ds_coq_term inner =
            values[i].op == x->op ? ds_coq_formula(values[i].argument, u, NULL) : NULL;
        if (inner && ds_coq_factored(inner) == u)
            return ds_coq_through(r, x, inner, values[i].lemma,
                                  ds_coq_formula(values[i].value, u, NULL));
    }
    return ds_coq_same(x);
}

static ds_coq_proof identity_proof(ds_coq_region r, size_t i, ds_coq_term a, ds_coq_term b) {
    const char *lemma = identities[i].lemma;
    if (!identities[i].condition)
        return ds_coq_text(r->coq, b ? "($s $t $t)" : "($s $t)", lemma, a, b);
    ds_coq_proof sign =
        ds_coq_aside(r, ds_coq_formula(identities[i].condition, a, b), identities[i].strict);
    return b ? ds_coq_text(r->coq, "($s $t $s)", lemma, b, sign)
             : ds_coq_text(r->coq, "($s $s)", lemma, sign);
}

static ds_coq_equality by_identity(ds_coq_region r, ds_coq_term x) {
    ds_coq_term u = x->kid[0], b = x->kid[1];
    for (size_t i = 0; i < sizeof identities / sizeof *identities; i++) {
        if (identities[i].op != x->op ||
            (identities[i].inner != ANY && identities[i].inner != u->op))
            continue;
        ds_coq_term a = identities[i].inner == ANY ? u : u->kid[0];
        ds_coq_proof proof = identity_proof(r, i, a, b);
        if (proof)
            return ds_coq_through(r, x, u, proof, ds_coq_formula(identities[i].value, a, b));
    }
    return ds_coq_same(x);
}

static ds_coq_equality by_reflection(ds_coq_region r, ds_coq_term x) {
    ds_coq_term u = x->kid[0];
    for (size_t i = 0; u->op == DS_COQ_NEG && i < sizeof reflections / sizeof *reflections; i++)
        if (reflections[i].op == x->op)
            return ds_coq_through(r, x, u,
                                  ds_coq_text(r->coq, "($s $t)", reflections[i].lemma, u->kid[0]),
                                  ds_coq_formula(reflections[i].value, u->kid[0], NULL));
    return ds_coq_same(x);
}

ds_coq_equality ds_coq_by_addition(ds_coq_region r, ds_coq_term atom, ds_coq_term part) {
    static const char *const formulas[] = {[DS_COQ_EXP] = "exp(a)*exp(b)",
                                           [DS_COQ_SIN] = "sin(a)*cos(b)+cos(a)*sin(b)",
                                           [DS_COQ_COS] = "cos(a)*cos(b)-sin(a)*sin(b)"};
    ds_coq_term a = ds_coq_factored(part),
                b = ds_coq_factored(ds_coq_make(DS_COQ_SUB, atom->kid[0], a));
    return ds_coq_through(r, atom, ds_coq_make(DS_COQ_ADD, a, b),
                          ds_coq_text(r->coq, "($s_plus $t $t)", ds_coq_op_name(atom->op), a, b),
                          ds_coq_formula(formulas[atom->op], a, b));
}

ds_coq_equality ds_coq_as_power(ds_coq_region r, ds_coq_term atom, int n) {
    ds_coq_term times = ds_coq_integer(r->coq, n);
    ds_coq_term a = ds_coq_factored(ds_coq_make(DS_COQ_DIV, atom->kid[0], times));
    return ds_coq_through(r, atom, ds_coq_make(DS_COQ_MUL, times, a),
                          ds_coq_text(r->coq, "(exp_multiple $d $t)", n, a),
                          ds_coq_power(ds_coq_make(DS_COQ_EXP, a, NULL), n));
}

/* The rational q, if x is q times an atom with this operation, which goes in *atom; else NULL. */
static const fmpq *multiple_of(ds_coq_term *atom, ds_coq_term x, ds_coq_op op) {
    ds_coq_product p;
    if (!ds_coq_factors(&p, x) || p.count != 1 || p.power[0] != 1 || p.base[0]->op != op)
        return NULL;
    *atom = p.base[0];
    return p.content->rational;
}

static int has_sum_below(ds_coq_term x) {
    ds_coq_product p;
    int found = !ds_coq_factors(&p, x);
    for (int i = 0; i < p.count; i++)
        found |= p.power[i] < 0 && ds_coq_is_arithmetic(p.base[i]);
    return found;
}

static ds_coq_equality open_exp(ds_coq_region r, ds_coq_term x) {
    ds_coq_term u = x->kid[0], log = NULL, sum = has_sum_below(u) ? NULL : ds_coq_expanded(u);
    const ds_coq_list *terms = ds_coq_summands(sum ? sum : ds_coq_power(u, 1));
    if (terms->count > 1 && terms->count <= 12)
        return ds_coq_by_addition(r, x, terms->item[0]);
    const fmpq *q = multiple_of(&log, u, DS_COQ_LN);
    if (q && fmpz_cmp_si(fmpq_numref(q), 1) > 0 && fmpz_cmp_si(fmpq_numref(q), MAX_MULTIPLE) <= 0)
        return ds_coq_as_power(r, x, (int)fmpz_get_si(fmpq_numref(q)));
    if (!q || u != ds_coq_formula("a/2", log, NULL))
        return ds_coq_same(x);
    return ds_coq_through(r, x, u,
                          ds_coq_text(r->coq, "(exp_half_ln $s)", ds_coq_aside(r, log->kid[0], 1)),
                          ds_coq_make(DS_COQ_SQRT, log->kid[0], NULL));
}

/* Takes out a multiple of pi whose sine is known. */
static ds_coq_equality open_wave(ds_coq_region r, ds_coq_term x) {
    ds_coq_term sum = ds_coq_expanded(x->kid[0]), pi = NULL;
    const ds_coq_list *terms = ds_coq_summands(sum ? sum : x->kid[0]);
    for (int i = 0; i < terms->count; i++) {
        const fmpq *q = multiple_of(&pi, terms->item[i], DS_COQ_PI);
        double turns = q ? 2 * fmpq_get_d(q) : 0;
        if (!q || fmpz_cmp_si(fmpq_denref(q), 6) > 0 || fmpz_equal_si(fmpq_denref(q), 5) ||
            abs((int)FLINT_MAX(FLINT_MIN(turns, 1e6), -1e6)) > MAX_QUARTER_TURNS)
            continue;
        if (terms->count > 1)
            return ds_coq_by_addition(r, x, terms->item[i]);
        if (turns > 1)
            return ds_coq_by_addition(r, x, turns > 2 ? pi : ds_coq_formula("a/2", pi, NULL));
    }
    return ds_coq_same(x);
}

/* Puts a small prime of n, or the root of a square, before the product's other factors. */
static void add_whole_factor(ds_coq_product *p, const fmpz_t n, int direction) {
    fmpz_t base, rest;
    fmpz_init(base);
    fmpz_init(rest);
    ulong prime = 2;
    while (prime < MAX_TRIAL_PRIME && !fmpz_divisible_si(n, (slong)prime))
        prime = n_nextprime(prime, 1);
    fmpz_set_ui(base, prime);
    if (prime >= MAX_TRIAL_PRIME)
        (fmpz_is_square(n) ? fmpz_sqrt : fmpz_abs)(base, n);
    if (fmpz_cmp_si(base, 1) > 0 && p->count < DS_COQ_MAX_FACTORS) {
        fmpq_t q = {{*base, 1}};
        p->base[p->count] = ds_coq_rational(p->content->coq, q);
        p->power[p->count++] = direction * (int)fmpz_remove(rest, n, base);
    }
    fmpz_clear(base);
    fmpz_clear(rest);
}

/* u with a^power taken out. */
static ds_coq_term without(ds_coq_term u, ds_coq_term a, int power) {
    return ds_coq_factored(
        ds_coq_make(power > 0 ? DS_COQ_DIV : DS_COQ_MUL, u, ds_coq_power(a, abs(power))));
}

static ds_coq_equality ln_without(ds_coq_region r, ds_coq_term x, ds_coq_term a, int power) {
    ds_coq_term b = without(x->kid[0], a, power), n = ds_coq_integer(r->coq, abs(power));
    ds_coq_term inner = ds_coq_formula(power > 0 ? "a*b" : "b/a", ds_coq_power(a, abs(power)), b);
    ds_coq_proof first = ds_coq_aside(r, a, 1), second = first ? ds_coq_aside(r, b, 1) : NULL;
    return ds_coq_through(
        r, x, inner,
        ds_coq_text(r->coq, "($s $d $s $s)", power > 0 ? "ln_factor" : "ln_divisor", abs(power),
                    first, second),
        ds_coq_formula(power > 0 ? "a+ln(b)" : "ln(b)-a", ds_coq_formula("a*ln(b)", n, a), b));
}

static ds_coq_equality sqrt_without(ds_coq_region r, ds_coq_term x, ds_coq_term a, int power) {
    if (power >= 2) {
        a = ds_coq_power(a, power / 2);
        ds_coq_term b = without(x->kid[0], a, 2);
        return ds_coq_through(r, x, ds_coq_formula("a^2*b", a, b),
                              ds_coq_text(r->coq, "(sqrt_square_factor $t $t)", a, b),
                              ds_coq_formula("Rabs(a)*sqrt(b)", a, b));
    }
    a = power < -1 ? ds_coq_power(a, -power) : a;
    ds_coq_term b = without(x->kid[0], a, power > 0 ? 1 : -1);
    return ds_coq_through(r, x, ds_coq_formula(power > 0 ? "a*b" : "b/a", a, b),
                          ds_coq_text(r->coq, "($s $t $s)",
                                      power > 0 ? "sqrt_factor" : "sqrt_divisor", b,
                                      ds_coq_aside(r, a, power < 0)),
                          ds_coq_formula(power > 0 ? "sqrt(a)*sqrt(b)" : "sqrt(b)/sqrt(a)", a, b));
}

/* A logarithm or a square root gives up one factor at a time. */
static ds_coq_equality open_product(ds_coq_region r, ds_coq_term x) {
    ds_coq_product p;
    ds_coq_equality res = ds_coq_same(x);
    if (!ds_coq_factors(&p, x->kid[0]) || fmpq_is_zero(p.content->rational))
        return res;
    add_whole_factor(&p, fmpq_denref(p.content->rational), -1);
    add_whole_factor(&p, fmpq_numref(p.content->rational), 1);
    for (int i = 0; res.to == x && i < p.count; i++) {
        ds_coq_term a = ds_coq_signed(p.base[i], ds_coq_seen_sign(r, p.base[i], 0));
        if (a != x->kid[0] && p.base[i] != x->kid[0])
            res = (x->op == DS_COQ_LN ? ln_without : sqrt_without)(r, x, a, p.power[i]);
    }
    return res;
}

static ds_coq_equality open_power(ds_coq_region r, ds_coq_term x) {
    ds_coq_term a = x->kid[0], b = x->kid[1];
    if (!ds_coq_is_zero(a))
        return ds_coq_same(x);
    if (ds_coq_is_zero(b))
        return ds_coq_equal(x, ds_coq_integer(r->coq, 1), "power_0_0");
    return ds_coq_through(r, x, a, ds_coq_text(r->coq, "(power_0_pos $s)", ds_coq_aside(r, b, 1)),
                          a);
}

ds_coq_equality ds_coq_open(ds_coq_region r, ds_coq_term atom) {
    typedef ds_coq_equality (*rule)(ds_coq_region, ds_coq_term);
    static const rule own[DS_COQ_OPS] = {
        [DS_COQ_EXP] = open_exp,    [DS_COQ_SIN] = open_wave,     [DS_COQ_COS] = open_wave,
        [DS_COQ_LN] = open_product, [DS_COQ_SQRT] = open_product, [DS_COQ_POWER] = open_power};
    const rule rules[] = {by_value, by_reflection, by_identity, own[atom->op]};
    ds_coq_equality res = ds_coq_same(atom);
    for (int i = 0; res.to == atom && i < 4 && rules[i]; i++)
        res = rules[i](r, atom);
    return res;
}
