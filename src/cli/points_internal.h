/* The stages of the point reader: bytes -> rows -> cells -> numbers, and the table's layout. */
#ifndef CLI_POINTS_INTERNAL_H
#define CLI_POINTS_INTERNAL_H

#include <stdbool.h>
#include <stddef.h>

enum { POINTS_MAX_LINE = 1 << 20, POINTS_MESSAGE_SIZE = 1024 };

/* A piece of a line; not NUL-terminated. */
typedef struct {
    const char *text;
    size_t length;
} points_span;

/* points_message.c */

typedef struct {
    char text[POINTS_MESSAGE_SIZE];
} points_message;

typedef struct {
    char text[96];
} points_excerpt;

/* Appends to the message, after "line N: " if line > 0. Returns false, to pass a failure on. */
bool ds_points_say(points_message *message, long line, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* The length of the text up to its first line end, control character or invalid byte. */
int ds_points_printable_length(const char *text);

/* The text in quotes: shortened, on one line, and safe to print. */
points_excerpt ds_points_quote(points_span span);

/* points_rows.c */

/* One line in UTF-8, or several if a quoted cell spans them. NUL-terminated. */
typedef struct {
    points_span span;
    long line;
    bool comment;
} points_row;

typedef struct points_rows points_rows;

/* Failures, now and later, are written to error. */
points_rows *ds_points_rows_open(const char *path, points_message *error);
/* As points_next; blank lines are left out. The row is valid until the next call. */
int ds_points_rows_next(points_row *row, points_rows *rows);
void ds_points_rows_close(points_rows *rows);

/* points_cells.c */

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

/* points_number.c */

/* What a cell shows of its file's decimal mark. The values are bits. */
typedef enum {
    POINTS_NO_MARK = 0,
    POINTS_DOT = 1,           /* 1.5 */
    POINTS_COMMA = 2,         /* 1,5 */
    POINTS_DOT_OR_GROUP = 4,  /* 1.234 */
    POINTS_COMMA_OR_GROUP = 8 /* 1,234 */
} points_mark;

/* Writes the cell in the library's spelling, which is never longer, and a NUL. Returns whether it
   is a plain decimal; a mark that may be decimal is taken as such. */
bool ds_points_clean(char *res, points_mark *mark, points_span cell);
/* For a cleaned cell that is no plain decimal: NULL if it is a number, else the cause and fix. */
const char *ds_points_objection(const char *text);
/* Whether a cleaned cell is a number, or a failed attempt at one, and so no title or name. */
bool ds_points_is_data(const char *text);

/* points_layout.c */

typedef struct {
    char separator;
    size_t first;       /* the index of the first row after the title and header */
    size_t column;      /* from 0 */
    size_t least, most; /* the number of cells in a row */
    bool alone;         /* the column was taken because the others are empty */
    bool bare_commas;   /* an unquoted comma in a cell may be a decimal mark */
    bool labelled;      /* the first column is text, so its cells might start with # */
    unsigned marks;     /* the points_mark bits seen in the column */
    unsigned all_marks; /* and in the whole table */
} points_layout;

/* Works out the layout from the file's first rows. */
bool ds_points_layout(points_layout *res, points_message *note, points_message *error,
                      const points_row *rows, size_t count, const char *column);

/* Explains that the row, such as 1,5, is one number or two. Returns false. */
bool ds_points_ambiguous_comma(points_message *error, const points_row *row);

/* points_separator.c */

/* The separator that most rows of data use. *doubt is the first row with a comma if every comma
   could also be a decimal mark, else NULL. scratch holds POINTS_MAX_LINE + 1 bytes. */
char ds_points_separator(const points_row **doubt, const points_row *rows, size_t count,
                         char *scratch);

/* How many of the cells are data, as for ds_points_is_data. */
size_t ds_points_count_data(const points_cells *cells, char *scratch);

#endif
