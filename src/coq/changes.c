/* Tactics that change a variable. */
/* Recursion: a tactic seeks proofs of the goals that it leaves. */
#include <math.h>

#include "coq/algebra.h"
#include "coq/derivative.h"
#include "coq/roots.h"
#include "coq/samples.h"
#include "coq/tactics.h"

enum { MAX_ROOT = 12 };

/* The new variable takes the old one's number. Each of the terms gives one from the other. */
typedef struct {
    int variable;
    ds_coq_term old, new;
} change;

static ds_coq_term gap_to(ds_coq_term x, ds_coq_term end, int side) {
    return ds_coq_formula(side ? "b-a" : "a-b", x, end);
}

/* The nearest that seems to bound the new variable, of -1, 0, 1 and its values at the old ends. */
static ds_coq_condition new_end(ds_coq_region r, change k, int side) {
    ds_coq_condition res = {NULL, 1};
    for (int i = 0; i < 5; i++) {
        ds_coq_term end = i < 2 ? ds_coq_put(k.new, ds_coq_variable(r->coq, k.variable),
                                             r->shape.end[k.variable][i].x)
                                : ds_coq_integer(r->coq, i - 3);
        end = isfinite(ds_coq_approx(end)) ? ds_coq_normal(r, end).to : NULL;
        double gain = end && res.x ? ds_coq_approx(gap_to(end, res.x, side)) : 1;
        if (end && gain > 0 && ds_coq_seems(r, gap_to(k.new, end, side), 0))
            res = (ds_coq_condition){end, ds_coq_seems(r, gap_to(k.new, end, side), 1)};
    }
    return res;
}

/* Sets the new side, and returns the tactics that show the new variable to lie in it. */
static const char *take_ends(ds_coq_shape *s, ds_coq_region r, change k) {
    const char *res = "";
    for (int side = 0; res && side < 2; side++) {
        ds_coq_condition end = new_end(r, k, side);
        ds_coq_term gap = gap_to(k.new, end.x, side);
        ds_coq_proof proof = ds_coq_aside(r, gap, end.strict);
        if (!proof && end.strict)
            proof = ds_coq_aside(r, gap, end.strict = 0);
        s->end[k.variable][side] = (ds_coq_condition){proof ? end.x : NULL, end.strict};
        if (proof)
            res = ds_coq_text(r->coq, "$spose proof ($s_gap ($s : $s)); ", res,
                              end.strict ? "lt" : "le", proof, ds_coq_sign_text(gap, end.strict));
    }
    return res;
}

/* Each condition on the old variable becomes a hypothesis, unless the new side seems to imply it.
 */
static const char *take_conditions(ds_coq_shape *s, ds_coq_region r, change k,
                                   ds_coq_proof undone) {
    ds_coq_known known[DS_COQ_MAX_CONDITIONS];
    ds_coq_term x = ds_coq_variable(r->coq, k.variable);
    ds_coq_forget(s, k.variable);
    ds_coq_region wider = ds_coq_region_of(r->coq, s);
    const char *res = "";
    for (int i = 0, count = ds_coq_conditions(known, r); i < count; i++) {
        ds_coq_condition h = known[i].is;
        ds_coq_term now = ds_coq_put(h.x, x, k.old);
        if (!ds_coq_uses(h.x, k.variable) ||
            (h.x->op != DS_COQ_POW && ds_coq_seems(wider, now, h.strict)))
            continue;
        ds_coq_assume(s, now, h.strict);
        res = ds_coq_text(r->coq, "$spose proof (carry_back (fun $e => $s) $s $s : $s);\n  ", res,
                          x, ds_coq_sign_text(h.x, h.strict), undone, known[i].proof,
                          ds_coq_sign_text(ds_coq_put(now, x, k.new), h.strict));
    }
    return res;
}

static ds_coq_proof substitute(ds_coq_goal g, change k) {
    ds_coq *c = g.r->coq;
    ds_coq_term x = ds_coq_variable(c, k.variable);
    ds_coq_equality undone = ds_coq_normal(g.r, ds_coq_put(k.old, x, k.new));
    if (undone.to != x || undone.from == x)
        return NULL;
    ds_coq_shape s = g.r->shape;
    const char *ends = take_ends(&s, g.r, k),
               *conditions = take_conditions(&s, g.r, k, undone.proof);
    ds_coq_goal changed = {ds_coq_region_of(c, &s), ds_coq_put(g.f, x, k.old), g.strict, g.level};
    const char *lemma = ds_coq_goal_lemma(changed, ds_coq_seek(changed));
    return ds_coq_by_script(
        g, ds_coq_text(c, "$s; $s$srefine (carry (fun $e => $s) $s ($s _)); inside",
                       ds_coq_unpack(g.r, 1), ends, conditions, x, ds_coq_sign_text(g.f, g.strict),
                       undone.proof, ds_coq_at(changed.r, lemma, k.variable, k.new)));
}

