/* When a limit strikes, the meter is used up or the caller cancels, at whatever moment, the answer
   is the same or a refusal. DESINC_TRIALS (for each question) and DESINC_SEED give a longer or
   another run. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "core/base/meter.h"
#include "support/check.h"
#include "support/random_function.h"

enum { MAX_VALUES = 4, DIGITS = 8 };

typedef enum { PROVE, RANGE, ROOTS, PRIMITIVE_ROOTS, INTEGRATE, BUILD } command;

typedef struct {
    command command;
    desinc_status status;
    const char *text, *from, *to;
} question;

static const question questions[] = {
    {PROVE, DESINC_OK, "sin(t) < t", "0", "inf"},
    {PROVE, DESINC_OK, "diff(t/expm1(t),2) > 0", "-1", "1"},
    {PROVE, DESINC_OK, "sin(t)+cos(t)+3/2+1/t > 0", "1", "inf"},
    {PROVE, DESINC_OK, "abs(sin(2*t))+cos(t) < 2", "-inf", "inf"},
    {PROVE, DESINC_OK, "(t+1)^2 >= t^2+2*t+1", "-inf", "inf"},
    {PROVE, DESINC_REFUTED, "sin(t)+cos(t)+1+100/t > 0", "1", "inf"},
    {PROVE, DESINC_REFUTED, "floor(sin(t)/t) < 1/2", "-1", "1"},
    {PROVE, DESINC_REFUTED, "sign(diff(t*abs(t))) > 0", "-1", "1"},
    {PROVE, DESINC_REFUTED, "abs(t)^(t^2+1)+sign(t)^2 > 1/2", "-1", "1"},
    {PROVE, DESINC_REFUTED, "sqrt(t^2+1)-t > 1e-30", "0", "inf"},
    {RANGE, DESINC_OK, "t*exp(-t)", "0", "inf"},
    {RANGE, DESINC_OK, "diff(t*abs(t))+sign(t)^2", "-1", "1"},
    {RANGE, DESINC_OK, "sin(t)+cos(t)", "-inf", "inf"},
    {ROOTS, DESINC_OK, "exp(t)*(t^2-2)", "-inf", "inf"},
    {ROOTS, DESINC_OK, "(t-1/3)^2*sign(t)", "-1", "1"},
    {ROOTS, DESINC_OK, "tan(t)-t", "1", "8"},
    {PRIMITIVE_ROOTS, DESINC_OK, "t+1-sign(t)^2", "-1", "2"},
    {PRIMITIVE_ROOTS, DESINC_OK, "cos(t)", "0", "4"},
    {INTEGRATE, DESINC_OK, "abs(t)*log(t+1)", "-1", "1"},
    {INTEGRATE, DESINC_OK, "sin(t)/t", "0", "inf"},
    {INTEGRATE, DESINC_OK, "exp(i*t)/(1+t^2)", "-inf", "inf"},
    {INTEGRATE, DESINC_OK, "diff(atan(t))*(1+exp(-t^2))", "0", "inf"},
    {INTEGRATE, DESINC_REFUTED, "1/t", "1", "inf"},
    {BUILD, DESINC_OK, "1/(1+t^2)", "-inf", "inf"},
    {BUILD, DESINC_OK, "abs(t)*exp(t)+sign(t)^2", "-1", "1"},
    {BUILD, DESINC_OK, "diff(sin(t)/t)", "-1", "2"}};

enum { QUESTIONS = sizeof questions / sizeof *questions };

typedef struct {
    desinc_status status;
    slong count; /* -1 if there is no answer */
    arb_struct values[MAX_VALUES];
} outcome;

/* What can go wrong. Each comes after some amount of work, which is counted in its own way. */
typedef enum { LIMIT, METER, CANCELLATION } mishap;

static const char *const mishap_names[] = {"a limit", "the meter", "a cancellation"};

typedef struct {
    slong reports, last;
} canceller;

/* It asks only once, so a cancellation that is overlooked stays so. */
static int cancel_once(const char *stage, slong done, slong total, void *param) {
    (void)stage, (void)done, (void)total;
    canceller *c = param;
    return ++c->reports == c->last;
}

static desinc_status call(desinc_answer **a, desinc_approx **approx, const question *q,
                          const desinc_options *options) {
    if (q->command == PROVE)
        return desinc_prove(a, q->text, options);
    desinc_function *f = NULL;
    desinc_status status = desinc_function_parse(&f, q->text);
    if (f && q->command == BUILD)
        status = desinc_approx_build(approx, f, options);
    else if (f && (q->command == ROOTS || q->command == PRIMITIVE_ROOTS))
        status = desinc_roots(a, f, NULL, options);
    else if (f)
        status = (q->command == RANGE ? desinc_range : desinc_integral)(a, f, options);
    desinc_function_free(f);
    return status;
}

static void read_values(outcome *res, const desinc_answer *a, const desinc_approx *approx) {
    static const char *const points[MAX_VALUES] = {"-0.9", "0", "1/3", "0.99"};
    approx = a ? desinc_answer_approx(a) : approx;
    res->count = approx ? MAX_VALUES : (a ? desinc_answer_count(a) : -1);
    assert_true(res->count <= MAX_VALUES);
    for (slong i = 0; i < res->count; i++)
        if (approx)
            desinc_approx_eval_str(res->values + i, approx, points[i]);
        else
            desinc_answer_value(res->values + i, a, i);
}

