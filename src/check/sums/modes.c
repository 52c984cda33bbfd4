#include "check/sums/modes.h"

#include "core/asymptotics/limit.h"
#include "core/eval/far.h"
#include "core/expr/derivative.h"
#include "core/expr/formula.h"
#include "core/expr/period.h"
#include "core/expr/rewrite.h"

enum { PREC = 64 };

static ds_expr formula(ds_pool *pool, const char *text, ds_expr x, ds_expr y) {
    return ds_formula(pool, text, (ds_binding[]){{"x", x}, {"y", y}, {"t", ds_var(pool)}, {0}});
}

/* Any constant frequency makes this an identity. */
static int set_mode(ds_mode *res, ds_pool *pool, ds_wave wave) {
    ds_expr slope = ds_slope(pool, wave.phase), frequency = slope;
    if (!slope)
        frequency =
            ds_limit_at(pool, ds_derivative(pool, wave.phase, ds_var(pool)), (ds_end){NULL, 1})
                .value;
    if (!frequency || !ds_is_defined(frequency))
        return 0;
    ds_expr turn = ds_div(pool, frequency, ds_pi(pool)), zero = ds_integer(pool, 0);
    ds_expr drift = slope ? ds_substitute(pool, wave.phase, zero)
                          : formula(pool, "x-y*t", wave.phase, frequency);
    ds_pair unit = {formula(pool, "cos(x)", drift, NULL), formula(pool, "sin(x)", drift, NULL)};
    *res = (ds_mode){wave.amplitude, ds_pair_mul(pool, wave.amplitude, unit),
                     ds_is_integer(turn) && fmpz_is_even(&turn->rational.num) ? zero : turn, drift};
    return 1;
}

int ds_split_modes(ds_modes *res, ds_pool *pool, ds_expr x, slong terms) {
    ds_expr zero = ds_integer(pool, 0);
    ds_waves split = {.waves = NULL};
    if (terms == 0 || !ds_split_all_waves(&split, pool, x, terms))
        split = (ds_waves){x, zero, zero, NULL, 0};
    *res = (ds_modes){split.still, split.rest,
                      flint_calloc((size_t)split.count + 1, sizeof(ds_mode)), split.count + 1};
    ds_pair still = {ds_add(pool, split.still, ds_mul(pool, zero, split.guard)), zero};
    res->modes[0] = (ds_mode){still, still, zero, zero};
    int ok = 1;
    for (slong k = 1; ok && split.waves && k < res->count; k++)
        if ((ok = set_mode(res->modes + k, pool, split.waves[k - 1])) && res->modes[k].turn == zero)
            res->flat = ds_add(pool, res->flat, res->modes[k].a.re);
    flint_free(split.waves);
    return ok;
}

/* |1 - z| = 2 |sin(pi turn/2)| */
void ds_mode_gap(mag_t res, const ds_mode *mode) {
    arb_t x;
    arb_init(x);
    arb_mul_2exp_si(x, &mode->turn->value, -1);
    arb_sin_pi(x, x, PREC);
    arb_get_mag_lower(res, x);
    mag_mul_2exp_si(res, res, 1);
    if (ds_equals_si(mode->turn, 0))
        mag_one(res);
    arb_clear(x);
}

/* res += size M! / (gap radius)^M, by Cauchy's estimate. */
static void add_error(mag_t res, const ds_mode *mode, const mag_t size, const mag_t radius,
                      slong order) {
    mag_ptr x = _mag_vec_init(2), factorial = x + 1;
    ds_mode_gap(x, mode);
    mag_mul_lower(x, x, radius);
    mag_pow_ui_lower(x, x, (ulong)order);
    mag_fac_ui(factorial, (ulong)order);
    mag_div(x, factorial, x);
    mag_addmul(res, size, x);
    if (!mag_is_finite(size) || !mag_is_finite(x))
        mag_inf(res);
    _mag_vec_clear(x, 2);
}

void ds_cell_error(mag_t res, ds_work *w, const ds_modes *m, const ds_segment *s, ds_expr lower,
                   ds_expr upper) {
    acb_ptr box = _acb_vec_init(2), value = box + 1;
    mag_ptr length = _mag_vec_init(4), radius = length + 1, size = length + 2, part = length + 3;
    slong prec = PREC + (slong)fmpz_bits(&upper->rational.num);
    arb_get_mag(length, &ds_sub(w->a->pool, upper, lower)->value);
    mag_mul_2exp_si(radius, length, -1);
    mag_set_ui(size, (ulong)s->radius);
    mag_max(radius, radius, size);
    arb_set_fmpz(acb_realref(box), &lower->rational.num);
    arb_set_fmpz(acb_realref(value), &upper->rational.num);
    acb_add_si(value, value, s->order, prec);
    arb_union(acb_realref(box), acb_realref(box), acb_realref(value), prec);
    acb_add_error_mag(box, radius);
    mag_zero(res);
    for (const ds_mode *mode = m->modes; mode < m->modes + m->count; mode++) {
        mag_zero(size);
        for (int i = 0; i < 2; i++) {
            ds_evaluator *e = ds_evaluator_of(&w->a->evaluators, i ? mode->a.im : mode->a.re);
            ds_machine_box(value, &e->machine, box, DS_ANALYTIC, prec);
            acb_get_mag(part, value);
            mag_addmul(size, part, length);
        }
        add_error(res, mode, size, radius, s->order);
    }
    _acb_vec_clear(box, 2);
    _mag_vec_clear(length, 4);
}

