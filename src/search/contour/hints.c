#include "search/contour/hints.h"

#include "core/base/memory.h"
#include "core/eval/visits.h"
#include "core/expr/rewrite.h"

/* c[0] + c[1] t + c[2] t^2; degree is -1 for anything else. */
typedef struct {
    int degree;
    ds_expr c[3];
} quadratic;

typedef struct {
    ds_pool *pool;
    ds_visits places; /* of the nodes that were read, in `known` */
    quadratic *known;
    slong known_count;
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

/* q stands where its zeros, or its size, shape the function. */
static void read_argument(reader *r, const quadratic *q, int exponential) {
    ds_pool *pool = r->pool;
    if (q->degree < 1 || !arb_is_nonzero(&q->c[q->degree]->value))
        return;
    ds_expr top = q->c[q->degree], inverse = ds_powi(pool, top, -1);
    ds_expr centre =
        ds_div(pool, ds_mul(pool, q->c[q->degree - 1], inverse), ds_integer(pool, -q->degree));
    if (q->degree == 1) {
        add_hint(r, centre, inverse, DS_HINT_PLAIN);
        return;
    }
    /* With this scale the zeros come to s = +-i, and a square root becomes rational. */
    ds_expr gap = ds_sub(pool, ds_mul(pool, q->c[0], inverse), ds_powi(pool, centre, 2));
    if (!exponential && arb_is_positive(&gap->value))
        add_hint(r, centre, ds_div(pool, ds_sqrt(pool, gap), ds_integer(pool, 2)), DS_HINT_ZEROS);
    else
        add_hint(r, centre, ds_sqrt(pool, size_of(pool, inverse)),
                 exponential ? DS_HINT_BELL : DS_HINT_PLAIN);
}

static quadratic product(ds_pool *pool, const quadratic *a, const quadratic *b) {
    ds_expr zero = ds_integer(pool, 0);
    quadratic res = {a->degree + b->degree, {zero, zero, zero}};
    if (res.degree > 2)
        return (quadratic){-1, {NULL}};
    for (int i = 0; i <= a->degree && i < 3; i++)
        for (int j = 0; j <= b->degree && i + j < 3; j++)
            res.c[i + j] = ds_add(pool, res.c[i + j], ds_mul(pool, a->c[i], b->c[j]));
    return res;
}

static quadratic combine(ds_pool *pool, ds_expr x, const quadratic *a, const quadratic *b) {
    quadratic res = {-1, {NULL}};
    if (a->degree < 0 || b->degree < 0)
        return res;
    if (x->op == DS_MUL || (x->op == DS_POWI && x->n == 2))
        return product(pool, a, b);
    if (x->op == DS_ADD || x->op == DS_SUB || x->op == DS_NEG || (x->op == DS_DIV && !b->degree)) {
        res.degree = FLINT_MAX(a->degree, b->degree);
        for (int i = 0; i < 3; i++)
            res.c[i] =
                ds_rebuild(pool, x, (ds_expr[DS_KIDS]){a->c[i], b->c[x->op == DS_DIV ? 0 : i]});
    }
    return res;
}

static quadratic read(reader *r, ds_expr x) {
    ds_expr zero = ds_integer(r->pool, 0);
    if (x->constant)
        return (quadratic){0, {x, zero, zero}};
    if (!x->kid[0])
        return (quadratic){x->op == DS_VAR ? 1 : -1, {zero, ds_integer(r->pool, 1), zero}};
    slong place = ds_recall_number(&r->places, x);
    if (place >= 0)
        return r->known[place];
    quadratic a = read(r, x->kid[0]), b = x->kid[1] ? read(r, x->kid[1]) : a;
    quadratic res = combine(r->pool, x, &a, &b);
    if (res.degree < 0 && (x->op == DS_DIV || !ds_is_arithmetic(x)))
        read_argument(r, x->op == DS_DIV ? &b : &a, x->func && x->func->entire);
    ds_remember_number(&r->places, x, r->known_count);
    r->known = ds_grow(r->known, &r->known_count, sizeof res);
    return r->known[r->known_count - 1] = res;
}

int ds_hints(ds_hint *res, ds_pool *pool, ds_expr f) {
    reader r = {.pool = pool, .hints = res};
    read(&r, f);
    ds_visits_clear(&r.places);
    flint_free(r.known);
    return r.count;
}
