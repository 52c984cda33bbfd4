/* Recursion: derivatives and limits come from series, whose constants are values. */
#include "check/opinion/value.h"

#include "check/opinion/series.h"

enum { BISECTIONS = 32, MAX_POWER_BITS = 62 };

void ds_move_to(ds_plain_evaluator *e, arb_srcptr point, slong prec) {
    e->point = point;
    e->prec = prec;
    e->stamp = ++e->stamps;
    e->may_jump = 0;
}

int ds_afford(ds_plain_evaluator *e, double steps) {
    if (e->steps - steps < -e->debt)
        return 0;
    e->steps -= steps;
    return 1;
}

int ds_evaluate_real(ds_plain_evaluator *e, ds_term *x) {
    return ds_evaluate(e, x) == DS_HAS_VALUE && acb_is_real(&x->value);
}

static void number(acb_t res, const ds_term *x, slong prec) {
    acb_set_fmpz(res, &x->digits);
    if (x->n == 0)
        return;
    arb_t power;
    arb_init(power);
    arb_ui_pow_ui(power, 10, (ulong)FLINT_ABS(x->n), prec);
    (x->n > 0 ? acb_mul_arb : acb_div_arb)(res, res, power, prec);
    arb_clear(power);
}

/* 0^y is 0 for y > 0, and 0^0 is 1. */
static ds_outcome power_of_zero(acb_t res, ds_plain_evaluator *e, const acb_t y) {
    acb_set_si(res, acb_is_zero(y));
    if (arb_is_positive(acb_realref(y)) && acb_is_real(y))
        return DS_HAS_VALUE;
    e->may_jump = 1;
    if (acb_is_zero(y))
        return DS_HAS_VALUE;
    return arb_is_negative(acb_realref(y)) ? DS_NO_VALUE : DS_UNKNOWN;
}

static ds_outcome power(acb_t res, ds_plain_evaluator *e, const acb_t x, const acb_t y) {
    const arf_struct *n = arb_midref(acb_realref(y));
    if (acb_is_zero(x))
        return power_of_zero(res, e, y);
    if (acb_equal_si(x, -1) && acb_is_int(y)) {
        acb_set_si(res, arf_is_int_2exp_si(n, 1) ? 1 : -1);
        return DS_HAS_VALUE;
    }
    if (acb_is_int(y) && arf_cmpabs_2exp_si(n, MAX_POWER_BITS) < 0) {
        acb_pow_si(res, x, arf_get_si(n, ARF_RND_NEAR), e->prec);
        return DS_HAS_VALUE;
    }
    if (!acb_is_real(x) || !arb_is_positive(acb_realref(x))) {
        if (!e->principal)
            return arb_is_negative(acb_realref(x)) && !arb_contains_int(acb_realref(y))
                       ? DS_NOT_REAL
                       : DS_UNKNOWN;
        e->may_jump = 1;
    }
    if (acb_contains_zero(x) || !ds_afford(e, 10 * ds_plain_weight(e->prec)))
        return DS_UNKNOWN;
    acb_pow(res, x, y, e->prec);
    return DS_HAS_VALUE;
}

static ds_outcome call(acb_t res, ds_plain_evaluator *e, const ds_term *x) {
    const acb_struct *z = &x->kid[0]->value, *order = x->kid[1] ? &x->kid[1]->value : NULL;
    if (!ds_afford(e, ds_plain_call_cost(&x->function, order, 1, e->prec)))
        return DS_UNKNOWN;
    /* A complex argument may cross a branch cut. */
    e->may_jump |= !acb_is_real(z);
    return ds_plain_call(res, &x->function, order, z, e->principal, e->prec);
}

static ds_outcome further_call(acb_t res, ds_plain_evaluator *e, const ds_term *x) {
    acb_ptr args = _acb_vec_init(x->further->count), next = args;
    for (const ds_term *list = x->kid[0]; list; list = list->kid[1])
        acb_set(next++, &list->value);
    /* As atan2 may. */
    e->may_jump = 1;
    int found = ds_afford(e, DS_FURTHER_COST * ds_plain_weight(2 * e->prec)) &&
                ds_further_value(res, x->further, args, e->prec);
    _acb_vec_clear(args, x->further->count);
    return found ? DS_HAS_VALUE : DS_UNKNOWN;
}

/* The hull of the steps that the order of a and b allows. */
static void step(arb_t res, ds_plain_evaluator *e, const int *steps, const arb_t a, const arb_t b) {
    int possible[3] = {!arb_ge(a, b), arb_overlaps(a, b), !arb_le(a, b)}, low = 1, high = -1;
    for (int i = 0; i < 3; i++)
        if (possible[i]) {
            low = FLINT_MIN(low, steps[i]);
            high = FLINT_MAX(high, steps[i]);
        }
    e->may_jump |= possible[1];
    arb_set_si(res, low + high);
    mag_set_ui(arb_radref(res), (ulong)(high - low));
    arb_mul_2exp_si(res, res, -1);
}

