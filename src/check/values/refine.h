/* Running a program at a rising precision, until its ball meets a tolerance. Derived in
   docs/derivations/values.md. */
#ifndef DS_CHECK_VALUES_REFINE_H
#define DS_CHECK_VALUES_REFINE_H

#include "check/question/options.h"
#include "core/eval/machine.h"

typedef struct {
    mag_t radius; /* far enough inside the tolerance to leave room for rounding to decimals */
    int relative;
} ds_accuracy;

void ds_accuracy_init(ds_accuracy *res, const desinc_options *options);
void ds_accuracy_clear(ds_accuracy *accuracy);

/* The precision that suffices where nothing cancels. */
slong ds_first_prec(const ds_accuracy *accuracy);

/* The machine's value at the valid exact number t, which is NULL for a constant. Returns 1 if that
   meets the accuracy. Unless `patient`, it gives up early where more bits seem to be of no use. */
int ds_refine(acb_t res, ds_machine *m, const char *t, const ds_accuracy *accuracy, int patient);

/* The same, patiently, for a runnable x with no variable. */
int ds_refine_constant(acb_t res, ds_expr x, const ds_accuracy *accuracy);

/* Fails with the reason why this ball is all that could be had. */
desinc_status ds_refuse_value(const acb_t value, const ds_accuracy *accuracy);

#endif
