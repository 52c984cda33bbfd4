#include "search/contour/forecast.h"

#include <math.h>

#include "core/base/box.h"
#include "search/contour/placements.h"

enum {
    MAX_CANDIDATES = 1024,
    MAX_BARRIERS = 64,
    MAX_LANDMARKS = 24,
    MAX_MAPS = 32,
    STATIONS = 11,
    OCTAVES = 5
};

/* Candidates this near the best are worth a look around. */
#define NEARLY 1.2
/* A fit that needs this many times its forecast shows that the forecast was blind. */
#define ASTRAY 1.35

typedef struct {
    const ds_map *map;
    ds_move move;
    double end[2];
    double h;                /* the least of what has been looked at permits */
    int barriers;            /* those looked at */
    int landmarks, stations; /* likewise */
    int fitted;
} candidate;

typedef struct {
    double complex at;
    double cost;    /* on the axis below it */
    ds_move exempt; /* a placement under which it is no singularity; the ratio is 0 if none is */
} barrier;

struct ds_forecast {
    ds_placement *base;
    const ds_map *only;
    int keeps_scale;
    double rate, log_goal, log_jump;
    /* Where every candidate is looked at: the log s of G's peak, and of what held fits back. */
    double landmarks[MAX_LANDMARKS];
    int landmark_count;
    /* By map: how far its fits have come out above their forecasts. */
    double penalty[MAX_MAPS];
    double trust[MAX_MAPS]; /* and how far from the seeds they are believed, in octaves */
    int seed_count, barrier_count, count;
    ds_move seeds[DS_MAX_SEEDS + 1];
    barrier barriers[MAX_BARRIERS];
    candidate candidates[MAX_CANDIDATES];
};

static void add_barrier(ds_forecast *f, double complex at, ds_move exempt) {
    if (f->barrier_count < MAX_BARRIERS && isfinite(creal(at)))
        f->barriers[f->barrier_count++] = (barrier){at, 0, exempt};
}

static void add_barriers(ds_forecast *f, const ds_barriers *found, ds_move move) {
    for (int i = 0; i < found->count; i++)
        add_barrier(f, ds_logpoint_carry(f->base->model->frame.chart, move, found->at[i]),
                    (ds_move){0, 0});
}

static double find_peak(ds_placement *base) {
    double peak = 0, largest = -INFINITY;
    for (int i = -8; i <= 8; i++) {
        double l = sinh(asinh(base->cutoff[i > 0]) * i / 9);
        double size = ds_estimator_size(&base->estimator, l, 0);
        if (size > largest && size < 1e200) {
            largest = size;
            peak = l;
        }
    }
    return peak;
}

ds_forecast *ds_forecast_new(ds_placement *base, const ds_map *map, int keeps_scale) {
    ds_forecast *f = flint_malloc(sizeof *f);
    f->base = base;
    f->only = map;
    f->keeps_scale = keeps_scale;
    f->rate = ds_column_rate(base->problem->purpose);
    f->log_goal = ds_log_of(base->problem->goal);
    f->log_jump = ds_fbox_log_size(&base->estimator.jump);
    f->seed_count = f->barrier_count = f->count = 0;
    for (int i = 0; i < MAX_MAPS; i++) {
        f->penalty[i] = 1;
        f->trust[i] = 2 * OCTAVES;
    }
    ds_barriers found = {0};
    ds_placement_barriers(&found, base);
    ds_placement_allow(base, base->problem->steps / 8);
    f->landmarks[0] = find_peak(base);
    f->landmark_count = 1;
    if (base->model->frame.chart != &ds_chart_finite)
        ds_barriers_scan(&found, &base->estimator, base->cutoff);
    add_barriers(f, &found, (ds_move){0, 1});
    ds_placement_settle(base);
    ds_forecast_seed(f, (ds_move){0, 1}, 0);
    return f;
}

void ds_forecast_seed(ds_forecast *f, ds_move move, int special) {
    if (special)
        add_barrier(f, ds_logpoint_carry(&ds_chart_line, move, I * (M_PI / 2 - 1e-9)), move);
    int fresh = isfinite(move.offset) && isnormal(move.ratio) && f->seed_count <= DS_MAX_SEEDS;
    for (const ds_move *seed = f->seeds; seed < f->seeds + f->seed_count; seed++)
        fresh = fresh && (seed->offset != move.offset || seed->ratio != move.ratio);
    if (fresh)
        f->seeds[f->seed_count++] = move;
}

void ds_forecast_learn(ds_forecast *f, ds_placement *placement, ds_move move) {
    ds_barriers found = {0};
    ds_placement_barriers(&found, placement);
    add_barriers(f, &found, move);
    if (found.count == 0 && placement->trouble != 0 && f->landmark_count < MAX_LANDMARKS)
        f->landmarks[f->landmark_count++] =
            creal(ds_logpoint_carry(f->base->model->frame.chart, move, placement->trouble));
    placement->trouble = 0;
}