static ds_outcome in_pieces(acb_t res, ds_plain_evaluator *e, const ds_term *x, const acb_t a,
                            const acb_t b) {
    if (!acb_is_real(a) || !acb_is_real(b))
        return DS_UNKNOWN;
    arb_zero(acb_imagref(res));
    if (x->op == DS_TERM_STEP) {
        step(acb_realref(res), e, x->step, acb_realref(a), acb_realref(b));
    } else if (x->op == DS_TERM_FLOOR) {
        e->may_jump |= arb_contains_int(acb_realref(a));
        arb_floor(acb_realref(res), acb_realref(a), e->prec);
    } else {
        (x->op == DS_TERM_MIN ? arb_min : arb_max)(acb_realref(res), acb_realref(a), acb_realref(b),
                                                   e->prec);
    }
    return DS_HAS_VALUE;
}

/* The strict sign of g at t, or 0. The evaluator returns to its own point afterwards. */
static int sign_at(ds_plain_evaluator *e, ds_term *g, const arb_t t) {
    ds_plain_evaluator outer = *e;
    ds_move_to(e, t, e->prec);
    const arb_struct *value = acb_realref(&g->value);
    int sign = ds_evaluate_real(e, g) ? arb_is_positive(value) - arb_is_negative(value) : 0;
    outer.steps = e->steps;
    outer.stamps = e->stamps;
    *e = outer;
    return sign;
}

/* The formula promises that g has one zero, so any change of sign holds it. */
static ds_outcome zero(acb_t res, ds_plain_evaluator *e, const ds_term *x) {
    if (x->variables || !ds_evaluate_real(e, x->kid[1]) || !ds_evaluate_real(e, x->kid[2]))
        return DS_UNKNOWN;
    arb_ptr ends = _arb_vec_init(3), middle = ends + 2;
    for (int i = 0; i < 2; i++)
        arb_set(ends + i, acb_realref(&x->kid[1 + i]->value));
    int left = sign_at(e, x->kid[0], ends), sign = left * sign_at(e, x->kid[0], ends + 1) < 0;
    for (int i = 0; sign && i < BISECTIONS && e->steps > 0; i++) {
        arb_add(middle, ends, ends + 1, e->prec);
        arb_mul_2exp_si(middle, middle, -1);
        if ((sign = sign_at(e, x->kid[0], middle)))
            arb_swap(middle, ends + (sign != left));
    }
    arb_union(acb_realref(res), ends, ends + 1, e->prec);
    _arb_vec_clear(ends, 3);
    return DS_HAS_VALUE;
}

/* Takes in the term, or the integrand, at the present value of the bound variable. */
static int accumulate(acb_t res, ds_plain_evaluator *e, const ds_term *x) {
    e->stamp = ++e->stamps;
    if (!ds_evaluate_real(e, x->kid[0]))
        return 0;
    (x->op == DS_TERM_PRODUCT ? acb_mul : acb_add)(res, res, &x->kid[0]->value, e->prec);
    return 1;
}

/* Term by term, over the integers from a to b. */
static int repeated(acb_t res, ds_plain_evaluator *e, const ds_term *x, arb_t a, arb_t b) {
    arb_ceil(a, a, e->prec);
    arb_floor(b, b, e->prec);
    arb_ptr n = acb_realref(&x->bound->value);
    arb_sub(n, b, a, e->prec);
    int known = arb_is_int(a) && arb_is_int(b) && arf_cmp_d(arb_midref(n), e->steps + e->debt) < 0;
    acb_set_si(res, x->op == DS_TERM_PRODUCT);
    for (arb_set(n, a); known && arb_le(n, b); arb_add_ui(n, n, 1, ARF_PREC_EXACT))
        known = accumulate(res, e, x);
    return known;
}

/* An integral lies within the sum of the integrand's ranges on equal cells, times their width. */
static int by_cells(acb_t res, ds_plain_evaluator *e, const ds_term *x, arb_t a, arb_t width) {
    arb_sub(width, width, a, e->prec);
    arb_div_ui(width, width, DS_PLAIN_CELLS, e->prec);
    arb_ptr s = acb_realref(&x->bound->value);
    int known = 1;
    acb_zero(res);
    for (ulong k = 0; known && k < DS_PLAIN_CELLS; k++) {
        arb_unit_interval(s);
        arb_add_ui(s, s, k, e->prec);
        arb_mul(s, s, width, e->prec);
        arb_add(s, s, a, e->prec);
        known = accumulate(res, e, x);
    }
    acb_mul_arb(res, res, width, e->prec);
    return known;
}

