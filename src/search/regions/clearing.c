/* Recursion: a tactic seeks proofs of the goals that it leaves, and over an expression.
   Clearing f of denominators and square roots, which leaves a polynomial in its calls. */
#include "search/regions/zones.h"

#include <string.h>

#include "core/expr/rewrite.h"
#include "core/functions/elementary.h"

enum { FIRST_NAME = 16, MAX_STAGES = 8, MAX_SIZE = 3000, MAX_OPEN_CONSTANT = 5 };

static const char *const quotients[] = {
    "tan",  "sin(x)/cos(x)", "cot",  "cos(x)/sin(x)",   "sec",  "1/cos(x)",
    "csc",  "1/sin(x)",      "sech", "1/cosh(x)",       "csch", "1/sinh(x)",
    "coth", "1/tanh(x)",     "tanh", "sinh(x)/cosh(x)", NULL};

/* The square of the first function, in terms of the second of the same argument. */
static const char *const squares[][3] = {{"sin", "cos", "1-x^2"},
                                         {"cos", "sin", "1-x^2"},
                                         {"cosh", "sinh", "1+x^2"},
                                         {"sinh", "cosh", "x^2-1"}};

/* An atom is a part that is not made by arithmetic. While each is hidden behind a variable, its
   name, the normal form leaves it as it was typed. So a lemma about it goes on applying. */
typedef struct {
    ds_prover *p;
    const ds_goal *g;
    ds_shortlist atoms;
    ds_expr numerator, cofactor; /* f is their product, with its atoms hidden */
    int is_partial;              /* another stage is to follow */
    int is_shortened;            /* by Pythagoras */
} algebra;

static ds_expr name_of(const algebra *a, int atom) {
    return ds_variable(a->p->pool, FIRST_NAME + atom);
}

static int are_alike(const algebra *a, ds_expr x, ds_expr y) {
    return x == y || (x->variables == y->variables &&
                      ds_equals_si(ds_tidied(a->p, a->g, ds_sub(a->p->pool, x, y)), 0));
}

/* Atoms with equal normal forms share a name. */
static ds_expr named(algebra *a, ds_expr x) {
    for (int i = 0; i < a->atoms.count; i++) {
        ds_expr y = a->atoms.item[i];
        if (x == y || (x->op == y->op && x->func == y->func && !x->constant && are_alike(a, x, y)))
            return name_of(a, i);
    }
    if (a->atoms.count == DS_MAX_LISTED)
        return x;
    ds_shortlist_add(&a->atoms, x);
    return name_of(a, a->atoms.count - 1);
}

/* Twice the exponent, if x is an odd power of a square root; else 0. */
static slong halves_in(ds_expr x) {
    if (x->op != DS_POW || x->constant || x->kid[1]->op != DS_RATIONAL)
        return 0;
    const fmpq *q = &x->kid[1]->rational;
    return fmpz_equal_ui(&q->den, 2) && fmpz_bits(&q->num) < 5 ? fmpz_get_si(&q->num) : 0;
}

static ds_expr on_kids(ds_expr (*map)(algebra *, ds_expr), algebra *a, ds_expr x) {
    ds_expr kids[DS_KIDS] = {map(a, x->kid[0]), x->kid[1] ? map(a, x->kid[1]) : NULL};
    return ds_rebuild(a->p->pool, x, kids);
}

static int is_exponential(ds_expr x) {
    return x->op == DS_CALL && x->func == &ds_elementary[DS_EXP];
}

/* The small whole n for which the exponential x is y^n; or 0. */
static slong power_of(const algebra *a, ds_expr x, ds_expr y) {
    if (x == y || x->variables != y->variables)
        return x == y;
    ds_expr n = ds_tidied(a->p, a->g, ds_div(a->p->pool, x->kid[0], y->kid[0]));
    return ds_is_integer(n) && fmpz_bits(&n->rational.num) < 4 ? fmpz_get_si(&n->rational.num) : 0;
}

/* As the highest power of one of f's exponentials, and of those the first. */
static ds_expr hidden_exponential(algebra *a, ds_expr x) {
    ds_shortlist all = ds_parts_of(a->g->f, is_exponential);
    ds_expr base = x;
    slong highest = 0;
    for (int i = 0; i < all.count; i++) {
        slong n = power_of(a, x, all.item[i]);
        if (FLINT_ABS(n) > FLINT_ABS(highest)) {
            highest = n;
            base = all.item[i];
        }
    }
    return ds_powi(a->p->pool, named(a, base), highest ? highest : 1);
}

