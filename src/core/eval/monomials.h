/* Polynomials with ball coefficients on the cube [-1, 1]^n, cut off at a total degree. Derived in
 * docs/derivations/boxes.md. */
#ifndef DS_CORE_EVAL_MONOMIALS_H
#define DS_CORE_EVAL_MONOMIALS_H

#include "desinc/compat.h"

enum { DS_MAX_CUBE = 12 };

/* A polynomial is `len` balls, by rising degree: the constant, then the n linear terms, and so on.
 */
typedef struct {
    int n, degree, len;
    unsigned char (*powers)[DS_MAX_CUBE + 1]; /* of each term's variables, and last their sum */
    int *products;                            /* the place of term i times term j, or -1 */
} ds_monomials;

/* The degree is lowered until there are at most `most` > n terms. */
void ds_monomials_init(ds_monomials *m, int n, int degree, int most);
void ds_monomials_clear(ds_monomials *m);

/* The terms past the degree widen the constant. res overlaps neither x nor y. */
void ds_cube_mul(arb_ptr res, const ds_monomials *m, arb_srcptr x, arb_srcptr y, slong prec);

/* A lower bound on the cube of sign times x. */
void ds_cube_lower(arf_t res, const ds_monomials *m, arb_srcptr x, int sign, slong prec);

#endif
