/* Callbacks written as Arb's manual recommends integrate as they do in acb_calc_integrate. */
#include "support/check.h"

enum { PREC = 400, DIGITS = 30, GOAL_BITS = 120 };

/* res and z never alias. */
typedef void (*integrand)(acb_t res, const acb_t z, int analytic, slong prec);

typedef struct {
    const char *name;
    integrand f;
    const char *end[2];
    const char *exact[2]; /* the real part; and the imaginary, if f is complex */
} example;

static void abs_of_cosine(acb_t res, const acb_t z, int analytic, slong prec) {
    acb_cos(res, z, prec);
    acb_real_abs(res, res, analytic, prec);
}

static void sign_of_parabola(acb_t res, const acb_t z, int analytic, slong prec) {
    acb_sqr(res, z, prec);
    acb_sub_ui(res, res, 2, prec);
    acb_real_sgn(res, res, analytic, prec);
}

static void floor_of_square(acb_t res, const acb_t z, int analytic, slong prec) {
    acb_sqr(res, z, prec);
    acb_real_floor(res, res, analytic, prec);
}

/* Near the jump at 0, it takes many more bits to tell exp(z) from 1 than z from 0. */
static void floor_of_exp(acb_t res, const acb_t z, int analytic, slong prec) {
    acb_exp(res, z, prec);
    acb_real_floor(res, res, analytic, prec);
}

static void larger_wave(acb_t res, const acb_t z, int analytic, slong prec) {
    acb_t cosine;
    acb_init(cosine);
    acb_sin_cos(res, cosine, z, prec);
    acb_real_max(res, res, cosine, analytic, prec);
    acb_clear(cosine);
}

static void smaller_of_power(acb_t res, const acb_t z, int analytic, slong prec) {
    acb_sqr(res, z, prec);
    acb_real_min(res, res, z, analytic, prec);
}

static void positive_sine(acb_t res, const acb_t z, int analytic, slong prec) {
    acb_t step;
    acb_init(step);
    acb_sin(res, z, prec);
    acb_real_heaviside(step, res, analytic, prec);
    acb_mul(res, res, step, prec);
    acb_clear(step);
}

static void semicircle(acb_t res, const acb_t z, int analytic, slong prec) {
    acb_sqr(res, z, prec);
    acb_sub_ui(res, res, 1, prec);
    acb_neg(res, res);
    acb_real_sqrtpos(res, res, analytic, prec);
}

static void cusp(acb_t res, const acb_t z, int analytic, slong prec) {
    acb_cos(res, z, prec);
    acb_real_abs(res, res, analytic, prec);
    acb_real_sqrtpos(res, res, analytic, prec);
}

static void spiral(acb_t res, const acb_t z, int analytic, slong prec) {
    (void)analytic;
    acb_mul_onei(res, z);
    acb_exp(res, res, prec);
    acb_mul(res, res, z, prec);
}

/* The pole at -i/1024 is seen only by the lower half of an ellipse. */
static void pole_below(acb_t res, const acb_t z, int analytic, slong prec) {
    (void)analytic;
    acb_onei(res);
    acb_mul_2exp_si(res, res, -10);
    acb_add(res, res, z, prec);
    acb_inv(res, res, prec);
}

/* It jumps by 2 pi i where the circle crosses the cut. */
static void log_on_circle(acb_t res, const acb_t z, int analytic, slong prec) {
    acb_mul_onei(res, z);
    acb_exp(res, res, prec);
    acb_log_analytic(res, res, analytic, prec);
}

static void root_across_cut(acb_t res, const acb_t z, int analytic, slong prec) {
    acb_mul_onei(res, z);
    acb_sub_ui(res, res, 1, prec);
    acb_sqrt_analytic(res, res, analytic, prec);
}

static void turning_stairs(acb_t res, const acb_t z, int analytic, slong prec) {
    acb_real_floor(res, z, analytic, prec);
    acb_mul_onei(res, res);
    acb_exp(res, res, prec);
}

