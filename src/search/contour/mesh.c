#include "search/contour/mesh.h"

#include <math.h>

#include "core/text/number.h"
#include "desinc/options.h"

typedef struct {
    const ds_theorem *th;
    int side;
    arb_t h;
    mag_t goal;
} question;

typedef void (*error_at)(mag_t res, question *q, slong k);

double ds_shorten(double x, int bits) {
    int exponent = 0;
    double fraction = frexp(x, &exponent);
    return ldexp(trunc(ldexp(fraction, bits)), exponent - bits);
}

/* The least k in [low, high) at which a falling error meets the goal, or high. */
static slong first_to_meet(question *q, error_at error, slong low, slong high) {
    mag_t size;
    mag_init(size);
    while (low < high) {
        slong mid = FLINT_MIN(low + (high - low) / 2, 4 * low + 64);
        error(size, q, mid);
        if (mag_cmp(size, q->goal) <= 0)
            high = mid;
        else
            low = mid + 1;
    }
    mag_clear(size);
    return low;
}

static void stated_error(mag_t res, question *q, slong n) {
    ds_errors errors;
    ds_errors_init(&errors);
    ds_theorem_stated(&errors, q->th, n);
    ds_errors_total(res, &errors);
    ds_errors_clear(&errors);
}

/* Mesh sizes from 4 downward, 256 to the octave. */
static double mesh_size(slong k) {
    return ds_shorten(4 * exp2(-(double)k / 256), 11);
}

static void discretization_error(mag_t res, question *q, slong k) {
    arb_set_d(q->h, mesh_size(k));
    ds_theorem_discretization(res, q->th, q->h);
}

static void truncation_error(mag_t res, question *q, slong last) {
    ds_theorem_truncation(res, q->th, q->side, q->h, last);
}

static void question_init(question *q, const ds_theorem *th) {
    q->th = th;
    arb_init(q->h);
    mag_init(q->goal);
}

static void question_clear(question *q) {
    arb_clear(q->h);
    mag_clear(q->goal);
}

slong ds_mesh_least_n(const ds_theorem *th, const mag_t goal) {
    question q;
    question_init(&q, th);
    mag_set(q.goal, goal);
    slong n = first_to_meet(&q, stated_error, ds_theorem_least_n(th), DESINC_MAX_SAMPLES);
    question_clear(&q);
    return n < DESINC_MAX_SAMPLES ? n : 0;
}

void ds_mesh_tight(ds_plan *plan, const ds_theorem *th, const mag_t goal) {
    question q;
    question_init(&q, th);
    /* A tail's share costs less than the discretization's, so each gets under an eighth. */
    mag_mul_ui_lower(q.goal, goal, 3);
    mag_mul_2exp_si(q.goal, q.goal, -2);
    double h = mesh_size(first_to_meet(&q, discretization_error, 0, 40L * 256));
    arb_set_d(q.h, h);
    mag_mul_ui_lower(q.goal, goal, 31);
    mag_mul_2exp_si(q.goal, q.goal, -8);
    for (q.side = 0; q.side < 2; q.side++)
        *(q.side ? &plan->N : &plan->M) =
            first_to_meet(&q, truncation_error, 0, DESINC_MAX_SAMPLES);
    flint_free(plan->h);
    plan->h = ds_double_text(h);
    question_clear(&q);
}
