/* Rows with a relative error, from Taylor models of f. */
#include "search/doubles/sections.h"

#include "check/doubles/doubles.h"
#include "core/base/box.h"

enum {
    PREC = 128,
    TINY_EXPONENT = -960,
    MAX_LEVEL = 16,
    /* A binade that needs this many more levels than the one before it has a narrow feature. */
    STEEP_LEVELS = 5,
    FREE_LEVELS = 7,
    SCANNED_DOUBLES = 48
};

/* The row's x stays within 1. Near underflow it is smaller, which damps all roundings but the last;
   and beside 0 it is no smaller than t, so that it is exact. */
static double scale_for(const ds_fit *fit) {
    if (arf_is_zero(fit->radius))
        return 0;
    slong exponent = -arf_abs_bound_lt_2exp_si(fit->radius);
    if (arf_cmpabs_2exp_si(arb_midref(fit->terms), TINY_EXPONENT) < 0)
        exponent = fit->centre == 0 ? FLINT_MAX(exponent - 3, 0) : exponent - 3;
    return ldexp(1, (int)FLINT_MAX(FLINT_MIN(exponent, DBL_MAX_EXP - 1), DBL_MIN_EXP));
}

static void round_row(ds_row *res, const ds_fit *fit, arb_ptr poly, int is_centred) {
    *res = (ds_row){{[DS_CENTRE] = fit->centre, [DS_SCALE] = scale_for(fit)}};
    arb_ptr v = _arb_vec_init(2), ratio = v, power = v + 1;
    arb_set_d(ratio, res->at[DS_SCALE]);
    arb_mul_arf(ratio, ratio, fit->radius, PREC);
    arb_inv(ratio, ratio, PREC);
    arb_one(power);
    for (slong k = 1; res->at[DS_SCALE] != 0 && k <= DS_DEGREE; k++) {
        arb_mul(power, power, ratio, PREC);
        arb_mul(poly + k, poly + k, power, PREC);
        res->at[DS_COEFFICIENTS + k] = arf_get_d(arb_midref(poly + k), ARF_RND_NEAR);
    }
    res->at[DS_LEAD] = arf_get_d(arb_midref(poly), ARF_RND_NEAR);
    arb_set_d(power, res->at[DS_LEAD]);
    arb_sub(poly, poly, power, PREC);
    /* Beside a zero, a second constant would add a rounding that is as large as the last. */
    if (is_centred || fabs(res->at[DS_LEAD]) > fabs(res->at[DS_COEFFICIENTS + 1]))
        res->at[DS_COEFFICIENTS] = arf_get_d(arb_midref(poly), ARF_RND_NEAR);
    _arb_vec_clear(v, 2);
}

/* About the middle, Chebyshev's polynomials spread the error evenly. About an end, where f may
   vanish, Taylor's polynomial makes it vanish too. */
static int propose_about(ds_row *res, ds_fit *fit, double centre, ds_run run, int is_centred) {
    if (!ds_fit_model(fit, centre, run))
        return 0;
    arb_ptr poly = _arb_vec_init(fit->len);
    _arb_vec_set(poly, fit->terms, fit->len);
    for (slong k = fit->len - 2; is_centred && k > DS_DEGREE; k--)
        ds_economize(poly, k, PREC);
    round_row(res, fit, poly, is_centred);
    _arb_vec_clear(poly, fit->len);
    return 1;
}

static int propose(ds_row *res, void *fit, ds_run run) {
    return propose_about(res, fit, run.lower == run.upper ? run.lower : ds_run_middle(run), run, 1);
}

int ds_row_serves(ds_relative *r, ds_run run) {
    ds_row row;
    return propose(&row, &r->fit, run) && ds_fit_check(&r->fit, &row, run);
}

static double origin_of(const ds_walk *w) {
    return w->domain.origin[w->side];
}

