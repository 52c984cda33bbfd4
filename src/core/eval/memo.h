/* The last values of special functions. The branches of a switch, and a search and its check, ask
   for the same ones. */
#ifndef DS_CORE_EVAL_MEMO_H
#define DS_CORE_EVAL_MEMO_H

#include "core/eval/node.h"

/* Starts zeroed, and serves the nodes of one pool in one thread. */
typedef struct {
    struct ds_call_value *slots;
} ds_call_memo;

void ds_call_memo_clear(ds_call_memo *memo);

/* As ds_operate, for a DS_CALL. */
void ds_call_memo_operate(acb_t res, ds_call_memo *memo, ds_expr call, acb_srcptr *kids,
                          int analytic, slong prec);

#endif
