/* From the checker's errors to a piece's, in the same way for a new approximant and a saved one. */
#ifndef DS_CHECK_APPROXIMANT_ERRORS_H
#define DS_CHECK_APPROXIMANT_ERRORS_H

#include "check/approximant/approx.h"

/* Turns the errors that the checker found for the piece's plan and model into the piece's own:
   those of a primitive's series, and of a dropped part of f. The limits must be set. */
void ds_errors_complete(ds_errors *errors, const desinc_approx *a, const ds_piece *p,
                        const desinc_function *f, const ds_model *model);

/* Adds those that a primitive brings along from the piece before. */
void ds_errors_carry(ds_errors *errors, const desinc_approx *a, const ds_piece *p);

#endif
