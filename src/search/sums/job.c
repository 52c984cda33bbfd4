/* Recursion: a formula's waves are counted node by node. */
#include "search/sums/job.h"

#include <math.h>

#include "check/sums/terms.h"
#include "core/base/box.h"
#include "core/base/memory.h"

enum { MAX_SIZE = 2000 };

void ds_add_segment(ds_sum_job *job, ds_segment *segment, ds_expr stop) {
    ds_sum_plan *plan = job->plan;
    if (segment->method != DS_ONE_BY_ONE || plan->count == 0 ||
        plan->segments[plan->count - 1].method != DS_ONE_BY_ONE) {
        plan->segments = ds_grow(plan->segments, &plan->count, sizeof(ds_segment));
        plan->segments[plan->count - 1] = *segment;
    }
    plan->segments[plan->count - 1].stop = stop;
    plan->segments[plan->count - 1].modulus = FLINT_MAX(segment->modulus, 1);
    *segment = (ds_segment){.stop = NULL};
}

static int count_waves(ds_expr x) {
    if (x->constant || x->size > MAX_SIZE)
        return 0;
    int count = x->op == DS_FLOOR || (x->op == DS_CALL && x->func->period);
    for (int i = 0; i < DS_KIDS; i++)
        count += ds_is_argument(x, i) ? count_waves(x->kid[i]) : 0;
    return count;
}

slong ds_modulus_of(ds_sum_job *job) {
    if (job->modulus)
        return job->modulus;
    static const slong tried[] = {2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 18, 20, 24, 30, 60};
    int least = count_waves(ds_summand(job->pool, job->sum, 1, 0, 0));
    job->modulus = 1;
    for (size_t i = 0; least > 0 && i < sizeof tried / sizeof *tried; i++) {
        int count = count_waves(ds_summand(job->pool, job->sum, tried[i], 1, 0));
        job->modulus = count < least ? tried[i] : job->modulus;
        least = FLINT_MIN(least, count);
    }
    return job->modulus;
}

slong ds_wave_terms(ds_sum_job *job, ds_expr x) {
    return count_waves(x) > 0 || ds_far_of(job->w, x)->wave
               ? FLINT_MIN(DS_MAX_TERMS, 2 + job->integrals.bits / 8)
               : 0;
}

double ds_excess_bits(const ds_sum_job *job, const mag_t error) {
    if (mag_cmp(error, job->w->tolerance) <= 0)
        return 0;
    return mag_is_finite(error) ? 1 + (ds_log_of(error) - ds_log_of(job->w->tolerance)) / M_LN2
                                : INFINITY;
}

ds_expr ds_whole_quotient(ds_pool *pool, ds_expr x, slong q, int up) {
    fmpq_t res;
    fmpq_init(res);
    (up ? fmpz_cdiv_q_si : fmpz_fdiv_q_si)(fmpq_numref(res), &x->rational.num, q);
    ds_expr node = ds_rational(pool, res);
    fmpq_clear(res);
    return node;
}

ds_expr ds_whole_above(ds_pool *pool, double x) {
    fmpq_t res;
    fmpq_init(res);
    fmpz_set_d(fmpq_numref(res), ceil(fmin(x, 1e300)));
    ds_expr node = ds_rational(pool, res);
    fmpq_clear(res);
    return node;
}
