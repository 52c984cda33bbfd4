#include "core/eval/box.h"

#include <math.h>

#include "core/base/meter.h"
#include "core/eval/coefficients.h"
#include "core/eval/constant.h"
#include "core/eval/expand.h"

enum { SCRATCH = 3, MAX_SQUARINGS = 16 };

/* A step has a model just if its range is bounded. */
struct ds_box_machine {
    ds_expr x;
    ds_program *program;
    slong prec;        /* of the constants' ranges, or 0 */
    ds_bounds *ranges; /* by step */
    arb_ptr models;    /* by step, and then some scratch */
    slong range_room, model_room;
    ds_monomials by_degree[DS_MAX_MODEL_DEGREE + 1];
    /* Of the last run: */
    const ds_monomials *terms;
    int half[DS_MAX_CUBE];
};

/* The cube has only the variables that occur. */
static int axis_of(const ds_box_machine *m, slong variable) {
    int axis = 0;
    for (slong k = 0; k < variable; k++)
        axis += (int)(m->x->variables >> k & 1);
    return axis;
}

static arb_ptr model_of(const ds_box_machine *m, slong step) {
    return m->models + step * m->terms->len;
}

static void clear_ranges(ds_box_machine *m) {
    for (slong i = 0; i < m->range_room; i++)
        ds_bounds_clear(m->ranges + i);
    flint_free(m->ranges);
}

ds_box_machine *ds_box_machine_for(ds_box_machine *m, ds_expr x) {
    if (m && m->x == x)
        return m;
    m = m ? m : flint_calloc(1, sizeof *m);
    ds_program_free(m->program);
    m->program = ds_program_new(m->x = x, NULL, 0, DS_FOR_BOXES);
    m->prec = 0;
    m->terms = NULL;
    if (m->range_room < m->program->length) {
        clear_ranges(m);
        m->ranges = flint_calloc((size_t)(m->range_room = m->program->length), sizeof *m->ranges);
    }
    return m;
}

ds_box_machine *ds_box_machine_new(ds_expr x) {
    return ds_box_machine_for(NULL, x);
}

void ds_box_machine_free(ds_box_machine *m) {
    if (!m)
        return;
    clear_ranges(m);
    _arb_vec_clear(m->models, m->model_room);
    for (int d = 0; d <= DS_MAX_MODEL_DEGREE; d++)
        ds_monomials_clear(m->by_degree + d);
    ds_program_free(m->program);
    flint_free(m);
}

static void make_room(ds_box_machine *m, int degree) {
    ds_monomials *terms = m->by_degree + degree;
    int n = axis_of(m, DS_MAX_BOX_VARIABLES);
    if (!terms->terms || terms->n != n) {
        ds_monomials_clear(terms);
        ds_monomials_init(terms, n, degree);
    }
    m->terms = terms;
    if (m->model_room < (m->program->length + SCRATCH) * terms->len) {
        _arb_vec_clear(m->models, m->model_room);
        m->models = _arb_vec_init(m->model_room = (m->program->length + SCRATCH) * terms->len);
    }
}

void ds_bounds_of_constant(ds_bounds *res, ds_expr x, slong prec) {
    arb_t value;
    arb_init(value);
    if (prec > DS_CONSTANT_PREC)
        ds_constant_eval(value, x, prec);
    ds_bounds_of_ball(res, prec > DS_CONSTANT_PREC ? value : &x->value, prec);
    arb_clear(value);
}

static void range_of_step(ds_box_machine *m, slong i, const ds_bounds *box, slong prec) {
    const ds_step *step = m->program->steps + i;
    const ds_bounds *kids[DS_KIDS] = {NULL};
    for (int k = 0; k < DS_KIDS && step->kid[k] >= 0; k++)
        kids[k] = m->ranges + step->kid[k];
    if (step->folded && prec != m->prec)
        ds_bounds_of_constant(m->ranges + i, step->node, prec);
    else if (step->node->op == DS_VAR)
        ds_bounds_set(m->ranges + i, box + step->node->n);
    else if (step->kid[0] >= 0)
        ds_operate_on_bounds(m->ranges + i, step->node, kids, prec);
    else if (!step->folded)
        arf_nan(&m->ranges[i].lower);
}

