#include "check/approximant/approximand.h"

#include <assert.h>

#include "check/approximant/branch.h"
#include "check/contour/tail.h"
#include "core/asymptotics/drop.h"
#include "core/base/meter.h"
#include "core/base/text.h"
#include "core/text/number.h"

enum { MAX_DROP_STEPS = 2000000, MAX_CANCEL_WORK = 1000000 };

void ds_recipe_set(ds_recipe *res, const ds_recipe *recipe) {
    *res = (ds_recipe){ds_copy(recipe->weight), ds_copy(recipe->part), ds_copy(recipe->value),
                       ds_copy(recipe->branch)};
}

void ds_recipe_clear(ds_recipe *recipe) {
    flint_free(recipe->weight);
    flint_free(recipe->part);
    flint_free(recipe->value);
    flint_free(recipe->branch);
}

/* x / factor^sign, if x has that factor to that power; else NULL. */
static ds_expr struck(ds_pool *pool, ds_expr x, ds_expr factor, int sign) {
    if (x == factor)
        return sign > 0 ? ds_integer(pool, 1) : NULL;
    if (x->op != DS_MUL && x->op != DS_DIV && x->op != DS_NEG)
        return NULL;
    ds_expr first = struck(pool, x->kid[0], factor, sign), second = x->kid[1];
    if (x->op == DS_NEG)
        return first ? ds_neg(pool, first) : NULL;
    if (!first)
        second = struck(pool, second, factor, x->op == DS_DIV ? -sign : sign);
    if (!second)
        return NULL;
    return (x->op == DS_MUL ? ds_mul : ds_div)(pool, first ? first : x->kid[0], second);
}

static ds_expr divided(ds_pool *pool, ds_expr x, ds_expr w, int sign) {
    ds_expr rest = struck(pool, x, w, sign);
    if (rest)
        return rest;
    if (w->op != DS_MUL && w->op != DS_DIV)
        return (sign > 0 ? ds_div : ds_mul)(pool, x, w);
    return divided(pool, divided(pool, x, w->kid[0], sign), w->kid[1],
                   w->op == DS_DIV ? -sign : sign);
}

ds_expr ds_cancel(ds_pool *pool, ds_expr f, ds_expr w) {
    return f != w && ds_is_past((double)((f->size + w->size) * w->size), MAX_CANCEL_WORK)
               ? ds_div(pool, f, w)
               : divided(pool, f, w, 1);
}

static ds_expr settled(ds_expr *conditions, ds_pool *pool, const desinc_function *f,
                       const ds_recipe *recipe, const ds_expr *end) {
    ds_expr x = ds_function_at(pool, f, ds_var(pool));
    *conditions = ds_integer(pool, 0);
    return recipe->branch ? ds_branch_at(conditions, pool, x, ds_number(pool, recipe->branch), end)
                          : x;
}

ds_expr ds_quotient(ds_pool *pool, const desinc_function *f, const ds_recipe *recipe) {
    ds_expr unused = NULL, x = settled(&unused, pool, f, recipe, NULL);
    return recipe->weight ? ds_cancel(pool, x, ds_text_at(pool, recipe->weight, ds_var(pool))) : x;
}

ds_expr ds_conditions(ds_pool *pool, const desinc_function *f, const ds_recipe *recipe,
                      const ds_expr end[2]) {
    ds_expr res = NULL, x = settled(&res, pool, f, recipe, end), zero = ds_integer(pool, 0);
    if (!recipe->weight)
        return res;
    /* These keep the singularities of the factors that cancel. */
    res = ds_add(pool, res, ds_mul(pool, zero, x));
    return ds_add(pool, res, ds_mul(pool, zero, ds_text_at(pool, recipe->weight, ds_var(pool))));
}

/* The approximand, or with `error` what its drop changes. */
static desinc_function *cooked(const desinc_function *f, const ds_recipe *recipe, int error) {
    ds_pool *pool = ds_pool_new();
    ds_expr t = ds_var(pool), x = ds_quotient(pool, f, recipe);
    if (recipe->part) {
        ds_drop drop = {ds_text_at(pool, recipe->part, t), ds_text_at(pool, recipe->value, t)};
        x = (error ? ds_drop_error : ds_drop_kept)(pool, x, drop);
    }
    desinc_function *res = ds_function_like(f, x);
    ds_pool_free(pool);
    return res;
}

desinc_function *ds_approximand_new(const desinc_function *f, const ds_recipe *recipe) {
    return cooked(f, recipe, 0);
}

void ds_dropped_init(ds_dropped *d, const desinc_function *f, const ds_recipe *recipe,
                     const ds_span *span, ds_purpose purpose) {
    assert(recipe->part && recipe->value);
    int open[] = {ds_infinite_sign(span->end[0]) != 0, ds_infinite_sign(span->end[1]) != 0};
    static const char *const maps[] = {"psi1", "psi2", "psi4"};
    const ds_map *map = ds_map_find(maps[open[0] + open[1]]);
    char *scale = open[0] || open[1] ? ds_copy(open[1] ? "1" : "-1")
                                     : ds_format("(%s)-(%s)", span->end[1], span->end[0]);
    d->error = cooked(f, recipe, 1);
    ds_model_init(&d->model, d->error, span, purpose == DS_INTEGRATE ? purpose : DS_THEOREM, map,
                  open[0] && open[1] ? "0" : span->end[open[0]], scale);
    d->model.only_real = 1;
    ds_probe_init(&d->probe, &d->model, map);
    d->probe.step_limit = MAX_DROP_STEPS;
    flint_free(scale);
}

void ds_dropped_clear(ds_dropped *d) {
    ds_probe_clear(&d->probe);
    ds_model_clear(&d->model);
    desinc_function_free(d->error);
}

/* The span is the half beyond x = 0 of a longer one, so that one end's expansion serves all of it.
 */
static void bound_towards(mag_t res, const desinc_function *f, const ds_recipe *recipe,
                          const ds_span *span, int end, ds_purpose purpose, const mag_t enough) {
    const char *own = span->end[end], *other = span->end[1 - end];
    ds_span longer = *span;
    char *moved = longer.end[1 - end] = ds_infinite_sign(own)
                                            ? ds_format("(%s)%c1", other, end ? '-' : '+')
                                            : ds_format("2*(%s)-(%s)", other, own);
    ds_dropped d;
    arb_t middle;
    ds_dropped_init(&d, f, recipe, &longer, purpose);
    arb_init(middle);
    mag_inf(res);
    if (d.model.count > 0)
        ds_tail_bound(res, &d.probe, ds_frame_end(&d.model.frame, end), middle, enough);
    ds_dropped_clear(&d);
    arb_clear(middle);
    flint_free(moved);
}

void ds_dropped_bound(mag_t res, const desinc_function *f, const ds_recipe *recipe,
                      const ds_span *span, ds_purpose purpose, const mag_t enough) {
    mag_t bound;
    mag_init(bound);
    mag_inf(res);
    for (int end = 0; end < 2 && mag_cmp(res, enough) > 0; end++)
        if (!ds_infinite_sign(span->end[1 - end])) {
            bound_towards(bound, f, recipe, span, end, purpose, enough);
            mag_min(res, res, bound);
        }
    mag_clear(bound);
}
