#include "support/check.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void check_encloses(const arb_t got, const arb_t reference, const char *radius, const char *file,
                    int line) {
    arb_t limit;
    mag_t most;
    arb_init(limit);
    mag_init(most);
    assert_int_equal(arb_set_str(limit, radius, 64), 0);
    arb_get_mag(most, limit);
    int contains = arb_is_finite(reference) && arb_contains(got, reference);
    int narrow = arb_is_finite(got) && mag_cmp(arb_radref(got), most) <= 0;
    arb_clear(limit);
    mag_clear(most);
    if (contains && narrow)
        return;
    print_error("%s: got %s, reference %s, radius allowed %s\n", contains ? "too wide" : "WRONG",
                arb_get_str(got, 40, 0), arb_get_str(reference, 40, 0), radius);
    _fail(file, line);
}

void check_status(desinc_status got, desinc_status expected, const char *words, const char *file,
                  int line) {
    if (got == expected && (!words || strstr(desinc_message(), words)))
        return;
    print_error("status %d, expected %d with \"%s\"; the message is: %s\n", got, expected,
                words ? words : "", desinc_message());
    _fail(file, line);
}

static char crash_report[4096];

/* The handler is used once, so that the fault then ends the program. */
static void report_crash(int number) {
    if (write(STDERR_FILENO, crash_report, strlen(crash_report)) >= 0)
        raise(number);
}

void note_case(const char *text) {
    snprintf(crash_report, sizeof crash_report, "CRASH in the case\n%s\n", text);
    struct sigaction action = {.sa_handler = report_crash, .sa_flags = (int)SA_RESETHAND};
    sigaction(SIGSEGV, &action, NULL);
    sigaction(SIGABRT, &action, NULL);
    sigaction(SIGFPE, &action, NULL);
}

uint64_t random_bits(uint64_t *seed) {
    uint64_t z = (*seed += 0x9e3779b97f4a7c15U);
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9U;
    z = (z ^ (z >> 27)) * 0x94d049bb133111ebU;
    return z ^ (z >> 31);
}

slong random_below(uint64_t *seed, slong n) {
    return (slong)(random_bits(seed) % (uint64_t)n);
}

double random_between(uint64_t *seed, double a, double b) {
    return a + (b - a) * (double)(random_bits(seed) >> 11) * 0x1p-53;
}

int release_flint(void **state) {
    (void)state;
    flint_cleanup_master();
    return 0;
}

desinc_answer *saved_and_verified(const desinc_answer *a) {
    char path[] = "desinc-answer-XXXXXX";
    int descriptor = mkstemp(path);
    assert_true(descriptor >= 0);
    close(descriptor);
    desinc_answer *res = NULL;
    desinc_status status = desinc_answer_save(a, path);
    if (status == DESINC_OK)
        status = desinc_verify(&res, path, NULL);
    remove(path);
    assert_ok(status);
    return res;
}
