/* Recursion: constants and remainders hold programs of their own. */
#include "core/eval/machine.h"

#include "core/base/box.h"
#include "core/base/meter.h"
#include "core/eval/constant.h"
#include "core/eval/growth.h"
#include "core/eval/least.h"
#include "core/eval/operations.h"
#include "core/eval/remainder.h"
#include "core/functions/elementary.h"

enum { MEMO_COST = 10, RUN_STEPS = 2 };

void ds_machine_init(ds_machine *m, const ds_program *program) {
    *m = (ds_machine){program, program ? _acb_vec_init(program->length) : NULL, NULL, 0, 0, -1,
                      NULL};
}

void ds_machine_clear(ds_machine *m) {
    if (!m->program)
        return;
    for (slong i = 0; m->remainders && i < m->program->length; i++)
        ds_remainder_free(m->remainders[i]);
    flint_free(m->remainders);
    _acb_vec_clear(m->registers, m->program->length);
}

void ds_machine_load(ds_machine *m, slong prec) {
    if (prec == m->prec)
        return;
    m->prec = prec;
    for (slong i = 0; i < m->program->length; i++)
        if (m->program->steps[i].folded)
            ds_constant_eval(acb_realref(m->registers + i), m->program->steps[i].node, prec);
}

void ds_machine_kids(acb_srcptr *res, const ds_machine *m, slong step) {
    const slong *kid = m->program->steps[step].kid;
    for (int i = 0; i < DS_KIDS; i++)
        res[i] = kid[i] < 0 ? NULL : m->registers + kid[i];
}

void ds_machine_step(ds_machine *m, slong step, int analytic) {
    const ds_step *s = m->program->steps + step;
    acb_ptr res = m->registers + step;
    acb_srcptr kids[DS_KIDS];
    ds_machine_kids(kids, m, step);
    if (s->node->op == DS_ZERO) {
        ds_zero_eval(acb_realref(res), s->node, m->prec);
    } else if (s->body) {
        if (!m->remainders)
            m->remainders = flint_calloc((size_t)m->program->length, sizeof(ds_remainder *));
        if (!m->remainders[step])
            m->remainders[step] = ds_remainder_new(s);
        ds_remainder_eval(res, m->remainders[step], m->registers + s->kid[0], m->prec);
    } else if (m->memo && s->node->op == DS_CALL && s->node->func->cost >= MEMO_COST) {
        ds_call_memo_operate(res, m->memo, s->node, kids, analytic, m->prec);
    } else {
        ds_operate(res, s->node, kids, analytic, m->prec);
    }
}

/* The commonest steps, whose kids must be finite. Real kids give a real result. */
static int quick_step(ds_machine *m, const ds_step *s, acb_t res) {
    acb_srcptr x = m->registers + FLINT_MAX(s->kid[0], 0),
               y = m->registers + FLINT_MAX(s->kid[1], 0);
    ds_op op = s->node->op;
    int real = acb_is_real(x) && acb_is_real(y) && acb_is_real(res);
    if (op == DS_ADD || op == DS_SUB) {
        if (real)
            (op == DS_ADD ? arb_add : arb_sub)(acb_realref(res), acb_realref(x), acb_realref(y),
                                               m->prec);
        else
            (op == DS_ADD ? acb_add : acb_sub)(res, x, y, m->prec);
    } else if (op == DS_MUL || op == DS_DIV) {
        if (real)
            (op == DS_MUL ? arb_mul : arb_div)(acb_realref(res), acb_realref(x), acb_realref(y),
                                               m->prec);
        else
            (op == DS_MUL ? acb_mul : acb_div)(res, x, y, m->prec);
    } else if (op == DS_NEG) {
        acb_neg(res, x);
    } else if (op == DS_POWI && s->node->n == 2 &&
               (!acb_is_real(x) || arb_rel_accuracy_bits(acb_realref(x)) >= 6)) {
        acb_mul(res, x, x, m->prec);
    } else {
        return 0;
    }
    return acb_is_finite(res);
}

static void box_step(ds_machine *m, slong i, const ds_point *at, int analytic) {
    ds_expr node = m->program->steps[i].node;
    acb_ptr res = m->registers + i;
    if (ds_is_t(node)) {
        acb_set(res, at->s);
    } else if (node->op == DS_POWI && node->n == -1 && ds_is_t(node->kid[0])) {
        acb_set(res, at->inverse);
    } else if (ds_is_growth(node)) {
        acb_srcptr kids[DS_KIDS];
        ds_machine_kids(kids, m, i);
        ds_growth_value(res, node, kids[0], kids[1], at, m->prec);
    } else {
        ds_machine_step(m, i, analytic);
    }
}

