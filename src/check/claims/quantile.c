/* P is monotone between the zeros and the breaks of f, so its values there count the solutions. */
#include "check/claims/quantile.h"

#include <stdlib.h>

#include "check/signs/check.h"
#include "core/base/box.h"
#include "core/base/memory.h"
#include "core/base/text.h"
#include "core/eval/bracket.h"
#include "core/eval/constant.h"
#include "core/expr/print.h"
#include "core/text/number.h"

enum { MAX_INTEGRALS = 300, STEPS = 40 };

/* A place where P may turn lies in [low, high]. They are NULL at an infinite end. */
typedef struct {
    ds_expr low, high;
    int sign; /* of P - level there */
} turn;

typedef struct {
    desinc_answer *a;
    const ds_provers *by;
    const desinc_function *f;
    ds_expr level;
    desinc_options *options;
    ds_evaluator *slope, *gap; /* f, and P - level */
    slong integrals;
    desinc_status status; /* of the last integral */
    turn *turns;
    slong count;
    ds_meter *meter; /* which is set aside while a callback runs */
    int flats;       /* f may vanish on an interval */
} solver;

static void take_assumptions(solver *s) {
    for (int side = 0; side < 2; side++)
        ds_answer_assume(s->a, s->f, side, 'f');
}

/* P(x) - level, to about 2^-bits of the level; a NULL x is infinity. */
static int gap_at(arb_t res, solver *s, ds_expr x, slong bits) {
    desinc_guarantee guarantee = DESINC_NONE;
    slong scale = ds_equals_si(s->level, 0) ? 0 : ds_size_bits(arb_midref(&s->level->value));
    char *end = ds_end_text((ds_end){x, 1}), *tolerance = ds_format("2^%ld", (long)(scale - bits));
    arb_indeterminate(res);
    if (s->integrals-- <= 0 || bits > 4 * ds_bits_below(s->a->tolerance) + 2048)
        s->status =
            ds_fail(DESINC_UNDECIDED, "cannot tell the integral from the value to solve for");
    else if ((s->status = desinc_options_set_interval(s->options, s->a->options->span.end[0],
                                                      end)) == DESINC_OK &&
             (s->status = desinc_options_set_tolerance(s->options, tolerance)) == DESINC_OK)
        s->status = s->by->integrate(res, &guarantee, NULL, s->f, s->options);
    if (guarantee == DESINC_CONDITIONAL)
        take_assumptions(s);
    arb_t level;
    arb_init(level);
    ds_constant_eval(level, s->level, bits + 16);
    arb_sub(res, res, level, bits + 16);
    arb_clear(level);
    flint_free(end);
    flint_free(tolerance);
    return s->status == DESINC_OK;
}

static int gap_callback(acb_ptr res, const acb_t t, void *param, slong order, slong prec) {
    solver *s = param;
    ds_meter_swap(s->meter);
    acb_zero(res);
    if (order || !acb_is_exact(t) || !acb_is_real(t) ||
        !gap_at(acb_realref(res), s, ds_dyadic(s->a->pool, arb_midref(acb_realref(t))), prec))
        acb_indeterminate(res);
    return 0;
}

/* The sign of P - level on all of [low, high], or 0. */
static int sign_on(solver *s, ds_expr low, ds_expr high) {
    arb_ptr value = _arb_vec_init(3), rise = value + 1, end = value + 2;
    int sign = 0;
    for (slong bits = 16; !sign && gap_at(value, s, low, bits); bits *= 4) {
        if (low != high) {
            ds_constant_eval(rise, low, bits + 256);
            ds_constant_eval(end, high, bits + 256);
            arb_union(end, end, rise, bits + 256);
            arb_sub(rise, end, rise, bits + 256);
            ds_eval_real(end, &s->a->evaluators, s->slope, end, DS_DEFINED, bits + 256);
            arb_addmul(value, end, rise, bits + 16);
        }
        sign = arb_is_positive(value) - arb_is_negative(value);
    }
    _arb_vec_clear(value, 3);
    return sign;
}

static void add_turn(solver *s, ds_expr low, ds_expr high) {
    s->turns = ds_grow(s->turns, &s->count, sizeof(turn));
    s->turns[s->count - 1] = (turn){low, high, 0};
}

static int by_place(const void *x, const void *y) {
    return arf_cmp(arb_midref(&((const turn *)x)->low->value),
                   arb_midref(&((const turn *)y)->low->value));
}

static int keeps_sign(solver *s, const char *relation) {
    desinc_function *zero = NULL;
    desinc_answer *claim = NULL;
    desinc_function_parse(&zero, "0");
    int holds = s->by->compare(&claim, s->f, relation, zero, s->options) == DESINC_OK;
    if (holds && claim->guarantee == DESINC_CONDITIONAL)
        take_assumptions(s);
    desinc_answer_free(claim);
    desinc_function_free(zero);
    return holds;
}

