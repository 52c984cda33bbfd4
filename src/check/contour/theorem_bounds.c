/* The theorems' constants and bounds. */
#include "check/contour/theorem.h"

#include <string.h>

#include "check/contour/strip_constants.h"
#include "core/base/status.h"
#include "core/eval/constant.h"
#include "core/text/number.h"

enum { PREC = 128 };

/* The hypotheses as balls, and some to work in. */
typedef struct {
    const ds_theorem *th;
    slong prec;
    arb_t d, mu, rate[2], pi, x, y;
} balls;

static void balls_init(balls *b, const ds_theorem *th, slong prec) {
    arb_ptr all[] = {b->d, b->mu, b->rate[0], b->rate[1], b->pi, b->x, b->y};
    int source[] = {DS_D, th->least, DS_ALPHA, DS_BETA};
    b->th = th;
    b->prec = prec;
    for (int i = 0; i < 7; i++) {
        arb_init(all[i]);
        if (i < 4)
            ds_constant_eval(all[i], th->value[source[i]], prec);
    }
    arb_const_pi(b->pi, prec);
}

static void balls_clear(balls *b) {
    arb_ptr all[] = {b->d, b->mu, b->rate[0], b->rate[1], b->pi, b->x, b->y};
    for (int i = 0; i < 7; i++)
        arb_clear(all[i]);
}

/* K- (factor / (1 - log 2))^alpha, or K+ (factor e^(1/log 2))^beta. Uses b->y. */
static void amplitude(arb_t res, balls *b, int side, const arb_t factor) {
    arb_const_log2(b->y, b->prec);
    if (!side)
        arb_sub_ui(b->y, b->y, 1, b->prec);
    arb_inv(b->y, b->y, b->prec);
    if (side)
        arb_exp(b->y, b->y, b->prec);
    arb_abs(b->y, b->y);
    arb_mul(b->y, b->y, factor, b->prec);
    arb_pow(b->y, b->y, b->rate[side], b->prec);
    ds_constant_eval(res, b->th->value[side ? DS_K_PLUS : DS_K_MINUS], b->prec);
    arb_mul(res, res, b->y, b->prec);
}

/* The first branch holds a good way past 10/23, so it is the safe one when undecided. */
static void c_d(arb_t res, const balls *b) {
    int second = ds_number_compare(b->th->hypotheses->text[DS_D], "10/23") == 1;
    (second ? ds_strip_c_second : ds_strip_c_first)(res, b->d, b->prec);
}

/* How much larger than on the real axis a side's majorant is on the strip. Uses b->y. */
static void strip_factor(arb_t res, balls *b, int side, int as_stated) {
    slong prec = b->prec;
    if (!b->th->de) {
        arb_mul_2exp_si(res, b->d, -1);
        arb_cos(res, res, prec);
    } else if (side) {
        arb_sin(res, b->d, prec);
        arb_mul_2exp_si(res, res, -1);
        arb_cos_pi(res, res, prec);
    } else {
        c_d(res, b);
    }
    arb_inv(res, res, prec);
    if (side)
        return;
    /* (e^2 + e + 1)/(e^2 - 1) = (e + 1/(e + 1))/(e - 1); Theorem 2.2 states e/(e - 1). */
    arb_t e;
    arb_init(e);
    arb_const_e(e, prec);
    arb_add_ui(b->y, e, 1, prec);
    arb_ui_div(b->y, b->th->de || !as_stated, b->y, prec);
    arb_add(b->y, b->y, e, prec);
    arb_mul(res, res, b->y, prec);
    arb_sub_ui(e, e, 1, prec);
    arb_div(res, res, e, prec);
    arb_clear(e);
}

static void C_D(arb_t res, balls *b, int as_stated) {
    arb_zero(res);
    for (int side = 0; side < 2; side++) {
        strip_factor(b->x, b, side, as_stated);
        amplitude(b->x, b, side, b->x);
        arb_div(b->x, b->x, b->rate[side], b->prec);
        arb_add(res, res, b->x, b->prec);
    }
}

