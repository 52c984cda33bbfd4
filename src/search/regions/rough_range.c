#include "search/regions/rough_range.h"

#include <float.h>

#include "core/eval/expand.h"
#include "core/functions/elementary.h"

/* What Arb may lose in a wide ball. */
static const double spill = 1e-6;

static const ds_rough_range undefined = {NAN, NAN, 0};

static double size_of(ds_rough_range x) {
    return ds_greater(-x.lower, x.upper);
}

static double distance_from_zero(ds_rough_range x) {
    return ds_greater(ds_greater(x.lower, -x.upper), 0);
}

static ds_rough_range hull(double x, double y, double noise) {
    return (ds_rough_range){ds_lesser(x, y), ds_greater(x, y), noise};
}

static ds_rough_range product(ds_rough_range x, ds_rough_range y) {
    ds_rough_range a = hull(x.lower * y.lower, x.lower * y.upper, 0),
                   b = hull(x.upper * y.lower, x.upper * y.upper, 0);
    return (ds_rough_range){ds_lesser(a.lower, b.lower), ds_greater(a.upper, b.upper),
                            x.noise * (size_of(y) + y.noise) + y.noise * size_of(x)};
}

static double power_of(double x, ds_expr g) {
    if (g->op == DS_POW)
        return ds_is_half(g->kid[1]) ? sqrt(x) : pow(x, ds_rough_constant(g->kid[1]));
    if (g->n == 2 || g->n == -1)
        return g->n == 2 ? x * x : 1 / x;
    return g->n == 3 ? x * x * x : pow(x, (double)g->n);
}

static double exponent_of(ds_expr g) {
    return g->op == DS_POW ? ds_rough_constant(g->kid[1]) : (double)g->n;
}

static ds_rough_range power(ds_expr g, ds_rough_range x) {
    double p = exponent_of(g), gap = distance_from_zero(x);
    int has_edge = p < 0 || g->op == DS_POW;
    if ((p < 0 && gap == 0) || (g->op == DS_POW && x.lower < -x.noise))
        return undefined;
    x.lower = g->op == DS_POW ? ds_greater(x.lower, 0) : x.lower;
    ds_rough_range res = hull(power_of(x.lower, g), power_of(x.upper, g), 0);
    if (g->op == DS_POWI && g->n % 2 == 0 && g->n > 0 && gap == 0)
        res.lower = 0;
    double steepest = p < 1 ? gap : size_of(x) + x.noise;
    if (has_edge && gap <= 2 * x.noise)
        res.noise = INFINITY;
    else if (steepest > 0)
        res.noise = x.noise * fabs(p * power_of(steepest, g)) / steepest;
    return res;
}

/* The range of cos(x + quarters pi/2). */
static ds_rough_range wave(ds_rough_range x, int quarters) {
    double (*f)(double) = quarters % 2 ? sin : cos;
    double sign = (quarters + 1) % 4 < 2 ? 1 : -1, width = x.upper - x.lower;
    ds_rough_range res = hull(sign * f(x.lower), sign * f(x.upper), x.noise);
    double first = ceil(x.lower / M_PI + quarters / 2.0 - 1e-5),
           last = floor(x.upper / M_PI + quarters / 2.0 + 1e-5);
    if (width == 0 || last < first)
        return res;
    int has_top = last > first || fmod(first, 2) == 0, has_foot = last > first || !has_top;
    /* Arb takes a narrow ball by its midpoint and radius. */
    double excess = ds_lesser(width, spill);
    res.lower = has_foot ? -1 : ds_greater(res.lower - excess, -1);
    res.upper = has_top ? 1 : ds_lesser(res.upper + excess, 1);
    return res;
}

static void set_bounds(ds_bounds *res, const ds_rough_range *x) {
    arf_set_d(&res->lower, x->lower);
    arf_set_d(&res->upper, x->upper);
}

/* The noise is guessed from how the function stretches its arguments. */
static ds_rough_range by_balls(ds_expr node, const ds_rough_range *const *kids) {
    ds_bounds room[DS_KIDS + 1] = {0}, *value = room + DS_KIDS;
    const ds_bounds *bounds[DS_KIDS] = {NULL};
    double relative = 64 * DBL_EPSILON;
    for (int i = 0; i < DS_KIDS && kids[i]; i++) {
        ds_rough_range x = *kids[i];
        int widens = !node->kid[i]->constant && x.lower < x.upper && isfinite(x.noise);
        set_bounds(room + i, &x);
        bounds[i] = room + i;
        relative += widens ? 16 * x.noise / (x.upper - x.lower) : 0;
    }
    ds_operate_on_bounds(value, node, bounds, DS_ROUGH_BITS);
    ds_rough_range res = {arf_get_d(&value->lower, ARF_RND_FLOOR),
                          arf_get_d(&value->upper, ARF_RND_CEIL), 0};
    res.noise = relative * (res.upper - res.lower) + 64 * DBL_EPSILON * size_of(res);
    if (!node->func || node->func->steps || isinf(kids[0]->noise))
        res.noise = INFINITY;
    res = ds_is_bounded(value) ? res : undefined;
    for (int i = 0; i <= DS_KIDS; i++)
        ds_bounds_clear(room + i);
    return res;
}

