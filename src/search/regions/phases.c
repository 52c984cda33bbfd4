/* Recursion: a tactic seeks proofs of the goals that it leaves.
   A circular function keeps its sign while its argument stays between two of its zeros. */
#include "search/regions/zones.h"

#include <math.h>
#include <string.h>

/* The zeros and poles are at offset + k * spacing, in units of pi/2; the zeros have even k *
 * spacing. */
static const struct {
    const char *name;
    int offset, spacing;
} waves[] = {{"sin", 0, 2}, {"cos", 1, 2}, {"tan", 0, 1}, {NULL, 0, 0}};

/* In units of pi/2. */
static double phase_in_middle(ds_prover *p, const ds_goal *g, ds_expr x) {
    ds_sampler phase;
    ds_sampler_init(&phase, x);
    arb_ptr point = _arb_vec_init(DS_GOAL_VARIABLES);
    for (int v = 0; v < DS_GOAL_VARIABLES; v++)
        arb_set(point + v, &ds_middle_of(p->pool, g->box + v)->value);
    double res = arf_get_d(arb_midref(ds_sampler_at(&phase, point)), ARF_RND_NEAR) / M_PI_2;
    _arb_vec_clear(point, DS_GOAL_VARIABLES);
    ds_sampler_clear(&phase);
    return res;
}

int ds_quadrant_of(ds_range *res, ds_prover *p, const ds_goal *g, ds_expr x) {
    double phase = phase_in_middle(p, g, x);
    int stays = fabs(phase) < 1e6;
    *res = (ds_range){.integer = 0};
    for (int side = 0; stays && side < 2; side++) {
        res->end[side] =
            ds_mul(p->pool, ds_fraction(p->pool, (slong)floor(phase) + side, 2), ds_pi(p->pool));
        stays = ds_seen_signs(p, g, ds_within_end(p->pool, x, res, side).x) == DS_POSITIVE;
    }
    return stays;
}

ds_proof ds_by_phase(ds_prover *p, const ds_goal *g, int level) {
    int i = 0;
    while (waves[i].name && !(g->f->op == DS_CALL && strcmp(waves[i].name, g->f->func->name) == 0))
        i++;
    double phase =
        waves[i].name && g->f->kid[0]->op != DS_VAR ? phase_in_middle(p, g, g->f->kid[0]) : NAN;
    if (!(fabs(phase) < 1e6))
        return NULL;
    slong k = (slong)floor((phase - waves[i].offset) / waves[i].spacing);
    ds_tree_step step = {.rule = DS_RULE_RELAX, .x = g->f->kid[0]};
    step.variable = ds_unused_variable(g);
    for (int side = 0; side < 2; side++) {
        slong end = waves[i].offset + (k + side) * waves[i].spacing;
        step.range.end[side] = ds_mul(p->pool, ds_fraction(p->pool, end, 2), ds_pi(p->pool));
        step.range.closed[side] = g->signs & DS_NIL && (end - waves[i].offset) % 2 == 0;
    }
    return step.variable < 0 ? NULL : ds_try_step(p, g, step, level, 0);
}
