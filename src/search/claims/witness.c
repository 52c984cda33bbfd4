#include "search/claims/witness.h"

#include "core/expr/formula.h"
#include "core/expr/print.h"
#include "core/expr/rewrite.h"
#include "core/expr/zero.h"
#include "search/signs/descent.h"
#include "search/signs/numbers.h"
#include "search/signs/stretches.h"

enum { NEAR_BITS = 152, FAR_BITS = 1600 };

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
    return by_descent(a, link, NULL, 0, NULL);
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
