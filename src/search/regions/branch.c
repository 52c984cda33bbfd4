/* Recursion: the steps are made from the root down. */
#include "search/regions/branch.h"

#include "search/regions/descent.h"
#include "search/regions/integers.h"

enum { MAX_LEVELS = DS_MAX_TREE_DEPTH / 2 - 8, MAX_UNDEFINED_CUTS = 24, FIRST_DESCENT = 6 };

/* With so many lows at the level, f seems to touch it along a curve. */
enum { MAX_TOUCHES = 5 };

typedef struct {
    ds_look look;
    double cut;
    int parent, first_child; /* the second follows it; 0 if there is none */
    int depth;
    int bits; /* at which balls have confirmed the attempt, -1 for extents, or 0 */
} node;

typedef struct {
    ds_prover *p;
    ds_branching *b;
    ds_terrain *t;
    ds_rough_box whole;
    node *nodes;
    int *heap; /* the nodes that are open, with the lowest first */
    int count, room, open, taken, next_descent, descents;
    int touches; /* the lows that lie at the level */
} brancher;

/* Nodes keep no box: it follows from the cuts above. */
static ds_rough_box box_of(const brancher *r, int i) {
    ds_rough_box res = r->whole;
    for (; i > 0; i = r->nodes[i].parent) {
        const node *parent = r->nodes + r->nodes[i].parent;
        int k = parent->look.axis;
        if (i == parent->first_child)
            res.upper[k] = ds_lesser(res.upper[k], parent->cut);
        else
            res.lower[k] = ds_greater(res.lower[k], parent->cut);
    }
    return res;
}

static ds_goal goal_on(const brancher *r, const ds_rough_box *box) {
    ds_goal res = r->b->goal;
    for (int k = 0; k < r->t->n; k++) {
        ds_range *side = res.box + r->t->variable[k];
        for (int end = 0; end < 2; end++) {
            double x = end ? box->upper[k] : box->lower[k];
            if (x != (end ? r->whole.upper[k] : r->whole.lower[k])) {
                side->end[end] = ds_double_constant(r->p->pool, x);
                side->closed[end] = end;
            }
        }
    }
    return res;
}

static int comes_before(const brancher *r, int i, int j) {
    const node *x = r->nodes + i, *y = r->nodes + j;
    double a = x->look.best.bound, b = y->look.best.bound;
    return a < b || (a == b && x->depth > y->depth);
}

static void push(brancher *r, int i) {
    int place = r->open++;
    for (; place > 0 && comes_before(r, i, r->heap[(place - 1) / 2]); place = (place - 1) / 2)
        r->heap[place] = r->heap[(place - 1) / 2];
    r->heap[place] = i;
}

static int pop(brancher *r) {
    int res = r->heap[0], last = r->heap[--r->open], place = 0;
    for (int kid; (kid = 2 * place + 1) < r->open; place = kid) {
        kid += kid + 1 < r->open && comes_before(r, r->heap[kid + 1], r->heap[kid]);
        if (!comes_before(r, r->heap[kid], last))
            break;
        r->heap[place] = r->heap[kid];
    }
    r->heap[place] = last;
    return res;
}

static int is_closed(const brancher *r, const node *x) {
    return x->bits || x->look.best.safe > r->b->level;
}

static void add_node(brancher *r, int parent, const ds_rough_box *box) {
    if (r->count == r->room) {
        r->room = 2 * r->room + 16;
        r->nodes = flint_realloc(r->nodes, (size_t)r->room * sizeof *r->nodes);
        r->heap = flint_realloc(r->heap, (size_t)r->room * sizeof *r->heap);
    }
    int i = r->count++, depth = i ? r->nodes[parent].depth + 1 : 0;
    r->nodes[i] = (node){ds_look_at_box(r->t, box, &r->whole, r->b->level), 0, parent, 0, depth, 0};
    if (!is_closed(r, r->nodes + i))
        push(r, i);
}

