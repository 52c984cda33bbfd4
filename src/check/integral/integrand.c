/* Which arguments lie on the cut is guessed. The identities hold off it too, and what is left as it
   was typed has no value there. */
/* Recursion: a node is rewritten after its kids. */
#include "check/integral/integrand.h"

#include "core/asymptotics/limit.h"
#include "core/base/box.h"
#include "core/eval/machine.h"
#include "core/eval/visits.h"
#include "core/expr/complex.h"
#include "core/expr/rewrite.h"
#include "core/functions/elementary.h"
#include "core/functions/table.h"

enum { MAX_CELLS = 255, MAX_STEPS = 200000, MAX_DIVISOR = 1000, PREC = 192 };

/* For z = a + b i: -z in place of z where a < 0, and the half turn that this takes away. */
#define MIRRORED "((1-2*(a<0))*z)"
#define SIDE "(2*(b>=0)-1)"
static const char log_identity[] = "log" MIRRORED "+(a<0)*" SIDE "*pi*i";
static const char power_identity[] = MIRRORED "^p*((a>=0)+(a<0)*(cos(pi*p)+" SIDE "*sin(pi*p)*i))";

typedef struct {
    ds_pool *pool;
    const ds_expr *end;
    ds_visits done;
    slong steps; /* that are left for looking */
    int changed;
} rewriter;

typedef enum { OFF_CUT, UNSURE, ON_CUT } position;

static position position_on(ds_machine parts[2], const arb_t t) {
    arb_t re, im;
    arb_init(re);
    arb_init(im);
    ds_machine_real(re, parts, t, DS_DEFINED, PREC);
    ds_machine_real(im, parts + 1, t, DS_DEFINED, PREC);
    position res = arb_is_negative(re) && arb_is_zero(im) ? ON_CUT : UNSURE;
    if (arb_is_nonnegative(re) || arb_is_nonzero(im))
        res = OFF_CUT;
    arb_clear(re);
    arb_clear(im);
    return res;
}

/* A point inside the cell: the middle, or on the way to an infinite end about the square. */
static void split(arf_t res, const arf_t left, const arf_t right) {
    if (arf_is_finite(left) == arf_is_finite(right)) {
        arf_add(res, left, right, PREC, ARF_RND_NEAR);
        arf_mul_2exp_si(res, res, -1);
        if (arf_is_nan(res))
            arf_zero(res);
        return;
    }
    const arf_struct *near = arf_is_finite(left) ? left : right;
    arf_one(res);
    arf_mul_2exp_si(res, res, FLINT_MIN(2 * FLINT_MAX(ds_size_bits(near), 0), WORD_MAX / 8));
    (near == left ? arf_add : arf_sub)(res, near, res, PREC, ARF_RND_NEAR);
}

/* Halves the cells that may hold a stretch on the cut, widest first, and looks at their middles. */
static int find_on_cut(rewriter *r, ds_machine parts[2]) {
    arb_ptr ends = _arb_vec_init(2L * MAX_CELLS), next = ends + 2;
    arb_t t;
    arb_init(t);
    arf_neg_inf(arb_midref(ends));
    arf_pos_inf(arb_midref(ends + 1));
    for (int side = 0; side < 2; side++)
        if (r->end[side])
            arb_set(ends + side, &r->end[side]->value);
    int found = 0;
    for (arb_srcptr cell = ends; !found && cell < next && r->steps > 0; cell += 2) {
        const arf_struct *left = arb_midref(cell), *right = arb_midref(cell + 1);
        r->steps -= 2 + parts[0].program->cost + parts[1].program->cost;
        arb_set_interval_arf(t, left, right, PREC);
        if (position_on(parts, t) == OFF_CUT)
            continue;
        /* On a small ball, so that a path which only crosses the cut does not count. */
        split(arb_midref(t), left, right);
        arf_get_mag(arb_radref(t), arb_midref(t));
        mag_add_ui_2exp_si(arb_radref(t), arb_radref(t), 1, -4L * PREC);
        mag_mul_2exp_si(arb_radref(t), arb_radref(t), -PREC);
        found = position_on(parts, t) == ON_CUT;
        if (next + 4 > ends + 2L * MAX_CELLS)
            continue;
        arb_set(next++, cell);
        arb_set(next++, t);
        arb_set(next++, t);
        arb_set(next++, cell + 1);
    }
    _arb_vec_clear(ends, 2L * MAX_CELLS);
    arb_clear(t);
    return found;
}

static int is_seen_on_cut(rewriter *r, ds_pair z) {
    ds_program *programs[2];
    ds_machine parts[2];
    for (int i = 0; i < 2; i++) {
        programs[i] = ds_program_new(i ? z.im : z.re, NULL, 0, DS_FOR_BOXES);
        ds_machine_init(parts + i, programs[i]);
    }
    int found = find_on_cut(r, parts);
    for (int i = 0; i < 2; i++) {
        ds_machine_clear(parts + i);
        ds_program_free(programs[i]);
    }
    return found;
}

