/* A chain of inequalities, and the checks that prove or refute it. Derived in
 * docs/derivations/signs.md. */
#ifndef DS_CHECK_CLAIMS_INEQUALITY_H
#define DS_CHECK_CLAIMS_INEQUALITY_H

#include "check/claims/region.h"
#include "check/claims/subject.h"

/* The proof of a DESINC_INEQUALITY. Link i is between the sides i and i + 1. */
typedef struct {
    ds_text typed;
    ds_sources sources; /* if the sides were given as functions; they last only for the call */
    ds_expr side[DS_MAX_SIDES];
    ds_sign_plan plan[DS_MAX_SIDES - 1];
    /* In place of the plans, if the claim is not ds_is_on_interval, or if the first is set. */
    const ds_tree_step *root[DS_MAX_SIDES - 1];
    ds_tree tree;
} ds_inequality;

static inline int ds_has_tree(const ds_inequality *q) {
    return !ds_is_on_interval(&q->typed) || q->root[0];
}

/* The claim with its variable and interval, as if it had a `for`. It owns nothing. */
ds_text ds_claim_with_for(const desinc_answer *a);

/* Each gives the answer its claim, with empty plans. */
desinc_status ds_inequality_parse(desinc_answer *a, const char *text);
desinc_status ds_inequality_between(desinc_answer *a, ds_sources sources, const char *relation);

/* The side that is to be the larger, minus the other. */
ds_subject ds_link_subject(desinc_answer *a, int link);
/* The signs that the link allows that subject. */
int ds_link_signs(const desinc_answer *a, int link);

/* Such a claim needs no plan. If it is false, its witness is the empty text. */
int ds_is_about_constants(const ds_inequality *q);

#define DS_SIDES_AGREE "the two sides agree to every digit that was tried, but are not proved equal"

/* Each returns 1, and gives the answer its witness and its statement, if the link is proved to
   fail: at the constant t, or at the point l of a zone. */
int ds_refutes_at(desinc_answer *a, int link, ds_expr t);
int ds_refutes_in_zone(desinc_answer *a, int link, ds_end end, ds_end_method method, const arf_t l);

/* Checks the plans, and gives the answer its statement. */
desinc_status ds_check_inequality(desinc_answer *a);

#endif
