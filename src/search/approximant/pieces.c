#include "search/approximant/pieces.h"

#include "check/approximant/build.h"
#include "check/approximant/values.h"
#include "core/base/text.h"
#include "search/approximant/outline.h"
#include "search/contour/confirm.h"

static desinc_status seek_in_haste(ds_checked *c, ds_plan *plan, ds_problem *problem) {
    problem->may_hurry = 1;
    return ds_seek_plan(c, plan, problem);
}

/* Verification encloses a limit far more tightly than it is stored, and finds no plans itself. */
static void plan_limits(const ds_piece *p, const desinc_function *f) {
    desinc_function *approximand = ds_approximand_new(f, &p->recipe);
    ds_model model;
    arb_t limit;
    arb_init(limit);
    if (ds_plan_model(&model, &p->plan, approximand, &p->span, DS_APPROXIMATE) == DESINC_OK)
        for (int side = 0; side < 2; side++)
            ds_values_limit(limit, &model, side, p->accuracy + 8 + arb_bits(p->limit[side]));
    arb_clear(limit);
    ds_model_clear(&model);
    desinc_function_free(approximand);
}

/* A multiple integral could not afford them. */
static int needs_limits(const desinc_approx *a, const desinc_function *f) {
    return f->node->binders == 1 && !ds_is_primitive(a);
}

/* Takes over the outline's plans. *obstacle gets the kind that stopped a search. */
static desinc_status from_outline(desinc_approx *a, ds_obstacle *obstacle, const desinc_function *f,
                                  ds_outline *outline, slong steps) {
    ds_approx_forget_pieces(a);
    for (slong i = 0; i < outline->count; i++) {
        ds_sketch *sketch = outline->sketches + i;
        ds_piece *p = ds_approx_append(a, i + 1 < outline->count ? sketch->span.end[1] : NULL);
        ds_recipe_set(&p->recipe, &sketch->recipe);
        mag_set(p->least, sketch->least);
        ds_plan_swap(&p->plan, &sketch->plan);
    }
    ds_making making = {.f = f,
                        .source = a->options->modes & (DS_RELATIVE | DS_PRIMITIVE) ? ds_seek_plan
                                                                                   : seek_in_haste,
                        .aim = ds_goal_of_series,
                        .steps = steps,
                        .samples = DESINC_MAX_SAMPLES};
    desinc_status status = ds_prove_pieces(a, &making);
    for (slong i = 0; status == DESINC_OK && needs_limits(a, f) && i < a->count; i++)
        plan_limits(a->pieces + i, f);
    *obstacle = making.obstacle;
    return status;
}

static int is_planned(const ds_outline *outline) {
    int planned = 1;
    for (slong i = 0; i < outline->count; i++)
        planned = planned && outline->sketches[i].plan.map;
    return planned;
}

/* A second try goes ahead only with more than one piece, and with a plan for each if it splits. */
static desinc_status in_style(desinc_approx *a, ds_obstacle *obstacle, const desinc_function *f,
                              int style, int second) {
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
desinc_status ds_seek_pieces(desinc_approx *a, const desinc_function *f) {
    int modes = a->options->modes, style = 0;
    ds_obstacle obstacle = DS_NO_OBSTACLE;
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