static double complex moved(const candidate *c, double complex l) {
    return ds_logpoint_carry(c->map->chart, ds_move_back(c->move), l);
}

static candidate *find(ds_forecast *f, const ds_map *map, ds_move move) {
    for (candidate *c = f->candidates + f->count; c-- > f->candidates;)
        if (c->map == map && c->move.offset == move.offset && c->move.ratio == move.ratio)
            return c;
    if (f->count == MAX_CANDIDATES)
        return NULL;
    candidate *c = f->candidates + f->count++;
    *c = (candidate){.map = map, .move = move};
    for (int side = 0; side < 2; side++) {
        double sign = side ? 1 : -1, l = creal(moved(c, sign * f->base->cutoff[side]));
        c->end[side] = ds_placement_end(f->base, map, side, fmax(0, sign * l), 0);
    }
    c->h = fmin(1, (c->end[1] - c->end[0]) / 4);
    return c;
}

static void meet_barrier(ds_forecast *f, candidate *c, barrier *b) {
    if (b->exempt.offset == c->move.offset && b->exempt.ratio == c->move.ratio)
        return;
    double complex z = ds_logpoint_inverse(c->map, moved(c, b->at));
    if (!(creal(z) > c->end[0] && creal(z) < c->end[1] && cimag(z) > 0))
        return;
    if (b->cost == 0) {
        double size = ds_estimator_size(&f->base->estimator, creal(b->at), 0);
        b->cost = size < 1e200 ? ds_column_cost(f->rate, size, 1, 8, f->log_goal) : 2;
    }
    c->h = fmin(c->h, f->rate * cimag(z) / b->cost);
}

/* As in src/search/contour/column.c, by the least size that a formula gives. */
static double cost_at(ds_forecast *f, const candidate *c, double x, double y) {
    double complex l = ds_logpoint_carry(c->map->chart, c->move, ds_logpoint_at(c->map, x + I * y));
    double size = ds_estimator_size(&f->base->estimator, creal(l), cimag(l));
    if (f->log_jump > -1e200)
        size = fmax(size,
                    f->log_jump - fabs(c->map->step == DS_PACE_SE ? x : M_PI * sinh(x) * cos(y)));
    return ds_column_cost(f->rate, size, y, c->end[1] - c->end[0], f->log_goal);
}

/* The mesh size that values above x permit, up to c->h. As in a fit, the way up ends at the first
   decline: beyond it F may be small again, but out of reach. */
static double permitted(ds_forecast *f, const candidate *c, double x) {
    double strip = ds_fit_strip(c->map, f->rate, f->log_goal);
    double y = strip / 4;
    /* Fast decay turns into growth within a small angle, which must not be stepped over. */
    if (f->base->model->side[x >= 0].trend == DS_VANISHES_FAST)
        y = fmin(y, 0.6e-4 / (ds_map_log_at(c->map, x + 1e-4) - ds_map_log_at(c->map, x)));
    double cost = cost_at(f, c, x, y);
    /* Down to where F is not much larger than it is on the axis. */
    if (f->rate * y / cost < 0.5 * c->h && cost > -1.5 * f->log_goal) {
        double tame = cost_at(f, c, x, y * 0x1p-20) - 0.25 * f->log_goal;
        for (int i = 0; i < 12 && cost > tame; i++)
            cost = cost_at(f, c, x, y /= 3);
    }
    if (cost > 1e200)
        return c->h;
    double best = f->rate * y / cost, ratio = 1.5;
    for (int i = 0; i < 16 && best < 0.995 * c->h && y < strip && ratio > 1.04; i++) {
        double next = fmin(strip, y * fmin(ratio, 1.02 * c->h / best + 0.01 * i));
        double h = f->rate * next / cost_at(f, c, x, next);
        if (h > best) {
            best = h;
            y = next;
        } else {
            ratio = sqrt(next / y);
        }
    }
    return fmin(c->h, best);
}

/* The centre, and then the rest from the outside in. */
static double station(const candidate *c, int i) {
    static const double places[STATIONS] = {0, 0.85, 0.85, 1, 1, 0.65, 0.65, 0.45, 0.45, 0.2, 0.2};
    double end = c->end[i % 2], part = places[i];
    return c->map->pace == DS_PACE_SE ? sinh(part * asinh(end)) : part * end;
}

/* Takes one more thing into account, likeliest to matter first. Returns 0 if none is left. */
static int look(ds_forecast *f, candidate *c) {
    if (c->landmarks > 0 && c->barriers < f->barrier_count) {
        meet_barrier(f, c, f->barriers + c->barriers++);
    } else if (c->landmarks < f->landmark_count) {
        double x =
            creal(ds_logpoint_inverse(c->map, creal(moved(c, f->landmarks[c->landmarks++]))));
        c->h = x > c->end[0] && x < c->end[1] ? permitted(f, c, x) : c->h;
    } else if (c->stations < STATIONS) {
        c->h = permitted(f, c, station(c, c->stations++));
    } else {
        return 0;
    }
    return 1;
}

