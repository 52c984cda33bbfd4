/* What to compute. Wherever options are taken, NULL means the defaults: 15 digits on the whole
   line, with everything found and proved. Numbers are text, so that 1.17 is exactly 117/100.
   A setter that fails leaves the options as they were. */
#ifndef DESINC_OPTIONS_H
#define DESINC_OPTIONS_H

#include "desinc/status.h"

#define DESINC_MAX_SAMPLES 1000000
#define DESINC_MAX_EFFORT 1000

typedef struct desinc_options desinc_options;

typedef enum {
    DESINC_MESH_TIGHT = 0, /* h, M and N chosen freely */
    DESINC_MESH_PAPER = 1  /* the paper's h, M and N for the least n that meets the tolerance */
} desinc_mesh;

typedef enum { DESINC_BOTH_EXTREMES = 0, DESINC_INFIMUM = 1, DESINC_SUPREMUM = 2 } desinc_extreme;

/* Called in the caller's thread as a stage ("search", "proof", "sampling", ...) starts and goes
   on; total is 0 when unknown. A nonzero return ends the work with DESINC_CANCELLED. */
typedef int (*desinc_progress)(const char *stage, slong done, slong total, void *param);

DESINC_API desinc_options *desinc_options_new(void);
DESINC_API void desinc_options_free(desinc_options *options);

/* The absolute tolerance: 10^-digits, or any positive number. */
DESINC_API desinc_status desinc_options_set_digits(desinc_options *options, slong digits);
DESINC_API desinc_status desinc_options_set_tolerance(desinc_options *options, const char *eps);

/* Takes the tolerance as relative to the size of the value. */
DESINC_API void desinc_options_set_relative(desinc_options *options, int relative);

/* The interval (a, b); the ends are exact numbers, "-inf" or "inf". Only an integral takes a >= b;
   every other call then fails. */
DESINC_API desinc_status desinc_options_set_interval(desinc_options *options, const char *a,
                                                     const char *b);

/* Whether each finite end belongs to the interval of an inequality, a range or zeros. Neither does
   by default. */
DESINC_API void desinc_options_set_closed(desinc_options *options, int left, int right);

/* For a range: finds this end alone. The other keeps its place among the answer's values, as NaN
   with NULL for its texts. */
DESINC_API desinc_status desinc_options_set_only(desinc_options *options, desinc_extreme only);

/* Lets an approximant cut the interval wherever that saves samples. */
DESINC_API void desinc_options_set_split(desinc_options *options, int split);

/* For approximants and zeros: works on the integral of f from the interval's left end to t. */
DESINC_API void desinc_options_set_primitive(desinc_options *options, int primitive);

/* For integrals: Cauchy's principal value at simple poles inside the interval. */
DESINC_API void desinc_options_set_principal(desinc_options *options, int principal);

/* The map, by its name in docs/derivations/maps.md; NULL lets the library choose. */
DESINC_API desinc_status desinc_options_set_map(desinc_options *options, const char *name);

/* The hypotheses of the paper's theorems. With k_minus and k_plus both NULL there is no bound,
   and n is needed. */
DESINC_API desinc_status desinc_options_set_hypotheses(desinc_options *options, const char *d,
                                                       const char *alpha, const char *beta,
                                                       const char *k_minus, const char *k_plus);

/* With hypotheses: the paper's n, with its h, M, N and bound, in place of the tolerance. */
DESINC_API desinc_status desinc_options_set_n(desinc_options *options, slong n);
DESINC_API desinc_status desinc_options_set_mesh(desinc_options *options, desinc_mesh mesh);

/* With hypotheses: also prove that the approximant meets the theorem's bound, or fail. */
DESINC_API void desinc_options_set_prove(desinc_options *options, int prove);

/* The most an approximant may spend on Taylor cells; 512 MiB by default. */
DESINC_API void desinc_options_set_memory(desinc_options *options, size_t bytes);

/* Multiplies the number of evaluations a search and a proof may use: 1 (default) to 1000. */
DESINC_API desinc_status desinc_options_set_effort(desinc_options *options, slong effort);

DESINC_API void desinc_options_set_progress(desinc_options *options, desinc_progress progress,
                                            void *param);

/* A lower bound of the tolerance, good to about 9 digits. */
DESINC_API void desinc_options_tolerance(mag_t res, const desinc_options *options);

#endif
