/* Recursion: a tactic seeks proofs of the goals that it leaves.
   These tactics cut the region along a curve, and turn a curved edge into a side of the box. */
#include "search/regions/forms.h"

#include "core/expr/derivative.h"
#include "core/expr/rewrite.h"
#include "core/expr/zero.h"
#include "core/functions/elementary.h"
#include "search/regions/solve.h"

enum { MAX_ELIMINATIONS = 5, SCAN_POINTS = 48, BISECTIONS = 60 };

static int changes_sign(int signs) {
    return signs != DS_UNDEFINED && signs & DS_NEGATIVE && signs & DS_POSITIVE;
}

/* If no point that the others leave meets a hypothesis, its opposite is a lemma. */
ds_proof ds_by_contradiction(ds_prover *p, const ds_goal *g, int level) {
    ds_survey seen = ds_look_at(p, g);
    for (int i = 0; i < g->count && seen.inside == 0; i++) {
        ds_hypothesis h = {g->given[i].x, DS_ANY_SIGN - g->given[i].signs, 1};
        ds_goal lemma = ds_goal_for(g, h.x, h.signs), rest = *g;
        lemma.given[i] = lemma.given[--lemma.count];
        ds_goal_assume(&rest, h);
        ds_tree_step step = {.rule = DS_RULE_LEMMA, .x = h.x, .signs = h.signs};
        if (seen.active >> i & 1 && g->given[i].signs != DS_NIL && ds_is_plain_term(h.x) &&
            ds_look_at(p, &lemma).inside > 0 &&
            (step.below[0] = ds_seek(p, &lemma, FLINT_MAX(level, 1))) &&
            (step.below[1] = ds_try_leaf(p, &rest, (ds_tree_step){.rule = DS_RULE_BOX})))
            return ds_tree_add(p->tree, &step);
    }
    return NULL;
}

static ds_proof by_cut(ds_prover *p, const ds_goal *g, int v, ds_expr cut, int side, int level,
                       int cost) {
    ds_tree_step step = {.rule = DS_RULE_SPLIT, .variable = v, .x = cut, .side = side};
    return ds_try_step(p, g, step, level, cost);
}

ds_proof ds_by_curve(ds_prover *p, const ds_goal *g, ds_expr h, int signs, int level, int cost) {
    int v = ds_first_variable(h);
    ds_expr root = ds_dimension(h) == 1 ? ds_linear_in(p, g, h, v).root : NULL;
    if (root)
        return by_cut(p, g, v, root, 1, level, cost);
    return ds_try_step(p, g, (ds_tree_step){.rule = DS_RULE_CASES, .x = h, .signs = signs}, level,
                       cost);
}

/* Narrows the interval by the hypothesis, if that is linear in v. Returns whether it did. */
static int bound_by(ds_range *res, ds_prover *p, const ds_goal *g, ds_hypothesis h, int v) {
    ds_linear line = ds_edge_in(p, g, h.x, v);
    int slope = line.root ? ds_seen_signs(p, g, line.slope) : 0;
    if (line.root && !slope) {
        ds_goal box = ds_on_box(g);
        slope = ds_seen_signs(p, &box, line.slope);
    }
    if (!ds_is_strict(slope) || changes_sign(h.signs))
        return 0;
    int signs = slope == DS_POSITIVE ? h.signs : ds_opposite_signs(h.signs);
    for (int side = 0; side < 2; side++)
        if (!(signs & (side ? DS_POSITIVE : DS_NEGATIVE))) {
            res->end[side] = line.root;
            res->closed[side] = (signs & DS_NIL) != 0;
        }
    return 1;
}

/* Moves each end of res to the other interval's, if that seems to lie further in. Returns the gap
   between two ends of which neither always does, or NULL. */
static ds_expr intersect(ds_range *res, ds_prover *p, const ds_goal *g, const ds_range *other) {
    for (int side = 0; side < 2; side++) {
        if (!other->end[side] || other->end[side] == res->end[side])
            continue;
        ds_expr gap = res->end[side]
                          ? ds_tidied(p, g, ds_within_end(p->pool, other->end[side], res, side).x)
                          : NULL;
        int signs = gap ? ds_kept_signs(p, g, gap) : DS_POSITIVE;
        if (!signs)
            return gap;
        if (signs & DS_POSITIVE) {
            res->end[side] = other->end[side];
            res->closed[side] = other->closed[side];
        }
    }
    return NULL;
}

