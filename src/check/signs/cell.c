#include "check/signs/cell.h"

#include <assert.h>
#include <math.h>

#include DESINC_ARB_HEADER(arb_poly.h)

#include "check/signs/interpolant.h"
#include "check/signs/kept.h"
#include "check/signs/model.h"
#include "check/signs/polynomial.h"
#include "core/base/box.h"
#include "core/expr/identity.h"
#include "core/expr/rewrite.h"

enum { MAX_BRANCHES = 3 };

typedef struct {
    ds_evaluators *evaluators;
    const arf_struct *end[2];
    ds_resolution resolution;
    int but_for_ends; /* what happens at the cell's ends alone does not count */
    ds_verdict *hints;
} cell;

static int on_ball(arb_t res, const cell *c, ds_evaluator *evaluator, ds_check check) {
    arb_set_interval_arf(res, c->end[0], c->end[1], c->resolution.prec);
    ds_eval_real(res, c->evaluators, evaluator, res, check, c->resolution.prec);
    return ds_signs_of(res);
}

static int at_point(const cell *c, ds_evaluator *evaluator, const arf_t x) {
    arb_t value;
    arb_init(value);
    ds_eval_point(value, c->evaluators, evaluator, x, c->resolution.prec);
    int signs = ds_signs_of(value);
    arb_clear(value);
    return signs;
}

/* A strictly monotone function has the signs between those at the cell's ends. Those may be known
   already. */
static void by_ends(ds_verdict *res, const cell *c, ds_evaluator *evaluator, int slope_signs) {
    res->monotone = ds_is_strict(slope_signs);
    for (int i = 0; i < 2; i++)
        if (!ds_is_strict(res->end[i]))
            res->end[i] = at_point(c, evaluator, c->end[i]);
    int ends = res->end[0] | res->end[1];
    if (res->monotone && (ends & (DS_NEGATIVE | DS_POSITIVE)) != (DS_NEGATIVE | DS_POSITIVE))
        res->signs = ends;
}

/* Each further point takes `gain` bits from the error. */
static void note_shortfall(const cell *c, const mag_t noise, const mag_t error, const mag_t least,
                           double gain) {
    double size = ds_log_of(least), bits = (ds_log_of(error) - size) / M_LN2 + 3;
    c->hints->more_points = fmax(c->hints->more_points, bits / fmax(gain, 1e-3));
    c->hints->more_bits = fmax(c->hints->more_bits, (ds_log_of(noise) - size) / M_LN2 + 8);
}

/* `least` is the size at which the interpolant's own sign could not be told. */
static void by_slope(ds_verdict *res, const cell *c, ds_evaluator *evaluator,
                     const ds_interpolant *p, mag_t least) {
    mag_t slope;
    mag_init(slope);
    by_ends(res, c, evaluator,
            ds_interpolant_signs(slope, p, 1, c->evaluators->budget, c->resolution.prec));
    mag_min(least, least, p->least);
    if (!res->monotone && ds_is_strict(p->seen | res->end[0] | res->end[1]))
        note_shortfall(c, p->noise, p->error, least, (double)c->resolution.reach + 1);
    else if (!res->monotone)
        note_shortfall(c, p->noise, p->slope_error, slope, (double)c->resolution.reach - 1.2);
    mag_clear(slope);
}

static void by_interpolant(ds_verdict *res, const cell *c, ds_evaluator *evaluator) {
    ds_interpolant p;
    mag_t least;
    mag_init(least);
    if (ds_interpolant_init(&p, c->evaluators, evaluator, c->end[0], c->end[1],
                            c->resolution.points, c->resolution.reach, c->resolution.prec)) {
        /* The interpolant can keep one sign only if the values at its nodes do. */
        res->signs = DS_ANY_SIGN;
        if (ds_is_strict(p.seen))
            res->signs =
                ds_interpolant_signs(least, &p, 0, c->evaluators->budget, c->resolution.prec);
        if (!ds_is_strict(res->signs))
            by_slope(res, c, evaluator, &p, least);
    } else {
        c->hints->singular = 1;
    }
    ds_interpolant_clear(&p);
    mag_clear(least);
}

