#include "search/binders/planner.h"

#include "check/values/refine.h"
#include "search/contour/moving.h"

/* For the factors and the sums around a sum. */
enum { SPARE_BITS = 3 };

/* What the bounds on a contour resolve, and what a sample takes past the tolerance. */
enum { SHARP_BITS = 50, SAMPLE_BITS = 40 };

static desinc_status plan(ds_book *book, ds_entry *entry, const acb_srcptr *kids, slong bits) {
    return kids ? ds_plan_patch(book, entry, kids, bits) : ds_plan_constant(book, entry, bits);
}

/* Whether the patch is for a primitive whose range may be empty. */
static int may_vanish(const ds_entry *entry, const ds_patch_plan *plan) {
    const ds_family *family = &entry->family;
    if (plan->anchored || family->arity != 1 || !ds_is_moving_limit(&family->node))
        return 0;
    ds_expr fixed = family->end[!family->node.body->kid[2]->constant];
    return fixed && ds_equals_si(fixed, 0) &&
           arf_cmpabs_mag(&plan->box->centre, &plan->box->across) < 0;
}

/* A contour is checked at a low precision, and yet must show a value near 0 to be below the
   tolerance. So such a patch understates its size, and takes more points. */
static desinc_status plan_far(ds_book *book, ds_entry *entry, const acb_srcptr *kids, slong bits) {
    slong asked = ds_asked_bits(book);
    if (!kids)
        return ds_plan_constant(book, entry, FLINT_MAX(bits, asked + SAMPLE_BITS));
    desinc_status status = ds_plan_octave(book, entry, kids, bits);
    ds_patch_plan *plan =
        status == DESINC_OK ? &entry->patches[entry->patch_count - 1]->plan : NULL;
    if (plan && asked > SHARP_BITS && may_vanish(entry, plan))
        mag_mul_2exp_si(&plan->size, &plan->size, SHARP_BITS - asked);
    return status;
}

void ds_plan_by_octaves(const desinc_options *own) {
    ds_book *book = (ds_book *)own->valuer;
    if (!book || !book->planner || book->first_bits)
        return;
    book->planner = plan_far;
    book->by_octaves = 1;
}

/* A search that doubles its precision against a cancellation must not be followed far. */
static ds_valuer *new_book(const desinc_options *own) {
    ds_book *book = ds_book_new(plan, own->effort);
    mag_t tolerance;
    mag_init(tolerance);
    desinc_options_tolerance(tolerance, own);
    book->most_bits = 2 * ds_bits_below(tolerance) + ds_extra_bits(own->effort);
    mag_clear(tolerance);
    return &book->valuer;
}

void ds_open_book(desinc_options *own) {
    ds_valuer *before = own->valuer, *around = ds_meter_valuer();
    if (around || before)
        own->valuer = ds_valuer_hold(around ? around : before);
    else
        own->valuer = new_book(own);
    ds_valuer_release(before);
    ds_meter_set_valuer(own->valuer);
}

desinc_status ds_value_binders(const desinc_function **f, desinc_function **reread,
                               desinc_options *own) {
    if (!*f || !(*f)->node->binders)
        return DESINC_OK;
    ds_open_book(own);
    if (!(*f)->text) {
        *f = *reread = ds_function_like(*f, (*f)->as_typed);
        return DESINC_OK;
    }
    desinc_status status = desinc_equation_parse(reread, (*f)->text);
    *f = status == DESINC_OK ? *reread : *f;
    return status;
}

desinc_status ds_value_constant(const desinc_function **f, desinc_function **reread,
                                desinc_options *own) {
    if (*f && (*f)->node->binders && !ds_meter_valuer() && !own->valuer) {
        ds_open_book(own);
        ds_book *book = (ds_book *)own->valuer;
        ds_accuracy accuracy;
        ds_accuracy_init(&accuracy, own);
        book->first_bits = FLINT_MIN(ds_first_prec(&accuracy), DS_MAX_CONSTANT_BITS);
        mag_mul_2exp_si(&book->first_aim, accuracy.radius, -SPARE_BITS);
        book->is_relative = accuracy.relative;
        ds_accuracy_clear(&accuracy);
    }
    return ds_value_binders(f, reread, own);
}

desinc_status ds_binder_call_begin(ds_binder_call *call, const desinc_function **f,
                                   const desinc_options *options) {
    *call = (ds_binder_call){ds_options_copy(options), NULL, .outer = ds_meter_valuer()};
    ds_options_meter_for_digits(&call->meter, call->options);
    return ds_value_binders(f, &call->reread, call->options);
}

desinc_status ds_binder_call_end(ds_binder_call *call, desinc_status status) {
    ds_meter_set_valuer(call->outer);
    status = ds_meter_close(&call->meter, status);
    desinc_function_free(call->reread);
    desinc_options_free(call->options);
    return status;
}
