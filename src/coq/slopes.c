/* Tactics that use the mean value theorem: f has its sign at one end of a side, the anchor, and
   grows away from it. */
/* Recursion: a tactic seeks proofs of the goals that it leaves. */
#include <math.h>

#include "coq/algebra.h"
#include "coq/derivative.h"
#include "coq/samples.h"
#include "coq/tactics.h"

enum { MAX_SLOPES = 30, SLOPES_PER_LEVEL = 3, LEAST_RUN = 3 };

typedef struct {
    ds_coq_goal g;
    int variable, side;
    ds_coq_term anchor, face;   /* f at the anchor */
    ds_coq_region open, closed; /* the segments, without the anchor and with it */
    int rises;                  /* the slope has to be strict, since the face is not */
} segment;

static int segment_init(segment *s, ds_coq_goal g, int v, int side) {
    ds_coq_shape shape = g.r->shape;
    *s = (segment){g, v, side, shape.end[v][side].x, NULL, NULL, NULL, 0};
    s->face = ds_coq_put(g.f, ds_coq_variable(g.r->coq, v), s->anchor);
    if (!ds_coq_seems(g.r, s->face, 0))
        return 0;
    s->rises = g.strict && ds_coq_seen(g.r, s->face) & DS_COQ_NIL;
    ds_coq_forget(&shape, v);
    shape.end[v][side].strict = 0;
    s->closed = ds_coq_region_of(g.r->coq, &shape);
    shape.end[v][0].strict = shape.end[v][1].strict = 1;
    s->open = ds_coq_region_of(g.r->coq, &shape);
    return (!s->rises || g.r->shape.end[v][side].strict) &&
           ds_coq_seems(s->open, ds_coq_signed(ds_coq_derivative(g.f, v), -side), s->rises);
}

static const char *at_t(const segment *s, ds_coq_region r, const char *lemma, const char *around) {
    ds_coq_term t = ds_coq_variable(r->coq, DS_COQ_HOLE);
    return ds_coq_text(r->coq, "intros $e T; refine ($s($s _)); inside", t, around,
                       ds_coq_at(r, lemma, s->variable, t));
}

static const char *slope_lemma(const segment *s, ds_coq_region r, ds_coq_proof proof,
                               ds_coq_equality d) {
    if (d.to != d.from)
        proof = ds_coq_text(r->coq, "(slope_eq $s $s)", proof, d.proof);
    return ds_coq_named(
        r,
        ds_coq_text(r->coq, "slope (fun x$d => $e) x$d $t", s->variable, s->g.f, s->variable, d.to),
        proof);
}

static const char *continuity(const segment *s) {
    const char *statement =
        ds_coq_text(s->open->coq, "unbroken (fun x$d => $e) x$d", s->variable, s->g.f, s->variable);
    return at_t(
        s, s->closed,
        ds_coq_named(s->closed, statement, ds_coq_continuous(s->closed, s->g.f, s->variable)), "");
}

/* The start of the script, up to the four goals of the theorem. */
static const char *theorem(const segment *s, ds_coq_proof face, ds_coq_term slope) {
    static const char *const names[2][2] = {{"never_falls", "never_rises"}, {"rises", "falls"}};
    ds_coq_term end[] = {s->anchor, ds_coq_variable(slope->coq, s->variable)};
    const char *order = s->rises ? "Rle_lt_trans" : (s->g.strict ? "Rlt_le_trans" : "Rle_trans");
    return ds_coq_text(
        slope->coq,
        "$s;\n  refine ($s _ _ _ $s\n    ($s (fun $e => $e)\n    (fun $e => $e) $t $t _ _ _ _))",
        ds_coq_unpack(s->g.r, 1), order, face, names[s->rises][s->side], end[1], s->g.f, end[1],
        slope, end[s->side], end[!s->side]);
}

