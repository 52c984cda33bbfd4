/* Recursion: a tactic seeks proofs of the goals that it leaves. */
#include "search/regions/forms.h"

#include "check/regions/extent.h"

int ds_is_evident(ds_prover *p, const ds_goal *g, ds_expr x, int signs) {
    ds_extents e;
    ds_extents_init(&e, p->pool, g);
    int res = !(ds_extent_of(&e, x)->signs & ~signs);
    ds_extents_clear(&e);
    return res;
}

void ds_add_lemma(ds_lemmas *list, ds_prover *p, const ds_goal *g, ds_expr x, int signs) {
    if (list->count < DS_MAX_LISTED && !ds_is_evident(p, g, x, signs))
        list->item[list->count++] = (ds_hypothesis){x, signs, 1};
}

ds_proof ds_after_lemma(ds_prover *p, ds_hypothesis h, ds_proof first, ds_proof then) {
    ds_tree_step step = {.rule = DS_RULE_LEMMA, .x = h.x, .signs = h.signs, .below = {first, then}};
    return first && then ? ds_tree_add(p->tree, &step) : NULL;
}

int ds_seems_so(ds_prover *p, const ds_goal *g, ds_expr x, int signs) {
    ds_goal other = ds_goal_for(g, x, signs);
    return ds_seems_true(p, &other);
}

int ds_kept_signs(ds_prover *p, const ds_goal *g, ds_expr x) {
    ds_goal any = ds_goal_for(g, ds_integer(p->pool, 1), DS_POSITIVE), box = ds_on_box(g);
    g = g->count == 0 || ds_look_at(p, &any).inside ? g : &box;
    for (int sign = DS_POSITIVE; sign; sign = sign == DS_POSITIVE ? DS_NEGATIVE : 0) {
        ds_goal other = ds_goal_for(g, x, sign | DS_NIL);
        if (ds_seems_true(p, &other))
            return ds_look_at(p, &other).signs | sign;
    }
    return 0;
}

ds_proof ds_note_proof(ds_prover *p, const ds_goal *g, ds_expr x, int signs, ds_proof proof) {
    ds_goal other = ds_goal_for(g, x, signs);
    if (proof)
        ds_record_of(p, &other)->proof = proof;
    return proof;
}

/* Returns 0 if a lemma is of no use. */
static int assume_all(ds_goal *g, const ds_lemmas *list) {
    for (const ds_hypothesis *h = list->item; h < list->item + list->count; h++) {
        if (h->x == g->f || !ds_is_plain_term(h->x))
            return 0;
        ds_goal_assume(g, *h);
    }
    return 1;
}

/* Each lemma is sought without the others, which it does not need, so that it is sought once. */
static ds_proof after_lemmas(ds_prover *p, const ds_goal *g, const ds_lemmas *list, ds_proof then,
                             int level, int cost) {
    for (int i = list->count - 1; then && i >= 0; i--) {
        ds_goal lemma = ds_goal_for(g, list->item[i].x, list->item[i].signs);
        int is_easier = ds_dimension(lemma.f) < ds_dimension(g->f);
        then = ds_after_lemma(p, list->item[i],
                              ds_seek(p, &lemma, is_easier ? level : level - cost), then);
    }
    return then;
}

static ds_proof by_box(ds_prover *p, const ds_goal *g) {
    return ds_try_leaf(p, g, (ds_tree_step){.rule = DS_RULE_BOX});
}

ds_proof ds_by_lemmas(ds_prover *p, const ds_goal *g, const ds_lemmas *list, int level) {
    ds_goal last = *g;
    return assume_all(&last, list) ? after_lemmas(p, g, list, by_box(p, &last), level, 0) : NULL;
}

ds_upright ds_upright_of(ds_prover *p, const ds_goal *g) {
    return g->signs & DS_POSITIVE
               ? (ds_upright){g->f, g->signs}
               : (ds_upright){ds_neg(p->pool, g->f), ds_opposite_signs(g->signs)};
}

static int rule_applies(ds_prover *p, const ds_goal *g, const ds_tree_step *step) {
    ds_goal *below = flint_malloc(DS_MAX_BELOW * sizeof *below);
    int res = ds_apply_rule(below, &p->rules, g, step) >= 0;
    flint_free(below);
    return res;
}

/* The steps that follow the lemmas. That f is defined is one of those, so boxes serve for all. */
static ds_proof conclusion(ds_prover *p, const ds_goal *g, const ds_form_of_f *form,
                           ds_tree_step *rewrite) {
    ds_goal last = *g;
    if (!assume_all(&last, &form->lemmas) || last.count + 2 > DS_MAX_HYPOTHESES)
        return NULL;
    int denies = form->reasoning == DS_BY_DENIAL;
    ds_goal_assume(&last, (ds_hypothesis){g->f, DS_ANY_SIGN - (denies ? g->signs : 0), 1});
    last.f = rewrite->x;
    ds_proof box = rewrite->below[0] = rewrite->below[1] = by_box(p, &last);
    ds_proof res = box ? ds_tree_add(p->tree, rewrite) : NULL;
    ds_tree_step cases = {.rule = DS_RULE_CASES, .x = g->f, .signs = g->signs, .below = {box, res}};
    return res && denies ? ds_tree_add(p->tree, &cases) : res;
}

ds_proof ds_by_form(ds_prover *p, const ds_goal *g, const ds_form_of_f *form, int level, int cost) {
    const ds_lemmas *list = &form->lemmas;
    ds_tree_step rewrite = {.rule = DS_RULE_REWRITE};
    rewrite.x = g->signs & DS_POSITIVE ? form->x : ds_neg(p->pool, form->x);
    int ok = ds_is_plain_term(rewrite.x) && ds_is_plain_term(g->f);
    for (int i = list->count - 1; ok && i >= 0; i--)
        ok = ds_seems_so(p, g, list->item[i].x, list->item[i].signs);
    ds_proof res = ok ? conclusion(p, g, form, &rewrite) : NULL;
    res = after_lemmas(p, g, list, res, level, cost);
    if (!res || !rule_applies(p, g, &rewrite))
        return NULL;
    ds_goal defined = ds_goal_for(g, g->f, DS_ANY_SIGN);
    return ds_after_lemma(p, (ds_hypothesis){g->f, DS_ANY_SIGN, 1}, ds_seek(p, &defined, level),
                          res);
}
