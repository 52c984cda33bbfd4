/* Standard error: complaints and progress. */
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "output.h"

static int progress_shown;

void clear_progress(void) {
    if (progress_shown)
        fputs("\r\033[K", stderr);
    progress_shown = 0;
}

int show_progress(const char *stage, slong done, slong total, void *unused) {
    (void)unused;
    static double next;
    struct timespec clock;
    clock_gettime(CLOCK_MONOTONIC, &clock);
    double now = (double)clock.tv_sec + 1e-9 * (double)clock.tv_nsec;
    if (next == 0)
        next = now + 0.5;
    if (now < next || !isatty(STDERR_FILENO))
        return 0;
    next = now + 0.1;
    if (total > 0)
        fprintf(stderr, "\r\033[K%s: %ld of %ld", stage, (long)done, (long)total);
    else
        fprintf(stderr, "\r\033[K%s: %ld", stage, (long)done);
    progress_shown = 1;
    return 0;
}

void complain(const char *format, ...) {
    clear_progress();
    va_list args;
    va_start(args, format);
    fputs("desinc: ", stderr);
    vfprintf(stderr, format, args);
    fputc('\n', stderr);
    va_end(args);
}

int outcome(const char *context, desinc_status status) {
    clear_progress();
    if (status == DESINC_OK)
        return 0;
    /* What has been printed comes first, even in a shared pipe. */
    fflush(stdout);
    complain("%s%s%s", context ? context : "", context ? ": " : "", desinc_message());
    if (status == DESINC_CONTRADICTED)
        return (int)status;
    return status == DESINC_IO_ERROR ? DESINC_INVALID : (int)FLINT_MIN(status, DESINC_UNDECIDED);
}

void point_at_column(const char *text, const char *message) {
    const char *prefix = "column ";
    if (strncmp(message, prefix, strlen(prefix)) != 0 || strlen(text) > 200 ||
        strpbrk(text, "\n\t"))
        return;
    fprintf(stderr, "  %s\n  %*s\n", text, (int)strtol(message + strlen(prefix), NULL, 10), "^");
}

int finish_output(void) {
    if (fflush(stdout) == 0 && !ferror(stdout))
        return 0;
    return usage_error("cannot write the output: %s", strerror(errno));
}