int ds_machine_run(acb_t res, ds_machine *m, const ds_point *at, ds_check check, slong prec) {
    const ds_program *p = m->program;
    int ok = p && ds_pay(RUN_STEPS + (double)p->length, prec);
    m->failed = -1;
    if (ok)
        ds_machine_load(m, prec);
    for (slong i = 0; ok && i < (check & DS_DEFINED ? p->length : p->result + 1); i++) {
        if (!p->steps[i].folded && m->failed < 0 && quick_step(m, p->steps + i, m->registers + i))
            continue;
        if (!p->steps[i].folded)
            box_step(m, i, at, (check & DS_ANALYTIC) != 0);
        if (m->bounds_quotients && !p->steps[i].folded && !acb_is_finite(m->registers + i))
            ds_bound_quotient(m->registers + i, p, m->registers, i);
        if (acb_is_finite(m->registers + i))
            continue;
        m->failed = m->failed < 0 ? i : m->failed;
        /* A failure passes on to every step that uses it, so a root will meet it if it counts. */
        ok = p->selects && !p->steps[i].root;
    }
    if (ok)
        acb_set(res, m->registers + p->result);
    else
        acb_indeterminate(res);
    return ok;
}

/* A sufficient test that a step is analytic, from its argument alone. */
static int is_in_domain(ds_machine *m, const ds_step *step, const ds_point *at) {
    ds_expr x = step->node;
    if (x->op == DS_POWLOG)
        return ds_equals_si(x->kid[1], 0) && acb_is_finite(at->log);
    if (step->kid[0] < 0)
        return 0;
    acb_srcptr z = m->registers + step->kid[x->op == DS_DIV];
    if (x->op == DS_DIV || x->op == DS_POWI || x->op == DS_DECAY)
        return !acb_contains_zero(z);
    if (x->op == DS_POW || x->func == &ds_elementary[DS_LOG] || (x->op == DS_CALL && x->func->slit))
        return !ds_meets_negative_axis(z);
    if (ds_asymptotic_call(x)) {
        acb_ptr disc = m->registers + (step - m->program->steps);
        ds_asymptotic_box(disc, x, z);
        return acb_is_finite(disc);
    }
    return x->op == DS_CALL && x->func->right_half && arb_is_positive(acb_realref(z));
}

int ds_machine_is_analytic(ds_machine *m, const ds_point *at, slong prec) {
    const ds_program *p = m->program;
    if (!p || p->selects) {
        acb_t value;
        acb_init(value);
        int analytic = ds_machine_run(value, m, at, DS_ANALYTIC, prec);
        acb_clear(value);
        return analytic;
    }
    if (!ds_pay(RUN_STEPS + (double)p->length / 2, prec))
        return 0;
    ds_machine_load(m, prec);
    for (slong i = 0; i <= p->result; i++) {
        const ds_step *step = p->steps + i;
        if (step->role == DS_SKIPPED || (step->role == DS_TESTED && is_in_domain(m, step, at)))
            continue;
        if (step->role == DS_TESTED && step->node->op == DS_DIV)
            return 0;
        if (!step->folded)
            box_step(m, i, at, 1);
        if (!acb_is_finite(m->registers + i))
            return 0;
    }
    return 1;
}

int ds_machine_box(acb_t res, ds_machine *m, const acb_t z, ds_check check, slong prec) {
    ds_point at;
    ds_point_init(&at);
    if (m->program && m->program->reads_inverse)
        ds_point_set(&at, z, prec);
    else
        acb_set(at.s, z);
    int finite = ds_machine_run(res, m, &at, check, prec);
    ds_point_clear(&at);
    return finite;
}

int ds_machine_real(arb_t res, ds_machine *m, const arb_t x, ds_check check, slong prec) {
    acb_t z;
    acb_init(z);
    acb_set_arb(z, x);
    int finite = ds_machine_box(z, m, z, check, prec);
    arb_swap(res, acb_realref(z));
    acb_clear(z);
    return finite;
}

int ds_run_once(arb_t res, ds_expr f, ds_use use, const arb_t x, ds_check check, slong prec) {
    ds_program *program = ds_program_new(f, NULL, 0, use);
    ds_machine m;
    ds_machine_init(&m, program);
    int finite = ds_machine_real(res, &m, x, check, prec);
    ds_machine_clear(&m);
    ds_program_free(program);
    return finite;
}
