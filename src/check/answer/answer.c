#include "check/answer/answer.h"

#include <math.h>
#include <string.h>

#include "check/answer/opinion.h"
#include "core/base/box.h"
#include "core/base/memory.h"
#include "core/base/text.h"
#include "core/expr/print.h"
#include "core/text/number.h"

static void take_ends(desinc_answer *a) {
    ds_span_ends(a->typed_end, a->pool, &a->options->span);
    for (int side = 0; side < 2; side++) {
        a->end[side] = a->typed_end[side];
        a->closed[side] = a->options->closed[side] && a->end[side];
    }
}

desinc_answer *ds_answer_new(desinc_kind kind, const desinc_options *options) {
    desinc_answer *a = flint_calloc(1, sizeof *a);
    a->kind = kind;
    a->options = ds_options_copy(options);
    ds_options_meter_for_digits(&a->meter, a->options);
    a->outer_valuer = ds_meter_valuer();
    a->spent = -ds_steps_spent();
    a->pool = ds_pool_new();
    take_ends(a);
    a->variable[0] = ds_copy("t");
    desinc_options_tolerance(a->tolerance, a->options);
    a->evaluators = (ds_evaluators){.pool = a->pool, .budget = &a->budget};
    a->guarantee = DESINC_PROVED;
    ds_answer_allow(a, 1);
    return a;
}

desinc_status ds_answer_take_text(desinc_answer *a, const ds_text *text) {
    ds_replace(a->variable, ds_variable_name(text, 0));
    desinc_status status = ds_options_take_for(a->options, text);
    if (status == DESINC_OK && text && text->declared)
        take_ends(a);
    return status;
}

void ds_answer_name_ends(desinc_answer *a) {
    const ds_expr *end = a->typed_end;
    for (int side = 0; side < 2; side++)
        if (!a->end_text[side])
            a->end_text[side] = end[side] ? ds_print_beside(end[side], a->variable[0])
                                          : ds_number_text(a->options->span.end[side]);
}

void ds_answer_allow(desinc_answer *a, double share) {
    a->budget.steps =
        ds_is_stopped() ? 0 : share * (double)a->options->effort * DS_STEPS_PER_EFFORT;
}

desinc_status ds_answer_close(desinc_answer *a, desinc_status status) {
    a->spent += ds_steps_spent();
    ds_meter_set_valuer(a->outer_valuer);
    if (ds_is_stopped())
        ds_replace(&a->statement, NULL);
    if (status != DESINC_OK && a->variable[0] && !a->variable[1])
        ds_rename_in_message(a->variable[0]);
    return ds_answer_opinion(a, ds_meter_close(&a->meter, status));
}

desinc_status ds_answer_finish(desinc_answer **res, desinc_answer *a, desinc_status status) {
    status = ds_answer_close(a, status);
    int kept = status == DESINC_OK || a->statement;
    if (!kept)
        desinc_answer_free(a);
    *res = kept ? a : NULL;
    return status;
}

void desinc_answer_free(desinc_answer *a) {
    if (!a)
        return;
    if (a->proof)
        a->free_proof(a->proof);
    for (ds_value *v = a->values; a->count-- > 0; v++) {
        arb_clear(&v->ball);
        flint_free(v->lower);
        flint_free(v->upper);
        flint_free(v->place);
        for (int i = 0; i < DS_MAX_VARIABLES; i++)
            flint_free(v->coordinates[i]);
    }
    for (slong i = 0; i < a->skip_count; i++)
        flint_free(a->skips[i].point);
    for (int i = 0; i < DS_MAX_VARIABLES; i++) {
        flint_free(a->variable[i]);
        flint_free(a->coordinates[i]);
    }
    _arb_vec_clear(a->cuts, a->cut_count);
    ds_answer_forget_assumptions(a);
    void *owned[] = {a->values,  a->skips, a->assumptions, a->statement,   a->period,
                     a->witness, a->text,  a->breaks,      a->end_text[0], a->end_text[1]};
    for (size_t i = 0; i < sizeof owned / sizeof *owned; i++)
        flint_free(owned[i]);
    ds_evaluators_clear(&a->evaluators);
    desinc_function_free(a->reread);
    ds_pool_free(a->pool);
    mag_clear(a->tolerance);
    desinc_options_free(a->options);
    flint_free(a);
}

