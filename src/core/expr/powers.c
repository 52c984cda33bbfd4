#include "core/expr/powers.h"

#include <flint/fmpz_factor.h>

#include "core/base/memory.h"
#include "core/base/meter.h"

/* Of a rational that relates two exponentials, or is a root's exponent; and of an integer that is
   split into primes. */
enum { MAX_MULTIPLE_BITS = 7, MAX_SPLIT_BITS = 40 };

static int is_short(const fmpq_t q) {
    return !ds_is_past((double)fmpq_height_bits(q), MAX_MULTIPLE_BITS);
}

/* The atom to the power q, once it has been refined to make that an integer. */
static ds_ratio refined_power(ds_tower *K, ds_atom *atom, const fmpq_t q) {
    ds_atom_refine(K, atom, fmpz_get_si(fmpq_denref(q)));
    return ds_ratio_pow(K, ds_atom_ratio(K, atom), fmpz_get_si(fmpq_numref(q)));
}

/* The principal power x^q, as a power of x's one root atom. */
static ds_ratio principal_power(ds_tower *K, ds_ratio x, const fmpq_t q, ds_atom_range range) {
    if (fmpz_is_one(fmpq_denref(q)))
        return fmpz_bits(fmpq_numref(q)) < 16 ? ds_ratio_pow(K, x, fmpz_get_si(fmpq_numref(q)))
                                              : NULL;
    ds_atom *root =
        ds_tower_atom(K, (ds_atom){.kind = DS_ATOM_ROOT, .arg = x, .index = 1, .range = range});
    if (!root)
        return NULL;
    fmpq_t power;
    fmpq_init(power);
    fmpq_mul_si(power, q, root->index);
    ds_ratio res =
        is_short(power) && root->index <= DS_MAX_ATOM_POWER ? refined_power(K, root, power) : NULL;
    fmpq_clear(power);
    return res;
}

/* (-1)^q = exp(i pi q) */
static ds_ratio turn(ds_tower *K, const fmpq_t q) {
    return principal_power(K, ds_ratio_fraction(K, -1, 1), q, DS_COMPLEX_VALUED);
}

ds_ratio ds_ratio_i(ds_tower *K) {
    return turn(K, &(fmpq){1, 2});
}

/* exp(q log a) = a^q, exp(q i pi) = (-1)^q and exp(q m) = exp(m)^q. Returns 0 if x is no such
   multiple for this atom. */
static int exp_by_atom(ds_ratio *res, ds_tower *K, ds_ratio x, ds_atom *atom) {
    int is_pi = atom->kind == DS_ATOM_NODE && atom->node->op == DS_NAMED && atom->node->n == DS_PI;
    ds_ratio unit = NULL;
    if (atom->kind == DS_ATOM_EXP)
        unit = atom->arg;
    else if (atom->kind == DS_ATOM_LOG)
        unit = ds_atom_ratio(K, atom);
    else if (is_pi && !ds_ratio_is_real(K, x))
        unit = ds_ratio_mul(K, ds_ratio_i(K), ds_atom_ratio(K, atom));
    fmpq_t q;
    fmpq_init(q);
    int found = ds_ratio_is_multiple(q, K, x, unit) && is_short(q);
    if (found && atom->kind == DS_ATOM_LOG)
        *res = principal_power(K, atom->arg, q,
                               atom->range == DS_COMPLEX_VALUED ? DS_COMPLEX_VALUED
                                                                : DS_ALWAYS_POSITIVE);
    else if (found)
        *res = is_pi ? turn(K, q) : refined_power(K, atom, q);
    fmpq_clear(q);
    return found;
}

static ds_ratio exp_of_term(ds_tower *K, ds_ratio x) {
    ds_ratio res = NULL;
    for (slong k = 0; x && k < K->count; k++)
        if (exp_by_atom(&res, K, x, K->atoms + k))
            return res;
    ds_atom_range range = x && ds_ratio_is_real(K, x) ? DS_ALWAYS_POSITIVE : DS_COMPLEX_VALUED;
    return ds_atom_ratio(
        K, ds_tower_atom(K, (ds_atom){.kind = DS_ATOM_EXP, .arg = x, .range = range}));
}

