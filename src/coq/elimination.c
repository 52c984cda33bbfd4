/* Two opposite hypotheses are an equation, which may give one variable in terms of the others. */
/* Recursion: a tactic seeks proofs of the goals that it leaves. */
#include "coq/algebra.h"
#include "coq/samples.h"
#include "coq/tactics.h"

typedef struct {
    ds_coq_goal g;
    ds_coq_term h;       /* it is 0 */
    ds_coq_proof proof;  /* of that */
    ds_coq_region wider; /* without the two hypotheses */
} equation;

static ds_coq_proof narrowed(const equation *e, const char *statement, ds_coq_proof proof) {
    return ds_coq_restrict(e->g.r, e->wider, statement, proof);
}

/* That part = value, since h is a (part - value) and a is not 0. */
static ds_coq_proof solution(const equation *e, ds_coq_term a, ds_coq_term part,
                             ds_coq_term value) {
    ds_coq *c = e->g.r->coq;
    ds_coq_term form = ds_coq_formula("a*b", a, ds_coq_formula("a-b", part, value));
    ds_coq_equality own = ds_coq_normal(e->wider, e->h);
    ds_coq_proof nonzero = form ? ds_coq_nonzero(e->wider, a) : NULL;
    own = ds_coq_then(own, ds_coq_by_field(e->wider, own.to, nonzero ? form : NULL));
    ds_coq_proof same =
        e->h == own.to ? "eq_refl" : narrowed(e, ds_coq_text(c, "$e = $e", e->h, form), own.proof);
    return ds_coq_text(c, "(solved $s $s $s)", e->proof, same,
                       narrowed(e, ds_coq_text(c, "$e <> 0", a), nonzero));
}

/* Each condition on the variable becomes one on its value. */
static ds_coq_proof with_value(const equation *e, int v, ds_coq_term value, ds_coq_proof proof) {
    ds_coq *c = e->g.r->coq;
    ds_coq_term x = ds_coq_variable(c, v);
    ds_coq_known known[DS_COQ_MAX_CONDITIONS];
    ds_coq_shape s = e->wider->shape;
    s.variables &= ~(1U << v);
    ds_coq_forget(&s, v);
    for (int i = 0, count = ds_coq_conditions(known, e->wider); i < count; i++)
        if (ds_coq_uses(known[i].is.x, v))
            ds_coq_assume(&s, ds_coq_put(known[i].is.x, x, value), known[i].is.strict);
    ds_coq_goal rest = {ds_coq_region_of(c, &s), ds_coq_put(e->g.f, x, value), e->g.strict,
                        e->g.level};
    const char *lemma = proof ? ds_coq_goal_lemma(rest, ds_coq_seek(rest)) : NULL;
    return ds_coq_by_script(e->g, ds_coq_text(c, "$s; pose proof ($s : $e = $e) as E; subst $e; $s",
                                              ds_coq_unpack(e->g.r, 1), proof, x, value, x,
                                              ds_coq_use(rest.r, lemma, 0, NULL)));
}

/* If the equation is a x^n + b = 0, for n = 1 or 2. */
static ds_coq_proof for_variable(const equation *e, int v, int n) {
    ds_coq_term x = ds_coq_variable(e->g.r->coq, v), h = ds_coq_normal(e->wider, e->h).to;
    if (!h || ds_coq_degree(h, x) != n || (n == 2 && !ds_coq_is_zero(ds_coq_coefficient(h, x, 1))))
        return NULL;
    ds_coq_term a = ds_coq_factored(ds_coq_coefficient(h, x, n));
    ds_coq_term value = ds_coq_factored(ds_coq_formula("-b/a", a, ds_coq_coefficient(h, x, 0)));
    if (!value || (value->variables | a->variables) >> v & 1)
        return NULL;
    if (n == 1)
        return with_value(e, v, value, solution(e, a, x, value));
    int sign = ds_coq_seen_sign(e->wider, x, 0);
    if (!sign) {
        ds_coq_term zero = ds_coq_integer(x->coq, 0);
        return ds_coq_with_piece(e->g, v, 0, zero, ds_coq_seek(ds_coq_piece(e->g, v, 0, zero)));
    }
    ds_coq_term size = ds_coq_signed(x, sign);
    return with_value(
        e, v, ds_coq_signed(ds_coq_formula("sqrt(a)", value, NULL), sign),
        ds_coq_text(x->coq, "($s_root $s $s)", sign > 0 ? "upper" : "lower",
                    narrowed(e, ds_coq_sign_text(size, 0), ds_coq_aside(e->wider, size, 0)),
                    solution(e, a, ds_coq_power(x, 2), value)));
}

static int are_opposite(ds_coq_condition a, ds_coq_condition b) {
    return !a.strict && !b.strict && a.x->op == DS_COQ_SUB &&
           b.x == ds_coq_formula("b-a", a.x->kid[0], a.x->kid[1]);
}

/* Hypothesis number i, and the next. */
static equation equation_at(ds_coq_goal g, int i) {
    ds_coq_known known[DS_COQ_MAX_CONDITIONS];
    const ds_coq_known *given = known + ds_coq_conditions(known, g.r) - g.r->shape.count;
    ds_coq_shape s = g.r->shape;
    s.count -= 2;
    for (int k = i; k < s.count; k++)
        s.given[k] = s.given[k + 2];
    return (equation){
        g, given[i].is.x,
        ds_coq_text(g.r->coq, "(both_ways $s $s)", given[i].proof, given[i + 1].proof),
        ds_coq_region_of(g.r->coq, &s)};
}

ds_coq_proof ds_coq_by_elimination(ds_coq_goal g) {
    ds_coq_proof res = NULL;
    for (int i = 0; !res && i + 1 < g.r->shape.count; i++) {
        if (!are_opposite(g.r->shape.given[i], g.r->shape.given[i + 1]))
            continue;
        equation e = equation_at(g, i);
        for (int k = 0; !res && k < 2 * DS_COQ_VARIABLES; k++) {
            int v = DS_COQ_VARIABLES - 1 - k % DS_COQ_VARIABLES;
            res = ds_coq_uses(e.h, v) ? for_variable(&e, v, 1 + k / DS_COQ_VARIABLES) : NULL;
        }
    }
    return res;
}