/* Narrows the step's range by its model: sharply at these ends, or if there are none, quickly. */
static void narrow(ds_box_machine *m, slong step, int ends, slong prec) {
    ds_bounds *range = m->ranges + step, own = {0};
    if (!ds_is_bounded(range) || m->program->steps[step].folded)
        return;
    arb_ptr hull = model_of(m, m->program->length);
    ds_cube_hull(hull, m->terms, model_of(m, step));
    ds_bounds_of_ball(&own, hull, prec);
    if (ends & DS_LOWER_END)
        ds_cube_lower(&own.lower, m->terms, model_of(m, step), 1, m->half, prec);
    if (ends & DS_UPPER_END) {
        ds_cube_lower(&own.upper, m->terms, model_of(m, step), -1, m->half, prec);
        arf_neg(&own.upper, &own.upper);
    }
    if (ds_is_bounded(&own)) {
        arf_max(&range->lower, &range->lower, &own.lower);
        arf_min(&range->upper, &range->upper, &own.upper);
    }
    ds_bounds_clear(&own);
}

/* Whether the model's balls are wider, all told, than the range. */
static int is_worse_than(const ds_box_machine *m, arb_srcptr model, const ds_bounds *range) {
    double error = 0;
    for (int i = 0; i < m->terms->len; i++)
        error += mag_is_zero(arb_radref(model + i)) ? 0 : mag_get_d(arb_radref(model + i));
    arf_t width;
    arf_init(width);
    arf_sub(width, &range->upper, &range->lower, MAG_BITS, ARF_RND_UP);
    int res = 2 * error > arf_get_d(width, ARF_RND_UP) && error > 1e-300;
    arf_clear(width);
    return res;
}

static void set_constant(arb_ptr res, const ds_box_machine *m, const ds_bounds *range, slong prec) {
    for (int i = 1; i < m->terms->len; i++)
        if (!arb_is_zero(res + i))
            arb_zero(res + i);
    ds_ball_of_bounds(res, range, prec);
}

/* g of the kid, by Horner's rule on Taylor's formula about the midpoint of the kid's constant. */
static int compose(arb_ptr res, ds_box_machine *m, ds_expr g, slong kid, slong prec) {
    slong len = m->terms->len, d = m->terms->degree;
    arb_ptr offset = model_of(m, m->program->length), other = offset + len,
            terms = _arb_vec_init(d + 2);
    int analytic = ds_expand_on(terms, g, arb_midref(model_of(m, kid)), m->ranges + kid, d, prec);
    _arb_vec_set(offset, model_of(m, kid), len);
    arf_zero(arb_midref(offset));
    /* The two take turns, so that the last product lands in res. */
    arb_ptr sum[] = {res, other};
    _arb_vec_zero(sum[(d + 1) % 2], len);
    arb_swap(sum[(d + 1) % 2], terms + d + 1);
    for (slong k = d; analytic && k >= 0; k--) {
        ds_cube_mul(sum[k % 2], m->terms, sum[(k + 1) % 2], offset, prec);
        arb_add(sum[k % 2], sum[k % 2], terms + k, prec);
    }
    _arb_vec_clear(terms, d + 2);
    return analytic;
}

/* Adds (y_i - c_i) times its factor in Taylor's formula, which has these terms. */
static void add_joint_terms(arb_ptr res, ds_box_machine *m, const ds_step *step, int i,
                            arb_srcptr terms, slong prec) {
    slong len = m->terms->len;
    arb_ptr offset = model_of(m, m->program->length), factor = offset + len, product = factor + len;
    _arb_vec_zero(factor, len);
    arb_set(factor, terms + 1 + i);
    /* The last offset is that of kid i. */
    for (int j = DS_KIDS - 1; j >= i; j--)
        if (ds_is_varying_kid(step->node, j)) {
            _arb_vec_set(offset, model_of(m, step->kid[j]), len);
            arf_zero(arb_midref(offset));
            _arb_vec_scalar_addmul(factor, offset, len, terms + ds_joint_term(i, j), prec);
        }
    ds_cube_mul(product, m->terms, factor, offset, prec);
    _arb_vec_add(res, res, product, len, prec);
}

/* A function whose parameters vary, about the midpoints of its kids' constants. */
static int compose_jointly(arb_ptr res, ds_box_machine *m, const ds_step *step, slong prec) {
    arb_ptr terms = _arb_vec_init(DS_JOINT_TERMS);
    arf_srcptr centre[DS_KIDS] = {NULL};
    const ds_bounds *kids[DS_KIDS] = {NULL};
    for (int i = 0; i < DS_KIDS && step->kid[i] >= 0; i++) {
        centre[i] = arb_midref(model_of(m, step->kid[i]));
        kids[i] = m->ranges + step->kid[i];
    }
    int analytic = ds_expand_jointly(terms, step->node, centre, kids, prec);
    _arb_vec_zero(res, m->terms->len);
    arb_set(res, terms);
    for (int i = 0; analytic && i < DS_KIDS; i++)
        if (ds_is_varying_kid(step->node, i))
            add_joint_terms(res, m, step, i, terms, prec);
    _arb_vec_clear(terms, DS_JOINT_TERMS);
    return analytic;
}

