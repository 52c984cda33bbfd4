/* Reading an answer. */
#include "check/answer/answer.h"

desinc_kind desinc_answer_kind(const desinc_answer *a) {
    return a->kind;
}

desinc_guarantee desinc_answer_guarantee(const desinc_answer *a) {
    return a->guarantee;
}

const char *desinc_answer_assumption(const desinc_answer *a, slong i) {
    return i >= 0 && i < a->assumption_count ? a->assumptions[i] : NULL;
}

const char *desinc_answer_statement(const desinc_answer *a) {
    return a->statement;
}

const char *desinc_answer_witness(const desinc_answer *a) {
    return a->witness;
}

const char *desinc_answer_coordinate(const desinc_answer *a, slong i) {
    if (!desinc_answer_variable(a, i))
        return NULL;
    return a->variable[1] ? a->coordinates[i] : a->witness;
}

slong desinc_answer_count(const desinc_answer *a) {
    return a->count;
}

static int has_value(const desinc_answer *a, slong i) {
    return i >= 0 && i < a->count;
}

void desinc_answer_value(arb_t res, const desinc_answer *a, slong i) {
    if (has_value(a, i))
        arb_set(res, &a->values[i].ball);
    else
        arb_indeterminate(res);
}

const char *desinc_answer_lower(const desinc_answer *a, slong i) {
    return has_value(a, i) ? a->values[i].lower : NULL;
}

const char *desinc_answer_upper(const desinc_answer *a, slong i) {
    return has_value(a, i) ? a->values[i].upper : NULL;
}

const char *desinc_answer_place(const desinc_answer *a, slong i) {
    return has_value(a, i) ? a->values[i].place : NULL;
}

const char *desinc_answer_place_of(const desinc_answer *a, slong i, slong variable) {
    if (!has_value(a, i) || !desinc_answer_variable(a, variable))
        return NULL;
    return a->variable[1] ? a->values[i].coordinates[variable] : a->values[i].place;
}

const char *desinc_answer_skipped(const desinc_answer *a, slong i, const char **why) {
    int there = i >= 0 && i < a->skip_count;
    if (why)
        *why = there ? a->skips[i].why : NULL;
    return there ? a->skips[i].point : NULL;
}

const char *desinc_answer_period(const desinc_answer *a) {
    return a->skip_count > 0 ? a->period : NULL;
}

int desinc_answer_is_filled(const desinc_answer *a) {
    return a->filled;
}

slong desinc_answer_evaluations(const desinc_answer *a) {
    return a->evaluations;
}

const char *desinc_answer_end(const desinc_answer *a, desinc_side side) {
    return a->end_text[side != DESINC_LEFT];
}

int desinc_answer_is_closed(const desinc_answer *a, desinc_side side) {
    return a->closed[side != DESINC_LEFT];
}

const char *desinc_answer_variable(const desinc_answer *a, slong i) {
    return i >= 0 && i < DS_MAX_VARIABLES ? a->variable[i] : NULL;
}