static desinc_options *options_of(const question *q) {
    desinc_options *options = desinc_options_new();
    assert_ok(desinc_options_set_interval(options, q->from, q->to));
    assert_ok(desinc_options_set_digits(options, DIGITS));
    desinc_options_set_primitive(options, q->command == PRIMITIVE_ROOTS);
    return options;
}

/* Asks the question, or verifies the file if there is one, with the mishap after this much work.
   Returns the work that was done, which is `when` or more if the mishap came. */
static slong ask(outcome *res, const question *q, const char *file, mishap kind, slong when) {
    desinc_options *options = options_of(q);
    desinc_answer *a = NULL;
    desinc_approx *approx = NULL;
    canceller c = {0, when};
    ds_meter meter = {.spent = 0};
    if (kind == LIMIT)
        ds_strike_at(when);
    else if (kind == METER)
        ds_meter_open(&meter, (double)when, (ds_progress){NULL, NULL});
    else
        desinc_options_set_progress(options, cancel_once, &c);
    *res = (outcome){.status =
                         file ? desinc_verify(&a, file, options) : call(&a, &approx, q, options)};
    /* A formula that is past a limit as it is read is refused as bad input. */
    if (kind == LIMIT && res->status == DESINC_INVALID && strstr(desinc_message(), "limit"))
        res->status = DESINC_UNDECIDED;
    slong calls = when - ds_strike_at(0);
    ds_meter_close(&meter, DESINC_OK);
    read_values(res, a, approx);
    desinc_answer_free(a);
    desinc_approx_free(approx);
    desinc_options_free(options);
    return kind == LIMIT ? calls : (kind == METER ? (slong)meter.spent : c.reports);
}

static void outcome_clear(outcome *x) {
    for (slong i = 0; i < x->count; i++)
        arb_clear(x->values + i);
}

static int is_allowed(const outcome *got, const outcome *usual, int cancelled) {
    if (cancelled)
        return got->status == DESINC_CANCELLED && got->count < 0;
    if (got->status != usual->status && got->status != DESINC_UNDECIDED)
        return 0;
    /* An integral that is refused may still come with a wide enclosure. */
    int same = got->count == usual->count || (got->status == DESINC_UNDECIDED && got->count < 0);
    for (slong i = 0; same && i < got->count; i++)
        same = arb_overlaps(got->values + i, usual->values + i);
    return same;
}

typedef struct {
    mishap kind;
    uint64_t seed;
    long trials, came, refused, wrong;
} tally;

static void disturb(tally *t, const question *q, const char *file) {
    outcome usual, got;
    slong work = ask(&usual, q, file, t->kind, WORD_MAX / 2);
    assert_int_equal(usual.status, q->status);
    for (long number = 0; work > 0 && number < trial_setting("DESINC_TRIALS", 6); number++) {
        /* Half of the moments are early, since most of the rewriting is. */
        slong when = number % 2 ? (slong)pow((double)work, random_between(&t->seed, 0, 1))
                                : 1 + random_below(&t->seed, work);
        char text[256];
        snprintf(text, sizeof text, "%s'%s' --on %s,%s with %s at %ld of %ld",
                 file ? "verify " : "", q->text, q->from, q->to, mishap_names[t->kind], (long)when,
                 (long)work);
        note_case(text);
        int came = ask(&got, q, file, t->kind, when) >= when;
        t->trials++;
        t->came += came;
        t->refused += got.status != usual.status;
        if (!is_allowed(&got, &usual, came && t->kind == CANCELLATION)) {
            print_error("WRONG: %s has status %d; the last message is: %s\n", text, got.status,
                        desinc_message());
            t->wrong++;
        }
        outcome_clear(&got);
    }
    outcome_clear(&usual);
}

static void disturb_verify(tally *t, const question *q) {
    char path[] = "desinc-limits-XXXXXX";
    int descriptor = mkstemp(path);
    assert_true(descriptor >= 0);
    close(descriptor);
    desinc_options *options = options_of(q);
    desinc_answer *a = NULL;
    desinc_approx *approx = NULL;
    assert_ok(call(&a, &approx, q, options));
    assert_ok(a ? desinc_answer_save(a, path) : desinc_approx_save(approx, path));
    desinc_answer_free(a);
    desinc_approx_free(approx);
    desinc_options_free(options);
    disturb(t, q, path);
    remove(path);
}

static void disturb_all(mishap kind, long percent_refused) {
    tally t = {.kind = kind, .seed = (uint64_t)trial_setting("DESINC_SEED", 1)};
    for (const question *q = questions; q < questions + QUESTIONS; q++) {
        disturb(&t, q, NULL);
        if (q->status == DESINC_OK && (q->command == PROVE || q->command >= INTEGRATE))
            disturb_verify(&t, q);
    }
    print_message("%s came in %ld of %ld trials, and %ld were refused\n", mishap_names[kind],
                  t.came, t.trials, t.refused);
    assert_int_equal(t.wrong, 0);
    assert_true(t.trials >= QUESTIONS && 10 * t.came >= 9 * t.trials);
    assert_true(100 * t.refused >= percent_refused * t.trials);
}

static void a_limit_may_strike_at_any_moment(void **state) {
    (void)state;
    disturb_all(LIMIT, 5);
}

static void the_meter_may_stop_at_any_moment(void **state) {
    (void)state;
    disturb_all(METER, 80);
}

static void a_cancellation_arrives_at_any_moment(void **state) {
    (void)state;
    disturb_all(CANCELLATION, 90);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_limit_may_strike_at_any_moment),
                                       cmocka_unit_test(the_meter_may_stop_at_any_moment),
                                       cmocka_unit_test(a_cancellation_arrives_at_any_moment)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