/* A row about the origin is worst at its far end, so the last binade stands for all. */
static int reaches_from_origin(const ds_walk *w, ds_fit *fit, slong binade) {
    ds_run run = ds_walk_through(w, binade);
    double far = w->outward > 0 ? run.upper : run.lower;
    ds_walk_binades(&run, w, ds_walk_binade(w, far), binade);
    ds_row row;
    return propose_about(&row, fit, origin_of(w), run, 0) && ds_fit_check(fit, &row, run);
}

static int take_from_origin(ds_walk *w, ds_row *row, ds_fit *fit) {
    slong first = ds_walk_binade(w, w->next), good = first, bad = ds_walk_binade(w, w->last) + 1;
    if (!reaches_from_origin(w, fit, first))
        return 0;
    while (bad - good > 1) {
        slong middle = (good + bad) / 2;
        *(reaches_from_origin(w, fit, middle) ? &good : &bad) = middle;
    }
    for (slong last = good; last > first && last > good - 3; last--)
        if (propose_about(row, fit, origin_of(w), ds_walk_through(w, last), 0) &&
            ds_walk_take_merged(w, last))
            return 1;
    return 0;
}

/* One row about its own middle, for as many binades as possible. */
static int take_merged(ds_walk *w, ds_row *row, ds_relative *r) {
    slong first = ds_walk_binade(w, w->next), good = first - 1;
    slong bad = ds_walk_binade(w, w->last) + 1;
    while (bad - good > 1) {
        slong binade = FLINT_MIN(good + FLINT_MAX(good - first, 1), (good + bad) / 2);
        *(ds_row_serves(r, ds_walk_through(w, binade)) ? &good : &bad) = binade;
    }
    return good >= first && propose(row, &r->fit, ds_walk_through(w, good)) &&
           ds_walk_take_merged(w, good);
}

/* 0 where f is 0, or has no value. */
static int sign_at(ds_relative *r, double t) {
    arb_t value;
    arb_init(value);
    int sign = ds_relative_value(value, r, t) ? arb_is_positive(value) - arb_is_negative(value) : 0;
    arb_clear(value);
    return sign;
}

typedef struct {
    ds_relative *r;
    int sign;
} signed_run;

static int keeps_sign(double t, const void *context) {
    const signed_run *s = context;
    return sign_at(s->r, t) == s->sign;
}

static int finds_change(ds_trouble *res, ds_relative *r, ds_run run) {
    signed_run s = {r, sign_at(r, run.lower)};
    if (s.sign == 0 || keeps_sign(run.upper, &s))
        return 0;
    *res = (ds_trouble){1, ds_doubles_last(run.lower, run.upper, keeps_sign, &s), 0};
    return 1;
}

/* 2 if f may be singular on the run, 1 if it may vanish, and else 0. */
static int danger_on(ds_relative *r, ds_run run) {
    arb_t x;
    arb_init(x);
    ds_interval(x, run.lower, run.upper);
    int danger = ds_machine_real(x, &r->machine, x, DS_ANALYTIC, PREC) ? arb_contains_zero(x) : 2;
    arb_clear(x);
    return danger;
}

/* Halves the run towards a part that no row serves, until both halves are served. Returns the
   number of halvings. */
static int zoom(ds_run *run, ds_trouble *trouble, ds_relative *r) {
    int depth = 1;
    for (; run->lower < run->upper && !ds_is_stopped(); depth++) {
        if (depth % 4 == 1 && finds_change(trouble, r, *run))
            break;
        double middle = ds_run_middle(*run);
        ds_run left = {run->lower, middle}, right = {nextafter(middle, HUGE_VAL), run->upper};
        int right_first = danger_on(r, right) > danger_on(r, left);
        if (!ds_row_serves(r, right_first ? right : left))
            *run = right_first ? right : left;
        else if (!ds_row_serves(r, right_first ? left : right))
            *run = right_first ? left : right;
        else
            break;
    }
    return depth;
}

