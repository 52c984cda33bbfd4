/* Every kind of plan, to and from JSON. Each reader returns 1, or 0 with the message set. Its
   result starts empty, and is to be cleared either way. */
#ifndef DS_CHECK_CERTIFICATE_PLANS_H
#define DS_CHECK_CERTIFICATE_PLANS_H

#include "check/certificate/fields.h"
#include "check/integral/part.h"
#include "check/signs/plan.h"

/* Of one series or one trapezoidal sum, whose keys stand among others in the object. */
int ds_read_plan(ds_plan *res, const json_t *object);
json_t *ds_with_plan(json_t *object, const ds_plan *plan);

int ds_read_signs(ds_sign_plan *res, ds_pool *pool, const json_t *object);
json_t *ds_signs_json(const ds_sign_plan *plan);

int ds_read_part(ds_part *res, ds_pool *pool, const json_t *object);
json_t *ds_part_json(const ds_part *part);

#endif