static double samples_of(const ds_forecast *f, const candidate *c) {
    return f->penalty[c->map - ds_maps] * ((c->end[1] - c->end[0]) / c->h + 1);
}

/* Stops looking once the forecast is over `most`. */
static double forecast(ds_forecast *f, candidate *c, double most) {
    if (!c || !(c->h > 0 && isfinite(c->end[1] - c->end[0])))
        return INFINITY;
    while (samples_of(f, c) <= most && look(f, c))
        continue;
    return samples_of(f, c) <= most ? samples_of(f, c) : INFINITY;
}

static double octaves_from_seeds(const ds_forecast *f, ds_move move) {
    double least = INFINITY;
    for (const ds_move *seed = f->seeds; seed < f->seeds + f->seed_count; seed++) {
        double transform = fmax(move.ratio / seed->ratio, seed->ratio / move.ratio);
        least = fmin(least, transform * (1 + fabs(move.offset - seed->offset) / move.ratio));
    }
    return log2(least);
}

void ds_forecast_correct(ds_forecast *f, const ds_map *map, ds_move move, double samples) {
    candidate *c = find(f, map, move);
    if (!c)
        return;
    ds_placement_allow(f->base, f->base->problem->steps / 8);
    double excess = fmax(1, samples / forecast(f, c, samples));
    ds_placement_settle(f->base);
    c->fitted = 1;
    double octaves = octaves_from_seeds(f, move), *penalty = f->penalty + (map - ds_maps);
    /* A blind forecast says nothing of the others, and must not stand in their way. */
    int astray = excess > ASTRAY;
    c->h = astray ? 0 : c->h;
    *penalty *= !astray ? excess : (octaves > 2 ? 1 : 1.1);
    for (const ds_map *other = ds_maps; other->name; other++) {
        size_t i = (size_t)(other - ds_maps);
        if (astray && octaves > 2)
            f->trust[i] = fmin(f->trust[i], other == map ? 0.6 * octaves : fmax(4, 0.6 * octaves));
        /* Some of the excess comes from the columns' width, which maps of one pace share. */
        if ((other->pace == DS_PACE_SE) == (map->pace == DS_PACE_SE))
            f->penalty[i] = fmax(f->penalty[i], fmin(*penalty, 1.08));
    }
}

typedef struct {
    candidate *at;
    double samples;
} lead;

static int consider(lead *best, ds_forecast *f, const ds_map *map, ds_move move) {
    if ((f->keeps_scale && move.ratio != 1) ||
        octaves_from_seeds(f, move) > f->trust[map - ds_maps])
        return 0;
    candidate *c = find(f, map, move);
    double samples = forecast(f, c, best->samples);
    /* Of equals, the first is the simplest. */
    if (!(samples < 0.995 * best->samples))
        return 0;
    *best = (lead){c, samples};
    return 1;
}

static void scan_scales(lead *best, ds_forecast *f, const ds_map *map) {
    int octaves = map->chart == &ds_chart_finite ? 0 : OCTAVES;
    for (int k = 0; k <= 2 * octaves; k++)
        for (const ds_move *seed = f->seeds; seed < f->seeds + f->seed_count; seed++)
            consider(best, f, map,
                     (ds_move){seed->offset, ldexp(seed->ratio, k % 2 ? (k + 1) / 2 : -k / 2)});
}

static void descend(lead *best, ds_forecast *f, const ds_map *map) {
    static const ds_move steps[] = {{0, 2}, {0, 0.5}, {0, 1.5}, {0, 0.75},
                                    {1, 1}, {-1, 1},  {0.5, 1}, {-0.5, 1}};
    int count = map->chart == &ds_chart_line ? 8 : (map->chart == &ds_chart_half ? 4 : 0);
    for (int i = 0, moves = 0; best->at && i < count && moves < 64; i++) {
        ds_move from = best->at->move;
        if (consider(best, f, map,
                     (ds_move){from.offset + steps[i].offset * from.ratio,
                               from.ratio * steps[i].ratio})) {
            i = -1;
            moves++;
        }
    }
}

static lead best_unfitted(ds_forecast *f, double most) {
    lead best = {NULL, most};
    for (const ds_map *map = ds_maps; map->name; map++) {
        if (map->chart != f->base->model->frame.chart || (f->only && map != f->only) ||
            map == f->base->problem->excluded)
            continue;
        lead own = {NULL, NEARLY * best.samples};
        scan_scales(&own, f, map);
        descend(&own, f, map);
        if (own.at && !own.at->fitted && own.samples < best.samples)
            best = own;
    }
    return best;
}

const ds_map *ds_forecast_best(ds_move *move, ds_forecast *f, double most) {
    ds_placement_allow(f->base, f->base->problem->steps / 8);
    lead best = best_unfitted(f, most);
    ds_placement_settle(f->base);
    if (best.at)
        *move = best.at->move;
    return best.at ? best.at->map : NULL;
}
