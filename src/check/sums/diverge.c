#include "check/sums/diverge.h"

#include "check/sums/check.h"
#include "check/sums/modes.h"
#include "check/sums/terms.h"
#include "core/asymptotics/limit.h"
#include "core/base/status.h"
#include "core/eval/far.h"
#include "core/expr/binder.h"
#include "core/expr/formula.h"

enum { FAR_BITS = 100, TERMS = 4, ORDER = 64 };

static const ds_end infinity = {NULL, 1};

static int stays_large(ds_pool *pool, ds_expr x) {
    ds_limit limit = ds_limit_at(pool, x, infinity);
    return limit.infinite || (limit.value && arb_is_nonzero(&limit.value->value));
}

/* The same, or a ball that holds x far out does not hold 0. Either way x keeps one sign. */
static int keeps_off_zero(ds_work *w, ds_expr x) {
    if (stays_large(w->a->pool, x))
        return 1;
    x = ds_formula(w->a->pool, "x/(t*log(t)^2)",
                   (ds_binding[]){{"x", x}, {"t", ds_var(w->a->pool)}, {0}});
    arb_t range;
    arb_init(range);
    int off = ds_program_at_end(range, ds_far_of(w, x)->evaluator->program, NULL) &&
              arb_is_nonzero(range);
    arb_clear(range);
    return off;
}

static int has_limit(ds_pool *pool, ds_expr x) {
    return ds_limit_at(pool, x, infinity).value != NULL;
}

static int vanishes(ds_pool *pool, ds_expr x) {
    ds_expr limit = ds_limit_at(pool, x, infinity).value;
    return limit && ds_equals_si(limit, 0);
}

/* Whether z^2, and z times or over that of any other mode, are seen not to be 1. */
static int stands_alone(ds_pool *pool, const ds_modes *m, const ds_mode *mode) {
    int alone = 1;
    for (const ds_mode *other = m->modes; other < m->modes + m->count; other++)
        for (int i = 0; i <= (other != mode); i++) {
            ds_expr turn = (i ? ds_sub : ds_add)(pool, mode->turn, other->turn);
            alone &= !arb_contains_int(&ds_div(pool, turn, ds_integer(pool, 2))->value);
        }
    return alone;
}

/* Whether the modes, whose drifts must be constant, are seen not to add up to a null sequence. If
   each converges, their mean is the flat part's limit, and their mean over z^n is half the limit of
   a mode that stands alone. And A cos(w n + c) is not small twice in a row, if sin w is not 0 and
   |A| stays large. */
static int modes_stay(ds_pool *pool, const ds_modes *m) {
    int steady = ds_equals_si(m->rest, 0), converge = 1;
    mag_t gap;
    mag_init(gap);
    for (const ds_mode *mode = m->modes + 1; steady && mode < m->modes + m->count; mode++) {
        ds_mode_gap(gap, mode);
        steady = ds_is_defined(mode->drift) && !ds_equals_si(mode->turn, 0) && !mag_is_zero(gap);
        converge = converge && has_limit(pool, mode->a.re) && has_limit(pool, mode->a.im);
    }
    mag_clear(gap);
    if (steady && converge && stays_large(pool, m->modes[0].a.re))
        return 1;
    for (const ds_mode *mode = m->modes + 1; steady && converge && mode < m->modes + m->count;
         mode++)
        if (stands_alone(pool, m, mode) && has_limit(pool, m->modes[0].a.re) &&
            (stays_large(pool, mode->a.re) || stays_large(pool, mode->a.im)))
            return 1;
    if (!steady || m->count != 2 || arb_contains_int(&m->modes[1].turn->value))
        return 0;
    ds_pair A = m->modes[1].amplitude;
    return (ds_equals_si(A.re, 0) || ds_equals_si(A.im, 0)) && vanishes(pool, m->modes[0].a.re) &&
           stays_large(pool, ds_add(pool, A.re, A.im));
}

/* Where the rule of differences has a finite error, the sum converges only if the integral does. */
static int integral_diverges(ds_work *w, const ds_modes *m) {
    ds_pool *pool = w->a->pool;
    ds_expr start = ds_powi(pool, ds_integer(pool, 2), FAR_BITS);
    arb_t bound;
    arb_init(bound);
    ds_sum_left_out(bound, w, &(ds_task){m->rest, {start, NULL}, 0}, 0);
    ds_segment rule = {.order = ORDER, .radius = 1, .spread = 1};
    int finite = 0;
    for (int small = arb_is_finite(bound); small && !finite && rule.logs < 2; rule.logs++) {
        ds_sector_error(arb_radref(bound), w, m, &rule, start);
        finite = arb_is_finite(bound);
    }
    arb_clear(bound);
    return finite && ds_diverges_at(pool, m->flat, infinity);
}

static const char *reason(ds_work *w, ds_expr sum, slong q, int down) {
    ds_pool *pool = w->a->pool;
    const char *large =
        sum->n == DS_PRODUCT ? "its factors do not tend to 1" : "its terms do not tend to 0";
    for (slong r = 0; r < q; r++)
        if (keeps_off_zero(w, ds_summand(pool, sum, q, r, down)))
            return large;
    const char *slow = sum->n == DS_PRODUCT ? "its partial products have no finite limit but 0"
                                            : "its partial sums have no finite limit";
    ds_expr x = ds_grouped(pool, sum, q, down);
    if (keeps_off_zero(w, ds_mul(pool, x, ds_var(pool))))
        return slow;
    ds_modes m;
    const char *res = NULL;
    if (ds_split_modes(&m, pool, x, TERMS))
        res = modes_stay(pool, &m) ? large : (integral_diverges(w, &m) ? slow : NULL);
    flint_free(m.modes);
    return res;
}

desinc_status ds_check_sum_diverges(ds_work *w, ds_expr sum, slong q, int down) {
    const char *why = reason(w, sum, q, down);
    return why ? ds_fail(DESINC_REFUTED, "the %s diverges%s: %s",
                         sum->n == DS_PRODUCT ? "product" : "sum", down ? " toward -inf" : "", why)
               : DESINC_UNDECIDED;
}
