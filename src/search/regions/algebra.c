/* Recursion: a tactic seeks proofs of the goals that it leaves.
   These tactics rewrite f, and find its sign from the signs of its parts. */
#include "search/regions/forms.h"

#include <string.h>

#include "check/regions/extent.h"
#include "core/expr/rewrite.h"

/* The innermost node that is not seen to be defined, or NULL. */
static ds_expr first_undefined(ds_extents *e, ds_expr x) {
    if (ds_extent_of(e, x)->signs != DS_UNDEFINED)
        return NULL;
    ds_expr res = NULL;
    /* A branch need be defined only where it is taken. */
    int is_open = x->op == DS_SELECT && !ds_is_strict(ds_extent_of(e, x->kid[0])->signs);
    for (int i = 0; !res && !x->constant && i < (is_open ? 1 : DS_KIDS); i++)
        if (ds_is_argument(x, i))
            res = first_undefined(e, x->kid[i]);
    return res ? res : x;
}

/* What is to be shown for the node to be defined; its x is NULL if nothing can be. */
static ds_hypothesis obligation_of(ds_prover *p, const ds_goal *g, ds_expr node) {
    if (node->constant || !node->kid[0])
        return (ds_hypothesis){NULL, 0, 1};
    ds_hypothesis h = node->op == DS_SELECT
                          ? (ds_hypothesis){node->kid[0], DS_NEGATIVE | DS_POSITIVE, 1}
                          : ds_domain_of(p->pool, node);
    int seen = h.x ? ds_seen_signs(p, g, h.x) : DS_UNDEFINED;
    if (seen & ~h.signs || ds_is_evident(p, g, h.x, h.signs))
        return (ds_hypothesis){node == g->f ? NULL : node, DS_ANY_SIGN, 1};
    return (ds_hypothesis){h.x, ds_is_strict(seen) && !(h.signs & DS_NIL) ? seen : h.signs, 1};
}

ds_proof ds_by_domains(ds_prover *p, const ds_goal *g, int level) {
    ds_extents e;
    ds_extents_init(&e, p->pool, g);
    ds_expr node = first_undefined(&e, g->f);
    ds_extents_clear(&e);
    if (!node || g->count == DS_MAX_HYPOTHESES)
        return NULL;
    /* Other goals wait with this until a rule asks for it. */
    int is_given = 0;
    for (int i = 0; i < g->count; i++)
        is_given |= g->given[i].x == g->f;
    if (g->signs != DS_ANY_SIGN && !is_given)
        return NULL;
    ds_hypothesis h = obligation_of(p, g, node);
    if (!h.x || !ds_is_plain_term(h.x))
        return NULL;
    ds_goal lemma = ds_goal_for(g, h.x, h.signs), rest = *g;
    ds_goal_assume(&rest, h);
    ds_proof first = ds_seek(p, &lemma, FLINT_MAX(level, 1));
    return ds_after_lemma(p, h, first, first ? ds_seek(p, &rest, level) : NULL);
}

/* The signs to claim for x, so that a product with it can have the goal's; or DS_UNDEFINED. */
static int factor_signs(ds_prover *p, const ds_goal *g, ds_expr x, slong exponent) {
    int may_vanish = g->signs & DS_NIL && exponent > 0;
    if (exponent % 2 == 0 && may_vanish)
        return DS_ANY_SIGN;
    int seen = ds_seen_signs(p, g, x);
    if (seen & DS_NIL && !may_vanish)
        return DS_UNDEFINED;
    return seen | (may_vanish ? DS_NIL : 0);
}

/* Lists a lemma for each factor of x as it is written. Returns 0 if one seems to change sign. */
static int list_factors(ds_lemmas *list, ds_prover *p, const ds_goal *g, ds_expr x,
                        slong exponent) {
    if (x->constant)
        return 1;
    if (x->op == DS_NEG ||
        (x->op == DS_POWI && FLINT_ABS(x->n) < 1000 && FLINT_ABS(exponent) < 1000))
        return list_factors(list, p, g, x->kid[0], x->op == DS_NEG ? exponent : exponent * x->n);
    if (x->op == DS_MUL || x->op == DS_DIV)
        return list_factors(list, p, g, x->kid[0], exponent > 0 ? exponent : -1) &&
               list_factors(list, p, g, x->kid[1], x->op == DS_DIV || exponent < 0 ? -1 : exponent);
    int signs = x == g->f ? DS_UNDEFINED : factor_signs(p, g, x, exponent);
    if (signs == DS_UNDEFINED || (signs & DS_NEGATIVE && signs & DS_POSITIVE && exponent % 2))
        return 0;
    ds_add_lemma(list, p, g, x, signs);
    return 1;
}

