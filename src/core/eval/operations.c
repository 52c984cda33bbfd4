/* Recursion: a constant parameter is run on a machine. */
#include "core/eval/operations.h"

#include "core/base/box.h"
#include "core/base/meter.h"
#include "core/eval/binder.h"
#include "core/eval/constant.h"
#include "core/eval/varying.h"
#include "core/functions/table.h"

/* Even an elementary function costs several multiplications. */
enum { CALL_STEPS = 3, USUAL_SLOWNESS = 5, VARYING_CALLS = 4 };

slong ds_call_cost(ds_expr call) {
    slong cost = call->func->cost;
    if (call->op == DS_VARYING)
        return VARYING_CALLS * cost;
    /* Functions of a high order need many terms and many bits. */
    if (call->func->cost_per_order) {
        mag_t order;
        mag_init(order);
        arb_get_mag(order, &call->kid[1]->value);
        cost += call->func->cost_per_order *
                (mag_cmp_2exp_si(order, 20) < 0 ? (slong)mag_get_d(order) : 1 << 20);
        mag_clear(order);
    }
    return cost;
}

/* On a wide real ball, powers of the ends lose nothing where products of balls lose the sign. */
static void real_power(arb_t res, const arb_t x, ulong n, slong prec) {
    arb_t lower, upper;
    arb_init(lower);
    arb_init(upper);
    int meets_zero = arb_contains_zero(x);
    arb_get_interval_arf(arb_midref(lower), arb_midref(upper), x, prec);
    arb_pow_ui(lower, lower, n, prec);
    arb_pow_ui(upper, upper, n, prec);
    arb_union(res, lower, upper, prec);
    if (meets_zero) {
        arb_zero(lower);
        arb_union(res, res, lower, prec);
    }
    arb_clear(lower);
    arb_clear(upper);
}

static void integer_power(acb_t res, const acb_t x, slong n, slong prec) {
    if (n < 0)
        acb_inv(res, x, prec);
    else
        acb_set(res, x);
    if (n == -1 || !acb_is_finite(res))
        return;
    if (acb_is_real(res) && acb_rel_accuracy_bits(res) < 6)
        real_power(acb_realref(res), acb_realref(res), (ulong)FLINT_ABS(n), prec);
    else
        acb_pow_ui(res, res, (ulong)FLINT_ABS(n), prec);
}

/* At many digits, a small root of a positive number is quicker than exp and log. */
static int by_root(acb_t res, const acb_t x, ds_expr exponent, slong prec) {
    const fmpq *y = &exponent->rational;
    if (prec < 400 || exponent->op != DS_RATIONAL || fmpq_height_bits(y) > 4 || !acb_is_real(x) ||
        !arb_is_positive(acb_realref(x)) || acb_rel_accuracy_bits(x) < 64)
        return 0;
    arb_root_ui(acb_realref(res), acb_realref(x), fmpz_get_ui(&y->den), prec + 8);
    arb_pow_fmpz(acb_realref(res), acb_realref(res), &y->num, prec + 4);
    arb_zero(acb_imagref(res));
    return 1;
}

/* Only the terms of a sum keep a power that varies, and only if its exponent is whole. */
static void whole_power(acb_t res, const acb_t x, const acb_t y, slong prec) {
    if (acb_is_int(y) && arf_cmpabs_2exp_si(arb_midref(acb_realref(y)), 30) < 0)
        integer_power(res, x, arf_get_si(arb_midref(acb_realref(y)), ARF_RND_DOWN), prec);
    else
        acb_indeterminate(res);
}

static void named_value(acb_t res, ds_named name, slong prec) {
    acb_zero(res);
    if (name == DS_PI)
        arb_const_pi(acb_realref(res), prec);
    else
        (name == DS_EULER ? arb_const_euler : arb_const_catalan)(acb_realref(res), prec);
}

static void floor_value(acb_t res, const acb_t x, int fraction, int analytic, slong prec) {
    acb_real_floor(res, x, analytic, prec);
    if (!fraction)
        return;
    int jumps = !acb_is_exact(res);
    acb_sub(res, x, res, prec);
    if (jumps && acb_is_real(res))
        arb_unit_interval(acb_realref(res));
}

