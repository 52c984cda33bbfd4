/* The proof that one row, evaluated in doubles, has a small relative error. It rests on a Taylor
   model of f itself. Derived in docs/derivations/tables.md. */
#ifndef DS_CHECK_DOUBLES_FIT_H
#define DS_CHECK_DOUBLES_FIT_H

#include "check/doubles/check.h"
#include "core/eval/taylor.h"

enum { DS_FIT_TERMS = 62, DS_FIT_PREC = 128, DS_MAX_FIT_PREC = 4096 };

/* Only the functions below may change it. */
typedef struct {
    const ds_program *program;
    mag_t tolerance;
    ds_taylor_machine machine;
    /* The last model: on the run, f(centre + radius x) lies in the sum of terms[k] x^k, k < len. */
    double centre;
    ds_run run;
    arf_t radius;
    arb_ptr terms;
    slong len, prec;
} ds_fit;

void ds_fit_init(ds_fit *fit, const ds_program *program, const mag_t tolerance);
void ds_fit_clear(ds_fit *fit);

/* At most tolerance * max(|y|, 2^-1022), for every y in the value. */
void ds_fit_allowance(mag_t res, const ds_fit *fit, const arb_t value);

/* Makes that model. Returns 0 if none was found that is sharp enough to be of use. */
int ds_fit_model(ds_fit *fit, double centre, ds_run run);

/* Subtracts from a polynomial of degree k >= 1 the multiple of the Chebyshev polynomial T_k that
   has the same leading term, which is left in place. */
void ds_economize(arb_ptr poly, slong k, slong prec);

/* Returns 1 if the computed row is proved to be within the allowance of f on the run. */
int ds_fit_check(ds_fit *fit, const ds_row *row, ds_run run);

#endif
