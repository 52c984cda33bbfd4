#include "search/integral/kinks.h"

#include "core/eval/bracket.h"
#include "search/signs/resolution.h"

/* For a floor: the integer between its argument's values at the ends that is nearest their mean. */
static ds_expr step_between(ds_evaluators *evaluators, ds_expr x, const ds_gauss_cell *cell) {
    arb_ptr value = _arb_vec_init(2);
    int known =
        ds_eval_point(value, evaluators, ds_evaluator_of(evaluators, x), cell->left, cell->prec) &&
        ds_eval_point(value + 1, evaluators, ds_evaluator_of(evaluators, x), cell->right,
                      cell->prec);
    arb_add(value, value, value + 1, cell->prec);
    arb_add_ui(value, value, 1, cell->prec);
    arb_mul_2exp_si(value, value, -1);
    arf_floor(arb_midref(value), arb_midref(value));
    ds_expr res = known && arf_cmpabs_2exp_si(arb_midref(value), cell->prec) < 0
                      ? ds_dyadic(evaluators->pool, arb_midref(value))
                      : NULL;
    _arb_vec_clear(value, 2);
    return res;
}

int ds_bracket_kink(arf_t lower, arf_t upper, ds_evaluators *evaluators, const ds_gauss_cell *cell,
                    const mag_t width) {
    ds_expr change = cell->evaluator->first_switch, g = change->kid[0];
    ds_expr step = change->op == DS_FLOOR ? step_between(evaluators, g, cell)
                                          : ds_integer(evaluators->pool, 0);
    if (!step)
        return 0;
    ds_evaluator *evaluator = ds_evaluator_of(evaluators, ds_sub(evaluators->pool, g, step));
    ds_spend(evaluators->budget, 24 * (3 + (double)evaluator->program->cost), 128);
    return ds_bracket_narrow(lower, upper, &evaluator->machine, width, DS_MAX_CELL_PREC);
}

typedef struct {
    ds_evaluators *evaluators;
    ds_evaluator *x;
    ds_gauss_cell *cell;
} attempt;

static int resolves(ds_verdict *hints, ds_resolution resolution, void *context) {
    const attempt *a = context;
    ds_evaluator *evaluator =
        ds_cell_branch(hints, a->evaluators, a->x, a->cell->left, a->cell->right, resolution);
    a->cell->evaluator = evaluator;
    return !evaluator->first_switch;
}

int ds_find_branch(ds_resolution *resolution, ds_gauss_cell *cell, ds_evaluators *evaluators,
                   ds_evaluator *x) {
    /* An end may be as close to a kink as its own bits allow. */
    slong prec = FLINT_MAX(cell->prec, FLINT_MAX(arf_bits(cell->left), arf_bits(cell->right)) + 16);
    resolution->reach = 2;
    return ds_find_resolution(resolution, resolves, &(attempt){evaluators, x, cell}, prec, 0);
}