/* For n >= 2. */
static void power(arb_ptr res, ds_box_machine *m, arb_srcptr x, slong n, slong prec) {
    arb_ptr square = model_of(m, m->program->length);
    arb_srcptr last = x;
    for (int bit = (int)FLINT_BIT_COUNT((ulong)n) - 2; bit >= 0; bit--, last = res) {
        int is_direct = last == x && !(n >> bit & 1);
        ds_cube_mul(is_direct ? res : square, m->terms, last, last, prec);
        if (n >> bit & 1)
            ds_cube_mul(res, m->terms, square, x, prec);
        else if (!is_direct)
            _arb_vec_set(res, square, m->terms->len);
    }
}

static int quotient(arb_ptr res, ds_box_machine *m, const ds_step *step, slong prec) {
    const ds_node reciprocal = {.op = DS_POWI, .kid = {step->node->kid[1]}, .n = -1};
    arb_ptr inverse = model_of(m, m->program->length + 2);
    if (m->program->steps[step->kid[1]].folded) {
        _arb_vec_zero(inverse, m->terms->len);
        arb_inv(inverse, model_of(m, step->kid[1]), prec);
    } else if (!compose(inverse, m, &reciprocal, step->kid[1], prec)) {
        return 0;
    }
    if (!arb_is_finite(inverse))
        return 0;
    ds_cube_mul(res, m->terms, model_of(m, step->kid[0]), inverse, prec);
    return 1;
}

/* x plus or minus y. Most terms are 0. */
static void add_or_subtract(arb_ptr res, arb_srcptr x, int adds, arb_srcptr y, slong len,
                            slong prec) {
    for (slong i = 0; i < len; i++) {
        int has_x = !arb_is_zero(x + i), has_y = !arb_is_zero(y + i);
        if (has_x && has_y)
            (adds ? arb_add : arb_sub)(res + i, x + i, y + i, prec);
        else if (has_x)
            arb_set(res + i, x + i);
        else if (has_y || !arb_is_zero(res + i))
            (adds ? arb_set : arb_neg)(res + i, y + i);
    }
}

/* The step that a switch follows on the whole box, or -1. At a kink, both branches agree. */
static slong branch_of(const ds_box_machine *m, const ds_step *step) {
    const ds_bounds *y = m->ranges + step->kid[0];
    int weak = !ds_can_jump(step->node);
    slong res = arf_sgn(&y->lower) > -weak ? step->kid[2] : -1;
    if (arf_sgn(&y->upper) < weak)
        res = step->kid[1];
    return res >= 0 && ds_is_bounded(m->ranges + res) ? res : -1;
}

/* For a step with kids whose range is bounded. Returns 0 if it has no model of its own. */
static int model_of_step(arb_ptr res, ds_box_machine *m, slong i, slong prec) {
    const ds_step *step = m->program->steps + i;
    ds_expr x = step->node;
    slong len = m->terms->len, a = step->kid[0], b = step->kid[1];
    if (x->op == DS_ADD || x->op == DS_SUB)
        add_or_subtract(res, model_of(m, a), x->op == DS_ADD, model_of(m, b), len, prec);
    else if (x->op == DS_NEG)
        _arb_vec_neg(res, model_of(m, a), len);
    else if (x->op == DS_MUL)
        ds_cube_mul(res, m->terms, model_of(m, a), model_of(m, b), prec);
    else if (x->op == DS_POWI && x->n > 1 && x->n <= MAX_SQUARINGS)
        power(res, m, model_of(m, a), x->n, prec);
    else if (x->op == DS_SELECT && branch_of(m, step) >= 0)
        _arb_vec_set(res, model_of(m, branch_of(m, step)), len);
    else if (x->op == DS_VARYING)
        return compose_jointly(res, m, step, prec) && !is_worse_than(m, res, m->ranges + i);
    else
        return (x->op == DS_DIV ? quotient(res, m, step, prec)
                                : ds_is_univariate(x) && compose(res, m, x, a, prec)) &&
               !is_worse_than(m, res, m->ranges + i);
    return 1;
}

/* The point of the side that is nearest to `at`; an end, if its ball reaches one. */
static void set_centre(arf_t res, const ds_bounds *side, ds_expr at, slong prec) {
    ds_bounds wanted = {0};
    if (at && ds_is_defined(at))
        ds_bounds_of_constant(&wanted, at, prec);
    const ds_bounds *near = at && ds_is_defined(at) && ds_is_bounded(&wanted) ? &wanted : side;
    arf_add(res, &near->lower, &near->upper, prec, ARF_RND_NEAR);
    arf_mul_2exp_si(res, res, -1);
    if (near != side && arf_cmp(&near->lower, &side->lower) <= 0)
        arf_set(res, &side->lower);
    else if (near != side && arf_cmp(&near->upper, &side->upper) >= 0)
        arf_set(res, &side->upper);
    ds_bounds_clear(&wanted);
}

