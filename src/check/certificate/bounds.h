/* The bounds of a value in a certificate. They are the file's claim, and prove nothing. */
#ifndef DS_CHECK_CERTIFICATE_BOUNDS_H
#define DS_CHECK_CERTIFICATE_BOUNDS_H

#include "check/answer/answer.h"
#include "check/certificate/values.h"

/* Each adds keys as ds_json_with does: "lower" and "upper"; those of an answer's first value, with
   "imag" for any second; and "expression", "tolerance" and "relative". */
json_t *ds_with_bounds(json_t *object, const ds_value *v);
json_t *ds_with_parts(json_t *object, const desinc_answer *a);
json_t *ds_with_question(json_t *object, const desinc_answer *a);

/* Finite bounds. Returns 1, or 0 with the message set. */
int ds_read_bounds(ds_expr res[2], ds_pool *pool, const json_t *object);

/* DESINC_OK if the value is seen to lie between the bounds, and DESINC_REFUTED if outside. */
desinc_status ds_confirm_bounds(const arb_t value, const ds_expr bounds[2]);

/* Reads the object's bounds, which may be infinite, and confirms them unless v is NULL. */
desinc_status ds_take_bounds(const ds_value *v, ds_pool *pool, const json_t *object);

/* Parses "expression", which becomes the answer's text. */
int ds_read_function(desinc_function **res, desinc_answer *a, const json_t *body);

#endif