static ds_expr hidden(algebra *a, ds_expr x) {
    ds_pool *pool = a->p->pool;
    if (x->op == DS_RATIONAL || x->op == DS_VAR)
        return x;
    if (x->constant && x->size > MAX_OPEN_CONSTANT)
        return named(a, x);
    if (ds_is_rational_op(x))
        return on_kids(hidden, a, x);
    if (halves_in(x))
        return ds_powi(pool, named(a, ds_sqrt(pool, x->kid[0])), halves_in(x));
    if (is_exponential(x) && !x->constant)
        return hidden_exponential(a, x);
    ds_expr quotient = x->constant ? NULL : ds_written_out(pool, quotients, x->func, x->kid[0]);
    return quotient ? hidden(a, quotient) : named(a, x);
}

static ds_expr revealed(algebra *a, ds_expr x) {
    if (x->op == DS_VAR && x->n >= FIRST_NAME)
        return a->atoms.item[x->n - FIRST_NAME];
    return ds_is_rational_op(x) && !x->constant ? on_kids(revealed, a, x) : x;
}

/* Puts the square for each even power of the name, in a polynomial that is written out. */
static ds_expr with_square(ds_pool *pool, ds_expr x, ds_expr name, ds_expr square) {
    if (x->op == DS_POWI && x->kid[0] == name && x->n % 2 == 0)
        return ds_powi(pool, square, x->n / 2);
    if (!ds_is_arithmetic(x) || !(x->variables & name->variables))
        return x;
    ds_expr kids[DS_KIDS] = {with_square(pool, x->kid[0], name, square),
                             x->kid[1] ? with_square(pool, x->kid[1], name, square) : NULL};
    return ds_rebuild(pool, x, kids);
}

/* Takes x for the numerator, and moves its denominator to the cofactor. */
static int take(algebra *a, ds_expr x) {
    ds_factored form;
    int res = ds_factorise_on(&form, a->p, a->g, x, DS_OPEN_ROOTS);
    if (res) {
        a->numerator = form.num;
        a->cofactor = ds_div(a->p->pool, a->cofactor, ds_tidied(a->p, a->g, form.den));
    }
    ds_factored_clear(&form);
    return res;
}

/* Takes the numerator without the atom, if that occurs in it only squared. */
static int take_square(algebra *a, int atom, ds_expr square) {
    ds_expr x = with_square(a->p->pool, a->numerator, name_of(a, atom), square);
    return x != a->numerator && !ds_uses(x, FIRST_NAME + atom) && take(a, x);
}

/* (a + b root)(a - b root) holds only the root's square, and the second factor may keep a sign. */
static int clear_root(algebra *a, int atom) {
    ds_pool *pool = a->p->pool;
    if (!halves_in(a->atoms.item[atom]) || !ds_uses(a->numerator, FIRST_NAME + atom))
        return 0;
    ds_expr name = name_of(a, atom), square = hidden(a, a->atoms.item[atom]->kid[0]),
            conjugate = ds_exchange(pool, a->numerator, name, ds_neg(pool, name));
    if (take_square(a, atom, square))
        return 1;
    if (!ds_is_strict(ds_likely_signs(a->p, a->g, revealed(a, conjugate))))
        return 0;
    algebra b = *a;
    b.cofactor = ds_div(pool, b.cofactor, conjugate);
    int res = take(&b, ds_mul(pool, b.numerator, conjugate)) && take_square(&b, atom, square);
    if (res)
        *a = b;
    return res;
}

static int is_call_of(ds_expr x, const char *name) {
    return x->op == DS_CALL && strcmp(x->func->name, name) == 0;
}

/* Writes the square of atom i in terms of atom j, if they are such a pair and both occur. */
static void use_pythagoras(algebra *a, int i, int j) {
    ds_expr x = a->atoms.item[i], y = a->atoms.item[j];
    ds_binding names[] = {{"x", name_of(a, j)}, {NULL, NULL}};
    for (size_t k = 0; k < sizeof squares / sizeof *squares; k++)
        if (is_call_of(x, squares[k][0]) && is_call_of(y, squares[k][1]) &&
            ds_uses(a->numerator, FIRST_NAME + j) && are_alike(a, x->kid[0], y->kid[0]))
            a->is_shortened |= take_square(a, i, ds_formula(a->p->pool, squares[k][2], names));
}

/* An atom the fewer is worth some length. A much longer numerator is kept for a while, since the
   next pair may shorten it. */
static void shorten(algebra *a, int least_dimension, double growth) {
    double longest = growth * a->numerator->size;
    algebra b = *a;
    for (int i = 0; i < a->atoms.count; i++)
        for (int j = 0; j < a->atoms.count && ds_dimension(a->atoms.item[i]) >= least_dimension;
             j++) {
            use_pythagoras(&b, i, j);
            if (b.numerator->size <= longest)
                *a = b;
        }
}

