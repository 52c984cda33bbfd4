/* Recursion: over an expression.
   Each sum is written as its largest term's scale times what is left, from the leaves up. */
#include "search/regions/scales.h"

#include "check/regions/extent.h"
#include "core/base/memory.h"
#include "core/expr/formula.h"
#include "core/functions/elementary.h"

/* Scales are compared past this multiple of a side's finite end. */
enum { FAR = 64, MAX_EXPONENT = 1000 };

static const char *const exponentials[] = {
    "cosh", "(exp(x)+exp(-x))/2", "sinh", "(exp(x)-exp(-x))/2", "expm1", "exp(x)-1",
    "sech", "2/(exp(x)+exp(-x))", NULL};

/* power * exp(exponent) * mantissa */
typedef struct {
    ds_expr power, exponent, mantissa;
} term;

typedef struct {
    ds_prover *p;
    const ds_goal *g;
    ds_goal far;
    ulong unbounded;
    ds_extents extents;
    ds_visits done; /* the number of each node's term */
    term *terms;
    slong count;
    ds_shortlist ratios;
} scaler;

static int is_bounded(ds_extents *e, ds_expr x) {
    const ds_extent *extent = ds_extent_of(e, x);
    return extent->signs != DS_UNDEFINED && ds_is_bounded(&extent->bounds);
}

int ds_is_evidently_bounded(ds_prover *p, const ds_goal *g, ds_expr x) {
    ds_extents e;
    ds_extents_init(&e, p->pool, g);
    int res = is_bounded(&e, x);
    ds_extents_clear(&e);
    return res;
}

static ds_expr scale_of(ds_pool *pool, term x) {
    return ds_equals_si(x.exponent, 0) ? x.power : ds_mul(pool, x.power, ds_exp(pool, x.exponent));
}

/* With its scale in lowest terms, so that equal scales look alike. */
static term tidied(const scaler *s, term x) {
    return (term){ds_tidied(s->p, s->g, x.power), ds_tidied(s->p, s->g, x.exponent), x.mantissa};
}

static term product(ds_pool *pool, term x, term y) {
    return (term){ds_mul(pool, x.power, y.power), ds_add(pool, x.exponent, y.exponent),
                  ds_mul(pool, x.mantissa, y.mantissa)};
}

static term quotient(ds_pool *pool, term x, term y) {
    return (term){ds_div(pool, x.power, y.power), ds_sub(pool, x.exponent, y.exponent),
                  ds_div(pool, x.mantissa, y.mantissa)};
}

static term raised(ds_pool *pool, term x, slong n) {
    ds_expr exponent =
        ds_equals_si(x.exponent, 0) ? x.exponent : ds_mul(pool, ds_integer(pool, n), x.exponent);
    return (term){ds_powi(pool, x.power, n), exponent, ds_powi(pool, x.mantissa, n)};
}

/* The logarithm is looked at, since the scale itself may be too large for a ball. */
static int is_large(const scaler *s, term x) {
    if (!((x.power->variables | x.exponent->variables) & s->unbounded))
        return 0;
    ds_binding names[] = {{"a", x.power}, {"b", x.exponent}, {NULL, NULL}};
    return ds_seen_signs(s->p, &s->far, ds_formula(s->p->pool, "log(a^2)/2+b", names)) ==
           DS_POSITIVE;
}

/* The mantissa of x, if it is given the scale of y. */
static ds_expr in_scale_of(scaler *s, term x, term y) {
    ds_pool *pool = s->p->pool;
    if (x.power == y.power && x.exponent == y.exponent)
        return x.mantissa;
    ds_expr ratio = scale_of(pool, tidied(s, quotient(pool, x, y)));
    if (!is_bounded(&s->extents, ratio))
        ds_shortlist_add(&s->ratios, ratio);
    return ds_mul(pool, ratio, x.mantissa);
}

static term sum(scaler *s, ds_op op, term x, term y) {
    ds_pool *pool = s->p->pool;
    int is_alike = x.power == y.power && x.exponent == y.exponent;
    term res = !is_alike && is_large(s, tidied(s, quotient(pool, y, x))) ? y : x;
    res.mantissa =
        (op == DS_ADD ? ds_add : ds_sub)(pool, in_scale_of(s, x, res), in_scale_of(s, y, res));
    return res;
}

static term term_of(scaler *s, ds_expr x);

static term of_arithmetic(scaler *s, ds_expr x) {
    ds_pool *pool = s->p->pool;
    term a = term_of(s, x->kid[0]);
    if (x->op == DS_NEG)
        return (term){a.power, a.exponent, ds_neg(pool, a.mantissa)};
    if (x->op == DS_POWI)
        return raised(pool, a, x->n);
    term b = term_of(s, x->kid[1]);
    if (x->op == DS_MUL || x->op == DS_DIV)
        return (x->op == DS_MUL ? product : quotient)(pool, a, b);
    return sum(s, x->op, a, b);
}

/* Any other part is a scale of its own, unless it is bounded. */
static term work_out(scaler *s, ds_expr x) {
    ds_pool *pool = s->p->pool;
    ds_expr zero = ds_integer(pool, 0), one = ds_integer(pool, 1);
    if (!(x->variables & s->unbounded))
        return (term){one, zero, x};
    if (ds_is_rational_op(x) && FLINT_ABS(x->n) < MAX_EXPONENT)
        return of_arithmetic(s, x);
    int grows = x->op == DS_CALL && !is_bounded(&s->extents, x->kid[0]);
    if (grows && x->func == &ds_elementary[DS_EXP])
        return (term){one, x->kid[0], one};
    ds_expr formula = grows ? ds_written_out(pool, exponentials, x->func, x->kid[0]) : NULL;
    if (formula)
        return term_of(s, formula);
    return is_bounded(&s->extents, x) ? (term){one, zero, x} : (term){x, zero, one};
}

static term term_of(scaler *s, ds_expr x) {
    slong known = ds_recall_number(&s->done, x);
    if (known >= 0)
        return s->terms[known];
    term res = work_out(s, x);
    s->terms = ds_grow(s->terms, &s->count, sizeof res);
    ds_remember_number(&s->done, x, s->count - 1);
    return s->terms[s->count - 1] = res;
}

ds_scaled ds_scaled_form(ds_prover *p, const ds_goal *g) {
    scaler s = {.p = p, .g = g, .far = ds_on_box(g), .unbounded = ds_unbounded_variables(g)};
    for (int i = 0; i < 2 * DS_GOAL_VARIABLES; i++) {
        ds_expr *end = s.far.box[i / 2].end + i % 2;
        if (s.unbounded >> i / 2 & 1 && *end)
            *end = ds_mul(p->pool, ds_integer(p->pool, FAR), *end);
    }
    ds_extents_init(&s.extents, p->pool, g);
    term f = tidied(&s, term_of(&s, g->f));
    ds_extents_clear(&s.extents);
    ds_visits_clear(&s.done);
    flint_free(s.terms);
    return (ds_scaled){scale_of(p->pool, f), f.mantissa, s.ratios};
}