/* ds_far_of multiplies by t log(t)^2. */
const ds_far *ds_far_vanishing(ds_work *w, ds_expr x) {
    return ds_far_of(w, formula(w->a->pool, "x*log(t)^(-31/16)/t", x, NULL));
}

/* Re log v >= start and |Im log v| <= angle, where t is a function of v. */
typedef struct {
    arb_t start;
    mag_t angle;
    ds_expr t;
} sector;

/* res += a bound of |x| there. */
static void add_size(mag_t res, ds_work *w, ds_expr x, int vanishing, const sector *region) {
    x = ds_substitute(w->a->pool, x, region->t);
    const ds_far *far = vanishing ? ds_far_vanishing(w, x)
                                  : ds_far_of(w, formula(w->a->pool, "x/(t*log(t)^2)", x, NULL));
    acb_t value;
    mag_t size;
    acb_init(value);
    mag_init(size);
    ds_machine_sector(value, &far->evaluator->machine, region->start, region->angle, PREC);
    acb_get_mag(size, value);
    mag_add(res, res, size);
    acb_clear(value);
    mag_clear(size);
}

/* |a| <= |amplitude| exp(K stretch) on every disc, where |drift'| <= K |t|^-spread. */
static void size_on_discs(mag_t res, ds_work *w, const ds_mode *mode, const sector *region,
                          ds_expr spread, const mag_t stretch) {
    ds_pool *pool = w->a->pool;
    mag_t growth;
    mag_init(growth);
    mag_zero(res);
    for (int i = 0; i < 2; i++)
        if (!ds_equals_si(i ? mode->amplitude.im : mode->amplitude.re, 0))
            add_size(res, w, i ? mode->amplitude.im : mode->amplitude.re, 1, region);
    if (!ds_is_defined(mode->drift)) {
        ds_expr pace = ds_nth_derivative(pool, mode->drift, ds_var(pool), 1);
        add_size(growth, w, formula(pool, "x*t^y", pace, spread), 0, region);
    }
    mag_mul(growth, growth, stretch);
    mag_exp(growth, growth);
    mag_mul(res, res, growth);
    if (!mag_is_finite(growth))
        mag_inf(res);
    mag_clear(growth);
}

/* The sum over n >= N of (N/g(n))^p, where g(n) is the geometric mean of n, n, n + 1, ...,
   n + M - 1, is at most (N/g)^p (1 + g/(p - 1)) with g = g(N). */
static void sum_of_powers(mag_t res, const arb_t start, slong order, const arb_t spread) {
    arb_ptr g = _arb_vec_init(3), p = g + 1, x = g + 2;
    arb_mul_si(p, spread, order, PREC);
    arb_rising_ui(g, start, (ulong)order, PREC);
    arb_mul(g, g, start, PREC);
    arb_root_ui(g, g, (ulong)order + 1, PREC);
    arb_div(x, start, g, PREC);
    arb_pow(x, x, p, PREC);
    arb_sub_ui(p, p, 1, PREC);
    arb_div(g, g, p, PREC);
    arb_addmul(x, x, g, PREC);
    arb_get_mag(res, x);
    if (!arb_is_positive(p))
        mag_inf(res);
    _arb_vec_clear(g, 3);
}

/* The disc about x >= N has the radius R (x/N)^spread. It lies in |t| >= (N - R) x/N and
   |arg t| <= asin(R/N). */
void ds_sector_error(mag_t res, ds_work *w, const ds_modes *m, const ds_segment *s, ds_expr start) {
    ds_expr spread = ds_fraction(w->a->pool, s->spread, DS_FULL_SPREAD);
    arb_ptr x = _arb_vec_init(1);
    mag_ptr radius = _mag_vec_init(4), stretch = radius + 1, size = radius + 2, all = radius + 3;
    sector region = {.t = ds_end_path(w->a->pool, (ds_end){NULL, 1}, s->logs)};
    arb_ui_div(x, (ulong)s->radius, &start->value, PREC);
    arb_asin(x, x, PREC);
    arb_get_mag(region.angle, x);
    arb_sub_si(x, &start->value, s->radius, PREC);
    arb_log(region.start, x, PREC);
    arb_pow(x, x, &spread->value, PREC);
    arb_ui_div(x, (ulong)s->radius, x, PREC);
    arb_get_mag(stretch, x);
    mag_set_ui_lower(radius, (ulong)s->radius);
    sum_of_powers(all, &start->value, s->order, &spread->value);
    /* For t = exp(v), |v| is at least Re v, and its angle at most Im v over that. */
    for (int i = 0; i < s->logs; i++) {
        arb_get_mag_lower(size, region.start);
        mag_div(region.angle, region.angle, size);
        arb_log(region.start, region.start, PREC);
    }
    arb_sub_ui(x, region.start, 1, PREC);
    mag_zero(res);
    if (mag_cmp_2exp_si(region.angle, 0) > 0 || !mag_is_finite(all) || !arb_is_nonnegative(x))
        mag_inf(res);
    for (const ds_mode *mode = m->modes; mode < m->modes + m->count && mag_is_finite(res); mode++) {
        size_on_discs(size, w, mode, &region, spread, stretch);
        mag_mul(size, size, all);
        add_error(res, mode, size, radius, s->order);
    }
    arb_clear(region.start);
    mag_clear(region.angle);
    _arb_vec_clear(x, 1);
    _mag_vec_clear(radius, 4);
}
