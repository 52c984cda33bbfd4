/* Tactics that divide the region. */
/* Recursion: a tactic seeks proofs of the goals that it leaves. */
#include <math.h>

#include "coq/algebra.h"
#include "coq/derivative.h"
#include "coq/roots.h"
#include "coq/samples.h"
#include "coq/tactics.h"

enum { RIM_BITS = 36 };

ds_coq_goal ds_coq_piece(ds_coq_goal g, int variable, int side, ds_coq_term cut) {
    g.r = ds_coq_with_end(g.r, variable, !side, cut, 0);
    return g;
}

static const char *use(ds_coq_goal g, ds_coq_proof proof) {
    return ds_coq_use(g.r, ds_coq_goal_lemma(g, proof), 0, NULL);
}

ds_coq_proof ds_coq_with_piece(ds_coq_goal g, int variable, int side, ds_coq_term cut,
                               ds_coq_proof piece) {
    if (!piece)
        return NULL;
    ds_coq_goal rest = ds_coq_piece(g, variable, !side, cut);
    const char *part[2];
    part[!side] = use(rest, ds_coq_seek(rest));
    part[side] = use(ds_coq_piece(g, variable, side, cut), piece);
    return ds_coq_by_script(g, ds_coq_text(g.r->coq, "$s; destruct (Rle_or_lt x$d $t); [$s | $s]",
                                           ds_coq_unpack(g.r, 1), variable, cut, part[0], part[1]));
}

static const char *at_point(ds_coq_goal g, int variable, ds_coq_term point) {
    ds_coq_term x = ds_coq_variable(g.r->coq, variable);
    ds_coq_shape s = g.r->shape;
    s.variables &= ~(1U << variable);
    s.count = 0;
    for (int i = 0; i < g.r->shape.count; i++)
        ds_coq_assume(&s, ds_coq_put(g.r->shape.given[i].x, x, point), g.r->shape.given[i].strict);
    g.f = ds_coq_put(g.f, x, point);
    g.r = ds_coq_region_of(g.r->coq, &s);
    return ds_coq_text(g.r->coq, "subst x$d; $s", variable, use(g, ds_coq_seek(g)));
}

static const char *beside(ds_coq_goal g, int variable, int side, ds_coq_term point) {
    if (g.r->shape.end[variable][side].x == point)
        return "exfalso; lra";
    g.r = ds_coq_with_end(g.r, variable, !side, point, 1);
    return use(g, ds_coq_seek(g));
}

ds_coq_proof ds_coq_split_at(ds_coq_goal g, int variable, ds_coq_term point) {
    const char *at = at_point(g, variable, point),
               *below = at ? beside(g, variable, 0, point) : NULL;
    return ds_coq_by_script(
        g,
        ds_coq_text(g.r->coq, "$s; destruct (Rtotal_order x$d $t) as [K|[K|K]];\n  [$s | $s | $s]",
                    ds_coq_unpack(g.r, 1), variable, point, below, at,
                    below ? beside(g, variable, 1, point) : NULL));
}

/* One hypothesis fails wherever the others hold. */
ds_coq_proof ds_coq_by_contradiction(ds_coq_goal g) {
    ds_coq_known known[DS_COQ_MAX_CONDITIONS];
    int ends = ds_coq_conditions(known, g.r) - g.r->shape.count;
    ds_coq_proof res = NULL;
    for (int i = 0; !res && !ds_coq_samples_of(g.r)->count && i < g.r->shape.count; i++) {
        ds_coq_shape s = g.r->shape;
        for (int k = i; k + 1 < s.count; k++)
            s.given[k] = s.given[k + 1];
        s.count--;
        ds_coq_condition h = known[ends + i].is;
        ds_coq_goal other = {ds_coq_region_of(g.r->coq, &s), ds_coq_opposite(h.x), !h.strict,
                             g.level};
        res = ds_coq_text(g.r->coq, "exact (absurd_$s _ $s $s)", ds_coq_kind(h.strict),
                          known[ends + i].proof,
                          ds_coq_restrict(g.r, other.r, ds_coq_sign_text(other.f, other.strict),
                                          ds_coq_seek(other)));
    }
    return ds_coq_by_script(g, res);
}

