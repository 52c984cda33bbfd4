/* The ends of a range on a region, in a certificate. The format is in docs/formats.md. */
#ifndef DS_CHECK_CERTIFICATE_OPTIMA_H
#define DS_CHECK_CERTIFICATE_OPTIMA_H

#include "check/certificate/values.h"
#include "check/claims/optimum.h"

/* For an end, 0 or 1, that was asked for. */
json_t *ds_optimum_json(const desinc_answer *a, int end);

/* Reads that end into the answer's proof. Returns 1, or 0 with the message set. */
int ds_read_optimum(desinc_answer *a, int end, const json_t *object);

#endif
