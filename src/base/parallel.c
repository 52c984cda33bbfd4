#include "base/parallel.h"

#include <stdatomic.h>

#include <flint/thread_support.h>

typedef struct {
    ds_range_task task;
    void *context;
    slong len, grain;
    _Atomic slong next;
} queue;

static void drain(slong thread, void *argument) {
    (void)thread;
    queue *q = argument;
    for (slong begin; (begin = atomic_fetch_add(&q->next, q->grain)) < q->len;)
        q->task(begin, FLINT_MIN(begin + q->grain, q->len), q->context);
}

void ds_parallel(ds_range_task task, void *context, slong len, slong grain) {
    queue q = {task, context, len, grain, 0};
    slong threads = FLINT_MIN(flint_get_num_threads(), (len + grain - 1) / grain);
    if (threads <= 1)
        drain(0, &q);
    else
        flint_parallel_do(drain, &q, threads, (int)threads, FLINT_PARALLEL_UNIFORM);
}