static ds_coq_term break_of(ds_coq_term x) {
    if (x->op == DS_COQ_MIN || x->op == DS_COQ_MAX)
        return ds_coq_make(DS_COQ_SUB, x->kid[0], x->kid[1]);
    return x->kid[x->op == DS_COQ_POWER && ds_coq_is_zero(x->kid[0])];
}

ds_coq_list *ds_coq_breaks(ds_coq_term f) {
    ds_coq_list *res = ds_coq_parts(f, DS_COQ_BIT(ABS) | DS_COQ_BIT(MIN) | DS_COQ_BIT(MAX) |
                                           DS_COQ_BIT(SINC) | DS_COQ_BIT(CBRT) | DS_COQ_BIT(POWER));
    int count = res->count;
    res->count = 0;
    for (int i = 0; i < count; i++)
        ds_coq_list_add(res, break_of(res->item[i]));
    return res;
}

static int is_end(ds_coq_region r, int variable, ds_coq_term point) {
    return r->shape.end[variable][0].x == point || r->shape.end[variable][1].x == point;
}

/* Splits at a root of x, and says in *found whether there is one. */
static ds_coq_proof at_root(int *found, ds_coq_goal g, ds_coq_term x, int ends_count) {
    for (int v = 0; v < DS_COQ_VARIABLES; v++) {
        ds_coq_term root = ds_coq_root(g.r, x, v);
        if (root && (ends_count || !is_end(g.r, v, root)))
            return *found = 1, ds_coq_split_at(g, v, root);
    }
    return NULL;
}

ds_coq_proof ds_coq_by_breaks(ds_coq_goal g) {
    const unsigned jumps = DS_COQ_BIT(SINC) | DS_COQ_BIT(CBRT) | DS_COQ_BIT(POWER);
    const ds_coq_list *breaks = ds_coq_breaks(g.f);
    ds_coq_proof res = NULL;
    int found = 0;
    for (int i = 0; !found && i < g.r->shape.count; i++)
        res = at_root(&found, g, g.r->shape.given[i].x, 1);
    for (int i = 0; !found && i < breaks->count; i++)
        if (g.f->ops & jumps || !ds_coq_seen_sign(g.r, breaks->item[i], 0))
            res = at_root(&found, g, breaks->item[i], (g.f->ops & jumps) != 0);
    return res;
}

ds_coq_proof ds_coq_by_touching(ds_coq_goal g) {
    int found = 0;
    return g.strict ? NULL : at_root(&found, g, g.f, 0);
}

static ds_coq_proof on_both_sides(ds_coq_goal g, ds_coq_term x) {
    const char *part[2] = {"", NULL};
    for (int i = 0; i < 2 && part[0]; i++) {
        ds_coq_shape s = g.r->shape;
        ds_coq_assume(&s, ds_coq_signed(x, -i), !i);
        ds_coq_goal own = {ds_coq_region_of(g.r->coq, &s), g.f, g.strict, g.level - 1};
        part[i] = use(own, ds_coq_seek(own));
    }
    return ds_coq_by_script(g, ds_coq_text(g.r->coq, "$s; destruct (either_sign $t); [$s | $s]",
                                           ds_coq_unpack(g.r, 1), x, part[0], part[1]));
}

/* By the sign of a switch's argument, or of a factor. */
ds_coq_proof ds_coq_by_cases(ds_coq_goal g) {
    ds_coq_list *cuts = ds_coq_breaks(g.f);
    ds_coq_product p;
    for (int i = 0, count = ds_coq_factors(&p, g.f) ? p.count : 0; i < count; i++)
        ds_coq_list_add(cuts, p.base[i]);
    for (int i = 0; i < cuts->count; i++)
        if (!ds_coq_seen_sign(g.r, cuts->item[i], 0))
            return on_both_sides(g, cuts->item[i]);
    return NULL;
}

