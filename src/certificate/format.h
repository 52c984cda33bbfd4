/* What the writer and the reader of certificates share. The format is in docs/certificates.md. */
#ifndef DS_CERTIFICATE_FORMAT_H
#define DS_CERTIFICATE_FORMAT_H

#include "approx/approx.h"
#include "desinc/certificate.h"
#include "desinc/number.h"

#define DS_FORMAT_NAME "desinc-certificate"

enum {
    DS_FORMAT_VERSION = 1,
    /* A mag_t rounded up to this many digits comes back, rounded down, as itself. */
    DS_BOUND_DIGITS = 12
};

/* A certificate from memory, as desinc_approx_load reads one from a file. */
desinc_status ds_certificate_read(desinc_approx **res, const char *text, size_t size,
                                  const desinc_options *options);

#endif
