#include "check/binders/family.h"

#include "core/base/box.h"
#include "core/eval/visits.h"
#include "core/expr/derivative.h"
#include "core/expr/formula.h"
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
}

slong ds_family_enter(ds_family *family, const ds_patch_plan *plan) {
    slong bits = 0;
    for (int i = 0; i < family->arity; i++) {
        acb_ptr z = family->at + i;
        acb_zero(z);
        arb_set_arf(acb_realref(z), &plan->box[i].centre);
        mag_set(arb_radref(acb_realref(z)), &plan->box[i].across);
        mag_set(arb_radref(acb_imagref(z)), &plan->box[i].up);
        bits = FLINT_MAX(bits, FLINT_MIN(acb_rel_accuracy_bits(z), DS_MAX_PATCH_BITS));
    }
    return (bits + 96) / 64 * 64;
}

static ds_expr body_at(const ds_family *family, ds_expr s, ulong whole) {
    return ds_binder_open_at(family->pool, &family->node, family->leaf, s, whole).f;
}

static ds_expr along(const ds_family *family, ds_expr u) {
    return ds_add(family->pool, family->origin, ds_mul(family->pool, family->step, u));
}

/* For a whole t, a sine or cosine whose argument has a slope of 2 pi k is what it is at t = 0. */
static ds_expr frozen(ds_pool *pool, ds_expr x, ds_expr part, ds_visits *seen) {
    if (!ds_moving(part) || !ds_is_first_visit(seen, part))
        return x;
    if (part->op == DS_CALL && part->func->period == 2 && ds_is_smooth(part->kid[0])) {
        ds_expr slope = ds_derivative(pool, part->kid[0], ds_var(pool));
        if (ds_is_integer(ds_div(pool, slope, ds_mul(pool, ds_integer(pool, 2), ds_pi(pool)))))
            return ds_exchange(pool, x, part, ds_substitute(pool, part, ds_integer(pool, 0)));
    }
    for (int i = 0; i < DS_KIDS; i++)
        x = ds_is_argument(part, i) ? frozen(pool, x, part->kid[i], seen) : x;
    return x;
}

ds_expr ds_family_term(const ds_family *family, ds_expr u, int parity, ulong whole, int summand) {
    ds_pool *pool = family->pool;
    ds_expr t = ds_var(pool), x = NULL;
    if (parity < 0) {
        x = body_at(family, along(family, u), whole);
    } else {
        ds_visits seen = {0};
        x = body_at(family,
                    along(family, ds_add(pool, ds_add(pool, t, t), ds_integer(pool, parity))), 0);
        x = ds_substitute(pool, frozen(pool, x, x, &seen), u);
        ds_visits_clear(&seen);
    }
    return summand && family->node.n == DS_PRODUCT ? ds_log(pool, x) : x;
}

static ds_expr summand(const ds_family *family, const ds_patch_plan *plan, ds_expr u, ulong whole) {
    if (!plan->paired)
        return ds_family_term(family, u, -1, whole, 1);
    return ds_add(family->pool, ds_family_term(family, u, 0, 0, 1),
                  ds_family_term(family, u, 1, 0, 1));
}

/* The integrand of Abel and Plana's formula on the vertical line through head - 1/2. */
static ds_expr vertical(const ds_family *family, const ds_patch_plan *plan) {
    ds_pool *pool = family->pool;
    ds_expr c = ds_fraction(pool, 2 * plan->head - 1, 2), t = ds_var(pool),
            y = ds_mul(pool, ds_make(pool, (ds_node){.op = DS_IMAGINARY}), t);
    ds_binding names[] = {{"a", summand(family, plan, ds_add(pool, c, y), 0)},
                          {"b", summand(family, plan, ds_sub(pool, c, y), 0)},
                          {"t", t},
                          {NULL, NULL}};
    return ds_formula(pool, "i*(b-a)/(exp(2*pi*t)+1)", names);
}

ds_expr ds_family_integrand(const ds_family *family, const ds_patch_plan *plan,
                            ds_stretch_kind kind, ulong whole) {
    ds_pool *pool = family->pool;
    ds_expr t = ds_var(pool);
    if (family->node.n != DS_INTEGRAL)
        return kind == DS_BULK ? vertical(family, plan)
                               : ds_mul(pool, summand(family, plan, t, whole), t);
    int finite = family->end[0] && family->end[1];
    ds_expr u = kind == DS_BULK || (kind == DS_UPPER_TAIL && !finite) ? t : ds_powi(pool, t, -1);
    ds_expr s = kind == DS_UPPER_TAIL && finite
                    ? ds_sub(pool, family->end[1], ds_mul(pool, family->step, u))
                    : along(family, u);
    ds_expr x = ds_mul(pool, body_at(family, s, 0), finite ? family->step : ds_integer(pool, 1));
    return kind == DS_BULK ? x : ds_mul(pool, x, u);
}

void ds_stretch_start(arb_t res, const ds_family *family, const ds_patch_plan *plan,
                      ds_stretch_kind kind, slong prec) {
    if (kind == DS_BULK) {
        arb_set_d(res, plan->strip_count[DS_LOWER_TAIL] > 0 ? 0.25 : 0);
    } else {
        arb_set_d(res, family->node.n == DS_INTEGRAL ? 4 : (double)plan->head - 0.5);
        arb_log(res, res, prec);
    }
}

void ds_runner_init(ds_machine *res, ds_expr x) {
    ds_machine_init(res, ds_program_new(x, NULL, 0, DS_FOR_BOXES));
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
