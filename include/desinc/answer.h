/* What desinc_prove, desinc_range, desinc_roots and desinc_integral have shown. An answer owns its
   texts, and does not change, so all these calls are safe from many threads. */
#ifndef DESINC_ANSWER_H
#define DESINC_ANSWER_H

#include "desinc/function.h"

typedef struct desinc_answer desinc_answer;

typedef enum {
    DESINC_INEQUALITY = 0,  /* no values */
    DESINC_RANGE = 1,       /* the infimum, then the supremum */
    DESINC_ROOTS = 2,       /* the zeros, in increasing order */
    DESINC_INTEGRAL = 3,    /* its real part, then its imaginary part if f is complex */
    DESINC_APPROXIMANT = 4, /* from desinc_verify; no values */
    DESINC_CONSTANT = 5,    /* its real part, then its imaginary part if it holds i */
    DESINC_LEMMAS = 6,      /* from desinc_verify; no values */
    DESINC_TABLE = 7        /* likewise */
} desinc_kind;

DESINC_API void desinc_answer_free(desinc_answer *a);

DESINC_API desinc_kind desinc_answer_kind(const desinc_answer *a);
DESINC_API desinc_guarantee desinc_answer_guarantee(const desinc_answer *a);
/* The assumptions of a conditional answer, from i = 0; NULL past the last. */
DESINC_API const char *desinc_answer_assumption(const desinc_answer *a, slong i);

/* An end of the interval, as an exact number, "-inf" or "inf". It is NULL for a range in several
   variables or with conditions. */
DESINC_API const char *desinc_answer_end(const desinc_answer *a, desinc_side side);

/* What was shown, in a form fit to cite. */
DESINC_API const char *desinc_answer_statement(const desinc_answer *a);

/* An exact number at which an inequality fails; NULL unless it was refuted. With several variables
   it is a text such as "x = 1, y = 1/2". */
DESINC_API const char *desinc_answer_witness(const desinc_answer *a);

/* The exact value of the ith variable at that witness, or NULL. */
DESINC_API const char *desinc_answer_coordinate(const desinc_answer *a, slong i);

DESINC_API slong desinc_answer_count(const desinc_answer *a);
/* Value i as a ball, which is an exact infinity for an unbounded range; NaN past the last. */
DESINC_API void desinc_answer_value(arb_t res, const desinc_answer *a, slong i);
/* Decimals around it that still meet the tolerance, or "inf" or "-inf"; NULL past the last. */
DESINC_API const char *desinc_answer_lower(const desinc_answer *a, slong i);
DESINC_API const char *desinc_answer_upper(const desinc_answer *a, slong i);
/* For a range: a decimal near which the value is taken or approached, or "inf" or "-inf". With
   several variables it is a text such as "x = 0.5, y = inf". */
DESINC_API const char *desinc_answer_place(const desinc_answer *a, slong i);
/* The same for one of the variables, by its number; NULL past the last. */
DESINC_API const char *desinc_answer_place_of(const desinc_answer *a, slong i, slong variable);

/* The exact points that were stepped over, from i = 0; NULL past the last. Unless why is NULL, *why
   gets "pole" (f tends to infinity on a side), "jump", or "no value" (none was found). */
DESINC_API const char *desinc_answer_skipped(const desinc_answer *a, slong i, const char **why);
/* If not NULL, the points that lie whole multiples of this from those were stepped over too. */
DESINC_API const char *desinc_answer_period(const desinc_answer *a);

/* Whether a limit stood in for a value at a removable singularity. */
DESINC_API int desinc_answer_is_filled(const desinc_answer *a);

/* For an integral: the evaluations of f at full precision. */
DESINC_API slong desinc_answer_evaluations(const desinc_answer *a);

/* Whether that end belongs to the interval. */
DESINC_API int desinc_answer_is_closed(const desinc_answer *a, desinc_side side);

/* The name of the ith variable, as the user wrote it, or NULL past the last. An answer about
   constants has none. */
DESINC_API const char *desinc_answer_variable(const desinc_answer *a, slong i);

#endif
