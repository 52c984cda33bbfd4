/* Bisection isolates the zeros, and Newton's method places each. A cell is centred on each, so that
   the checker's one model of it both shows the crossing and encloses the zero tightly. */
#include "search/claims/newton.h"

#include <float.h>

#include "core/base/memory.h"
#include "search/floats/slope.h"
#include "search/signs/resolution.h"

enum { MAX_DEPTH = 36, MAX_STEPS = 60, PLAIN_PREC = 64, ZERO_PREC = 128 };

/* A sweep may take this many runs, and as many again for each zero, before it gives way. */
enum { RUNS = 600 };

typedef struct {
    ds_evaluators *evaluators;
    ds_evaluator *evaluator;
    int careful;
    ds_fslope *registers;
    ds_partition *cells;
    long double *zeros;
    slong count, runs;
} sweep;

static ds_fslope run(sweep *s, long double mid, double rad, int fine) {
    if (++s->runs > RUNS * (s->count + 1) ||
        !ds_spend_and_pay(s->evaluators->budget, (double)s->evaluator->program->cost / 4, 0))
        return (ds_fslope){{NAN, NAN}, {NAN, NAN}};
    return ds_fslope_run(s->registers, s->evaluator->program, (ds_fball){mid, rad}, fine);
}

static ds_fslope run_between(sweep *s, double a, double b) {
    return run(s, (a + b) / 2, (b - a) / 2, 0);
}

/* 0 if rounding may hide it. */
static int sign_at(sweep *s, double x) {
    ds_fball value = run(s, x, DBL_EPSILON * fabs(x), 0).value;
    return ds_fball_is_nonzero(value) ? (value.mid > 0) - (value.mid < 0) : 0;
}

/* Off the middle, where a symmetric function may have a zero. */
static double split(double a, double b) {
    return a + 0.4871 * (b - a);
}

/* Newton's method, kept within the bracket. Its last step has more bits. */
static long double solve(sweep *s, double a, double b, int sign_at_a) {
    double x = split(a, b), small = 1e-6 * (b - a);
    for (int i = 0; i < MAX_STEPS; i++) {
        ds_fslope f = run(s, x, 0, 0);
        double step = (double)(f.value.mid / f.slope.mid);
        *(f.value.mid * sign_at_a > 0 ? &a : &b) = x;
        x = x - step >= a && x - step <= b ? x - step : split(a, b);
        if (!(fabs(step) > small))
            break;
    }
    ds_fslope f = run(s, x, 0, 1);
    return x - f.value.mid / f.slope.mid;
}

/* *sign is f's at a, and becomes that at b. */
static int isolate(sweep *s, int *sign, double a, double b, int depth) {
    ds_fslope f = run_between(s, a, b);
    if (ds_fball_is_nonzero(f.value))
        return 1;
    if (!isfinite(f.value.mid) || !ds_fball_is_nonzero(f.slope))
        return depth < MAX_DEPTH && isolate(s, sign, a, split(a, b), depth + 1) &&
               isolate(s, sign, split(a, b), b, depth + 1);
    int before = *sign;
    if (before * f.slope.mid > 0 || (*sign = sign_at(s, b)) != -before)
        return *sign != 0;
    long double zero = solve(s, a, b, before);
    s->zeros = ds_grow(s->zeros, &s->count, sizeof *s->zeros);
    s->zeros[s->count - 1] = zero;
    return zero > a && zero < b;
}

static ds_resolution resolution_of(int model, slong prec) {
    return (ds_resolution){model ? 2 : 0, model ? DS_ABOUT_MIDDLE : 0, prec};
}

/* Whether the checker will find that f has one sign on the cell, or is monotone there. */
static int passes(const sweep *s, double a, double b, int model) {
    if (!s->careful)
        return 1;
    arf_t left, right;
    arf_init(left);
    arf_init(right);
    arf_set_d(left, a);
    arf_set_d(right, b);
    ds_verdict v =
        ds_cell_signs(s->evaluators, s->evaluator, left, right, resolution_of(model, PLAIN_PREC));
    arf_clear(left);
    arf_clear(right);
    return ds_is_strict(v.signs) || v.monotone;
}

