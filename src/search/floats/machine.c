#include "search/floats/machine.h"

#include <string.h>

#include "core/eval/remainder.h"
#include "core/functions/elementary.h"
#include "search/floats/elementary.h"
#include "search/floats/remainder.h"
#include "search/floats/rests.h"
#include "search/floats/rows.h"

/* This many float steps count as one in balls. */
enum { BALL_PREC = 64, STEPS_PER_BALL_STEP = 4, REST_STEPS = 16, LEAST_DEPTH = 6 };

typedef struct {
    ds_fbox value;
    const ds_float_row *row;
    ds_fremainder *remainder;
    ds_fmachine *body;        /* the remainder's */
    const ds_rest_kind *kind; /* of a rest, or of its remainder, that floats know */
    double order;             /* that rest's */
    ds_frest *rest;           /* for any other */
    int in_balls;
    int low_power; /* of a DS_POWLOG, if its power of v is this small whole number; else NOT_LOW */
} slot;

enum { NOT_LOW = 99 };

struct ds_fmachine {
    const ds_program *program;
    ds_machine balls;  /* without a program until it is needed */
    slong cost, spent; /* in float steps */
    int bounds_quotients;
    slot slots[];
};

static int has_float_version(ds_expr x) {
    return x->op == DS_VAR || ds_is_rational_op(x) || x->op == DS_POW || x->op == DS_ROOT_SUM ||
           ds_is_growth(x);
}

static int run_body(ds_fbox *res, const ds_fbox *x, void *context) {
    ds_fmachine *body = context;
    ds_fpoint at = {.s = *x, .log = DS_FBOX_FAILED};
    if (body->program->reads_inverse)
        ds_fbox_inv(&at.inverse, &at.s);
    return ds_fmachine_run(res, body, &at, DS_ASK_VALUE);
}

static slong remainder_cost(const slot *s) {
    return STEPS_PER_BALL_STEP * (1 + ds_fmachine_cost(s->body));
}

/* Returns the step's cost in float steps. */
static slong prepare(slot *s, const ds_step *step) {
    ds_expr x = step->node;
    if (step->folded) {
        ds_fbox_set_arb(&s->value, &x->value);
        return 0;
    }
    if (x->op == DS_CALL)
        s->row = ds_float_row_of(x->func->name);
    ds_expr rest = ds_asymptotic_call(x);
    if (rest && rest->kid[1]) {
        s->order = arf_get_d(arb_midref(&rest->kid[1]->value), ARF_RND_NEAR);
        s->kind = ds_rest_kind_of(rest->func->name, s->order);
    }
    if (x->op == DS_REMAINDER && (!rest || s->kind)) {
        s->body = ds_fmachine_new(step->body);
        s->remainder = ds_fremainder_new(step, run_body, s->body);
    }
    if (rest && !s->kind && step->role == DS_TESTED)
        s->rest = flint_calloc(1, sizeof *s->rest);
    if (x->op == DS_POWLOG)
        s->low_power = ds_is_integer(x->kid[0]) && fmpz_bits(&x->kid[0]->rational.num) <= 2
                           ? (int)fmpz_get_si(&x->kid[0]->rational.num)
                           : NOT_LOW;
    s->in_balls = !s->row && !s->remainder && !s->kind && !has_float_version(x);
    if (s->in_balls)
        return STEPS_PER_BALL_STEP * ds_step_cost(step);
    if (s->kind)
        return REST_STEPS;
    return s->remainder ? remainder_cost(s) : 1 + (s->row ? s->row->cost : 0);
}

ds_fmachine *ds_fmachine_new(const ds_program *program) {
    if (!program)
        return NULL;
    ds_fmachine *m = flint_calloc(1, sizeof *m + (size_t)program->length * sizeof(slot));
    m->program = program;
    for (slong i = 0; i < program->length; i++)
        m->cost += prepare(m->slots + i, program->steps + i);
    return m;
}

void ds_fmachine_free(ds_fmachine *m) {
    if (!m)
        return;
    for (slong i = 0; i < m->program->length; i++) {
        ds_fmachine_free(m->slots[i].body);
        flint_free(m->slots[i].remainder);
        flint_free(m->slots[i].rest);
    }
    ds_machine_clear(&m->balls);
    flint_free(m);
}

void ds_fmachine_bound_quotients(ds_fmachine *m) {
    m->bounds_quotients = 1;
}

