/* Tries the placements that the expression suggests, with the maps that suit its decay, until one
   gives a plan; then fits whichever map and placement is forecast to need fewer samples. */
#include "search/contour/search.h"

#include "core/base/box.h"
#include "core/base/text.h"
#include "search/contour/column.h"
#include "search/contour/forecast.h"
#include "search/contour/moving.h"
#include "search/contour/placements.h"

enum { ALL_MAPS = 99, MAX_FORECAST_FITS = 16, FEW_SAMPLES = 1000 };

typedef struct {
    ds_problem *problem;
    ds_obstacle obstacle;
    char message[DS_MESSAGE_SIZE]; /* that goes with the obstacle */
    int stale;                     /* the obstacle was met under a lower ceiling */
    slong first_steps;             /* those left at the start */
    ds_placements places;
    ds_plan *plan;
    ds_place *best;
    slong costliest; /* the most steps that a successful fit has taken */
    double samples;  /* that a new plan must beat */
} searcher;

/* A plan must save this part of the samples to replace another. */
static double worthwhile(const searcher *s, double samples) {
    return ds_is_hasty(s->problem) && samples < FEW_SAMPLES ? 0.04 : 0.01;
}

/* Keeps the first obstacle of the most telling kind. */
static void note_obstacle(searcher *s, ds_obstacle found) {
    int better = s->obstacle == DS_NO_OBSTACLE || s->stale ||
                 (found == DS_DIVERGENCE && s->obstacle != DS_DIVERGENCE);
    if (better && found != DS_NO_OBSTACLE) {
        s->obstacle = found;
        s->stale = 0;
        snprintf(s->message, sizeof s->message, "%s", desinc_message());
    }
}

static int is_usable(searcher *s, ds_place *p) {
    ds_ground *g = ds_place_ground(&s->places, p);
    if (g->state == DS_UNSURVEYED) {
        ds_obstacle found = ds_placement_survey(&g->placement, &g->model);
        g->state = found == DS_NO_OBSTACLE ? DS_USABLE : DS_UNUSABLE;
        note_obstacle(s, found);
    }
    return g->state == DS_USABLE;
}

static void note_trouble(searcher *s, const ds_place *p, double log_s) {
    if (s->obstacle != DS_NO_OBSTACLE && !s->stale)
        return;
    ds_set_message("f may vary too fast, decay too slowly or have a singularity too close to the "
                   "real axis near t = %.7g",
                   ds_frame_estimate(&p->ground->model.frame, log_s));
    note_obstacle(s, DS_TOO_COSTLY);
}

/* Whether one of the expression's features alone puts the map out of the running. It may be too
   faint to matter, so the last round is more lenient. */
static int is_outclassed(searcher *s, ds_place *p, const ds_map *map) {
    double slack = s->best ? 4 : (s->samples < (double)s->problem->most ? 1.5 : 30), log_s = 0;
    for (int i = 0; i < s->places.hint_count; i++)
        if (ds_placement_estimate(&log_s, &p->ground->placement, map, s->places.hints + i) >
            slack * s->samples) {
            if (!s->best && s->obstacle == DS_NO_OBSTACLE)
                note_trouble(s, p, log_s);
            return 1;
        }
    return 0;
}

static double samples_of(const ds_plan *plan) {
    return (double)(plan->M + plan->N + 1);
}

/* Keeps the map, placed at p, if it is the best so far. Returns its samples, or 0 if it gave up. */
static double try_map(searcher *s, ds_place *p, const ds_map *map) {
    if (is_outclassed(s, p, map))
        return 0;
    ds_plan plan;
    ds_plan_init(&plan);
    plan.map = map;
    ds_placement *placement = &p->ground->placement;
    /* A contour that is far harder to find would also be hard to check. */
    placement->allowance = s->best ? 4 * s->costliest + 40000 : 0;
    double samples = ds_placement_fit(&plan, placement, 0, s->samples) ? samples_of(&plan) : 0;
    if (samples > 0 && samples <= s->samples) {
        ds_place_plan(&plan, &s->places, p);
        ds_plan_swap(&plan, s->plan);
        s->best = p;
        s->costliest = FLINT_MAX(s->costliest, placement->probe.steps);
        s->samples = (1 - worthwhile(s, samples)) * samples;
    } else if (!s->best &&
               (!ds_probe_exhausted(&placement->probe) || s->obstacle == DS_NO_OBSTACLE)) {
        note_trouble(s, p, placement->trouble);
    }
    ds_plan_clear(&plan);
    return samples;
}

