/* Tries a statement about zeros. */
#ifndef DS_CHECK_OPINION_ZEROS_H
#define DS_CHECK_OPINION_ZEROS_H

#include "check/opinion/trial.h"

/* Looks for a bracket without a solution, and for a solution outside the brackets. */
void ds_try_zeros(ds_trial *trial);

#endif
