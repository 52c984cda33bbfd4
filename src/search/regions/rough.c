#include "search/regions/rough.h"

#include <float.h>
#include <string.h>

#include "core/base/meter.h"
#include "core/eval/coefficients.h"
#include "core/eval/expand.h"
#include "core/eval/program.h"

enum { SCRATCH = 3, MAX_SQUARINGS = 16, PRODUCTS_PER_STEP = 60, OPERATIONS_PER_STEP = 8 };

struct ds_rough {
    ds_program *program;
    int axis[FLINT_BITS], n;
    ds_rough_range *ranges;
    ds_rough_ball *models;
    slong room; /* for this many terms in each */
    /* Of the run in hand: */
    const ds_monomials *terms;
    const int *half;
    int is_jet;
    slong products;
};

ds_rough *ds_rough_new(ds_expr x, ulong variables) {
    ds_rough *r = flint_calloc(1, sizeof *r);
    r->program = ds_program_new(x, NULL, 0, DS_FOR_BOXES);
    r->ranges = flint_malloc((size_t)r->program->length * sizeof *r->ranges);
    for (int v = 0; v < FLINT_BITS; v++)
        r->axis[v] = variables >> v & 1 && r->n < DS_MAX_AXES ? r->n++ : -1;
    for (slong i = 0; i < r->program->length; i++) {
        ds_expr node = r->program->steps[i].node;
        double c = ds_rough_constant(node);
        double noise = DBL_EPSILON * fabs(c) + mag_get_d(arb_radref(&node->value));
        r->ranges[i] = fabs(c) > 1e150 ? (ds_rough_range){-1e150, 1e150, INFINITY}
                                       : (ds_rough_range){c, c, noise};
    }
    return r;
}

void ds_rough_free(ds_rough *r) {
    ds_program_free(r->program);
    flint_free(r->ranges);
    flint_free(r->models);
    flint_free(r);
}

static void range_of_step(ds_rough *r, slong i, const double *lower, const double *upper) {
    const ds_step *step = r->program->steps + i;
    const ds_rough_range *kids[DS_KIDS] = {NULL};
    for (int k = 0; k < DS_KIDS && step->kid[k] >= 0; k++)
        kids[k] = r->ranges + step->kid[k];
    int axis = step->node->op == DS_VAR ? r->axis[step->node->n] : -1;
    if (axis >= 0)
        r->ranges[i] = (ds_rough_range){lower[axis], upper[axis],
                                        DBL_EPSILON * ds_greater(-lower[axis], upper[axis])};
    else if (kids[0])
        r->ranges[i] = ds_rough_operate(step->node, kids);
}

static ds_rough_range by_intervals(ds_rough *r, const double *lower, const double *upper) {
    for (slong i = 0; i < r->program->length; i++)
        range_of_step(r, i, lower, upper);
    ds_pay((double)r->program->length / OPERATIONS_PER_STEP, 0);
    return r->ranges[r->program->result];
}

ds_rough_range ds_rough_on(ds_rough *r, const ds_rough_box *box) {
    return by_intervals(r, box->lower, box->upper);
}

ds_rough_range ds_rough_at(ds_rough *r, const double *point) {
    return by_intervals(r, point, point);
}

static ds_rough_ball *model_of(const ds_rough *r, slong step) {
    return r->models + step * r->terms->len;
}

static void copy(ds_rough_ball *res, const ds_rough *r, const ds_rough_ball *x) {
    memcpy(res, x, (size_t)r->terms->len * sizeof *res);
}

static void multiply(ds_rough_ball *res, ds_rough *r, const ds_rough_ball *x,
                     const ds_rough_ball *y) {
    r->products += ds_rough_mul(res, r->terms, x, y);
}

static void set_constant(ds_rough_ball *res, const ds_rough *r, ds_rough_ball c) {
    memset(res, 0, (size_t)r->terms->len * sizeof *res);
    res[0] = c;
}

static void narrow(ds_rough *r, slong step, int sharply) {
    ds_rough_range *range = r->ranges + step;
    const ds_rough_ball *x = model_of(r, step);
    if (r->is_jet || !ds_rough_is_defined(*range) || r->program->steps[step].folded)
        return;
    double spread = ds_rough_spread(r->terms, x) * (1 + 1e-7);
    double lower = sharply ? ds_rough_lower(r->terms, x, 1, r->half) : x->mid - spread,
           upper = sharply ? -ds_rough_lower(r->terms, x, -1, r->half) : x->mid + spread;
    range->lower = ds_lesser(ds_greater(lower, range->lower), range->upper);
    range->upper = ds_greater(ds_lesser(upper, range->upper), range->lower);
    range->noise += sharply ? 1e-6 * spread : 0;
}

