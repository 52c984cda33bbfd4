/* Recursion: a tactic seeks proofs of the goals that it leaves.
   These tactics take a sum or a product out of a goal: by its closed form, by a bound on its terms,
   or by cancelling it against one that has a few terms more. */
#include "search/regions/sums.h"

#include "core/eval/binder.h"
#include "core/expr/binder.h"
#include "core/expr/rewrite.h"

enum { MAX_PEELED = 8 };

static int is_sum(ds_expr x) {
    return x->op == DS_BINDER && x->n != DS_INTEGRAL;
}

ds_shortlist ds_sums_in(ds_expr x) {
    return x->binders ? ds_parts_of(x, is_sum) : (ds_shortlist){.count = 0};
}

/* x - y if that is a small integer, as it is for two infinite ends; else more than MAX_PEELED. */
static slong gap_between(ds_prover *p, const ds_goal *g, ds_expr x, ds_expr y) {
    ds_expr gap = x && y ? ds_tidied(p, g, ds_sub(p->pool, x, y)) : NULL;
    if (x == y)
        return 0;
    return gap && ds_is_integer(gap) && fmpz_bits(&gap->rational.num) < 8
               ? fmpz_get_si(&gap->rational.num)
               : MAX_PEELED + 1;
}

/* A cut of x that brings one of its ends to y's, or nearer. Returns 0 if there is none. */
static int cut_towards(ds_tree_step *res, ds_prover *p, const ds_goal *g, ds_expr x, ds_expr y) {
    ds_expr v = ds_variable(p->pool, res->variable), one = ds_integer(p->pool, 1);
    ds_bound a = ds_binder_open(p->pool, x, v), b = ds_binder_open(p->pool, y, v);
    if (a.kind != b.kind || a.f != b.f || !a.end[0])
        return 0;
    slong before = gap_between(p, g, b.end[0], a.end[0]),
          after = gap_between(p, g, a.end[1], b.end[1]);
    if (FLINT_ABS(before) > MAX_PEELED || FLINT_ABS(after) > MAX_PEELED)
        return 0;
    res->x = x;
    ds_expr *cut = res->range.end;
    if (after > 0 || (after == 0 && a.end[1] != b.end[1] && x->id > y->id)) {
        cut[0] = after <= 1 ? b.end[1] : ds_tidied(p, g, ds_sub(p->pool, a.end[1], one));
        cut[1] = ds_add(p->pool, cut[0], one);
    } else if (before > 0 || (before == 0 && a.end[0] != b.end[0] && x->id > y->id)) {
        cut[1] = before <= 1 ? b.end[0] : ds_tidied(p, g, ds_add(p->pool, a.end[0], one));
        cut[0] = ds_sub(p->pool, cut[1], one);
    }
    return cut[0] != NULL;
}

int ds_find_cut(ds_tree_step *res, ds_prover *p, const ds_goal *g) {
    ds_shortlist sums = ds_sums_in(g->f);
    *res = (ds_tree_step){.rule = DS_RULE_TERMS, .variable = ds_free_variable(g)};
    for (int i = 0; res->variable >= 0 && i < sums.count; i++)
        for (int j = 0; j < sums.count; j++)
            if (i != j && cut_towards(res, p, g, sums.item[i], sums.item[j]))
                return 1;
    return 0;
}

ds_expr ds_slope_in_sum(ds_prover *p, const ds_goal *g, ds_expr x, ds_expr sum) {
    int v = ds_free_variable(g);
    return v < 0
               ? NULL
               : ds_linear_in(p, g, ds_exchange(p->pool, x, sum, ds_variable(p->pool, v)), v).slope;
}

/* The goal for one index of the sum, which has U(k) - U(k + 1) - g(k) as its f. */
static int goal_for_terms(ds_goal *res, ds_prover *p, const ds_goal *g, ds_tree_step step) {
    ds_goal *below = flint_malloc(DS_MAX_BELOW * sizeof *below);
    int count = ds_apply_rule(below, &p->rules, g, &step);
    if (count > 0)
        *res = below[count - 2];
    flint_free(below);
    return count > 0;
}

