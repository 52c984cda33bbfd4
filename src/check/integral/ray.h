/* Turning the waves of a tail (a, infinity) onto the ray a + s exp(i angle), s > 0. Derived in
   docs/derivations/integrals.md. */
#ifndef DS_CHECK_INTEGRAL_RAY_H
#define DS_CHECK_INTEGRAL_RAY_H

#include "check/integral/waves.h"
#include "check/integral/work.h"

/* One wave's expansion: s phase' = pace s^p l^q, and amplitude = size s^(p-1) l^(-1/16). */
typedef struct {
    ds_evaluator *pace, *size[2];
    ds_expr p, q;
} ds_far_wave;

typedef struct {
    ds_waves split; /* in t */
    ds_waves moved; /* the waves and the guard, in s = t - a */
    ds_far_wave *far;
} ds_ray;

/* Returns 0 if the task is no tail of waves. The ray is to be cleared either way. */
int ds_ray_init(ds_ray *ray, ds_work *w, const ds_task *task, slong terms);
void ds_ray_clear(ds_ray *ray);

/* Bounds the waves' integral along the ray for s >= 2^reach, at the angle 2^-angle. It is finite
   only if they are analytic on that far sector, and their integrals over its arcs tend to 0. */
void ds_ray_far(mag_t res, ds_work *w, const ds_ray *ray, slong angle, slong reach);

/* Whether they are shown analytic on the rest of the sector. */
int ds_ray_near(ds_work *w, const ds_ray *ray, slong angle, slong reach);

/* The still part, the rest, and the waves along the ray up to 2^reach, whose real part counts. */
void ds_ray_tasks(ds_task res[3], ds_work *w, const ds_task *task, const ds_ray *ray, slong angle,
                  slong reach);

#endif
