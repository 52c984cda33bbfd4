#include "search/regions/claim.h"

#include <math.h>

#include "check/claims/filled.h"
#include "check/regions/extent.h"
#include "core/base/text.h"
#include "core/eval/binder.h"
#include "core/expr/binder.h"
#include "core/expr/rewrite.h"
#include "core/text/number.h"
#include "search/regions/core.h"
#include "search/regions/holes.h"
#include "search/regions/integers.h"
#include "search/regions/witness.h"

enum {
    MAX_LEVEL = 7,
    SUMS_LEVEL = 2,
    FEW_BOXES = 400,
    FIRST_BOXES = 30000,
    MANY_BOXES = DS_MAX_TREE_STEPS / 2 - 1
};

/* The descents towards a witness that are made before each level, and after the last. */
static const int last_round[MAX_LEVEL + 2] = {0, 2, 9, 15, 21, 21, 21, 21, 21};

/* Of the meter: for the tactics, and then for plain bisection. The rest is left for the check. */
static const double tactics_share = 0.55, boxes_share = 0.2, emptiness_share = 0.03;
static const double doubles_share = 0.03, sums_share = 0.2, curve_share = 0.2;

typedef struct {
    desinc_answer *a;
    const ds_text *text;
    int link;
    ds_prover prover;
    ds_goal goal, stuck;
    char *meeting; /* a curve on which the sides seem to meet, or NULL */
    int explains;  /* no earlier link has been left undecided */
} search;

/* Bisection stops with a side that is very short, or very far out. */
static char *side_words(const ds_range *side) {
    double lower = side->end[0] ? ds_number_approx(side->end[0]) : -INFINITY,
           upper = side->end[1] ? ds_number_approx(side->end[1]) : INFINITY;
    if (isinf(lower) != isinf(upper) && fmin(fabs(lower), fabs(upper)) > 1e6)
        return ds_format("tends to %sinf", upper < 0 ? "-" : "");
    if (upper - lower < 1e-6 * fmax(1, fmin(fabs(lower), fabs(upper))))
        return ds_format("is near %.6g", fabs(lower) < fabs(upper) ? lower : upper);
    return ds_format("is between %.7g and %.7g", lower, upper);
}

char *ds_place_words(const ds_text *text, const ds_goal *stuck) {
    char *place = ds_copy("");
    for (int v = 0; v < text->declared; v++) {
        char *side = side_words(stuck->box + v);
        ds_append(&place, "%s%s %s", v ? " and " : "", text->variable[v], side);
        flint_free(side);
    }
    return place;
}

static int is_floor(ds_expr x) {
    return x->op == DS_FLOOR;
}

static int is_series(ds_expr x) {
    return x->body && x->n == DS_SUM && x->body->n != x->n;
}

/* Whether a sum in f is proved to diverge at a point of the box. */
static int has_divergent_sum(ds_pool *pool, ds_expr f, const ds_goal *box) {
    ds_expr from[DS_GOAL_VARIABLES], to[DS_GOAL_VARIABLES];
    for (int v = 0; v < DS_GOAL_VARIABLES; v++) {
        from[v] = ds_variable(pool, v);
        to[v] = ds_uses(f, v) ? ds_middle_of(pool, box->box + v) : from[v];
    }
    ds_shortlist sums = ds_parts_of(f, is_series);
    acb_t value;
    acb_init(value);
    int diverges = 0;
    for (int i = 0; i < sums.count && !diverges; i++) {
        ds_expr x = ds_replace_all(pool, sums.item[i], from, to, DS_GOAL_VARIABLES, 0);
        x = x->body && x->kid[0] ? ds_binder_fold(pool, x, x->kid) : x;
        diverges = x->body && x->constant && !x->kid[0] &&
                   ds_binder_value(value, x, (acb_srcptr[DS_KIDS]){NULL}, 0,
                                   ds_first_binder_prec(x)) == DESINC_REFUTED;
    }
    acb_clear(value);
    return diverges;
}

