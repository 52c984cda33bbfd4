#include "check/signs/zone.h"

#include <assert.h>

#include "check/signs/cell.h"
#include "core/asymptotics/envelope.h"
#include "core/base/text.h"
#include "core/eval/constant.h"
#include "core/eval/far.h"
#include "core/expr/identity.h"
#include "core/expr/print.h"
#include "core/expr/rewrite.h"

enum { MAX_PHASE_RUNS = 600, MAX_HARMONIC = 12, TAIL_PREC = 2 * DS_CONSTANT_PREC };

/* Asked only where a ball at a point cannot tell. */
static int vanishes(ds_evaluators *evaluators, const ds_zone *z, ds_expr x, int with_calcium) {
    arb_t value;
    arb_init(value);
    arb_set_d(value, 0.75);
    ds_eval_real(value, evaluators, z->t, value, DS_VALUE, TAIL_PREC);
    ds_eval_real(value, evaluators, ds_evaluator_of(evaluators, x), value, DS_VALUE, TAIL_PREC);
    int res = !ds_is_strict(ds_signs_of(value)) &&
              ds_is_identically(x, &ds_integer(evaluators->pool, 0)->rational, with_calcium);
    arb_clear(value);
    return res;
}

/* Any argument is sound. With y for 3y, the waves of 2y and 3y keep in step. */
static ds_expr fundamental(ds_expr argument) {
    for (int i = 0; argument && argument->op == DS_MUL && i < 2; i++)
        if (ds_is_integer(argument->kid[i]) &&
            fmpz_cmpabs(&argument->kid[i]->rational.num, &(fmpz){MAX_HARMONIC}) <= 0)
            return argument->kid[1 - i];
    return argument;
}

void ds_zone_init(ds_zone *z, ds_evaluators *evaluators, const ds_subject *subject, ds_end end,
                  ds_end_method method) {
    assert(method.logs >= 0 && method.logs <= DS_MAX_LOGS);
    ds_pool *pool = evaluators->pool;
    slong before = ds_pool_size(pool);
    ds_expr s = ds_exp(pool, ds_var(pool)), x = subject->x;
    ds_expr t = ds_substitute(pool, ds_end_path(pool, end, method.logs), s);
    *z = (ds_zone){.end = end, .envelope = method.envelope, .t = ds_evaluator_of(evaluators, t)};
    if (subject->assumed[end.side] && end.point == subject->end[end.side]) {
        x = subject->assumed[end.side];
        z->from = subject->from[end.side];
    } else if (method.drop.part && vanishes(evaluators, z, ds_drop_kept(pool, x, method.drop), 1)) {
        x = ds_drop_error(pool, x, method.drop);
    } else if (vanishes(evaluators, z, x, 0)) {
        x = ds_mul(pool, ds_integer(pool, 0), x);
    }
    x = ds_along(pool, x, end, method.logs);
    x = method.envelope ? ds_lower_envelope(pool, x) : x;
    z->form[DS_AS_TYPED] =
        ds_evaluator_of(evaluators, z->envelope && !z->from ? ds_substitute(pool, x, s)
                                                            : ds_substitute(pool, subject->x, t));
    ds_expansion *e = ds_expansion_new(pool, 1);
    ds_expr bounded = ds_expand_bounded(e, x);
    z->has_waves = e->wave != NULL;
    z->tail = ds_expansion_program(e, bounded, DS_FOR_TAILS);
    z->form[DS_EXPANDED] = ds_evaluator_new(
        ds_expansion_program(e, z->from ? ds_undefined(pool) : bounded, DS_FOR_BOXES));
    ds_machine_init(&z->far, z->tail);
    z->phase = z->has_waves ? fundamental(ds_expand(e, e->wave)) : NULL;
    ds_spend(evaluators->budget, (double)(8 * (ds_pool_size(pool) - before) + e->work), 0);
    ds_expansion_free(e);
}

void ds_zone_clear(ds_zone *z) {
    ds_evaluator_free(z->form[DS_EXPANDED]);
    ds_machine_clear(&z->far);
    ds_program_free(z->tail);
}

