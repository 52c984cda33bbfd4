#include "check/integral/ray.h"

#include <assert.h>

#include "core/asymptotics/limit.h"
#include "core/base/box.h"
#include "core/eval/far.h"
#include "core/expr/derivative.h"
#include "core/expr/rewrite.h"
#include "core/functions/elementary.h"

enum { PREC = 128, MAX_HALVINGS = 200, MAX_BOXES = 20000 };

/* Reads the monomial as s^p l^q, with p > 0 and q >= 0. */
static int read_powers(ds_far_wave *res, ds_expansion *e, ds_monomial m) {
    res->p = res->q = ds_integer(e->pool, 0);
    for (const ds_factor *f = m->factors; f < m->factors + m->len; f++) {
        if ((f->base && f->base != e->l) || !ds_is_defined(f->power) ||
            !arb_is_positive(&f->power->value))
            return 0;
        *(f->base ? &res->p : &res->q) = ds_add(e->pool, f->base ? res->p : res->q, f->power);
    }
    return arb_is_positive(&res->p->value);
}

static ds_evaluator *far_evaluator(ds_expansion *e, ds_expr x) {
    return ds_evaluator_new(ds_expansion_program(e, x, DS_FOR_TAILS));
}

static int expand_wave(ds_far_wave *res, ds_work *w, const ds_wave *wave, ds_expr guard) {
    ds_pool *pool = w->a->pool;
    slong before = ds_pool_size(pool);
    const ds_end end = {NULL, 1};
    ds_expansion *e = ds_expansion_new(pool, 1);
    ds_expr s = ds_var(pool);
    /* These are expanded for their guards alone. */
    ds_expand(e, ds_along(pool, guard, end, 0));
    ds_expand(e, ds_along(pool, wave->phase, end, 0));
    ds_term pace = ds_form_whole(
        e, ds_expansion_form(
               e, ds_along(pool, ds_mul(pool, s, ds_derivative(pool, wave->phase, s)), end, 0), 0));
    int ok = read_powers(res, e, pace.monomial);
    ds_expr scale = ds_mul(pool, ds_pow(pool, s, ds_sub(pool, ds_integer(pool, 1), res->p)),
                           ds_pow(pool, ds_log(pool, s), ds_fraction(pool, 1, 16)));
    res->pace = far_evaluator(e, pace.coefficient);
    for (int i = 0; ok && i < 2; i++)
        res->size[i] = far_evaluator(
            e,
            ds_expand(e, ds_mul(pool,
                                ds_along(pool, i ? wave->amplitude.im : wave->amplitude.re, end, 0),
                                scale)));
    ok &= ds_spend(&w->a->budget, (double)(8 * (ds_pool_size(pool) - before) + e->work), 0);
    ds_expansion_free(e);
    return ok;
}

int ds_ray_init(ds_ray *ray, ds_work *w, const ds_task *task, slong terms) {
    ds_pool *pool = w->a->pool;
    *ray = (ds_ray){.far = NULL};
    if (!task->end[0] || task->end[1] || !ds_split_waves(&ray->split, pool, task->x, terms))
        return 0;
    ds_expr t = ds_add(pool, task->end[0], ds_var(pool));
    slong count = ray->split.count;
    ray->moved = (ds_waves){.guard = ds_substitute(pool, ray->split.guard, t),
                            .waves = flint_calloc((size_t)count, sizeof(ds_wave)),
                            .count = count};
    ray->far = flint_calloc((size_t)count, sizeof(ds_far_wave));
    int ok = 1;
    for (slong k = 0; ok && k < count; k++) {
        const ds_wave *wave = ray->split.waves + k;
        ray->moved.waves[k] = (ds_wave){{ds_substitute(pool, wave->amplitude.re, t),
                                         ds_substitute(pool, wave->amplitude.im, t)},
                                        ds_substitute(pool, wave->phase, t)};
        ok = expand_wave(ray->far + k, w, ray->moved.waves + k, ray->moved.guard);
    }
    return ok;
}

void ds_ray_clear(ds_ray *ray) {
    for (slong k = 0; k < ray->moved.count; k++) {
        ds_evaluator_free(ray->far[k].pace);
        ds_evaluator_free(ray->far[k].size[0]);
        ds_evaluator_free(ray->far[k].size[1]);
    }
    flint_free(ray->far);
    flint_free(ray->split.waves);
    flint_free(ray->moved.waves);
}

