/* Recursion: over a tree of cones, and a tactic seeks proofs of the goals that it leaves.
   A polynomial with no negative coefficient is not negative on the orthant. Made homogeneous by a
   unit x_0, any other is cut where x_i = x_j, and x_i - x_j or x_j - x_i becomes a coordinate. This
   brings each rational point to a corner in the end, so the polynomial may be 0 at such points. */
#include "search/regions/forms.h"

#include <math.h>

#include "core/expr/rewrite.h"

enum { MAX_COORDINATES = 5, MAX_DEGREE = 24, MAX_TERMS = 500, MAX_CUTS = 22, FIRST_CONES = 20 };

/* Coordinate 0 is the unit. */
typedef struct {
    ds_prover *p;
    fmpq_mpoly_ctx_t ring;
    ds_expr variable[MAX_COORDINATES];
    int count;
    slong degree, cones; /* that may still be cut */
} orthant;

/* In the first part, x_larger >= x_smaller. */
typedef struct {
    int larger, smaller;
    fmpq_mpoly_t part[2];
} cut;

/* Returns 0 unless x is written as a polynomial. */
static int convert(fmpq_mpoly_t res, orthant *o, ds_expr x) {
    for (int i = 1; i < o->count; i++)
        if (x == o->variable[i])
            return fmpq_mpoly_gen(res, i, o->ring), 1;
    if (x->op == DS_RATIONAL)
        return fmpq_mpoly_set_fmpq(res, &x->rational, o->ring), 1;
    if (x->op == DS_POWI)
        return x->n > 0 && x->n <= MAX_DEGREE && x->kid[0]->op == DS_VAR &&
               convert(res, o, x->kid[0]) && fmpq_mpoly_pow_ui(res, res, (ulong)x->n, o->ring);
    fmpq_mpoly_t y;
    fmpq_mpoly_init(y, o->ring);
    int ok = (x->op == DS_ADD || x->op == DS_SUB || x->op == DS_MUL) &&
             convert(res, o, x->kid[0]) && convert(y, o, x->kid[1]);
    if (ok)
        (x->op == DS_MUL ? fmpq_mpoly_mul : (x->op == DS_ADD ? fmpq_mpoly_add : fmpq_mpoly_sub))(
            res, res, y, o->ring);
    fmpq_mpoly_clear(y, o->ring);
    return ok;
}

static void make_homogeneous(fmpq_mpoly_t x, orthant *o) {
    for (slong k = 0; k < fmpq_mpoly_length(x, o->ring); k++) {
        ulong powers[MAX_COORDINATES];
        fmpq_mpoly_get_term_exp_ui(powers, x, k, o->ring);
        powers[0] = (ulong)o->degree;
        for (int i = 1; i < o->count; i++)
            powers[0] -= powers[i];
        fmpq_mpoly_set_term_exp_ui(x, k, powers, o->ring);
    }
    fmpq_mpoly_sort_terms(x, o->ring);
    fmpq_mpoly_combine_like_terms(x, o->ring);
}

/* x with the unit 1. */
static ds_expr written(orthant *o, const fmpq_mpoly_t x) {
    ds_pool *pool = o->p->pool;
    ds_expr res = ds_integer(pool, 0);
    fmpq_t c;
    fmpq_init(c);
    for (slong k = 0; k < fmpq_mpoly_length(x, o->ring); k++) {
        fmpq_mpoly_get_term_coeff_fmpq(c, x, k, o->ring);
        ds_expr term = ds_rational(pool, c);
        for (int i = 1; i < o->count; i++) {
            slong n = fmpq_mpoly_get_term_var_exp_si(x, k, i, o->ring);
            term = n ? ds_mul(pool, term, ds_powi(pool, o->variable[i], n)) : term;
        }
        res = ds_add(pool, res, term);
    }
    fmpq_clear(c);
    return res;
}

