/* A look along the real axis: where the function is singular, and where it stops mattering. */
#ifndef DS_SEARCH_CONTOUR_SURVEY_H
#define DS_SEARCH_CONTOUR_SURVEY_H

#include "check/question/problem.h"
#include "search/floats/estimator.h"

/* Looks for a singularity with |log s| <= reach[side], and gives the model a formula for each
   removable one. Any other is an obstacle. */
ds_obstacle ds_survey_singularities(ds_model *model, ds_probe *probe, const double reach[2]);

/* The same under a theorem's hypotheses, which any other singularity contradicts. Returns a message
   about that, or NULL. Release with flint_free. */
char *ds_survey_hypotheses(ds_model *model, const ds_map *map);

/* An l = |log s| from which the side's expansion is at most e^level; infinite if there is none.
   guess is 0 if there is none. */
double ds_survey_reach(ds_probe *probe, int side, double level, double guess);

/* The least l >= 0 from which G seems to be at most e^level. */
double ds_survey_cutoff(ds_estimator *estimator, int side, double reach, double level);

/* The same by a few points on the way out, with no reach; infinite if G is not seen to fall. */
double ds_survey_glance(ds_estimator *estimator, int side, double level);

#endif