static int is_power_of_variable(ds_expr x) {
    return (x->op == DS_POW || (x->op == DS_CALL && x->func == &ds_elementary[DS_LOG])) &&
           x->kid[0]->op == DS_VAR;
}

/* Whether the step starts a half-line at a positive end, and f takes powers of its variable. */
static int is_better_scaled(ds_prover *p, const ds_goal *g, const ds_tree_step *step) {
    const ds_expr *end = step->range.end;
    if (!end[0] || end[1] || end[0]->constant || end[0]->op == DS_VAR)
        return 0;
    ds_shortlist powers = ds_parts_of(g->f, is_power_of_variable);
    int res = 0;
    for (int i = 0; i < powers.count; i++)
        res |= ds_uses(powers.item[i], step->variable);
    return res && ds_is_evident(p, g, end[0], DS_POSITIVE);
}

static ds_proof by_ratio_to_end(ds_prover *p, const ds_goal *g, ds_tree_step step, int level) {
    ds_expr v = ds_variable(p->pool, step.variable), end = step.range.end[0];
    step.rule = DS_RULE_SUBSTITUTE;
    step.x = ds_mul(p->pool, v, end);
    step.inverse = ds_div(p->pool, v, end);
    step.range.end[0] = ds_integer(p->pool, 1);
    return ds_try_step(p, g, step, level, 0);
}

/* Makes hypothesis i an end of the variable v, with any other that bounds it from the far side. */
static ds_proof eliminate(ds_prover *p, const ds_goal *g, int i, int v, int level) {
    ds_tree_step step = {
        .rule = DS_RULE_BETWEEN, .variable = v, .range = g->box[v], .keeps_ends = 1};
    ulong active = ds_look_at(p, g).active;
    if (!bound_by(&step.range, p, g, ds_merged(g, i), v))
        return NULL;
    ds_goal rest = *g;
    ds_goal_forget(&rest, v);
    for (int k = -1; k < g->count && g->given[i].signs != DS_NIL; k++) {
        ds_range other = k < 0 ? g->box[v] : (ds_range){.integer = 0};
        if (k >= 0 && (k == i || !(active >> k & 1) || !bound_by(&other, p, g, ds_merged(g, k), v)))
            continue;
        ds_expr rivalry = intersect(&step.range, p, &rest, &other);
        if (rivalry)
            return ds_by_curve(p, g, rivalry, DS_NOT_NEGATIVE, level, 0);
    }
    const ds_expr *end = step.range.end;
    ds_expr length = end[0] && end[1] ? ds_tidied(p, g, ds_sub(p->pool, end[1], end[0])) : NULL;
    /* Where the ends cross, the region is empty. */
    if (length && changes_sign(ds_seen_signs(p, &rest, length)))
        return ds_by_curve(p, g, length, DS_NOT_NEGATIVE, level, 0);
    ds_proof res = is_better_scaled(p, g, &step) ? by_ratio_to_end(p, g, step, level) : NULL;
    return res ? res : ds_try_step(p, g, step, level, 0);
}

static int sign_between(arb_t place, ds_sampler *h, const ds_range *side, double u) {
    ds_place_between(place, u, side->end[0] ? &side->end[0]->value : NULL,
                     side->end[1] ? &side->end[1]->value : NULL);
    return ds_signs_of(ds_sampler_at(h, place));
}

/* The zero of h(t) that lies near the place, as a short fraction if it is one. */
static ds_expr zero_near(ds_pool *pool, ds_expr h, const arb_t place) {
    ds_expr guess = arf_cmpabs_2exp_si(arb_midref(place), -40) < 0 ? ds_integer(pool, 0)
                                                                   : ds_rounded(pool, place, 8);
    if (ds_equals_si(ds_substitute(pool, h, guess), 0))
        return guess;
    guess = ds_rounded(pool, place, 6);
    ds_expr gap = ds_div(pool, guess, ds_integer(pool, arb_is_positive(place) ? 1000 : -1000));
    return ds_zero_of(pool, h, ds_sub(pool, guess, gap), ds_add(pool, guess, gap));
}

