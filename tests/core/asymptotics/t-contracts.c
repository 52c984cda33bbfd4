/* The contracts of drops, envelopes, waves and the value at a point. DESINC_TRIALS and DESINC_SEED
   give a longer or another run. */
#include "check/integral/waves.h"
#include "core/asymptotics/drop.h"
#include "core/asymptotics/envelope.h"
#include "core/asymptotics/value.h"
#include "core/base/meter.h"
#include "core/base/text.h"
#include "core/expr/print.h"
#include "core/functions/elementary.h"
#include "core/functions/enclose.h"
#include "support/contract.h"

enum { NEAR_BITS = 100, NEARER_BITS = 250, STEPS_PER_VALUE = 300000 };

static int one_drop(trial *p) {
    ds_drop drop = {random_part(p, p->x), ds_fraction(p->pool, random_below(&p->seed, 7) - 2, 2)};
    ds_expr kept = ds_drop_kept(p->pool, p->x, drop), error = ds_drop_error(p->pool, p->x, drop);
    char *part = ds_print(drop.part, NULL);
    ds_append(&p->log, "  with %g for %s\n", fmpq_get_d(&drop.value->rational), part);
    flint_free(part);
    int tested = 0;
    while (next_point(p))
        if (run_at(p, error)) {
            require(p, plain_at(p, p->x) != PLAIN_UNDEFINED, "an error where f is undefined");
            tested |= implies(p, ds_add(p->pool, kept, error), p->x, "kept + error");
        }
    return tested && kept != p->x;
}

static void what_is_kept_and_the_error_make_the_whole(void **state) {
    (void)state;
    try_contract(one_drop, &any_formula, 1500, 50);
}

static const grammar wavy = {
    (const char *const[]){"sin(t)", "cos(t)", "sin(t)", "cos(t)", "sin(2*t)", "cos(t^2)", "sin(-t)",
                          "cos(t+sin(t)-sin(t))", "sin(t+cos(t))", "cos(t+0*log(t-1))",
                          "besselj(1,t)", "1/t", "t", "2", "t-2", "log(t)", "sign(t-2)", NULL},
    (const char *const[]){"A+B",
                          "A+B",
                          "A-B",
                          "A*B",
                          "A*B+C",
                          "A+B-B",
                          "-A",
                          "A^2",
                          "A^3",
                          "abs(A)",
                          "A/t",
                          "A/(2+B)",
                          "A/(t+B)",
                          "B+0*A",
                          "A*sin(t)+B*cos(t)",
                          "A+cos(t+B)",
                          "A+sin(t)+cos(t)",
                          "min(A,B)",
                          "A*floor(t)",
                          "A*abs(t-1)",
                          NULL},
    4};

static int one_envelope(trial *p) {
    ds_expr envelope = ds_lower_envelope(p->pool, p->x);
    int lowered = 0;
    while (next_point(p))
        if (run_at(p, envelope)) {
            require(p, plain_at(p, p->x) != PLAIN_UNDEFINED, "an envelope where x is undefined");
            require(p, !arb_gt(acb_realref(p->got), acb_realref(p->want)), "the envelope is above");
            lowered |= arb_lt(acb_realref(p->got), acb_realref(p->want));
        }
    return lowered;
}

static void an_envelope_lies_below(void **state) {
    (void)state;
    try_contract(one_envelope, &wavy, 800, 45);
}

static int one_set_of_waves(trial *p) {
    ds_pool *pool = p->pool;
    ds_waves split;
    int found = ds_split_waves(&split, pool, p->x, random_below(&p->seed, 4)), tested = 0;
    ds_expr sum = found ? ds_add(pool, split.still, split.rest) : NULL;
    for (const ds_wave *w = split.waves; found && w < split.waves + split.count; w++) {
        ds_expr cosine = ds_call(pool, &ds_elementary[DS_COS], NULL, w->phase),
                sine = ds_call(pool, &ds_elementary[DS_SIN], NULL, w->phase);
        sum = ds_sub(pool, ds_add(pool, sum, ds_mul(pool, w->amplitude.re, cosine)),
                     ds_mul(pool, w->amplitude.im, sine));
    }
    while (found && next_point(p))
        tested |= run_at(p, split.guard) && implies(p, sum, p->x, "ds_split_waves");
    flint_free(split.waves);
    return tested;
}

static void waves_add_up_to_the_formula(void **state) {
    (void)state;
    try_contract(one_set_of_waves, &wavy, 400, 30);
}

/* Whether x stays away from `got` on this side of t. A slow approach, as of 1/log, does not count.
 */
