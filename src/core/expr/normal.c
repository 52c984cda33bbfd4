#include "core/expr/normal.h"

#include <string.h>

#include "core/base/meter.h"
#include "core/eval/visits.h"
#include "core/expr/formula.h"
#include "core/expr/powers.h"
#include "core/functions/elementary.h"

enum { VISIT_STEPS = 4, MAX_DEPTH = 2500, MAX_SHIFT = 32, MAX_EXPONENT_BITS = 16 };

typedef struct {
    ds_tower *K;
    ds_opening opening;
    const ds_ratio *values; /* for the variables, in a formula or a zero's equation; else NULL */
    ds_visits done;
} converter;

static ds_ratio convert(converter *c, ds_expr x);

static ds_ratio converted(ds_tower *K, ds_expr x, const ds_ratio *values, ds_opening opening) {
    converter c = {K, opening, values, {0}};
    ds_ratio res = x && !ds_is_past((double)x->depth, MAX_DEPTH) ? convert(&c, x) : NULL;
    ds_visits_clear(&c.done);
    return res;
}

static ds_expr row_formula(ds_tower *K, const char *text, ds_expr order) {
    ds_pool *pool = K->formulas = K->formulas ? K->formulas : ds_pool_like(K->subject);
    ds_binding names[] = {{"x", ds_variable(pool, 0)},
                          {"y", ds_variable(pool, 1)},
                          {"i", ds_make(pool, (ds_node){.op = DS_IMAGINARY})},
                          {order ? "nu" : NULL, order ? ds_import(pool, order) : NULL},
                          {NULL, NULL}};
    return ds_formula(pool, text, names);
}

/* Whether x is a small integer, and at least the given one. */
static int is_whole_from(ds_tower *K, ds_ratio x, slong least) {
    fmpq_t k;
    fmpq_init(k);
    int res = ds_ratio_is_rational(k, K, x) && fmpz_is_one(fmpq_denref(k)) &&
              fmpq_cmp_si(k, least) >= 0 && fmpq_cmp_ui(k, MAX_SHIFT) <= 0;
    fmpq_clear(k);
    return res;
}

/* Whether the tower has an atom f(x + k) for a small integer k > 0. */
static int has_later_call(ds_tower *K, const ds_atom *call) {
    for (const ds_atom *a = K->atoms; a < K->atoms + K->count; a++)
        if (a->func == call->func && is_whole_from(K, ds_ratio_sub(K, a->arg, call->arg), 1))
            return 1;
    return 0;
}

/* Whether the tower has an atom f(x), which is then defined on all of D. */
static int has_call(ds_tower *K, const ds_func *func, ds_ratio x) {
    for (const ds_atom *a = K->atoms; a < K->atoms + K->count; a++)
        if (a->func == func && ds_ratio_is_zero(K, ds_ratio_sub(K, a->arg, x)))
            return 1;
    return 0;
}

static int has_only_mirror_image(ds_tower *K, const ds_atom *call) {
    return !has_call(K, call->func, call->arg) &&
           has_call(K, call->func, ds_ratio_sub(K, ds_ratio_fraction(K, 1, 1), call->arg));
}

/* The formula that the call is to be replaced by, or NULL. */
static ds_expr formula_for(const converter *c, const ds_atom *call, ds_expr order) {
    const char *text = call->func->normal;
    if (!text && call->func->off_zero && ds_ratio_sign(c->K, call->arg))
        text = call->func->off_zero;
    if (!text && call->func->recurrence && has_later_call(c->K, call))
        text = call->func->recurrence;
    if (!text && call->func->reflection && has_only_mirror_image(c->K, call))
        text = call->func->reflection;
    ds_expr res = text ? row_formula(c->K, text, order) : NULL;
    return res && res->imaginary && c->opening != DS_OPEN_ALL ? NULL : res;
}

/* For x > 0 and an order y that varies. A row is used if the tower has a call at x whose order is
   lower by a whole number, and by at least `reach`; with no reach, always. */
static const struct {
    const char *name;
    int reach;
    const char *formula;
} order_rows[] = {{"expint", 0, "exp((y-1)*log(x))*gammaupper(1-y,x)"},
                  {"gammaupper", 1, "(y-1)*gammaupper(y-1,x)+exp((y-1)*log(x)-x)"},
                  {"gammalower", 1, "(y-1)*gammalower(y-1,x)-exp((y-1)*log(x)-x)"},
                  {"besselj", 2, "2*(y-1)/x*besselj(y-1,x)-besselj(y-2,x)"},
                  {"bessely", 2, "2*(y-1)/x*bessely(y-1,x)-bessely(y-2,x)"},
                  {"besseli", 2, "besseli(y-2,x)-2*(y-1)/x*besseli(y-1,x)"},
                  {"besselk", 2, "besselk(y-2,x)+2*(y-1)/x*besselk(y-1,x)"},
                  {NULL, 0, NULL}};

