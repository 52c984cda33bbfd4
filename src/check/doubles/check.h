/* The proof that one row, evaluated in doubles, is close to the target. Rows may come from
   anywhere; the bounds are derived in docs/derivations/tables.md. */
#ifndef DS_CHECK_DOUBLES_CHECK_H
#define DS_CHECK_DOUBLES_CHECK_H

#include "check/doubles/target.h"
#include "core/base/meter.h"

/* Every degree of interpolation divides this. */
enum { DS_ANGLES = 192 };

typedef struct {
    const ds_target *target;
    mag_t budget;    /* for the fit and the rounding together */
    arb_ptr cosines; /* cos(pi j / DS_ANGLES), for j = 0..DS_ANGLES */
    slong done;      /* pieces, for the progress reports */
} ds_checker;

/* The doubles from lower to upper. */
typedef struct {
    double lower, upper;
} ds_run;

void ds_checker_init(ds_checker *c, const ds_target *g, const mag_t budget);
void ds_checker_clear(ds_checker *c);

/* The middle of the run, plus its half-width times the cosine. */
void ds_run_point(arb_t res, ds_run run, const arb_t cosine);

/* For a run of two doubles or more: the last of its lower half. */
double ds_run_middle(ds_run run);

/* Whether its numbers are finite, and its scale is 0 or a power of two. */
int ds_row_is_valid(const ds_row *row);

/* The row's x, and its polynomial, in exact arithmetic. */
void ds_row_argument(arb_t res, const ds_row *row, const arb_t t);
void ds_row_value(arb_t res, const ds_row *row, const arb_t t);

/* Bounds the error of evaluating the row in doubles on the run, with or without FMA. */
void ds_row_rounding(mag_t res, const ds_row *row, ds_run run);

/* Returns 1 if |computed row - target| is proved to be within the budget on the run, and then
   raises `worst` to the bound that was found. */
int ds_check_row(mag_t worst, const ds_checker *c, const ds_row *row, ds_run run);

#endif