static example examples[] = {
    {"abs", acb_real_abs, {"-1", "2"}, {"5/2"}},
    {"abs at irrational points", abs_of_cosine, {"0", "10"}, {"6-sin(10)"}},
    {"sgn", sign_of_parabola, {"0", "3"}, {"3-2*sqrt(2)"}},
    {"floor, with jumps at the ends", acb_real_floor, {"1", "101"}, {"5050"}},
    {"floor at irrational points", floor_of_square, {"0", "2"}, {"5-sqrt(2)-sqrt(3)"}},
    {"floor, with a jump at 0", floor_of_exp, {"-1", "2"}, {"14-log(5040)"}},
    {"ceil", acb_real_ceil, {"-1/3", "pi"}, {"4*pi-6"}},
    {"max", larger_wave, {"0", "pi"}, {"1+sqrt(2)"}},
    {"min", smaller_of_power, {"-1", "2"}, {"4/3"}},
    {"heaviside", positive_sine, {"-1", "10"}, {"4"}},
    {"sqrtpos", acb_real_sqrtpos, {"0", "4"}, {"16/3"}},
    {"sqrtpos at both ends", semicircle, {"-1", "1"}, {"pi/2"}},
    {"sqrtpos of abs", cusp, {"0", "pi"}, {"sqrt(pi)*gamma(3/4)/gamma(5/4)"}},
    {"complex and entire", spiral, {"0", "pi"}, {"-2", "pi"}},
    {"complex, with a pole below",
     pole_below,
     {"-1", "2"},
     {"log((4+2^-20)/(1+2^-20))/2", "-atan(2048)-atan(1024)"}},
    {"complex log across its cut", log_on_circle, {"0", "4"}, {"0", "8-2*pi*(4-pi)"}},
    {"complex root across its cut",
     root_across_cut,
     {"-1", "1"},
     {"4/3*(1+2^(3/4)*sin(9*pi/8))", "0"}},
    {"complex, with jumps", turning_stairs, {"0", "5/2"}, {"1+cos(1)+cos(2)/2", "sin(1)+sin(2)/2"}},
};

enum { EXAMPLES = sizeof examples / sizeof *examples };

static int callback(acb_ptr res, const acb_t z, void *param, slong order, slong prec) {
    const example *e = param;
    acb_t point;
    acb_init(point);
    acb_set(point, z);
    assert_in_range(order, 0, 1);
    e->f(res, point, order != 0, prec);
    acb_clear(point);
    return 0;
}

static void arbs_integral(acb_t res, example *e) {
    acb_ptr ends = _acb_vec_init(2);
    mag_t tolerance;
    mag_init(tolerance);
    mag_set_ui_2exp_si(tolerance, 1, -GOAL_BITS);
    for (int side = 0; side < 2; side++)
        assert_ok(desinc_number_parse(acb_realref(ends + side), e->end[side], PREC));
    acb_calc_integrate(res, callback, e, ends, ends + 1, GOAL_BITS, tolerance, NULL, PREC);
    mag_clear(tolerance);
    _acb_vec_clear(ends, 2);
}

static void integrates_as_in_arb(void **state) {
    example *e = *state;
    desinc_function *f = NULL;
    desinc_answer *answer = NULL;
    desinc_options *options = desinc_options_new();
    acb_t arbs;
    arb_t got, exact;
    acb_init(arbs);
    arb_init(got);
    arb_init(exact);
    assert_ok(e->exact[1] ? desinc_function_from_complex_callback(&f, callback, e)
                          : desinc_function_from_callback(&f, callback, e, DESINC_IN_T));
    assert_ok(desinc_options_set_digits(options, DIGITS));
    assert_ok(desinc_options_set_interval(options, e->end[0], e->end[1]));
    arbs_integral(arbs, e);
    assert_ok(desinc_integral(&answer, f, options));
    assert_int_equal(desinc_answer_guarantee(answer), DESINC_PROVED);
    assert_int_equal(desinc_answer_count(answer), e->exact[1] ? 2 : 1);
    for (slong i = 0; i < desinc_answer_count(answer); i++) {
        assert_ok(desinc_number_parse(exact, e->exact[i], 2L * PREC));
        assert_encloses(i ? acb_imagref(arbs) : acb_realref(arbs), exact, "1e-30");
        desinc_answer_value(got, answer, i);
        assert_encloses(got, exact, "1e-30");
    }
    acb_clear(arbs);
    arb_clear(got);
    arb_clear(exact);
    desinc_answer_free(answer);
    desinc_options_free(options);
    desinc_function_free(f);
}

int main(void) {
    struct CMUnitTest tests[EXAMPLES];
    for (int i = 0; i < EXAMPLES; i++)
        tests[i] = (struct CMUnitTest){.name = examples[i].name,
                                       .test_func = integrates_as_in_arb,
                                       .initial_state = examples + i};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
