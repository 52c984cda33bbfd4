#include "search/signs/resolution.h"

#include <math.h>

#include "core/base/box.h"
#include "core/eval/coefficients.h"

enum { PROBE_POINTS = 2, RETRIES = 4, SAMPLE_BITS = 8 };

/* The bits by which a model is first made finer than one sample asks, for a near miss elsewhere. */
enum { MARGIN_BITS = 12 };

/* A singular point is probed with this many terms, over the distance 2^-NEAR_BITS. */
enum { PROBE_TERMS = 6, NEAR_BITS = 60 };

int ds_sample_signs(arb_t res, slong *lost, ds_evaluators *evaluators, ds_evaluator *evaluator,
                    const arf_t x) {
    slong least = arf_bits(x) + 32,
          most = 4 * least + 2 * *lost + (evaluator->program->cost > 100 ? 1200 : 4200);
    slong prec = (FLINT_MAX(least, *lost + 32) + 63) / 64 * 64;
    for (; evaluators->budget->steps > 0; prec *= 2) {
        int finite = ds_eval_point(res, evaluators, evaluator, x, prec);
        if (arb_rel_accuracy_bits(res) >= SAMPLE_BITS || 2 * prec > (finite ? most : most / 4))
            break;
    }
    if (ds_is_strict(ds_signs_of(res)))
        *lost = FLINT_MAX(0, prec - FLINT_MIN(arb_rel_accuracy_bits(res), prec));
    return evaluators->budget->steps > 0 ? ds_signs_of(res) : DS_UNDEFINED;
}

static slong prec_for(slong prec, slong points) {
    return FLINT_MIN((prec + 3 * points / 2 + 63) / 64 * 64, DS_MAX_CELL_PREC);
}

/* The points that this reach seems to need: 0 if the probe itself served. */
static double need(ds_resolution *resolution, ds_trial trial, void *context, slong reach,
                   slong prec) {
    ds_verdict hints = {0};
    *resolution = (ds_resolution){PROBE_POINTS, reach, prec_for(prec, PROBE_POINTS)};
    if (trial(&hints, *resolution, context))
        return 0;
    return hints.singular ? INFINITY : PROBE_POINTS + fmax(hints.more_points, 2);
}

int ds_find_resolution(ds_resolution *resolution, ds_trial trial, void *context, slong prec,
                       slong lost) {
    double most = fmin(28 + (double)lost / 4, DS_MAX_POINTS);
    prec += lost;
    slong reach = FLINT_MAX(resolution->reach, 2);
    double best = need(resolution, trial, context, reach, prec);
    /* A wider box gains more with each point, until the function is large on it. */
    for (int grow = best <= 2 * most, moved = 0; best > 8;) {
        slong next =
            grow ? reach + FLINT_MAX(2, reach / 2) : (reach > 5 ? reach / 2 + 1 : reach - 2);
        double points = next >= 1 && next <= DS_MAX_REACH
                            ? need(resolution, trial, context, next, prec)
                            : INFINITY;
        if (points < 0.85 * best || (isinf(best) && next > 2)) {
            best = points;
            reach = next;
            moved = 1;
        } else if (grow && !moved && reach > 2) {
            grow = 0;
        } else {
            break;
        }
    }
    resolution->reach = reach;
    for (int i = 0; best > 0 && best <= most && i < RETRIES; i++) {
        ds_verdict hints = {0};
        *resolution = (ds_resolution){(slong)ceil(best), reach, prec_for(prec, (slong)best)};
        if (trial(&hints, *resolution, context))
            return 1;
        if (hints.singular || (hints.more_points <= 0 && hints.more_bits <= 0))
            break;
        if (hints.more_bits > 0)
            prec += (slong)fmin(hints.more_bits, (double)prec) + 32;
        best += hints.more_points > 0 ? fmax(hints.more_points, best / 4) : 0;
    }
    return best == 0;
}

int ds_suits_models(const ds_evaluator *evaluator) {
    const ds_program *p = evaluator->program;
    for (const ds_step *s = p->steps; s < p->steps + p->length; s++)
        if (!s->folded && !ds_is_switch(s->node) && ds_is_univariate(s->node) &&
            !ds_has_own_series(s->node))
            return 0;
    return evaluator->expr && !evaluator->expr->imaginary;
}

/* The terms must gain the bits that cancel. A trial shows how many each gains. */
int ds_find_model(ds_resolution *resolution, ds_trial trial, void *context, slong prec,
                  slong lost) {
    double terms = 6 + (double)lost / 6, most = fmin(20 + (double)lost / 2, DS_MAX_POINTS);
    prec += lost + MARGIN_BITS;
    for (int i = 0; i < RETRIES && terms <= most; i++) {
        ds_verdict hints = {0};
        resolution->points = (slong)ceil(terms);
        resolution->prec = prec_for(prec, 0);
        if (trial(&hints, *resolution, context))
            return 1;
        double gain = ((double)lost + (i ? MARGIN_BITS : 3) - hints.more_points) / (terms - 1);
        if (hints.singular || gain <= 0 || (hints.more_points <= 0 && hints.more_bits <= 0))
            break;
        if (hints.more_bits > 0)
            prec += (slong)fmin(hints.more_bits, (double)prec) + 32;
        terms += hints.more_points > 0 ? (hints.more_points + MARGIN_BITS) / gain : 0;
    }
    return 0;
}

int ds_is_removable(ds_evaluators *evaluators, ds_evaluator *evaluator, const arf_t x, int side) {
    if (!ds_suits_models(evaluator) || (!arf_is_zero(x) && FLINT_ABS(ds_size_bits(x)) > NEAR_BITS))
        return 0;
    arf_t near;
    arf_init(near);
    arf_set_si_2exp_si(near, side ? -1 : 1, -NEAR_BITS);
    arf_add(near, near, x, ARF_PREC_EXACT, ARF_RND_DOWN);
    ds_resolution resolution = {PROBE_TERMS, side ? DS_ABOUT_RIGHT : DS_ABOUT_LEFT, 192};
    ds_verdict v =
        ds_cell_signs(evaluators, evaluator, side ? near : x, side ? x : near, resolution);
    arf_clear(near);
    return ds_is_strict(v.signs) && !v.may_jump;
}