/* The share of the coefficients that are negative; infinite if x is negative at a corner. */
static double fault_of(orthant *o, const fmpq_mpoly_t x) {
    double negative = 0;
    for (slong k = 0; k < x->zpoly->length; k++)
        if (fmpz_sgn(x->zpoly->coeffs + k) * fmpq_sgn(x->content) < 0) {
            negative++;
            for (int i = 0; i < o->count; i++)
                if (fmpq_mpoly_get_term_var_exp_si(x, k, i, o->ring) == o->degree)
                    return INFINITY;
        }
    return negative / (double)FLINT_MAX(x->zpoly->length, 1);
}

/* x with x_i + x_j for x_i. */
static void shift(fmpq_mpoly_t res, orthant *o, const fmpq_mpoly_t x, int i, int j) {
    fmpq_mpoly_struct value[MAX_COORDINATES], *values[MAX_COORDINATES];
    for (int k = 0; k < o->count; k++) {
        fmpq_mpoly_init(values[k] = value + k, o->ring);
        fmpq_mpoly_gen(value + k, k, o->ring);
    }
    fmpq_mpoly_add(value + i, value + i, value + j, o->ring);
    ds_pay(2 * (double)(x->zpoly->length * o->degree), 0);
    fmpq_mpoly_compose_fmpq_mpoly(res, x, values, o->ring, o->ring);
    for (int k = 0; k < o->count; k++)
        fmpq_mpoly_clear(value + k, o->ring);
}

static cut cut_of(orthant *o, const fmpq_mpoly_t x, int larger, int smaller) {
    cut res = {.larger = larger, .smaller = smaller};
    for (int i = 0; i < 2; i++) {
        fmpq_mpoly_init(res.part[i], o->ring);
        shift(res.part[i], o, x, i ? smaller : larger, i ? larger : smaller);
    }
    return res;
}

static void cut_clear(cut *c, orthant *o) {
    for (int i = 0; i < 2; i++)
        fmpq_mpoly_clear(c->part[i], o->ring);
}

/* The cut that leaves the fewest negative coefficients. To repeat the last costs a little. */
static cut best_cut(orthant *o, const fmpq_mpoly_t x, const cut *last) {
    int larger = 1, smaller = 0;
    double least = INFINITY;
    for (int i = 1; i < o->count; i++)
        for (int j = 0; j < i && fmpq_mpoly_degree_si(x, i, o->ring) > 0; j++) {
            if (fmpq_mpoly_degree_si(x, j, o->ring) < 1)
                continue;
            cut c = cut_of(o, x, i, j);
            double fault = sqrt(fault_of(o, c.part[0])) + sqrt(fault_of(o, c.part[1]));
            fault *= last && last->larger == i && last->smaller == j ? 2.5 : 1;
            cut_clear(&c, o);
            if (isinf(fault))
                return cut_of(o, x, i, j);
            if (fault < least) {
                least = fault;
                larger = i;
                smaller = j;
            }
        }
    return cut_of(o, x, larger, smaller);
}

static int can_be_cut_up(orthant *o, const fmpq_mpoly_t x, const cut *last, int depth) {
    double fault = fault_of(o, x);
    if (fault == 0 || isinf(fault) || depth == MAX_CUTS || --o->cones < 0 ||
        x->zpoly->length > MAX_TERMS || ds_prover_is_spent(o->p))
        return fault == 0;
    cut c = best_cut(o, x, last);
    int res =
        can_be_cut_up(o, c.part[0], &c, depth + 1) && can_be_cut_up(o, c.part[1], &c, depth + 1);
    cut_clear(&c, o);
    return res;
}

/* A goal whose f is the polynomial over a power of the scale, and the steps that lead to it. */
typedef struct {
    ds_goal goal;
    ds_expr scale;
    ds_tree_step steps[MAX_COORDINATES];
    int count, ok;
} cone;

/* The goals that the step leaves are proved, but for the last, which becomes the cone's. */
static void change(cone *c, orthant *o, ds_tree_step step, ds_expr old) {
    ds_goal *below = flint_malloc(DS_MAX_BELOW * sizeof *below);
    int count = c->ok ? ds_apply_rule(below, &o->p->rules, &c->goal, &step) : 0;
    c->ok = count > 0;
    for (int i = 0; c->ok && i < count - 1; i++)
        c->ok = (step.below[i] = ds_seek(o->p, below + i, 1)) != NULL;
    if (c->ok)
        c->goal = ds_on_box(below + count - 1);
    c->scale = ds_exchange(o->p->pool, c->scale, ds_variable(o->p->pool, step.variable), old);
    c->steps[c->count++] = step;
    flint_free(below);
}