/* Only a root can be continuous at the anchor without a slope there. */
static ds_coq_proof along(const segment *s) {
    ds_coq_goal g = s->g;
    int has_root = (g.f->ops & (DS_COQ_BIT(SQRT) | DS_COQ_BIT(ARCSIN))) != 0;
    ds_coq_region r = has_root ? s->open : s->closed;
    ds_coq_proof face = ds_coq_seek_sign(g, s->face, g.strict && !s->rises);
    const char *unbroken = face && has_root ? continuity(s) : face;
    ds_coq_proof rules = unbroken ? ds_coq_differentiable(r, g.f, s->variable) : NULL;
    ds_coq_equality d = ds_coq_normal(r, rules ? ds_coq_derivative(g.f, s->variable) : NULL);
    ds_coq_goal sign = {s->open, ds_coq_signed(d.to, -s->side), s->rises, g.level};
    int is_short = d.to && d.to->size <= r->coq->size * (g.level + 1);
    const char *signs = is_short ? ds_coq_goal_lemma(sign, ds_coq_seek(sign)) : NULL;
    if (!signs)
        return NULL;
    const char *slope = slope_lemma(s, r, rules, d);
    return ds_coq_by_script(
        g, ds_coq_text(r->coq, "$s;\n  [lra | $s\n  | $s | $s]", theorem(s, face, d.to),
                       has_root ? unbroken : at_t(s, r, slope, "unbroken_by_slope "),
                       at_t(s, r, slope, ""), at_t(s, s->open, signs, "")));
}

/* A chain of slopes that grow may never end, unless they vanish at the anchor. */
static int cost_of(const segment *s) {
    ds_coq_goal g = s->g;
    if (ds_coq_sole(g.r->shape.variables) < 0)
        return MAX_SLOPES / (SLOPES_PER_LEVEL * (g.level + 2));
    int grows = g.r->coq->slopes && g.f->size > g.r->coq->last_size;
    return grows && ds_coq_seen(g.r, s->face) == DS_COQ_ABOVE ? MAX_SLOPES / (g.level + 2) : 1;
}

static ds_coq_proof from_anchor(ds_coq_goal g, int v, int side) {
    ds_coq *c = g.r->coq;
    segment s;
    if (!g.r->shape.end[v][side].x || !segment_init(&s, g, v, side))
        return NULL;
    int cost = cost_of(&s), last_size = c->last_size;
    c->slopes += cost;
    c->last_size = g.f->size;
    ds_coq_proof res = c->slopes <= MAX_SLOPES ? along(&s) : NULL;
    c->slopes -= cost;
    c->last_size = last_size;
    return res;
}

/* The same for f over a positive divisor, which may be NULL for none. */
static ds_coq_proof over(ds_coq_goal g, ds_coq_term divisor, int v, int side) {
    if (!divisor)
        return from_anchor(g, v, side);
    ds_coq_goal quotient = {g.r, ds_coq_make(DS_COQ_DIV, g.f, divisor), g.strict, g.level};
    ds_coq_proof res =
        quotient.f && ds_coq_seems(g.r, divisor, 1) ? from_anchor(quotient, v, side) : NULL;
    return res ? ds_coq_text(g.r->coq, "($s_by_quotient $s $s)", ds_coq_kind(g.strict),
                             ds_coq_aside(g.r, divisor, 1), res)
               : NULL;
}

/* The coefficient of each logarithm or angle, with either sign; and last NULL, for f itself. Over
   its coefficient, such an atom is gone from the slope. */
static ds_coq_list *divisors_of(ds_coq_term f, int v) {
    const ds_coq_list *atoms = ds_coq_atoms(f);
    ds_coq_list *res = ds_coq_alloc(f->coq, sizeof *res);

    for (int i = 0; i < atoms->count; i++) {
        ds_coq_term atom = atoms->item[i];
        if (!ds_coq_uses(atom, v) ||
            !(1U << atom->op & (DS_COQ_BIT(LN) | DS_COQ_BIT(ATAN) | DS_COQ_BIT(ARCSIN))))
            continue;
        ds_coq_term a = ds_coq_coefficient(f, atom, FLINT_MAX(ds_coq_degree(f, atom), 0));
        for (int sign = 1; a && ds_coq_uses(a, v) && sign >= -1; sign -= 2)
            ds_coq_list_add(res, ds_coq_factored(ds_coq_signed(a, sign)));
    }
    res->count += res->count < DS_COQ_MAX_LISTED;
    return res;
}

ds_coq_proof ds_coq_by_slopes(ds_coq_goal g) {
    ds_coq_proof res = NULL;
    for (int v = 0; !res && v < DS_COQ_VARIABLES; v++) {
        const ds_coq_list *divisors = ds_coq_uses(g.f, v) ? divisors_of(g.f, v) : NULL;
        for (int i = 0; divisors && !res && i < 2 * divisors->count; i++)
            res = over(g, divisors->item[i / 2], v, i % 2);
    }
    return res;
}

