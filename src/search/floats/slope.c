#include "search/floats/slope.h"

#include <float.h>
#include <string.h>

#include "core/eval/coefficients.h"
#include "core/functions/elementary.h"
#include "search/floats/rows.h"

enum { WIDE_PREC = 20, POINT_PREC = 48, FINE_PREC = 72 };

/* Up to this size of x, floats give gamma(x). */
enum { FLOAT_GAMMA = 60 };

static const ds_fball none = {NAN, NAN};

static double size_of(ds_fball x) {
    return fabs((double)x.mid);
}

static ds_fball sum(ds_fball x, ds_fball y, int sign) {
    return (ds_fball){x.mid + sign * y.mid, x.rad + y.rad + DBL_EPSILON * size_of(x)};
}

static ds_fball product(ds_fball x, ds_fball y) {
    return (ds_fball){x.mid * y.mid, size_of(x) * y.rad + (size_of(y) + y.rad) * x.rad};
}

static ds_fball quotient(ds_fball x, ds_fball y) {
    ds_fball res = {x.mid / y.mid, 0};
    res.rad = (x.rad + size_of(res) * y.rad) / (size_of(y) - y.rad);
    return ds_fball_is_nonzero(y) ? res : none;
}

static ds_fball between(double a, double b) {
    return (ds_fball){(a + b) / 2, fabs(a - b) / 2 + DBL_EPSILON * fabs(a)};
}

static ds_fball rounded(long double x) {
    return (ds_fball){x, DBL_EPSILON * fabs((double)x)};
}

static ds_fball power(ds_fball x, slong n) {
    if (n <= 1)
        return n ? x : (ds_fball){1, 0};
    ds_fball half = power(x, n / 2), square = product(half, half);
    return n % 2 ? product(square, x) : square;
}

/* From the ends, as a plain ball takes it. */
static ds_fball wide_power(ds_fball x, slong n) {
    double a = (double)power((ds_fball){x.mid - x.rad, 0}, n).mid,
           b = (double)power((ds_fball){x.mid + x.rad, 0}, n).mid;
    return n % 2 == 0 && size_of(x) <= x.rad ? between(0, fmax(a, b)) : between(a, b);
}

/* A wave over less than half a period, from its values and slopes at the ends. */
static ds_fball wave_range(double a, double b, double slope_a, double slope_b) {
    if (slope_a * slope_b > 0)
        return between(a, b);
    return slope_a > slope_b ? between(fmin(a, b), 1) : between(-1, fmax(a, b));
}

static ds_fslope sine(ds_fball x, int fine) {
    if (fine)
        return (ds_fslope){rounded(sinl(x.mid)), rounded(cosl(x.mid))};
    double a = (double)x.mid - x.rad, b = (double)x.mid + x.rad;
    if (!(x.rad < 1.5))
        return isfinite(a) ? (ds_fslope){{0, 1}, {0, 1}} : (ds_fslope){none, none};
    double sin_a = sin(a), cos_a = cos(a);
    if (x.rad < 1e-9)
        return (ds_fslope){{sin_a, x.rad + DBL_EPSILON * (fabs(a) + 1)}, {cos_a, x.rad}};
    double sin_b = sin(b), cos_b = cos(b);
    return (ds_fslope){wave_range(sin_a, sin_b, cos_a, cos_b),
                       wave_range(cos_a, cos_b, -sin_a, -sin_b)};
}

static ds_fball increasing(double (*f)(double), ds_fball x) {
    return between(f((double)x.mid - x.rad), f((double)x.mid + x.rad));
}

void ds_arf_set_long(arf_t res, long double x) {
    arf_t low;
    arf_init(low);
    arf_set_d(res, (double)x);
    arf_set_d(low, (double)(x - (double)x));
    arf_add(res, res, low, ARF_PREC_EXACT, ARF_RND_DOWN);
    arf_clear(low);
}