static ds_range from(ds_expr end, int closed) {
    return (ds_range){{end, NULL}, {closed, 0}, 0};
}

/* Where x_i < 1, the unit becomes 1 - x_i, and every coordinate is measured by it. */
static void shrink_unit(cone *c, orthant *o, int i) {
    ds_pool *pool = o->p->pool;
    ds_expr one = ds_integer(pool, 1), x = o->variable[i], unit = ds_add(pool, one, x);
    for (int n = 0; n < o->count - 1; n++) {
        ds_expr y = o->variable[(i - 1 + n) % (o->count - 1) + 1];
        ds_tree_step step = {.rule = DS_RULE_SUBSTITUTE, .variable = (int)y->n};
        step.x = ds_div(pool, y, unit);
        step.inverse = n ? ds_mul(pool, y, unit) : ds_div(pool, x, ds_sub(pool, one, x));
        step.range = from(ds_integer(pool, 0), c->goal.box[y->n].closed[0]);
        change(c, o, step, step.x);
    }
    c->scale = ds_mul(pool, c->scale, unit);
}

static ds_proof build(orthant *o, const ds_goal *g, ds_expr scale, const fmpq_mpoly_t x,
                      const cut *last);

static ds_proof build_part(orthant *o, const ds_goal *g, ds_expr scale, const cut *k, int part) {
    cone *c = flint_malloc(sizeof *c);
    *c = (cone){.goal = *g, .scale = scale, .ok = 1};
    ds_expr x = o->variable[part ? k->smaller : k->larger],
            y = o->variable[part ? k->larger : k->smaller];
    if (x->constant)
        shrink_unit(c, o, k->larger);
    else
        change(
            c, o,
            (ds_tree_step){.rule = DS_RULE_BETWEEN, .variable = (int)x->n, .range = from(y, !part)},
            ds_add(o->p->pool, y, x));
    ds_proof res = c->ok ? build(o, &c->goal, c->scale, k->part[part], k) : NULL;
    for (int i = c->count - 1; res && i >= 0; i--) {
        c->steps[i].below[c->steps[i].rule == DS_RULE_BETWEEN ? 1 : 2] = res;
        res = ds_tree_add(o->p->tree, c->steps + i);
    }
    flint_free(c);
    return res;
}

static ds_proof build(orthant *o, const ds_goal *g, ds_expr scale, const fmpq_mpoly_t x,
                      const cut *last) {
    ds_prover *p = o->p;
    if (fault_of(o, x) == 0) {
        ds_tree_step step = {.rule = DS_RULE_REWRITE};
        step.x = ds_div(p->pool, written(o, x),
                        scale->constant ? scale : ds_powi(p->pool, scale, o->degree));
        return ds_try_step(p, g, step, 0, 0);
    }
    cut c = best_cut(o, x, last);
    ds_tree_step step = {.rule = DS_RULE_CASES, .signs = DS_NOT_NEGATIVE};
    step.x = ds_sub(p->pool, o->variable[c.larger], o->variable[c.smaller]);
    if (c.smaller == 0)
        step = (ds_tree_step){.rule = DS_RULE_SPLIT,
                              .variable = (int)o->variable[c.larger]->n,
                              .x = o->variable[0],
                              .side = 1};
    ds_goal *below = flint_malloc(DS_MAX_BELOW * sizeof *below);
    int ok = ds_apply_rule(below, &p->rules, g, &step) == 2;
    for (int i = 0; ok && i < 2; i++)
        ok = (step.below[i] = build_part(o, below + i, scale, &c, i ^ (c.smaller == 0))) != NULL;
    flint_free(below);
    cut_clear(&c, o);
    return ok ? ds_tree_add(p->tree, &step) : NULL;
}

