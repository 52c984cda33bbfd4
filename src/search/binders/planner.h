/* The search for the plans of a call's sums, products and integrals. */
#ifndef DS_SEARCH_BINDERS_PLANNER_H
#define DS_SEARCH_BINDERS_PLANNER_H

#include "check/binders/book.h"

/* A book's most bits are twice those of the tolerance, and these. */
static inline slong ds_extra_bits(slong effort) {
    return 256 * FLINT_MIN(effort, 32);
}

static inline slong ds_asked_bits(const ds_book *book) {
    return (book->most_bits - ds_extra_bits(book->effort)) / 2;
}

/* The two halves of a ds_planner: for a binder with no kids, and for one with some. */
desinc_status ds_plan_constant(ds_book *book, ds_entry *entry, slong bits);
desinc_status ds_plan_patch(ds_book *book, ds_entry *entry, const acb_srcptr *kids, slong bits);

/* As ds_plan_patch, but a primitive is anchored once in each octave far from 0. Its values there
   then cost one short integral each, which repays the anchors if there are thousands. */
desinc_status ds_plan_octave(ds_book *book, ds_entry *entry, const acb_srcptr *kids, slong bits);

/* From now on the options' book, if it has one that searches, plans in that way. It is marked
   by an infinite first aim, which only the book of a constant has use for. */
void ds_plan_by_octaves(const desinc_options *own);

/* Fills in a plan that has only its box and its bits. With `brief` it gives up sooner. */
int ds_plan_on_box(ds_patch_plan *plan, ds_family *family, int brief);

/* Opens a book that searches, on the meter and in these options of the call's own; or goes on with
   that of a call around this one. */
void ds_open_book(desinc_options *own);

/* The same, if *f holds a binder. *f then becomes *reread, in which the binders have values, and
   which the caller frees. */
desinc_status ds_value_binders(const desinc_function **f, desinc_function **reread,
                               desinc_options *own);

/* The same for a constant, whose sums are planned at once for the accuracy of the options. */
desinc_status ds_value_constant(const desinc_function **f, desinc_function **reread,
                                desinc_options *own);

/* All that, for a call that has no options or meter of its own. */
typedef struct {
    desinc_options *options;
    desinc_function *reread;
    ds_meter meter;
    ds_valuer *outer;
} ds_binder_call;

/* The call is to be ended even on failure. */
desinc_status ds_binder_call_begin(ds_binder_call *call, const desinc_function **f,
                                   const desinc_options *options);
desinc_status ds_binder_call_end(ds_binder_call *call, desinc_status status);

#endif
