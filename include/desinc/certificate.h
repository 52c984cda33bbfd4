/* Approximants as files: versioned JSON that a later release can load and check afresh. */
#ifndef DESINC_CERTIFICATE_H
#define DESINC_CERTIFICATE_H

#include "desinc/approx.h"

/* Writes atomically: a failure leaves an existing file whole. */
DESINC_API desinc_status desinc_approx_save(const desinc_approx *a, const char *path);

/* Reads the file and trusts its numbers. Of the options, only the memory cap is used. */
DESINC_API desinc_status desinc_approx_load(desinc_approx **res, const char *path,
                                            const desinc_options *options);

/* Checks the approximant's claim from its expression, trusting none of its numbers. Of the
   options, only the effort and the progress callback are used. */
DESINC_API desinc_status desinc_approx_verify(const desinc_approx *a,
                                              const desinc_options *options);

/* The claim, in a form fit to cite. Release with flint_free. */
DESINC_API char *desinc_approx_statement(const desinc_approx *a);

#endif
