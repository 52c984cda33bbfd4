/* The identities that link atoms: multiples of one argument, and powers of roots. */
/* Recursion: their side conditions are signs. */
#include <stdlib.h>

#include "coq/algebra.h"
#include "coq/equality.h"
#include "coq/tactics.h"

enum { MAX_EXP_MULTIPLE = 36, MAX_WAVE_MULTIPLE = 8, MAX_ROOT = 24 };

static int is_wave(ds_coq_term x) {
    return x->op == DS_COQ_SIN || x->op == DS_COQ_COS;
}

/* n, if the arguments are as n to another whole number, and neither is past the limit; else 0. */
static int multiple(ds_coq_term a, ds_coq_term b, int limit) {
    ds_coq_term q = a->variables == b->variables
                        ? ds_coq_factored(ds_coq_make(DS_COQ_DIV, a->kid[0], b->kid[0]))
                        : NULL;
    if (!q || !q->is_rational || fmpq_sgn(q->rational) <= 0 ||
        fmpz_cmp_si(fmpq_numref(q->rational), limit) > 0 ||
        fmpz_cmp_si(fmpq_denref(q->rational), limit) > 0)
        return 0;
    return (int)fmpz_get_si(fmpq_numref(q->rational));
}

/* The atom a in terms that it shares with b. */
static ds_coq_equality in_common(ds_coq_region r, ds_coq_term a, ds_coq_term b) {
    if (a->op == DS_COQ_EXP && b->op == DS_COQ_EXP) {
        int n = multiple(a, b, MAX_EXP_MULTIPLE);
        return n > 1 ? ds_coq_as_power(r, a, n) : ds_coq_same(a);
    }
    if (!is_wave(a) || !is_wave(b) || a->kid[0] == b->kid[0] || !(a->variables & b->variables))
        return ds_coq_same(a);
    int n = multiple(a, b, MAX_WAVE_MULTIPLE);
    if (n > 1)
        return ds_coq_by_addition(
            r, a, ds_coq_make(DS_COQ_MUL, ds_coq_fraction(r->coq, n / 2, (ulong)n), a->kid[0]));
    ds_coq_term sum = n ? NULL : ds_coq_expanded(a->kid[0]);
    const ds_coq_list *terms = sum ? ds_coq_summands(sum) : NULL;
    return terms && terms->count > 1 && terms->count <= 3 ? ds_coq_by_addition(r, a, terms->item[0])
                                                          : ds_coq_same(a);
}

/* The power of the atom that a relation lowers, or 0. */
static int order_of(ds_coq_term atom) {
    ds_coq_term u = atom->kid[0];
    if (atom->op == DS_COQ_SQRT || atom->op == DS_COQ_ABS || atom->op == DS_COQ_SIN)
        return 2;
    if (atom->op != DS_COQ_EXP || u->op != DS_COQ_DIV || u->kid[0]->op != DS_COQ_LN ||
        u->kid[1]->op != DS_COQ_NUMBER || fmpq_cmp_si(u->kid[1]->rational, MAX_ROOT) > 0)
        return 0;
    return (int)fmpz_get_si(fmpq_numref(u->kid[1]->rational));
}

static ds_coq_equality relation_of(ds_coq_region r, ds_coq_term atom) {
    ds_coq_term u = atom->kid[0], power = ds_coq_power(atom, order_of(atom));
    switch (atom->op) {
    case DS_COQ_SQRT:
        return ds_coq_equal(power, u,
                            ds_coq_text(r->coq, "(sqrt_squared $s)", ds_coq_aside(r, u, 0)));
    case DS_COQ_ABS:
        return ds_coq_equal(power, ds_coq_power(u, 2), ds_coq_text(r->coq, "(abs_squared $t)", u));
    case DS_COQ_SIN:
        return ds_coq_equal(power, ds_coq_formula("1-cos(a)^2", u, NULL),
                            ds_coq_text(r->coq, "(sin_squared $t)", u));
    default:
        u = u->kid[0]->kid[0];
        return ds_coq_equal(
            power, u,
            ds_coq_text(r->coq, "(root_power $d $s)", order_of(atom) - 1, ds_coq_aside(r, u, 1)));
    }
}

/* The polynomial x, written with that power of the atom and with lower ones; NULL if it has only
   lower ones. A squared sine stays unless its cosine is there too. */
static ds_coq_term grouped(ds_coq_term x, ds_coq_term atom) {
    int order = order_of(atom), degree = order ? ds_coq_degree(x, atom) : 0;
    if (!order || degree < order ||
        (atom->op == DS_COQ_SIN &&
         ds_coq_degree(x, ds_coq_make(DS_COQ_COS, atom->kid[0], NULL)) < 1))
        return NULL;
    ds_coq_term res = NULL;
    for (int k = 0; k <= degree && (res || k == 0); k++) {
        ds_coq_term part = ds_coq_make(DS_COQ_MUL, ds_coq_coefficient(x, atom, k),
                                       ds_coq_power(ds_coq_power(atom, order), k / order));
        res = ds_coq_append(
            res, k % order == 1 ? ds_coq_make(DS_COQ_MUL, part, atom)
                                : ds_coq_make(DS_COQ_MUL, part, ds_coq_power(atom, k % order)));
    }
    return res;
}

static ds_coq_equality lowered(ds_coq_region r, ds_coq_term x, ds_coq_term form, ds_coq_term atom) {
    ds_coq_equality relation = form ? relation_of(r, atom) : ds_coq_same(NULL);
    if (!relation.to)
        return ds_coq_same(x);
    ds_coq_equality res = ds_coq_then(ds_coq_by_field(r, x, form), ds_coq_replace(form, relation));
    return res.to ? res : ds_coq_same(x);
}

/* A constant root leaves the denominator. */
static ds_coq_equality lower_factor(ds_coq_region r, ds_coq_term x, ds_coq_term base, int power) {
    if (ds_coq_is_arithmetic(base)) {
        const ds_coq_list *atoms = ds_coq_atoms(base);
        ds_coq_equality res = ds_coq_same(base);
        for (int i = 0; res.to == base && i < atoms->count; i++)
            res = lowered(r, base, grouped(base, atoms->item[i]), atoms->item[i]);
        return ds_coq_replace(x, res);
    }
    int order = base->op == DS_COQ_SIN ? 0 : order_of(base);
    if (!order || (abs(power) < order && (power > 0 || base->variables)))
        return ds_coq_same(x);
    ds_coq_term taken = ds_coq_power(ds_coq_power(base, order), FLINT_MAX(abs(power) / order, 1));
    ds_coq_term rest = ds_coq_factored(ds_coq_make(power > 0 ? DS_COQ_DIV : DS_COQ_MUL, x, taken));
    return lowered(r, x, ds_coq_make(power > 0 ? DS_COQ_MUL : DS_COQ_DIV, rest, taken), base);
}

ds_coq_equality ds_coq_relate(ds_coq_region r, ds_coq_term x) {
    const ds_coq_list *atoms = ds_coq_atoms(x);
    ds_coq_equality res = ds_coq_same(x);
    for (int i = 0; res.to == x && i < atoms->count; i++)
        for (int j = 0; res.to == x && j < atoms->count; j++)
            if (i != j)
                res = ds_coq_replace(x, in_common(r, atoms->item[i], atoms->item[j]));
    ds_coq_product p;
    int count = ds_coq_factors(&p, x) ? p.count : 0;
    for (int i = 0; res.to == x && i < count; i++)
        res = lower_factor(r, x, p.base[i], p.power[i]);
    return res;
}