static void add_cell(sweep *s, long double right, int model, slong prec) {
    ds_cell *cell = ds_partition_append(s->cells);
    ds_arf_set_long(&cell->right, right);
    cell->formula = DS_AS_TYPED;
    cell->resolution = resolution_of(model, prec);
}

/* An interval with no zero. */
static int cover(sweep *s, double a, double b, int depth) {
    ds_fslope f = run_between(s, a, b);
    int plain = ds_fball_is_nonzero(f.value) && passes(s, a, b, 0);
    if (!plain && !(isfinite(f.value.mid) && ds_fball_is_nonzero(f.slope) && passes(s, a, b, 1)))
        return depth < MAX_DEPTH && cover(s, a, split(a, b), depth + 1) &&
               cover(s, split(a, b), b, depth + 1);
    add_cell(s, b, !plain, PLAIN_PREC);
    return 1;
}

static int is_monotone(sweep *s, long double centre, double radius) {
    return ds_fball_is_nonzero(run(s, centre, radius, 0).slope) &&
           passes(s, (double)centre - radius, (double)centre + radius, 1);
}

/* Covers from *from up to the zero, and as far past it as f stays monotone within the room. */
static int surround(sweep *s, double *from, long double zero, double room) {
    int exponent = 0, halvings = 0;
    double radius = floor(16 * frexp(room, &exponent));
    for (radius = ldexp(radius, exponent - 4);
         halvings < MAX_DEPTH && !is_monotone(s, zero, radius); halvings++)
        radius /= 2;
    double left = (double)(zero - radius);
    if (halvings == MAX_DEPTH || !(left > *from) || !cover(s, *from, left, 0))
        return 0;
    /* The ends are exact, so that the zero is the centre to the last bit. */
    add_cell(s, zero, 1, ZERO_PREC);
    arf_ptr right = &s->cells->cells[s->cells->count - 1].right,
            before = &s->cells->cells[s->cells->count - 2].right;
    arf_t step;
    arf_init(step);
    arf_set_d(step, radius);
    arf_sub(before, right, step, ARF_PREC_EXACT, ARF_RND_DOWN);
    arf_add(right, right, step, ARF_PREC_EXACT, ARF_RND_DOWN);
    arf_clear(step);
    *from = (double)(zero + radius);
    return 1;
}

static int lay_cells(sweep *s, double a, double b) {
    arf_set_d(&s->cells->start, a);
    double from = a;
    for (slong i = 0; i < s->count; i++) {
        long double zero = s->zeros[i], before = i ? s->zeros[i - 1] : a,
                    after = i + 1 < s->count ? s->zeros[i + 1] : b;
        if (!surround(s, &from, zero, 0.3 * (double)fminl(zero - before, after - zero)))
            return 0;
    }
    return cover(s, from, b, 0);
}

/* The nearest double at or beyond the end. */
static double outer(ds_expr end, int side) {
    arf_t bound;
    arf_init(bound);
    (side ? arb_get_ubound_arf : arb_get_lbound_arf)(bound, &end->value, DBL_MANT_DIG);
    double res = arf_get_d(bound, side ? ARF_RND_CEIL : ARF_RND_FLOOR);
    arf_clear(bound);
    return res;
}

int ds_plan_simple_zeros(ds_sign_plan *plan, ds_evaluators *evaluators, const ds_subject *subject,
                         int careful) {
    if (!subject->end[0] || !subject->end[1] || subject->x->switches)
        return 0;
    ds_evaluator *evaluator = ds_evaluator_of(evaluators, subject->x);
    double a = outer(subject->end[0], 0), b = outer(subject->end[1], 1);
    if (!ds_suits_models(evaluator) || !isfinite(b - a))
        return 0;
    sweep s = {evaluators, evaluator, careful, ds_fslope_new(evaluator->program),
               .cells = ds_sign_plan_append(plan)->partition + DS_MIDDLE};
    s.cells->present = 1;
    int sign = sign_at(&s, a);
    int found = sign && sign_at(&s, b) && isolate(&s, &sign, a, b, 0) && lay_cells(&s, a, b);
    flint_free(s.registers);
    flint_free(s.zeros);
    return found;
}
