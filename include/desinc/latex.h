/* Answers in LaTeX, with amsmath and amssymb. No proof rests on these: what was proved is the
   answer's statement. Release each result with flint_free. */
#ifndef DESINC_LATEX_H
#define DESINC_LATEX_H

#include "desinc/answer.h"

/* The statement as a paragraph. NULL for a refuted claim, an approximant or a callback. */
DESINC_API char *desinc_answer_latex(const desinc_answer *a);

/* The same in the environment `lemma`, with the name as its title. */
DESINC_API char *desinc_lemma_latex(const desinc_answer *a, const char *name);

#endif
