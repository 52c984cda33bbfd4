/* Recursion: a normal form needs signs, and the search for a sign needs normal forms. */
#include "coq/equality.h"

#include "coq/algebra.h"
#include "coq/tactics.h"

enum { MAX_REWRITES = 120 };

ds_coq_equality ds_coq_equal(ds_coq_term from, ds_coq_term to, ds_coq_proof proof) {
    return (ds_coq_equality){from, from && proof ? to : NULL, from && to ? proof : NULL};
}

ds_coq_equality ds_coq_same(ds_coq_term x) {
    return ds_coq_equal(x, x, "");
}

static ds_coq_proof proof_of(ds_coq_equality e) {
    return e.to && e.to == e.from ? ds_coq_text(e.to->coq, "(eq_refl $t)", e.to) : e.proof;
}

ds_coq_equality ds_coq_then(ds_coq_equality first, ds_coq_equality second) {
    if (!first.to || !second.to)
        return ds_coq_equal(first.from, NULL, NULL);
    if (first.from == first.to || second.from == second.to)
        return first.from == first.to ? second : first;
    return ds_coq_equal(first.from, second.to,
                        ds_coq_text(first.to->coq, "(eq_trans $s $s)", first.proof, second.proof));
}

ds_coq_equality ds_coq_congruent(ds_coq_term x, ds_coq_equality a, ds_coq_equality b) {
    const char *name = ds_coq_op_name(x->op);
    if (a.to == x->kid[0] && (!x->kid[1] || b.to == x->kid[1]))
        return ds_coq_same(x);
    if (x->op == DS_COQ_POW)
        return ds_coq_equal(x, ds_coq_power(a.to, x->n),
                            ds_coq_text(x->coq, "(pow_eq $d $s)", x->n, a.proof));
    if (!x->kid[1])
        return ds_coq_equal(x, ds_coq_make(x->op, a.to, NULL),
                            ds_coq_text(x->coq, "(f_equal $s $s)", name, a.proof));
    return ds_coq_equal(x, ds_coq_make(x->op, a.to, b.to),
                        ds_coq_text(x->coq, "(f_equal2 $s $s $s)", name, proof_of(a), proof_of(b)));
}

ds_coq_equality ds_coq_replace(ds_coq_term x, ds_coq_equality part) {
    if (!x || !part.to || part.to == part.from)
        return ds_coq_equal(x, part.to ? x : NULL, "");
    ds_coq_term hole = ds_coq_variable(x->coq, DS_COQ_HOLE);
    return ds_coq_equal(x, ds_coq_put(x, part.from, part.to),
                        ds_coq_text(x->coq, "(f_equal (fun $e : R => $e) $s)", hole,
                                    ds_coq_put(x, part.from, hole), part.proof));
}

/* Returns whether there is any division outside the atoms. */
static int gather_divisors(ds_coq_list *res, ds_coq_term x, int divides) {
    if (!x || (divides && x->is_rational))
        return x != NULL;
    int is_sum = x->op == DS_COQ_ADD || x->op == DS_COQ_SUB;
    if (divides && (is_sum || !ds_coq_is_arithmetic(x)))
        ds_coq_list_add(res, x);
    if (!ds_coq_is_arithmetic(x) || (divides && is_sum))
        return divides;
    int left = gather_divisors(res, x->kid[0], divides);
    return gather_divisors(res, x->kid[1], divides || x->op == DS_COQ_DIV) || left;
}

/* A fact, with its statement, from which x is not 0. A sign is the easier one for Coq to use. */
static ds_coq_proof as_divisor(ds_coq_region r, ds_coq_term x) {
    int sign = 0;
    ds_coq_proof proof = ds_coq_one_sign(&sign, r, x);
    return sign ? ds_coq_text(r->coq, "($s : 0 < $e)", proof, ds_coq_signed(x, sign))
                : ds_coq_text(r->coq, "($s : $e <> 0)", ds_coq_nonzero(r, x), x);
}

