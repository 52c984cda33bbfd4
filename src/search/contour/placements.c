#include "search/contour/placements.h"

#include "core/expr/print.h"
#include "core/text/number.h"
#include "search/contour/logarithms.h"
#include "search/contour/mesh.h"

static ds_place *add_place(ds_placements *ps, ds_seed at) {
    for (ds_place *p = ps->all; p < ps->all + ps->count; p++)
        if (p->at.shift == at.shift && p->at.scale == at.scale)
            return p;
    if (ps->count == DS_MAX_PLACES)
        return NULL;
    ps->all[ps->count] = (ds_place){at, NULL};
    return ps->all + ps->count++;
}

/* A power of 2 near |x|. */
static ds_expr power_near(ds_pool *pool, double x) {
    return ds_powi(pool, ds_integer(pool, 2), (slong)round(fmax(-900, fmin(900, log2(fabs(x))))));
}

/* Features far apart are best served from between them, at a scale that spans them. */
static void add_spanning_seed(ds_placements *ps) {
    ds_pool *pool = ps->pool;
    double low = INFINITY, high = -INFINITY, widest = 0;
    for (const ds_hint *hint = ps->hints; hint < ps->hints + ps->hint_count; hint++) {
        low = fmin(low, ds_number_approx(hint->centre));
        high = fmax(high, ds_number_approx(hint->centre));
        widest = fmax(widest, ds_number_approx(hint->width));
    }
    if (!(high - low > 4 * widest))
        return;
    ds_expr scale = power_near(pool, (high - low) / 2);
    double eighths = round(4 * (low + high) / ds_number_approx(scale));
    if (fabs(eighths) < 1e9)
        add_place(ps,
                  (ds_seed){ds_mul(pool, scale, ds_fraction(pool, (slong)eighths, 8)), scale, 0});
}

static void add_seeds(ds_placements *ps) {
    char *const *end = ps->problem->span->end;
    ds_pool *pool = ps->pool;
    ds_expr zero = ds_integer(pool, 0);
    int line = ps->plain->chart == &ds_chart_line;
    if (line)
        add_spanning_seed(ps);
    if (ps->unit_scale)
        add_place(ps, (ds_seed){zero, ds_integer(pool, 1), 0});
    for (const ds_hint *hint = ps->hints; hint < ps->hints + ps->hint_count; hint++) {
        add_place(ps, (ds_seed){line ? hint->centre : zero, hint->width,
                                hint->kind == DS_HINT_ZEROS && line});
        if (line)
            continue;
        /* On a half-line only the scale can bring the centre to a far feature. */
        double gap = ds_number_approx(
            ds_sub(pool, hint->centre, ds_number(pool, end[ds_infinite_sign(end[0]) != 0])));
        if (fabs(gap) > 4 * ds_number_approx(hint->width))
            add_place(ps, (ds_seed){zero, power_near(pool, gap), 0});
    }
    add_place(ps, (ds_seed){zero, ds_integer(pool, 1), 0});
}

void ds_placements_init(ds_placements *ps, ds_problem *problem) {
    const ds_chart *chart = ds_span_chart(problem->span);
    ds_pool *pool = ds_pool_new();
    *ps = (ds_placements){.problem = problem, .pool = pool, .plain = ds_maps};
    ps->sign = chart == &ds_chart_half && ds_infinite_sign(problem->span->end[0]) ? -1 : 1;
    while (ps->plain->chart != chart || ps->plain->halved)
        ps->plain++;
    ds_expr x = chart == &ds_chart_finite ? NULL : ds_function_at(pool, problem->f, ds_var(pool));
    if (x)
        ps->hint_count = ds_hints(ps->hints, pool, x);
    if (x && chart == &ds_chart_half && problem->purpose == DS_APPROXIMATE)
        ps->unit_scale = ds_needs_unit_scale(
            pool, x, ds_number(pool, problem->span->end[ps->sign < 0]), ps->sign);
    add_seeds(ps);
}

static void leave(ds_place *p) {
    if (p->ground) {
        ds_placement_clear(&p->ground->placement);
        ds_model_clear(&p->ground->model);
        flint_free(p->ground);
    }
    p->ground = NULL;
}

void ds_placements_clear(ds_placements *ps) {
    for (int i = 0; i < ps->count; i++)
        leave(ps->all + i);
    ds_pool_free(ps->pool);
}

static char *rational_text(ds_expr x) {
    return fmpq_get_str(NULL, 10, &x->rational);
}