static ds_fball from_ball(const arb_t x) {
    double high = arf_get_d(arb_midref(x), ARF_RND_NEAR);
    arf_t low;
    arf_init(low);
    arf_set_d(low, high);
    arf_sub(low, arb_midref(x), low, DBL_MANT_DIG, ARF_RND_DOWN);
    ds_fball res = {(long double)high + arf_get_d(low, ARF_RND_DOWN), mag_get_d(arb_radref(x))};
    arf_clear(low);
    return arb_is_finite(x) ? res : none;
}

static ds_fslope in_balls(ds_expr node, ds_fball x, int fine) {
    if (!isfinite((double)x.mid) || !isfinite(x.rad))
        return (ds_fslope){none, none};
    arb_ptr terms = _arb_vec_init(3), ball = terms + 2;
    ds_arf_set_long(arb_midref(ball), x.mid);
    mag_set_d(arb_radref(ball), fine ? 0 : x.rad);
    ds_fslope res = {none, none};
    slong prec = fine ? FINE_PREC : (x.rad > 1e-4 * size_of(x) ? WIDE_PREC : POINT_PREC);
    if (ds_node_coefficients(terms, node, ball, 2, prec))
        res = (ds_fslope){from_ball(terms), from_ball(terms + 1)};
    _arb_vec_clear(terms, 3);
    return res;
}

static int is_named(ds_expr node, const char *name) {
    return node->op == DS_CALL && strcmp(node->func->name, name) == 0;
}

/* A convex or concave function lies between its chord and its tangents at the ends. */
static ds_fslope convex(const double value[2], const double slope[2], double width) {
    ds_fslope res = {between(value[0], value[1]), between(slope[0], slope[1])};
    if (slope[0] * slope[1] < 0) {
        double run = (value[1] - value[0] - slope[1] * width) / (slope[0] - slope[1]);
        res.value =
            between(value[0] + slope[0] * run, (slope[0] < 0 ? fmax : fmin)(value[0], value[1]));
    }
    return res;
}

/* Arb reaches the gamma functions from far to the right, and a ball widens on the way back. So
   their slopes here are about as wide as the checker's, which is far wider than their ranges. */
static ds_fslope gamma_between_poles(ds_fball x, int fine) {
    double value[2], slope[2], rate = 6;
    for (int i = 0; i < 2; i++) {
        double end = (double)x.mid + (i ? x.rad : -x.rad), digamma = ds_real_log_gamma(1, end);
        value[i] = tgamma(end);
        slope[i] = value[i] * digamma;
        rate = fmax(rate, 6 + fabs(digamma));
    }
    ds_fslope res = convex(value, slope, 2 * x.rad);
    res.slope.rad += 2 * x.rad * rate * rate * size_of(res.value);
    res.value = fine ? rounded(tgammal(x.mid)) : res.value;
    return res;
}

/* The mth derivative of log gamma, for m = 0 or 1 and x > 0. */
static ds_fslope log_gamma(int m, ds_fball x) {
    double value[2], slope[2];
    for (int i = 0; i < 2; i++) {
        double end = (double)x.mid + (i ? x.rad : -x.rad);
        value[i] = ds_real_log_gamma(m, end);
        slope[i] = ds_real_log_gamma(m + 1, end);
    }
    ds_fslope res = convex(value, slope, 2 * x.rad);
    res.slope.rad = 4 * res.slope.rad + x.rad * (m ? size_of(res.slope) : 1);
    return res;
}

static ds_fslope special_function(ds_expr node, ds_fball x, int fine) {
    double a = (double)x.mid - x.rad, b = (double)x.mid + x.rad;
    if (is_named(node, "gamma") && a > -FLOAT_GAMMA && b < FLOAT_GAMMA)
        return a > 0 || ceil(a) > b ? gamma_between_poles(x, fine) : (ds_fslope){none, none};
    int digamma = is_named(node, "polygamma") && ds_equals_si(node->kid[1], 0);
    if (a > 0 && !fine && (digamma || is_named(node, "lgamma")))
        return log_gamma(digamma, x);
    return in_balls(node, x, fine);
}

