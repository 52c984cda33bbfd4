#include "core/base/parallel.h"

#include <math.h>
#include <stdatomic.h>

#include <flint/thread_support.h>

#include "core/base/meter.h"

typedef struct {
    ds_range_task task;
    void *context;
    slong len, grain;
    _Atomic slong next;
    double allowed;      /* the steps that the caller's meter has left */
    _Atomic slong spent; /* by the other threads */
    struct ds_valuer *valuer;
} queue;

static void drain(slong thread, void *argument) {
    (void)thread;
    queue *q = argument;
    /* The caller's own thread has its meter open already. */
    ds_meter meter;
    ds_meter_open(&meter, q->allowed, (ds_progress){NULL, NULL});
    meter.valuer = q->valuer;
    for (slong begin; (begin = atomic_fetch_add(&q->next, q->grain)) < q->len;)
        q->task(begin, FLINT_MIN(begin + q->grain, q->len), q->context);
    q->spent += (slong)ceil(fmin(meter.spent, 1e15));
    ds_meter_close(&meter, DESINC_OK);
}

void ds_parallel(ds_range_task task, void *context, slong len, slong grain) {
    slong threads = FLINT_MIN(flint_get_num_threads(), (len + grain - 1) / grain);
    queue q = {task, context, len, grain, 0, ds_steps_left(), 0, ds_meter_valuer()};
    if (threads <= 1)
        drain(0, &q);
    else
        flint_parallel_do(drain, &q, threads, (int)threads, FLINT_PARALLEL_UNIFORM);
    ds_pay((double)q.spent, 0);
}
