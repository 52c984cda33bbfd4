/* The lowest candidate of a subject that has been seen so far. */
#ifndef DS_SEARCH_CLAIMS_LOWEST_H
#define DS_SEARCH_CLAIMS_LOWEST_H

#include "check/claims/extreme.h"

typedef struct {
    desinc_answer *a;
    ds_subject subject,
        window; /* the search keeps to the window, which is one period if it can be */
    int found;
    ds_candidate candidate;
    ds_expr exact; /* the value there, or NULL */
    arb_t value;
    slong moves;
} ds_lowest;

/* Starts from the limits at the ends, and from a grid. */
void ds_lowest_init(ds_lowest *low, desinc_answer *a, ds_subject subject);
void ds_lowest_clear(ds_lowest *low);

/* Each moves to what it finds, if that is lower: at and beside an exact point; downhill from x;
   on the way to an end. */
void ds_lowest_around(ds_lowest *low, ds_expr point);
void ds_lowest_from(ds_lowest *low, const arf_t x);
void ds_lowest_toward(ds_lowest *low, ds_end end);

#endif
