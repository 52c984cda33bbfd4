#include "check/regions/extent.h"

#include <math.h>
#include <string.h>

#include "core/base/meter.h"
#include "core/expr/formula.h"

enum { NODE_STEPS = 3, NOT_NEGATIVE = DS_NIL | DS_POSITIVE, NOT_ZERO = DS_NEGATIVE | DS_POSITIVE };

typedef enum { RISES, FALLS, RISES_WITH_SIZE, FALLS_WITH_SIZE } trend;
typedef enum { BY_BOUNDS, ALWAYS_POSITIVE, SIGN_OF_ARGUMENT, SIGN_OF_SIZE } sign_rule;

/* A function that is monotone on its domain, with values from `least` to `most`. */
typedef struct {
    const char *name;
    trend trend;
    sign_rule sign;
    double least, most;
} monotone_row;

static const monotone_row monotone_rows[] = {
    {"exp", RISES, ALWAYS_POSITIVE, 0, INFINITY},
    {"expm1", RISES, SIGN_OF_ARGUMENT, -1, INFINITY},
    {"log", RISES, BY_BOUNDS, -INFINITY, INFINITY},
    {"log1p", RISES, SIGN_OF_ARGUMENT, -INFINITY, INFINITY},
    {"sinh", RISES, SIGN_OF_ARGUMENT, -INFINITY, INFINITY},
    {"cosh", RISES_WITH_SIZE, ALWAYS_POSITIVE, 1, INFINITY},
    {"tanh", RISES, SIGN_OF_ARGUMENT, -1, 1},
    {"sech", FALLS_WITH_SIZE, ALWAYS_POSITIVE, 0, 1},
    {"asinh", RISES, SIGN_OF_ARGUMENT, -INFINITY, INFINITY},
    {"acosh", RISES, BY_BOUNDS, 0, INFINITY},
    {"atan", RISES, SIGN_OF_ARGUMENT, -1.5708, 1.5708},
    {"asin", RISES, SIGN_OF_ARGUMENT, -1.5708, 1.5708},
    {"acos", FALLS, BY_BOUNDS, 0, 3.1416},
    {"erf", RISES, SIGN_OF_ARGUMENT, -1, 1},
    {"erfc", FALLS, ALWAYS_POSITIVE, 0, 2},
    {.name = NULL}};

static const struct {
    const char *name, *condition;
    int signs;
} domain_rows[] = {{"log", "x", DS_POSITIVE},
                   {"log1p", "1+x", DS_POSITIVE},
                   {"asin", "1-x^2", NOT_NEGATIVE},
                   {"acos", "1-x^2", NOT_NEGATIVE},
                   {"acosh", "x-1", NOT_NEGATIVE},
                   {"asinh", "1", DS_POSITIVE},
                   {"tan", "cos(x)", NOT_ZERO},
                   {"sec", "cos(x)", NOT_ZERO},
                   {"cot", "sin(x)", NOT_ZERO},
                   {"csc", "sin(x)", NOT_ZERO},
                   {"coth", "x", NOT_ZERO},
                   {"csch", "x", NOT_ZERO},
                   {NULL, NULL, 0}};

/* Each function has a positive value wherever its condition has. Its order may vary. */
static const char *const positive_rows[][2] = {
    {"gamma", "x"},  {"rgamma", "x"},  {"gammaupper", "x"},        {"gammalower", "min(x,nu)"},
    {"expint", "x"}, {"besselk", "x"}, {"besseli", "min(x,nu+1)"}, {NULL}};

/* Its x is NULL if the node has no row. */
static ds_hypothesis condition_for_positive(ds_pool *pool, ds_expr node) {
    const ds_binding names[] = {{"x", node->kid[0]}, {"nu", node->kid[1]}, {NULL, NULL}};
    int is_call = node->op == DS_CALL || (node->op == DS_VARYING && node->n == 0);
    for (int i = 0; is_call && positive_rows[i][0]; i++)
        if (strcmp(positive_rows[i][0], node->func->name) == 0)
            return (ds_hypothesis){ds_formula(pool, positive_rows[i][1], names), DS_POSITIVE, 0};
    return (ds_hypothesis){NULL, DS_POSITIVE, 0};
}

