#include "core/asymptotics/value.h"

#include "core/asymptotics/limit.h"
#include "core/base/meter.h"
#include "core/eval/visits.h"
#include "core/expr/binder.h"
#include "core/expr/complex.h"
#include "core/expr/derivative.h"
#include "core/expr/formula.h"
#include "core/expr/rewrite.h"

typedef struct known {
    ds_point_value result;
    struct known *earlier;
} known;

typedef struct {
    ds_pool *pool;
    ds_expr point;
    ds_sides sides;
    ds_visits visits;
    known *last;
} evaluator;

static const ds_point_value no_value = {.exists = DS_NO_VALUE},
                            not_found = {.exists = DS_UNKNOWN_VALUE},
                            nothing_known = {.exists = DS_UNKNOWN_VALUE, .may_jump = 1},
                            no_derivative = {.exists = DS_NO_DERIVATIVE, .lacks_diff = 1},
                            derivative_not_found = {
                                .exists = DS_UNKNOWN_VALUE, .may_jump = 1, .lacks_diff = 1};

/* A constant with no ball may only be too large for one, so it is unknown, and not undefined. */
static ds_point_value from_real(ds_expr value) {
    int found = value->constant ? ds_is_defined(value) : !ds_gave_up(value);
    return found ? (ds_point_value){.exists = DS_HAS_VALUE, .value = value} : not_found;
}

/* An imaginary part that is 0 is left out, so that a complex 0 is seen to be 0. */
static ds_point_value from_parts(ds_pool *pool, ds_expr re, ds_expr im) {
    if (!re || !ds_is_defined(re) || !ds_is_defined(im))
        return not_found;
    ds_expr unit = ds_make(pool, (ds_node){.op = DS_IMAGINARY});
    return from_real(ds_equals_si(im, 0) ? re : ds_add(pool, re, ds_mul(pool, im, unit)));
}

static ds_point_value from_expression(ds_pool *pool, ds_expr value) {
    if (!value->imaginary)
        return from_real(value);
    ds_pair parts = ds_complex_parts(pool, value);
    return from_parts(pool, parts.re, parts.im);
}

static int is_nonzero(ds_expr x) {
    return x && ds_is_defined(x) && arb_is_nonzero(&x->value);
}

static int is_positive(ds_expr x) {
    return is_nonzero(x) && arb_is_positive(&x->value);
}

static int is_zero(ds_expr x) {
    return x && ds_equals_si(x, 0);
}

/* Whether two numbers that have to agree do so; the result is the first if they do. */
static ds_point_value common_value(ds_pool *pool, ds_expr x, ds_expr y) {
    ds_expr gap = from_expression(pool, ds_sub(pool, x, y)).value;
    if (is_zero(gap))
        return from_real(x);
    return is_nonzero(gap) ? no_value : not_found;
}

static ds_point_value real_limit(const evaluator *e, ds_expr x, int by_swing) {
    ds_expr limits[2] = {NULL, NULL};
    int count = 0;
    for (int side = 1; side >= 0; side--) {
        if (!(e->sides & (side ? DS_FROM_BELOW : DS_FROM_ABOVE)))
            continue;
        ds_end end = {e->point, side};
        ds_limit limit = ds_limit_at(e->pool, x, end);
        ds_swing swing = {{limit.infinite, 0}, 0, 0};
        if (by_swing && !limit.value && !limit.infinite)
            swing = ds_swing_at(e->pool, x, end);
        if (swing.unbounded[0] || swing.unbounded[1] || swing.wanders)
            return no_value;
        limits[count++] = limit.value;
    }
    return limits[0] && limits[count - 1] ? common_value(e->pool, limits[0], limits[count - 1])
                                          : not_found;
}

/* The limit of the runnable x. DS_NO_VALUE if a one-sided limit is infinite, if the two differ, or
   `by_swing`, if x oscillates too much to have one. */
static ds_point_value some_limit(const evaluator *e, ds_expr x, int by_swing) {
    if (!x->imaginary)
        return real_limit(e, x, by_swing);
    ds_pair parts = ds_complex_parts(e->pool, x);
    if (!parts.re)
        return not_found;
    ds_point_value re = real_limit(e, parts.re, by_swing), im = real_limit(e, parts.im, by_swing);
    if (re.exists == DS_NO_VALUE || im.exists == DS_NO_VALUE)
        return no_value;
    return im.value ? from_parts(e->pool, re.value, im.value) : not_found;
}

static ds_point_value limit_of(const evaluator *e, ds_expr x) {
    return some_limit(e, x, 1);
}

/* The limit stands in where the node is proved to have no value of its own. If the node cannot
   jump, any value is the limit anyway, so it need not be known whether there is one. */
