#include "search/regions/surface.h"

#include "core/expr/rewrite.h"
#include "search/regions/forms.h"
#include "search/regions/solve.h"

/* x with the values that are not NULL put for their variables. */
static ds_expr with_values(ds_pool *pool, ds_expr x, const ds_expr *value) {
    for (int v = 0; v < DS_MAX_VARIABLES; v++)
        x = value[v] ? ds_exchange(pool, x, ds_variable(pool, v), value[v]) : x;
    return x;
}

/* The solutions that do not have the wrong sign for v wherever they have a value. */
static ds_shortlist fitting_solutions(ds_prover *p, const ds_goal *box, ds_expr x, int v) {
    ds_shortlist all = ds_solutions(p, box, x, v), res = {.count = 0};
    int allowed = ds_kept_signs(p, box, ds_variable(p->pool, v)) & ~DS_NIL;
    for (int i = 0; i < all.count; i++) {
        ds_goal defined = *box;
        ds_goal_assume(&defined, (ds_hypothesis){all.item[i], allowed ? allowed : DS_ANY_SIGN, 0});
        defined.f = ds_integer(p->pool, 1);
        defined.signs = DS_POSITIVE;
        if (ds_look_at(p, &defined).satisfied)
            ds_shortlist_add(&res, all.item[i]);
    }
    return res;
}

/* Solves x = 0 for its last real variable that allows it. *choice keeps what it has not used. */
static void add_equation(ds_surface *s, int *choice, ds_prover *p, const ds_goal *box, ds_expr x) {
    x = with_values(p->pool, x, s->value);
    for (int v = DS_MAX_VARIABLES - 1; v >= 0; v--) {
        if (!ds_uses(x, v) || box->box[v].integer)
            continue;
        ds_shortlist roots = fitting_solutions(p, box, x, v);
        if (roots.count == 0)
            continue;
        s->value[v] = roots.item[*choice % roots.count];
        *choice /= roots.count;
        for (int w = 0; w < DS_MAX_VARIABLES; w++)
            s->value[w] = s->value[w] ? with_values(p->pool, s->value[w], s->value) : NULL;
        return;
    }
}

ds_surface ds_surface_of(desinc_answer *a, const ds_text *text, int on_edge, int choice) {
    ds_surface res = {{NULL}};
    if (text->conditions == 0)
        return res;
    ds_goal g = ds_link_goal(a->pool, text, 0), box = ds_on_box(&g);
    ds_prover p;
    ds_prover_init(&p, &a->evaluators, NULL, 0);
    for (const ds_hypothesis *h = g.given + g.count - text->conditions; h < g.given + g.count; h++)
        if (h->signs == DS_NIL || (h->signs & DS_NIL && on_edge-- == 1))
            add_equation(&res, &choice, &p, &box, h->x);
    ds_prover_clear(&p);
    return res;
}

void ds_surface_complete(ds_expr *point, ds_pool *pool, const ds_surface *s) {
    for (int v = 0; v < DS_MAX_VARIABLES; v++)
        point[v] = s->value[v] ? with_values(pool, s->value[v], point) : point[v];
}
