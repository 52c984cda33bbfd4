/* A forecast of the tactic `interval` with Taylor models, or on a constant at a high precision. It
   builds the models in the way that Coq does, with cruder bounds and fewer bits. */
#ifndef DS_COQ_TAYLOR_H
#define DS_COQ_TAYLOR_H

#include "coq/naive.h"

enum { DS_COQ_FLOAT_BITS = 53 };

/* For 0 < f on r's box, where f has at most one variable, and that is bounded. */
ds_coq_forecast ds_coq_forecast_taylor(ds_coq_region r, ds_coq_term f, int degree, double most,
                                       slong prec);

/* Whether this precision shows f to be positive, with room to spare, at the marks of that side and
   at its ends. */
int ds_coq_is_resolved(ds_coq_region r, ds_coq_term f, slong prec);

#endif