static int signs_at_end(arb_srcptr q, slong len, int side, slong prec) {
    arb_t sum;
    arb_init(sum);
    for (slong k = 0; k < len; k++)
        (side || k % 2 == 0 ? arb_add : arb_sub)(sum, sum, q + k, prec);
    int signs = ds_signs_of(sum);
    arb_clear(sum);
    return signs;
}

/* Overwrites the model. */
static void by_model_slope(ds_verdict *res, const cell *c, ds_evaluator *evaluator, arb_ptr q,
                           slong len) {
    mag_t unused;
    mag_init(unused);
    slong prec = c->resolution.prec;
    for (int side = 0; side < 2; side++)
        res->end[side] = signs_at_end(q, len, side, prec);
    _arb_poly_derivative(q, q, len, prec);
    int slope = ds_polynomial_signs(unused, q, len - 1, -1, c->evaluators->budget, prec);
    if (ds_is_strict(slope))
        by_ends(res, c, evaluator, slope);
    mag_clear(unused);
}

/* Where x = 0 is left out, a factor x changes no sign. */
static int model_signs(const cell *c, arb_srcptr q, slong len) {
    int punctured = ds_end_left_out(c->resolution) >= 0;
    for (; punctured && len > 1 && arb_is_zero(q); len--)
        q++;
    mag_t least;
    mag_init(least);
    int signs = ds_polynomial_signs(least, q, len, punctured ? 0 : -1, c->evaluators->budget,
                                    c->resolution.prec);
    if (mag_is_finite(least) && c->resolution.points > 2)
        note_shortfall(c, arb_radref(q), arb_radref(q + len - 1), least, 1);
    mag_clear(least);
    return signs;
}

static ds_verdict by_model(const cell *c, ds_evaluator *evaluator, int with_slope) {
    arb_ptr q = _arb_vec_init(c->resolution.points);
    slong len = ds_cell_model(q, c->evaluators, evaluator, c->end[0], c->end[1], c->resolution);
    ds_verdict res = {.signs = len > 0 ? model_signs(c, q, len) : DS_UNDEFINED};
    c->hints->singular |= len == 0;
    if (res.signs == DS_ANY_SIGN && with_slope && ds_end_left_out(c->resolution) < 0)
        by_model_slope(&res, c, evaluator, q, len);
    _arb_vec_clear(q, c->resolution.points);
    return res;
}

/* A quotient's series converges no further than its divisor's nearest zero, so beyond the first
   order its two parts are modelled apart. */
static ds_verdict by_models(const cell *c, ds_evaluator *evaluator) {
    if (c->resolution.points > 2 && evaluator->expr)
        ds_clear_divisors(evaluator, c->evaluators->pool);
    if (c->resolution.points <= 2 || !evaluator->expr || evaluator->over[1]->constant)
        return by_model(c, evaluator, 1);
    int below = by_model(c, ds_evaluator_of(c->evaluators, evaluator->over[1]), 0).signs;
    if (!ds_is_strict(below))
        return (ds_verdict){.signs = DS_UNDEFINED};
    int above = by_model(c, ds_evaluator_of(c->evaluators, evaluator->over[0]), 0).signs;
    return (ds_verdict){
        .signs = !ds_is_strict(above) ? above : (above == below ? DS_POSITIVE : DS_NEGATIVE)};
}

/* Asked only where a ball at a point cannot tell. */
static int is_zero(const cell *c, ds_evaluator *evaluator) {
    if (evaluator->expr && evaluator->is_zero == 0 &&
        at_point(c, evaluator, c->end[0]) & at_point(c, evaluator, c->end[1]) & DS_NIL) {
        fmpq_t zero;
        fmpq_init(zero);
        evaluator->is_zero = ds_is_identically(evaluator->expr, zero, 1) ? 1 : -1;
        fmpq_clear(zero);
    }
    return evaluator->is_zero > 0;
}

static ds_verdict judge(const cell *c, ds_evaluator *evaluator);