/* The double near the run at which |f| is least, or at which no row serves. */
static double hardest_near(ds_relative *r, ds_run run, ds_domain domain) {
    double t = ds_run_middle(run), best = t;
    if (run.upper - run.lower > SCANNED_DOUBLES * (nextafter(fabs(t), HUGE_VAL) - fabs(t)))
        return t;
    for (int i = 0; i < SCANNED_DOUBLES && t > domain.lower; i++)
        t = nextafter(t, -HUGE_VAL);
    arf_t least;
    arf_init(least);
    arf_pos_inf(least);
    for (int i = 0, served = 1; i < 2 * SCANNED_DOUBLES && t <= domain.upper && served; i++) {
        served = ds_row_serves(r, (ds_run){t, t});
        if (!served || arf_cmpabs(arb_midref(r->fit.terms), least) < 0) {
            best = t;
            arf_set(least, arb_midref(r->fit.terms));
        }
        t = nextafter(t, HUGE_VAL);
    }
    arf_clear(least);
    return best;
}

/* The last part that holds a double, since a binade is hardest at one end or the other. */
static uint64_t last_part(const ds_walk *w, int level) {
    uint64_t good = 0, bad = (uint64_t)1 << level;
    ds_run run;
    while (bad - good > 1) {
        uint64_t middle = (good + bad) / 2;
        *(ds_walk_part(&run, w, level, middle) ? &good : &bad) = middle;
    }
    return good;
}

/* There each operation may add the last place of the result. */
static int is_stuck_at_underflow(const ds_fit *fit, int level) {
    return level >= MAX_LEVEL - 1 && mag_cmp_2exp_si(fit->tolerance, -50) < 0 && fit->len &&
           arf_cmpabs_2exp_si(arb_midref(fit->terms), DBL_MIN_EXP + 4) < 0 &&
           fabs(fit->centre) > 0x1p-1000;
}

/* *level comes from the binade before, and goes on to the next. */
static desinc_status take_binade(ds_trouble *trouble, int *level, ds_walk *w, ds_relative *r) {
    int most = FLINT_MIN(MAX_LEVEL, FLINT_MAX(FREE_LEVELS, *level + STEEP_LEVELS));
    for (*level = FLINT_MAX(*level - 1, 0);;) {
        ds_row *rows = NULL;
        desinc_status status = ds_walk_room(&rows, w, *level);
        uint64_t at = last_part(w, *level);
        if (status != DESINC_OK ||
            (*level ? ds_walk_take_proposed(w, *level, &at, propose) : take_merged(w, rows, r)))
            return status;
        ds_run run = {w->next, w->next};
        ds_walk_part(&run, w, *level, at);
        int is_single = run.lower == run.upper;
        *level += zoom(&run, trouble, r);
        if (!trouble->found && is_stuck_at_underflow(&r->fit, *level))
            return ds_fail(DESINC_UNDECIDED,
                           "near t = %.6g f underflows, and there a relative tolerance must be at "
                           "least about 6e-16; loosen it, or shorten the interval",
                           run.lower);
        if (!trouble->found && (is_single || *level > most) && !finds_change(trouble, r, run))
            *trouble = (ds_trouble){1, hardest_near(r, run, w->domain),
                                    nextafter(run.upper, HUGE_VAL) - run.lower};
        if (trouble->found)
            return ds_unless_stopped(DESINC_OK);
    }
}

desinc_status ds_seek_rows(ds_trouble *trouble, ds_walk *w, ds_relative *r) {
    desinc_status status = DESINC_OK;
    *trouble = (ds_trouble){0};
    for (int side = -1, level = 0; status == DESINC_OK && !trouble->found && !ds_walk_is_done(w);) {
        ds_row *row = NULL;
        if (side == w->side) {
            status = take_binade(trouble, &level, w, r);
        } else if ((status = ds_walk_room(&row, w, 0)) == DESINC_OK) {
            side = w->side;
            level = 0;
            take_from_origin(w, row, &r->fit);
        }
    }
    return status;
}
