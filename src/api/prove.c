/* Proposes witnesses and plans for an inequality, and returns what its checks say. */
#include "desinc/claim.h"

#include "core/base/text.h"
#include "search/binders/planner.h"
#include "search/claims/witness.h"
#include "search/regions/claim.h"
#include "search/signs/stretches.h"

static ds_sought sought_for(int signs) {
    if (signs & DS_NEGATIVE)
        return DS_SEEK_ZEROS;
    if (signs == DS_NIL)
        return DS_SEEK_NIL;
    return signs & DS_NIL ? DS_SEEK_NONNEGATIVE : DS_SEEK_POSITIVE;
}

/* Leaves the first doubt in *doubt. */
static int seek_link(desinc_answer *a, int link, char **doubt) {
    ds_sign_plan *plan = ((ds_inequality *)a->proof)->plan + link;
    ds_sign_request request = {.evaluators = &a->evaluators,
                               .subject = ds_link_subject(a, link),
                               .sought = sought_for(ds_link_signs(a, link)),
                               .depth = 200 * (a->options->effort - 1)};
    ds_answer_allow(a, 1);
    int found = ds_seek_signs(plan, &request);
    ds_answer_allow(a, 0.25);
    if (found && request.sought == DS_SEEK_ZEROS)
        ds_witness_at_crossing(a, link, plan);
    if (!found && !ds_witness_after_search(a, link, &request, plan) && !*doubt)
        *doubt =
            ds_copy(request.doubt ? request.doubt
                                  : "the claim seems to fail, but no witness could be confirmed");
    ds_sign_request_clear(&request);
    return found;
}

static desinc_status decide_on_region(desinc_answer *a) {
    desinc_status status = ds_check_not_empty(a, &((ds_inequality *)a->proof)->typed);
    if (status != DESINC_OK || (ds_seek_on_boxes(a) && ds_check_inequality(a) == DESINC_OK))
        return status;
    status = ds_seek_region(a);
    if (status == DESINC_OK)
        status = ds_progress_stage("proof");
    return status == DESINC_OK ? ds_check_inequality(a) : status;
}

static desinc_status decide(desinc_answer *a) {
    int links = ((ds_inequality *)a->proof)->typed.count - 1, planned = 1;
    char *doubt = NULL;
    desinc_status status = ds_options_check(a->options, 0, "an inequality");
    if (status != DESINC_OK)
        return status;
    if (ds_is_about_constants(a->proof))
        return ds_check_inequality(a);
    ds_progress_stage("search");
    if (!ds_is_on_interval(&((ds_inequality *)a->proof)->typed))
        return decide_on_region(a);
    if (ds_seek_with_sums(a))
        return ds_check_inequality(a);
    for (int link = 0; link < links && !a->witness; link++)
        ds_witness_on_grid(a, link);
    for (int link = 0; link < links && !a->witness; link++)
        planned &= seek_link(a, link, &doubt);
    ds_progress_stage("proof");
    ds_answer_allow(a, links);
    if (a->witness)
        status = ds_fail(DESINC_REFUTED, "the claim is false at t = %.900s", a->witness);
    else
        status = planned ? ds_check_inequality(a) : ds_fail(DESINC_UNDECIDED, "%s", doubt);
    flint_free(doubt);
    return status;
}

desinc_status desinc_prove(desinc_answer **res, const char *claim, const desinc_options *options) {
    desinc_answer *a = ds_answer_new(DESINC_INEQUALITY, options);
    ds_open_book(a->options);
    desinc_status status = ds_inequality_parse(a, claim);
    return ds_answer_finish(res, a, status == DESINC_OK ? decide(a) : status);
}

desinc_status desinc_prove_functions(desinc_answer **res, const desinc_function *f,
                                     const char *relation, const desinc_function *g,
                                     const desinc_options *options) {
    desinc_answer *a = ds_answer_new(DESINC_INEQUALITY, options);
    ds_open_book(a->options);
    desinc_status status = ds_inequality_between(a, (ds_sources){{f, g}}, relation);
    return ds_answer_finish(res, a, status == DESINC_OK ? decide(a) : status);
}
