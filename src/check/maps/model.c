#include "check/maps/model.h"

#include <math.h>

#include "core/base/text.h"
#include "core/eval/constant.h"
#include "core/eval/far.h"
#include "core/expr/rational.h"
#include "core/expr/rewrite.h"
#include "core/text/number.h"
#include "core/text/parse.h"

static ds_expr weighted(ds_model *model, ds_expr f) {
    if (model->purpose == DS_INTEGRATE)
        f = ds_mul(model->pool, f, ds_frame_weight(model->pool, &model->frame));
    return ds_simplify(model->pool, f);
}

/* G, with t written from the side's end. */
static ds_expr near_side(ds_model *model, int side) {
    return weighted(model, ds_function_at(model->pool, model->f,
                                          ds_frame_t_near(model->pool, &model->frame, side)));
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
    ds_program *formula = exact ? ds_expansion_program(e, ds_expand(e, x), DS_FOR_BOXES) : NULL;
    if (res->trend == DS_CONVERGES && exact && model->purpose == DS_APPROXIMATE)
        res->trend = ds_expansion_trend(e, &limit, x);
    if (model->purpose == DS_INTEGRATE)
        x = ds_mul(model->pool, x,
                   ds_powi(model->pool, ds_log(model->pool, ds_var(model->pool)), 2));
    res->tail = ds_expansion_program(e, ds_expand(e, x), DS_FOR_TAILS);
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

/* At a finite end, z = 1/v tends to 0. This is f as a function of z, for an integral times G/(f z);
   or NULL unless it is analytic at 0. *sharp says whether a bound's few bits serve it there. */
static ds_expr regular_part(ds_model *model, int side, int *sharp) {
    ds_pool *pool = model->pool;
    const ds_frame *frame = &model->frame;
    if (frame->chart->infinite[side])
        return NULL;
    ds_expr z = ds_var(pool), one = ds_integer(pool, 1);
    ds_expr shrink = frame->far_end ? ds_add(pool, one, z) : one;
    ds_expr step = ds_mul(pool, frame->scale, ds_div(pool, z, shrink));
    ds_expr x = ds_function_at(pool, model->f,
                               side ? ds_sub(pool, frame->far_end, step)
                                    : ds_add(pool, frame->shift, step));
    if (model->purpose == DS_INTEGRATE)
        x = ds_mul(pool, x,
                   ds_div(pool, ds_frame_end(frame, 1) ? frame->scale : ds_neg(pool, frame->scale),
                          ds_powi(pool, shrink, 2)));
    arb_t zero, value;
    arb_init(zero);
    arb_init(value);
    *sharp = ds_run_once(value, x, DS_FOR_BOXES, zero, DS_ANALYTIC, 64) &&
             arb_rel_one_accuracy_bits(value) > 24;
    int regular = *sharp || ds_run_once(value, x, DS_FOR_BOXES, zero, DS_ANALYTIC, 1024);
    arb_clear(zero);
    arb_clear(value);
    return regular ? x : NULL;
}

/* v^-1 l^power */
static ds_expr small_times_log(ds_pool *pool, int side, slong power) {
    return ds_make(pool, (ds_node){.op = DS_POWLOG,
                                   .kid = {ds_integer(pool, -1), ds_integer(pool, power)},
                                   .n = side ? 1 : -1});
}

/* G less its limit is z times a factor that is analytic at 0, with no expansion. */
static void set_regular_side(ds_model *model, int side, ds_expr x) {
    ds_pool *pool = model->pool;
    ds_model_side *res = model->side + side;
    ds_expr zero = ds_integer(pool, 0), z = small_times_log(pool, side, 0), factor = NULL;
    int integral = model->purpose == DS_INTEGRATE;
    ds_program_free(res->tail);
    ds_program_free(model->formulas[side]);
    *res = (ds_model_side){.trend = DS_VANISHES,
                           .limit = integral ? zero : ds_substitute(pool, x, zero)};
    if (integral)
        factor = ds_substitute(pool, x, z);
    else
        factor = ds_make(
            pool, (ds_node){.op = DS_REMAINDER,
                            .n = 1,
                            .kid = {z, x, zero,
                                    ds_make(pool, (ds_node){.op = DS_LIST, .kid = {res->limit}})}});
    model->formulas[side] = ds_program_new(ds_mul(pool, factor, z), NULL, 0, DS_FOR_BOXES);
    res->tail = ds_program_new(ds_mul(pool, factor, small_times_log(pool, side, integral ? 2 : 0)),
                               NULL, 0, DS_FOR_TAILS);
}

static int tail_vanishes(const ds_model_side *side) {
    arb_t range;
    mag_t size;
    arb_init(range);
    mag_init(size);
    ds_program_at_end(range, side->tail, NULL);
    arb_get_mag(size, range);
    int vanishes = mag_cmp_2exp_si(size, -1000) < 0;
    arb_clear(range);
    mag_clear(size);
    return vanishes;
}

/* An approximant prefers the expansion, which the formulas in saved contours refer to. */
static void set_side(ds_model *model, int side) {
    const desinc_function *f = model->f;
    ds_pool *pool = model->pool;
    ds_model_side *res = model->side + side;
    int end = ds_frame_end(&model->frame, side), integral = model->purpose == DS_INTEGRATE,
        sharp = 0;
    *res = (ds_model_side){.trend = DS_WANDERS, .limit = ds_integer(pool, 0)};
    ds_expr regular = integral ? regular_part(model, side, &sharp) : NULL;
    if (!f->is_callback && !sharp) {
        model->formulas[side] = expand_side(model, side, near_side(model, side), 1);
        if (tail_vanishes(res))
            return;
        if (model->purpose == DS_APPROXIMATE)
            regular = regular_part(model, side, &sharp);
    }
    if (regular) {
        set_regular_side(model, side, regular);
    } else if (f->tail_majorant[end]) {
        ds_expr t = ds_frame_t_near(pool, &model->frame, side);
        expand_side(model, side, weighted(model, ds_text_at(pool, f->tail_majorant[end], t)), 0);
        res->start = tail_start(model, side, f->tail_from[end]);
        res->assumed = 1;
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
        ds_program_new(ds_sub(pool, plain, model->side[0].limit), NULL, 0, DS_FOR_BOXES);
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
    if (model->f->is_callback || model->count == DS_MAX_FORMULAS ||
        ds_parse(&centre, pool, t) != DESINC_OK)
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
            ds_expansion_program(e, ds_sub(pool, value, model->side[0].limit), DS_FOR_BOXES);
    }
    ds_expansion_free(e);
    return bounded && value;
}
