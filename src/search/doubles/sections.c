/* Recursion: a stretch of doubles is cut wherever its walk runs into trouble. */
#include "search/doubles/sections.h"

#include "core/expr/period.h"
#include "core/text/number.h"

enum { MAX_STRIKES = 12, CLOSE_WIDTHS = 4096, MAX_CUTS = 2 * DS_MAX_SECTIONS };

/* Rounding a result alone may cost 2^-53. */
#define LEAST_TOLERANCE 1.2e-16

typedef struct {
    ds_relative *r;
    double last_cut;
    int strikes; /* cuts that were close to the one before, with no change of sign */
    slong cuts;
} search;

/* From the next double up to `upper`. */
typedef struct {
    double upper;
    double origin[2]; /* by end: where f needs ever shorter pieces, or NaN */
    int is_new[2];    /* that end has not been looked at */
} stretch;

static desinc_status cover(search *s, stretch x);

static double below(double t) {
    return nextafter(t, -HUGE_VAL);
}

static double above(double t) {
    return nextafter(t, HUGE_VAL);
}

/* Whether f is 0 all the way from t to its neighbour on either side. */
static int is_nil_beside(ds_relative *r, double t) {
    int nil = 0;
    for (int side = 0; !nil && side < 2 && fabs(t) < DBL_MAX; side++)
        nil = ds_fit_model(&r->fit, t, side ? (ds_run){t, above(t)} : (ds_run){below(t), t}) &&
              _arb_vec_is_zero(r->fit.terms, r->fit.len);
    return nil;
}

/* Whether f has a zero of its own at t, or is not analytic there. */
static int is_special(ds_relative *r, double t) {
    return !ds_row_serves(r, (ds_run){t, t}) ||
           (arb_contains_zero(r->fit.terms) && !is_nil_beside(r, t));
}

/* Whether one row serves t and its close neighbours. */
static int is_plain(ds_relative *r, double t) {
    double reach = fmax(fabs(t) * 0x1p-30, 0x1p-1040);
    return !is_special(r, t) &&
           ds_row_serves(r, (ds_run){fmax(t - reach, -DBL_MAX), fmin(t + reach, DBL_MAX)});
}

static int has_value(ds_relative *r, double t) {
    arb_t value;
    arb_init(value);
    int finite = ds_relative_value(value, r, t);
    arb_clear(value);
    return finite;
}

static int is_analytic_beside(ds_relative *r, double origin, double t) {
    return ds_fit_model(&r->fit, isnan(origin) ? t : origin, (ds_run){t, t});
}

/* Two gaps in a row mean that f has no value on a whole interval. */
static desinc_status take_single(ds_relative *r) {
    double t = r->next;
    slong before = r->table->count;
    desinc_status status = ds_relative_take_single(r);
    int follows_gap = t > r->all.lower && (!before || !ds_table_row(r->table, below(t)));
    if (status == DESINC_OK && r->table->count == before && follows_gap)
        return ds_fail(DESINC_UNDECIDED, "f is not seen to have a real value near t = %.17g", t);
    return status;
}

static ds_domain domain_of(double lower, stretch x) {
    double left = isnan(x.origin[0]) ? lower : x.origin[0];
    double right = isnan(x.origin[1]) ? x.upper : x.origin[1];
    if (lower < 0 && x.upper > 0)
        return (ds_domain){lower, x.upper, 0, {0, 0}};
    int far = lower >= 0;
    if (!isnan(x.origin[far]))
        return (ds_domain){
            lower, x.upper, above(ds_run_middle((ds_run){lower, x.upper})), {left, right}};
    return (ds_domain){lower, x.upper, lower, {lower, far ? left : right}};
}

static desinc_status cut_at(search *s, stretch x, ds_trouble trouble) {
    ds_relative *r = s->r;
    double t = trouble.last;
    s->strikes += fabs(t - s->last_cut) < CLOSE_WIDTHS * trouble.width;
    s->last_cut = t;
    if (s->strikes > MAX_STRIKES || ++s->cuts > MAX_CUTS)
        return ds_fail(
            DESINC_UNDECIDED,
            "cannot bound the relative error near t = %.17g; the tolerance may be too small, or "
            "the formula cancel too much there, which expm1 and log1p can avoid",
            t);
    /* A special double is set apart as the end of the stretch on its left. */
    if (t < x.upper && !is_special(r, t) && is_special(r, above(t)))
        t = above(t);
    double origin = is_special(r, t) ? t : above(t);
    if (t == x.upper) {
        desinc_status status = cover(s, (stretch){below(t), {x.origin[0], t}, {0, 1}});
        return status == DESINC_OK ? take_single(r) : status;
    }
    desinc_status status = cover(s, (stretch){t, {x.origin[0], t}, {0, 1}});
    return status == DESINC_OK ? cover(s, (stretch){x.upper, {origin, x.origin[1]}, {1, 0}})
                               : status;
}

