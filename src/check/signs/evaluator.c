#include "check/signs/evaluator.h"

#include <assert.h>
#include <string.h>

#include "check/signs/kept.h"
#include "core/eval/operations.h"

/* Entering and leaving a run costs about this many steps. */
enum { RUN_STEPS = 3 };

ds_evaluator *ds_evaluator_new(ds_program *program) {
    ds_evaluator *evaluator = flint_calloc(1, sizeof *evaluator);
    evaluator->program = program;
    ds_machine_init(&evaluator->machine, program);
    evaluator->machine.bounds_quotients = 1;
    return evaluator;
}

void ds_evaluator_free(ds_evaluator *evaluator) {
    if (!evaluator)
        return;
    ds_machine_clear(&evaluator->machine);
    ds_program_free(evaluator->program);
    flint_free(evaluator);
}

void ds_evaluators_clear(ds_evaluators *evaluators) {
    for (slong i = 0; i < evaluators->count; i++)
        ds_evaluator_free(evaluators->by_id[i]);
    flint_free(evaluators->by_id);
    ds_kept_clear(evaluators);
    ds_call_memo_clear(&evaluators->memo);
    ds_taylor_clear(&evaluators->taylor);
}

/* A switch's argument is looked into before its branches, which may not be defined. */
static ds_expr first_switch(ds_expr x) {
    for (int i = 0; i < (ds_is_switch(x) ? 1 : DS_KIDS) && x->kid[i]; i++)
        if (x->kid[i]->switches)
            return first_switch(x->kid[i]);
    return x;
}

ds_evaluator *ds_evaluator_of(ds_evaluators *evaluators, ds_expr x) {
    assert(x->pool == evaluators->pool);
    if (x->id >= evaluators->count) {
        slong count = 2 * x->id + 64;
        evaluators->by_id =
            flint_realloc(evaluators->by_id, (size_t)count * sizeof(ds_evaluator *));
        memset(evaluators->by_id + evaluators->count, 0,
               (size_t)(count - evaluators->count) * sizeof(ds_evaluator *));
        evaluators->count = count;
    }
    ds_evaluator **evaluator = evaluators->by_id + x->id;
    if (!*evaluator) {
        *evaluator = ds_evaluator_new(ds_program_new(x, NULL, 0, DS_FOR_BOXES));
        (*evaluator)->expr = x;
        (*evaluator)->machine.memo = &evaluators->memo;
        (*evaluator)->first_switch = x->switches ? first_switch(x) : NULL;
        ds_spend(evaluators->budget, 4 * (double)(*evaluator)->program->length, 0);
    }
    return *evaluator;
}

int ds_eval_box(acb_t res, ds_evaluators *evaluators, ds_evaluator *evaluator, const acb_t z,
                ds_check check, slong prec) {
    /* At many bits, a special function needs more terms as well as longer ones. */
    int costly = evaluator->program->steps[evaluator->program->result].node->costly;
    double terms = costly ? 1 + (double)prec / DS_COSTLY_BITS : 1;
    if (!ds_spend(evaluators->budget, terms * (double)(RUN_STEPS + evaluator->program->cost),
                  prec)) {
        acb_indeterminate(res);
        return 0;
    }
    if (evaluator->expr)
        return ds_machine_box(res, &evaluator->machine, z, check, prec);
    ds_point at;
    ds_point_init(&at);
    ds_point_set_log(&at, z, prec);
    int finite = ds_machine_run(res, &evaluator->machine, &at, check, prec);
    ds_point_clear(&at);
    return finite;
}

int ds_eval_real(arb_t res, ds_evaluators *evaluators, ds_evaluator *evaluator, const arb_t x,
                 ds_check check, slong prec) {
    acb_t z;
    acb_init(z);
    acb_set_arb(z, x);
    int finite = ds_eval_box(z, evaluators, evaluator, z, check, prec);
    arb_swap(res, acb_realref(z));
    acb_clear(z);
    return finite;
}

int ds_eval_point(arb_t res, ds_evaluators *evaluators, ds_evaluator *evaluator, const arf_t x,
                  slong prec) {
    arb_set_arf(res, x);
    return ds_eval_real(res, evaluators, evaluator, res, DS_DEFINED, prec);
}
