#include "check/binders/family.h"

#include "core/base/box.h"
#include "core/expr/rewrite.h"

void ds_patch_plan_clear(ds_patch_plan *plan) {
    for (ds_rectangle *r = plan->box; r < plan->box + DS_KIDS; r++) {
        arf_clear(&r->centre);
        mag_clear(&r->across);
        mag_clear(&r->up);
    }
    for (int k = 0; k < DS_STRETCH_KINDS; k++) {
        for (slong i = 0; i < plan->strip_count[k]; i++)
            arf_clear(&plan->strips[k][i].right);
        flint_free(plan->strips[k]);
    }
    mag_clear(&plan->size);
    arf_clear(&plan->anchor);
    *plan = (ds_patch_plan){.bits = 0};
}

void ds_family_init(ds_family *res, ds_pool *pool, ds_expr binder) {
    *res = (ds_family){.pool = pool};
    ds_node shape = {.op = DS_BINDER, .n = binder->n, .body = ds_import(pool, binder->body)};
    for (int i = 0; i < DS_LEAVES; i++)
        res->leaf[i] = ds_make(pool, (ds_node){.op = DS_PARAMETER,
                                               .n = DS_FIRST_PARAMETER,
                                               .callback = {NULL, res->at + i}});
    for (; res->arity < DS_KIDS && binder->kid[res->arity]; res->arity++)
        shape.kid[res->arity] = res->leaf[res->arity];
    res->node = shape;
    ds_bound b = ds_binder_open_at(pool, &shape, shape.kid, ds_var(pool), 0);
    res->end[0] = b.end[0];
    res->end[1] = b.end[1];
    ds_bound_line(&res->origin, &res->step, pool, b);
}

void ds_family_clear(ds_family *family) {
    for (int i = 0; i < DS_LEAVES; i++)
        acb_clear(family->at + i);
    flint_free(family->far.waves);
}

ds_expr ds_family_at(const ds_family *family, ds_expr s, ulong whole) {
    return ds_binder_open_at(family->pool, &family->node, family->leaf, s, whole).f;
}

ds_expr ds_family_along(const ds_family *family, ds_expr u) {
    return ds_add(family->pool, family->origin, ds_mul(family->pool, family->step, u));
}

ds_expr ds_family_term(const ds_family *family, ulong whole) {
    return ds_family_at(family, ds_family_along(family, ds_var(family->pool)), whole);
}

double ds_tail_start(const ds_family *family, const ds_patch_plan *plan) {
    return family->node.n == DS_INTEGRAL && !plan->waves ? 4 : (double)plan->head - 0.5;
}

void ds_stretch_start(arb_t res, const ds_family *family, const ds_patch_plan *plan,
                      ds_stretch_kind kind, slong prec) {
    if (ds_is_tail(kind)) {
        arb_set_d(res, kind == DS_LOWER_TAIL ? 4 : ds_tail_start(family, plan));
        arb_log(res, res, prec);
    } else {
        arb_set_d(res, kind == DS_BULK && plan->strip_count[DS_LOWER_TAIL] > 0 ? 0.25 : 0);
    }
}

void ds_runner_init(ds_machine *res, ds_expr x) {
    ds_machine_init(res, ds_program_new(x, NULL, 0, DS_FOR_BOXES));
    res->bounds_quotients = 1;
}

void ds_runner_clear(ds_machine *m) {
    ds_machine_clear(m);
    ds_program_free((ds_program *)m->program);
}

int ds_family_value(acb_t res, ds_expr x, ds_check check, slong prec) {
    ds_machine m;
    ds_runner_init(&m, x);
    int finite = ds_machine_box(res, &m, res, check, prec);
    ds_runner_clear(&m);
    return finite;
}
