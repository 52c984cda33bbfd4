/* Recursion: a tactic seeks proofs of the goals that it leaves. */
#include <math.h>
#include <string.h>

#include "coq/algebra.h"
#include "coq/roots.h"
#include "coq/samples.h"
#include "coq/tactics.h"
#include "core/base/meter.h"

enum { MAX_DEPTH = 200, LONG_PROOF = 300, NEVER = 1000, ASIDE_LEVEL = 1 };

static const double first_share = 1.5e6;

typedef ds_coq_proof (*tactic)(ds_coq_goal);

enum {
    ONE = 1,     /* it serves a goal in one variable */
    SEVERAL = 2, /* or in more */
    ANY = 7,
    MAY_STRAY = 8 /* it gets only a share of the effort, which grows with the level */
};

typedef struct {
    tactic run;
    int least_level, traits;
} row;

/* For f as it was written. */
static const row first_tactics[] = {{ds_coq_by_structure, 0, ANY},
                                    {ds_coq_by_few_boxes, 0, ANY},
                                    {ds_coq_by_branches, 0, ANY | MAY_STRAY},
                                    {ds_coq_by_breaks, 0, ONE | SEVERAL},
                                    {ds_coq_by_slopes_of_waves, 0, SEVERAL | MAY_STRAY},
                                    {NULL, 0, 0}};

/* For a normal f with one factor. */
static const row main_tactics[] = {{ds_coq_by_summands, 0, ANY | MAY_STRAY},
                                   {ds_coq_by_condition, 0, ONE | SEVERAL},
                                   {ds_coq_by_touching, 0, ONE | SEVERAL},
                                   {ds_coq_by_straightening, 0, SEVERAL},
                                   {ds_coq_by_logarithms, 0, ANY | MAY_STRAY},
                                   {ds_coq_by_ends, 0, ONE | MAY_STRAY},
                                   {ds_coq_by_slopes, 0, SEVERAL | MAY_STRAY},
                                   {ds_coq_by_boxes, 0, ANY},
                                   {ds_coq_by_rim, 0, ONE | MAY_STRAY},
                                   {ds_coq_by_flipping, 0, ANY | MAY_STRAY},
                                   {ds_coq_by_quadrants, 0, SEVERAL | MAY_STRAY},
                                   {ds_coq_by_relaxing, 0, ONE | SEVERAL | MAY_STRAY},
                                   {ds_coq_by_squares, 1, ANY | MAY_STRAY},
                                   {ds_coq_by_least, 1, SEVERAL | MAY_STRAY},
                                   {ds_coq_by_curve, 1, SEVERAL | MAY_STRAY},
                                   {ds_coq_by_scaling, 1, SEVERAL | MAY_STRAY},
                                   {ds_coq_by_inverting, 1, ONE | MAY_STRAY},
                                   {ds_coq_by_atom, 1, ONE | SEVERAL | MAY_STRAY},
                                   {ds_coq_by_multiplier, 1, ONE | SEVERAL | MAY_STRAY},
                                   {ds_coq_by_cases, 1, ONE | SEVERAL | MAY_STRAY},
                                   {ds_coq_by_halves, 2, ONE | SEVERAL | MAY_STRAY},
                                   {NULL, 0, 0}};

/* For one that has no normal form, or whose factors change their signs. */
static const row other_tactics[] = {{ds_coq_by_touching, 0, ONE | SEVERAL},
                                    {ds_coq_by_straightening, 0, SEVERAL},
                                    {ds_coq_by_condition, 0, ONE | SEVERAL},
                                    {ds_coq_by_boxes, 0, ANY},
                                    {ds_coq_by_curve, 1, SEVERAL | MAY_STRAY},
                                    {ds_coq_by_relaxing, 1, ONE | SEVERAL | MAY_STRAY},
                                    {ds_coq_by_cases, 1, ONE | SEVERAL | MAY_STRAY},
                                    {NULL, 0, 0}};

static ds_coq_proof by_tactics(ds_coq_goal g, const row *rows) {
    ds_coq *c = g.r->coq;
    unsigned variables = g.r->shape.variables;
    int kind = !variables ? ANY - ONE - SEVERAL : (ds_coq_sole(variables) >= 0 ? ONE : SEVERAL);
    ds_coq_proof res = NULL;
    for (double limit = c->limit; !res && rows->run && !ds_coq_is_spent(c); rows++) {
        if (rows->traits & MAY_STRAY)
            c->limit = fmin(limit, ds_steps_spent() + first_share * pow(3, g.level));
        res = g.level >= rows->least_level && rows->traits & kind ? rows->run(g) : NULL;
        c->limit = limit;
    }
    return res;
}

