/* The owner of nodes. Within a pool, equal expressions are the same node. */
#ifndef DS_CORE_EXPR_POOL_H
#define DS_CORE_EXPR_POOL_H

#include "core/eval/node.h"

typedef struct ds_pool ds_pool;

/* Sets the value of a new constant; see settle.h. */
typedef int (*ds_settler)(arb_t value, fmpq_t exact, ds_expr x, slong *questions);

/* A new pool. The first two take that function as given, or from x's pool. */
ds_pool *ds_pool_settled_by(ds_settler settle);
ds_pool *ds_pool_like(ds_expr x);
ds_pool *ds_pool_new(void);
void ds_pool_free(ds_pool *pool);
slong ds_pool_size(const ds_pool *pool);

/* The node with these op, kids, func and n; an equal rational if it is provably one. */
ds_expr ds_make(ds_pool *pool, ds_node shape);
/* The result of a rewrite that hit a limit. It is no constant and has no ball, and it is a new node
   each time, so that it equals nothing else. Any node that is made of it gives up in its turn. */
ds_expr ds_give_up(ds_pool *pool);
ds_expr ds_rational(ds_pool *pool, const fmpq_t q);

/* x from any pool, with its variable as it is. */
ds_expr ds_import(ds_pool *pool, ds_expr x);

#endif
