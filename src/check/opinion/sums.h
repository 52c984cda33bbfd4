/* Partial sums of an infinite series, against its printed bounds; see docs/second-opinion.md. */
#ifndef DS_CHECK_OPINION_SUMS_H
#define DS_CHECK_OPINION_SUMS_H

#include "check/opinion/trial.h"

/* 1 if the statement's constant is one sum up to infinity, and is proved not to lie in its bounds.
 */
int ds_partial_sums_miss(ds_trial *trial);

#endif
