/* Proved inequalities as a file that the proof assistant Coq checks, described in docs/coq.md.
   Writing one does not need Coq. */
#ifndef DESINC_COQ_H
#define DESINC_COQ_H

#include "desinc/answer.h"
#include "desinc/options.h"

typedef struct desinc_coq desinc_coq;

/* A file with no theorem yet. */
DESINC_API desinc_coq *desinc_coq_new(void);

/* Adds the theorem for an inequality that has been proved. It is called `claim` if name is NULL.
   This searches for a proof of its own, and of the options it reads only the effort and the
   progress callback. If the status is DESINC_UNDECIDED, the claim cannot be written for Coq, and
   desinc_message names the cause. A failure leaves the file as it was. */
DESINC_API desinc_status desinc_coq_add(desinc_coq *coq, const desinc_answer *proved,
                                        const char *name, const desinc_options *options);

/* Writes the file, atomically. Fails if it has no theorem. */
DESINC_API desinc_status desinc_coq_save(const desinc_coq *coq, const char *path);

DESINC_API void desinc_coq_free(desinc_coq *coq);

#endif
