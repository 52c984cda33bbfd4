/* The second opinion on a table; see docs/second-opinion.md. */
#include "check/doubles/table.h"

#include <math.h>

#include "check/opinion/opinion.h"
#include "core/base/text.h"

/* A table costs much more than this many values of f for each of its polynomials. */
enum { VALUES_PER_ROW = 4, PREC = 80 };

static int enclose(arb_t res, const arb_t t, const void *context) {
    const desinc_table *table = context;
    double x = arf_get_d(arb_midref(t), ARF_RND_NEAR);
    arb_set_d(res, x);
    if (!isfinite(x) || !arb_equal(res, t))
        return 0;
    double y = desinc_table_eval(table, x);
    arb_set_d(res, y);
    arb_add_error_mag(res, table->error);
    return isfinite(y);
}

desinc_status ds_table_opinion(const desinc_table *table) {
    if (!table->expression || table->guarantee != DESINC_PROVED)
        return DESINC_OK;
    char *statement = ds_format(
        "Let f(t) = %s.\n%sThen for all real t in (%s, %s), the table is within its error.\n",
        table->expression, table->primitive ? "Let P(t) be the integral of f up to t.\n" : "",
        table->end[0], table->end[1]);
    ds_hints hints = {.values = VALUES_PER_ROW * (double)table->count,
                      .enclose = enclose,
                      .context = table,
                      .enclosure_steps = 2,
                      .prec = PREC};
    desinc_status status = ds_second_opinion(statement, &hints);
    flint_free(statement);
    return status;
}
