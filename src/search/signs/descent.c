#include "search/signs/descent.h"

#include <math.h>

#include "check/signs/check.h"
#include "core/base/box.h"
#include "core/eval/constant.h"
#include "core/expr/rewrite.h"

enum { GRID = 48, SPARE_BITS = 12, MAX_PREC = 1 << 17, MAX_DOUBLINGS = 80, MAX_REMEMBERED = 400 };

/* A sum or an integral costs more the further out it is asked for. */
enum { BINDER_GRID = 22, BINDER_DOUBLINGS = 6 };

void ds_descent_init(ds_descent *d, ds_evaluators *evaluators, const ds_subject *subject,
                     const mag_t tolerance, int relative) {
    *d = (ds_descent){
        .evaluators = evaluators, .subject = subject, .tolerance = tolerance, .relative = relative};
}

void ds_descent_clear(ds_descent *d) {
    arf_clear(d->at);
    arf_clear(d->step);
    arb_clear(d->value);
}

static int is_inside(const ds_descent *d, const arf_t x) {
    arb_t end, point;
    arb_init(end);
    arb_init(point);
    arb_set_arf(point, x);
    int inside = arf_is_finite(x);
    for (int side = 0; side < 2; side++)
        if (inside && d->subject->end[side]) {
            ds_constant_eval(end, d->subject->end[side], arf_bits(x) + 64);
            inside = (side ? arb_lt : arb_gt)(point, end);
        }
    arb_clear(end);
    arb_clear(point);
    return inside;
}

/* Whether a difference of this size, at this value, is beneath notice. */
static int is_small(const ds_descent *d, const mag_t size, const arb_t value, slong spare) {
    mag_t allowed;
    mag_init(allowed);
    arb_get_mag(allowed, value);
    if (!d->relative)
        mag_one(allowed);
    mag_mul(allowed, allowed, d->tolerance);
    mag_mul_2exp_si(allowed, allowed, -spare);
    int small = mag_cmp(size, allowed) <= 0;
    mag_clear(allowed);
    return small;
}

/* A rough value is enough where it is plainly higher than the best. */
static int evaluate(arb_t res, ds_descent *d, const arf_t x, int rough) {
    ds_evaluator *evaluator = ds_evaluator_of(d->evaluators, d->subject->x);
    slong first = (FLINT_MAX(arf_bits(x), d->lost) + 24 + 63) / 64 * 64,
          bits = (slong)-mag_get_d_log2_approx(d->tolerance);
    if (!is_inside(d, x))
        return 0;
    for (slong prec = first; prec <= FLINT_MIN(MAX_PREC, 4 * (first + bits) + 8192); prec *= 2) {
        if (!ds_eval_point(res, d->evaluators, evaluator, x, prec) && prec > 2 * first)
            return 0;
        if (arb_is_finite(res) &&
            (is_small(d, arb_radref(res), res, SPARE_BITS + 4) ||
             (arb_rel_accuracy_bits(res) > 16 && (rough || (d->found && arb_gt(res, d->value)))))) {
            slong kept = FLINT_MIN(arb_rel_accuracy_bits(res), prec);
            d->lost = kept > 0 && kept < prec ? FLINT_MIN(prec - kept, MAX_REMEMBERED) : d->lost;
            break;
        }
    }
    return arb_is_finite(res);
}

static int move_if_lower(ds_descent *d, const arf_t x, const arb_t value) {
    if (d->found && !arb_lt(value, d->value))
        return 0;
    d->found = 1;
    arf_set(d->at, x);
    arb_set(d->value, value);
    return 1;
}

static void try_point(ds_descent *d, const arf_t x, const arf_t step) {
    arb_t value;
    arb_init(value);
    if (evaluate(value, d, x, 1) && move_if_lower(d, x, value))
        arf_set(d->step, step);
    arb_clear(value);
}

void ds_descent_survey(ds_descent *d) {
    const ds_expr *end = d->subject->end;
    arb_t origin, width;
    arf_t x, step;
    arb_init(origin);
    arb_init(width);
    arf_init(x);
    arf_init(step);
    if (end[0] || end[1])
        ds_constant_eval(origin, end[end[0] == NULL], 512);
    arb_one(width);
    if (end[0] && end[1])
        arb_set_round(width, &ds_sub(d->evaluators->pool, end[1], end[0])->value, 20);
    slong prec = FLINT_MIN(
        512, 24 + FLINT_MAX(0, FLINT_MIN(ds_size_bits(arb_midref(origin)), 1 << 20) -
                                   FLINT_MAX(ds_size_bits(arb_midref(width)), -(1 << 20))));
    for (int i = 0; i <= GRID; i += d->hasty && d->lost > SPARE_BITS && end[0] && end[1] ? 8 : 1) {
        /* Outward from 0, or from an end: evenly at first, and then ever faster. */
        int k = end[0] || end[1] ? i : (i + 1) / 2;
        double offset = k <= 16 ? k / 4.0 : ldexp(k % 2 ? 3 : 4, (k - 15) / 2),
               gap = fmax(0.125, offset / 8);
        if (k > BINDER_GRID && d->subject->x->binders && !(end[0] && end[1]))
            break;
        if (end[0] && end[1]) {
            offset = (double)i / GRID;
            gap = 1.0 / 64;
        }
        arf_set_d(x, end[0] || (!end[1] && i % 2) ? offset : -offset);
        arf_mul(x, x, arb_midref(width), 30, ARF_RND_DOWN);
        arf_add(x, x, arb_midref(origin), prec, ARF_RND_NEAR);
        arf_set_d(step, gap);
        arf_mul(step, step, arb_midref(width), 2, ARF_RND_DOWN);
        try_point(d, x, step);
    }
    arb_clear(origin);
    arb_clear(width);
    arf_clear(x);
    arf_clear(step);
}

