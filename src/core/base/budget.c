#include "core/base/budget.h"

int ds_spend(ds_budget *budget, double steps, slong prec) {
    if (budget->steps <= 0)
        return 0;
    budget->steps = ds_is_stopped() ? 0 : budget->steps - steps * ds_step_weight(prec);
    return budget->steps > 0;
}

int ds_spend_and_pay(ds_budget *budget, double steps, slong prec) {
    /* Work that the share cannot afford is not done, and so not paid for. */
    return ds_spend(budget, steps, prec) && ds_pay(steps, prec);
}
