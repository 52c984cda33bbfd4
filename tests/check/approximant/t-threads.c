/* One approximant from many threads, and the same results from any number of them. */
#include <pthread.h>

#include "support/check.h"
#include "support/reference.h"

enum { THREADS = 4, POINTS = 600 };

typedef struct {
    const desinc_approx *a;
    int good;
} worker;

static void *work(void *argument) {
    worker *w = argument;
    arb_t t, got, expected;
    arb_init(t);
    arb_init(got);
    arb_init(expected);
    for (int i = 0; i < POINTS; i++) {
        arb_set_d(t, (i - 300) / 64.0);
        reference_f2(expected, t, 200);
        w->good += desinc_approx_eval(got, w->a, t, 0) == DESINC_OK &&
                   arb_contains(got, expected) && mag_cmp_2exp_si(arb_radref(got), -99) < 0;
    }
    w->good += desinc_approx_eval_str(got, w->a, "1+") == DESINC_INVALID;
    arb_clear(t);
    arb_clear(got);
    arb_clear(expected);
    flint_cleanup();
    return NULL;
}

static void concurrent_evaluation(void **state) {
    (void)state;
    desinc_approx *a = NULL;
    pthread_t threads[THREADS];
    worker workers[THREADS];
    assert_ok(build_from_text(&a, F2, paper_options(2, 30)));
    for (int i = 0; i < THREADS; i++) {
        workers[i] = (worker){a, 0};
        assert_int_equal(pthread_create(threads + i, NULL, work, workers + i), 0);
    }
    for (int i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
        assert_int_equal(workers[i].good, POINTS + 1);
    }
    desinc_approx_free(a);
}

static void threads_change_no_result(void **state) {
    (void)state;
    arb_ptr values = _arb_vec_init(2L * POINTS);
    for (int threads = 1; threads <= 2; threads++) {
        desinc_approx *a = NULL;
        arb_ptr t = values + (slong)(threads - 1) * POINTS;
        flint_set_num_threads(threads);
        assert_ok(build_from_text(&a, "1/(1+u)+sech(t)", paper_options(0, 20)));
        for (int i = 0; i < POINTS; i++)
            arb_set_d(t + i, (i - 300) / 64.0);
        assert_ok(desinc_approx_eval_vec(t, a, t, POINTS, 0));
        desinc_approx_free(a);
    }
    for (int i = 0; i < POINTS; i++)
        assert_true(arb_is_finite(values + i) && arb_equal(values + i, values + POINTS + i));
    _arb_vec_clear(values, 2L * POINTS);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(concurrent_evaluation),
                                       cmocka_unit_test(threads_change_no_result)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
