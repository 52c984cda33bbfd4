/* Takes the lowest value seen, and tries to prove that none is much lower. A failure leads to a
   lower one, or to a longer try. */
#include "search/regions/range.h"

#include "check/answer/words.h"
#include "core/base/status.h"
#include "search/regions/claim.h"
#include "search/regions/core.h"
#include "search/regions/inner.h"
#include "search/regions/integers.h"
#include "search/regions/kinks.h"
#include "search/regions/lattice.h"
#include "search/regions/seek.h"

enum { MAX_MOVES = 40, LONE_BOXES = 50000, SHORT_BITS = 24, LONG_BITS = 48, SHORT_SIZE = 40 };

/* The tries, in their order. Each has a share of what the end may spend. */
typedef enum { BY_CORE, BY_KINKS, BY_INNER, BY_POINTS, EXACTLY, BY_TACTICS } method;

static const struct {
    method how;
    int level;
    slong boxes; /* it may take more while f comes near its bottom in only a few places */
    double share;
} tries[] = {{BY_CORE, -1, 4000, 0.6}, {BY_KINKS, 0, 20000, 0.1},  {BY_INNER, 0, 10000, 0.1},
             {EXACTLY, 0, 0, 0.01},    {BY_CORE, 0, 4000, 0.05},   {BY_POINTS, 2, 0, 0.3},
             {BY_TACTICS, 1, 0, 0.03}, {EXACTLY, 1, 0, 0.03},      {BY_CORE, 1, 40000, 0.15},
             {EXACTLY, 2, 0, 0.05},    {BY_CORE, 2, 200000, 0.35}, {EXACTLY, 3, 0, 0.1},
             {BY_TACTICS, 3, 0, 0.1},  {BY_CORE, 3, 200000, 0.2},  {EXACTLY, 5, 0, 0.2},
             {BY_TACTICS, 5, 0, 1}};

typedef struct {
    desinc_answer *a;
    ds_incumbent low;
    ds_prover prover;
    ds_branching b;
    ds_expr bottom;
    double steps, limit; /* what the end may spend, and the meter's reading then */
} search;

static void set_bottom(search *s, ds_expr bottom) {
    s->bottom = bottom;
    s->b.level = ds_rough_constant(bottom);
    s->b.bits = ds_incumbent_bits(&s->low, s->b.level);
    s->b.goal.f = ds_bottom_goal(s->a, s->low.end, bottom).f;
}

/* A short number about the tolerance below the lowest value. */
static ds_expr just_below(const ds_incumbent *low) {
    arb_t x;
    arb_init(x);
    arb_get_mid_arb(x, low->value);
    ds_answer_radius(arb_radref(x), low->a, low->value);
    slong bits = FLINT_MIN(FLINT_MAX(arb_rel_accuracy_bits(x), 0), DS_MAX_LEAF_BITS) + 6;
    arb_get_lbound_arf(arb_midref(x), x, bits);
    ds_expr res = ds_dyadic(low->a->pool, arb_midref(x));
    arb_clear(x);
    return res;
}

static int has_long_number(ds_expr x) {
    int res = x->op == DS_RATIONAL && fmpq_height_bits(&x->rational) > LONG_BITS;
    for (int i = 0; i < DS_KIDS && x->kid[i]; i++)
        res |= has_long_number(x->kid[i]);
    return res;
}

/* A closed form that the infimum may be, or NULL. */
static ds_expr guess_exact(const ds_incumbent *low) {
    double size = arf_get_d(arb_midref(low->value), ARF_RND_NEAR),
           gap = ds_incumbent_gap(low, size);
    ds_expr x = ds_simplest_near(low->a->pool, low->value, gap / 2);
    if (fabs(size) < 1e300 && fmpq_height_bits(&x->rational) < SHORT_BITS &&
        pow(fmpz_get_d(&x->rational.den), 2) * gap < 1e-3)
        return x;
    return low->exact->op != DS_RATIONAL && low->exact->size < SHORT_SIZE &&
                   !has_long_number(low->exact)
               ? low->exact
               : NULL;
}

static void on_low(ds_branching *b, ds_low *local) {
    search *s = b->context;
    slong moves = s->low.moves;
    ds_incumbent_take(&s->low, local);
    if (s->low.moves > moves && arb_is_finite(s->low.value))
        set_bottom(s, just_below(&s->low));
    b->seems_false |= !arb_is_finite(s->low.value);
}

static ds_proof by_boxes(search *s, method how, int level, slong boxes) {
    s->b.boxes = FLINT_MAX(boxes, level < 0 ? LONE_BOXES : 0);
    s->b.patience = boxes;
    if (!ds_suits_branching(&s->b.goal))
        return NULL;
    if (how == BY_INNER)
        return ds_by_inner_part(&s->prover, &s->b);
    return how == BY_CORE ? ds_by_core(&s->prover, &s->b, level) : ds_by_kinks(&s->prover, &s->b);
}

/* A bottom that is exact gives the end exactly, which is worth one look. */
static ds_proof at_once(search *s) {
    ds_expr exact = guess_exact(&s->low);
    if (exact)
        set_bottom(s, exact);
    return exact ? ds_try_leaf(&s->prover, &s->b.goal, (ds_tree_step){.rule = DS_RULE_BOX}) : NULL;
}

