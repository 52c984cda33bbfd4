/* How a sum, a product or an integral gets its value. Derived in docs/derivations/binders.md. */
#ifndef DS_CORE_EVAL_BINDER_H
#define DS_CORE_EVAL_BINDER_H

#include "core/eval/node.h"
#include "desinc/status.h"

/* A public call puts one on its meter; check/binders has the only kind. */
typedef struct ds_valuer {
    desinc_status (*enclose)(acb_t res, struct ds_valuer *valuer, ds_expr binder,
                             const acb_srcptr *kids, slong prec);
    void (*free)(struct ds_valuer *valuer);
    _Atomic int holders;
} ds_valuer;

/* Each takes NULL too. The last holder to let go frees it. */
ds_valuer *ds_valuer_hold(ds_valuer *valuer);
void ds_valuer_release(ds_valuer *valuer);

/* Whether it is a sum or a product with an end that depends on its kids. */
static inline int ds_is_partial(ds_expr binder) {
    return binder->n != DS_INTEGRAL &&
           binder->body->kid[2]->variables | binder->body->kid[3]->variables;
}

/* The DS_BINDER on the boxes of its kids, to about prec bits. A finite res shows that it is
   analytic there in every kid. But a partial sum has a value only at whole ends, and none if
   `analytic` is set. For a binder with no kids, the status and the message say why there is no
   value. */
desinc_status ds_binder_value(acb_t res, ds_expr binder, const acb_srcptr *kids, int analytic,
                              slong prec);

/* The precision of a new constant's ball. It is low, since more may never be asked for. */
slong ds_first_binder_prec(ds_expr binder);

#endif
