#include "base/budget.h"

#include <math.h>

double ds_step_weight(slong prec) {
    double words = (double)prec / 400;
    return 1 + words * sqrt(words);
}

int ds_spend(ds_budget *budget, double steps, slong prec) {
    if (budget->steps <= 0)
        return 0;
    steps *= ds_step_weight(prec);
    budget->steps -= steps;
    budget->spent += steps;
    if ((++budget->calls % 256 == 0 || prec > 4000) &&
        ds_progress_report(budget->progress, budget->calls, 0) != DESINC_OK)
        budget->steps = 0;
    return budget->steps > 0;
}
