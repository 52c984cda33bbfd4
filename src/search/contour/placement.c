#include "search/contour/placement.h"

#include <math.h>

#include "check/contour/contour.h"
#include "core/base/box.h"
#include "core/base/text.h"
#include "core/text/number.h"
#include "search/contour/fault.h"
#include "search/contour/survey.h"

enum { HASTY_BITS = 80 };

void ds_placement_init(ds_placement *placement, ds_problem *problem, const ds_model *model,
                       int in_balls) {
    *placement = (ds_placement){.problem = problem, .model = model};
    ds_probe_init(&placement->probe, model, NULL);
    ds_estimator_init(&placement->estimator, &placement->probe, in_balls);
    /* Rewriting is work too. */
    problem->steps -= 4 * ds_pool_size(model->pool);
}

void ds_placement_clear(ds_placement *placement) {
    ds_estimator_clear(&placement->estimator);
    ds_probe_clear(&placement->probe);
}

void ds_placement_allow(ds_placement *placement, slong steps) {
    placement->probe.steps = 0;
    placement->probe.step_limit = steps;
}

void ds_placement_settle(ds_placement *placement) {
    placement->problem->steps -= placement->probe.steps;
}

static double tail_level(const ds_placement *placement, double margin) {
    return ds_log_of(placement->problem->goal) + log(DS_TAIL_SHARE) - margin;
}

ds_obstacle ds_placement_survey(ds_placement *placement, ds_model *model) {
    double level = tail_level(placement, 0), *reach = placement->reach, scanned[2];
    ds_placement_allow(placement, placement->problem->steps / 4);
    for (int side = 0; side < 2; side++) {
        reach[side] = ds_survey_reach(&placement->probe, side, level, reach[side]);
        scanned[side] = isfinite(reach[side]) ? reach[side] : 12;
    }
    ds_obstacle found = ds_survey_singularities(model, &placement->probe, scanned);
    /* A singularity or a divergence is the more telling obstacle. */
    for (int side = 0; side < 2 && found != DS_SINGULARITY && found != DS_DIVERGENCE; side++)
        if (!isfinite(reach[side]))
            found = ds_explain_end(model, side);
    if (found == DS_BAD_END && ds_probe_exhausted(&placement->probe)) {
        found = DS_TOO_COSTLY;
        ds_set_message("the tails of f could not be examined");
    }
    for (int side = 0; found == DS_NO_OBSTACLE && side < 2; side++)
        placement->cutoff[side] = ds_survey_cutoff(&placement->estimator, side, reach[side], level);
    ds_placement_settle(placement);
    return found;
}

int ds_placement_glance(ds_placement *placement) {
    ds_placement_allow(placement, placement->problem->steps / 4);
    for (int side = 0; side < 2; side++)
        placement->cutoff[side] =
            ds_survey_glance(&placement->estimator, side, tail_level(placement, 0));
    ds_placement_settle(placement);
    return isfinite(placement->cutoff[0] + placement->cutoff[1]);
}

double ds_placement_end(const ds_placement *placement, const ds_map *map, int side, double l,
                        double margin) {
    double sign = side ? 1 : -1, x = sign * creal(ds_logpoint_inverse(map, sign * l));
    double w =
        fmax(0, ds_fbox_log_size(&placement->estimator.jump) - tail_level(placement, margin));
    return sign * fmax(x, map->step == DS_PACE_SE ? w : asinh(w / M_PI));
}

/* The x beyond which both G and the step between the limits are negligible. */
static double end_of(ds_placement *placement, const ds_map *map, int side, double margin) {
    double l = placement->cutoff[side], level = tail_level(placement, margin);
    double reach = margin > 0
                       ? ds_survey_reach(&placement->probe, side, level, placement->reach[side])
                       : INFINITY;
    if (isfinite(reach))
        l = ds_survey_cutoff(&placement->estimator, side, reach, level);
    return ds_placement_end(placement, map, side, l, margin);
}

