#include "check/doubles/assemble.h"

#include "check/approximant/formula.h"
#include "check/doubles/doubles.h"
#include "core/base/text.h"
#include "core/text/number.h"

static desinc_status add_piece(desinc_table *table, const desinc_approx *a, slong i,
                               const mag_t tolerance, ds_row_source source) {
    ds_target g;
    desinc_status status = ds_target_init(&g, a, i);
    if (status == DESINC_OK && !ds_target_is_empty(&g)) {
        ds_walk *w = flint_malloc(sizeof *w);
        status = ds_walk_init(w, table, &g, tolerance);
        if (status == DESINC_OK)
            status = ds_unless_stopped(source(w));
        if (status == DESINC_OK)
            status = ds_walk_finish(w);
        ds_walk_clear(w);
        flint_free(w);
    } else if (status == DESINC_OK && a->count > 1 && !(g.piece->end[0] && g.piece->end[1])) {
        status = ds_fail(DESINC_UNDECIDED, "a cut lies beyond the doubles; shorten the interval");
    }
    ds_target_clear(&g);
    return status;
}

/* ds_target_init fails where this comparison is undecided. */
int ds_cut_is_double(double *t, const desinc_approx *a, slong i) {
    ds_expr cut = ds_cut_after(a, i);
    *t = cut ? ds_number_approx(cut) : HUGE_VAL;
    char *text = isfinite(*t) ? ds_double_text(*t) : NULL;
    int equal = text && ds_number_compare(text, ds_cut_text(a, i)) == 0;
    flint_free(text);
    return equal;
}

static desinc_status add_cut(desinc_table *table, const desinc_approx *a, slong i,
                             const mag_t tolerance) {
    double t = 0;
    if (!ds_cut_is_double(&t, a, i))
        return DESINC_OK;
    arb_t value;
    arb_init(value);
    if (ds_value_at_cut(value, a, i) == DESINC_OK)
        ds_table_add_run(table, t, t, ds_constant_row(ds_doubles_nearest(table->error, value)));
    else
        ds_append(&table->gaps, "%s%s", table->gaps ? ", " : "", ds_cut_text(a, i));
    arb_clear(value);
    if (mag_cmp(table->error, tolerance) > 0)
        return ds_fail(DESINC_UNDECIDED, "no double is seen to be within the tolerance of f(%.17g)",
                       t);
    return DESINC_OK;
}

static void describe(desinc_table *table, const desinc_approx *a) {
    table->guarantee = a->guarantee;
    table->primitive = ds_is_primitive(a);
    table->expression = a->f ? ds_function_formula(a->f, "t") : NULL;
    for (int end = 0; end < 2; end++)
        table->end[end] = ds_number_text(a->options->span.end[end]);
    for (int i = 0; i < DS_MAX_ASSUMPTIONS; i++)
        table->assumptions[i] = ds_copy(a->assumptions[i]);
}

desinc_status ds_table_assemble(desinc_table **res, const desinc_approx *a, const mag_t tolerance,
                                ds_row_source source) {
    desinc_table *table = ds_table_new();
    describe(table, a);
    mag_t allowed;
    mag_init(allowed);
    ds_leave_room_to_print(allowed, tolerance);
    desinc_status status =
        a->hole_count
            ? ds_fail(DESINC_UNDECIDED, "at a point where the series is continued, f is not seen "
                                        "to have its limit as a value: it may jump")
            : add_cut(table, a, -1, allowed);
    for (slong i = 0; status == DESINC_OK && i < a->count; i++) {
        status = add_piece(table, a, i, allowed, source);
        if (status == DESINC_OK)
            status = add_cut(table, a, i, allowed);
    }
    mag_clear(allowed);
    if (status == DESINC_OK && table->section_count == 0)
        status = ds_fail(DESINC_INVALID, "the interval holds no finite double");
    if (status == DESINC_OK)
        status = ds_table_opinion(table);
    *res = status == DESINC_OK ? table : NULL;
    if (status != DESINC_OK)
        desinc_table_free(table);
    return status;
}