static desinc_status by_rows(search *s, stretch x) {
    ds_walk *w = flint_malloc(sizeof *w);
    ds_trouble trouble = {0};
    desinc_status status = ds_relative_start_walk(w, s->r, domain_of(s->r->next, x));
    if (status == DESINC_OK) {
        status = ds_seek_rows(&trouble, w, s->r);
        ds_relative_end_walk(w, s->r);
    }
    flint_free(w);
    return status == DESINC_OK && trouble.found ? cut_at(s, x, trouble) : status;
}

/* An origin stays with what is left beside a flat section, unless that is far from it. */
static double origin_past(double origin, double inner) {
    return origin == 0 || fabs(inner - origin) < fabs(inner) / 2 ? origin : NAN;
}

/* A flat section is proved between its neighbours, so a finite end beside it is taken alone. */
static desinc_status settle_left(search *s, stretch x) {
    ds_relative *r = s->r;
    double t = r->next, inner = 0;
    int is_inside = t > -DBL_MAX && !(x.origin[0] < t);
    if (is_inside && isnan(x.origin[0]) && !is_plain(r, t))
        x.origin[0] = t;
    if (is_inside && is_special(r, t)) {
        desinc_status status = take_single(r);
        if (status == DESINC_OK && r->next < x.upper && !has_value(r, r->next))
            status = take_single(r);
        x.origin[0] = t;
        return status == DESINC_OK ? cover(s, x) : status;
    }
    ds_flat flat;
    desinc_status status = DESINC_OK;
    ds_run run = {is_inside ? above(t) : t, x.upper};
    x.is_new[0] = 0;
    if (run.lower < run.upper &&
        ds_seek_flat(&flat, &inner, r, run, 0, is_analytic_beside(r, x.origin[0], t))) {
        if (is_inside)
            status = take_single(r);
        if (status == DESINC_OK)
            status = ds_relative_take_flat(r, &flat);
        x.origin[0] = origin_past(x.origin[0], inner);
        ds_flat_clear(&flat);
    }
    return status == DESINC_OK ? cover(s, x) : status;
}

static desinc_status settle_right(search *s, stretch x) {
    ds_relative *r = s->r;
    double t = x.upper, inner = 0;
    int is_inside = t < DBL_MAX && !(x.origin[1] > t);
    if (is_inside && isnan(x.origin[1]) && !is_plain(r, t))
        x.origin[1] = t;
    if (is_inside && is_special(r, t)) {
        desinc_status status = cover(s, (stretch){below(t), {x.origin[0], t}, {0, 1}});
        return status == DESINC_OK ? take_single(r) : status;
    }
    ds_flat flat;
    ds_run run = {r->next, is_inside ? below(t) : t};
    x.is_new[1] = 0;
    if (run.lower >= run.upper ||
        !ds_seek_flat(&flat, &inner, r, run, 1, is_analytic_beside(r, x.origin[1], t)))
        return cover(s, x);
    x.upper = below(inner);
    x.origin[1] = origin_past(x.origin[1], inner);
    desinc_status status = cover(s, x);
    if (status == DESINC_OK)
        status = ds_relative_take_flat(r, &flat);
    ds_flat_clear(&flat);
    return status == DESINC_OK && is_inside ? take_single(r) : status;
}

/* A stretch that holds 0 has its origin there, and so can have no other. */
static int needs_cut_at_0(ds_relative *r, stretch x) {
    return r->next < 0 && x.upper > 0 &&
           (!isnan(x.origin[0]) || !isnan(x.origin[1]) || is_special(r, 0));
}

static desinc_status cover(search *s, stretch x) {
    ds_relative *r = s->r;
    if (r->next > x.upper || ds_is_stopped())
        return ds_unless_stopped(DESINC_OK);
    if (r->next == x.upper)
        return take_single(r);
    if (x.is_new[0])
        return settle_left(s, x);
    if (x.is_new[1])
        return settle_right(s, x);
    return needs_cut_at_0(r, x) ? cut_at(s, x, (ds_trouble){1, 0, 0}) : by_rows(s, x);
}

static int has_too_many_periods(const ds_relative *r) {
    ds_pool *pool = r->table->plan->pool;
    ds_expr period = ds_period(pool, ds_import(pool, r->table->plan->f->node));
    return period &&
           r->all.upper / 2 - r->all.lower / 2 > DS_MAX_ROWS / 2.0 * ds_number_approx(period);
}

desinc_status ds_seek_sections(ds_relative *r) {
    if (has_too_many_periods(r))
        return ds_fail(DESINC_UNDECIDED, "f is periodic, and the interval holds more periods than "
                                         "a table may have pieces; try one period");
    if (mag_get_d(r->fit.tolerance) < 0.99 * LEAST_TOLERANCE)
        return ds_fail(DESINC_UNDECIDED,
                       "doubles cannot meet the relative tolerance %.60s, since rounding a result "
                       "may cost 1.11e-16; the best possible is about 2e-16",
                       r->table->plan->options->tolerance);
    search s = {.r = r, .last_cut = NAN};
    return cover(&s, (stretch){r->all.upper, {NAN, NAN}, {1, 1}});
}