static ds_coq_proof cut_at(ds_coq_goal g, int v, ds_coq_term cut) {
    return ds_coq_with_piece(g, v, 0, cut, cut ? ds_coq_seek(ds_coq_piece(g, v, 0, cut)) : NULL);
}

/* Where a slope changes its sign for all values of the other variables, or else at 0. */
ds_coq_proof ds_coq_by_quadrants(ds_coq_goal g) {
    for (int v = 0; v < DS_COQ_VARIABLES; v++) {
        ds_coq_term slope = ds_coq_uses(g.f, v) ? ds_coq_derivative(g.f, v) : NULL;
        ds_coq_term root =
            slope && !ds_coq_seen_sign(g.r, slope, 0) ? ds_coq_root(g.r, slope, v) : NULL;
        if (root && !is_end(g.r, v, root))
            return cut_at(g, v, root);
    }
    for (int v = 0; g.level > 1 && v < DS_COQ_VARIABLES; v++)
        if (ds_coq_uses(g.f, v) && ds_coq_end_approx(g.r, v, 0) < 0 &&
            ds_coq_end_approx(g.r, v, 1) > 0)
            return cut_at(g, v, ds_coq_integer(g.r->coq, 0));
    return NULL;
}

ds_coq_proof ds_coq_by_halves(ds_coq_goal g) {
    ds_coq_proof res = NULL;
    for (int v = 0; !res && v < DS_COQ_VARIABLES; v++)
        if (ds_coq_uses(g.f, v))
            res = cut_at(ds_coq_guessing(g), v,
                         ds_coq_between(g.r->coq, ds_coq_end_approx(g.r, v, 0),
                                        ds_coq_end_approx(g.r, v, 1)));
    return res;
}

static int has_root_of_zero(ds_coq_goal g, int v, ds_coq_term end) {
    const ds_coq_list *roots = ds_coq_parts(g.f, DS_COQ_BIT(SQRT) | DS_COQ_BIT(ARCSIN));
    int found = 0;
    for (int i = 0; !found && i < roots->count; i++) {
        ds_coq_term u = ds_coq_formula(roots->item[i]->op == DS_COQ_SQRT ? "a" : "1-a^2",
                                       roots->item[i]->kid[0], NULL);
        found = ds_coq_seen(g.r, ds_coq_put(u, ds_coq_variable(g.r->coq, v), end)) == DS_COQ_NIL;
    }
    return found;
}

static ds_coq_proof with_rim(ds_coq_goal g, int v, int side) {
    double end = ds_coq_end_approx(g.r, v, side), length = ds_coq_end_approx(g.r, v, !side) - end;
    for (int k = 4; k <= RIM_BITS; k += 4) {
        double near = end + ldexp(length, -k), far = end + ldexp(length, 1 - k);
        ds_coq_term cut = ds_coq_between(g.r->coq, fmin(near, far), fmax(near, far));
        ds_coq_proof rim = cut ? ds_coq_by_few_boxes(ds_coq_piece(g, v, side, cut)) : NULL;
        if (rim)
            return ds_coq_with_piece(g, v, side, cut, rim);
    }
    return NULL;
}

/* A root of 0 has no Taylor model, so plain intervals take a thin piece at such an end. */
ds_coq_proof ds_coq_by_rim(ds_coq_goal g) {
    int v = ds_coq_sole(g.r->shape.variables);
    const ds_coq_condition *end = g.r->shape.end[v];
    for (int side = 0; end[0].x && end[1].x && side < 2; side++)
        if (!ds_coq_is_hard(g, side) && has_root_of_zero(g, v, end[side].x))
            return with_rim(g, v, side);
    return NULL;
}