/* The same for the terms of a sum, or the argument of a function. */
static int list_arguments(ds_lemmas *list, ds_prover *p, const ds_goal *g) {
    int has_strict = (g->signs & DS_NIL) != 0;
    for (int i = 0; i < DS_KIDS; i++) {
        if (!ds_is_argument(g->f, i))
            continue;
        int seen = ds_seen_signs(p, g, g->f->kid[i]);
        if (seen & DS_NEGATIVE && seen & DS_POSITIVE)
            return 0;
        ds_add_lemma(list, p, g, g->f->kid[i], seen | (has_strict ? DS_NIL : 0));
        has_strict |= ds_is_strict(seen);
    }
    return 1;
}

/* A function whose order varies is known to be positive if its argument is, and its order or that
   plus 1. */
static int list_order(ds_lemmas *list, ds_prover *p, const ds_goal *g) {
    ds_expr order = g->f->kid[1],
            part[] = {g->f->kid[0], order, ds_add(p->pool, order, ds_integer(p->pool, 1))};
    for (int i = 0; i < 3; i++)
        if (ds_seems_so(p, g, part[i], DS_POSITIVE))
            ds_add_lemma(list, p, g, part[i], DS_POSITIVE);
    return 1;
}

static int is_product(ds_expr x) {
    return ds_is_rational_op(x) && x->op != DS_ADD && x->op != DS_SUB;
}

ds_proof ds_by_parts(ds_prover *p, const ds_goal *g, int level) {
    ds_lemmas list = {.count = 0};
    if (g->signs == DS_ANY_SIGN || g->f->constant || g->f->size > 100000)
        return NULL;
    int listed = is_product(g->f)
                     ? list_factors(&list, p, g, g->f, 1)
                     : (g->f->op == DS_VARYING ? list_order : list_arguments)(&list, p, g);
    ds_proof res = listed && list.count > 0 ? ds_by_lemmas(p, g, &list, level) : NULL;
    /* With one factor in doubt, the goal is that factor's. */
    if (listed && list.count == 1 && is_product(g->f) && ds_dimension(list.item->x) > 1 &&
        list.item->x->size > g->f->size / 2 && ds_is_plain_term(list.item->x))
        p->replaced = g;
    return res;
}

static ds_proof by_rewriting(ds_prover *p, const ds_goal *g, ds_expr x, int level, int cost) {
    if (x == g->f)
        return NULL;
    return ds_try_step(p, g, (ds_tree_step){.rule = DS_RULE_REWRITE, .x = x}, level, cost);
}

/* Rewrites f as the product, if the signs of its factors then finish the goal. */
static ds_proof by_product(ds_prover *p, const ds_goal *g, ds_expr x, int level) {
    if (x == g->f || level < 0)
        return NULL;
    ds_goal next = ds_goal_for(g, x, g->signs);
    ds_record *r = ds_record_of(p, &next);
    if (!r->proof)
        r->proof = ds_try_leaf(p, &next, (ds_tree_step){.rule = DS_RULE_BOX});
    if (!r->proof)
        r->proof = is_product(x) ? ds_by_parts(p, &next, level) : ds_seek(p, &next, level);
    return r->proof ? by_rewriting(p, g, x, level, 0) : NULL;
}

/* The largest size and dimension among the factors. */
typedef struct {
    double size;
    int dimension, splits;
} measure;

