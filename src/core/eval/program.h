/* An expression compiled to a list of steps. */
#ifndef DS_CORE_EVAL_PROGRAM_H
#define DS_CORE_EVAL_PROGRAM_H

#include "core/eval/node.h"

typedef struct ds_program ds_program;

/* What a step has to do when the question is only whether the program is analytic. */
typedef enum {
    DS_SKIPPED, /* it is entire, and no domain depends on its value */
    DS_TESTED,  /* its arguments must be in its domain, but its value does not matter */
    DS_NEEDED
} ds_role;

typedef struct {
    ds_expr node;
    slong kid[DS_KIDS]; /* the steps of the kids that are values, else -1 */
    int folded;         /* a constant, computed once for each precision */
    int root;           /* the value or a guard */
    ds_role role;
    ds_program *body; /* of a remainder */
} ds_step;

struct ds_program {
    ds_step *steps;
    slong length;
    slong result; /* the steps after this one serve the guards */
    slong cost;   /* of a run, in steps of about one multiplication of boxes */
    int reads_log, reads_inverse;
    int entire;  /* every step up to the result is */
    int selects; /* a step may fail in a branch that is not taken */
};

typedef enum {
    DS_FOR_BOXES,
    DS_FOR_TAILS,
    DS_FOR_CONSTANT /* nothing is folded */
} ds_use;

/* The program points into the nodes' pool. */
ds_program *ds_program_new(ds_expr value, const ds_expr *guards, slong count, ds_use use);
void ds_program_free(ds_program *program);

slong ds_step_cost(const ds_step *step);
/* 0 for NULL. */
slong ds_program_cost(const ds_program *program);

#endif
