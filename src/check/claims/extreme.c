#include "check/claims/extreme.h"

#include "check/answer/words.h"
#include "core/base/text.h"
#include "core/eval/constant.h"
#include "core/expr/print.h"

enum { MAX_VALUE_PREC = 1 << 17 };

static void range_free(void *proof) {
    ds_extreme *both = proof;
    for (int i = 0; i < 2; i++)
        ds_sign_plan_clear(&both[i].plan);
    flint_free(both);
}

desinc_status ds_range_begin(desinc_answer *a, const desinc_function *f) {
    desinc_status status = ds_function_check_real(f);
    if (status != DESINC_OK)
        return status;
    a->proof = flint_calloc(2, sizeof(ds_extreme));
    a->free_proof = range_free;
    ds_replace(&a->text, f->text);
    status = ds_answer_take_text(a, f->typed);
    return status == DESINC_OK ? ds_options_check(a->options, DS_RELATIVE, "a range") : status;
}

double ds_extreme_effort(const desinc_answer *a) {
    return ds_step_weight(2 * ds_bits_below(a->tolerance));
}

ds_subject ds_extreme_subject(desinc_answer *a, const desinc_function *f, int sign,
                              ds_expr bottom) {
    ds_expr x[] = {ds_import(a->pool, f->node), ds_import(a->pool, f->as_typed)};
    for (int i = 0; i < 2; i++) {
        x[i] = sign > 0 ? x[i] : ds_neg(a->pool, x[i]);
        x[i] = bottom ? ds_sub(a->pool, x[i], bottom) : x[i];
    }
    return ds_subject_of(a, x[0], x[1], (ds_sources){{f, NULL}});
}

/* The evaluator at a constant, or without an evaluator the constant itself, well within the
 * tolerance. */
static int enclose(arb_t res, desinc_answer *a, ds_evaluator *evaluator, ds_expr x,
                   ds_check check) {
    mag_t allowed;
    mag_init(allowed);
    int done = 0;
    for (slong prec = ds_bits_below(a->tolerance) + 40,
               most = FLINT_MIN(MAX_VALUE_PREC, 4 * prec + (x->costly ? 4096 : 65536));
         !done && prec <= most && ds_spend(&a->budget, FLINT_MIN(x->size, 1000), prec); prec *= 2) {
        ds_constant_run(res, x, prec);
        if (evaluator && !ds_eval_real(res, &a->evaluators, evaluator, res, check, prec))
            most = FLINT_MIN(most, 2048);
        ds_answer_radius(allowed, a, res);
        mag_mul_2exp_si(allowed, allowed, -6);
        done = arb_is_finite(res) && mag_cmp(arb_radref(res), allowed) <= 0;
    }
    mag_clear(allowed);
    return arb_is_finite(res);
}

static int is_assumed(const ds_subject *subject, ds_candidate candidate) {
    return candidate.approached && subject->assumed[candidate.end.side] &&
           candidate.end.point == subject->end[candidate.end.side];
}

int ds_candidate_value(arb_t res, ds_expr *exact, desinc_answer *a, const ds_subject *subject,
                       ds_candidate candidate) {
    ds_expr point = candidate.end.point,
            x = is_assumed(subject, candidate) ? subject->assumed[candidate.end.side] : subject->x;
    *exact = NULL;
    int at_end =
        candidate.approached ? point == a->end[candidate.end.side] : ds_is_closed_end(a, point);
    if (!at_end && !(point && ds_is_inside(a, point)))
        return 0;
    if (subject->opaque && x == subject->x)
        return point && enclose(res, a, ds_evaluator_of(&a->evaluators, x), point,
                                candidate.approached ? DS_GUARDED : DS_DEFINED);
    if (!candidate.approached) {
        *exact = ds_cut_value(a, subject->as_typed, point).value;
    } else {
        ds_limit limit = ds_limit_at(a->pool, x, candidate.end);
        *exact = limit.value;
        if (limit.infinite < 0 || (!limit.value && !limit.infinite &&
                                   ds_swing_at(a->pool, x, candidate.end).unbounded[0])) {
            arb_neg_inf(res);
            return 1;
        }
    }
    return *exact && enclose(res, a, NULL, *exact, DS_VALUE);
}

