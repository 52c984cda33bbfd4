/* The checker of a plan of signs, in balls alone. Derived in docs/derivations/signs.md. */
#ifndef DS_CHECK_SIGNS_CHECK_H
#define DS_CHECK_SIGNS_CHECK_H

#include "check/signs/plan.h"
#include "check/signs/zone.h"
#include "core/text/number.h"

/* The subject has exactly one zero for z in the bracket, where it is `value` at the place `t`. The
   zero may lie outside the stretch. */
typedef struct {
    arf_struct bracket[2];
    ds_evaluator *value, *t; /* functions of z */
    slong stretch;
    int has_model; /* Newton's method suits it */
} ds_crossing;

/* What a plan proves, for all t in the interval other than its cuts. */
typedef struct {
    int signs; /* outside the crossings' brackets */
    ds_crossing *crossings;
    slong count;
    int leaps;      /* the sign may change within a cell that is no crossing */
    int assumed[2]; /* by side: a callback's majorant was used */
    ds_expr period; /* if the plan covers one period, and not the whole interval */
} ds_findings;

/* res starts all zero, and is to be cleared even on failure, which means that the plan does not
   cover the interval. */
desinc_status ds_check_signs(ds_findings *res, ds_evaluators *evaluators, const ds_subject *subject,
                             const ds_sign_plan *plan);
void ds_findings_clear(ds_findings *findings);

/* If x is periodic, narrows the subject to an open window that is longer than a period, and
   returns 1. Returns 0 if it is not, or if the interval has no room for that. */
int ds_period_window(ds_subject *subject, ds_pool *pool);

/* A cell's signs inside the open stretch: what is strictly monotone, and 0 at an end of the
   stretch, is not 0 elsewhere. */
int ds_signs_inside(ds_pool *pool, ds_verdict v, const ds_expr end[2], const arf_t left,
                    const arf_t right);

/* The signs of a constant, or of an expression that holds only callbacks at constants. */
int ds_constant_signs(ds_evaluators *evaluators, ds_expr x);

#endif