static ds_hypothesis domain_of_call(ds_pool *pool, const ds_func *func, ds_expr x) {
    for (int i = 0; domain_rows[i].name; i++)
        if (strcmp(domain_rows[i].name, func->name) == 0)
            return (ds_hypothesis){
                ds_formula(pool, domain_rows[i].condition, (ds_binding[]){{"x", x}, {NULL, NULL}}),
                domain_rows[i].signs, 0};
    if (func->entire || func->bound)
        return (ds_hypothesis){x, DS_ANY_SIGN, 0};
    return (ds_hypothesis){func->right_half ? x : NULL, DS_POSITIVE, 0};
}

ds_hypothesis ds_domain_of(ds_pool *pool, ds_expr node) {
    ds_expr x = node->kid[0], y = node->kid[1];
    if (node->op == DS_DIV || (node->op == DS_POWI && node->n < 0))
        return (ds_hypothesis){node->op == DS_DIV ? y : x, NOT_ZERO, 0};
    if (node->op == DS_POW)
        return (ds_hypothesis){x, arb_is_positive(&y->value) ? NOT_NEGATIVE : DS_POSITIVE, 0};
    if (node->op == DS_CALL)
        return domain_of_call(pool, node->func, x);
    if (node->op == DS_VARYING && node->func->right_half && node->func->entire_in_order &&
        node->func->has_order == 1)
        return (ds_hypothesis){x, DS_POSITIVE, 0};
    if (node->op == DS_VARYING)
        return condition_for_positive(pool, node);
    return (ds_hypothesis){ds_is_rational_op(node) || node->op == DS_FLOOR ? x : NULL, DS_ANY_SIGN,
                           0};
}

int ds_signs_of_bounds(const ds_bounds *x) {
    int lower = arf_sgn(&x->lower), upper = arf_sgn(&x->upper);
    return (lower < 0 ? DS_NEGATIVE : 0) | (lower <= 0 && upper >= 0 ? DS_NIL : 0) |
           (upper > 0 ? DS_POSITIVE : 0);
}

static void set_between(ds_bounds *res, double lower, double upper) {
    arf_set_d(&res->lower, lower);
    arf_set_d(&res->upper, upper);
}

/* Keeps only what also lies in x, if x is bounded. */
static void narrow(ds_bounds *res, const ds_bounds *x) {
    if (ds_is_bounded(x)) {
        arf_max(&res->lower, &res->lower, &x->lower);
        arf_min(&res->upper, &res->upper, &x->upper);
    }
}

/* res must not alias x. */
static void negate(ds_bounds *res, const ds_bounds *x) {
    arf_neg(&res->lower, &x->upper);
    arf_neg(&res->upper, &x->lower);
}

static void add(ds_bounds *res, const ds_bounds *x, const ds_bounds *y) {
    arf_add(&res->lower, &x->lower, &y->lower, DS_REGION_PREC, ARF_RND_FLOOR);
    arf_add(&res->upper, &x->upper, &y->upper, DS_REGION_PREC, ARF_RND_CEIL);
}

static void multiply(ds_bounds *res, const ds_bounds *x, const ds_bounds *y) {
    arf_t corner;
    arf_init(corner);
    set_between(res, INFINITY, -INFINITY);
    for (int k = 0; k < 8; k++) {
        const arf_struct *a = k & 1 ? &x->upper : &x->lower, *b = k & 2 ? &y->upper : &y->lower;
        arf_zero(corner);
        if (!arf_is_zero(a) && !arf_is_zero(b))
            arf_mul(corner, a, b, DS_REGION_PREC, (k & 4 ? ARF_RND_CEIL : ARF_RND_FLOOR));
        arf_min(&res->lower, &res->lower, corner);
        arf_max(&res->upper, &res->upper, corner);
    }
    arf_clear(corner);
}

/* For an x that is not 0. */
static void invert(ds_bounds *res, const ds_extent *x) {
    set_between(res, -INFINITY, INFINITY);
    if (ds_is_strict(x->signs) && !arf_is_zero(&x->bounds.upper))
        arf_ui_div(&res->lower, 1, &x->bounds.upper, DS_REGION_PREC, ARF_RND_FLOOR);
    if (ds_is_strict(x->signs) && !arf_is_zero(&x->bounds.lower))
        arf_ui_div(&res->upper, 1, &x->bounds.lower, DS_REGION_PREC, ARF_RND_CEIL);
}

