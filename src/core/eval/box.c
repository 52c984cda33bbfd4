#include "core/eval/box.h"

#include <math.h>

#include "core/base/box.h"
#include "core/base/meter.h"
#include "core/eval/coefficients.h"
#include "core/eval/constant.h"
#include "core/eval/monomials.h"

enum { SCRATCH = 3, MAX_SQUARINGS = 16 };

struct ds_box_machine {
    ds_program *program;
    ulong variables;
    ds_bounds *ranges; /* by step */
    slong prec;        /* of the constants' ranges */
    int degree;        /* that was asked of the models */
    ds_monomials terms;
    arb_ptr models; /* by step, and then some scratch */
};

/* The cube has only the variables that occur. */
static int axis_of(const ds_box_machine *m, slong variable) {
    int axis = 0;
    for (slong k = 0; k < variable; k++)
        axis += (int)(m->variables >> k & 1);
    return axis;
}

static arb_ptr model_of(const ds_box_machine *m, slong step) {
    return m->models + step * m->terms.len;
}

ds_box_machine *ds_box_machine_new(ds_expr x) {
    ds_box_machine *m = flint_calloc(1, sizeof *m);
    m->program = ds_program_new(x, NULL, 0, DS_FOR_BOXES);
    m->variables = x->variables;
    m->ranges = flint_calloc((size_t)m->program->length, sizeof *m->ranges);
    return m;
}

static void clear_models(ds_box_machine *m) {
    if (m->models)
        _arb_vec_clear(m->models, (m->program->length + SCRATCH) * m->terms.len);
    ds_monomials_clear(&m->terms);
}

void ds_box_machine_free(ds_box_machine *m) {
    if (!m)
        return;
    clear_models(m);
    for (slong i = 0; i < m->program->length; i++)
        ds_bounds_clear(m->ranges + i);
    flint_free(m->ranges);
    ds_program_free(m->program);
    flint_free(m);
}

static void range_of_step(ds_box_machine *m, slong i, const ds_bounds *box, slong prec) {
    const ds_step *step = m->program->steps + i;
    const ds_bounds *kids[DS_KIDS] = {NULL};
    for (int k = 0; k < DS_KIDS && step->kid[k] >= 0; k++)
        kids[k] = m->ranges + step->kid[k];
    if (step->folded && prec != m->prec) {
        arb_t value;
        arb_init(value);
        ds_constant_eval(value, step->node, prec);
        ds_bounds_of_ball(m->ranges + i, value, prec);
        arb_clear(value);
    } else if (step->node->op == DS_VAR) {
        ds_bounds_set(m->ranges + i, box + step->node->n);
    } else if (step->kid[0] >= 0) {
        ds_operate_on_bounds(m->ranges + i, step->node, kids, prec);
    } else if (!step->folded) {
        arf_nan(&m->ranges[i].lower);
    }
}

/* Narrows the step's range by its model. */
static void narrow(ds_box_machine *m, slong step, slong prec) {
    ds_bounds *range = m->ranges + step, own = {0};
    if (!ds_are_finite(model_of(m, step), m->terms.len))
        return;
    ds_cube_lower(&own.lower, &m->terms, model_of(m, step), 1, prec);
    ds_cube_lower(&own.upper, &m->terms, model_of(m, step), -1, prec);
    arf_neg(&own.upper, &own.upper);
    if (!ds_is_bounded(range)) {
        ds_bounds_set(range, &own);
    } else if (ds_is_bounded(&own)) {
        arf_max(&range->lower, &range->lower, &own.lower);
        arf_min(&range->upper, &range->upper, &own.upper);
    }
    ds_bounds_clear(&own);
}

/* g(y) = sum of g_k(c) (y - c)^k for k <= d, plus g_(d+1)(somewhere between) (y - c)^(d+1). */
static int compose(arb_ptr res, ds_box_machine *m, ds_expr g, slong kid, slong prec) {
    slong len = m->terms.len, d = m->terms.degree;
    arb_ptr offset = model_of(m, m->program->length), product = offset + len;
    arb_ptr at_centre = _arb_vec_init(2 * d + 5), on_range = at_centre + d + 1;
    arb_ptr centre = on_range + d + 2, range = centre + 1;
    _arb_vec_set(offset, model_of(m, kid), len);
    arb_get_mid_arb(centre, offset);
    arb_sub(offset, offset, centre, prec);
    ds_ball_of_bounds(range, m->ranges + kid, prec);
    arb_union(range, range, centre, prec);
    int analytic = ds_are_finite(offset, len) && arb_is_finite(range) &&
                   ds_node_coefficients(on_range, g, range, d + 2, prec) &&
                   ds_node_coefficients(at_centre, g, centre, d + 1, prec);
    _arb_vec_zero(res, len);
    arb_set(res, on_range + d + 1);
    for (slong k = d; analytic && k >= 0; k--) {
        ds_cube_mul(product, &m->terms, res, offset, prec);
        _arb_vec_set(res, product, len);
        arb_add(res, res, at_centre + k, prec);
    }
    _arb_vec_clear(at_centre, 2 * d + 5);
    return analytic;
}

static void power(arb_ptr res, ds_box_machine *m, arb_srcptr x, slong n, slong prec) {
    arb_ptr square = model_of(m, m->program->length);
    _arb_vec_set(res, x, m->terms.len);
    for (int bit = (int)FLINT_BIT_COUNT((ulong)n) - 2; bit >= 0; bit--) {
        ds_cube_mul(square, &m->terms, res, res, prec);
        if (n >> bit & 1)
            ds_cube_mul(res, &m->terms, square, x, prec);
        else
            _arb_vec_set(res, square, m->terms.len);
    }
}

