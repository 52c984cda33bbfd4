/* A table's life, and what can be read from it. */
#include "check/doubles/table.h"

#include "check/doubles/relative.h"
#include "core/base/memory.h"

desinc_table *ds_table_new(void) {
    desinc_table *table = flint_calloc(1, sizeof *table);
    mag_init(table->error);
    table->at_infinity[0] = table->at_infinity[1] = NAN;
    return table;
}

ds_section *ds_table_add_section(desinc_table *table, ds_domain domain) {
    table->sections = ds_grow(table->sections, &table->section_count, sizeof(ds_section));
    ds_section *section = table->sections + table->section_count - 1;
    *section = (ds_section){.domain = domain, .start = {table->index_count, table->index_count}};
    return section;
}

void ds_table_add_entry(desinc_table *table, ds_binade entry) {
    table->index = ds_grow(table->index, &table->index_count, sizeof(ds_binade));
    table->index[table->index_count - 1] = entry;
}

void ds_table_add_run(desinc_table *table, double lower, double upper, ds_row row) {
    ds_table_add_section(table, (ds_domain){lower, upper, lower, {lower, lower}});
    ds_table_add_entry(table, (ds_binade){(uint32_t)table->count, DS_FRACTION_BITS});
    table->rows = flint_realloc(table->rows, (size_t)(table->count + 1) * sizeof(ds_row));
    table->rows[table->count++] = row;
}

/* Twice the largest double overflows. */
ds_row ds_constant_row(double value) {
    double half = isinf(value) ? copysign(DBL_MAX, value) : 0;
    return (ds_row){{[DS_LEAD] = half != 0 ? half : value, [DS_COEFFICIENTS] = half}};
}

void ds_leave_room_to_print(mag_t res, const mag_t tolerance) {
    mag_t room;
    mag_init(room);
    mag_mul_2exp_si(room, tolerance, -9);
    mag_sub_lower(res, tolerance, room);
    mag_clear(room);
}

void ds_flat_clear(ds_flat *flat) {
    for (int i = 0; i < 2; i++)
        ds_sign_plan_clear(flat->plans + i);
}

static void plan_free(ds_table_plan *plan) {
    if (!plan)
        return;
    for (slong i = 0; i < plan->count; i++) {
        ds_flat_clear(&plan->sections[i].flat);
        flint_free(plan->sections[i].steps);
    }
    flint_free(plan->sections);
    desinc_function_free(plan->f);
    desinc_options_free(plan->options);
    ds_pool_free(plan->pool);
    flint_free(plan);
}

void desinc_table_free(desinc_table *table) {
    if (!table)
        return;
    plan_free(table->plan);
    flint_free(table->sections);
    flint_free(table->index);
    flint_free(table->rows);
    flint_free(table->gaps);
    flint_free(table->expression);
    for (int end = 0; end < 2; end++)
        flint_free(table->end[end]);
    for (int i = 0; i < DS_MAX_ASSUMPTIONS; i++)
        flint_free(table->assumptions[i]);
    mag_clear(table->error);
    flint_free(table);
}

void desinc_table_error(mag_t res, const desinc_table *table) {
    mag_set(res, table->error);
}

int desinc_table_is_relative(const desinc_table *table) {
    return table->plan != NULL;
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
