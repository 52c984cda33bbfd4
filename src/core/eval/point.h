/* Where an expression is evaluated. */
#ifndef DS_CORE_EVAL_POINT_H
#define DS_CORE_EVAL_POINT_H

#include "desinc/compat.h"

/* The variable s, 1/s, and log s on any branch. */
typedef struct {
    acb_t s, inverse, log;
} ds_point;

void ds_point_init(ds_point *p);
void ds_point_clear(ds_point *p);

/* The point s, with no logarithm. */
void ds_point_set(ds_point *res, const acb_t s, slong prec);

/* The point with this logarithm, which may be res->log. */
void ds_point_set_log(ds_point *res, const acb_t log_s, slong prec);

#endif