/* A zero of h(t) inside the side, with the sign of h just above it; or NULL. */
static ds_expr crossing_of(int *above, ds_pool *pool, ds_expr h, const ds_range *side) {
    ds_sampler probe;
    arb_t place;
    ds_sampler_init(&probe, h);
    arb_init(place);
    double u[] = {0, 0};
    int found = 0;
    for (int k = 0; !found && k < SCAN_POINTS; k++) {
        u[0] = 0.47 * (k - 0.5 * SCAN_POINTS) + 0.1;
        u[1] = u[0] + 0.47;
        *above = sign_between(place, &probe, side, u[1]);
        found = ds_is_strict(*above) &&
                sign_between(place, &probe, side, u[0]) == ds_opposite_signs(*above);
    }
    for (int k = 0; found && k < BISECTIONS; k++)
        u[sign_between(place, &probe, side, (u[0] + u[1]) / 2) == *above] = (u[0] + u[1]) / 2;
    ds_expr res = found ? zero_near(pool, h, place) : NULL;
    ds_sampler_clear(&probe);
    arb_clear(place);
    return res;
}

/* Cuts at a zero of a hypothesis in one variable. The zero goes with the part that it is like. */
static ds_proof by_crossing(ds_prover *p, const ds_goal *g, ds_hypothesis h, int level) {
    int v = ds_first_variable(h.x), above = 0;
    ds_expr root = ds_linear_in(p, g, h.x, v).root;
    ds_expr zero = crossing_of(&above, p->pool,
                               ds_exchange(p->pool, h.x, ds_variable(p->pool, v), ds_var(p->pool)),
                               g->box + v);
    if (!zero && !above)
        return NULL;
    zero = root && (zero || h.signs == DS_NIL) ? root : zero;
    int side = !(h.signs & above) == !(h.signs & DS_NIL);
    return zero ? by_cut(p, g, v, zero, side, level, 0) : NULL;
}

static int is_first_switch(ds_expr x) {
    return x->op == DS_SELECT && !x->kid[0]->switches;
}

/* The argument of a switch in h that is linear in its one variable, and changes sign; or NULL. */
static ds_expr break_in(ds_prover *p, const ds_goal *g, ds_expr h) {
    ds_shortlist switches = ds_parts_of(h, is_first_switch);
    ds_goal box = ds_on_box(g);
    for (int i = 0; i < switches.count; i++) {
        ds_expr x = switches.item[i]->kid[0];
        if (ds_dimension(x) == 1 && ds_is_linear(x, ds_first_variable(x)) &&
            !ds_kept_signs(p, &box, x))
            return x;
    }
    return NULL;
}

/* Sets *tried if a step was plausible. */
static ds_proof eliminate_one(int *tried, ds_prover *p, const ds_goal *g, int i, int level) {
    ds_hypothesis h = ds_merged(g, i);
    ds_expr cut = ds_dimension(h.x) > 1 ? break_in(p, g, h.x) : NULL;
    ds_proof res = NULL;
    p->was_plausible = 0;
    if (cut)
        res = ds_by_curve(p, g, cut, DS_NOT_NEGATIVE, level, 0);
    else if (ds_dimension(h.x) == 1 && h.signs != DS_NIL)
        res = by_crossing(p, g, h, level);
    int is_settled = p->was_plausible;
    for (int v = DS_GOAL_VARIABLES - 1; !res && !is_settled && v >= 0; v--)
        if (ds_uses(h.x, v)) {
            res = eliminate(p, g, i, v, level);
            *tried |= p->was_plausible;
        }
    if (!res && !is_settled && h.signs == (DS_NEGATIVE | DS_POSITIVE))
        res = ds_by_curve(p, g, h.x, DS_POSITIVE, level, 0);
    *tried |= is_settled || p->was_plausible;
    return res;
}

static int is_in_play(ds_prover *p, const ds_goal *g, ds_survey seen, int i) {
    const ds_hypothesis *h = g->given + i;
    if (h->strong || h->x->constant || seen.active >> i & 1)
        return !h->strong && !h->x->constant;
    ds_goal box = ds_on_box(g);
    return h->signs == (DS_NEGATIVE | DS_POSITIVE) && ds_given_signs(g, h->x) == h->signs &&
           !ds_kept_signs(p, &box, h->x);
}

