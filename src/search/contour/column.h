/* One column of a contour. If its top lies at height y, where |F| is about e^cost times its
   allowance, it permits the mesh size rate y / cost. */
#ifndef DS_SEARCH_CONTOUR_COLUMN_H
#define DS_SEARCH_CONTOUR_COLUMN_H

#include <complex.h>

#include "check/contour/plan.h"
#include "search/contour/dry_run.h"

typedef struct {
    double height, h, trouble;
    double complex barrier; /* about where a singularity kept the top down, or 0 */
    int formula;
    int stuck; /* a formula used up its ration */
} ds_choice;

typedef struct {
    ds_estimator *estimator;
    double log_goal;
    double end[2];        /* the x beyond which F is negligible; end[0] < 0 < end[1] */
    double most;          /* samples: the fit gives up if it needs more */
    double fixed_h;       /* if not 0, the plan's mesh is given, and only the contour is sought */
    double patience;      /* the evaluations allowed for one formula on one column */
    int hasty;            /* a few more samples may be spent to save boxes */
    int easings;          /* how often the mesh was made finer for that */
    double trouble;       /* result: the x that held h down */
    ds_choice blocked[2]; /* result, by side: the last column whose barrier held h down */
} ds_fit;

typedef struct {
    ds_fit *fit;
    double rate;  /* pi, or 2 pi for an integral */
    double width; /* of the whole contour */
    double strip; /* the greatest height sought */
    double h, least_h;
    /* A top may run above a ridge of F that the contour must later cross to come down. */
    int trapped;
    ds_choice edge[2]; /* by side: the last column fitted */
    ds_column *columns;
    slong count;
} ds_fitter;

static inline double ds_column_rate(ds_purpose purpose) {
    return purpose == DS_INTEGRATE ? 2 * M_PI : M_PI;
}

/* The cost of a top at height y where log |F| = size, in a contour of this width. */
double ds_column_cost(double rate, double size, double y, double width, double log_goal);

/* The formula and height that permit the present mesh size, or else the largest; h = 0 if none
   permits the least. `last` marks a column that will hold a crossing. */
ds_choice ds_column_choose(const ds_fitter *f, double left, double right, int last);

/* Narrower columns help where F is much smaller at one end, or where no one formula will do. */
int ds_column_should_split(const ds_fitter *f, ds_choice best, double left, double right,
                           int depth);

/* The mesh size, h or somewhat less, that the vertical at x permits; 0 if there is none. F may be
   larger there than on any top. */
double ds_column_vertical(const ds_fitter *f, ds_cover c, double x, double low, double high,
                          double h);

/* Whether this is an approximant of a primitive, on all or part of an unbounded interval. Each box
   then costs an integration, and the search makes do with a rougher contour. */
int ds_is_dear(const ds_model *model);

#endif