/* log(z), or z^p if p is given; NULL unless z is seen on the cut. */
static ds_expr across_cut(rewriter *r, ds_expr z, ds_expr p) {
    ds_pair parts = r->steps > 0 ? ds_complex_parts(r->pool, z) : (ds_pair){NULL, NULL};
    if (!parts.re || !is_seen_on_cut(r, parts))
        return NULL;
    r->changed = 1;
    ds_binding names[] = {{"z", ds_equals_si(parts.im, 0) ? parts.re : z},
                          {"a", parts.re},
                          {"b", parts.im},
                          {"p", p},
                          {NULL, NULL}};
    return ds_formula(r->pool, p ? power_identity : log_identity, names);
}

static int turns_endlessly(const rewriter *r, ds_expr z) {
    ds_expr phase = ds_complex_parts(r->pool, z).im;
    for (int side = 0; phase && side < 2; side++)
        if (ds_limit_at(r->pool, phase, (ds_end){r->end[side], side}).infinite)
            return 1;
    return 0;
}

/* 1/x, factor by factor with 1/exp(z) = exp(-z); NULL unless some z turns endlessly. The parts of
   1/exp(z) have the divisor cos^2 + sin^2, which no ball on a tail keeps from 0. */
static ds_expr reciprocal(rewriter *r, ds_expr x) {
    ds_pool *pool = r->pool;
    if (!x->imaginary || x->size > MAX_DIVISOR)
        return NULL;
    if (x->func == &ds_elementary[DS_EXP] && turns_endlessly(r, x->kid[0])) {
        r->changed = 1;
        return ds_exp(pool, ds_neg(pool, x->kid[0]));
    }
    if (x->op == DS_POWI && x->n > 0) {
        ds_expr base = reciprocal(r, x->kid[0]);
        return base ? ds_powi(pool, base, x->n) : NULL;
    }
    if (x->op != DS_MUL)
        return NULL;
    ds_expr first = reciprocal(r, x->kid[0]), second = reciprocal(r, x->kid[1]);
    if (!first && !second)
        return NULL;
    return ds_mul(pool, first ? first : ds_powi(pool, x->kid[0], -1),
                  second ? second : ds_powi(pool, x->kid[1], -1));
}

/* x's operation on the rewritten kids a and b. */
static ds_expr of_operation(rewriter *r, ds_expr x, ds_expr a, ds_expr b) {
    int divides = x->op == DS_DIV || (x->op == DS_POWI && x->n < 0);
    ds_expr over = divides ? reciprocal(r, b ? b : a) : NULL, res = NULL;
    if (over)
        res = b ? ds_mul(r->pool, a, over) : ds_powi(r->pool, over, -x->n);
    else if (x->op == DS_POW || x->func == &ds_elementary[DS_LOG])
        res = across_cut(r, a, b);
    else if (x->func == &ds_elementary[DS_LOG1P])
        res = across_cut(r, ds_add(r->pool, ds_integer(r->pool, 1), a), NULL);
    else if (x->op == DS_CALL && a->imaginary)
        res = ds_apply(r->pool, ds_of_complex_argument(x->func), b, a);
    return res ? res : ds_rebuild(r->pool, x, (ds_expr[DS_KIDS]){a, b});
}

static ds_expr rewritten(rewriter *r, ds_expr x) {
    ds_pool *pool = r->pool;
    if (x->constant || !x->kid[0])
        return x;
    if (x->op == DS_ALIAS)
        return rewritten(r, x->kid[0]);
    if (x->op == DS_POWER)
        return rewritten(r, ds_pow(pool, x->kid[0], x->kid[1]));
    /* A switch, a derivative or a modulus takes the parts without i in it for real. */
    if (!ds_is_ordinary(x))
        return ds_runnable(pool, x);
    if (x->op == DS_CALL && x->func->macro)
        return rewritten(r, ds_apply(pool, x->func, x->kid[1], x->kid[0]));
    ds_expr known = ds_recall(&r->done, x);
    if (known)
        return known;
    ds_expr a = rewritten(r, x->kid[0]), b = x->kid[1] ? rewritten(r, x->kid[1]) : NULL;
    return ds_remember(&r->done, x, of_operation(r, x, a, b));
}

/* A derivative's guards mark the points where a switch may jump, which an integral ignores. */
static ds_expr unguarded(rewriter *r, ds_expr x) {
    if (!x->switches)
        return x;
    if (x->op == DS_SELECT && !x->kid[3] && x->kid[1] == x->kid[2] && ds_equals_si(x->kid[1], 0))
        return x->kid[1];
    ds_expr known = ds_recall(&r->done, x), kids[DS_KIDS];
    if (known)
        return known;
    for (int i = 0; i < DS_KIDS; i++)
        kids[i] = ds_is_argument(x, i) ? unguarded(r, x->kid[i]) : x->kid[i];
    return ds_remember(&r->done, x, ds_rebuild(r->pool, x, kids));
}

ds_expr ds_integrand(ds_pool *pool, const desinc_function *f, const ds_expr end[2]) {
    if (!f->typed)
        return NULL;
    rewriter r = {.pool = pool, .end = end, .steps = MAX_STEPS};
    ds_expr own = ds_import(pool, f->node);
    ds_expr res = own->imaginary ? rewritten(&r, ds_import(pool, f->as_typed)) : own;
    ds_visits_clear(&r.done);
    r.done = (ds_visits){0};
    res = unguarded(&r, r.changed ? res : own);
    ds_visits_clear(&r.done);
    return res == own ? NULL : res;
}