static int compose(ds_rough_ball *res, ds_rough *r, ds_expr g, slong kid) {
    int d = r->terms->degree;
    ds_rough_ball terms[DS_MAX_MODEL_DEGREE + 2], *offset = model_of(r, r->program->length);
    ds_rough_ball *sum[] = {res, offset + r->terms->len};
    ds_rough_range y = r->ranges[kid];
    if (!ds_rough_expand(terms, g, r->is_jet ? y.lower : model_of(r, kid)->mid,
                         r->is_jet ? (ds_rough_range){y.lower, y.lower, 0} : y, d))
        return 0;
    copy(offset, r, model_of(r, kid));
    offset->mid = 0;
    set_constant(sum[(d + 1) % 2], r, terms[d + 1]);
    for (int k = d; k >= 0; k--) {
        multiply(sum[k % 2], r, sum[(k + 1) % 2], offset);
        sum[k % 2]->mid += terms[k].mid;
        sum[k % 2]->rad += terms[k].rad;
    }
    return 1;
}

/* Adds the ball times x. */
static void add_multiple(ds_rough_ball *res, const ds_rough *r, ds_rough_ball c,
                         const ds_rough_ball *x) {
    for (int k = 0; k < r->terms->len; k++) {
        res[k].mid += c.mid * x[k].mid;
        res[k].rad += fabs(c.mid) * x[k].rad + c.rad * (fabs(x[k].mid) + x[k].rad);
    }
}

static void add_joint_terms(ds_rough_ball *res, ds_rough *r, const ds_step *step, int i,
                            const ds_rough_ball *terms) {
    ds_rough_ball *offset = model_of(r, r->program->length), *factor = offset + r->terms->len,
                  *product = factor + r->terms->len;
    set_constant(factor, r, terms[1 + i]);
    for (int j = DS_KIDS - 1; j >= i; j--)
        if (ds_is_varying_kid(step->node, j)) {
            copy(offset, r, model_of(r, step->kid[j]));
            offset->mid = 0;
            add_multiple(factor, r, terms[ds_joint_term(i, j)], offset);
        }
    multiply(product, r, factor, offset);
    add_multiple(res, r, (ds_rough_ball){1, 0}, product);
}

static int compose_jointly(ds_rough_ball *res, ds_rough *r, const ds_step *step) {
    ds_rough_ball terms[DS_JOINT_TERMS];
    ds_rough_range y[DS_KIDS];
    double c[DS_KIDS];
    for (int i = 0; i < DS_KIDS && step->kid[i] >= 0; i++) {
        y[i] = r->ranges[step->kid[i]];
        c[i] = r->is_jet ? y[i].lower : model_of(r, step->kid[i])->mid;
        y[i].upper = r->is_jet ? c[i] : y[i].upper;
        /* The second derivatives are costly, and on a wide box they are of no use. */
        if (y[i].upper - y[i].lower > 0.13)
            return 0;
    }
    if (!ds_rough_expand_jointly(terms, step->node, c, y))
        return 0;
    set_constant(res, r, terms[0]);
    for (int i = 0; i < DS_KIDS; i++)
        if (ds_is_varying_kid(step->node, i))
            add_joint_terms(res, r, step, i, terms);
    return 1;
}

static void power(ds_rough_ball *res, ds_rough *r, const ds_rough_ball *x, slong n) {
    ds_rough_ball *square = model_of(r, r->program->length);
    const ds_rough_ball *last = x;
    for (int bit = (int)FLINT_BIT_COUNT((ulong)n) - 2; bit >= 0; bit--, last = res) {
        multiply(square, r, last, last);
        if (n >> bit & 1)
            multiply(res, r, square, x);
        else
            copy(res, r, square);
    }
}

static int quotient(ds_rough_ball *res, ds_rough *r, const ds_step *step) {
    static const ds_node reciprocal = {.op = DS_POWI, .n = -1};
    ds_rough_ball *inverse = model_of(r, r->program->length + 2);
    if (r->program->steps[step->kid[1]].folded)
        set_constant(inverse, r, (ds_rough_ball){1 / model_of(r, step->kid[1])->mid, 0});
    else if (!compose(inverse, r, &reciprocal, step->kid[1]))
        return 0;
    multiply(res, r, model_of(r, step->kid[0]), inverse);
    return 1;
}

static slong branch_of(const ds_rough *r, const ds_step *step) {
    ds_rough_range y = r->ranges[step->kid[0]];
    int weak = !ds_can_jump(step->node);
    slong res = y.lower > 0 || (weak && y.lower == 0) ? step->kid[2] : -1;
    if (y.upper < 0 || (weak && y.upper == 0))
        res = step->kid[1];
    return res >= 0 && ds_rough_is_defined(r->ranges[res]) ? res : -1;
}

