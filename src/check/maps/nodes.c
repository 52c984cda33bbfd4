#include "check/maps/nodes.h"

struct ds_nodes {
    const ds_map *map;
    slong numerator, denominator, prec; /* h is their quotient */
    ds_map_node *side[2];               /* k = -1, -2, ... and k = 0, 1, ... */
    slong count[2];
    ds_nodes *next;
};

/* The most recently used first. A table in use is not in the list, so a callback may integrate. */
static _Thread_local ds_nodes *cache;
static _Thread_local int registered;

static double bytes_of(double count, slong prec) {
    return count * ((double)sizeof(ds_map_node) + 4 * (prec > 128 ? (double)prec / 8 + 24 : 0));
}

static double size_of(const ds_nodes *nodes) {
    return bytes_of((double)(nodes->count[0] + nodes->count[1] + 1), nodes->prec);
}

static void free_from(ds_nodes **link) {
    while (*link) {
        ds_nodes *nodes = *link;
        *link = nodes->next;
        for (int side = 0; side < 2; side++) {
            for (slong i = 0; i < nodes->count[side]; i++) {
                ds_point_clear(&nodes->side[side][i].point);
                acb_clear(nodes->side[side][i].derivative);
            }
            flint_free(nodes->side[side]);
        }
        flint_free(nodes);
    }
}

static void empty_cache(void) {
    free_from(&cache);
    registered = 0;
}

static void extend(ds_nodes *nodes, int side, slong count) {
    if (count <= nodes->count[side])
        return;
    nodes->side[side] = flint_realloc(nodes->side[side], (size_t)count * sizeof(ds_map_node));
    for (; nodes->count[side] < count; nodes->count[side]++) {
        ds_map_node *node = nodes->side[side] + nodes->count[side];
        ds_point_init(&node->point);
        acb_init(node->derivative);
        node->known = 0;
    }
}

ds_nodes *ds_nodes_take(const ds_map *map, ds_expr h, slong prec, slong first, slong last) {
    prec = (prec + 63) / 64 * 64;
    double count = (double)FLINT_MAX(-first, 0) + (double)FLINT_MAX(last, 0) + 1;
    if (h->op != DS_RATIONAL || fmpq_height_bits(&h->rational) > 30 ||
        bytes_of(count, prec) > DS_NODE_BYTES / 2)
        return NULL;
    ds_nodes key = {.map = map,
                    .numerator = fmpz_get_si(&h->rational.num),
                    .denominator = fmpz_get_si(&h->rational.den),
                    .prec = prec};
    ds_nodes **link = &cache;
    while (*link &&
           !((*link)->map == map && (*link)->prec == prec && (*link)->numerator == key.numerator &&
             (*link)->denominator == key.denominator))
        link = &(*link)->next;
    ds_nodes *nodes = *link;
    if (nodes) {
        *link = nodes->next;
    } else {
        nodes = flint_malloc(sizeof *nodes);
        *nodes = key;
    }
    extend(nodes, 0, -first);
    extend(nodes, 1, last + 1);
    return nodes;
}

void ds_nodes_give(ds_nodes *nodes) {
    if (!nodes)
        return;
    if (!registered)
        flint_register_cleanup_function(empty_cache);
    registered = 1;
    nodes->next = cache;
    cache = nodes;
    ds_nodes **link = &cache;
    for (double room = DS_NODE_BYTES; *link && (room -= size_of(*link)) >= 0;)
        link = &(*link)->next;
    free_from(link);
}

const ds_map_node *ds_nodes_at(ds_nodes *nodes, slong k) {
    ds_map_node *node = k < 0 ? nodes->side[0] + (-1 - k) : nodes->side[1] + k;
    if (!node->known) {
        acb_t x;
        acb_init(x);
        acb_set_si(x, k);
        acb_mul_si(x, x, nodes->numerator, nodes->prec + 64);
        acb_div_si(x, x, nodes->denominator, nodes->prec + 64);
        node->known =
            ds_map_point(&node->point, node->derivative, nodes->map, x, k >= 0, 1, nodes->prec);
        acb_clear(x);
    }
    return node->known ? node : NULL;
}

double ds_nodes_cached(void) {
    double total = 0;
    for (const ds_nodes *nodes = cache; nodes; nodes = nodes->next)
        total += size_of(nodes);
    return total;
}
