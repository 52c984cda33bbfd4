#include "check/doubles/check.h"

#include "check/doubles/doubles.h"

/* A run takes a few steps for each binade and each node in it. */
enum { SPARE_STEPS = 20000, STEPS_PER_NODE = 8 };

void ds_checker_init(ds_checker *c, const ds_target *g, const mag_t budget) {
    *c = (ds_checker){.target = g, .cosines = _arb_vec_init(DS_ANGLES + 1)};
    mag_init_set(c->budget, budget);
    for (slong j = 0; j <= DS_ANGLES; j++) {
        arb_set_si(c->cosines + j, j);
        arb_div_si(c->cosines + j, c->cosines + j, DS_ANGLES, DS_TABLE_PREC);
        arb_cos_pi(c->cosines + j, c->cosines + j, DS_TABLE_PREC);
    }
}

void ds_checker_clear(ds_checker *c) {
    _arb_vec_clear(c->cosines, DS_ANGLES + 1);
    mag_clear(c->budget);
}

static void add_double(arb_t res, const arb_t x, double y, slong prec) {
    arf_t exact;
    arf_init(exact);
    arf_set_d(exact, y);
    arb_add_arf(res, x, exact, prec);
    arf_clear(exact);
}

static void half_width(arb_t res, ds_run run) {
    arb_set_d(res, run.upper);
    add_double(res, res, -run.lower, DS_TABLE_PREC);
    arb_mul_2exp_si(res, res, -1);
}

/* A run may be as narrow as 2^-53 of its place, so t needs that many more bits. */
void ds_run_point(arb_t res, ds_run run, const arb_t cosine) {
    arb_t half;
    arb_init(half);
    half_width(half, run);
    arb_add_ui(res, cosine, 1, DS_TABLE_PREC);
    arb_mul(res, res, half, DS_TABLE_PREC);
    add_double(res, res, run.lower, DS_TABLE_PREC + 64);
    arb_clear(half);
}

double ds_run_middle(ds_run run) {
    return fmin(fmax(run.lower, run.lower / 2 + run.upper / 2), nextafter(run.upper, -HUGE_VAL));
}

int ds_row_is_valid(const ds_row *row) {
    for (int k = 0; k < DS_ROW; k++)
        if (!isfinite(row->at[k]))
            return 0;
    int exponent = 0;
    return row->at[DS_SCALE] == 0 || frexp(row->at[DS_SCALE], &exponent) == 0.5;
}

void ds_row_argument(arb_t res, const ds_row *row, const arb_t t) {
    arb_t scale;
    arb_init(scale);
    arb_set_d(scale, row->at[DS_SCALE]);
    add_double(res, t, -row->at[DS_CENTRE], DS_TABLE_PREC);
    arb_mul(res, res, scale, DS_TABLE_PREC);
    arb_clear(scale);
}

void ds_row_value(arb_t res, const ds_row *row, const arb_t t) {
    arb_t x;
    arb_init(x);
    ds_row_argument(x, row, t);
    arb_zero(res);
    for (int k = DS_ROW - 1; k >= DS_COEFFICIENTS; k--) {
        arb_mul(res, res, x, DS_TABLE_PREC);
        add_double(res, res, row->at[k], DS_TABLE_PREC);
    }
    add_double(res, res, row->at[DS_LEAD], DS_TABLE_PREC);
    arb_clear(x);
}

/* A quantity computed in doubles: |exact| <= size, and |computed - exact| <= error. */
typedef struct {
    mag_t size, error;
} computed;

/* A fused operation leaves one rounding out, which the bound then covers too. */
static void round_once(computed *z) {
    mag_t change;
    mag_init(change);
    mag_add(change, z->size, z->error);
    ds_doubles_rounding(change, change);
    mag_add(z->error, z->error, change);
    mag_clear(change);
}

static void add_exact(computed *z, double c) {
    mag_t size;
    mag_init(size);
    mag_set_d(size, c);
    int exact = c == 0 || (mag_is_zero(z->size) && mag_is_zero(z->error));
    mag_add(z->size, z->size, size);
    if (!exact)
        round_once(z);
    mag_clear(size);
}

/* |z' x' - z x| <= error_z (|x| + error_x) + |z| error_x */
static void multiply(computed *z, const computed *x) {
    mag_t reach;
    mag_init(reach);
    mag_add(reach, x->size, x->error);
    mag_mul(z->error, z->error, reach);
    mag_addmul(z->error, z->size, x->error);
    mag_mul(z->size, z->size, x->size);
    round_once(z);
    mag_clear(reach);
}

