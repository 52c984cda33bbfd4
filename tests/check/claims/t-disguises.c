/* Rewriting a formula in ways that keep its value never makes an answer false. DESINC_TRIALS and
   DESINC_SEED give a longer or another run. */
#include <math.h>

#include "core/base/meter.h"
#include "core/base/text.h"
#include "support/check.h"
#include "support/random_formula.h"
#include "support/random_function.h"

/* A refusal is always allowed, so each question gets only a small part of the usual effort. */
enum { STEPS = 200000, DIGITS = 8, MAX_VALUES = 3 };

/* Each equals A, for any B that is defined everywhere. */
static const char *const disguises[] = {"A+B-B",
                                        "A+B-B",
                                        "B+A-B",
                                        "A+0*B",
                                        "A*(2+sin(B))/(2+sin(B))",
                                        "A*(1+B^2)/(1+B^2)",
                                        "A*exp(B)/exp(B)",
                                        "A*(sin(B)^2+cos(B)^2)",
                                        "A*(1+B^2)^(B-B)",
                                        "max(A,A)",
                                        "min(A,A+B^2)",
                                        "log(exp(A))",
                                        "-(-A)",
                                        "sinh(asinh(A))",
                                        "abs(A)*sign(A)",
                                        "max(A,0)+min(A,0)",
                                        "A+abs(A)-abs(-A)",
                                        "A*((B<0)+(B>=0))",
                                        "A+abs(B+i)-sqrt(B^2+1)",
                                        "A*diff(t)",
                                        NULL};
static const char *const bystanders[] = {"t",        "-t",        "sin(t)",   "cos(t)",
                                         "t^2",      "exp(-t^2)", "abs(t)",   "sign(t)",
                                         "floor(t)", "atan(t)",   "sin(t)^2", NULL};
static const char *const variables[] = {"t", "t", "t", "t", "t", "diff(t^2/2)", "diff(t^3,2)/6",
                                        NULL};

/* Takes the text over. */
static char *disguised(uint64_t *seed, char *text) {
    char *res =
        apply_rule(random_choice(seed, disguises), text, random_choice(seed, bystanders), "");
    flint_free(text);
    return res;
}

static char *disguised_variable(uint64_t *seed) {
    char *res = ds_copy(random_choice(seed, variables));
    for (slong layers = 1 + (random_below(seed, 4) == 0); layers > 0; layers--)
        res = disguised(seed, res);
    return res;
}

/* Each T of the formula becomes t, a disguise of its own, or the name of one that they share. */
static char *in_disguise(uint64_t *seed, const char *formula) {
    char *shared = disguised_variable(seed), *body = NULL;
    for (; *formula; formula++) {
        slong kind = *formula == 'T' ? random_below(seed, 4) : -1;
        char *own = kind == 0 ? disguised_variable(seed) : NULL;
        if (kind < 0)
            ds_append(&body, "%c", *formula);
        else
            ds_append(&body, "(%s)", own ? own : (kind == 1 ? "t" : "k"));
        flint_free(own);
    }
    body = random_below(seed, 4) ? body : disguised(seed, body);
    char *res = ds_format("k=%s; %s", shared, body);
    flint_free(shared);
    flint_free(body);
    return res;
}

typedef struct {
    const char *formula, *from, *to;
    const char *fails, *holds; /* the rest of a false claim, and of a true one */
    int count;
    double values[MAX_VALUES];
} question;

static desinc_status ask(desinc_answer **res, desinc_kind kind, const char *text,
                         const question *q) {
    desinc_options *options = desinc_options_new();
    desinc_function *f = NULL;
    assert_ok(desinc_options_set_interval(options, q->from, q->to));
    assert_ok(desinc_options_set_digits(options, DIGITS));
    note_case(text);
    ds_meter meter;
    ds_meter_open(&meter, STEPS, (ds_progress){NULL, NULL});
    desinc_status status = kind == DESINC_INEQUALITY ? desinc_prove(res, text, options)
                                                     : desinc_function_parse(&f, text);
    if (f && kind == DESINC_ROOTS)
        status = desinc_roots(res, f, NULL, options);
    else if (f)
        status = (kind == DESINC_RANGE ? desinc_range : desinc_integral)(res, f, options);
    ds_meter_close(&meter, DESINC_OK);
    desinc_function_free(f);
    desinc_options_free(options);
    return status;
}

/* The truth is a rounded double, far more exact than the answer's tolerance. */
static int has_values(const desinc_answer *a, const question *q) {
    arb_t got, truth;
    arb_init(got);
    arb_init(truth);
    int right = desinc_answer_count(a) == q->count;
    for (int i = 0; right && i < q->count; i++) {
        desinc_answer_value(got, a, i);
        arb_set_d(truth, q->values[i]);
        arb_add_error_2exp_si(truth, -44);
        right = isinf(q->values[i]) ? arf_equal(arb_midref(got), arb_midref(truth))
                                    : arb_overlaps(got, truth);
    }
    arb_clear(got);
    arb_clear(truth);
    return right;
}

/* Each answer must have the status `expected` or be a refusal, and `percent` must be the former. */
static void try_questions(desinc_kind kind, desinc_status expected, const question *questions,
                          size_t count, long usual, long percent) {
    long trials = trial_setting("DESINC_TRIALS", usual), decided = 0, wrong = 0;
    for (long number = 0; number < trials; number++) {
        uint64_t seed = (uint64_t)(1000000 * trial_setting("DESINC_SEED", 1) + number);
        const question *q = questions + (size_t)number % count;
        char *text = in_disguise(&seed, q->formula);
        if (kind == DESINC_INEQUALITY)
            ds_append(&text, " %s", expected == DESINC_OK ? q->holds : q->fails);
        desinc_answer *a = NULL;
        desinc_status status = ask(&a, kind, text, q);
        decided += status == expected;
        if ((status != expected && status != DESINC_UNDECIDED) || (a && !has_values(a, q))) {
            print_error("WRONG: '%s' --on %s,%s has status %d: %s\n", text, q->from, q->to, status,
                        a ? desinc_answer_statement(a) : desinc_message());
            wrong++;
        }
        desinc_answer_free(a);
        flint_free(text);
    }
    print_message("%ld of %ld decided\n", decided, trials);
    assert_int_equal(wrong, 0);
    assert_true(100 * decided >= percent * trials);
}

