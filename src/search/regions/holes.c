#include "search/regions/holes.h"

#include "check/claims/filled.h"
#include "core/base/text.h"
#include "core/expr/print.h"
#include "core/expr/rewrite.h"
#include "search/regions/forms.h"

enum { FEW_POINTS = 4 };

/* The values of v that are most often special. */
static ds_shortlist usual_curves(ds_pool *pool, const ds_goal *g, int v) {
    ds_shortlist res = {.count = 0};
    for (int w = 0; w < DS_GOAL_VARIABLES; w++)
        if (w != v && ds_uses(g->f, w)) {
            ds_shortlist_add(&res, ds_variable(pool, w));
            ds_shortlist_add(&res, ds_neg(pool, ds_variable(pool, w)));
        }
    for (int side = 0; side < 2; side++)
        if (g->box[v].end[side])
            ds_shortlist_add(&res, g->box[v].end[side]);
    for (int k = -1; k <= 1; k++)
        ds_shortlist_add(&res, ds_integer(pool, k));
    return res;
}

static ds_goal along(ds_pool *pool, const ds_goal *g, int v, ds_expr c) {
    ds_goal res = *g;
    ds_goal_exchange(&res, pool, ds_variable(pool, v), c);
    for (int side = 0; side < 2; side++)
        if (g->box[v].end[side])
            ds_goal_assume(&res, ds_within_end(pool, c, g->box + v, side));
    return res;
}

static int meets_region(ds_prover *p, const ds_goal *g, int v, ds_expr c) {
    ds_goal any = ds_goal_for(
        g, ds_add(p->pool, ds_integer(p->pool, 1), ds_mul(p->pool, ds_integer(p->pool, 0), c)),
        DS_POSITIVE);
    ds_goal on = along(p->pool, &any, v, c);
    ds_survey seen = ds_look_at(p, &on);
    return seen.inside > 0 && seen.signs == DS_POSITIVE;
}

static int is_quotient(ds_expr x) {
    return x->op == DS_DIV && !x->kid[1]->constant;
}

static ds_shortlist candidates(ds_prover *p, const ds_goal *g, int v) {
    ds_shortlist res = usual_curves(p->pool, g, v), quotients = ds_parts_of(g->f, is_quotient);
    for (int i = 0; i < quotients.count; i++) {
        ds_expr root = ds_linear_in(p, g, quotients.item[i]->kid[1], v).root;
        if (root && ds_is_plain_term(root))
            ds_shortlist_add(&res, root);
    }
    return res;
}

static ds_tree_step holes_in(ds_prover *p, const ds_text *text, int link, const ds_goal *g, int v) {
    ds_tree_step res = {.rule = DS_RULE_FILL, .variable = v};
    ds_shortlist curves = candidates(p, g, v);
    for (const ds_expr *c = curves.item; c < curves.item + curves.count && !res.inverse; c++)
        if (meets_region(p, g, v, *c) && (ds_hole_guard(p->pool, text->side[link], v, *c) ||
                                          ds_hole_guard(p->pool, text->side[link + 1], v, *c)))
            *(res.x ? &res.inverse : &res.x) = *c;
    return res;
}

/* The box of a variable with an end that varies is too large, so the first variable goes first. */
ds_tree_step ds_holes_of(ds_prover *p, const ds_text *text, int link) {
    ds_goal g = ds_link_goal(p->pool, text, link);
    ds_tree_step res = {.rule = DS_RULE_FILL};
    if (ds_integers_of(&g) || ds_is_evident(p, &g, g.f, DS_ANY_SIGN))
        return res;
    for (int v = 0; !res.x && v < text->declared; v++)
        res = ds_uses(g.f, v) ? holes_in(p, text, link, &g, v) : res;
    return res;
}

char *ds_curve_words(const ds_text *text, int v, ds_expr c) {
    char *value = ds_print(c, text), *res = ds_format("%s = %s", text->variable[v], value);
    flint_free(value);
    return res;
}

char *ds_meeting_words(ds_prover *p, const ds_text *text, const ds_goal *g) {
    ds_goal closed = ds_goal_for(g, g->f, DS_NIL);
    for (int i = 0; i < 2 * text->declared; i++)
        closed.box[i / 2].closed[i % 2] = closed.box[i / 2].end[i % 2] != NULL;
    for (int i = 0; i < g->count; i++)
        closed.given[i].signs |= DS_NIL;
    for (int v = text->declared - 1; v >= 0 && ds_look_at(p, &closed).signs != DS_NIL; v--) {
        ds_shortlist curves = usual_curves(p->pool, g, v);
        for (int k = 0; ds_uses(g->f, v) && k < curves.count; k++) {
            ds_goal on = along(p->pool, &closed, v, curves.item[k]);
            if (ds_look_at(p, &on).signs == DS_NIL &&
                ds_look_at(p, &on).inside > (on.f->constant ? 0 : FEW_POINTS))
                return ds_curve_words(text, v, curves.item[k]);
        }
    }
    return NULL;
}
