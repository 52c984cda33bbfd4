#include "core/eval/expand.h"

#include "core/eval/coefficients.h"
#include "core/eval/varying.h"
#include "core/functions/elementary.h"

/* An interval is wide from this power of 2 on: of its size, or for exp of 1. */
enum { WIDE_BITS = -4 };

/* Whether g is analytic on the interval with every derivative monotone, and it pays to use that. */
static int suits_ends(ds_expr g, const ds_bounds *y, const arb_t ball) {
    if (g->func == &ds_elementary[DS_EXP])
        return mag_cmp_2exp_si(arb_radref(ball), WIDE_BITS) > 0;
    return (g->op == DS_POW || g->op == DS_POWI || g->func == &ds_elementary[DS_LOG]) &&
           (arf_sgn(&y->lower) > 0 || (arf_sgn(&y->upper) < 0 && g->op == DS_POWI)) &&
           arb_rel_error_bits(ball) > WIDE_BITS;
}

/* R(y) = (g(y) - the terms up to degree d) / (y - c)^(d+1). It is a mean of the next coefficient
   between c and y, which bounds it where the quotient cancels. */
static int remainder_at(arb_t res, ds_expr g, arb_srcptr at_centre, const arf_t c, const arf_t y,
                        slong d, slong prec) {
    arb_ptr at_end = _arb_vec_init(d + 3), offset = at_end + d + 2;
    arb_set_arf(offset, y);
    int ok = ds_node_coefficients(at_end, g, offset, d + 2, prec);
    arb_sub_arf(offset, offset, c, prec);
    for (slong k = 0; k <= d; k++) {
        arb_sub(at_end, at_end, at_centre + k, prec);
        arb_div(at_end, at_end, offset, prec);
    }
    arb_union(res, at_centre + d + 1, at_end + d + 1, prec);
    if (arb_is_finite(at_end) && mag_cmp(arb_radref(at_end), arb_radref(res)) < 0)
        arb_swap(res, at_end);
    _arb_vec_clear(at_end, d + 3);
    return ok;
}

/* It only borrows its ends. */
static ds_bounds hull_of(const arf_t c, const ds_bounds *y) {
    return (ds_bounds){arf_cmp(c, &y->lower) < 0 ? *c : y->lower,
                       arf_cmp(c, &y->upper) > 0 ? *c : y->upper};
}

int ds_expand_on(arb_ptr res, ds_expr g, const arf_t c, const ds_bounds *y, slong d, slong prec) {
    const ds_bounds hull = hull_of(c, y);
    arb_ptr rest = _arb_vec_init(d + 4), centre = rest + d + 2, ball = centre + 1;
    arb_set_arf(centre, c);
    ds_ball_of_bounds(ball, &hull, prec);
    int by_ends = suits_ends(g, &hull, ball);
    int ok = ds_node_coefficients(res, g, centre, d + 1 + by_ends, prec);
    if (by_ends) {
        ok = ok && remainder_at(rest, g, res, c, &hull.lower, d, prec) &&
             remainder_at(rest + 1, g, res, c, &hull.upper, d, prec);
        arb_union(res + d + 1, rest, rest + 1, prec);
    } else {
        ok = ok && ds_node_coefficients(rest, g, ball, d + 2, prec);
        arb_swap(res + d + 1, rest + d + 1);
    }
    _arb_vec_clear(rest, d + 4);
    return ok;
}

/* g, differentiated n more times, on the box. */
static int partial_on(arb_t res, ds_expr g, slong n, const ds_bounds *box, slong prec) {
    const ds_bounds *kids[DS_KIDS] = {NULL};
    ds_bounds range = {0};
    ds_node partial = *g;
    partial.n += n;
    for (int i = 0; i < DS_KIDS && g->kid[i]; i++)
        kids[i] = box + i;
    ds_operate_on_bounds(&range, &partial, kids, prec);
    ds_ball_of_bounds(res, &range, prec);
    ds_bounds_clear(&range);
    return arb_is_finite(res);
}

int ds_expand_jointly(arb_ptr res, ds_expr g, const arf_srcptr *c, const ds_bounds *const *y,
                      slong prec) {
    ds_bounds centre[DS_KIDS], hull[DS_KIDS]; /* both borrow their ends */
    for (int i = 0; i < DS_KIDS && g->kid[i]; i++) {
        centre[i] = ds_is_varying_kid(g, i) ? (ds_bounds){*c[i], *c[i]} : *y[i];
        hull[i] = ds_is_varying_kid(g, i) ? hull_of(c[i], y[i]) : *y[i];
    }
    int ok = partial_on(res, g, 0, centre, prec);
    for (int i = 0; ok && i < DS_KIDS; i++) {
        if (!ds_is_varying_kid(g, i))
            continue;
        for (int j = i; ok && j < DS_KIDS; j++)
            ok = !ds_is_varying_kid(g, j) || partial_on(res + ds_joint_term(i, j), g,
                                                        ds_partial(i) + ds_partial(j), hull, prec);
        arb_mul_2exp_si(res + ds_joint_term(i, i), res + ds_joint_term(i, i), -1);
        ok = ok && partial_on(res + 1 + i, g, ds_partial(i), centre, prec);
    }
    return ok;
}
