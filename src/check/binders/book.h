/* The plans of one call's sums, products and integrals, and the values that they give. */
#ifndef DS_CHECK_BINDERS_BOOK_H
#define DS_CHECK_BINDERS_BOOK_H

#include <pthread.h>

#include "check/binders/constant.h"
#include "check/binders/patch.h"
#include "core/eval/binder.h"

/* The plans for one definition. Its key only says which plans to try. */
typedef struct {
    char *key;
    ds_family family; /* all zero until a binder with this key is met */
    ds_patch **patches;
    ds_constant_plan **constants;
    slong patch_count, constant_count;
    int busy; /* its value is being worked out, so that a plan must not ask for it again */
    /* The first partial sums, if the terms do not depend on the kids. */
    arb_ptr totals;
    slong total_count, total_prec;
    void *notes; /* the planner's, released with flint_free */
} ds_entry;

typedef struct ds_book ds_book;

/* Adds a plan to the entry for these kids and this accuracy, or fails with the reason. */
typedef desinc_status (*ds_planner)(ds_book *book, ds_entry *entry, const acb_srcptr *kids,
                                    slong bits);

struct ds_book {
    ds_valuer valuer;
    ds_planner planner;      /* NULL if the plans come from a file; then nothing searches */
    slong effort, most_bits; /* the second is for the planner */
    ds_pool *pool;
    ds_entry **entries;
    slong count, patch_count;
    int depth; /* of the entries that are busy */
    pthread_mutex_t lock;
    /* For the planner: the precision and the radius at which a constant's first plan aims, or 0. */
    slong first_bits;
    mag_struct first_aim;
    int is_relative;
    int by_octaves; /* for the planner too: its patches serve a contour */
};

/* The caller is its first holder. */
ds_book *ds_book_new(ds_planner planner, slong effort);

/* Each adds one that is all zero. The first takes the key over. */
ds_entry *ds_book_add_entry(ds_book *book, char *key);
ds_patch *ds_entry_add_patch(ds_book *book, ds_entry *entry);
ds_constant_plan *ds_entry_add_constant(ds_entry *entry);

#endif