static int on_sector(acb_t res, ds_work *w, ds_evaluator *evaluator, const arb_t start,
                     const mag_t angle) {
    acb_indeterminate(res);
    return ds_spend(&w->a->budget, 4 * (double)evaluator->program->cost, 0) &&
           ds_machine_sector(res, &evaluator->machine, start, angle, PREC);
}

/* A lower bound k of Re(s phase') / |s|^p: |pace| L^q cos(the turns of pace, s^p and l^q). */
static void least_pace(arb_t res, const ds_far_wave *far, const acb_t pace, const arb_t start,
                       slong angle) {
    arb_t turn;
    mag_t size;
    arb_init(turn);
    mag_init(size);
    arb_div(turn, &far->q->value, start, PREC);
    arb_add(turn, turn, &far->p->value, PREC);
    arb_mul_2exp_si(turn, turn, -angle);
    ds_box_turn(size, pace);
    arf_set_mag(arb_midref(res), size);
    arb_add_arf(turn, turn, arb_midref(res), PREC);
    int rises = arb_is_positive(acb_realref(pace)) && arb_is_finite(turn) &&
                arf_cmp_si(arb_midref(turn), 2) < 0;
    arb_cos(turn, turn, PREC);
    arb_pow(res, start, &far->q->value, PREC);
    arb_mul(res, res, turn, PREC);
    acb_get_mag_lower(size, pace);
    arb_zero(turn);
    arf_set_mag(arb_midref(turn), size);
    arb_mul(res, res, turn, PREC);
    if (!rises || !arb_is_positive(res))
        arb_indeterminate(res);
    arb_clear(turn);
    mag_clear(size);
}

/* Im phase >= k angle |s|^p on the ray, and |amplitude| <= B |s|^(p-1). So the integral from X is
   at most B exp(-k angle X^p) / (k angle p). */
static void add_wave_bound(mag_t res, ds_work *w, const ds_far_wave *far, const arb_t start,
                           slong angle) {
    acb_t value;
    arb_t rate, decay;
    mag_t opening, size, bound;
    acb_init(value);
    arb_init(rate);
    arb_init(decay);
    mag_init(opening);
    mag_init(size);
    mag_init(bound);
    mag_set_ui_2exp_si(opening, 1, -angle);
    int ok = on_sector(value, w, far->pace, start, opening);
    least_pace(rate, far, value, start, angle);
    for (int i = 0; i < 2; i++) {
        ok = ok && arb_is_finite(rate) && on_sector(value, w, far->size[i], start, opening);
        acb_get_mag(size, value);
        mag_add(bound, bound, size);
    }
    arb_mul_2exp_si(rate, rate, -angle);
    arb_mul(decay, start, &far->p->value, PREC);
    arb_exp(decay, decay, PREC);
    arb_mul(decay, decay, rate, PREC);
    arb_get_mag_lower(size, decay);
    mag_expinv(size, size);
    mag_mul(bound, bound, size);
    arb_mul(rate, rate, &far->p->value, PREC);
    arb_get_mag_lower(size, rate);
    mag_div(bound, bound, size);
    mag_add(res, res, bound);
    if (!ok)
        mag_inf(res);
    acb_clear(value);
    arb_clear(rate);
    arb_clear(decay);
    mag_clear(opening);
    mag_clear(size);
    mag_clear(bound);
}

void ds_ray_far(mag_t res, ds_work *w, const ds_ray *ray, slong angle, slong reach) {
    assert(angle >= 0 && angle <= DS_MAX_ANGLE_BITS);
    arb_t start;
    arb_init(start);
    arb_const_log2(start, PREC);
    arb_mul_si(start, start, reach, PREC);
    mag_zero(res);
    if (reach < 2)
        mag_inf(res);
    for (slong k = 0; k < ray->moved.count && mag_is_finite(res); k++)
        add_wave_bound(res, w, ray->far + k, start, angle);
    arb_clear(start);
}

typedef struct {
    ds_work *w;
    ds_evaluator *evaluator;
    slong boxes;
} sector;

