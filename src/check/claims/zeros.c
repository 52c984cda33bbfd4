#include "check/claims/zeros.h"

#include <stdlib.h>

#include "check/answer/words.h"
#include "check/signs/model.h"
#include "core/base/memory.h"
#include "core/base/text.h"
#include "core/eval/bracket.h"
#include "core/eval/constant.h"
#include "core/expr/print.h"
#include "core/expr/rewrite.h"

enum { MAX_ZERO_PREC = 1 << 18, ROUNDS = 14 };

/* A crossing, or else an exact point. Its ball must come to lie well between its stretch's ends. */
typedef struct {
    ds_crossing *crossing;
    ds_expr exact, end[2];
    arb_struct ball;
    mag_struct room;
    slong prec;
} zero;

typedef struct {
    desinc_answer *a;
    zero *zeros;
    slong count;
} list;

static void enclose(zero *z, desinc_answer *a) {
    if (z->exact) {
        ds_constant_eval(&z->ball, z->exact, z->prec);
        return;
    }
    arb_set_interval_arf(&z->ball, z->crossing->bracket, z->crossing->bracket + 1, z->prec);
    if (!ds_is_t(z->crossing->t->expr))
        ds_eval_real(&z->ball, &a->evaluators, z->crossing->t, &z->ball, DS_VALUE, z->prec);
}

static void add_zero(list *l, zero z) {
    l->zeros = ds_grow(l->zeros, &l->count, sizeof z);
    z.prec = 128 + (z.crossing ? FLINT_MAX(arf_bits(z.crossing->bracket),
                                           arf_bits(z.crossing->bracket + 1))
                               : 0);
    enclose(&z, l->a);
    l->zeros[l->count - 1] = z;
}

/* Goes on while each step gains a few bits. Returns 1 if the bracket gets within the width. */
static int by_newton(zero *z, desinc_answer *a, const mag_t width) {
    ds_crossing *c = z->crossing;
    mag_t asked;
    mag_init(asked);
    int gains = c->has_model;
    while (gains && mag_cmp(arb_radref(&z->ball), width) > 0) {
        mag_mul_2exp_si(asked, arb_radref(&z->ball), -3);
        gains = ds_newton_step(c->bracket, &a->evaluators, c->value, (z->prec + 63) / 64 * 64);
        arb_set_interval_arf(&z->ball, c->bracket, c->bracket + 1, z->prec);
        gains = gains && mag_cmp(arb_radref(&z->ball), asked) < 0;
    }
    mag_clear(asked);
    return mag_cmp(arb_radref(&z->ball), width) <= 0;
}

/* Makes the ball about 2^-gain as wide. */
static int narrow(zero *z, desinc_answer *a, slong gain) {
    z->prec += gain;
    if (z->prec > MAX_ZERO_PREC)
        return 0;
    ds_crossing *c = z->crossing;
    int narrowed = 1;
    if (!z->exact) {
        mag_t width;
        mag_init(width);
        arb_set_interval_arf(&z->ball, c->bracket, c->bracket + 1, z->prec);
        mag_mul_2exp_si(width, arb_radref(&z->ball), -gain);
        narrowed = by_newton(z, a, width) ||
                   (ds_spend(&a->budget, 16 * (double)c->value->program->cost, z->prec) &&
                    ds_bracket_narrow(c->bracket, c->bracket + 1, &c->value->machine, width,
                                      MAX_ZERO_PREC));
        mag_clear(width);
    }
    enclose(z, a);
    return narrowed;
}

/* No relative tolerance can be met around 0, so the zero is tried there. */
static void try_origin(zero *z, desinc_answer *a) {
    ds_expr origin = ds_integer(a->pool, 0);
    const ds_crossing *c = z->crossing;
    if (!z->exact && c->t->expr->op == DS_VAR && arf_sgn(c->bracket) < 0 &&
        arf_sgn(c->bracket + 1) > 0 &&
        ds_constant_signs(&a->evaluators, ds_substitute(a->pool, c->value->expr, origin)) ==
            DS_NIL) {
        z->exact = origin;
        arb_zero(&z->ball);
    }
}

