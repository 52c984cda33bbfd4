/* Single points under the maps, as complex doubles l = log s, on whichever sheet a map reaches. */
#ifndef DS_SEARCH_CONTOUR_LOGPOINT_H
#define DS_SEARCH_CONTOUR_LOGPOINT_H

#include <complex.h>

#include "check/maps/map.h"

/* One placement of a chart as seen from another: its shift lies `offset` of the other's scale
   further on, and its scale is `ratio` > 0 times as large. */
typedef struct {
    double offset, ratio;
} ds_move;

static inline ds_move ds_move_back(ds_move move) {
    return (ds_move){-move.offset / move.ratio, 1 / move.ratio};
}

/* l at z, and the reverse near the positive axis of s. */
double complex ds_logpoint_at(const ds_map *map, double complex z);
double complex ds_logpoint_inverse(const ds_map *map, double complex l);

/* The point that is l under the moved placement, under the other. */
double complex ds_logpoint_carry(const ds_chart *chart, ds_move move, double complex l);

#endif
