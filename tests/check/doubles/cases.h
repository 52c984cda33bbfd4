/* Building tables, and comparing them with f's own formula in Arb. */
#ifndef TEST_TABLE_CASES_H
#define TEST_TABLE_CASES_H

#include "check/doubles/doubles.h"
#include "support/check.h"

#define F1 "sinh((t+sqrt(4+t^2))/4)*exp(-t-sqrt(t^2+4))"
#define F2 "exp(-t/2-sqrt(1+(t/2)^2))/(sqrt(1+(t/2)^2)+1-t/2)"
#define F3 "1/(sqrt(1+t^2)*(1+exp(t)))"

typedef struct {
    const char *expression, *tolerance;
    const char *lower, *upper; /* NULL for the whole line */
    const char *map;
} problem;

static inline desinc_options *options_for(problem p) {
    desinc_options *options = desinc_options_new();
    assert_ok(desinc_options_set_tolerance(options, p.tolerance));
    assert_ok(desinc_options_set_map(options, p.map));
    if (p.lower)
        assert_ok(desinc_options_set_interval(options, p.lower, p.upper));
    return options;
}

static inline desinc_function *parsed(const char *expression) {
    desinc_function *f = NULL;
    assert_ok(desinc_function_parse(&f, expression));
    return f;
}

/* Frees the options. */
static inline desinc_approx *approx_with(const char *expression, desinc_options *options) {
    desinc_function *f = parsed(expression);
    desinc_approx *a = NULL;
    assert_ok(desinc_approx_build(&a, f, options));
    desinc_function_free(f);
    desinc_options_free(options);
    return a;
}

static inline desinc_status table_for(desinc_table **res, problem p) {
    desinc_function *f = parsed(p.expression);
    desinc_options *options = options_for(p);
    desinc_status status = desinc_table_from_function(res, f, options);
    desinc_function_free(f);
    desinc_options_free(options);
    return status;
}

static inline const double *row_at(const desinc_table *table, double t) {
    return ds_table_row(table, t);
}

typedef struct {
    const desinc_table *table;
    const double *row;
} piece;

static inline int in_piece(double t, const void *context) {
    const piece *p = context;
    return row_at(p->table, t) == p->row;
}

enum { POINTS_PER_PIECE = 5 };

/* For each piece: its first and last double, the median of its doubles, and two at random. */
static inline double *points_of(slong *len, const desinc_table *table) {
    double *t = flint_malloc(sizeof *t * POINTS_PER_PIECE * (size_t)table->count);
    uint64_t seed = 1;
    double first = table->sections->domain.lower;
    for (*len = 0; first <= table->sections[table->section_count - 1].domain.upper;) {
        piece p = {table, row_at(table, first)};
        double last = ds_doubles_last(first, table->sections[table->section_count - 1].domain.upper,
                                      in_piece, &p);
        assert_true(*len < POINTS_PER_PIECE * table->count);
        t[(*len)++] = first;
        t[(*len)++] = last;
        t[(*len)++] = ds_doubles_median(first, last);
        for (int i = 3; i < POINTS_PER_PIECE; i++) {
            double share = random_between(&seed, 0, 1);
            t[(*len)++] = fmax(first, fmin(last, first * share + last * (1 - share)));
        }
        first = nextafter(last, HUGE_VAL);
    }
    return t;
}

/* Returns 0 where the formula is undefined, as t log t is at 0. */
static inline int reference(arb_t res, const desinc_function *f, double t, const mag_t error) {
    for (slong prec = 128; prec <= 8192; prec *= 4) {
        arb_set_d(res, t);
        desinc_function_eval(res, f, res, prec);
        if (arb_is_finite(res) && mag_get_d(arb_radref(res)) <= mag_get_d(error) / 1e6)
            return 1;
    }
    return 0;
}

/* Every way of evaluating keeps the stated error, which meets the tolerance. Returns the share of
   it that the worst point takes. */
static inline double check_table(const desinc_table *table, const char *expression,
                                 const char *tolerance) {
    desinc_function *f = parsed(expression);
    slong len = 0, undefined = 0;
    double *t = points_of(&len, table), *got = flint_malloc(sizeof *got * 2 * (size_t)len);
    desinc_table_eval_vec(got, table, t, len);
    ds_table_eval_portable(got + len, table, t, len);
    arb_t exact, gap;
    mag_t error, seen, worst;
    arb_init(exact);
    arb_init(gap);
    mag_init(error);
    mag_init(seen);
    mag_init(worst);
    desinc_table_error(error, table);
    assert_ok(desinc_number_parse(exact, tolerance, 64));
    arb_get_mag_lower(seen, exact);
    assert_true(mag_cmp(error, seen) <= 0);
    for (slong i = 0; i < len; i++) {
        assert_true(desinc_table_eval(table, t[i]) == got[i] && isfinite(got[i] + got[i + len]));
        int defined = reference(exact, f, t[i], error);
        undefined += !defined;
        for (slong way = 0; defined && way < 2; way++) {
            arb_set_d(gap, got[i + way * len]);
            arb_sub(gap, gap, exact, 128);
            arb_get_mag_lower(seen, gap);
            if (mag_cmp(seen, error) > 0)
                fail_msg("%s is off by %g at %a", expression, mag_get_d(seen), t[i]);
            mag_max(worst, worst, seen);
        }
    }
    /* Only the outermost pieces may defeat the formula. */
    assert_true(undefined <= 2L * POINTS_PER_PIECE && undefined < len / 2);
    mag_div(worst, worst, error);
    double share = mag_get_d(worst);
    arb_clear(exact);
    arb_clear(gap);
    mag_clear(error);
    mag_clear(seen);
    mag_clear(worst);
    flint_free(t);
    flint_free(got);
    desinc_function_free(f);
    return share;
}

/* The stated error is kept, and is at most 16 times the largest that is seen. */
static inline void check_problem(problem p) {
    desinc_table *table = NULL;
    assert_ok(table_for(&table, p));
    assert_int_equal(desinc_table_guarantee(table), DESINC_PROVED);
    double share = check_table(table, p.expression, p.tolerance);
    if (share < 0.0625)
        fail_msg("%s takes only %g of its stated error", p.expression, share);
    desinc_table_free(table);
}

#define CHECK(...) check_problem((problem){.expression = __VA_ARGS__})

#endif