void ds_descent_start(ds_descent *d, const arf_t x) {
    fmpz_t odd, exponent;
    fmpz_init(odd);
    fmpz_init(exponent);
    /* The search writes a point with just the bits that its surroundings call for. */
    arf_get_fmpz_2exp(odd, exponent, x);
    arf_one(d->step);
    arf_mul_2exp_fmpz(d->step, d->step, exponent);
    arf_set(d->at, x);
    d->found = 0;
    d->found = evaluate(d->value, d, x, 1);
    fmpz_clear(odd);
    fmpz_clear(exponent);
}

/* Jumps to the vertex of the parabola through three values, and steps as far as it jumped. */
static int try_vertex(ds_descent *d, arb_srcptr side) {
    arb_t bend, move;
    arf_t x;
    arb_init(bend);
    arb_init(move);
    arf_init(x);
    slong prec =
        FLINT_MAX(32, arb_rel_accuracy_bits(d->value) < MAX_PREC ? arb_rel_accuracy_bits(d->value)
                                                                 : arf_bits(d->at)) +
        32;
    arb_add(bend, side, side + 1, prec);
    arb_submul_si(bend, d->value, 2, prec);
    arb_sub(move, side, side + 1, prec);
    arb_div(move, move, bend, 24 + arf_bits(d->at));
    arb_mul_arf(move, move, d->step, FLINT_MIN(16 + arf_bits(d->at) / 2, MAX_PREC));
    arb_mul_2exp_si(move, move, -1);
    int moved = arb_rel_accuracy_bits(move) > 2 && !arb_is_zero(move) &&
                arf_cmpabs(arb_midref(move), d->step) < 0;
    if (moved) {
        arf_add(x, d->at, arb_midref(move), MAX_PREC, ARF_RND_NEAR);
        moved = evaluate(bend, d, x, 0) && move_if_lower(d, x, bend);
    }
    if (moved) {
        arf_abs(d->step, arb_midref(move));
        arf_set_round(d->step, d->step, 2, ARF_RND_DOWN);
    }
    arb_clear(bend);
    arb_clear(move);
    arf_clear(x);
    return moved;
}

void ds_descend(ds_descent *d, slong halvings) {
    arb_ptr side = _arb_vec_init(3), gap = side + 2;
    arf_t x;
    mag_t size;
    arf_init(x);
    mag_init(size);
    int had = d->found, most = d->subject->x->binders ? BINDER_DOUBLINGS : MAX_DOUBLINGS;
    d->found = 0;
    d->found = had && evaluate(d->value, d, d->at, 0);
    for (int doublings = 0;
         d->found && halvings > 0 && doublings < most && d->evaluators->budget->steps > 0;) {
        int moved = 0, valid = 0, flat = 1;
        for (int i = 0; i < 2 && !moved; i++) {
            (i ? arf_add : arf_sub)(x, d->at, d->step, MAX_PREC, ARF_RND_NEAR);
            if (!evaluate(side + i, d, x, 0))
                continue;
            valid++;
            arb_sub(gap, side + i, d->value, 30);
            arb_get_mag(size, gap);
            flat = flat && is_small(d, size, d->value, SPARE_BITS);
            moved = move_if_lower(d, x, side + i);
        }
        if (flat && valid > 0)
            break;
        if (!moved && valid == 2)
            try_vertex(d, side);
        arf_mul_2exp_si(d->step, d->step, moved ? 1 : -1);
        halvings += moved ? 1 : -1;
        doublings += moved;
    }
    _arb_vec_clear(side, 3);
    arf_clear(x);
    mag_clear(size);
}

void ds_descent_explore(ds_descent *d, ds_end end, slong most) {
    ds_pool *pool = d->evaluators->pool;
    ds_evaluator *path = ds_evaluator_of(d->evaluators, ds_end_path(pool, end, 0));
    ds_descent trial;
    arb_t t;
    ds_descent_init(&trial, d->evaluators, d->subject, d->tolerance, d->relative);
    arb_init(t);
    for (slong bits = 4; bits <= FLINT_MIN(most, 4000); bits += 1 + bits / 2)
        for (int i = 0; i < 4; i++) {
            arb_set_d(t, 1 + 0.23 * i);
            arb_mul_2exp_si(t, t, bits);
            ds_eval_real(t, d->evaluators, path, t, DS_VALUE, 2 * bits + 16);
            ds_descent_start(&trial, arb_midref(t));
            /* A step of 1/4 in s, or less for a phase that grows faster. */
            arf_set_si_2exp_si(trial.step, 1, -2 - (end.point ? 2 * bits : 0) - (i % 2) * bits);
            ds_descend(&trial, 40 + most);
            if (trial.found && move_if_lower(d, trial.at, trial.value))
                arf_set(d->step, trial.step);
        }
    ds_descent_clear(&trial);
    arb_clear(t);
}
