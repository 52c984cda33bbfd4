/* Lagrange's multiplier: where h >= 0, f is positive if f - q h is on the whole box. */
/* Recursion: a tactic seeks proofs of the goals that it leaves. */
#include <math.h>

#include "coq/algebra.h"
#include "coq/samples.h"
#include "coq/tactics.h"

enum { ROUNDS = 16, HALVINGS = 14, MAX_MOVES = 60 };

typedef struct {
    ds_coq_region box;
    ds_coq_term f, h;
    double low, high; /* the multipliers that no point has ruled out */
} bracket;

static double value_at(const bracket *b, ds_coq_term x, const ds_coq_point *p) {
    arb_srcptr value = ds_coq_value(b->box, x, p);
    return arb_is_finite(value) ? arf_get_d(arb_midref(value), ARF_RND_NEAR) : NAN;
}

/* Returns f - q h at the point, which also narrows the bracket. */
static double visit(bracket *b, const ds_coq_point *p, double q) {
    double f = value_at(b, b->f, p), h = value_at(b, b->h, p);
    if (h > 0)
        b->high = fmin(b->high, f / h);
    if (h < 0)
        b->low = fmax(b->low, f / h);
    return f - q * h;
}

static int moves_down(bracket *b, ds_coq_point *p, double *least, double q, double step) {
    for (int i = 0; i < 2 * DS_COQ_VARIABLES; i++) {
        int v = i / 2;
        if (!(b->box->shape.variables >> v & 1))
            continue;
        double low = ds_coq_end_approx(b->box, v, 0), high = ds_coq_end_approx(b->box, v, 1);
        ds_coq_point next = *p;
        next.x[v] = fmax(low, fmin(high, p->x[v] + (i % 2 ? step : -step) * fmin(high - low, 4)));
        double value = visit(b, &next, q);
        if (value < *least) {
            *least = value;
            *p = next;
            return 1;
        }
    }
    return 0;
}

static void descend(bracket *b, double q) {
    const ds_coq_samples *s = ds_coq_samples_of(b->box);
    ds_coq_point p = {{0}, 0};
    double least = INFINITY;
    for (int i = 0; i < s->count; i++) {
        double value = visit(b, s->point + i, q);
        if (value < least)
            least = value, p = s->point[i];
    }
    for (int k = 1, moves = 0; k <= HALVINGS; k++)
        while (moves < MAX_MOVES && moves_down(b, &p, &least, q, exp2(-k)))
            moves++;
}

static ds_coq_term multiplier(bracket *b) {
    descend(b, 0);
    for (int i = 0; i < ROUNDS && b->low < b->high && !ds_coq_is_spent(b->box->coq); i++)
        descend(b, isinf(b->high) ? 2 * b->low + 1 : (b->low + b->high) / 2);
    double margin = isinf(b->high) ? 0 : (b->high - b->low) / 4;
    return ds_coq_between(b->box->coq, b->low + margin, b->high - margin);
}

ds_coq_proof ds_coq_by_multiplier(ds_coq_goal g) {
    ds_coq_shape box = g.r->shape;
    box.count = 0;
    ds_coq_proof res = NULL;
    for (int i = 0; !res && i < g.r->shape.count; i++) {
        bracket b = {ds_coq_region_of(g.r->coq, &box), g.f, g.r->shape.given[i].x, 0, INFINITY};
        ds_coq_term part = ds_coq_make(DS_COQ_MUL, multiplier(&b), b.h);
        ds_coq_goal rest = {b.box, ds_coq_make(DS_COQ_SUB, g.f, part), g.strict, g.level - 1};
        ds_coq_proof proof = ds_coq_seek(rest);
        if (proof)
            res = ds_coq_text(
                g.r->coq, "($s_by_less $s $s)", ds_coq_kind(g.strict), ds_coq_seek_sign(g, part, 0),
                ds_coq_restrict(g.r, b.box, ds_coq_sign_text(rest.f, g.strict), proof));
    }
    return res;
}
