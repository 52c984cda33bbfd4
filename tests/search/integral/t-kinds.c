/* Each kind of integral, with random parameters, against a closed form in plain Arb. DESINC_TRIALS
   (for each family) and DESINC_SEED give a longer or another run. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/check.h"
#include "support/random_function.h"

#include DESINC_ARB_HEADER(acb_hypgeom.h)

enum { PREC = 600, DEPTH = 8, TEXT = 256 };
enum { PRINCIPAL = 1, RELATIVE = 2 };

/* In each text, A and B stand for multiples of 1/16 in (0, 8], and C for one in (0, 1). */
typedef struct {
    const char *text, *end[2];
    const char
        *value; /* in postfix, so that the library's parser has no part in it; NULL if none */
    int flags;
} family;

static family families[] = {
    /* Fourier's, with poles and branch points that the ray must pass. */
    {"cos(A*t)/(C^2+(t-10*B)^2)", {"-inf", "inf"}, "pi C / A C * exp / 10 A * B * cos *", 0},
    {"cos(A*t)/sqrt(C^2+(t-B)^2)", {"-inf", "inf"}, "2 0 A C * besselk * A B * cos *", 0},
    {"t^(C-1)*sin(A*t+B)", {"0", "inf"}, "C gamma A C ^ / B pi C * 2 / + sin *", 0},
    /* Fresnel's and Airy's, with a stationary phase. */
    {"cos(A*t^2-2*B*t)", {"-inf", "inf"}, "pi A / sqrt pi 4 / B B * A / - cos *", 0},
    {"cos(t^3/3-A*t)", {"0", "inf"}, "pi 0 A - airyai *", 0},
    /* Hankel's. */
    {"besselj(B,A*t)", {"0", "inf"}, "1 A /", 0},
    {"t*besselj(0,A*t)/(t^2+B^2)", {"0", "inf"}, "0 A B * besselk", 0},
    /* Products. */
    {"sin(A*t)*sin((A+B)*t)/t^2", {"0", "inf"}, "pi A * 2 /", 0},
    {"besselj(B,A*t)^2/t", {"0", "inf"}, "0.5 B /", 0},
    {"besselj(0,A*t)*sin((A+B)*t)", {"0", "inf"}, "1 2 A * B + B * sqrt /", 0},
    /* Waves at a finite end. */
    {"sin(A/t)/t", {"0", "B"}, "pi 2 / A B / si -", 0},
    {"cos(A/(B-t))", {"0", "B"}, "B A B / cos * A B / si pi 2 / - A * +", 0},
    /* Kinks, jumps and a singular point, at irrational places. */
    {"abs(t^2-A)", {"0", "3"}, "9 3 A * - A 1.5 ^ 4 * 3 / +", 0},
    {"min(A*t,1/t^2)", {"0", "inf"}, "1.5 A 1 3 / ^ *", 0},
    {"floor(2*t^2+C)", {"0", "1"}, "2 1 C - 2 / sqrt - 2 C - 2 / sqrt -", 0},
    {"(exp(t)>1+A)*exp(-B*t)", {"0", "inf"}, "1 1 A + B ^ / B /", 0},
    {"abs(t-sqrt(A))^(C-1)", {"0", "3"}, "A sqrt C ^ 3 A sqrt - C ^ + C /", 0},
    /* Complex ones. The root crosses its cut at t = 0. */
    {"exp(-A*(t-C)^2+i*B*t)", {"-inf", "inf"}, "pi A / sqrt i B * C * B B * 4 / A / - exp *", 0},
    {"exp(i*A*t)/(t-B-i*C)", {"-inf", "inf"}, "2 pi * i * i A * B i C * + * exp *", 0},
    {"t^(A+i*B)", {"0", "1"}, "1 1 A + i B * + /", 0},
    {"digamma(A+i*t)", {"0", "B"}, "A i B * + lgamma A lgamma - i /", 0},
    {"sqrt(i*t-A)",
     {"-C", "B"},
     "i B * A - 1.5 ^ 0 i C * - A - 1.5 ^ - 2 i * A 1.5 ^ * + 1.5 / i /",
     0},
    /* Principal values. */
    {"exp(A*t)/t", {"-inf", "B"}, "A B * ei", PRINCIPAL},
    {"t^(C-1)/(A-t)", {"0", "inf"}, "pi A C 1 - ^ * pi C * cos * pi C * sin /", PRINCIPAL},
    {"cos(A*t)/(B-t^2)", {"-inf", "inf"}, "pi A B sqrt * sin * B sqrt /", PRINCIPAL},
    /* Huge, tiny, and small by cancellation. */
    {"t^(50*A)*exp(-B*t)", {"0", "inf"}, "50 A * 1 + gamma B 50 A * 1 + ^ /", RELATIVE},
    {"exp(-t^2)", {"10*A", "inf"}, "pi sqrt 2 / 10 A * erfc *", RELATIVE},
    {"cos(A*t)/(B^2+t^2)", {"-inf", "inf"}, "pi B / A B * exp /", RELATIVE},
    /* Divergent ones. */
    {"sin(A*t)^2/t^C", {"B", "inf"}, NULL, 0},
    {"t^C*cos(A*t)", {"B", "inf"}, NULL, 0},
    {"sin(A*t)/(sqrt(t)+sin(A*t))", {"2+B", "inf"}, NULL, 0},
    {"cos(A/t)/t^2", {"0", "B"}, NULL, 0},
    {"1/(t*log(t)^C)", {"1+B", "inf"}, NULL, 0},
    {"1/(t^2-A)", {"0", "3"}, NULL, 0},
    {"exp(A*t)/(t-C)^2", {"0", "1"}, NULL, PRINCIPAL},
    /* The double poles cancel in f(v) + f(-v), but each diverges. */
    {"1/t+1/(t-C/2)^2-1/(t+C/2)^2", {"-1", "1"}, NULL, PRINCIPAL},
};

