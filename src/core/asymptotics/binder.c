/* Recursion: a binder's form is made of that of its body. */
#include "core/asymptotics/binder.h"

#include "core/asymptotics/rule.h"
#include "core/eval/binder.h"
#include "core/eval/far.h"
#include "core/eval/visits.h"
#include "core/expr/binder.h"
#include "core/expr/rewrite.h"

/* The largest parts of a coefficient that do not hold the bound variable. */
typedef struct {
    ds_pool *pool;
    ds_expr bound, part[DS_KIDS], variable[DS_KIDS];
    int count;
    ds_visits done;
} parts;

static ds_expr variable_for(parts *p, ds_expr x) {
    if (p->count == DS_KIDS)
        return ds_give_up(p->pool);
    p->part[p->count] = x;
    p->variable[p->count] = ds_variable(p->pool, p->count + 1);
    return p->variable[p->count++];
}

/* x with t for the bound variable, and a variable for each part. */
static ds_expr abstracted(parts *p, ds_expr x) {
    if (x->constant || x == p->bound)
        return x->constant ? x : ds_var(p->pool);
    ds_expr known = ds_recall(&p->done, x), kids[DS_KIDS];
    if (known)
        return known;
    if (!(x->variables & p->bound->variables))
        return ds_remember(&p->done, x, variable_for(p, x));
    if (ds_is_growth(x) || x->op == DS_EITHER)
        return ds_give_up(p->pool);
    for (int i = 0; i < DS_KIDS; i++)
        kids[i] = ds_is_argument(x, i) ? abstracted(p, x->kid[i]) : x->kid[i];
    return ds_remember(&p->done, x, ds_rebuild(p->pool, x, kids));
}

/* Each guard from number `first` on that holds the bound variable goes into the body, as 0*guard.
 */
static ds_expr with_guards(ds_expansion *e, ds_expr body, ds_expr bound, slong first) {
    ds_expr zero = ds_integer(e->pool, 0);
    for (ds_expr *g = e->guards + first; e->guards && g < e->guards + e->guard_count; g++)
        if ((*g)->variables & bound->variables) {
            body = ds_add(e->pool, body, ds_mul(e->pool, zero, *g));
            *g = zero;
        }
    return body;
}

/* The body is expanded with the bound variable held still; the value given to it only steers. */
static ds_term pulled_out(ds_expansion *e, ds_expr x) {
    ds_pool *pool = e->pool;
    acb_ptr guess = ds_expansion_alloc(e, 1, sizeof *guess);
    acb_set_d(guess, x->n == DS_INTEGRAL ? 0.40625 : 1);
    parts p = {pool,
               ds_make(pool, (ds_node){.op = DS_PARAMETER,
                                       .n = DS_FIRST_PARAMETER + 1 + x->body->binders,
                                       .callback = {NULL, guess}}),
               .count = 0};
    ds_bound b = ds_binder_open(pool, x, p.bound);
    if (x->n == DS_INTEGRAL) {
        ds_expr origin = NULL, step = NULL, one = ds_integer(pool, 1);
        ds_bound_line(&origin, &step, pool, b);
        int finite = b.end[0] && b.end[1];
        ds_expr f = ds_binder_open(pool, x, ds_add(pool, origin, ds_mul(pool, step, p.bound))).f;
        b = (ds_bound){b.kind,
                       ds_mul(pool, f, finite ? step : one),
                       {ds_integer(pool, 0), finite ? one : NULL}};
    }
    slong first = e->guard_count;
    ds_term term = ds_form_whole(e, ds_expansion_form(e, b.f, 0));
    b.f = abstracted(&p, with_guards(e, term.coefficient, p.bound, first));
    ds_visits_clear(&p.done);
    if (ds_monomial_node(e, term.monomial)->variables & p.bound->variables)
        return (ds_term){e->one, ds_give_up(pool)};
    term.coefficient =
        ds_replace_all(pool, ds_bind(pool, b, ds_var(pool)), p.variable, p.part, p.count, 0);
    return term;
}

/* A guess: it has a bound as it is, which does not hide that it vanishes with its range. */
static int serves_as_it_is(ds_expr x) {
    ds_program *program = ds_program_new(x, NULL, 0, DS_FOR_TAILS);
    arb_t range;
    arb_init(range);
    int serves = ds_program_at_end(range, program, NULL) &&
                 (arb_is_nonzero(range) || !x->body ||
                  (x->body->kid[2]->constant && x->body->kid[3]->constant));
    arb_clear(range);
    ds_program_free(program);
    return serves;
}

ds_term ds_binder_term(ds_expansion *e, ds_expr x, ds_expr as_it_is) {
    ds_memo *memo = ds_expansion_memo(e, x);
    if (!memo->binder.coefficient)
        memo->binder = x->n == DS_PRODUCT || ds_is_partial(x) || serves_as_it_is(as_it_is)
                           ? (ds_term){e->one, as_it_is}
                           : pulled_out(e, x);
    return memo->binder;
}
