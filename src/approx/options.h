/* What a desinc_options holds. */
#ifndef DS_APPROX_OPTIONS_H
#define DS_APPROX_OPTIONS_H

#include "bound/theorem.h"
#include "search/search.h"

struct desinc_options {
    char *tolerance;
    ds_span span;
    const ds_map *map;
    ds_hypotheses hypotheses;
    slong n; /* 0 if the tolerance decides */
    desinc_mesh mesh;
    int prove;
    size_t memory;
    slong effort;
    ds_progress progress;
};

/* A copy of options, or the defaults for NULL. */
desinc_options *ds_options_copy(const desinc_options *options);

/* The theorem for the options' hypotheses and map; to be cleared even on failure. */
desinc_status ds_options_theorem(ds_theorem *res, const desinc_options *options);

/* The search that the options ask for, with all its effort still to spend. */
ds_problem ds_options_problem(desinc_options *options, const desinc_function *f, ds_purpose purpose,
                              const mag_t goal);

/* The least b >= 1 with 2^-b <= x. */
slong ds_bits_below(const mag_t x);

#endif
