/* At the scale c, a divisor log(c v) is an endless series in 1/log v. Where it cancels against
   another logarithm, the expansion follows both to its last level, which takes most of a second. */
#include "search/contour/logarithms.h"

#include "core/asymptotics/limit.h"
#include "core/expr/rewrite.h"
#include "core/functions/elementary.h"

enum { MAX_SIZE = 2000, TRIAL_WORK = 2000 };

static int divides_by_log(ds_expr x, int in_divisor) {
    if (!x || x->constant || !ds_is_ordinary(x))
        return 0;
    if (in_divisor && (x->func == &ds_elementary[DS_LOG] || x->func == &ds_elementary[DS_LOG1P]))
        return 1;
    int inverts = x->op == DS_POW || (x->op == DS_POWI && x->n < 0);
    return divides_by_log(x->kid[0], in_divisor || inverts) ||
           divides_by_log(x->kid[1], in_divisor || x->op == DS_DIV);
}

/* The expansion starts just short of its limit on work, so that a long one is soon given up. */
static int is_long(ds_pool *pool, ds_expr x, ds_expr start, slong scale, int side) {
    ds_expr t = ds_add(pool, start, ds_mul(pool, ds_integer(pool, scale), ds_var(pool))),
            limit = NULL;
    ds_expansion *e = ds_expansion_new(pool, side ? 1 : -1);
    e->work = DS_MAX_WORK - TRIAL_WORK;
    x = ds_substitute(pool, x, t);
    ds_expansion_trend(e, &limit, x);
    ds_expansion_form(e, ds_sub(pool, x, limit), 0);
    int res = e->work > DS_MAX_WORK;
    ds_expansion_free(e);
    return res;
}

int ds_needs_unit_scale(ds_pool *pool, ds_expr x, ds_expr start, slong sign) {
    if (x->size > MAX_SIZE || x->binders || !divides_by_log(x, 0))
        return 0;
    for (int side = 0; side < 2; side++)
        if (is_long(pool, x, start, 2 * sign, side) && !is_long(pool, x, start, sign, side))
            return 1;
    return 0;
}
