/* One theorem, with the lemmas that prove it. */
#ifndef DS_COQ_THEOREM_H
#define DS_COQ_THEOREM_H

#include "desinc/answer.h"

#define DS_COQ_REFUSAL "the claim is proved, but cannot be written for Coq: "

/* Appends the lemmas, as the module Part<number>, to res[0], and the theorem to res[1]. It appends
   nothing if it fails. The work pays into the open meter. */
desinc_status ds_coq_theorem(char *res[2], const desinc_answer *a, const char *name, int number);

#endif