static ds_proof by_try(search *s, size_t i) {
    double share = i == 0 && s->b.confirms ? 1 : tries[i].share;
    s->prover.limit = fmin(s->limit, ds_steps_spent() + share * s->steps);
    ds_proof res = i == 0 ? at_once(s) : NULL;
    ds_expr bottom = tries[i].how == EXACTLY ? guess_exact(&s->low) : just_below(&s->low);
    if (res || !bottom)
        return res;
    set_bottom(s, bottom);
    if (tries[i].how == BY_POINTS)
        return ds_by_few_points(&s->prover, &s->b.goal, tries[i].level);
    return tries[i].boxes ? by_boxes(s, tries[i].how, tries[i].level, tries[i].boxes)
                          : ds_seek(&s->prover, &s->b.goal, tries[i].level);
}

static desinc_status check(search *s, ds_proof root) {
    ds_optimum *x = ds_optima_of(s->a)->end + s->low.end;
    *x = (ds_optimum){.bottom = root ? s->bottom : NULL, .root = root};
    for (int v = 0; v < DS_MAX_VARIABLES; v++)
        x->at[v] = s->low.at[v];
    ds_progress_stage("proof");
    desinc_status status = ds_check_optimum(s->a, s->low.end);
    ds_progress_stage("search");
    return status;
}

/* After a failure: where the proof stuck, and anywhere. */
static void look_further(search *s, size_t i) {
    if (s->prover.doubtful.f)
        ds_incumbent_within(&s->low, &s->prover.doubtful);
    s->prover.doubtful.f = NULL;
    if (!tries[i].boxes)
        return;
    if (!s->b.is_spent)
        ds_incumbent_from(&s->low, &s->b.stuck);
    if (!s->b.is_spent && tries[i].how == BY_CORE && arb_is_finite(s->low.value))
        ds_incumbent_scatter(&s->low, tries[i].level + 2);
}

static desinc_status doubt(search *s) {
    const ds_text *text = &ds_optima_of(s->a)->typed;
    const char *name = s->low.end ? "supremum" : "infimum";
    s->prover.limit = s->b.is_spent ? 0 : s->limit;
    char *place = ds_place_words(text, &s->b.stuck);
    arb_t value;
    arb_init(value);
    arb_mul_si(value, s->low.value, s->low.end ? -1 : 1, 64);
    char *number = ds_decimal_text(value, 10);
    ds_set_message(
        "cannot enclose the %s: f reaches or nears about %s, but is not shown to go no further "
        "where %s: %s",
        name, number, place, ds_why_stuck(&s->prover, &s->b.goal, &s->b.stuck, 1));
    flint_free(number);
    flint_free(place);
    arb_clear(value);
    return DESINC_UNDECIDED;
}

static desinc_status settle(search *s) {
    size_t count = sizeof tries / sizeof *tries;
    for (size_t i = 0; i < count && arb_is_finite(s->low.value) && s->low.moves < MAX_MOVES &&
                       ds_steps_spent() < s->limit && !ds_is_stopped();) {
        slong moves = s->low.moves;
        ds_proof root = by_try(s, i);
        if (root && arb_is_finite(s->low.value)) {
            desinc_status status = check(s, root);
            /* Doubles may have misled the search. */
            if (status == DESINC_OK || s->b.confirms++)
                return status;
            s->limit = fmax(s->limit, ds_steps_spent() + 0.4 * ds_steps_left());
            continue;
        }
        look_further(s, i);
        i = s->low.moves > moves ? 0 : i + 1;
    }
    return arb_is_finite(s->low.value) ? doubt(s) : check(s, NULL);
}

static desinc_status without_point(const search *s) {
    desinc_status status = ds_check_not_empty(s->a, &ds_optima_of(s->a)->typed);
    return status != DESINC_OK
               ? status
               : ds_fail(DESINC_UNDECIDED,
                         "no point was found that is proved to lie in the domain, and at which f "
                         "has a real value");
}

desinc_status ds_find_optimum(desinc_answer *a, int end) {
    search s = {.a = a};
    int is_last = end || a->options->only;
    s.steps = (is_last ? 0.7 : 0.4) * ds_steps_left();
    s.limit = ds_steps_spent() + s.steps;
    ds_progress_stage("search");
    ds_incumbent_init(&s.low, a, end);
    ds_prover_init(&s.prover, &a->evaluators, &ds_optima_of(a)->tree, s.steps);
    s.b = (ds_branching){.terrain = &s.low.terrain,
                         .goal = s.low.terrain.goal,
                         .on_low = on_low,
                         .context = &s,
                         .stuck = s.low.terrain.goal};
    for (int round = 0; round < 4 && !s.low.moves && !ds_is_stopped(); round++)
        ds_incumbent_scatter(&s.low, round);
    ds_incumbent_lattice(&s.low);
    desinc_status status = s.low.moves ? settle(&s) : without_point(&s);
    ds_prover_clear(&s.prover);
    ds_incumbent_clear(&s.low);
    return status;
}
