/* Recursion: both proofs look through the formula's parts. */
#include "core/asymptotics/no_limit.h"

#include <string.h>

#include "core/eval/visits.h"
#include "core/expr/formula.h"
#include "core/expr/rewrite.h"

enum { MAX_WAVES = 8, MAX_TRIED = 3, PHASES = 6 };

#define UNLESS_WHOLE_ORDER "-x*abs(sin(pi*nu))"

/* Each formula is positive only where x is on the function's cut. */
static const char *const cuts[][2] = {{"log", "-x"},
                                      {"log2", "-x"},
                                      {"log10", "-x"},
                                      {"log1p", "-1-x"},
                                      {"atanh", "x^2-1"},
                                      {"asin", "x^2-1"},
                                      {"acos", "x^2-1"},
                                      {"acosh", "1-x"},
                                      {"lambertw", "-1-e*x"},
                                      {"lgamma", "-x"},
                                      {"ci", "-x"},
                                      {"ellipk", "x-1"},
                                      {"ellipe", "x-1"},
                                      {"besselk", "-x"},
                                      {"bessely", "-x"},
                                      {"besselj", UNLESS_WHOLE_ORDER},
                                      {"besseli", UNLESS_WHOLE_ORDER},
                                      {"gammaupper", UNLESS_WHOLE_ORDER "-x*(nu<=0)"}};

typedef struct {
    ds_pool *pool;
    ds_expr variable;
    ds_end end;
    ds_visits seen;
} approach;

static int sign_near(const approach *a, ds_expr x) {
    return ds_sign_near(a->pool, ds_exchange(a->pool, x, a->variable, ds_var(a->pool)), a->end);
}

static int is_on_cut(const approach *a, ds_expr call) {
    ds_binding names[] = {
        {"x", ds_runnable(a->pool, call->kid[0])}, {"nu", call->kid[1]}, {NULL, NULL}};
    for (size_t i = 0; i < sizeof cuts / sizeof *cuts; i++)
        if (strcmp(call->func->name, cuts[i][0]) == 0)
            return sign_near(a, ds_formula(a->pool, cuts[i][1], names)) == 1;
    return 0;
}

/* Whether the node's own operation fails. A negative base has its whole powers. */
static int fails_near(const approach *a, ds_expr x) {
    if (x->op == DS_DIV || (x->op == DS_POWI && x->n < 0))
        return sign_near(a, x->kid[x->op == DS_DIV]) == 0;
    if (x->op == DS_POW || x->op == DS_POWER)
        return sign_near(a, x->kid[0]) == -1 &&
               sign_near(a, ds_floor(a->pool, ds_runnable(a->pool, x->kid[1]), 1)) == 1;
    return x->op == DS_CALL && is_on_cut(a, x);
}

/* Whether x needs a real value of all its arguments, at the same point. A binder's meaning may
   lack one where its body as typed has one, and an empty range needs no value of the body. */
static int is_strict(ds_expr x) {
    if (x->op == DS_ALIAS && x->kid[1]->op == DS_SCOPE)
        return !x->kid[1]->jumps && !x->kid[0]->binders;
    return !ds_is_complex_part(x) && (x->op != DS_DIFF || x->kid[1] == x->kid[2]) &&
           (x->op != DS_SELECT || x->n != DS_ANY_SHAPE);
}

static int is_undefined(approach *a, ds_expr x) {
    if (x->constant || !is_strict(x) || !ds_is_first_visit(&a->seen, x))
        return 0;
    for (int i = 0; i < DS_KIDS; i++)
        if (ds_is_argument(x, i) && is_undefined(a, x->kid[i]))
            return 1;
    return fails_near(a, x);
}

int ds_is_undefined_near(ds_pool *pool, ds_expr x, ds_expr variable, ds_end end) {
    approach a = {pool, variable, end, {0}};
    int undefined = !x->imaginary && is_undefined(&a, x);
    ds_visits_clear(&a.seen);
    return undefined;
}

