/* Extents on random regions, against balls at points of those regions. DESINC_TRIALS and
 * DESINC_SEED give a longer or another run. */
#include "check/claims/region.h"
#include "check/regions/extent.h"
#include "core/base/text.h"
#include "core/text/parse.h"
#include "search/regions/sampler.h"
#include "support/check.h"
#include "support/random_function.h"

#define PICK(list) (list)[random_below(&seed, sizeof(list) / sizeof *(list))]

static uint64_t seed;

static char *random_formula(int depth) {
    static const char *const leaves[] = {"x", "y", "x", "y", "1", "2", "(-1/2)", "pi"};
    static const char *const calls[] = {
        "exp",  "expm1", "log",  "log1p", "sinh", "cosh", "tanh", "sech",  "asinh",  "acosh",
        "atan", "asin",  "acos", "erf",   "erfc", "sin",  "cos",  "tan",   "cot",    "csch",
        "coth", "sec",   "csc",  "sqrt",  "abs",  "sign", "sinc", "floor", "lgamma", "-"};
    static const char *const powers[] = {"2", "3", "(-1)", "(-2)", "(1/3)", "(-3/2)"};
    static const char *const signs[] = {"+", "-", "*", "/"};
    if (depth == 0)
        return ds_copy(PICK(leaves));
    char *a = random_formula(depth - 1), *b = random_formula((int)random_below(&seed, depth)), *res;
    slong kind = random_below(&seed, 10);
    if (kind < 4)
        res = ds_format("%s(%s)", PICK(calls), a);
    else if (kind < 5)
        res = ds_format("(%s)^%s", a, PICK(powers));
    else if (kind < 6)
        res = ds_format("%s(%s,%s)", random_below(&seed, 2) ? "min" : "max", a, b);
    else
        res = ds_format("(%s)%s(%s)", a, PICK(signs), b);
    flint_free(a);
    flint_free(b);
    return res;
}

static void assert_holds_value(const ds_extent *extent, const arb_t value, const char *text) {
    arb_t end;
    arb_init(end);
    int missed = !(ds_signs_of(value) & extent->signs);
    arb_set_arf(end, &extent->bounds.lower);
    missed |= arb_lt(value, end);
    arb_set_arf(end, &extent->bounds.upper);
    missed |= arb_gt(value, end);
    arb_clear(end);
    if (missed)
        fail_msg("a value lies outside the extent: %s", text);
}

static void set_point(arb_ptr point, const ds_goal *g) {
    for (int v = 0; v < 2; v++) {
        const ds_expr *end = g->box[v].end;
        int side = (int)random_below(&seed, 4);
        if (side < 2 && g->box[v].closed[side])
            arb_set(point + v, &end[side]->value);
        else
            ds_place_between(point + v, random_between(&seed, -4, 4),
                             end[0] ? &end[0]->value : NULL, end[1] ? &end[1]->value : NULL);
    }
}

/* Returns how many values it compared. */
static int compare(ds_pool *pool, const ds_goal *g, const char *text) {
    ds_extents e;
    ds_sampler f;
    ds_extents_init(&e, pool, g);
    ds_sampler_init(&f, g->f);
    arb_ptr point = _arb_vec_init(2);
    const ds_extent *extent = ds_extent_of(&e, g->f);
    assert_false(e.is_empty);
    int count = 0;
    for (int k = 0; k < 12 && extent->signs != DS_UNDEFINED; k++) {
        set_point(point, g);
        const arb_struct *value = ds_sampler_at(&f, point);
        count += arb_is_finite(value);
        if (arb_is_finite(value))
            assert_holds_value(extent, value, text);
    }
    _arb_vec_clear(point, 2);
    ds_sampler_clear(&f);
    ds_extents_clear(&e);
    return count;
}

static void test_containment(void **state) {
    (void)state;
    static const char *const sides[] = {"(0,inf)", "[0,inf)",   "(-inf,0)", "(-inf,inf)",
                                        "[-1,1]",  "(0,1]",     "[1,inf)",  "[-3,-1]",
                                        "(-1,0)",  "(-inf,1/3]"};
    slong trials = 60 * trial_setting("DESINC_TRIALS", 50), compared = 0;
    seed = (uint64_t)trial_setting("DESINC_SEED", 1);
    for (slong n = 0; n < trials; n++) {
        char *f = random_formula(1 + (int)(n % 3)),
             *text = ds_format("for x in %s, y in %s: %s > 0", PICK(sides), PICK(sides), f);
        ds_pool *pool = ds_pool_new();
        ds_text typed;
        if (ds_parse_text(&typed, pool, text, DS_AS_CLAIM) == DESINC_OK) {
            ds_goal g = ds_link_goal(pool, &typed, 0);
            compared += compare(pool, &g, text);
        }
        ds_text_clear(&typed);
        ds_pool_free(pool);
        flint_free(text);
        flint_free(f);
    }
    assert_true(compared > 5 * trials);
}

static void test_signs(void **state) {
    (void)state;
    static const struct {
        const char *text;
        int signs;
    } cases[] = {{"for x in (0,inf), y in [0,1]: 1/x+y > 0", DS_POSITIVE},
                 {"for x in [0,inf), y in [0,1]: 1/x+y > 0", DS_UNDEFINED},
                 {"for x in [0,inf), y in [0,1]: sqrt(x)*y > 0", DS_NIL | DS_POSITIVE},
                 {"for x in [0,inf), y in [0,1]: 0*log(x)+y > 0", DS_UNDEFINED},
                 {"for x in [0,inf), y in [0,1]: x^(-1/2)+y > 0", DS_UNDEFINED},
                 {"for x in (-inf,inf), y in (0,inf): exp(x)*tanh(-y) > 0", DS_NEGATIVE},
                 {"for x in (-inf,inf), y in (0,inf): 1-cos(x*y) > 0", DS_NIL | DS_POSITIVE},
                 {"for x in [-1,1], y in [1,inf): asin(x)+acosh(y) > 0", DS_ANY_SIGN},
                 {"for x in [-1,2], y in [1,inf): asin(x)+acosh(y) > 0", DS_UNDEFINED},
                 {"for x in [-1,1], y in [0,inf): acos(x)+acosh(y) > 0", DS_UNDEFINED},
                 {"for x in [-1,1], y in (0,inf): log1p(x)+y > 0", DS_UNDEFINED},
                 {"for x in [0,2], y in (0,inf): tan(x)+y > 0", DS_UNDEFINED},
                 {"for x in [0,2], y in [0,2] where x-y > 0: 1/(x-y) > 0", DS_POSITIVE},
                 {"for x in [-1,2], y in [0,2] where log(x) > 0: log(x) > 0", DS_UNDEFINED}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        ds_pool *pool = ds_pool_new();
        ds_text typed;
        ds_extents e;
        assert_ok(ds_parse_text(&typed, pool, cases[i].text, DS_AS_CLAIM));
        ds_goal g = ds_link_goal(pool, &typed, 0);
        ds_extents_init(&e, pool, &g);
        if (ds_extent_of(&e, g.f)->signs != cases[i].signs)
            fail_msg("signs %d: %s", ds_extent_of(&e, g.f)->signs, cases[i].text);
        ds_extents_clear(&e);
        ds_text_clear(&typed);
        ds_pool_free(pool);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(test_containment),
                                       cmocka_unit_test(test_signs)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