static ds_point_value filled_in(const evaluator *e, ds_expr x, ds_point_value own) {
    if (own.exists != DS_NO_VALUE && (own.exists != DS_UNKNOWN_VALUE || own.may_jump))
        return own;
    ds_point_value res = limit_of(e, ds_runnable(e->pool, x));
    res.filled = res.exists == DS_HAS_VALUE;
    return res;
}

static ds_point_value value_of(evaluator *e, ds_expr x);

/* If g is continuous at the point and g' has a limit there, that is g' by the mean value theorem.
   If the one-sided limits differ or are infinite, there is no derivative for the same reason.
   If g' only oscillates, the definition decides. */
static ds_point_value of_derivative(evaluator *e, ds_expr x) {
    ds_pool *pool = e->pool;
    /* By a parameter of a definition. The runnable form holds the function too, as a term 0*g. */
    if (x->kid[2] && !(ds_is_t(x->kid[2]) && ds_is_t(x->kid[1]))) {
        int analytic = ds_is_analytic_at(ds_runnable(pool, x), e->point);
        return analytic ? from_expression(pool, ds_substitute(pool, x, e->point))
                        : derivative_not_found;
    }
    ds_expr g = ds_runnable(pool, x->kid[0]);
    if (ds_is_analytic_at(g, e->point))
        return filled_in(e, x, from_expression(pool, ds_substitute(pool, x, e->point)));
    ds_point_value own = value_of(e, x->kid[0]), res = own;
    if (own.value && (res = limit_of(e, g)).value)
        res = common_value(pool, own.value, res.value);
    int continuous = res.value != NULL;
    for (slong k = 1; res.value && k <= x->n; k++)
        res = some_limit(e, ds_nth_derivative(pool, g, ds_var(pool), k), 0);
    if (continuous && x->n == 1 && res.exists == DS_UNKNOWN_VALUE) {
        res = limit_of(
            e, ds_div(pool, ds_sub(pool, g, own.value), ds_sub(pool, ds_var(pool), e->point)));
        res.may_jump = 1;
    }
    res.filled = own.filled;
    if (res.value)
        return res;
    return res.exists == DS_UNKNOWN_VALUE ? derivative_not_found : no_derivative;
}

/* Whether the node may jump at the point even though its arguments, with these values, do not. */
static int may_break(const evaluator *e, ds_expr x, const ds_expr *values, int has_value) {
    /* A function of a complex argument jumps across its cut, on which it is given no value. */
    if (x->imaginary && !has_value &&
        (x->op == DS_POW || x->op == DS_POWER || x->op == DS_VARYING ||
         (x->op == DS_CALL && !x->func->entire)))
        return 1;
    if (x->body)
        return !has_value || !ds_is_defined(ds_rebuild(e->pool, x, values));
    if (x->op == DS_POWER)
        return !is_positive(values[0]) && !is_positive(values[1]);
    if (!ds_can_jump(x) || ds_is_complex_part(x))
        return 0;
    if (!values[0] || (x->op == DS_COMPARE && !values[1]))
        return 1;
    if (x->op == DS_COMPARE)
        return !is_nonzero(ds_sub(e->pool, values[0], values[1]));
    return !is_nonzero(x->op == DS_SELECT ? values[0] : ds_floor(e->pool, values[0], 1));
}

/* Whether the operation divides by 0, whatever an argument that is not known may be. */
static int divides_by_zero(ds_expr x, const ds_expr *values) {
    if (x->op == DS_DIV || x->op == DS_POWI)
        return x->op == DS_DIV ? is_zero(values[1]) : is_zero(values[0]) && x->n < 0;
    return (x->op == DS_POW || x->op == DS_POWER) && is_zero(values[0]) && is_nonzero(values[1]) &&
           !is_positive(values[1]);
}

/* The node's operation on the values of all its arguments. */
static ds_point_value operate(const evaluator *e, ds_expr x, const ds_expr *values, int filled) {
    /* 0^0 is 1. If it came of a limit it may be meant as one, so then the two must agree. */
    if (x->op == DS_POWER && filled && is_zero(values[0]) && is_zero(values[1])) {
        ds_point_value limit = limit_of(e, ds_runnable(e->pool, x));
        return limit.value && ds_equals_si(limit.value, 1) ? limit : nothing_known;
    }
    ds_point_value res = from_expression(e->pool, ds_rebuild(e->pool, x, values));
    /* A binder may converge at a point near which it is not analytic. */
    if (!res.value && x->body)
        return from_real(ds_binder_fold(e->pool, x, values));
    if (res.value || x->op != DS_CALL || x->func->steps || !values[0]->constant)
        return res;
    /* Each function of the table is continuous, so its own limits tell a pole from a value. */
    ds_expr g = ds_call(e->pool, x->func, values[1], ds_var(e->pool));
    res = ds_value_at(e->pool, g, values[0], DS_FROM_BOTH_SIDES);
    /* A limit along the real axis says nothing of a value on a cut. */
    return x->imaginary && res.value ? not_found : res;
}

