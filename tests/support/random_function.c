#include "support/random_function.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include DESINC_ARB_HEADER(arb_hypgeom.h)

#include "support/check.h"

/* Those before FERMI vanish at both infinities, and those before POWER are bounded. */
enum { BELL, SECH, LORENTZ, CANCEL, BESSEL, FERMI, ERFC, ATAN, WAVE, U_RATIO, POWER, POWER_LOG };

/* In z, and the power p. */
static const char *const shapes[] = {"exp(-z^2)",
                                     "sech(z)",
                                     "(1+z^2)^(-p)",
                                     "exp(-z-sqrt(z^2+1))/sqrt(z^2+1)",
                                     "besselk(p,sqrt(1+z^2))",
                                     "1/(1+exp(z))",
                                     "erfc(z)",
                                     "atan(z)",
                                     "(2+sin(z)*exp(-z^2/16))",
                                     "((z+sqrt(z^2+4))/2/(1+(z+sqrt(z^2+4))/2))^p",
                                     "(z/(1+z))^p",
                                     "log(z/(1+z))*z^p/(1+z)^p"};

static void shape_value(arb_t res, int shape, const arb_t z, const arb_t p, slong prec) {
    arb_t x, y;
    arb_init(x);
    arb_init(y);
    arb_sqr(x, z, prec);
    arb_add_ui(y, x, shape == U_RATIO ? 4 : 1, prec);
    arb_sqrt(y, y, prec);
    if (shape == BELL || shape == WAVE) {
        arb_div_si(x, x, shape == BELL ? -1 : -16, prec);
        arb_exp(res, x, prec);
        if (shape == WAVE) {
            arb_sin(x, z, prec);
            arb_mul(res, res, x, prec);
            arb_add_ui(res, res, 2, prec);
        }
    } else if (shape == SECH) {
        arb_sech(res, z, prec);
    } else if (shape == LORENTZ) {
        arb_mul_si(x, p, -2, prec);
        arb_pow(res, y, x, prec);
    } else if (shape == CANCEL) {
        arb_add(x, z, y, prec);
        arb_neg(x, x);
        arb_exp(x, x, prec);
        arb_div(res, x, y, prec);
    } else if (shape == BESSEL) {
        arb_hypgeom_bessel_k(res, p, y, prec);
    } else if (shape == FERMI) {
        arb_mul_2exp_si(x, z, -1);
        arb_tanh(x, x, prec);
        arb_sub_ui(x, x, 1, prec);
        arb_div_si(res, x, -2, prec);
    } else if (shape == ERFC || shape == ATAN) {
        (shape == ERFC ? arb_hypgeom_erfc : arb_atan)(res, z, prec);
    } else {
        arb_add(x, z, shape == U_RATIO ? y : z, prec);
        arb_add_ui(y, x, 2, prec);
        arb_div(x, x, y, prec);
        arb_pow(res, x, p, prec);
        arb_log(x, x, prec);
        if (shape == POWER_LOG)
            arb_mul(res, res, x, prec);
    }
    arb_clear(x);
    arb_clear(y);
}

static void value_at(arb_t res, const random_function *f, const arb_t t, slong prec) {
    arb_t product, z, x, p;
    arb_init(product);
    arb_init(z);
    arb_init(x);
    arb_init(p);
    arb_zero(res);
    for (const term *s = f->terms; s < f->terms + f->count; s++) {
        arb_set_d(product, s->weight);
        for (const factor *g = s->factors; g < s->factors + s->count; g++) {
            arb_set_d(x, g->centre);
            arb_sub(z, t, x, prec);
            arb_set_d(x, g->width);
            arb_div(z, z, x, prec);
            arb_set_d(p, g->power);
            shape_value(x, g->shape, z, p, prec);
            arb_mul(product, product, x, prec);
        }
        arb_add(res, res, product, prec);
    }
    arb_clear(product);
    arb_clear(z);
    arb_clear(x);
    arb_clear(p);
}

void random_function_eval(arb_t res, const random_function *f, const arb_t t, slong accuracy) {
    arb_indeterminate(res);
    for (slong prec = accuracy + 64; mag_cmp_2exp_si(arb_radref(res), -accuracy) > 0; prec *= 2) {
        assert_true(prec < 100000);
        value_at(res, f, t, prec);
    }
}

