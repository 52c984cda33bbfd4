/* Cutting wherever that saves samples. */
#ifndef DS_SEARCH_APPROXIMANT_SPLIT_H
#define DS_SEARCH_APPROXIMANT_SPLIT_H

#include "search/approximant/sketch.h"

/* Appends the sketch, or pieces of it, with the plans that were found on the way. */
void ds_outline_split(ds_outline *res, const ds_sketch *sketch, ds_brief *brief);

#endif