static ds_rough_range selection(ds_expr node, const ds_rough_range *const *kids) {
    ds_rough_range y = *kids[0], res = {INFINITY, -INFINITY, y.noise};
    int taken[] = {y.lower<0, y.upper> 0, distance_from_zero(y) == 0};
    for (int i = 0; i < 3; i++) {
        if (taken[i] && !(kids[i + 1] && ds_rough_is_defined(*kids[i + 1])))
            return undefined;
        if (taken[i])
            res = (ds_rough_range){ds_lesser(res.lower, kids[i + 1]->lower),
                                   ds_greater(res.upper, kids[i + 1]->upper),
                                   ds_greater(res.noise, kids[i + 1]->noise)};
    }
    if (node->n == DS_ABS && taken[2])
        res.lower = 0;
    else if (node->n == DS_MIN && taken[0] && taken[1])
        res.upper = ds_lesser(kids[1]->upper, kids[2]->upper);
    else if (node->n == DS_MAX && taken[0] && taken[1])
        res.lower = ds_greater(kids[1]->lower, kids[2]->lower);
    if (y.lower < y.upper && ds_lesser(fabs(y.lower), fabs(y.upper)) <= y.noise)
        res.noise = INFINITY;
    return res;
}

static int is_call(ds_expr g, int id) {
    return g->op == DS_CALL && g->func == &ds_elementary[id];
}

static ds_rough_range of_call(ds_expr node, const ds_rough_range *const *kids) {
    ds_rough_range x = *kids[0];
    if (is_call(node, DS_EXP))
        return hull(exp(x.lower), exp(x.upper), exp(x.upper) * x.noise);
    if (is_call(node, DS_LOG) && x.lower > 0)
        return hull(log(x.lower), log(x.upper),
                    x.lower > 2 * x.noise ? x.noise / x.lower : INFINITY);
    if (is_call(node, DS_SIN) || is_call(node, DS_COS))
        return wave(x, is_call(node, DS_SIN) ? 3 : 0);
    return is_call(node, DS_LOG) ? undefined : by_balls(node, kids);
}

static ds_rough_range of_operation(ds_expr node, const ds_rough_range *const *kids) {
    static const ds_node reciprocal = {.op = DS_POWI, .n = -1};
    ds_rough_range x = *kids[0], y = kids[1] ? *kids[1] : x;
    if (node->imaginary || !ds_rough_is_defined(x) ||
        (node->op != DS_SELECT && !ds_rough_is_defined(y)))
        return undefined;
    switch (node->op) {
    case DS_ADD:
        return (ds_rough_range){x.lower + y.lower, x.upper + y.upper, x.noise + y.noise};
    case DS_SUB:
        return (ds_rough_range){x.lower - y.upper, x.upper - y.lower, x.noise + y.noise};
    case DS_NEG:
        return (ds_rough_range){-x.upper, -x.lower, x.noise};
    case DS_MUL:
        return product(x, y);
    case DS_DIV:
        return distance_from_zero(y) == 0 ? undefined : product(x, power(&reciprocal, y));
    case DS_POWI:
    case DS_POW:
        return power(node, x);
    case DS_SELECT:
        return selection(node, kids);
    default:
        return of_call(node, kids);
    }
}

ds_rough_range ds_rough_operate(ds_expr node, const ds_rough_range *const *kids) {
    ds_rough_range res = of_operation(node, kids);
    if (!ds_rough_is_defined(res))
        return res;
    res.noise += DBL_EPSILON * size_of(res) + DBL_MIN;
    /* The ends stay finite, so that no product of them is NaN. */
    if (!(size_of(res) < 1e150 && res.noise < INFINITY))
        res = (ds_rough_range){ds_lesser(ds_greater(res.lower, -1e150), 1e150),
                               ds_greater(ds_lesser(res.upper, 1e150), -1e150), INFINITY};
    return res;
}

/* The first n coefficients at a point, for a power, exp, log, sin or cos. */
static void series_at(double *res, ds_expr g, double y, int n) {
    int is_wave = is_call(g, DS_SIN) || is_call(g, DS_COS);
    double p = g->op == DS_CALL ? 0 : exponent_of(g);
    if (is_wave) {
        res[0] = is_call(g, DS_SIN) ? sin(y) : cos(y);
        res[1] = is_call(g, DS_SIN) ? cos(y) : -sin(y);
    } else {
        res[0] = g->op != DS_CALL ? power_of(y, g) : (is_call(g, DS_EXP) ? exp(y) : log(y));
    }
    for (int k = 1 + is_wave; k < n; k++)
        if (is_wave)
            res[k] = -res[k - 2] / (k * (k - 1));
        else if (is_call(g, DS_EXP))
            res[k] = res[k - 1] / k;
        else
            res[k] = k == 1 && g->op == DS_CALL ? 1 / y : res[k - 1] * (p - k + 1) / (k * y);
}

