/* Recursion: a run is halved, within a limit on the steps. */
#include "check/doubles/fit.h"

#include DESINC_ARB_HEADER(arb_poly.h)

enum {
    FIRST_TERMS = 14,
    SHARP_BITS = 5, /* a model's own error is to be under 2^-5 of the allowance */
    PARTS_PER_BINADE = 24,
    STEPS_PER_PART = 20
};

void ds_fit_init(ds_fit *fit, const ds_program *program, const mag_t tolerance) {
    *fit = (ds_fit){.program = program, .centre = NAN, .terms = _arb_vec_init(DS_FIT_TERMS)};
    mag_init_set(fit->tolerance, tolerance);
    arf_init(fit->radius);
}

void ds_fit_clear(ds_fit *fit) {
    ds_taylor_clear(&fit->machine);
    _arb_vec_clear(fit->terms, DS_FIT_TERMS);
    mag_clear(fit->tolerance);
    arf_clear(fit->radius);
}

static void allow_for_size(mag_t size, const ds_fit *fit) {
    if (mag_cmp_2exp_si(size, DBL_MIN_EXP - 1) < 0)
        mag_set_ui_2exp_si(size, 1, DBL_MIN_EXP - 1);
    mag_mul_lower(size, size, fit->tolerance);
}

void ds_fit_allowance(mag_t res, const ds_fit *fit, const arb_t value) {
    arb_get_mag_lower(res, value);
    allow_for_size(res, fit);
}

/* t - centre, exactly. */
static void offset(arf_t res, double t, double centre) {
    arf_t c;
    arf_init(c);
    arf_set_d(c, centre);
    arf_set_d(res, t);
    arf_sub(res, res, c, ARF_PREC_EXACT, ARF_RND_DOWN);
    arf_clear(c);
}

/* The model's x at t. A model with no radius has x = 0. */
static void place(arb_t res, const ds_fit *fit, double t) {
    arb_zero(res);
    if (arf_is_zero(fit->radius))
        return;
    offset(arb_midref(res), t, fit->centre);
    arb_div_arf(res, res, fit->radius, 64);
}

/* What keeps a model from being sharp. This only guides the choice of terms and bits. */
enum { FEW_BITS = 1, FEW_TERMS = 2, TOO_WIDE = 4 };

static int faults_at(const ds_fit *fit, const mag_t x) {
    enum { POWER, PART, GOAL, NOISE, BEFORE_LAST, COUNT };
    mag_ptr m = _mag_vec_init(COUNT);
    mag_one(m + POWER);
    for (slong k = 0; k + 1 < fit->len; k++) {
        arb_get_mag_lower(m + PART, fit->terms + k);
        mag_mul(m + BEFORE_LAST, m + PART, m + POWER);
        mag_max(m + GOAL, m + GOAL, m + BEFORE_LAST);
        mag_addmul(m + NOISE, arb_radref(fit->terms + k), m + POWER);
        mag_mul(m + POWER, m + POWER, x);
    }
    allow_for_size(m + GOAL, fit);
    mag_mul_2exp_si(m + GOAL, m + GOAL, -SHARP_BITS);
    arb_get_mag(m + PART, fit->terms + fit->len - 1);
    mag_mul(m + PART, m + PART, m + POWER);
    int faults = mag_cmp(m + NOISE, m + GOAL) > 0 ? FEW_BITS : 0;
    if (fit->len < FIRST_TERMS - 2)
        faults |= FEW_TERMS;
    else if (!faults && mag_cmp(m + PART, m + GOAL) > 0)
        faults |= mag_cmp(m + BEFORE_LAST, m + GOAL) > 0 ? TOO_WIDE : FEW_TERMS;
    _mag_vec_clear(m, COUNT);
    return faults;
}

static double nearest_to(double t, ds_run run) {
    return fmax(run.lower, fmin(run.upper, t));
}

