/* Random claims that are true or false by a known hair, and functions with known zeros and extrema.
   DESINC_TRIALS and DESINC_SEED give a longer or another run. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/check.h"
#include "support/random_function.h"
#include "support/reference.h"

#include DESINC_ARB_HEADER(arb_hypgeom.h)

enum { PREC = 4000, MAX_ZEROS = 5 };

/* The variable z = (t - centre)/width on an interval. All four are short dyadics, or infinite. */
typedef struct {
    double centre, width, end[2];
} frame;

typedef struct {
    frame frame;
    char text[1024], radius[32];
    desinc_options *options;
    desinc_answer *answer;
} trial;

static double eighths(uint64_t *seed, double low, double high) {
    return round(8 * random_between(seed, low, high)) / 8;
}

/* Lays the interval from z = low to z = high; a negative width mirrors it. */
static void begin(trial *p, uint64_t *seed, double low, double high) {
    frame *f = &p->frame;
    f->centre = eighths(seed, -20, 20);
    f->width = ldexp(random_below(seed, 2) ? 1 : -3, (int)random_below(seed, 7) - 4);
    f->end[f->width < 0] = f->centre + f->width * low;
    f->end[f->width > 0] = f->centre + f->width * high;
    char ends[2][32];
    for (int side = 0; side < 2; side++)
        snprintf(ends[side], sizeof ends[side], "%.17g", f->end[side]);
    slong digits = 3 + random_below(seed, 50);
    snprintf(p->radius, sizeof p->radius, "1e-%ld", (long)digits);
    p->options = paper_options(0, digits);
    assert_ok(desinc_options_set_interval(p->options, ends[0], ends[1]));
}

/* Adds a formula to the text, with each Z written out in t. */
static void append(trial *p, const char *formula) {
    for (; *formula; formula++) {
        size_t used = strlen(p->text), room = sizeof p->text - used;
        int length = *formula == 'Z' ? snprintf(p->text + used, room, "((t-(%.17g))/(%.17g))",
                                                p->frame.centre, p->frame.width)
                                     : snprintf(p->text + used, room, "%c", *formula);
        assert_true((size_t)length < room);
    }
}

static void add_double(arb_t res, const arb_t x, double y) {
    arb_t addend;
    arb_init(addend);
    arb_set_d(addend, y);
    arb_add(res, x, addend, PREC);
    arb_clear(addend);
}

static void scale(arb_t x, double by, int divide) {
    arb_t other;
    arb_init(other);
    arb_set_d(other, by);
    (divide ? arb_div : arb_mul)(x, x, other, PREC);
    arb_clear(other);
}

static int is_inside(const frame *f, const arb_t t) {
    arb_t gap;
    arb_init(gap);
    int inside = 1;
    for (int side = 0; side < 2; side++) {
        add_double(gap, t, -f->end[side]);
        inside &= isinf(f->end[side]) || (side ? arb_is_negative : arb_is_positive)(gap);
    }
    arb_clear(gap);
    return inside;
}

/* The ball and the decimals hold the value, and both meet the tolerance. */
static void check_value(const trial *p, slong i, const arb_t value) {
    const char *lower = desinc_answer_lower(p->answer, i),
               *upper = desinc_answer_upper(p->answer, i);
    arb_t got, top;
    arb_init(got);
    arb_init(top);
    desinc_answer_value(got, p->answer, i);
    if (arb_is_finite(value)) {
        /* An exact answer can only overlap a reference that was rounded. */
        assert_encloses(got, arb_is_exact(got) && arb_contains(value, got) ? got : value,
                        p->radius);
        assert_int_equal(arb_set_str(got, lower, PREC) | arb_set_str(top, upper, PREC), 0);
        assert_false(arb_gt(got, value) || arb_lt(top, value));
        arb_sub(got, top, got, PREC);
        arb_set_str(top, p->radius, PREC);
        arb_mul_2exp_si(top, top, 1);
        assert_false(arb_gt(got, top));
    } else {
        assert_true(arf_equal(arb_midref(got), arb_midref(value)));
        assert_string_equal(lower, arf_sgn(arb_midref(value)) > 0 ? "inf" : "-inf");
        assert_string_equal(upper, lower);
    }
    arb_clear(got);
    arb_clear(top);
}

