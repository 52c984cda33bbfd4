/* The public call. */
#include "desinc/claim.h"

#include "check/claims/quantile.h"
#include "check/claims/zeros.h"
#include "core/base/text.h"
#include "desinc/integrate.h"
#include "search/binders/planner.h"
#include "search/claims/zeros.h"

static const ds_provers provers = {desinc_integrate, desinc_prove_functions, ds_find_zeros};

desinc_status desinc_roots(desinc_answer **res, const desinc_function *f, const char *equals,
                           const desinc_options *options) {
    desinc_answer *a = ds_answer_new(DESINC_ROOTS, options);
    ds_expr level = NULL;
    desinc_status status = ds_function_check_real(f);
    ds_open_book(a->options);
    if (status == DESINC_OK)
        status = ds_value_binders(&f, &a->reread, a->options);
    if (status == DESINC_OK)
        status = ds_answer_take_text(a, f->typed);
    if (status == DESINC_OK)
        status = ds_options_check(a->options, DS_RELATIVE | DS_PRIMITIVE, "a search for zeros");
    if (status == DESINC_OK && a->options->modes & DS_PRIMITIVE && (a->closed[0] || a->closed[1]))
        status = ds_fail(DESINC_INVALID, "the zeros of a primitive are sought in an open interval");
    if (status == DESINC_OK &&
        (status = ds_parse(&level, a->pool, equals ? equals : "0")) != DESINC_OK)
        ds_set_message("the value to solve for: %s", desinc_message());
    if (status == DESINC_OK)
        status = a->options->modes & DS_PRIMITIVE ? ds_solve_primitive(a, f, level, &provers)
                                                  : ds_find_zeros(a, f, level);
    if (status == DESINC_OK) {
        a->text = ds_copy(f->text);
        a->level = level;
        ds_state_zeros(a, f, level);
    }
    return ds_answer_finish(res, a, status);
}
