/* Which map and placement to fit next. A fit takes a model and thousands of boxes; a forecast takes
   a few points of one placement's model, and the singularities that earlier fits ran into. */
#ifndef DS_SEARCH_CONTOUR_FORECAST_H
#define DS_SEARCH_CONTOUR_FORECAST_H

#include "search/contour/placement.h"

typedef struct ds_forecast ds_forecast;

/* Moves are from this placement, and with `keeps_scale` set they leave its scale alone. The map is
   NULL to choose one. Release with flint_free. */
ds_forecast *ds_forecast_new(ds_placement *base, const ds_map *map, int keeps_scale);

/* Has the scales around this placement considered. `special` is as in ds_seed. */
void ds_forecast_seed(ds_forecast *f, ds_move move, int special);

/* Takes up what held the placement's last fit back. */
void ds_forecast_learn(ds_forecast *f, ds_placement *placement, ds_move move);

/* Records a fit, which needed at least this many samples. */
void ds_forecast_correct(ds_forecast *f, const ds_map *map, ds_move move, double samples);

/* The map that promises the fewest samples and has not been fitted at *move; NULL if none promises
   less than `most`, which must not grow from call to call. */
const ds_map *ds_forecast_best(ds_move *move, ds_forecast *f, double most);

#endif
