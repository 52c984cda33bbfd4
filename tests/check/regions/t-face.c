/* Limits as x tends to an end while y stays fixed: known ones, and random ones against a ball
 * close to the end. DESINC_TRIALS and DESINC_SEED give a longer or another run. */
#include <math.h>

#include "check/regions/face.h"
#include "core/base/text.h"
#include "core/expr/binder.h"
#include "core/expr/rewrite.h"
#include "search/regions/sampler.h"
#include "support/check.h"
#include "support/random_function.h"

#define PICK(list) (list)[random_below(&seed, sizeof(list) / sizeof *(list))]

static uint64_t seed;

static ds_expr formula(ds_pool *pool, const char *text) {
    const ds_binding names[] = {
        {"x", ds_variable(pool, 0)}, {"y", ds_variable(pool, 1)}, {NULL, NULL}};
    return ds_formula(pool, text, names);
}

static ds_expr face(ds_pool *pool, const char *f, const char *point, int side, const char *y) {
    ds_expr res = ds_face_of(pool, formula(pool, f), ds_variable(pool, 0),
                             (ds_end){point ? formula(pool, point) : NULL, side}, DS_BY_GROWTH);
    return ds_exchange(pool, res, ds_variable(pool, 1), formula(pool, y));
}

/* No limit may be found where the last column has none: it is infinite, or does not exist. */
static void test_known_limits(void **state) {
    (void)state;
    static const struct {
        const char *f, *point;
        int side;
        const char *y, *limit;
    } cases[] = {{"(exp(x*y)-1)/x", "0", 0, "3", "3"},
                 {"(exp(x*y)-1)/x^2", "0", 0, "3", NULL},
                 {"(sin(x*y)-y*sin(x))/x^3", "0", 1, "2", "-1"},
                 {"(exp(y*log(x))-1)/(x-1)", "1", 1, "5", "5"},
                 {"(exp(y*log(x))-1)/(1-x)^2", "1", 0, "5", NULL},
                 {"sqrt(x^2*y+x^4)/x", "0", 1, "4", "-2"},
                 {"(sqrt(x*y+x^2)-x)/x", "0", 0, "4", NULL},
                 {"(asin(1-x^2*y)-pi/2)/x^2", "0", 0, "1", NULL},
                 {"(1+y/x)^x", NULL, 1, "2", "exp(2)"},
                 {"sqrt(x^2+x*y)-x", NULL, 1, "3", "3/2"},
                 {"sqrt(x^2+x*y)+x", NULL, 0, "3", "-3/2"},
                 {"sqrt(x^2+x*y)-x", NULL, 0, "3", NULL},
                 {"log(x+y)-log(x)", NULL, 1, "3", "0"},
                 {"log(x*y)-log(x)", NULL, 1, "3", "log(3)"},
                 {"log(x+y)-y*log(x)", NULL, 1, "3", NULL},
                 {"x*(log(x+y)-log(x)-y/x)*log(x)", NULL, 1, "3", "0"},
                 {"lgamma(x+y)-lgamma(x)-y*log(x)", NULL, 1, "1/3", "0"},
                 {"log(gamma(x+y))-lgamma(x)-y*polygamma(0,x)", NULL, 1, "1/3", "0"},
                 {"lgamma(x+y)-lgamma(x)", NULL, 1, "1/3", NULL},
                 {"lgamma(x*y)-(x*y-1/2)*log(x*y)+x*y", NULL, 1, "2", "log(2*pi)/2"},
                 {"x^2*(lgamma(x*y)-(x*y-1/2)*log(x*y)+x*y-log(2*pi)/2)", NULL, 1, "2", NULL},
                 {"x*(polygamma(0,x+y)-polygamma(0,x))", NULL, 1, "7", "7"},
                 {"polygamma(0,x*y)-polygamma(0,x*y+1/2)", NULL, 1, "-1", NULL},
                 {"sin(x+y)-sin(x)", NULL, 1, "1", NULL},
                 {"exp(-x*y)", NULL, 1, "2", "0"},
                 {"exp(-x*y)", NULL, 1, "-2", NULL},
                 {"exp(y*log(x))", "0", 0, "-1/2", NULL},
                 {"gammaupper(y,x)", "0", 0, "1/2", "sqrt(pi)"},
                 {"gammaupper(y,x)", "0", 0, "-1/2", NULL},
                 {"expint(y,x)", "0", 0, "3", "1/2"},
                 {"expint(y,x)", "0", 0, "1/2", NULL},
                 {"besseli(y,x)", "0", 0, "-1/2", NULL}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        ds_pool *pool = ds_pool_new();
        ds_expr got = face(pool, cases[i].f, cases[i].point, cases[i].side, cases[i].y);
        if (ds_is_defined(got) != (cases[i].limit != NULL))
            fail_msg("a limit is %s for %s", cases[i].limit ? "missed" : "found", cases[i].f);
        if (cases[i].limit && !(arb_overlaps(&got->value, &formula(pool, cases[i].limit)->value) &&
                                mag_cmp_2exp_si(arb_radref(&got->value), -100) < 0))
            fail_msg("the limit of %s is wrong", cases[i].f);
        ds_pool_free(pool);
    }
}

