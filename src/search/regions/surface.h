/* The points at which some of a claim's conditions hold as equations, for the search for a witness.
 */
#ifndef DS_SEARCH_REGIONS_SURFACE_H
#define DS_SEARCH_REGIONS_SURFACE_H

#include "check/claims/region.h"

/* Where value[v] is not NULL, it gives variable v in terms of those for which it is. */
typedef struct {
    ds_expr value[DS_MAX_VARIABLES];
} ds_surface;

/* Solves each equation for a variable, and with `on_edge` the first other condition that holds on
   its edge. The choice picks among the solutions. */
ds_surface ds_surface_of(desinc_answer *a, const ds_text *text, int on_edge, int choice);

/* Sets the coordinates that the surface gives, from the others. */
void ds_surface_complete(ds_expr *point, ds_pool *pool, const ds_surface *s);

#endif
