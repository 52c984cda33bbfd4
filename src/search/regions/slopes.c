/* Recursion: a tactic seeks proofs of the goals that it leaves.
   These tactics follow f along one variable from an end, or f over a factor of known sign. */
#include "search/regions/forms.h"

#include "core/expr/derivative.h"
#include "core/expr/rewrite.h"
#include "core/functions/elementary.h"

enum { MAX_DERIVED_SIZE = 3000, MAX_DIVIDED_SIZE = 400 };

/* Whether f seems to move the goal's way, as v leaves this end. */
static int leaves_end(ds_prover *p, const ds_goal *g, int v, int side) {
    ds_expr slope = ds_derivative(p->pool, g->f, ds_variable(p->pool, v));
    ds_goal inside = ds_goal_for(g, side ? ds_neg(p->pool, slope) : slope, g->signs | DS_NIL);
    inside.box[v].closed[0] = inside.box[v].closed[1] = 0;
    ds_goal_forget(&inside, v);
    return ds_seems_true(p, &inside);
}

static ds_proof along(ds_prover *p, const ds_goal *g, int v, int side, int level) {
    if (!leaves_end(p, g, v, side))
        return NULL;
    int weak = g->signs | DS_NIL;
    ds_tree_step step = {.rule = DS_RULE_MONOTONE, .variable = v, .side = side};
    step.signs = g->signs;
    step.slope_signs = weak;
    ds_proof res = ds_try_step(p, g, step, level, 1);
    step.signs = weak;
    step.slope_signs = g->signs;
    return res || weak == g->signs ? res : ds_try_step(p, g, step, level, 1);
}

ds_proof ds_by_slope(ds_prover *p, const ds_goal *g, int level) {
    ds_proof res = NULL;
    if (g->f->switches || g->f->size > MAX_DERIVED_SIZE)
        return NULL;
    for (int infinite = 0; infinite < 2; infinite++)
        for (int i = 2 * DS_GOAL_VARIABLES - 1; !res && i >= 0; i--)
            if (ds_uses(g->f, i / 2) && (g->box[i / 2].end[i % 2] == NULL) == infinite &&
                (level > 0 || ds_is_linear(g->f, i / 2)))
                res = along(p, g, i / 2, i % 2, level);
    return res;
}

/* The upright f is the divisor, which seems to have one strict sign, times the quotient. */
static ds_proof by_quotient(ds_prover *p, const ds_goal *g, ds_expr divisor, ds_expr quotient,
                            int v, int side, int level) {
    int sign = ds_kept_signs(p, g, divisor);
    ds_goal inner = ds_goal_for(g, quotient, ds_product_signs(sign, ds_upright_of(p, g).positive));
    if (!ds_is_strict(sign) ||
        !ds_note_proof(p, g, quotient, inner.signs, along(p, &inner, v, side, level)))
        return NULL;
    ds_form_of_f form = {ds_mul(p->pool, divisor, quotient), DS_DIRECTLY, {.count = 0}};
    ds_add_lemma(&form.lemmas, p, g, divisor, sign);
    ds_add_lemma(&form.lemmas, p, g, quotient, inner.signs);
    return ds_by_form(p, g, &form, level, 0);
}

static int is_exponential(ds_expr x) {
    return x->op == DS_CALL && x->func == &ds_elementary[DS_EXP];
}

/* The product x with one exponential, which takes in the powers of v. A limit at infinity is
   then that of the exponent. */
static ds_expr merged_product(ds_prover *p, const ds_goal *g, ds_expr x, ds_expr v) {
    ds_factored form;
    if (!ds_factorise_on(&form, p, g, x, DS_OPEN_REAL))
        return x;
    ds_expr exponent = ds_integer(p->pool, 0), power = exponent;
    for (ds_power_of *f = form.factors; f < form.factors + form.count; f++) {
        ds_expr n = ds_integer(p->pool, f->exponent);
        if (is_exponential(f->base))
            exponent = ds_add(p->pool, exponent, ds_mul(p->pool, n, f->base->kid[0]));
        else if (f->base == v && ds_is_evident(p, g, v, DS_POSITIVE))
            power = ds_mul(p->pool, n, ds_log(p->pool, v));
        else
            continue;
        f->base = ds_integer(p->pool, 1);
    }
    if (ds_dimension(exponent) > 1)
        x = ds_mul(p->pool, ds_product_of(p->pool, &form),
                   ds_exp(p->pool, ds_add(p->pool, exponent, power)));
    ds_factored_clear(&form);
    return x;
}