/* Lowers the room to a 16th of the distance from low to high, or to 0 unless low < high. */
static void limit_room(mag_t room, const arb_t low, const arb_t high) {
    arb_t gap;
    mag_t size;
    arb_init(gap);
    mag_init(size);
    arb_sub(gap, high, low, 64);
    if (arb_is_positive(gap))
        arb_get_mag_lower(size, gap);
    mag_mul_2exp_si(size, size, -4);
    mag_min(room, room, size);
    arb_clear(gap);
    mag_clear(size);
}

static void set_room(const list *l, zero *z) {
    arb_t end;
    arb_init(end);
    ds_answer_radius(&z->room, l->a, &z->ball);
    mag_mul_2exp_si(&z->room, &z->room, -2);
    /* An exact 0 meets a relative tolerance too, but must still lie apart from the others. */
    if (arb_is_zero(&z->ball))
        mag_one(&z->room);
    for (int side = 0; side < 2; side++) {
        if (z->end[side]) {
            ds_constant_eval(end, z->end[side], z->prec);
            limit_room(&z->room, side ? &z->ball : end, side ? end : &z->ball);
        }
        if (z != l->zeros + (side ? l->count - 1 : 0))
            limit_room(&z->room, &z[side - 1].ball, &z[side].ball);
    }
    arb_clear(end);
}

static int by_midpoint(const void *x, const void *y) {
    return arf_cmp(arb_midref(&((const zero *)x)->ball), arb_midref(&((const zero *)y)->ball));
}

/* Narrows until each ball is within its room; so they lie apart, and inside their stretches. */
static desinc_status separate(list *l) {
    zero *open = l->zeros;
    mag_t excess;
    mag_init(excess);
    for (int round = 0, stuck = 0; open && !stuck && round < ROUNDS; round++) {
        qsort(l->zeros, (size_t)l->count, sizeof(zero), by_midpoint);
        open = NULL;
        for (zero *z = l->zeros; !stuck && z < l->zeros + l->count; z++) {
            set_room(l, z);
            if (arb_is_finite(&z->ball) && mag_cmp(arb_radref(&z->ball), &z->room) <= 0 &&
                !mag_is_zero(&z->room))
                continue;
            open = z;
            mag_div(excess, arb_radref(&z->ball), &z->room);
            stuck =
                !narrow(z, l->a,
                        mag_is_inf(excess) || round == 0
                            ? 8L << round
                            : (slong)FLINT_MIN(mag_get_d_log2_approx(excess), MAX_ZERO_PREC) + 4);
        }
    }
    mag_clear(excess);
    if (!open)
        return DESINC_OK;
    char *place = arb_get_str(&open->ball, 10, 0);
    ds_set_message("cannot narrow the zero in %s to the tolerance, and apart from its neighbours%s",
                   place,
                   arf_cmpabs_2exp_si(arb_midref(&open->ball), 1000) > 0
                       ? "; one this large needs a relative tolerance"
                       : "");
    flint_free(place);
    return DESINC_UNDECIDED;
}

static desinc_status add_cut(list *l, const ds_subject *subject, ds_expr cut) {
    desinc_answer *a = l->a;
    ds_point_value at = ds_cut_value(a, subject->as_typed, cut);
    int signs = at.value ? ds_constant_signs(&a->evaluators, at.value) : DS_UNDEFINED;
    int has_none = !at.value && at.exists != DS_UNKNOWN_VALUE;
    if (signs == DS_NIL) {
        add_zero(l, (zero){.exact = cut,
                           .end = {cut == a->end[0] ? NULL : a->end[0],
                                   cut == a->end[1] ? NULL : a->end[1]}});
        return DESINC_OK;
    }
    if (!has_none && !ds_is_strict(signs))
        return ds_doubt_at(cut, "cannot tell whether there is a zero", "");
    const char *kind = has_none || (at.may_jump && ds_is_inside(a, cut))
                           ? ds_break_kind(a->pool, subject->x, cut)
                           : NULL;
    if (kind || has_none)
        ds_answer_skip(a, cut, kind ? kind : "no value");
    a->breaks = ds_grow(a->breaks, &a->break_count, sizeof(ds_expr));
    a->breaks[a->break_count - 1] = cut;
    return DESINC_OK;
}

