#include "check/opinion/opinion.h"

#include <math.h>
#include <string.h>

#include "check/opinion/points.h"
#include "check/opinion/region.h"
#include "check/opinion/sums.h"
#include "check/opinion/zeros.h"
#include "core/base/status.h"

/* In steps. Even the quickest answer gets a few points, and the slowest waits under a second. */
enum { LEAST_STEPS = 100, LEAST_POINTS = 4, MOST_STEPS = 2000000, LEAST_DEBT = 2000 };

enum { MAX_WITNESS_PREC = 1 << 14 };

/* 1 if the comparison is proved to hold at t, 0 if it is proved to fail, and else -1. Each side
   must have a value of its own. */
static int truth(ds_trial *trial, ds_term *link, const arb_t t) {
    for (int i = 0; i < 2; i++)
        if (ds_trial_lacks_value(trial, ds_evaluate(&trial->e, link->kid[i]))) {
            ds_contradict_inside(trial, DS_LACKS_VALUE, t);
            return -1;
        }
    if (!ds_evaluate_real(&trial->e, link) || !acb_is_exact(&link->value))
        return -1;
    return !acb_is_zero(&link->value);
}

/* The same for the whole chain. */
static int chain_truth(ds_trial *trial, const arb_t t) {
    int all = 1;
    for (slong i = 0; i < trial->s.links.count && all != 0 && trial->e.point == t; i++) {
        int one = truth(trial, trial->s.links.items[i], t);
        all = one == 1 ? all : one;
    }
    return all;
}

static void try_claim(ds_trial *trial, const arb_t t, void *unused) {
    (void)unused;
    if (chain_truth(trial, t) == 0)
        ds_contradict_inside(trial, "the claim is false at", t);
}

static int is_outside(ds_trial *trial, const arb_t t, slong prec) {
    for (int side = 0; side < 2; side++) {
        const arb_struct *end =
            trial->s.end[side] ? ds_trial_constant(trial, trial->s.end[side], prec) : NULL;
        if (end && (side ? arb_ge(t, end) : arb_le(t, end)) &&
            !(trial->s.closed[side] && arb_overlaps(t, end)))
            return 1;
    }
    return 0;
}

static void try_witness(ds_trial *trial) {
    int holds = -1;
    for (slong prec = trial->prec;
         holds < 0 && prec <= MAX_WITNESS_PREC && trial->status == DESINC_OK &&
         (prec == trial->prec || trial->cost * ds_plain_weight(prec) < trial->e.steps);
         prec *= 4) {
        const arb_struct *t = ds_trial_constant(trial, trial->s.witness, prec);
        if (t && is_outside(trial, t, prec)) {
            ds_contradict(trial, "the interval does not hold the witness", t);
        } else if (t) {
            ds_move_to(&trial->e, t, prec);
            if ((holds = chain_truth(trial, t)) == 1)
                ds_contradict(trial, "the claim is true at the witness", t);
        }
    }
}

/* Whether f has a value at t. If it needs one and has none, that ends the trial. */
static int try_f(ds_trial *trial, const arb_t t) {
    ds_outcome outcome = ds_evaluate(&trial->e, trial->s.f);
    if (ds_trial_lacks_value(trial, outcome))
        ds_contradict_inside(trial, DS_LACKS_VALUE, t);
    return outcome == DS_HAS_VALUE;
}

static void try_range(ds_trial *trial, const arb_t t, void *unused) {
    (void)unused;
    const acb_struct *value = &trial->s.f->value;
    if (try_f(trial, t) && acb_is_real(value) &&
        ds_violates(trial, acb_realref(value), trial->s.bounds.items))
        ds_contradict_inside(trial, "f is outside its range at", t);
}

static void try_constant(ds_trial *trial) {
    ds_statement *s = &trial->s;
    int wrong = ds_partial_sums_miss(trial);
    for (slong prec = 2 * trial->prec; !wrong && prec <= MAX_WITNESS_PREC && trial->e.steps > 0;
         prec *= 4) {
        ds_move_to(&trial->e, NULL, prec);
        ds_outcome outcome = ds_evaluate(&trial->e, s->f);
        wrong = outcome == DS_NO_VALUE || outcome == DS_NOT_REAL;
        for (slong i = 0; outcome == DS_HAS_VALUE && i < s->bounds.count; i += 2)
            wrong |= ds_violates(trial, i ? acb_imagref(&s->f->value) : acb_realref(&s->f->value),
                                 s->bounds.items + i);
    }
    if (wrong)
        trial->status = ds_fail(DESINC_CONTRADICTED,
                                "internal error: a second opinion contradicts the answer: the "
                                "constant has no value between the bounds. " DS_OWN_FAULT);
}

