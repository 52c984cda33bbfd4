/* Files of lemmas, described in docs/lemmas.md. The calls come in the order of this header, and
   from one thread at a time. */
#ifndef DESINC_LEMMAS_H
#define DESINC_LEMMAS_H

#include "desinc/answer.h"
#include "desinc/options.h"

#define DESINC_MAX_THREADS 256

typedef struct desinc_lemmas desinc_lemmas;

/* Reads the file's layout and names. An error's message gives the line and column. */
DESINC_API desinc_status desinc_lemmas_read(desinc_lemmas **res, const char *path);

/* Picks a lemma to be decided. If none is picked, all are. */
DESINC_API desinc_status desinc_lemmas_pick(desinc_lemmas *lemmas, const char *name);

/* Parses every picked lemma, and fails at the first bad one. Otherwise the lemmas are decided from
   now on, by this many threads, each lemma with the whole of the options' effort. `certify` keeps
   the proofs in a temporary file, for desinc_lemmas_save. */
DESINC_API desinc_status desinc_lemmas_start(desinc_lemmas *lemmas, slong threads, int certify,
                                             const desinc_options *options);

/* Waits for the next lemma in the order of the file, and returns its name; NULL past the last. It
   leaves *res, *status and desinc_message as desinc_prove does. The name lasts as long as `lemmas`.
   After DESINC_CANCELLED there is no next lemma. */
DESINC_API const char *desinc_lemmas_next(desinc_answer **res, desinc_status *status,
                                          desinc_lemmas *lemmas);

/* The claim of that lemma, after the definitions that it needs. Valid until the next lemma. */
DESINC_API const char *desinc_lemmas_text(const desinc_lemmas *lemmas);

/* Writes one certificate, atomically, for the lemmas that have been handed out as proved. Fails if
   there are none. */
DESINC_API desinc_status desinc_lemmas_save(desinc_lemmas *lemmas, const char *path);

/* Stops any work that is still going on. */
DESINC_API void desinc_lemmas_free(desinc_lemmas *lemmas);

#endif
