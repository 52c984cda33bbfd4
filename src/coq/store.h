/* The memory of one proof for Coq. Everything in it lasts until it is cleared. */
#ifndef DS_COQ_STORE_H
#define DS_COQ_STORE_H

#include <stddef.h>

#include "desinc/compat.h"

typedef struct {
    struct ds_coq_block *blocks;
    struct ds_coq_entry **entries;
    struct ds_coq_node *newest_term;
    double bytes;
    slong terms, stamp;
    const char **items; /* the text of each lemma and region; number n is called step_n */
    slong item_count;
    int depth, slopes, rewrites, straightenings; /* how many of each are in hand */
    double limit;                                /* on the meter's steps spent */
    double work; /* the most that one call of `interval` may be expected to take */
    int size;    /* of the largest slope that is followed at level 0; Coq is slow on large terms */
    int last_size; /* of the term whose slope was last taken */
} ds_coq;

void ds_coq_init(ds_coq *c);
void ds_coq_clear(ds_coq *c);

/* Whether the search must stop, for lack of effort or of memory. */
int ds_coq_is_spent(const ds_coq *c);

/* Zeroed. */
void *ds_coq_alloc(ds_coq *c, size_t size);

typedef enum {
    DS_COQ_TERMS,
    DS_COQ_REGIONS,
    DS_COQ_SIGNS,
    DS_COQ_FACTORED,
    DS_COQ_NORMAL,
    DS_COQ_GOALS,
    DS_COQ_BOXES,
    DS_COQ_ROOTS
} ds_coq_table;

/* The record of this size that a table keeps under the three numbers. It starts all zero. */
void *ds_coq_record(ds_coq *c, ds_coq_table table, slong a, slong b, slong n, size_t size);

/* The format with an argument for each of $s (text), $d (int), $e (a term) and $t (a term as a
   function's argument). NULL if a text or a term is, so a proof fails if a part of it has. */
const char *ds_coq_text(ds_coq *c, const char *format, ...);

/* A copy of the text, which is released with flint_free. */
const char *ds_coq_keep(ds_coq *c, char *text);

#endif
