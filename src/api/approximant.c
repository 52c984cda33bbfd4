/* Function + options -> approximant: by a theorem, or by a search. */
#include "check/answer/words.h"
#include "check/approximant/opinion.h"
#include "check/approximant/paper.h"
#include "core/base/status.h"
#include "desinc/certificate.h"
#include "desinc/nodes.h"
#include "desinc/value.h"
#include "search/approximant/outlook.h"
#include "search/approximant/pieces.h"
#include "search/binders/planner.h"
#include "search/contour/confirm.h"
#include "search/contour/mesh.h"
#include "search/contour/moving.h"
#include "search/contour/survey.h"

static const ds_paper_searches searches = {ds_mesh_least_n, ds_mesh_tight, ds_survey_hypotheses,
                                           ds_seek_contour};

static int is_far_primitive(const desinc_function *f, const desinc_options *options) {
    return !(options->modes & (DS_RELATIVE | DS_PRIMITIVE)) &&
           ds_span_chart(&options->span) != &ds_chart_finite && ds_has_moving_limit(f->node);
}

/* A later anchor may displace an earlier one, and then needs plans of its own. Verification finds
   them while the book can still search. It takes the second opinion too. */
static desinc_status rehearsed(desinc_approx **res, const desinc_options *options) {
    desinc_status status = desinc_approx_verify(*res, options);
    if (status != DESINC_OK) {
        desinc_approx_free(*res);
        *res = NULL;
    }
    return status;
}

desinc_status desinc_approx_build(desinc_approx **res, const desinc_function *f,
                                  const desinc_options *options) {
    desinc_approx *a = ds_approx_new(options);
    ds_meter meter;
    ds_options_meter_for_digits(&meter, a->options);
    struct ds_valuer *outer = ds_meter_valuer();
    desinc_function *reread = NULL;
    desinc_status status = ds_function_check_real(f);
    if (status == DESINC_OK)
        status = ds_value_binders(&f, &reread, a->options);
    if (status == DESINC_OK && f)
        status = ds_options_take_for(a->options, f->typed);
    if (status == DESINC_OK)
        status = ds_approx_check_options(a->options);
    int far = status == DESINC_OK && f && is_far_primitive(f, a->options);
    if (far)
        ds_plan_by_octaves(a->options);
    /* Each half of the line may need a series of its own. */
    if (far && ds_span_chart(&a->options->span) == &ds_chart_line)
        ds_meter_extend(1);
    if (status == DESINC_OK && f && f->text)
        status = desinc_function_parse(&a->f, f->text);
    if (status == DESINC_OK)
        status = a->options->hypotheses.text[DS_D] ? ds_paper_build(a, f, &searches)
                                                   : ds_seek_pieces(a, f);
    if (status != DESINC_OK && f)
        ds_rename_in_message(ds_variable_name(f->typed, 0));
    desinc_function_free(reread);
    ds_meter_set_valuer(outer);
    status = ds_approx_deliver(res, a, ds_meter_close(&meter, status));
    return status == DESINC_OK && far && a->f ? rehearsed(res, options)
                                              : ds_approx_release(res, status);
}

/* If f only seems to be constant, its search ends well within this part of the effort. */
enum { FLAT_SHARE = 64 };

static desinc_status build_briefly(desinc_approx **res, const desinc_function *f,
                                   const desinc_options *options) {
    ds_meter meter;
    ds_meter_open(&meter, DS_STEPS_PER_CALL / FLAT_SHARE * (double)options->effort,
                  options->progress);
    desinc_status status = desinc_approx_build(res, f, options);
    int spent = ds_is_stopped() && status == DESINC_UNDECIDED;
    ds_meter_close(&meter, status);
    return spent ? ds_fail(status, "f seems to be constant, but is not seen to be") : status;
}

desinc_status desinc_approx_attempt(desinc_approx **res, const desinc_function *f,
                                    const desinc_options *options) {
    *res = NULL;
    if (f && f->node->imaginary)
        return ds_fail(DESINC_UNDECIDED, "f holds the imaginary unit");
    desinc_options *asked = ds_options_copy(options);
    desinc_status status = ds_function_check_real(f);
    if (status == DESINC_OK && f)
        status = ds_options_take_for(asked, f->typed);
    ds_outlook outlook =
        status == DESINC_OK && f && !f->node->binders ? ds_outlook_of(f, asked) : DS_PROMISING;
    if (f && outlook == DS_TOO_MANY_WAVES) {
        ds_rename_in_message(ds_variable_name(f->typed, 0));
        status = DESINC_UNDECIDED;
    }
    if (status == DESINC_OK && f && f->node->binders &&
        ds_span_chart(&asked->span) != &ds_chart_finite)
        status = ds_fail(DESINC_UNDECIDED,
                         "none is tried for a sum or an integral on an unbounded interval");
    if (status == DESINC_OK)
        status = (outlook == DS_SEEMS_FLAT ? build_briefly : desinc_approx_build)(res, f, asked);
    desinc_options_free(asked);
    return status;
}

desinc_status desinc_nodes(arb_ptr *res, slong *len, const desinc_options *options, slong prec) {
    desinc_approx *a = ds_approx_new(options);
    ds_theorem theorem = {.pool = NULL};
    desinc_status status = ds_paper_plan(a, &theorem, &searches);
    *len = status == DESINC_OK ? ds_piece_count(a->pieces) : 0;
    *res = *len ? _arb_vec_init(*len) : NULL;
    if (*len)
        desinc_approx_nodes(*res, a, prec > 1 ? prec : a->pieces->accuracy + 64);
    ds_theorem_clear(&theorem);
    desinc_approx_free(a);
    return status;
}

desinc_status desinc_approx_from_samples(desinc_approx **res, arb_srcptr values, slong len,
                                         const desinc_options *options) {
    desinc_approx *a = ds_approx_new(options);
    return ds_approx_deliver(res, a, ds_paper_from_samples(a, values, len, &searches));
}