static ds_outcome binder(acb_t res, ds_plain_evaluator *e, const ds_term *x) {
    if (!ds_evaluate_real(e, x->kid[1]) || !ds_evaluate_real(e, x->kid[2]))
        return DS_UNKNOWN;
    ds_plain_evaluator outer = *e;
    arb_ptr ends = _arb_vec_init(2);
    for (int i = 0; i < 2; i++)
        arb_set(ends + i, acb_realref(&x->kid[1 + i]->value));
    e->fills = 0;
    int known = (x->op == DS_TERM_INTEGRAL ? by_cells : repeated)(res, e, x, ends, ends + 1);
    e->fills = outer.fills;
    e->stamp = outer.stamp;
    e->may_jump = 1;
    _arb_vec_clear(ends, 2);
    return known ? DS_HAS_VALUE : DS_UNKNOWN;
}

static ds_outcome leaf(acb_t res, ds_plain_evaluator *e, const ds_term *x) {
    if (x->op == DS_TERM_NUMBER)
        number(res, x, e->prec);
    else if (x->op == DS_TERM_CONSTANT)
        x->constant(acb_realref(res), e->prec);
    else if (x->op == DS_TERM_I)
        acb_onei(res);
    else if (x->op == DS_TERM_VARIABLE && e->point)
        acb_set_arb(res, e->point + x->n);
    else if (x->op != DS_TERM_BOUND)
        return DS_UNKNOWN;
    return DS_HAS_VALUE;
}

/* From the values of the kids. */
static ds_outcome operation(acb_t res, ds_plain_evaluator *e, const ds_term *x) {
    const acb_struct *a = &x->kid[0]->value, *b = x->kid[1] ? &x->kid[1]->value : a;
    switch (x->op) {
    case DS_TERM_ADD:
    case DS_TERM_SUB:
        (x->op == DS_TERM_ADD ? acb_add : acb_sub)(res, a, b, e->prec);
        return DS_HAS_VALUE;
    case DS_TERM_MUL:
        acb_mul(res, a, b, e->prec);
        return DS_HAS_VALUE;
    case DS_TERM_DIV:
        acb_div(res, a, b, e->prec);
        return acb_is_zero(b) ? DS_NO_VALUE : DS_HAS_VALUE;
    case DS_TERM_POW:
        return power(res, e, a, b);
    case DS_TERM_CALL:
        return call(res, e, x);
    case DS_TERM_FURTHER:
        return further_call(res, e, x);
    case DS_TERM_LIST:
        acb_set(res, a);
        return DS_HAS_VALUE;
    case DS_TERM_ABS:
        acb_abs(acb_realref(res), a, e->prec);
        arb_zero(acb_imagref(res));
        return DS_HAS_VALUE;
    case DS_TERM_PART:
        acb_set_arb(res, x->n ? acb_imagref(a) : acb_realref(a));
        return DS_HAS_VALUE;
    case DS_TERM_DIFF:
        return ds_plain_derivative(res, e, x->kid[0], x->n);
    default:
        return in_pieces(res, e, x, a, b);
    }
}

/* A part without a value leaves the whole without one, whatever the other part is. */
static ds_outcome kids_outcome(ds_plain_evaluator *e, const ds_term *x) {
    ds_outcome a = ds_evaluate(e, x->kid[0]), b = x->kid[1] ? ds_evaluate(e, x->kid[1]) : a;
    return FLINT_MAX(a, b) == DS_HAS_VALUE ? FLINT_MIN(a, b) : FLINT_MAX(a, b);
}

static ds_outcome inner_node(acb_t res, ds_plain_evaluator *e, ds_term *x) {
    ds_outcome outcome = kids_outcome(e, x);
    if (outcome != DS_HAS_VALUE)
        return outcome;
    outcome = operation(res, e, x);
    /* After a jump, the argument may be outside the domain at this point alone. */
    if (outcome == DS_NOT_REAL && e->may_jump)
        outcome = DS_NO_VALUE;
    if (outcome == DS_NO_VALUE && e->fills)
        return x->variables && x->op != DS_TERM_DIFF ? ds_plain_limit(res, e, x) : DS_UNKNOWN;
    return outcome;
}

ds_outcome ds_evaluate(ds_plain_evaluator *e, ds_term *x) {
    if (x->variables ? x->stamp == e->stamp : x->prec >= e->prec)
        return x->outcome;
    x->stamp = e->stamp;
    x->prec = e->prec;
    if (!ds_afford(e, ds_plain_weight(e->prec / 4)))
        return x->outcome = DS_UNKNOWN;
    if (x->op == DS_TERM_ZERO)
        x->outcome = zero(&x->value, e, x);
    else if (x->bound)
        x->outcome = binder(&x->value, e, x);
    else
        x->outcome = x->kid[0] ? inner_node(&x->value, e, x) : leaf(&x->value, e, x);
    if (x->outcome == DS_HAS_VALUE && !acb_is_finite(&x->value))
        x->outcome = DS_UNKNOWN;
    return x->outcome;
}
