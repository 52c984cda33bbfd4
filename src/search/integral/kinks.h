/* Placing the point at which a switch changes over. */
#ifndef DS_SEARCH_INTEGRAL_KINKS_H
#define DS_SEARCH_INTEGRAL_KINKS_H

#include "check/integral/panel.h"

/* If the argument of the cell's first switch passes a threshold in it, narrows [lower, upper],
   which starts as the cell, around such a place to this width, and returns 1. */
int ds_bracket_kink(arf_t lower, arf_t upper, ds_evaluators *evaluators, const ds_gauss_cell *cell,
                    const mag_t width);

/* Looks for a resolution that sets all the switches of x on the cell, and gives the cell that
 * evaluator. */
int ds_find_branch(ds_resolution *resolution, ds_gauss_cell *cell, ds_evaluators *evaluators,
                   ds_evaluator *x);

#endif
