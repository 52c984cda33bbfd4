/* What a checker found on a cell when a search called it, so that the check of the plan need not
   compute it a second time. Only ds_cell_signs and ds_kept_ellipse_bound write here. */
#ifndef DS_CHECK_SIGNS_KEPT_H
#define DS_CHECK_SIGNS_KEPT_H

#include "check/signs/cell.h"

/* All that the result depends on. The arf_t are borrowed. */
typedef struct {
    enum { DS_KEPT_VERDICT, DS_KEPT_BOUND } kind;
    const ds_evaluator *evaluator;
    const arf_struct *left, *right;
    slong settings[3];
} ds_kept_key;

typedef struct ds_kept {
    ds_kept_key key;
    arf_struct end[2];
    ds_verdict verdict;
    mag_struct bound;
} ds_kept;

/* NULL if there is none. */
const ds_kept *ds_kept_find(const ds_evaluators *evaluators, ds_kept_key key);

/* The place for a result, which may push out another; NULL if it must not be kept. */
ds_kept *ds_kept_add(ds_evaluators *evaluators, ds_kept_key key);

void ds_kept_clear(ds_evaluators *evaluators);

#endif
