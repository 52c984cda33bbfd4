#include "core/eval/intervals.h"

#include "core/eval/coefficients.h"
#include "core/eval/operations.h"
#include "core/functions/elementary.h"

enum { SMALL_POWER = 4 };

void ds_bounds_clear(ds_bounds *x) {
    arf_clear(&x->lower);
    arf_clear(&x->upper);
}

void ds_bounds_set(ds_bounds *res, const ds_bounds *x) {
    arf_set(&res->lower, &x->lower);
    arf_set(&res->upper, &x->upper);
}

void ds_bounds_of_ball(ds_bounds *res, const arb_t x, slong prec) {
    arb_get_interval_arf(&res->lower, &res->upper, x, prec);
    if (!arb_is_finite(x))
        arf_nan(&res->lower);
}

void ds_ball_of_bounds(arb_t res, const ds_bounds *x, slong prec) {
    if (ds_is_bounded(x))
        arb_set_interval_arf(res, &x->lower, &x->upper, prec);
    else
        arb_indeterminate(res);
}

static const arf_struct *end_of(const ds_bounds *x, int side) {
    return side ? &x->upper : &x->lower;
}

static void by_ball(ds_bounds *res, ds_expr node, const ds_bounds *const *kids, slong prec) {
    acb_ptr z = _acb_vec_init(DS_KIDS + 1);
    acb_srcptr balls[DS_KIDS] = {NULL};
    for (int i = 0; i < DS_KIDS && kids[i]; i++) {
        ds_ball_of_bounds(acb_realref(z + i), kids[i], prec);
        balls[i] = z + i;
    }
    ds_operate(z + DS_KIDS, node, balls, 0, prec);
    ds_bounds_of_ball(res, acb_realref(z + DS_KIDS), prec);
    _acb_vec_clear(z, DS_KIDS + 1);
}

static void join(ds_bounds *res, const ds_bounds *x) {
    arf_min(&res->lower, &res->lower, &x->lower);
    arf_max(&res->upper, &res->upper, &x->upper);
    if (!ds_is_bounded(x))
        arf_nan(&res->lower);
}

/* For a function that is monotone in kid[0]. */
static void by_ends(ds_bounds *res, ds_expr node, const ds_bounds *const *kids, slong prec) {
    ds_bounds value = {0};
    for (int side = 0; side < 2; side++) {
        const ds_bounds point = {*end_of(kids[0], side), *end_of(kids[0], side)};
        const ds_bounds *at[DS_KIDS] = {&point, kids[1]};
        if (node->op == DS_POW && arf_is_zero(&point.lower))
            ds_bounds_set(side ? &value : res, &point);
        else
            by_ball(side ? &value : res, node, at, prec);
    }
    join(res, &value);
    ds_bounds_clear(&value);
}

/* One end of a product or a quotient. For an x of one sign, that sign says which end of y serves;
   and the sign of that end says which of x. */
static void end_of_product(arf_t res, int up, ds_op op, const ds_bounds *x, int x_is_negative,
                           const ds_bounds *y, slong prec) {
    const arf_struct *b = end_of(y, up ^ x_is_negative ^ (op == DS_DIV)),
                     *a = end_of(x, up ^ (arf_sgn(b) < 0));
    arf_rnd_t outward = up ? ARF_RND_CEIL : ARF_RND_FLOOR;
    if (op == DS_MUL)
        arf_mul(res, a, b, prec, outward);
    else
        arf_div(res, a, b, prec, outward);
}

/* A product, and a quotient by what is not 0, are monotone in each argument. An x with both signs
   is taken as each of them in turn. */
static void by_corners(ds_bounds *res, ds_op op, const ds_bounds *x, const ds_bounds *y,
                       slong prec) {
    int is_negative = arf_sgn(&x->lower) < 0;
    end_of_product(&res->lower, 0, op, x, is_negative, y, prec);
    end_of_product(&res->upper, 1, op, x, is_negative, y, prec);
    if (is_negative && arf_sgn(&x->upper) > 0) {
        ds_bounds other = {0};
        end_of_product(&other.lower, 0, op, x, 0, y, prec);
        end_of_product(&other.upper, 1, op, x, 0, y, prec);
        join(res, &other);
        ds_bounds_clear(&other);
    }
}

static int excludes_zero(const ds_bounds *x) {
    return arf_sgn(&x->lower) > 0 || arf_sgn(&x->upper) < 0;
}

static int is_monotone(ds_expr node, const ds_bounds *x, slong prec) {
    int sign = arf_sgn(&x->lower);
    if (node->op == DS_POW)
        return sign > 0 || (sign == 0 && arb_is_positive(&node->kid[1]->value));
    if ((node->op == DS_FLOOR && node->n == 0) || node->func == &ds_elementary[DS_EXP] ||
        (node->func == &ds_elementary[DS_LOG] && sign > 0))
        return 1;
    arb_ptr terms = _arb_vec_init(3);
    ds_ball_of_bounds(terms + 2, x, prec);
    int monotone =
        ds_node_coefficients(terms, node, terms + 2, 2, prec) && arb_is_nonzero(terms + 1);
    _arb_vec_clear(terms, 3);
    return monotone;
}

