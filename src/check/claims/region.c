#include "check/claims/region.h"

#include "check/answer/words.h"
#include "check/signs/check.h"
#include "core/base/text.h"
#include "core/eval/visits.h"
#include "core/expr/binder.h"
#include "core/expr/derivative.h"
#include "core/expr/print.h"
#include "core/expr/rewrite.h"
#include "core/expr/whole.h"
#include "core/text/number.h"

static int is_complex(ds_pool *pool, ds_expr x) {
    return x && ds_runnable(pool, x)->imaginary;
}

desinc_status ds_answer_take_region(desinc_answer *a, const ds_text *text) {
    int complex_found = 0;
    for (int v = 0; v < text->declared; v++)
        ds_replace(a->variable + v, text->variable[v]);
    for (int i = 0; i < 2 * text->declared; i++)
        complex_found |= is_complex(a->pool, text->interval[i / 2].end[i % 2]);
    for (int i = 0; i < 2 * text->conditions; i++)
        complex_found |= is_complex(a->pool, text->where[i / 2].side[i % 2]);
    if (complex_found)
        return ds_fail(DESINC_INVALID, "the ends of an interval, and the conditions, must be real");
    if (a->end[0] || a->end[1])
        return ds_fail(DESINC_INVALID, "the text has a for, so it takes no other interval");
    return DESINC_OK;
}

int ds_relation_signs(ds_shape relation) {
    switch (relation) {
    case DS_LESS:
    case DS_GREATER:
        return DS_POSITIVE;
    case DS_EQUAL:
        return DS_NIL;
    case DS_UNEQUAL:
        return DS_NEGATIVE | DS_POSITIVE;
    default:
        return DS_NIL | DS_POSITIVE;
    }
}

ds_expr ds_margin(ds_pool *pool, ds_shape relation, const ds_expr side[2]) {
    int rises = relation == DS_LESS || relation == DS_AT_MOST;
    return ds_sub(pool, side[rises], side[!rises]);
}

/* 0, and undefined where a function under a diff in x may be at the edge of its domain. A node is
   remembered with its first visit, and seen[1] is for those under a diff. */
static ds_expr edge_guard(ds_pool *pool, ds_expr x, int under_diff, ds_visits seen[2]) {
    ds_expr res = ds_integer(pool, 0);
    if (x->constant || !ds_is_first_visit(seen + under_diff, x))
        return res;
    /* The meaning of a sum that is written out no longer shows its diffs. */
    if (x->op == DS_DIFF ||
        (x->op == DS_ALIAS && x->kid[1]->op == DS_SCOPE && ds_holds_diff(x->kid[1])))
        return edge_guard(pool, ds_runnable(pool, x), 1, seen);
    if (under_diff)
        res = ds_off_edge(pool, x);
    for (int i = 0; i < DS_KIDS; i++)
        if (ds_is_argument(x, i))
            res = ds_add(pool, res, edge_guard(pool, x->kid[i], under_diff, seen));
    return res;
}

/* Whether each binder in the runnable x is analytic in its real kids wherever it has a value. */
static int has_only_plain_binders(ds_pool *pool, ds_expr x, ds_visits *seen) {
    if (!x->variables || !x->binders || !ds_is_first_visit(seen, x))
        return 1;
    ds_expr s = x->body;
    int plain =
        !s || (!ds_binder_may_diverge(x) && ds_is_smooth(s->kid[2]) && ds_is_smooth(s->kid[3]));
    for (int i = 0; plain && i < DS_KIDS && x->kid[i]; i++)
        plain = has_only_plain_binders(pool, x->kid[i], seen) &&
                (!s || ds_equals_si(ds_off_edges(pool, s->kid[0], ds_variable(pool, i + 1)), 0));
    return plain;
}

/* At each point of the text's domain where the result has a value, the typed x has the same. */
static ds_expr guarded(ds_pool *pool, const ds_text *text, ds_expr x) {
    ds_visits seen[3] = {{0}, {0}, {0}};
    ulong integers = 0;
    for (int v = 0; v < text->declared; v++)
        integers |= (ulong)text->interval[v].integer << v;
    ds_expr res = ds_add(pool, ds_with_all_powers(pool, x, integers), edge_guard(pool, x, 0, seen));
    /* A proof may fix a variable and then open a binder, whose body no guard reaches. */
    if (text->has_diff && !has_only_plain_binders(pool, res, seen + 2))
        res = ds_give_up(pool);
    for (int i = 0; i < 3; i++)
        ds_visits_clear(seen + i);
    return res;
}

static void take_interval(ds_goal *g, ds_pool *pool, const ds_text *text, int v) {
    ds_range typed = text->interval[v];
    g->box[v].integer = typed.integer;
    for (int side = 0; side < 2; side++) {
        if (!typed.end[side])
            continue;
        typed.end[side] = guarded(pool, text, typed.end[side]);
        if (ds_is_defined(typed.end[side])) {
            g->box[v].end[side] = typed.end[side];
            g->box[v].closed[side] = typed.closed[side];
        } else {
            ds_goal_assume(g, ds_within_end(pool, ds_variable(pool, v), &typed, side));
        }
    }
}