static int has_lower_order(ds_tower *K, const ds_atom *call, int reach) {
    for (const ds_atom *a = K->atoms; a < K->atoms + K->count; a++)
        if (a->func == call->func && ds_ratio_is_zero(K, ds_ratio_sub(K, a->arg, call->arg)) &&
            is_whole_from(K, ds_ratio_sub(K, call->order, a->order), reach))
            return 1;
    return 0;
}

static ds_ratio of_varying(converter *c, ds_expr x) {
    ds_atom call = {.kind = DS_ATOM_CALL, .func = x->func, .range = DS_REAL_VALUED};
    int i = 0;
    while (order_rows[i].name && strcmp(order_rows[i].name, x->func->name) != 0)
        i++;
    if (!order_rows[i].name || x->n != 0 || !(call.arg = convert(c, x->kid[0])) ||
        !(call.order = convert(c, x->kid[1])))
        return NULL;
    if (c->opening != DS_OPEN_ROOTS && ds_ratio_is_positive(c->K, call.arg) &&
        (!order_rows[i].reach || has_lower_order(c->K, &call, order_rows[i].reach)))
        return ds_normal_formula(c->K, order_rows[i].formula, call.arg, call.order, c->opening);
    ds_atom *atom = ds_tower_atom(c->K, call);
    /* The row's own evaluator is not meant for a wide order. */
    if (atom && !atom->has_ball) {
        acb_indeterminate(&atom->ball);
        atom->has_ball = 1;
    }
    return ds_atom_ratio(c->K, atom);
}

static int calls_at_positive(ds_tower *K, const ds_atom *call, const char *name) {
    return strcmp(call->func->name, name) == 0 && ds_ratio_is_positive(K, call->arg);
}

static ds_ratio of_call(converter *c, ds_expr x) {
    ds_atom call = {.kind = DS_ATOM_CALL, .func = x->func, .range = DS_REAL_VALUED};
    call.arg = c->opening == DS_OPEN_OUTER ? converted(c->K, x->kid[0], c->values, DS_OPEN_ROOTS)
                                           : convert(c, x->kid[0]);
    call.order = x->kid[1] ? convert(c, x->kid[1]) : NULL;
    call.node = x->constant ? x : NULL;
    if (!call.arg || (x->kid[1] && !call.order))
        return NULL;
    int opens = c->opening != DS_OPEN_ROOTS;
    if (opens && x->func == &ds_elementary[DS_EXP])
        return ds_ratio_exp(c->K, call.arg);
    if (opens && x->func == &ds_elementary[DS_LOG])
        return ds_ratio_log(c->K, call.arg, x->imaginary);
    if (x->imaginary)
        return NULL;
    if (opens && calls_at_positive(c->K, &call, "rgamma"))
        return ds_normal_formula(c->K, "1/gamma(x)", call.arg, NULL, c->opening);
    if (calls_at_positive(c->K, &call, "gamma"))
        call.range = DS_ALWAYS_POSITIVE;
    ds_expr formula = opens ? formula_for(c, &call, x->kid[1]) : NULL;
    if (formula)
        return converted(c->K, formula, (ds_ratio[]){call.arg, NULL}, c->opening);
    return ds_atom_ratio(c->K, ds_tower_atom(c->K, call));
}

/* An integer exponent is too large for DS_POWI, and then the base may be negative. */
static ds_ratio of_power(converter *c, ds_expr x) {
    ds_ratio base = x->imaginary ? NULL : convert(c, x->kid[0]);
    ds_expr y = x->kid[1];
    if (y->op == DS_RATIONAL && !ds_is_integer(y) &&
        fmpq_height_bits(&y->rational) <= MAX_EXPONENT_BITS)
        return ds_ratio_root(c->K, base, &y->rational);
    if (c->opening == DS_OPEN_ROOTS || ds_ratio_sign(c->K, base) <= 0)
        return NULL;
    ds_ratio logarithm = ds_ratio_log(c->K, base, 0);
    return ds_ratio_exp(c->K, ds_ratio_mul(c->K, convert(c, y), logarithm));
}

