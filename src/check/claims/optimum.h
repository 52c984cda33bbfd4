/* The checks of a range in several variables, or with conditions. A supremum is the infimum of -f.
   Derived in docs/derivations/regions.md. */
#ifndef DS_CHECK_CLAIMS_OPTIMUM_H
#define DS_CHECK_CLAIMS_OPTIMUM_H

#include "check/claims/region.h"

/* What proves one end. It is all zero if that end was not asked for. */
typedef struct {
    /* A point of the domain; or if these use t, a path that ends up in it as t grows. */
    ds_expr at[DS_MAX_VARIABLES];
    ds_expr bottom;           /* a constant; NULL if the end is infinite */
    const ds_tree_step *root; /* for ds_bottom_goal */
} ds_optimum;

/* The proof of such a DESINC_RANGE. */
typedef struct {
    ds_text typed;
    ds_optimum end[2];
    ds_tree tree;
} ds_optima;

static inline int ds_is_on_region(const desinc_function *f) {
    return f && f->typed && !ds_is_on_interval(f->typed);
}

/* Checks the question, and gives the answer an empty proof. */
desinc_status ds_optima_begin(desinc_answer *a, const desinc_function *f);

/* The answer's proof, or NULL if it is no range on a region. */
ds_optima *ds_optima_of(const desinc_answer *a);

/* That f for the infimum (end 0), or else -f, is nowhere below the bottom. */
ds_goal ds_bottom_goal(const desinc_answer *a, int end, ds_expr bottom);

/* The value of that function at the point, or its limit along the path, which may be -infinity.
   Returns 0 unless it is proved, along with the place's being in the domain. *exact gets a finite
   value as a constant. */
int ds_optimum_value(arb_t res, ds_expr *exact, desinc_answer *a, int end, const ds_expr *at);

/* Checks that end of the answer's proof, and adds its value. */
desinc_status ds_check_optimum(desinc_answer *a, int end);

void ds_state_optima(desinc_answer *a);

#endif
