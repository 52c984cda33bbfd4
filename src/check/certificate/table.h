/* A table with a relative error, as a file. The format is in docs/formats.md. */
#ifndef DS_CHECK_CERTIFICATE_TABLE_H
#define DS_CHECK_CERTIFICATE_TABLE_H

#include "check/certificate/values.h"
#include "desinc/answer.h"
#include "desinc/options.h"

desinc_status ds_verify_table(desinc_answer **res, const json_t *root,
                              const desinc_options *options);

#endif
