#include "search/regions/terrain.h"

#include <string.h>

#include "search/signs/numbers.h"
/* A hypothesis is none if it allows both sides of 0. */
static int is_constraint(const ds_hypothesis *h) {
    return !h->strong && !h->x->constant && h->signs &&
           (h->signs & (DS_NEGATIVE | DS_POSITIVE)) != (DS_NEGATIVE | DS_POSITIVE);
}

void ds_terrain_init(ds_terrain *t, ds_pool *pool, const ds_goal *g) {
    *t = (ds_terrain){.pool = pool, .goal = *g, .sign = g->signs & DS_POSITIVE ? 1 : -1};
    ulong variables = g->f->variables;
    for (const ds_hypothesis *h = g->given; h < g->given + g->count; h++)
        if (is_constraint(h) && t->constraint_count < DS_MAX_CONSTRAINTS) {
            t->constraints[t->constraint_count++] =
                (ds_constraint){h->x, h->signs & DS_NEGATIVE ? -1 : 1, h->signs == DS_NIL, NULL};
            variables |= h->x->variables;
        }
    variables &= (1U << DS_GOAL_VARIABLES) - 1;
    for (int v = 0; v < DS_GOAL_VARIABLES; v++)
        if (variables >> v & 1)
            t->variable[t->n++] = v;
    t->f = ds_rough_new(t->sign > 0 ? g->f : ds_neg(pool, g->f), variables);
    for (ds_constraint *c = t->constraints; c < t->constraints + t->constraint_count; c++)
        c->rough = ds_rough_new(c->sign > 0 ? c->x : ds_neg(pool, c->x), variables);
    ds_terrain_box(&t->box, t, g);
}

void ds_terrain_clear(ds_terrain *t) {
    ds_rough_free(t->f);
    for (int i = 0; i < t->constraint_count; i++)
        ds_rough_free(t->constraints[i].rough);
    for (int d = 0; d <= DS_MAX_MODEL_DEGREE; d++)
        ds_monomials_clear(t->by_degree + d);
    flint_free(t->lows);
}

const ds_monomials *ds_terrain_terms(ds_terrain *t, int degree) {
    if (!t->by_degree[degree].terms)
        ds_monomials_init(t->by_degree + degree, t->n, degree);
    return t->by_degree + degree;
}

int ds_terrain_box(ds_rough_box *res, const ds_terrain *t, const ds_goal *g) {
    int bounded = 1;
    for (int k = 0; k < t->n; k++) {
        const ds_expr *end = g->box[t->variable[k]].end;
        res->lower[k] = end[0] ? ds_rough_constant(end[0]) : -INFINITY;
        res->upper[k] = end[1] ? ds_rough_constant(end[1]) : INFINITY;
        bounded &= fabs(res->lower[k]) < 1e150 && fabs(res->upper[k]) < 1e150;
    }
    return bounded;
}

double ds_terrain_value(ds_terrain *t, const double *x) {
    ds_rough_range y = ds_rough_at(t->f, x);
    return ds_rough_is_defined(y) ? y.upper : INFINITY;
}

double ds_terrain_excess(ds_terrain *t, const double *x) {
    double res = 0;
    for (const ds_constraint *c = t->constraints; c < t->constraints + t->constraint_count; c++) {
        ds_rough_range h = ds_rough_at(c->rough, x);
        double excess = c->is_equation ? fabs(h.lower) : -h.lower;
        if (!ds_rough_is_defined(h))
            return INFINITY;
        res += ds_greater(excess - (isfinite(h.noise) ? 8 * h.noise : 0), 0);
    }
    return res;
}

static int is_same_place(const ds_terrain *t, const double *x, const double *y) {
    int res = 1;
    for (int k = 0; k < t->n; k++)
        res &= fabs(x[k] - y[k]) <=
               1e-9 * (fabs(x[k]) + ds_lesser(t->box.upper[k] - t->box.lower[k], 1));
    return res;
}

ds_low *ds_terrain_keep(ds_terrain *t, const ds_low *low) {
    ds_low *place = NULL;
    for (ds_low *old = t->lows; old && old < t->lows + t->low_count; old++) {
        if (is_same_place(t, old->x, low->x))
            return low->value < old->value - old->noise ? memcpy(old, low, sizeof *low) : NULL;
        place = !place || old->value > place->value ? old : place;
    }
    if (t->low_count < DS_MAX_LOWS) {
        t->lows = flint_realloc(t->lows, (size_t)(t->low_count + 1) * sizeof *low);
        place = t->lows + t->low_count++;
    } else if (!place || place->value <= low->value) {
        return NULL;
    }
    return memcpy(place, low, sizeof *low);
}

const ds_low *ds_lowest_low(const ds_terrain *t) {
    const ds_low *res = t->lows;
    for (int i = 1; i < t->low_count; i++)
        res = t->lows[i].value < res->value ? t->lows + i : res;
    return res;
}

ds_expr ds_double_constant(ds_pool *pool, double x) {
    fmpq_t q;
    fmpq_init(q);
    ds_fraction_of_double(q, x);
    ds_expr res = ds_rational(pool, q);
    fmpq_clear(q);
    return res;
}
