/* Function + options -> approximant: by a theorem, as one series, or from an outline of pieces. */
#include "api/paper.h"
#include "api/pieces.h"
#include "check/approximant/opinion.h"
#include "core/base/text.h"
#include "search/approximant/outline.h"
#include "search/contour/obstacle.h"

static void forget_pieces(desinc_approx *a) {
    for (; a->count > 0; a->count--)
        ds_piece_clear(a->pieces + a->count - 1);
    flint_free(a->pieces);
    a->pieces = NULL;
    a->prec = a->point_prec = 0;
}

/* Takes over the outline's plans. *obstacle gets the kind that stopped a search. */
static desinc_status from_outline(desinc_approx *a, int *obstacle, const desinc_function *f,
                                  ds_outline *outline, slong steps) {
    forget_pieces(a);
    for (slong i = 0; i < outline->count; i++) {
        ds_sketch *sketch = outline->sketches + i;
        ds_piece *p = ds_approx_append(a, i + 1 < outline->count ? sketch->span.end[1] : NULL);
        ds_recipe_set(&p->recipe, &sketch->recipe);
        mag_set(p->least, sketch->least);
        ds_plan_swap(&p->plan, &sketch->plan);
    }
    ds_making making = {.f = f, .steps = steps, .samples = DESINC_MAX_SAMPLES};
    arb_init(making.start);
    desinc_status status = DESINC_OK;
    for (ds_piece *p = a->pieces; status == DESINC_OK && p < a->pieces + a->count; p++) {
        status = ds_piece_is_forward(p) ? ds_prove_piece(a, p, &making)
                                        : ds_fail(DESINC_UNDECIDED, "cannot tell its ends apart");
        if (status != DESINC_OK && status != DESINC_CANCELLED && a->count > 1)
            ds_set_message("between t = %.60s and %.60s: %s", p->span.end[0], p->span.end[1],
                           desinc_message());
    }
    *obstacle = making.obstacle;
    arb_clear(making.start);
    return status;
}

static int is_planned(const ds_outline *outline) {
    int planned = 1;
    for (slong i = 0; i < outline->count; i++)
        planned = planned && outline->sketches[i].plan.map;
    return planned;
}

/* A second try goes ahead only with more than one piece, and with a plan for each if it splits. */
static desinc_status in_style(desinc_approx *a, int *obstacle, const desinc_function *f, int style,
                              int second) {
    ds_outline outline = {NULL, 0};
    *obstacle = DS_NO_OBSTACLE;
    desinc_status status = ds_outline_find(&outline, f, a->options, style);
    if (second && (outline.count < 2 || (style & DS_TO_SAVE && !is_planned(&outline))))
        status = DESINC_UNDECIDED;
    /* Weights are not worth a long search, since f can be its own. */
    int brief = ds_is_relative(a) && f->text && !(style & DS_DIRECT);
    if (status == DESINC_OK)
        status = from_outline(a, obstacle, f, &outline,
                              ds_approx_steps(a->options, outline.count) / (brief ? 4 : 1));
    ds_outline_clear(&outline);
    return ds_unless_stopped(status);
}

/* As few pieces as will do, unless splitting is asked for. */
static desinc_status by_search(desinc_approx *a, const desinc_function *f) {
    int modes = a->options->modes, style = 0, obstacle = 0;
    if (a->options->n > 0 || a->options->mesh == DESINC_MESH_PAPER)
        return ds_fail(DESINC_INVALID, "the paper's n and mesh need the hypotheses d, alpha, beta");
    int whole = !f->text || a->options->map;
    if (!whole && (f->node->switches || modes & (DS_RELATIVE | DS_SPLIT)))
        style = modes & DS_SPLIT ? DS_AT_BREAKS | DS_TO_SAVE : DS_AT_BREAKS;
    desinc_status status = in_style(a, &obstacle, f, style, 0);
    if (status == DESINC_UNDECIDED && f->text && modes & DS_RELATIVE)
        return in_style(a, &obstacle, f, (style & DS_AT_BREAKS) | DS_DIRECT, 0);
    int next = obstacle == DS_SINGULARITY ? DS_AT_BREAKS : DS_AT_BREAKS | DS_TO_SAVE;
    if (status != DESINC_UNDECIDED || whole || obstacle == DS_NO_OBSTACLE ||
        (style | next) == style)
        return status;
    char *first = ds_copy(desinc_message());
    status = in_style(a, &obstacle, f, next, 1);
    if (status == DESINC_UNDECIDED && obstacle != DS_TOO_COSTLY)
        ds_set_message("%s", first);
    flint_free(first);
    return status;
}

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
        status = a->options->hypotheses.text[DS_D] ? ds_paper_build(a, f) : by_search(a, f);
    return ds_approx_release(res, ds_approx_deliver(res, a, ds_meter_close(&meter, status)));
}
