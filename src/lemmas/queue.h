/* Lemmas that are decided side by side, and handed out in their order. */
#ifndef DS_LEMMAS_QUEUE_H
#define DS_LEMMAS_QUEUE_H

#include "desinc/claim.h"
#include "lemmas/file.h"

/* What desinc_prove made of a lemma. Whoever takes it frees its members. */
typedef struct {
    const ds_item *lemma;
    char *text, *message;
    desinc_answer *answer;
    desinc_status status;
} ds_verdict;

typedef struct ds_queue ds_queue;

/* Starts on the picked lemmas, which must have passed ds_check_lemma. With one thread, each is
   decided when it is taken. */
ds_queue *ds_queue_new(const ds_lemma_file *file, slong threads, const desinc_options *options);

/* Returns 0 past the last lemma, and after a cancelled one. */
int ds_queue_take(ds_verdict *res, ds_queue *q);

void ds_queue_free(ds_queue *q);

#endif
