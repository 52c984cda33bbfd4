/* Many points, each straight from the formula: the ordinary ones side by side, and then the rest in
   order, so that threads never change a result. */
#include "check/values/direct.h"

#include <math.h>
#include <stdatomic.h>

#include "check/answer/answer.h"
#include "core/base/box.h"
#include "core/base/parallel.h"
#include "core/base/text.h"
#include "core/expr/print.h"
#include "core/text/number.h"
#include "desinc/claim.h"
#include "desinc/value.h"
#include "search/binders/planner.h"

enum { MAX_GRAIN = 64 };

typedef struct {
    ds_direct direct;
    arb_ptr res, imag;
    const char *const *t;
    _Atomic slong exhausted; /* a point that used up its effort, past which none is needed */
} batch;

/* Each point has a meter of its own. Returns the one that it displaces. */
static ds_meter *open_meter(ds_meter *meter, const ds_direct *d, ds_progress progress) {
    ds_meter *outer = ds_meter_swap(NULL);
    ds_meter_open(meter, DS_STEPS_PER_CALL * (double)d->options->effort, progress);
    meter->valuer = d->options->valuer;
    ds_meter_extend(ds_effort_for_bits(ds_bits_below(d->accuracy.radius)));
    return outer;
}

static void store(const batch *b, slong i, acb_t value, int found) {
    if (!found)
        acb_indeterminate(value);
    else if (!desinc_function_is_complex(b->direct.f))
        arb_zero(acb_imagref(value));
    arb_swap(b->res + i, acb_realref(value));
    if (b->imag)
        arb_swap(b->imag + i, acb_imagref(value));
}

static void ordinary_range(slong begin, slong end, void *context) {
    batch *b = context;
    ds_machine m;
    acb_t value;
    ds_machine_init(&m, b->direct.f->program);
    acb_init(value);
    for (slong i = begin; i < end && i < b->exhausted; i++) {
        ds_meter meter, *outer = open_meter(&meter, &b->direct, (ds_progress){NULL, NULL});
        store(b, i, value, ds_direct_ordinary(value, &b->direct, &m, b->t[i]));
        if (ds_is_stopped())
            b->exhausted = i;
        ds_meter_swap(outer);
    }
    acb_clear(value);
    ds_machine_clear(&m);
}

static desinc_options *options_for_ball(const ds_direct *d, const char *t) {
    desinc_options *options = desinc_options_new();
    ds_query q;
    ds_query_text(&q, t, 64);
    char *ends[] = {ds_print(ds_query_end(&q, 0), NULL), ds_print(ds_query_end(&q, 1), NULL)};
    if (desinc_options_set_interval(options, ends[0], ends[1]) != DESINC_OK) {
        desinc_options_free(options);
        options = NULL;
    } else {
        desinc_options_set_closed(options, 1, 1);
        desinc_options_set_tolerance(options, d->options->tolerance);
    }
    flint_free(ends[0]);
    flint_free(ends[1]);
    ds_query_clear(&q);
    return options;
}

/* One run fails on a ball that is wide, or that holds a special point; its range may not. */
static desinc_status by_range(acb_t res, const ds_direct *d, const char *t) {
    char *reason = ds_copy(desinc_message());
    desinc_options *options = options_for_ball(d, t);
    desinc_function *f = ds_function_like(d->f, d->f->as_typed);
    desinc_answer *a = NULL;
    acb_indeterminate(res);
    if (options && desinc_range(&a, f, options) == DESINC_OK && a->skip_count == 0)
        arb_union(acb_realref(res), &a->values[0].ball, &a->values[1].ball,
                  ds_first_prec(&d->accuracy));
    ds_set_message("%s", reason);
    desinc_answer_free(a);
    desinc_function_free(f);
    desinc_options_free(options);
    flint_free(reason);
    return arb_is_finite(acb_realref(res)) ? DESINC_OK : DESINC_UNDECIDED;
}

static desinc_status any_point(const batch *b, slong i) {
    const ds_direct *d = &b->direct;
    ds_machine m;
    acb_t value;
    ds_machine_init(&m, d->f->program);
    acb_init(value);
    ds_meter meter, *outer = open_meter(&meter, d, d->options->progress);
    ds_progress_stage("evaluation");
    desinc_status status = ds_direct_value(value, d, &m, b->t[i]);
    if (status == DESINC_UNDECIDED && m.failed >= 0 && ds_is_ball(b->t[i]) && d->f->text)
        status = by_range(value, d, b->t[i]);
    status = ds_meter_close(&meter, status);
    ds_meter_swap(outer);
    store(b, i, value, status == DESINC_OK);
    acb_clear(value);
    ds_machine_clear(&m);
    return status;
}

static void forget(const batch *b, slong begin, slong end) {
    for (slong i = begin; i < end; i++) {
        arb_indeterminate(b->res + i);
        if (b->imag)
            arb_indeterminate(b->imag + i);
    }
}

static desinc_status eval_all(arb_ptr res, arb_ptr imag, const desinc_function *f,
                              const char *const *t, slong len, const desinc_options *options) {
    batch b = {.res = res, .imag = imag, .t = t, .exhausted = len};
    desinc_status status = ds_direct_init(&b.direct, f, options);
    if (status == DESINC_OK && len > 0 && !imag && desinc_function_is_complex(f))
        status = ds_fail(DESINC_INVALID, "f is complex, so its imaginary parts need a place");
    forget(&b, 0, len);
    /* A single point stays in this thread, where it can be cancelled. */
    if (status == DESINC_OK && len > 1)
        ds_parallel(ordinary_range, &b, len, FLINT_MIN(1 + len / MAX_GRAIN, MAX_GRAIN));
    slong i = 0;
    for (; status == DESINC_OK && i < len; i++)
        if (!arb_is_finite(res + i))
            status = any_point(&b, i);
    forget(&b, i, len);
    ds_direct_clear(&b.direct);
    return status;
}

desinc_status desinc_direct_eval(arb_ptr res, arb_ptr imag, const desinc_function *f,
                                 const char *const *t, slong len, const desinc_options *options) {
    if (!f || !f->node->binders)
        return eval_all(res, imag, f, t, len, options);
    ds_binder_call call;
    desinc_status status = ds_binder_call_begin(&call, &f, options);
    forget(&(batch){.res = res, .imag = imag}, 0, len);
    if (status == DESINC_OK)
        status = eval_all(res, imag, f, t, len, call.options);
    return ds_binder_call_end(&call, status);
}

slong desinc_direct_places(const desinc_options *options) {
    mag_t tolerance;
    mag_init(tolerance);
    desinc_options_tolerance(tolerance, options);
    slong places = (slong)ceil(fmax(0, -ds_log_of(tolerance) / M_LN10) - 1e-6) + 5;
    mag_clear(tolerance);
    return places;
}