/* At the farthest double, and at the nearest. */
static int faults_of(const ds_fit *fit) {
    arb_t near;
    mag_t x;
    arb_init(near);
    mag_init(x);
    mag_one(x);
    int faults = faults_at(fit, x);
    place(near, fit, nearest_to(fit->centre, fit->run));
    arb_get_mag(x, near);
    faults |= faults_at(fit, x);
    arb_clear(near);
    mag_clear(x);
    return faults;
}

/* The offset of the farther end. */
static void set_radius(ds_fit *fit) {
    arf_t other;
    arf_init(other);
    offset(fit->radius, fit->run.upper, fit->centre);
    offset(other, fit->run.lower, fit->centre);
    if (arf_cmpabs(other, fit->radius) > 0)
        arf_swap(other, fit->radius);
    arf_clear(other);
}

/* A centre outside the run may be a removable singularity. */
static void find_model(ds_fit *fit) {
    int punctured = nearest_to(fit->centre, fit->run) != fit->centre, faults = 1;
    /* Far from 1, a divisor such as exp(t) - 1 takes more bits to tell from 0. */
    double bits = punctured ? 0 : 2 * fabs(log2(fmax(fabs(fit->centre), DBL_TRUE_MIN)));
    arf_t centre;
    arf_init(centre);
    arf_set_d(centre, fit->centre);
    fit->prec = DS_FIT_PREC;
    for (slong n = FIRST_TERMS; faults && n <= DS_FIT_TERMS && fit->prec <= DS_MAX_FIT_PREC;) {
        fit->len = ds_taylor_model(fit->terms, &fit->machine, fit->program, centre, fit->radius,
                                   punctured, n, fit->prec);
        ds_pay((double)(n * n) / 2, fit->prec);
        faults = fit->len ? faults_of(fit) : ((double)fit->prec < bits ? FEW_BITS : TOO_WIDE);
        if (faults & TOO_WIDE)
            break;
        n += faults & FEW_TERMS ? n / 2 + 2 : 0;
        fit->prec *= faults & FEW_BITS ? 2 : 1;
    }
    fit->len = faults ? 0 : fit->len;
    arf_clear(centre);
}

int ds_fit_model(ds_fit *fit, double centre, ds_run run) {
    if (centre != fit->centre || run.lower != fit->run.lower || run.upper != fit->run.upper) {
        fit->centre = centre;
        fit->run = run;
        set_radius(fit);
        find_model(fit);
    }
    return fit->len > DS_DEGREE + 1;
}

/* The coefficient of x^(j-2) in T_k is that of x^j times -j (j - 1) / (k^2 - (j - 2)^2). */
void ds_economize(arb_ptr poly, slong k, slong prec) {
    arb_t term;
    arb_init(term);
    arb_set(term, poly + k);
    for (slong j = k; j >= 2; j -= 2) {
        arb_mul_si(term, term, -j * (j - 1), prec);
        arb_div_si(term, term, k * k - (j - 2) * (j - 2), prec);
        arb_sub(poly + j - 2, poly + j - 2, term, prec);
    }
    arb_clear(term);
}

typedef struct {
    const ds_fit *fit;
    const ds_row *row;
    mag_ptr gaps;  /* of the coefficients of polynomial - model */
    mag_t overall; /* bounds that difference for all x in [-1, 1] */
    slong parts;
} proof;

/* The row's argument is x times radius times scale. */
static void subtract_model(arb_ptr res, const ds_fit *fit, const ds_row *row) {
    arb_ptr v = _arb_vec_init(2), ratio = v, power = v + 1;
    arb_set_d(ratio, row->at[DS_SCALE]);
    arb_mul_arf(ratio, ratio, fit->radius, fit->prec);
    arb_one(power);
    for (slong k = 0; k <= DS_DEGREE; k++) {
        arb_set_d(res + k, row->at[DS_COEFFICIENTS + k]);
        arb_mul(res + k, res + k, power, fit->prec);
        arb_mul(power, power, ratio, fit->prec);
    }
    arb_set_d(power, row->at[DS_LEAD]);
    arb_add(res, res, power, fit->prec);
    _arb_vec_sub(res, res, fit->terms, fit->len, fit->prec);
    _arb_vec_clear(v, 2);
}

