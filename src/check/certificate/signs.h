/* A plan of signs to and from JSON, with the pieces that an integral's plan shares. Each reader
   returns 1, or 0 with the message set. */
#ifndef DS_CHECK_CERTIFICATE_SIGNS_H
#define DS_CHECK_CERTIFICATE_SIGNS_H

#include "check/certificate/values.h"
#include "check/signs/plan.h"

/* A constant; null for NULL. */
json_t *ds_constant_json(ds_expr x);
int ds_read_constant(ds_expr *res, ds_pool *pool, const json_t *object, const char *key);

json_t *ds_drop_json(ds_drop drop);
int ds_read_drop(ds_drop *res, ds_pool *pool, const json_t *value, int may_vary);

/* A row: the exact number `right`, a resolution, and `count` further integers, each with its limit.
 */
json_t *ds_row_json(const arf_t right, ds_resolution resolution, const slong *more, int count);
int ds_read_row(arf_t right, ds_resolution *resolution, slong *more, const slong *most, int count,
                const json_t *row);

int ds_read_start(arf_t res, const json_t *object);

json_t *ds_signs_json(const ds_sign_plan *plan);
int ds_read_signs(ds_sign_plan *res, ds_pool *pool, const json_t *object);

#endif
