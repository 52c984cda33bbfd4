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
} ds_scout;

/* The probe may gain formulas later. */
void ds_scout_init(ds_scout *scout, ds_probe *probe, int in_balls);
void ds_scout_clear(ds_scout *scout);

/* As ds_probe_cost; an evaluation may take less. */
slong ds_scout_cost(ds_scout *scout, int formula);

/* As ds_probe_box or ds_probe_analytic. */
int ds_scout_box(ds_fbox *res, ds_scout *scout, int formula, int side, const ds_fbox *z,
                 ds_question question);

/* As ds_probe_real, for log s between a and b. */
int ds_scout_real(ds_fbox *res, ds_scout *scout, int formula, int side, double a, double b);

/* log |G - the nearer limit| at the point log s = x + i y, in floats alone; 1e300 if unknown. */
double ds_scout_size(ds_scout *scout, double x, double y);

#endif