/* A short number near the middle; or for a side that spans many scales, near that of its scales. */
static double cut_between(double lower, double upper) {
    double near = ds_lesser(fabs(lower), fabs(upper)), far = ds_greater(fabs(lower), fabs(upper));
    if (far > 4096 * ds_greater(near, 1) || (lower * upper > 0 && far > 4096 * near))
        return copysign(ldexp(1, (ilogb(near > 0 ? near : 1) + ilogb(far)) / 2), lower + upper);
    double unit = ldexp(1, ilogb(upper - lower) - 3);
    return unit * round((lower + upper) / 2 / unit);
}

static void bisect(brancher *r, int i, const ds_rough_box *box) {
    int k = r->nodes[i].look.axis;
    double cut = r->nodes[i].cut = cut_between(box->lower[k], box->upper[k]);
    r->nodes[i].first_child = r->count;
    for (int part = 0; part < 2; part++) {
        ds_rough_box half = *box;
        (part ? half.lower : half.upper)[k] = cut;
        add_node(r, i, &half);
    }
}

static ds_proof steps_for(brancher *r, const node *x, int bits) {
    return bits < 0 ? ds_tree_add(r->p->tree, &(ds_tree_step){.rule = DS_RULE_BOX})
                    : ds_steps_for(r->p, r->t, &x->look.best, bits);
}

static int steps_hold(ds_prover *p, const ds_goal *g, ds_proof step) {
    ds_goal below[DS_MAX_BELOW];
    int count = ds_apply_rule(below, &p->rules, g, step), holds = count >= 0;
    for (int i = count - 1; holds && i >= 0; i--)
        holds = steps_hold(p, below + i, step->below[i]);
    return holds;
}

static int confirm(brancher *r, node *x, const ds_rough_box *box, int bits) {
    slong steps = r->p->tree->count;
    ds_goal goal = goal_on(r, box);
    x->bits = steps_hold(r->p, &goal, steps_for(r, x, bits)) ? bits : 0;
    ds_tree_truncate(r->p->tree, steps);
    return x->bits != 0;
}

/* Extents know more than intervals where an end is open, or a hypothesis is a part of f. */
static int closes_by_balls(brancher *r, node *x, const ds_rough_box *box) {
    const ds_attempt *a = &x->look.best;
    int may_hold = a->hope >= r->b->level;
    if (may_hold && confirm(r, x, box, r->b->bits))
        return 1;
    return (may_hold || isinf(a->safe)) && confirm(r, x, box, -1);
}

static int is_below(const brancher *r, const ds_low *low) {
    return low->value + 4 * low->noise < r->b->level;
}

/* Returns the new low, if there is one. */
static ds_low *descend_from(brancher *r, const ds_rough_box *box) {
    ds_low low, *res = NULL;
    double middle[DS_MAX_AXES];
    for (int k = 0; k < r->t->n; k++)
        middle[k] = (box->lower[k] + box->upper[k]) / 2;
    r->descents++;
    /* A node names a low by its place, so none that is in use may be displaced. */
    if (ds_go_downhill(&low, r->t, middle) && (r->t->low_count < DS_MAX_LOWS || is_below(r, &low)))
        res = ds_terrain_keep(r->t, &low);
    if (res && r->b->on_low && res->value - 4 * res->noise < r->b->level + 1e-6 * fabs(res->value))
        r->b->on_low(r->b, res);
    double nearness = r->b->patience ? 1e-6 * (1 + fabs(r->b->level)) : 0;
    r->touches += res && fabs(res->value - r->b->level) <= 4 * res->noise + nearness;
    r->b->seems_false |=
        res && !r->b->on_low && is_below(r, res) && ds_terrain_excess(r->t, res->x) == 0;
    return res;
}

/* It descends from a box whose middle is too low, and now and then from one that has no low. */
static int calls_for_descent(brancher *r, const node *x) {
    int is_due = ++r->taken >= r->next_descent,
        is_deep = x->depth >= 5 * r->t->n && r->descents < DS_MAX_LOWS / 2 + r->taken / 256;
    if (x->look.value < r->b->level - 1e-12 * fabs(r->b->level))
        return r->descents < DS_MAX_LOWS + r->taken / 8;
    if (x->look.is_near || !(is_due || is_deep) || x->look.best.bound == -INFINITY)
        return 0;
    r->next_descent = is_due ? 2 * r->taken : r->next_descent;
    return 1;
}