/* Functions with an algebraic derivative. */
static ds_fslope rarer_function(ds_expr node, ds_fball x, int fine) {
    const ds_fball one = {1, 0};
    if (node->func == &ds_elementary[DS_LOG])
        return (ds_fslope){fine ? rounded(logl(x.mid)) : increasing(log, x), quotient(one, x)};
    if (is_named(node, "atan"))
        return (ds_fslope){fine ? rounded(atanl(x.mid)) : increasing(atan, x),
                           quotient(one, sum(one, product(x, x), 1))};
    if (node->op != DS_POW || !ds_is_half(node->kid[1]))
        return special_function(node, x, fine);
    ds_fball root = fine ? rounded(sqrtl(x.mid)) : increasing(sqrt, x);
    return (ds_fslope){root, quotient((ds_fball){0.5, 0}, root)};
}

/* The node's function and its derivative at x. */
static ds_fslope function(ds_expr node, ds_fball x, int fine) {
    if (node->op == DS_POWI && node->n > 0) {
        ds_fball lower = power(x, node->n - 1);
        return (ds_fslope){x.rad > size_of(x) / 32 ? wide_power(x, node->n) : product(lower, x),
                           product(lower, (ds_fball){(long double)node->n, 0})};
    }
    if (node->func == &ds_elementary[DS_SIN])
        return sine(x, fine);
    if (node->func == &ds_elementary[DS_COS]) {
        ds_fslope wave = sine(x, fine);
        return (ds_fslope){wave.slope, {-wave.value.mid, wave.value.rad}};
    }
    if (node->func == &ds_elementary[DS_EXP]) {
        ds_fball value = fine ? rounded(expl(x.mid)) : increasing(exp, x);
        return (ds_fslope){value, value};
    }
    return rarer_function(node, x, fine);
}

static ds_fslope operate(ds_expr node, const ds_fslope *x, const ds_fslope *y, int fine) {
    int sign = node->op == DS_SUB ? -1 : 1;
    ds_fslope res = {none, none};
    if (node->op == DS_ADD || node->op == DS_SUB) {
        res = (ds_fslope){sum(x->value, y->value, sign), sum(x->slope, y->slope, sign)};
    } else if (node->op == DS_NEG) {
        res = (ds_fslope){{-x->value.mid, x->value.rad}, {-x->slope.mid, x->slope.rad}};
    } else if (node->op == DS_MUL) {
        res.value = product(x->value, y->value);
        res.slope = sum(product(x->slope, y->value), product(x->value, y->slope), 1);
    } else if (node->op == DS_DIV) {
        res.value = quotient(x->value, y->value);
        res.slope = quotient(sum(x->slope, product(res.value, y->slope), -1), y->value);
    } else if (ds_is_univariate(node)) {
        res = function(node, x->value, fine);
        res.slope = product(res.slope, x->slope);
    }
    return res;
}

ds_fslope *ds_fslope_new(const ds_program *program) {
    ds_fslope *registers = flint_calloc((size_t)program->length, sizeof *registers);
    for (slong i = 0; i < program->length; i++)
        if (program->steps[i].folded)
            registers[i].value = from_ball(&program->steps[i].node->value);
    return registers;
}

ds_fslope ds_fslope_run(ds_fslope *registers, const ds_program *program, ds_fball x, int fine) {
    for (slong i = 0; i <= program->result; i++) {
        const ds_step *s = program->steps + i;
        if (ds_is_t(s->node))
            registers[i] = (ds_fslope){x, {1, 0}};
        else if (!s->folded)
            registers[i] = operate(s->node, registers + FLINT_MAX(s->kid[0], 0),
                                   registers + FLINT_MAX(s->kid[1], 0), fine);
    }
    return registers[program->result];
}
