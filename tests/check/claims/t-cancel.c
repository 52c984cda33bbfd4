/* A cancellation ends the work at once, also within a primitive or at many digits. */
#include "support/check.h"
#include "support/reference.h"

typedef struct {
    slong reports, last;
} canceller;

static int cancel_once(const char *stage, slong done, slong total, void *param) {
    (void)stage, (void)done, (void)total;
    canceller *c = param;
    return ++c->reports == c->last;
}

/* Where a primitive is 1/2, cancelled at report number `last`. */
static desinc_status ask(slong *reports, slong last) {
    desinc_options *options = paper_options(0, 30);
    desinc_function *f = NULL;
    desinc_answer *a = NULL;
    canceller c = {0, last};
    assert_ok(desinc_function_parse(&f, "exp(-t^2/8)"));
    assert_ok(desinc_options_set_interval(options, "1", "2"));
    desinc_options_set_primitive(options, 1);
    desinc_options_set_progress(options, cancel_once, &c);
    desinc_status status = desinc_roots(&a, f, "1/2", options);
    assert_true((a != NULL) == (status == DESINC_OK));
    desinc_answer_free(a);
    desinc_function_free(f);
    desinc_options_free(options);
    *reports = c.reports;
    return status;
}

static void the_zeros_of_a_primitive_stop_at_every_report(void **state) {
    (void)state;
    slong all = 0, reports = 0;
    assert_ok(ask(&all, 0));
    assert_true(all >= 3);
    for (slong last = 1; last <= all; last += 1 + all / 100) {
        assert_fails(ask(&reports, last), DESINC_CANCELLED, "cancelled");
        assert_int_equal(reports, last);
    }
}

static void a_range_at_many_digits_stops(void **state) {
    (void)state;
    desinc_options *options = paper_options(0, 20000);
    desinc_function *f = NULL;
    desinc_answer *a = NULL;
    canceller c = {0, 50};
    assert_ok(desinc_function_parse(&f, "gamma(t)"));
    assert_ok(desinc_options_set_interval(options, "1", "2"));
    desinc_options_set_progress(options, cancel_once, &c);
    assert_fails(desinc_range(&a, f, options), DESINC_CANCELLED, "cancelled");
    assert_null(a);
    assert_int_equal(c.reports, c.last);
    desinc_function_free(f);
    desinc_options_free(options);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_zeros_of_a_primitive_stop_at_every_report),
        cmocka_unit_test(a_range_at_many_digits_stops)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
