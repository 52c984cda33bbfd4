/* One lemma of a file as a text for desinc_prove. */
#ifndef DS_LEMMAS_CLAIM_H
#define DS_LEMMAS_CLAIM_H

#include "lemmas/file.h"

/* Fails, with the line and column, if the lemma or a definition that it needs is bad input. */
desinc_status ds_check_lemma(const ds_lemma_file *file, const ds_item *lemma);

/* For a lemma that passed: its claim, after the definitions that it needs, directly or not.
   Release with flint_free. */
char *ds_lemma_text(const ds_lemma_file *file, const ds_item *lemma);

#endif
