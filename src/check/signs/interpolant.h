/* A function on a cell as a polynomial in x, -1 <= x <= 1, and an error. Derived in
 * docs/derivations/signs.md.
 */
#ifndef DS_CHECK_SIGNS_INTERPOLANT_H
#define DS_CHECK_SIGNS_INTERPOLANT_H

#include "check/signs/evaluator.h"

typedef struct {
    arb_ptr coefficients;
    slong len;
    mag_t error, slope_error; /* of the polynomial, and of its derivative by x */
    /* For the search: the least size at a node, the signs there, and the largest radius. */
    mag_t least, noise;
    int seen;
} ds_interpolant;

/* Interpolates at `len` points. The error comes from a box that reaches 2^reach half-widths beyond
   the cell. Returns 0 unless the evaluator is analytic on that box. p is to be cleared either way.
 */
int ds_interpolant_init(ds_interpolant *p, ds_evaluators *evaluators, ds_evaluator *evaluator,
                        const arf_t left, const arf_t right, slong len, slong reach, slong prec);
void ds_interpolant_clear(ds_interpolant *p);

/* The signs of the function, or of its slope, on the cell. Where they are not decided, `least`
   gets the size of a value that the error hid, or else is infinite. */
int ds_interpolant_signs(mag_t least, const ds_interpolant *p, int of_slope, ds_budget *budget,
                         slong prec);

#endif
