/* An integral's plan to and from JSON. */
#ifndef DS_CHECK_CERTIFICATE_PARTS_H
#define DS_CHECK_CERTIFICATE_PARTS_H

#include "check/certificate/values.h"
#include "check/integral/part.h"

json_t *ds_part_json(const ds_part *part);

/* Returns 1, or 0 with the message set. res starts all zero, and is to be cleared either way. */
int ds_read_part(ds_part *res, ds_pool *pool, const json_t *object);

#endif