/* The two ends, and between them the zeros and breaks of f; or none, if f keeps one weak sign. */
static desinc_status find_turns(solver *s) {
    ds_pool *pool = s->a->pool;
    desinc_answer *zeros = ds_answer_new(DESINC_ROOTS, s->options);
    desinc_status status = s->by->zeros(zeros, s->f, ds_integer(zeros->pool, 0));
    char *reason = ds_copy(status == DESINC_OK ? "its special points recur" : desinc_message());
    add_turn(s, s->a->end[0], s->a->end[0]);
    if (status == DESINC_OK && !(zeros->period && zeros->break_count > 0)) {
        for (slong i = 0; i < zeros->count; i++)
            add_turn(s, ds_number(pool, zeros->values[i].lower),
                     ds_number(pool, zeros->values[i].upper));
        for (slong i = 0; i < zeros->break_count; i++)
            add_turn(s, ds_import(pool, zeros->breaks[i]), ds_import(pool, zeros->breaks[i]));
        qsort(s->turns + 1, (size_t)s->count - 1, sizeof(turn), by_place);
        if (zeros->guarantee == DESINC_CONDITIONAL)
            take_assumptions(s);
    } else {
        s->flats = 1;
        status = keeps_sign(s, ">=") || keeps_sign(s, "<=")
                     ? DESINC_OK
                     : ds_fail(DESINC_UNDECIDED, "cannot find where the integrand changes sign: %s",
                               reason);
    }
    add_turn(s, s->a->end[1], s->a->end[1]);
    desinc_answer_free(zeros);
    flint_free(reason);
    return status;
}

/* A dyadic number between the constants, either of which may be infinite; `step` moves it toward
 * one. */
static ds_expr point_between(const solver *s, const ds_expr end[2], int side, int step) {
    ds_pool *pool = s->a->pool;
    slong bits = step < 6 ? step : (slong)1 << FLINT_MIN(step - 3, 14);
    ds_expr power = ds_mul(pool, ds_fraction(pool, 15, 16),
                           ds_powi(pool, ds_integer(pool, 2), end[side] ? -bits - 1 : bits)),
            x = NULL;
    ds_expr offset = end[0] && end[1] ? ds_mul(pool, power, ds_sub(pool, end[1], end[0])) : power;
    if (end[side])
        x = (side ? ds_sub : ds_add)(pool, end[side], offset);
    else
        x = (side ? ds_add : ds_sub)(pool, end[!side] ? end[!side] : ds_integer(pool, 0), offset);
    arb_t value;
    arb_init(value);
    for (slong prec = 24; prec < 1 << 17; prec *= 2) {
        ds_constant_eval(value, x, prec);
        arb_set_round(value, value, prec);
        ds_expr near = ds_dyadic(pool, arb_midref(value));
        if (ds_lies_between(pool, end, near)) {
            arb_clear(value);
            return near;
        }
    }
    arb_clear(value);
    return NULL;
}

/* The sign of P - level at the right end. If P is monotone and has no limit, it is that of f. */
static int last_sign(solver *s) {
    const turn *before = s->turns + s->count - 2;
    int sign = sign_on(s, s->a->end[1], s->a->end[1]);
    if (s->status != DESINC_REFUTED)
        return sign;
    arb_t value;
    arb_init(value);
    for (int step = 0; !sign && step < STEPS; step++) {
        ds_expr x = point_between(s, (ds_expr[]){before->high, s->a->end[1]}, 1, step);
        if (!x || !gap_at(value, s, x, 8))
            break;
        ds_constant_eval(value, x, 1 << 17);
        ds_eval_real(value, &s->a->evaluators, s->slope, value, DS_DEFINED, 512);
        sign = arb_is_positive(value) - arb_is_negative(value);
    }
    arb_clear(value);
    return sign;
}

/* Finds a point on each side of the one solution between two turns. */
static int find_bracket(arf_t bracket[2], solver *s, const turn *left) {
    const ds_expr end[] = {left[0].high, left[1].low};
    arb_t value;
    arb_init(value);
    int found = 0;
    for (int side = 0; side == found && side < 2; side++)
        for (int step = 0; side == found && step < STEPS; step++) {
            ds_expr x = point_between(s, end, side, step);
            if (x && sign_on(s, x, x) == left[side].sign) {
                ds_constant_eval(value, x, 1 << 17);
                arf_set(bracket[side], arb_midref(value));
                found += arb_is_exact(value);
            }
        }
    arb_clear(value);
    return found == 2 && arf_cmp(bracket[0], bracket[1]) < 0;
}

