/* Recursion: a choice looks at the forms of the expressions that it might lead to. */
#include "core/asymptotics/deep.h"

#include "core/base/meter.h"
#include "core/eval/visits.h"
#include "core/expr/identity.h"
#include "core/expr/rewrite.h"

/* What has not ended by this level is taken to be endless. */
enum { PROBE_LEVEL = 3, MAX_TAYLOR_TERMS = 6, MAX_TAYLOR_NESTING = 6 };

/* A series may lead back to the sum that it came from; this ends any circle. */
enum { MAX_IDENTITIES = 40 };

static ds_monomial size_of(ds_expansion *e, ds_expr x) {
    ds_form form = ds_expansion_form(e, x, 0);
    return form.len > 0 ? form.terms[0].monomial : NULL;
}

/* The least perturbation within a sum: its gap is about `ratio` times its value. */
typedef struct {
    ds_expansion *e;
    ds_expr sum;
    ds_drop drop;
    ds_monomial ratio;
    ds_visits seen;
} scan;

static void consider(scan *s, ds_expr part, ds_expr value) {
    ds_drop drop = {part, value};
    ds_expr gap = ds_drop_gap(s->e->pool, drop);
    ds_monomial small = gap == s->sum ? NULL : size_of(s->e, gap), large = size_of(s->e, value);
    ds_monomial ratio = small && large ? ds_monomial_div(s->e, small, large) : s->e->one;
    if (ds_monomial_compare(s->e, ratio, s->ratio) < 0) {
        s->drop = drop;
        s->ratio = ratio;
    }
}

/* The monomial in the language of formulas; NULL if a power of it varies. */
static ds_expr written_out(ds_expansion *e, ds_monomial m) {
    ds_pool *pool = e->pool;
    ds_expr res = ds_integer(pool, 1), v = ds_var(pool);
    for (const ds_factor *f = m->factors; f < m->factors + m->len; f++) {
        ds_expr base = f->base ? written_out(e, f->base) : ds_log(pool, v);
        if (!base || !f->power->constant)
            return NULL;
        res = ds_mul(pool, res,
                     f->base && f->base != e->l ? ds_exp(pool, ds_mul(pool, f->power, base))
                                                : ds_pow(pool, f->base ? v : base, f->power));
    }
    return res;
}

static void consider_first_term(scan *s, ds_expr call) {
    ds_form form = ds_expansion_form(s->e, call, 1);
    ds_expr first =
        form.len > 1 && ds_form_lead(form) ? written_out(s->e, form.terms[0].monomial) : NULL;
    if (first)
        consider(s, call, ds_mul(s->e->pool, ds_form_lead(form), first));
}

/* A sum is a perturbation of either operand, and a call of its first term. A sum that cancels is
   not opened unless it enters linearly, since that might put 0 for a divisor. */
static void look_within(scan *s, ds_expr x, int linear) {
    ds_pool *pool = s->e->pool;
    if (x->constant || !ds_is_first_visit(&s->seen, x))
        return;
    const ds_rule *cure = ds_expansion_memo(s->e, x)->cure;
    if (cure && cure->method == DS_BY_TAYLOR && !linear) {
        consider(s, x, ds_series_in_part(pool, x, cure->drop, cure->terms).polynomial);
        return;
    }
    for (int i = 0; i < DS_KIDS; i++)
        if (ds_is_argument(x, i))
            look_within(s, x->kid[i], linear && ds_is_arithmetic(x) && (x->op != DS_DIV || i == 0));
    if (x->op == DS_CALL) {
        consider_first_term(s, x);
    } else if ((x->op == DS_ADD || x->op == DS_SUB) && x != s->sum) {
        consider(s, x, x->kid[0]);
        consider(s, x, x->op == DS_ADD ? x->kid[1] : ds_neg(pool, x->kid[1]));
    }
}

/* Whether x is further from 1 than every power of y. */
static int is_beyond_powers(ds_expansion *e, ds_monomial x, ds_monomial y) {
    if (x->len == 0 || y->len == 0)
        return x->len > 0;
    ds_monomial a = x->factors[0].base, b = y->factors[0].base;
    return a && (!b || ds_monomial_compare(e, a, b) > 0);
}

/* The fewest terms that outweigh the remainder; or 0 if they exceed `size`, or it does not shrink.
 */
static int taylor_terms(ds_expansion *e, ds_expr sum, ds_drop drop, ds_monomial size) {
    ds_monomial before = NULL;
    e->tried_taylor = 1;
    for (int n = 1; n <= MAX_TAYLOR_TERMS && !ds_is_past((double)e->work, DS_MAX_WORK); n++) {
        ds_drop_series series = ds_series_in_part(e->pool, sum, drop, n);
        if (series.polynomial == sum)
            return 0;
        ds_monomial kept = size_of(e, series.polynomial);
        if (!kept)
            continue;
        ds_monomial rest = size_of(e, series.remainder);
        if (!rest || ds_monomial_compare(e, rest, kept) < 0)
            return ds_monomial_compare(e, kept, size) <= 0 ? n : 0;
        if (before && ds_monomial_compare(e, rest, before) >= 0)
            return 0;
        before = rest;
    }
    return 0;
}

static scan least_perturbation(ds_expansion *e, ds_expr sum) {
    scan s = {.e = e, .sum = sum, .ratio = e->one};
    look_within(&s, sum, 1);
    ds_visits_clear(&s.seen);
    return s;
}

/* The size to which the sum has cancelled at this level; NULL if that is the end of it. */
static ds_monomial still_cancelling(ds_expansion *e, ds_expr sum, int level) {
    ds_form form = ds_rule_form(e, sum, (ds_rule){.method = DS_BY_ALGEBRA, .level = level}, level);
    return form.len == 0 || ds_form_lead(form) ? NULL : form.terms[0].monomial;
}

