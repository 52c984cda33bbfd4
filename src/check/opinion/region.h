/* Trying a claim in several variables. */
#ifndef DS_CHECK_OPINION_REGION_H
#define DS_CHECK_OPINION_REGION_H

#include "check/opinion/trial.h"

/* Tries a claim that holds at scattered points of its region, and one that fails at its witness. */
void ds_try_region(ds_trial *trial);

#endif