static void append_terms(ds_ratio **list, slong *count, ds_tower *K, const fmpq_mpoly_t num,
                         const fmpq_mpoly_t den) {
    fmpq_mpoly_t term;
    fmpq_mpoly_init(term, K->ring);
    for (slong j = 0; j < fmpq_mpoly_length(num, K->ring); j++) {
        fmpq_mpoly_get_term(term, num, j, K->ring);
        *list = ds_grow(*list, count, sizeof(ds_ratio));
        (*list)[*count - 1] = ds_ratio_of(K, term, den);
    }
    fmpq_mpoly_clear(term, K->ring);
}

/* The terms of x's quotient and remainder. They are all made before any atom is refined. */
static ds_ratio *terms_of(slong *count, ds_tower *K, ds_ratio x) {
    ds_ratio *res = NULL;
    fmpq_mpoly_t whole, rest;
    fmpq_mpoly_init(whole, K->ring);
    fmpq_mpoly_init(rest, K->ring);
    fmpq_mpoly_set(rest, x->num, K->ring);
    /* A longer division could have a vast quotient. */
    if (fmpq_mpoly_length(x->den, K->ring) <= 4 && fmpq_mpoly_degrees_fit_si(x->num, K->ring) &&
        fmpq_mpoly_total_degree_si(x->num, K->ring) <= 8)
        fmpq_mpoly_divrem(whole, rest, x->num, x->den, K->ring);
    append_terms(&res, count, K, whole, NULL);
    append_terms(&res, count, K, rest, x->den);
    fmpq_mpoly_clear(whole, K->ring);
    fmpq_mpoly_clear(rest, K->ring);
    return res;
}

ds_ratio ds_ratio_exp(ds_tower *K, ds_ratio x) {
    if (!x)
        return NULL;
    slong count = 0;
    ds_ratio *terms = terms_of(&count, K, x), res = ds_ratio_fraction(K, 1, 1);
    for (slong j = 0; res && j < count; j++)
        res = ds_ratio_mul(K, res, exp_of_term(K, terms[j]));
    flint_free(terms);
    return res;
}

/* What the ranges of its atoms show of term j of the real polynomial f, less its coefficient. */
static ds_atom_range monomial_range(ds_tower *K, ds_ratio f, slong j) {
    ds_atom_range res = DS_ALWAYS_POSITIVE;
    for (slong k = 0; k < K->count; k++) {
        ulong power = fmpq_mpoly_get_term_var_exp_ui(f->num, j, k, K->ring);
        ds_atom_range least = power % 2 ? DS_REAL_VALUED : DS_NEVER_NEGATIVE;
        if (power)
            res = FLINT_MIN(res, FLINT_MAX(K->atoms[k].range, least));
    }
    return res;
}

/* The sign of a real polynomial on D: 2 if it is positive, 1 if it is never negative, -2 and -1
   likewise, and 0 if nothing is known. This one is read from its terms. */
static int sign_by_terms(ds_tower *K, ds_ratio f) {
    int res = 1;
    for (slong j = 0; j < f->num->zpoly->length; j++) {
        ds_atom_range range = monomial_range(K, f, j);
        if (fmpz_sgn(f->num->zpoly->coeffs + j) < 0 || range < DS_NEVER_NEGATIVE)
            return 0;
        res = range == DS_ALWAYS_POSITIVE ? 2 : res;
    }
    return res * fmpq_sgn(f->num->content);
}

/* The same, from its being the argument of a real logarithm or root. */
static int sign_by_domain(ds_tower *K, ds_ratio f) {
    int res = 0;
    fmpq_t q;
    fmpq_init(q);
    for (const ds_atom *a = K->atoms; a < K->atoms + K->count && FLINT_ABS(res) < 2; a++)
        if ((a->kind == DS_ATOM_LOG || a->kind == DS_ATOM_ROOT) && a->range != DS_COMPLEX_VALUED &&
            ds_ratio_is_multiple(q, K, f, a->arg))
            res = fmpq_sgn(q) * (a->kind == DS_ATOM_LOG ? 2 : 1);
    fmpq_clear(q);
    return res;
}

