/* The maps on float boxes, after src/check/maps. */
#ifndef DS_SEARCH_FLOATS_MAP_H
#define DS_SEARCH_FLOATS_MAP_H

#include "check/maps/map.h"
#include "search/floats/machine.h"

/* As ds_map_point. */
int ds_fmap_point(ds_fpoint *res, ds_fbox *derivative, const ds_map *map, const ds_fbox *z,
                  int side, int with_log);

/* As ds_map_step. */
void ds_fmap_step(ds_fbox *res, const ds_map *map, const ds_fbox *z, int side);

#endif
