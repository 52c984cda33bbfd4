/* An approximant as a certificate. */
#ifndef DS_CERTIFICATE_FORMAT_H
#define DS_CERTIFICATE_FORMAT_H

#include "approx/approx.h"
#include "certificate/file.h"
#include "desinc/certificate.h"
#include "desinc/number.h"

/* From a root that ds_json_parse gave. */
desinc_status ds_approx_from_json(desinc_approx **res, const json_t *root,
                                  const desinc_options *options);

#endif
