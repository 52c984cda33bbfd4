#include "expr/operations.h"

#include "base/box.h"
#include "expr/functions.h"

static int is_half(ds_expr x) {
    return x && x->op == DS_RATIONAL && fmpz_is_one(&x->rational.num) &&
           fmpz_equal_ui(&x->rational.den, 2);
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

static void arithmetic(acb_t res, ds_expr node, const acb_t x, const acb_t y, slong prec) {
    switch (node->op) {
    case DS_RATIONAL:
        acb_set_fmpq(res, &node->rational, prec);
        break;
    case DS_PI:
        acb_const_pi(res, prec);
        break;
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
        if (is_half(node->kid[1]))
            acb_sqrt_analytic(res, x, 1, prec);
        else
            acb_pow_analytic(res, x, y, 1, prec);
        break;
    case DS_CALL:
        ds_func_value(res, node->func, y, x, prec);
        break;
    case DS_REMAINDER:
        ds_remainder(res, node, x, prec);
        break;
    default:
        acb_indeterminate(res);
    }
}

void ds_operate(acb_t res, ds_expr node, const acb_t x, const acb_t y, slong prec) {
    /* Arb would turn sin(1/0) into [-1, 1], and hide the pole. */
    int defined = (!node->kid[0] || acb_is_finite(x)) && (!node->kid[1] || acb_is_finite(y));
    if (defined)
        arithmetic(res, node, x, y, prec);
    if (!defined || !acb_is_finite(res))
        acb_indeterminate(res);
    /* Every operation is real where it is analytic on the real line. */
    else if (node->kid[0] && acb_is_real(x) && (!node->kid[1] || acb_is_real(y)))
        arb_zero(acb_imagref(res));
}

void ds_root_sum(acb_t res, const acb_t x, const acb_t y, const acb_t norm, slong prec) {
    acb_t quotient;
    acb_init(quotient);
    acb_add(res, x, y, prec);
    acb_sub(quotient, x, y, prec);
    acb_div(quotient, norm, quotient, prec);
    ds_box_intersect(res, quotient);
    acb_clear(quotient);
}

const char *ds_operation_fault(ds_expr node, const acb_t x) {
    if (node->op == DS_DIV || node->op == DS_POWI)
        return "a pole (a division by zero)";
    if (node->op == DS_CALLBACK)
        return "a point where the callback gives no finite real value";
    int has_cut = node->op == DS_POW || (node->op == DS_CALL && node->func->has_order) ||
                  node->func == &ds_funcs[DS_LOG] || node->func == &ds_funcs[DS_LOG1P];
    if (!has_cut)
        return node->op == DS_CALL && !node->func->entire ? "a pole" : "a value too large to bound";
    if (arb_is_negative(acb_realref(x)) &&
        (node->func != &ds_funcs[DS_LOG1P] || !arb_contains_si(acb_realref(x), -1)))
        return "a value that is not real (a root or logarithm of a negative number)";
    return "a kink or branch point (a root or logarithm of zero)";
}
