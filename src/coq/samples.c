#include "coq/samples.h"

#include <math.h>
#include <stdlib.h>

#include "core/base/meter.h"
#include "search/signs/numbers.h"

enum { WANTED = 160, DRAWN = 1200, CALL_STEPS = 14, SETTLED = -1 };

static void power_value(arb_t res, const arb_t x, const arb_t y) {
    if (arb_is_positive(x))
        arb_pow(res, x, y, DS_COQ_PREC);
    else if (arb_contains_zero(x) && (arb_is_zero(y) || arb_is_positive(y)))
        arb_set_si(res, arb_is_zero(y));
    else
        arb_indeterminate(res);
}

static void cbrt_value(arb_t res, const arb_t x, slong prec) {
    arb_abs(res, x);
    if (arb_contains_zero(x))
        arb_zero(res);
    else
        arb_root_ui(res, res, 3, prec);
    if (arb_is_negative(x))
        arb_neg(res, res);
}

static void sqrt_value(arb_t res, const arb_t x, slong prec) {
    (arb_is_finite(x) && arb_contains_zero(x) ? arb_sqrtpos : arb_sqrt)(res, x, prec);
}

static void abs_value(arb_t res, const arb_t x, slong prec) {
    arb_set_round(res, x, prec);
    arb_abs(res, res);
}

static void operate(ds_coq_term x) {
    static void (*const unary[DS_COQ_OPS])(arb_t, const arb_t, slong) = {
        [DS_COQ_NEG] = arb_neg_round, [DS_COQ_SQRT] = sqrt_value, [DS_COQ_EXP] = arb_exp,
        [DS_COQ_LN] = arb_log,        [DS_COQ_SIN] = arb_sin,     [DS_COQ_COS] = arb_cos,
        [DS_COQ_ATAN] = arb_atan,     [DS_COQ_ABS] = abs_value,   [DS_COQ_ARCSIN] = arb_asin,
        [DS_COQ_ASIN] = arb_asin,     [DS_COQ_ACOS] = arb_acos,   [DS_COQ_SINC] = arb_sinc,
        [DS_COQ_CBRT] = cbrt_value};
    static void (*const binary[DS_COQ_OPS])(arb_t, const arb_t, const arb_t, slong) = {
        [DS_COQ_ADD] = arb_add, [DS_COQ_SUB] = arb_sub, [DS_COQ_MUL] = arb_mul,
        [DS_COQ_DIV] = arb_div, [DS_COQ_MIN] = arb_min, [DS_COQ_MAX] = arb_max};
    ds_coq_term a = x->kid[0], b = x->kid[1];
    ds_pay(ds_coq_is_arithmetic(x) ? 1 : CALL_STEPS, 0);
    if (!arb_is_finite(a->value) || x->op == DS_COQ_DERIVE)
        arb_indeterminate(x->value);
    else if (x->op == DS_COQ_POW)
        arb_pow_ui(x->value, a->value, (ulong)x->n, DS_COQ_PREC);
    else if (!b)
        unary[x->op](x->value, a->value, DS_COQ_PREC);
    else if (x->op == DS_COQ_POWER)
        power_value(x->value, a->value, b->value);
    else
        binary[x->op](x->value, a->value, b->value, DS_COQ_PREC);
}

static void evaluate(ds_coq_term x) {
    if (!x || x->stamp == SETTLED || (x->variables && x->stamp == x->coq->stamp))
        return;
    x->stamp = x->variables ? x->coq->stamp : SETTLED;
    if (x->is_rational) {
        arb_set_fmpq(x->value, x->rational, DS_COQ_PREC);
    } else if (x->op == DS_COQ_PI) {
        arb_const_pi(x->value, DS_COQ_PREC);
    } else if (x->kid[0]) {
        evaluate(x->kid[0]);
        evaluate(x->kid[1]);
        operate(x);
    }
}

double ds_coq_approx(ds_coq_term x) {
    if (!x || x->variables)
        return NAN;
    evaluate(x);
    return arb_is_finite(x->value) ? arf_get_d(arb_midref(x->value), ARF_RND_NEAR) : NAN;
}

double ds_coq_end_approx(ds_coq_region r, int variable, int side) {
    ds_coq_term end = r->shape.end[variable][side].x;
    return end ? ds_coq_approx(end) : (side ? INFINITY : -INFINITY);
}

arb_srcptr ds_coq_value(ds_coq_region r, ds_coq_term x, const ds_coq_point *p) {
    r->coq->stamp++;
    for (int v = 0; v < DS_COQ_VARIABLES; v++) {
        ds_coq_term variable = ds_coq_uses(x, v) ? ds_coq_variable(r->coq, v) : NULL;
        if (variable)
            arb_set_d(variable->value, p->x[v]);
        for (int side = 0; variable && side < 2; side++)
            if (p->x[v] == ds_coq_end_approx(r, v, side) && r->shape.end[v][side].x)
                arb_set(variable->value, r->shape.end[v][side].x->value);
    }
    evaluate(x);
    return x->value;
}