/* The remainder's factor at one end: by the quotient, or else as the hull of two coefficients. */
static ds_rough_range remainder_at(ds_expr g, const double *at_centre, double c, double y, int d,
                                   int is_wide) {
    double at_end[DS_MAX_MODEL_DEGREE + 2], noise = 0;
    series_at(at_end, g, y, d + 2);
    ds_rough_range plain = hull(at_centre[d + 1], at_end[d + 1], 0);
    for (int k = 0; k <= d && is_wide; k++) {
        noise = (noise + DBL_EPSILON * (fabs(at_end[0]) + fabs(at_centre[k]))) / fabs(y - c);
        at_end[0] = (at_end[0] - at_centre[k]) / (y - c);
    }
    return is_wide && 2 * noise < plain.upper - plain.lower
               ? hull(at_end[0] - noise, at_end[0] + noise, 0)
               : plain;
}

static ds_rough_range remainder_on(ds_expr g, const double *at_centre, double c, ds_rough_range y,
                                   int d) {
    double radius = (y.upper - y.lower) / 2;
    if (is_call(g, DS_SIN) || is_call(g, DS_COS)) {
        ds_rough_range res = wave(y, (d + 1 + (is_call(g, DS_SIN) ? 3 : 0)) % 4);
        return hull(res.lower / tgamma(d + 2), res.upper / tgamma(d + 2), 0);
    }
    int is_wide = 15 * radius > (is_call(g, DS_EXP) ? 1 : size_of(y) - radius);
    ds_rough_range a = remainder_at(g, at_centre, c, y.lower, d, is_wide),
                   b = remainder_at(g, at_centre, c, y.upper, d, is_wide);
    /* Arb's series on a ball is a little wider than the hull. */
    double excess = is_wide ? 0 : (b.upper - b.lower + a.upper - a.lower) / 4;
    return hull(ds_lesser(a.lower, b.lower) - excess, ds_greater(a.upper, b.upper) + excess, 0);
}

static void set_from_balls(ds_rough_ball *res, arb_srcptr x, int count) {
    for (int k = 0; k < count; k++)
        res[k] = (ds_rough_ball){arf_get_d(arb_midref(x + k), ARF_RND_NEAR),
                                 mag_get_d(arb_radref(x + k))};
}

int ds_rough_expand_jointly(ds_rough_ball *res, ds_expr g, const double *c,
                            const ds_rough_range *y) {
    arb_ptr terms = _arb_vec_init(DS_JOINT_TERMS + DS_KIDS), at = terms + DS_JOINT_TERMS;
    ds_bounds room[DS_KIDS] = {0};
    arf_srcptr centre[DS_KIDS] = {NULL};
    const ds_bounds *kids[DS_KIDS] = {NULL};
    for (int i = 0; i < DS_KIDS && g->kid[i]; i++) {
        arb_set_d(at + i, c[i]);
        set_bounds(room + i, y + i);
        centre[i] = arb_midref(at + i);
        kids[i] = room + i;
    }
    int ok = ds_expand_jointly(terms, g, centre, kids, DS_ROUGH_BITS);
    set_from_balls(res, terms, DS_JOINT_TERMS);
    for (int i = 0; i < DS_KIDS; i++)
        ds_bounds_clear(room + i);
    _arb_vec_clear(terms, DS_JOINT_TERMS + DS_KIDS);
    return ok;
}

static int expand_by_balls(ds_rough_ball *res, ds_expr g, double c, ds_rough_range y, int d) {
    arb_ptr terms = _arb_vec_init(d + 3);
    ds_bounds bounds = {0};
    set_bounds(&bounds, &y);
    arb_set_d(terms + d + 2, c);
    int ok = ds_expand_on(terms, g, arb_midref(terms + d + 2), &bounds, d, DS_ROUGH_BITS);
    set_from_balls(res, terms, d + 2);
    ds_bounds_clear(&bounds);
    _arb_vec_clear(terms, d + 3);
    return ok;
}

int ds_rough_expand(ds_rough_ball *res, ds_expr g, double c, ds_rough_range y, int d) {
    y = hull(ds_lesser(y.lower, c), ds_greater(y.upper, c), 0);
    int is_entire = is_call(g, DS_EXP) || is_call(g, DS_SIN) || is_call(g, DS_COS);
    int has_pole = g->op == DS_POW || is_call(g, DS_LOG) || (g->op == DS_POWI && g->n < 0);
    if (!is_entire && !has_pole)
        return expand_by_balls(res, g, c, y, d);
    if (has_pole && (g->op == DS_POWI ? distance_from_zero(y) : y.lower) <= 0)
        return 0;
    double at_centre[DS_MAX_MODEL_DEGREE + 2];
    series_at(at_centre, g, c, d + 2);
    for (int k = 0; k <= d; k++)
        res[k] = (ds_rough_ball){at_centre[k], 0};
    ds_rough_range rest = y.lower < y.upper ? remainder_on(g, at_centre, c, y, d) : hull(0, 0, 0);
    res[d + 1] = (ds_rough_ball){(rest.lower + rest.upper) / 2, (rest.upper - rest.lower) / 2};
    return 1;
}