/* Returns the sign that this leaves over, or 0 if a factor has none. A factor that seems to be 0
   throughout takes whichever sign makes the product positive. */
static int make_positive(ds_coq_product *p, ds_coq_region r) {
    int sign = 1, nil = -1;
    for (int i = 0; sign && i < p->count; i++) {
        int own = p->power[i] % 2 ? ds_coq_seen_sign(r, p->base[i], 0) : 1;
        nil = p->power[i] % 2 && ds_coq_seen(r, p->base[i]) == DS_COQ_NIL ? i : nil;
        p->base[i] = ds_coq_signed(p->base[i], own);
        sign *= own;
    }
    if (nil < 0 || sign * fmpq_sgn(p->content->rational) >= 0)
        return sign;
    p->base[nil] = ds_coq_opposite(p->base[nil]);
    return -sign;
}

/* The normal form x with each odd factor made positive, and in *count how many it has. That is -1,
   and x is left as it is, if one of them changes its sign. */
static ds_coq_term with_signs(int *count, ds_coq_region r, ds_coq_term x) {
    ds_coq_product p;
    *count = -1;
    if (!ds_coq_factors(&p, x))
        return x;
    int sign = make_positive(&p, r);
    p.content = ds_coq_factored(ds_coq_signed(p.content, sign));
    if (!sign || fmpq_sgn(p.content->rational) < 0)
        return x;
    *count = p.count == 1 && p.power[0] == 1 && fmpq_is_one(p.content->rational) ? 1 : 2;
    return ds_coq_product_term(&p);
}

static ds_coq_proof by_normal_form(ds_coq_goal g) {
    ds_coq_equality normal = ds_coq_normal(g.r, g.f);
    int count = -1;
    ds_coq_term f = with_signs(&count, g.r, normal.to);
    if (!f || f == g.f)
        return count == 2 ? ds_coq_by_condition(g)
                          : by_tactics(g, f && count == 1 ? main_tactics : other_tactics);
    ds_coq_proof res = ds_coq_seek_sign(g, f, g.strict);
    if (res)
        return ds_coq_by_equality(g, ds_coq_then(normal, ds_coq_by_field(g.r, normal.to, f)));
    res = ds_coq_by_boxes(g);
    return res ? res : ds_coq_by_relaxing(g);
}

/* No sample shows that a hypothesis excludes a curve, so one that is a square is kept. */
static int is_idle(ds_coq_region r, int i) {
    ds_coq_term h = r->shape.given[i].x;
    int v = ds_coq_sole(h->variables);
    return !(ds_coq_samples_of(r)->excluding >> i & 1) &&
           (h->op != DS_COQ_POW || (v >= 0 && !ds_coq_root(r, h, v)));
}

/* Without the hypotheses and the variables that seem to have no bearing on f. */
static ds_coq_region widest(ds_coq_region r, ds_coq_term f) {
    ds_coq_shape s = r->shape;
    unsigned kept = 0;
    s.variables = f->variables;
    for (int round = 0; round < r->shape.count; round++)
        for (int i = 0; i < r->shape.count; i++)
            if (r->shape.given[i].x->variables & s.variables && !is_idle(r, i)) {
                s.variables |= r->shape.given[i].x->variables;
                kept |= 1U << i;
            }
    s.count = 0;
    for (int i = 0; i < r->shape.count; i++)
        if (kept >> i & 1)
            s.given[s.count++] = r->shape.given[i];
    return ds_coq_region_of(r->coq, &s);
}

static ds_coq_proof as_given(ds_coq_goal g) {
    ds_coq_known known[DS_COQ_MAX_CONDITIONS];
    for (int i = 0, count = ds_coq_conditions(known, g.r); i < count; i++)
        if (known[i].is.x == g.f && known[i].is.strict >= g.strict)
            return known[i].is.strict ? ds_coq_weakened(g, known[i].proof) : known[i].proof;
    return NULL;
}

static ds_coq_proof attempt(ds_coq_goal g) {
    ds_coq_proof res = as_given(g);
    if (res || (res = ds_coq_by_elimination(g)) || (res = ds_coq_by_contradiction(g)))
        return res;
    ds_coq_region wider = widest(g.r, g.f);
    if (wider != g.r)
        return ds_coq_restrict(g.r, wider, ds_coq_sign_text(g.f, g.strict),
                               ds_coq_seek_on(g, wider));
    res = by_tactics(g, first_tactics);
    return res ? res : by_normal_form(g);
}

