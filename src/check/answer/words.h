/* The phrases that statements share. Each result is released with flint_free. */
#ifndef DS_CHECK_ANSWER_WORDS_H
#define DS_CHECK_ANSWER_WORDS_H

#include "check/answer/answer.h"

/* "the open interval (a, b)", and the points that were stepped over. */
char *ds_interval_words(desinc_answer *a);

/* The line "Let f(t) = ...", for a function that goes by this letter. With `filled`, it says that
   removable singularities are filled in. */
char *ds_definition_words(const desinc_answer *a, const desinc_function *f, char letter,
                          int filled);

/* Appends a line for each assumption. */
void ds_append_assumptions(char **text, const desinc_answer *a);

/* x's midpoint as a plain decimal, with at most this many significant digits. */
char *ds_decimal_text(const arb_t x, slong digits);

#define DS_FILLED_WORDS "removable singularities filled in by their limits"

#endif
