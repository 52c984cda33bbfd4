/* Places and widths that an expression suggests for the centre and the scale of a map. */
#ifndef DS_SEARCH_CONTOUR_HINTS_H
#define DS_SEARCH_CONTOUR_HINTS_H

#include "core/expr/make.h"

enum { DS_MAX_HINTS = 6 };

/* Rational constants, with width > 0. */
typedef struct {
    ds_expr centre, width;
    /* What a quadratic suggests lies there: zeros at 2 width from the axis, or a bell curve. */
    enum { DS_HINT_PLAIN, DS_HINT_ZEROS, DS_HINT_BELL } kind;
} ds_hint;

/* Distinct hints from f, an expression in t that belongs to the pool. Returns their number. */
int ds_hints(ds_hint *res, ds_pool *pool, ds_expr f);

#endif