static int is_infinite(ds_prover *p, ds_expr sum) {
    return !ds_binder_open(p->pool, sum, ds_var(p->pool)).end[1];
}

/* The goal without the sum is the one that mostly fails, and is cheaper than that for the terms. */
static ds_proof with_signs(ds_prover *p, const ds_goal *g, ds_tree_step step, ds_term_prover terms,
                           int level) {
    ds_goal *below = flint_malloc(DS_MAX_BELOW * sizeof *below);
    int count = terms.prove ? ds_apply_rule(below, &p->rules, g, &step) : 0;
    if (count > 0 && ds_seek(p, below + count - 1, level)) {
        ds_record *r = ds_record_of(p, below + count - 2);
        r->proof = r->proof ? r->proof : terms.prove(p, below + count - 2, terms.data, level);
        count = r->proof ? 0 : count;
    }
    flint_free(below);
    return count == 0 ? ds_try_step(p, g, step, level, 0) : NULL;
}

/* Claims the signs that U(k) - U(k + 1) - g(k) is seen to have. */
ds_proof ds_by_telescoping(ds_prover *p, const ds_goal *g, ds_tree_step step, ds_term_prover terms,
                           int level) {
    ds_goal each;
    step.signs = DS_NOT_NEGATIVE;
    if (!ds_is_plain_term(step.inverse) || !goal_for_terms(&each, p, g, step))
        return NULL;
    int seen = ds_seen_signs(p, &each, each.f);
    step.side = is_infinite(p, step.x) && seen != DS_POSITIVE && seen != DS_NOT_NEGATIVE;
    if (seen == DS_UNDEFINED || (step.side && seen != DS_NIL && g->f == step.x))
        return NULL;
    step.signs = g->signs == DS_ANY_SIGN && !is_infinite(p, step.x) ? DS_ANY_SIGN : seen | DS_NIL;
    ds_proof res = with_signs(p, g, step, terms, level);
    if (res || step.signs == seen || !ds_is_strict(seen) || g->signs & DS_NIL)
        return res;
    step.signs = seen;
    return with_signs(p, g, step, terms, level);
}

static ds_proof by_tail(ds_prover *p, const ds_goal *g, ds_tree_step step, ds_expr tail,
                        int level) {
    step.inverse = tail;
    return ds_by_telescoping(p, g, step, (ds_term_prover){NULL, NULL}, level);
}

/* Estimates U of the sum from k on. The first shows the sum's sign. A finite sum lies between the
   multiples of its first and last terms, and an infinite one is near a multiple of its first. */
static ds_shortlist estimates_of(ds_prover *p, const ds_goal *each, ds_tree_step step) {
    ds_pool *pool = p->pool;
    ds_expr k = ds_variable(pool, step.variable), term = each->f;
    ds_bound b = ds_binder_open(pool, step.x, k);
    ds_shortlist res = {{ds_integer(pool, 0)}, b.end[1] != NULL};
    for (int side = 0; b.end[1] && side < 2; side++)
        ds_shortlist_add(&res,
                         ds_mul(pool, ds_neg(pool, k), ds_exchange(pool, term, k, b.end[side])));
    ds_expr after = ds_exchange(pool, term, k, ds_add(pool, k, ds_integer(pool, 1)));
    static const char *const guesses[] = {"g^2/(g-h)", "4*k*g", "64*k*g", NULL};
    for (int i = 0; !b.end[1] && guesses[i]; i++)
        ds_shortlist_add(
            &res, ds_formula(pool, guesses[i],
                             (ds_binding[]){{"g", term}, {"h", after}, {"k", k}, {NULL, NULL}}));
    return res;
}

