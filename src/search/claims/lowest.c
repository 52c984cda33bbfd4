#include "search/claims/lowest.h"

#include "core/eval/bracket.h"
#include "core/expr/derivative.h"
#include "search/signs/descent.h"
#include "search/signs/numbers.h"
#include "search/signs/place.h"

enum { LIMIT_TERMS = 4 };

/* A candidate that is named exactly wins a tie. */
static void consider(ds_lowest *low, ds_candidate candidate, int named) {
    ds_expr exact = NULL;
    arb_t value;
    arb_init(value);
    if ((!low->found || arb_is_finite(low->value)) &&
        ds_candidate_value(value, &exact, low->a, &low->subject, candidate) &&
        (!low->found || arb_lt(value, low->value) ||
         (named && !candidate.approached && !arb_gt(value, low->value)))) {
        low->moves += !low->found || arb_lt(value, low->value);
        low->found = 1;
        low->candidate = candidate;
        low->exact = exact;
        arb_swap(low->value, value);
    }
    arb_clear(value);
}

/* A series tells this far sooner than an exact limit does. */
static int is_plainly_higher(ds_lowest *low, ds_expr point) {
    if (!low->found || low->subject.as_typed->jumps || point->op != DS_RATIONAL ||
        !arb_is_exact(&point->value))
        return 0;
    ds_evaluators *evaluators = &low->a->evaluators;
    arb_t limit;
    arb_init(limit);
    int higher = ds_taylor_limit(limit, &evaluators->taylor,
                                 ds_evaluator_of(evaluators, low->subject.x)->program,
                                 arb_midref(&point->value), LIMIT_TERMS,
                                 ds_bits_below(low->a->tolerance) + 64) &&
                 arb_gt(limit, low->value);
    arb_clear(limit);
    return higher;
}

void ds_lowest_around(ds_lowest *low, ds_expr point) {
    if (is_plainly_higher(low, point))
        return;
    consider(low, (ds_candidate){{point, 0}, 0}, 1);
    for (int side = 0; side < 2; side++)
        consider(low, (ds_candidate){{point, side}, 1}, 1);
}

/* Values tell a smooth minimum's place to only half their digits; the slope's zero tells them all.
 */
static void polish(arf_t around[2], const ds_lowest *low) {
    desinc_answer *a = low->a;
    if (low->subject.opaque || low->subject.x->size > 2000)
        return;
    ds_evaluator *slope =
        ds_evaluator_of(&a->evaluators, ds_derivative(a->pool, low->subject.x, ds_var(a->pool)));
    mag_t width;
    mag_init(width);
    mag_set_ui_2exp_si(width, 1, -4 * ds_bits_below(a->tolerance) - 64);
    ds_bracket_narrow(around[0], around[1], &slope->machine, width,
                      ds_bits_below(a->tolerance) + 12);
    mag_clear(width);
}

static void settle(ds_lowest *low, ds_descent *d) {
    desinc_answer *a = low->a;
    slong bits = ds_bits_below(a->tolerance);
    ds_descend(d, 2 * bits + 60);
    if (!d->found || (low->found && arb_gt(d->value, low->value)))
        return;
    arb_t x;
    arf_t around[2];
    arb_init(x);
    for (int i = 0; i < 2; i++) {
        arf_init(around[i]);
        arf_mul_2exp_si(around[i], d->step, 2);
        (i ? arf_add : arf_sub)(around[i], d->at, around[i], DS_MAX_CELL_PREC, ARF_RND_NEAR);
    }
    ds_places places = {&a->evaluators, low->subject.x, {a->end[0], a->end[1]}, 0};
    ds_expr special = ds_name_place(&places, around[0], around[1], 1);
    slong moves = low->moves;
    if (special)
        ds_lowest_around(low, special);
    else
        polish(around, low);
    ds_expr simple = ds_simple_number(a->pool, around[0], around[1]);
    if (simple)
        consider(low, (ds_candidate){{simple, 0}, 0}, 1);
    arb_set_interval_arf(x, around[0], around[1], DS_MAX_CELL_PREC);
    mag_zero(arb_radref(x));
    ds_expr polished = ds_decimal(a->pool, x, FLINT_MAX(arb_bits(x), bits) * 3 / 10 + 1);
    if (polished)
        consider(low, (ds_candidate){{polished, 0}, 0}, 0);
    if (low->moves == moves || (arb_is_finite(low->value) && arb_lt(d->value, low->value)))
        consider(low, (ds_candidate){{ds_dyadic(a->pool, d->at), 0}, 0}, 0);
    arb_clear(x);
    arf_clear(around[0]);
    arf_clear(around[1]);
}

static void start(ds_descent *d, ds_lowest *low) {
    ds_descent_init(d, &low->a->evaluators, &low->window, low->a->tolerance,
                    low->a->options->modes & DS_RELATIVE);
}

void ds_lowest_from(ds_lowest *low, const arf_t x) {
    ds_descent d;
    start(&d, low);
    ds_descent_start(&d, x);
    settle(low, &d);
    ds_descent_clear(&d);
}

void ds_lowest_toward(ds_lowest *low, ds_end end) {
    ds_descent d;
    start(&d, low);
    ds_descent_explore(&d, end, 30 + 2 * ds_bits_below(low->a->tolerance));
    settle(low, &d);
    ds_descent_clear(&d);
}

void ds_lowest_init(ds_lowest *low, desinc_answer *a, ds_subject subject) {
    *low = (ds_lowest){.a = a, .subject = subject, .window = subject};
    int periodic = ds_period_window(&low->window, a->pool);
    for (int side = 0; !periodic && side < 2; side++)
        consider(low, (ds_candidate){{a->end[side], side}, 1}, 1);
    for (int side = 0; side < 2; side++)
        if (a->closed[side])
            consider(low, (ds_candidate){{a->end[side], side}, 0}, 1);
    if (low->found && !arb_is_finite(low->value))
        return;
    ds_descent d;
    start(&d, low);
    ds_descent_survey(&d);
    /* What is no lower than a limit may only lead there. */
    if (d.found && !(low->found && arb_gt(d.value, low->value)))
        settle(low, &d);
    ds_descent_clear(&d);
}

void ds_lowest_clear(ds_lowest *low) {
    arb_clear(low->value);
}
