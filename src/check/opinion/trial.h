/* One statement being tried: its interval, and the report of a contradiction. */
#ifndef DS_CHECK_OPINION_TRIAL_H
#define DS_CHECK_OPINION_TRIAL_H

#include "check/opinion/opinion.h"
#include "check/opinion/statement.h"
#include "check/opinion/value.h"

typedef struct {
    ds_statement s;
    ds_plain_evaluator e;
    const ds_hints *hints;
    double cost;  /* of one point, at a low precision */
    slong prec;   /* that tells the interval's ends well apart */
    int backward; /* the ends of an integral were swapped, to put them in order */
    desinc_status status;
} ds_trial;

/* The value of a real constant, or NULL. It lasts until x is evaluated again. */
const arb_struct *ds_trial_constant(ds_trial *trial, ds_term *x, slong prec);

/* Sets the precision, and puts an integral's ends in order. Returns 0 if they stay too close. */
int ds_trial_place_ends(ds_trial *trial);

/* Whether all of t is proved to lie in the interval, apart from the points left out. */
int ds_trial_covers(ds_trial *trial, const arb_t t, slong prec);

/* Whether the statement needs a value, and this outcome proves that there is none. */
int ds_trial_lacks_value(const ds_trial *trial, ds_outcome outcome);

/* Ends the trial. `what` is followed by the place t in the message. */
void ds_contradict(ds_trial *trial, const char *what, const arb_t t);

/* The same for what was found at t, if the statement covers t. */
void ds_contradict_inside(ds_trial *trial, const char *what, const arb_t t);

#define DS_LACKS_VALUE "a formula has no real value at"
#define DS_OWN_FAULT "This is a fault in desinc; please report it, with the input"

/* Whether x is proved to lie outside a pair of bounds. */
int ds_violates(ds_trial *trial, const arb_t x, ds_term *const bounds[2]);

#endif
