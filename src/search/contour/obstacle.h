/* Why a function cannot be had as one series: a singularity, or a bad end. */
#ifndef DS_SEARCH_CONTOUR_OBSTACLE_H
#define DS_SEARCH_CONTOUR_OBSTACLE_H

#include "check/maps/probe.h"

/* What stood in the way of a search. Finding one also sets the message. */
typedef struct {
    enum { DS_NO_OBSTACLE, DS_SINGULARITY, DS_BAD_END, DS_DIVERGENCE, DS_TOO_COSTLY } kind;
    /* Exact numbers, where known: the singularity in t[0], or two around a costly place. */
    char *t[2];
} ds_obstacle;

void ds_obstacle_clear(ds_obstacle *obstacle);

/* Looks for a singularity with |log s| <= reach[side], and gives the model a formula for each
   removable one. Returns 1 if there is no other. */
int ds_survey_singularities(ds_obstacle *res, ds_model *model, ds_probe *probe,
                            const double reach[2]);

/* The same under a theorem's hypotheses, which any other singularity contradicts. Returns a message
   about that, or NULL. Release with flint_free. */
char *ds_survey_hypotheses(ds_model *model, const ds_map *map);

/* Explains why a side has no reach. */
void ds_survey_bad_end(ds_obstacle *res, ds_model *model, int side);

#endif
