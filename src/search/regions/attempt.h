/* The ways to bound a terrain from below on one box, tried in doubles; and the steps for each. */
#ifndef DS_SEARCH_REGIONS_ATTEMPT_H
#define DS_SEARCH_REGIONS_ATTEMPT_H

#include "search/regions/prover.h"
#include "search/regions/terrain.h"

enum { DS_MAX_MULTIPLIERS = 6 };

typedef struct {
    /* The checker should find a bound between these. Both are infinite for a box that is outside a
       constraint, and `hope` is -infinity if the function may have no value. */
    double safe, hope;
    double bound; /* the estimate itself */
    signed char degree;
    signed char low;      /* about which the model is expanded, or -1 for the middle */
    signed char excluder; /* the constraint that fails on the box, or -1 */
    /* The constraints of which a multiple is subtracted. With a low, the multiples are its own. */
    signed char count, constraint[DS_MAX_MULTIPLIERS];
    double multiplier[DS_MAX_MULTIPLIERS];
} ds_attempt;

/* What a look at a box has shown. */
typedef struct {
    ds_attempt best;
    int axis;     /* that is best cut; -1 if none can be */
    int is_near;  /* one of the terrain's lows */
    double value; /* in the middle, if that meets the constraints; else infinite */
} ds_look;

/* It stops at the first attempt that is safely above the level. `whole` is the first box. */
ds_look ds_look_at_box(ds_terrain *t, const ds_rough_box *box, const ds_rough_box *whole,
                       double level);

/* Lowers the degree of an attempt that is safe, as far as it stays so. */
void ds_cheapen(ds_attempt *a, ds_terrain *t, const ds_rough_box *box, double level);

/* The steps that make the attempt, at this precision. They are added to the prover's tree. */
ds_proof ds_steps_for(ds_prover *p, const ds_terrain *t, const ds_attempt *a, int bits);

#endif
