/* The search for an approximant: as one series, or from an outline of pieces. */
#ifndef DS_SEARCH_APPROXIMANT_PIECES_H
#define DS_SEARCH_APPROXIMANT_PIECES_H

#include "check/approximant/approx.h"

/* Gives the new approximant its pieces, and has the checker prove them. */
desinc_status ds_seek_pieces(desinc_approx *a, const desinc_function *f);

#endif
