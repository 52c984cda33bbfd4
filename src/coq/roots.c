#include "coq/roots.h"

#include <math.h>

#include "coq/algebra.h"
#include "coq/samples.h"

enum { MAX_DIPS = 8, GOLDEN_STEPS = 72 };

typedef struct {
    ds_coq_region r;
    ds_coq_term x;
    int variable;
    ds_coq_point through;
} line;

/* log2 |x|, which is infinite at a zero and where there is no value. */
static double height(line *l, double at) {
    l->through.x[l->variable] = at;
    arb_srcptr value = ds_coq_value(l->r, l->x, &l->through);
    if (!arb_is_finite(value) || arb_contains_zero(value))
        return arb_is_finite(value) ? -INFINITY : INFINITY;
    const arf_struct *mid = arb_midref(value);
    double size = fabs(arf_get_d(mid, ARF_RND_NEAR));
    return size > 1e-300 && size < 1e300 ? log2(size) : fmpz_get_d(ARF_EXPREF(mid));
}

static double lowest(line *l, double a, double b) {
    const double golden = 0.6180339887498949;
    double p = b - golden * (b - a), q = a + golden * (b - a), hp = height(l, p), hq = height(l, q);
    for (int i = 0; i < GOLDEN_STEPS && hp > -INFINITY; i++)
        if (hp < hq) {
            b = q, q = p, hq = hp;
            hp = height(l, p = b - golden * (b - a));
        } else {
            a = p, p = q, hp = hq;
            hq = height(l, q = a + golden * (b - a));
        }
    return p;
}

/* A convergent of x's continued fraction that agrees with it. */
static ds_coq_term fraction_near(ds_coq *c, double x, double most) {
    double p[] = {0, 1}, q[] = {1, 0}, rest = x;
    while (fabs(x) < 1e9 && q[1] <= most) {
        if (q[1] > 0 && fabs(x - p[1] / q[1]) < 1e-12 * fmax(fabs(x), 1))
            return ds_coq_fraction(c, (slong)p[1], (ulong)q[1]);
        double whole = floor(rest), next_p = whole * p[1] + p[0], next_q = whole * q[1] + q[0];
        p[0] = p[1], q[0] = q[1], p[1] = next_p, q[1] = next_q;
        rest = 1 / (rest - whole);
    }
    return NULL;
}

static int is_root(const line *l, ds_coq_term at) {
    ds_coq_region r = l->r;
    double x = ds_coq_approx(at);
    if (!(ds_coq_end_approx(r, l->variable, 0) <= x && x <= ds_coq_end_approx(r, l->variable, 1)))
        return 0;
    int seen = ds_coq_seen(r, ds_coq_put(l->x, ds_coq_variable(r->coq, l->variable), at));
    return !(seen & (DS_COQ_BELOW | DS_COQ_ABOVE)) && seen != DS_COQ_UNDEFINED;
}

static int is_inner_root(const line *l, ds_coq_term at) {
    double x = ds_coq_approx(at), slack = fabs(x) * 1e-14;
    return ds_coq_end_approx(l->r, l->variable, 0) + slack < x &&
           x < ds_coq_end_approx(l->r, l->variable, 1) - slack && is_root(l, at);
}

/* Roots that recur without end are not followed. */
static ds_coq_term identify(const line *l, double x) {
    int is_bounded = l->r->shape.end[l->variable][0].x && l->r->shape.end[l->variable][1].x;
    const struct {
        const char *formula;
        double a, most;
    } forms[] = {{"a", x, 1e6},
                 {"a*pi", fabs(x) < 7 || is_bounded ? x / M_PI : NAN, 48},
                 {x < 0 ? "-sqrt(a)" : "sqrt(a)", x * x, 1000},
                 {x < 0 ? "-exp(a)" : "exp(a)", log(fabs(x)), 48},
                 {"ln(a)", exp(x), 1000},
                 {"exp(a)-1", log1p(x), 12}};
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        ds_coq_term a = fraction_near(l->r->coq, forms[i].a, forms[i].most);
        ds_coq_term at = ds_coq_formula(forms[i].formula, a, NULL);
        if (at && is_inner_root(l, at))
            return at;
    }
    return NULL;
}

static ds_coq_term at_a_dip(line *l) {
    double marks[DS_COQ_MAX_MARKS], h[DS_COQ_MAX_MARKS];
    int count = ds_coq_marks(marks, l->r, l->variable), dips = 0;
    for (int i = 0; i < count; i++)
        h[i] = height(l, marks[i]);
    ds_coq_term res = NULL;
    for (int i = 1; !res && i + 1 < count && dips < MAX_DIPS; i++)
        if (h[i] < h[i - 1] && h[i] <= h[i + 1] && h[i + 1] > -INFINITY) {
            dips++;
            res = identify(l, h[i] > -INFINITY ? lowest(l, marks[i - 1], marks[i + 1]) : marks[i]);
        }
    return res;
}

/* A point at which the other variables have no special values. */
static ds_coq_point general_point(ds_coq_region r) {
    ds_coq_point res = {{0}, 1};
    for (int v = 0; v < DS_COQ_VARIABLES; v++) {
        double a = ds_coq_end_approx(r, v, 0), b = ds_coq_end_approx(r, v, 1);
        double share = 0.3719 + 0.0571 * v, step = share * fmin(b - a, 2);
        res.x[v] = isfinite(a) ? a + step : (isfinite(b) ? b - step : step);
    }
    return res;
}

static ds_coq_term search(ds_coq_region r, ds_coq_term x, int variable) {
    line l = {r, x, variable, general_point(r)};
    if (!(ds_coq_seen(r, x) & (DS_COQ_BELOW | DS_COQ_ABOVE)) && !r->shape.count)
        return NULL;
    ds_coq_term res = ds_coq_solve(x, ds_coq_variable(r->coq, variable));
    if (!res || !is_inner_root(&l, res))
        res = at_a_dip(&l);
    for (int side = 0; !res && side < 2; side++) {
        ds_coq_condition end = r->shape.end[variable][side];
        res = end.x && !end.strict && is_root(&l, end.x) ? end.x : NULL;
    }
    return res;
}

ds_coq_term ds_coq_root(ds_coq_region r, ds_coq_term x, int variable) {
    if (!x || !ds_coq_uses(x, variable))
        return NULL;
    struct {
        int done;
        ds_coq_term root;
    } *known = ds_coq_record(r->coq, DS_COQ_ROOTS, r->number, x->id, variable, sizeof *known);
    if (!known->done)
        known->root = search(r, x, variable);
    known->done = 1;
    return known->root;
}
