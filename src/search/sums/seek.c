#include "search/sums/seek.h"

#include <math.h>

#include "check/integral/result.h"
#include "core/base/box.h"
#include "core/base/status.h"
#include "core/expr/binder.h"
#include "core/text/number.h"
#include "search/integral/pieces.h"
#include "search/sums/finite.h"
#include "search/sums/gaps.h"
#include "search/sums/tails.h"

enum { PASSES = 6, SHARE_BITS = 4, GUARD_BITS = 20, CEILING_BITS = 20000, MOST_BITS = 1 << 17 };

static ds_expr mirrored(ds_pool *pool, ds_expr n) {
    return ds_sub(pool, ds_integer(pool, 1), n);
}

/* The terms from `start` on. A long finite range may end as a tail does. */
static desinc_status plan_upward(ds_sum_job *job, ds_expr start, ds_expr stop) {
    ds_segment last = {.stop = NULL};
    ds_tail tail = {start, stop, 0};
    desinc_status status = DESINC_UNDECIDED;
    if (!stop ||
        (!ds_are_few(job, start, stop) && !ds_are_few(job, ds_integer(job->pool, 0), stop)))
        status = ds_plan_tail(&last, job, &tail);
    if (status != DESINC_OK)
        return stop ? ds_plan_finite(job, start, stop) : status;
    status = ds_plan_finite(job, start, tail.first);
    ds_add_segment(job, &last, stop);
    return status;
}

static desinc_status plan_range(ds_sum_job *job, ds_expr start, ds_expr stop) {
    if (start)
        return plan_upward(job, start, stop);
    ds_segment first = {.stop = NULL};
    ds_tail tail = {stop ? mirrored(job->pool, stop) : ds_integer(job->pool, 1), NULL, 1};
    desinc_status status = ds_plan_tail(&first, job, &tail);
    if (status != DESINC_OK)
        return status;
    start = mirrored(job->pool, tail.first);
    ds_add_segment(job, &first, start);
    return plan_upward(job, start, stop);
}

/* A plan whose bounds each err by 2^-bits times the scale, for terms of up to 2^size times it. */
static desinc_status run_pass(arb_t res, ds_sum_job *job, const ds_expr range[2], slong bits,
                              slong size) {
    ds_sum_plan_clear(job->plan);
    job->integrals.bits = FLINT_MAX(bits, 8);
    job->plan->prec = FLINT_MAX(bits + size + GUARD_BITS, 64);
    mag_one(&job->plan->aim);
    if (job->scale && job->sum->n == DS_SUM)
        mag_set(&job->plan->aim, job->scale);
    mag_mul_2exp_si(job->integrals.ceiling, &job->plan->aim, CEILING_BITS);
    mag_mul_2exp_si(&job->plan->aim, &job->plan->aim, -bits);
    mag_set(job->w->tolerance, &job->plan->aim);
    ds_answer_allow(job->w->a, ds_integral_effort(bits));
    desinc_status status = plan_range(job, range[0], range[1]);
    job->plan->prec = (job->plan->prec + 63) / 64 * 64;
    return status == DESINC_OK ? ds_sum_value(res, job->w, job->sum, job->plan)
                               : ds_unless_undefined(status, job, range[0], range[1]);
}

static double bits_between(const mag_t large, const mag_t small) {
    mag_t ratio;
    mag_init(ratio);
    mag_div(ratio, large, small);
    double bits = mag_is_zero(ratio) ? -INFINITY : ds_log_of(ratio) / M_LN2;
    mag_clear(ratio);
    return bits;
}

/* The bits by which the enclosure is too wide. A product is its own scale. */
static double excess_of(const arb_t value, const ds_sum_job *job, double bits) {
    if (job->scale && job->sum->n == DS_PRODUCT && arb_is_nonzero(value))
        return bits - (double)arb_rel_accuracy_bits(value);
    return bits_between(arb_radref(value), job->w->a->tolerance);
}

/* Large terms show in the radius, and need more bits. A large product needs smaller bounds too. */
static desinc_status run_passes(arb_t res, ds_sum_job *job, const ds_expr range[2]) {
    const mag_struct *tolerance = job->w->a->tolerance;
    double asked = job->scale ? bits_between(job->scale, tolerance) : -ds_log_of(tolerance) / M_LN2;
    slong bits = (slong)fmax(asked, -MOST_BITS) + SHARE_BITS, size = 0;
    if (job->sum->n == DS_PRODUCT)
        bits = FLINT_MIN(FLINT_MAX(bits, 20) + 4, MOST_BITS);
    for (int pass = 0; pass < PASSES; pass++) {
        desinc_status status = run_pass(res, job, range, bits, size);
        double excess = status == DESINC_OK ? excess_of(res, job, asked) + 4 : 0;
        if (excess <= 4)
            return status;
        if (excess + (double)size > MOST_BITS)
            return ds_fail(DESINC_UNDECIDED, "the %s are too large for an absolute tolerance",
                           job->sum->n == DS_PRODUCT ? "partial products" : "terms");
        if (job->sum->n == DS_PRODUCT || (pass > 0 && excess < 64))
            bits += (slong)excess;
        else
            size = job->plan->prec - bits + (slong)excess;
    }
    return ds_fail(DESINC_UNDECIDED, "the rounding errors add up to more than the tolerance");
}

desinc_status ds_seek_sum(arb_t res, ds_sum_plan *plan, desinc_answer *a, ds_expr sum,
                          const mag_t scale) {
    ds_bound b = ds_binder_open(a->pool, sum, ds_var(a->pool));
    ds_expr range[] = {b.end[0],
                       b.end[1] ? ds_add(a->pool, b.end[1], ds_integer(a->pool, 1)) : NULL};
    arb_indeterminate(res);
    if ((range[0] && !ds_is_integer(range[0])) || (range[1] && !ds_is_integer(range[1])))
        return ds_fail(DESINC_UNDECIDED, "cannot tell at which integers the range starts and ends");
    desinc_function none = {.text = NULL};
    ds_sum_job job = {.integrals = {.w = {.a = a, .f = &none}, .plan_integral = ds_plan_integral},
                      .pool = a->pool,
                      .sum = sum,
                      .plan = plan,
                      .scale = scale};
    job.w = &job.integrals.w;
    desinc_status status = ds_unless_stopped(run_passes(res, &job, range));
    ds_work_clear(job.w);
    mag_clear(job.integrals.ceiling);
    arf_clear(job.integrals.large_at);
    return status;
}
