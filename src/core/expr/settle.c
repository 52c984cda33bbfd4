/* Recursion: over a short product. */
#include "core/expr/settle.h"

#include "core/base/meter.h"
#include "core/eval/binder.h"
#include "core/eval/constant.h"
#include "core/eval/operations.h"
#include "core/expr/identity.h"
#include "core/expr/pool.h"

/* A formula is tried as a rational if its denominator divides this. */
enum { COMMON_DENOMINATOR = 5040 };

enum { MAX_PLAIN_SIZE = 16, NO_POWER = 99 };

static void value_from_kids(arb_t value, ds_expr x) {
    if (x->op == DS_RATIONAL) {
        arb_set_fmpq(value, &x->rational, DS_CONSTANT_PREC);
        return;
    }
    if (x->op == DS_ZERO) {
        /* More bits than others get, since a zero is so costly to find again. */
        ds_zero_eval(value, x, 3L * DS_CONSTANT_PREC);
        return;
    }
    acb_ptr z = _acb_vec_init(DS_KIDS + 1);
    acb_srcptr kids[DS_KIDS] = {NULL};
    for (int i = 0; i < DS_KIDS && x->kid[i]; i++) {
        acb_set_arb(z + i, &x->kid[i]->value);
        kids[i] = z + i;
    }
    ds_operate(z + DS_KIDS, x, kids, 0, x->body ? ds_first_binder_prec(x) : DS_CONSTANT_PREC);
    arb_swap(value, acb_realref(z + DS_KIDS));
    _acb_vec_clear(z, DS_KIDS + 1);
}

/* The one fraction worth trying that the ball holds. */
static int holds_candidate(fmpq_t res, const arb_t value) {
    if (!arb_is_finite(value))
        return 0;
    fmpq_zero(res);
    if (arb_contains_zero(value))
        return 1;
    if (arf_cmpabs_2exp_si(arb_midref(value), 64) > 0)
        return 0;
    arb_t scaled;
    arb_init(scaled);
    arb_mul_ui(scaled, value, COMMON_DENOMINATOR, ARF_PREC_EXACT);
    int holds = arb_contains_int(scaled);
    if (holds) {
        arf_get_fmpz(fmpq_numref(res), arb_midref(scaled), ARF_RND_NEAR);
        fmpz_set_ui(fmpq_denref(res), COMMON_DENOMINATOR);
        fmpq_canonicalise(res);
    }
    arb_clear(scaled);
    return holds;
}

static int narrow_ball_holds(ds_expr x, const fmpq_t q) {
    arb_t narrow;
    arb_init(narrow);
    ds_constant_run(narrow, x, 3L * DS_CONSTANT_PREC);
    int holds = arb_is_finite(narrow) && arb_contains_fmpq(narrow, q);
    arb_clear(narrow);
    return holds;
}

/* The n for which the defined constant x is written as res pi^n; or NO_POWER. */
static int power_of_pi(fmpq_t res, ds_expr x) {
    if (x->op == DS_RATIONAL || (x->op == DS_NAMED && x->n == DS_PI)) {
        fmpq_set(res, x->op == DS_RATIONAL ? &x->rational : &(fmpq){1, 1});
        return x->op != DS_RATIONAL;
    }
    if ((x->op != DS_MUL && x->op != DS_DIV) || x->size > MAX_PLAIN_SIZE)
        return NO_POWER;
    fmpq_t other;
    fmpq_init(other);
    int m = power_of_pi(res, x->kid[0]), n = power_of_pi(other, x->kid[1]);
    int known = m != NO_POWER && n != NO_POWER && !fmpq_is_zero(other);
    if (known)
        (x->op == DS_MUL ? fmpq_mul : fmpq_div)(res, res, other);
    fmpq_clear(other);
    return known ? m + (x->op == DS_MUL ? n : -n) : NO_POWER;
}

/* Periods and frequencies give many such quotients, which need no normal form. */
static int is_plainly(ds_expr x, const fmpq_t q) {
    fmpq_t factor;
    fmpq_init(factor);
    int equal = power_of_pi(factor, x) == 0 && fmpq_equal(factor, q);
    fmpq_clear(factor);
    return equal;
}

/* A ball that cancellation has widened says little, and Calcium is asked only what a much narrower
   one cannot tell either. */
static int is_rational(fmpq_t exact, const arb_t value, ds_expr x, slong *questions) {
    int is_wide = !x->costly && mag_cmp_2exp_si(arb_radref(value), -DS_CONSTANT_PREC / 4) > 0;
    if (!holds_candidate(exact, value) || (is_wide && !narrow_ball_holds(x, exact)))
        return 0;
    if (arb_is_exact(value) || is_plainly(x, exact) || ds_is_identically(x, exact, 0))
        return 1;
    if (x->binders || ds_is_past(1, (double)*questions))
        return 0;
    --*questions;
    return narrow_ball_holds(x, exact) && ds_is_identically(x, exact, 1);
}

/* Refining is pointless if a kid is undefined, or has failed to be refined already. */
static int kids_are_accurate(ds_expr x) {
    for (int i = 0; i < FLINT_MIN(ds_value_kids(x), 2); i++)
        if (x->kid[i] && x->kid[i]->op != DS_LIST &&
            arb_rel_accuracy_bits(&x->kid[i]->value) < DS_CONSTANT_PREC / 2)
            return 0;
    return 1;
}

int ds_constant_settle(arb_t value, fmpq_t exact, ds_expr x, slong *questions) {
    value_from_kids(value, x);
    if (x->op == DS_RATIONAL || x->op == DS_LIST || !ds_pay(4, DS_CONSTANT_PREC))
        return 0;
    if (is_rational(exact, value, x, questions))
        return 1;
    for (slong prec = 512; prec <= ds_constant_patience(x) && !x->binders && kids_are_accurate(x) &&
                           arb_rel_accuracy_bits(value) < DS_CONSTANT_PREC / 2;
         prec *= 4) {
        ds_constant_run(value, x, prec);
        arb_set_round(value, value, DS_CONSTANT_PREC);
    }
    return 0;
}

ds_pool *ds_pool_new(void) {
    return ds_pool_settled_by(ds_constant_settle);
}
