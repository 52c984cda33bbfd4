/* Takes the lowest value seen, and tries to prove that none is much lower. A failure leads to a
   lower one. */
#include "search/claims/extreme.h"

#include "core/base/box.h"
#include "core/base/text.h"
#include "core/eval/constant.h"
#include "search/claims/lowest.h"
#include "search/signs/numbers.h"
#include "search/signs/stretches.h"

enum { ROUNDS = 200 };

/* A short number about half the tolerance below the lowest value. */
static ds_expr just_below(const ds_lowest *low) {
    mag_t gap;
    arb_t x;
    mag_init(gap);
    arb_init(x);
    ds_answer_radius(gap, low->a, low->value);
    arb_get_mid_arb(x, low->value);
    mag_mul_2exp_si(arb_radref(x), gap, -1);
    slong bits = FLINT_MIN(FLINT_MAX(arb_rel_accuracy_bits(x), 0), DS_MAX_CELL_PREC / 2) + 6;
    arb_get_lbound_arf(arb_midref(x), x, bits);
    ds_expr res = ds_dyadic(low->a->pool, arb_midref(x));
    mag_clear(gap);
    arb_clear(x);
    return res;
}

static void follow(ds_lowest *low, const ds_sign_request *request, const ds_sign_plan *plan,
                   int done) {
    const ds_lead *lead = &request->lead;
    arb_t t;
    arb_init(t);
    for (slong i = 0; i < plan->count; i++)
        if (plan->stretches[i].right && (i + 1 < plan->count || !done))
            ds_lowest_around(low, plan->stretches[i].right);
    if (lead->in_zone && lead->end.point)
        ds_lowest_around(low, lead->end.point);
    if (lead->found && ds_lead_place(t, request->evaluators, lead))
        ds_lowest_from(low, arb_midref(t));
    else if (request->at_end)
        ds_lowest_toward(low, request->open_end);
    arb_clear(t);
}

static char *place_of(const ds_lowest *low) {
    ds_end end = low->candidate.end;
    if (!end.point)
        return ds_end_text(end);
    slong bits = ds_bits_below(low->a->tolerance) + 8;
    bits += FLINT_MIN(FLINT_MAX(ds_size_bits(arb_midref(&end.point->value)) - 4, 0), 4 * bits);
    arb_t x;
    arb_init(x);
    ds_constant_eval(x, end.point, bits + 64);
    char *text = ds_decimal_text(
        x, FLINT_MAX(bits, FLINT_MIN(arb_is_exact(x) ? arb_bits(x) : 0, 4 * bits)) * 3 / 10 + 1);
    arb_clear(x);
    return text;
}

static ds_extreme *proof_of(desinc_answer *a, int sign) {
    return (ds_extreme *)a->proof + (sign < 0);
}

/* Returns 1 if this bottom was proved, or the status is final. */
static int try_bottom(desinc_status *status, ds_lowest *low, const desinc_function *f, int sign,
                      ds_expr bottom) {
    desinc_answer *a = low->a;
    ds_sign_plan plan = {0};
    ds_sign_request request = {.evaluators = &a->evaluators,
                               .subject = ds_extreme_subject(a, f, sign, bottom),
                               .sought = DS_SEEK_NONNEGATIVE,
                               .depth = 2 * ds_bits_below(a->tolerance)};
    request.has_margin = low->found && bottom != low->exact && !ds_equals_si(bottom, 0);
    if (bottom == low->exact && !low->candidate.approached)
        request.touch = low->candidate.end.point;
    slong moves = low->moves;
    int done = ds_seek_signs(&plan, &request);
    follow(low, &request, &plan, done);
    if (done && low->moves == moves) {
        ds_progress_stage("proof");
        ds_answer_allow(a, ds_extreme_effort(a));
        *status = ds_check_extreme(a, f, sign, low->candidate, bottom, &plan);
        if (*status == DESINC_OK) {
            *proof_of(a, sign) = (ds_extreme){low->candidate, bottom, plan};
            plan = (ds_sign_plan){0};
        }
    } else if (low->moves == moves) {
        *status =
            ds_fail(DESINC_UNDECIDED, "comparing f with a bound of its %s: %s",
                    sign > 0 ? "infimum" : "supremum",
                    request.doubt ? request.doubt
                                  : "f seems to go further than any value that could be confirmed");
    }
    ds_sign_plan_clear(&plan);
    ds_sign_request_clear(&request);
    return low->moves == moves;
}

/* A simple value may be the infimum exactly, which is worth a short try. */
static int try_exact(desinc_status *status, ds_lowest *low, const desinc_function *f, int sign) {
    desinc_answer *a = low->a;
    int needed = a->options->modes & DS_RELATIVE && arb_is_zero(low->value);
    if (!needed && !(low->exact && low->exact->op == DS_RATIONAL &&
                     fmpq_height_bits(&low->exact->rational) < 20))
        return 0;
    double steps = a->budget.steps, share = steps / (f->node->binders ? 3 : 64);
    a->budget.steps = needed ? steps : share;
    int final = try_bottom(status, low, f, sign, low->exact ? low->exact : ds_integer(a->pool, 0));
    if (*status != DESINC_OK && !needed && !ds_is_stopped())
        a->budget.steps = steps - share;
    return final && (needed || *status == DESINC_OK);
}

desinc_status ds_look_over(desinc_answer *a, const desinc_function *f) {
    ds_subject subject = ds_extreme_subject(a, f, 1, NULL);
    subject.x =
        ds_add(a->pool, ds_integer(a->pool, 1), ds_mul(a->pool, ds_integer(a->pool, 0), subject.x));
    ds_sign_request request = {.evaluators = &a->evaluators, .subject = subject};
    ds_sign_plan plan = {0};
    ds_answer_allow(a, 0.05);
    ds_seek_signs(&plan, &request);
    desinc_status status =
        request.not_real ? ds_fail(DESINC_UNDECIDED, "%s", request.doubt) : DESINC_OK;
    ds_sign_plan_clear(&plan);
    ds_sign_request_clear(&request);
    return status;
}

desinc_status ds_find_extreme(desinc_answer *a, const desinc_function *f, int sign) {
    ds_lowest low;
    ds_progress_stage("search");
    ds_answer_allow(a, ds_extreme_effort(a));
    ds_lowest_init(&low, a, ds_extreme_subject(a, f, sign, NULL));
    desinc_status status =
        ds_fail(DESINC_UNDECIDED, "the limit on effort was reached before the %s was found",
                sign > 0 ? "infimum" : "supremum");
    for (int round = 0, final = 0; !final && round < ROUNDS; round++) {
        slong moves = low.moves;
        if (!low.found) {
            /* Any bottom will do to learn why. */
            final = try_bottom(&status, &low, f, sign, ds_integer(a->pool, 1));
        } else if (!arb_is_finite(low.value)) {
            status = ds_check_extreme(a, f, sign, low.candidate, NULL, NULL);
            proof_of(a, sign)->candidate = low.candidate;
            final = 1;
        } else {
            final = try_exact(&status, &low, f, sign) ||
                    (low.moves == moves && try_bottom(&status, &low, f, sign, just_below(&low)));
        }
    }
    if (status == DESINC_OK) {
        flint_free(a->values[a->count - 1].place);
        a->values[a->count - 1].place = place_of(&low);
    } else if (!(a->options->modes & DS_RELATIVE) &&
               arf_cmpabs_2exp_si(arb_midref(low.value), 100) > 0) {
        ds_set_message("%s; so large a value may need a relative tolerance", desinc_message());
    }
    ds_lowest_clear(&low);
    return status;
}