static int known_sign(ds_tower *K, ds_ratio f) {
    int res = 2 * ds_ratio_sign(K, f);
    res = res ? res : sign_by_terms(K, f);
    return res ? res : sign_by_domain(K, f);
}

int ds_ratio_is_positive(ds_tower *K, ds_ratio x) {
    return x && ds_ratio_is_real(K, x) && !ds_ratio_is_zero(K, x) &&
           fmpq_mpoly_is_one(x->den, K->ring) && known_sign(K, x) == 2;
}

/* A product of powers of bases that are never negative. */
typedef struct {
    ds_ratio_power *factors;
    slong count;
} product;

static void take_out(product *p, ds_ratio base, slong exponent) {
    p->factors = ds_grow(p->factors, &p->count, sizeof(ds_ratio_power));
    p->factors[p->count - 1] = (ds_ratio_power){base, exponent};
}

static void take_out_integer(product *p, ds_tower *K, const fmpz_t n, slong sign) {
    fmpz_factor_t primes;
    fmpz_factor_init(primes);
    if (fmpz_bits(n) <= MAX_SPLIT_BITS)
        fmpz_factor(primes, n);
    else
        _fmpz_factor_append(primes, n, 1);
    for (slong j = 0; j < primes->num; j++) {
        fmpq_t q;
        fmpq_init(q);
        fmpz_abs(fmpq_numref(q), primes->p + j);
        take_out(p, ds_ratio_rational(K, q), sign * (slong)primes->exp[j]);
        fmpq_clear(q);
    }
    fmpz_factor_clear(primes);
}

/* Whether |f|^e can be written without a new root: f is real, and its sign is known or e is even.
 */
static int has_plain_size(ds_tower *K, ds_ratio_power f, int sign) {
    return sign || (f.exponent % 2 == 0 && ds_ratio_is_real(K, f.base));
}

/* Takes out |f|^e, and returns the sign that is left of f^e. */
static int take_out_size(product *p, ds_tower *K, ds_ratio_power f, int sign) {
    if (sign)
        take_out(p, sign > 0 ? f.base : ds_ratio_neg(K, f.base), f.exponent);
    else
        take_out(p, ds_ratio_pow(K, f.base, 2), f.exponent / 2);
    return sign < 0 && f.exponent % 2 ? -1 : 1;
}

/* The factors that stay together make a base, which is never negative since none that was taken
   out is ever 0. A single real one to an odd power has that base's sign. */
static void take_out_rest(product *p, ds_tower *K, const ds_ratio_power *rest, slong count,
                          int sign) {
    int single = count == 1 && rest->exponent % 2 && ds_ratio_is_real(K, rest->base);
    ds_ratio base = ds_ratio_fraction(K, sign, 1);
    for (slong j = 0; j < count; j++)
        base = ds_ratio_mul(K, base, ds_ratio_pow(K, rest[j].base, single ? 1 : rest[j].exponent));
    if (count > 0)
        take_out(p, base, single ? rest->exponent : 1);
}

/* x as a product, for an x that is never negative on D, nor 0 if it is `positive`. */
static product split(ds_tower *K, ds_ratio x, int positive) {
    product res = {NULL, 0};
    slong count = 0, kept = 0;
    ds_ratio_power *f = ds_ratio_factors(&count, K, x);
    fmpq_t c;
    fmpq_init(c);
    fmpq_div(c, x->num->content, x->den->content);
    take_out_integer(&res, K, fmpq_numref(c), 1);
    take_out_integer(&res, K, fmpq_denref(c), -1);
    int sign = fmpq_sgn(c), all_plain = 1, *signs = flint_malloc(sizeof(int) * (size_t)(count + 1));
    for (slong j = 0; j < count; j++) {
        signs[j] = ds_ratio_is_real(K, f[j].base) ? known_sign(K, f[j].base) : 0;
        all_plain = all_plain && has_plain_size(K, f[j], signs[j]);
    }
    for (slong j = 0; j < count; j++)
        if (all_plain || (has_plain_size(K, f[j], signs[j]) &&
                          (positive || f[j].exponent < 0 || FLINT_ABS(signs[j]) == 2)))
            sign *= take_out_size(&res, K, f[j], signs[j]);
        else
            f[kept++] = f[j];
    take_out_rest(&res, K, f, kept, sign);
    fmpq_clear(c);
    flint_free(signs);
    flint_free(f);
    return res;
}

