/* Tactics that put a new variable for a bounded part of f, or for the phase of a wave. */
/* Recursion: a tactic seeks proofs of the goals that it leaves. */
#include "coq/samples.h"
#include "coq/tactics.h"

enum { MAX_CUTS = 14, PHASES = 13, SHORT = 12 };

static int unused_variable(ds_coq_region r) {
    int v = 0;
    while (v < DS_COQ_VARIABLES && r->shape.variables >> v & 1)
        v++;
    return v;
}

/* f with these for the sine and the cosine of the atom's argument. */
static ds_coq_term with_waves(ds_coq_term f, ds_coq_term atom, ds_coq_term sine,
                              ds_coq_term cosine) {
    f = ds_coq_put(f, ds_coq_formula("sin(a)", atom->kid[0], NULL), sine);
    return ds_coq_put(f, ds_coq_formula("cos(a)", atom->kid[0], NULL), cosine);
}

static ds_coq_term at_phase(ds_coq_term f, ds_coq_term atom, ds_coq_term phase) {
    return with_waves(f, atom, ds_coq_formula("sin(a)", phase, NULL),
                      ds_coq_formula("cos(a)", phase, NULL));
}

static int seems_at_all_phases(ds_coq_goal g, ds_coq_term atom) {
    int ok = 1;
    for (int k = 0; ok && k < PHASES; k++)
        ok = ds_coq_seems(g.r, at_phase(g.f, atom, ds_coq_fraction(g.r->coq, k - PHASES / 2, 2)),
                          g.strict);
    return ok;
}

/* A sine and a cosine of the same argument keep their link, through a phase in [-pi, pi]. */
static ds_coq_proof by_phase(ds_coq_goal g, ds_coq_term atom) {
    ds_coq *c = g.r->coq;
    int w = unused_variable(g.r);
    ds_coq_term phase = ds_coq_variable(c, w), hole = ds_coq_variable(c, DS_COQ_HOLE);
    ds_coq_shape s = g.r->shape;
    s.variables |= 1U << w;
    for (int side = 0; side < 2; side++)
        s.end[w][side] = (ds_coq_condition){ds_coq_formula(side ? "pi" : "-pi", atom, NULL), 0};
    ds_coq_goal wider = {ds_coq_region_of(c, &s), at_phase(g.f, atom, phase), g.strict, g.level};
    const char *lemma = ds_coq_goal_lemma(wider, ds_coq_seek(wider));
    return ds_coq_by_script(
        g, ds_coq_text(c, "$s; refine (any_phase (fun $e $e => $s) $t _); intros $e ? ?; $s",
                       ds_coq_unpack(g.r, 1), phase, hole,
                       ds_coq_sign_text(with_waves(g.f, atom, phase, hole), g.strict), atom->kid[0],
                       phase, ds_coq_use(wider.r, lemma, 0, NULL)));
}

static ds_coq_goal relaxed(ds_coq_goal g, ds_coq_term atom) {
    int w = unused_variable(g.r), is_angle = atom->op == DS_COQ_ATAN;
    ds_coq_shape s = g.r->shape;
    s.variables |= 1U << w;
    s.end[w][0] =
        (ds_coq_condition){ds_coq_formula(is_angle ? "-pi/2" : "-1", atom, NULL), is_angle};
    s.end[w][1] = (ds_coq_condition){ds_coq_formula(is_angle ? "pi/2" : "1", atom, NULL), is_angle};
    return (ds_coq_goal){ds_coq_region_of(g.r->coq, &s),
                         ds_coq_put(g.f, atom, ds_coq_variable(g.r->coq, w)), g.strict, g.level};
}

/* The sides of the new variable are tried at every sample, since a few draws may miss them. */
static int seems_relaxed(ds_coq_goal g, ds_coq_term atom) {
    ds_coq_goal wider = relaxed(g, atom);
    const ds_coq_condition *end = wider.r->shape.end[unused_variable(g.r)];
    return ds_coq_seems(g.r, ds_coq_put(g.f, atom, end[0].x), g.strict && !end[0].strict) &&
           ds_coq_seems(g.r, ds_coq_put(g.f, atom, end[1].x), g.strict && !end[1].strict);
}

static ds_coq_proof relax(ds_coq_goal g, ds_coq_term atom) {
    ds_coq_goal wider = relaxed(g, atom);
    const char *lemma = ds_coq_goal_lemma(wider, ds_coq_seek(wider));
    return ds_coq_by_script(g, ds_coq_text(g.r->coq, "$s; pose proof ($s_range $t); $s",
                                           ds_coq_unpack(g.r, 1), ds_coq_op_name(atom->op),
                                           atom->kid[0],
                                           ds_coq_use(wider.r, lemma, unused_variable(g.r), atom)));
}

typedef struct {
    int (*seems)(ds_coq_goal, ds_coq_term);
    ds_coq_proof (*prove)(ds_coq_goal, ds_coq_term);
} method;

/* Moves a cut towards the end until the relaxed goal seems true beyond it, and then once more. */
static ds_coq_proof relax_near(ds_coq_goal g, ds_coq_term atom, int side, const method *m) {
    int v = ds_coq_sole(g.r->shape.variables), was_true = 0;
    ds_coq_goal piece = g;
    for (int i = 0; i < MAX_CUTS && !ds_coq_is_spent(g.r->coq); i++) {
        ds_coq_term cut = ds_coq_between(g.r->coq, ds_coq_end_approx(piece.r, v, 0),
                                         ds_coq_end_approx(piece.r, v, 1));
        if (!cut)
            return NULL;
        piece = ds_coq_piece(g, v, side, cut);
        if (was_true)
            return ds_coq_with_piece(g, v, side, cut, m->prove(piece, atom));
        was_true = m->seems(piece, atom);
    }
    return NULL;
}

static ds_coq_proof with_method(ds_coq_goal g, ds_coq_term atom, int is_wild, const method *m) {
    if (m->seems(g, atom))
        return m->prove(g, atom);
    if (!is_wild || ds_coq_sole(g.r->shape.variables) < 0 ||
        ds_coq_is_hard(g, 0) == ds_coq_is_hard(g, 1))
        return NULL;
    return relax_near(g, atom, ds_coq_is_hard(g, 1), m);
}

static ds_coq_proof for_atom(ds_coq_goal g, ds_coq_term atom) {
    int is_wild = !ds_coq_seems(g.r, ds_coq_formula("10000-a^2", atom->kid[0], NULL), 0);
    ds_coq_proof res = NULL;
    if (is_wild && atom->op == DS_COQ_SIN &&
        ds_coq_put(g.f, ds_coq_formula("cos(a)", atom->kid[0], NULL), atom) != g.f)
        res = with_method(g, atom, 1, &(method){seems_at_all_phases, by_phase});
    return res ? res : with_method(g, atom, is_wild, &(method){seems_relaxed, relax});
}

/* At level 0 it is tried only on a short term, such as 1 - cos x. */
ds_coq_proof ds_coq_by_relaxing(ds_coq_goal g) {
    if (g.level < 1 && g.f->size > SHORT)
        return NULL;
    const ds_coq_list *atoms =
        ds_coq_parts(g.f, DS_COQ_BIT(SIN) | DS_COQ_BIT(COS) | DS_COQ_BIT(ATAN));
    ds_coq_proof res = NULL;
    for (int i = atoms->count - 1; !res && i >= 0 && unused_variable(g.r) < DS_COQ_VARIABLES; i--)
        res = atoms->item[i]->variables ? for_atom(g, atoms->item[i]) : NULL;
    return res;
}
