#include "check/signs/evaluator.h"

#include <string.h>

#include "core/eval/operations.h"

/* Entering and leaving a run costs about this many steps. */
enum { RUN_STEPS = 3 };

ds_view *ds_view_new(ds_program *program) {
    ds_view *view = flint_calloc(1, sizeof *view);
    view->program = program;
    ds_machine_init(&view->machine, program);
    view->machine.keen = 1;
    return view;
}

void ds_view_free(ds_view *view) {
    if (!view)
        return;
    ds_machine_clear(&view->machine);
    ds_program_free(view->program);
    flint_free(view);
}

void ds_views_clear(ds_views *views) {
    for (slong i = 0; i < views->count; i++)
        ds_view_free(views->by_id[i]);
    flint_free(views->by_id);
    ds_call_memo_clear(&views->memo);
}

/* A switch's argument is looked into before its branches, which may not be defined. */
static ds_expr first_switch(ds_expr x) {
    for (int i = 0; i < (ds_is_switch(x) ? 1 : DS_KIDS) && x->kid[i]; i++)
        if (x->kid[i]->switches)
            return first_switch(x->kid[i]);
    return x;
}

ds_view *ds_view_of(ds_views *views, ds_expr x) {
    if (x->id >= views->count) {
        slong count = 2 * x->id + 64;
        views->by_id = flint_realloc(views->by_id, (size_t)count * sizeof(ds_view *));
        memset(views->by_id + views->count, 0, (size_t)(count - views->count) * sizeof(ds_view *));
        views->count = count;
    }
    ds_view **view = views->by_id + x->id;
    if (!*view) {
        *view = ds_view_new(ds_program_new(x, NULL, 0, DS_FOR_BOXES));
        (*view)->expr = x;
        (*view)->machine.memo = &views->memo;
        (*view)->first_switch = x->switches ? first_switch(x) : NULL;
        ds_spend(views->budget, 4 * (double)(*view)->program->length, 0);
    }
    return *view;
}

int ds_view_box(acb_t res, ds_views *views, ds_view *view, const acb_t z, ds_check check,
                slong prec) {
    /* At many bits, a special function needs more terms as well as longer ones. */
    int costly = view->program->steps[view->program->result].node->costly;
    double terms = costly ? 1 + (double)prec / DS_COSTLY_BITS : 1;
    if (!ds_spend(views->budget, terms * (double)(RUN_STEPS + view->program->cost), prec)) {
        acb_indeterminate(res);
        return 0;
    }
    if (view->expr)
        return ds_machine_box(res, &view->machine, z, check, prec);
    ds_point at;
    ds_point_init(&at);
    ds_point_set_log(&at, z, prec);
    int finite = ds_machine_run(res, &view->machine, &at, check, prec);
    ds_point_clear(&at);
    return finite;
}

int ds_view_real(arb_t res, ds_views *views, ds_view *view, const arb_t x, ds_check check,
                 slong prec) {
    acb_t z;
    acb_init(z);
    acb_set_arb(z, x);
    int finite = ds_view_box(z, views, view, z, check, prec);
    arb_swap(res, acb_realref(z));
    acb_clear(z);
    return finite;
}

int ds_view_point(arb_t res, ds_views *views, ds_view *view, const arf_t x, slong prec) {
    arb_set_arf(res, x);
    return ds_view_real(res, views, view, res, DS_DEFINED, prec);
}
