/* Pieces as they are proposed. Nothing in this folder is trusted. */
#ifndef DS_SEARCH_APPROXIMANT_SKETCH_H
#define DS_SEARCH_APPROXIMANT_SKETCH_H

#include "check/approximant/approximand.h"
#include "check/contour/plan.h"
#include "check/question/options.h"
#include "core/base/budget.h"

typedef struct {
    ds_span span;
    ds_recipe recipe;
    mag_t least;  /* under a relative tolerance */
    ds_plan plan; /* with no map unless a search has found one */
} ds_sketch;

/* From left to right. */
typedef struct {
    ds_sketch *sketches;
    slong count;
} ds_outline;

/* What every stage of the search works from. */
typedef struct {
    const desinc_function *f;
    desinc_options *options;
    ds_purpose purpose;
    ds_budget budget;
    int style; /* as for ds_outline_find */
} ds_brief;

/* A new last sketch, with the recipe and `least` of `like`, which may be NULL. */
ds_sketch *ds_outline_append(ds_outline *outline, const char *left, const char *right,
                             const ds_sketch *like);

/* Appends the sketch's two parts on either side of the cut, which may be NULL. Returns 0, and
   appends nothing, unless the cut is seen to lie inside. */
int ds_outline_cut(ds_outline *res, const ds_sketch *sketch, const char *cut);

/* Moves all of `from` to the end of res. */
void ds_outline_move(ds_outline *res, ds_outline *from);

/* Leaves the outline empty, and fit to use. */
void ds_outline_clear(ds_outline *outline);

/* The checker's share of a piece's errors, which a search aims at. No bound rests on it. */
void ds_goal_of_series(mag_t res, const mag_t errors, ds_purpose purpose, int drops);
/* That share for a sketch, before the number of pieces is known. */
void ds_goal_of_sketch(mag_t res, const ds_sketch *sketch, const ds_brief *brief);

#endif
