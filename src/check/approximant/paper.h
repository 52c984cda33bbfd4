/* An approximant under the hypotheses of one of the paper's theorems. */
#ifndef DS_CHECK_APPROXIMANT_PAPER_H
#define DS_CHECK_APPROXIMANT_PAPER_H

#include "check/approximant/approx.h"

/* The searches that this needs. Whatever they propose is sound. */
typedef struct {
    slong (*least_n)(const ds_theorem *theorem, const mag_t goal);
    void (*tight_mesh)(ds_plan *plan, const ds_theorem *theorem, const mag_t goal);
    /* Removes the model's singularities, and returns a message about any other, or NULL. */
    char *(*survey)(ds_model *model, const ds_map *map);
    ds_plan_source contour;
} ds_paper_searches;

/* Gives the new approximant one piece, with its mesh and its bound. The theorem is the caller's to
   clear, also on failure. */
desinc_status ds_paper_plan(desinc_approx *a, ds_theorem *theorem, const ds_paper_searches *by);

/* That, and then the samples: from f, or as given. */
desinc_status ds_paper_build(desinc_approx *a, const desinc_function *f,
                             const ds_paper_searches *by);
desinc_status ds_paper_from_samples(desinc_approx *a, arb_srcptr values, slong len,
                                    const ds_paper_searches *by);

#endif
