#include "core/eval/far.h"

#include "core/base/box.h"
#include "core/base/meter.h"
#include "core/eval/growth.h"
#include "core/eval/operations.h"
#include "core/eval/remainder.h"

/* What is known of a step on the whole tail. Only BOUNDED gives the register a meaning. On a
   sector, REAL stands for analytic. */
typedef enum { BOUNDED, REAL, UNKNOWN } knowledge;

typedef struct {
    ds_machine *m;
    knowledge *states;
    const arb_struct *start;
    const ds_phase *phase;
    const mag_struct *angle; /* NULL on the real tail */
    mag_ptr turns;           /* on a sector: how far each step's value turns from the real axis */
} run;

/* Whether the operation is defined for all kids, given the bounded ones. */
static int is_total(const run *r, ds_expr node, const acb_srcptr *kids, const knowledge *known) {
    switch (node->op) {
    case DS_DIV:
        return known[1] == BOUNDED && !acb_contains_zero(kids[1]);
    case DS_POWI:
        return node->n >= 0;
    case DS_CALL:
        return node->func->entire || (node->func->bound && !r->angle);
    case DS_SELECT:
    case DS_FLOOR:
        return !r->angle && (node->op == DS_FLOOR || node->kid[3]);
    default:
        return ds_is_arithmetic(node) || ds_is_growth(node);
    }
}

/* A step that has a kid of unknown size. */
static knowledge from_unbounded(acb_t res, const run *r, ds_expr node, const acb_srcptr *kids,
                                const knowledge *known) {
    if (!is_total(r, node, kids, known))
        return UNKNOWN;
    if (node->op == DS_CALL && node->func->bound && !r->angle)
        mag_set_ui(arb_radref(acb_realref(res)), (ulong)node->func->bound);
    else if (node->op == DS_FLOOR && node->n)
        arb_unit_interval(acb_realref(res));
    else
        return REAL;
    return BOUNDED;
}

static knowledge growth_step(acb_t res, const run *r, const ds_step *s, const acb_srcptr *kids) {
    int bounded =
        r->angle ? ds_growth_sector(res, s->node, kids, s->kid[0] < 0 ? NULL : r->turns + s->kid[0],
                                    r->start, r->angle)
                 : ds_growth_tail(acb_realref(res), s->node, kids, r->start, r->m->prec);
    return bounded ? BOUNDED : REAL;
}

/* The integer k for which x is written as k times the phase's argument, or 0. */
static slong harmonic_of(const ds_phase *phase, ds_expr x) {
    for (int i = 0; x->op == DS_MUL && i < 2; i++)
        if (x->kid[1 - i] == phase->argument && ds_is_integer(x->kid[i]) &&
            fmpz_fits_si(&x->kid[i]->rational.num))
            return fmpz_get_si(&x->kid[i]->rational.num);
    return x == phase->argument;
}

static knowledge tail_step(const run *r, slong i) {
    ds_machine *m = r->m;
    const ds_step *s = m->program->steps + i;
    ds_expr node = s->node;
    acb_ptr res = m->registers + i;
    acb_srcptr kids[DS_KIDS];
    knowledge known[DS_KIDS], worst = BOUNDED;
    ds_machine_kids(kids, m, i);
    for (int k = 0; k < DS_KIDS; k++) {
        known[k] = kids[k] ? r->states[s->kid[k]] : BOUNDED;
        worst = FLINT_MAX(worst, known[k]);
    }
    acb_zero(res);
    if (worst == UNKNOWN || node->imaginary)
        return UNKNOWN;
    if (r->phase && node->op == DS_CALL && node->func->period &&
        harmonic_of(r->phase, node->kid[0])) {
        acb_t angle;
        acb_init(angle);
        arb_mul_si(acb_realref(angle), r->phase->value, harmonic_of(r->phase, node->kid[0]),
                   m->prec);
        ds_operate(res, node, (acb_srcptr[DS_KIDS]){angle, kids[1]}, 0, m->prec);
        acb_clear(angle);
    } else if (worst == REAL) {
        return from_unbounded(res, r, node, kids, known);
    } else if (ds_is_growth(node)) {
        return growth_step(res, r, s, kids);
    } else if (ds_asymptotic_call(node)) {
        /* The guard of the identity that brought the function in makes its argument positive. */
        mag_ptr limits = _mag_vec_init(2);
        acb_get_mag(limits, kids[0]);
        ds_asymptotic_disc(res, node, limits, r->angle ? r->turns + s->kid[0] : limits + 1);
        _mag_vec_clear(limits, 2);
    } else if (node->op == DS_VAR) {
        return REAL;
    } else {
        ds_machine_step(m, i, r->angle || node->op == DS_CALLBACK);
    }
    return acb_is_finite(res) ? BOUNDED : UNKNOWN;
}

