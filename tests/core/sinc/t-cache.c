#include <pthread.h>

#include "core/sinc/cases.h"

enum { POINTS = 600, BATCH = 100, CALLERS = 3 };

static arb_ptr random_points(uint64_t *seed) {
    arb_ptr y = _arb_vec_init(POINTS);
    for (int i = 0; i < POINTS; i++)
        arb_set_d(y + i, random_between(seed, -20, 20));
    return y;
}

static void cells_are_prepared_once_they_pay(void **state) {
    (void)state;
    uint64_t seed = 1;
    series_case c = case_new(SMOOTH, 15, 15, 100, 0, &seed);
    ds_series *s = case_series(&c, PLENTY);
    arb_t y;
    arb_init(y);
    for (int round = 0; round < 10; round++) {
        arb_set_d(y, 2.25);
        ds_series_eval_vec(y, s, y, 1);
        if (round == 0)
            assert_int_equal(ds_series_memory(s), 0);
    }
    size_t one_cell = ds_series_memory(s);
    assert_true(one_cell > 0);
    ds_series_prepare(s, 2, 2);
    ds_series_prepare(s, 5, 4);
    assert_int_equal(ds_series_memory(s), one_cell);
    ds_series_prepare(s, WORD_MIN, WORD_MAX);
    assert_in_range(ds_series_memory(s), 20 * one_cell, 40 * one_cell);
    arb_clear(y);
    ds_series_free(s);
    case_clear(&c);
}

/* Streams the points in batches, in place. Returns the memory used. */
static size_t stream(arb_ptr res, const series_case *c, arb_srcptr y, size_t memory, int threads) {
    flint_set_num_threads(threads);
    ds_series *s = case_series(c, memory);
    _arb_vec_set(res, y, POINTS);
    for (int i = 0; i < POINTS; i += BATCH)
        ds_series_eval_vec(res + i, s, res + i, BATCH);
    ds_series_eval_vec(res, s, res, 0);
    size_t used = ds_series_memory(s);
    ds_series_free(s);
    flint_set_num_threads(1);
    return used;
}

static void batches_do_not_depend_on_threads(void **state) {
    (void)state;
    uint64_t seed = 2;
    series_case c = case_new(ROUGH, 12, 15, 200, 0, &seed);
    arb_ptr y = random_points(&seed);
    arb_ptr one = _arb_vec_init(POINTS);
    arb_ptr two = _arb_vec_init(POINTS);
    arb_indeterminate(y);
    const size_t caps[] = {0, 20000, PLENTY};
    for (int i = 0; i < 3; i++) {
        size_t used = stream(one, &c, y, caps[i], 1);
        assert_int_equal(stream(two, &c, y, caps[i], 2), used);
        assert_in_range(used, FLINT_MIN(caps[i] / 2, 40000), caps[i]);
        assert_true(arf_is_nan(arb_midref(two)));
        for (int j = 1; j < POINTS; j++) {
            assert_true(arb_equal(one + j, two + j));
            assert_accurate(two + j, &c, y + j);
        }
    }
    _arb_vec_clear(y, POINTS);
    _arb_vec_clear(one, POINTS);
    _arb_vec_clear(two, POINTS);
    case_clear(&c);
}

typedef struct {
    const ds_series *series;
    arb_srcptr y;
    arb_ptr res;
} caller;

static void *call(void *argument) {
    const caller *job = argument;
    ds_series_range(job->res, job->series, arb_midref(job->y), arb_midref(job->y));
    for (int i = 1; i < POINTS; i++)
        ds_series_eval(job->res + i, job->series, job->y + i);
    flint_cleanup();
    return NULL;
}

static void many_threads_share_a_series(void **state) {
    (void)state;
    uint64_t seed = 3;
    series_case c = case_new(SMOOTH, 12, 12, 150, 0, &seed);
    const size_t cap = 20000;
    ds_series *s = case_series(&c, cap);
    arb_ptr y = random_points(&seed);
    pthread_t threads[CALLERS];
    caller jobs[CALLERS];
    for (int i = 0; i < CALLERS; i++) {
        jobs[i] = (caller){s, y, _arb_vec_init(POINTS)};
        assert_int_equal(pthread_create(threads + i, NULL, call, jobs + i), 0);
    }
    for (int i = 0; i < CALLERS; i++) {
        assert_int_equal(pthread_join(threads[i], NULL), 0);
        for (int j = 0; j < POINTS; j++)
            assert_accurate(jobs[i].res + j, &c, y + j);
        _arb_vec_clear(jobs[i].res, POINTS);
    }
    assert_in_range(ds_series_memory(s), cap / 2, cap);
    _arb_vec_clear(y, POINTS);
    ds_series_free(s);
    case_clear(&c);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cells_are_prepared_once_they_pay),
        cmocka_unit_test(batches_do_not_depend_on_threads),
        cmocka_unit_test(many_threads_share_a_series),
    };
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
