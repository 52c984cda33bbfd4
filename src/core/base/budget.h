/* The share of the effort that one attempt may still use. It only decides when that attempt makes
   way for another; what bounds a whole call is the meter. */
#ifndef DS_CORE_BASE_BUDGET_H
#define DS_CORE_BASE_BUDGET_H

#include "core/base/meter.h"

typedef struct {
    double steps;
} ds_budget;

/* Takes this many steps at this precision from the share. Returns 0 once there is nothing left, or
   the meter has stopped. */
int ds_spend(ds_budget *budget, double steps, slong prec);

/* The same for arithmetic that runs no program, and so has to pay the meter as well. */
int ds_spend_and_pay(ds_budget *budget, double steps, slong prec);

#endif
