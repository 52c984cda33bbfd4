#include "core/eval/least.h"

#include <string.h>

enum { MAX_DEPTH = 6 };

/* |exp z| = exp(Re z); |expm1 z| >= that - 1; |cosh z|, |sinh z| >= (exp |Re z| - 1)/2. */
static void least_of_call(mag_t res, const char *name, const acb_t z) {
    int hyperbolic = strcmp(name, "cosh") == 0 || strcmp(name, "sinh") == 0,
        plain = strcmp(name, "exp") == 0;
    mag_t one;
    mag_init(one);
    mag_one(one);
    if (hyperbolic ||
        ((plain || strcmp(name, "expm1") == 0) && arb_is_nonnegative(acb_realref(z)))) {
        arb_get_mag_lower(res, acb_realref(z));
        mag_exp_lower(res, res);
        if (!plain)
            mag_sub_lower(res, res, one);
        mag_mul_2exp_si(res, res, -hyperbolic);
    } else if (plain) {
        arb_get_mag(res, acb_realref(z));
        mag_expinv_lower(res, res);
    }
    mag_clear(one);
}

static void least(mag_t res, const ds_step *steps, acb_srcptr registers, slong step, int depth) {
    const ds_step *s = steps + step;
    ds_op op = s->node->op;
    mag_t x, y;
    mag_init(x);
    mag_init(y);
    acb_get_mag_lower(res, registers + step);
    if (mag_is_zero(res) && !s->folded && depth < MAX_DEPTH && acb_is_finite(registers + step)) {
        if (op == DS_CALL)
            least_of_call(res, s->node->func->name, registers + s->kid[0]);
        /* |a +- b| >= |a| - |b|, either way round */
        for (int i = 0; (op == DS_ADD || op == DS_SUB) && i < 2; i++) {
            least(x, steps, registers, s->kid[i], depth + 1);
            acb_get_mag(y, registers + s->kid[1 - i]);
            mag_sub_lower(x, x, y);
            mag_max(res, res, x);
        }
        if (op == DS_MUL || op == DS_NEG || (op == DS_POWI && s->node->n > 0)) {
            least(res, steps, registers, s->kid[0], depth + 1);
            mag_pow_ui_lower(res, res, op == DS_POWI ? (ulong)s->node->n : 1);
        }
        if (op == DS_MUL) {
            least(y, steps, registers, s->kid[1], depth + 1);
            mag_mul_lower(res, res, y);
        }
    }
    mag_clear(x);
    mag_clear(y);
}

void ds_bound_quotient(acb_t res, const ds_program *program, acb_srcptr registers, slong step) {
    const ds_step *s = program->steps + step;
    int divides = s->node->op == DS_DIV;
    if (!divides && !(s->node->op == DS_POWI && s->node->n < 0))
        return;
    acb_srcptr first = registers + s->kid[0], divisor = registers + s->kid[divides];
    mag_t size, floor;
    mag_init(size);
    mag_init(floor);
    least(floor, program->steps, registers, s->kid[divides], 0);
    mag_pow_ui_lower(floor, floor, divides ? 1 : (ulong)-s->node->n);
    mag_one(size);
    if (divides)
        acb_get_mag(size, first);
    if (!mag_is_zero(floor) && acb_is_finite(first)) {
        acb_zero(res);
        mag_div(arb_radref(acb_realref(res)), size, floor);
        if (!acb_is_real(first) || !acb_is_real(divisor))
            mag_set(arb_radref(acb_imagref(res)), arb_radref(acb_realref(res)));
    }
    mag_clear(size);
    mag_clear(floor);
}
