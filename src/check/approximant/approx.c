/* An approximant's life, and what can be read from it. */
#include "check/approximant/approx.h"

#include <math.h>

#include "check/approximant/formula.h"
#include "check/maps/samples.h"
#include "core/base/box.h"
#include "core/base/memory.h"
#include "core/base/text.h"
#include "core/eval/constant.h"
#include "core/text/number.h"

desinc_approx *ds_approx_new(const desinc_options *options) {
    desinc_approx *a = flint_calloc(1, sizeof *a);
    a->options = ds_options_copy(options);
    ds_errors_init(&a->errors);
    mag_init(a->bound);
    mag_init(a->most);
    return a;
}

desinc_status ds_approx_check_options(const desinc_options *options) {
    if (options->modes & DS_PRIMITIVE)
        return ds_options_check(options, DS_PRIMITIVE | DS_SPLIT | DS_WITH_MAP, "a primitive");
    if (options->modes & DS_RELATIVE && !(options->modes & DS_SPLIT))
        return ds_options_check(options, DS_RELATIVE | DS_WITH_MAP, "a relative tolerance");
    if (options->modes & DS_SPLIT)
        return ds_options_check(options, DS_RELATIVE | DS_SPLIT, "splitting");
    return ds_options_check(options, DS_WITH_MAP | DS_WITH_HYPOTHESES, "an approximant");
}

slong ds_approx_steps(const desinc_options *options, slong count) {
    double effort = (double)options->effort * (1 + sqrt((double)count) + (double)count / 100);
    return (slong)fmin(effort * DS_STEPS_PER_EFFORT, (double)(WORD_MAX / 4));
}

void ds_approx_forget_pieces(desinc_approx *a) {
    for (; a->count > 0; a->count--)
        ds_piece_clear(a->pieces + a->count - 1);
    flint_free(a->pieces);
    a->pieces = NULL;
    a->prec = a->point_prec = 0;
}

void desinc_approx_free(desinc_approx *a) {
    if (!a)
        return;
    desinc_function_free(a->f);
    desinc_options_free(a->options);
    for (int i = 0; i < DS_MAX_ASSUMPTIONS; i++)
        flint_free(a->assumptions[i]);
    ds_approx_forget_pieces(a);
    flint_free(a->holes);
    ds_errors_clear(&a->errors);
    mag_clear(a->bound);
    mag_clear(a->most);
    flint_free(a);
}

ds_piece *ds_approx_append(desinc_approx *a, const char *right) {
    char *const *end = a->options->span.end;
    a->pieces = ds_grow(a->pieces, &a->count, sizeof(ds_piece));
    ds_piece *p = a->pieces + a->count - 1;
    ds_piece_init(p, p == a->pieces ? end[0] : p[-1].span.end[1], right ? right : end[1]);
    p->sums_all = a->options->n > 0;
    return p;
}

static void leave_room_for_decimals(mag_t res, const mag_t tolerance) {
    mag_mul_2exp_si(res, tolerance, -16);
    mag_sub_lower(res, tolerance, res);
}

/* With the paper's n, rounding is kept well below both the tolerance and the rate e^(-pi d/h),
   so that the error one observes is the series' own. */
static void follow_paper(mag_t scale, const desinc_approx *a, ds_piece *p) {
    mag_t rate;
    mag_init(rate);
    double d = ds_number_approx(ds_number(p->pool, a->options->hypotheses.text[DS_D]));
    mag_set_d(rate, M_PI * d / ds_number_approx(p->h));
    mag_expinv(rate, rate);
    mag_min(scale, scale, rate);
    mag_min(scale, scale, p->bound);
    mag_mul_2exp_si(p->most, scale, -DS_ROUNDING_BITS);
    mag_add(p->most, p->most, p->bound);
    mag_mul_2exp_si(rate, p->bound, -24);
    mag_add(p->most, p->most, rate);
    mag_clear(rate);
}

desinc_status ds_approx_place(desinc_approx *a, ds_piece *p) {
    desinc_status status = ds_piece_place(p);
    if (status != DESINC_OK)
        return status;
    mag_t scale;
    mag_init(scale);
    ds_piece_tolerance(scale, a->options, p->least);
    leave_room_for_decimals(p->most, scale);
    if (a->options->n > 0)
        follow_paper(scale, a, p);
    slong bits = ds_bits_below(scale);
    p->accuracy = bits + DS_SAMPLE_BITS;
    mag_set(a->most, p->most);
    if (ds_is_relative(a)) {
        desinc_options_tolerance(scale, a->options);
        leave_room_for_decimals(a->most, scale);
    }
    a->places = (slong)ceil(fmin(fmax(0, -ds_log_of(scale) / M_LN10), 1e9) - 1e-6) + 5;
    mag_clear(scale);
    if (bits > 4L * DESINC_MAX_DIGITS)
        return ds_fail(DESINC_UNDECIDED, "this mesh reaches past the limit of %d digits",
                       DESINC_MAX_DIGITS);
    return ds_samples_fit((double)p->plan.M + (double)p->plan.N + 1, p->accuracy);
}