static int stays_away(trial *p, ds_expr x, int side) {
    acb_ptr gaps = _acb_vec_init(2);
    plain_beside(gaps, x, p->t, side, NEAR_BITS);
    plain_beside(p->want, x, p->t, side, NEARER_BITS);
    acb_sub(gaps + 1, p->want, p->got, PLAIN_BITS);
    acb_sub(gaps, gaps, p->got, PLAIN_BITS);
    acb_div(gaps, gaps + 1, gaps, PLAIN_BITS);
    acb_mul_ui(gaps, gaps, 1025, PLAIN_BITS);
    int away = are_apart(p->want, p->got, 5) && acb_is_finite(gaps) &&
               arf_cmpabs_2exp_si(arb_midref(acb_realref(gaps)), 10) > 0 &&
               acb_rel_accuracy_bits(gaps) > 20;
    _acb_vec_clear(gaps, 2);
    return away;
}

/* Whether x is seen to settle on one moderate number from both sides of t. */
static int settles(trial *p, ds_expr x) {
    /* A pole whose residue is tiny would pass for a zero. */
    int same = plain_beside(p->want, x, p->t, 1, NEAR_BITS) == PLAIN_VALUE &&
               (acb_contains_zero(p->want) ||
                arf_cmpabs_2exp_si(arb_midref(acb_realref(p->want)), -2L * NEARER_BITS) > 0) &&
               arf_cmpabs_2exp_si(arb_midref(acb_realref(p->want)), 20) < 0;
    for (int side = -1; same && side <= 1; side += 2)
        same = plain_beside(p->got, x, p->t, side, NEARER_BITS) == PLAIN_VALUE &&
               acb_rel_one_accuracy_bits(p->got) > 90 && !are_apart(p->got, p->want, 80);
    return same;
}

/* For x = diff(g): sets `want` to g's difference quotient on one side. */
static int slope_beside(trial *p, ds_expr x, int side) {
    acb_t here;
    acb_init(here);
    int found = x->op == DS_DIFF && x->n == 1 &&
                plain_value(here, x->kid[0], p->t) == PLAIN_VALUE &&
                plain_beside(p->want, x->kid[0], p->t, side, NEARER_BITS) == PLAIN_VALUE;
    acb_sub(p->want, p->want, here, PLAIN_BITS);
    acb_mul_si(p->want, p->want, side, PLAIN_BITS);
    acb_mul_2exp_si(p->want, p->want, NEARER_BITS);
    acb_clear(here);
    return found && acb_rel_one_accuracy_bits(p->want) > 90;
}

static void check_value(trial *p, ds_point_value v) {
    if (!run_at(p, v.value))
        return;
    require(p, plain_at(p, p->typed) != PLAIN_UNDEFINED || v.filled, "a limit stood in, unsaid");
    compare(p, "the value at a point");
    /* Nearby values tell nothing more where x is analytic, and mislead where it is very steep. */
    if (plain_derivative(p->want, p->typed, 1, p->t) == PLAIN_VALUE ||
        arf_cmpabs_2exp_si(arb_midref(acb_realref(p->got)), 20) > 0)
        return;
    for (int side = -1; side <= 1; side += 2) {
        require(p, v.may_jump || !stays_away(p, p->typed, side), "it jumps, unsaid");
        if (slope_beside(p, p->typed, side))
            require(p, !are_apart(p->got, p->want, 4), "it is not the derivative");
    }
}

static void check_no_derivative(trial *p) {
    if (!slope_beside(p, p->typed, -1))
        return;
    acb_set(p->got, p->want);
    require(p,
            !slope_beside(p, p->typed, 1) || are_apart(p->got, p->want, 80) ||
                arf_cmpabs_2exp_si(arb_midref(acb_realref(p->want)), 4) > 0,
            "there is a derivative");
}

static long outcomes[DS_UNKNOWN_VALUE + 1], filled;

static int one_value(trial *p) {
    int tested = 0;
    while (next_point(p)) {
        ds_meter meter;
        ds_meter_open(&meter, STEPS_PER_VALUE, (ds_progress){NULL, NULL});
        ds_point_value v = ds_value_at(p->pool, p->typed, point_of(p), DS_FROM_BOTH_SIDES);
        ds_meter_close(&meter, DESINC_OK);
        outcomes[v.exists]++;
        filled += v.value && v.filled;
        require(p, (v.exists == DS_HAS_VALUE) == (v.value != NULL),
                "the value is missing or stray");
        if (v.value)
            check_value(p, v);
        if (v.exists == DS_NO_VALUE || v.exists == DS_NO_DERIVATIVE)
            require(p, plain_at(p, p->typed) != PLAIN_VALUE, "there is a value");
        if (v.exists == DS_NO_VALUE)
            require(p, !settles(p, p->typed), "there is a limit");
        if (v.exists == DS_NO_DERIVATIVE)
            check_no_derivative(p);
        tested |= v.exists != DS_UNKNOWN_VALUE;
    }
    return tested;
}