static void C_T(arb_t res, balls *b) {
    arb_zero(res);
    for (int side = 0; side < 2; side++) {
        arb_mul_ui(b->x, b->pi, (ulong)b->th->de, b->prec);
        arb_mul_2exp_si(b->x, b->x, -1);
        arb_exp(b->x, b->x, b->prec);
        amplitude(b->x, b, side, b->x);
        if (!b->th->de)
            arb_div(b->x, b->x, b->rate[side], b->prec);
        arb_add(res, res, b->x, b->prec);
    }
}

/* N1 / (pi d (1 - e^-decay)), where N1 <= 2 C_D / (pi cos d), or 2 C_D for Theorem 2.2. */
static void discretization_constant(arb_t res, balls *b, const arb_t decay, int as_stated) {
    slong prec = b->prec;
    C_D(res, b, as_stated);
    arb_mul_si(res, res, -2, prec);
    arb_neg(b->x, decay);
    arb_expm1(b->x, b->x, prec);
    arb_mul(b->x, b->x, b->pi, prec);
    arb_mul(b->x, b->x, b->d, prec);
    arb_div(res, res, b->x, prec);
    if (b->th->de) {
        arb_cos(b->x, b->d, prec);
        arb_mul(b->x, b->x, b->pi, prec);
        arb_div(res, res, b->x, prec);
    }
}

/* The two parts of C. */
static void stated_constants(arb_t truncation, arb_t discretization, balls *b) {
    slong prec = b->prec;
    arb_t decay;
    arb_init(decay);
    /* pi mu e, or 2 sqrt(pi d mu) */
    if (b->th->de)
        arb_const_e(decay, prec);
    else
        arb_mul_2exp_si(decay, b->d, 2);
    arb_mul(decay, decay, b->pi, prec);
    arb_mul(decay, decay, b->mu, prec);
    if (!b->th->de)
        arb_sqrt(decay, decay, prec);
    discretization_constant(discretization, b, decay, 1);
    /* C_T / (pi d), or C_T sqrt(mu / (pi d)) */
    C_T(truncation, b);
    arb_mul(b->x, b->pi, b->d, prec);
    if (!b->th->de) {
        arb_div(b->x, b->x, b->mu, prec);
        arb_sqrt(b->x, b->x, prec);
    }
    arb_div(truncation, truncation, b->x, prec);
    arb_clear(decay);
}

static int named_constant(arb_t res, balls *b, const char *name) {
    int de = b->th->de;
    if (de && strcmp(name, "L") == 0) {
        ds_const_L(res, b->prec);
    } else if (de && strcmp(name, "d_L") == 0) {
        ds_const_d_L(res, b->prec);
    } else if (de && strcmp(name, "r0") == 0) {
        ds_strip_r0(res, b->d, b->prec);
    } else if (de && strcmp(name, "r1") == 0) {
        ds_strip_r1(res, b->d, b->prec);
    } else if (de && strcmp(name, "c_d") == 0) {
        c_d(res, b);
    } else if (strcmp(name, "C_D") == 0) {
        C_D(res, b, 1);
    } else if (strcmp(name, "C_T") == 0) {
        C_T(res, b);
    } else if (strcmp(name, "C") == 0) {
        arb_t part;
        arb_init(part);
        stated_constants(res, part, b);
        arb_add(res, res, part, b->prec);
        arb_clear(part);
    } else {
        return 0;
    }
    return 1;
}

desinc_status ds_theorem_constant(arb_t res, const ds_theorem *th, const char *name, slong prec) {
    if (!th->has_bound)
        return ds_fail(DESINC_INVALID, "%s",
                       th->value[DS_K_MINUS] ? "Theorem 2.1 has no explicit constant"
                                             : "the constants need K- and K+");
    balls b;
    balls_init(&b, th, prec);
    int known = named_constant(res, &b, name);
    balls_clear(&b);
    return known ? DESINC_OK
                 : ds_fail(DESINC_INVALID, "Theorem %s has no constant '%.40s'", th->number, name);
}

