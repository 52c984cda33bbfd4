/* What format 2 can hold: the questions and the language of release 0.2.0. */
#ifndef DS_CHECK_CERTIFICATE_VERSION_H
#define DS_CHECK_CERTIFICATE_VERSION_H

#include "check/certificate/values.h"

/* Whether that release would read the body, and read it rightly. */
int ds_fits_format_2(json_t *body, const char *kind);

#endif