void ds_answer_radius(mag_t res, const desinc_answer *a, const arb_t x) {
    mag_one(res);
    if (a->options->modes & DS_RELATIVE)
        arb_get_mag_lower(res, x);
    mag_mul_lower(res, res, a->tolerance);
}

static ds_value *new_value(desinc_answer *a, const arb_t x) {
    a->values = ds_grow(a->values, &a->count, sizeof *a->values);
    arb_set(&a->values[a->count - 1].ball, x);
    return a->values + a->count - 1;
}

void ds_answer_add(desinc_answer *a, const arb_t x, const mag_t slack) {
    ds_value *v = new_value(a, x);
    mag_t size;
    mag_init(size);
    arb_get_mag(size, x);
    double places = -ds_log_of(slack) / M_LN10 + 1;
    if (arf_is_inf(arb_midref(x)) || arb_is_zero(x)) {
        v->lower = ds_copy(arb_is_zero(x) ? "0" : (arf_sgn(arb_midref(x)) > 0 ? "inf" : "-inf"));
        v->upper = ds_copy(v->lower);
    } else if (mag_is_zero(slack)) {
        desinc_number_bounds_digits(&v->lower, &v->upper, x, 3);
    } else if (a->options->modes & DS_RELATIVE || places > 4 * DESINC_MAX_DIGITS) {
        mag_div(size, size, slack);
        desinc_number_bounds_digits(&v->lower, &v->upper, x,
                                    (slong)fmax(ds_log_of(size) / M_LN10, 0) + 3);
    } else {
        desinc_number_bounds(&v->lower, &v->upper, x, (slong)fmax(places, 1));
    }
    mag_clear(size);
}

void ds_answer_add_none(desinc_answer *a) {
    a->values = ds_grow(a->values, &a->count, sizeof *a->values);
    arb_indeterminate(&a->values[a->count - 1].ball);
}

void ds_answer_add_between(desinc_answer *a, const arb_t x, const ds_expr bounds[2]) {
    ds_value *v = new_value(a, x);
    v->lower = ds_print_beside(bounds[0], a->variable[0]);
    v->upper = ds_print_beside(bounds[1], a->variable[0]);
}

void ds_answer_skip(desinc_answer *a, ds_expr point, const char *why) {
    char *text = ds_print_beside(point, a->variable[0]);
    for (slong i = 0; i < a->skip_count; i++)
        if (strcmp(a->skips[i].point, text) == 0) {
            flint_free(text);
            return;
        }
    a->skips = ds_grow(a->skips, &a->skip_count, sizeof *a->skips);
    a->skips[a->skip_count - 1] = (ds_skip){text, why};
}

void ds_answer_assume(desinc_answer *a, const desinc_function *f, int side, char letter) {
    char *text = ds_function_tail_assumption(f, side);
    if (!text)
        return;
    *strchr(text, 'f') = letter;
    for (slong i = 0; i < a->assumption_count; i++)
        if (strcmp(a->assumptions[i], text) == 0) {
            flint_free(text);
            return;
        }
    a->assumptions = ds_grow(a->assumptions, &a->assumption_count, sizeof(char *));
    a->assumptions[a->assumption_count - 1] = text;
    a->guarantee = DESINC_CONDITIONAL;
}

void ds_answer_forget_assumptions(desinc_answer *a) {
    while (a->assumption_count > 0)
        flint_free(a->assumptions[--a->assumption_count]);
    a->guarantee = DESINC_PROVED;
}
