/* What a search aims at, so that a piece meets its tolerance. No bound rests on this. */
#ifndef DS_SEARCH_APPROXIMANT_GOAL_H
#define DS_SEARCH_APPROXIMANT_GOAL_H

#include "search/approximant/sketch.h"

/* The checker's share of a piece's errors. */
void ds_goal_of_series(mag_t res, const mag_t errors, ds_purpose purpose, int drops);

/* That share for a sketch, before the number of pieces is known. */
void ds_goal_of_sketch(mag_t res, const ds_sketch *sketch, const ds_brief *brief);

#endif