static int quotient(arb_ptr res, ds_box_machine *m, const ds_step *step, slong prec) {
    const ds_node reciprocal = {.op = DS_POWI, .kid = {step->node->kid[1]}, .n = -1};
    arb_ptr inverse = model_of(m, m->program->length + 2);
    if (step->node->kid[1]->constant)
        _arb_vec_scalar_div(res, model_of(m, step->kid[0]), m->terms.len, model_of(m, step->kid[1]),
                            prec);
    else if (compose(inverse, m, &reciprocal, step->kid[1], prec))
        ds_cube_mul(res, &m->terms, model_of(m, step->kid[0]), inverse, prec);
    else
        return 0;
    return 1;
}

/* The step that a switch follows on the whole box, or -1. At a kink, both branches agree. */
static slong branch_of(const ds_box_machine *m, const ds_step *step) {
    const ds_bounds *y = m->ranges + step->kid[0];
    int weak = !ds_can_jump(step->node);
    if (!ds_is_bounded(y))
        return -1;
    if (arf_sgn(&y->upper) < weak)
        return step->kid[1];
    return arf_sgn(&y->lower) > -weak ? step->kid[2] : -1;
}

/* Returns 0 if the step has no model of its own. */
static int model_of_step(arb_ptr res, ds_box_machine *m, const ds_step *step, slong prec) {
    ds_expr x = step->node;
    slong len = m->terms.len, a = step->kid[0], b = step->kid[1];
    /* A factor 0 must not hide an argument that has no value. */
    if (!ds_are_finite(model_of(m, a), len) ||
        (b >= 0 && x->op != DS_SELECT && !ds_are_finite(model_of(m, b), len)))
        return 0;
    if (x->op == DS_ADD || x->op == DS_SUB)
        (x->op == DS_ADD ? _arb_vec_add : _arb_vec_sub)(res, model_of(m, a), model_of(m, b), len,
                                                        prec);
    else if (x->op == DS_NEG)
        _arb_vec_neg(res, model_of(m, a), len);
    else if (x->op == DS_MUL)
        ds_cube_mul(res, &m->terms, model_of(m, a), model_of(m, b), prec);
    else if (x->op == DS_DIV)
        return quotient(res, m, step, prec);
    else if (x->op == DS_POWI && x->n > 0 && x->n <= MAX_SQUARINGS)
        power(res, m, model_of(m, a), x->n, prec);
    else if (x->op == DS_SELECT && branch_of(m, step) >= 0)
        _arb_vec_set(res, model_of(m, branch_of(m, step)), len);
    else
        return ds_is_univariate(x) && compose(res, m, x, a, prec);
    return 1;
}

/* Sums and products need no range of their arguments, but every other step gains by a narrow one.
 */
static void run_model(ds_box_machine *m, slong i, const ds_bounds *box, slong prec) {
    const ds_step *step = m->program->steps + i;
    ds_op op = step->node->op;
    arb_ptr res = model_of(m, i);
    int has_kids = step->kid[0] >= 0 && !step->node->imaginary;
    if (has_kids && op != DS_ADD && op != DS_SUB && op != DS_MUL && op != DS_NEG &&
        !(op == DS_POWI && step->node->n > 0))
        narrow(m, step->kid[op == DS_DIV], prec);
    range_of_step(m, i, box, prec);
    if (has_kids && model_of_step(res, m, step, prec) && ds_are_finite(res, m->terms.len))
        return;
    _arb_vec_zero(res, m->terms.len);
    if (op == DS_VAR && ds_is_bounded(m->ranges + i))
        ds_centre_and_radius(res, res + 1 + axis_of(m, step->node->n), &m->ranges[i].lower,
                             &m->ranges[i].upper, prec);
    else
        ds_ball_of_bounds(res, m->ranges + i, prec);
}

int ds_box_range(ds_bounds *res, ds_box_machine *m, const ds_bounds *box, int degree, slong prec) {
    const ds_program *p = m->program;
    if (m->variables >> DS_MAX_BOX_VARIABLES || !ds_pay(2 * (double)p->length, prec))
        return 0;
    if (degree > 0 && degree != m->degree) {
        clear_models(m);
        ds_monomials_init(&m->terms, axis_of(m, DS_MAX_BOX_VARIABLES),
                          FLINT_MIN(degree, DS_MAX_MODEL_DEGREE), DS_MAX_MODEL_TERMS);
        m->models = _arb_vec_init((p->length + SCRATCH) * m->terms.len);
        m->degree = degree;
    }
    for (slong i = 0; i < p->length; i++)
        (degree > 0 ? run_model : range_of_step)(m, i, box, prec);
    m->prec = prec;
    if (degree > 0)
        narrow(m, p->result, prec);
    ds_bounds_set(res, m->ranges + p->result);
    return ds_is_bounded(res) && !ds_is_stopped();
}

double ds_box_influence(const ds_box_machine *m, int variable, int order) {
    double sum = 0;
    for (int i = 1; m->models && m->variables >> variable & 1 && i < m->terms.len; i++)
        if (m->terms.powers[i][axis_of(m, variable)] && (i <= m->terms.n) == (order == 1))
            sum += fabs(arf_get_d(arb_midref(model_of(m, m->program->result) + i), ARF_RND_UP));
    return sum;
}