int ds_limits_differ(ds_pool *pool, ds_limit a, ds_limit b) {
    if (a.infinite || b.infinite)
        return a.infinite != b.infinite;
    ds_expr gap = ds_sub(pool, a.value, b.value);
    if (ds_equals_si(gap, 0))
        return 0;
    return ds_is_defined(gap) && arb_is_nonzero(&gap->value) ? 1 : -1;
}

/* The floors and periodic functions whose arguments tend to infinity, outermost first. */
typedef struct {
    ds_pool *pool;
    ds_end end;
    ds_expr nodes[MAX_WAVES];
    int count;
    ds_visits seen;
} waves;

static void find_waves(waves *w, ds_expr x) {
    if (x->constant || w->count == MAX_WAVES || !ds_is_first_visit(&w->seen, x))
        return;
    if ((x->op == DS_FLOOR || (x->op == DS_CALL && x->func->period)) &&
        ds_deep_limit_at(w->pool, x->kid[0], w->end).infinite)
        w->nodes[w->count++] = x;
    for (int i = 0; i < DS_KIDS; i++)
        if (ds_is_argument(x, i))
            find_waves(w, x->kid[i]);
}

static ds_expr period_of(ds_pool *pool, ds_expr wave) {
    return wave->op == DS_FLOOR ? ds_integer(pool, 1)
                                : ds_mul(pool, ds_integer(pool, wave->func->period), ds_pi(pool));
}

/* A wave that equals `wave` wherever the argument of `main` is `phase` periods plus a multiple of N
   periods, for some N. Any rational `turns` will do; the one that cancels the growth is guessed. */
static ds_expr held(const waves *w, ds_expr wave, ds_expr main, ds_expr phase) {
    ds_pool *pool = w->pool;
    ds_expr y = wave->kid[0], u = main->kid[0], period = period_of(pool, main);
    ds_expr k = y == u ? ds_integer(pool, 1) : ds_limit_at(pool, ds_div(pool, y, u), w->end).value;
    ds_expr turns = k ? ds_div(pool, ds_mul(pool, k, period), period_of(pool, wave)) : NULL;
    if (!turns || turns->op != DS_RATIONAL)
        return wave;
    ds_expr growth = ds_mul(pool, k, u), start = ds_mul(pool, k, ds_mul(pool, phase, period));
    ds_expr rest = y == growth ? start : ds_add(pool, ds_sub(pool, y, growth), start);
    ds_expr res = ds_rebuild(pool, wave, (ds_expr[DS_KIDS]){rest, wave->kid[1]});
    return wave->op == DS_FLOOR && !wave->n ? ds_add(pool, res, ds_sub(pool, growth, start)) : res;
}

static ds_limit limit_at_phase(const waves *w, ds_expr x, ds_expr main, ds_expr phase) {
    for (int i = 0; i < w->count; i++)
        x = ds_exchange(w->pool, x, w->nodes[i], held(w, w->nodes[i], main, phase));
    return ds_deep_limit_at(w->pool, x, w->end);
}

/* A continuous argument that tends to infinity meets each phase again and again. */
static int phases_disagree(const waves *w, ds_expr x, ds_expr main) {
    static const slong eighths[PHASES] = {0, 2, 6, 4, 1, 8};
    ds_limit first = {NULL, 0};
    for (int i = 0; i < PHASES && !main->kid[0]->jumps; i++) {
        ds_limit next = limit_at_phase(w, x, main, ds_fraction(w->pool, eighths[i], 8));
        if (!ds_is_found(first))
            first = next;
        else if (ds_is_found(next) && ds_limits_differ(w->pool, first, next) == 1)
            return 1;
    }
    return 0;
}

int ds_oscillates_at(ds_pool *pool, ds_expr x, ds_end end) {
    ds_swing swing = ds_swing_at(pool, x, end);
    if (swing.wanders || (swing.unbounded[0] && swing.unbounded[1]))
        return 1;
    waves w = {.pool = pool, .end = end};
    find_waves(&w, x);
    ds_visits_clear(&w.seen);
    for (int i = w.count - 1; i >= 0 && i >= w.count - MAX_TRIED; i--)
        if (phases_disagree(&w, x, w.nodes[i]))
            return 1;
    return 0;
}
