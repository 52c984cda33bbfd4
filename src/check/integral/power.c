/* Recursion: over an expansion's nodes, each of which is visited once. */
#include "check/integral/power.h"

#include <flint/ulong_extras.h>

#include "core/asymptotics/expansion.h"
#include "core/eval/visits.h"
#include "core/expr/rewrite.h"
#include "core/text/number.h"

typedef struct {
    ds_pool *pool;
    ds_visits done;
    slong k; /* s = w^k; 0 if the expansion has more than powers of s */
} change;

/* Raises k until each power of s in x is a whole power of w. */
static void find_root(change *c, ds_expr x) {
    if (x->constant || c->k == 0 || !ds_is_first_visit(&c->done, x))
        return;
    if (x->op == DS_POWLOG && x->kid[0]->op == DS_RATIONAL && ds_equals_si(x->kid[1], 0) &&
        fmpz_cmp_ui(&x->kid[0]->rational.den, DS_MAX_ROOT) <= 0) {
        ulong den = fmpz_get_ui(&x->kid[0]->rational.den);
        c->k *= (slong)(den / n_gcd((ulong)c->k, den));
    } else if (ds_is_growth(x) || x->op == DS_EITHER) {
        c->k = 0;
    }
    c->k = c->k > DS_MAX_ROOT ? 0 : c->k;
    for (int i = 0; i < ds_value_kids(x) && x->kid[i]; i++)
        find_root(c, x->kid[i]);
}

/* The expansion's large variable is 1/s, and w > 0. */
static ds_expr in_root(change *c, ds_expr x) {
    ds_expr res = x->constant ? x : ds_recall(&c->done, x), kids[DS_KIDS], w = ds_var(c->pool);
    if (res)
        return res;
    if (ds_is_t(x))
        return ds_powi(c->pool, w, c->k);
    if (x->op == DS_POWLOG)
        return ds_pow(c->pool, w, ds_mul(c->pool, ds_integer(c->pool, -c->k), x->kid[0]));
    for (int i = 0; i < DS_KIDS; i++)
        kids[i] = i < ds_value_kids(x) && x->kid[i] ? in_root(c, x->kid[i]) : x->kid[i];
    return ds_remember(&c->done, x, ds_rebuild(c->pool, x, kids));
}

/* The task in s, from 0. */
static ds_task from_end(ds_pool *pool, const ds_task *task, int side) {
    ds_expr s = ds_var(pool), zero = ds_integer(pool, 0), own = task->end[side],
            other = task->end[!side];
    if (own && other)
        return (ds_task){ds_substitute(pool, task->x, (side ? ds_sub : ds_add)(pool, own, s)),
                         {zero, ds_sub(pool, task->end[1], task->end[0])},
                         0};
    if (!other || !(side ? ds_is_before(pool, zero, other) : ds_is_before(pool, other, zero)))
        return (ds_task){.x = NULL};
    ds_expr sign = ds_integer(pool, side ? 1 : -1);
    return (ds_task){
        ds_mul(pool, ds_substitute(pool, task->x, ds_div(pool, sign, s)), ds_powi(pool, s, -2)),
        {zero, ds_div(pool, sign, other)},
        0};
}

static slong root_of(ds_expr x) {
    change c = {.k = 1};
    find_root(&c, x);
    ds_visits_clear(&c.done);
    return c.k;
}

/* The expansion of x as s tends to 0 from above. It is undefined wherever a guard is. */
static ds_expr expanded(ds_expansion *e, ds_expr x) {
    ds_expr res = ds_expand(e, x);
    for (slong i = 0; i < e->guard_count; i++)
        res = ds_add(e->pool, res, ds_mul(e->pool, ds_integer(e->pool, 0), e->guards[i]));
    return res;
}

/* ds = k s^(1 - 1/k) dw, and the expansion joins that power to its leading one. */
ds_task ds_by_power(ds_pool *pool, const ds_task *task, int side) {
    ds_task res = from_end(pool, task, side);
    if (!res.x)
        return res;
    ds_expansion *e = ds_expansion_new(pool, -1);
    change c = {.pool = pool, .k = root_of(expanded(e, res.x))};
    ds_expr root = ds_fraction(pool, 1, (ulong)FLINT_MAX(c.k, 1));
    ds_expr slope = ds_pow(pool, ds_var(pool), ds_sub(pool, ds_integer(pool, 1), root));
    ds_expr y = c.k ? expanded(e, c.k > 1 ? ds_mul(pool, res.x, slope) : res.x) : NULL;
    res.x = y && root_of(y) ? ds_mul(pool, ds_integer(pool, c.k), in_root(&c, y)) : NULL;
    res.end[1] = ds_pow(pool, res.end[1], root);
    ds_visits_clear(&c.done);
    ds_expansion_free(e);
    return res;
}
