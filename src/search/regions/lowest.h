/* The lowest value that a range's function has been proved to take or approach. */
#ifndef DS_SEARCH_REGIONS_LOWEST_H
#define DS_SEARCH_REGIONS_LOWEST_H

#include "check/claims/optimum.h"
#include "search/regions/places.h"

typedef struct {
    desinc_answer *a;
    int end; /* 1 if the function is -f */
    ds_terrain terrain;
    ds_expr at[DS_MAX_VARIABLES];
    arb_t value;   /* +infinity until there is one */
    ds_expr exact; /* the same, if it is finite */
    slong moves;   /* how often it has changed */
} ds_incumbent;

void ds_incumbent_init(ds_incumbent *low, desinc_answer *a, int end);
void ds_incumbent_clear(ds_incumbent *low);

/* The width that the tolerance leaves below a value of about this size, and the precision that it
   calls for. */
double ds_incumbent_gap(const ds_incumbent *low, double size);
int ds_incumbent_bits(const ds_incumbent *low, double size);

/* Each looks for a lower value: at a local minimum; */
void ds_incumbent_take(ds_incumbent *low, ds_low *local);
/* downhill from the middle of g's box, and along paths from there; */
void ds_incumbent_from(ds_incumbent *low, const ds_goal *g);
/* and from scattered points, which reach further in later rounds. */
void ds_incumbent_scatter(ds_incumbent *low, int round);

#endif
