/* Proved behaviour at one end of an interval. Derived in docs/derivations/tails.md. */
#ifndef DS_CORE_ASYMPTOTICS_LIMIT_H
#define DS_CORE_ASYMPTOTICS_LIMIT_H

#include "core/asymptotics/expansion.h"

enum { DS_MAX_LOGS = 2, DS_MAX_DEEP_LOGS = 6, DS_UNKNOWN_SIGN = 2 };

/* The left (0) or right (1) end of an interval; the point is NULL if it is infinite. */
typedef struct {
    ds_expr point;
    int side;
} ds_end;

/* A t that runs monotonically to the end as s grows. Each of `logs` exponentials makes it get
   there faster, so that an iterated logarithm of t is a plain one of s. */
ds_expr ds_end_path(ds_pool *pool, ds_end end, int logs);

/* x on that path, ready to be expanded as s grows. */
ds_expr ds_along(ds_pool *pool, ds_expr x, ds_end end, int logs);

typedef struct {
    ds_expr value; /* a finite limit, or NULL */
    int infinite;  /* the sign of an infinite limit, or 0 */
} ds_limit;

static inline int ds_is_found(ds_limit limit) {
    return limit.value || limit.infinite;
}

/* Whether x is seen to be analytic at the constant. */
int ds_is_analytic_at(ds_expr x, ds_expr point);

ds_limit ds_limit_at(ds_pool *pool, ds_expr x, ds_end end);

/* The same with the rules of deep.h, which find more limits and take longer to fail. */
ds_limit ds_deep_limit_at(ds_pool *pool, ds_expr x, ds_end end);

/* The sign, -1, 0 or 1, that x has all the way from some point to the end; or DS_UNKNOWN_SIGN. */
int ds_sign_near(ds_pool *pool, ds_expr x, ds_end end);

/* What the waves of one argument are proved to do to x on the way to the end. */
typedef struct {
    int unbounded[2]; /* below, above */
    int endless_zeros;
    int wanders; /* it keeps coming back to two ranges that lie apart, and so has no limit */
} ds_swing;

ds_swing ds_swing_at(ds_pool *pool, ds_expr x, ds_end end);

/* 1 if the integral of x up to infinity is proved to have no limit: x stays above a multiple of
   1/(v log v) in size, or each period of one of its waves holds a lobe of at least a fixed area. */
int ds_tail_diverges(ds_pool *pool, ds_expr x);

/* The same on the way to any end, carried to infinity along each of its paths. */
int ds_diverges_at(ds_pool *pool, ds_expr x, ds_end end);

#endif
