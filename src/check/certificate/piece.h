/* Reading one piece of an approximant. */
#ifndef DS_CHECK_CERTIFICATE_PIECE_H
#define DS_CHECK_CERTIFICATE_PIECE_H

#include "check/approximant/approx.h"
#include "check/certificate/values.h"

/* All of it but its span. The approximant has its options, its guarantee and all its spans. */
desinc_status ds_read_piece(desinc_approx *a, ds_piece *p, const json_t *object, int version);

#endif
