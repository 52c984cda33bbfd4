/* From a checked plan to an answer. */
#ifndef DS_CHECK_INTEGRAL_RESULT_H
#define DS_CHECK_INTEGRAL_RESULT_H

#include "check/integral/work.h"

/* The proof of a DESINC_INTEGRAL. */
typedef struct {
    ds_part root;
    mag_struct tolerance; /* for which the plan was made */
    int sign;             /* -1 if the interval runs backward, and 0 if it is empty */
    acb_struct value;     /* written by ds_integral_value alone; it is no part of the plan */
} ds_integral_proof;

void ds_integral_proof_clear(ds_integral_proof *proof);

/* Gives the answer an empty proof, and puts its ends in increasing order. */
desinc_status ds_integral_begin(desinc_answer *a, const desinc_function *f);

/* The multiple of the usual effort that an accuracy of this many bits is allowed. */
double ds_integral_effort(slong bits);

/* The user's integral, over increasing ends. */
ds_task ds_whole_task(const ds_work *w);

/* The integral as asked, by the proof's plan. Returns 0 if res is not finite. */
int ds_integral_value(acb_t res, ds_work *w, ds_integral_proof *proof);

/* The radius that the tolerance allows each part of this value. */
void ds_integral_allowance(mag_t res, const desinc_answer *a, const acb_t value);

/* Adds the real part of the value that was checked to the answer, and its imaginary part if asked.
 */
void ds_add_integral_values(desinc_answer *a, int complex);

/* States that the integral lies between the decimals of the answer's values. */
void ds_state_integral(desinc_answer *a, const desinc_function *f);

#endif