void ds_approx_set_samples(desinc_approx *a, ds_piece *p, arb_srcptr samples) {
    ds_piece_set_samples(p, samples, a->options->memory / (size_t)a->count);
    a->prec = FLINT_MAX(a->prec, p->prec);
    a->point_prec = FLINT_MAX(a->point_prec, p->position_prec + 8);
}

static void raise_to(mag_t res, const mag_t x, const desinc_approx *a, const ds_piece *p) {
    mag_t error;
    mag_init_set(error, x);
    if (ds_is_relative(a))
        mag_div(error, error, p->least);
    mag_max(res, res, error);
    mag_clear(error);
}

desinc_status ds_approx_deliver(desinc_approx **res, desinc_approx *a, desinc_status status) {
    if (status == DESINC_OK)
        ds_find_holes(a);
    status = ds_unless_stopped(status);
    *res = status == DESINC_OK ? a : NULL;
    if (status != DESINC_OK) {
        desinc_approx_free(a);
        return status;
    }
    a->options->progress = (ds_progress){.callback = NULL};
    for (const ds_piece *p = a->pieces; p < a->pieces + a->count; p++) {
        raise_to(a->bound, p->bound, a, p);
        raise_to(a->errors.truncation, p->errors.truncation, a, p);
        raise_to(a->errors.discretization, p->errors.discretization, a, p);
    }
    return status;
}

void desinc_approx_bound(mag_t res, const desinc_approx *a) {
    mag_set(res, a->bound);
}

void desinc_approx_bound_parts(mag_t truncation, mag_t discretization, const desinc_approx *a) {
    mag_set(truncation, a->errors.truncation);
    mag_set(discretization, a->errors.discretization);
}

desinc_guarantee desinc_approx_guarantee(const desinc_approx *a) {
    return a->guarantee;
}

const char *desinc_approx_assumption(const desinc_approx *a, slong i) {
    return i >= 0 && i < DS_MAX_ASSUMPTIONS ? a->assumptions[i] : NULL;
}

const char *desinc_approx_variable(const desinc_approx *a) {
    return ds_variable_name(a->f ? a->f->typed : NULL, 0);
}

const char *desinc_approx_map(const desinc_approx *a) {
    return a->pieces->plan.map->name;
}

const char *desinc_approx_shift(const desinc_approx *a) {
    return a->pieces->plan.shift;
}

const char *desinc_approx_scale(const desinc_approx *a) {
    return a->pieces->plan.scale;
}

void desinc_approx_mesh(arb_t h, slong *M, slong *N, const desinc_approx *a, slong prec) {
    ds_constant_eval(h, a->pieces->h, prec > 1 ? prec : a->prec);
    *M = a->pieces->plan.M;
    *N = a->pieces->plan.N;
}

slong desinc_approx_pieces(const desinc_approx *a) {
    return a->count;
}

desinc_status desinc_approx_piece(desinc_piece *res, const desinc_approx *a, slong i) {
    if (i < 0 || i >= a->count)
        return ds_fail(DESINC_INVALID, "there is no piece %ld among %ld", (long)i, (long)a->count);
    const ds_piece *p = a->pieces + i;
    *res = (desinc_piece){p->span.end[0],   p->span.end[1], p->plan.map->name, p->plan.shift,
                          p->plan.scale,    p->plan.h,      p->plan.M,         p->plan.N,
                          p->recipe.weight, p->recipe.part, p->recipe.value};
    return DESINC_OK;
}

slong desinc_approx_samples(const desinc_approx *a) {
    slong total = 0;
    for (slong i = 0; i < a->count; i++)
        total += ds_piece_count(a->pieces + i);
    return total;
}

int desinc_approx_is_relative(const desinc_approx *a) {
    return ds_is_relative(a);
}

int desinc_approx_is_primitive(const desinc_approx *a) {
    return ds_is_primitive(a);
}

slong desinc_approx_prec(const desinc_approx *a) {
    return a->prec;
}

slong desinc_approx_places(const desinc_approx *a) {
    return a->places;
}