static void random_values_at_points_are_right(void **state) {
    (void)state;
    try_contract(one_value, &any_formula, 500, 80);
    print_message("%ld values, %ld of them filled in; %ld none, %ld no derivative, %ld unknown\n",
                  outcomes[DS_HAS_VALUE], filled, outcomes[DS_NO_VALUE], outcomes[DS_NO_DERIVATIVE],
                  outcomes[DS_UNKNOWN_VALUE]);
    for (int i = 0; i <= DS_UNKNOWN_VALUE; i++)
        assert_true(2000 * outcomes[i] > outcomes[DS_HAS_VALUE] && 2000 * filled > outcomes[i]);
}

/* Whether the text at 0 has this outcome, and if it has a value, that one. */
static int is_at_zero(const char *text, ds_sides sides, ds_existence exists, slong value) {
    trial p = {.pool = ds_pool_new()};
    ds_expr x = parsed(&p, ds_copy(text));
    assert_non_null(x);
    ds_point_value v = ds_value_at(p.pool, x, ds_integer(p.pool, 0), sides);
    int right = v.exists == exists && (!v.value || ds_equals_si(v.value, value));
    flint_free(p.log);
    ds_pool_free(p.pool);
    return right;
}

static void limits_stand_in_innermost_first(void **state) {
    (void)state;
    static const struct {
        const char *text;
        ds_existence exists;
        slong value;
    } cases[] = {{"floor(sin(t)/t)", DS_HAS_VALUE, 1},
                 {"sign(t)^2", DS_HAS_VALUE, 0},
                 {"sign(t)^2*t/t", DS_HAS_VALUE, 1},
                 {"abs(t)^(t^2+1)", DS_HAS_VALUE, 0},
                 {"abs(t)^(1-abs(sign(t)))", DS_HAS_VALUE, 0},
                 {"sign(diff(t*abs(t)))", DS_HAS_VALUE, 0},
                 {"bessely(-1/2,abs(t))+sign(t)^2", DS_HAS_VALUE, 0},
                 {"1/t", DS_NO_VALUE, 0},
                 {"abs(t)/t", DS_NO_VALUE, 0},
                 {"gamma(t)", DS_NO_VALUE, 0},
                 {"diff(abs(t))^2", DS_NO_DERIVATIVE, 0},
                 {"diff(sign(t)^2)", DS_NO_DERIVATIVE, 0},
                 {"diff(t*abs(t),2)", DS_NO_DERIVATIVE, 0},
                 {"sin(1/t)", DS_NO_VALUE, 0}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        if (!is_at_zero(cases[i].text, DS_FROM_BOTH_SIDES, cases[i].exists, cases[i].value))
            fail_msg("%s at 0", cases[i].text);
    assert_true(is_at_zero("abs(t)/t", DS_FROM_ABOVE, DS_HAS_VALUE, 1));
    assert_true(is_at_zero("abs(t)/t", DS_FROM_BELOW, DS_HAS_VALUE, -1));
}

/* At 0 this is J(1), which is positive but has no ball; nearby it is J(0), which is 0. */
static void an_order_past_the_limit_is_not_taken_for_no_value(void **state) {
    (void)state;
    trial p = {.pool = ds_pool_new()};
    ds_expr low = parsed(&p, ds_copy("besselj(1,1-sign(t)^2)")), zero = ds_integer(p.pool, 0);
    ds_expr x = ds_call(p.pool, low->func, ds_integer(p.pool, DS_LARGEST_ORDER + 1), low->kid[0]);
    int has_ball = ds_is_defined(ds_substitute(p.pool, x, zero));
    ds_existence exists = ds_value_at(p.pool, x, zero, DS_FROM_BOTH_SIDES).exists;
    flint_free(p.log);
    ds_pool_free(p.pool);
    assert_false(has_ball);
    assert_int_equal(exists, DS_UNKNOWN_VALUE);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_is_kept_and_the_error_make_the_whole),
        cmocka_unit_test(an_envelope_lies_below),
        cmocka_unit_test(waves_add_up_to_the_formula),
        cmocka_unit_test(random_values_at_points_are_right),
        cmocka_unit_test(limits_stand_in_innermost_first),
        cmocka_unit_test(an_order_past_the_limit_is_not_taken_for_no_value)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