#define CLAIM(formula, from, to, fails, holds)                                                     \
    {                                                                                              \
        formula, from, to, fails, holds, 0, {                                                      \
            0                                                                                      \
        }                                                                                          \
    }
#define COUNT(list) (sizeof(list) / sizeof *(list))

static const question claims[] = {
    /* False on a stretch. */
    CLAIM("T*exp(-T)", "0", "inf", "< 0.3678", "< 0.3679"),
    CLAIM("sin(T)+cos(T)", "-inf", "inf", "> -1.414", "> -1.415"),
    CLAIM("abs(T-1/3)+T^2", "-1", "1", "> 0.112", "> 0.111"),
    CLAIM("2*exp(-1e12*(T-0.7)^2)", "0", "1", "< 1", "< 3"),
    /* False at one point only. */
    CLAIM("T^2", "-1", "1", "> 0", "> -1/10"), CLAIM("sign(T-1)^2", "0", "3", "> 1/2", "> -1/2"),
    CLAIM("abs(T)^(T^2+1)+sign(T)^2", "-1", "1", "> 1/2", "> -1/2"),
    CLAIM("floor(sin(T)/T)", "-1", "1", "< 1/2", "< 3/2"),
    CLAIM("sign(diff(T*abs(T)))", "-1", "1", "> 0", "> -1"),
    CLAIM("floor(T)+floor(-T)", "1/2", "3/2", "< -1/2", "< 1/2"),
    CLAIM("(T<=1/2)*(T>=1/2)", "0", "1", "< 1", "< 2"),
    /* False far out only. */
    CLAIM("sin(T)+cos(T)+5*cos(T)+2+1e9/T", "1", "inf", "> 0", "> -5"),
    CLAIM("sin(T)^2-sin(T)+1/4+1/T", "1", "inf", "> 1e-30", "> -2"),
    CLAIM("log(T)", "1", "inf", "< 100", "> -1"),
    CLAIM("atan(T)", "-inf", "inf", "< pi/2-1e-40", "< 2"),
    CLAIM("T*exp(-T)-1e-50*T", "1", "inf", "> 0", "< 1")};

static void false_claims_stay_unproved(void **state) {
    (void)state;
    try_questions(DESINC_INEQUALITY, DESINC_REFUTED, claims, COUNT(claims), 96, 40);
}

static void true_claims_stay_unrefuted(void **state) {
    (void)state;
    try_questions(DESINC_INEQUALITY, DESINC_OK, claims, COUNT(claims), 48, 20);
}

static void zeros_are_not_lost(void **state) {
    (void)state;
    const question questions[] = {{"T^2-2", "-3", "3", NULL, NULL, 2, {-sqrt(2), sqrt(2)}},
                                  {"sin(T)", "-1", "7", NULL, NULL, 3, {0, M_PI, 2 * M_PI}},
                                  {"sign(T-1)^2", "0", "2", NULL, NULL, 1, {1}},
                                  {"abs(T)*(T-1/2)", "-1", "1", NULL, NULL, 2, {0, 0.5}},
                                  {"exp(-T)-1e-20", "0", "inf", NULL, NULL, 1, {20 * log(10)}},
                                  {"(T-1)^2*exp(T)", "-2", "2", NULL, NULL, 1, {1}}};
    try_questions(DESINC_ROOTS, DESINC_OK, questions, COUNT(questions), 36, 25);
}

static void ranges_hold_the_truth(void **state) {
    (void)state;
    const question questions[] = {{"T*exp(-T)", "0", "inf", NULL, NULL, 2, {0, exp(-1)}},
                                  {"sin(T)+cos(T)", "0", "7", NULL, NULL, 2, {-sqrt(2), sqrt(2)}},
                                  {"sign(T)^2+T/4", "-1", "1", NULL, NULL, 2, {0, 1.25}},
                                  {"abs(T-1)", "0", "3", NULL, NULL, 2, {0, 2}},
                                  {"log(T)", "1", "inf", NULL, NULL, 2, {0, INFINITY}}};
    try_questions(DESINC_RANGE, DESINC_OK, questions, COUNT(questions), 30, 20);
}

static void integrals_hold_the_truth(void **state) {
    (void)state;
    const question questions[] = {{"abs(T)", "-1", "1", NULL, NULL, 1, {1}},
                                  {"exp(-T^2)", "-inf", "inf", NULL, NULL, 1, {sqrt(M_PI)}},
                                  {"floor(T)*T", "0", "3", NULL, NULL, 1, {6.5}},
                                  {"log(T)", "0", "1", NULL, NULL, 1, {-1}},
                                  {"sin(T)/T", "0", "inf", NULL, NULL, 1, {M_PI / 2}},
                                  {"T*sin(T)", "0", "pi", NULL, NULL, 1, {M_PI}}};
    try_questions(DESINC_INTEGRAL, DESINC_OK, questions, COUNT(questions), 36, 25);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(false_claims_stay_unproved), cmocka_unit_test(true_claims_stay_unrefuted),
        cmocka_unit_test(zeros_are_not_lost), cmocka_unit_test(ranges_hold_the_truth),
        cmocka_unit_test(integrals_hold_the_truth)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
