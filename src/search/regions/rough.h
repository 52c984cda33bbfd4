/* An expression on a box, in doubles. It imitates core/eval/box.h step by step, at a small part of
   the cost. No proof may rest on it. */
#ifndef DS_SEARCH_REGIONS_ROUGH_H
#define DS_SEARCH_REGIONS_ROUGH_H

#include "check/regions/goal.h"
#include "search/regions/rough_range.h"

enum { DS_MAX_AXES = DS_GOAL_VARIABLES };

/* Its axes are some of the variables, in their order. */
typedef struct {
    double lower[DS_MAX_AXES], upper[DS_MAX_AXES];
} ds_rough_box;

typedef struct ds_rough ds_rough;

/* For a runnable x, with these variables as the axes. */
ds_rough *ds_rough_new(ds_expr x, ulong variables);
void ds_rough_free(ds_rough *r);

/* By intervals. */
ds_rough_range ds_rough_on(ds_rough *r, const ds_rough_box *box);
ds_rough_range ds_rough_at(ds_rough *r, const double *point);

/* A model about a point of the box. It lasts until the next call. */
typedef struct {
    ds_rough_range range; /* it is not yet narrowed by the model */
    const ds_rough_ball *terms;
    int half[DS_MAX_AXES];
} ds_rough_model;

ds_rough_model ds_rough_about(ds_rough *r, const ds_monomials *m, const ds_rough_box *box,
                              const double *centre);

/* The value, with the first terms of the Taylor series at the point, in unscaled variables. */
ds_rough_model ds_rough_jet(ds_rough *r, const ds_monomials *m, const double *point);

#endif
