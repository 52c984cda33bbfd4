/* What a printed statement says. */
#ifndef DS_CHECK_OPINION_STATEMENT_H
#define DS_CHECK_OPINION_STATEMENT_H

#include "check/opinion/formula.h"

typedef enum {
    DS_SAYS_NOTHING,  /* that values could contradict */
    DS_SAYS_HOLDS,    /* every link holds on the interval */
    DS_SAYS_FAILS,    /* some link fails at the witness */
    DS_SAYS_RANGE,    /* f lies between the two bounds */
    DS_SAYS_ZEROS,    /* each pair of bounds holds a solution of f = level, and there is no other */
    DS_SAYS_INTEGRAL, /* the bounds hold the integral's real part, and then any imaginary part */
    DS_SAYS_CONSTANT, /* the same for f itself, which has no variable */
    DS_SAYS_VALUES    /* something approximates f on the interval */
} ds_saying;

/* A variable's interval, whose ends may use earlier variables; NULL is infinite. */
typedef struct {
    ds_term *end[2];
    int closed[2], integer;
} ds_plain_side;

typedef struct {
    ds_saying says;
    ds_reader reader; /* it owns the terms */
    int filled;       /* limits stand in at removable singularities */
    int primitive;    /* the integral of f from the left end takes the place of f */
    ds_term *f, *level, *witness;
    ds_terms links;
    ds_terms bounds; /* in pairs; NULL is infinite */

    ds_term *end[2]; /* of the interval; NULL is infinite */
    int closed[2];
    ds_terms skips; /* the points left out of it, which recur with any period */
    ds_term *period;
    ds_terms cuts; /* between the pieces of an approximant */

    /* A claim on a region has these in place of the interval and the witness. */
    slong dimension;
    ds_plain_side sides[DS_MAX_PLAIN_VARIABLES];
    ds_terms conditions, coordinates;
} ds_statement;

/* Returns 0, with the place in res->reader.failed_at, if the text does not parse. res is to be
   cleared either way, and points into the text. */
int ds_statement_read(ds_statement *res, const char *text);
void ds_statement_clear(ds_statement *s);

#endif