int ds_coq_sign_at(ds_coq_region r, ds_coq_term x, const ds_coq_point *p) {
    arb_srcptr value = ds_coq_value(r, x, p);
    if (!arb_is_finite(value))
        return p->is_tame ? DS_COQ_UNDEFINED : 0;
    if (arb_is_nonzero(value))
        return arb_is_positive(value) ? DS_COQ_ABOVE : DS_COQ_BELOW;
    int is_small = mag_cmp_2exp_si(arb_radref(value), -DS_COQ_PREC / 4) < 0;
    return arb_is_zero(value) || (p->is_tame && is_small) ? DS_COQ_NIL : 0;
}

static int increasing(const void *a, const void *b) {
    double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

/* Distances from an end, or from 0: dense near 1, and sparse far from it. */
static int add_ladder(double *res, int count, double from, int direction, double reach) {
    static const double rungs[] = {
        0x1p-30, 0x1p-16, 0x1p-10, 0x1p-7, 0x1p-5, 0.0625, 0.125, 0.25, 0.375, 0.5, 0.625,
        0.75,    0.875,   1,       1.125,  1.25,   1.5,    1.75,  2,    2.25,  2.5, 2.75,
        3,       3.5,     4,       4.5,    5,      5.5,    6,     7,    8,     9,   10,
        12,      14,      17,      21,     27,     35,     47,    64,   100,   181, 400,
        1e3,     3e3,     1e4,     1e5,    1e6,    1e8,    1e11,  1e15};
    for (size_t i = 0; i < sizeof rungs / sizeof *rungs && rungs[i] < reach; i++)
        res[count++] = from + direction * rungs[i];
    return count;
}

static int add_grid(double *res, int count, double a, double b) {
    static const double near[] = {0x1p-24, 0x1p-14, 0x1p-9, 0x1p-7, 0x1p-6};
    for (int k = 1; k < 32; k++)
        res[count++] = a + (b - a) * k / 32;
    for (size_t i = 0; i < sizeof near / sizeof *near; i++) {
        res[count++] = a + (b - a) * near[i];
        res[count++] = b - (b - a) * near[i];
    }
    return count;
}

static int candidates(double *res, double a, double b) {
    int count = isfinite(b - a) ? add_grid(res, 0, a, b) : 0;
    double reach = b - a > 8 ? (b - a) / 16 : 0;
    for (int side = 0; side < 2; side++) {
        if (isfinite(side ? b : a))
            count = add_ladder(res, count, side ? b : a, side ? -1 : 1, reach);
        if (a < 0 && 0 < b)
            count = add_ladder(res, count, 0, side ? -1 : 1, reach);
    }
    for (int k = -1; k <= 1; k++)
        res[count++] = k;
    return count;
}

int ds_coq_marks(double res[DS_COQ_MAX_MARKS], ds_coq_region r, int variable) {
    double a = ds_coq_end_approx(r, variable, 0), b = ds_coq_end_approx(r, variable, 1);
    double all[DS_COQ_MAX_MARKS];
    int total = candidates(all, a, b), count = 0;
    qsort(all, (size_t)total, sizeof *all, increasing);
    if (isfinite(a) && !r->shape.end[variable][0].strict)
        res[count++] = a;
    for (int i = 0; i < total; i++)
        if (all[i] - a > fabs(all[i]) * 1e-14 && b - all[i] > fabs(all[i]) * 1e-14 &&
            (i == 0 || all[i] > all[i - 1]))
            res[count++] = all[i];
    if (isfinite(b) && !r->shape.end[variable][1].strict)
        res[count++] = b;
    return count;
}

static int is_tame(ds_coq_region r, int v, double x) {
    double gap = fmin(x - ds_coq_end_approx(r, v, 0), ds_coq_end_approx(r, v, 1) - x);
    return fabs(x) <= 5 && (gap == 0 || gap >= 0x1p-8) && (x == 0 || fabs(x) >= 0x1p-8);
}

/* Keeps the point unless a hypothesis fails there. */
static void offer(ds_coq_samples *s, ds_coq_region r, ds_coq_point p) {
    unsigned failing = 0, is_unknown = 0;
    p.is_tame = 1;
    for (int v = 0; v < DS_COQ_VARIABLES; v++)
        p.is_tame &= !(r->shape.variables >> v & 1) || is_tame(r, v, p.x[v]);
    for (int i = 0; i < r->shape.count; i++) {
        int sign = ds_coq_sign_at(r, r->shape.given[i].x, &p);
        failing |=
            (unsigned)(sign == DS_COQ_BELOW || (sign == DS_COQ_NIL && r->shape.given[i].strict))
            << i;
        is_unknown |= sign == 0 || sign == DS_COQ_UNDEFINED;
    }
    s->excluding |= failing;
    if (!failing && !is_unknown)
        s->point[s->count++] = p;
}

static int draw(ulong *state, int count) {
    *state = *state * 1103515245 + 12345;
    return (int)((*state >> 16 & 0x7fff) % (ulong)count);
}

/* One in four is next to an end, and some repeat another variable's value. */
static double coordinate(ulong *state, const double *marks, int count, double other) {
    int kind = draw(state, 16);
    if (kind < 4)
        return marks[kind % 2 ? count - 1 : 0];
    for (int i = 0; i < count; i++)
        if ((kind < 6 && marks[i] == other) || (kind == 6 && marks[i] == 1) ||
            (kind == 7 && marks[i] == 0))
            return marks[i];
    return marks[draw(state, count)];
}

static void scatter(ds_coq_samples *s, ds_coq_region r) {
    double(*marks)[DS_COQ_MAX_MARKS] = flint_malloc(DS_COQ_VARIABLES * sizeof *marks);
    int count[DS_COQ_VARIABLES] = {0}, is_empty = 0;
    for (int v = 0; v < DS_COQ_VARIABLES; v++)
        if (r->shape.variables >> v & 1)
            is_empty |= !(count[v] = ds_coq_marks(marks[v], r, v));
    ulong state = 1;
    for (int i = 0; !is_empty && i < DRAWN && s->count < WANTED; i++) {
        ds_coq_point p = {{0}, 0};
        double last = NAN;
        for (int v = 0; v < DS_COQ_VARIABLES; v++)
            if (count[v])
                last = p.x[v] = coordinate(&state, marks[v], count[v], last);
        offer(s, r, p);
    }
    flint_free(marks);
}

const ds_coq_samples *ds_coq_samples_of(ds_coq_region r) {
    if (r->samples)
        return r->samples;
    ds_coq_samples *s = r->samples = ds_coq_alloc(r->coq, sizeof *s);
    double marks[DS_COQ_MAX_MARKS] = {0};
    int v = ds_coq_sole(r->shape.variables), count = v >= 0 ? ds_coq_marks(marks, r, v) : 1;
    int is_line = v >= 0 || !r->shape.variables;
    s->point = ds_coq_alloc(r->coq, (size_t)(is_line ? count : WANTED) * sizeof *s->point);
    for (int i = 0; is_line && i < count; i++) {
        ds_coq_point p = {{0}, 0};
        p.x[FLINT_MAX(v, 0)] = marks[i];
        offer(s, r, p);
    }
    if (!is_line)
        scatter(s, r);
    return s;
}

int ds_coq_seen(ds_coq_region r, ds_coq_term x) {
    const int both = DS_COQ_BELOW | DS_COQ_ABOVE, done = 16;
    if (!x)
        return DS_COQ_UNDEFINED;
    if (x->op == DS_COQ_NEG) {
        int seen = ds_coq_seen(r, x->kid[0]);
        return (seen & both) == both || !(seen & both) ? seen : seen ^ both;
    }
    if (!x->variables)
        return ds_coq_sign_at(r, x, &(ds_coq_point){{0}, 1});
    int *seen = ds_coq_record(r->coq, DS_COQ_SIGNS, r->number, x->id, 0, sizeof *seen);
    const ds_coq_samples *s = ds_coq_samples_of(r);
    for (int i = 0; !(*seen & done) && i < s->count && (*seen & both) != both; i++)
        *seen |= ds_coq_sign_at(r, x, s->point + i);
    *seen |= done;
    return *seen & ~done;
}

int ds_coq_seems(ds_coq_region r, ds_coq_term x, int strict) {
    int seen = ds_coq_seen(r, x);
    /* A constant may be too near 0 for this precision, and is left to a higher one. */
    return !(seen & (DS_COQ_BELOW | DS_COQ_UNDEFINED)) &&
           !(strict && seen & DS_COQ_NIL && (x->variables || x->is_rational));
}

int ds_coq_seen_sign(ds_coq_region r, ds_coq_term x, int strict) {
    if (ds_coq_seems(r, x, strict))
        return 1;
    return ds_coq_seems(r, ds_coq_opposite(x), strict) ? -1 : 0;
}

ds_coq_term ds_coq_between(ds_coq *c, double a, double b) {
    if (!(a < b))
        return NULL;
    if (a < 0 && 0 < b && (isinf(a) || isinf(b) || fmin(-a, b) > (b - a) / 8))
        return ds_coq_integer(c, 0);
    double low = isinf(a) ? b - fmax(2, 2 * fabs(b)) : a;
    double high = isinf(b) ? a + fmax(2, 2 * fabs(a)) : b;
    double unit = exp2(floor(log2((high - low) / 2))), x = round((low + high) / 2 / unit) * unit;
    if (!(a < x && x < b) || high - low < fabs(x) * 1e-13)
        return NULL;
    fmpq_t q;
    fmpq_init(q);
    ds_fraction_of_double(q, x);
    ds_coq_term res = ds_coq_rational(c, q);
    fmpq_clear(q);
    return res;
}
