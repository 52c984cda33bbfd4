#include "check/opinion/region.h"

#include <math.h>

#include "core/base/text.h"

enum { PREC = 128, WITNESS_PREC = 512, MAX_POINTS = 4000, UNKNOWN = -1 };

static void contradict(ds_trial *trial, const char *what, arb_srcptr point) {
    char *place = ds_copy("");
    for (slong v = 0; v < trial->s.dimension; v++) {
        ds_spelling name = trial->s.reader.variables[v];
        char *value = arb_get_str(point + v, 20, 0);
        ds_append(&place, "%s%.*s = %s", v ? ", " : "", (int)name.length, name.start, value);
        flint_free(value);
    }
    trial->status = ds_fail(DESINC_CONTRADICTED,
                            "internal error: a second opinion contradicts the answer: %s "
                            "%.700s. " DS_OWN_FAULT,
                            what, place);
    flint_free(place);
}

static int both(int x, int y) {
    return x == 0 || y == 0 ? 0 : FLINT_MIN(x, y);
}

/* 1 if every comparison is proved to hold at the evaluator's point, 0 if one is proved to fail. */
static int truth(ds_trial *trial, const ds_terms *comparisons) {
    int all = 1;
    for (slong i = 0; i < comparisons->count; i++) {
        ds_term *c = comparisons->items[i];
        int known = ds_evaluate_real(&trial->e, c) && acb_is_exact(&c->value);
        all = both(all, known ? !acb_is_zero(&c->value) : UNKNOWN);
    }
    return all;
}

/* The same for the ends of variable v. */
static int is_between(ds_trial *trial, slong v, const arb_t x) {
    const ds_plain_side *side = trial->s.sides + v;
    int res = side->integer && !arb_is_int(x) ? (arb_contains_int(x) ? UNKNOWN : 0) : 1;
    for (int i = 0; i < 2; i++) {
        if (!side->end[i])
            continue;
        const arb_struct *end = acb_realref(&side->end[i]->value), *a = i ? x : end,
                         *b = i ? end : x;
        if (!ds_evaluate_real(&trial->e, side->end[i]))
            res = both(res, UNKNOWN);
        else if (!(side->closed[i] ? arb_le : arb_lt)(a, b))
            res = both(res, (side->closed[i] ? arb_gt : arb_ge)(a, b) ? 0 : UNKNOWN);
    }
    return res;
}

/* The same for the whole region. It moves the evaluator to the point. */
static int is_inside(ds_trial *trial, arb_srcptr point, slong prec) {
    ds_move_to(&trial->e, point, prec);
    int res = truth(trial, &trial->s.conditions);
    for (slong v = 0; v < trial->s.dimension; v++)
        res = both(res, is_between(trial, v, point + v));
    return res;
}

static int lacks_value(ds_trial *trial) {
    int res = 0;
    for (slong i = 0; i < 2 * trial->s.links.count; i++)
        res |= ds_trial_lacks_value(
            trial, ds_evaluate(&trial->e, trial->s.links.items[i / 2]->kid[i % 2]));
    return res;
}

static void try_witness(ds_trial *trial, arb_ptr point) {
    for (slong v = 0; v < trial->s.dimension; v++) {
        const arb_struct *x = ds_trial_constant(trial, trial->s.coordinates.items[v], WITNESS_PREC);
        if (!x)
            return;
        arb_set(point + v, x);
    }
    if (is_inside(trial, point, WITNESS_PREC) == 0)
        contradict(trial, "the region does not hold the witness", point);
    else if (lacks_value(trial))
        contradict(trial, DS_LACKS_VALUE, point);
    else if (truth(trial, &trial->s.links) == 1)
        contradict(trial, "the claim is true at the witness", point);
}

/* A number in [0, 1). */
static double draw(ulong *state) {
    *state = (*state * 1664525 + 1013904223) & 0xffffffff;
    return (double)(*state >> 8) / (1 << 24);
}

/* The distance of a point from an end: a usual one, or a very small or large one. */
static double draw_distance(ulong *state) {
    double reach = draw(state) < 0.6 ? 3 : 30;
    return exp2(round(reach * (2 * draw(state) - 1))) * (1 + floor(8 * draw(state)) / 8);
}

/* Chooses variable v, given the earlier ones. At times it is an end, 0, or the one before. */
static void draw_coordinate(ds_trial *trial, arb_ptr point, slong v, ulong *state) {
    const ds_plain_side *side = trial->s.sides + v;
    double kind = draw(state), distance = draw_distance(state);
    int from = draw(state) < 0.5;
    from = side->end[from] || !side->end[!from] ? from : !from;
    ds_term *start = side->end[from], *stop = side->end[!from];
    arb_ptr x = point + v;
    ds_move_to(&trial->e, point, PREC);
    arb_set_d(x,
              kind < 0.15 ? 0 : (stop ? distance / (1 + distance) : (from ? -distance : distance)));
    if (start && ds_evaluate_real(&trial->e, start) &&
        (!stop || ds_evaluate_real(&trial->e, stop))) {
        arb_t length;
        arb_init(length);
        arb_one(length);
        if (stop)
            arb_sub(length, acb_realref(&stop->value), acb_realref(&start->value), PREC);
        arb_mul(x, x, length, PREC);
        arb_add(x, x, acb_realref(&start->value), PREC);
        arb_clear(length);
    }
    if (kind > 0.9 && v > 0)
        arb_set(x, x - 1);
    arb_get_mid_arb(x, x);
    if (side->integer)
        arb_ceil(x, x, PREC);
}

static void try_range(ds_trial *trial, arb_srcptr point) {
    const acb_struct *value = &trial->s.f->value;
    ds_outcome outcome = ds_evaluate(&trial->e, trial->s.f);
    if (ds_trial_lacks_value(trial, outcome))
        contradict(trial, DS_LACKS_VALUE, point);
    else if (outcome == DS_HAS_VALUE && acb_is_real(value) &&
             ds_violates(trial, acb_realref(value), trial->s.bounds.items))
        contradict(trial, "f is outside its range at", point);
}

static void try_points(ds_trial *trial, arb_ptr point) {
    ulong state = 1;
    for (int n = 0; n < MAX_POINTS && trial->e.steps > 0 && trial->status == DESINC_OK; n++) {
        for (slong v = 0; v < trial->s.dimension; v++)
            draw_coordinate(trial, point, v, &state);
        if (!ds_afford(&trial->e, 4) || is_inside(trial, point, PREC) != 1)
            continue;
        if (trial->s.says == DS_SAYS_RANGE)
            try_range(trial, point);
        else if (lacks_value(trial) && !trial->s.filled)
            contradict(trial, DS_LACKS_VALUE, point);
        else if (truth(trial, &trial->s.links) == 0)
            contradict(trial, "the claim is false at", point);
    }
}

void ds_try_region(ds_trial *trial) {
    arb_ptr point = _arb_vec_init(DS_MAX_PLAIN_VARIABLES);
    /* The evaluator takes limits in one variable only, so a point that was filled in is passed
     * over. */
    trial->e.fills = 0;
    (trial->s.says == DS_SAYS_FAILS ? try_witness : try_points)(trial, point);
    _arb_vec_clear(point, DS_MAX_PLAIN_VARIABLES);
}