slong ds_fmachine_cost(const ds_fmachine *m) {
    return m ? (m->cost + STEPS_PER_BALL_STEP - 1) / STEPS_PER_BALL_STEP : 0;
}

slong ds_fmachine_spent(ds_fmachine *m) {
    slong spent = m ? m->spent / STEPS_PER_BALL_STEP : 0;
    if (m)
        m->spent %= STEPS_PER_BALL_STEP;
    return spent;
}

/* x, unless NULL, stands in for the first kid's value. */
static void step_in_balls(ds_fmachine *m, slong i, const ds_fbox *x) {
    const ds_step *steps = m->program->steps;
    if (!m->balls.program) {
        ds_machine_init(&m->balls, m->program);
        ds_machine_load(&m->balls, BALL_PREC);
    }
    for (int k = 0; k < DS_KIDS; k++) {
        slong kid = steps[i].kid[k];
        if (kid >= 0 && !steps[kid].folded)
            ds_fbox_get_acb(m->balls.registers + kid, x && k == 0 ? x : &m->slots[kid].value);
    }
    ds_machine_step(&m->balls, i, 1);
    ds_fbox_set_acb(&m->slots[i].value, m->balls.registers + i);
    m->spent += STEPS_PER_BALL_STEP * ds_step_cost(steps + i);
}

static void rest_step(ds_fmachine *m, slong i, int only_domain) {
    const ds_step *step = m->program->steps + i;
    slot *s = m->slots + i;
    const ds_fbox *y = &m->slots[step->kid[0]].value;
    m->spent += 2L * STEPS_PER_BALL_STEP;
    if (ds_frest_recall(&s->value, s->rest, step->node, y, only_domain))
        return;
    ds_fbox wider = ds_frest_widened(y);
    step_in_balls(m, i, &wider);
    if (!ds_frest_keep(s->rest, &wider, &s->value) &&
        wider.rad[0] + wider.rad[1] > 1.5 * (y->rad[0] + y->rad[1]))
        step_in_balls(m, i, NULL);
}

static int has_inverse_on_cut(const ds_fbox *y) {
    ds_fbox x;
    ds_fbox_inv(&x, y);
    return !ds_fbox_is_finite(&x) || ds_fbox_meets_negative_axis(&x);
}

/* A rest, or its remainder, whose disc is narrowed by the definition where that can help. */
static void known_rest_step(ds_fmachine *m, slong i, int only_domain) {
    const ds_step *step = m->program->steps + i;
    slot *s = m->slots + i;
    const ds_fbox *y = &m->slots[step->kid[0]].value;
    s->value = ds_fbox_is_finite(y) && !ds_fbox_meets_negative_axis(y) ? *y : DS_FBOX_FAILED;
    if (!ds_fbox_is_finite(&s->value) || (only_domain && ds_fbox_is_in_sector(s->kind, y)))
        return;
    m->spent += REST_STEPS;
    if (s->remainder) {
        ds_fbox_rest_disc(&s->value, s->kind, s->order, step->node->n, y);
        ds_fremainder_narrow(&s->value, s->remainder, y);
    } else {
        ds_fbox_rest(&s->value, s->kind, s->order, y);
    }
    if (!ds_fbox_is_finite(&s->value) && !has_inverse_on_cut(y))
        step_in_balls(m, i, NULL);
}

/* v^p l^q, as in src/core/eval/growth.c */
static void powlog_value(slot *s, ds_expr node, const ds_fbox *p, const ds_fbox *q,
                         const ds_fpoint *at) {
    ds_fbox *res = &s->value, l, power;
    int n = s->low_power;
    *res = DS_FBOX_FAILED;
    if (n != NOT_LOW)
        ds_fbox_powi(res, n * node->n > 0 ? &at->s : &at->inverse, FLINT_ABS(n));
    if (FLINT_ABS(n) > 1 && ds_fbox_is_finite(&at->log)) {
        ds_fbox_scale(&l, &at->log, (double)node->n);
        ds_fbox_mul(&power, p, &l);
        ds_fbox_exp(&power, &power);
        ds_fbox_intersect(res, &power);
    }
    if (ds_equals_si(node->kid[1], 0))
        return;
    ds_fbox_scale(&l, &at->log, (double)node->n);
    if (ds_is_integer(node->kid[1]) && fmpz_bits(&node->kid[1]->rational.num) < 20)
        ds_fbox_powi(&l, &l, fmpz_get_si(&node->kid[1]->rational.num));
    else
        ds_fbox_pow(&l, &l, q);
    ds_fbox_mul(res, res, &l);
}