static const char *field_script(ds_coq_region r, ds_coq_term from, ds_coq_term to) {
    ds_coq_list *divisors = ds_coq_alloc(r->coq, sizeof *divisors);
    int left = gather_divisors(divisors, from, 0),
        divides = gather_divisors(divisors, to, 0) || left;
    const char *res = divides ? "by_field" : "ring";
    for (int i = 0; res && i < divisors->count; i++) {
        res = ds_coq_text(r->coq, "pose proof $s; $s", as_divisor(r, divisors->item[i]), res);
    }
    return res;
}

/* The lemma starts with the first equality, so that no other need state the term between. */
static ds_coq_equality finish_by_field(ds_coq_region r, ds_coq_equality first, ds_coq_term to) {
    if (!first.to || !to || first.from == to)
        return ds_coq_equal(first.from, first.to ? to : NULL, "");
    if (!first.from->variables && !to->variables)
        r = ds_coq_nowhere(r->coq);
    const char *script = first.to == to ? ds_coq_text(r->coq, "exact $s", first.proof)
                                        : field_script(r, first.to, to);
    if (first.to != to && first.to != first.from)
        script =
            ds_coq_text(r->coq, "transitivity $t; [exact $s | $s]", first.to, first.proof, script);
    const char *lemma = ds_coq_lemma(r, ds_coq_text(r->coq, "$e = $e", first.from, to), script);
    return ds_coq_equal(first.from, to, ds_coq_cite(r, lemma));
}

ds_coq_equality ds_coq_by_field(ds_coq_region r, ds_coq_term from, ds_coq_term to) {
    return finish_by_field(r, ds_coq_same(from), to);
}

/* Makes the atoms and the divisors normal, and leaves the arithmetic as it is. */
static ds_coq_equality tidy(ds_coq_region r, ds_coq_term x) {
    if (!x || !x->kid[0] || x->is_rational)
        return ds_coq_same(x);
    int is_atom = !ds_coq_is_arithmetic(x);
    ds_coq_equality kid[2];
    for (int i = 0; i < 2; i++) {
        int is_divisor = i == 1 && x->op == DS_COQ_DIV && !x->kid[1]->is_rational;
        kid[i] = (is_divisor || !ds_coq_is_arithmetic(x->kid[i] ? x->kid[i] : x) || is_atom
                      ? ds_coq_normal
                      : tidy)(r, x->kid[i]);
        if (x->kid[i] && !kid[i].to)
            return ds_coq_equal(x, NULL, NULL);
    }
    ds_coq_equality res = ds_coq_congruent(x, kid[0], kid[1]);
    if (!is_atom || !res.to)
        return res;
    if (res.to != x)
        return ds_coq_then(res, ds_coq_normal(r, res.to));
    res = ds_coq_open(r, x);
    return res.to == x ? res : ds_coq_then(res, tidy(r, res.to));
}

static ds_coq_equality normalise(ds_coq_region r, ds_coq_term x) {
    ds_coq_equality res = tidy(r, x);
    res = finish_by_field(r, res, ds_coq_factored(res.to));
    ds_coq_equality related = res.to ? ds_coq_relate(r, res.to) : res;
    if (!related.to || related.to == res.to)
        return res;
    related = ds_coq_then(ds_coq_then(res, related), ds_coq_normal(r, related.to));
    return related.to ? finish_by_field(r, related, related.to) : res;
}

ds_coq_equality ds_coq_normal(ds_coq_region r, ds_coq_term x) {
    ds_coq *c = r->coq;
    if (!x || !x->kid[0])
        return ds_coq_same(x);
    r = x->variables ? r : ds_coq_nowhere(c);
    ds_coq_equality *known = ds_coq_record(c, DS_COQ_NORMAL, r->number, x->id, 0, sizeof *known);
    if (known->from || c->rewrites == MAX_REWRITES || ds_coq_is_spent(c))
        return *known;
    /* Until it is found, this keeps the search from going round in a circle. */
    known->from = x;
    c->rewrites++;
    ds_coq_equality res = normalise(r, x);
    c->rewrites--;
    *known = ds_coq_is_spent(c) ? (ds_coq_equality){0} : res;
    return res;
}