/* A switch whose real part keeps one sign on a box continues that side's branch. */
static void select_value(acb_t res, ds_expr node, const acb_srcptr *kids, int analytic,
                         slong prec) {
    const arb_struct *side = acb_realref(kids[0]);
    acb_indeterminate(res);
    if (!arb_contains_zero(side)) {
        acb_set(res, kids[arb_is_negative(side) ? 1 : 2]);
        return;
    }
    if (analytic || !kids[3] || !acb_is_real(kids[0]))
        return;
    acb_set(res, kids[3]);
    if (arb_is_zero(side))
        return;
    arb_ptr hull = acb_realref(res);
    const arb_struct *below = acb_realref(kids[1]), *above = acb_realref(kids[2]);
    if (!acb_is_real(res) || !acb_is_real(kids[1]) || !acb_is_real(kids[2]) ||
        !acb_is_finite(res) || !arb_is_finite(below) || !arb_is_finite(above)) {
        acb_indeterminate(res);
    } else if (node->n == DS_ABS) {
        arb_abs(hull, above);
        arb_nonnegative_part(hull, hull);
    } else if (node->n == DS_MIN || node->n == DS_MAX) {
        (node->n == DS_MIN ? arb_min : arb_max)(hull, below, above, prec);
    } else {
        arb_union(hull, hull, below, prec);
        arb_union(hull, hull, above, prec);
    }
}

/* x + y, which is also norm / (x - y). Where one cancels, the other does not. */
static void root_sum(acb_t res, const acb_t x, const acb_t y, const acb_t norm, slong prec) {
    acb_t quotient;
    acb_init(quotient);
    acb_add(res, x, y, prec);
    acb_sub(quotient, x, y, prec);
    acb_div(quotient, norm, quotient, prec);
    ds_box_intersect(res, quotient);
    acb_clear(quotient);
}

/* The ball of a list does not tell its members, so they are taken from the node. Fractions get the
   bits that a sum which cancels may need. */
static void with_parameters(acb_t res, ds_expr node, const acb_t x, slong prec) {
    acb_ptr parameters = _acb_vec_init(DS_MOST_PARAMETERS), next = parameters;
    for (ds_expr list = node->kid[1]; list; list = list->kid[1])
        ds_constant_eval(acb_realref(next++), list->kid[0],
                         list->kid[0]->op == DS_RATIONAL ? 8 * prec + 512 : prec + 32);
    node->func->value_with_order(res, parameters, x, prec);
    _acb_vec_clear(parameters, DS_MOST_PARAMETERS);
}

static void list_value(acb_t res, const acb_t first, const acb_t rest) {
    acb_zero(res);
    mag_one(arb_radref(acb_realref(res)));
    arb_add_error(acb_realref(res), acb_realref(first));
    if (rest)
        mag_max(arb_radref(acb_realref(res)), arb_radref(acb_realref(res)),
                arb_radref(acb_realref(rest)));
}

/* A special function pays for itself, so that a cancellation need not wait for a whole run. */
static void call_value(acb_t res, ds_expr node, const acb_t x, const acb_t order, slong prec) {
    double times = node->func->slowness ? node->func->slowness : USUAL_SLOWNESS;
    if (node->costly && acb_is_real(x) && acb_rel_accuracy_bits(x) > 30)
        times /= 2;
    /* At many bits, it needs more terms as well as longer ones. */
    times += (double)prec / DS_COSTLY_BITS;
    double own = node->func->cost, for_order = (double)ds_call_cost(node) - own;
    if (!ds_pay(CALL_STEPS + times * own + (node->func->rest_bound ? 1 : times) * for_order, prec))
        acb_indeterminate(res);
    else if (node->func->has_order > 1)
        with_parameters(res, node, x, prec);
    else
        ds_func_value(res, node->func, order, x, prec);
}

/* What the callback asks of the library is no part of this work. */
static void call_back(acb_t res, ds_expr node, const acb_t x, int analytic, slong prec) {
    ds_meter *meter = ds_meter_swap(NULL);
    acb_indeterminate(res);
    node->callback.func(res, x, node->callback.param, analytic, prec);
    ds_meter_swap(meter);
}