static void logover_value(ds_fbox *res, ds_expr node, const ds_fpoint *at) {
    ds_fbox root;
    ds_fbox_scale(res, &at->log, (double)node->n);
    ds_fbox_log(res, res);
    ds_fbox_scale(&root, res, -0.125);
    ds_fbox_exp(&root, &root);
    ds_fbox_mul(res, res, &root);
}

static void root_sum(ds_fbox *res, const ds_fbox *x, const ds_fbox *y, const ds_fbox *norm) {
    ds_fbox quotient;
    ds_fbox_add(res, x, y);
    ds_fbox_sub(&quotient, x, y);
    ds_fbox_div(&quotient, norm, &quotient);
    ds_fbox_intersect(res, &quotient);
}

static double log_difference(double x, double y) {
    return x > y ? x + log1p(-exp(y - x)) : -INFINITY;
}

static double log_least_of_call(const char *name, const ds_fbox *z) {
    if (z->exponent != 0)
        return -INFINITY;
    if (strcmp(name, "cosh") == 0 || strcmp(name, "sinh") == 0)
        return log_difference(ds_fbox_near(z, 0), 0) - M_LN2;
    if (strcmp(name, "expm1") == 0)
        return log_difference(z->mid[0] - z->rad[0], 0);
    return strcmp(name, "exp") == 0 ? z->mid[0] - z->rad[0] : -INFINITY;
}

/* log inf |the step|, as in src/core/eval/least.c */
static double log_least(const ds_fmachine *m, slong i, int depth) {
    const ds_step *step = m->program->steps + i;
    const slong *kid = step->kid;
    const ds_fbox *value = &m->slots[i].value;
    ds_op op = step->node->op;
    if (!ds_fbox_meets_zero(value))
        return log(ds_fbox_least(value)) + M_LN2 * value->exponent;
    if (step->folded || depth == LEAST_DEPTH)
        return -INFINITY;
    if (op == DS_CALL)
        return log_least_of_call(step->node->func->name, &m->slots[kid[0]].value);
    if (op == DS_MUL)
        return log_least(m, kid[0], depth + 1) + log_least(m, kid[1], depth + 1);
    if (op == DS_NEG || (op == DS_POWI && step->node->n > 0))
        return log_least(m, kid[0], depth + 1) * (op == DS_POWI ? (double)step->node->n : 1);
    double best = -INFINITY;
    for (int k = 0; (op == DS_ADD || op == DS_SUB) && k < 2; k++)
        best = fmax(best, log_difference(log_least(m, kid[k], depth + 1),
                                         ds_fbox_log_size(&m->slots[kid[1 - k]].value)));
    return best;
}

/* Sets res, which is not finite, to a disc that holds top / divisor^power if there is one. */
static void bound_quotient(ds_fbox *res, const ds_fmachine *m, const ds_fbox *top, slong divisor,
                           slong power) {
    ds_fbox size = ds_fbox_number(ds_fbox_log_size(top) - (double)power * log_least(m, divisor, 0));
    if (!(fabs(size.mid[0]) < 1e200))
        return;
    ds_fbox_exp(&size, &size);
    *res = (ds_fbox){{0, 0}, {size.mid[0], size.mid[0]}, size.exponent};
}

