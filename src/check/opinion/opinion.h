/* The second opinion: a printed statement is read back, and tried in plain balls. It is a tripwire
   and no proof; see docs/second-opinion.md. */
#ifndef DS_CHECK_OPINION_OPINION_H
#define DS_CHECK_OPINION_OPINION_H

#include "desinc/status.h"

/* What goes with a statement. The cuts and the steps decide only where to look and for how long. */
typedef struct {
    arb_srcptr cuts;
    slong cut_count;
    double steps; /* to spend beyond a small floor; one is about a multiplication of short balls */

    /* For an approximant or a table: encloses what it says of f at t, or returns 0. */
    int (*enclose)(arb_t res, const arb_t t, const void *context);
    const void *context;
    double enclosure_steps; /* that one call takes */
    slong prec;             /* that its accuracy calls for */
    double values;          /* of f that may be paid for, on top of the steps */
} ds_hints;

/* DESINC_CONTRADICTED, with the point in the message, if the statement is proved false, lacks a
   value that it needs, or does not parse. Otherwise DESINC_OK. */
desinc_status ds_second_opinion(const char *statement, const ds_hints *hints);

#endif
