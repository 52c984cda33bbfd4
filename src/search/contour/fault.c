#include "search/contour/fault.h"

#include "core/asymptotics/limit.h"
#include "core/base/text.h"
#include "core/eval/doubt.h"
#include "core/expr/derivative.h"
#include "core/expr/print.h"
#include "core/text/number.h"

enum { PREC = 256, LARGEST_EXAMINED = 400 };

/* Arithmetic keeps meromorphic functions so. */
static int is_meromorphic(ds_evaluators *evaluators, ds_expr x, ds_expr at) {
    if (ds_is_rational_op(x))
        return is_meromorphic(evaluators, x->kid[0], at) &&
               (!x->kid[1] || is_meromorphic(evaluators, x->kid[1], at));
    arb_t value;
    arb_init(value);
    int analytic = ds_eval_real(value, evaluators, ds_evaluator_of(evaluators, x), &at->value,
                                DS_ANALYTIC, PREC);
    arb_clear(value);
    return analytic;
}

typedef enum { UNKNOWN, UNBOUNDED, DIFFERENT, EQUAL } sides;

static sides compare_sides(ds_pool *pool, ds_expr x, ds_expr at) {
    ds_limit left = ds_limit_at(pool, x, (ds_end){at, 1});
    ds_limit right = left.infinite ? left : ds_limit_at(pool, x, (ds_end){at, 0});
    if (right.infinite)
        return UNBOUNDED;
    if (!left.value || !right.value)
        return UNKNOWN;
    ds_expr gap = ds_sub(pool, left.value, right.value);
    return ds_equals_si(gap, 0) ? EQUAL : (arb_is_nonzero(&gap->value) ? DIFFERENT : UNKNOWN);
}

/* What f is proved to do at the place, or NULL. */
static const char *proved_at(ds_evaluators *evaluators, ds_expr f, ds_expr at) {
    ds_pool *pool = evaluators->pool;
    sides values = f->size > LARGEST_EXAMINED ? UNKNOWN : compare_sides(pool, f, at);
    if (values == UNBOUNDED)
        return is_meromorphic(evaluators, f, at) ? "has a pole at" : "is unbounded near";
    if (values == DIFFERENT)
        return "jumps at";
    sides slopes =
        values == EQUAL ? compare_sides(pool, ds_derivative(pool, f, ds_var(pool)), at) : UNKNOWN;
    if (slopes == DIFFERENT)
        return "has a kink at";
    return slopes == UNBOUNDED ? "has an unbounded slope near" : NULL;
}

void ds_explain_fault(ds_evaluators *evaluators, ds_expr f, ds_expr exact, double near,
                      const arb_t bad) {
    char *place = exact && !exact->holds_zero
                      ? ds_print(exact, NULL)
                      : ds_format("%.10g", exact ? ds_number_approx(exact) : near);
    ds_evaluator *evaluator = ds_evaluator_of(evaluators, f);
    arb_t value;
    arb_init(value);
    int failed =
        !ds_eval_real(value, evaluators, evaluator, bad, DS_ANALYTIC, PREC + arb_bits(bad));
    int not_real = failed && !f->switches && ds_machine_not_real(&evaluator->machine);
    const char *doubt = failed ? ds_machine_doubt(&evaluator->machine) : "f is analytic";
    const char *proved = exact && !not_real ? proved_at(evaluators, f, exact) : NULL;
    if (not_real)
        ds_set_message("f is not real at points next to t = %.200s", place);
    else if (proved)
        ds_set_message("f %s t = %.200s", proved, place);
    else
        ds_set_message("cannot show that %s near t = %.200s", doubt, place);
    arb_clear(value);
    flint_free(place);
}

/* The span may be a piece of the user's interval, so its ends are not called ends. */
ds_obstacle ds_explain_end(ds_model *model, int side) {
    ds_obstacle kind = DS_BAD_END;
    int end = ds_frame_end(&model->frame, side);
    const char *why = NULL, *text = model->span->end[end];
    ds_pool *pool = model->pool;
    ds_end at = {ds_infinite_sign(text) ? NULL : ds_number(pool, text), end};
    ds_expr x = ds_function_at(pool, model->f, ds_var(pool));
    ds_trend trend = model->side[side].trend;
    if (!model->side[side].tail) {
        why = "a callback needs a bound of its tail (desinc_function_set_tail)";
    } else if (model->f->is_callback) {
        why = "the majorant of the tail is not seen to fall fast enough";
    } else if (model->purpose == DS_INTEGRATE && ds_diverges_at(pool, x, at)) {
        kind = DS_DIVERGENCE;
        why = "the integral diverges";
    } else if (model->purpose == DS_INTEGRATE) {
        why = "cannot show that the integral converges absolutely, or fast enough,";
    } else if (trend == DS_GROWS) {
        why =
            ds_limit_at(pool, x, at).infinite ? "f is unbounded" : "cannot show that f is bounded";
    } else if (trend == DS_WANDERS) {
        why = "cannot show that f has a limit";
    } else {
        why = "cannot show that f approaches its limit fast enough";
    }
    ds_set_message("%s as t tends to %.60s", why, text);
    return kind;
}