const char *ds_why_stuck(ds_prover *p, const ds_goal *g, const ds_goal *stuck, int is_range) {
    if (ds_gave_up(g->f) && g->is_derived)
        return "a diff is too long, or is joined with sums or integrals in a way that no rule "
               "takes";
    int unbounded = 0;
    for (int v = 0; v < DS_GOAL_VARIABLES; v++)
        unbounded |= ds_uses(g->f, v) && !(stuck->box[v].end[0] && stuck->box[v].end[1]);
    ds_extents e;
    ds_extents_init(&e, p->pool, stuck);
    int undefined = ds_extent_of(&e, g->f)->signs == DS_UNDEFINED;
    ds_extents_clear(&e);
    if (undefined && has_divergent_sum(p->pool, g->f, stuck))
        return "a sum diverges at a point there";
    if (ds_look_at(p, g).signs == DS_UNDEFINED)
        return is_range ? "f seems to have no real value at some points of the region"
                        : "a side seems to have no real value at some points of the region";
    if (ds_parts_of(g->f, is_floor).count > 0 && !undefined)
        return "no bound was found that holds across the jumps of floor";
    if (unbounded)
        return "no bound was found that holds all the way to infinity";
    if (undefined)
        return is_range ? "f could not be shown to have a value at every point"
                        : "a side could not be shown to have a value at every point";
    if (ds_prover_is_spent(p))
        return "the limit on effort was reached";
    return is_range ? "the bounds of f there are too wide for the tolerance"
                    : "the two sides come too close to be told apart";
}

static desinc_status doubt(search *s) {
    char *place = ds_place_words(s->text, &s->stuck), *note = ds_copy("");
    if (s->meeting)
        ds_append(&note, "; the sides seem to meet where %s", s->meeting);
    ds_set_message("cannot decide inequality %d of the claim where %s: %s%s", s->link + 1, place,
                   ds_why_stuck(&s->prover, &s->goal, &s->stuck, 0), note);
    flint_free(place);
    flint_free(note);
    return DESINC_UNDECIDED;
}

static desinc_status doubt_on_curve(const search *s, int v, ds_expr c, const char *why) {
    char *curve = ds_curve_words(s->text, v, c);
    ds_set_message(
        "cannot decide inequality %d of the claim where %s: a side has no value there, and %s; "
        "an open end or a condition with != leaves those points out",
        s->link + 1, curve, why);
    flint_free(curve);
    return DESINC_UNDECIDED;
}

static void look_for_witness(search *s, const ds_goal *near) {
    arb_ptr middle = _arb_vec_init(DS_MAX_VARIABLES);
    for (int v = 0; v < s->text->declared; v++)
        arb_set(middle + v, &ds_middle_of(s->a->pool, near->box + v)->value);
    ds_witness_near(s->a, s->text, s->link, middle);
    _arb_vec_clear(middle, DS_MAX_VARIABLES);
}

/* Bisection, and a look for a witness where it sticks. */
static ds_proof by_bisection(search *s, slong boxes) {
    ds_proof res = ds_cover(&s->stuck, &s->prover, &s->goal, boxes);
    if (!res)
        look_for_witness(s, &s->stuck);
    return res;
}

/* Longer proofs and further witnesses are sought by turns. */
static ds_proof seek_link(search *s, double steps) {
    ds_proof res = NULL;
    for (int level = 0; !res && !s->a->witness && level <= MAX_LEVEL; level++) {
        res = ds_seek(&s->prover, &s->goal, level);
        if (!res && s->prover.doubtful.f)
            look_for_witness(s, &s->prover.doubtful);
        if (!res && !s->a->witness && level == 0)
            ds_witness_far_out(s->a, s->text, s->link);
        if (!res && !s->a->witness && level == 2)
            res = by_bisection(s, FEW_BOXES);
        if (!res && !s->a->witness)
            ds_witness_in_region(s->a, s->text, s->link, last_round[level] + 1,
                                 last_round[level + 1]);
    }
    s->prover.limit = ds_steps_spent() + boxes_share * steps;
    return res || s->a->witness ? res : by_bisection(s, MANY_BOXES);
}

/* It may spend its shares of this many steps. */
static ds_proof seek_goal(search *s, const ds_goal *g, double steps) {
    s->stuck = s->goal = *g;
    s->meeting = s->explains ? ds_meeting_words(&s->prover, s->text, g) : NULL;
    s->prover.limit = ds_steps_spent() + (s->explains ? tactics_share * steps : 0);
    ds_proof res = seek_link(s, s->explains ? steps : steps / 8);
    if (!res && s->explains)
        doubt(s);
    flint_free(s->meeting);
    return res;
}

/* If the goal on a curve is out of reach, only a witness is sought. */
static ds_proof seek_on_curve(search *s, const ds_goal *g, int v, ds_expr c) {
    const char *why = "the claim was not proved for its limit";
    ds_proof res = NULL;
    s->prover.limit = ds_steps_spent() + curve_share * ds_steps_left();
    if (ds_look_at(&s->prover, g).signs == DS_UNDEFINED)
        why = "no finite limit was found";
    else if (!ds_seems_true(&s->prover, g))
        why = "the claim seems false for its limit";
    for (int level = 0; !res && level <= MAX_LEVEL; level++)
        res = ds_seek(&s->prover, g, level);
    if (!res)
        ds_witness_in_region(s->a, s->text, s->link, 1, last_round[MAX_LEVEL]);
    if (!res && s->explains)
        doubt_on_curve(s, v, c, why);
    return res;
}

