/* A point or a ball at which an approximant is asked for, with its ends held exactly. */
#ifndef DS_CHECK_APPROXIMANT_QUERY_H
#define DS_CHECK_APPROXIMANT_QUERY_H

#include "core/expr/make.h"
#include "desinc/status.h"

typedef struct {
    arb_t ball;       /* holds every t that is meant; for a text, more */
    const char *text; /* NULL if the ball itself is meant */
    int is_point;
    int infinite[2]; /* by end: its sign if it is infinite, else 0 */
    /* Made when first needed. */
    ds_pool *pool;
    ds_expr end[2];
} ds_query;

/* Each is to be cleared even on failure. The text must outlive the query. */
desinc_status ds_query_ball(ds_query *q, const arb_t t);
desinc_status ds_query_text(ds_query *q, const char *text, slong prec);
void ds_query_clear(ds_query *q);

/* The lower (0) or upper (1) end, which must be finite, in q->pool. */
ds_expr ds_query_end(ds_query *q, int end);

/* The sign of that end, finite or not, minus a constant from any pool; or DS_UNDECIDED_ORDER. */
int ds_query_order(ds_query *q, int end, ds_expr x);

#endif
