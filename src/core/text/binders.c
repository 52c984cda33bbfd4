/* sum(f,n,a,b), product(f,n,a,b) and integral(f,s,a,b). */
/* Recursion: the body and the ends are expressions, and are searched node by node. */
#include "core/text/parser.h"

#include "core/base/status.h"
#include "core/base/text.h"
#include "core/eval/binder.h"
#include "core/expr/binder.h"
#include "core/expr/complex.h"
#include "core/expr/rewrite.h"
#include "core/expr/whole.h"
#include "core/functions/elementary.h"

enum { MAX_SIZE = 10000 };

static ds_expr too_deep(ds_parser *p, ds_token word) {
    return ds_fail_at(p, word, "more than %d sums, products and integrals within one another",
                      DS_MAX_BINDERS);
}

/* The variable of a sum or a product takes only whole values. */
static ds_expr read_body(ds_expr *variable, ds_parser *p, ds_token bound, ds_binder_kind kind) {
    ulong integers = p->integers;
    p->integers |= (ulong)(kind != DS_INTEGRAL) << p->next_variable;
    p->binders++;
    ds_expr f = ds_body_in(variable, p, bound);
    p->binders--;
    p->integers = integers;
    return f;
}

static int read_end(ds_bound *b, ds_parser *p, int side) {
    if (!ds_expect(p, ',', side ? "',' and the upper end" : "',' and the lower end"))
        return 0;
    ds_token place = p->token;
    int infinite = ds_read_infinity(p);
    if (infinite)
        return (infinite > 0) == side ||
               ds_fail_at(p, place, "only the lower end can be -inf, and only the upper end inf");
    ds_expr end = b->end[side] = ds_read_sum(p), value = end ? ds_meaning(p, end) : NULL;
    if (end && end->imaginary)
        return ds_fail_at(p, place, "an end must be real") != NULL;
    if (end && b->kind != DS_INTEGRAL && value->constant && !ds_is_integer(value) &&
        !p->expanding.start)
        return ds_fail_at(p, place, "the ends of a sum or a product must be whole numbers") != NULL;
    return end != NULL;
}

/* A sum runs over the integers between its ends. */
static ds_bound with_whole_ends(const ds_parser *p, ds_bound b) {
    if (b.kind != DS_INTEGRAL && b.end[0] && !ds_is_whole(b.end[0], p->integers))
        b.end[0] = ds_neg(p->pool, ds_floor(p->pool, ds_neg(p->pool, ds_meaning(p, b.end[0])), 0));
    if (b.kind != DS_INTEGRAL && b.end[1] && !ds_is_whole(b.end[1], p->integers))
        b.end[1] = ds_floor(p->pool, ds_meaning(p, b.end[1]), 0);
    return b;
}

static int count_variables(ds_bound b, ds_expr variable) {
    ulong others = (b.f->variables & ~variable->variables) | (b.end[0] ? b.end[0]->variables : 0) |
                   (b.end[1] ? b.end[1]->variables : 0);
    int count = 0;
    for (; others; others &= others - 1)
        count++;
    return count;
}

/* Whether the runnable form of x may lack a value where x has one. */
static int may_lose_values(ds_expr x) {
    if (x->constant || !x->jumps)
        return 0;
    if (x->op == DS_ALIAS)
        return may_lose_values(x->kid[x->kid[1]->op == DS_SCOPE]);
    int loses =
        x->size > MAX_SIZE || x->op == DS_DIFF ||
        (x->op == DS_POWER && !(ds_is_defined(x->kid[0]) &&
                                (x->n ? arb_is_nonzero : arb_is_positive)(&x->kid[0]->value)));
    for (int i = 0; i < DS_KIDS && !loses; i++)
        loses = ds_is_argument(x, i) && may_lose_values(x->kid[i]);
    return loses;
}

static ds_expr meaning_of(ds_parser *p, ds_token word, ds_bound b, ds_expr variable) {
    if (count_variables(b, variable) > DS_KIDS)
        return ds_fail_at(p, word, "a sum or an integral may depend on at most %d outer variables",
                          DS_KIDS);
    ds_expr x = ds_bind(p->pool, with_whole_ends(p, b), variable);
    if (x->binders > DS_MAX_BINDERS)
        return too_deep(p, word);
    if (!x->body || !x->constant || ds_is_defined(x))
        return x;
    /* The valuer remembers why it failed. */
    acb_t value;
    acb_init(value);
    p->failure = ds_binder_value(value, x, (acb_srcptr[DS_KIDS]){NULL}, 0, ds_first_binder_prec(x));
    p->failure = p->failure == DESINC_OK ? DESINC_UNDECIDED : p->failure;
    acb_clear(value);
    if (b.kind == DS_INTEGRAL || p->failure != DESINC_INVALID || !may_lose_values(b.f))
        return ds_locate(p, word);
    p->failure = DESINC_UNDECIDED;
    return ds_fail_at(
        p, word,
        "a term cannot be enclosed: it has a diff, or a power whose base may not be positive");
}

