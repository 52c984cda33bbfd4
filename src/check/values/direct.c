#include "check/values/direct.h"

#include "core/asymptotics/limit_of.h"
#include "core/asymptotics/value.h"
#include "core/base/status.h"
#include "core/eval/doubt.h"
#include "core/text/number.h"

desinc_status ds_direct_init(ds_direct *res, const desinc_function *f,
                             const desinc_options *options) {
    *res = (ds_direct){.f = f, .options = ds_options_copy(options), .pool = ds_pool_new()};
    ds_accuracy_init(&res->accuracy, res->options);
    desinc_status status = f && f->node->imaginary ? DESINC_OK : ds_function_check_real(f);
    if (status == DESINC_OK && f)
        status = ds_options_take_for(res->options, f->typed);
    if (status == DESINC_OK)
        status = ds_options_check(res->options, DS_RELATIVE | DS_SPLIT, "direct evaluation");
    ds_span_ends(res->end, res->pool, &res->options->span);
    return status;
}

void ds_direct_clear(ds_direct *d) {
    ds_accuracy_clear(&d->accuracy);
    desinc_options_free(d->options);
    ds_pool_free(d->pool);
}

/* Fails unless q lies in the closed interval. *sides gets those from which it can be approached. */
static desinc_status place(ds_sides *sides, const ds_direct *d, ds_query *q) {
    char *const *text = d->options->span.end;
    *sides = DS_FROM_BOTH_SIDES;
    for (int end = 0; end < 2; end++) {
        int outward = end ? 1 : -1;
        int order = d->end[end] ? ds_query_order(q, end, d->end[end]) : -outward;
        if (order == outward)
            return ds_fail(DESINC_INVALID, "the %s outside the interval [%.60s, %.60s]",
                           q->is_point ? "point is" : "ball reaches", text[0], text[1]);
        if (order == DS_UNDECIDED_ORDER)
            return ds_fail(DESINC_UNDECIDED, "cannot tell the point from the end %.60s", text[end]);
        if (order == 0)
            *sides = end ? DS_FROM_BELOW : DS_FROM_ABOVE;
    }
    return DESINC_OK;
}

int ds_direct_ordinary(acb_t res, const ds_direct *d, ds_machine *m, const char *t) {
    ds_query q;
    ds_sides sides = DS_FROM_BOTH_SIDES;
    int met = ds_query_text(&q, t, 64) == DESINC_OK && q.is_point && !q.infinite[0] &&
              place(&sides, d, &q) == DESINC_OK && ds_refine(res, m, t, &d->accuracy, 0);
    ds_query_clear(&q);
    return met;
}

static desinc_status of_constant(acb_t res, const ds_direct *d, ds_expr x) {
    return ds_refine_constant(res, x, &d->accuracy) ? DESINC_OK
                                                    : ds_refuse_value(res, &d->accuracy);
}

static desinc_status at_infinity(acb_t res, const ds_direct *d, ds_pool *pool, int sign) {
    if (d->f->node->imaginary || d->f->is_callback)
        return ds_fail(DESINC_UNDECIDED, "a limit at infinity needs a real expression");
    ds_found_limit limit =
        ds_limit_of(pool, ds_import(pool, d->f->as_typed), ds_var(pool), NULL, sign);
    if (limit.status != DESINC_OK || limit.value)
        return limit.status == DESINC_OK ? of_constant(res, d, limit.value) : limit.status;
    acb_zero(res);
    (limit.infinite > 0 ? arb_pos_inf : arb_neg_inf)(acb_realref(res));
    return DESINC_OK;
}

/* Where balls do not settle it soon, the point may be a special one, and the typed tree decides. */
static desinc_status at_number(acb_t res, const ds_direct *d, ds_machine *m, ds_query *q,
                               ds_sides sides) {
    if (ds_refine(res, m, q->text, &d->accuracy, 0))
        return DESINC_OK;
    if (ds_machine_not_real(m) && !d->f->node->imaginary && !d->f->as_typed->jumps &&
        !d->f->node->switches)
        return ds_fail(DESINC_INVALID, "f is not real there: a root or a logarithm is of a "
                                       "negative number");
    ds_expr point = ds_query_end(q, 0);
    ds_point_value at = ds_value_at(q->pool, d->f->as_typed, point, sides);
    if (at.value)
        return of_constant(res, d, at.value);
    if (at.exists != DS_UNKNOWN_VALUE)
        return ds_fail(DESINC_INVALID, "f has no value there%s",
                       at.exists == DS_NO_VALUE ? ", and no finite limit"
                                                : ": a function under diff has no derivative");
    if (ds_refine(res, m, q->text, &d->accuracy, 1))
        return DESINC_OK;
    return acb_is_finite(res) ? ds_refuse_value(res, &d->accuracy)
                              : ds_fail(DESINC_UNDECIDED,
                                        "f is not seen to have a value there: cannot show that %s",
                                        ds_machine_doubt(m));
}

static desinc_status over_ball(acb_t res, const ds_direct *d, ds_machine *m, const ds_query *q) {
    slong bits = FLINT_MAX(FLINT_MIN(arb_rel_accuracy_bits(q->ball), 4L * DESINC_MAX_DIGITS), 0);
    acb_set_arb(res, q->ball);
    return ds_machine_box(res, m, res, DS_VALUE, 2 * ds_first_prec(&d->accuracy) + bits)
               ? DESINC_OK
               : ds_fail(DESINC_UNDECIDED, "cannot bound f over the ball: cannot show that %s",
                         ds_machine_doubt(m));
}

desinc_status ds_direct_value(acb_t res, const ds_direct *d, ds_machine *m, const char *t) {
    ds_query q;
    ds_sides sides = DS_FROM_BOTH_SIDES;
    desinc_status status = ds_query_text(&q, t, ds_first_prec(&d->accuracy));
    if (status == DESINC_OK && (status = place(&sides, d, &q)) == DESINC_OK) {
        if (!q.is_point)
            status = over_ball(res, d, m, &q);
        else if (q.infinite[0])
            status = at_infinity(res, d, q.pool = ds_pool_new(), q.infinite[0]);
        else
            status = at_number(res, d, m, &q, sides);
    }
    ds_query_clear(&q);
    return status;
}