/* Turns add under products. A box that keeps to one side of the imaginary axis shows its own. */
static void set_turn(const run *r, slong i) {
    const ds_step *s = r->m->program->steps + i;
    ds_expr node = s->node;
    mag_ptr turn = r->turns + i;
    mag_t own;
    mag_init(own);
    mag_inf(turn);
    if (s->folded)
        mag_zero(turn);
    else if (node->op == DS_POWLOG)
        ds_powlog_turn(turn, node, r->start, r->angle);
    else if (node->op == DS_MUL || node->op == DS_DIV)
        mag_add(turn, r->turns + s->kid[0], r->turns + s->kid[1]);
    else if (node->op == DS_NEG || node->op == DS_POWI)
        mag_mul_ui(turn, r->turns + s->kid[0], node->op == DS_NEG ? 1 : (ulong)FLINT_ABS(node->n));
    if (r->states[i] == BOUNDED) {
        ds_box_turn(own, r->m->registers + i);
        mag_min(turn, turn, own);
    }
    mag_clear(own);
}

static int run_program(acb_t res, run r, slong prec) {
    const ds_program *p = r.m->program;
    acb_indeterminate(res);
    if (!p || !arb_is_positive(r.start) || !ds_pay(2 * (double)p->length, prec))
        return 0;
    ds_machine_load(r.m, prec);
    r.states = flint_malloc((size_t)p->length * sizeof *r.states);
    r.turns = r.angle ? _mag_vec_init(p->length) : NULL;
    int ok = 1;
    for (slong i = 0; ok && i < p->length; i++) {
        if (p->steps[i].folded)
            r.states[i] = acb_is_finite(r.m->registers + i) ? BOUNDED : UNKNOWN;
        else
            r.states[i] = tail_step(&r, i);
        if (r.states[i] != BOUNDED)
            acb_indeterminate(r.m->registers + i);
        if (r.angle)
            set_turn(&r, i);
        ok = i == p->result ? r.states[i] == BOUNDED : !p->steps[i].root || r.states[i] != UNKNOWN;
    }
    if (ok)
        acb_set(res, r.m->registers + p->result);
    if (r.angle)
        _mag_vec_clear(r.turns, p->length);
    flint_free(r.states);
    return ok;
}

int ds_machine_tail(arb_t res, ds_machine *m, const arb_t start, const ds_phase *phase,
                    slong prec) {
    acb_t value;
    acb_init(value);
    int ok = run_program(value, (run){.m = m, .start = start, .phase = phase}, prec);
    arb_swap(res, acb_realref(value));
    acb_clear(value);
    return ok;
}

int ds_machine_sector(acb_t res, ds_machine *m, const arb_t start, const mag_t angle, slong prec) {
    return run_program(res, (run){.m = m, .start = start, .angle = angle}, prec);
}

int ds_program_at_end(arb_t res, const ds_program *program, const ds_phase *phase) {
    ds_machine machine;
    arb_t start;
    ds_machine_init(&machine, program);
    arb_init(start);
    arb_one(start);
    arb_mul_2exp_si(start, start, 200);
    int finite = ds_machine_tail(res, &machine, start, phase, 64);
    ds_machine_clear(&machine);
    arb_clear(start);
    return finite;
}