enum { MAX_IDENTITY_SIZE = 5000 };

/* The rational number that x is identically, or NULL. */
static ds_expr constant_value(ds_pool *pool, ds_expr x) {
    if (ds_is_past(x->size, MAX_IDENTITY_SIZE))
        return NULL;
    ds_expr value = x->costly ? x : ds_substitute(pool, x, ds_integer(pool, 3));
    if (value->op != DS_RATIONAL && ds_is_defined(value) && arb_is_nonzero(&value->value))
        return NULL;
    value = value->op == DS_RATIONAL ? value : ds_integer(pool, 0);
    return ds_is_identically(x, &value->rational, 1) ? value : NULL;
}

/* Taylor's theorem is used once more terms are seen to bring the perturbation no nearer. Nothing
   new can show up to the level to which a kid has gone of its own accord. */
static ds_rule probe(ds_expansion *e, ds_expr sum) {
    ds_monomial size = size_of(e, sum->kid[0]);
    size = size == size_of(e, sum->kid[1]) ? size : NULL;
    scan s = {.e = e};
    int opened = FLINT_MAX(ds_expansion_memo(e, sum->kid[0])->opened,
                           ds_expansion_memo(e, sum->kid[1])->opened);
    int first = FLINT_MAX(PROBE_LEVEL, opened + 1);
    for (int level = 0; size && level <= first + 1 && first <= PROBE_LEVEL + 2; level++) {
        ds_monomial before = size;
        if (!(size = still_cancelling(e, sum, level)) || level < first)
            continue;
        ds_expr value = s.sum ? NULL : constant_value(e->pool, sum);
        if (value)
            return (ds_rule){.method = DS_AS_CONSTANT, .at = value};
        s = s.sum ? s : least_perturbation(e, sum);
        int terms = is_beyond_powers(e, s.ratio, ds_monomial_div(e, size, before))
                        ? taylor_terms(e, sum, s.drop, size)
                        : 0;
        if (terms)
            return (ds_rule){.method = DS_BY_TAYLOR, .drop = s.drop, .terms = terms};
    }
    return (ds_rule){.method = DS_BY_ALGEBRA};
}

int ds_rule_for_endless_sum(ds_rule *res, ds_expansion *e, ds_expr sum) {
    if (ds_is_past((double)e->nesting, MAX_IDENTITIES))
        return 0;
    ds_memo *memo = ds_expansion_memo(e, sum);
    if (e->guide)
        memo->cure = ds_expansion_memo(e->guide, sum)->cure;
    else if (!memo->probed && !ds_is_past((double)e->taylor_nesting, MAX_TAYLOR_NESTING)) {
        memo->probed = 1;
        ds_rule *rule = ds_expansion_alloc(e, 1, sizeof *rule);
        size_of(e, sum->kid[0]);
        size_of(e, sum->kid[1]);
        e->taylor_nesting++;
        *rule = probe(e, sum);
        e->taylor_nesting--;
        memo->cure = rule->method == DS_BY_ALGEBRA ? NULL : rule;
    }
    if (memo->cure)
        *res = *memo->cure;
    return memo->cure != NULL;
}

/* The first exponent of each size that was met. */
typedef struct ds_exponential {
    ds_expr x;
    ds_term lead;
    int endless;
    struct ds_exponential *next;
} exponential;

static int has_endless_large_terms(ds_expansion *e, ds_expr x) {
    for (int level = 1;; level++) {
        ds_form form = ds_expansion_form(e, x, level);
        slong large = ds_form_large_terms(e, form);
        if (large < form.len || form.terms[large - 1].coefficient->constant)
            return 0;
        if (level > PROBE_LEVEL)
            return large > ds_level_terms(level) / 4;
    }
}

static const exponential *first_of_its_size(ds_expansion *e, exponential own) {
    for (const exponential *other = e->exponentials; other; other = other->next)
        if (other->lead.monomial == own.lead.monomial)
            return other;
    if (own.lead.monomial == e->l)
        own = (exponential){.x = ds_log(e->pool, ds_var(e->pool)),
                            .lead = {e->l, ds_integer(e->pool, 1)}};
    own.next = e->exponentials;
    e->exponentials = ds_expansion_alloc(e, 1, sizeof own);
    *e->exponentials = own;
    return e->exponentials;
}

/* As in Gruntz's algorithm, one exponential stands for its class, and the others are written as a
   power of it times something of a lower class. */
int ds_rule_for_endless_exp(ds_rule *res, ds_expansion *e, ds_expr x) {
    if (ds_is_past((double)e->nesting, MAX_IDENTITIES) ||
        ds_form_size(e, ds_expansion_form(e, x, 0)) <= 0)
        return 0;
    ds_form form = ds_expansion_form(e, x, 1);
    if (ds_form_size(e, form) <= 0 || !ds_form_lead(form))
        return 0;
    exponential own = {x, form.terms[0], has_endless_large_terms(e, x), NULL};
    const exponential *first = first_of_its_size(e, own);
    if (x == first->x || (x->op == DS_MUL && x->kid[0] == first->x && x->kid[1]->constant)) {
        *res = (ds_rule){.method = DS_BY_ALGEBRA};
        return first->endless;
    }
    ds_expr multiple = ds_div(e->pool, own.lead.coefficient, first->lead.coefficient);
    *res = (ds_rule){.method = DS_BY_IDENTITY,
                     .identity = "exp(c)*exp(y)",
                     .at = ds_mul(e->pool, first->x, multiple)};
    return own.endless || first->endless;
}
