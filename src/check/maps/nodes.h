/* A map's values at the nodes of a mesh, which integrals share. Each thread keeps its own, under a
   cap, until flint_cleanup. */
#ifndef DS_CHECK_MAPS_NODES_H
#define DS_CHECK_MAPS_NODES_H

#include "check/maps/map.h"
#include "core/eval/node.h"

typedef struct {
    ds_point point;
    acb_t derivative; /* d(log s)/dx */
    int known;
} ds_map_node;

typedef struct ds_nodes ds_nodes;

/* Takes the table for k = first .. last out of the cache, or makes one; NULL if it would be too
   large, or h is not a short fraction. Its values depend on the arguments alone. */
ds_nodes *ds_nodes_take(const ds_map *map, ds_expr h, slong prec, slong first, slong last);
/* Returns it to the cache. nodes may be NULL. */
void ds_nodes_give(ds_nodes *nodes);

/* Node k, to at least the precision asked for; NULL if it is not finite. Threads may ask for
   different nodes at once. */
const ds_map_node *ds_nodes_at(ds_nodes *nodes, slong k);

/* The bytes that this thread's cache is reckoned to hold, which is at most DS_NODE_BYTES. */
double ds_nodes_cached(void);
#define DS_NODE_BYTES 0x1p25

#endif
