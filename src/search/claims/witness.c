#include "search/claims/witness.h"

#include <string.h>

#include "core/eval/visits.h"
#include "core/expr/formula.h"
#include "core/expr/period.h"
#include "core/expr/print.h"
#include "core/expr/rewrite.h"
#include "core/expr/zero.h"
#include "search/signs/descent.h"
#include "search/signs/numbers.h"
#include "search/signs/stretches.h"

enum { NEAR_BITS = 152, FAR_BITS = 1600, POLES = 3, POLE_DIGITS = 1000 };

/* The shortest decimal near x that serves, or x itself. */
static int near(desinc_answer *a, int link, const arb_t x) {
    slong most = arb_bits(x) / 3 + 3;
    ds_expr last = NULL;
    for (slong digits = 1; digits <= most; digits += 1 + digits / 24) {
        ds_expr t = ds_decimal(a->pool, x, digits);
        if (t && t != last && ds_refutes_at(a, link, t))
            return 1;
        last = t;
    }
    return ds_refutes_at(a, link, ds_dyadic(a->pool, arb_midref(x)));
}

static int at_point(desinc_answer *a, int link, const arf_t x) {
    arb_t t;
    arb_init(t);
    arb_set_arf(t, x);
    int found = near(a, link, t);
    arb_clear(t);
    return found;
}

static int at_lead(desinc_answer *a, int link, const ds_lead *lead) {
    arb_t t;
    arb_init(t);
    int found = ds_lead_place(t, &a->evaluators, lead) && near(a, link, t);
    arb_clear(t);
    return found ||
           (lead->in_zone && ds_refutes_in_zone(a, link, lead->end, lead->method, &lead->at));
}

/* On the way to an end, as far as 2^reach; or downhill from a lead; or else on a grid. */
static int by_descent(desinc_answer *a, int link, const ds_end *end, slong reach,
                      const ds_lead *lead) {
    ds_subject subject = ds_link_subject(a, link);
    ds_descent d;
    mag_t fine;
    mag_init(fine);
    /* Far out, a dip may pass below 0 by far less than any fixed amount. */
    int relative = reach > NEAR_BITS;
    mag_set_ui_2exp_si(fine, 1, (end && !relative) || lead ? -60 : -8);
    ds_descent_init(&d, &a->evaluators, &subject, fine, relative);
    arb_t t;
    arb_init(t);
    if (end) {
        ds_descent_explore(&d, *end, reach);
    } else if (!lead) {
        d.hasty = 1;
        ds_descent_survey(&d);
    } else if (ds_lead_place(t, &a->evaluators, lead)) {
        ds_descent_start(&d, arb_midref(t));
        ds_descend(&d, 100);
    }
    arb_clear(t);
    int found = d.found && arb_is_nonpositive(d.value) &&
                (!arb_is_zero(d.value) || !(ds_link_signs(a, link) & DS_NIL)) &&
                at_point(a, link, d.at);
    ds_descent_clear(&d);
    mag_clear(fine);
    return found;
}

/* Beside the first few points, on the way to an infinite end, at which the argument is 0, -1, ...
 */
static int beside_poles(desinc_answer *a, int link, ds_expr argument) {
    ds_pool *pool = a->pool;
    ds_expr slope = ds_slope(pool, argument), zero = ds_integer(pool, 0);
    if (!slope || !ds_is_defined(slope) || arb_contains_zero(&slope->value) ||
        a->end[arb_is_negative(&slope->value)])
        return 0;
    ds_expr start = a->end[0] ? a->end[0] : (a->end[1] ? a->end[1] : zero);
    ds_expr value = ds_substitute(pool, argument, start);
    ds_expr pole = ds_switch(pool, DS_MIN, ds_floor(pool, value, 0), zero);
    int found = 0;
    for (slong digits = 3; digits < POLE_DIGITS; digits *= 4)
        for (int i = 0; i < 2 * POLES && !found; i++) {
            ds_expr gap = ds_mul(pool, ds_integer(pool, i % 2 ? -1 : 1),
                                 ds_powi(pool, ds_integer(pool, 10), -digits));
            ds_expr target = ds_add(pool, ds_sub(pool, pole, ds_integer(pool, i / 2)), gap);
            ds_expr t = ds_add(pool, start, ds_div(pool, ds_sub(pool, target, value), slope));
            found = ds_is_defined(t) && ds_refutes_at(a, link, t);
        }
    return found;
}

