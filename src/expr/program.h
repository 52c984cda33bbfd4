/* Expressions compiled to a list of steps, and their evaluation on boxes and on real tails. */
#ifndef DS_EXPR_PROGRAM_H
#define DS_EXPR_PROGRAM_H

#include "expr/node.h"

/* The variable s, 1/s, and log s on any branch. */
typedef struct {
    acb_t s, inverse, log;
} ds_point;

void ds_point_init(ds_point *p);
void ds_point_clear(ds_point *p);

typedef struct {
    acb_calc_func_t func;
    void *param;
} ds_callback;

typedef enum {
    DS_VALUE,    /* the value, at a point */
    DS_ANALYTIC, /* the value, which is finite only if the expression is analytic on the box */
    DS_GUARDED   /* the same, and only if every guard is finite too */
} ds_check;

typedef struct ds_program ds_program;

/* The registers for one thread's runs of one program. */
typedef struct {
    const ds_program *program;
    acb_ptr registers;
    slong prec, failed;
} ds_machine;

/* A program for boxes, or with on_tail for ds_machine_tail. It points into the nodes' pool. */
ds_program *ds_program_new(ds_expr value, const ds_expr *guards, slong count, int on_tail,
                           ds_callback callback);
void ds_program_free(ds_program *program);
/* The cost of a run, in steps of about one multiplication of boxes. */
slong ds_program_cost(const ds_program *program);
int ds_program_reads_log(const ds_program *program);

/* A constant, with every step at precision prec. */
void ds_program_constant(arb_t res, ds_expr x, slong prec);

/* program may be NULL, and then every run fails. */
void ds_machine_init(ds_machine *m, const ds_program *program);
void ds_machine_clear(ds_machine *m);

/* Both return 1 if res is finite. */
int ds_machine_run(acb_t res, ds_machine *m, const ds_point *at, ds_check check, slong prec);
/* Encloses the value, and checks the guards, for all real l >= start. */
int ds_machine_tail(acb_t res, ds_machine *m, const arb_t start, slong prec);

/* The same for a start so far out that only the behaviour at the end matters. */
int ds_program_at_end(acb_t res, const ds_program *program);

/* After a failed run: what the failure means for the function. */
const char *ds_machine_fault(const ds_machine *m);

#endif
