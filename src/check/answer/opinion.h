/* The second opinion on an answer; see docs/second-opinion.md. */
#ifndef DS_CHECK_ANSWER_OPINION_H
#define DS_CHECK_ANSWER_OPINION_H

#include "check/answer/answer.h"

/* Notes a constant as a place for the second opinion to try. */
void ds_answer_note_cut(desinc_answer *a, ds_expr cut);

/* Returns the status, unless the answer's statement is contradicted. Then the answer loses its
   statement, so that it is not handed over. */
desinc_status ds_answer_opinion(desinc_answer *a, desinc_status status);

#endif
