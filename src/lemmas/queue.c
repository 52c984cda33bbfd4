#include "lemmas/queue.h"

#include <pthread.h>
#include <stdatomic.h>
#include <time.h>

#include "check/question/options.h"
#include "core/base/text.h"
#include "lemmas/claim.h"

/* The threads run only so far ahead of a slow lemma, which bounds the memory. The stack is that of
   a usual main thread, for which the limits on depth were set. */
enum { AHEAD_PER_THREAD = 16, STACK_BYTES = 8 << 20, POLL_NANOSECONDS = 50000000 };

struct ds_queue {
    const ds_lemma_file *file;
    desinc_options *options;
    ds_progress progress; /* the caller's, which only the caller's thread may call */
    pthread_t *threads;
    slong thread_count, size;
    atomic_int stopping;

    pthread_mutex_t lock; /* for what follows */
    pthread_cond_t changed;
    slong next_item, begun, taken;
    ds_verdict *slots; /* lemma number k is in slot k % size, and has ended once it has a text */
};

static int has_next(ds_queue *q) {
    while (q->next_item < q->file->count && !q->file->items[q->next_item].picked)
        q->next_item++;
    return q->next_item < q->file->count && !q->stopping;
}

static ds_verdict decide(const ds_queue *q, const ds_item *lemma) {
    ds_verdict v = {.lemma = lemma, .text = ds_lemma_text(q->file, lemma)};
    v.status = desinc_prove(&v.answer, v.text, q->options);
    v.message = ds_copy(v.status == DESINC_OK ? "" : desinc_message());
    return v;
}

/* The lock is held on entry and on return, but not during the work. */
static void decide_next(ds_queue *q) {
    ds_verdict *slot = q->slots + q->begun++ % q->size;
    const ds_item *lemma = slot->lemma = q->file->items + q->next_item++;
    pthread_mutex_unlock(&q->lock);
    ds_verdict v = decide(q, lemma);
    pthread_mutex_lock(&q->lock);
    *slot = v;
    pthread_cond_broadcast(&q->changed);
}

static void *work(void *queue) {
    ds_queue *q = queue;
    pthread_mutex_lock(&q->lock);
    while (has_next(q))
        if (q->begun - q->taken < q->size)
            decide_next(q);
        else
            pthread_cond_wait(&q->changed, &q->lock);
    pthread_mutex_unlock(&q->lock);
    flint_cleanup();
    return NULL;
}

static int is_stopping(const char *stage, slong done, slong total, void *queue) {
    (void)stage, (void)done, (void)total;
    return ((ds_queue *)queue)->stopping;
}

/* If no thread can be started, the caller's does the work. */
static void start_threads(ds_queue *q, slong count) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    q->options->progress = (ds_progress){is_stopping, q};
    while (q->thread_count < count &&
           pthread_create(q->threads + q->thread_count, &attributes, work, q) == 0)
        q->thread_count++;
    if (q->thread_count == 0)
        q->options->progress = q->progress;
    pthread_attr_destroy(&attributes);
}

ds_queue *ds_queue_new(const ds_lemma_file *file, slong threads, const desinc_options *options) {
    ds_queue *q = flint_calloc(1, sizeof *q);
    q->file = file;
    q->options = ds_options_copy(options);
    q->progress = options ? options->progress : (ds_progress){NULL, NULL};
    q->size = AHEAD_PER_THREAD * threads;
    q->slots = flint_calloc((size_t)q->size, sizeof *q->slots);
    q->threads = flint_calloc((size_t)threads, sizeof(pthread_t));
    pthread_mutex_init(&q->lock, NULL);
    pthread_cond_init(&q->changed, NULL);
    start_threads(q, threads > 1 ? threads : 0);
    return q;
}

/* Waits a moment for a change. A lemma that has begun ends soon after the caller cancels. */
static void wait_and_report(ds_queue *q) {
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_sec += (until.tv_nsec + POLL_NANOSECONDS) / 1000000000;
    until.tv_nsec = (until.tv_nsec + POLL_NANOSECONDS) % 1000000000;
    pthread_cond_timedwait(&q->changed, &q->lock, &until);
    if (q->progress.callback && q->begun > q->taken && !q->stopping)
        q->stopping = q->progress.callback("lemmas", q->taken, 0, q->progress.param) != 0;
}

static void discard(ds_verdict *v) {
    desinc_answer_free(v->answer);
    flint_free(v->text);
    flint_free(v->message);
}

static void cancel(ds_verdict *v) {
    desinc_answer_free(v->answer);
    v->answer = NULL;
    v->status = DESINC_CANCELLED;
    ds_replace(&v->message, "cancelled");
}

int ds_queue_take(ds_verdict *res, ds_queue *q) {
    pthread_mutex_lock(&q->lock);
    ds_verdict *slot = q->slots + q->taken % q->size;
    int found = !q->stopping && (q->taken < q->begun || has_next(q));
    while (found && !slot->text)
        (q->thread_count ? wait_and_report : decide_next)(q);
    if (found) {
        if (q->stopping)
            cancel(slot);
        q->stopping = slot->status == DESINC_CANCELLED;
        *res = *slot;
        *slot = (ds_verdict){.lemma = NULL};
        q->taken++;
    }
    pthread_cond_broadcast(&q->changed);
    pthread_mutex_unlock(&q->lock);
    return found;
}

void ds_queue_free(ds_queue *q) {
    if (!q)
        return;
    pthread_mutex_lock(&q->lock);
    q->stopping = 1;
    pthread_cond_broadcast(&q->changed);
    pthread_mutex_unlock(&q->lock);
    for (slong i = 0; i < q->thread_count; i++)
        pthread_join(q->threads[i], NULL);
    for (slong i = 0; i < q->size; i++)
        discard(q->slots + i);
    pthread_cond_destroy(&q->changed);
    pthread_mutex_destroy(&q->lock);
    desinc_options_free(q->options);
    flint_free(q->slots);
    flint_free(q->threads);
    flint_free(q);
}
