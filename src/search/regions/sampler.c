/* Recursion: the term of a sum has a sampler of its own. */
#include "search/regions/sampler.h"

#include <math.h>

#include "core/base/memory.h"
#include "core/base/meter.h"
#include "core/eval/operations.h"
#include "core/eval/visits.h"
#include "search/regions/partial.h"

/* The first points are tame: a ball there that holds 0 is taken for 0. */
enum { TAME_POINTS = 20, FEW_POINTS = 30, POINTS = 56, TIE_BITS = 100, LARGEST_ORDER = 500 };

struct ds_sampler_step {
    ds_expr node;
    slong kid[DS_KIDS];
    acb_struct value;
    ds_partial_sum *sum;
};

static slong compile(ds_sampler *p, ds_expr x, ds_visits *done) {
    slong place = ds_recall_number(done, x);
    if (place >= 0)
        return place;
    struct ds_sampler_step step = {
        .node = x, .kid = {-1, -1, -1, -1}, .sum = ds_partial_sum_new(x)};
    for (int i = 0; !x->constant && i < ds_value_kids(x) && x->kid[i]; i++)
        step.kid[i] = compile(p, x->kid[i], done);
    acb_init(&step.value);
    if (x->op == DS_RATIONAL)
        acb_set_fmpq(&step.value, &x->rational, DS_SAMPLER_PREC);
    else
        acb_set_arb(&step.value, &x->value);
    p->steps = ds_grow(p->steps, &p->count, sizeof step);
    p->steps[p->count - 1] = step;
    ds_remember_number(done, x, p->count - 1);
    return p->count - 1;
}

void ds_sampler_init(ds_sampler *p, ds_expr x) {
    ds_visits done = {0};
    *p = (ds_sampler){.count = 0};
    compile(p, x, &done);
    ds_visits_clear(&done);
}

void ds_sampler_clear(ds_sampler *p) {
    for (slong i = 0; i < p->count; i++) {
        acb_clear(&p->steps[i].value);
        ds_partial_sum_free(p->steps[i].sum);
    }
    flint_free(p->steps);
}

/* At a point, a function whose order varies needs no Cauchy estimate. Returns 0 if it fails. */
static int joint_value(acb_t res, ds_expr node, const acb_srcptr *kids) {
    if (node->n != 0 || node->func->has_order != 1 || !node->func->joint_value ||
        !acb_is_finite(kids[0]) || !acb_is_finite(kids[1]))
        return 0;
    acb_indeterminate(res);
    if (arf_cmpabs_ui(arb_midref(acb_realref(kids[1])), LARGEST_ORDER) > 0 ||
        !ds_pay(4.0 * node->func->cost, DS_SAMPLER_PREC))
        return 1;
    node->func->joint_value(res, kids[1], kids[0], DS_SAMPLER_PREC);
    return acb_rel_accuracy_bits(res) > TIE_BITS;
}

static void run_step(ds_sampler *p, struct ds_sampler_step *s, arb_srcptr point) {
    acb_srcptr kids[DS_KIDS] = {NULL};
    for (int i = 0; i < DS_KIDS && s->kid[i] >= 0; i++)
        kids[i] = &p->steps[s->kid[i]].value;
    if (s->node->op == DS_VAR)
        acb_set_arb(&s->value, point + s->node->n);
    else if (s->sum && (ds_partial_sum_at(&s->value, s->sum, kids) || p->is_hasty))
        return;
    else if (s->node->op == DS_POW && kids[0] && acb_is_zero(kids[0]) &&
             arb_is_positive(&s->node->kid[1]->value))
        acb_zero(&s->value);
    else if (s->node->op != DS_VARYING || !joint_value(&s->value, s->node, kids))
        ds_operate(&s->value, s->node, kids, 0, DS_SAMPLER_PREC);
}

const arb_struct *ds_sampler_at(ds_sampler *p, arb_srcptr point) {
    ds_pay((double)p->count, DS_SAMPLER_PREC);
    for (struct ds_sampler_step *s = p->steps; s < p->steps + p->count; s++)
        if (!s->node->constant)
            run_step(p, s, point);
    return acb_realref(&p->steps[p->count - 1].value);
}

void ds_place_between(arb_t res, double u, const arb_struct *lower, const arb_struct *upper) {
    int from_above = upper && (!lower || u > 0);
    arb_t gap;
    arb_init(gap);
    u = fmin(fmax(u, -700), 700);
    if (lower && upper) {
        arb_sub(gap, upper, lower, DS_SAMPLER_PREC);
        arb_set_d(res, 1 / (1 + exp(fabs(u))));
        arb_mul(gap, gap, res, DS_SAMPLER_PREC);
    } else {
        arb_set_d(gap, lower ? exp(u) : (upper ? exp(-u) : sinh(u)));
    }
    if (from_above)
        arb_sub(res, upper, gap, DS_SAMPLER_PREC);
    else if (lower)
        arb_add(res, lower, gap, DS_SAMPLER_PREC);
    else
        arb_set(res, gap);
    arb_get_mid_arb(res, res);
    arb_clear(gap);
}

double ds_scatter(slong n, int variable) {
    static const double primes[DS_GOAL_VARIABLES] = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29};
    double k = (double)n + 1;
    return 2 * fmod(k * (k + 1) / 2 * sqrt(primes[variable]), 1) - 1;
}

