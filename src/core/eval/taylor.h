/* Running a program on truncated Taylor series of real balls. Derived in
   docs/derivations/series.md. */
#ifndef DS_CORE_EVAL_TAYLOR_H
#define DS_CORE_EVAL_TAYLOR_H

#include "core/eval/program.h"
#include "core/eval/visits.h"

/* The series of each node at the place last asked for. The branches of a switch have most of their
   nodes in common, and so share the work. */
typedef struct {
    ds_visits by_node;
    struct ds_register *newest;
    arb_struct line[2]; /* t = line[0] + line[1] x */
    slong n, prec;
    int cancels;
    slong place; /* counts the changes of the above */
} ds_registers;

/* Starts zeroed, and serves the programs of one pool in one thread. */
typedef struct {
    ds_registers at_centre, on_cell;
} ds_taylor_machine;

void ds_taylor_clear(ds_taylor_machine *m);

/* Sets res[k], for k < n, to a ball that holds f^(k)(y)/k! for every y in x. Returns 1 only if f,
   the program's value, is analytic on x, or for n = 1 continuous. Guards are not run. res may be x.
 */
int ds_taylor_series(arb_ptr res, ds_taylor_machine *m, const ds_program *program, const arb_t x,
                     slong n, slong prec);

/* A Taylor model: for each x in [-1, 1], f(centre + radius x) lies in the sum of res[k] x^k over
   k < len, and its derivative by x in that sum's. Returns len, where 2 <= len <= n, or 0 unless f
   is analytic there. The last term is the remainder.

   If `punctured` is set, x ranges over (0, 1] alone, and f may have a removable singularity at the
   centre. The radius may be negative. */
slong ds_taylor_model(arb_ptr res, ds_taylor_machine *m, const ds_program *program,
                      const arf_t centre, const arf_t radius, int punctured, slong n, slong prec);

/* Encloses the two-sided limit of f at x, where quotients may have removable singularities of a
   total order below n, and switches may have kinks. Returns 1 only if it is finite. */
int ds_taylor_limit(arb_t res, ds_taylor_machine *m, const ds_program *program, const arf_t x,
                    slong n, slong prec);

#endif
