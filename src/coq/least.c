/* For an f that is 0 where its variables are equal: one of them is the least, and each of the
   others is that plus something that is not negative. */
/* Recursion: a tactic seeks proofs of the goals that it leaves. */
#include "coq/samples.h"
#include "coq/tactics.h"

enum { LEAST_COUNT = 3, MOST_COUNT = 4 };

typedef struct {
    int number[DS_COQ_VARIABLES], count;
} variables;

static ds_coq_goal shifted(ds_coq_goal g, const variables *all, int least) {
    ds_coq *c = g.r->coq;
    ds_coq_shape s = g.r->shape;
    s.count = 0;
    for (int i = 0; i < all->count; i++) {
        int v = all->number[i];
        ds_coq_term x = ds_coq_variable(c, v);
        if (v == least)
            continue;
        g.f = ds_coq_put(g.f, x, ds_coq_make(DS_COQ_ADD, ds_coq_variable(c, least), x));
        s.end[v][0] = (ds_coq_condition){ds_coq_integer(c, 0), 0};
        s.end[v][1].x = NULL;
    }
    g.r = ds_coq_region_of(c, &s);
    return ds_coq_guessing(g);
}

/* A tactic that fails unless the context shows this variable to be the least. */
static const char *if_least(ds_coq_goal g, const variables *all, int least) {
    ds_coq *c = g.r->coq;
    ds_coq_goal own = shifted(g, all, least);
    const char *lemma = ds_coq_goal_lemma(own, ds_coq_seek(own)), *res = "";
    for (int i = 0; i < all->count; i++) {
        int v = all->number[i];
        lemma = ds_coq_text(c, v == least ? "$s x$d" : "$s (x$d - x$d)", lemma, v, least);
        if (v != least)
            res = ds_coq_text(c, "$sreplace x$d with (x$d + (x$d - x$d)) by ring; ", res, v, least,
                              v, least);
    }
    return ds_coq_text(c, "$srefine ($s _); inside", res, lemma);
}

static const char *orders(ds_coq *c, const variables *all) {
    const char *res = "";
    for (int i = 0; i < all->count; i++)
        for (int k = 0; k < i; k++)
            res = ds_coq_text(c, "$sdestruct (Rle_or_lt x$d x$d); ", res, all->number[k],
                              all->number[i]);
    return res;
}

static int is_nil_on_diagonal(ds_coq_goal g, const variables *all) {
    ds_coq_term f = g.f, first = ds_coq_variable(g.r->coq, all->number[0]);
    for (int i = 1; i < all->count; i++)
        f = ds_coq_put(f, ds_coq_variable(g.r->coq, all->number[i]), first);
    return ds_coq_seen(g.r, f) == DS_COQ_NIL;
}

ds_coq_proof ds_coq_by_least(ds_coq_goal g) {
    variables all = {{0}, 0};
    for (int v = 0; v < DS_COQ_VARIABLES; v++)
        if (g.r->shape.variables >> v & 1)
            all.number[all.count++] = v;
    if (all.count < LEAST_COUNT || all.count > MOST_COUNT || !is_nil_on_diagonal(g, &all))
        return NULL;
    const char *cases = "";
    for (int i = 0; cases && i < all.count; i++)
        cases = ds_coq_text(g.r->coq, "$s\n  | $s", cases, if_least(g, &all, all.number[i]));
    return ds_coq_by_script(g, ds_coq_text(g.r->coq, "$s; $sfirst [exfalso; lra$s]",
                                           ds_coq_unpack(g.r, 1), orders(g.r->coq, &all), cases));
}
