/* A table's life, and what can be read from it. */
#include "table/table.h"

#include "base/text.h"
#include "desinc/number.h"
#include "expr/number.h"
#include "table/layout.h"
#include "table/tolerance.h"

static desinc_table *new_table(const ds_target *g) {
    const desinc_approx *a = g->approx;
    desinc_table *table = flint_calloc(1, sizeof *table);
    mag_init(table->error);
    table->domain = g->domain;
    table->guarantee = a->guarantee;
    table->expression = ds_copy(a->expression);
    for (int end = 0; end < 2; end++)
        table->end[end] = ds_copy(a->options->span.end[end]);
    for (int i = 0; i < DS_MAX_ASSUMPTIONS; i++)
        table->assumptions[i] = ds_copy(a->assumptions[i]);
    return table;
}

void desinc_table_free(desinc_table *table) {
    if (!table)
        return;
    flint_free(table->rows);
    flint_free(table->expression);
    for (int end = 0; end < 2; end++)
        flint_free(table->end[end]);
    for (int i = 0; i < DS_MAX_ASSUMPTIONS; i++)
        flint_free(table->assumptions[i]);
    mag_clear(table->error);
    flint_free(table);
}

static desinc_status set_limits(desinc_table *table, const ds_checker *c) {
    arb_t gap;
    mag_t error;
    arb_init(gap);
    mag_init(error);
    for (int end = 0; end < 2; end++) {
        table->at_infinity[end] = NAN;
        if (!ds_infinite_sign(table->end[end]))
            continue;
        arb_srcptr limit = ds_target_limit(c->target, end);
        table->at_infinity[end] = arf_get_d(arb_midref(limit), ARF_RND_NEAR);
        arb_set_d(gap, table->at_infinity[end]);
        arb_sub(gap, gap, limit, DS_TABLE_PREC);
        arb_get_mag(error, gap);
        mag_max(table->error, table->error, error);
    }
    arb_clear(gap);
    mag_clear(error);
    if (mag_cmp(table->error, c->budget) > 0)
        return ds_fail(DESINC_UNDECIDED, "no double is within the tolerance of a limit");
    return DESINC_OK;
}

static desinc_status fill(desinc_table *table, const ds_target *g, const mag_t tolerance,
                          ds_progress *progress) {
    mag_t budget;
    mag_init(budget);
    /* Leave room to round the error up to DS_ERROR_DIGITS. */
    mag_mul_2exp_si(budget, tolerance, -9);
    mag_add(budget, budget, g->approx->bound);
    mag_sub_lower(budget, tolerance, budget);
    ds_checker checker;
    ds_checker_init(&checker, g, budget, progress);
    desinc_status status = set_limits(table, &checker);
    if (status == DESINC_OK)
        status = ds_layout(table, &checker);
    mag_add(table->error, table->error, g->approx->bound);
    ds_checker_clear(&checker);
    mag_clear(budget);
    return ds_progress_outcome(progress, status);
}

static desinc_status refuse(const char *tolerance, const mag_t least, const mag_t half_ulp,
                            const desinc_approx *a) {
    char *best = ds_tolerance_text(least), *bound = desinc_number_upper_bound(a->bound, 3);
    char *rounding = desinc_number_upper_bound(half_ulp, 3);
    ds_set_message("a table cannot meet the tolerance %.60s: the approximant's bound is %s, and "
                   "rounding a result to a double may add %s; the best possible is %s",
                   tolerance, bound, rounding, best);
    flint_free(best);
    flint_free(bound);
    flint_free(rounding);
    return DESINC_UNDECIDED;
}

/* The tolerance that was asked for, if it can be met, or for NULL the best. */
static desinc_status settle_tolerance(mag_t res, const ds_target *g, const char *text) {
    mag_t least, half_ulp;
    mag_init(least);
    mag_init(half_ulp);
    desinc_status status = text ? ds_tolerance_read(res, text) : DESINC_OK;
    if (status == DESINC_OK)
        status = ds_tolerance_least(least, half_ulp, g);
    if (status == DESINC_OK && !text)
        mag_set(res, least);
    if (status == DESINC_OK && mag_cmp(res, least) < 0)
        status = refuse(text, least, half_ulp, g->approx);
    mag_clear(least);
    mag_clear(half_ulp);
    return status;
}

desinc_status desinc_table_build(desinc_table **res, const desinc_approx *a, const char *tolerance,
                                 const desinc_options *options) {
    *res = NULL;
    if (!a)
        return ds_fail(DESINC_INVALID, "the approximant is missing");
    ds_progress progress = options ? options->progress : (ds_progress){.callback = NULL};
    ds_target g;
    mag_t goal;
    mag_init(goal);
    desinc_status status = ds_target_init(&g, a);
    if (status == DESINC_OK)
        status = ds_progress_stage(&progress, "table");
    if (status == DESINC_OK)
        status = settle_tolerance(goal, &g, tolerance);
    if (status == DESINC_OK) {
        *res = new_table(&g);
        status = fill(*res, &g, goal, &progress);
    }
    if (status != DESINC_OK) {
        desinc_table_free(*res);
        *res = NULL;
    }
    ds_target_clear(&g);
    mag_clear(goal);
    return status;
}

void desinc_table_error(mag_t res, const desinc_table *table) {
    mag_set(res, table->error);
}

desinc_guarantee desinc_table_guarantee(const desinc_table *table) {
    return table->guarantee;
}

const char *desinc_table_assumption(const desinc_table *table, slong i) {
    return i >= 0 && i < DS_MAX_ASSUMPTIONS ? table->assumptions[i] : NULL;
}

slong desinc_table_pieces(const desinc_table *table) {
    return table->count;
}
