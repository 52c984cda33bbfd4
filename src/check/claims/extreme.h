/* The checks of an infimum; a supremum is that of -f. Derived in docs/derivations/signs.md. */
#ifndef DS_CHECK_CLAIMS_EXTREME_H
#define DS_CHECK_CLAIMS_EXTREME_H

#include "check/claims/subject.h"

/* A place that bounds the infimum from above: a point, or the way to one from its `side` (1 is from
   the left), or to an infinite end. */
typedef struct {
    ds_end end;
    int approached;
} ds_candidate;

/* What proves one end of a range. The proof of a DESINC_RANGE is two of these. */
typedef struct {
    ds_candidate candidate;
    ds_expr bottom; /* NULL if that end is infinite */
    ds_sign_plan plan;
} ds_extreme;

/* Checks the question, and gives the answer an empty proof. */
desinc_status ds_range_begin(desinc_answer *a, const desinc_function *f);

/* The share of effort for one end. The digits are the user's choice, and bring their own. */
double ds_extreme_effort(const desinc_answer *a);

/* The subject's value or limit there, which is -infinity if it is unbounded below; else returns 0.
 *exact gets the value as a constant, or NULL. */
int ds_candidate_value(arb_t res, ds_expr *exact, desinc_answer *a, const ds_subject *subject,
                       ds_candidate candidate);

/* Adds f's infimum, or for sign -1 its supremum, to the answer, given that sign f has a low value
   at the candidate, and a plan for sign f - bottom >= 0. If it is unbounded, these two are not
   used. */
desinc_status ds_check_extreme(desinc_answer *a, const desinc_function *f, int sign,
                               ds_candidate candidate, ds_expr bottom, const ds_sign_plan *plan);

/* sign f - bottom; bottom may be NULL. */
ds_subject ds_extreme_subject(desinc_answer *a, const desinc_function *f, int sign, ds_expr bottom);

/* Returns 1 if the constant's ball is finite. */
int ds_enclose_within_tolerance(arb_t res, desinc_answer *a, ds_expr x);

/* Adds that end to the answer, if it meets the tolerance, given that the infimum of sign f lies
   between the bottom and the value; or that the value is -infinity. It changes the value. */
desinc_status ds_add_extreme(desinc_answer *a, arb_t value, ds_expr bottom, int sign);

/* The last lines of a statement: the bounds of each end that was asked for. */
void ds_append_extremes(char **text, const desinc_answer *a);

void ds_state_range(desinc_answer *a, const desinc_function *f);

#endif