static double sixty_fourths(uint64_t *seed, double a, double b) {
    return ceil(64 * random_between(seed, a, b)) / 64;
}

static factor random_factor(uint64_t *seed, const random_function *f, int shapes_allowed) {
    factor g = {(int)random_below(seed, shapes_allowed), sixty_fourths(seed, -2, 2),
                sixty_fourths(seed, 0.5, 3), sixty_fourths(seed, 0.25, 2)};
    slong twist = random_below(seed, 12);
    if (twist == 0)
        g.centre *= 32;
    else if (twist == 1)
        g.width = sixty_fourths(seed, 0, 0.1);
    else if (twist == 2)
        g.power = sixty_fourths(seed, 0.05, 0.2);
    if (random_below(seed, 2))
        g.width = -g.width;
    int end = (int)random_below(seed, 2);
    end = isfinite(f->end[end]) ? end : 1 - end;
    if (g.shape >= POWER) {
        g.centre = f->end[end];
        g.width = end ? -fabs(g.width) : fabs(g.width);
    }
    return g;
}

static void append(random_function *f, const char *format, double x, double y) {
    size_t used = strlen(f->text);
    snprintf(f->text + used, sizeof f->text - used, format, x, y);
}

static void write_factor(random_function *f, const factor *g) {
    append(f, "*", 0, 0);
    for (const char *c = shapes[g->shape]; *c; c++)
        if (*c == 'z')
            append(f, "((t-(%.12g))/(%.12g))", g->centre, g->width);
        else if (*c == 'p' && (c == shapes[g->shape] || c[-1] != 'x'))
            append(f, "%.12g", g->power, 0);
        else
            append(f, (char[]){*c, '\0'}, 0, 0);
}

void random_function_new(random_function *f, uint64_t *seed, interval_kind kind) {
    *f = (random_function){.count = 1 + (random_below(seed, 3) == 0)};
    double start = sixty_fourths(seed, -2, 1);
    f->end[0] = kind == WHOLE_LINE || kind == LEFT_HALF ? -INFINITY : start;
    f->end[1] =
        kind == WHOLE_LINE || kind == RIGHT_HALF ? INFINITY : start + sixty_fourths(seed, 0.1, 4);
    for (int i = 0; i < 2; i++)
        snprintf(f->end_text[i], sizeof f->end_text[i], "%.12g", f->end[i]);
    for (term *s = f->terms; s < f->terms + f->count; s++) {
        s->weight = sixty_fourths(seed, -2, 2);
        s->count = 1 + (int)random_below(seed, 2);
        append(f, "+(%.12g)", s->weight, 0);
        for (int i = 0; i < s->count; i++) {
            s->factors[i] = random_factor(seed, f, kind == WHOLE_LINE ? POWER : POWER_LOG + 1);
            write_factor(f, s->factors + i);
        }
    }
}

void random_point(arb_t t, const random_function *f, uint64_t *seed) {
    const term *s = f->terms + random_below(seed, f->count);
    const factor *g = s->factors + random_below(seed, s->count);
    double x = g->centre + g->width * random_between(seed, -4, 4);
    if (random_below(seed, 2) && x > f->end[0] && x < f->end[1]) {
        arb_set_d(t, x);
        return;
    }
    int end = (int)random_below(seed, 2);
    double depth = pow(random_between(seed, 0, 1), 3) * 400, inward = end ? -1 : 1;
    arb_t offset;
    arb_init(offset);
    if (isfinite(f->end[end])) {
        arb_set_d(t, f->end[end]);
        arb_set_d(offset, inward * fmin(f->end[1] - f->end[0], 8) * 0.99 * exp2(-depth));
    } else {
        arb_set_d(t, isfinite(f->end[1 - end]) ? f->end[1 - end] : 0);
        arb_set_d(offset, -inward * exp2(depth - 2));
    }
    arb_add(t, t, offset, ARF_PREC_EXACT);
    arb_clear(offset);
}

long trial_setting(const char *name, long usual) {
    const char *text = getenv(name);
    return text ? strtol(text, NULL, 10) : usual;
}