static measure measure_of(const ds_factored *form) {
    measure res = {0, 0, 0};
    for (const ds_power_of *x = form->factors; x < form->factors + form->count; x++) {
        res.size = FLINT_MAX(res.size, x->base->size);
        res.dimension = FLINT_MAX(res.dimension, ds_dimension(x->base));
        res.splits += x->base->constant ? 0 : 1 + (x->exponent != 1);
    }
    res.splits = res.splits > 1;
    return res;
}

/* The factors of a normal form are not put in that form again. */
static int is_normal(ds_prover *p, ds_expr x, ds_opening opening) {
    return ds_recall_number(p->normal + opening, x) >= 0;
}

static void note_normal(ds_prover *p, const ds_factored *form, ds_opening opening) {
    for (const ds_power_of *x = form->factors; x < form->factors + form->count; x++)
        for (ds_opening k = DS_OPEN_ROOTS; k <= opening; k++)
            if (!is_normal(p, x->base, k))
                ds_remember_number(p->normal + k, x->base, 1);
}

static int keeps_signs(ds_prover *p, const ds_goal *g, const ds_factored *form) {
    ds_lemmas list = {.count = 0};
    return list_factors(&list, p, g, ds_product_of(p->pool, form), 1);
}

/* A form that is plainly simpler takes f's place for good. Any other costs a level. */
static ds_proof by_normal_form(ds_prover *p, const ds_goal *g, ds_opening opening, int level) {
    ds_factored form = {.count = 0};
    ds_proof res = NULL;
    if (!is_normal(p, g->f, opening) && ds_factorise_on(&form, p, g, g->f, opening)) {
        measure m = measure_of(&form);
        int is_simpler = m.dimension < ds_dimension(g->f) ||
                         m.size < (opening == DS_OPEN_ROOTS ? 1 : 0.7) * g->f->size;
        int is_useful =
            is_simpler || (m.splits && opening == DS_OPEN_ROOTS && m.size < 2 * g->f->size);
        if (m.splits || is_simpler)
            note_normal(p, &form, opening);
        int lower = is_useful ? level : (m.splits ? level - 1 : FLINT_MIN(level, 0));
        res = by_product(p, g, ds_product_of(p->pool, &form), lower);
        if (!res && is_simpler && keeps_signs(p, g, &form) &&
            (m.dimension < ds_dimension(g->f) || m.size < 0.7 * g->f->size ||
             (!m.splits && opening == DS_OPEN_ROOTS)))
            p->replaced = g;
    }
    ds_factored_clear(&form);
    return res;
}

static int is_call(ds_expr x) {
    return x->op == DS_CALL;
}

ds_proof ds_by_factors(ds_prover *p, const ds_goal *g, int level) {
    if (g->signs == DS_ANY_SIGN)
        return NULL;
    ds_proof res = by_normal_form(p, g, DS_OPEN_ROOTS, level);
    if (!res && p->replaced != g && ds_parts_of(g->f, is_call).count > 0)
        res = by_normal_form(p, g, DS_OPEN_REAL, level);
    return res;
}

static int is_cosine(ds_expr x) {
    return x->op == DS_CALL &&
           (strcmp(x->func->name, "cos") == 0 || strcmp(x->func->name, "cosh") == 0);
}

/* Writes each cosine that occurs only squared in terms of its sine, if that shortens f. */
ds_proof ds_by_pythagoras(ds_prover *p, const ds_goal *g, int level) {
    ds_shortlist cosines = ds_parts_of(g->f, is_cosine);
    ds_expr x = g->f;
    for (int i = 0; i < cosines.count && g->signs != DS_ANY_SIGN; i++) {
        ds_expr c = cosines.item[i],
                root =
                    ds_formula(p->pool, c->func->period ? "sqrt(1-sin(x)^2)" : "sqrt(1+sinh(x)^2)",
                               (ds_binding[]){{"x", c->kid[0]}, {NULL, NULL}});
        ds_expr plus = ds_tidied(p, g, ds_exchange(p->pool, x, c, root));
        if (plus == ds_tidied(p, g, ds_exchange(p->pool, x, c, ds_neg(p->pool, root))))
            x = plus;
    }
    if (x->size >= g->f->size)
        return NULL;
    ds_proof res = by_rewriting(p, g, x, level, 0);
    p->replaced = g;
    return res;
}
