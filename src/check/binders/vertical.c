#include "check/binders/vertical.h"

#include "check/binders/tail.h"
#include "core/expr/derivative.h"
#include "core/expr/rewrite.h"
#include "core/expr/whole.h"

enum { PREC = 64 };

static ds_expr pace_of(ds_pool *pool, ds_expr phase) {
    return ds_nth_derivative(pool, phase, ds_var(pool), 1);
}

/* At whole t, whole turns change nothing. Their number is a guess. */
static ds_expr less_turns(ds_family *family, ds_expr phase) {
    ds_pool *pool = family->pool;
    acb_t x;
    acb_init(x);
    arb_set_ui(acb_realref(x), DS_MAX_HEAD);
    ds_binding names[] = {{"x", pace_of(pool, phase)}, {"p", phase}, {"t", ds_var(pool)}, {0}};
    ds_sector_range(x, family, ds_formula(pool, "x/(2*pi)", names), acb_realref(x));
    arf_floor(arb_midref(acb_realref(x)), arb_midref(acb_realref(x)));
    names[0].value = acb_is_finite(x) && arf_cmpabs_2exp_si(arb_midref(acb_realref(x)), PREC) < 0
                         ? ds_dyadic(pool, arb_midref(acb_realref(x)))
                         : ds_give_up(pool);
    acb_clear(x);
    return ds_formula(pool, "p-2*pi*x*t", names);
}

void ds_take_waves(ds_family *family) {
    ds_waves far;
    /* A whole power of a negative number is a wave too. */
    ds_expr x = family->node.n == DS_SUM
                    ? ds_with_all_powers(family->pool, ds_family_term(family, 1), 1)
                    : family->far.still;
    if (!ds_split_waves(&far, family->pool, x, 0) || !ds_equals_si(far.rest, 0)) {
        flint_free(far.waves);
        return;
    }
    for (slong k = 0; family->node.n != DS_INTEGRAL && k < far.count; k++)
        far.waves[k].phase = less_turns(family, far.waves[k].phase);
    family->far = far;
}

/* x at the height `side` t above the start of the tail. */
static ds_expr at_height(ds_pool *pool, ds_expr x, const ds_patch_plan *plan, int side) {
    ds_expr y = ds_mul(pool, ds_make(pool, (ds_node){.op = DS_IMAGINARY}), ds_var(pool));
    return ds_substitute(
        pool, x, (side > 0 ? ds_add : ds_sub)(pool, ds_fraction(pool, 2 * plan->head - 1, 2), y));
}

/* The wave is the mean of g = (a + i b) exp(i phase) and its mirror image h. This is i g on one
   side of the axis, less i h on the other. */
static ds_expr mirrored(ds_pool *pool, ds_wave wave, const ds_patch_plan *plan, int side) {
    ds_expr parts[] = {wave.amplitude.re, wave.amplitude.im, wave.phase};
    ds_binding names[] = {{"a", NULL}, {"b", NULL}, {"p", NULL}, {"c", NULL},
                          {"d", NULL}, {"q", NULL}, {NULL, NULL}};
    for (int k = 0; k < 6; k++)
        names[k].value = at_height(pool, parts[k % 3], plan, k < 3 ? side : -side);
    return ds_formula(pool, "((i*a-b)*exp(i*p)-(i*c+d)*exp(-i*q))/2", names);
}

ds_expr ds_vertical_integrand(const ds_family *family, const ds_patch_plan *plan) {
    ds_pool *pool = family->pool;
    const ds_waves *far = &family->far;
    ds_binding names[] = {{"u", ds_integer(pool, 0)},
                          {"d", ds_integer(pool, 0)},
                          {"a", at_height(pool, far->still, plan, 1)},
                          {"b", at_height(pool, far->still, plan, -1)},
                          {"t", ds_var(pool)},
                          {NULL, NULL}};
    for (slong k = 0; k < far->count; k++)
        for (int i = 0; i < 2; i++)
            names[i].value =
                ds_add(pool, names[i].value, mirrored(pool, far->waves[k], plan, 1 - 2 * i));
    if (family->node.n == DS_INTEGRAL)
        return names[0].value;
    return ds_formula(pool, "(u+(d+i*(b-a))*exp(-2*pi*t))/(1+exp(-2*pi*t))", names);
}