/* min(a, b) = (a + b - |a - b|)/2 and max(a, b) = (a + b + |a - b|)/2 */
static ds_ratio of_extremum(converter *c, ds_expr x, ds_ratio size) {
    ds_ratio first = convert(c, x->kid[1]), sum = ds_ratio_add(c->K, first, convert(c, x->kid[2]));
    sum = (x->n == DS_MIN ? ds_ratio_sub : ds_ratio_add)(c->K, sum, size);
    return ds_ratio_mul(c->K, sum, ds_ratio_fraction(c->K, 1, 2));
}

/* A branch is looked into only if it is defined on all of D. */
static ds_ratio of_select(converter *c, ds_expr x) {
    ds_ratio arg = convert(c, x->kid[0]);
    int sign = ds_ratio_sign(c->K, arg);
    if (sign || (ds_ratio_is_zero(c->K, arg) && x->kid[3]))
        return convert(c, x->kid[sign ? (3 + sign) / 2 : 3]);
    if (ds_is_extremum(x))
        return of_extremum(c, x, ds_ratio_abs(c->K, arg));
    return x->n == DS_ABS ? ds_ratio_abs(c->K, arg) : NULL;
}

static ds_ratio of_arithmetic(converter *c, ds_expr x) {
    static ds_ratio (*const binary[])(ds_tower *, ds_ratio, ds_ratio) = {[DS_ADD] = ds_ratio_add,
                                                                         [DS_SUB] = ds_ratio_sub,
                                                                         [DS_MUL] = ds_ratio_mul,
                                                                         [DS_DIV] = ds_ratio_div};
    ds_ratio first = convert(c, x->kid[0]);
    if (x->op == DS_NEG)
        return ds_ratio_neg(c->K, first);
    if (x->op == DS_POWI)
        return ds_ratio_pow(c->K, first, x->n);
    if (!first || ((x->op == DS_MUL || x->op == DS_DIV) && ds_ratio_is_zero(c->K, first)))
        return first;
    return binary[x->op](c->K, first, convert(c, x->kid[1]));
}

/* NULL if x is to stay whole. */
static ds_ratio of_node(converter *c, ds_expr x) {
    if (x->op == DS_RATIONAL)
        return ds_ratio_rational(c->K, &x->rational);
    if (x->op == DS_VAR)
        return c->values && x->n < 2 ? c->values[x->n] : NULL;
    if (x->op == DS_IMAGINARY)
        return ds_ratio_i(c->K);
    if (ds_is_rational_op(x))
        return of_arithmetic(c, x);
    if (x->typed)
        return NULL;
    if (x->op == DS_SELECT)
        return of_select(c, x);
    if (x->op == DS_POW)
        return of_power(c, x);
    if (x->op == DS_VARYING && !x->imaginary)
        return of_varying(c, x);
    /* An atom has room for one order, and not for a list. */
    return x->op == DS_CALL && x->func->has_order <= 1 ? of_call(c, x) : NULL;
}

static ds_atom_range range_of(const ds_tower *K, ds_expr x) {
    if (x->op == DS_VAR && x->variables & K->positive)
        return DS_ALWAYS_POSITIVE;
    return x->op == DS_VAR && x->variables & K->never_negative ? DS_NEVER_NEGATIVE : DS_REAL_VALUED;
}

static ds_ratio convert(converter *c, ds_expr x) {
    ds_ratio res = (ds_ratio)ds_recall(&c->done, x);
    if (res || ds_gave_up(x) || !ds_tower_pay(c->K, VISIT_STEPS, 0))
        return res;
    res = of_node(c, x);
    /* A node whose variable stands for something else is not itself. */
    if (!res && (!c->values || x->constant))
        res = ds_atom_ratio(c->K, ds_tower_atom(c->K, (ds_atom){.kind = DS_ATOM_NODE,
                                                                .node = x,
                                                                .range = range_of(c->K, x)}));
    return res ? (ds_ratio)ds_remember(&c->done, x, res) : NULL;
}

ds_ratio ds_normal_form(ds_tower *K, ds_expr x, ds_opening opening) {
    return x->imaginary ? NULL : converted(K, x, NULL, opening);
}

ds_ratio ds_normal_formula(ds_tower *K, const char *text, ds_ratio x, ds_ratio y,
                           ds_opening opening) {
    return converted(K, row_formula(K, text, NULL), (ds_ratio[]){x, y}, opening);
}

ds_ratio ds_normal_form_at(ds_tower *K, ds_expr g, ds_ratio value, ds_opening opening) {
    return g->imaginary ? NULL : converted(K, g, (ds_ratio[]){value, NULL}, opening);
}