static ds_ratio log_of_base(ds_tower *K, ds_ratio x) {
    const ds_atom *a = ds_ratio_atom(K, x);
    if (a && a->kind == DS_ATOM_EXP && a->range != DS_COMPLEX_VALUED)
        return a->arg;
    if (a && a->kind == DS_ATOM_ROOT && a->range != DS_COMPLEX_VALUED)
        return ds_ratio_mul(K, log_of_base(K, a->arg), ds_ratio_fraction(K, 1, (ulong)a->index));
    return ds_atom_ratio(
        K, ds_tower_atom(K, (ds_atom){.kind = DS_ATOM_LOG, .arg = x, .range = DS_REAL_VALUED}));
}

ds_ratio ds_ratio_log(ds_tower *K, ds_ratio x, int is_complex) {
    if (!x || ds_ratio_is_zero(K, x))
        return NULL;
    if (is_complex && !(ds_ratio_is_real(K, x) && ds_ratio_sign(K, x) > 0))
        return ds_atom_ratio(K, ds_tower_atom(K, (ds_atom){.kind = DS_ATOM_LOG, .arg = x}));
    product p = split(K, x, 1);
    ds_ratio res = ds_ratio_fraction(K, 0, 1);
    for (const ds_ratio_power *f = p.factors; res && f && f < p.factors + p.count; f++)
        res = ds_ratio_add(
            K, res, ds_ratio_mul(K, ds_ratio_fraction(K, f->exponent, 1), log_of_base(K, f->base)));
    flint_free(p.factors);
    return res;
}

/* x^(q e) */
static ds_ratio power_of_base(ds_tower *K, ds_ratio x, const fmpq_t q, slong e) {
    const ds_atom *a = ds_ratio_atom(K, x);
    int is_real_atom = a && a->range != DS_COMPLEX_VALUED;
    ds_ratio res = NULL;
    fmpq_t power;
    fmpq_init(power);
    fmpq_mul_si(power, q, e);
    if (is_real_atom && a->kind == DS_ATOM_EXP) {
        res = ds_ratio_exp(K, ds_ratio_mul(K, a->arg, ds_ratio_rational(K, power)));
    } else if (is_real_atom && a->kind == DS_ATOM_ROOT) {
        fmpq_div_fmpz(power, power, &a->index);
        res = principal_power(K, a->arg, power, DS_NEVER_NEGATIVE);
    } else if (x) {
        res = principal_power(K, x, power, DS_NEVER_NEGATIVE);
    }
    fmpq_clear(power);
    return res;
}

ds_ratio ds_ratio_root(ds_tower *K, ds_ratio x, const fmpq_t q) {
    if (!x || ds_ratio_is_zero(K, x))
        return fmpq_sgn(q) > 0 ? x : NULL;
    product p = split(K, x, fmpq_sgn(q) < 0);
    ds_ratio res = ds_ratio_fraction(K, 1, 1);
    for (const ds_ratio_power *f = p.factors; res && f && f < p.factors + p.count; f++)
        res = ds_ratio_mul(K, res, power_of_base(K, f->base, q, f->exponent));
    flint_free(p.factors);
    return res;
}

ds_ratio ds_ratio_abs(ds_tower *K, ds_ratio x) {
    int sign = ds_ratio_sign(K, x);
    if (sign)
        return sign > 0 ? x : ds_ratio_neg(K, x);
    return ds_ratio_root(K, ds_ratio_pow(K, x, 2), &(fmpq){1, 2});
}