/* Returns whether the trial was decided, which must then be in the expected way. */
static int is_decided(const trial *p, desinc_status status, desinc_status expected) {
    if (status != expected)
        print_message("'%s' --on %.17g,%.17g --tol %s: %s\n", p->text, p->frame.end[0],
                      p->frame.end[1], p->radius, status ? desinc_message() : "proved");
    if (status == DESINC_UNDECIDED) {
        assert_null(p->answer);
        return 0;
    }
    assert_int_equal(status, expected);
    assert_int_equal(desinc_answer_guarantee(p->answer), DESINC_PROVED);
    return 1;
}

static void run_trials(int (*one)(trial *, long, uint64_t *), long usual) {
    long trials = trial_setting("DESINC_TRIALS", usual), decided = 0;
    for (long number = 0; number < trials; number++) {
        uint64_t seed = (uint64_t)(1000000 * trial_setting("DESINC_SEED", 1) + number);
        trial p = {.answer = NULL};
        decided += one(&p, number, &seed);
        desinc_answer_free(p.answer);
        desinc_options_free(p.options);
    }
    print_message("%ld of %ld decided\n", decided, trials);
    assert_true(20 * decided >= 19 * trials);
}

/* An end of the interval in z: infinite, or a finite distance from 0. */
static double random_reach(uint64_t *seed) {
    return random_below(seed, 2) ? INFINITY : eighths(seed, 0.25, 6);
}

typedef enum { INSIDE, AT_END, AT_INFINITY } touch;

/* small < large but for z = 0, or for all z > 0; the gap's infimum is 0. */
static const struct {
    touch where;
    const char *small, *large;
} pairs[] = {{INSIDE, "1+Z", "exp(Z)"},
             {INSIDE, "1-Z^2/2", "cos(Z)"},
             {INSIDE, "abs(atan(Z))", "abs(Z)"},
             {AT_END, "sin(Z)", "Z"},
             {AT_END, "Z-Z^3/3", "atan(Z)"},
             {AT_END, "log1p(Z)", "Z"},
             {AT_INFINITY, "Z", "sqrt(1+Z^2)"},
             {AT_INFINITY, "digamma(Z)", "log(Z)"},
             {AT_INFINITY, "sqrt(pi)*exp(Z^2)*erfc(Z)", "1/Z"}};

enum { PAIRS = sizeof pairs / sizeof *pairs };

/* The pair's large side less its small one. */
static void gap_at(arb_t res, int pair, const arb_t z) {
    arb_t small;
    arb_init(small);
    arb_set(res, z);
    switch (pair) {
    case 0:
        arb_set(small, z);
        arb_expm1(res, z, PREC);
        break;
    case 1:
        arb_sqr(small, z, PREC);
        arb_mul_2exp_si(small, small, -1);
        arb_neg(small, small);
        arb_cos(res, z, PREC);
        arb_sub_ui(res, res, 1, PREC);
        break;
    case 2:
        arb_abs(res, z);
        arb_atan(small, res, PREC);
        break;
    case 3:
        arb_sin(small, z, PREC);
        break;
    case 4:
        arb_pow_ui(small, z, 3, PREC);
        arb_div_si(small, small, -3, PREC);
        arb_add(small, small, z, PREC);
        arb_atan(res, z, PREC);
        break;
    case 5:
        arb_log1p(small, z, PREC);
        break;
    case 6:
        arb_one(res);
        arb_hypot(res, res, z, PREC);
        arb_set(small, z);
        break;
    case 7:
        arb_digamma(small, z, PREC);
        arb_log(res, z, PREC);
        break;
    default:
        /* As U(1/2, 1/2, z^2), since Arb's erfc loses a huge inexact z. */
        arb_sqr(small, z, PREC);
        arb_set_d(res, 0.5);
        arb_hypgeom_u(small, res, res, small, PREC);
        arb_inv(res, z, PREC);
    }
    arb_sub(res, res, small, PREC);
    arb_clear(small);
}

