#include "bridge.h"

#include <pthread.h>
#include <time.h>

/* Polling takes the GIL, for which a busy Python thread makes us wait 5 ms. */
static const double POLL_SECONDS = 0.05;

static pthread_key_t thread_key;
static int has_key;

int bridge_infinite_sign(const arb_t x) {
    return arf_is_inf(arb_midref(x)) && arb_is_exact(x) ? arf_sgn(arb_midref(x)) : 0;
}

size_t bridge_ball_size(void) {
    return sizeof(arb_struct);
}

static void leave_thread(void *unused) {
    (void)unused;
    flint_cleanup();
}

__attribute__((constructor)) static void start(void) {
    has_key = pthread_key_create(&thread_key, leave_thread) == 0;
}

/* The thread that calls exit runs no destructors of keys. */
__attribute__((destructor)) static void finish(void) {
    if (has_key && pthread_getspecific(thread_key))
        leave_thread(NULL);
}

void bridge_enter_thread(void) {
    if (has_key)
        pthread_setspecific(thread_key, &thread_key);
}

static int on_progress(const char *stage, slong done, slong total, void *param) {
    static _Thread_local double next_poll;
    (void)stage, (void)done, (void)total;
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    double now = (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
    if (now < next_poll)
        return 0;
    next_poll = now + POLL_SECONDS;
    const bridge_poll *poll = param;
    return (*poll)();
}

void bridge_watch(desinc_options *options, bridge_poll *poll) {
    desinc_options_set_progress(options, on_progress, (void *)poll);
}