/* The differences cancel, and the quotients are by what tends to 0. */
static char *random_formula(int depth) {
    static const char *const leaves[] = {"x", "x*y", "x+y", "y/x", "1+x*y", "1+y/x", "y", "x-1"};
    static const char *const calls[] = {"exp",  "log",    "sin",     "cos",  "sqrt",
                                        "atan", "lgamma", "digamma", "tanh", "log1p"};
    static const char *const signs[] = {"+", "-", "-", "*", "/", "/"};
    if (depth == 0)
        return ds_copy(PICK(leaves));
    char *a = random_formula(depth - 1), *b = random_formula((int)random_below(&seed, depth)), *res;
    const char *call = PICK(calls);
    if (depth == 1)
        res = ds_format("%s(%s)", call, a);
    else if (depth == 2 && random_below(&seed, 2))
        res = ds_format("%s(x+y*%s)-%s(x)", call, random_below(&seed, 2) ? "x" : "1", call);
    else
        res = ds_format("(%s)%s(%s)", a, PICK(signs), b);
    flint_free(a);
    flint_free(b);
    return res;
}

/* |f - limit| at 2^-bits from the end. */
static double distance(ds_pool *pool, const char *f, ds_expr limit, int end, slong bits) {
    ds_sampler gap;
    ds_sampler_init(&gap, ds_sub(pool, formula(pool, f), limit));
    arb_ptr point = _arb_vec_init(2);
    arb_set_si(point, end % 2 ? -1 : 1);
    arb_mul_2exp_si(point, point, end < 4 ? -bits : bits);
    arb_add_si(point, point, end / 2 == 1, DS_SAMPLER_PREC);
    arb_set_d(point + 1, 0.75);
    const arb_struct *value = ds_sampler_at(&gap, point);
    double res = mag_cmp_2exp_si(arb_radref(value), -20) < 0
                     ? arf_get_d(arb_midref(value), ARF_RND_NEAR)
                     : NAN;
    _arb_vec_clear(point, 2);
    ds_sampler_clear(&gap);
    return fabs(res);
}

/* A logarithm makes the approach slow, so it is enough that the distance shrinks by a quarter. */
static void test_random_limits(void **state) {
    (void)state;
    static const char *const points[] = {"0", "1", NULL};
    slong trials = 10 * trial_setting("DESINC_TRIALS", 50), compared = 0;
    seed = (uint64_t)trial_setting("DESINC_SEED", 1);
    for (slong n = 0; n < trials; n++) {
        ds_pool *pool = ds_pool_new();
        char *f = random_formula(2 + (int)(n % 2));
        int end = (int)random_below(&seed, 6);
        ds_expr limit = face(pool, f, points[end / 2], end < 4 ? end % 2 : !(end % 2), "3/4");
        double near = ds_is_defined(limit) ? distance(pool, f, limit, end, 50) : NAN;
        compared += !isnan(near);
        if (near > 1e-4 && near > 0.75 * distance(pool, f, limit, end, 16))
            fail_msg("%s does not tend to its limit at end %d", f, end);
        flint_free(f);
        ds_pool_free(pool);
    }
    assert_true(compared > trials / 5);
}

/* The integral of x/s^2 over s > x is 1 for x > 0, and 0 at x = 0. */
static void test_an_integral_may_jump_at_its_face(void **state) {
    (void)state;
    ds_pool *pool = ds_pool_new();
    ds_expr x = ds_variable(pool, 0), s = ds_variable(pool, 2), zero = ds_integer(pool, 0);
    ds_expr kid = formula(pool, "x+0*y"), ends[] = {ds_integer(pool, 1), NULL};
    for (int i = 0; i < 2; i++) {
        ds_bound b = {DS_INTEGRAL, ds_mul(pool, x, ds_powi(pool, s, i ? -2 : 2)), {x, ends[i]}};
        ds_expr f = ds_exchange(pool, ds_bind(pool, b, s), x, kid);
        assert_int_equal(ds_gave_up(ds_face_of(pool, f, x, (ds_end){zero, 0}, DS_BY_PARTS)), i);
    }
    ds_pool_free(pool);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(test_known_limits),
                                       cmocka_unit_test(test_random_limits),
                                       cmocka_unit_test(test_an_integral_may_jump_at_its_face)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
