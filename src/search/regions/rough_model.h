/* Taylor models in doubles. They imitate those of core/eval/monomials.h, so that a search can
   foresee what the checker will find. Rounding is ignored, and no proof may rest on them. */
#ifndef DS_SEARCH_REGIONS_ROUGH_MODEL_H
#define DS_SEARCH_REGIONS_ROUGH_MODEL_H

#include "core/eval/monomials.h"

typedef struct {
    double mid, rad;
} ds_rough_ball;

/* As ds_cube_mul. Returns about how many products it took. */
int ds_rough_mul(ds_rough_ball *res, const ds_monomials *m, const ds_rough_ball *x,
                 const ds_rough_ball *y);

/* How far x strays from the midpoint of its constant. */
double ds_rough_spread(const ds_monomials *m, const ds_rough_ball *x);

/* As ds_cube_lower. */
double ds_rough_lower(const ds_monomials *m, const ds_rough_ball *x, int sign, const int *half);

/* Like fmin and fmax, which are not inlined. */
static inline double ds_lesser(double x, double y) {
    return x < y ? x : y;
}

static inline double ds_greater(double x, double y) {
    return x > y ? x : y;
}

#endif
