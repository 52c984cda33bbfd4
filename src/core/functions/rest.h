/* The value of a rest: what is left of a function at infinity, in a small variable y. */
#ifndef DS_CORE_FUNCTIONS_REST_H
#define DS_CORE_FUNCTIONS_REST_H

#include "core/functions/enclose.h"

/* Each of these is finite only if the rest is analytic on the box y. */
typedef struct {
    const void *kind; /* passed to the next two */
    void (*series)(acb_t res, const void *kind, const acb_t order, const acb_t y, slong prec);
    void (*slope)(mag_t res, const void *kind, const acb_t order, const acb_t y);
    ds_value direct; /* from the function itself; it cancels when y is small */
} ds_rest;

void ds_rest_value(acb_t res, const ds_rest *rest, const acb_t order, const acb_t y, slong prec);

#endif
