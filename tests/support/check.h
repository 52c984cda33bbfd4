/* cmocka, with assertions on balls. */
#ifndef TEST_CHECK_H
#define TEST_CHECK_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "desinc.h"

/* got contains reference, and its radius is at most `radius`, a decimal such as "1e-30". */
#define assert_encloses(got, reference, radius)                                                    \
    check_encloses(got, reference, radius, __FILE__, __LINE__)

/* The call returns DESINC_OK. */
#define assert_ok(call) check_status(call, DESINC_OK, NULL, __FILE__, __LINE__)

/* The call returns the status, with a message that contains `words`. */
#define assert_fails(call, status, words) check_status(call, status, words, __FILE__, __LINE__)

void check_encloses(const arb_t got, const arb_t reference, const char *radius, const char *file,
                    int line);
void check_status(desinc_status got, desinc_status expected, const char *words, const char *file,
                  int line);

/* What desinc_verify makes of the answer once it is saved. Both steps must succeed. */
desinc_answer *saved_and_verified(const desinc_answer *a);

/* Keeps a description of the random case in hand, which is printed if the program crashes. */
void note_case(const char *text);

/* A seeded generator (SplitMix64) that gives the same cases under every FLINT. */
uint64_t random_bits(uint64_t *seed);
slong random_below(uint64_t *seed, slong n);
double random_between(uint64_t *seed, double a, double b);

/* A group teardown that releases FLINT's caches and threads, for leak checkers. */
int release_flint(void **state);

#endif