static void size_of(ds_bounds *res, const ds_bounds *x) {
    ds_bounds minus = {0};
    negate(&minus, x);
    arf_max(&res->lower, &x->lower, &minus.lower);
    arf_max(&res->upper, &x->upper, &minus.upper);
    if (arf_sgn(&res->lower) < 0)
        arf_zero(&res->lower);
    ds_bounds_clear(&minus);
}

static int size_signs(int signs) {
    return (signs & DS_NIL) | (signs & NOT_ZERO ? DS_POSITIVE : 0);
}

/* y is NULL for a negation. */
static void of_arithmetic(ds_extent *res, ds_op op, const ds_extent *x, const ds_extent *y) {
    ds_bounds other = {0};
    if (op == DS_NEG) {
        negate(&res->bounds, &x->bounds);
        res->signs = ds_opposite_signs(x->signs);
    } else if (op == DS_ADD || op == DS_SUB) {
        (op == DS_SUB ? negate : ds_bounds_set)(&other, &y->bounds);
        add(&res->bounds, &x->bounds, &other);
        res->signs = ds_sum_signs(x->signs, op == DS_SUB ? ds_opposite_signs(y->signs) : y->signs);
    } else {
        if (op == DS_DIV)
            invert(&other, y);
        multiply(&res->bounds, &x->bounds, op == DS_DIV ? &other : &y->bounds);
        res->signs = ds_product_signs(x->signs, y->signs);
    }
    ds_bounds_clear(&other);
}

/* Returns 0 if the node is not known to be monotone. */
static int row_of(monotone_row *res, ds_expr node) {
    if (node->op == DS_POWI && node->n % 2)
        *res = (monotone_row){NULL, RISES, SIGN_OF_ARGUMENT, -INFINITY, INFINITY};
    else if (node->op == DS_POWI)
        *res = (monotone_row){NULL, RISES_WITH_SIZE, SIGN_OF_SIZE, 0, INFINITY};
    if (node->op == DS_POWI)
        return node->n > 0;
    if (node->op == DS_POW) {
        const arb_struct *c = &node->kid[1]->value;
        *res = (monotone_row){NULL, arb_is_positive(c) ? RISES : FALLS, SIGN_OF_SIZE, 0, INFINITY};
        return arb_is_nonzero(c);
    }
    const monotone_row *row = monotone_rows;
    while (row->name && !(node->op == DS_CALL && strcmp(row->name, node->func->name) == 0))
        row++;
    *res = *row;
    return row->name != NULL;
}

/* Moves one end of res to the node's value at the point, if it has one there. */
static void bound_by_value(ds_bounds *res, int side, ds_expr node, const arf_t point,
                           const ds_extent *order) {
    const ds_bounds at = {*point, *point}, *kids[DS_KIDS] = {&at, order ? &order->bounds : NULL};
    ds_bounds value = {0};
    ds_operate_on_bounds(&value, node, kids, DS_REGION_PREC);
    if (ds_is_bounded(&value) && side)
        arf_min(&res->upper, &res->upper, &value.upper);
    else if (ds_is_bounded(&value))
        arf_max(&res->lower, &res->lower, &value.lower);
    ds_bounds_clear(&value);
}

static void of_monotone(ds_extent *res, ds_expr node, monotone_row row, const ds_extent *x,
                        const ds_extent *order) {
    ds_bounds argument = {0};
    int by_size = row.trend == RISES_WITH_SIZE || row.trend == FALLS_WITH_SIZE,
        falls = row.trend == FALLS || row.trend == FALLS_WITH_SIZE;
    (by_size ? size_of : ds_bounds_set)(&argument, &x->bounds);
    set_between(&res->bounds, row.least, row.most);
    bound_by_value(&res->bounds, falls, node, &argument.lower, order);
    bound_by_value(&res->bounds, !falls, node, &argument.upper, order);
    res->signs = (int[]){DS_ANY_SIGN, DS_POSITIVE, x->signs, size_signs(x->signs)}[row.sign];
    ds_bounds_clear(&argument);
}