/* An equation goes first, then the hypothesis with the fewest variables, and of those the last. */
ds_proof ds_by_elimination(ds_prover *p, const ds_goal *g, int level) {
    ds_survey seen = ds_look_at(p, g);
    ds_proof res = NULL;
    int tries = 0, tried = 0;
    if (p->eliminations == MAX_ELIMINATIONS)
        return NULL;
    p->eliminations++;
    for (int n = 0; n <= DS_GOAL_VARIABLES; n++)
        for (int i = g->count - 1; !res && !tried && tries < 3 && i >= 0; i--)
            if (n == (g->given[i].signs == DS_NIL ? 0 : ds_dimension(g->given[i].x)) &&
                is_in_play(p, g, seen, i)) {
                res = eliminate_one(&tried, p, g, i, level);
                tries++;
            }
    p->eliminations--;
    p->replaced = tried ? g : NULL;
    return res;
}

/* Whether the sign of the switch's argument is plain to see, or a cut at a constant makes it so. */
static int ease_of(ds_prover *p, const ds_goal *g, ds_expr x) {
    ds_expr argument = x->kid[0];
    if (ds_given_signs(g, argument) != DS_ANY_SIGN ||
        ds_is_evident(p, g, argument, DS_NOT_NEGATIVE) ||
        ds_is_evident(p, g, argument, DS_NEGATIVE | DS_NIL))
        return 2;
    return ds_dimension(argument) == 1 && ds_is_linear(argument, ds_first_variable(argument));
}

static ds_proof by_switch(ds_prover *p, const ds_goal *g, ds_expr x, int level) {
    ds_expr argument = x->kid[0];
    int given = ds_given_signs(g, argument), seen = ds_seen_signs(p, g, argument) & given;
    ds_tree_step step = {.rule = DS_RULE_BRANCH, .x = x, .signs = given};
    if (!changes_sign(given) && (!ds_can_jump(x) || given == DS_NIL || ds_is_strict(given)))
        return ds_try_step(p, g, step, level, 0);
    step.signs = seen | (ds_can_jump(x) ? 0 : DS_NIL);
    ds_proof res = changes_sign(seen) ? NULL : ds_try_step(p, g, step, level, 0);
    if (res ||
        (!changes_sign(seen) && p->was_plausible && ds_is_evident(p, g, argument, step.signs)))
        return res;
    step = (ds_tree_step){.rule = DS_RULE_CASES, .x = argument};
    step.signs = given & DS_NEGATIVE ? DS_NEGATIVE : DS_POSITIVE;
    return g->count < DS_MAX_HYPOTHESES ? ds_try_step(p, g, step, level, 0) : NULL;
}

/* Of the easiest switches, the last goes first: one in another's branch may never be reached. */
ds_proof ds_by_switch(ds_prover *p, const ds_goal *g, int level) {
    ds_shortlist switches = ds_parts_of(g->f, is_first_switch);
    if (switches.count == 0)
        return NULL;
    int best = switches.count - 1;
    for (int i = best - 1; i >= 0 && !g->f->jumps; i--)
        best = ease_of(p, g, switches.item[i]) > ease_of(p, g, switches.item[best]) ? i : best;
    ds_proof res = by_switch(p, g, switches.item[best], level);
    p->replaced = p->was_plausible ? g : NULL;
    return res;
}

/* Whether the curve v = value runs through the region, and f is 0 all along it. */
static int touches_along(ds_prover *p, const ds_goal *g, int v, ds_expr value) {
    ds_expr variable = ds_variable(p->pool, v);
    ds_goal on = ds_goal_for(g, g->f, DS_NIL);
    ds_goal_exchange(&on, p->pool, variable, value);
    for (int side = 0; side < 2; side++)
        if (g->box[v].end[side])
            ds_goal_assume(&on, ds_within_end(p->pool, value, g->box + v, side));
    return ds_look_at(p, &on).signs == DS_NIL &&
           changes_sign(ds_seen_signs(p, g, ds_sub(p->pool, variable, value)));
}