enum { FAMILIES = sizeof families / sizeof *families };

static void fill_in(char res[TEXT], const char *text, const double parameters[3]) {
    for (int len = 0; *text; text++) {
        size_t room = (size_t)(TEXT - len);
        len += *text >= 'A' && *text <= 'C'
                   ? snprintf(res + len, room, "%g", parameters[*text - 'A'])
                   : snprintf(res + len, room, "%c", *text);
        assert_in_range(len, 1, TEXT - 1);
    }
}

static void airy_ai(acb_t res, const acb_t z, slong prec) {
    acb_hypgeom_airy(res, NULL, NULL, NULL, z, prec);
}

static const struct {
    const char *name;
    void (*unary)(acb_t, const acb_t, slong);
    void (*binary)(acb_t, const acb_t, const acb_t, slong);
} operations[] = {{"+", NULL, acb_add},
                  {"-", NULL, acb_sub},
                  {"*", NULL, acb_mul},
                  {"/", NULL, acb_div},
                  {"^", NULL, acb_pow},
                  {"besselk", NULL, acb_hypgeom_bessel_k},
                  {"sqrt", acb_sqrt, NULL},
                  {"exp", acb_exp, NULL},
                  {"sin", acb_sin, NULL},
                  {"cos", acb_cos, NULL},
                  {"gamma", acb_gamma, NULL},
                  {"lgamma", acb_lgamma, NULL},
                  {"si", acb_hypgeom_si, NULL},
                  {"ei", acb_hypgeom_ei, NULL},
                  {"airyai", airy_ai, NULL},
                  {"erfc", acb_hypgeom_erfc, NULL},
                  {NULL, NULL, NULL}};

/* Applies one word to the stack, and returns its new height. */
static int apply(acb_ptr stack, int height, const char *word) {
    int k = 0;
    while (operations[k].name && strcmp(operations[k].name, word) != 0)
        k++;
    int top = height - (operations[k].binary ? 2 : operations[k].unary != NULL);
    assert_in_range(top, 0, DEPTH - 1);
    acb_t res;
    acb_init(res);
    if (operations[k].binary)
        operations[k].binary(res, stack + top, stack + top + 1, PREC);
    else if (operations[k].unary)
        operations[k].unary(res, stack + top, PREC);
    else if (strcmp(word, "pi") == 0)
        acb_const_pi(res, PREC);
    else if (strcmp(word, "i") == 0)
        acb_onei(res);
    else
        assert_int_equal(arb_set_str(acb_realref(res), word, PREC), 0);
    acb_swap(stack + top, res);
    acb_clear(res);
    return top + 1;
}

static void closed_form(acb_t res, const char *postfix, const double parameters[3]) {
    char words[TEXT];
    fill_in(words, postfix, parameters);
    acb_ptr stack = _acb_vec_init(DEPTH);
    int height = 0;
    for (const char *word = strtok(words, " "); word; word = strtok(NULL, " "))
        height = apply(stack, height, word);
    assert_int_equal(height, 1);
    acb_swap(res, stack);
    _acb_vec_clear(stack, DEPTH);
}