/* The formulas are in the variable a and the term b. */
static ds_coq_proof by_formulas(ds_coq_goal g, int v, const char *old, const char *new,
                                ds_coq_term b) {
    ds_coq_term x = ds_coq_variable(g.r->coq, v);
    return substitute(g, (change){v, ds_coq_formula(old, x, b), ds_coq_formula(new, x, b)});
}

/* The value of the variable at which a hypothesis that is linear in it starts or stops to hold. */
static void curved_ends(ds_coq_term end[2], ds_coq_region r, int v) {
    ds_coq_term x = ds_coq_variable(r->coq, v);
    end[0] = end[1] = NULL;
    for (int i = 0; i < r->shape.count; i++) {
        ds_coq_term h = r->shape.given[i].x;
        ds_coq_term root = ds_coq_uses(h, v) && h->op != DS_COQ_POW
                               ? ds_coq_solve(ds_coq_normal(r, h).to, x)
                               : NULL;
        int sign = root && root->variables ? ds_coq_seen_sign(r, gap_to(x, root, 0), 0) : 0;
        if (sign && !end[sign < 0])
            end[sign < 0] = root;
    }
}

/* Where the ends meet, no share of the way between them is defined. */
static ds_coq_proof between(ds_coq_goal g, int v, const ds_coq_term end[2]) {
    ds_coq_term x = ds_coq_variable(g.r->coq, v), length = gap_to(end[1], end[0], 0);
    for (int w = 0; w < DS_COQ_VARIABLES; w++) {
        ds_coq_term root = ds_coq_root(g.r, length, w);
        if (root)
            return ds_coq_split_at(g, w, root);
    }
    return substitute(
        g, (change){v, ds_coq_make(DS_COQ_ADD, end[0], ds_coq_make(DS_COQ_MUL, x, length)),
                    ds_coq_make(DS_COQ_DIV, gap_to(x, end[0], 0), length)});
}

static ds_coq_proof around_curve(ds_coq_goal g, int v, ds_coq_term curve) {
    int scales = ds_coq_seems(g.r, curve, 1) && ds_coq_seems(g.r, ds_coq_variable(g.r->coq, v), 0);
    ds_coq_proof res = scales ? by_formulas(g, v, "b*a", "a/b", curve) : NULL;
    return res ? res : by_formulas(g, v, "b+a", "a-b", curve);
}

ds_coq_proof ds_coq_by_straightening(ds_coq_goal g) {
    for (int v = DS_COQ_VARIABLES - 1; g.r->shape.count && v >= 0; v--) {
        ds_coq_term end[2];
        curved_ends(end, g.r, v);
        if (!end[0] && !end[1])
            continue;
        for (int side = 0; side < 2; side++)
            end[side] = end[side] ? end[side] : g.r->shape.end[v][side].x;
        g.level -= g.r->coq->straightenings >= DS_COQ_VARIABLES / 2;
        g.r->coq->straightenings++;
        ds_coq_proof res = end[0] && end[1] ? between(g, v, end) : around_curve(g, v, end[!end[0]]);
        g.r->coq->straightenings--;
        return res;
    }
    return NULL;
}

static int vanishes_on(ds_coq_goal g, ds_coq_term x, ds_coq_term curve) {
    return ds_coq_seen(g.r, ds_coq_put(g.f, x, curve)) == DS_COQ_NIL;
}

/* The curves, as values of one variable, along which f switches, touches 0 or turns. */
static ds_coq_list *curves_of(ds_coq_goal g, int v) {
    static const char *const simple[] = {"a", "-a", "1/a", "1-a", "a^2", "exp(a)", "ln(a)"};
    ds_coq_term x = ds_coq_variable(g.r->coq, v);
    ds_coq_list *res = ds_coq_alloc(g.r->coq, sizeof *res), *zeros = ds_coq_breaks(g.f);
    for (int i = 0; i < 7 * DS_COQ_VARIABLES; i++) {
        ds_coq_term curve =
            i / 7 != v && ds_coq_uses(g.f, i / 7)
                ? ds_coq_formula(simple[i % 7], ds_coq_variable(g.r->coq, i / 7), NULL)
                : NULL;
        ds_coq_list_add(res, curve && vanishes_on(g, x, curve) ? curve : NULL);
    }
    for (int i = 0; i < g.r->shape.count; i++)
        ds_coq_list_add(zeros, g.r->shape.given[i].x);
    ds_coq_list_add(zeros, g.f);
    ds_coq_list_add(zeros, ds_coq_derivative(g.f, v));
    for (int i = 0; i < zeros->count; i++) {
        ds_coq_term curve = ds_coq_solve(ds_coq_normal(g.r, zeros->item[i]).to, x);
        if (curve && curve->variables && !ds_coq_seen_sign(g.r, gap_to(x, curve, 0), 1))
            ds_coq_list_add(res, curve);
    }
    return res;
}

