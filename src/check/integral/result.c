#include "check/integral/result.h"

#include <math.h>

#include "check/answer/words.h"
#include "check/integral/check.h"
#include "core/base/text.h"
#include "core/text/number.h"
#include "core/text/parse.h"

static void proof_free(void *proof) {
    ds_integral_proof *p = proof;
    ds_part_clear(&p->root);
    mag_clear(&p->tolerance);
    flint_free(p);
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
    return finite;
}

void ds_integral_allowance(mag_t res, const desinc_answer *a, const acb_t value) {
    mag_one(res);
    if (a->options->modes & DS_RELATIVE)
        acb_get_mag_lower(res, value);
    mag_mul_lower(res, res, a->tolerance);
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
