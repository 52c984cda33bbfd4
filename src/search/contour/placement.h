/* One placement of the chart, surveyed once and then tried with several maps. */
#ifndef DS_SEARCH_CONTOUR_PLACEMENT_H
#define DS_SEARCH_CONTOUR_PLACEMENT_H

#include "check/question/problem.h"
#include "search/contour/barrier.h"
#include "search/contour/fit.h"
#include "search/contour/hints.h"

typedef struct {
    ds_problem *problem;
    const ds_model *model;
    ds_probe probe;
    ds_estimator estimator;
    double reach[2];      /* the l = |log s| beyond which the expansions show G to be negligible */
    double cutoff[2];     /* that beyond which it is */
    slong allowance;      /* if not 0, the steps that a fit may take */
    double trouble;       /* the log s that held the last fit back */
    ds_choice blocked[2]; /* as the last fit left them */
} ds_placement;

/* The model must outlive the placement. */
void ds_placement_init(ds_placement *placement, ds_problem *problem, const ds_model *model,
                       int in_balls);
void ds_placement_clear(ds_placement *placement);

/* Finds the cutoffs, starting from the reaches if they are set, and gives the placement's model a
   formula for each removable singularity. */
ds_obstacle ds_placement_survey(ds_placement *placement, ds_model *model);

/* In place of a survey, takes f to be regular and to decay steadily. Returns 0 if it does not
 * decay. */
int ds_placement_glance(ds_placement *placement);

/* Gives the probe this many of the problem's steps; settling takes what it has used. */
void ds_placement_allow(ds_placement *placement, slong steps);
void ds_placement_settle(ds_placement *placement);

/* The x beyond which l has been passed and the step between the limits is negligible. */
double ds_placement_end(const ds_placement *placement, const ds_map *map, int side, double l,
                        double margin);

/* A rough count of the samples that a hint's feature alone would cost the map, and its log s. */
double ds_placement_estimate(double *log_s, ds_placement *placement, const ds_map *map,
                             const ds_hint *hint);

/* Fits the plan's contour and mesh for its map, to the goal divided by e^margin, with at most
   `most` samples; or if most is 0 only its contour. */
int ds_placement_fit(ds_plan *plan, ds_placement *placement, double margin, double most);

/* Adds those that the last fit ran into, once. */
void ds_placement_barriers(ds_barriers *res, ds_placement *placement);

/* Whether the samples are few and cheap beside the boxes of the search and the proof, as they are
   for an approximant of a special function to few digits. */
int ds_is_hasty(const ds_problem *problem);

#endif