void ds_theorem_stated(ds_errors *res, const ds_theorem *th, slong n) {
    balls b;
    arb_t truncation, discretization;
    balls_init(&b, th, PREC);
    arb_init(truncation);
    arb_init(discretization);
    stated_constants(truncation, discretization, &b);
    /* exp(-pi d n / log(2 d n / mu)), or sqrt(n) exp(-sqrt(pi d mu n)) */
    arb_mul_si(b.y, b.d, n, PREC);
    arb_mul(b.x, b.y, b.pi, PREC);
    if (th->de) {
        arb_mul_2exp_si(b.y, b.y, 1);
        arb_div(b.y, b.y, b.mu, PREC);
        arb_log(b.y, b.y, PREC);
        arb_div(b.x, b.x, b.y, PREC);
    } else {
        arb_mul(b.x, b.x, b.mu, PREC);
        arb_sqrt(b.x, b.x, PREC);
    }
    arb_neg(b.x, b.x);
    arb_exp(b.x, b.x, PREC);
    arb_sqrt_ui(b.y, th->de ? 1 : (ulong)n, PREC);
    arb_mul(b.x, b.x, b.y, PREC);
    arb_mul(truncation, truncation, b.x, PREC);
    arb_mul(discretization, discretization, b.x, PREC);
    arb_get_mag(res->truncation, truncation);
    arb_get_mag(res->discretization, discretization);
    balls_clear(&b);
    arb_clear(truncation);
    arb_clear(discretization);
}

void ds_theorem_discretization(mag_t res, const ds_theorem *th, const arb_t h) {
    balls b;
    arb_t decay, bound;
    balls_init(&b, th, PREC);
    arb_init(decay);
    arb_init(bound);
    /* N1 e^(-pi d/h) / (pi d (1 - e^(-2 pi d/h))) */
    arb_mul(decay, b.pi, b.d, PREC);
    arb_div(decay, decay, h, PREC);
    arb_mul_2exp_si(decay, decay, 1);
    discretization_constant(bound, &b, decay, 0);
    arb_mul_2exp_si(decay, decay, -1);
    arb_exp(decay, decay, PREC);
    arb_div(bound, bound, decay, PREC);
    arb_get_mag(res, bound);
    balls_clear(&b);
    arb_clear(decay);
    arb_clear(bound);
}

/* amplitude * exp(-rate w), where w = pi sinh |x| or |x|; slope = rate dw/dx. */
static void majorant(arb_t res, arb_t slope, const ds_theorem *th, int side, const arb_t x) {
    balls b;
    balls_init(&b, th, PREC);
    arb_abs(b.x, x);
    arb_one(slope);
    amplitude(res, &b, side, slope);
    if (th->de) {
        arb_sinh_cosh(b.x, slope, b.x, PREC);
        arb_mul(b.rate[side], b.rate[side], b.pi, PREC);
    }
    arb_mul(slope, slope, b.rate[side], PREC);
    arb_mul(b.x, b.x, b.rate[side], PREC);
    arb_neg(b.x, b.x);
    arb_exp(b.x, b.x, PREC);
    arb_mul(res, res, b.x, PREC);
    balls_clear(&b);
}

void ds_theorem_majorant(mag_t res, const ds_theorem *th, int side, const arb_t x) {
    arb_t value, slope;
    arb_init(value);
    arb_init(slope);
    majorant(value, slope, th, side, x);
    arb_get_mag(res, value);
    arb_clear(value);
    arb_clear(slope);
}

void ds_theorem_truncation(mag_t res, const ds_theorem *th, int side, const arb_t h, slong last) {
    arb_t x, value, slope;
    arb_init(x);
    arb_init(value);
    arb_init(slope);
    /* The sum of the majorant over the nodes left out is at most majorant / (h slope) at the last.
     */
    arb_mul_si(x, h, last, PREC);
    majorant(value, slope, th, side, x);
    arb_mul(slope, slope, h, PREC);
    arb_div(value, value, slope, PREC);
    arb_get_mag(res, value);
    arb_clear(x);
    arb_clear(value);
    arb_clear(slope);
}

void ds_theorem_any_mesh(ds_errors *res, const ds_theorem *th, const ds_plan *plan) {
    const arb_struct *h = &ds_number(th->pool, plan->h)->value;
    ds_theorem_truncation(res->truncation, th, 0, h, plan->M);
    ds_theorem_truncation(res->discretization, th, 1, h, plan->N);
    mag_add(res->truncation, res->truncation, res->discretization);
    ds_theorem_discretization(res->discretization, th, h);
}
