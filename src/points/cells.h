/* From a row to its cells: separators, quotes, brackets, trailing comments. */
#ifndef POINTS_CELLS_H
#define POINTS_CELLS_H

#include "message.h"

/* Separators are themselves, but for these two. */
enum { POINTS_ONE_COLUMN = 0, POINTS_SPACES = ' ' };

typedef struct {
    points_span span; /* without its quotes and the spaces around it */
    bool quoted;
} points_cell;

typedef struct {
    points_cell *cell;
    size_t count, capacity;
    size_t used; /* count, less the empty cells at the end */
} points_cells;

/* Splits a NUL-terminated row, up to a trailing comment. There is always at least one cell. */
void ds_points_split(points_cells *cells, points_span row, char separator);
/* Without the spaces at its ends, no-break and zero-width ones included. */
points_span ds_points_trim(points_span span);
/* The length of the prefix, if the span starts with it; else 0. */
size_t ds_points_starts(points_span span, const char *prefix);
/* Starts with #N/A, #DIV/0! or the like, which is no comment. */
bool ds_points_spreadsheet_error(const char *text);

#endif
