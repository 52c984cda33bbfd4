#include "search/floats/estimator.h"

#include "core/base/box.h"
#include "search/floats/elementary.h"
#include "search/floats/map.h"

enum { MAP_STEPS = 2 };

void ds_estimator_init(ds_estimator *estimator, ds_probe *probe, int in_balls) {
    *estimator = (ds_estimator){.probe = probe, .in_balls = in_balls};
    if (probe->model->jump)
        ds_fbox_set_arb(&estimator->jump, &probe->model->jump->value);
}

void ds_estimator_clear(ds_estimator *estimator) {
    for (int i = 0; i < DS_MAX_FORMULAS; i++)
        ds_fmachine_free(estimator->formulas[i]);
}

static ds_fmachine *machine_of(ds_estimator *estimator, int formula) {
    if (!estimator->formulas[formula])
        estimator->formulas[formula] = ds_fmachine_new(estimator->probe->model->formulas[formula]);
    return estimator->formulas[formula];
}

slong ds_estimator_cost(ds_estimator *estimator, int formula) {
    return estimator->in_balls ? ds_probe_cost(estimator->probe, formula)
                               : MAP_STEPS + ds_fmachine_cost(machine_of(estimator, formula));
}

static int run(ds_fbox *res, ds_estimator *estimator, int formula, const ds_fpoint *at,
               ds_question question) {
    ds_fmachine *m = machine_of(estimator, formula);
    int told = ds_fmachine_run(res, m, at, question);
    slong spent = ds_fmachine_spent(m);
    estimator->probe->steps += spent;
    ds_pay((double)(MAP_STEPS + spent), 0);
    return told;
}

/* This and the next return 0 if floats cannot tell. */
static int box_in_floats(ds_fbox *res, ds_estimator *estimator, int formula, int side,
                         const ds_fbox *z, ds_question question) {
    const ds_probe *probe = estimator->probe;
    ds_fpoint point;
    ds_fbox part;
    int integral = probe->model->purpose == DS_INTEGRATE && question != DS_ASK_DOMAIN;
    *res = DS_FBOX_FAILED;
    if (!ds_probe_charge(estimator->probe, MAP_STEPS) ||
        !ds_fmap_point(&point, integral ? &part : NULL, probe->map, z, side,
                       probe->uses_log[formula]))
        return 1;
    if (!run(res, estimator, formula, &point, question))
        return 0;
    if (integral)
        ds_fbox_mul(res, res, &part);
    if (!ds_fbox_is_finite(res) || ds_fbox_far(&estimator->jump, 0) == 0 ||
        (question == DS_ASK_DOMAIN &&
         (estimator->skips_step || ds_fbox_far(z, 1) < ds_map_step_strip(probe->map))))
        return 1;
    ds_fmap_step(&part, probe->map, z, formula == 1);
    ds_fbox_mul(&part, &part, &estimator->jump);
    return ds_fbox_sub(res, res, &part);
}

static int real_in_floats(ds_fbox *res, ds_estimator *estimator, int formula, int side, double a,
                          double b) {
    ds_fpoint point = {.log = {{(a + b) / 2, 0}, {fabs(b - a) / 2, 0}, 0}};
    *res = DS_FBOX_FAILED;
    if (!ds_probe_charge(estimator->probe, MAP_STEPS))
        return 1;
    ds_fbox_settle(&point.log);
    ds_fbox_exp_pair(&point.s, &point.inverse, &point.log);
    return run(res, estimator, formula, &point, DS_ASK_GUARDED) &&
           (side == (formula == 1) ||
            (side ? ds_fbox_sub : ds_fbox_add)(res, res, &estimator->jump));
}

int ds_estimator_box(ds_fbox *res, ds_estimator *estimator, int formula, int side, const ds_fbox *z,
                     ds_question question) {
    if (estimator->in_balls || !box_in_floats(res, estimator, formula, side, z, question)) {
        acb_t ball;
        acb_init(ball);
        ds_fbox_get_acb(ball, z);
        if (question != DS_ASK_DOMAIN)
            ds_probe_box(ball, estimator->probe, formula, side, ball,
                         question == DS_ASK_GUARDED ? DS_GUARDED : DS_ANALYTIC, DS_BOUND_PREC);
        else if (!ds_probe_analytic(estimator->probe, formula, side, ball))
            acb_indeterminate(ball);
        ds_fbox_set_acb(res, ball);
        acb_clear(ball);
    }
    return ds_fbox_is_finite(res);
}

int ds_estimator_real(ds_fbox *res, ds_estimator *estimator, int formula, int side, double a,
                      double b) {
    if (estimator->in_balls || !real_in_floats(res, estimator, formula, side, a, b)) {
        arb_t piece, value;
        arb_init(piece);
        arb_init(value);
        ds_interval(piece, a, b);
        ds_probe_real(value, estimator->probe, formula, side, piece, DS_BOUND_PREC);
        ds_fbox_set_arb(res, value);
        arb_clear(piece);
        arb_clear(value);
    }
    return ds_fbox_is_finite(res);
}

double ds_estimator_size(ds_estimator *estimator, double x, double y) {
    /* The radius lets special functions work at low precision. */
    ds_fpoint point = {.log = {{x, y}, {0x1p-14, 0}, 0}};
    ds_fbox value;
    double size = 1e300;
    int side = x >= 0;
    ds_fbox_exp_pair(&point.s, &point.inverse, &point.log);
    for (int i = 0, formula;
         size == 1e300 && (formula = ds_probe_formula(estimator->probe, side, fabs(x), i)) >= 0;
         i++)
        if (ds_probe_charge(estimator->probe, MAP_STEPS) &&
            run(&value, estimator, formula, &point,
                fabs(y) < 1.5 ? DS_ASK_GUARDED : DS_ASK_VALUE)) {
            if (side != (formula == 1))
                (side ? ds_fbox_sub : ds_fbox_add)(&value, &value, &estimator->jump);
            size = fmin(size, ds_fbox_log_size(&value));
        }
    return size;
}