/* A short cut: if the cell's ends and middle show both signs, no interpolant can show one. */
static int changes_sign(const cell *c, ds_evaluator *evaluator) {
    arb_t whole, value;
    arb_init(whole);
    arb_init(value);
    arb_set_interval_arf(whole, c->end[0], c->end[1], c->resolution.prec);
    const arf_struct *points[] = {c->end[0], c->end[1], arb_midref(whole)};
    int seen = 0, open = on_ball(value, c, evaluator, DS_DEFINED) == DS_ANY_SIGN;
    for (int i = 0; open && i < 3 && seen != (DS_NEGATIVE | DS_POSITIVE); i++) {
        int signs = at_point(c, evaluator, points[i]);
        seen |= ds_is_strict(signs) ? signs : 0;
    }
    arb_clear(whole);
    arb_clear(value);
    return seen == (DS_NEGATIVE | DS_POSITIVE);
}

/* The signs of a switch's argument, less a zero that can lie only at an end of the cell. */
static int side_of(const cell *c, ds_expr x) {
    if (c->resolution.points > 4 && changes_sign(c, ds_evaluator_of(c->evaluators, x)))
        return DS_ANY_SIGN;
    ds_verdict v = judge(c, ds_evaluator_of(c->evaluators, x));
    int zero_only_at_end = v.monotone && v.signs != DS_ANY_SIGN && v.signs != DS_UNDEFINED;
    return c->but_for_ends && zero_only_at_end ? v.signs & ~DS_NIL : v.signs;
}

/* Both branches cost less than a model of the argument. Where both have values, so has it. */
static int side_of_kink(const cell *c, ds_expr x) {
    arb_t value;
    arb_init(value);
    int signs = on_ball(value, c, ds_evaluator_of(c->evaluators, x), DS_DEFINED);
    arb_clear(value);
    return signs & DS_ANY_SIGN;
}

static int select_branches(ds_expr *res, const cell *c, ds_expr x) {
    int signs = c->resolution.reach < 0 && !ds_can_jump(x) ? side_of_kink(c, x->kid[0])
                                                           : side_of(c, x->kid[0]),
        count = 0;
    if (!ds_can_jump(x) && signs != DS_UNDEFINED)
        signs = signs == DS_NIL ? DS_POSITIVE : signs & ~DS_NIL;
    if (signs == DS_UNDEFINED || (signs & DS_NIL && !x->kid[3]))
        return 0;
    static const int when[] = {DS_NEGATIVE, DS_POSITIVE, DS_NIL};
    for (int i = 0; i < 3; i++)
        if (signs & when[i])
            res[count++] = x->kid[i + 1];
    return count;
}

static int floor_branches(ds_expr *res, const cell *c, ds_expr x) {
    ds_pool *pool = c->evaluators->pool;
    arb_t value;
    arb_init(value);
    int known =
        on_ball(value, c, ds_evaluator_of(c->evaluators, x->kid[0]), DS_DEFINED) != DS_UNDEFINED &&
        mag_cmp_2exp_si(arb_radref(value), 2) < 0 &&
        arf_cmpabs_2exp_si(arb_midref(value), 1024) < 0;
    arf_floor(arb_midref(value), arb_midref(value));
    ds_expr one = ds_integer(pool, 1), low = known ? ds_dyadic(pool, arb_midref(value)) : NULL,
            high = low;
    arb_clear(value);
    int count = 1;
    /* Widens low..high until low <= x < high + 1. */
    for (; known && count <= MAX_BRANCHES && side_of(c, ds_sub(pool, x->kid[0], low)) & DS_NEGATIVE;
         count++)
        low = ds_sub(pool, low, one);
    for (; known && count <= MAX_BRANCHES &&
           side_of(c, ds_sub(pool, x->kid[0], ds_add(pool, high, one))) != DS_NEGATIVE;
         count++)
        high = ds_add(pool, high, one);
    if (!known || count > MAX_BRANCHES)
        return 0;
    /* The guess may be a step that is never taken. */
    if (count > 1 && side_of(c, ds_sub(pool, x->kid[0], high)) == DS_NEGATIVE) {
        count--;
    } else if (count > 1 &&
               !(side_of(c, ds_sub(pool, x->kid[0], ds_add(pool, low, one))) & DS_NEGATIVE)) {
        low = ds_add(pool, low, one);
        count--;
    }
    for (int i = 0; i < count; i++, low = ds_add(pool, low, one))
        res[i] = x->n ? ds_sub(pool, x->kid[0], low) : low;
    return count;
}

