/* "f has these signs on this region". Derived in docs/derivations/regions.md. */
#ifndef DS_CHECK_REGIONS_GOAL_H
#define DS_CHECK_REGIONS_GOAL_H

#include "check/signs/signs.h"
#include "core/expr/make.h"
#include "core/expr/typed.h"

/* The variables are the claim's, and those that stand for parts of it. */
enum { DS_GOAL_VARIABLES = 10, DS_MAX_HYPOTHESES = 48 };

/* It excludes the points where x has another sign; and if it is strong, those where x has none. */
typedef struct {
    ds_expr x;
    int signs, strong;
} ds_hypothesis;

/* At each point of the box that no hypothesis excludes, f has a value with one of the signs. The
   expressions are runnable, and the box's finite ends are constants with a ball. */
typedef struct {
    ds_expr f;
    int signs;
    int count;      /* of the hypotheses */
    int is_derived; /* a binder in it may be a derivative taken under the sign */
    ds_hypothesis given[DS_MAX_HYPOTHESES];
    ds_range box[DS_GOAL_VARIABLES];
} ds_goal;

static inline int ds_uses(ds_expr x, int variable) {
    return x && x->variables >> variable & 1;
}

/* Another goal on g's region. */
ds_goal ds_goal_for(const ds_goal *g, ds_expr f, int signs);

/* Adds a hypothesis, if there is room. */
void ds_goal_assume(ds_goal *g, ds_hypothesis h);

/* Leaves out the hypotheses that use the variable. */
void ds_goal_forget(ds_goal *g, int variable);

/* Puts the value for the part, in f and in each hypothesis. */
void ds_goal_exchange(ds_goal *g, ds_pool *pool, ds_expr part, ds_expr value);

/* The variables that take only whole values, as a mask. */
ulong ds_integers_of(const ds_goal *g);
void ds_goal_make_real(ds_goal *g, ulong variables);

/* Moves the ends of an integer variable in to whole numbers. Then puts its value for each variable
   whose side is one point. */
void ds_goal_settle(ds_goal *g, ds_pool *pool);

/* The weak hypothesis that x has not passed this end of the interval, which must be finite. */
ds_hypothesis ds_within_end(ds_pool *pool, ds_expr x, const ds_range *interval, int side);

/* The signs that -x, x + y and xy may have, where x and y have these. */
int ds_opposite_signs(int x);
int ds_sum_signs(int x, int y);
int ds_product_signs(int x, int y);

#endif
