#include "check/maps/probe.h"

#include <assert.h>
#include <math.h>

#include "core/base/budget.h"
#include "core/eval/constant.h"
#include "core/eval/far.h"

/* The map costs about as much as this many steps of a formula. */
enum { MAP_STEPS = 12 };
/* A formula's remainders may take far more than its length shows. A probe counts at least this part
   of what the meter did, so that a search ends in time to use what it has found. */
enum { METER_SHARE = 4, MOST_PER_RUN = 5000 };

void ds_probe_init(ds_probe *probe, const ds_model *model, const ds_map *map) {
    *probe = (ds_probe){.model = model, .map = map, .step_limit = WORD_MAX};
    ds_probe_refresh(probe);
    for (int side = 0; side < 2; side++)
        ds_machine_init(probe->tails + side, model->side[side].tail);
    ds_point_init(&probe->point);
}

/* On a box, powers of s are tighter by way of its logarithm. */
static int uses_log(const ds_program *program) {
    for (slong i = 0; program && i < program->length; i++) {
        ds_expr x = program->steps[i].node;
        if (x->op == DS_POWLOG && !ds_equals_si(x->kid[0], 1) && !ds_equals_si(x->kid[0], -1))
            return 1;
    }
    return program && program->reads_log;
}

void ds_probe_refresh(ds_probe *probe) {
    for (; probe->count < probe->model->count; probe->count++) {
        const ds_program *program = probe->model->formulas[probe->count];
        ds_machine_init(probe->formulas + probe->count, program);
        probe->uses_log[probe->count] = uses_log(program);
    }
}

void ds_probe_clear(ds_probe *probe) {
    for (int i = 0; i < probe->count; i++)
        ds_machine_clear(probe->formulas + i);
    for (int side = 0; side < 2; side++)
        ds_machine_clear(probe->tails + side);
    ds_point_clear(&probe->point);
}

slong ds_probe_cost(const ds_probe *probe, int formula) {
    return MAP_STEPS + ds_program_cost(probe->model->formulas[formula]);
}

int ds_probe_exhausted(const ds_probe *probe) {
    return probe->steps >= probe->step_limit || ds_is_stopped();
}

int ds_probe_charge(ds_probe *probe, slong steps) {
    if (ds_probe_exhausted(probe))
        return 0;
    probe->evaluations++;
    double paid = fmin(ds_steps_spent() - probe->spent, MOST_PER_RUN);
    probe->spent = ds_steps_spent();
    probe->steps += FLINT_MAX(steps, (slong)paid / METER_SHARE);
    return 1;
}

static int charge(ds_probe *probe, const ds_machine *machine, slong prec) {
    slong steps = (MAP_STEPS + ds_program_cost(machine->program)) * (slong)ds_step_weight(prec);
    /* The machine pays the meter for the formula. */
    return machine->program && ds_probe_charge(probe, steps) && ds_pay(MAP_STEPS, prec);
}

int ds_probe_box(acb_t res, ds_probe *probe, int formula, int side, const acb_t z, ds_check check,
                 slong prec) {
    assert(formula >= 0 && formula < probe->count);
    const ds_model *model = probe->model;
    ds_machine *machine = probe->formulas + formula;
    int integral = model->purpose == DS_INTEGRATE;
    int with_log = check == DS_ANALYTIC ? probe->uses_log[formula]
                                        : machine->program && machine->program->reads_log;
    acb_t value, part;
    arb_t jump;
    acb_init(value);
    acb_init(part);
    arb_init(jump);
    int finite =
        charge(probe, machine, prec) &&
        ds_map_point(&probe->point, integral ? part : NULL, probe->map, z, side, with_log, prec) &&
        ds_machine_run(value, machine, &probe->point, check, prec);
    if (finite && integral)
        acb_mul(value, value, part, prec);
    if (finite && !ds_equals_si(model->jump, 0)) {
        ds_map_step(part, probe->map, z, formula == 1, prec);
        ds_constant_eval(jump, model->jump, prec);
        acb_submul_arb(value, part, jump, prec);
    }
    if (finite)
        acb_swap(res, value);
    else
        acb_indeterminate(res);
    acb_clear(value);
    acb_clear(part);
    arb_clear(jump);
    return acb_is_finite(res);
}