/* One stage: the denominators, or one root, or else Pythagoras. So each identity is an easy one. */
static int clear(algebra *a) {
    if (a->g->f->size > MAX_SIZE || !take(a, hidden(a, a->g->f)))
        return 0;
    int has_roots = 0;
    for (int i = 0; i < a->atoms.count; i++)
        has_roots |= halves_in(a->atoms.item[i]) && ds_uses(a->numerator, FIRST_NAME + i);
    a->is_partial = has_roots && !revealed(a, a->cofactor)->constant;
    for (int i = 0; i < a->atoms.count && !a->is_partial; i++)
        a->is_partial = clear_root(a, i);
    if (!a->is_partial) {
        /* Waves in several variables that add up to 1 would hide the size of a tail. */
        shorten(a, 2, 4);
        shorten(a, 0, 1.5);
    }
    return 1;
}

/* The factors of the numerator that are in one variable, or have an evident sign, join the
   cofactor. */
static ds_multiple parted(algebra *a) {
    ds_pool *pool = a->p->pool;
    ds_multiple res = {revealed(a, a->cofactor), ds_integer(pool, 1)};
    ds_factored form;
    if (!ds_factorise_on(&form, a->p, a->g, a->numerator, DS_OPEN_ROOTS))
        res.core = revealed(a, a->numerator);
    else
        res.cofactor = ds_mul(pool, res.cofactor, form.unit);
    for (const ds_power_of *f = form.factors; f < form.factors + form.count; f++) {
        ds_expr x = ds_powi(pool, revealed(a, f->base), f->exponent);
        int signs = ds_dimension(x) < 2 ? ds_likely_signs(a->p, a->g, x) & ~DS_NIL
                                        : ds_evident_signs(a->p, a->g, x);
        ds_expr *part = ds_is_strict(signs) ? &res.cofactor : &res.core;
        *part = ds_mul(pool, *part, x);
    }
    ds_factored_clear(&form);
    return res;
}

static int is_root(ds_expr x) {
    return halves_in(x) != 0;
}

/* The lemmas about roots have served by now, and would only slow the boxes. */
static ds_proof finish(ds_tactic then, ds_prover *p, const ds_goal *g, int lemmas, int level) {
    ds_goal bare = *g;
    bare.count -= ds_parts_of(g->f, is_root).count == 0 ? lemmas : 0;
    return then(p, &bare, level);
}

static ds_proof by_stages(ds_tactic then, ds_prover *p, const ds_goal *g, int stage, int lemmas,
                          int level) {
    algebra a = {.p = p, .g = g, .cofactor = ds_integer(p->pool, 1)};
    if (stage == MAX_STAGES || !clear(&a))
        return finish(then, p, g, lemmas, level);
    ds_multiple m = parted(&a);
    int is_gain =
        !m.cofactor->constant || a.is_partial || a.is_shortened || m.core->size < g->f->size;
    if (!is_gain || !ds_make_positive(&m, p, g))
        return finish(then, p, g, lemmas, level);
    ds_goal core = ds_goal_for(g, m.core, g->signs);
    ds_proof proof = a.is_partial ? by_stages(then, p, &core, stage + 1, lemmas, level)
                                  : finish(then, p, &core, lemmas, level);
    return ds_as_multiple(p, g, &m, proof, level);
}

/* The terms of a modulus are squares, and it would be in vain to seek the sign of each. */
static ds_proof seek_radicand(ds_prover *p, const ds_goal *g, int level) {
    ds_record *r = ds_record_of(p, g);
    if (!r->proof && ds_seems_true(p, g))
        r->proof = ds_by_zones(p, g, level);
    return ds_seek(p, g, level);
}

/* Each stage needs the roots to be defined, so that is shown once, before them all. */
static ds_proof by_radicands(ds_tactic then, ds_prover *p, const ds_goal *g, ds_shortlist roots,
                             int lemmas, int level) {
    if (roots.count == 0 || g->count == DS_MAX_HYPOTHESES)
        return by_stages(then, p, g, 0, lemmas, level);
    ds_hypothesis h = {roots.item[--roots.count]->kid[0], DS_POSITIVE, 1};
    ds_goal lemma = ds_goal_for(g, h.x, h.signs), rest = *g;
    ds_tree_step step = {.rule = DS_RULE_LEMMA, .x = h.x, .signs = h.signs};
    lemma.count -= lemmas;
    if (ds_evident_signs(p, g, h.x) == DS_POSITIVE || !ds_is_plain_term(h.x) ||
        !(step.below[0] = seek_radicand(p, &lemma, level)))
        return by_radicands(then, p, g, roots, lemmas, level);
    ds_goal_assume(&rest, h);
    step.below[1] = by_radicands(then, p, &rest, roots, lemmas + 1, level);
    return step.below[1] ? ds_tree_add(p->tree, &step) : NULL;
}

ds_proof ds_clear_for(ds_tactic then, ds_prover *p, const ds_goal *g, int level) {
    if (ds_evident_signs(p, g, g->f) != DS_UNDEFINED)
        return by_stages(then, p, g, 0, 0, level);
    return by_radicands(then, p, g, ds_parts_of(g->f, is_root), 0, level);
}
