/* Recursion: a constant is run on a machine, whose program may hold constants. */
#include "core/eval/constant.h"

#include <assert.h>

#include "core/eval/bracket.h"

enum { MAX_EXTRA_BITS = 1 << 13, MAX_COSTLY_BITS = 512 };

slong ds_constant_patience(ds_expr x) {
    return x->costly ? MAX_COSTLY_BITS : MAX_EXTRA_BITS;
}

void ds_constant_run(arb_t res, ds_expr x, slong prec) {
    ds_run_once(res, x, DS_FOR_CONSTANT, res, DS_VALUE, prec);
}

void ds_constant_eval(arb_t res, ds_expr x, slong prec) {
    if (x->op == DS_RATIONAL) {
        arb_set_fmpq(res, &x->rational, prec);
        return;
    }
    if (!arb_is_finite(&x->value) || x->op == DS_LIST || arb_rel_accuracy_bits(&x->value) >= prec) {
        arb_set_round(res, &x->value, prec);
        return;
    }
    for (slong extra = 16;; extra *= 8) {
        ds_constant_run(res, x, prec + extra);
        if (arb_rel_accuracy_bits(res) >= prec || extra >= ds_constant_patience(x) ||
            arb_contains_zero(&x->value))
            break;
    }
    if (!arb_is_finite(res))
        arb_set(res, &x->value);
    arb_set_round(res, res, prec);
}

void ds_order_balls(acb_ptr res, ds_expr order) {
    for (; order && order->op == DS_LIST; order = order->kid[1])
        acb_set_arb(res++, &order->kid[0]->value);
    if (order)
        acb_set_arb(res, &order->value);
}

void ds_zero_eval(arb_t res, ds_expr x, slong prec) {
    assert(x->op == DS_ZERO && x->kid[1]->op == DS_RATIONAL && x->kid[2]->op == DS_RATIONAL);
    ds_program *program = ds_program_new(x->kid[0], NULL, 0, DS_FOR_BOXES);
    ds_machine m;
    arf_t lower, upper;
    mag_t width;
    ds_machine_init(&m, program);
    arf_init(lower);
    arf_init(upper);
    mag_init(width);
    /* The bracket's ends are dyadic, so they can be had exactly. */
    arf_set_fmpq(lower, &x->kid[1]->rational, (slong)fmpq_height_bits(&x->kid[1]->rational) + 2,
                 ARF_RND_DOWN);
    arf_set_fmpq(upper, &x->kid[2]->rational, (slong)fmpq_height_bits(&x->kid[2]->rational) + 2,
                 ARF_RND_DOWN);
    /* A node that has been settled knows a narrower one. res may be that very ball. */
    if (arb_is_finite(&x->value) && !arb_is_exact(&x->value)) {
        arf_t known;
        arf_init(known);
        arb_get_lbound_arf(known, &x->value, 4L * DS_CONSTANT_PREC);
        arf_max(lower, lower, known);
        arb_get_ubound_arf(known, &x->value, 4L * DS_CONSTANT_PREC);
        arf_min(upper, upper, known);
        arf_clear(known);
    }
    ds_bracket_narrow(lower, upper, &m, width, prec);
    arb_set_interval_arf(res, lower, upper, prec + 8);
    ds_machine_clear(&m);
    ds_program_free(program);
    arf_clear(lower);
    arf_clear(upper);
    mag_clear(width);
}
