/* A look along the real axis: where the function is singular, and where it stops mattering. */
#ifndef DS_SEARCH_SURVEY_H
#define DS_SEARCH_SURVEY_H

#include "map/probe.h"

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

/* An l = |log s| from which the side's expansion is at most level; infinite if there is none. */
double ds_survey_reach(ds_probe *probe, int side, const mag_t level);

/* The least l >= 0 from which G seems to be at most level. */
double ds_survey_cutoff(ds_probe *probe, int side, double reach, const mag_t level);

/* Explains why a side has no reach. */
void ds_survey_bad_end(ds_obstacle *res, ds_model *model, int side);

/* A dyadic number close to t at log s. Release with flint_free. */
char *ds_survey_place(const ds_model *model, double log_s);

#endif
