/* What a desinc_answer holds: the question, the means of working on it, and what was shown. */
#ifndef DS_CHECK_ANSWER_ANSWER_H
#define DS_CHECK_ANSWER_ANSWER_H

#include "check/question/options.h"
#include "check/signs/evaluator.h"
#include "desinc/answer.h"

typedef struct {
    arb_struct ball;
    char *lower, *upper, *place;
    char *coordinates[DS_MAX_VARIABLES]; /* of the place, in a region */
} ds_value;

typedef struct {
    char *point;
    const char *why;
} ds_skip;

struct desinc_answer {
    desinc_kind kind;
    desinc_options *options;
    ds_pool *pool;
    ds_expr end[2];       /* NULL if infinite */
    ds_expr typed_end[2]; /* as in the options, even if the ends have been swapped since */
    int closed[2];        /* the end is finite, and belongs to the interval */
    char *variable[DS_MAX_VARIABLES]; /* their names; NULL past the last */
    char *end_text[2];                /* from their parsed form; set by ds_answer_name_ends */
    mag_t tolerance;
    ds_meter meter;
    struct ds_valuer *outer_valuer; /* the meter's, before this answer was begun */
    desinc_function *reread;        /* the caller's function, with its sums and integrals valued */
    ds_budget budget;
    ds_evaluators evaluators;

    char *text;  /* the claim or the integrand, as typed; NULL if it holds a callback */
    void *proof; /* the plan that was checked, for a certificate; or NULL */
    void (*free_proof)(void *proof);

    ds_expr level; /* for zeros, the value that was solved for */

    int filled;   /* a removable singularity was filled in */
    char *period; /* with which the skipped points recur, or NULL */
    desinc_guarantee guarantee;
    char **assumptions, *statement, *witness;
    char *coordinates[DS_MAX_VARIABLES]; /* of a witness in a region */
    ds_value *values;
    ds_skip *skips;
    /* For zeros: f keeps its sign between them and these constants, which recur with `period`. */
    ds_expr *breaks;
    slong break_count;
    arb_ptr cuts; /* places for the second opinion to try */
    slong assumption_count, count, skip_count, evaluations, cut_count;
    double spent; /* its own part of the meter, which may belong to an outer call */
};

/* Opens its meter too, which ds_answer_finish closes. */
desinc_answer *ds_answer_new(desinc_kind kind, const desinc_options *options);

/* Takes the name of the text's variable, and the interval of its `for`; see ds_options_take_for. */
desinc_status ds_answer_take_text(desinc_answer *a, const ds_text *text);

void ds_answer_name_ends(desinc_answer *a);

/* Sets the budget to this share of what the options' effort allows. */
void ds_answer_allow(desinc_answer *a, double share);

/* Closes the meter, and asks for the second opinion. If either objects, the statement is gone. */
desinc_status ds_answer_close(desinc_answer *a, desinc_status status);

/* Hands the answer over if the status is DESINC_OK or it has a statement, and else frees it. No
   answer comes of work that the meter stopped. */
desinc_status ds_answer_finish(desinc_answer **res, desinc_answer *a, desinc_status status);

/* The radius that the tolerance allows a value near x. */
void ds_answer_radius(mag_t res, const desinc_answer *a, const arb_t x);

/* Adds a value. Writing it in decimals moves each of its ends by at most `slack`, unless that is 0:
   then x is written to a few digits. */
void ds_answer_add(desinc_answer *a, const arb_t x, const mag_t slack);

/* Holds the place of a value that was not asked for. */
void ds_answer_add_none(desinc_answer *a);

/* Adds a value that is known to lie between two constants, which are written out for it. */
void ds_answer_add_between(desinc_answer *a, const arb_t x, const ds_expr bounds[2]);

void ds_answer_skip(desinc_answer *a, ds_expr point, const char *why);

/* Lists one side's tail bound of a callback that goes by this letter. */
void ds_answer_assume(desinc_answer *a, const desinc_function *f, int side, char letter);
void ds_answer_forget_assumptions(desinc_answer *a);

#endif
