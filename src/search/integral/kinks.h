/* Placing the point at which a switch changes over. */
#ifndef DS_SEARCH_INTEGRAL_KINKS_H
#define DS_SEARCH_INTEGRAL_KINKS_H

#include "check/integral/panel.h"

/* If the argument of the cell's first switch passes a threshold in it, narrows [lower, upper],
   which starts as the cell, around such a place to this width, and returns 1. */
int ds_bracket_kink(arf_t lower, arf_t upper, ds_views *views, const ds_gauss_cell *cell,
                    const mag_t width);

/* Looks for a lens that sets all the switches of x on the cell, and gives the cell that view. */
int ds_find_branch(ds_lens *lens, ds_gauss_cell *cell, ds_views *views, ds_view *x);

#endif