/* By interval arithmetic, which needs no condition but bounded arguments. */
static void of_bounded(ds_extent *res, ds_extents *e, ds_expr node) {
    const ds_bounds *kids[DS_KIDS] = {NULL};
    for (int i = 0; i < DS_KIDS && node->kid[i]; i++) {
        const ds_extent *kid = ds_extent_of(e, node->kid[i]);
        if (kid->signs == DS_UNDEFINED || !ds_is_bounded(&kid->bounds))
            return;
        kids[i] = &kid->bounds;
    }
    ds_bounds value = {0};
    ds_operate_on_bounds(&value, node, kids, DS_REGION_PREC);
    narrow(&res->bounds, &value);
    if (ds_is_bounded(&value))
        res->signs = DS_ANY_SIGN;
    ds_bounds_clear(&value);
}

static int holds(ds_extents *e, ds_hypothesis h) {
    return h.x && !(ds_extent_of(e, h.x)->signs & ~h.signs);
}

/* |J(nu, x)| <= 1 for nu >= 0 and x >= 0 */
static int is_bounded_bessel(ds_expr node, const ds_extent *x, const ds_extent *order) {
    return node->func && strcmp(node->func->name, "besselj") == 0 && node->n == 0 && order &&
           !((x->signs | order->signs) & DS_NEGATIVE);
}

static void of_operation(ds_extent *res, ds_extents *e, ds_expr node) {
    const ds_extent *x = ds_extent_of(e, node->kid[0]),
                    *y = node->kid[1] ? ds_extent_of(e, node->kid[1]) : NULL;
    if (x->signs == DS_UNDEFINED || (y && y->signs == DS_UNDEFINED))
        return;
    monotone_row row;
    int in_domain = holds(e, ds_domain_of(e->pool, node));
    if (in_domain && ds_is_arithmetic(node) && (y || node->op == DS_NEG)) {
        of_arithmetic(res, node->op, x, y);
    } else if (in_domain && row_of(&row, node)) {
        of_monotone(res, node, row, x, y);
    } else {
        res->signs = in_domain ? DS_ANY_SIGN : DS_UNDEFINED;
        if (node->op == DS_CALL && node->func->bound)
            set_between(&res->bounds, -node->func->bound, node->func->bound);
        if (is_bounded_bessel(node, x, y)) {
            res->signs = DS_ANY_SIGN;
            set_between(&res->bounds, -1, 1);
        }
        of_bounded(res, e, node);
        if (holds(e, condition_for_positive(e->pool, node)))
            res->signs = DS_POSITIVE;
    }
}

static void of_switch(ds_extent *res, ds_extents *e, ds_expr node) {
    static const int sign_for[] = {0, DS_NEGATIVE, DS_POSITIVE, DS_NIL};
    const ds_extent *x = ds_extent_of(e, node->kid[0]);
    if (x->signs == DS_UNDEFINED)
        return;
    if (node->n == DS_ABS) {
        size_of(&res->bounds, &x->bounds);
        res->signs = size_signs(x->signs);
        return;
    }
    res->signs = 0;
    set_between(&res->bounds, INFINITY, -INFINITY);
    for (int i = 1; i < DS_KIDS; i++)
        if (x->signs & sign_for[i]) {
            const ds_extent *y =
                ds_extent_of(e, node->kid[i] ? node->kid[i] : ds_undefined(e->pool));
            res->signs |= y->signs;
            arf_min(&res->bounds.lower, &res->bounds.lower, &y->bounds.lower);
            arf_max(&res->bounds.upper, &res->bounds.upper, &y->bounds.upper);
        }
}

static void of_variable(ds_extent *res, const ds_range *side) {
    res->signs = DS_ANY_SIGN;
    if (side->end[0])
        arb_get_lbound_arf(&res->bounds.lower, &side->end[0]->value, DS_REGION_PREC);
    if (side->end[1])
        arb_get_ubound_arf(&res->bounds.upper, &side->end[1]->value, DS_REGION_PREC);
    for (int i = 0; i < 2; i++)
        if (side->end[i] && !side->closed[i] && ds_equals_si(side->end[i], 0))
            res->signs &= ~DS_NIL;
}