static int is_of_use(const ds_rough *r, const ds_rough_ball *x, ds_rough_range range) {
    double error = 0;
    for (int i = 0; i < r->terms->len; i++)
        error += r->is_jet ? 0 * x[i].mid : x[i].rad;
    /* Doubles cannot see a range that is narrower than their rounding. */
    return 2 * error <= range.upper - range.lower + DBL_EPSILON * fabs(range.upper);
}

static int model_of_step(ds_rough_ball *res, ds_rough *r, slong i) {
    const ds_step *step = r->program->steps + i;
    ds_expr node = step->node;
    const ds_rough_ball *x = model_of(r, step->kid[0]),
                        *y = model_of(r, FLINT_MAX(step->kid[1], 0));
    double sign = node->op == DS_ADD ? 1 : -1;
    if (node->op == DS_ADD || node->op == DS_SUB)
        for (int k = 0; k < r->terms->len; k++)
            res[k] = (ds_rough_ball){x[k].mid + sign * y[k].mid, x[k].rad + y[k].rad};
    else if (node->op == DS_NEG)
        for (int k = 0; k < r->terms->len; k++)
            res[k] = (ds_rough_ball){-x[k].mid, x[k].rad};
    else if (node->op == DS_MUL)
        multiply(res, r, x, y);
    else if (node->op == DS_POWI && node->n > 1 && node->n <= MAX_SQUARINGS)
        power(res, r, x, node->n);
    else if (node->op == DS_SELECT && branch_of(r, step) >= 0)
        copy(res, r, model_of(r, branch_of(r, step)));
    else if (node->op == DS_VARYING)
        return compose_jointly(res, r, step) && is_of_use(r, res, r->ranges[i]);
    else
        return (node->op == DS_DIV
                    ? quotient(res, r, step)
                    : ds_is_univariate(node) && compose(res, r, node, step->kid[0])) &&
               is_of_use(r, res, r->ranges[i]);
    return 1;
}

static void run_model(ds_rough *r, slong i, const double *lower, const double *upper,
                      const double *centre) {
    const ds_step *step = r->program->steps + i;
    ds_op op = step->node->op;
    slong argument = step->kid[op == DS_DIV];
    int narrows = argument >= 0 && op != DS_ADD && op != DS_SUB && op != DS_MUL && op != DS_NEG &&
                  !(op == DS_POWI && step->node->n > 0);
    for (int sharply = 0; sharply <= narrows; sharply++) {
        if (narrows)
            narrow(r, argument, sharply);
        range_of_step(r, i, lower, upper);
        if (ds_rough_is_defined(r->ranges[i]))
            break;
    }
    ds_rough_range x = r->ranges[i];
    ds_rough_ball *res = model_of(r, i);
    if (ds_rough_is_defined(x) && op == DS_VAR) {
        int axis = r->axis[step->node->n];
        set_constant(res, r, (ds_rough_ball){centre[axis], 0});
        res[1 + axis].mid =
            r->is_jet ? 1 : ds_greater(x.upper - centre[axis], centre[axis] - x.lower);
    } else if (!ds_rough_is_defined(x) || argument < 0 || !model_of_step(res, r, i)) {
        set_constant(res, r, (ds_rough_ball){(x.lower + x.upper) / 2, (x.upper - x.lower) / 2});
    }
}

static ds_rough_model run(ds_rough *r, const ds_monomials *m, const double *lower,
                          const double *upper, const double *centre) {
    const ds_program *p = r->program;
    ds_rough_model res = {.terms = NULL};
    if (r->room < m->len) {
        flint_free(r->models);
        r->models = flint_calloc((size_t)((p->length + SCRATCH) * m->len), sizeof *r->models);
        r->room = m->len;
    }
    for (int k = 0; k < r->n; k++)
        res.half[k] = centre[k] == lower[k] ? 1 : -(centre[k] == upper[k]);
    r->terms = m;
    r->half = res.half;
    r->products = p->length * m->len / 2;
    for (slong i = 0; i < p->length; i++)
        run_model(r, i, lower, upper, centre);
    r->half = NULL;
    ds_pay((double)r->products / PRODUCTS_PER_STEP + (double)p->length / OPERATIONS_PER_STEP, 0);
    res.range = r->ranges[p->result];
    res.terms = model_of(r, p->result);
    return res;
}

ds_rough_model ds_rough_about(ds_rough *r, const ds_monomials *m, const ds_rough_box *box,
                              const double *centre) {
    r->is_jet = 0;
    return run(r, m, box->lower, box->upper, centre);
}

ds_rough_model ds_rough_jet(ds_rough *r, const ds_monomials *m, const double *point) {
    r->is_jet = 1;
    return run(r, m, point, point, point);
}
