/* Claims in several variables, or with conditions. Derived in docs/derivations/regions.md. */
#ifndef DS_CHECK_CLAIMS_REGION_H
#define DS_CHECK_CLAIMS_REGION_H

#include "check/answer/answer.h"
#include "check/regions/rules.h"

/* Gives the answer the text's variables, if it has no interval of its own and the text is real. */
desinc_status ds_answer_take_region(desinc_answer *a, const ds_text *text);

/* The goal that the typed f has these signs on a region that holds the text's domain. */
ds_goal ds_text_goal(ds_pool *pool, const ds_text *text, ds_expr f, int signs);

/* The goal from which the comparison follows on that domain. */
ds_goal ds_link_goal(ds_pool *pool, const ds_text *text, int link);

/* The signs that the relation allows the larger side minus the other. */
int ds_relation_signs(ds_shape relation);
ds_expr ds_margin(ds_pool *pool, ds_shape relation, const ds_expr side[2]);

/* x, made runnable, with a constant for each of the text's variables. */
ds_expr ds_at_point(ds_pool *pool, const ds_text *text, ds_expr x, const ds_expr *point);

/* Whether the point is proved to lie in the text's domain. */
int ds_domain_holds(desinc_answer *a, const ds_text *text, const ds_expr *point);

/* Returns 1, and gives the answer its witness and its statement, if the link is proved to fail at
   the point. */
int ds_refutes_at_point(desinc_answer *a, const ds_text *text, int link, const ds_expr *point);

/* Gives the answer the statement that the whole claim holds. */
void ds_state_region(desinc_answer *a, const ds_text *text);

/* "real x in (0, inf) and y in (0, x) such that ...". Release with flint_free. */
char *ds_domain_words(const ds_text *text);

#endif