/* x = (t - centre) scale, where the power of two is exact but for underflow and overflow. */
static void bound_argument(computed *x, const ds_row *row, ds_run run) {
    arb_t distance;
    mag_t size;
    arb_init(distance);
    mag_init(size);
    for (int i = 0; i < 2; i++) {
        arb_set_d(distance, i ? run.upper : run.lower);
        add_double(distance, distance, -row->at[DS_CENTRE], DS_TABLE_PREC);
        arb_get_mag(size, distance);
        mag_max(x->size, x->size, size);
    }
    /* A difference of doubles that is below 2^-1021 is exact. */
    if (row->at[DS_CENTRE] != 0 && mag_cmp_2exp_si(x->size, DBL_MIN_EXP) > 0)
        round_once(x);
    int overflows = mag_is_inf(x->error);
    mag_set_d(size, row->at[DS_SCALE]);
    mag_mul(x->size, x->size, size);
    mag_mul(x->error, x->error, size);
    if (row->at[DS_SCALE] != 0 && row->at[DS_SCALE] < 1)
        mag_add_ui_2exp_si(x->error, x->error, 1, DBL_MIN_EXP - 54);
    if (overflows || mag_cmp_2exp_si(x->size, DBL_MAX_EXP - 1) > 0)
        mag_inf(x->error);
    arb_clear(distance);
    mag_clear(size);
}

void ds_row_rounding(mag_t res, const ds_row *row, ds_run run) {
    computed x, sum;
    mag_init(x.size);
    mag_init(x.error);
    mag_init(sum.size);
    mag_init(sum.error);
    bound_argument(&x, row, run);
    int finite = mag_is_finite(x.error);
    for (int k = DS_ROW - 1; k >= DS_COEFFICIENTS; k--) {
        multiply(&sum, &x);
        add_exact(&sum, row->at[k]);
        finite = finite && mag_is_finite(sum.error);
    }
    add_exact(&sum, row->at[DS_LEAD]);
    mag_set(res, sum.error);
    /* A mag_t takes infinity times zero for zero, and a double does not. */
    if (!finite)
        mag_inf(res);
    mag_clear(x.size);
    mag_clear(x.error);
    mag_clear(sum.size);
    mag_clear(sum.error);
}

typedef struct {
    const ds_checker *checker;
    const ds_row *row;
    int beyond;
    slong steps;
    mag_t allowed, worst; /* for |polynomial - target| */
} proof;

static int accept(proof *p, const mag_t error) {
    if (mag_cmp(error, p->allowed) > 0)
        return 0;
    mag_max(p->worst, p->worst, error);
    return 1;
}

/* Where the polynomial and the target are both flat, their ranges decide. */
static int by_ranges(proof *p, ds_run run) {
    arb_t value, range;
    mag_t error;
    arb_init(value);
    arb_init(range);
    mag_init(error);
    arb_set_d(value, run.lower);
    arb_set_d(range, run.upper);
    arb_union(range, value, range, DS_TABLE_PREC);
    ds_row_value(value, p->row, range);
    int proved = mag_cmp(arb_radref(value), p->allowed) <= 0;
    if (proved) {
        ds_target_range(range, p->checker->target, p->beyond, run.lower, run.upper);
        arb_sub(value, value, range, DS_TABLE_PREC);
        arb_get_mag(error, value);
        proved = arb_is_finite(value) && accept(p, error);
    }
    arb_clear(value);
    arb_clear(range);
    mag_clear(error);
    return proved;
}

/* Bounds the target on the Bernstein ellipse with rho = 2^bits, whose semi-axes are
   (rho +- 1/rho)/2 times the half-width. */
static void size_on_ellipse(mag_t res, const proof *p, ds_run run, slong bits) {
    acb_t box;
    mag_t half;
    acb_init(box);
    mag_init(half);
    half_width(acb_realref(box), run);
    arb_get_mag(half, acb_realref(box));
    mag_mul_2exp_si(half, half, -bits - 1);
    ds_run_point(acb_realref(box), run, acb_imagref(box));
    mag_mul_ui(arb_radref(acb_imagref(box)), half, (UWORD(1) << 2 * bits) - 1);
    mag_mul_ui(half, half, (UWORD(1) << 2 * bits) + 1);
    arb_add_error_mag(acb_realref(box), half);
    ds_target_size(res, p->checker->target, p->beyond, box);
    acb_clear(box);
    mag_clear(half);
}