static ds_expr merged_terms(ds_prover *p, const ds_goal *g, ds_expr sum, ds_expr den, ds_expr v) {
    if (sum->op != DS_ADD && sum->op != DS_SUB)
        return merged_product(p, g, ds_div(p->pool, sum, den), v);
    ds_expr first = merged_terms(p, g, sum->kid[0], den, v);
    return (sum->op == DS_ADD ? ds_add : ds_sub)(p->pool, first,
                                                 merged_terms(p, g, sum->kid[1], den, v));
}

static int is_mixed_exponential(ds_expr x) {
    return is_exponential(x) && ds_dimension(x) > 1;
}

/* x, written so that its limit at this end can be found. */
static ds_expr fit_for_limit(ds_prover *p, const ds_goal *g, ds_expr x, int v, int side) {
    ds_factored form;
    if (!ds_parts_of(x, is_mixed_exponential).count ||
        !ds_factorise_on(&form, p, g, x, DS_OPEN_REAL))
        return ds_tidied(p, g, x);
    x = g->box[v].end[side] ? ds_product_of(p->pool, &form)
                            : merged_terms(p, g, form.num, form.den, ds_variable(p->pool, v));
    ds_factored_clear(&form);
    return x;
}

/* Over the coefficient of a function, f has a slope without that function. */
static ds_proof by_isolating(ds_prover *p, const ds_goal *g, ds_expr call, int v, int level) {
    ds_polynomial f = ds_polynomial_in(p, g, ds_upright_of(p, g).f, call);
    if (f.degree != 1 || (!ds_uses(f.c[1], v) && call->op != DS_VARYING))
        return NULL;
    int sign = ds_kept_signs(p, g, f.c[1]);
    ds_expr rest = ds_div(p->pool, f.c[0], f.c[1]);
    ds_goal inner = ds_goal_for(g, ds_add(p->pool, call, rest), sign);
    ds_proof res = NULL;
    for (int side = 0; !res && side < 2 && ds_is_strict(sign); side++)
        if (leaves_end(p, &inner, v, side))
            res =
                by_quotient(p, g, f.c[1], ds_add(p->pool, call, fit_for_limit(p, g, rest, v, side)),
                            v, side, level);
    return res;
}

static int is_function(ds_expr x) {
    return x->op == DS_VARYING || (x->op == DS_CALL && !x->func->period);
}

ds_proof ds_by_isolating(ds_prover *p, const ds_goal *g, int level) {
    ds_shortlist calls = ds_parts_of(g->f, is_function);
    ds_proof res = NULL;
    for (int i = calls.count - 1; i >= 0 && !g->f->switches && g->f->size <= MAX_DIVIDED_SIZE; i--)
        for (int v = DS_GOAL_VARIABLES - 1; !res && v >= 0; v--)
            if (ds_uses(calls.item[i]->kid[0], v) && !ds_uses(calls.item[i]->kid[1], v))
                res = by_isolating(p, g, calls.item[i], v, level);
    return res;
}

/* A concave f has the sign that it has at both ends. For over the distance from one end, it falls
   towards the other. */
static ds_proof by_chord(ds_prover *p, const ds_goal *g, int v, int level) {
    const ds_range *side = g->box + v;
    ds_expr f = ds_upright_of(p, g).f, variable = ds_variable(p->pool, v);
    ds_expr bend = ds_derivative(p->pool, ds_derivative(p->pool, f, variable), variable);
    if (leaves_end(p, g, v, 0) || leaves_end(p, g, v, 1) ||
        !ds_seems_so(p, g, bend, DS_NEGATIVE | DS_NIL))
        return NULL;
    if (side->closed[0])
        return ds_try_step(p, g,
                           (ds_tree_step){.rule = DS_RULE_SPLIT, .variable = v, .x = side->end[0]},
                           level, 0);
    ds_expr distance = ds_sub(p->pool, variable, side->end[0]),
            quotient = ds_div(p->pool, f, distance);
    /* Its two derivatives count as one guess. */
    return by_quotient(p, g, distance, quotient, v, 1, level + 1);
}

ds_proof ds_by_concavity(ds_prover *p, const ds_goal *g, int level) {
    ds_proof res = NULL;
    if (g->f->switches || g->f->size > MAX_DIVIDED_SIZE || p->in_chord)
        return NULL;
    for (int v = DS_GOAL_VARIABLES - 1; !res && v >= 0; v--)
        if (ds_uses(g->f, v) && g->box[v].end[0] && g->box[v].end[1]) {
            p->in_chord = !g->box[v].closed[0];
            res = by_chord(p, g, v, level);
            p->in_chord = 0;
        }
    return res;
}
