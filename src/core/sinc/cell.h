/* A Taylor cell: S(m + u/2) for |u| <= 1, as a polynomial in u with integer coefficients. */
#ifndef DS_CORE_SINC_CELL_H
#define DS_CORE_SINC_CELL_H

#include "core/sinc/samples.h"

typedef struct ds_cell ds_cell;

/* The degree plus one at which the Taylor remainder is small enough, in every cell. */
slong ds_cell_terms(const ds_samples *c);

/* No cell of that many terms takes more bytes. */
size_t ds_cell_most_bytes(const ds_samples *c, slong terms);

ds_cell *ds_cell_new(const ds_samples *c, slong m, slong terms);
void ds_cell_free(ds_cell *cell);
size_t ds_cell_bytes(const ds_cell *cell);

/* Encloses S(y), for |y - m| <= 1/2. */
void ds_cell_eval(arb_t res, const ds_cell *cell, const arf_t y);

#endif
