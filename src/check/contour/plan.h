/* All that a search proposes and a checker judges. */
#ifndef DS_CHECK_CONTOUR_PLAN_H
#define DS_CHECK_CONTOUR_PLAN_H

#include "check/maps/model.h"

enum { DS_MAX_COLUMNS = 10000 };

/* The upper half of the contour is a staircase. A column runs from the one before it to `right`;
   the first and the last run to the ends of the contour. */
typedef struct {
    double right, height;
    int formula;
} ds_column;

typedef struct {
    const ds_map *map;
    char *shift, *scale, *h; /* exact numbers */
    slong M, N;
    char *removable[DS_MAX_REMOVABLE]; /* NULL after the last */
    ds_column *columns;
    slong count;
    mag_t aim; /* how far the checker refines; any value is sound */
} ds_plan;

typedef struct {
    mag_t truncation, discretization;
} ds_errors;

void ds_plan_init(ds_plan *plan);
void ds_plan_clear(ds_plan *plan);
void ds_plan_swap(ds_plan *a, ds_plan *b);

/* ds_model_init for the plan's frame and removable singularities. */
desinc_status ds_plan_model(ds_model *res, const ds_plan *plan, const desinc_function *f,
                            const ds_span *span, ds_purpose purpose);

void ds_errors_init(ds_errors *errors);
void ds_errors_clear(ds_errors *errors);
void ds_errors_total(mag_t res, const ds_errors *errors);

#endif
