#include "check/integral/result.h"

#include <assert.h>
#include <math.h>

#include "check/answer/words.h"
#include "check/integral/check.h"
#include "core/base/text.h"
#include "core/text/number.h"
#include "core/text/parse.h"

void ds_integral_proof_clear(ds_integral_proof *proof) {
    ds_part_clear(&proof->root);
    mag_clear(&proof->tolerance);
    acb_clear(&proof->value);
}

static void proof_free(void *proof) {
    ds_integral_proof_clear(proof);
    flint_free(proof);
}

desinc_status ds_integral_begin(desinc_answer *a, const desinc_function *f) {
    if (!f || ds_infinite_limit(f->as_typed))
        return ds_fail(DESINC_INVALID, "an integral needs a function");
    desinc_status status = ds_answer_take_text(a, f->typed);
    if (status != DESINC_OK)
        return status;
    char *const *end = a->options->span.end;
    int order = a->options->modes & DS_BACKWARD ? ds_number_compare(end[0], end[1]) : -1;
    if (order == DS_UNDECIDED_ORDER)
        return ds_fail(DESINC_UNDECIDED, "cannot tell which end of the interval is the larger");
    ds_integral_proof *proof = a->proof = flint_calloc(1, sizeof *proof);
    a->free_proof = proof_free;
    proof->sign = -order;
    acb_indeterminate(&proof->value);
    ds_expr left = a->end[0];
    if (order > 0) {
        a->end[0] = a->end[1];
        a->end[1] = left;
    }
    return ds_options_check(a->options, DS_RELATIVE | DS_PRINCIPAL | DS_BACKWARD | DS_WITH_MAP,
                            "an integral");
}

/* More digits need more points for the same difficulty, and each costs more. */
double ds_integral_effort(slong bits) {
    double words = (double)bits / 400;
    return (1 + words) * sqrt(1 + words * sqrt(words));
}

ds_task ds_whole_task(const ds_work *w) {
    return (ds_task){ds_import(w->a->pool, w->f->node), {w->a->end[0], w->a->end[1]}, 1};
}

int ds_integral_value(acb_t res, ds_work *w, ds_integral_proof *proof) {
    ds_task task = ds_whole_task(w);
    mag_set(w->tolerance, &proof->tolerance);
    w->leaves = w->extra = 0;
    ds_answer_forget_assumptions(w->a);
    acb_zero(res);
    int finite = proof->sign == 0 || ds_check_part(res, w, &task, &proof->root);
    if (proof->sign < 0)
        acb_neg(res, res);
    acb_set(&proof->value, res);
    return finite;
}

void ds_integral_allowance(mag_t res, const desinc_answer *a, const acb_t value) {
    mag_one(res);
    if (a->options->modes & DS_RELATIVE)
        acb_get_mag_lower(res, value);
    mag_mul_lower(res, res, a->tolerance);
}

/* The bounds are widened by a quarter where there is room, so that a checker built on another
   version of Arb confirms them too. */
void ds_add_integral_values(desinc_answer *a, int complex) {
    assert(acb_is_finite(&((const ds_integral_proof *)a->proof)->value));
    acb_t value;
    acb_init(value);
    acb_set(value, &((const ds_integral_proof *)a->proof)->value);
    mag_t allowed, slack, wider;
    mag_init(allowed);
    mag_init(slack);
    mag_init(wider);
    ds_integral_allowance(allowed, a, value);
    mag_mul_2exp_si(slack, allowed, -5);
    mag_mul_ui_lower(allowed, slack, 29);
    for (int i = 0; i <= complex; i++) {
        arb_ptr part = i ? acb_imagref(value) : acb_realref(value);
        mag_mul_ui(wider, arb_radref(part), 5);
        mag_mul_2exp_si(wider, wider, -2);
        mag_add(wider, wider, slack);
        if (!arb_is_zero(part))
            mag_min(arb_radref(part), wider,
                    mag_cmp(arb_radref(part), allowed) < 0 ? allowed : wider);
        ds_answer_add(a, part, slack);
    }
    mag_clear(allowed);
    mag_clear(slack);
    mag_clear(wider);
    acb_clear(value);
}

void ds_state_integral(desinc_answer *a, const desinc_function *f) {
    ds_answer_name_ends(a);
    char *text = ds_definition_words(a, f, 'f', 0);
    ds_append_assumptions(&text, a);
    ds_append(&text, "Then the %s of f from %s to %s exists, and",
              a->options->modes & DS_PRINCIPAL ? "principal value I of the integral" : "integral I",
              a->end_text[0], a->end_text[1]);
    for (slong i = 0; i < a->count; i++)
        ds_append(&text, "\n    %s <= %sI <= %s%s", a->values[i].lower,
                  a->count == 1 ? "" : (i ? "Im " : "Re "), a->values[i].upper,
                  i + 1 < a->count ? "," : ".\n");
    a->statement = text;
}
