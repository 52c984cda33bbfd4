#include "search/contour/obstacle.h"

#include "core/asymptotics/limit.h"
#include "core/base/status.h"
#include "core/text/number.h"

void ds_obstacle_clear(ds_obstacle *obstacle) {
    flint_free(obstacle->t[0]);
    flint_free(obstacle->t[1]);
}

/* The span may be a piece of the user's interval, so its ends are not called ends. */
void ds_survey_bad_end(ds_obstacle *res, ds_model *model, int side) {
    res->kind = DS_BAD_END;
    int end = ds_frame_end(&model->frame, side);
    const char *why = NULL, *text = model->span->end[end];
    ds_pool *pool = model->pool;
    ds_end at = {ds_infinite_sign(text) ? NULL : ds_number(pool, text), end};
    ds_expr x = ds_function_at(pool, model->f, ds_var(pool));
    ds_trend trend = model->side[side].trend;
    if (!model->side[side].tail) {
        why = "a callback needs a bound of its tail (desinc_function_set_tail)";
    } else if (model->f->is_callback) {
        why = "the majorant of the tail is not seen to fall fast enough";
    } else if (model->purpose == DS_INTEGRATE && ds_diverges_at(pool, x, at)) {
        res->kind = DS_DIVERGENCE;
        why = "the integral diverges";
    } else if (model->purpose == DS_INTEGRATE) {
        why = "cannot show that the integral converges absolutely, or fast enough,";
    } else if (trend == DS_GROWS) {
        why =
            ds_limit_at(pool, x, at).infinite ? "f is unbounded" : "cannot show that f is bounded";
    } else if (trend == DS_WANDERS) {
        why = "cannot show that f has a limit";
    } else {
        why = "cannot show that f approaches its limit fast enough";
    }
    ds_set_message("%s as t tends to %.60s", why, text);
}