/* d(log s)/dz is analytic wherever s is, since no map lets s be 0. */
int ds_probe_analytic(ds_probe *probe, int formula, int side, const acb_t z) {
    assert(formula >= 0 && formula < probe->count);
    ds_machine *machine = probe->formulas + formula;
    int analytic = charge(probe, machine, DS_BOUND_PREC) &&
                   ds_map_point(&probe->point, NULL, probe->map, z, side, probe->uses_log[formula],
                                DS_BOUND_PREC) &&
                   ds_machine_is_analytic(machine, &probe->point, DS_BOUND_PREC);
    return analytic &&
           (ds_equals_si(probe->model->jump, 0) || ds_map_step_is_analytic(probe->map, z));
}

int ds_probe_real(arb_t res, ds_probe *probe, int formula, int side, const arb_t log_s,
                  slong prec) {
    acb_t value;
    acb_init(value);
    acb_indeterminate(value);
    if (charge(probe, probe->formulas + formula, prec)) {
        acb_set_arb(value, log_s);
        ds_point_set_log(&probe->point, value, prec);
        ds_machine_run(value, probe->formulas + formula, &probe->point,
                       probe->model->only_real ? DS_DEFINED : DS_GUARDED, prec);
    }
    arb_zero(res);
    if (side != (formula == 1))
        ds_constant_eval(res, probe->model->jump, prec);
    (side ? arb_sub : arb_add)(res, acb_realref(value), res, prec);
    acb_clear(value);
    return arb_is_finite(res);
}

int ds_probe_real_bound(mag_t res, ds_probe *probe, int side, const arb_t log_s,
                        const mag_t enough) {
    arb_t value;
    mag_t size;
    arb_init(value);
    mag_init(size);
    mag_inf(res);
    double l = fabs(arf_get_d(arb_midref(log_s), ARF_RND_NEAR));
    for (int i = 0, formula; (formula = ds_probe_formula(probe, side, l, i)) >= 0; i++) {
        if (!ds_probe_real(value, probe, formula, side, log_s, DS_BOUND_PREC))
            continue;
        arb_get_mag(size, value);
        mag_min(res, res, size);
        if (mag_cmp(res, enough) <= 0)
            break;
    }
    arb_clear(value);
    mag_clear(size);
    return mag_is_finite(res);
}

int ds_probe_tail(mag_t res, ds_probe *probe, int side, double start) {
    arb_t range;
    arb_t l;
    mag_t least;
    arb_init(range);
    arb_init(l);
    mag_init(least);
    arb_set_d(l, start);
    mag_inf(res);
    if (start >= probe->model->side[side].start &&
        charge(probe, probe->tails + side, DS_BOUND_PREC) &&
        ds_machine_tail(range, probe->tails + side, l, NULL, DS_BOUND_PREC))
        arb_get_mag(res, range);
    if (probe->model->purpose == DS_INTEGRATE) {
        /* The integral of C / l^2 from start on is C / start. */
        arb_get_mag_lower(least, l);
        mag_div(res, res, least);
    }
    arb_clear(range);
    arb_clear(l);
    mag_clear(least);
    return mag_is_finite(res);
}

int ds_probe_formula(const ds_probe *probe, int side, double l, int i) {
    if (i >= 2)
        return i + 1 < probe->count ? i + 1 : -1;
    int cheap = ds_probe_cost(probe, side) <= 4 * ds_probe_cost(probe, DS_PLAIN);
    return (i == 0) == (l > (cheap ? 0.25 : 16)) ? side : DS_PLAIN;
}