/* The parts of a complex f continue as (f(z) +- conj f(conj z)) / 2, the second over i. */
static void callback_value(acb_t res, ds_expr node, const acb_t x, int analytic, slong prec) {
    call_back(res, node, x, analytic, prec);
    /* The bounds rest on f being real, so a value that is not must not pass. */
    if (node->n == DS_REAL_CALLBACK && acb_is_real(x) && !arb_contains_zero(acb_imagref(res)))
        acb_indeterminate(res);
    if (node->n != DS_CALLBACK_RE && node->n != DS_CALLBACK_IM)
        return;
    acb_t mirror, other;
    acb_init(mirror);
    acb_init(other);
    acb_conj(mirror, x);
    acb_set(other, res);
    if (!acb_is_real(x))
        call_back(other, node, mirror, analytic, prec);
    acb_conj(other, other);
    (node->n == DS_CALLBACK_RE ? acb_add : acb_sub)(res, res, other, prec);
    acb_mul_2exp_si(res, res, -1);
    if (node->n == DS_CALLBACK_IM)
        acb_div_onei(res, res);
    acb_clear(mirror);
    acb_clear(other);
}

static void leaf_value(acb_t res, ds_expr node, int analytic, slong prec) {
    if (node->op == DS_RATIONAL) {
        acb_set_fmpq(res, &node->rational, prec);
    } else if (node->op == DS_NAMED) {
        named_value(res, (ds_named)node->n, prec);
    } else if (node->op == DS_IMAGINARY) {
        acb_onei(res);
    } else if (node->op == DS_PARAMETER) {
        acb_set(res, node->callback.param);
    } else if (node->op == DS_SOME && !analytic) {
        acb_zero(res);
        arb_unit_interval(acb_realref(res));
    } else {
        acb_indeterminate(res);
    }
}

static void arithmetic(acb_t res, ds_expr node, const acb_srcptr *kids, int analytic, slong prec) {
    acb_srcptr x = kids[0], y = kids[1];
    switch (node->op) {
    case DS_ADD:
        acb_add(res, x, y, prec);
        break;
    case DS_SUB:
        acb_sub(res, x, y, prec);
        break;
    case DS_MUL:
        acb_mul(res, x, y, prec);
        break;
    case DS_DIV:
        acb_div(res, x, y, prec);
        break;
    case DS_NEG:
        acb_neg(res, x);
        break;
    case DS_POWI:
        integer_power(res, x, node->n, prec);
        break;
    case DS_POW:
        if (ds_is_half(node->kid[1]))
            acb_sqrt_analytic(res, x, 1, prec);
        else if (!by_root(res, x, node->kid[1], prec))
            acb_pow_analytic(res, x, y, 1, prec);
        break;
    case DS_POWER:
        whole_power(res, x, y, prec);
        break;
    case DS_CALL:
        call_value(res, node, x, y, prec);
        break;
    case DS_VARYING:
        ds_varying_value(res, node, kids, prec);
        break;
    case DS_LIST:
        list_value(res, x, y);
        break;
    case DS_FLOOR:
        floor_value(res, x, node->n != 0, analytic, prec);
        break;
    case DS_CALLBACK:
        callback_value(res, node, x, analytic, prec);
        break;
    case DS_REAL:
        acb_set(res, x);
        if (acb_is_real(y))
            arb_zero(acb_imagref(res));
        break;
    case DS_ROOT_SUM:
        root_sum(res, x, y, kids[2], prec);
        break;
    default:
        acb_indeterminate(res);
    }
}

void ds_operate(acb_t res, ds_expr node, const acb_srcptr *kids, int analytic, slong prec) {
    /* Arb would turn sin(1/0) into [-1, 1], and hide the pole. */
    int defined = 1, real = node->op != DS_PARAMETER, selects = node->op == DS_SELECT;
    for (int i = 0; i < (selects ? 1 : DS_KIDS) && kids[i]; i++) {
        defined = defined && acb_is_finite(kids[i]);
        real = real && acb_is_real(kids[i]);
    }
    /* A macro or a chain may have put a switch on something complex, which has no order. */
    if ((selects || node->op == DS_FLOOR) && node->kid[0]->imaginary)
        defined = 0;
    if (node->body && defined)
        ds_binder_value(res, node, kids, analytic, prec);
    else if (!kids[0])
        leaf_value(res, node, analytic, prec);
    else if (defined)
        (selects ? select_value : arithmetic)(res, node, kids, analytic, prec);
    if (!defined || !acb_is_finite(res))
        acb_indeterminate(res);
    /* Every operation is real where it is defined on the real line. */
    else if (real && !selects && !node->imaginary)
        arb_zero(acb_imagref(res));
}
