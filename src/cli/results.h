/* The table that eval prints, a batch of points at a time. */
#ifndef CLI_RESULTS_H
#define CLI_RESULTS_H

#include "args.h"

/* Where the values come from. */
typedef struct {
    desinc_approx *a; /* NULL if they are direct */
    desinc_function *f;
    desinc_options *options;
    char *reason; /* why there is no approximant; NULL if none was wanted */
} source;

typedef struct {
    source from;
    slong places;
    int relative, complex;
    int json, csv, parts;
    int started, few_digits;
    slong rows;
} results;

results results_new(source from, const arguments *args);

/* Evaluates and prints the points. Returns how many came before the first that failed, whose
   message is then desinc_message(); with all_or_none, a failure prints nothing. */
slong results_add(results *r, desinc_status *status, char *const *points, slong count,
                  int all_or_none);

/* Ends the table. An incomplete one says so, where the format can. */
void results_close(results *r, int complete);

#endif
