/* Cuts at kinks, jumps and singular points. */
#include "search/approximant/stages.h"

#include <math.h>

#include "check/approximant/branch.h"
#include "core/base/text.h"
#include "core/expr/print.h"
#include "core/expr/rewrite.h"
#include "core/text/number.h"
#include "search/approximant/scan.h"
#include "search/signs/breaks.h"

/* A search slows down as its pool fills, so it starts afresh after this many steps. Each break
   found earns back some of its cost, so that the effort limits only a search that is stuck. */
enum { STEPS_PER_RUN = 1000000, STEPS_PER_BREAK = 40000 };

/* Appends the spans that one search settles from *left on, and moves that on; to NULL at the end.
 */
static desinc_status one_run(ds_outline *res, char **left, char *right, ds_expr x,
                             ds_budget *budget) {
    ds_evaluators evaluators = {.pool = ds_pool_new(), .budget = budget};
    ds_expr end[2], *breaks = NULL;
    ds_span_ends(end, evaluators.pool, &(ds_span){{*left, right}});
    slong count = 0;
    desinc_status status =
        ds_find_breaks(&breaks, &count, &evaluators, ds_import(evaluators.pool, x), end);
    for (slong i = 0; i < count && ds_is_printable(breaks[i]); i++) {
        char *cut = ds_print(breaks[i], NULL);
        ds_outline_append(res, *left, cut, NULL);
        flint_free(*left);
        *left = cut;
    }
    if (status == DESINC_OK) {
        ds_outline_append(res, *left, right, NULL);
        ds_replace(left, NULL);
    }
    flint_free(breaks);
    ds_evaluators_clear(&evaluators);
    ds_pool_free(evaluators.pool);
    return status;
}

static desinc_status too_many(slong most) {
    return ds_fail(DESINC_UNDECIDED, "a cut at each break of f would pass the limit of %ld pieces",
                   (long)most);
}

static desinc_status in_runs(ds_outline *res, const ds_span *span, ds_expr x, slong most,
                             ds_budget *budget) {
    char *left = ds_copy(span->end[0]);
    desinc_status status = DESINC_OK;
    for (double steps = STEPS_PER_RUN; left && res->count <= most;) {
        ds_budget run = {fmin(steps, budget->steps)};
        slong before = res->count;
        budget->steps -= run.steps;
        status = one_run(res, &left, span->end[1], x, &run);
        budget->steps += fmax(run.steps, 0) + STEPS_PER_BREAK * (double)(res->count - before);
        if (run.steps > 0 || budget->steps <= 0 || ds_is_stopped())
            break;
        steps *= res->count > before ? 1 : 4;
    }
    flint_free(left);
    return res->count > most ? too_many(most) : status;
}

/* A number well inside the span; NULL if there is none. Release with flint_free. */
static char *inner_point(const ds_span *span) {
    ds_scan scan = ds_scan_new(span);
    char *res = ds_scan_cut(&scan, 0.2345, 0.01);
    ds_pool_free(scan.pool);
    return res;
}

/* One whose own argument holds none. */
static ds_expr first_switch(ds_expr x) {
    for (int i = 0; i < DS_KIDS && x->kid[i]; i++)
        if (x->kid[i]->switches)
            return first_switch(x->kid[i]);
    return x;
}

/* Whether an innermost floor takes far too many steps, which is quicker to see than to find. */
static int is_too_steep(const ds_span *span, ds_expr x, slong most) {
    ds_expr inner = x->switches ? first_switch(x) : x;
    if (inner->op != DS_FLOOR || ds_span_chart(span) != &ds_chart_finite)
        return 0;
    ds_pool *pool = ds_pool_new();
    ds_expr rise = ds_sub(pool, ds_substitute(pool, inner->kid[0], ds_number(pool, span->end[1])),
                          ds_substitute(pool, inner->kid[0], ds_number(pool, span->end[0])));
    int steep = ds_is_defined(rise) && fabs(ds_number_approx(rise)) > (double)most + 1;
    ds_pool_free(pool);
    return steep;
}

/* A switch may stay at its turning point on a whole stretch, as max(floor(t), 1) does. That shows
   only once those inside it are settled, so then they are taken one at a time. */
static desinc_status by_layers(ds_outline *res, const ds_span *span, ds_expr x, slong most,
                               ds_budget *budget) {
    if (is_too_steep(span, x, most))
        return too_many(most);
    ds_outline spans = {NULL, 0};
    desinc_status status = in_runs(&spans, span, x, most - res->count, budget);
    if (status == DESINC_OK)
        ds_outline_move(res, &spans);
    int crowded = spans.count > most - res->count;
    ds_outline_clear(&spans);
    if (status == DESINC_OK || crowded || !x->switches || budget->steps <= 0)
        return status;
    status = in_runs(&spans, span, first_switch(x), most - res->count, budget);
    for (slong i = 0; status == DESINC_OK && i < spans.count; i++) {
        char *at = inner_point(&spans.sketches[i].span);
        ds_pool *pool = ds_pool_new();
        ds_expr own = ds_import(pool, x), inner = first_switch(own), conditions = NULL;
        ds_expr branch =
            at ? ds_branch_at(&conditions, pool, inner, ds_number(pool, at), NULL) : inner;
        status = branch->switches ? ds_fail(DESINC_UNDECIDED, "cannot tell which branch f takes")
                                  : by_layers(res, &spans.sketches[i].span,
                                              ds_exchange(pool, own, inner, branch), most, budget);
        ds_pool_free(pool);
        flint_free(at);
    }
    ds_outline_clear(&spans);
    return status;
}

desinc_status ds_outline_breaks(ds_outline *res, const ds_sketch *sketch, ds_expr x, slong most,
                                ds_budget *budget) {
    ds_outline spans = {NULL, 0};
    desinc_status status = by_layers(&spans, &sketch->span, x, most, budget);
    for (slong i = 0; status == DESINC_OK && i < spans.count; i++) {
        const ds_span *span = &spans.sketches[i].span;
        ds_sketch *s = ds_outline_append(res, span->end[0], span->end[1], sketch);
        if (x->switches && !s->recipe.branch)
            s->recipe.branch = inner_point(span);
    }
    ds_outline_clear(&spans);
    return status;
}
