#include "check/approximant/opinion.h"

#include "check/opinion/opinion.h"
#include "core/base/budget.h"
#include "desinc/certificate.h"

/* What the second opinion gets for each sample, and what a sample adds to the cost of an enclosure.
   They were measured with tests/bench/b-opinion.c. */
static const double steps_per_sample = 10, values_per_sample = 0.1, enclosure_per_sample = 2;

static int enclose(arb_t res, const arb_t t, const void *a) {
    return desinc_approx_eval(res, a, t, 0) == DESINC_OK;
}

desinc_status ds_approx_opinion(const desinc_approx *a) {
    if (!a->f || a->guarantee == DESINC_NONE)
        return DESINC_OK;
    double samples = (double)desinc_approx_samples(a), weight = ds_step_weight(a->prec);
    ds_hints hints = {.steps = steps_per_sample * samples * weight,
                      .values = values_per_sample * samples,
                      .enclose = enclose,
                      .context = a,
                      .enclosure_steps =
                          (40 + enclosure_per_sample * samples / (double)a->count) * weight,
                      .prec = a->prec};
    char *statement = desinc_approx_statement(a);
    desinc_status status = ds_second_opinion(statement, &hints);
    flint_free(statement);
    return status;
}

desinc_status ds_approx_release(desinc_approx **res, desinc_status status) {
    if (status == DESINC_OK && (status = ds_approx_opinion(*res)) != DESINC_OK) {
        desinc_approx_free(*res);
        *res = NULL;
    }
    return status;
}
