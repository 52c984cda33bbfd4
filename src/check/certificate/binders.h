/* The plans of a body's sums and integrals, under its key "binders". */
#ifndef DS_CHECK_CERTIFICATE_BINDERS_H
#define DS_CHECK_CERTIFICATE_BINDERS_H

#include "check/certificate/values.h"
#include "check/question/options.h"

/* Adds the key, as ds_json_with does, if the options' valuer has any plans. */
json_t *ds_with_binders(json_t *body, const desinc_options *options);

/* Gives the options, and the meter, a valuer that has the body's plans and never searches. Returns
   0, with a message, if they cannot be read. */
int ds_read_binders(desinc_options *options, const json_t *body);

#endif