/* The least degree at which interpolation leaves a small remainder, or 0 if there is none. */
static slong choose_degree(mag_t remainder, const proof *p, ds_run run) {
    static const slong degrees[] = {12, 16, 24, 32, 48, 64, 96};
    _Static_assert(DS_DEGREE <= 12, "interpolation must reproduce a piece");
    mag_t size, error, small;
    mag_init(size);
    mag_init(error);
    mag_init(small);
    mag_mul_2exp_si(small, p->allowed, -5);
    slong best = 0, count = sizeof degrees / sizeof *degrees;
    for (slong bits = 1; bits <= 6 && mag_is_finite(size) && count > 0; bits++) {
        size_on_ellipse(size, p, run, bits);
        for (slong i = 0; i < count; i++) {
            /* |target - interpolant| <= 4 size rho^-n / (rho - 1) */
            mag_mul_2exp_si(error, size, 2 - bits * degrees[i]);
            mag_div_ui(error, error, (UWORD(1) << bits) - 1);
            if (mag_cmp(error, small) <= 0) {
                mag_set(remainder, error);
                best = degrees[i];
                count = i;
            }
        }
    }
    mag_clear(size);
    mag_clear(error);
    mag_clear(small);
    return best;
}

/* |polynomial - target| <= remainder + lebesgue max |polynomial - target| at the n + 1 points */
static int by_interpolation(proof *p, ds_run run, slong n, const mag_t remainder) {
    arb_t t, value, fitted;
    mag_t lebesgue, error;
    arb_init(t);
    arb_init(value);
    arb_init(fitted);
    mag_init(lebesgue);
    mag_init(error);
    /* lebesgue <= 1 + (2/pi) log(n + 1) <= 1 + (2/3) log(n + 1) */
    mag_log_ui(lebesgue, (ulong)n + 1);
    mag_mul_ui(lebesgue, lebesgue, 2);
    mag_div_ui(lebesgue, lebesgue, 3);
    mag_add_ui(lebesgue, lebesgue, 1);
    int proved = 1;
    for (slong j = 0; proved && j <= n; j++) {
        ds_run_point(t, run, p->checker->cosines + j * (DS_ANGLES / n));
        ds_target_value(value, p->checker->target, p->beyond, t);
        ds_row_value(fitted, p->row, t);
        arb_sub(value, value, fitted, DS_TABLE_PREC);
        arb_get_mag(error, value);
        mag_mul(error, error, lebesgue);
        mag_add(error, error, remainder);
        proved = arb_is_finite(value) && accept(p, error);
    }
    arb_clear(t);
    arb_clear(value);
    arb_clear(fitted);
    mag_clear(lebesgue);
    mag_clear(error);
    return proved;
}

static int prove(proof *p, ds_run run) {
    if (p->steps-- <= 0 || ds_progress_report(p->checker->done, 0))
        return 0;
    if (by_ranges(p, run))
        return 1;
    if (run.lower == run.upper)
        return 0;
    mag_t remainder;
    mag_init(remainder);
    slong n = choose_degree(remainder, p, run);
    int proved = n > 0 && by_interpolation(p, run, n, remainder);
    mag_clear(remainder);
    if (n > 0)
        return proved;
    double middle = ds_run_middle(run);
    return prove(p, (ds_run){run.lower, middle}) &&
           prove(p, (ds_run){nextafter(middle, HUGE_VAL), run.upper});
}

int ds_check_row(mag_t worst, const ds_checker *c, const ds_row *row, ds_run run) {
    if (!ds_row_is_valid(row))
        return 0;
    proof p = {.checker = c,
               .row = row,
               .beyond = ds_target_is_beyond(c->target, run.lower, run.upper),
               .steps = SPARE_STEPS + STEPS_PER_NODE * ds_piece_count(c->target->piece)};
    mag_t error;
    mag_init(error);
    mag_init(p.allowed);
    mag_init(p.worst);
    ds_row_rounding(error, row, run);
    mag_sub_lower(p.allowed, c->budget, error);
    int proved = !mag_is_zero(p.allowed) && prove(&p, run);
    /* Their exact sum is within the budget, though the rounded one may not be. */
    mag_add(error, error, p.worst);
    mag_min(error, error, c->budget);
    if (proved)
        mag_max(worst, worst, error);
    mag_clear(error);
    mag_clear(p.allowed);
    mag_clear(p.worst);
    return proved;
}
