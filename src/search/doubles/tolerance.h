/* The least tolerance that a table can meet. Nothing here is trusted: an error would cost a refusal
   or a long search, since every row is checked against the tolerance itself. */
#ifndef DS_SEARCH_DOUBLES_TOLERANCE_H
#define DS_SEARCH_DOUBLES_TOLERANCE_H

#include "check/doubles/target.h"
#include "desinc/approx.h"

/* The tolerance that was asked for, if it can be met, or for NULL the best. */
desinc_status ds_tolerance_settle(mag_t res, const desinc_approx *a, const char *text);

/* As desinc_approx_build. */
typedef desinc_status (*ds_approx_builder)(desinc_approx **res, const desinc_function *f,
                                           const desinc_options *options);

/* An approximant that allows a table with the options' tolerance. *res is the caller's to free
 * either way. It is never built to more digits than doubles can hold, so a hopeless tolerance is
 * refused as quickly as any. */
desinc_status ds_approx_for_table(desinc_approx **res, const desinc_function *f,
                                  const desinc_options *options, ds_approx_builder build);

#endif
