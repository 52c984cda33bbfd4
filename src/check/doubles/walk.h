/* The only way to make a series' section: a walk over the doubles that moves on only past checked
   rows, and adds the section to its table only at the end. The rows, and how far each reaches, may
   come from anywhere.
 */
#ifndef DS_CHECK_DOUBLES_WALK_H
#define DS_CHECK_DOUBLES_WALK_H

#include "check/doubles/check.h"

/* Returns 1 only if the row is good enough for the run. */
typedef int (*ds_row_test)(void *judge, const ds_row *row, ds_run run);

/* 2^level rows were taken, for the binades up to this one. */
typedef struct {
    int binade, level;
} ds_walk_step;

/* Only the functions below may change it. */
typedef struct {
    desinc_table *table;
    ds_domain domain;
    ds_row_test test;
    void *judge;
    ds_walk_step *steps;
    slong step_count, first_row;
    int side;          /* 2 once every double has a row */
    double next, last; /* the side's doubles still to cover, from the origin outward */
    double outward;    /* an infinity */
    ds_binade binades[2][DS_BINADES];
    slong filled; /* the side's binades below this have their entries */

    /* For an approximant alone. */
    ds_checker checker;
    mag_t error; /* of the rows so far, from the target */
} ds_walk;

/* No origin lies strictly inside its side. The caller frees the steps. */
void ds_walk_start(ds_walk *w, desinc_table *table, ds_domain domain, ds_row_test test,
                   void *judge);
/* Once it is done. */
void ds_walk_add_section(const ds_walk *w);

/* The same for an approximant, whose target is not empty. To be cleared even on failure. */
desinc_status ds_walk_init(ds_walk *w, desinc_table *table, const ds_target *g,
                           const mag_t tolerance);
void ds_walk_clear(ds_walk *w);

int ds_walk_is_done(const ds_walk *w);

/* Adds the section to the table, and takes its total error into the table's. */
desinc_status ds_walk_finish(ds_walk *w);

/* The binade of a double on the present side. */
slong ds_walk_binade(const ds_walk *w, double t);

/* The doubles still to cover in the binades from first to last. Returns 0 if there are none. */
int ds_walk_binades(ds_run *res, const ds_walk *w, slong first, slong last);

/* The same for the i-th of the next binade's 2^level parts. */
int ds_walk_part(ds_run *res, const ds_walk *w, int level, uint64_t i);

/* From the next double to the end of this binade, which is not an earlier one. */
ds_run ds_walk_through(const ds_walk *w, slong binade);

/* Room for the 2^level rows that one of the two steps below is then asked to take. */
desinc_status ds_walk_room(ds_row **rows, ds_walk *w, int level);

/* Takes one row for everything up to the end of this binade. Returns 0 if it fails its check. */
int ds_walk_take_merged(ds_walk *w, slong binade);

/* Takes 2^level rows for the next binade, checking from row *at. If one fails, returns 0 and
   leaves its index in *at. */
int ds_walk_take_split(ds_walk *w, int level, uint64_t *at);

/* The same, but each row is asked for just before its check. The proposer may decline with 0. */
typedef int (*ds_row_proposer)(ds_row *res, void *judge, ds_run run);
int ds_walk_take_proposed(ds_walk *w, int level, uint64_t *at, ds_row_proposer propose);

#endif
