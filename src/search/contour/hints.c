#include "search/contour/hints.h"

#include "core/eval/visits.h"
#include "core/expr/derivative.h"
#include "core/expr/rewrite.h"

/* It stands for the degree of anything that is not a polynomial of degree 2 or less. */
enum { HIGH_DEGREE = 3 };

typedef struct {
    ds_pool *pool;
    ds_visits degrees; /* of the nodes that were read */
    ds_hint *hints;
    int count;
} reader;

/* x itself if it is a short fraction, else a dyadic number with about this many of its bits. */
static ds_expr tidy(ds_pool *pool, ds_expr x, slong bits) {
    if (x->op == DS_RATIONAL && fmpq_height_bits(&x->rational) < 400)
        return x;
    if (!arb_is_finite(&x->value) || fmpz_bits(ARF_EXPREF(arb_midref(&x->value))) > 9)
        return NULL;
    arf_t near;
    fmpq_t q;
    arf_init(near);
    fmpq_init(q);
    arf_set_round(near, arb_midref(&x->value), bits, ARF_RND_NEAR);
    arf_get_fmpq(q, near);
    ds_expr res = ds_rational(pool, q);
    arf_clear(near);
    fmpq_clear(q);
    return res;
}

static ds_expr size_of(ds_pool *pool, ds_expr x) {
    return arb_is_negative(&x->value) ? ds_neg(pool, x) : x;
}

static void add_hint(reader *r, ds_expr centre, ds_expr width, int kind) {
    ds_hint hint = {tidy(r->pool, centre, 80), tidy(r->pool, size_of(r->pool, width), 6), kind};
    int fresh = hint.centre && hint.width && !ds_equals_si(hint.width, 0);
    for (int i = 0; i < r->count; i++)
        fresh = fresh && (r->hints[i].centre != hint.centre || r->hints[i].width != hint.width);
    if (fresh && r->count < DS_MAX_HINTS)
        r->hints[r->count++] = hint;
}

/* The polynomial q stands where its zeros, or its size, shape the function. */
static void read_argument(reader *r, ds_expr q, slong degree, int exponential) {
    ds_pool *pool = r->pool;
    if (degree == 0 || degree == HIGH_DEGREE)
        return;
    /* q = c[0] + c[1] t + c[2] t^2 */
    ds_expr c[3] = {ds_substitute(pool, q, ds_integer(pool, 0))};
    for (slong k = 1; k <= degree; k++) {
        q = ds_derivative(pool, q, ds_var(pool));
        c[k] = ds_div(pool, ds_substitute(pool, q, ds_integer(pool, 0)), ds_integer(pool, k));
    }
    if (!arb_is_nonzero(&c[degree]->value))
        return;
    ds_expr inverse = ds_powi(pool, c[degree], -1);
    ds_expr centre = ds_div(pool, ds_mul(pool, c[degree - 1], inverse), ds_integer(pool, -degree));
    if (degree == 1) {
        add_hint(r, centre, inverse, DS_HINT_PLAIN);
        return;
    }
    /* With this scale the zeros come to s = +-i, and a square root becomes rational. */
    ds_expr gap = ds_sub(pool, ds_mul(pool, c[0], inverse), ds_powi(pool, centre, 2));
    if (!exponential && arb_is_positive(&gap->value))
        add_hint(r, centre, ds_div(pool, ds_sqrt(pool, gap), ds_integer(pool, 2)), DS_HINT_ZEROS);
    else
        add_hint(r, centre, ds_sqrt(pool, size_of(pool, inverse)),
                 exponential ? DS_HINT_BELL : DS_HINT_PLAIN);
}

/* From those of its kids. */
static slong degree_of(ds_expr x, slong a, slong b) {
    if (x->op == DS_MUL || (x->op == DS_POWI && x->n == 2))
        return FLINT_MIN(a + b, HIGH_DEGREE);
    int linear = x->op == DS_ADD || x->op == DS_SUB || x->op == DS_NEG || (x->op == DS_DIV && !b);
    return linear ? FLINT_MAX(a, b) : HIGH_DEGREE;
}

/* Returns the degree. */
static slong read(reader *r, ds_expr x) {
    if (x->constant)
        return 0;
    if (!x->kid[0])
        return x->op == DS_VAR ? 1 : HIGH_DEGREE;
    slong degree = ds_recall_number(&r->degrees, x);
    if (degree >= 0)
        return degree;
    slong a = read(r, x->kid[0]), b = x->kid[1] ? read(r, x->kid[1]) : a;
    int divides = x->op == DS_DIV;
    degree = degree_of(x, a, b);
    if (degree == HIGH_DEGREE && (divides || !ds_is_arithmetic(x)))
        read_argument(r, x->kid[divides], divides ? b : a, x->func && x->func->entire);
    ds_remember_number(&r->degrees, x, degree);
    return degree;
}

int ds_hints(ds_hint *res, ds_pool *pool, ds_expr f) {
    reader r = {.pool = pool, .hints = res};
    read(&r, f);
    ds_visits_clear(&r.degrees);
    return r.count;
}
