/* A certificate of several inequalities, each with its name. */
#ifndef DS_CHECK_CERTIFICATE_LEMMAS_H
#define DS_CHECK_CERTIFICATE_LEMMAS_H

#include "check/certificate/body.h"

enum { DS_MAX_LEMMA_NAME = 200 };

/* A name has no colon and no control character, so that it cannot pass for part of a statement.
   Sets the message if it is none. */
int ds_is_lemma_name(const char *name);

/* Checks every lemma, each with a meter of its own, and fails at the first that does not hold. */
desinc_status ds_verify_lemmas(desinc_answer **res, const json_t *root,
                               const desinc_options *options);

#endif