/* For a goal on the orthant whose f is a polynomial, written out. */
static ds_proof by_cones(ds_prover *p, const ds_goal *g, int level) {
    orthant o = {.p = p, .variable = {ds_integer(p->pool, 1)}, .count = 1};
    o.cones = FIRST_CONES << FLINT_MIN(2 * level, 4);
    for (int v = 0; v < DS_GOAL_VARIABLES; v++)
        if (ds_uses(g->f, v))
            o.variable[o.count++] = ds_variable(p->pool, v);
    fmpq_mpoly_ctx_init(o.ring, o.count, ORD_LEX);
    fmpq_mpoly_t x;
    fmpq_mpoly_init(x, o.ring);
    ds_proof res = NULL;
    if (convert(x, &o, g->f) && (o.degree = fmpq_mpoly_total_degree_si(x, o.ring)) <= MAX_DEGREE) {
        make_homogeneous(x, &o);
        res = can_be_cut_up(&o, x, NULL, 0) ? build(&o, g, o.variable[0], x, NULL) : NULL;
    }
    fmpq_mpoly_clear(x, o.ring);
    fmpq_mpoly_ctx_clear(o.ring);
    return res;
}

static ds_proof by_numerator(ds_prover *p, const ds_goal *g, int level) {
    ds_upright up = ds_upright_of(p, g);
    ds_factored f;
    if (!ds_factorise_on(&f, p, g, up.f, DS_OPEN_ROOTS))
        return NULL;
    ds_factored_clear(&f);
    ds_goal top = ds_on_box(g);
    top.f = f.num;
    top.signs = up.positive;
    ds_form_of_f form = {ds_div(p->pool, f.num, f.den), DS_DIRECTLY, {.count = 0}};
    ds_add_lemma(&form.lemmas, p, g, f.den, DS_POSITIVE);
    ds_add_lemma(&form.lemmas, p, g, f.num, up.positive);
    if (!ds_seems_so(p, g, f.den, DS_POSITIVE))
        return NULL;
    ds_proof proof = ds_note_proof(p, g, f.num, up.positive, by_cones(p, &top, level));
    return !proof || f.num == g->f ? proof : ds_by_form(p, g, &form, level, 0);
}

/* The next step that takes the side to the half-line from 0. Returns 0 if it is there. */
static int opening_of(ds_tree_step *res, ds_pool *pool, const ds_range *side, int v) {
    const ds_expr *end = side->end;
    ds_expr x = ds_variable(pool, v), one = ds_integer(pool, 1);
    int starts = end[0] && ds_equals_si(end[0], 0);
    *res = (ds_tree_step){.rule = DS_RULE_BETWEEN, .variable = v, .range = *side};
    if ((!end[0] && !end[1]) || (end[0] && side->closed[1]))
        *res = (ds_tree_step){.rule = DS_RULE_SPLIT,
                              .variable = v,
                              .x = end[1] ? end[1] : ds_integer(pool, 0),
                              .side = 1};
    else if (starts && end[1] == one)
        *res = (ds_tree_step){.rule = DS_RULE_SUBSTITUTE,
                              .variable = v,
                              .x = ds_div(pool, x, ds_add(pool, one, x)),
                              .inverse = ds_div(pool, x, ds_sub(pool, one, x)),
                              .range = from(end[0], side->closed[0])};
    return !starts || end[1];
}

static ds_proof on_orthant(ds_prover *p, const ds_goal *g, int level) {
    ds_tree_step step;
    for (int v = 0; v < DS_GOAL_VARIABLES; v++)
        if (ds_uses(g->f, v) && opening_of(&step, p->pool, g->box + v, v))
            return ds_try_step_by(on_orthant, p, g, step, level);
    return by_numerator(p, g, level);
}

static int is_irrational(ds_expr x) {
    int res = x->op != DS_VAR && !ds_is_rational_op(x);
    for (int i = 0; i < 2 && !res; i++)
        res = x->kid[i] && x->kid[i]->constant && x->kid[i]->op != DS_RATIONAL;
    return res;
}

ds_proof ds_by_orthant(ds_prover *p, const ds_goal *g, int level) {
    if (ds_dimension(g->f) >= MAX_COORDINATES || ds_look_at(p, g).active ||
        ds_parts_of(g->f, is_irrational).count > 0)
        return NULL;
    return on_orthant(p, g, level);
}
