/* A printed formula parses back to the same tree, and reads as one would write it. */
#include "core/expr/print.h"
#include "core/text/function.h"
#include "support/check.h"
#include "support/random_tree.h"

/* The text as printed, which the caller releases. */
static char *round_trip(const char *text) {
    desinc_function *f = NULL;
    if (desinc_function_parse(&f, text) != DESINC_OK)
        return NULL;
    char *printed = ds_print(f->typed->side[0], NULL);
    ds_text back;
    assert_ok(ds_parse_text(&back, f->pool, printed, DS_AS_FUNCTION));
    if (back.side[0] != f->typed->side[0])
        fail_msg("%s is printed as %s", text, printed);
    ds_text_clear(&back);
    desinc_function_free(f);
    return printed;
}

static void brackets_are_where_they_are_needed(void **state) {
    (void)state;
    static const char *const cases[][2] = {{"((t))+(1)", "t+1"},
                                           {"1e-30*\rexp(-x**2)", "1e-30*exp(-t^2)"},
                                           {"(-t)^2-(t-1)", "(-t)^2-(t-1)"},
                                           {"t/(2*t)/(t+1)", "t/(2*t)/(t+1)"},
                                           {"(t^2)^t+t^(2^t)", "(t^2)^t+t^(2^t)"},
                                           {"np.abs(t).*(t>=0.3)", "abs(t)*(t>=0.3)"},
                                           {"k=t+1; k*diff(sin(k),2)", "(t+1)*diff(sin(t+1),2)"},
                                           {"exp(I*t)/(t-i)", "exp(i*t)/(t-i)"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char *printed = round_trip(cases[i][0]);
        assert_non_null(printed);
        assert_string_equal(printed, cases[i][1]);
        flint_free(printed);
    }
}

static void random_trees_come_back(void **state) {
    (void)state;
    uint64_t seed = 1;
    int parsed = 0;
    for (int trial = 0; trial < 600; trial++) {
        tree *x = tree_random(&seed, 1 + trial % 4);
        char *printed = round_trip(tree_text(x));
        parsed += printed != NULL;
        flint_free(printed);
        tree_free(x);
    }
    assert_true(parsed > 400);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(brackets_are_where_they_are_needed),
                                       cmocka_unit_test(random_trees_come_back)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
