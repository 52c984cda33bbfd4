#include "search/approximant/goal.h"

#include <math.h>

#include "check/approximant/build.h"
#include "check/approximant/piece.h"
#include "core/base/box.h"

void ds_goal_of_series(mag_t res, const mag_t errors, ds_purpose purpose, int drops) {
    double share = drops ? 0.875 : 1;
    /* A primitive's bound is some ten times its number of nodes over the checker's. */
    if (purpose == DS_INTEGRATE)
        share /= 1000 + 60 * fmax(0, -ds_log_of(errors));
    mag_t factor;
    mag_init(factor);
    mag_set_d_lower(factor, share);
    if (share == 1)
        mag_set(res, errors);
    else
        mag_mul_lower(res, errors, factor);
    mag_clear(factor);
}

void ds_goal_of_sketch(mag_t res, const ds_sketch *sketch, const ds_brief *brief) {
    ds_piece_tolerance(res, brief->options, sketch->least);
    ds_goal_within(res, res);
    /* The pieces of a primitive share the tolerance. */
    if (brief->purpose == DS_INTEGRATE)
        mag_mul_2exp_si(res, res, -3);
    ds_goal_of_series(res, res, brief->purpose, sketch->recipe.part != NULL);
}