/* |T_k| <= 1, and its leading coefficient is 2^(k-1). The remainder is no polynomial. */
static void bound_difference(proof *p) {
    slong len = p->fit->len;
    arb_ptr d = _arb_vec_init(len);
    mag_t size;
    mag_init(size);
    subtract_model(d, p->fit, p->row);
    for (slong k = 0; k < len; k++)
        arb_get_mag(p->gaps + k, d + k);
    mag_set(p->overall, p->gaps + len - 1);
    for (slong k = len - 2; k >= 0; k--) {
        arb_get_mag(size, d + k);
        mag_mul_2exp_si(size, size, -FLINT_MAX(k - 1, 0));
        mag_add(p->overall, p->overall, size);
        ds_economize(d, k, 60);
    }
    _arb_vec_clear(d, len);
    mag_clear(size);
}

/* |polynomial - f| <= min(overall, the sum of gaps[k] |x|^k) */
static void fit_error(mag_t res, const proof *p, const arb_t x) {
    mag_t size;
    mag_init(size);
    arb_get_mag(size, x);
    mag_zero(res);
    for (slong k = p->fit->len - 1; k >= 0; k--) {
        mag_mul(res, res, size);
        mag_add(res, res, p->gaps + k);
    }
    mag_min(res, res, p->overall);
    mag_clear(size);
}

/* The largest error on the run, against the least allowance. */
static int holds_on(const proof *p, ds_run run) {
    arb_ptr v = _arb_vec_init(2), x = v, value = v + 1;
    mag_ptr m = _mag_vec_init(2), error = m, other = m + 1;
    place(x, p->fit, run.lower);
    place(value, p->fit, run.upper);
    arb_union(x, x, value, 60);
    fit_error(error, p, x);
    ds_row_rounding(other, p->row, run);
    mag_add(error, error, other);
    _arb_poly_evaluate_horner(value, p->fit->terms, p->fit->len, x, 60);
    ds_fit_allowance(other, p->fit, value);
    int holds = mag_cmp(error, other) <= 0;
    _arb_vec_clear(v, 2);
    _mag_vec_clear(m, 2);
    return holds;
}

static int prove(proof *p, ds_run run) {
    if (p->parts-- <= 0 || !ds_pay(STEPS_PER_PART, 0))
        return 0;
    if (holds_on(p, run))
        return 1;
    if (run.lower == run.upper)
        return 0;
    double middle = ds_run_middle(run);
    return prove(p, (ds_run){run.lower, middle}) &&
           prove(p, (ds_run){nextafter(middle, HUGE_VAL), run.upper});
}

/* Beside a zero of f at the centre, each binade of the distance takes a few parts. */
static slong parts_for(double centre, ds_run run) {
    double ulp = nextafter(fabs(centre), HUGE_VAL) - fabs(centre);
    double a = fmax(fabs(run.lower - centre), ulp), b = fmax(fabs(run.upper - centre), ulp);
    return PARTS_PER_BINADE * (1 + (slong)fmin(DS_BINADES, fabs(log2(a) - log2(b))));
}

int ds_fit_check(ds_fit *fit, const ds_row *row, ds_run run) {
    if (!ds_row_is_valid(row) || !ds_fit_model(fit, row->at[DS_CENTRE], run))
        return 0;
    proof p = {.fit = fit,
               .row = row,
               .gaps = _mag_vec_init(fit->len),
               .parts = parts_for(fit->centre, run)};
    mag_init(p.overall);
    bound_difference(&p);
    int proved = ds_pay((double)(fit->len * fit->len) / 4, 0) && prove(&p, run);
    _mag_vec_clear(p.gaps, fit->len);
    mag_clear(p.overall);
    return proved;
}
