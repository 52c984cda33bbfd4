/* Goes through the whole numbers near the lowest value so far. */
#include "search/regions/lattice.h"

/* The points to look at: with no real variable, and with one or more, where each takes a descent.
 */
static const double most_points = 3e5, most_descents = 150, share = 0.04;

/* A prime above any count of points. Its multiples visit them in a scattered order, so that few are
   lower than all before. */
enum { STRIDE = 1000003 };

typedef struct {
    double first[DS_MAX_AXES];
    slong width[DS_MAX_AXES], count; /* the width is 0 on a real axis */
} window;

static double length_of(const ds_terrain *t, int k) {
    return ds_greater(t->box.upper[k] - t->box.lower[k] + 1, 1);
}

static int shortest_axis(const ds_terrain *t, const window *w) {
    int res = -1;
    for (int k = 0; k < t->n; k++)
        if (t->goal.box[t->variable[k]].integer && !w->width[k] &&
            (res < 0 || length_of(t, k) < length_of(t, res)))
            res = k;
    return res;
}

/* What a short axis does not need is left to the longer ones. */
static window window_for(const ds_incumbent *low, int axes, double points) {
    const ds_terrain *t = &low->terrain;
    window res = {.count = 1};
    for (int k; (k = shortest_axis(t, &res)) >= 0; axes--) {
        ds_expr at = low->at[t->variable[k]];
        double width =
            ds_lesser(length_of(t, k), ceil(pow(points / (double)res.count, 1.0 / axes)));
        double middle = at && fabs(ds_rough_constant(at)) < 1e15 ? ds_rough_constant(at) : 0;
        res.first[k] = ds_greater(ds_lesser(middle - floor(width / 2), t->box.upper[k] - width + 1),
                                  t->box.lower[k]);
        res.count *= res.width[k] = (slong)width;
    }
    return res;
}

static void point_in(double *res, const window *w, int axes, slong n) {
    n = (slong)fmod((double)n * STRIDE, (double)w->count);
    for (int k = 0; k < axes; k++) {
        res[k] = w->width[k] ? w->first[k] + (double)(n % w->width[k]) : 0;
        n /= FLINT_MAX(w->width[k], 1);
    }
}

void ds_incumbent_within(ds_incumbent *low, const ds_goal *g) {
    ds_terrain whole = low->terrain;
    ds_goal part = whole.goal;
    for (int v = 0; v < DS_GOAL_VARIABLES; v++)
        if (part.box[v].integer && g->box[v].end[0] == g->box[v].end[1])
            part.box[v] = g->box[v];
    ds_goal_settle(&part, whole.pool);
    ds_terrain_init(&low->terrain, whole.pool, &part);
    ds_incumbent_scatter(low, 0);
    ds_terrain_clear(&low->terrain);
    low->terrain = whole;
}

static void look_at_point(ds_incumbent *low, const double *x) {
    const ds_terrain *t = &low->terrain;
    ds_goal g = t->goal;
    for (int k = 0; k < t->n; k++) {
        ds_expr at = ds_double_constant(t->pool, x[k]);
        g.box[t->variable[k]] = (ds_range){{at, at}, {1, 1}, 1};
    }
    ds_incumbent_within(low, &g);
}

static int seems_lower(ds_incumbent *low, const double *x) {
    double height = arf_get_d(arb_midref(low->value), ARF_RND_NEAR);
    return ds_terrain_excess(&low->terrain, x) == 0 &&
           ds_terrain_value(&low->terrain, x) <
               height - (isinf(height) ? 0 : ds_incumbent_gap(low, height) / 8);
}

void ds_incumbent_lattice(ds_incumbent *low) {
    const ds_terrain *t = &low->terrain;
    int axes = 0;
    for (int k = 0; k < t->n; k++)
        axes += t->goal.box[t->variable[k]].integer;
    window w = window_for(low, axes, axes == t->n ? most_points : most_descents);
    double x[DS_MAX_AXES], limit = ds_steps_spent() + share * ds_steps_left();
    for (slong n = 0; axes > 0 && n < w.count && ds_steps_spent() < limit &&
                      !arf_is_neg_inf(arb_midref(low->value));
         n++) {
        point_in(x, &w, t->n, n);
        if (axes < t->n || seems_lower(low, x))
            look_at_point(low, x);
    }
}
