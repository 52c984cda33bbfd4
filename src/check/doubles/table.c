/* A table's life, and what can be read from it. */
#include "check/doubles/table.h"

#include "core/base/memory.h"

desinc_table *ds_table_new(void) {
    desinc_table *table = flint_calloc(1, sizeof *table);
    mag_init(table->error);
    table->at_infinity[0] = table->at_infinity[1] = NAN;
    return table;
}

desinc_status ds_table_join(desinc_table *res, desinc_table *more) {
    desinc_status status = DESINC_OK;
    if (res->count + more->count > DS_MAX_ROWS)
        status = ds_fail(DESINC_UNDECIDED,
                         "the table needs more than %d pieces, the limit; try a looser tolerance "
                         "or a shorter interval",
                         DS_MAX_ROWS);
    for (slong i = 0; i < more->section_count; i++) {
        res->sections = ds_grow(res->sections, &res->section_count, sizeof(ds_section));
        ds_section *section = res->sections + res->section_count - 1;
        *section = more->sections[i];
        section->start[0] += res->index_count;
        section->start[1] += res->index_count;
    }
    for (slong i = 0; i < more->index_count; i++) {
        res->index = ds_grow(res->index, &res->index_count, sizeof(ds_binade));
        res->index[res->index_count - 1] =
            (ds_binade){more->index[i].first + (uint32_t)res->count, more->index[i].shift};
    }
    for (slong i = 0; i < more->count; i++) {
        res->rows = ds_grow(res->rows, &res->count, sizeof(ds_row));
        res->rows[res->count - 1] = more->rows[i];
    }
    for (int end = 0; end < 2; end++)
        if (!isnan(more->at_infinity[end]))
            res->at_infinity[end] = more->at_infinity[end];
    mag_max(res->error, res->error, more->error);
    desinc_table_free(more);
    return status;
}

void desinc_table_free(desinc_table *table) {
    if (!table)
        return;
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

desinc_guarantee desinc_table_guarantee(const desinc_table *table) {
    return table->guarantee;
}

const char *desinc_table_assumption(const desinc_table *table, slong i) {
    return i >= 0 && i < DS_MAX_ASSUMPTIONS ? table->assumptions[i] : NULL;
}

slong desinc_table_pieces(const desinc_table *table) {
    return table->count;
}
