#include "check/integral/diverge.h"

#include "check/integral/identity.h"
#include "check/integral/ray.h"
#include "check/signs/check.h"
#include "core/base/text.h"
#include "core/expr/print.h"

enum { TERMS = 4, NARROW_ANGLE = 4 };

/* The waves converge if they can be turned far out, so it is the still part that decides. */
static int still_part_diverges(ds_work *w, const ds_task *tail) {
    ds_ray ray;
    mag_t bound;
    mag_init(bound);
    mag_inf(bound);
    if (ds_ray_init(&ray, w, tail, TERMS))
        ds_ray_far(bound, w, &ray, NARROW_ANGLE, DS_MAX_RAY_BITS);
    int diverges = mag_is_finite(bound) &&
                   ds_far_is_below(w, ds_far_of(w, ray.split.rest), DS_MAX_RAY_BITS, NULL) &&
                   ds_tail_diverges(w->a->pool, ray.split.still);
    ds_ray_clear(&ray);
    mag_clear(bound);
    return diverges;
}

static int diverges_at(ds_work *w, ds_expr x, ds_end end) {
    ds_pool *pool = w->a->pool;
    ds_expr one = ds_integer(pool, 1);
    ds_task task = {x, {NULL, NULL}, 0};
    task.end[end.side] = end.point;
    task.end[!end.side] = end.point ? (end.side ? ds_sub : ds_add)(pool, end.point, one) : one;
    if (end.point || !end.side)
        task = ds_substituted(pool, &task, ds_outward(&task, end.side));
    task.end[0] = one;
    return ds_diverges_at(pool, x, end) ||
           (w->a->budget.steps > 0 && still_part_diverges(w, &task));
}

desinc_status ds_check_divergence(ds_work *w, ds_end end) {
    desinc_answer *a = w->a;
    ds_pool *pool = a->pool;
    int inside = end.point != a->end[end.side], folded = inside && a->options->modes & DS_PRINCIPAL,
        diverges = 0;
    if (w->f->is_callback || (inside && !(end.point && ds_lies_between(pool, a->end, end.point))))
        return DESINC_UNDECIDED;
    ds_pair parts = ds_complex_parts(pool, ds_function_at(pool, w->f, ds_var(pool)));
    for (int i = 0; parts.re && !diverges && i < 2; i++) {
        ds_expr x = i ? parts.im : parts.re;
        diverges = !ds_equals_si(x, 0) &&
                   (folded ? diverges_at(w, ds_folded(pool, x, end.point, ds_integer(pool, 1)),
                                         (ds_end){ds_integer(pool, 0), 0})
                           : diverges_at(w, x, end));
    }
    if (!diverges)
        return DESINC_UNDECIDED;
    char *place = ds_end_text(end);
    ds_set_message(
        "the %s diverges as t tends to %.600s%s", folded ? "principal value" : "integral", place,
        inside && !folded ? ", inside the interval; at a simple pole, ask for the principal value"
                          : "");
    flint_free(place);
    return DESINC_REFUTED;
}
