#include "map/model.h"

#include <math.h>

#include "base/text.h"
#include "expr/constant.h"
#include "expr/number.h"
#include "expr/parse.h"
#include "expr/rational.h"

static ds_expr weighted(ds_model *model, ds_expr f) {
    if (model->purpose == DS_INTEGRATE)
        f = ds_mul(model->pool, f, ds_frame_weight(model->pool, &model->frame));
    return ds_simplify(model->pool, f);
}

/* The program for x as e rewrites it, with all of e's guards. */
static ds_program *compile(const ds_model *model, ds_expansion *e, ds_expr value, int on_tail) {
    slong count = 0;
    const ds_expr *guards = ds_expansion_guards(e, &count);
    return ds_program_new(value, guards, count, on_tail, model->f->callback);
}

static ds_expr times_log(ds_pool *pool, ds_expr x, slong power) {
    return ds_mul(pool, x, ds_powi(pool, ds_log(pool, ds_var(pool)), power));
}

/* Sets up one side from x, which is G or a majorant of it. Returns the side's formula. */
static ds_program *expand_side(ds_model *model, int side, ds_expr x, int exact) {
    ds_model_side *res = model->side + side;
    ds_expansion *e = ds_expansion_new(model->pool, side ? 1 : -1);
    ds_expr limit = NULL;
    x = ds_rationalise(model->pool, x, side ? 1 : -1);
    res->trend = ds_expansion_trend(e, &limit, x);
    if (exact && model->purpose == DS_APPROXIMATE)
        res->limit = limit;
    x = ds_sub(model->pool, x, res->limit);
    ds_program *formula = exact ? compile(model, e, ds_expand(e, x), 0) : NULL;
    if (res->trend == DS_CONVERGES && exact && model->purpose == DS_APPROXIMATE)
        res->trend = ds_expansion_trend(e, &limit, x);
    if (model->purpose == DS_INTEGRATE)
        x = times_log(model->pool, x, 2);
    res->tail = compile(model, e, ds_expand(e, x), 1);
    ds_expansion_free(e);
    return formula;
}

/* An l beyond which t has passed `from`, on its way to the side's end; infinite if none is. */
static double tail_start(ds_model *model, int side, const char *from) {
    arb_t x;
    arf_t upper;
    arb_init(x);
    arf_init(upper);
    ds_constant_eval(x, ds_number(model->pool, from), 256);
    ds_frame_inverse(x, &model->frame, x, 256);
    arb_log(x, x, 64);
    if (!side)
        arb_neg(x, x);
    arb_get_ubound_arf(upper, x, 53);
    double start = arb_is_finite(x) ? arf_get_d(upper, ARF_RND_CEIL) : INFINITY;
    arb_clear(x);
    arf_clear(upper);
    /* The majorant covers the whole interval if it starts at or beyond the other end. */
    int end = ds_frame_end(&model->frame, side);
    int order = ds_number_compare(from, model->span->end[1 - end]);
    return order == 0 || order == (end ? -1 : 1) ? 0 : start;
}

static void set_side(ds_model *model, int side) {
    const desinc_function *f = model->f;
    int end = ds_frame_end(&model->frame, side);
    model->side[side] = (ds_model_side){DS_WANDERS, ds_integer(model->pool, 0), NULL, 0};
    if (f->text) {
        model->formulas[side] = expand_side(model, side, model->value, 1);
    } else if (f->tail_majorant[end]) {
        ds_expr t = ds_frame_t(model->pool, &model->frame);
        expand_side(model, side, weighted(model, ds_text_at(model->pool, f->tail_majorant[end], t)),
                    0);
        model->side[side].start = tail_start(model, side, f->tail_from[end]);
    }
}

desinc_status ds_model_init(ds_model *model, const desinc_function *f, const ds_span *span,
                            ds_purpose purpose, const ds_map *map, const char *shift,
                            const char *scale) {
    ds_pool *pool = ds_pool_new();
    *model = (ds_model){.f = f, .span = span, .purpose = purpose, .pool = pool};
    desinc_status status = ds_frame_set(&model->frame, pool, map, shift, scale, span);
    if (status != DESINC_OK)
        return status;
    model->value = weighted(model, ds_function_at(pool, f, ds_frame_t(pool, &model->frame)));
    set_side(model, 0);
    set_side(model, 1);
    model->jump = ds_sub(pool, model->side[1].limit, model->side[0].limit);
    ds_expr plain = ds_rationalise(pool, model->value, DS_BOTH_ENDS);
    model->formulas[DS_PLAIN] =
        ds_program_new(ds_sub(pool, plain, model->side[0].limit), NULL, 0, 0, f->callback);
    model->count = DS_PLAIN + 1;
    return DESINC_OK;
}

void ds_model_clear(ds_model *model) {
    for (int i = 0; i < model->count; i++)
        ds_program_free(model->formulas[i]);
    for (int i = 0; i < DS_MAX_REMOVABLE; i++)
        flint_free(model->removable[i]);
    for (int side = 0; side < 2; side++)
        ds_program_free(model->side[side].tail);
    ds_pool_free(model->pool);
}

int ds_model_remove_singularity(ds_model *model, const char *t) {
    ds_pool *pool = model->pool;
    ds_expr centre = NULL, limit = NULL;
    if (!model->f->text || model->count == DS_MAX_FORMULAS ||
        ds_parse(&centre, pool, t, NULL) != DESINC_OK)
        return 0;
    ds_expr small = ds_simplify(pool, ds_sub(pool, ds_frame_t(pool, &model->frame), centre));
    ds_expansion *e = ds_expansion_two_sided(pool, small);
    ds_expr f = ds_function_at(pool, model->f, ds_add(pool, centre, ds_var(pool)));
    int bounded = ds_expansion_trend(e, &limit, f) != DS_GROWS;
    ds_expr value = ds_expand(e, f);
    if (bounded && value) {
        if (model->purpose == DS_INTEGRATE)
            value = ds_mul(pool, value, ds_frame_weight(pool, &model->frame));
        model->removable[model->count - DS_PLAIN - 1] = ds_copy(t);
        model->formulas[model->count++] =
            compile(model, e, ds_sub(pool, value, model->side[0].limit), 0);
    }
    ds_expansion_free(e);
    return bounded && value;
}

/* If 1/(G l) is bounded on a tail, G keeps one sign there and is at least a multiple of 1/l. */
int ds_model_diverges(ds_model *model, int side) {
    if (!model->f->text)
        return 0;
    ds_expansion *e = ds_expansion_new(model->pool, side ? 1 : -1);
    ds_expr reciprocal = ds_powi(model->pool, times_log(model->pool, model->value, 1), -1);
    ds_program *program = compile(model, e, ds_expand(e, reciprocal), 1);
    acb_t range;
    acb_init(range);
    int diverges = ds_program_at_end(range, program);
    ds_program_free(program);
    ds_expansion_free(e);
    acb_clear(range);
    return diverges;
}