/* If f >= 0 bounds the tail from n + c on by a formula in n, that formula is the estimate. */
static ds_expr claimed_tail(ds_prover *p, const ds_goal *g, ds_tree_step step) {
    ds_pool *pool = p->pool;
    ds_expr k = ds_variable(pool, step.variable), first = ds_binder_open(pool, step.x, k).end[0],
            slope = ds_slope_in_sum(p, g, g->f, step.x);
    int n = ds_first_variable(first);
    ds_linear line =
        n < 0 ? (ds_linear){NULL, NULL} : ds_linear_in(p, g, ds_sub(pool, first, k), n);
    if (!slope || !line.root || !is_infinite(p, step.x))
        return NULL;
    ds_expr rest = ds_exchange(pool, g->f, step.x, ds_integer(pool, 0));
    return ds_exchange(pool, ds_div(pool, ds_neg(pool, rest), slope), ds_variable(pool, n),
                       line.root);
}

/* Gives the step the sum, and `each` the goal whose f is its term, or that term's logarithm. */
static int open_sum(ds_tree_step *step, ds_goal *each, ds_prover *p, const ds_goal *g,
                    ds_expr sum) {
    *step = (ds_tree_step){.rule = DS_RULE_TELESCOPE,
                           .variable = ds_free_variable(g),
                           .x = sum,
                           .inverse = ds_integer(p->pool, 0),
                           .signs = DS_NOT_NEGATIVE};
    if (step->variable < 0 || !goal_for_terms(each, p, g, *step))
        return 0;
    each->f = each->f->op == DS_NEG || (each->f->op == DS_SUB && ds_equals_si(each->f->kid[0], 0))
                  ? each->f->kid[each->f->op == DS_SUB]
                  : ds_neg(p->pool, each->f);
    step->keeps_ends = (each->f->variables & ~((ulong)1 << step->variable)) != 0;
    ds_expr term = each->f;
    int opened = goal_for_terms(each, p, g, *step);
    each->f = term;
    return opened;
}

int ds_open_last_sum(ds_tree_step *step, ds_goal *each, ds_prover *p, const ds_goal *g) {
    ds_shortlist sums = ds_sums_in(g->f);
    return sums.count > 0 && open_sum(step, each, p, g, sums.item[sums.count - 1]);
}

ds_proof ds_by_closed_form(ds_prover *p, const ds_goal *g, int level) {
    ds_shortlist sums = ds_sums_in(g->f);
    ds_tree_step step;
    ds_goal each;
    for (int i = 0; i < sums.count && g->signs != DS_ANY_SIGN; i++) {
        ds_expr tail = open_sum(&step, &each, p, g, sums.item[i])
                           ? ds_antidifference(p, &each, step.variable)
                           : NULL;
        if (tail)
            return by_tail(p, g, step, tail, level);
    }
    return NULL;
}

ds_proof ds_by_estimate(ds_prover *p, const ds_goal *g, int level) {
    ds_tree_step step;
    ds_goal each;
    if (!ds_open_last_sum(&step, &each, p, g))
        return NULL;
    ds_shortlist tails = estimates_of(p, &each, step);
    ds_expr known = g->signs == DS_ANY_SIGN ? ds_antidifference(p, &each, step.variable)
                                            : claimed_tail(p, g, step);
    ds_proof res = known && is_infinite(p, step.x) ? by_tail(p, g, step, known, level) : NULL;
    for (int i = 0; !res && i < tails.count; i++)
        res = by_tail(p, g, step, tails.item[i], level);
    return res;
}

/* Once two sums have the same ends, they may cancel. */
ds_proof ds_by_cancelling(ds_prover *p, const ds_goal *g, int level) {
    ds_tree_step step;
    if (g->signs == DS_ANY_SIGN)
        return NULL;
    if (ds_find_cut(&step, p, g))
        return ds_try_step(p, g, step, level, 0);
    step = (ds_tree_step){.rule = DS_RULE_REWRITE, .x = ds_tidied(p, g, g->f)};
    return ds_sums_in(step.x).count < ds_sums_in(g->f).count ? ds_try_step(p, g, step, level, 0)
                                                             : NULL;
}
