/* The work that a search or a check may still do. */
#ifndef DS_BASE_BUDGET_H
#define DS_BASE_BUDGET_H

#include "base/progress.h"

typedef struct {
    double steps; /* of about one multiplication of short boxes */
    slong calls;
    ds_progress *progress; /* may be NULL; cancelling uses up the budget */
    double spent;          /* in all, however often the steps were set afresh */
} ds_budget;

/* What one step counts for at this precision. */
double ds_step_weight(slong prec);

/* Takes the cost of this many steps at this precision. Returns 0 once there is nothing left. */
int ds_spend(ds_budget *budget, double steps, slong prec);

#endif
