/* The tactics that make an unbounded region compact, or take a variable out of it. See prover.h for
   what a tactic is. */
#ifndef DS_SEARCH_REGIONS_CHARTS_H
#define DS_SEARCH_REGIONS_CHARTS_H

#include "search/regions/seek.h"

/* In charts.c: for a rational function, plus such functions times exponentials that decay. */
ds_proof ds_by_charts(ds_prover *p, const ds_goal *g, int level);

/* In alike.c: for a function that repeats along an unbounded side; */
ds_proof ds_by_period(ds_prover *p, const ds_goal *g, int level);
/* and for one that depends on several variables through one polynomial, however that is written. */
ds_proof ds_by_likeness(ds_prover *p, const ds_goal *g, int level);

#endif
