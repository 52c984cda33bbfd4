/* Fitting a contour and a mesh to one model and map. */
#ifndef DS_SEARCH_FIT_H
#define DS_SEARCH_FIT_H

#include "bound/plan.h"
#include "map/probe.h"

typedef struct {
    ds_probe *probe;
    double log_goal;
    double end[2];   /* the x beyond which F is negligible; end[0] < 0 < end[1] */
    double most;     /* samples: the fit gives up if it needs more */
    double fixed_h;  /* if not 0, the plan's mesh is given, and only the contour is sought */
    double patience; /* the evaluations allowed for one formula on one column */
    double trouble;  /* result: the x that held h down */
} ds_fit;

/* Sets the plan's contour and, unless fixed, its h, M and N. Returns 0 on giving up. */
int ds_fit_plan(ds_plan *plan, ds_fit *fit);

#endif
