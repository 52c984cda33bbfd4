#include "search/contour/placement.h"

#include <math.h>

#include "check/contour/contour.h"
#include "core/base/box.h"
#include "core/base/text.h"
#include "core/expr/number.h"
#include "search/contour/survey.h"

void ds_site_init(ds_site *site, ds_problem *problem, const ds_model *model, int in_balls) {
    *site = (ds_site){.problem = problem, .model = model};
    ds_probe_init(&site->probe, model, NULL);
    ds_scout_init(&site->scout, &site->probe, in_balls);
    /* Rewriting is work too. */
    problem->steps -= 4 * ds_pool_size(model->pool);
}

void ds_site_clear(ds_site *site) {
    ds_scout_clear(&site->scout);
    ds_probe_clear(&site->probe);
}

void ds_site_allow(ds_site *site, slong steps) {
    site->probe.steps = 0;
    site->probe.step_limit = ds_is_stopped() ? 0 : steps;
}

void ds_site_settle(ds_site *site) {
    site->problem->steps -= site->probe.steps;
}

static double tail_level(const ds_site *site, double margin) {
    return ds_log_of(site->problem->goal) + log(DS_TAIL_SHARE) - margin;
}

int ds_site_survey(ds_site *site, ds_obstacle *obstacle, ds_model *model) {
    double level = tail_level(site, 0), *reach = site->reach, scanned[2];
    ds_site_allow(site, site->problem->steps / 4);
    for (int side = 0; side < 2; side++) {
        reach[side] = ds_survey_reach(&site->probe, side, level, reach[side]);
        scanned[side] = isfinite(reach[side]) ? reach[side] : 12;
    }
    int usable = ds_survey_singularities(obstacle, model, &site->probe, scanned);
    for (int side = 0; side < 2 && (usable || obstacle->kind >= DS_BAD_END); side++)
        if (!isfinite(reach[side]) && (usable || obstacle->kind != DS_DIVERGENCE)) {
            ds_survey_bad_end(obstacle, model, side);
            usable = 0;
        }
    if (!usable && obstacle->kind == DS_BAD_END && ds_probe_exhausted(&site->probe)) {
        obstacle->kind = DS_TOO_COSTLY;
        ds_set_message("the tails of f could not be examined");
    }
    for (int side = 0; usable && side < 2; side++)
        site->cutoff[side] = ds_survey_cutoff(&site->scout, side, reach[side], level);
    ds_site_settle(site);
    return usable;
}

int ds_site_glance(ds_site *site) {
    ds_site_allow(site, site->problem->steps / 4);
    for (int side = 0; side < 2; side++)
        site->cutoff[side] = ds_survey_glance(&site->scout, side, tail_level(site, 0));
    ds_site_settle(site);
    return isfinite(site->cutoff[0] + site->cutoff[1]);
}

double ds_site_end(const ds_site *site, const ds_map *map, int side, double l, double margin) {
    double sign = side ? 1 : -1, x = sign * ds_map_x_at(map, sign * l);
    double w = fmax(0, ds_fbox_log_size(&site->scout.jump) - tail_level(site, margin));
    return sign * fmax(x, map->step == DS_PACE_SE ? w : asinh(w / M_PI));
}

/* The x beyond which both G and the step between the limits are negligible. */
static double end_of(ds_site *site, const ds_map *map, int side, double margin) {
    double l = site->cutoff[side], level = tail_level(site, margin);
    double reach =
        margin > 0 ? ds_survey_reach(&site->probe, side, level, site->reach[side]) : INFINITY;
    if (isfinite(reach))
        l = ds_survey_cutoff(&site->scout, side, reach, level);
    return ds_site_end(site, map, side, l, margin);
}

double ds_site_estimate(double *log_s, ds_site *site, const ds_map *map, const ds_hint *hint) {
    const ds_frame *frame = &site->model->frame;
    double scale = ds_number_approx(frame->scale);
    double r = (ds_number_approx(hint->centre) - ds_number_approx(frame->shift)) / scale;
    *log_s = frame->chart->log_estimate(r);
    if (hint->kind == DS_HINT_PLAIN || !(*log_s > -site->cutoff[0] && *log_s < site->cutoff[1]))
        return 0;
    const double dx = 1e-4;
    double x = ds_map_x_at(map, *log_s), cost = fmax(2, -ds_log_of(site->problem->goal));
    double speed = fabs(scale * (frame->chart->estimate(ds_map_log_at(map, x + dx)) - r)) / dx;
    double height =
        ds_number_approx(hint->width) * (hint->kind == DS_HINT_BELL ? sqrt(cost) : 2) / speed;
    double rate = ds_column_rate(site->problem->purpose);
    return (end_of(site, map, 1, 0) - end_of(site, map, 0, 0)) * cost / (rate * height);
}

int ds_site_fit(ds_plan *plan, ds_site *site, double margin, double most) {
    const ds_map *map = site->probe.map = plan->map;
    ds_fit fit = {
        .scout = &site->scout, .log_goal = ds_log_of(site->problem->goal) - margin, .most = most};
    /* A larger mesh is worth a longer look. */
    fit.patience = 2000 + (most > 0 ? fmin(most, 2e4) : 8000) - 2 * fit.log_goal;
    ds_site_allow(
        site, FLINT_MIN(site->problem->steps / 3, site->allowance ? site->allowance : WORD_MAX));
    if (most == 0) {
        fit.fixed_h = ds_number_approx(ds_number(site->model->pool, plan->h));
        /* A little inside the last nodes, which the fit's rounding must not pass. */
        fit.end[0] = -fmax((double)plan->M * 0.998, 0.25) * fit.fixed_h;
        fit.end[1] = fmax((double)plan->N * 0.998, 0.25) * fit.fixed_h;
    } else {
        for (int side = 0; side < 2; side++)
            fit.end[side] = end_of(site, map, side, margin);
        double least = fmax(fit.end[1] - fit.end[0], 1e-9) / 64;
        if (fit.end[1] - fit.end[0] < 1e-9)
            least = 0.25;
        fit.end[0] = fmin(fit.end[0], -least);
        fit.end[1] = fmax(fit.end[1], least);
    }
    int fitted = isfinite(fit.end[1] - fit.end[0]) && ds_fit_plan(plan, &fit);
    site->trouble = ds_map_log_at(map, fit.trouble);
    for (int side = 0; side < 2; side++)
        site->blocked[side] = fit.blocked[side];
    ds_site_settle(site);
    for (int i = 0; i < DS_MAX_REMOVABLE; i++)
        ds_replace(plan->removable + i, site->model->removable[i]);
    mag_set(plan->aim, site->problem->goal);
    return fitted;
}

void ds_site_barriers(ds_barriers *res, ds_site *site) {
    ds_site_allow(site, site->problem->steps / 8);
    for (ds_choice *c = site->blocked; c < site->blocked + 2; c++) {
        double y = cimag(c->barrier);
        /* Higher up are the map's own. */
        if (y > 0 && y < 0.9 * site->probe.map->strip)
            ds_barriers_pinpoint(res, &site->scout, c->formula, c->barrier, y / 32);
        c->barrier = 0;
    }
    ds_site_settle(site);
}
