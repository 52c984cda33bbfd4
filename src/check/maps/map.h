/* The variable transformations. Each is a chain x -> w -> s -> t, with s in (0, infinity):
   a pace (w = x, or a multiple of sinh x), a transform, and a chart. See docs/derivations/maps.md.
 */
#ifndef DS_CHECK_MAPS_MAP_H
#define DS_CHECK_MAPS_MAP_H

#include <math.h>

#include "check/maps/chart.h"
#include "check/maps/transform.h"

typedef enum { DS_PACE_SE, DS_PACE_HALF_PI, DS_PACE_PI } ds_pace;

typedef struct {
    const char *name;
    const ds_chart *chart;
    const ds_transform *transform;
    ds_pace pace;
    int halved;   /* the chart is taken at half its scale */
    ds_pace step; /* the pace of the logistic step that carries limits at the ends */
    double strip; /* contours are sought no higher than this */
} ds_map;

/* Ends with a row whose name is NULL. */
extern const ds_map ds_maps[];

/* NULL, with a message that lists the names, if there is no such map. */
const ds_map *ds_map_find(const char *name);

/* The point s(z), continued from the real axis on one side (0 left, 1 right), and, if asked for,
   d(log s)/dz. Returns 0 unless s is analytic on z; the others are finite only if they are. */
int ds_map_point(ds_point *res, acb_t derivative, const ds_map *map, const acb_t z, int side,
                 int with_log, slong prec);

/* The real x at which the map gives s > 0. */
void ds_map_inverse(arb_t res, const ds_map *map, const arb_t s, slong prec);

/* Its continuation to a box that meets the positive axis; finite only if it is analytic there. */
void ds_map_inverse_box(acb_t res, const ds_map *map, const acb_t s, slong prec);

/* The step 1/(1 + exp(-w)), which rises from 0 to 1; for side 1, the step minus 1. */
void ds_map_step(acb_t res, const ds_map *map, const acb_t z, int side, slong prec);

/* The same for a real x on that side, to about 2^-prec however large it is. */
void ds_map_real_step(arb_t res, const ds_map *map, const arb_t x, int side, slong prec);

/* 1 only if the step is analytic on z. */
int ds_map_step_is_analytic(const ds_map *map, const acb_t z);
/* The step has no pole with |Im z| below this. */
double ds_map_step_strip(const ds_map *map);

/* Estimates, for searches and messages: of the factor of sinh x, and of log s at x. */
static inline double ds_pace_estimate(ds_pace pace) {
    return pace == DS_PACE_PI ? M_PI : M_PI / 2;
}
double ds_map_log_at(const ds_map *map, double x);

#endif
