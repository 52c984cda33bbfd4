/* A proved claim as the statement of a theorem. */
#ifndef DS_COQ_STATEMENT_H
#define DS_COQ_STATEMENT_H

#include "coq/reader.h"
#include "desinc/answer.h"

enum { DS_COQ_MAX_HYPOTHESES = 2 * DS_MAX_VARIABLES + DS_MAX_CONDITIONS + DS_COQ_MAX_POLES };

typedef struct {
    ds_coq_phrase side[2];
    ds_shape relation;
} ds_coq_comparison;

typedef struct {
    ds_coq_reader reader; /* its domain is what the hypotheses say */
    ds_coq_phrase variable[DS_MAX_VARIABLES];
    /* Hypothesis number i is called Ki in the proofs of the domain's ends and conditions. */
    ds_coq_comparison hypothesis[DS_COQ_MAX_HYPOTHESES], link[DS_MAX_SIDES - 1];
    ds_coq_proof of_end[DS_MAX_VARIABLES][2], of_given[DS_COQ_MAX_GIVEN];
    int variables, hypotheses, links;
    int left_out; /* the last so many hypotheses leave out points at which desinc took a limit */
} ds_coq_statement;

/* For a proved inequality that has a text. If it cannot be stated, res->reader.cause says why. */
void ds_coq_state(ds_coq_statement *res, ds_coq *c, const desinc_answer *a);

/* In the user's words; or as terms, in the variables x0, x1, ... */
const char *ds_coq_comparison_text(ds_coq *c, ds_coq_comparison x, int as_terms);

/* The same for the whole statement, with `gap` before its hypotheses and before each link. */
const char *ds_coq_statement_text(const ds_coq_statement *s, int as_terms, const char *gap);

#endif
