/* Expressions made ready to run, each once, and charged to one budget. */
#ifndef DS_CHECK_SIGNS_EVALUATOR_H
#define DS_CHECK_SIGNS_EVALUATOR_H

#include "core/base/budget.h"
#include "core/eval/machine.h"
#include "core/eval/taylor.h"
#include "core/expr/make.h"

typedef struct ds_evaluator {
    ds_expr expr;         /* NULL for an expansion, whose variable is l = log s */
    ds_expr first_switch; /* one whose own argument holds none; NULL if there is none */
    int is_zero;          /* identically: 1 proved, -1 not proved, 0 not yet asked */
    ds_expr over[2];      /* as ds_clear_divisors sets them; NULL until then */
    ds_program *program;
    ds_machine machine;
} ds_evaluator;

typedef struct {
    ds_pool *pool;
    ds_budget *budget;
    ds_evaluator **by_id;
    slong count;
    ds_call_memo memo;
    ds_taylor_machine taylor;
    struct ds_kept **kept; /* see kept.h */
} ds_evaluators;

void ds_evaluators_clear(ds_evaluators *evaluators);

/* The evaluator of a node of the pool. It lasts as long as the evaluators. */
ds_evaluator *ds_evaluator_of(ds_evaluators *evaluators, ds_expr x);

/* The evaluator of an expansion's program, which it takes over. */
ds_evaluator *ds_evaluator_new(ds_program *program);
void ds_evaluator_free(ds_evaluator *evaluator);

/* Each returns 1 if res, which may be z or x, is finite. */
int ds_eval_box(acb_t res, ds_evaluators *evaluators, ds_evaluator *evaluator, const acb_t z,
                ds_check check, slong prec);
int ds_eval_real(arb_t res, ds_evaluators *evaluators, ds_evaluator *evaluator, const arb_t x,
                 ds_check check, slong prec);
int ds_eval_point(arb_t res, ds_evaluators *evaluators, ds_evaluator *evaluator, const arf_t x,
                  slong prec);

#endif