static desinc_status check_bottom(desinc_answer *a, const desinc_function *f, int sign,
                                  ds_expr bottom, const ds_sign_plan *plan) {
    ds_subject subject = ds_extreme_subject(a, f, sign, bottom);
    ds_findings found;
    desinc_status status = ds_check_subject(&found, a, &subject, (ds_sources){{f, NULL}}, plan);
    int holds = found.count == 0 && !(found.signs & DS_NEGATIVE);
    ds_findings_clear(&found);
    ds_expr cut = NULL;
    for (slong i = 0; status == DESINC_OK && holds && (cut = ds_special_point(a, plan, i)); i++) {
        if (ds_filled_sign(a, &subject, cut) == DS_POSITIVE)
            continue;
        ds_point_value at = ds_cut_value(a, subject.as_typed, cut);
        if (at.value) {
            holds = !(ds_constant_signs(&a->evaluators, at.value) & DS_NEGATIVE);
        } else if (at.may_jump) {
            status = ds_doubt_at(cut, "cannot find the value of f, nor show that it has none,", "");
        } else {
            const char *kind = ds_break_kind(a->pool, subject.x, cut);
            ds_answer_skip(a, cut,
                           kind ? kind
                                : (at.exists == DS_UNKNOWN_VALUE ? "value not found" : "no value"));
        }
    }
    return status != DESINC_OK || holds
               ? status
               : ds_fail(DESINC_UNDECIDED, "the cells do not show the bound that was found");
}

static char *place_of(ds_end end) {
    return end.point ? arb_get_str(&end.point->value, 20, ARB_STR_NO_RADIUS)
                     : ds_copy(end.side ? "inf" : "-inf");
}

int ds_enclose_within_tolerance(arb_t res, desinc_answer *a, ds_expr x) {
    return enclose(res, a, NULL, x, DS_VALUE);
}

desinc_status ds_add_extreme(desinc_answer *a, arb_t value, ds_expr bottom, int sign) {
    arb_t low;
    mag_t allowed, slack;
    arb_init(low);
    mag_init(allowed);
    mag_init(slack);
    int is_narrow = 1;
    if (arb_is_finite(value)) {
        is_narrow = enclose(low, a, NULL, bottom, DS_VALUE);
        arb_union(value, value, low, 2L * MAX_VALUE_PREC);
        ds_answer_radius(allowed, a, value);
        mag_mul_2exp_si(slack, allowed, -6);
        mag_sub_lower(allowed, allowed, slack);
        is_narrow = is_narrow && mag_cmp(arb_radref(value), allowed) <= 0;
    }
    if (sign < 0)
        arb_neg(value, value);
    if (is_narrow)
        ds_answer_add(a, value, slack);
    arb_clear(low);
    mag_clear(allowed);
    mag_clear(slack);
    return is_narrow ? DESINC_OK
                     : ds_fail(DESINC_UNDECIDED,
                               "the %s cannot be had to the tolerance; a huge one needs a relative "
                               "tolerance, and one that may be 0 an absolute one",
                               sign > 0 ? "infimum" : "supremum");
}

desinc_status ds_check_extreme(desinc_answer *a, const desinc_function *f, int sign,
                               ds_candidate candidate, ds_expr bottom, const ds_sign_plan *plan) {
    ds_subject subject = ds_extreme_subject(a, f, sign, NULL);
    ds_expr exact = NULL;
    arb_t value;
    arb_init(value);
    desinc_status status = ds_candidate_value(value, &exact, a, &subject, candidate)
                               ? DESINC_OK
                               : ds_fail(DESINC_UNDECIDED, "f has no value that can be enclosed");
    if (status == DESINC_OK && arb_is_finite(value))
        status = bottom ? check_bottom(a, f, sign, bottom, plan)
                        : ds_fail(DESINC_UNDECIDED, "f is not seen to be unbounded there");
    if (status == DESINC_OK && (status = ds_add_extreme(a, value, bottom, sign)) == DESINC_OK)
        a->values[a->count - 1].place = place_of(candidate.end);
    if (is_assumed(&subject, candidate))
        ds_answer_assume(a, f, candidate.end.side, 'f');
    arb_clear(value);
    return status;
}

void ds_append_extremes(char **text, const desinc_answer *a) {
    for (int i = 0; i < 2; i++) {
        const ds_value *v = a->values + i;
        const char *name = i ? "sup f" : "inf f", *stop = i || !v[1].lower ? ".\n" : ",";
        if (!v->lower)
            continue;
        if (arb_is_finite(&v->ball) && !arb_is_zero(&v->ball))
            ds_append(text, "\n    %s <= %s <= %s%s", v->lower, name, v->upper, stop);
        else
            ds_append(text, "\n    %s = %s%s", name, v->lower, stop);
    }
}

void ds_state_range(desinc_answer *a, const desinc_function *f) {
    char *text = ds_definition_words(a, f, 'f', a->filled), *interval = ds_interval_words(a);
    ds_append_assumptions(&text, a);
    /* Only a finite bound comes with a proof that f is defined throughout. */
    int covered = arb_is_finite(&a->values[0].ball) || arb_is_finite(&a->values[1].ball);
    ds_append(&text, "Then %s %s,", covered ? "on" : "where f is defined in", interval);
    ds_append_extremes(&text, a);
    a->statement = text;
    flint_free(interval);
}