/* With phase' = p + i q on the sector, the ray at 45 degrees from c + i H adds at most
   sqrt(2) A exp(|Im phase(c)| - H min p)/(min p - max |q|). This is that, without sqrt(2) A. */
static void add_ray(mag_t res, ds_family *family, ds_expr phase, const arb_t c,
                    const arb_t height) {
    acb_ptr pace = _acb_vec_init(3), first = pace + 1;
    arb_ptr size = acb_realref(pace + 2), rate = acb_imagref(pace + 2);
    mag_t bound;
    mag_init(bound);
    arb_log(size, c, PREC);
    ds_sector_range(pace, family, pace_of(family->pool, phase), size);
    acb_set_arb(first, c);
    ds_family_value(first, phase, DS_ANALYTIC, PREC);
    arb_abs(size, acb_imagref(first));
    arb_submul(size, height, acb_realref(pace), PREC);
    arb_get_ubound_arf(arb_midref(size), size, PREC);
    mag_zero(arb_radref(size));
    arb_exp(size, size, PREC);
    arb_abs(rate, acb_imagref(pace));
    arb_sub(rate, acb_realref(pace), rate, PREC);
    arb_div(size, size, rate, PREC);
    arb_get_mag(bound, size);
    if (!acb_is_finite(first) || !acb_is_finite(pace) || !arb_is_positive(rate))
        mag_inf(bound);
    mag_add(res, res, bound);
    mag_clear(bound);
    _acb_vec_clear(pace, 3);
}

/* A bound of the amplitude times log t shows that it tends to 0, and bounds it too. */
static void add_amplitude(mag_t res, ds_family *family, ds_expr x, const arb_t c) {
    ds_binding names[] = {{"x", x}, {"g", family->far.guard}, {"t", ds_var(family->pool)}, {0}};
    acb_t range;
    mag_t size;
    acb_init(range);
    mag_init(size);
    arb_log(acb_realref(range), c, PREC);
    ds_sector_range(range, family, ds_formula(family->pool, "x*log(t)+0*g", names),
                    acb_realref(range));
    acb_get_mag(size, range);
    mag_add(res, res, size);
    acb_clear(range);
    mag_clear(size);
}

/* A sum's kernel is at most 2 on its rays, and it has one more with the phase 2 pi t - phase. */
void ds_rays_bound(mag_t res, ds_family *family, const ds_patch_plan *plan, const arb_t height) {
    mag_ptr size = _mag_vec_init(2), rays = size + 1;
    arb_t c;
    arb_init(c);
    arb_set_d(c, ds_tail_start(family, plan));
    mag_zero(res);
    for (const ds_wave *w = family->far.waves; w && w < family->far.waves + family->far.count;
         w++) {
        ds_binding names[] = {{"p", w->phase}, {"t", ds_var(family->pool)}, {NULL, NULL}};
        mag_zero(size);
        mag_zero(rays);
        add_amplitude(size, family, w->amplitude.re, c);
        add_amplitude(size, family, w->amplitude.im, c);
        add_ray(rays, family, w->phase, c, height);
        if (family->node.n != DS_INTEGRAL)
            add_ray(rays, family, ds_formula(family->pool, "2*pi*t-p", names), c, height);
        mag_addmul(res, size, rays);
        if (!mag_is_finite(size) || !mag_is_finite(rays))
            mag_inf(res);
    }
    mag_mul_ui(res, res, 3);
    arb_clear(c);
    _mag_vec_clear(size, 2);
}