/* Whether x holds a logarithm or a root, whose parts may lack a value where x has one. */
static int may_have_cut(ds_expr x) {
    if (x->constant || ds_is_leaf(x))
        return 0;
    int cut = x->size > MAX_SIZE || x->op == DS_POW || x->func == &ds_elementary[DS_LOG] ||
              x->func == &ds_elementary[DS_LOG1P];
    for (int i = 0; i < DS_KIDS && !cut; i++)
        cut = ds_is_argument(x, i) && may_have_cut(x->kid[i]);
    return cut;
}

/* What was found of one part of a complex sum, said of the whole. The parts are those of f. */
static ds_expr part_failed(ds_parser *p, ds_token word, ds_bound b, ds_expr f) {
    ds_binder_kind kind = b.kind;
    if (kind == DS_PRODUCT && p->failure == DESINC_REFUTED)
        return ds_fail_at(p, word, "the product diverges, as the sum of its logarithms does");
    if (kind == DS_INTEGRAL || p->failure != DESINC_INVALID ||
        !(may_have_cut(f) || may_lose_values(b.f)))
        return NULL;
    p->failure = DESINC_UNDECIDED;
    return ds_fail_at(
        p, word,
        "the formulas for the real and imaginary parts of the %s do not hold at every index",
        kind == DS_PRODUCT ? "factor's logarithm" : "term");
}

/* A complex sum or integral is made of two real ones, and a product is the exponential of a sum. */
static ds_expr by_parts(ds_parser *p, ds_token word, ds_bound b, ds_expr variable) {
    ds_expr f = ds_runnable(p->pool, b.f);
    f = b.kind == DS_PRODUCT ? ds_log(p->pool, f) : f;
    ds_pair parts = ds_complex_parts(p->pool, f);
    if (!parts.re) {
        p->failure = DESINC_UNDECIDED;
        return ds_fail_at(p, word,
                          "no formulas are known for the real and imaginary parts of this");
    }
    ds_binder_kind kind = b.kind == DS_PRODUCT ? DS_SUM : b.kind;
    ds_expr x = meaning_of(p, word, (ds_bound){kind, parts.re, {b.end[0], b.end[1]}}, variable);
    ds_expr y =
        x ? meaning_of(p, word, (ds_bound){kind, parts.im, {b.end[0], b.end[1]}}, variable) : NULL;
    return y ? ds_formula(p->pool, b.kind == DS_PRODUCT ? "exp(x+i*y)" : "x+i*y",
                          (ds_binding[]){{"x", x}, {"y", y}, {NULL, NULL}})
             : part_failed(p, word, b, f);
}

ds_expr ds_read_binder(ds_parser *p, ds_token word, ds_binder_kind kind) {
    ds_advance(p);
    ds_token bound = ds_name_after_body(p);
    ds_bound b = {kind, NULL, {NULL, NULL}};
    ds_expr variable = NULL;
    p->res->is_new = 1;
    if (p->binders == DS_MAX_BINDERS)
        return too_deep(p, word);
    if (!bound.length || !ds_may_name_variable(bound))
        return ds_fail_at(p, word, "write %.*s(f,%s,a,b), with the name of a variable for %s",
                          ds_shown(word), word.start, kind == DS_INTEGRAL ? "s" : "n",
                          kind == DS_INTEGRAL ? "s" : "n");
    if (!(b.f = read_body(&variable, p, bound, kind)) || !ds_expect(p, ',', "','"))
        return NULL;
    ds_advance(p);
    if (!read_end(&b, p, 0) || !read_end(&b, p, 1) || !ds_expect(p, ')', "')'"))
        return NULL;
    char *name = ds_format("%.*s", bound.length, bound.start);
    ds_expr shown = ds_scope_of(p->pool, b, variable, name),
            x = (b.f->imaginary ? by_parts : meaning_of)(p, word, b, variable);
    flint_free(name);
    return x ? ds_make(p->pool, (ds_node){.op = DS_ALIAS, .kid = {x, shown}}) : NULL;
}