/* An integral is summed once, so its search must not cost much more than the sum it shortens. */
static int should_go_on(const searcher *s) {
    const ds_problem *problem = s->problem;
    if (problem->steps <= s->first_steps / 32 || ds_is_stopped())
        return 0;
    if (!s->best || problem->purpose != DS_INTEGRATE)
        return 1;
    double bits = fmax(0, -ds_log_of(problem->goal) / M_LN2);
    double step = (double)ds_probe_cost(&s->best->ground->placement.probe, DS_PLAIN);
    double sum = s->samples * step * (0.2 + bits / 600 + bits * bits / 1e6);
    return (double)(s->first_steps - problem->steps) < sum / 2;
}

/* Lower is likelier: a transform that is linear on the right suits only fast decay there. */
static int rank(const ds_map *map, const ds_model *model) {
    int fast[] = {model->side[0].trend == DS_VANISHES_FAST,
                  model->side[1].trend == DS_VANISHES_FAST};
    /* A primitive's patches reach only a narrow sector about each end. */
    if (ds_is_dear(model) && map->pace != DS_PACE_SE)
        return -1;
    if (map->transform == &ds_transform_arsinh)
        return fast[1] ? 4 : -1;
    if (map->transform != &ds_transform_exp)
        return !fast[1] ? -1 : (fast[0] && map->chart == &ds_chart_line ? 2 : 0);
    return (map->pace == DS_PACE_SE) == (fast[0] && fast[1]) ? 1 : 3;
}

/* Of the maps that suit the place, likeliest first, tries those from `first` up to `end`. */
static void try_place(searcher *s, ds_place *p, int first, int end) {
    if (!should_go_on(s) || !is_usable(s, p))
        return;
    const ds_model *model = &p->ground->model;
    int tried = 0;
    for (int level = 0; level <= 4; level++)
        for (const ds_map *map = ds_maps; map->name; map++) {
            int suits = s->problem->map
                            ? map == s->problem->map && level == 0
                            : map->chart == model->frame.chart && rank(map, model) == level;
            suits &= map != s->problem->excluded;
            if (suits && tried >= first && tried < end && (tried == 0 || !s->best) &&
                should_go_on(s))
                try_map(s, p, map);
            tried += suits;
        }
}

static void find_a_plan(searcher *s) {
    double digits = fmax(5, -ds_log_of(s->problem->goal) / M_LN10), most = (double)s->problem->most;
    ds_place *first = s->places.all, *end = first + s->places.count;
    /* A low ceiling first, under which poor candidates fail fast. A primitive needs more. */
    int slow = ds_plans_by_octaves() && s->problem->f->node->binders;
    for (int round = slow; !s->best && should_go_on(s); round++) {
        double ceiling = ldexp((4 * digits + 30) * digits + 100, 3 * round);
        s->samples = fmin(ceiling, most);
        s->stale = s->obstacle == DS_TOO_COSTLY;
        for (ds_place *p = first; p < end; p++)
            if (!s->best || p->at.special)
                try_place(s, p, 0, 1);
        for (ds_place *p = first; p < end && !s->best; p++)
            try_place(s, p, 1, ALL_MAPS);
        if (ceiling >= most)
            break;
    }
}

