/* Expressions made ready to run, each once, and charged to one budget. */
#ifndef DS_CHECK_SIGNS_EVALUATOR_H
#define DS_CHECK_SIGNS_EVALUATOR_H

#include "core/base/budget.h"
#include "core/eval/machine.h"
#include "core/expr/make.h"

typedef struct ds_view {
    ds_expr expr;         /* NULL for an expansion, whose variable is l = log s */
    ds_expr first_switch; /* one whose own argument holds none; NULL if there is none */
    int is_zero;          /* identically: 1 proved, -1 not proved, 0 not yet asked */
    ds_program *program;
    ds_machine machine;
} ds_view;

typedef struct {
    ds_pool *pool;
    ds_budget *budget;
    ds_view **by_id;
    slong count;
    ds_call_memo memo;
} ds_views;

void ds_views_clear(ds_views *views);

/* The view of a node of the pool. It lasts as long as the views. */
ds_view *ds_view_of(ds_views *views, ds_expr x);

/* The view of an expansion's program, which it takes over. */
ds_view *ds_view_new(ds_program *program);
void ds_view_free(ds_view *view);

/* Each returns 1 if res, which may be z or x, is finite. */
int ds_view_box(acb_t res, ds_views *views, ds_view *view, const acb_t z, ds_check check,
                slong prec);
int ds_view_real(arb_t res, ds_views *views, ds_view *view, const arb_t x, ds_check check,
                 slong prec);
int ds_view_point(arb_t res, ds_views *views, ds_view *view, const arf_t x, slong prec);

#endif
