/* Cuts beyond which a part of f can be left out. */
#include "search/approximant/stages.h"

#include "check/contour/tail.h"
#include "core/base/text.h"
#include "core/expr/print.h"
#include "core/text/number.h"
#include "search/approximant/scan.h"
#include "search/contour/moving.h"
#include "search/signs/negligible.h"

enum { STEPS = 20000, FARTHEST = 1000 };

static int is_small_beyond(ds_dropped *d, int side, double l, const mag_t level) {
    arb_t from;
    mag_t bound;
    arb_init(from);
    mag_init(bound);
    arb_set_d(from, side ? l : -l);
    d->probe.step_limit = d->probe.steps + STEPS;
    ds_tail_bound(bound, &d->probe, side, from, level);
    mag_mul_2exp_si(bound, bound, -1);
    int small = mag_cmp(bound, level) <= 0;
    arb_clear(from);
    mag_clear(bound);
    return small;
}

/* Where the change that the recipe makes seems to fall below the level; NULL if nowhere. */
static char *find_cut(const ds_sketch *sketch, const ds_recipe *recipe, int end, const mag_t level,
                      const ds_scan *scan, ds_brief *brief) {
    ds_dropped d;
    ds_dropped_init(&d, brief->f, recipe, &sketch->span, brief->purpose);
    int side = d.model.count > 0 ? ds_frame_end(&d.model.frame, end) : -1;
    double l = side < 0 ? FARTHEST : 4;
    while (l < FARTHEST && !is_small_beyond(&d, side, l, level))
        l *= 4;
    /* In this frame x is the logarithm of s. */
    int rough = ds_plans_by_octaves();
    for (double low = rough ? 0 : -scan->reach; l < FARTHEST && l - low > (rough ? 0.07 : 0.001);) {
        double middle = (low + l) / 2;
        *(is_small_beyond(&d, side, middle, level) ? &l : &low) = middle;
    }
    ds_spend(&brief->budget, (double)d.probe.steps, 0);
    ds_dropped_clear(&d);
    return l < FARTHEST ? ds_scan_cut(scan, (end ? 1 : -1) * (l + 0.002), 0.001) : NULL;
}

/* An integral that depends on t cannot be printed, but all of f has its text. NULL if there is
 * none.
 */
static char *text_of(ds_expr part, ds_pool *pool, const desinc_function *f) {
    if (ds_is_printable(part))
        return ds_print(part, NULL);
    return f->text && ds_has_moving_limit(part) && part == ds_function_at(pool, f, ds_var(pool))
               ? ds_copy(f->text)
               : NULL;
}

static int with_part(ds_outline *res, const ds_sketch *sketch, int end, ds_drop drop,
                     const ds_scan *scan, ds_brief *brief) {
    char *part = ds_is_printable(drop.value) ? text_of(drop.part, scan->pool, brief->f) : NULL;
    if (!part)
        return 0;
    ds_recipe recipe = {ds_copy(sketch->recipe.weight), part, ds_print(drop.value, NULL),
                        ds_copy(sketch->recipe.branch)};
    mag_t level;
    mag_init(level);
    ds_goal_of_sketch(level, sketch, brief);
    mag_mul_2exp_si(level, level, -6);
    char *cut = find_cut(sketch, &recipe, end, level, scan, brief);
    int found = ds_outline_cut(res, sketch, cut);
    if (found) {
        ds_recipe *own = &res->sketches[res->count - 2 + end].recipe;
        ds_recipe_clear(own);
        ds_recipe_set(own, &recipe);
    }
    flint_free(cut);
    ds_recipe_clear(&recipe);
    mag_clear(level);
    return found;
}

int ds_outline_drop(ds_outline *res, const ds_sketch *sketch, int end, int whole, ds_brief *brief) {
    if (sketch->recipe.part)
        return 0;

    ds_scan scan = ds_scan_new(&sketch->span);
    ds_expr x = ds_quotient(scan.pool, brief->f, &sketch->recipe);
    ds_end at = {scan.end[end], end};
    ds_drop drops[DS_MAX_DROPS] = {{x, NULL}};
    if (whole)
        drops[0].value = ds_limit_at(scan.pool, x, at).value;
    int count = whole ? drops[0].value != NULL : ds_negligible_parts(drops, scan.pool, x, at);
    int found = 0;
    for (int i = 0; !found && i < count; i++)
        found = with_part(res, sketch, end, drops[i], &scan, brief);
    ds_pool_free(scan.pool);
    return found;
}
