#include "check/binders/tail.h"

#include "core/asymptotics/expansion.h"
#include "core/eval/far.h"
#include "core/eval/visits.h"
#include "core/expr/formula.h"
#include "core/expr/rewrite.h"

enum { TAIL_PREC = 64 };

void ds_expanded_runner(ds_machine *res, ds_pool *pool, ds_expr x, ds_use use) {
    ds_expansion *e = ds_expansion_new(pool, 1);
    ds_expr expanded = ds_expand(e, ds_runnable(pool, x));
    ds_machine_init(res, ds_expansion_program(e, expanded, use));
    ds_expansion_free(e);
}

static int on_tail(acb_t res, ds_machine *m, const arb_t start, int sector, slong prec) {
    arb_t from;
    mag_t angle;
    arb_init(from);
    mag_init(angle);
    mag_set_ui(angle, (ulong)sector);
    arb_get_lbound_arf(arb_midref(from), start, TAIL_PREC);
    acb_indeterminate(res);
    int finite = arb_is_finite(start) && arf_cmp_si(arb_midref(from), 1) >= 0 &&
                 ds_machine_sector(res, m, from, angle, prec);
    arb_clear(from);
    mag_clear(angle);
    return finite;
}

void ds_tail_size(mag_t res, ds_machine *m, const arb_t start, int sector, slong prec) {
    acb_t range;
    acb_init(range);
    mag_inf(res);
    if (on_tail(range, m, start, sector, prec))
        acb_get_mag(res, range);
    acb_clear(range);
}

void ds_sector_range(acb_t res, ds_family *family, ds_expr x, const arb_t start) {
    ds_machine m;
    arb_t from;
    arb_init(from);
    arb_set(from, start);
    ds_expanded_runner(&m, family->pool, x, DS_FOR_TAILS);
    on_tail(res, &m, from, 1, family->prec);
    ds_runner_clear(&m);
    arb_clear(from);
}

/* The factors that have been given leaves. */
typedef struct {
    ds_family *family;
    int count;
    ds_visits done;
} bounder;

/* |x^y| <= exp(y log max |x|) for y >= 0. */
static void rate_of_power(acb_t res, ds_expr x) {
    mag_t size;
    mag_init(size);
    ds_family_value(res, x, DS_ANALYTIC, TAIL_PREC);
    acb_get_mag(size, res);
    acb_zero(res);
    arf_set_mag(arb_midref(acb_realref(res)), size);
    arb_log(acb_realref(res), acb_realref(res), TAIL_PREC);
    mag_clear(size);
}

/* |sin z|, |cos z| <= exp(t max |Im z/t|), for log t >= 1. */
static void rate_of_wave(acb_t res, ds_pool *pool, ds_expr z) {
    ds_machine m;
    arb_t one;
    arb_init(one);
    arb_one(one);
    ds_expanded_runner(&m, pool, ds_div(pool, z, ds_var(pool)), DS_FOR_TAILS);
    if (on_tail(res, &m, one, 0, TAIL_PREC)) {
        arb_get_abs_ubound_arf(arb_midref(one), acb_imagref(res), MAG_BITS);
        acb_set_arb(res, one);
    }
    ds_runner_clear(&m);
    arb_clear(one);
}

/* The factor as w times a bound of its size, for a new leaf w in the unit square. */
static ds_expr as_bound(bounder *b, ds_expr x) {
    ds_family *f = b->family;
    int i = DS_KIDS + 2 * b->count++, is_power = x->op == DS_POWER, is_real = x->variables == 1;
    acb_zero(f->at + i);
    mag_one(arb_radref(acb_realref(f->at + i)));
    mag_one(arb_radref(acb_imagref(f->at + i)));
    if (is_power)
        rate_of_power(f->at + i + 1, x->kid[0]);
    else if (!is_real)
        rate_of_wave(f->at + i + 1, f->pool, x->kid[0]);
    ds_binding names[] = {{"w", f->leaf[i]},
                          {"k", f->leaf[i + 1]},
                          {"t", ds_var(f->pool)},
                          {"y", ds_runnable(f->pool, x->kid[is_power])},
                          {NULL, NULL}};
    /* The terms that are 0 show that y is positive, or that it is defined. */
    return ds_formula(f->pool,
                      is_power ? "w*exp(k*y)+0*log(y)" : (is_real ? "w+0*y" : "w*exp(k*t)"), names);
}

static int grows(ds_pool *pool, ds_expr x) {
    ds_expansion *e = ds_expansion_new(pool, 1);
    ds_expr limit = NULL;
    int res = ds_expansion_trend(e, &limit, ds_runnable(pool, x)) == DS_GROWS;
    ds_expansion_free(e);
    return res;
}

static ds_expr bounded(bounder *b, ds_expr x) {
    ds_pool *pool = b->family->pool;
    ds_expr known = ds_moving(x) ? ds_recall(&b->done, x) : x, kids[DS_KIDS];
    if (known)
        return known;
    int is_wave = x->op == DS_CALL && x->func->period == 2 && x->func->bound == 1;
    if (b->count < DS_MAX_FACTORS &&
        (is_wave ? grows(pool, x->kid[0]) : x->op == DS_POWER && !ds_moving(x->kid[0])))
        return ds_remember(&b->done, x, as_bound(b, x));
    for (int i = 0; i < DS_KIDS; i++)
        kids[i] = ds_is_argument(x, i) ? bounded(b, x->kid[i]) : x->kid[i];
    return ds_remember(&b->done, x, ds_rebuild(pool, x, kids));
}

void ds_tail_runner(ds_machine *res, ds_family *family, ds_expr x, int power, int crude) {
    ds_pool *pool = family->pool;
    bounder b = {family, 0, {0}};
    x = crude ? bounded(&b, x) : x;
    ds_visits_clear(&b.done);
    ds_expr weight = power ? ds_powi(pool, ds_log(pool, ds_var(pool)), power) : ds_integer(pool, 1);
    ds_expanded_runner(res, pool, ds_mul(pool, x, weight), DS_FOR_TAILS);
}
