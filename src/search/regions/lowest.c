#include "search/regions/lowest.h"

#include "core/base/box.h"
#include "search/regions/descent.h"
#include "search/regions/kinks.h"
#include "search/regions/seek.h"

enum { POINTS_PER_AXIS = 12, STARTS = 4, PATH_ROUNDS = 2 };

void ds_incumbent_init(ds_incumbent *low, desinc_answer *a, int end) {
    *low = (ds_incumbent){.a = a, .end = end};
    ds_goal goal = ds_bottom_goal(a, end, ds_integer(a->pool, 0));
    ds_terrain_init(&low->terrain, a->pool, &goal);
    arb_init(low->value);
    arb_pos_inf(low->value);
}

void ds_incumbent_clear(ds_incumbent *low) {
    ds_terrain_clear(&low->terrain);
    arb_clear(low->value);
}

double ds_incumbent_gap(const ds_incumbent *low, double size) {
    double tolerance = mag_get_d(low->a->tolerance);
    return ds_greater(low->a->options->modes & DS_RELATIVE ? tolerance * fabs(size) : tolerance,
                      1e-290);
}

int ds_incumbent_bits(const ds_incumbent *low, double size) {
    slong bits = ds_bits_below(low->a->tolerance) + ilogb(1 + ds_lesser(fabs(size), 1e300)) + 48;
    return (int)FLINT_MIN(64 * (bits / 64 + 1), DS_MAX_LEAF_BITS);
}

static double height(const ds_incumbent *low) {
    return arf_get_d(arb_midref(low->value), ARF_RND_NEAR);
}

/* Only a change that matters to the tolerance counts, so that a simple place is kept. */
static int is_lower(const ds_incumbent *low, const arb_t value) {
    arb_t x;
    mag_t gap;
    arb_init(x);
    mag_init(gap);
    ds_answer_radius(gap, low->a, value);
    mag_mul_2exp_si(gap, gap, -3);
    arb_set(x, value);
    if (arb_is_finite(x))
        arb_add_error_mag(x, gap);
    int res = arb_lt(x, low->value);
    arb_clear(x);
    mag_clear(gap);
    return res;
}

static int offer(void *context, const ds_expr *at) {
    ds_incumbent *low = context;
    ds_expr exact = NULL;
    arb_t value;
    arb_init(value);
    int ok = height(low) > -INFINITY;
    for (int v = 0; v < ds_optima_of(low->a)->typed.declared; v++)
        ok = ok && at[v] && ds_is_plain_term(at[v]) && !ds_gave_up(at[v]);
    low->a->budget.steps = ds_steps_left();
    ok = ok && ds_optimum_value(value, &exact, low->a, low->end, at);
    if (ok && is_lower(low, value)) {
        arb_swap(low->value, value);
        low->exact = exact;
        low->moves++;
        for (int v = 0; v < DS_MAX_VARIABLES; v++)
            low->at[v] = at[v];
    }
    arb_clear(value);
    return ok;
}

static ds_place_finder finder_for(ds_incumbent *low) {
    return (ds_place_finder){&low->terrain, &ds_optima_of(low->a)->typed, offer, low};
}

static void offer_low(ds_incumbent *low, ds_terrain *t, ds_low *local) {
    ds_place_finder f = finder_for(low);
    double size = local->value;
    f.terrain = t;
    if (size - 8 * local->noise <= height(low) + 1e-12 * fabs(size) && height(low) > -INFINITY)
        ds_offer_low(&f, local, ds_incumbent_gap(low, size) / 16,
                     ds_incumbent_bits(low, size) + 64);
}

static void along_kinks(ds_incumbent *low, const double *point) {
    ds_goal g;
    ds_terrain t;
    ds_low local;
    if (!ds_goal_on_kinks(&g, &low->terrain, point))
        return;
    ds_terrain_init(&t, low->a->pool, &g);
    if (t.n == low->terrain.n && ds_go_downhill(&local, &t, point))
        offer_low(low, &t, &local);
    ds_terrain_clear(&t);
}