static void check_witness(const trial *p, int pair, const char *hair) {
    arb_t z, margin;
    arb_init(z);
    arb_init(margin);
    assert_ok(desinc_number_parse(z, desinc_answer_witness(p->answer), PREC));
    assert_true(is_inside(&p->frame, z));
    add_double(z, z, -p->frame.centre);
    scale(z, p->frame.width, 1);
    gap_at(margin, pair, z);
    if (strcmp(hair, "0") == 0) {
        assert_true(arb_contains_zero(z) && mag_cmp_2exp_si(arb_radref(z), -PREC / 2) < 0);
    } else {
        arb_set_str(z, hair, PREC);
        arb_add(margin, margin, z, PREC);
        if (!arb_is_negative(margin))
            fail_msg("'%s' is not seen to fail at %s", p->text, desinc_answer_witness(p->answer));
    }
    arb_clear(z);
    arb_clear(margin);
}

static void check_round_trip(const desinc_answer *proved) {
    desinc_answer *back = saved_and_verified(proved);
    assert_string_equal(desinc_answer_statement(back), desinc_answer_statement(proved));
    desinc_answer_free(back);
}

static int one_claim(trial *p, long number, uint64_t *seed) {
    int pair = (int)(number % PAIRS), sign = (int)(number / PAIRS % 3) - 1,
        strict = (int)(number / PAIRS / 3 % 2), turned = (int)random_below(seed, 2);
    touch where = pairs[pair].where;
    double low = where == INSIDE ? -random_reach(seed) : 0, high = random_reach(seed);
    if (where == AT_INFINITY) {
        low = (double)random_below(seed, 3);
        high = INFINITY;
    }
    begin(p, seed, low, high);
    char hair[32] = "0", claim[256];
    if (sign != 0)
        snprintf(hair, sizeof hair, "%de-%d", sign,
                 random_below(seed, 3) ? 1 + (int)random_below(seed, 60) : 60);
    if (turned)
        snprintf(claim, sizeof claim, "%s+(%s) >%s %s", pairs[pair].large, hair, strict ? "" : "=",
                 pairs[pair].small);
    else
        snprintf(claim, sizeof claim, "%s-(%s) <%s %s", pairs[pair].small, hair, strict ? "" : "=",
                 pairs[pair].large);
    append(p, claim);
    int holds = sign > 0 || (sign == 0 && !(strict && where == INSIDE));
    if (!is_decided(p, desinc_prove(&p->answer, p->text, p->options),
                    holds ? DESINC_OK : DESINC_REFUTED))
        return 0;
    if (holds) {
        assert_null(desinc_answer_witness(p->answer));
        check_round_trip(p->answer);
    } else {
        check_witness(p, pair, hair);
    }
    return 1;
}

static void verdicts_are_right_and_most_are_reached(void **state) {
    (void)state;
    run_trials(one_claim, 6L * PAIRS);
}

/* Factors whose only zero is where their argument is 0, or for the last, log 2. */
static const char *const factors[][2] = {{"(", ")"},    {"(", ")^2"},   {"atan(", ")"},
                                         {"abs(", ")"}, {"cbrt(", ")"}, {"(exp(", ")-2)"}};

enum { FACTORS = sizeof factors / sizeof *factors };

/* Multiplies by a factor in z - at - 10^-hair, with no hair if that is 0, and gives its zero. */
static void add_factor(arb_t zero, trial *p, slong kind, double at, int hair) {
    char text[128], offset[32] = "0";
    if (hair > 0)
        snprintf(offset, sizeof offset, "1e-%d", hair);
    snprintf(text, sizeof text, "*%sZ-(%g)-%s%s", factors[kind][0], at, offset, factors[kind][1]);
    append(p, text);
    arb_t shift;
    arb_init(shift);
    if (kind == FACTORS - 1)
        arb_const_log2(shift, PREC);
    arb_set_str(zero, offset, PREC);
    arb_add(zero, zero, shift, PREC);
    add_double(zero, zero, at);
    scale(zero, p->frame.width, 0);
    add_double(zero, zero, p->frame.centre);
    arb_clear(shift);
}

