/* Values at single points of a region, which tell a search what is worth trying. */
#ifndef DS_SEARCH_REGIONS_SAMPLER_H
#define DS_SEARCH_REGIONS_SAMPLER_H

#include "check/regions/goal.h"

enum { DS_SAMPLER_PREC = 192 };

/* A runnable expression, ready to be evaluated. It starts all zero. */
typedef struct {
    struct ds_sampler_step *steps;
    slong count;
    int is_hasty; /* it gives a slow series no value */
} ds_sampler;

void ds_sampler_init(ds_sampler *p, ds_expr x);
void ds_sampler_clear(ds_sampler *p);

/* The value, which is not finite if none was found. It lasts until the next call. */
const arb_struct *ds_sampler_at(ds_sampler *p, arb_srcptr point);

/* The place with the coordinate u between two ends, either of which may be NULL. It rises with u,
   and nears an end exponentially. */
void ds_place_between(arb_t res, double u, const arb_struct *lower, const arb_struct *upper);

void ds_place_on(arb_t res, double u, const ds_range *side);

/* The nth coordinate of a fixed sequence that is spread evenly over (-1, 1) for each variable. */
double ds_scatter(slong n, int variable);

/* The nearest fraction with this many significant decimal digits. */
ds_expr ds_rounded(ds_pool *pool, const arb_t x, slong digits);

/* The fraction with the least denominator between two finite numbers. */
ds_expr ds_simplest_between(ds_pool *pool, double a, double b);

/* What some points of a goal's region show. */
typedef struct {
    int signs;       /* of f; DS_UNDEFINED if it seems to lack a value */
    slong inside;    /* the points that no hypothesis excluded */
    ulong active;    /* the weak hypotheses that exclude a point, as a mask */
    ulong satisfied; /* those that let one pass */
} ds_survey;

/* It stops at the first sign that the goal does not allow. */
ds_survey ds_survey_of(const ds_goal *g);

#endif