double ds_placement_estimate(double *log_s, ds_placement *placement, const ds_map *map,
                             const ds_hint *hint) {
    const ds_frame *frame = &placement->model->frame;
    double scale = ds_number_approx(frame->scale);
    double r = (ds_number_approx(hint->centre) - ds_number_approx(frame->shift)) / scale;
    /* A finite interval has no hints. */
    *log_s = frame->chart == &ds_chart_line ? asinh(r / 2) : log(r);
    if (hint->kind == DS_HINT_PLAIN ||
        !(*log_s > -placement->cutoff[0] && *log_s < placement->cutoff[1]))
        return 0;
    const double dx = 1e-4;
    double x = creal(ds_logpoint_inverse(map, *log_s)),
           cost = fmax(2, -ds_log_of(placement->problem->goal));
    double speed = fabs(scale * (frame->chart->estimate(ds_map_log_at(map, x + dx)) - r)) / dx;
    double height =
        ds_number_approx(hint->width) * (hint->kind == DS_HINT_BELL ? sqrt(cost) : 2) / speed;
    double rate = ds_column_rate(placement->problem->purpose);
    return (end_of(placement, map, 1, 0) - end_of(placement, map, 0, 0)) * cost / (rate * height);
}

int ds_is_hasty(const ds_problem *problem) {
    ds_expr x = problem->f->node;
    return problem->may_hurry && x->costly && !x->binders &&
           mag_cmp_2exp_si(problem->goal, -HASTY_BITS) > 0;
}

int ds_placement_fit(ds_plan *plan, ds_placement *placement, double margin, double most) {
    const ds_map *map = placement->probe.map = plan->map;
    ds_fit fit = {.estimator = &placement->estimator,
                  .log_goal = ds_log_of(placement->problem->goal) - margin,
                  .most = most,
                  .hasty = ds_is_hasty(placement->problem)};
    /* A larger mesh is worth a longer look. */
    fit.patience = 2000 + (most > 0 ? fmin(most, 2e4) : 8000) - 2 * fit.log_goal;
    ds_placement_allow(placement,
                       FLINT_MIN(placement->problem->steps / 3,
                                 placement->allowance ? placement->allowance : WORD_MAX));
    if (most == 0) {
        fit.fixed_h = ds_number_approx(ds_number(placement->model->pool, plan->h));
        /* A little inside the last nodes, which the fit's rounding must not pass. */
        fit.end[0] = -fmax((double)plan->M * 0.998, 0.25) * fit.fixed_h;
        fit.end[1] = fmax((double)plan->N * 0.998, 0.25) * fit.fixed_h;
    } else {
        for (int side = 0; side < 2; side++)
            fit.end[side] = end_of(placement, map, side, margin);
        double least = fmax(fit.end[1] - fit.end[0], 1e-9) / 64;
        if (fit.end[1] - fit.end[0] < 1e-9)
            least = 0.25;
        fit.end[0] = fmin(fit.end[0], -least);
        fit.end[1] = fmax(fit.end[1], least);
    }
    int fitted = isfinite(fit.end[1] - fit.end[0]) && ds_fit_plan(plan, &fit);
    placement->trouble = ds_map_log_at(map, fit.trouble);
    for (int side = 0; side < 2; side++)
        placement->blocked[side] = fit.blocked[side];
    ds_placement_settle(placement);
    for (int i = 0; i < DS_MAX_REMOVABLE; i++)
        ds_replace(plan->removable + i, placement->model->removable[i]);
    mag_set(plan->aim, placement->problem->goal);
    return fitted;
}

void ds_placement_barriers(ds_barriers *res, ds_placement *placement) {
    ds_placement_allow(placement, placement->problem->steps / 8);
    for (ds_choice *c = placement->blocked; c < placement->blocked + 2; c++) {
        double y = cimag(c->barrier);
        /* Higher up are the map's own. */
        if (y > 0 && y < 0.9 * placement->probe.map->strip)
            ds_barriers_pinpoint(res, &placement->estimator, c->formula, c->barrier, y / 32);
        c->barrier = 0;
    }
    ds_placement_settle(placement);
}
