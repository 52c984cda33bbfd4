/* The rules for integer variables. Derived in docs/derivations/integers.md. */
#include "check/regions/extent.h"
#include "check/regions/use.h"
#include "core/expr/rewrite.h"
#include "core/expr/whole.h"

/* A whole number that is not 0 is at least 1 in size. */
int ds_rule_real(use *u) {
    ds_goal *g = require_again(u);
    for (ds_hypothesis *h = g->given; h < g->given + g->count; h++)
        if (ds_is_strict(h->signs) && ds_is_whole(h->x, ds_integers_of(g))) {
            h->x = ds_sub(u->pool, h->x, ds_integer(u->pool, h->signs == DS_POSITIVE ? 1 : -1));
            h->signs |= DS_NIL;
        }
    ds_goal_make_real(g, ~(ulong)0);
    return 1;
}

/* Whether the step's variable is an integer, and this end of its side is one of its values. */
static int has_last(const use *u, int side) {
    const ds_range *r = u->goal->box + u->step->variable;
    return r->integer && r->end[side] && r->closed[side] && ds_is_integer(r->end[side]);
}

int ds_rule_each(use *u) {
    const ds_expr *end = u->goal->box[u->step->variable].end;
    if (!has_last(u, 0) || !has_last(u, 1) || u->goal->f->variables != u->v->variables)
        return 0;
    ds_box_machine *machine = ds_box_machine_new(u->goal->f);
    ds_bounds box[DS_MAX_BOX_VARIABLES] = {0}, value = {0}, *at = box + u->step->variable;
    fmpz_t n;
    fmpz_init_set(n, &end[0]->rational.num);
    int holds = 1;
    for (; holds && fmpz_cmp(n, &end[1]->rational.num) <= 0; fmpz_add_ui(n, n, 1)) {
        arf_set_fmpz(&at->lower, n);
        arf_set_fmpz(&at->upper, n);
        holds = ds_pay(1, 0) && ds_box_range(&value, machine, box, 0, DS_REGION_PREC) &&
                allows(u, ds_signs_of_bounds(&value));
    }
    fmpz_clear(n);
    ds_bounds_clear(at);
    ds_bounds_clear(&value);
    ds_box_machine_free(machine);
    return holds;
}

/* The old variable is qv + r, for one r from 0 to q - 1. */
int ds_rule_residues(use *u) {
    ds_pool *pool = u->pool;
    int count = u->step->degree;
    if (!u->goal->box[u->step->variable].integer || count < 2 || count > DS_MAX_BELOW)
        return 0;
    for (int i = 0; i < count; i++) {
        ds_expr q = ds_integer(pool, count), r = ds_integer(pool, i);
        ds_goal *g = require_again(u);
        ds_goal_exchange(g, pool, u->v, ds_add(pool, ds_mul(pool, q, u->v), r));
        ds_expr *end = g->box[u->step->variable].end;
        for (int side = 0; side < 2; side++)
            end[side] = end[side] ? ds_div(pool, ds_sub(pool, end[side], r), q) : NULL;
    }
    return 1;
}

static ds_expr reduced_floor(use *u, ds_expr x, ds_expr whole) {
    ds_expr rest = ds_sub(u->pool, x->kid[0], whole);
    require(u, rest, DS_NIL | DS_POSITIVE);
    require(u, ds_sub(u->pool, ds_integer(u->pool, 1), rest), DS_POSITIVE);
    return x->n ? rest : whole;
}

static ds_expr reduced_wave(const use *u, ds_expr x, ds_expr whole) {
    ds_expr period = ds_mul(u->pool, ds_integer(u->pool, x->func->period), ds_pi(u->pool));
    ds_expr rest = ds_sub(u->pool, x->kid[0], ds_mul(u->pool, period, whole));
    return ds_call(u->pool, x->func, x->kid[1], rest);
}

int ds_rule_reduce(use *u) {
    ds_expr x = u->step->x, whole = u->step->inverse;
    if (!whole || !ds_is_whole(whole, ds_integers_of(u->goal)) ||
        !(x->op == DS_FLOOR || (x->op == DS_CALL && x->func->period)))
        return 0;
    ds_expr value = x->op == DS_FLOOR ? reduced_floor(u, x, whole) : reduced_wave(u, x, whole);
    require(u, ds_exchange(u->pool, u->goal->f, x, value), u->goal->signs);
    return 1;
}

int ds_rule_induction(use *u) {
    int v = u->step->variable, side = u->step->side;
    if (!has_last(u, side))
        return 0;
    ds_expr f = u->goal->f, next = ds_add(u->pool, u->v, ds_integer(u->pool, side ? -1 : 1));
    ds_goal *first = require(u, ds_exchange(u->pool, f, u->v, u->goal->box[v].end[side]),
                             u->goal->signs),
            *later = require(u, ds_exchange(u->pool, f, u->v, next), u->goal->signs);
    ds_goal_forget(first, v);
    ds_goal_forget(later, v);
    ds_goal_assume(later, (ds_hypothesis){f, u->goal->signs, 1});
    later->box[v].closed[!side] = 0;
    return 1;
}
