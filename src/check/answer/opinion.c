#include "check/answer/opinion.h"

#include "check/opinion/opinion.h"
#include "core/base/memory.h"

/* The steps that the second opinion gets for each of the answer's. This was measured with
   tests/bench/b-opinion.c, to make its time about a tenth of the answer's. */
static const double share = 0.15;

void ds_answer_note_cut(desinc_answer *a, ds_expr cut) {
    a->cuts = ds_grow(a->cuts, &a->cut_count, sizeof *a->cuts);
    arb_set(a->cuts + a->cut_count - 1, &cut->value);
}

desinc_status ds_answer_opinion(desinc_answer *a, desinc_status status) {
    if (!a->statement)
        return status;
    ds_hints hints = {.cuts = a->cuts, .cut_count = a->cut_count, .steps = share * a->spent};
    if (ds_second_opinion(a->statement, &hints) == DESINC_OK)
        return status;
    flint_free(a->statement);
    a->statement = NULL;
    return DESINC_CONTRADICTED;
}
