/* Rules by which the signs of a simpler expression, the proxy, give those of the subject on a whole
   stretch. Derived in docs/derivations/signs.md. */
#ifndef DS_CHECK_SIGNS_PROXY_H
#define DS_CHECK_SIGNS_PROXY_H

#include "check/signs/zone.h"

/* What a search proposes; it is all zero if the stretch has no proxy. */
typedef struct {
    ds_expr anchor;           /* a constant in the stretch, around which the subject vanishes */
    ds_expr square, cofactor; /* or else, factors of the subject; the first is never negative */
    int envelope;             /* or else, the proxy is the subject with its waves at their worst */
} ds_proxy_plan;

static inline int ds_has_proxy(ds_proxy_plan plan) {
    return plan.anchor || plan.square || plan.envelope;
}

/* The proxy on the open stretch between the ends; NULL unless the proposal is proved right. */
ds_expr ds_proxy(ds_pool *pool, const ds_subject *subject, const ds_expr end[2],
                 ds_proxy_plan plan);

/* The subject's signs, if the proxy has these on the whole stretch. */
int ds_proxy_signs(ds_proxy_plan plan, int signs);

/* Whether x is written in a way that makes it nowhere negative. */
int ds_is_never_negative(ds_expr x);

#endif
