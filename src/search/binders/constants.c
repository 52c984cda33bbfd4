/* A constant goes to the search for integrals, or to that for sums. */
#include "search/binders/planner.h"

#include <stdio.h>

#include "core/base/text.h"
#include "search/integral/passes.h"
#include "search/sums/scale.h"
#include "search/sums/seek.h"

enum { SPARE_BITS = 8, BITS_UNIT = 8, MOST_SCALE_BITS = 4000, MOST_LOST_BITS = 3500 };

/* A precision holds bits against rounding, which would cost a multiple integral dearly. */
enum { NESTED_LESS_BITS = 36, NESTED_LEAST_BITS = 20, SMALL_BITS = 8 };

/* A search that failed is not repeated. */
typedef struct {
    slong bits;
    desinc_status status;
    char message[1024];
} failure;

/* The tolerance is relative to the last value, if that is told from 0. A large value is still given
   an absolute one within reason, as most questions ask. */
static void set_aim(ds_constant_plan *plan, const ds_entry *entry) {
    mag_one(&plan->aim);
    const arb_struct *last =
        entry->constant_count ? &entry->constants[entry->constant_count - 1]->value : NULL;
    if (last && arb_is_finite(last) && arb_is_nonzero(last))
        arb_get_mag_lower(&plan->aim, last);
    if (mag_cmp_2exp_si(&plan->aim, -SMALL_BITS) > 0 && entry->family.node.body->binders)
        mag_one(&plan->aim);
    if (mag_cmp_2exp_si(&plan->aim, -MOST_SCALE_BITS) < 0)
        mag_set_ui_2exp_si(&plan->aim, 1, -MOST_SCALE_BITS);
    slong bits = entry->family.node.body->binders
                     ? FLINT_MAX(plan->bits - NESTED_LESS_BITS, NESTED_LEAST_BITS)
                     : plan->bits;
    mag_mul_2exp_si(&plan->aim, &plan->aim, -bits - 2);
}

static desinc_status seek_integral(ds_constant_plan *plan, desinc_answer *a, ds_expr binder) {
    desinc_function *f = ds_binder_integrand(a, binder);
    if (!f)
        return DESINC_UNDECIDED;
    acb_t value;
    acb_init(value);
    desinc_status status = ds_find_integral(value, a, f);
    if (acb_is_finite(value)) {
        ds_integral_proof *proof = a->proof;
        plan->integral = proof->root;
        proof->root = (ds_part){.kids = NULL};
        mag_set(&plan->aim, &proof->tolerance);
        arb_set(&plan->value, acb_realref(value));
    }
    acb_clear(value);
    desinc_function_free(f);
    return status;
}

/* A relative tolerance refers to the last value, and until one is told from 0, to the largest term.
 */
static desinc_status seek_sum(ds_constant_plan *plan, desinc_answer *a, ds_book *book,
                              const ds_entry *entry) {
    ds_expr binder = &entry->family.node;
    const arb_struct *last =
        entry->constant_count ? &entry->constants[entry->constant_count - 1]->value : NULL;
    slong first_bits = book->first_bits;
    int known = last && arb_is_nonzero(last), relative = book->is_relative && first_bits;
    if (relative && !known && plan->bits > 2 * first_bits + MOST_LOST_BITS)
        return ds_fail(DESINC_UNDECIDED, "cannot tell the sum from 0");
    book->first_bits = 0; /* the sums within it have needs of their own */
    mag_t scale;
    mag_init(scale);
    mag_one(scale);
    if (known)
        arb_get_mag_lower(scale, last);
    else if (relative)
        ds_sum_scale(scale, book->pool, binder);
    mag_mul_2exp_si(a->tolerance, scale, -plan->bits - 2);
    if (first_bits && !last && !entry->notes) {
        plan->bits = FLINT_MAX(first_bits, ds_first_binder_prec(binder));
        mag_mul(a->tolerance, scale, &book->first_aim);
    }
    mag_set(&plan->aim, a->tolerance);
    desinc_status status =
        ds_seek_sum(&plan->value, &plan->sum, a, binder, known || relative ? scale : NULL);
    book->first_bits = first_bits;
    mag_clear(scale);
    return status;
}

static void remember(ds_entry *entry, slong bits, desinc_status status) {
    failure *last = entry->notes = entry->notes ? entry->notes : flint_malloc(sizeof *last);
    *last = (failure){bits, status == DESINC_OK ? DESINC_UNDECIDED : status, ""};
    snprintf(last->message, sizeof last->message, "%s", desinc_message());
}

desinc_status ds_plan_constant(ds_book *book, ds_entry *entry, slong bits) {
    const failure *last = entry->notes;
    bits = (bits + SPARE_BITS + BITS_UNIT - 1) / BITS_UNIT * BITS_UNIT;
    if (last && bits >= last->bits)
        return ds_fail(last->status, "%s", last->message);
    if (bits > DS_MAX_CONSTANT_BITS)
        return ds_fail(DESINC_UNDECIDED, "a sum or an integral is limited to %d bits",
                       DS_MAX_CONSTANT_BITS);
    ds_constant_plan plan = {.bits = bits, .checked = 1};
    ds_expr binder = &entry->family.node;
    set_aim(&plan, entry);
    arb_indeterminate(&plan.value);
    desinc_answer *a = ds_binder_answer(book->pool, &plan, book->effort);
    desinc_status status = binder->n == DS_INTEGRAL ? seek_integral(&plan, a, binder)
                                                    : seek_sum(&plan, a, book, entry);
    ds_binder_answer_free(a);
    if (status != DESINC_OK)
        remember(entry, bits, status);
    /* A wide enclosure is better than none, but not than an earlier one. */
    if (arb_is_finite(&plan.value) &&
        (status == DESINC_OK || (status == DESINC_UNDECIDED && entry->constant_count == 0)))
        *ds_entry_add_constant(entry) = plan;
    else
        ds_constant_plan_clear(&plan);
    return status;
}
