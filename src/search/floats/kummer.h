/* Kummer's integral V(w) of src/core/functions/kummer.h, at a point in floats. */
#ifndef DS_SEARCH_FLOATS_KUMMER_H
#define DS_SEARCH_FLOATS_KUMMER_H

#include "search/floats/disc.h"

/* (V(w) - 1)/w, to about eleven digits; NaN if that would take long. Where Re w < 0, V is continued
   there through the half-plane in which Im w has the sign of `side`. */
double complex ds_kummer_rest_at(double a, double c, double complex w, double side);

#endif
