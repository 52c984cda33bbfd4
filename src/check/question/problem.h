/* What a search is asked for. */
#ifndef DS_CHECK_QUESTION_PROBLEM_H
#define DS_CHECK_QUESTION_PROBLEM_H

#include "check/maps/model.h"
#include "core/base/meter.h"

/* The steps of evaluation that one unit of effort allows a search, and a proof. */
#define DS_STEPS_PER_EFFORT 12000000L

typedef struct {
    const desinc_function *f;
    const ds_span *span;
    ds_purpose purpose;
    const ds_map *map;      /* NULL to choose */
    const ds_map *excluded; /* NULL, or a map whose plan the checker could not afford */
    const mag_struct *goal;
    slong most;  /* samples */
    slong steps; /* those left; the search takes what it uses */
} ds_problem;

#endif