/* The curves v = value on which the sides of a claim most often meet. */
static ds_shortlist usual_values(ds_pool *pool, ds_expr f, int v) {
    ds_shortlist res = {.count = 0};
    for (int k = 0; k < 3; k++)
        ds_shortlist_add(&res, ds_integer(pool, k == 2 ? -1 : k));
    for (int w = 0; w < v; w++)
        if (ds_uses(f, w)) {
            ds_shortlist_add(&res, ds_variable(pool, w));
            ds_shortlist_add(&res, ds_neg(pool, ds_variable(pool, w)));
        }
    return res;
}

ds_proof ds_by_touching_curve(ds_prover *p, const ds_goal *g, int level) {
    for (int v = 0; v < DS_GOAL_VARIABLES && g->signs & DS_NIL; v++) {
        ds_shortlist values = usual_values(p->pool, g->f, v);
        for (int k = 0; ds_uses(g->f, v) && k < values.count; k++)
            if (touches_along(p, g, v, values.item[k])) {
                ds_proof res =
                    ds_by_curve(p, g, ds_sub(p->pool, ds_variable(p->pool, v), values.item[k]),
                                DS_NOT_NEGATIVE, level, 0);
                p->replaced = g;
                return res;
            }
    }
    return NULL;
}

static int can_be_solved(ds_prover *p, const ds_goal *g, ds_expr h) {
    int res = ds_dimension(h) == 1;
    for (int v = 0; !res && v < DS_GOAL_VARIABLES; v++)
        res = ds_linear_in(p, g, h, v).root != NULL;
    return res;
}

/* Adds the factors of x that change sign in the region, on curves that can be straightened. */
static void list_curves(ds_shortlist *res, ds_prover *p, const ds_goal *g, ds_expr x) {
    for (ds_opening opening = DS_OPEN_ROOTS; opening <= DS_OPEN_REAL; opening++) {
        ds_factored form;
        slong count = ds_factorise_on(&form, p, g, x, opening) ? form.count : 0;
        for (slong i = 0; i < count; i++) {
            ds_expr h = form.factors[i].base;
            if (form.factors[i].exponent > 0 && can_be_solved(p, g, h) &&
                changes_sign(ds_seen_signs(p, g, h)))
                ds_shortlist_add(res, h);
        }
        ds_factored_clear(&form);
    }
}

static int is_root_of_sum(ds_expr x) {
    return x->op == DS_POW && x->kid[0]->size > 6;
}

static void list_critical(ds_shortlist *res, ds_prover *p, const ds_goal *g, int v) {
    ds_expr variable = ds_variable(p->pool, v);
    ds_goal slope = ds_goal_for(g, ds_derivative(p->pool, g->f, variable), DS_ANY_SIGN);
    if (!changes_sign(ds_look_at(p, &slope).signs))
        return;
    int before = res->count;
    ds_shortlist roots = ds_solutions(p, g, slope.f, v);
    for (int k = 0; k < roots.count; k++)
        if (!ds_parts_of(roots.item[k], is_root_of_sum).count &&
            changes_sign(ds_seen_signs(p, g, ds_sub(p->pool, variable, roots.item[k]))))
            ds_shortlist_add(res, ds_sub(p->pool, variable, roots.item[k]));
    if (res->count == before)
        list_curves(res, p, g, slope.f);
    ds_shortlist values = usual_values(p->pool, g->f, v);
    for (int k = 0; res->count == before && k < values.count; k++)
        if (touches_along(p, &slope, v, values.item[k]))
            ds_shortlist_add(res, ds_sub(p->pool, variable, values.item[k]));
}

/* Cuts where a factor of f or a slope is 0, so that f may be monotone on both sides. */
ds_proof ds_by_critical_curve(ds_prover *p, const ds_goal *g, int level) {
    ds_shortlist curves = {.count = 0};
    list_curves(&curves, p, g, g->f);
    for (int v = DS_GOAL_VARIABLES - 1; v >= 0 && !g->f->switches; v--)
        if (ds_uses(g->f, v))
            list_critical(&curves, p, g, v);
    ds_proof res = NULL;
    for (int i = 0; !res && i < FLINT_MIN(curves.count, 3); i++)
        res = ds_by_curve(p, g, curves.item[i], DS_NOT_NEGATIVE, level,
                          ds_dimension(curves.item[i]) > 1);
    return res;
}

