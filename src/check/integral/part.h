/* The plan of an integral: a tree whose inner nodes are identities between integrals, and whose
   leaves are rules. Any plan is sound. Derived in docs/derivations/integrals.md. */
#ifndef DS_CHECK_INTEGRAL_PART_H
#define DS_CHECK_INTEGRAL_PART_H

#include "check/contour/plan.h"
#include "check/signs/cell.h"
#include "core/asymptotics/drop.h"

typedef enum {
    DS_PANELS,     /* Gauss's rule, or one ball, on each of several cells */
    DS_TRAPEZOID,  /* the trapezoidal rule under a map */
    DS_NEGLIGIBLE, /* 0, with a bound from the expansion at infinity */
    DS_PIECES,     /* the kids in turn, each up to its `right` */
    DS_MIRROR,     /* t = -v */
    DS_FROM_LEFT,  /* t = a + 1/v */
    DS_FROM_RIGHT, /* t = b - 1/v */
    DS_RECIPROCAL, /* t = 1/v */
    DS_BY_EXP,     /* t = exp(v) */
    DS_BY_LOG,     /* t = log(v) */
    DS_FOLD,       /* a principal value at the midpoint c: f(c + v) + f(c - v) */
    DS_DROP,       /* what a drop keeps, and its error */
    DS_WAVES,      /* what does not oscillate; a rest; and the waves, along a ray */
    DS_RE_IM,      /* the real part, and the imaginary */
    DS_GATHER,     /* f with the exponents of each product gathered */
    DS_BY_POWER,   /* w^k is the distance from the end `side`, and the kid is panels */
    DS_EXP_UP_TO,  /* t = exp(v), on a bounded interval */
    DS_EVEN,       /* twice the integral from 0 */
    DS_MAJORANT,   /* a callback's tail bound, at the end `side` */
    DS_METHODS
} ds_part_method;

enum {
    DS_MAX_GAUSS = 2048,
    DS_MAX_RHO = 1 << 15,
    DS_MAX_COLUMN_BITS = 3,
    DS_MAX_TERMS = 16,
    DS_MAX_ANGLE_BITS = 6,
    DS_MAX_RAY_BITS = 1000
};

/* A panel runs from the one before it to `right`. */
typedef struct {
    arf_struct right;
    slong points;             /* 0 for one ball */
    slong rho;                /* of the ellipse, at least 2 */
    slong columns;            /* the ellipse is covered by 2^columns columns of boxes */
    ds_resolution resolution; /* for the switches */
} ds_panel;

/* An integral that a part is to enclose. */
typedef struct {
    ds_expr x, end[2]; /* an end is NULL if it is infinite */
    int plain;         /* x is the user's integrand, or one of its two parts */
} ds_task;

typedef struct ds_part {
    ds_part_method method;
    ds_expr right; /* for a kid of DS_PIECES other than the last */
    struct ds_part *kids;
    slong kid_count;

    arf_struct start; /* of the panels */
    ds_panel *panels;
    slong panel_count;
    ds_drop drop;
    slong side;
    /* Of DS_WAVES: the ray has the angle 2^-angle and the length 2^reach, and a divisor that
       oscillates is expanded to this many terms. */
    slong angle, reach, terms;
    ds_plan plan;
} ds_part;

/* A new kid or panel at the end, all zero. */
ds_part *ds_part_add_kid(ds_part *part);
ds_panel *ds_part_add_panel(ds_part *part);

/* Leaves the part all zero, which is an empty DS_PANELS. */
void ds_part_clear(ds_part *part);

#endif
