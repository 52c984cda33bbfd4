/* An approximant as a certificate. */
#ifndef DS_CHECK_CERTIFICATE_FORMAT_H
#define DS_CHECK_CERTIFICATE_FORMAT_H

#include "check/approximant/approx.h"
#include "check/certificate/file.h"
#include "desinc/certificate.h"
#include "desinc/number.h"

/* From a root that ds_json_parse gave. */
desinc_status ds_approx_from_json(desinc_approx **res, const json_t *root,
                                  const desinc_options *options);

#endif
