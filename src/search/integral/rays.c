#include "search/integral/rays.h"

#include <math.h>
#include <string.h>

#include "check/integral/ray.h"
#include "core/expr/derivative.h"
#include "core/expr/rewrite.h"
#include "core/text/number.h"

enum { APEXES = 24, ANGLES = 2, MOST_GROWTH = 40, MAX_NESTING = 5 };

typedef enum { FOUND, FURTHER, HOPELESS } outcome;

/* About the least reach from which the ray's rest is within a share; 0 if there is none. */
static slong reach_of(ds_work *w, const ds_ray *ray, slong angle) {
    mag_t bound, share;
    mag_init(bound);
    mag_init(share);
    ds_next_share(share, w);
    ds_ray_far(bound, w, ray, angle, DS_MAX_RAY_BITS);
    slong reach = mag_cmp(bound, share) <= 0 ? 2 : 0;
    for (; reach && reach < DS_MAX_RAY_BITS;
         reach = FLINT_MIN(reach + 1 + reach / 3, DS_MAX_RAY_BITS)) {
        ds_ray_far(bound, w, ray, angle, reach);
        if (mag_cmp(bound, share) <= 0)
            break;
    }
    mag_clear(bound);
    mag_clear(share);
    return reach;
}

/* Short of a stationary phase, a wave grows along the ray before it decays. */
static int stays_small(ds_work *w, const ds_ray *ray, slong angle, slong reach) {
    ds_evaluators *evaluators = &w->a->evaluators;
    acb_t s, phase;
    acb_init(s);
    acb_init(phase);
    int small = 1;
    for (slong bits = FLINT_MIN(reach, 200); small && bits > -30; bits -= 1 + FLINT_ABS(bits) / 8) {
        acb_set_d_d(s, cos(ldexp(1, (int)-angle)), sin(ldexp(1, (int)-angle)));
        acb_mul_2exp_si(s, s, bits);
        for (slong k = 0; small && k < ray->moved.count; k++)
            small = ds_eval_box(phase, evaluators,
                                ds_evaluator_of(evaluators, ray->moved.waves[k].phase), s, DS_VALUE,
                                128) &&
                    arf_cmp_si(arb_midref(acb_imagref(phase)), -MOST_GROWTH) > 0;
    }
    acb_clear(s);
    acb_clear(phase);
    return small;
}

static int plan_kids(ds_part *res, ds_job *job, const ds_task *task, const ds_ray *ray) {
    ds_task kids[3];
    ds_ray_tasks(kids, &job->w, task, ray, res->angle, res->reach);
    /* The rest of the ray takes a share of its own. */
    job->w.leaves++;
    int ok = ds_plan_kids(res, job, kids, 3);
    job->w.leaves -= !ok;
    return ok;
}

static outcome try_apex(ds_part *res, ds_job *job, const ds_task *task, slong terms) {
    ds_ray ray;
    outcome result = HOPELESS;
    int usable = ds_ray_init(&ray, &job->w, task, terms);
    for (slong angle = 0, tried = 0; usable && tried < ANGLES && angle <= DS_MAX_ANGLE_BITS;
         angle++) {
        slong reach = reach_of(&job->w, &ray, angle);
        if (reach == 0)
            continue;
        tried++;
        result = FURTHER;
        if (stays_small(&job->w, &ray, angle, reach) && ds_ray_near(&job->w, &ray, angle, reach)) {
            *res = (ds_part){.method = DS_WAVES, .angle = angle, .reach = reach, .terms = terms};
            result = plan_kids(res, job, task, &ray) ? FOUND : HOPELESS;
            break;
        }
    }
    ds_ray_clear(&ray);
    return result;
}

/* A power of 2 that is a few radians of the fastest wave, just past the task's start. */
static slong first_step(ds_pool *pool, const ds_waves *split, ds_expr start) {
    double most = 1;
    for (slong k = 0; k < split->count; k++) {
        ds_expr pace = ds_substitute(pool, ds_derivative(pool, split->waves[k].phase, ds_var(pool)),
                                     ds_add(pool, start, ds_integer(pool, 1)));
        if (ds_is_defined(pace))
            most = k == 0 ? fabs(ds_number_approx(pace)) : fmax(most, fabs(ds_number_approx(pace)));
    }
    return (slong)fmax(-900, fmin(60, 3 - log2(most)));
}

