#include "expr/constant.h"

#include "expr/operations.h"
#include "expr/program.h"

enum {
    /* Cancellation beyond this many bits leaves a constant's sign undecided. */
    MAX_EXTRA_BITS = 1 << 13,
    MAX_COSTLY_BITS = 512,
    /* A formula is tried as a rational if its denominator divides this. */
    COMMON_DENOMINATOR = 5040
};

static slong most_extra_bits(ds_expr x) {
    return x->costly ? MAX_COSTLY_BITS : MAX_EXTRA_BITS;
}

void ds_constant_eval(arb_t res, ds_expr x, slong prec) {
    if (x->op == DS_RATIONAL) {
        arb_set_fmpq(res, &x->rational, prec);
        return;
    }
    if (!arb_is_finite(&x->value) || arb_rel_accuracy_bits(&x->value) >= prec) {
        arb_set_round(res, &x->value, prec);
        return;
    }
    for (slong extra = 16;; extra *= 8) {
        ds_program_constant(res, x, prec + extra);
        if (arb_rel_accuracy_bits(res) >= prec || extra >= most_extra_bits(x) ||
            arb_contains_zero(&x->value))
            break;
    }
    arb_set_round(res, res, prec);
}

static void value_from_kids(arb_t value, ds_expr x) {
    acb_ptr z = _acb_vec_init(3);
    for (int i = 0; i < 2; i++)
        if (x->kid[i])
            acb_set_arb(z + i, &x->kid[i]->value);
    ds_operate(z + 2, x, z, z + 1, DS_CONSTANT_PREC);
    arb_swap(value, acb_realref(z + 2));
    _acb_vec_clear(z, 3);
}

static int is_rational(fmpq_t exact, const arb_t value, ds_expr x) {
    if (!arb_is_finite(value) || arf_cmpabs_2exp_si(arb_midref(value), 64) > 0)
        return 0;
    arb_t scaled;
    arb_init(scaled);
    arb_mul_ui(scaled, value, COMMON_DENOMINATOR, ARF_PREC_EXACT);
    arf_get_fmpz(fmpq_numref(exact), arb_midref(scaled), ARF_RND_NEAR);
    if (arb_contains_zero(scaled))
        fmpz_zero(fmpq_numref(exact));
    int candidate = arb_contains_fmpz(scaled, fmpq_numref(exact));
    fmpz_set_ui(fmpq_denref(exact), COMMON_DENOMINATOR);
    fmpq_canonicalise(exact);
    arb_clear(scaled);
    return candidate && (arb_is_exact(value) || ds_constant_equals(x, exact));
}

/* Refining is pointless if a kid is undefined, or has failed to be refined already. */
static int kids_are_accurate(ds_expr x) {
    for (int i = 0; i < 2; i++)
        if (x->kid[i] && arb_rel_accuracy_bits(&x->kid[i]->value) < DS_CONSTANT_PREC / 2)
            return 0;
    return 1;
}

int ds_constant_settle(arb_t value, fmpq_t exact, ds_expr x) {
    value_from_kids(value, x);
    if (x->op == DS_RATIONAL)
        return 0;
    if (is_rational(exact, value, x))
        return 1;
    for (slong prec = 512; prec <= most_extra_bits(x) && kids_are_accurate(x) &&
                           arb_rel_accuracy_bits(value) < DS_CONSTANT_PREC / 2;
         prec *= 4) {
        ds_program_constant(value, x, prec);
        arb_set_round(value, value, DS_CONSTANT_PREC);
    }
    return 0;
}
