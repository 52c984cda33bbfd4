/* Choosing the approximant for a table. It is never built to more digits than doubles can hold, so
   a hopeless tolerance is refused as quickly as any. */
#ifndef DS_SEARCH_DOUBLES_SETTLE_H
#define DS_SEARCH_DOUBLES_SETTLE_H

#include "desinc/approx.h"

/* As desinc_approx_build. */
typedef desinc_status (*ds_approx_builder)(desinc_approx **res, const desinc_function *f,
                                           const desinc_options *options);

/* One that allows a table with the options' tolerance. *res is the caller's to free either way. */
desinc_status ds_approx_for_table(desinc_approx **res, const desinc_function *f,
                                  const desinc_options *options, ds_approx_builder build);

#endif
