/* The search for an approximant's pieces: their cuts, their weights, and the parts they drop. */
#ifndef DS_SEARCH_APPROXIMANT_OUTLINE_H
#define DS_SEARCH_APPROXIMANT_OUTLINE_H

#include "search/approximant/sketch.h"

/* With none of these there is one piece. */
enum {
    DS_AT_BREAKS = 1, /* cut at kinks, jumps and singular points, and where a weight needs it */
    DS_TO_SAVE = 2,   /* and wherever that saves samples */
    DS_DIRECT = 4     /* under a relative tolerance, f is its own weight */
};

/* The outline starts empty, and is to be cleared even on failure. */
desinc_status ds_outline_find(ds_outline *res, const desinc_function *f, desinc_options *options,
                              int style);

#endif
