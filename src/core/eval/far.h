/* Running a program on a whole real tail at once. Derived in docs/derivations/tails.md. */
#ifndef DS_CORE_EVAL_FAR_H
#define DS_CORE_EVAL_FAR_H

#include "core/eval/machine.h"

/* A value at which the waves of one unbounded argument are held. */
typedef struct {
    ds_expr argument;
    const arb_struct *value;
} ds_phase;

/* Encloses the value of a DS_FOR_TAILS program, and shows its guards to be defined, for all real
   l >= start; with a phase, for those l at which its argument has its value modulo 2 pi.
   Returns 1 if res is finite, and then each register encloses its step there too. */
int ds_machine_tail(arb_t res, ds_machine *m, const arb_t start, const ds_phase *phase, slong prec);

/* Encloses its value on the sector Re l >= start >= 1, |Im l| <= angle <= 1. Returns 1 only if the
   value and the guards are analytic there. */
int ds_machine_sector(acb_t res, ds_machine *m, const arb_t start, const mag_t angle, slong prec);

/* The real tail again, for a start so far out that only the behaviour at the end matters. */
int ds_program_at_end(arb_t res, const ds_program *program, const ds_phase *phase);

#endif
