/* The only way to make a table with a relative error: sections are taken from left to right, each
   after its check. They may come from anywhere. Derived in docs/derivations/tables.md. */
#ifndef DS_CHECK_DOUBLES_RELATIVE_H
#define DS_CHECK_DOUBLES_RELATIVE_H

#include "check/doubles/fit.h"
#include "check/doubles/walk.h"
#include "check/signs/check.h"

enum { DS_MAX_SECTIONS = 4096 };

/* What is proved of f on a flat section: that it is near a double, near t or -t, or past a
   threshold. */
typedef enum { DS_NEAR, DS_NEAR_LINE, DS_PAST_LARGEST, DS_PAST_QUARTER } ds_flat_kind;
extern const char *const ds_thresholds[];

/* The doubles from the next one up to `upper`, with no polynomial to fit. Unless the kind is
   DS_NEAR, only the sign of the value counts. */
typedef struct {
    double upper, value;
    int kind;
    ds_sign_plan plans[2];
} ds_flat;

/* f is bounded from both sides, unless it overflows. */
static inline int ds_flat_plans(const ds_flat *flat) {
    return flat->kind <= DS_NEAR_LINE ? 2 : 1;
}

/* How a section was proved, for a certificate. A single double needs nothing but its place. */
typedef struct {
    enum { DS_SINGLE, DS_FLAT, DS_WALKED } method;
    ds_flat flat;
    ds_domain domain;
    ds_walk_step *steps;
    slong step_count, first_row;
} ds_section_plan;

struct ds_table_plan {
    desinc_function *f;
    desinc_options *options;
    ds_pool *pool;
    ds_section_plan *sections;
    slong count;
};

/* Only the functions below may change it. */
typedef struct {
    desinc_table *table;
    ds_run all;
    double next; /* the first double that has no section */
    ds_fit fit;
    ds_budget budget;
    ds_evaluators evaluators;
    ds_machine machine;
} ds_relative;

/* To be ended even on failure. */
desinc_status ds_relative_begin(ds_relative *r, const desinc_function *f,
                                const desinc_options *options);
/* Hands the table over if the status is DESINC_OK and every double has been seen to. */
desinc_status ds_relative_end(desinc_table **res, ds_relative *r, desinc_status status);

/* Encloses f(t), far more narrowly than its allowance if that can be done. Returns 1 if the formula
   has a finite ball there. */
int ds_relative_value(arb_t res, ds_relative *r, double t);

/* Takes the next double alone. If f is not seen to have a value there, it is listed as a gap. */
desinc_status ds_relative_take_single(ds_relative *r);

/* What must not be negative, for plan i, between the neighbours of a flat section that starts at
   `lower`. It also renews the budget. */
ds_subject ds_flat_subject(ds_relative *r, const ds_flat *flat, double lower, int i);
/* On success it takes the plans over, and leaves them empty. */
desinc_status ds_relative_take_flat(ds_relative *r, ds_flat *flat);
void ds_flat_clear(ds_flat *flat);

/* Starts a walk over the domain, whose lower end is the next double. On success, the walk must
   be ended before anything else is taken; if it is not done by then, its rows are dropped. */
desinc_status ds_relative_start_walk(ds_walk *w, ds_relative *r, ds_domain domain);
void ds_relative_end_walk(ds_walk *w, ds_relative *r);

/* What a relative table promises besides its bound, for f under this letter. Release with
   flint_free. */
char *ds_relative_words(const desinc_table *table, const char *f);

#endif