static ds_proof seek_with_limits(search *s) {
    ds_tree_step step = ds_holes_of(&s->prover, s->text, s->link);
    ds_goal *goals = flint_malloc(DS_MAX_BELOW * sizeof *goals);
    int count = step.x ? ds_filled_goals(goals, s->a->pool, s->text, s->link, &step) : 0, ok = 1;
    for (int i = count - 1; ok && i >= 0; i--) {
        step.below[i] =
            i < 2 ? seek_goal(s, goals + i, ds_steps_left())
                  : seek_on_curve(s, goals + i, step.variable, i == 2 ? step.x : step.inverse);
        ok = step.below[i] != NULL;
    }
    *goals = ds_link_goal(s->a->pool, s->text, s->link);
    ds_proof res = count > 0 ? (ok ? ds_tree_add(s->prover.tree, &step) : NULL)
                             : seek_goal(s, goals, ds_steps_left());
    flint_free(goals);
    return res;
}

static int is_empty(desinc_answer *a, const ds_text *text) {
    ds_goal goal = ds_text_goal(a->pool, text, ds_integer(a->pool, 1), 0);
    ds_tree tree = {NULL, 0};
    ds_prover p;
    ds_prover_init(&p, &a->evaluators, &tree, emptiness_share * ds_steps_left());
    ds_proof proof = NULL;
    for (int level = 0; !proof && level < 3; level++)
        proof = ds_seek(&p, &goal, level);
    ds_answer_allow(a, 1);
    int res = proof && ds_check_tree(&a->evaluators, &goal, proof) == DESINC_OK;
    ds_prover_clear(&p);
    ds_tree_truncate(&tree, 0);
    return res;
}

desinc_status ds_check_not_empty(desinc_answer *a, const ds_text *text) {
    return is_empty(a, text) ? ds_fail(DESINC_INVALID, "the domain is empty: no point lies in all "
                                                       "the intervals and meets all the conditions")
                             : DESINC_OK;
}

int ds_seek_on_boxes(desinc_answer *a) {
    ds_inequality *q = a->proof;
    ds_prover p;
    ds_prover_init(&p, &a->evaluators, &q->tree, doubles_share * ds_steps_left());
    int found = 1;
    for (int link = 0; found && link + 1 < q->typed.count; link++) {
        ds_goal goal = ds_link_goal(a->pool, &q->typed, link);
        q->root[link] = ds_by_branching(&p, &goal, &(ds_branching){.boxes = FIRST_BOXES});
        found = q->root[link] != NULL;
    }
    ds_prover_clear(&p);
    return found;
}

int ds_seek_with_sums(desinc_answer *a) {
    ds_inequality *q = a->proof;
    ds_text claim = ds_claim_with_for(a);
    int found = 0;
    for (int i = 0; i < claim.count; i++)
        found |= ds_sums_in(q->side[i]).count > 0;
    if (!found)
        return 0;
    ds_prover p;
    ds_prover_init(&p, &a->evaluators, &q->tree, sums_share * ds_steps_left());
    for (int link = 0; found && link + 1 < claim.count; link++) {
        ds_goal goal = ds_link_goal(a->pool, &claim, link);
        for (int level = 0; !q->root[link] && level <= SUMS_LEVEL; level++)
            q->root[link] = (ds_sums_in(goal.f).count ? ds_by_sums : ds_seek)(&p, &goal, level);
        found = q->root[link] != NULL;
    }
    ds_prover_clear(&p);
    q->root[0] = found ? q->root[0] : NULL;
    return found;
}

static desinc_status refuted(const desinc_answer *a) {
    return ds_fail(DESINC_REFUTED, "the claim is false at %s%s%.900s",
                   a->variable[1] ? "" : a->variable[0], a->variable[1] ? "" : " = ", a->witness);
}

desinc_status ds_seek_region(desinc_answer *a) {
    ds_inequality *q = a->proof;
    int links = q->typed.count - 1;
    ds_tree_truncate(&q->tree, 0);
    for (int link = 0; link < links && !a->witness; link++)
        ds_witness_in_region(a, &q->typed, link, 0, 0);
    desinc_status status = DESINC_OK;
    for (int link = 0; link < links && !a->witness; link++) {
        search s = {.a = a, .text = &q->typed, .link = link, .explains = status == DESINC_OK};
        ds_prover_init(&s.prover, &a->evaluators, &q->tree, 0);
        q->root[link] = seek_with_limits(&s);
        status = q->root[link] ? status : DESINC_UNDECIDED;
        ds_prover_clear(&s.prover);
    }
    return a->witness ? refuted(a) : status;
}