/* res starts undefined, with infinite bounds. */
static void work_out(ds_extent *res, ds_extents *e, ds_expr x) {
    if (ds_is_defined(x)) {
        ds_bounds_of_ball(&res->bounds, &x->value, DS_REGION_PREC);
        res->signs = DS_ANY_SIGN;
    } else if (x->op == DS_VAR && x->n < DS_GOAL_VARIABLES) {
        of_variable(res, e->goal->box + x->n);
    } else if (x->constant || x->imaginary || x->typed || x->op == DS_VAR) {
        return;
    } else if (x->op == DS_SELECT) {
        of_switch(res, e, x);
    } else if (x->op == DS_POWI && x->n < 0) {
        const ds_extent *y = ds_extent_of(
            e, ds_div(e->pool, ds_integer(e->pool, 1), ds_powi(e->pool, x->kid[0], -x->n)));
        ds_bounds_set(&res->bounds, &y->bounds);
        res->signs = y->signs;
    } else if (ds_is_ordinary(x) || x->op == DS_FLOOR || x->op == DS_VARYING) {
        of_operation(res, e, x);
    }
}

static void use_hypotheses(ds_extent *res, const ds_goal *g, ds_expr x) {
    int allowed = DS_ANY_SIGN, defined = res->signs != DS_UNDEFINED;
    for (const ds_hypothesis *h = g->given; h < g->given + g->count; h++)
        if (h->x == x) {
            allowed &= h->signs;
            defined |= h->strong;
        }
    if (defined)
        res->signs &= allowed;
}

/* Makes the signs and the bounds agree. On an empty region any extent is true, so one that does no
   harm to the arithmetic is given. */
static void reconcile(ds_extent *res, ds_extents *e) {
    if (res->signs == DS_UNDEFINED)
        return;
    res->signs &= ds_signs_of_bounds(&res->bounds);
    if (!res->signs || arf_cmp(&res->bounds.lower, &res->bounds.upper) > 0) {
        e->is_empty = 1;
        set_between(&res->bounds, 1, 1);
        res->signs = DS_POSITIVE;
    }
    if (!(res->signs & DS_NEGATIVE) && arf_sgn(&res->bounds.lower) < 0)
        arf_zero(&res->bounds.lower);
    if (!(res->signs & DS_POSITIVE) && arf_sgn(&res->bounds.upper) > 0)
        arf_zero(&res->bounds.upper);
}

const ds_extent *ds_extent_of(ds_extents *e, ds_expr x) {
    const ds_extent *known = ds_recall(&e->known, x);
    if (known)
        return known;
    ds_extent *res = flint_malloc(sizeof *res);
    *res = (ds_extent){.signs = DS_UNDEFINED, .earlier = e->last};
    e->last = res;
    set_between(&res->bounds, -INFINITY, INFINITY);
    if (!ds_gave_up(x) && ds_pay(NODE_STEPS, 0)) {
        work_out(res, e, x);
        use_hypotheses(res, e->goal, x);
        reconcile(res, e);
    }
    return ds_remember(&e->known, x, res);
}

static int is_empty(const ds_range *side) {
    if (!side->end[0] || !side->end[1])
        return 0;
    return side->end[0] == side->end[1] ? !(side->closed[0] && side->closed[1])
                                        : arb_gt(&side->end[0]->value, &side->end[1]->value);
}

void ds_extents_init(ds_extents *e, ds_pool *pool, const ds_goal *goal) {
    *e = (ds_extents){.pool = pool, .goal = goal};
    for (int v = 0; v < DS_GOAL_VARIABLES; v++)
        e->is_empty |= is_empty(goal->box + v);
    for (int i = 0; i < goal->count; i++)
        if (goal->given[i].signs != DS_ANY_SIGN)
            ds_extent_of(e, goal->given[i].x);
}

void ds_extents_clear(ds_extents *e) {
    for (ds_extent *earlier; e->last; e->last = earlier) {
        earlier = e->last->earlier;
        ds_bounds_clear(&e->last->bounds);
        flint_free(e->last);
    }
    ds_visits_clear(&e->known);
}

ulong ds_variables_with(ds_pool *pool, const ds_goal *g, int signs) {
    ds_goal box = *g;
    box.count = 0;
    ds_extents e;
    ds_extents_init(&e, pool, &box);
    ulong res = 0;
    for (int v = 0; v < DS_GOAL_VARIABLES; v++)
        res |= (ulong) !(ds_extent_of(&e, ds_variable(pool, v))->signs & ~signs) << v;
    ds_extents_clear(&e);
    return res;
}
