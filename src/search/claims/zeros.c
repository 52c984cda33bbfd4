#include "search/claims/zeros.h"

#include "check/claims/zeros.h"
#include "core/base/status.h"
#include "search/claims/newton.h"
#include "search/signs/stretches.h"

/* A plan that the check refuses is made once more, with care. */
static int finds_simple_zeros(desinc_answer *a, const desinc_function *f, const ds_subject *subject,
                              int careful) {
    ds_sign_plan plan = {0};
    ds_progress_stage("search");
    int planned = ds_plan_simple_zeros(&plan, &a->evaluators, subject, careful), found = 0;
    if (planned) {
        ds_progress_stage("proof");
        ds_answer_allow(a, 2);
        found = ds_check_zeros(a, f, subject, &plan) == DESINC_OK;
    }
    ds_sign_plan_clear(&plan);
    return found || (planned && !careful && finds_simple_zeros(a, f, subject, 1));
}

/* Jumps are listed unless there are very many. */
static int lists_jumps(ds_sign_plan *plan, desinc_answer *a, ds_sign_request request) {
    request.lists_jumps = 1;
    ds_answer_allow(a, 0.1);
    int found = ds_seek_signs(plan, &request);
    if (!found)
        ds_sign_plan_clear(plan);
    ds_sign_request_clear(&request);
    ds_answer_allow(a, 1);
    return found;
}

desinc_status ds_find_zeros(desinc_answer *a, const desinc_function *f, ds_expr level) {
    ds_subject subject = ds_zeros_subject(a, f, level);
    ds_sign_request request = {.evaluators = &a->evaluators,
                               .subject = subject,
                               .sought = DS_SEEK_ZEROS,
                               .depth = 200 * (a->options->effort - 1),
                               .whole = a->end[0] && a->end[1]};
    ds_sign_plan plan = {0};
    if (finds_simple_zeros(a, f, &subject, 0))
        return DESINC_OK;
    ds_progress_stage("search");
    desinc_status status = DESINC_UNDECIDED;
    if ((subject.x->jumps && lists_jumps(&plan, a, request)) || ds_seek_signs(&plan, &request)) {
        ds_progress_stage("proof");
        ds_answer_allow(a, 2);
        status = ds_check_zeros(a, f, &subject, &plan);
    } else {
        ds_set_message("%s", request.doubt);
    }
    ds_sign_plan_clear(&plan);
    ds_sign_request_clear(&request);
    return status;
}
