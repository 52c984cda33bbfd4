/* Bounds of a tail that hold for all parameters in their boxes. Derived in
   docs/derivations/binders.md. */
#ifndef DS_CHECK_BINDERS_TAIL_H
#define DS_CHECK_BINDERS_TAIL_H

#include "check/binders/family.h"

/* A machine for x's expansion as t grows, with its guards; release with ds_runner_clear. */
void ds_expanded_runner(ds_machine *res, ds_pool *pool, ds_expr x, ds_use use);

/* The same for x (log t)^power. With `crude` it serves only for real t, and only until the family's
   next such call. */
void ds_tail_runner(ds_machine *res, ds_family *family, ds_expr x, int power, int crude);

/* Bounds its size where Re log t >= start >= 1, and log t is real or with `sector` within 1 of
   that. res is infinite unless it is analytic there, in t and in the parameters. */
void ds_tail_size(mag_t res, ds_machine *m, const arb_t start, int sector, slong prec);

/* Encloses x on that sector. res may hold the start. */
void ds_sector_range(acb_t res, ds_family *family, ds_expr x, const arb_t start);

#endif