static int one_set_of_zeros(trial *p, long number, uint64_t *seed) {
    static const char *const weights[] = {"1", "exp(-Z^2)", "1/(1+Z^2)", "(2+sin(Z))"};
    /* Whole ends and zeros, so that a zero is often at an end or a hair from one. */
    double low = -ceil(random_reach(seed) / 2), high = ceil(random_reach(seed) / 2);
    begin(p, seed, low, high);
    append(p, weights[number % 4]);
    arb_ptr zeros = _arb_vec_init(MAX_ZEROS);
    slong count = 0, twin = random_below(seed, 6) - 2;
    for (slong at = -2; at < 2; at++)
        for (int second = 0; second <= (at == twin); second++) {
            if (at != twin && random_below(seed, 2))
                continue;
            add_factor(zeros + count, p, random_below(seed, at == twin ? 3 : FACTORS), (double)at,
                       second ? 1 + (int)random_below(seed, 60) : 0);
            count += is_inside(&p->frame, zeros + count);
        }
    desinc_function *f = NULL;
    assert_ok(desinc_function_parse(&f, p->text));
    int decided = is_decided(p, desinc_roots(&p->answer, f, NULL, p->options), DESINC_OK);
    if (decided) {
        assert_int_equal(desinc_answer_count(p->answer), count);
        for (slong i = 0; i < count; i++)
            check_value(p, i, zeros + (p->frame.width > 0 ? i : count - 1 - i));
    }
    desinc_function_free(f);
    _arb_vec_clear(zeros, MAX_ZEROS);
    return decided;
}

static void zeros_are_all_found_once(void **state) {
    (void)state;
    run_trials(one_set_of_zeros, 40);
}

/* Odd functions that turn only at z = -1 and 1, and their limits as z grows. */
static const struct {
    const char *text;
    double limit;
} humps[] = {
    {"Z/(1+Z^2)", 0}, {"Z*exp(-Z^2/2)", 0}, {"Z*exp(-abs(Z))", 0}, {"(atan(Z)-Z/2)", -INFINITY}};

enum { HUMPS = sizeof humps / sizeof *humps };

static void hump_at(arb_t res, long hump, double z) {
    if (isinf(z)) {
        arb_set_d(res, z > 0 ? humps[hump].limit : -humps[hump].limit);
    } else if (hump == 0) {
        arb_set_d(res, z);
        scale(res, 1 + z * z, 1);
    } else if (hump < 3) {
        arb_set_d(res, hump == 1 ? -z * z / 2 : -fabs(z));
        arb_exp(res, res, PREC);
        scale(res, z, 0);
    } else {
        arb_set_d(res, z);
        arb_atan(res, res, PREC);
        add_double(res, res, -z / 2);
    }
}

static int one_range(trial *p, long number, uint64_t *seed) {
    double shift = eighths(seed, -2, 2), low = shift - random_reach(seed),
           high = shift + random_reach(seed), height = eighths(seed, 0.25, 50),
           level = eighths(seed, -5, 5);
    begin(p, seed, low, high);
    char text[128];
    snprintf(text, sizeof text, "%g+%g*%s", level, height, humps[number % HUMPS].text);
    append(p, text);
    arb_ptr extreme = _arb_vec_init(3), value = extreme + 2;
    const double places[] = {low, high, fmax(low, fmin(high, -1)), fmax(low, fmin(high, 1))};
    for (int k = 0; k < 4; k++) {
        hump_at(value, number % HUMPS, places[k]);
        scale(value, height, 0);
        add_double(value, value, level);
        for (int i = 0; i < 2; i++)
            if (k == 0 || (arf_cmp(arb_midref(value), arb_midref(extreme + i)) > 0) == i)
                arb_set(extreme + i, value);
    }
    desinc_function *f = NULL;
    assert_ok(desinc_function_parse(&f, p->text));
    int decided = is_decided(p, desinc_range(&p->answer, f, p->options), DESINC_OK);
    for (slong i = 0; decided && i < 2; i++)
        check_value(p, i, extreme + i);
    desinc_function_free(f);
    _arb_vec_clear(extreme, 3);
    return decided;
}

static void extrema_are_enclosed(void **state) {
    (void)state;
    run_trials(one_range, 40);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(verdicts_are_right_and_most_are_reached),
                                       cmocka_unit_test(zeros_are_all_found_once),
                                       cmocka_unit_test(extrema_are_enclosed)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
