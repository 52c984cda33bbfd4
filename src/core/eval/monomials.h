/* Polynomials with ball coefficients on the cube [-1, 1]^n, cut off at a total degree. Derived in
 * docs/derivations/boxes.md. */
#ifndef DS_CORE_EVAL_MONOMIALS_H
#define DS_CORE_EVAL_MONOMIALS_H

#include "desinc/compat.h"

enum { DS_MAX_CUBE = 12, DS_MAX_MODEL_DEGREE = 8, DS_MAX_MODEL_TERMS = 130 };

typedef struct {
    unsigned char power[DS_MAX_CUBE];
    int degree;
    unsigned used, odd; /* the axes whose power is not 0, and is odd, as masks */
    int last[2];        /* the highest two of its factors, as axes; -1 if it has fewer */
} ds_cube_term;

/* A polynomial is `len` balls, by rising degree: the constant, then the n linear terms, and so on.
 */
typedef struct {
    int n, degree, len;
    ds_cube_term *terms;
    short *products; /* the place of term i times term j, or -1 */
} ds_monomials;

/* The degree is lowered until there are at most DS_MAX_MODEL_TERMS terms. */
void ds_monomials_init(ds_monomials *m, int n, int degree);
void ds_monomials_clear(ds_monomials *m);

/* A term past the degree widens one that divides it. res overlaps neither x nor y. */
void ds_cube_mul(arb_ptr res, const ds_monomials *m, arb_srcptr x, arb_srcptr y, slong prec);

/* A quick enclosure of x on the cube. */
void ds_cube_hull(arb_t res, const ds_monomials *m, arb_srcptr x);

/* A lower bound of sign times x, on the part of the cube where no half[i] x_i is negative. */
void ds_cube_lower(arf_t res, const ds_monomials *m, arb_srcptr x, int sign, const int *half,
                   slong prec);

#endif