/* The variable is c + r x_axis, where r is at least its distance from c. */
static void model_of_variable(arb_ptr res, ds_box_machine *m, slong step, ds_expr at, slong prec) {
    const ds_bounds *side = m->ranges + step;
    int axis = axis_of(m, m->program->steps[step].node->n);
    arf_ptr c = arb_midref(res), r = arb_midref(res + 1 + axis);
    arf_t other;
    arf_init(other);
    _arb_vec_zero(res, m->terms->len);
    set_centre(c, side, at, prec);
    arf_sub(r, &side->upper, c, prec, ARF_RND_CEIL);
    arf_sub(other, c, &side->lower, prec, ARF_RND_CEIL);
    m->half[axis] = arf_is_zero(other) ? 1 : -arf_is_zero(r);
    arf_max(r, r, other);
    arf_clear(other);
}

/* Sums and products need no range of their arguments, but every other step gains by a narrow one.
 */
static void run_model(ds_box_machine *m, slong i, const ds_bounds *box, const ds_expr *at,
                      slong prec) {
    const ds_step *step = m->program->steps + i;
    ds_op op = step->node->op;
    slong argument = step->kid[op == DS_DIV];
    int is_polynomial = op == DS_ADD || op == DS_SUB || op == DS_MUL || op == DS_NEG ||
                        (op == DS_POWI && step->node->n > 0);
    if (argument >= 0 && !is_polynomial)
        narrow(m, argument, 0, prec);
    range_of_step(m, i, box, prec);
    if (argument >= 0 && !is_polynomial && !ds_is_bounded(m->ranges + i)) {
        narrow(m, argument, DS_LOWER_END | DS_UPPER_END, prec);
        range_of_step(m, i, box, prec);
    }
    if (!ds_is_bounded(m->ranges + i))
        return;
    if (op == DS_VAR)
        model_of_variable(model_of(m, i), m, i, at ? at[step->node->n] : NULL, prec);
    else if (argument < 0 || !model_of_step(model_of(m, i), m, i, prec))
        set_constant(model_of(m, i), m, m->ranges + i, prec);
}

int ds_box_bound(ds_bounds *res, ds_box_machine *m, const ds_bounds *box, ds_box_method method,
                 slong prec) {
    const ds_program *p = m->program;
    int degree = FLINT_MIN(method.degree, DS_MAX_MODEL_DEGREE);
    if (m->x->variables >> DS_MAX_BOX_VARIABLES || !ds_pay((double)p->length, prec))
        return 0;
    if (degree > 0)
        make_room(m, degree);
    for (int axis = 0; axis < DS_MAX_CUBE; axis++)
        m->half[axis] = 0;
    for (slong i = 0; i < p->length; i++)
        if (degree > 0)
            run_model(m, i, box, method.at, prec);
        else
            range_of_step(m, i, box, prec);
    m->prec = prec;
    if (degree > 0 && ds_pay((double)(p->length * m->terms->len) / 16, prec))
        narrow(m, p->result, method.ends, prec);
    ds_bounds_set(res, m->ranges + p->result);
    return ds_is_bounded(res) && !ds_is_stopped();
}

int ds_box_range(ds_bounds *res, ds_box_machine *m, const ds_bounds *box, int degree, slong prec) {
    return ds_box_bound(res, m, box, (ds_box_method){degree, DS_LOWER_END | DS_UPPER_END, NULL},
                        prec);
}

arb_srcptr ds_box_model(const ds_monomials **terms, const ds_box_machine *m) {
    *terms = m->terms;
    return model_of(m, m->program->result);
}

double ds_box_influence(const ds_box_machine *m, int variable, int order) {
    double sum = 0;
    if (!m || !m->terms || !(m->x->variables >> variable & 1) ||
        !ds_is_bounded(m->ranges + m->program->result))
        return 0;
    arb_srcptr model = model_of(m, m->program->result);
    for (int i = 1; i < m->terms->len; i++)
        if (m->terms->terms[i].power[axis_of(m, variable)] && (i <= m->terms->n) == (order == 1))
            sum += fabs(arf_get_d(arb_midref(model + i), ARF_RND_UP)) +
                   mag_get_d(arb_radref(model + i));
    return sum;
}
