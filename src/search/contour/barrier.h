/* Singularities off the real axis. One that is found under any map and placement limits them all.
 */
#ifndef DS_SEARCH_CONTOUR_BARRIER_H
#define DS_SEARCH_CONTOUR_BARRIER_H

#include "search/contour/dry_run.h"
#include "search/contour/logpoint.h"

enum { DS_MAX_BARRIERS = 32 };

/* Their log s. */
typedef struct {
    int count;
    double complex at[DS_MAX_BARRIERS];
} ds_barriers;

/* Places finely what stopped a formula's cover near z, to within `error`, under the probe's map. */
void ds_barriers_pinpoint(ds_barriers *res, ds_estimator *estimator, int formula, double complex z,
                          double error);

/* Looks above the real axis, as far as log s = -cutoff[0] and cutoff[1]. Changes the probe's map.
 */
void ds_barriers_scan(ds_barriers *res, ds_estimator *estimator, const double cutoff[2]);

#endif
