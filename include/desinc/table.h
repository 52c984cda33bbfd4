/* Piecewise polynomials that give f in double precision with a proved error; see
   docs/doubles.md. All calls that take a const table are safe from many threads. The error holds in
   the default floating-point environment: rounding to nearest, with subnormal numbers kept. */
#ifndef DESINC_TABLE_H
#define DESINC_TABLE_H

#include "desinc/approx.h"

typedef struct desinc_table desinc_table;

/* The tolerance limits the total error, which includes the approximant's bound; NULL asks for the
   best that this approximant allows. A smaller one is DESINC_UNDECIDED, with the best in the
   message; so is an approximant with no bound. Of the options, only the progress callback is used.
   On failure *res is NULL. a may be freed as soon as the call returns.

   An approximant with a relative bound gives a table with a relative error, straight from its
   formula. NULL then asks for the approximant's tolerance, or 1e-15 if that is more. */
DESINC_API desinc_status desinc_table_build(desinc_table **res, const desinc_approx *a,
                                            const char *tolerance, const desinc_options *options);

/* The same from f, through an approximant that takes a small part of the options' tolerance. With
   desinc_options_set_relative the error is relative, and f must be a formula. */
DESINC_API desinc_status desinc_table_from_function(desinc_table **res, const desinc_function *f,
                                                    const desinc_options *options);
DESINC_API void desinc_table_free(desinc_table *table);

/* f(t); at an end of the interval, finite or not, its limit, unless f jumps there. NaN outside
   it, and for NaN. */
DESINC_API double desinc_table_eval(const desinc_table *table, double t);
/* The same doubles for a batch. res may be t, but must not overlap it otherwise. */
DESINC_API void desinc_table_eval_vec(double *res, const desinc_table *table, const double *t,
                                      slong len);

/* |result - f(t)| <= error for every double t in the interval, here and in an exported file.
   In a relative table the right side is error * max(|f(t)|, 2^-1022), and where f is too large
   for doubles the result is infinite. */
DESINC_API void desinc_table_error(mag_t res, const desinc_table *table);
DESINC_API int desinc_table_is_relative(const desinc_table *table);

/* The certificate of a relative table. Loading checks every piece afresh, as desinc_verify does; of
   the options, only the effort and the progress callback are used. On failure *res is NULL. */
DESINC_API desinc_status desinc_table_save(const desinc_table *table, const char *path);
DESINC_API desinc_status desinc_table_load(desinc_table **res, const char *path,
                                           const desinc_options *options);

/* Those of the approximant. */
DESINC_API desinc_guarantee desinc_table_guarantee(const desinc_table *table);
DESINC_API const char *desinc_table_assumption(const desinc_table *table, slong i);

/* The number of polynomials. */
DESINC_API slong desinc_table_pieces(const desinc_table *table);

/* Writes a C99 file that defines double name(double t). A failure leaves an existing file whole. */
DESINC_API desinc_status desinc_table_export(const desinc_table *table, const char *path,
                                             const char *name);
/* Whether desinc_table_export accepts the name: a C identifier that C does not reserve. */
DESINC_API desinc_status desinc_table_check_name(const char *name);

#endif