/* What the node is from its arguments alone, before any limit stands in for it. */
static ds_point_value from_arguments(evaluator *e, ds_expr x) {
    ds_expr values[DS_KIDS] = {NULL};
    int filled = 0, may_jump = 0, undefined = 0, unknown = 0;
    for (int i = 0; i < DS_KIDS; i++) {
        if (!ds_is_argument(x, i))
            continue;
        ds_point_value kid = value_of(e, x->kid[i]);
        if (kid.lacks_diff)
            return kid;
        values[i] = kid.value;
        filled |= kid.filled;
        may_jump |= kid.may_jump;
        undefined |= kid.exists == DS_NO_VALUE;
        unknown |= kid.exists == DS_UNKNOWN_VALUE;
    }
    if (undefined || divides_by_zero(x, values))
        return no_value;
    ds_point_value res = unknown ? nothing_known : operate(e, x, values, filled);
    res.filled |= filled;
    res.may_jump = may_jump || may_break(e, x, values, res.value != NULL);
    return res;
}

/* An integral that was cut at a kink. The cases that it has made need not hold where it exists. */
static ds_point_value of_pieces(evaluator *e, ds_expr x) {
    ds_expr side = value_of(e, x->kid[0]).value,
            branch = is_nonzero(side) ? x->kid[1 + is_positive(side)] : x->kid[3];
    if (!branch || !(is_nonzero(side) || is_zero(side)))
        return nothing_known;
    ds_point_value res = value_of(e, branch);
    res.may_jump = 1;
    return res.value ? res : nothing_known;
}

/* A binder's meaning has its powers and diffs written out, so it stands for the body as typed only
   where it has a value of its own. For a diff, that takes a ball. */
static ds_point_value of_runnable_body(evaluator *e, ds_expr x) {
    int has_diff = ds_holds_diff(x->kid[1]);
    if (has_diff && !ds_is_analytic_at(x->kid[0], e->point))
        return nothing_known;
    ds_point_value res = has_diff || x->kid[1]->binders
                             ? from_real(ds_substitute(e->pool, x->kid[0], e->point))
                             : value_of(e, x->kid[0]);
    res.may_jump = 1;
    return res.value && !res.filled ? res : nothing_known;
}

static ds_point_value work_out(evaluator *e, ds_expr x) {
    if (ds_gave_up(x) || ds_is_stopped())
        return nothing_known;
    if (x->op == DS_SELECT && x->n == DS_ANY_SHAPE)
        return x->binders ? of_pieces(e, x) : nothing_known;
    if (x->constant)
        return from_real(x);
    if (x->op == DS_ALIAS)
        return x->kid[1]->op == DS_SCOPE && x->kid[1]->jumps ? of_runnable_body(e, x)
                                                             : value_of(e, x->kid[0]);
    if (ds_is_complex_part(x) && ds_is_analytic_at(ds_runnable(e->pool, x), e->point))
        return from_real(ds_substitute(e->pool, x, e->point));
    if (x->op == DS_DIFF)
        return of_derivative(e, x);
    /* Where nothing can jump, filling in the whole gives what filling in each part would. */
    if (!x->jumps && !x->imaginary && !x->binders)
        return filled_in(e, x, from_real(ds_substitute(e->pool, x, e->point)));
    return filled_in(e, x, from_arguments(e, x));
}

static ds_point_value value_of(evaluator *e, ds_expr x) {
    const known *before = ds_recall(&e->visits, x);
    if (before)
        return before->result;
    ds_point_value result = work_out(e, x);
    known *entry = flint_malloc(sizeof *entry);
    *entry = (known){result, e->last};
    e->last = entry;
    ds_remember(&e->visits, x, entry);
    return result;
}

ds_point_value ds_value_at(ds_pool *pool, ds_expr x, ds_expr point, ds_sides sides) {
    evaluator e = {.pool = pool, .point = ds_import(pool, point), .sides = sides};
    ds_point_value res = ds_is_defined(e.point) ? value_of(&e, ds_import(pool, x)) : nothing_known;
    for (known *earlier; e.last; e.last = earlier) {
        earlier = e.last->earlier;
        flint_free(e.last);
    }
    ds_visits_clear(&e.visits);
    return res;
}
