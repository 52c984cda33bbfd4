/* Recursion: an operation runs its constant parameters on a machine. */
#include "core/eval/memo.h"

#include "core/eval/operations.h"

enum { SLOTS = 1021 };

struct ds_call_value {
    ds_expr call;
    int analytic;
    slong prec;
    acb_struct argument, value;
};

void ds_call_memo_clear(ds_call_memo *memo) {
    for (int i = 0; memo->slots && i < SLOTS; i++) {
        acb_clear(&memo->slots[i].argument);
        acb_clear(&memo->slots[i].value);
    }
    flint_free(memo->slots);
}

static ulong leading_limb(const arb_t x) {
    mp_srcptr limbs = NULL;
    mp_size_t count = 0;
    if (!arf_is_special(arb_midref(x)))
        ARF_GET_MPN_READONLY(limbs, count, arb_midref(x));
    return count ? limbs[count - 1] : 0;
}

void ds_call_memo_operate(acb_t res, ds_call_memo *memo, ds_expr call, acb_srcptr *kids,
                          int analytic, slong prec) {
    if (!memo->slots)
        memo->slots = flint_calloc(SLOTS, sizeof *memo->slots);
    ulong key = leading_limb(acb_realref(kids[0])) + MAG_MAN(arb_radref(acb_imagref(kids[0])));
    struct ds_call_value *slot = memo->slots + (key + (ulong)call->id) % SLOTS;
    if (slot->call != call || slot->analytic != analytic || slot->prec != prec ||
        !acb_equal(&slot->argument, kids[0])) {
        acb_set(&slot->argument, kids[0]);
        ds_operate(&slot->value, call, kids, analytic, prec);
        slot->call = call;
        slot->analytic = analytic;
        slot->prec = prec;
    }
    acb_set(res, &slot->value);
}