ds_coq_proof ds_coq_by_curve(ds_coq_goal g) {
    ds_coq_proof res = NULL;
    for (int v = DS_COQ_VARIABLES - 1; !res && v >= 0; v--) {
        const ds_coq_list *curves = ds_coq_uses(g.f, v) ? curves_of(g, v) : NULL;
        for (int i = 0; curves && !res && i < curves->count; i++)
            res = around_curve(ds_coq_guessing(g), v, curves->item[i]);
    }
    return res;
}

/* y = s x takes a variable from a homogeneous claim, and turns a corner into an edge. */
ds_coq_proof ds_coq_by_scaling(ds_coq_goal g) {
    ds_coq_proof res = NULL;
    for (int v = DS_COQ_VARIABLES - 1; !res && v >= 0; v--)
        for (int w = 0; !res && w < v; w++) {
            if (!ds_coq_uses(g.f, v) || !ds_coq_uses(g.f, w) || ds_coq_end_approx(g.r, w, 0) != 0)
                continue;
            res = g.r->shape.end[w][0].strict ? by_formulas(ds_coq_guessing(g), v, "b*a", "a/b",
                                                            ds_coq_variable(g.r->coq, w))
                                              : ds_coq_split_at(g, w, g.r->shape.end[w][0].x);
        }
    return res;
}

/* For an atom g(u) with an inverse: u, and in *inverse the value of u if the atom is x. */
static ds_coq_term argument_of(ds_coq_term *inverse, ds_coq_term atom, ds_coq_term x) {
    ds_coq_term u = atom->kid[0];
    if (atom->op == DS_COQ_EXP && u->op == DS_COQ_DIV && u->kid[0]->op == DS_COQ_LN &&
        u->kid[1]->op == DS_COQ_NUMBER && ds_coq_approx(u->kid[1]) <= MAX_ROOT) {
        *inverse = ds_coq_power(x, (slong)ds_coq_approx(u->kid[1]));
        return u->kid[0]->kid[0];
    }
    static const char *const formulas[DS_COQ_OPS] = {
        [DS_COQ_SQRT] = "a^2", [DS_COQ_EXP] = "ln(a)", [DS_COQ_LN] = "exp(a)"};
    *inverse = formulas[atom->op] ? ds_coq_formula(formulas[atom->op], x, NULL) : NULL;
    return *inverse ? u : NULL;
}

static ds_coq_proof for_atom(ds_coq_goal g, ds_coq_term atom, int v) {
    ds_coq_term x = ds_coq_variable(g.r->coq, v), hole = ds_coq_variable(g.r->coq, DS_COQ_HOLE),
                inverse = NULL;
    ds_coq_term u = argument_of(&inverse, atom, x);
    ds_coq_term old = ds_coq_solve(ds_coq_make(DS_COQ_SUB, u, hole), x);
    return old ? substitute(g, (change){v, ds_coq_put(old, hole, inverse), atom}) : NULL;
}

/* A root, an exponential or a logarithm becomes the variable. */
ds_coq_proof ds_coq_by_atom(ds_coq_goal g) {
    const ds_coq_list *atoms =
        ds_coq_parts(g.f, DS_COQ_BIT(SQRT) | DS_COQ_BIT(EXP) | DS_COQ_BIT(LN));
    ds_coq_proof res = NULL;
    for (int logs = 0; logs <= (g.level > 1); logs++)
        for (int i = 0; !res && i < atoms->count; i++) {
            int v = ds_coq_sole(atoms->item[i]->variables);
            if (v >= 0 && (atoms->item[i]->op == DS_COQ_LN) == logs)
                res = for_atom(ds_coq_guessing(g), atoms->item[i], v);
        }
    return res;
}

/* x = 1/s brings an infinite end to 0. */
ds_coq_proof ds_coq_by_inverting(ds_coq_goal g) {
    int v = ds_coq_sole(g.r->shape.variables), side = !g.r->shape.end[v][1].x;
    double sign = side ? 1 : -1;
    if (g.r->shape.end[v][side].x)
        return NULL;
    if (sign * ds_coq_end_approx(g.r, v, !side) > 0)
        return by_formulas(ds_coq_guessing(g), v, side ? "1/a" : "-1/a", side ? "1/a" : "-1/a",
                           NULL);
    ds_coq_term cut = ds_coq_integer(g.r->coq, (slong)sign);
    return ds_coq_with_piece(g, v, side, cut, ds_coq_seek(ds_coq_piece(g, v, side, cut)));
}
