#ifndef DS_LEMMAS_QUESTION_H
#define DS_LEMMAS_QUESTION_H

#include "core/expr/typed.h"
#include "desinc/status.h"

/* Fails for a parsed claim that desinc_prove would refuse before it starts to search. */
desinc_status ds_check_question(const ds_text *typed);

#endif
