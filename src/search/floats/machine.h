/* Running a program on float boxes, as src/core/eval does on balls. A step that has no float
   version is run in balls. */
#ifndef DS_SEARCH_FLOATS_MACHINE_H
#define DS_SEARCH_FLOATS_MACHINE_H

#include "core/eval/machine.h"
#include "search/floats/box.h"

typedef struct {
    ds_fbox s, inverse, log;
} ds_fpoint;

typedef struct ds_fmachine ds_fmachine;

/* NULL for NULL. */
ds_fmachine *ds_fmachine_new(const ds_program *program);
void ds_fmachine_free(ds_fmachine *m);

/* From now on a quotient is bounded where its divisor's box holds 0, as by ds_bound_quotient. */
void ds_fmachine_bound_quotients(ds_fmachine *m);

/* The steps of ball arithmetic that a run is worth, if all that may go to balls does. */
slong ds_fmachine_cost(const ds_fmachine *m);
/* What the runs since the last call were worth. */
slong ds_fmachine_spent(ds_fmachine *m);

typedef enum {
    DS_ASK_VALUE,   /* as ds_machine_run with DS_ANALYTIC */
    DS_ASK_GUARDED, /* and with DS_GUARDED */
    DS_ASK_DOMAIN   /* as ds_machine_is_analytic: the result only is or is not finite */
} ds_question;

/* Returns 0 only if floats cannot tell. */
int ds_fmachine_run(ds_fbox *res, ds_fmachine *m, const ds_fpoint *at, ds_question question);

#endif