void ds_incumbent_take(ds_incumbent *low, ds_low *local) {
    offer_low(low, &low->terrain, local);
    if (low->terrain.goal.f->switches &&
        local->value < height(low) + 1e-3 * (1 + fabs(local->value)))
        along_kinks(low, local->x);
}

/* Moves the point to where it ends. */
static void descend(ds_incumbent *low, double *point) {
    ds_low local, *kept = NULL;
    if (!ds_go_downhill(&local, &low->terrain, point))
        return;
    if ((kept = ds_terrain_keep(&low->terrain, &local)))
        ds_incumbent_take(low, kept);
    for (int k = 0; k < low->terrain.n; k++)
        point[k] = local.x[k];
}

static int is_compact(const ds_incumbent *low) {
    const ds_text *text = &ds_optima_of(low->a)->typed;
    int res = 1;
    for (int i = 0; i < 2 * text->declared; i++)
        res &= text->interval[i / 2].end[i % 2] && text->interval[i / 2].closed[i % 2];
    return res;
}

static int along_paths(ds_incumbent *low, double *point) {
    ds_place_finder f = finder_for(low);
    return height(low) > -INFINITY && ds_offer_paths(&f, point, height(low));
}

/* The coordinates that stay on the way to an end are best where a descent far along it ends. */
static void explore(ds_incumbent *low, double *point) {
    for (int i = 0; i < PATH_ROUNDS && along_paths(low, point) && height(low) > -INFINITY; i++)
        descend(low, point);
}

static void middle_of(double *res, const ds_terrain *t, const ds_goal *g) {
    for (int k = 0; k < t->n; k++)
        res[k] = ds_rough_constant(ds_middle_of(t->pool, g->box + t->variable[k]));
}

void ds_incumbent_from(ds_incumbent *low, const ds_goal *g) {
    double point[DS_MAX_AXES];
    middle_of(point, &low->terrain, g);
    along_paths(low, point);
    middle_of(point, &low->terrain, g);
    descend(low, point);
    explore(low, point);
}

static double scattered(const ds_terrain *t, int k, slong n, int round) {
    static const double reach[] = {2, 6, 14, 4};
    double lower = t->box.lower[k], upper = t->box.upper[k], u = ds_scatter(n, k);
    if (upper - lower < 1e6 && round % 2 == 0)
        return lower + (upper - lower) * (u + 1) / 2;
    u *= reach[round % 4];
    if (isfinite(upper - lower))
        return lower + (upper - lower) / (1 + exp(-u));
    return isfinite(lower) ? lower + exp(u) : (isfinite(upper) ? upper - exp(u) : sinh(u));
}

/* The best of some scattered points; one that meets the constraints comes before any other. */
static void best_start(double *res, ds_terrain *t, int round, slong start) {
    double best = INFINITY, least_excess = INFINITY, x[DS_MAX_AXES] = {0};
    slong count = POINTS_PER_AXIS * (t->n + 1L);
    for (slong n = 0; n < count; n++) {
        for (int k = 0; k < t->n; k++)
            x[k] = scattered(t, k, ((slong)round * STARTS + start) * count + n, round);
        double value = ds_terrain_value(t, x), excess = ds_terrain_excess(t, x);
        excess = isfinite(value) ? excess : INFINITY;
        if (n > 0 && !(excess < least_excess || (excess == least_excess && value < best)))
            continue;
        best = value;
        least_excess = excess;
        for (int k = 0; k < t->n; k++)
            res[k] = x[k];
    }
}

void ds_incumbent_scatter(ds_incumbent *low, int round) {
    ds_terrain *t = &low->terrain;
    double point[DS_MAX_AXES] = {0}, best[DS_MAX_AXES] = {0};
    int is_quick = round == 0 && is_compact(low);
    middle_of(best, t, &t->goal);
    if (round == 0 && !is_quick)
        along_paths(low, best);
    for (slong i = 0; i < (is_quick ? 1 : STARTS) && height(low) > -INFINITY; i++) {
        slong moves = low->moves;
        best_start(point, t, round, i);
        descend(low, point);
        for (int k = 0; low->moves > moves && k < t->n; k++)
            best[k] = point[k];
    }
    if (!is_quick)
        explore(low, best);
}