/* The poles of gamma go on for ever, so a search from that end would never reach the first. */
static int at_endless_poles(desinc_answer *a, int link, ds_expr x, ds_visits *seen) {
    if (x->constant || !x->costly || !ds_is_first_visit(seen, x))
        return 0;
    int found = x->op == DS_CALL &&
                (strcmp(x->func->name, "gamma") == 0 || strcmp(x->func->name, "polygamma") == 0) &&
                beside_poles(a, link, x->kid[0]);
    for (int i = 0; !found && i < DS_KIDS; i++)
        found = ds_is_argument(x, i) && at_endless_poles(a, link, x->kid[i], seen);
    return found;
}

/* An equation that fails at all is likely to fail at any point. */
static int at_odd_points(desinc_answer *a, int link) {
    static const slong hundredths[] = {50, 30, 90, 13, 77, 2, 98};
    ds_pool *pool = a->pool;
    for (size_t i = 0; i < sizeof hundredths / sizeof *hundredths; i++) {
        ds_binding names[] = {{"a", a->end[0]},
                              {"b", a->end[1]},
                              {"s", ds_fraction(pool, hundredths[i], 100)},
                              {NULL, NULL}};
        const char *point = a->end[0] ? (a->end[1] ? "a+s*(b-a)" : "a+s/(1-s)")
                                      : (a->end[1] ? "b-s/(1-s)" : "20*s-9");
        if (ds_refutes_at(a, link, ds_formula(pool, point, names)))
            return 1;
    }
    return 0;
}

int ds_witness_at_crossing(desinc_answer *a, int link, const ds_sign_plan *plan) {
    ds_subject subject = ds_link_subject(a, link);
    ds_findings found = {.signs = 0};
    int refuted = 0;
    if (ds_check_signs(&found, &a->evaluators, &subject, plan) == DESINC_OK)
        for (const ds_crossing *c = found.crossings;
             !refuted && c && c < found.crossings + found.count; c++) {
            ds_expr end[2];
            for (int i = 0; i < 2; i++)
                end[i] = ds_substitute(a->pool, c->t->expr, ds_dyadic(a->pool, c->bracket + i));
            int falls = ds_is_before(a->pool, end[1], end[0]);
            ds_expr zero = ds_zero_of(a->pool, subject.x, end[falls], end[!falls]);
            refuted = zero && ds_is_printable(zero) && ds_refutes_at(a, link, zero);
        }
    ds_findings_clear(&found);
    return refuted;
}

int ds_witness_on_grid(desinc_answer *a, int link) {
    for (int side = 0; side < 2; side++)
        if (a->closed[side] && ds_refutes_at(a, link, a->end[side]))
            return 1;
    if (ds_link_signs(a, link) == DS_NIL && at_odd_points(a, link))
        return 1;
    ds_visits seen = {0};
    int found = by_descent(a, link, NULL, 0, NULL) ||
                at_endless_poles(a, link, ds_link_subject(a, link).x, &seen);
    ds_visits_clear(&seen);
    return found;
}

int ds_witness_after_search(desinc_answer *a, int link, const ds_sign_request *request,
                            const ds_sign_plan *plan) {
    if (request->lead.found &&
        (at_lead(a, link, &request->lead) || by_descent(a, link, NULL, 0, &request->lead)))
        return 1;
    if (request->suspect && ds_refutes_at(a, link, request->suspect))
        return 1;
    for (slong i = 0; i < plan->count; i++)
        if (plan->stretches[i].right && ds_refutes_at(a, link, plan->stretches[i].right))
            return 1;
    return request->at_end && (by_descent(a, link, &request->open_end, NEAR_BITS, NULL) ||
                               by_descent(a, link, &request->open_end, FAR_BITS, NULL));
}
