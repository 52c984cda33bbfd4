/* The second opinion on a table; see docs/second-opinion.md. */
#include "check/doubles/table.h"

#include <math.h>

#include "check/opinion/opinion.h"
#include "core/base/text.h"

/* A table costs much more than this many values of f for each of its polynomials, unless they
   come straight from f. */
enum { VALUES_PER_ROW = 4, PREC = 80 };

/* If |y - f| <= e max(|f|, m) with e <= 1/2, then |y - f| <= e (1 + 2 e) (|y| + m). */
static void add_error(arb_t y, const desinc_table *table) {
    mag_t size, error;
    mag_init(size);
    mag_init_set(error, table->error);
    if (table->plan) {
        mag_mul_2exp_si(size, error, 1);
        mag_addmul(error, size, table->error);
        arb_get_mag(size, y);
        mag_add_ui_2exp_si(size, size, 1, DBL_MIN_EXP - 1);
        mag_mul(error, error, size);
    }
    arb_add_error_mag(y, error);
    mag_clear(size);
    mag_clear(error);
}

static int enclose(arb_t res, const arb_t t, const void *context) {
    const desinc_table *table = context;
    double x = arf_get_d(arb_midref(t), ARF_RND_NEAR);
    arb_set_d(res, x);
    if (!isfinite(x) || !arb_equal(res, t))
        return 0;
    double y = desinc_table_eval(table, x);
    arb_set_d(res, y);
    add_error(res, table);
    return isfinite(y);
}

desinc_status ds_table_opinion(const desinc_table *table) {
    if (!table->expression || table->guarantee != DESINC_PROVED)
        return DESINC_OK;
    char *statement = ds_format(
        "Let f(t) = %s.\n%sThen for all real t in (%s, %s), the table is within its error.\n",
        table->expression, table->primitive ? "Let P(t) be the integral of f up to t.\n" : "",
        table->end[0], table->end[1]);
    ds_hints hints = {.values = (table->plan ? 0.25 : VALUES_PER_ROW) * (double)table->count,
                      .enclose = enclose,
                      .context = table,
                      .enclosure_steps = 2,
                      .prec = PREC};
    desinc_status status = ds_second_opinion(statement, &hints);
    flint_free(statement);
    return status;
}
