#include "coq/naive.h"

#include <math.h>

#include "coq/samples.h"
#include "core/base/meter.h"

enum { MAX_DEPTH = 44 };

/* A NaN in it means that Coq may find no interval. */
typedef struct {
    double low, high;
} interval;

static const interval unknown = {NAN, NAN};
static const double rounding = 0x1p-48, loss = 0x1p-34, tiny = 1e-290, huge = 1e290;

/* An end that is 0 stays so, unless there is an absolute error. In Coq's hardware floats it does
   not, which matters only beside an infinite end; so those get long floats. */
static double lowered(double x, double relative, double absolute) {
    if (x > huge)
        return huge;
    if (x != 0 && fabs(x) < tiny)
        return x > 0 ? -absolute : -tiny - absolute;
    return x < -huge ? -INFINITY : x - fabs(x) * relative - absolute;
}

static interval widened(double low, double high, double relative, double absolute) {
    return (interval){lowered(low, relative, absolute), -lowered(-high, relative, absolute)};
}

static double times(double a, double b) {
    return a == 0 || b == 0 ? 0 : (a * b == 0 ? copysign(tiny / 2, a * b) : a * b);
}

static interval product(interval a, interval b) {
    double p[] = {times(a.low, b.low), times(a.low, b.high), times(a.high, b.low),
                  times(a.high, b.high)};
    return widened(fmin(fmin(p[0], p[1]), fmin(p[2], p[3])),
                   fmax(fmax(p[0], p[1]), fmax(p[2], p[3])), rounding, 0);
}

static interval size_of(interval a) {
    return (interval){fmax(0, fmax(a.low, -a.high)), fmax(-a.low, a.high)};
}

static double raised(double x, int n) {
    double res = pow(x, n);
    return res == 0 && x != 0 ? copysign(tiny / 2, res) : res;
}

static interval power(interval a, int n) {
    a = n % 2 ? a : size_of(a);
    return widened(raised(a.low, n), raised(a.high, n), rounding * (n + 1), 0);
}

/* Coq uses monotony only near 0. Elsewhere it takes the value at the middle and a slope of 1. */
static interval wave(interval a, int is_sine) {
    interval size = size_of(a), res = {-1, 1};
    double error = loss * (1 + size.high * size.high), radius = (a.high - a.low) / 2;
    if (is_sine && size.high < 1.57)
        res = (interval){sin(a.low), sin(a.high)};
    else if (!is_sine && size.high < 3.14)
        res = (interval){cos(size.high), cos(size.low)};
    else if (radius < 1.4 && size.high < 1e6)
        res.low = (is_sine ? sin : cos)(a.low + radius) - radius, res.high = res.low + 2 * radius;
    return (interval){fmax(res.low - error, -1 - loss), fmin(res.high + error, 1 + loss)};
}

static interval exponential(interval a) {
    double low = a.low < -600 ? 0 : exp(fmin(a.low, 600)), high = exp(fmax(a.high, -600));
    return (interval){lowered(low, loss * (1 + fmin(fabs(a.low), 600)), 0),
                      -lowered(-high, loss * (1 + fmin(fabs(a.high), 600)), 0)};
}

static interval operate(ds_coq_term x, interval a, interval b) {
    switch (x->op) {
    case DS_COQ_ADD:
        return widened(a.low + b.low, a.high + b.high, rounding, 0);
    case DS_COQ_SUB:
        return widened(a.low - b.high, a.high - b.low, rounding, 0);
    case DS_COQ_MUL:
        return product(a, b);
    case DS_COQ_DIV:
        return b.low > 0 || b.high < 0 ? product(a, widened(1 / b.high, 1 / b.low, rounding, 0))
                                       : unknown;
    case DS_COQ_NEG:
        return (interval){-a.high, -a.low};
    case DS_COQ_POW:
        return power(a, x->n);
    case DS_COQ_ABS:
        return size_of(a);
    case DS_COQ_SQRT:
        return widened(sqrt(fmax(a.low, 0)), sqrt(a.high), rounding, 0);
    case DS_COQ_EXP:
        return exponential(a);
    case DS_COQ_LN:
        return a.low > 0 ? widened(log(a.low), log(a.high), loss, loss) : unknown;
    case DS_COQ_ATAN:
        return widened(atan(a.low), atan(a.high), loss, loss);
    default:
        return x->op == DS_COQ_SIN || x->op == DS_COQ_COS ? wave(a, x->op == DS_COQ_SIN) : unknown;
    }
}

static interval enclose(ds_coq_term x, const interval *box) {
    if (x->op == DS_COQ_VARIABLE)
        return box[x->n];
    if (!x->kid[0]) {
        double value = ds_coq_approx(x);
        return value < huge ? widened(value, value, rounding, 0) : unknown;
    }
    interval a = enclose(x->kid[0], box), b = x->kid[1] ? enclose(x->kid[1], box) : a;
    return a.low <= a.high && b.low <= b.high ? operate(x, a, b) : unknown;
}

unsigned ds_coq_bounded(ds_coq_region r, ds_coq_term f) {
    unsigned res = 0;
    for (int v = 0; v < DS_COQ_VARIABLES; v++)
        res |= (unsigned)(r->shape.end[v][0].x && r->shape.end[v][1].x) << v;
    return res & f->variables;
}

typedef struct {
    ds_coq_term f;
    unsigned bounded;
    double cell_work, most;
    interval box[DS_COQ_VARIABLES];
    ds_coq_forecast res;
} bisection;

static int covers(bisection *b, int depth, int v) {
    b->res.depth = FLINT_MAX(b->res.depth, depth);
    b->res.work += b->cell_work;
    if (b->res.work > b->most || !ds_pay(b->f->size / 8.0, 0))
        return 0;
    interval value = enclose(b->f, b->box);
    if (value.low > 0 || value.high <= 0 || !b->bounded || depth == MAX_DEPTH)
        return value.low > 0;
    while (!(b->bounded >> v & 1))
        v = (v + 1) % DS_COQ_VARIABLES;
    interval whole = b->box[v];
    b->box[v].high = (whole.low + whole.high) / 2;
    int ok = covers(b, depth + 1, (v + 1) % DS_COQ_VARIABLES);
    b->box[v] = (interval){b->box[v].high, whole.high};
    ok = ok && covers(b, depth + 1, (v + 1) % DS_COQ_VARIABLES);
    b->box[v] = whole;
    return ok;
}

/* Coq works out equal parts only once. */
static double work_of(ds_coq_term f) {
    const ds_coq_list *calls = ds_coq_parts(f, DS_COQ_BIT(EXP) | DS_COQ_BIT(LN) | DS_COQ_BIT(SIN) |
                                                   DS_COQ_BIT(COS) | DS_COQ_BIT(ATAN));
    return f->size + calls->count * DS_COQ_CALL_WORK;
}

ds_coq_forecast ds_coq_forecast_naive(ds_coq_region r, ds_coq_term f, double most) {
    bisection b = {f, ds_coq_bounded(r, f), work_of(f), most, {{0, 0}}, {0, 0, 0}};
    for (int v = 0; v < DS_COQ_VARIABLES; v++) {
        ds_coq_term low = r->shape.end[v][0].x, high = r->shape.end[v][1].x;
        b.box[v] = (interval){low ? enclose(low, b.box).low : -INFINITY,
                              high ? enclose(high, b.box).high : INFINITY};
    }
    b.res.succeeds = covers(&b, 0, 0);
    return b.res;
}
