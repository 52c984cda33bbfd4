/* All that a search for signs proposes, and the checker judges. */
#ifndef DS_CHECK_SIGNS_PLAN_H
#define DS_CHECK_SIGNS_PLAN_H

#include "check/signs/cell.h"
#include "check/signs/proxy.h"

enum { DS_MAX_STRETCHES = 20000, DS_MIDDLE = 2 };

/* A cell runs from the one before it to `right`. */
typedef struct {
    arf_struct right;
    int formula;
    ds_resolution resolution;
} ds_cell;

/* Cells from `start` on: in t for the middle, and in l for a zone, where the tail follows them. */
typedef struct {
    int present;
    ds_end_method method;
    arf_struct start;
    ds_cell *cells;
    slong count;
} ds_partition;

/* An open interval between two cuts, from the one before it to `right` (NULL for the last). Its
   partitions are the two ends' zones and the middle. An end with no zone is covered by the middle.
 */
typedef struct {
    ds_expr right;
    ds_proxy_plan proxy; /* if there is one, the partitions are for the proxy */
    ds_partition partition[3];
} ds_stretch_plan;

typedef struct {
    int periodic; /* it covers the window of ds_period_window, and not the whole interval */
    ds_stretch_plan *stretches;
    slong count;
} ds_sign_plan;

/* A new cell or stretch at the end, all zero. */
ds_cell *ds_partition_append(ds_partition *partition);
ds_stretch_plan *ds_sign_plan_append(ds_sign_plan *plan);

/* Where the partition's cells end. */
const arf_struct *ds_partition_end(const ds_partition *partition);

/* Each leaves its argument empty, and fit to use. */
void ds_partition_clear(ds_partition *partition);
void ds_sign_plan_clear(ds_sign_plan *plan);

#endif