/* The hull of the powers of x's ends, for n > 0. */
static void powers_of_ends(ds_bounds *res, const ds_bounds *x, slong n, slong prec) {
    ds_bounds other = {0};
    for (int side = 0; side < 2; side++) {
        const ds_bounds point = {*end_of(x, side), *end_of(x, side)};
        ds_bounds *power = side ? &other : res, next = {0};
        ds_bounds_set(power, &point);
        for (slong k = 1; k < n; k++) {
            by_corners(&next, DS_MUL, power, &point, prec);
            arf_swap(&power->lower, &next.lower);
            arf_swap(&power->upper, &next.upper);
        }
        ds_bounds_clear(&next);
    }
    join(res, &other);
    ds_bounds_clear(&other);
}

static void integer_power(ds_bounds *res, ds_expr node, const ds_bounds *const *kids, slong prec) {
    if (node->n > 0 && node->n <= SMALL_POWER)
        powers_of_ends(res, kids[0], node->n, prec);
    else
        by_ends(res, node, kids, prec);
    if (node->n < 0 && !excludes_zero(kids[0]))
        arf_nan(&res->lower);
    else if (node->n > 0 && node->n % 2 == 0 && !excludes_zero(kids[0]) && ds_is_bounded(res))
        arf_zero(&res->lower);
}

/* A ball spills over the ends of a range such as that of sin. */
static void keep_within(ds_bounds *res, int bound) {
    if (ds_is_bounded(res) && arf_cmp_si(&res->lower, -bound) < 0)
        arf_set_si(&res->lower, -bound);
    if (ds_is_bounded(res) && arf_cmp_si(&res->upper, bound) > 0)
        arf_set_si(&res->upper, bound);
}

/* The hull of the branches that may be taken; on its branch, |y| is not negative. */
static void selection(ds_bounds *res, ds_expr node, const ds_bounds *const *kids) {
    const ds_bounds *y = kids[0];
    int taken[] = {arf_sgn(&y->lower) < 0, arf_sgn(&y->upper) > 0, !excludes_zero(y)}, defined = 1;
    arf_pos_inf(&res->lower);
    arf_neg_inf(&res->upper);
    for (int i = 0; i < 3; i++) {
        defined &= !taken[i] || (kids[i + 1] && ds_is_bounded(kids[i + 1]));
        if (taken[i] && defined)
            join(res, kids[i + 1]);
    }
    if (!defined)
        arf_nan(&res->lower);
    else if (node->n == DS_ABS && taken[2])
        arf_zero(&res->lower);
    else if (node->n == DS_MIN && taken[0] && taken[1])
        arf_min(&res->upper, &kids[1]->upper, &kids[2]->upper);
    else if (node->n == DS_MAX && taken[0] && taken[1])
        arf_max(&res->lower, &kids[1]->lower, &kids[2]->lower);
}

void ds_operate_on_bounds(ds_bounds *res, ds_expr node, const ds_bounds *const *kids, slong prec) {
    const ds_bounds *x = kids[0], *y = kids[1];
    if (node->imaginary || !ds_is_bounded(x) || (y && node->op != DS_SELECT && !ds_is_bounded(y)) ||
        (node->op == DS_DIV && !excludes_zero(y))) {
        arf_nan(&res->lower);
    } else if (node->op == DS_ADD) {
        arf_add(&res->lower, &x->lower, &y->lower, prec, ARF_RND_FLOOR);
        arf_add(&res->upper, &x->upper, &y->upper, prec, ARF_RND_CEIL);
    } else if (node->op == DS_SUB) {
        arf_sub(&res->lower, &x->lower, &y->upper, prec, ARF_RND_FLOOR);
        arf_sub(&res->upper, &x->upper, &y->lower, prec, ARF_RND_CEIL);
    } else if (node->op == DS_NEG) {
        arf_neg(&res->lower, &x->upper);
        arf_neg(&res->upper, &x->lower);
    } else if (node->op == DS_MUL || node->op == DS_DIV) {
        by_corners(res, node->op, x, y, prec);
    } else if (node->op == DS_POWI) {
        integer_power(res, node, kids, prec);
    } else if (node->op == DS_SELECT) {
        selection(res, node, kids);
    } else {
        (ds_is_univariate(node) && is_monotone(node, x, prec) ? by_ends : by_ball)(res, node, kids,
                                                                                   prec);
        if (node->op == DS_CALL && node->func->bound)
            keep_within(res, node->func->bound);
    }
}