/* The piece with radii from `inner` to `outer`, and angles from `low` to `high`. */
static int is_analytic(sector *s, const mag_t inner, const mag_t outer, double low, double high,
                       int depth) {
    acb_t box;
    arb_t radius;
    mag_t middle;
    acb_init(box);
    arb_init(radius);
    mag_init(middle);
    ds_interval(acb_imagref(box), low, high);
    ds_box_exp(box, box, 64);
    arb_set_interval_mag(radius, inner, outer, 64);
    acb_mul_arb(box, box, radius, 64);
    int ok = ds_eval_box(box, &s->w->a->evaluators, s->evaluator, box, DS_GUARDED, PREC);
    mag_div(middle, inner, outer);
    double ratio = mag_get_d(middle), half = (low + high) / 2;
    if (!ok && depth < MAX_HALVINGS && s->boxes-- > 0 && s->w->a->budget.steps > 0 &&
        high - low > 0x1p-12) {
        if (ratio < 0x1p-8 && !mag_is_zero(inner)) {
            mag_mul(middle, inner, outer);
            mag_sqrt(middle, middle);
        } else {
            mag_add(middle, inner, outer);
            mag_mul_2exp_si(middle, middle, mag_is_zero(inner) ? -4 : -1);
        }
        ok = 1 - ratio > high - half ? is_analytic(s, inner, middle, low, high, depth + 1) &&
                                           is_analytic(s, middle, outer, low, high, depth + 1)
                                     : is_analytic(s, inner, outer, low, half, depth + 1) &&
                                           is_analytic(s, inner, outer, half, high, depth + 1);
    }
    acb_clear(box);
    arb_clear(radius);
    mag_clear(middle);
    return ok;
}

int ds_ray_near(ds_work *w, const ds_ray *ray, slong angle, slong reach) {
    assert(angle >= 0 && angle <= DS_MAX_ANGLE_BITS);
    ds_pool *pool = w->a->pool;
    ds_expr all = ray->moved.guard;
    for (const ds_wave *wave = ray->moved.waves; wave && wave < ray->moved.waves + ray->moved.count;
         wave++)
        all = ds_add(pool, ds_add(pool, all, wave->phase),
                     ds_add(pool, wave->amplitude.re, wave->amplitude.im));
    sector s = {w, ds_evaluator_of(&w->a->evaluators, all), MAX_BOXES};
    mag_t inner, outer;
    mag_init(inner);
    mag_init(outer);
    mag_set_ui_2exp_si(outer, 1, reach);
    int ok = is_analytic(&s, inner, outer, 0, 1.0 / (double)(1 << angle), 0);
    mag_clear(inner);
    mag_clear(outer);
    return ok;
}

void ds_ray_tasks(ds_task res[3], ds_work *w, const ds_task *task, const ds_ray *ray, slong angle,
                  slong reach) {
    ds_pool *pool = w->a->pool;
    ds_expr unit = ds_make(pool, (ds_node){.op = DS_IMAGINARY}), two = ds_integer(pool, 2),
            all = ds_integer(pool, 0);
    ds_expr theta = ds_powi(pool, two, -angle);
    ds_expr way = ds_add(pool, ds_call(pool, &ds_elementary[DS_COS], NULL, theta),
                         ds_mul(pool, unit, ds_call(pool, &ds_elementary[DS_SIN], NULL, theta)));
    for (const ds_wave *wave = ray->moved.waves; wave && wave < ray->moved.waves + ray->moved.count;
         wave++) {
        ds_expr amplitude =
            ds_equals_si(wave->amplitude.im, 0)
                ? wave->amplitude.re
                : ds_add(pool, wave->amplitude.re, ds_mul(pool, unit, wave->amplitude.im));
        all = ds_add(pool, all,
                     ds_mul(pool, amplitude, ds_exp(pool, ds_mul(pool, unit, wave->phase))));
    }
    res[0] = (ds_task){ray->split.still, {task->end[0], NULL}, 0};
    res[1] = (ds_task){ray->split.rest, {task->end[0], NULL}, 0};
    res[2] = (ds_task){ds_mul(pool, ds_substitute(pool, all, ds_mul(pool, ds_var(pool), way)), way),
                       {ds_integer(pool, 0), ds_powi(pool, two, reach)},
                       0};
}