ds_subject ds_zeros_subject(desinc_answer *a, const desinc_function *f, ds_expr level) {
    ds_expr x = ds_sub(a->pool, ds_function_at(a->pool, f, ds_var(a->pool)), level);
    return ds_subject_of(a, ds_same_signs(a->pool, x),
                         ds_sub(a->pool, ds_import(a->pool, f->as_typed), level),
                         (ds_sources){{f, NULL}});
}

desinc_status ds_check_zeros(desinc_answer *a, const desinc_function *f, const ds_subject *subject,
                             const ds_sign_plan *plan) {
    list l = {a, NULL, 0};
    ds_findings found;
    desinc_status status = ds_check_subject(&found, a, subject, (ds_sources){{f, NULL}}, plan);
    if (status == DESINC_OK && (found.signs & DS_NIL || found.leaps))
        status = ds_fail(DESINC_UNDECIDED, "the cells do not show where the zeros are");
    ds_expr cut = NULL;
    for (slong i = 0; status == DESINC_OK && (cut = ds_special_point(a, plan, i)); i++)
        status = add_cut(&l, subject, cut);
    for (ds_crossing *c = found.crossings;
         status == DESINC_OK && c && c < found.crossings + found.count; c++) {
        add_zero(&l,
                 (zero){.crossing = c,
                        .end = {c->stretch > 0 ? plan->stretches[c->stretch - 1].right : a->end[0],
                                c->stretch + 1 < plan->count ? plan->stretches[c->stretch].right
                                                             : a->end[1]}});
        try_origin(l.zeros + l.count - 1, a);
    }
    if (status == DESINC_OK && plan->periodic && l.count > 0)
        status = (a->end[0] && a->end[1]) || (l.count == 1 && ds_is_closed_end(a, l.zeros->exact))
                     ? ds_fail(DESINC_UNDECIDED, "the cells cover only one period")
                     : ds_fail(DESINC_UNDECIDED,
                               "there are endlessly many zeros: they recur with the period %.200s",
                               a->period);
    if (status == DESINC_OK)
        status = separate(&l);
    for (slong i = 0; i < l.count; i++) {
        if (status == DESINC_OK)
            ds_answer_add(a, &l.zeros[i].ball, &l.zeros[i].room);
        arb_clear(&l.zeros[i].ball);
        mag_clear(&l.zeros[i].room);
    }
    flint_free(l.zeros);
    ds_findings_clear(&found);
    return status;
}

void ds_state_zeros(desinc_answer *a, const desinc_function *f, ds_expr level) {
    int primitive = a->options->modes & DS_PRIMITIVE;
    char *text = ds_definition_words(a, f, 'f', a->filled), *interval = ds_interval_words(a),
         *value = ds_print_beside(level, a->variable[0]);
    if (primitive)
        ds_append(&text, "Let P(%s) be the integral of f from %s to %s.\n", a->variable[0],
                  a->end_text[0], a->variable[0]);
    ds_append_assumptions(&text, a);
    ds_append(&text, "Then %c(%s) = %s has ", primitive ? 'P' : 'f', a->variable[0], value);
    if (a->count == 0)
        ds_append(&text, "no solution in %s", interval);
    else if (a->count == 1)
        ds_append(&text, "exactly one solution in %s, which lies in", interval);
    else
        ds_append(&text, "exactly %ld solutions in %s, one in each of", (long)a->count, interval);
    for (slong i = 0; i < a->count; i++)
        ds_append(&text, "%s\n    [%s, %s]", i ? "," : "", a->values[i].lower, a->values[i].upper);
    ds_append(&text, ".\n");
    a->statement = text;
    flint_free(interval);
    flint_free(value);
}
