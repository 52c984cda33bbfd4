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

static int vanishes(ds_expr x, int with_calcium) {
    fmpq_t zero;
    fmpq_init(zero);
    int res = ds_is_identically(x, zero, with_calcium);
    fmpq_clear(zero);
    return res;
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
    } else if (method.drop.part && vanishes(ds_drop_kept(pool, x, method.drop), 1)) {
        x = ds_drop_error(pool, x, method.drop);
    } else if (vanishes(x, 0)) {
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
    ds_spend(evaluators->budget, (double)(8 * (ds_pool_size(pool) - before) + e->work), 0);
    ds_expansion_free(e);
}

void ds_zone_clear(ds_zone *z) {
    ds_evaluator_free(z->form[DS_EXPANDED]);
    ds_machine_clear(&z->far);
    ds_program_free(z->tail);
}

/* What is above the envelope may have any sign from the envelope's least up. */
int ds_zone_signs(const ds_zone *z, int signs) {
    return !z->envelope ? signs : signs | DS_POSITIVE | (signs & DS_NEGATIVE ? DS_NIL : 0);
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

int ds_zone_tail(ds_evaluators *evaluators, ds_zone *z, const arf_t start) {
    if ((z->from && !ds_zone_passes(evaluators, z, start, z->from, 0)) ||
        !ds_spend(evaluators->budget, 2 * (double)z->tail->cost, 0))
        return DS_UNDEFINED;
    arb_t l, range;
    arb_init(l);
    arb_init(range);
    arb_set_arf(l, start);
    ds_machine_tail(range, &z->far, l, NULL, 2L * DS_CONSTANT_PREC);
    int signs = ds_signs_of(range);
    arb_clear(l);
    arb_clear(range);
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
