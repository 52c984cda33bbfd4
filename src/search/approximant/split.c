/* Cutting wherever that saves samples. */
/* Tries a few cuts, follows the best one down both sides, and keeps it if the total has fallen. */
#include "search/approximant/stages.h"

#include <math.h>
#include <string.h>

#include "core/base/box.h"
#include "core/base/text.h"
#include "core/expr/print.h"
#include "core/text/number.h"
#include "search/approximant/scan.h"
#include "search/approximant/stages.h"
#include "search/contour/hints.h"
#include "search/contour/search.h"

enum { MAX_DEPTH = 12, MAX_CUTS = DS_MAX_HINTS + 4 };

typedef struct {
    ds_brief *brief;
    double cheap;   /* samples that two pieces will not beat */
    double ceiling; /* those past which a trial gives up */
} splitter;

/* One with no plan counts as far more than a trial looks for. */
static double samples_of(const ds_outline *outline, const splitter *s) {
    double total = 0;
    for (slong i = 0; i < outline->count; i++) {
        const ds_plan *plan = &outline->sketches[i].plan;
        total += plan->map ? (double)(plan->M + plan->N + 1) : 2.0 * DESINC_MAX_SAMPLES;
    }
    return s->brief->purpose == DS_INTEGRATE ? 2 * total : total;
}

/* Gives the sketch a plan of at most this many samples if it can. */
static ds_obstacle try_plan(ds_sketch *sketch, double most, const splitter *s) {
    ds_brief *brief = s->brief;
    if (most < 1 || !ds_spend(&brief->budget, 1000, 0))
        return DS_NO_OBSTACLE;
    desinc_function *approximand = ds_approximand_new(brief->f, &sketch->recipe);
    mag_t goal;
    mag_init(goal);
    ds_goal_of_sketch(goal, sketch, brief);
    ds_problem problem = ds_options_problem(brief->options, approximand, brief->purpose, goal);
    problem.span = &sketch->span;
    problem.most = (slong)fmin(most, DESINC_MAX_SAMPLES);
    slong steps = problem.steps = (slong)fmin(brief->budget.steps, (double)problem.steps / 6);
    if (ds_search(&sketch->plan, &problem) != DESINC_OK)
        sketch->plan.map = NULL;
    ds_spend(&brief->budget, (double)(steps - problem.steps), 0);
    mag_clear(goal);
    desinc_function_free(approximand);
    return sketch->plan.map ? DS_NO_OBSTACLE : problem.obstacle;
}

/* The roughest place, those that the expression suggests, and plain ones; some may be NULL. */
static void propose_cuts(char **cuts, const ds_sketch *sketch, const splitter *s) {
    desinc_function *approximand = ds_approximand_new(s->brief->f, &sketch->recipe);
    ds_scan scan = ds_scan_new(&sketch->span);
    ds_hint hints[DS_MAX_HINTS];
    int count = ds_hints(hints, scan.pool, ds_import(scan.pool, approximand->node));
    for (int i = 0; i < count; i++)
        *cuts++ = ds_print(hints[i].centre, NULL);
    *cuts++ = ds_scan_roughest(&scan, approximand);
    for (int i = -1; scan.end[0] && scan.end[1] && i <= 1; i++)
        *cuts++ = ds_scan_cut(&scan, 2.5 * i, 0.1);
    ds_pool_free(scan.pool);
    desinc_function_free(approximand);
}

/* Plans the two sketches of the pair, and keeps the better of it and the best so far. */
static void consider(ds_outline *best, ds_outline *pair, double most, const splitter *s) {
    if (best->count)
        most = fmin(most, samples_of(best, s));
    for (int i = 0; i < 2; i++)
        try_plan(pair->sketches + i, most, s);
    if (!best->count || samples_of(pair, s) < samples_of(best, s)) {
        ds_outline_clear(best);
        ds_outline_move(best, pair);
    }
    ds_outline_clear(pair);
}

static void best_pair(ds_outline *best, const ds_sketch *sketch, int only_drops, double most,
                      const splitter *s) {
    char *cuts[MAX_CUTS] = {NULL};
    ds_outline pair = {NULL, 0};
    for (int i = 0; i < 2; i++)
        if (ds_outline_drop(&pair, sketch, i, 0, s->brief))
            consider(best, &pair, most, s);
    if (!only_drops)
        propose_cuts(cuts, sketch, s);
    for (int i = 0; i < MAX_CUTS; i++) {
        int fresh = cuts[i] != NULL;
        for (int j = 0; fresh && j < i; j++)
            fresh = !cuts[j] || strcmp(cuts[i], cuts[j]) != 0;
        if (fresh && ds_outline_cut(&pair, sketch, cuts[i]))
            consider(best, &pair, most, s);
    }
    for (int i = 0; i < MAX_CUTS; i++)
        flint_free(cuts[i]);
}

/* `one` holds one sketch, which has been tried up to the ceiling or has its plan. It is replaced by
   pieces if those take fewer samples. `slack` is the cuts that may yet be followed at a loss. */
static void improve(ds_outline *one, int depth, int slack, const splitter *s) {
    ds_sketch *sketch = one->sketches;
    ds_obstacle obstacle = sketch->plan.map ? DS_NO_OBSTACLE : try_plan(sketch, s->ceiling, s);
    double alone = samples_of(one, s);
    if (alone <= s->cheap || sketch->recipe.part || depth == MAX_DEPTH ||
        s->brief->budget.steps <= 0 || obstacle == DS_SINGULARITY || obstacle == DS_DIVERGENCE)
        return;
    ds_outline pair = {NULL, 0}, parts = {NULL, 0};
    best_pair(&pair, sketch, obstacle == DS_BAD_END, fmin(s->ceiling, 2 * alone), s);
    slack -= samples_of(&pair, s) > 0.95 * alone;
    for (slong i = 0; i < pair.count && slack >= 0; i++) {
        ds_outline side = {NULL, 0};
        ds_sketch *half = pair.sketches + i;
        ds_plan_swap(&ds_outline_append(&side, half->span.end[0], half->span.end[1], half)->plan,
                     &half->plan);
        improve(&side, depth + 1, sketch->plan.map ? slack : FLINT_MAX(slack, 1), s);
        ds_outline_move(&parts, &side);
    }
    double total = samples_of(&parts, s);
    if (parts.count && !sketch->plan.map && total > s->ceiling && total < DESINC_MAX_SAMPLES)
        try_plan(sketch, total, s);
    if (parts.count && total < 0.95 * samples_of(one, s)) {
        ds_outline_clear(one);
        ds_outline_move(one, &parts);
    }
    ds_outline_clear(&pair);
    ds_outline_clear(&parts);
}

desinc_status ds_outline_split(ds_outline *res, const ds_sketch *sketch, ds_brief *brief) {
    mag_t goal;
    mag_init(goal);
    ds_goal_of_sketch(goal, sketch, brief);
    double digits = fmax(3, -ds_log_of(goal) / M_LN10);
    mag_clear(goal);
    const splitter s = {brief, 30 + digits * (4 + log(digits)), 1500 + 100 * digits};
    ds_outline one = {NULL, 0};
    ds_outline_append(&one, sketch->span.end[0], sketch->span.end[1], sketch);
    improve(&one, 0, 1, &s);
    ds_outline_move(res, &one);
    return DESINC_OK;
}
