/* The nodes and weights of Gauss-Legendre rules, kept between calls by each thread. */
#ifndef DS_CHECK_INTEGRAL_NODES_H
#define DS_CHECK_INTEGRAL_NODES_H

#include "desinc/compat.h"

/* The (n + 1)/2 nodes >= 0 from the largest, then their weights, to at least prec bits. They last
   until the thread's next call. */
arb_srcptr ds_gauss_nodes(slong n, slong prec);

#endif
