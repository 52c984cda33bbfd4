/* A probe's questions, answered in floats where they can tell and by the probe where not. The work
   is charged to the probe. */
#ifndef DS_SEARCH_FLOATS_ESTIMATOR_H
#define DS_SEARCH_FLOATS_ESTIMATOR_H

#include "check/maps/probe.h"
#include "search/floats/machine.h"

typedef struct {
    ds_probe *probe;
    int in_balls;   /* every question goes to the probe */
    int skips_step; /* floats leave out the step between the limits, and so its poles */
    ds_fmachine *formulas[DS_MAX_FORMULAS];
    ds_fbox jump;
} ds_estimator;

/* The probe may gain formulas later. */
void ds_estimator_init(ds_estimator *estimator, ds_probe *probe, int in_balls);
void ds_estimator_clear(ds_estimator *estimator);

/* As ds_probe_cost; an evaluation may take less. */
slong ds_estimator_cost(ds_estimator *estimator, int formula);

/* As ds_probe_box or ds_probe_analytic. */
int ds_estimator_box(ds_fbox *res, ds_estimator *estimator, int formula, int side, const ds_fbox *z,
                     ds_question question);

/* As ds_probe_real, for log s between a and b. */
int ds_estimator_real(ds_fbox *res, ds_estimator *estimator, int formula, int side, double a,
                      double b);

/* log |G - the nearer limit| at the point log s = x + i y, in floats alone; 1e300 if unknown. */
double ds_estimator_size(ds_estimator *estimator, double x, double y);

#endif