int ds_zone_signs(const ds_zone *z, int signs) {
    return z->envelope ? ds_signs_above(signs) : signs;
}

int ds_zone_passes(ds_evaluators *evaluators, ds_zone *z, const arf_t l, ds_expr point,
                   int backward) {
    arb_t t, mark;
    arb_init(t);
    arb_init(mark);
    int signs = DS_UNDEFINED;
    for (slong prec = 64;
         signs & DS_NEGATIVE && signs & DS_POSITIVE && prec <= DS_MAX_CELL_PREC / 4; prec *= 4) {
        ds_eval_point(t, evaluators, z->t, l, prec);
        ds_constant_eval(mark, point, prec);
        arb_sub(t, t, mark, prec);
        signs = ds_signs_of(t);
    }
    arb_clear(t);
    arb_clear(mark);
    /* The signs are those of t - point, which past the point are positive on the way to the right.
     */
    int forbidden = z->end.side != backward ? DS_NEGATIVE : DS_POSITIVE;
    return !(signs & forbidden);
}

/* The tail's signs at those l where the phase, modulo 2 pi, lies in the ball; NULL is any phase. */
static int tail_signs(ds_evaluators *evaluators, ds_zone *z, const arf_t start, const arb_t phase) {
    if (!ds_spend(evaluators->budget, 2 * (double)z->tail->cost, 0))
        return DS_UNDEFINED;
    arb_t l, range;
    arb_init(l);
    arb_init(range);
    arb_set_arf(l, start);
    ds_machine_tail(range, &z->far, l, phase ? &(ds_phase){z->phase, phase} : NULL, TAIL_PREC);
    int signs = ds_signs_of(range);
    arb_clear(l);
    arb_clear(range);
    return signs;
}

/* Whether the tail has this strict sign for all phases within 2^-depth of the middle. */
static int keeps_sign(ds_evaluators *evaluators, ds_zone *z, const arf_t start, int sign,
                      const arf_t middle, slong depth, slong *runs) {
    arb_t phase;
    arb_init(phase);
    arb_set_arf(phase, middle);
    int kept = --*runs > 0 && tail_signs(evaluators, z, start, phase) == sign;
    arb_add_error_2exp_si(phase, -depth);
    int splits = kept && tail_signs(evaluators, z, start, phase) != sign;
    for (int side = -1; splits && kept && side <= 1; side += 2) {
        arf_set_si_2exp_si(arb_midref(phase), side, -depth - 1);
        arf_add(arb_midref(phase), arb_midref(phase), middle, ARF_PREC_EXACT, ARF_RND_NEAR);
        kept = keeps_sign(evaluators, z, start, sign, arb_midref(phase), depth + 1, runs);
    }
    arb_clear(phase);
    return kept;
}

/* The one strict sign that the tail has for all phases in [-4, 4], or else `signs`. */
static int over_all_phases(ds_evaluators *evaluators, ds_zone *z, const arf_t start, int signs) {
    arb_t zero;
    arb_init(zero);
    slong runs = MAX_PHASE_RUNS;
    int sign = tail_signs(evaluators, z, start, zero);
    if (ds_is_strict(sign) && keeps_sign(evaluators, z, start, sign, arb_midref(zero), -2, &runs))
        signs = sign;
    arb_clear(zero);
    return signs;
}

int ds_zone_tail(ds_evaluators *evaluators, ds_zone *z, const arf_t start) {
    if (z->from && !ds_zone_passes(evaluators, z, start, z->from, 0))
        return DS_UNDEFINED;
    int signs = tail_signs(evaluators, z, start, NULL);
    if (z->phase && signs & DS_NEGATIVE && signs & DS_POSITIVE)
        signs = over_all_phases(evaluators, z, start, signs);
    return ds_zone_signs(z, signs);
}

char *ds_end_text(ds_end end) {
    return end.point ? ds_print(end.point, NULL) : ds_copy(end.side ? "inf" : "-inf");
}

char *ds_approach_text(ds_end end) {
    const char *side = end.side ? " from below" : " from above";
    char *place = ds_end_text(end),
         *res = ds_format("as t tends to %.400s%s", place, end.point ? side : "");
    flint_free(place);
    return res;
}