void ds_place_plan(ds_plan *plan, const ds_placements *ps, const ds_place *p) {
    char *const *end = ps->problem->span->end;
    const ds_chart *chart = ps->plain->chart;
    ds_pool *pool = ps->pool;
    flint_free(plan->shift);
    flint_free(plan->scale);
    plan->shift = chart == &ds_chart_line ? rational_text(p->at.shift)
                                          : ds_number_text(end[ds_infinite_sign(end[0]) != 0]);
    if (chart == &ds_chart_finite)
        plan->scale =
            ds_print(ds_sub(pool, ds_number(pool, end[1]), ds_number(pool, end[0])), NULL);
    else
        plan->scale = rational_text(
            ds_mul(pool, p->at.scale, ds_integer(pool, ps->sign * (1 + plan->map->halved))));
}

ds_ground *ds_place_ground(ds_placements *ps, ds_place *p) {
    if (p->ground)
        return p->ground;
    ds_problem *problem = ps->problem;
    ds_ground *g = p->ground = flint_calloc(1, sizeof *g);
    ds_plan frame;
    ds_plan_init(&frame);
    frame.map = ps->plain;
    ds_place_plan(&frame, ps, p);
    if (ds_plan_model(&g->model, &frame, problem->f, problem->span, problem->purpose) != DESINC_OK)
        g->state = DS_UNUSABLE;
    ds_placement_init(&g->placement, problem, &g->model, 0);
    ds_plan_clear(&frame);
    return g;
}

/* They expect any fast decay on the right. */
void ds_placements_orient(ds_placements *ps) {
    if (ps->plain->chart != &ds_chart_line)
        return;
    const ds_model_side *side = ds_place_ground(ps, ps->all)->model.side;
    if (side[0].trend == DS_VANISHES_FAST && side[1].trend != DS_VANISHES_FAST) {
        leave(ps->all);
        ps->sign = -1;
    }
}

ds_move ds_place_move(const ds_placements *ps, const ds_place *from, const ds_place *to) {
    ds_expr gap = ds_sub(ps->pool, to->at.shift, from->at.shift);
    return (ds_move){(double)ps->sign * ds_number_approx(ds_div(ps->pool, gap, from->at.scale)),
                     ds_number_approx(ds_div(ps->pool, to->at.scale, from->at.scale))};
}

static ds_expr scale_times(const ds_placements *ps, const ds_place *p, double x) {
    arf_t exact;
    arf_init(exact);
    arf_set_d(exact, x);
    ds_expr res = ds_mul(ps->pool, p->at.scale, ds_dyadic(ps->pool, exact));
    arf_clear(exact);
    return res;
}

/* x as a short number, if it is one but for rounding; else NaN. */
static double short_form(double x) {
    double near = ds_shorten(x * (1 + 0x1p-30), 16);
    return fabs(near - x) <= 0x1p-40 * fabs(x) ? near : NAN;
}

/* A move that began at a seed was rounded on the way, and goes back to that seed's numbers. */
static ds_seed seed_after(const ds_placements *ps, const ds_place *from, ds_move move) {
    for (const ds_place *p = ps->all; p < ps->all + ps->count; p++) {
        ds_move known = ds_place_move(ps, from, p);
        double factor = short_form(move.ratio / known.ratio);
        double step = short_form((move.offset - known.offset) / known.ratio);
        if (isnormal(factor) && isfinite(step))
            return (ds_seed){
                ds_add(ps->pool, p->at.shift, scale_times(ps, p, (double)ps->sign * step)),
                scale_times(ps, p, factor), 0};
    }
    return (ds_seed){
        ds_add(ps->pool, from->at.shift, scale_times(ps, from, (double)ps->sign * move.offset)),
        scale_times(ps, from, move.ratio), 0};
}

ds_place *ds_place_after(ds_placements *ps, const ds_place *from, ds_move move) {
    ds_place *p = add_place(ps, seed_after(ps, from, move));
    if (!p || p->ground)
        return p;
    /* f is the same function there, so its tails begin at the same t. */
    ds_placement *placement = &ds_place_ground(ps, p)->placement;
    for (int side = 0; side < 2; side++) {
        double sign = side ? 1 : -1, l = sign * from->ground->placement.reach[side];
        placement->reach[side] =
            sign * creal(ds_logpoint_carry(ps->plain->chart, ds_move_back(move), l));
    }
    return p;
}