static void try_integrand(ds_trial *trial, const arb_t t, void *unused) {
    (void)unused;
    try_f(trial, t);
}

static void try_integral(ds_trial *trial) {
    ds_statement *s = &trial->s;
    acb_t sum;
    acb_init(sum);
    int summed = s->end[1] && ds_visit_sums(sum, trial, 0.75 * trial->e.steps, NULL, NULL);
    if (trial->backward)
        acb_neg(sum, sum);
    for (slong i = 0; summed && i < s->bounds.count; i += 2)
        if (ds_violates(trial, i ? acb_imagref(sum) : acb_realref(sum), s->bounds.items + i))
            ds_contradict(trial, "the bounds miss the integral up to",
                          acb_realref(&s->end[!trial->backward]->value));
    acb_clear(sum);
    /* A sum has shown f to have a value everywhere. */
    if (!summed)
        ds_visit_points(trial, 0, try_integrand, NULL);
}

static void compare(ds_trial *trial, const arb_t t, const acb_t value) {
    const ds_hints *hints = trial->hints;
    if (!hints->enclose || !acb_is_real(value) || !ds_trial_covers(trial, t, trial->e.prec))
        return;
    arb_t said;
    arb_init(said);
    trial->e.steps -= hints->enclosure_steps;
    if (hints->enclose(said, t, hints->context) && !arb_overlaps(said, acb_realref(value)))
        ds_contradict(trial, "the error bound is false at", t);
    arb_clear(said);
}

static void try_value(ds_trial *trial, const arb_t t, void *unused) {
    (void)unused;
    if (try_f(trial, t))
        compare(trial, t, &trial->s.f->value);
}

/* The enclosure is costly, so it is compared only after 1, 2, 4, ... cells. */
static void try_sum(ds_trial *trial, const arb_t t, const acb_t sum, void *cells) {
    slong done = ++*(slong *)cells;
    if ((done & (done - 1)) == 0 && trial->e.steps > 0)
        compare(trial, t, sum);
}

static void try_values(ds_trial *trial) {
    if (!trial->s.primitive) {
        ds_visit_points(trial, 0, try_value, NULL);
        return;
    }
    slong cells = 0;
    acb_t sum;
    acb_init(sum);
    ds_visit_sums(sum, trial, trial->e.steps / 2, try_sum, &cells);
    acb_clear(sum);
}

static void set_budget(ds_trial *trial) {
    const ds_hints *hints = trial->hints;
    trial->cost = trial->s.f ? trial->s.f->cost : 0;
    for (slong i = 0; i < trial->s.links.count; i++)
        trial->cost += trial->s.links.items[i]->cost;
    double point = trial->cost * ds_plain_weight(hints->prec);
    double steps = fmax(hints->steps + hints->values * point,
                        LEAST_STEPS + LEAST_POINTS * (point + hints->enclosure_steps));
    trial->e.steps = fmin(steps, MOST_STEPS);
    trial->e.debt = trial->e.steps + LEAST_DEBT;
}

static void try_statement(ds_trial *trial) {
    trial->e.fills = trial->s.filled;
    trial->e.principal = trial->s.reader.has_i;
    set_budget(trial);
    if (trial->s.says == DS_SAYS_NOTHING || !ds_trial_place_ends(trial))
        return;
    if (trial->s.dimension > 0)
        ds_try_region(trial);
    else if (trial->s.says == DS_SAYS_HOLDS)
        ds_visit_points(trial, 0, try_claim, NULL);
    else if (trial->s.says == DS_SAYS_FAILS)
        try_witness(trial);
    else if (trial->s.says == DS_SAYS_RANGE)
        ds_visit_points(trial, 0, try_range, NULL);
    else if (trial->s.says == DS_SAYS_ZEROS)
        ds_try_zeros(trial);
    else if (trial->s.says == DS_SAYS_CONSTANT)
        try_constant(trial);
    else if (trial->s.says == DS_SAYS_INTEGRAL)
        try_integral(trial);
    else
        try_values(trial);
}

desinc_status ds_second_opinion(const char *statement, const ds_hints *hints) {
    ds_trial trial = {.hints = hints, .status = DESINC_OK};
    if (ds_statement_read(&trial.s, statement)) {
        try_statement(&trial);
    } else {
        const char *place = trial.s.reader.failed_at;
        trial.status = ds_fail(DESINC_CONTRADICTED,
                               "internal error: a second opinion cannot read the answer's "
                               "statement back, from '%.*s' on. " DS_OWN_FAULT,
                               (int)FLINT_MIN(strcspn(place, "\n"), 60), place);
    }
    ds_statement_clear(&trial.s);
    return trial.status;
}