/* Whether f is 0 or has no value where these of the two variables have their values. */
static int is_special_at(ds_prover *p, const ds_goal *g, const int variable[2], const ds_expr at[2],
                         int first, int stop) {
    ds_goal on = ds_goal_for(g, g->f, DS_NIL);
    for (int k = first; k < stop; k++)
        on.f = ds_exchange(p->pool, on.f, ds_variable(p->pool, variable[k]), at[k]);
    on.count = 0;
    int seen = ds_look_at(p, &on).signs;
    return seen == DS_NIL || seen == DS_UNDEFINED;
}

/* Place k of a side: its two ends, 0 and 1. NULL unless it is an end or lies inside. */
static ds_expr landmark(ds_pool *pool, const ds_range *side, int k) {
    if (k < 2)
        return side->end[k];
    ds_expr x = ds_integer(pool, k - 2);
    return (!side->end[0] || arb_lt(&side->end[0]->value, &x->value)) &&
                   (!side->end[1] || arb_gt(&side->end[1]->value, &x->value))
               ? x
               : NULL;
}

/* On each side of the diagonal, the variable that is nearer the corner is measured by the other. */
static ds_proof open_corner(ds_prover *p, const ds_goal *g, const int variable[2], ds_expr diagonal,
                            int level) {
    ds_tree_step step = {.rule = DS_RULE_CASES, .x = diagonal, .signs = DS_NOT_NEGATIVE};
    ds_goal *below = flint_malloc(DS_MAX_BELOW * sizeof *below);
    int ok = g->count < DS_MAX_HYPOTHESES && ds_apply_rule(below, &p->rules, g, &step) == 2;
    for (int i = 0; ok && i < 2; i++)
        ok = (step.below[i] = eliminate(p, below + i, g->count, variable[!i], level)) != NULL;
    flint_free(below);
    return ok ? ds_tree_add(p->tree, &step) : NULL;
}

/* A special point inside is first made a corner. A cut along a corner's diagonal then leads to the
   substitution that opens it out into an edge. That is free if neither edge is special too. */
static ds_proof by_special_point(ds_prover *p, const ds_goal *g, const int variable[2],
                                 const int place[2], int level, int cost) {
    ds_expr at[2], distance[2];
    for (int k = 0; k < 2; k++)
        if (!(at[k] = landmark(p->pool, g->box + variable[k], place[k])))
            return NULL;
    if (!is_special_at(p, g, variable, at, 0, 2) ||
        (cost == 0) ==
            (is_special_at(p, g, variable, at, 0, 1) || is_special_at(p, g, variable, at, 1, 2)))
        return NULL;
    for (int k = 0; k < 2; k++) {
        if (place[k] >= 2)
            return by_cut(p, g, variable[k], at[k], 1, level, 0);
        distance[k] = ds_within_end(p->pool, ds_variable(p->pool, variable[k]),
                                    g->box + variable[k], place[k])
                          .x;
    }
    ds_expr diagonal = ds_sub(p->pool, distance[0], distance[1]);
    if (!changes_sign(ds_seen_signs(p, g, diagonal)))
        return NULL;
    return open_corner(p, g, variable, diagonal, level - cost);
}

static ds_proof by_special_points(ds_prover *p, const ds_goal *g, int level, int cost) {
    ds_proof res = NULL;
    for (int v = 0; v < DS_GOAL_VARIABLES; v++)
        for (int w = 0; w < v && ds_uses(g->f, v); w++)
            for (int k = 0; !res && k < 16 && ds_uses(g->f, w); k++)
                res = by_special_point(p, g, (int[]){w, v}, (int[]){k / 4, k % 4}, level, cost);
    return res;
}

ds_proof ds_by_touching_point(ds_prover *p, const ds_goal *g, int level) {
    return by_special_points(p, g, level, 0);
}

ds_proof ds_by_corner(ds_prover *p, const ds_goal *g, int level) {
    return by_special_points(p, g, level, 1);
}
