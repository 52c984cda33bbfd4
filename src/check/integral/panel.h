/* The integral over one cell. Derived in docs/derivations/integrals.md. */
#ifndef DS_CHECK_INTEGRAL_PANEL_H
#define DS_CHECK_INTEGRAL_PANEL_H

#include "check/integral/work.h"

typedef struct {
    ds_evaluator *evaluator;
    const arf_struct *left, *right;
    slong prec; /* enough to tell its ends apart */
} ds_gauss_cell;

/* Box number `row` of `rows` above the real axis, in one of 2^columns columns that cover the
   ellipse about [-1, 1]. */
void ds_ellipse_box(acb_t res, slong rho, slong columns, slong column, slong rows, slong row);

/* With Gauss's rule of n >= 2 points, the error is at most res rho^(-2n). res is infinite unless
   the evaluator is analytic on the ellipse. */
void ds_ellipse_bound(mag_t res, ds_work *w, const ds_gauss_cell *cell, slong rho, slong columns);

/* The same, and the result is kept for later calls. */
void ds_kept_ellipse_bound(mag_t res, ds_work *w, const ds_gauss_cell *cell, slong rho,
                           slong columns);

/* The integral over the cell, by a single ball of values. */
void ds_ball_integral(acb_t res, ds_work *w, const ds_gauss_cell *cell);

/* The same between a constant and a number close to it, in that order if `side` is 0. */
void ds_sliver_integral(acb_t res, ds_work *w, ds_expr x, ds_expr end, const arf_t near, int side);

/* sum += x, with rounding far below the tolerance. */
void ds_add_integral(acb_t sum, const ds_work *w, const acb_t x);

/* Encloses the task's integral, or leaves res not finite. */
void ds_panels_integral(acb_t res, ds_work *w, const ds_task *task, const ds_part *part);

#endif