static void improve(searcher *s) {
    const ds_place *base = s->best;
    ds_forecast *forecast =
        ds_forecast_new(&base->ground->placement, s->problem->map, s->places.unit_scale);
    for (ds_place *p = s->places.all; p < s->places.all + s->places.count; p++) {
        ds_move move = ds_place_move(&s->places, base, p);
        ds_forecast_seed(forecast, move, p->at.special);
        if (p->ground)
            ds_forecast_learn(forecast, &p->ground->placement, move);
    }
    ds_forecast_correct(forecast, s->plan->map, (ds_move){0, 1}, samples_of(s->plan));
    for (int fits = 0; fits < MAX_FORECAST_FITS && should_go_on(s); fits++) {
        ds_move move;
        const ds_map *map =
            ds_forecast_best(&move, forecast, (1 - worthwhile(s, s->samples)) * s->samples);
        ds_place *p = map ? ds_place_after(&s->places, base, move) : NULL;
        if (!p)
            break;
        double samples = is_usable(s, p) ? try_map(s, p, map) : 0;
        ds_forecast_learn(forecast, &p->ground->placement, move);
        ds_forecast_correct(forecast, map, move, samples > 0 ? samples : 1.05 * s->samples);
    }
    flint_free(forecast);
}

static desinc_status refusal(const searcher *s) {
    if (s->obstacle == DS_DIVERGENCE)
        return ds_fail(DESINC_REFUTED, "%s", s->message);
    if (s->obstacle == DS_SINGULARITY)
        return ds_fail(DESINC_UNDECIDED, "%s; try an interval that ends there or avoids it",
                       s->message);
    if (s->obstacle == DS_BAD_END)
        return ds_fail(DESINC_UNDECIDED, "%s; try an interval that stops short of it", s->message);
    return ds_fail(DESINC_UNDECIDED,
                   "no bound was found within the limit on %s: %s; try a looser tolerance, a "
                   "shorter interval or more effort",
                   s->problem->steps < s->first_steps / 2 ? "effort" : "samples",
                   s->message[0] ? s->message : "the expression is too large");
}

desinc_status ds_search(ds_plan *res, ds_problem *problem) {
    const ds_chart *chart = ds_span_chart(problem->span);

    problem->obstacle = DS_NO_OBSTACLE;
    if (problem->map && problem->map->chart != chart)
        return ds_fail(DESINC_INVALID, "%s is a map of %s, and the interval is %s",
                       problem->map->name, problem->map->chart->interval, chart->interval);
    searcher s = {.problem = problem, .first_steps = problem->steps, .plan = res};
    ds_progress_stage("search");
    ds_placements_init(&s.places, problem);
    ds_placements_orient(&s.places);
    find_a_plan(&s);
    /* Each box of a sum or an integral costs about as much as the sample that it might save. */
    if (s.best && should_go_on(&s) && !problem->f->node->binders)
        improve(&s);
    desinc_status status = s.best ? DESINC_OK : refusal(&s);
    problem->obstacle = s.obstacle;
    ds_placements_clear(&s.places);
    return status;
}

desinc_status ds_search_refit(ds_plan *plan, ds_problem *problem, double margin, int keep_mesh) {
    ds_model model;
    ds_placement placement;
    ds_progress_stage("search");
    int usable = ds_model_init(&model, problem->f, problem->span, problem->purpose, plan->map,
                               plan->shift, plan->scale) == DESINC_OK;
    /* A margin is asked for when the checker has disagreed with the floats. */
    ds_placement_init(&placement, problem, &model, margin > 0);
    usable = usable && ds_placement_survey(&placement, &model) == DS_NO_OBSTACLE;
    int fitted =
        usable && ds_placement_fit(plan, &placement, margin, keep_mesh ? 0 : (double)problem->most);
    if (usable && !fitted)
        ds_set_message("no contour that meets the bound was found near t = %.7g",
                       ds_frame_estimate(&model.frame, placement.trouble));
    ds_placement_clear(&placement);
    ds_model_clear(&model);
    return fitted ? DESINC_OK : DESINC_UNDECIDED;
}
