/* A piece whose series stands for the primitive of its approximand. Derived in
 * docs/derivations/primitives.md. */
#ifndef DS_CHECK_APPROXIMANT_PRIMITIVE_H
#define DS_CHECK_APPROXIMANT_PRIMITIVE_H

#include "check/approximant/piece.h"
#include "core/base/meter.h"

/* Sums need this many more bits than samples, since each piece starts from all those before. */
enum { DS_CHAIN_BITS = 22 };

/* The last node on a side at which the approximand is sampled. */
static inline slong ds_primitive_last(const ds_piece *p, int side) {
    return 2 * p->trapezoid[side] + 1;
}

static inline slong ds_primitive_count(const ds_piece *p) {
    return ds_primitive_last(p, 0) + ds_primitive_last(p, 1) + 1;
}

/* The integrals of the approximand's own Sinc series from the first of those nodes to each, with
   radii of at most 2^-accuracy. The model is the plan's, for DS_INTEGRATE. */
desinc_status ds_primitive_sums(arb_ptr res, const ds_piece *p, const ds_model *model,
                                slong accuracy);

/* From those sums, and the value at the piece's left end: its samples, and its limits by side. */
void ds_primitive_samples(arb_ptr res, arb_ptr limits, const ds_piece *p, arb_srcptr sums,
                          const arb_t start, slong accuracy);

/* Turns the errors that ds_contour_check found for the trapezoidal plan into those of the piece,
   whose limits are set, measured from its left end. */
void ds_primitive_errors(ds_errors *errors, const ds_piece *p, const ds_model *model);

#endif
