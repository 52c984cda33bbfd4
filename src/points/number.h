/* From a cell to a number in the library's spelling. */
#ifndef POINTS_NUMBER_H
#define POINTS_NUMBER_H

#include "message.h"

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

#endif
