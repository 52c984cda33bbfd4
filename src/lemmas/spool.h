/* The certificate of a lemma file, written as a stream. The proofs wait in a temporary file that
   has no name, so a run that is killed leaves nothing behind. */
#ifndef DS_LEMMAS_SPOOL_H
#define DS_LEMMAS_SPOOL_H

#include <stdio.h>

#include "desinc/answer.h"

typedef struct {
    FILE *file; /* NULL if no certificate is wanted */
    slong count;
    double values;
    desinc_status status; /* the first failure, which is reported on saving */
    char *message;
} ds_spool;

desinc_status ds_spool_open(ds_spool *res);
void ds_spool_add(ds_spool *spool, const char *name, const desinc_answer *proved);
desinc_status ds_spool_save(const ds_spool *spool, const char *path);
void ds_spool_clear(ds_spool *spool);

#endif
