/* Recursion: a function's identity at infinity may call on others. */
#include "search/integral/dominant.h"

#include "core/asymptotics/guess.h"
#include "core/eval/visits.h"
#include "core/expr/formula.h"
#include "core/expr/print.h"
#include "core/expr/rewrite.h"

enum { MAX_SIZE = 200, MAX_IDENTITIES = 3 };

typedef struct {
    ds_drop *found;
    int count;
    ds_expansion *e;
    ds_visits seen;
} scan;

static int is_dwarfed(ds_expansion *e, ds_expr x, ds_expr by) {
    ds_form small = ds_expansion_form(e, x, 0), large = ds_expansion_form(e, by, 0);
    if (small.len == 0 || large.len == 0)
        return 0;
    ds_monomial ratio = ds_monomial_div(e, small.terms[0].monomial, large.terms[0].monomial);
    return ds_monomial_compare(e, ratio, e->one) < 0 && ratio->factors[0].base &&
           ratio->factors[0].base != e->l;
}

static ds_expr dominant(ds_expansion *e, ds_expr x, int identities);

/* An identity is kept only if something is left out of it. */
static ds_expr of_call(ds_expansion *e, ds_expr x, int identities) {
    ds_expr limit = NULL, a = x->kid[0];
    int sign =
        ds_expansion_trend(e, &limit, a) == DS_GROWS ? ds_guess_sign(ds_expand_bounded(e, a)) : 0;
    const char *identity = sign > 0 ? x->func->positive : x->func->negative;
    if (!sign || !identity || identities == MAX_IDENTITIES)
        return x;
    ds_expr whole =
        ds_formula(e->pool, identity, (ds_binding[]){{"x", a}, {"nu", x->kid[1]}, {NULL, NULL}});
    ds_expr res = whole ? dominant(e, whole, identities + 1) : NULL;
    return res == whole ? x : res;
}

static ds_expr dominant(ds_expansion *e, ds_expr x, int identities) {
    if (x->constant || !x->kid[0] || !ds_is_ordinary(x) || x->size > MAX_SIZE)
        return x;
    if (x->op == DS_CALL)
        return of_call(e, x, identities);
    ds_expr a = dominant(e, x->kid[0], identities),
            b = x->kid[1] ? dominant(e, x->kid[1], identities) : NULL;
    int is_sum = x->op == DS_ADD || x->op == DS_SUB;
    if (is_sum && is_dwarfed(e, b, a))
        return a;
    if (is_sum && is_dwarfed(e, a, b))
        return x->op == DS_ADD ? b : ds_neg(e->pool, b);
    return ds_rebuild(e->pool, x, (ds_expr[DS_KIDS]){a, b});
}

static void visit(scan *s, ds_expr x) {
    if (x->constant || !ds_is_first_visit(&s->seen, x) || s->count == DS_MAX_DROPS)
        return;
    for (int i = 0; i < DS_KIDS && x->kid[i]; i++)
        visit(s, x->kid[i]);
    int is_sum = x->op == DS_ADD || x->op == DS_SUB;
    ds_expr value = is_sum || x->op == DS_CALL ? dominant(s->e, x, 0) : x;
    if (value != x && !value->constant && ds_is_printable(x) && ds_is_printable(value) &&
        s->count < DS_MAX_DROPS)
        s->found[s->count++] = (ds_drop){x, value};
}

int ds_dominant_parts(ds_drop *res, int count, ds_pool *pool, ds_expr f) {
    scan s = {res, count, ds_expansion_new(pool, 1), {0}};
    visit(&s, f);
    ds_expansion_free(s.e);
    ds_visits_clear(&s.seen);
    return s.count;
}
