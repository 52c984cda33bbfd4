/* Recursion: a formula is reduced from its leaves up. */
#include "check/sums/terms.h"

#include "check/sums/inner.h"
#include "check/sums/plan.h"
#include "core/asymptotics/value.h"
#include "core/base/status.h"
#include "core/eval/constant.h"
#include "core/eval/doubt.h"
#include "core/expr/binder.h"
#include "core/expr/period.h"
#include "core/expr/rewrite.h"
#include "core/expr/whole.h"
#include "core/functions/elementary.h"

enum { MAX_SIZE = 10000, SURE_BITS = 16, FAR = 1000 };

/* x with y(0) for each of its terms y that moves by whole periods as t does by whole numbers. */
static ds_expr modulo(ds_pool *pool, ds_expr x, ds_expr period) {
    if (ds_moves_by_periods(pool, x, period))
        return ds_substitute(pool, x, ds_integer(pool, 0));
    if (x->op != DS_ADD && x->op != DS_SUB)
        return x;
    ds_expr kids[DS_KIDS] = {modulo(pool, x->kid[0], period), modulo(pool, x->kid[1], period)};
    return ds_rebuild(pool, x, kids);
}

/* x^y = (-x)^y cos(pi y) for a whole y. This is chosen if x seems to be negative far out. */
static ds_expr whole_power(ds_pool *pool, ds_expr x, ds_expr y) {
    ds_expr far = ds_substitute(pool, x, ds_integer(pool, FAR));
    return ds_is_defined(far) && arb_is_negative(&far->value)
               ? ds_formula(pool, "(-x)^y*cos(pi*y)", (ds_binding[]){{"x", x}, {"y", y}, {0}})
               : ds_pow(pool, x, y);
}

/* x for a whole t. With `as_sign`, cos(pi y) for a whole y is written so as to be exact. */
static ds_expr reduced(ds_pool *pool, ds_expr x, int as_sign) {
    if (x->constant || ds_is_leaf(x) ||
        !(ds_is_ordinary(x) || ds_is_switch(x) || x->op == DS_POWER) ||
        ds_is_past(x->size, MAX_SIZE))
        return x;
    ds_expr kids[DS_KIDS], pi = ds_pi(pool);
    for (int i = 0; i < DS_KIDS; i++)
        kids[i] = ds_is_argument(x, i) ? reduced(pool, x->kid[i], as_sign) : x->kid[i];
    ds_expr y = kids[0];
    if (x->op == DS_POWER && x->n)
        return whole_power(pool, ds_runnable(pool, y), ds_runnable(pool, kids[1]));
    if (as_sign && x->func == &ds_elementary[DS_COS] && y->op == DS_MUL && y->kid[0] == pi &&
        ds_is_whole(y->kid[1], 1))
        return ds_formula(pool, "1+4*floor(x/2)-2*x", (ds_binding[]){{"x", y->kid[1]}, {0}});
    if (!as_sign && x->op == DS_CALL && x->func && x->func->period)
        kids[0] = modulo(pool, y, ds_mul(pool, ds_integer(pool, x->func->period), pi));
    /* floor(y) = y - frac(y) */
    if (!as_sign && x->op == DS_FLOOR && (kids[0] = modulo(pool, y, ds_integer(pool, 1))) != y &&
        x->n == 0)
        return ds_sub(pool, y, ds_floor(pool, kids[0], 1));
    return ds_rebuild(pool, x, kids);
}

static ds_expr term_for(ds_pool *pool, ds_expr sum, ds_expr n, int as_sign) {
    ds_expr x = ds_binder_open_at(pool, sum, sum->kid, n, 1).f;
    x = x->typed ? ds_runnable(pool, reduced(pool, x, as_sign)) : x;
    return reduced(pool, ds_without_binders(pool, x, !as_sign), as_sign);
}

static ds_expr term_at(ds_pool *pool, ds_expr sum, slong q, slong r, int down) {
    ds_expr n = ds_add(pool, ds_mul(pool, ds_integer(pool, q), ds_var(pool)), ds_integer(pool, r));
    return term_for(pool, sum, down ? ds_neg(pool, n) : n, 0);
}

