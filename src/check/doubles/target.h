/* The function of t that a piece is fitted to, which is within the approximant's bound of f: the
   approximant, or for a piece that lies beyond the nodes its baseline alone. */
#ifndef DS_CHECK_DOUBLES_TARGET_H
#define DS_CHECK_DOUBLES_TARGET_H

#include "check/doubles/table.h"

typedef struct {
    const ds_piece *piece;
    ds_domain domain;  /* its doubles, which leave out a cut; there may be none */
    ds_series *series; /* the approximant's, at no more accuracy than doubles can use */
    slong accuracy;    /* of that series */
    double outer[2];   /* doubles up to outer[0], and from outer[1], lie beyond the nodes */
} ds_target;

/* For piece i of an approximant with an absolute bound. To be cleared even on failure. */
desinc_status ds_target_init(ds_target *g, const desinc_approx *a, slong i);

static inline int ds_target_is_empty(const ds_target *g) {
    return g->domain.lower > g->domain.upper;
}

void ds_target_clear(ds_target *g);

int ds_target_is_beyond(const ds_target *g, double lower, double upper);

/* The limit at the left (0) or right (1) end of the interval. */
arb_srcptr ds_target_limit(const ds_target *g, int end);

/* At a narrow ball t; not finite unless t is strictly inside the interval. */
void ds_target_value(arb_t res, const ds_target *g, int beyond, const arb_t t);

/* Over [lower, upper], which may reach the ends or be a single point. */
void ds_target_range(arb_t res, const ds_target *g, int beyond, double lower, double upper);

/* Bounds the distance of its continuation from some constant on a box; infinite unless it is
   analytic there. */
void ds_target_size(mag_t res, const ds_target *g, int beyond, const acb_t t);

/* Bounds the radius of a value at a point. */
void ds_target_noise(mag_t res, const ds_target *g);

#endif
