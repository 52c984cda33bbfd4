/* A goal as a problem of minimisation, in doubles: a function, a box and some constraints. */
#ifndef DS_SEARCH_REGIONS_TERRAIN_H
#define DS_SEARCH_REGIONS_TERRAIN_H

#include "search/regions/rough.h"

enum { DS_MAX_CONSTRAINTS = 28, DS_MAX_LOWS = 48 };

/* sign x is not negative; or if it is an equation, 0. */
typedef struct {
    ds_expr x;
    int sign, is_equation;
    ds_rough *rough;
} ds_constraint;

/* A point that seems to be a local minimum. */
typedef struct {
    double x[DS_MAX_AXES], value, noise;
    double multiplier[DS_MAX_CONSTRAINTS]; /* Lagrange's; 0 for a constraint that is slack */
    /* NULL, or the same to more digits: */
    ds_expr sharp_x[DS_MAX_AXES], sharp_multiplier[DS_MAX_CONSTRAINTS];
} ds_low;

typedef struct {
    ds_pool *pool;
    ds_goal goal; /* the function is sign times its f */
    int sign;
    int n, variable[DS_MAX_AXES]; /* the axes */
    ds_rough_box box;             /* its ends may be infinite */
    ds_rough *f;
    ds_constraint constraints[DS_MAX_CONSTRAINTS];
    int constraint_count;
    ds_monomials by_degree[DS_MAX_MODEL_DEGREE + 1];
    ds_low *lows;
    int low_count;
} ds_terrain;

/* The constraints are the weak hypotheses that exclude a whole side of 0. */
void ds_terrain_init(ds_terrain *t, ds_pool *pool, const ds_goal *g);
void ds_terrain_clear(ds_terrain *t);

const ds_monomials *ds_terrain_terms(ds_terrain *t, int degree);

/* The box of g, along the terrain's axes. Returns whether it is bounded. */
int ds_terrain_box(ds_rough_box *res, const ds_terrain *t, const ds_goal *g);

/* The function at a point; infinite if it seems to have no value. */
double ds_terrain_value(ds_terrain *t, const double *x);

/* How far the constraints fail there, all told, beyond their noise. */
double ds_terrain_excess(ds_terrain *t, const double *x);

/* Keeps a low, in place of a higher one if need be. Returns it, or NULL if it is not new. */
ds_low *ds_terrain_keep(ds_terrain *t, const ds_low *low);

/* NULL if there is none. */
const ds_low *ds_lowest_low(const ds_terrain *t);

/* A finite double as a constant. */
ds_expr ds_double_constant(ds_pool *pool, double x);

#endif