ds_expr ds_summand(ds_pool *pool, ds_expr sum, slong q, slong r, int down) {
    return ds_sub(pool, term_at(pool, sum, q, r, down), ds_integer(pool, sum->n == DS_PRODUCT));
}

ds_expr ds_grouped(ds_pool *pool, ds_expr sum, slong q, int down) {
    ds_expr res = term_at(pool, sum, q, 0, down);
    for (slong r = 1; r < q; r++)
        res = (sum->n == DS_PRODUCT ? ds_mul : ds_add)(pool, res, term_at(pool, sum, q, r, down));
    return sum->n == DS_PRODUCT ? ds_log(pool, res) : res;
}

static desinc_status lacks_term(ds_pool *pool, ds_expr sum, ds_expr at) {
    ds_expr x = ds_binder_open(pool, sum, ds_var(pool)).f;
    ds_point_value value = ds_value_at(pool, x, at, DS_FROM_BOTH_SIDES);
    ds_evaluator *run = ds_evaluator_new(ds_program_new(x, NULL, 0, DS_FOR_BOXES));
    arb_t ball;
    arb_init(ball);
    ds_machine_real(ball, &run->machine, &at->value, DS_VALUE, DS_CONSTANT_PREC);
    const char *why = value.exists == DS_NO_VALUE ? "is undefined" : NULL;
    if (value.filled)
        why = "is undefined as written, and a limit does not stand in for it";
    else if (!why && !x->switches && ds_machine_not_real(&run->machine))
        why = "is not real";
    char *n = fmpz_get_str(NULL, 10, &at->rational.num);
    ds_set_message("the %s at %.200s %s", sum->n == DS_PRODUCT ? "factor" : "term", n,
                   why ? why : "cannot be enclosed");
    flint_free(n);
    arb_clear(ball);
    ds_evaluator_free(run);
    return ds_unless_stopped(why ? DESINC_INVALID : DESINC_UNDECIDED);
}

desinc_status ds_exact_term(arb_t res, ds_pool *pool, ds_expr sum, const fmpz_t n, slong prec) {
    ds_expr at = ds_rational(pool, &(fmpq){*n, 1}), x = ds_binder_open(pool, sum, at).f;
    if (!ds_is_defined(x))
        return lacks_term(pool, sum, at);
    ds_constant_eval(res, x, prec);
    return DESINC_OK;
}

desinc_status ds_one_by_one(arb_t res, ds_work *w, ds_expr sum, ds_expr start, ds_expr stop,
                            slong prec) {
    ds_pool *pool = w->a->pool;
    if (!start || !stop || fmpq_cmp_si(&ds_sub(pool, stop, start)->rational, DS_MAX_SUMMANDS) > 0)
        return ds_fail(DESINC_UNDECIDED, "the limit on terms that are added one by one is %d",
                       DS_MAX_SUMMANDS);
    ds_expr x = term_for(pool, sum, ds_var(pool), 1);
    ds_machine *m = &ds_evaluator_of(&w->a->evaluators, x)->machine;
    desinc_status status = DESINC_OK;
    fmpz_t n;
    arb_t term;
    fmpz_init_set(n, &start->rational.num);
    arb_init(term);
    arb_set_ui(res, sum->n == DS_PRODUCT);
    for (; status == DESINC_OK && fmpz_cmp(n, &stop->rational.num) < 0; fmpz_add_ui(n, n, 1)) {
        arb_set_fmpz(term, n);
        /* A switch that sits on its break leaves a wide ball. */
        if (!ds_machine_real(term, m, term, DS_VALUE, prec) ||
            (x->switches && arb_rel_one_accuracy_bits(term) < SURE_BITS))
            status = ds_unless_stopped(ds_exact_term(term, pool, sum, n, prec));
        (sum->n == DS_PRODUCT ? arb_mul : arb_add)(res, res, term, prec);
    }
    fmpz_clear(n);
    arb_clear(term);
    return status;
}
