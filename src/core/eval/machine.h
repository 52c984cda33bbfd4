/* Running a program on boxes. */
#ifndef DS_CORE_EVAL_MACHINE_H
#define DS_CORE_EVAL_MACHINE_H

#include "core/eval/memo.h"
#include "core/eval/point.h"
#include "core/eval/program.h"

typedef enum {
    DS_VALUE = 0,    /* finite only if the expression is defined on the whole box */
    DS_ANALYTIC = 1, /* finite only if it is analytic there */
    DS_DEFINED = 2,  /* as DS_VALUE, and only if every guard is finite too */
    DS_GUARDED = 3   /* as DS_ANALYTIC, likewise */
} ds_check;

/* The registers for one thread's runs of one program. */
typedef struct {
    const ds_program *program;
    acb_ptr registers;
    struct ds_remainder **remainders; /* by step, made when first needed */
    slong prec;
    int bounds_quotients; /* set by the owner: a quotient that fails is given to ds_bound_quotient
                           */
    slong failed;         /* the first step that failed in the last run, or -1 */
    ds_call_memo *memo;   /* NULL, or set by the owner */
} ds_machine;

/* program may be NULL, and then every run fails. */
void ds_machine_init(ds_machine *m, const ds_program *program);
void ds_machine_clear(ds_machine *m);

/* Each returns 1 if res is finite. res may be z or x. */
int ds_machine_run(acb_t res, ds_machine *m, const ds_point *at, ds_check check, slong prec);
int ds_machine_box(acb_t res, ds_machine *m, const acb_t z, ds_check check, slong prec);
int ds_machine_real(arb_t res, ds_machine *m, const arb_t x, ds_check check, slong prec);

/* 1 only if the program is analytic there, and always if a run with DS_ANALYTIC shows that. It
   skips the steps on whose values no domain depends. */
int ds_machine_is_analytic(ds_machine *m, const ds_point *at, slong prec);

/* For other ways to run a program: sets the precision and the constants' registers, and gives the
   registers of a step's kids. */
void ds_machine_load(ds_machine *m, slong prec);
void ds_machine_kids(acb_srcptr *res, const ds_machine *m, slong step);
/* Runs one step that does not read the point. */
void ds_machine_step(ds_machine *m, slong step, int analytic);

/* ds_machine_real for an expression that is run only once. */
int ds_run_once(arb_t res, ds_expr f, ds_use use, const arb_t x, ds_check check, slong prec);

#endif