ds_expr ds_rounded(ds_pool *pool, const arb_t x, slong digits) {
    double size = fabs(arf_get_d(arb_midref(x), ARF_RND_NEAR));
    if (!(size > 1e-305 && size < 1e305))
        return ds_integer(pool, 0);
    ds_expr unit = ds_powi(pool, ds_integer(pool, 10), (slong)floor(log10(size)) + 1 - digits);
    arb_t scaled;
    fmpq_t whole;
    arb_init(scaled);
    fmpq_init(whole);
    arb_div(scaled, x, &unit->value, DS_SAMPLER_PREC);
    if (arb_is_finite(scaled))
        arf_get_fmpz(fmpq_numref(whole), arb_midref(scaled), ARF_RND_NEAR);
    ds_expr res = ds_mul(pool, ds_rational(pool, whole), unit);
    arb_clear(scaled);
    fmpq_clear(whole);
    return res;
}

static const arb_struct *ball_of(ds_expr end) {
    return end ? &end->value : NULL;
}

void ds_place_on(arb_t res, double u, const ds_range *side) {
    ds_place_between(res, u, ball_of(side->end[0]), ball_of(side->end[1]));
}

ds_expr ds_simplest_between(ds_pool *pool, double a, double b) {
    arf_t x;
    fmpq_t end[2];
    arf_init(x);
    for (int i = 0; i < 2; i++) {
        fmpq_init(end[i]);
        arf_set_d(x, i ? fmax(a, b) : fmin(a, b));
        arf_get_fmpq(end[i], x);
    }
    fmpq_simplest_between(end[0], end[0], end[1]);
    ds_expr res = ds_rational(pool, end[0]);
    for (int i = 0; i < 2; i++)
        fmpq_clear(end[i]);
    arf_clear(x);
    return res;
}

/* Sets the nth point of the box, and returns whether it is on a face. */
static int set_point(arb_ptr point, const ds_goal *g, ulong variables, slong n) {
    int on_face = 0;
    for (int v = 0; v < DS_GOAL_VARIABLES; v++) {
        const ds_range *side = g->box + v;
        if (!(variables >> v & 1))
            continue;
        double u = ds_scatter(n, v);
        int end = u > 0;
        if (n % 4 == 3 && fabs(u) > 0.2 && side->end[end] && side->closed[end]) {
            arb_set(point + v, &side->end[end]->value);
            on_face = 1;
        } else {
            u *= n < TAME_POINTS ? 2 : (n % 2 ? 5 : 11);
            ds_place_on(point + v, u, side);
            if (side->integer)
                (u > 0 && side->end[1] ? arb_ceil : arb_floor)(point + v, point + v,
                                                               DS_SAMPLER_PREC);
        }
    }
    return on_face;
}

/* 0 if the ball says nothing. */
static int seen_sign(const arb_t x, int tame) {
    if (arb_is_finite(x) && !arb_contains_zero(x))
        return ds_signs_of(x);
    return arb_is_finite(x) && (tame || arb_is_zero(x)) &&
                   mag_cmp_2exp_si(arb_radref(x), -TIE_BITS) < 0
               ? DS_NIL
               : 0;
}

static int passes(ds_survey *res, const ds_goal *g, ds_sampler *given, arb_srcptr point) {
    int all = 1;
    for (int i = 0; i < g->count; i++) {
        if (g->given[i].strong)
            continue;
        int sign = seen_sign(ds_sampler_at(given + i, point), 1);
        res->satisfied |= (ulong)((sign & g->given[i].signs) != 0) << i;
        res->active |= (ulong)((sign & ~g->given[i].signs) != 0) << i;
        all &= !(sign & ~g->given[i].signs);
    }
    return all;
}

static int is_dear(const ds_sampler *f) {
    int res = 0;
    for (slong i = 0; i < f->count; i++)
        res |= f->steps[i].node->op == DS_VARYING;
    return res;
}

ds_survey ds_survey_of(const ds_goal *g) {
    ds_survey res = {0, 0, 0, 0};
    ds_sampler f, given[DS_MAX_HYPOTHESES] = {{.count = 0}};
    ulong variables = g->f->variables;
    ds_sampler_init(&f, g->f);
    f.is_hasty = 1;
    for (int i = 0; i < g->count; i++)
        if (!g->given[i].strong) {
            ds_sampler_init(given + i, g->given[i].x);
            given[i].is_hasty = 1;
            variables |= g->given[i].x->variables;
        }
    arb_ptr point = _arb_vec_init(DS_GOAL_VARIABLES);
    slong points = variables ? (is_dear(&f) ? FEW_POINTS : POINTS) : 1;
    for (slong n = 0; n < points && !(res.signs & ~g->signs); n++) {
        int on_face = set_point(point, g, variables, n);
        if (!passes(&res, g, given, point))
            continue;
        const arb_struct *value = ds_sampler_at(&f, point);
        res.inside++;
        res.signs |= seen_sign(value, n < TAME_POINTS);
        if (!arb_is_finite(value) && !on_face && n < TAME_POINTS && !g->f->binders)
            res.signs = DS_UNDEFINED;
    }
    _arb_vec_clear(point, DS_GOAL_VARIABLES);
    for (int i = 0; i < g->count; i++)
        ds_sampler_clear(given + i);
    ds_sampler_clear(&f);
    return res;
}