ds_goal ds_text_goal(ds_pool *pool, const ds_text *text, ds_expr f, int signs) {
    ds_goal res = {.f = guarded(pool, text, f), .signs = signs, .is_derived = text->has_diff};
    for (int v = 0; v < text->declared; v++)
        take_interval(&res, pool, text, v);
    for (const ds_comparison *c = text->where; c < text->where + text->conditions; c++)
        ds_goal_assume(&res,
                       (ds_hypothesis){guarded(pool, text, ds_margin(pool, c->relation, c->side)),
                                       ds_relation_signs(c->relation), 0});
    ds_goal_settle(&res, pool);
    return res;
}

ds_goal ds_link_goal(ds_pool *pool, const ds_text *text, int link) {
    return ds_text_goal(pool, text, ds_margin(pool, text->relation[link], text->side + link),
                        ds_relation_signs(text->relation[link]));
}

ds_expr ds_at_point(ds_pool *pool, const ds_text *text, ds_expr x, const ds_expr *point) {
    x = guarded(pool, text, x);
    for (int v = 0; v < text->declared; v++)
        x = ds_exchange(pool, x, ds_variable(pool, v), point[v]);
    return x;
}

static int has_signs_at(desinc_answer *a, const ds_text *text, ds_expr x, int signs,
                        const ds_expr *point) {
    return !(ds_constant_signs(&a->evaluators, ds_at_point(a->pool, text, x, point)) & ~signs);
}

int ds_domain_holds(desinc_answer *a, const ds_text *text, const ds_expr *point) {
    int holds = 1;
    for (int v = 0; v < text->declared; v++)
        holds &= ds_is_defined(point[v]) && (!text->interval[v].integer || ds_is_integer(point[v]));
    for (int i = 0; holds && i < 2 * text->declared; i++)
        if (text->interval[i / 2].end[i % 2]) {
            ds_hypothesis h = ds_within_end(a->pool, point[i / 2], text->interval + i / 2, i % 2);
            holds = has_signs_at(a, text, h.x, h.signs, point);
        }
    for (const ds_comparison *c = text->where; holds && c < text->where + text->conditions; c++)
        holds = has_signs_at(a, text, ds_margin(a->pool, c->relation, c->side),
                             ds_relation_signs(c->relation), point);
    return holds;
}

static const char *separator(int i, int count) {
    return i == 0 ? "" : (i == count - 1 ? " and " : ", ");
}

char *ds_domain_words(const ds_text *text) {
    char *res = ds_copy("");
    for (int v = 0; v < text->declared; v++) {
        const ds_range *r = text->interval + v;
        char *interval = ds_print_interval(r, text);
        const char *kind = r->integer ? "integer " : "real ";
        ds_append(&res, "%s%s%s in %s", separator(v, text->declared),
                  v == 0 || r->integer || r[-1].integer ? kind : "", text->variable[v], interval);
        flint_free(interval);
    }
    for (int i = 0; i < text->conditions; i++) {
        char *condition = ds_print_comparison(text->where + i, text);
        ds_append(&res, "%s%s", i ? " and " : " such that ", condition);
        flint_free(condition);
    }
    return res;
}

/* The sides first..last, after `before` and the domain, and then `after`. */
static void state(desinc_answer *a, const ds_text *text, int first, int last, const char *before,
                  const char *after) {
    ds_text part = *text;
    part.count = last - first + 1;
    for (int i = 0; i < part.count; i++) {
        part.side[i] = text->side[first + i];
        if (i > 0)
            part.relation[i - 1] = text->relation[first + i - 1];
    }
    char *domain = ds_domain_words(text), *chain = ds_print_chain(&part),
         *names = ds_print_names(&part);
    flint_free(a->statement);
    a->statement =
        ds_format("%s%s,\n    %s%s%s%s%s.\n", before, domain, chain, after, *names ? ",\n" : "",
                  *names ? names + 2 : "", a->filled ? ",\nwith " DS_FILLED_WORDS : "");
    flint_free(domain);
    flint_free(chain);
    flint_free(names);
}

int ds_refutes_at_point(desinc_answer *a, const ds_text *text, int link, const ds_expr *point) {
    ds_shape relation = text->relation[link];
    if (!ds_domain_holds(a, text, point) ||
        !has_signs_at(a, text, ds_margin(a->pool, relation, text->side + link),
                      DS_ANY_SIGN - ds_relation_signs(relation), point))
        return 0;
    char *place = ds_copy("");
    for (int v = 0; v < text->declared; v++) {
        a->coordinates[v] = ds_print(point[v], NULL);
        ds_append(&place, "%s%s = %s", v ? ", " : "", text->variable[v], a->coordinates[v]);
    }
    char *before = ds_format("At %s, among the ", place);
    state(a, text, link, link + 1, before, "\nis false");
    a->witness = ds_copy(text->declared > 1 ? place : a->coordinates[0]);
    flint_free(place);
    flint_free(before);
    return 1;
}

void ds_state_region(desinc_answer *a, const ds_text *text) {
    state(a, text, 0, text->count - 1, "For all ", "");
}
