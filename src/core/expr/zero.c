#include "core/expr/zero.h"

#include "core/eval/bracket.h"
#include "core/eval/constant.h"
#include "core/expr/derivative.h"
#include "core/expr/rewrite.h"

enum { MAX_STEPS = 100000, MAX_BITS = 1 << 14 };

typedef struct {
    ds_machine value, slope;
    slong prec, steps;
} check;

/* A slope that is continuous and nowhere 0 keeps one sign. */
static int is_monotone(check *c, const arf_t a, const arf_t b, int depth) {
    arb_t x, y;
    arb_init(x);
    arb_init(y);
    arb_set_interval_arf(x, a, b, c->prec);
    c->steps -= 2 + c->value.program->cost + c->slope.program->cost;
    int monotone = ds_machine_real(y, &c->value, x, DS_ANALYTIC, c->prec) &&
                   ds_machine_real(y, &c->slope, x, DS_ANALYTIC, c->prec) && arb_is_nonzero(y);
    if (!monotone && c->steps > 0 && depth < 40)
        monotone = is_monotone(c, a, arb_midref(x), depth + 1) &&
                   is_monotone(c, arb_midref(x), b, depth + 1);
    arb_clear(x);
    arb_clear(y);
    return monotone;
}

/* Enough bits to tell a from b, and to hold either exactly if it is dyadic; 0 if that is too many.
 */
static slong bits_for(ds_expr a, ds_expr b, ds_expr gap) {
    if (!ds_is_defined(gap) || !arb_is_positive(&gap->value))
        return 0;
    slong bits = 0;
    for (int i = 0; i < 3; i++) {
        ds_expr x = i == 2 ? gap : (i ? b : a);
        const fmpz *exponent = ARF_EXPREF(arb_midref(&x->value));
        if (fmpz_bits(exponent) > 20)
            return 0;
        bits = FLINT_MAX(bits, x->op == DS_RATIONAL ? (slong)fmpq_height_bits(&x->rational)
                                                    : 2 * FLINT_ABS(*exponent) + 64);
    }
    return bits > MAX_BITS ? 0 : bits + 64;
}

int ds_is_monotone(ds_pool *pool, ds_expr g, const arf_t a, const arf_t b, slong prec) {
    check c = {.prec = prec, .steps = MAX_STEPS};
    ds_program *value = ds_program_new(g, NULL, 0, DS_FOR_BOXES);
    ds_program *slope = ds_program_new(ds_derivative(pool, g, ds_var(pool)), NULL, 0, DS_FOR_BOXES);
    ds_machine_init(&c.value, value);
    ds_machine_init(&c.slope, slope);
    int res = is_monotone(&c, a, b, 0);
    ds_machine_clear(&c.value);
    ds_machine_clear(&c.slope);
    ds_program_free(value);
    ds_program_free(slope);
    return res;
}

ds_expr ds_zero_of(ds_pool *pool, ds_expr g, ds_expr a, ds_expr b) {
    slong bits = bits_for(a, b, ds_sub(pool, b, a));
    if (bits == 0)
        return NULL;
    g = ds_runnable(pool, g);
    ds_program *value = ds_program_new(g, NULL, 0, DS_FOR_BOXES);
    ds_machine machine;
    ds_machine_init(&machine, value);
    arb_t x;
    arf_t outer[2], inner[2];
    arb_init(x);
    int signs = 1;
    for (int i = 0; i < 2; i++) {
        arf_init(outer[i]);
        arf_init(inner[i]);
        ds_constant_eval(x, i ? b : a, bits);
        arb_get_interval_arf(i ? inner[i] : outer[i], i ? outer[i] : inner[i], x, bits);
        slong prec = bits;
        signs *= ds_machine_sign(x, &machine, inner[i], 1, &prec);
    }
    ds_expr res = NULL;
    if (signs < 0 && arf_cmp(inner[0], inner[1]) < 0 &&
        ds_is_monotone(pool, g, outer[0], outer[1], bits))
        res = ds_make(pool,
                      (ds_node){.op = DS_ZERO,
                                .kid = {g, ds_dyadic(pool, inner[0]), ds_dyadic(pool, inner[1])}});
    for (int i = 0; i < 2; i++) {
        arf_clear(outer[i]);
        arf_clear(inner[i]);
    }
    arb_clear(x);
    ds_machine_clear(&machine);
    ds_program_free(value);
    return res;
}
