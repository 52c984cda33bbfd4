/* The only way to make a series' section: a walk over the doubles that moves on only past checked
   rows, and adds the section to its table only at the end. The rows, and how far each reaches, may
   come from anywhere.
 */
#ifndef DS_CHECK_DOUBLES_WALK_H
#define DS_CHECK_DOUBLES_WALK_H

#include "check/doubles/check.h"

/* Only the functions below may change it. */
typedef struct {
    desinc_table *table;
    mag_t error; /* of the rows so far, from the target */
    ds_checker checker;
    int side;          /* 2 once every double has a row */
    double next, last; /* the side's doubles still to cover, from the origin outward */
    double outward;    /* an infinity */
    ds_binade binades[2][DS_BINADES];
    slong filled; /* the side's binades below this have their entries */
} ds_walk;

/* The target is not empty. To be cleared even on failure. */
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

#endif