/* At each point of the cell the evaluator equals one of these; there are none if that is not known.
 */
static int branches(ds_evaluator **res, const cell *c, ds_evaluator *evaluator) {
    ds_expr x = evaluator->first_switch, values[MAX_BRANCHES];
    if (x->kid[0]->imaginary)
        return 0;
    int count = x->op == DS_SELECT ? select_branches(values, c, x) : floor_branches(values, c, x);
    for (int i = 0; i < count; i++) {
        ds_spend(c->evaluators->budget, (double)evaluator->program->length, 0);
        res[i] = ds_evaluator_of(c->evaluators,
                                 ds_exchange(c->evaluators->pool, evaluator->expr, x, values[i]));
    }
    return count;
}

static ds_verdict by_branches(const cell *c, ds_evaluator *evaluator, int hull) {
    ds_evaluator *options[MAX_BRANCHES];
    int count = c->evaluators->budget->steps > 0 ? branches(options, c, evaluator) : 0;
    if (count == 1)
        return judge(c, options[0]);
    ds_verdict res = {.signs = count ? 0 : DS_UNDEFINED,
                      .may_jump = !count || ds_can_jump(evaluator->first_switch)};
    for (int i = 0; i < count; i++) {
        ds_verdict one = judge(c, options[i]);
        res.signs |= one.signs;
        res.may_jump |= one.may_jump;
    }
    res.signs &= hull;
    return res;
}

static ds_verdict judge(const cell *c, ds_evaluator *evaluator) {
    if (c->resolution.reach < 0 && c->resolution.points > 0 && !evaluator->first_switch)
        return by_models(c, evaluator);
    arb_t value;
    arb_init(value);
    ds_verdict res = {
        .signs = on_ball(value, c, evaluator, evaluator->first_switch ? DS_GUARDED : DS_DEFINED)};
    if (!ds_is_strict(res.signs) && evaluator->first_switch) {
        res = by_branches(c, evaluator, on_ball(value, c, evaluator, DS_DEFINED));
    } else if (!ds_is_strict(res.signs) && res.signs != DS_NIL && c->resolution.points > 0) {
        int plain = res.signs;
        if (plain != DS_UNDEFINED && is_zero(c, evaluator))
            res.signs = DS_NIL;
        else
            by_interpolant(&res, c, evaluator);
        res.signs &= plain;
    }
    arb_clear(value);
    return res;
}

ds_verdict ds_cell_signs(ds_evaluators *evaluators, ds_evaluator *evaluator, const arf_t left,
                         const arf_t right, ds_resolution resolution) {
    assert(arf_cmp(left, right) <= 0 && resolution.points <= DS_MAX_POINTS && resolution.prec >= 2);
    ds_kept_key key = {DS_KEPT_VERDICT,
                       evaluator,
                       left,
                       right,
                       {resolution.points, resolution.reach, resolution.prec}};
    const ds_kept *known = resolution.points > 2 ? ds_kept_find(evaluators, key) : NULL;
    if (known && ds_spend(evaluators->budget, 1, 0))
        return known->verdict;
    ds_verdict hints = {0},
               res = judge(&(cell){evaluators, {left, right}, resolution, 0, &hints}, evaluator);
    res.singular = hints.singular;
    res.more_points = hints.more_points;
    res.more_bits = hints.more_bits;
    ds_kept *kept = resolution.points > 2 && (ds_is_strict(res.signs) || res.monotone)
                        ? ds_kept_add(evaluators, key)
                        : NULL;
    if (kept)
        kept->verdict = res;
    return res;
}

ds_evaluator *ds_cell_branch(ds_verdict *hints, ds_evaluators *evaluators, ds_evaluator *evaluator,
                             const arf_t left, const arf_t right, ds_resolution resolution) {
    assert(arf_cmp(left, right) <= 0);
    ds_verdict unused = {0};
    const cell c = {evaluators, {left, right}, resolution, 1, hints ? hints : &unused};
    ds_evaluator *options[MAX_BRANCHES];
    while (evaluator->first_switch && branches(options, &c, evaluator) == 1)
        evaluator = options[0];
    return evaluator;
}
