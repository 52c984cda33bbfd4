/* The search for a trapezoidal rule under a map. */
#ifndef DS_SEARCH_INTEGRAL_MAPPED_H
#define DS_SEARCH_INTEGRAL_MAPPED_H

#include "check/integral/trapezoid.h"

/* A ds_plan_source. The plan starts empty, and gets the one that passed. */
desinc_status ds_seek_trapezoid(ds_checked *rule, ds_plan *plan, ds_problem *problem);

#endif