/* Whether each asymptotic series in x gives this many bits at the point; if so it is quick. */
static int is_quick(ds_pool *pool, ds_expr x, ds_expr point, slong bits) {
    if (!x || x->constant || !x->costly || x->size > 1e5)
        return 1;
    if (x->op == DS_CALL && x->func->rest_bound) {
        ds_expr y = ds_substitute(pool, x->kid[0], point);
        double order = x->kid[1] ? fabs(ds_number_approx(x->kid[1])) : 0;
        /* Hankel's series ends if the order is half an odd number. */
        if (strncmp(x->func->name, "hankel", 6) == 0 && order < 8 && order - floor(order) == 0.5)
            return 1;
        return ds_is_defined(y) && fabs(ds_number_approx(y)) * (0.75 * (double)bits + 40 +
                                                                order * fmin(order / 4, 16)) <
                                       1;
    }
    return is_quick(pool, x->kid[0], point, bits) && is_quick(pool, x->kid[1], point, bits);
}

/* The first step from which they all are, unless that is far. */
static slong quick_step(const ds_job *job, const ds_waves *split, ds_expr start, slong step) {
    ds_pool *pool = job->w.a->pool;
    for (slong more = 0; more < 20; more++) {
        ds_expr point = ds_add(pool, start, ds_powi(pool, ds_integer(pool, 2), step + more - 1));
        int quick = 1;
        for (const ds_wave *w = split->waves; quick && w && w < split->waves + split->count; w++)
            quick = is_quick(pool, w->amplitude.re, point, job->bits) &&
                    is_quick(pool, w->amplitude.im, point, job->bits);
        if (quick)
            return more == 0 ? step : step + more - 1;
    }
    return step;
}

/* Whether each amplitude is seen to be analytic within 2^step of the start. */
static int is_clear(ds_job *job, const ds_waves *split, ds_expr start, slong step) {
    ds_evaluators *evaluators = &job->w.a->evaluators;
    acb_t box;
    acb_init(box);
    int clear = 1;
    for (slong i = 0; clear && i < 2 * split->count; i++) {
        const ds_wave *wave = split->waves + i / 2;
        ds_expr x = i % 2 ? wave->amplitude.im : wave->amplitude.re;
        acb_set_arb(box, &start->value);
        arb_add_error_2exp_si(acb_realref(box), step);
        arb_add_error_2exp_si(acb_imagref(box), step);
        clear = x->constant ||
                ds_eval_box(box, evaluators, ds_evaluator_of(evaluators, x), box, DS_ANALYTIC, 64);
    }
    acb_clear(box);
    return clear;
}

ds_expr ds_plan_waves(ds_part *res, ds_job *job, const ds_task *task, int open) {
    ds_pool *pool = job->w.a->pool;
    slong terms = FLINT_MIN(DS_MAX_TERMS, 2 + job->bits / 8);
    ds_waves split;
    outcome result = ds_split_waves(&split, pool, task->x, terms) && job->nesting < MAX_NESTING
                         ? FURTHER
                         : HOPELESS;
    slong step = first_step(pool, &split, task->end[0]),
          quick = quick_step(job, &split, task->end[0], step);
    /* Near a singularity a ray takes many points, and points on the real axis cost less. */
    if (result == FURTHER && quick == step && !is_clear(job, &split, task->end[0], step - 1)) {
        quick += job->bits > 70 ? 1 + (job->bits > 250) : 0;
        open = 1;
    }
    open |= quick > step;
    step = quick;
    flint_free(split.waves);
    ds_task tail = {task->x, {NULL, NULL}, 0};
    for (int i = open; result == FURTHER && i < APEXES && ds_job_goes_on(job); i++) {
        tail.end[0] =
            i ? ds_add(pool, task->end[0], ds_powi(pool, ds_integer(pool, 2), step)) : task->end[0];
        step += i ? 1 + (i > 3) + (step < -8 ? -step / 4 : 0) : 0;
        result = try_apex(res, job, &tail, terms);
    }
    if (result != FOUND)
        ds_part_clear(res);
    return result == FOUND ? tail.end[0] : NULL;
}
