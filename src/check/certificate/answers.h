/* Checking a certificate of any kind. */
#ifndef DS_CHECK_CERTIFICATE_ANSWERS_H
#define DS_CHECK_CERTIFICATE_ANSWERS_H

#include "check/certificate/file.h"
#include "desinc/certificate.h"

/* desinc_verify, from a root that ds_json_parse gave. */
desinc_status ds_verify_json(desinc_answer **res, const json_t *root,
                             const desinc_options *options);

#endif