static int may_cut(brancher *r, const node *x) {
    int limit = x->look.best.bound == -INFINITY ? MAX_UNDEFINED_CUTS * r->t->n : MAX_LEVELS;
    int steps_per_node = r->t->constraint_count ? 2 : 1;
    int is_crowded = r->touches >= MAX_TOUCHES;
    r->b->is_spent =
        r->count + 2 > r->b->boxes || (is_crowded && r->b->patience && r->count > r->b->patience) ||
        ds_prover_is_spent(r->p) || (r->count + 2) * steps_per_node > DS_MAX_TREE_STEPS - 1000;
    return x->look.axis >= 0 && x->depth < FLINT_MIN(limit, MAX_LEVELS) && !r->b->is_spent &&
           !r->b->seems_false && (!is_crowded || r->b->patience);
}

/* Returns 0 if the box can be neither closed nor cut. */
static int take(brancher *r, int i) {
    node *x = r->nodes + i;
    if (is_closed(r, x))
        return 1;
    ds_rough_box box = box_of(r, i);
    if (calls_for_descent(r, x) && descend_from(r, &box))
        x->look = ds_look_at_box(r->t, &box, &r->whole, r->b->level);
    if (is_closed(r, x) || closes_by_balls(r, x, &box))
        return 1;
    if (!may_cut(r, x)) {
        r->b->stuck = goal_on(r, &box);
        return 0;
    }
    bisect(r, i, &box);
    return 1;
}

/* Makes the leaves below a node as cheap as may be, and opens those that balls do not confirm. */
static void settle(brancher *r, int i, ds_rough_box box) {
    node *x = r->nodes + i;
    if (x->first_child && !is_closed(r, x)) {
        ds_rough_box upper = box;
        box.upper[x->look.axis] = upper.lower[x->look.axis] = x->cut;
        settle(r, x->first_child, box);
        settle(r, x->first_child + 1, upper);
    } else if (!x->bits) {
        ds_cheapen(&x->look.best, r->t, &box, r->b->level);
        if (r->b->confirms && !confirm(r, x, &box, DS_ROUGH_BITS)) {
            x->look.best.safe = -INFINITY;
            x->first_child = 0;
            push(r, i);
        }
    }
}

static ds_proof steps_below(brancher *r, int i) {
    const node *x = r->nodes + i;
    if (is_closed(r, x))
        return steps_for(r, x, x->bits ? x->bits : DS_ROUGH_BITS);
    ds_tree_step step = {.rule = DS_RULE_SPLIT,
                         .variable = r->t->variable[x->look.axis],
                         .x = ds_double_constant(r->p->pool, x->cut)};
    for (int part = 0; part < 2; part++)
        step.below[part] = steps_below(r, x->first_child + part);
    return ds_tree_add(r->p->tree, &step);
}

ds_proof ds_branch(ds_prover *p, ds_branching *b) {
    brancher r = {.p = p, .b = b, .t = b->terrain, .next_descent = FIRST_DESCENT};
    b->stuck = b->goal;
    b->seems_false = b->is_spent = 0;
    if (!ds_terrain_box(&r.whole, r.t, &b->goal))
        return NULL;
    add_node(&r, 0, &r.whole);
    int ok = 1;
    do {
        while (ok && r.open > 0)
            ok = take(&r, pop(&r));
        if (ok)
            settle(&r, 0, r.whole);
    } while (ok && r.open > 0);
    ds_proof res = ok ? steps_below(&r, 0) : NULL;
    flint_free(r.nodes);
    flint_free(r.heap);
    return res;
}

int ds_suits_branching(const ds_goal *g) {
    return ds_is_strict(g->signs & ~DS_NIL) && !ds_gave_up(g->f) && !ds_integers_in_use(g) &&
           !(g->f->variables >> DS_GOAL_VARIABLES);
}