typedef struct {
    ds_coq_proof proof;
    int failed_below; /* no level below this finds a proof */
} record;

static record *record_of(ds_coq_goal g, int strict) {
    return ds_coq_record(g.r->coq, DS_COQ_GOALS, g.r->number, g.f->id, strict, sizeof(record));
}

ds_coq_proof ds_coq_seek(ds_coq_goal g) {
    ds_coq *c = g.r->coq;
    if (!g.f)
        return NULL;
    record *known = record_of(g, g.strict);
    if (!known->proof && record_of(g, 1)->proof)
        known->proof = ds_coq_weakened(g, record_of(g, 1)->proof);
    int failed_below = known->failed_below;
    if (known->proof || g.level < failed_below || c->depth == MAX_DEPTH || ds_coq_is_spent(c) ||
        (ds_coq_samples_of(g.r)->count && !ds_coq_seems(g.r, g.f, g.strict)))
        return known->proof;
    /* Until the search returns, this keeps it from going round in a circle. */
    known->failed_below = NEVER;
    c->depth++;
    ds_coq_proof res = attempt(g);
    c->depth--;
    known->failed_below = ds_coq_is_spent(c) ? failed_below : g.level + 1;
    if (res && strlen(res) > LONG_PROOF)
        res = ds_coq_cite(g.r, ds_coq_goal_lemma(g, res));
    return known->proof = res;
}

ds_coq_proof ds_coq_seek_sign(ds_coq_goal g, ds_coq_term f, int strict) {
    return ds_coq_seek((ds_coq_goal){g.r, f, strict, g.level});
}

ds_coq_proof ds_coq_seek_on(ds_coq_goal g, ds_coq_region r) {
    g.r = r;
    return ds_coq_seek(g);
}

ds_coq_proof ds_coq_aside(ds_coq_region r, ds_coq_term f, int strict) {
    return ds_coq_seek((ds_coq_goal){r, f, strict, ASIDE_LEVEL});
}

ds_coq_proof ds_coq_one_sign(int *sign, ds_coq_region r, ds_coq_term x) {
    *sign = ds_coq_seen_sign(r, x, 1);
    return *sign ? ds_coq_aside(r, ds_coq_signed(x, *sign), 1) : NULL;
}

ds_coq_proof ds_coq_nonzero(ds_coq_region r, ds_coq_term x) {
    int sign = 0;
    ds_coq_proof proof = ds_coq_one_sign(&sign, r, x);
    if (!sign && r->shape.count)
        return ds_coq_text(r->coq, "(square_ne $s)", ds_coq_aside(r, ds_coq_power(x, 2), 1));
    return ds_coq_text(r->coq, sign > 0 ? "(pos_ne $s)" : "(neg_ne $s)", proof);
}

ds_coq_proof ds_coq_weakened(ds_coq_goal g, ds_coq_proof strict) {
    return g.strict ? strict : ds_coq_text(g.r->coq, "(weaken $s)", strict);
}

ds_coq_proof ds_coq_by_equality(ds_coq_goal g, ds_coq_equality e) {
    ds_coq_proof sign = ds_coq_seek_sign(g, e.to, g.strict);
    return e.to == g.f
               ? sign
               : ds_coq_text(g.r->coq, "($s_eq $s $s)", ds_coq_kind(g.strict), e.proof, sign);
}

ds_coq_proof ds_coq_by_script(ds_coq_goal g, const char *script) {
    return ds_coq_cite(g.r, ds_coq_lemma(g.r, ds_coq_sign_text(g.f, g.strict), script));
}

const char *ds_coq_goal_lemma(ds_coq_goal g, ds_coq_proof proof) {
    return proof ? ds_coq_named(g.r, ds_coq_sign_text(g.f, g.strict), proof) : NULL;
}

ds_coq_proof ds_coq_by_normal_forms(ds_coq_goal g, ds_coq_term form, ds_coq_proof proof) {
    ds_coq_equality own = ds_coq_normal(g.r, g.f), its = ds_coq_normal(g.r, form);
    if (!own.to || own.to != its.to)
        return NULL;
    ds_coq_equality back =
        its.to == form
            ? its
            : ds_coq_equal(its.to, form, ds_coq_text(g.r->coq, "(eq_sym $s)", its.proof));
    back = ds_coq_then(own, back);
    return form == g.f
               ? proof
               : ds_coq_text(g.r->coq, "($s_eq $s $s)", ds_coq_kind(g.strict), back.proof, proof);
}
