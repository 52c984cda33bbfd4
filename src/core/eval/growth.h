/* The nodes DS_POWLOG, DS_LOGOVER and DS_DECAY, which carry all growth and decay in an expansion.
   x and y are the values of the first two kids. Derived in docs/derivations/tails.md. */
#ifndef DS_CORE_EVAL_GROWTH_H
#define DS_CORE_EVAL_GROWTH_H

#include "core/eval/node.h"
#include "core/eval/point.h"

/* Whether the node's value needs at->log. */
int ds_growth_reads_log(ds_expr node);

void ds_growth_value(acb_t res, ds_expr node, const acb_t x, const acb_t y, const ds_point *at,
                     slong prec);

/* The range over all l >= start > 0. Returns 0 if it is not seen to be bounded. */
int ds_growth_tail(arb_t res, ds_expr node, const acb_srcptr *kids, const arb_t start, slong prec);

/* The same on the sector Re l >= start >= 1, |Im l| <= angle <= 1, where `turn` bounds the argument
   of the first kid. */
int ds_growth_sector(acb_t res, ds_expr node, const acb_srcptr *kids, const mag_t turn,
                     const arb_t start, const mag_t angle);

/* Bounds the argument of a DS_POWLOG on that sector. */
void ds_powlog_turn(mag_t res, ds_expr node, const arb_t start, const mag_t angle);

#endif