/* Returns 0 if floats cannot tell. */
static int step_in_floats(ds_fmachine *m, slong i, const ds_fpoint *at) {
    const ds_step *step = m->program->steps + i;
    ds_expr node = step->node;
    slot *s = m->slots + i;
    ds_fbox *res = &s->value;
    const ds_fbox *x = step->kid[0] < 0 ? res : &m->slots[step->kid[0]].value;
    const ds_fbox *y = step->kid[1] < 0 ? x : &m->slots[step->kid[1]].value;
    if (node->op == DS_VAR ||
        (node->op == DS_POWI && node->n == -1 && node->kid[0]->op == DS_VAR)) {
        *res = node->op == DS_VAR ? at->s : at->inverse;
        return 1;
    }
    if (node->op != DS_LOGOVER && !(ds_fbox_is_finite(x) && ds_fbox_is_finite(y))) {
        *res = DS_FBOX_FAILED;
        return 1;
    }
    switch (node->op) {
    case DS_ADD:
        return ds_fbox_add(res, x, y);
    case DS_SUB:
        return ds_fbox_sub(res, x, y);
    case DS_MUL:
        ds_fbox_mul(res, x, y);
        break;
    case DS_DIV:
        ds_fbox_div(res, x, y);
        if (m->bounds_quotients && !ds_fbox_is_finite(res))
            bound_quotient(res, m, x, step->kid[1], 1);
        break;
    case DS_NEG:
        ds_fbox_scale(res, x, -1);
        break;
    case DS_POWI:
        ds_fbox_powi(res, x, node->n);
        if (m->bounds_quotients && !ds_fbox_is_finite(res) && node->n < 0)
            bound_quotient(res, m, &(ds_fbox){{1, 0}, {0, 0}, 0}, step->kid[0], -node->n);
        break;
    case DS_POW:
        if (ds_is_half(node->kid[1]))
            ds_fbox_sqrt(res, x);
        else
            ds_fbox_pow(res, x, y);
        break;
    case DS_ROOT_SUM:
        root_sum(res, x, y, &m->slots[step->kid[2]].value);
        break;
    case DS_POWLOG:
        powlog_value(s, node, x, y, at);
        break;
    case DS_LOGOVER:
        logover_value(res, node, at);
        break;
    case DS_DECAY:
        ds_fbox_div(res, y, x);
        ds_fbox_exp(res, res);
        break;
    case DS_REMAINDER:
        if (!ds_fremainder_eval(res, s->remainder, x))
            step_in_balls(m, i, NULL);
        m->spent += remainder_cost(s);
        break;
    default:
        if (s->row->value)
            s->row->value(res, x);
        else
            s->row->value_with_order(res, y, x);
        m->spent += s->row->cost;
        if (s->row->partial && !ds_fbox_is_finite(res))
            step_in_balls(m, i, NULL);
        if (ds_fbox_is_real(x) && ds_fbox_is_finite(res))
            res->mid[1] = res->rad[1] = 0;
    }
    return 1;
}

/* As in src/core/eval/machine.c: 1 if the step is analytic, 0 if not, and -1 if it must be run. */
static int test_domain(const ds_fmachine *m, const ds_step *step, const ds_fpoint *at) {
    ds_expr x = step->node;
    if (x->op == DS_POWLOG || step->kid[0] < 0)
        return x->op == DS_POWLOG && ds_equals_si(x->kid[1], 0) && ds_fbox_is_finite(&at->log) ? 1
                                                                                               : -1;
    const ds_fbox *z = &m->slots[step->kid[x->op == DS_DIV]].value;
    if (x->op == DS_DIV)
        return !ds_fbox_meets_zero(z);
    if (x->op == DS_POWI || x->op == DS_DECAY)
        return ds_fbox_meets_zero(z) ? -1 : 1;
    if (x->op == DS_POW || x->func == &ds_elementary[DS_LOG])
        return !ds_fbox_meets_negative_axis(z);
    if (x->op == DS_CALL && x->func->slit)
        return ds_fbox_meets_negative_axis(z) ? -1 : 1;
    return x->op == DS_CALL && x->func->right_half && z->mid[0] > z->rad[0] ? 1 : -1;
}

int ds_fmachine_run(ds_fbox *res, ds_fmachine *m, const ds_fpoint *at, ds_question question) {
    *res = DS_FBOX_FAILED;
    if (!m)
        return 1;
    const ds_program *p = m->program;
    slong length = question == DS_ASK_GUARDED ? p->length : p->result + 1;
    for (slong i = 0; i < length; i++) {
        const ds_step *step = p->steps + i;
        int only_domain = question == DS_ASK_DOMAIN && step->role != DS_NEEDED;
        int known = !only_domain ? -1 : (step->role == DS_SKIPPED ? 1 : test_domain(m, step, at));
        if (known == 0)
            return 1;
        if (known == 1)
            continue;
        m->spent += !step->folded;
        if (m->slots[i].kind)
            known_rest_step(m, i, only_domain);
        else if (m->slots[i].rest)
            rest_step(m, i, only_domain);
        else if (m->slots[i].in_balls)
            step_in_balls(m, i, NULL);
        else if (!step->folded && !step_in_floats(m, i, at))
            return 0;
        if (!ds_fbox_is_finite(&m->slots[i].value) && (!p->selects || step->root))
            return 1;
    }
    *res = question == DS_ASK_DOMAIN ? ds_fbox_number(0) : m->slots[p->result].value;
    return 1;
}