ds_coq_proof ds_coq_by_slopes_of_waves(ds_coq_goal g) {
    const ds_coq_list *waves = ds_coq_parts(g.f, DS_COQ_BIT(SIN) | DS_COQ_BIT(COS));
    unsigned shared = 0;
    for (int i = 0; waves->count > 1 && i < waves->count; i++)
        shared |= ds_coq_sole(waves->item[i]->variables) < 0 ? waves->item[i]->variables : 0;
    ds_coq_proof res = NULL;
    for (int i = 0; !res && i < 2 * DS_COQ_VARIABLES; i++)
        res = shared >> i / 2 & 1 ? from_anchor(g, i / 2, i % 2) : NULL;
    return res;
}

int ds_coq_is_hard(ds_coq_goal g, int side) {
    int v = ds_coq_sole(g.r->shape.variables);
    ds_coq_term face = ds_coq_put(g.f, ds_coq_variable(g.r->coq, v), g.r->shape.end[v][side].x);
    return ds_coq_seen(g.r, face) != DS_COQ_ABOVE;
}

/* A cut within the run of samples from this end on which the slope keeps its sign and the divisor
   is positive. It keeps away from where the run stops. */
static ds_coq_term cut_in_run(ds_coq_goal g, ds_coq_term divisor, int v, int side) {
    const ds_coq_samples *s = ds_coq_samples_of(g.r);
    ds_coq_term f = divisor ? ds_coq_make(DS_COQ_DIV, g.f, divisor) : g.f;
    ds_coq_term slope = f ? ds_coq_derivative(f, v) : NULL;
    int run = 0, signs = 0;
    for (; slope && run < s->count; run++) {
        const ds_coq_point *p = s->point + (side ? s->count - 1 - run : run);
        signs |= ds_coq_sign_at(g.r, slope, p) & (DS_COQ_BELOW | DS_COQ_ABOVE);
        if (signs == (DS_COQ_BELOW | DS_COQ_ABOVE) ||
            (divisor && ds_coq_sign_at(g.r, divisor, p) == DS_COQ_BELOW))
            break;
    }
    if (run < LEAST_RUN)
        return NULL;
    double end = ds_coq_end_approx(g.r, v, side),
           last = s->point[side ? s->count - run : run - 1].x[v];
    double step = isinf(end) ? copysign(fmax(fabs(last), 1), end) : (end - last) * 0.6;
    return ds_coq_between(g.r->coq, fmin(last + step / 4, last + step),
                          fmax(last + step / 4, last + step));
}

static ds_coq_proof near_end(ds_coq_goal g, int v, int side) {
    const ds_coq_list *divisors = divisors_of(g.f, v);
    ds_coq_proof res = NULL;
    for (int i = 0; !res && i < divisors->count; i++) {
        ds_coq_term cut = cut_in_run(g, divisors->item[i], v, side);
        for (int anchor = 0; cut && !res && anchor < 2; anchor++)
            res = ds_coq_with_piece(
                g, v, side, cut, over(ds_coq_piece(g, v, side, cut), divisors->item[i], v, anchor));
    }
    return res;
}

/* Each end at which f is not plainly positive gets a piece of its own; `interval` does the rest. */
ds_coq_proof ds_coq_by_ends(ds_coq_goal g) {
    int v = ds_coq_sole(g.r->shape.variables),
        hard[] = {ds_coq_is_hard(g, 0), ds_coq_is_hard(g, 1)};
    ds_coq_proof res = hard[0] || hard[1] ? NULL : ds_coq_by_boxes(g);
    if (res || (res = ds_coq_by_slopes(g)) || hard[0] != hard[1])
        return res ? res : near_end(g, v, hard[1]);
    ds_coq_term cut =
        ds_coq_between(g.r->coq, ds_coq_end_approx(g.r, v, 0), ds_coq_end_approx(g.r, v, 1));
    return hard[0] && cut ? ds_coq_with_piece(g, v, 1, cut, ds_coq_seek(ds_coq_piece(g, v, 1, cut)))
                          : NULL;
}
