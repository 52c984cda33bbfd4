/* Looking for low values. Nothing here proves anything. */
#ifndef DS_SEARCH_SIGNS_DESCENT_H
#define DS_SEARCH_SIGNS_DESCENT_H

#include "check/signs/zone.h"

/* The lowest value seen so far, and how finely values are to be told apart. */
typedef struct {
    ds_evaluators *evaluators;
    const ds_subject *subject;
    const mag_struct *tolerance;
    int relative;
    int hasty; /* a search for signs follows, which finds what a survey would where much cancels */
    int found;
    slong lost; /* the bits that cancelled in the last value */
    arf_t at, step;
    arb_t value;
} ds_descent;

void ds_descent_init(ds_descent *d, ds_evaluators *evaluators, const ds_subject *subject,
                     const mag_t tolerance, int relative);
void ds_descent_clear(ds_descent *d);

/* Moves to the lowest point of a grid over the interval. */
void ds_descent_survey(ds_descent *d);

/* Moves to x, if it is inside the interval, with a first step to suit. */
void ds_descent_start(ds_descent *d, const arf_t x);

/* Goes downhill until the values agree, or the step has been halved this often. */
void ds_descend(ds_descent *d, slong halvings);

/* Moves to the lowest of the dips that it finds on the way to the end, if that is lower. It goes
   out to 2^most, or as near as 2^-most. */
void ds_descent_explore(ds_descent *d, ds_end end, slong most);

#endif
