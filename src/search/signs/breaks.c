#include "search/signs/breaks.h"

#include "core/base/status.h"
#include "core/eval/visits.h"
#include "core/expr/rewrite.h"
#include "search/signs/stretches.h"

/* x, left undefined wherever a switch changes over. */
static ds_expr opened(ds_pool *pool, ds_expr x, ds_visits *done) {
    if (!x || !x->switches)
        return x;
    if (ds_recall(done, x))
        return ds_recall(done, x);
    ds_expr kids[DS_KIDS];
    for (int i = 0; i < DS_KIDS; i++)
        kids[i] = opened(pool, x->kid[i], done);
    if (x->op == DS_SELECT)
        return ds_remember(done, x, ds_select(pool, kids[0], kids[1], kids[2], NULL));
    ds_expr res = ds_rebuild(pool, x, kids);
    if (x->op == DS_FLOOR)
        res = ds_add(pool, res, ds_div(pool, ds_integer(pool, 0), ds_floor(pool, kids[0], 1)));
    return ds_remember(done, x, res);
}

/* 1 + 0 f is positive just where f is defined, so a plan of its signs is cut at the breaks. */
desinc_status ds_find_breaks(ds_expr **res, slong *count, ds_evaluators *evaluators, ds_expr f,
                             const ds_expr end[2]) {
    ds_pool *pool = evaluators->pool;
    ds_visits done = {0};
    ds_expr x = ds_add(pool, ds_integer(pool, 1),
                       ds_mul(pool, ds_integer(pool, 0), opened(pool, f, &done)));
    ds_visits_clear(&done);
    ds_sign_request request = {
        .evaluators = evaluators, .subject = {.x = x, .end = {end[0], end[1]}}, .whole = 1};
    ds_sign_plan plan = {0};
    desinc_status status = DESINC_OK;
    if (!ds_seek_signs(&plan, &request))
        status = request.at_end
                     ? ds_fail(DESINC_UNDECIDED,
                               "cannot show that f is defined, with finitely many breaks, "
                               "towards the %s end",
                               request.open_end.side ? "right" : "left")
                     : ds_fail(DESINC_UNDECIDED, "%s",
                               request.doubt ? request.doubt : "cannot place f's breaks");
    *res = flint_calloc((size_t)plan.count + 1, sizeof(ds_expr));
    for (*count = 0; *count < plan.count && plan.stretches[*count].right != end[1]; ++*count)
        (*res)[*count] = plan.stretches[*count].right;
    ds_sign_plan_clear(&plan);
    ds_sign_request_clear(&request);
    return status;
}