/* What the tolerance allows, and a 16th of the way to either turn. */
static void room_for(mag_t res, const solver *s, const arb_t ball, const turn *left) {
    arb_t gap;
    mag_t size;
    arb_init(gap);
    mag_init(size);
    ds_answer_radius(res, s->a, ball);
    mag_mul_2exp_si(res, res, -2);
    for (int side = 0; side < 2; side++) {
        ds_expr end = side ? left[1].low : left[0].high;
        if (!end)
            continue;
        ds_constant_eval(gap, end, arb_bits(ball) + 64);
        arb_sub(gap, gap, ball, MAG_BITS);
        arb_get_mag_lower(size, gap);
        mag_mul_2exp_si(size, size, -4);
        mag_min(res, res, size);
    }
    arb_clear(gap);
    mag_clear(size);
}

static desinc_status add_solution(solver *s, const turn *left) {
    arf_t bracket[2];
    arb_t ball, slope;
    mag_t room;
    arf_init(bracket[0]);
    arf_init(bracket[1]);
    arb_init(ball);
    arb_init(slope);
    mag_init(room);
    s->integrals = MAX_INTEGRALS * s->a->options->effort;
    int ok = find_bracket(bracket, s, left), done = 0;
    for (int round = 0; ok && !done; round++) {
        slong prec = ds_prec_between(bracket[0], bracket[1], 64);
        arb_set_interval_arf(ball, bracket[0], bracket[1], prec);
        room_for(room, s, ball, left);
        /* Where f is not 0, P cannot rest at the level. */
        done = mag_cmp(arb_radref(ball), room) <= 0 &&
               (!s->flats ||
                (ds_eval_real(slope, &s->a->evaluators, s->slope, ball, DS_DEFINED, prec) &&
                 arb_is_nonzero(slope)));
        if (!done && (mag_is_zero(room) || mag_cmp(arb_radref(ball), room) <= 0))
            mag_mul_2exp_si(room, arb_radref(ball), -(8L << round));
        ok = done || (round < 8 && ds_bracket_narrow(bracket[0], bracket[1], &s->gap->machine, room,
                                                     DS_MAX_CELL_PREC));
    }
    if (ok)
        ds_answer_add(s->a, ball, room);
    arf_clear(bracket[0]);
    arf_clear(bracket[1]);
    arb_clear(ball);
    arb_clear(slope);
    mag_clear(room);
    if (ok || s->status == DESINC_OK)
        return ok ? DESINC_OK
                  : ds_fail(DESINC_UNDECIDED,
                            "cannot narrow a solution to the tolerance, or show it to stand alone");
    return s->status == DESINC_INVALID ? DESINC_UNDECIDED : s->status;
}

static desinc_status solve(solver *s) {
    desinc_status status = find_turns(s);
    /* P starts at 0, which it leaves at once unless f may be flat. */
    int starts_there = ds_equals_si(s->level, 0) && !s->flats;
    s->turns[0].sign = arb_is_negative(&s->level->value) - arb_is_positive(&s->level->value);
    if (status == DESINC_OK && !s->turns[0].sign && !starts_there)
        status = ds_fail(DESINC_UNDECIDED,
                         "cannot tell the integral from the value to solve for at the left end");
    for (turn *t = s->turns + 1; status == DESINC_OK && t < s->turns + s->count; t++) {
        s->integrals = MAX_INTEGRALS;
        t->sign = t + 1 < s->turns + s->count ? sign_on(s, t->low, t->high) : last_sign(s);
        if (!ds_is_before(s->a->pool, t[-1].high, t->low))
            status =
                ds_fail(DESINC_UNDECIDED, "cannot put the integrand's zeros and breaks in order");
        else if (!t->sign)
            status = s->status == DESINC_REFUTED || s->status == DESINC_CANCELLED
                         ? s->status
                         : DESINC_UNDECIDED;
        else if (t->sign == -t[-1].sign)
            status = add_solution(s, t - 1);
    }
    return status;
}

desinc_status ds_solve_primitive(desinc_answer *a, const desinc_function *f, ds_expr level,
                                 const ds_provers *by) {
    /* The integrals run over other intervals than that of a `for`. */
    desinc_function *bare =
        f->typed && f->typed->declared ? ds_function_like(f, f->as_typed) : NULL;
    solver s = {.a = a,
                .by = by,
                .f = bare ? bare : f,
                .level = level,
                .options = ds_options_copy(a->options)};
    ds_expr t = ds_var(a->pool);
    s.options->modes = 0;
    s.slope = ds_evaluator_of(&a->evaluators, ds_function_at(a->pool, f, t));
    s.gap = ds_evaluator_of(
        &a->evaluators,
        ds_make(a->pool, (ds_node){.op = DS_CALLBACK, .kid = {t}, .callback = {gap_callback, &s}}));
    desinc_options_set_digits(s.options, 30);
    s.meter = ds_meter_swap(NULL);
    ds_meter_swap(s.meter);
    desinc_status status = solve(&s);
    desinc_options_free(s.options);
    desinc_function_free(bare);
    flint_free(s.turns);
    return status;
}