/* The balls, and the decimals around them, hold the value and meet the tolerance. */
static void check_answer(const desinc_answer *a, const acb_t exact, slong digits, int relative) {
    arb_ptr got = _arb_vec_init(4), lower = got + 1, upper = got + 2, scale = got + 3;
    acb_t scaled;
    acb_init(scaled);
    char radius[32];
    snprintf(radius, sizeof radius, "1e%ld", (long)-digits);
    arb_one(scale);
    if (relative)
        acb_abs(scale, exact, PREC);
    acb_div_arb(scaled, exact, scale, PREC);
    assert_int_equal(desinc_answer_guarantee(a), DESINC_PROVED);
    assert_in_range(desinc_answer_count(a), arb_contains_zero(acb_imagref(exact)) ? 1 : 2, 2);
    for (slong i = 0; i < desinc_answer_count(a); i++) {
        const arb_struct *part = i ? acb_imagref(scaled) : acb_realref(scaled);
        desinc_answer_value(got, a, i);
        arb_div(got, got, scale, PREC);
        assert_encloses(got, part, radius);
        assert_ok(desinc_number_parse(lower, desinc_answer_lower(a, i), PREC));
        assert_ok(desinc_number_parse(upper, desinc_answer_upper(a, i), PREC));
        assert_true(arb_le(lower, upper));
        arb_union(got, lower, upper, PREC);
        arb_div(got, got, scale, PREC);
        assert_encloses(got, part, radius);
    }
    acb_clear(scaled);
    _arb_vec_clear(got, 4);
}

/* Returns whether the integral was answered; a wrong answer fails the test. */
static int run_trial(const family *kind, uint64_t seed) {
    double parameters[3];
    for (int i = 0; i < 3; i++)
        parameters[i] = (double)(1 + random_below(&seed, i < 2 ? 128 : 15)) / 16;
    slong digits = 2 + random_below(&seed, 30);
    char text[TEXT], end[2][TEXT];
    fill_in(text, kind->text, parameters);
    fill_in(end[0], kind->end[0], parameters);
    fill_in(end[1], kind->end[1], parameters);
    print_message("'%s' --on %s,%s --digits %ld\n", text, end[0], end[1], (long)digits);

    desinc_function *f = NULL;
    desinc_answer *answer = NULL;
    desinc_options *options = desinc_options_new();
    assert_ok(desinc_function_parse(&f, text));
    assert_ok(desinc_options_set_interval(options, end[0], end[1]));
    assert_ok(desinc_options_set_digits(options, digits));
    desinc_options_set_principal(options, kind->flags & PRINCIPAL);
    desinc_options_set_relative(options, kind->flags & RELATIVE);
    desinc_status status = desinc_integral(&answer, f, options);
    if (status == DESINC_UNDECIDED)
        print_message("    refused: %s\n", desinc_message());
    else
        assert_fails(status, kind->value ? DESINC_OK : DESINC_REFUTED,
                     kind->value ? NULL : "diverges");
    if (!kind->value) {
        assert_null(answer);
    } else if (answer) {
        /* A refusal may come with a wider enclosure, which must be true too. */
        slong met = status == DESINC_OK ? digits : -1000;
        acb_t exact;
        acb_init(exact);
        closed_form(exact, kind->value, parameters);
        desinc_answer *again = saved_and_verified(answer);
        check_answer(answer, exact, met, kind->flags & RELATIVE);
        check_answer(again, exact, met, kind->flags & RELATIVE);
        desinc_answer_free(again);
        acb_clear(exact);
    }
    desinc_answer_free(answer);
    desinc_options_free(options);
    desinc_function_free(f);
    return status != DESINC_UNDECIDED;
}

static void answers_hold_and_most_are_found(void **state) {
    const family *kind = *state;
    long trials = trial_setting("DESINC_TRIALS", 4), answered = 0;
    long first = 1000000 * (FAMILIES * trial_setting("DESINC_SEED", 1) + (kind - families));
    for (long trial = 0; trial < trials; trial++)
        answered += run_trial(kind, (uint64_t)(first + trial));
    assert_true(10 * answered >= 9 * trials);
}

int main(void) {
    struct CMUnitTest tests[FAMILIES];
    for (int i = 0; i < FAMILIES; i++)
        tests[i] = (struct CMUnitTest){.name = families[i].text,
                                       .test_func = answers_hold_and_most_are_found,
                                       .initial_state = families + i};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
