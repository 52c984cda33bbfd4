/* Function + options -> approximant: by a theorem, or by a search. */
#include "check/approximant/opinion.h"
#include "check/approximant/paper.h"
#include "check/approximant/values.h"
#include "core/base/status.h"
#include "desinc/nodes.h"
#include "search/approximant/pieces.h"
#include "search/contour/confirm.h"
#include "search/contour/mesh.h"

static const ds_paper_searches searches = {ds_mesh_least_n, ds_mesh_tight, ds_survey_hypotheses,
                                           ds_seek_contour};

desinc_status desinc_approx_build(desinc_approx **res, const desinc_function *f,
                                  const desinc_options *options) {
    desinc_approx *a = ds_approx_new(options);
    ds_meter meter;
    ds_options_meter_for_digits(&meter, a->options);
    desinc_status status = ds_function_check_real(f);
    if (status == DESINC_OK)
        status = ds_options_take_for(a->options, f->typed);
    if (status == DESINC_OK)
        status = ds_approx_check_options(a->options);
    if (status == DESINC_OK && f->text)
        status = desinc_function_parse(&a->f, f->text);
    if (status == DESINC_OK)
        status = a->options->hypotheses.text[DS_D] ? ds_paper_build(a, f, &searches)
                                                   : ds_seek_pieces(a, f);
    return ds_approx_release(res, ds_approx_deliver(res, a, ds_meter_close(&meter, status)));
}

desinc_status desinc_nodes(arb_ptr *res, slong *len, const desinc_options *options, slong prec) {
    desinc_approx *a = ds_approx_new(options);
    ds_theorem theorem = {.pool = NULL};
    desinc_status status = ds_paper_plan(a, &theorem, &searches);
    *len = status == DESINC_OK ? ds_piece_count(a->pieces) : 0;
    *res = *len ? _arb_vec_init(*len) : NULL;
    arb_t x;
    arb_init(x);
    for (slong i = 0; i < *len; i++)
        ds_values_node(*res + i, x, a->pieces, i - a->pieces->plan.M,
                       prec > 1 ? prec : a->pieces->accuracy + 64);
    arb_clear(x);
    ds_theorem_clear(&theorem);
    desinc_approx_free(a);
    return status;
}

desinc_status desinc_approx_from_samples(desinc_approx **res, arb_srcptr values, slong len,
                                         const desinc_options *options) {
    desinc_approx *a = ds_approx_new(options);
    return ds_approx_deliver(res, a, ds_paper_from_samples(a, values, len, &searches));
}
