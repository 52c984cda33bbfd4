#include "core/expr/formula.h"

#include <string.h>

#include "core/base/meter.h"
#include "core/expr/names.h"

/* Of the index of a sum or a product. */
enum { LARGEST_INDEX = 4096 };

typedef struct scope {
    ds_token name;
    ds_expr value;
    const struct scope *outer;
} scope;

typedef struct {
    ds_pool *pool;
    ds_token token;
    const ds_binding *bindings;
    const scope *indices;
} reader;

static ds_token take(reader *r) {
    ds_token token = r->token;
    r->token = ds_after(token);
    return token;
}

static int take_if(reader *r, int kind) {
    return r->token.kind == kind && take(r).length > 0;
}

static ds_expr operations(reader *r, int level);

/* Passes an argument without making it, up to its comma or bracket. */
static void skip_argument(reader *r) {
    for (int depth = 0; r->token.kind != DS_TOKEN_END; take(r)) {
        depth += (r->token.kind == '(') - (r->token.kind == ')');
        if (depth < 0 || (depth == 0 && r->token.kind == ','))
            return;
    }
}

static ds_expr argument(reader *r, int first) {
    return take_if(r, first ? '(' : ',') ? operations(r, 0) : NULL;
}

static ds_expr closed(reader *r, ds_expr x) {
    return x && take_if(r, ')') ? x : NULL;
}

/* when(c1, x1, c2, x2, ..., otherwise) */
static ds_expr first_that_holds(reader *r) {
    ds_expr x = argument(r, 1);
    while (x && take_if(r, ',')) {
        if (ds_gave_up(x) || (x->op == DS_RATIONAL && !ds_equals_si(x, 0))) {
            x = ds_gave_up(x) ? x : operations(r, 0);
            do
                skip_argument(r);
            while (take_if(r, ','));
        } else {
            skip_argument(r);
            x = r->token.kind == ',' ? argument(r, 0) : ds_undefined(r->pool);
        }
    }
    return closed(r, x);
}

static int is_index(ds_expr x) {
    return ds_is_integer(x) && fmpz_bits(&x->rational.num) < FLINT_BIT_COUNT(LARGEST_INDEX);
}

/* sum(j, first, last, term), or the product */
static ds_expr repeated(reader *r, int is_sum) {
    scope index = {take_if(r, '(') ? take(r) : r->token, NULL, r->indices};
    ds_expr first = argument(r, 0), last = first ? argument(r, 0) : NULL;
    if (!last || !take_if(r, ','))
        return NULL;
    ds_expr res =
        is_index(first) && is_index(last) ? ds_integer(r->pool, !is_sum) : ds_give_up(r->pool);
    for (slong j = fmpz_get_si(&first->rational.num);
         !ds_gave_up(res) && j <= fmpz_get_si(&last->rational.num); j++) {
        index.value = ds_integer(r->pool, j);
        ds_expr term = operations(&(reader){r->pool, r->token, r->bindings, &index}, 0);
        if (!term)
            return NULL;
        res =
            ds_is_stopped() ? ds_give_up(r->pool) : (is_sum ? ds_add : ds_mul)(r->pool, res, term);
    }
    skip_argument(r);
    return closed(r, res);
}

static int is_null(ds_expr x) {
    return ds_equals_si(x, 0);
}

static int is_whole(ds_expr x) {
    return ds_is_integer(x) && fmpq_sgn(&x->rational) >= 0;
}

static int is_constant(ds_expr x) {
    return x->constant;
}

static int is_real(ds_expr x) {
    return !x->imaginary;
}

/* Each is 1 if the formula is seen to be so, and else 0. */
static const struct {
    const char *name;
    int (*holds)(ds_expr x);
} tests[] = {{"null", is_null},
             {"whole", is_whole},
             {"integer", ds_is_integer},
             {"constant", is_constant},
             {"real", is_real}};

static ds_expr tested(reader *r, int (*holds)(ds_expr x)) {
    ds_expr x = closed(r, argument(r, 1));
    return !x || ds_gave_up(x) ? x : ds_integer(r->pool, holds(x));
}

/* A, B and C are the members of the list nu. */
static ds_expr bound_to(const reader *r, ds_token name) {
    for (const scope *s = r->indices; s; s = s->outer)
        if (name.length == 1 && *name.start == *s->name.start)
            return s->value;
    int member =
        name.length == 1 && *name.start >= 'A' && *name.start <= 'C' ? *name.start - 'A' : -1;
    for (const ds_binding *b = r->bindings; b && b->name; b++) {
        if (ds_spells(name, b->name))
            return b->value;
        if (member >= 0 && strcmp(b->name, "nu") == 0 && b->value) {
            ds_expr list = b->value;
            for (; member > 0 && list && list->op == DS_LIST; member--)
                list = list->kid[1];
            return list && list->op == DS_LIST ? list->kid[0] : ds_give_up(r->pool);
        }
    }
    return NULL;
}

static ds_expr of_word(reader *r, ds_word word) {
    ds_expr args[1 + DS_MOST_PARAMETERS] = {NULL};
    for (int i = 0; i < word.least; i++)
        if (!(args[i] = argument(r, i == 0)))
            return NULL;
    if (word.least > 0 && !take_if(r, ')'))
        return NULL;
    if (word.kind != DS_WORD_FUNCTION)
        return ds_word_node(r->pool, word, args);
    int count = word.func->has_order;
    return ds_apply(r->pool, word.func, ds_order_of(r->pool, args, count), args[count]);
}

static ds_expr named(reader *r, ds_token name) {
    ds_expr x = bound_to(r, name);
    if (x)
        return x;
    if (ds_spells(name, "when"))
        return first_that_holds(r);
    if (ds_spells(name, "sum") || ds_spells(name, "product"))
        return repeated(r, ds_spells(name, "sum"));
    for (size_t i = 0; i < sizeof tests / sizeof *tests; i++)
        if (ds_spells(name, tests[i].name))
            return tested(r, tests[i].holds);
    return of_word(r, ds_word_of(name, 1));
}

static ds_expr power(reader *r) {
    ds_token first = take(r);
    ds_expr x = NULL;
    if (first.kind == '-')
        return (x = power(r)) ? ds_neg(r->pool, x) : NULL;
    if (first.kind == DS_TOKEN_NUMBER)
        x = ds_number_node(r->pool, first);
    else if (first.kind == DS_TOKEN_NAME)
        x = named(r, first);
    else if (first.kind != '(' || !(x = operations(r, 0)) || !take_if(r, ')'))
        return NULL;
    if (!x || !take_if(r, '^'))
        return x;
    ds_expr y = power(r);
    return y ? ds_pow(r->pool, x, y) : NULL;
}

/* Comparisons are at level 0, sums at 1 and products at 2. */
static int level_of(ds_token sign) {
    if (sign.kind == '+' || sign.kind == '-')
        return 1;
    if (sign.kind == '*' || sign.kind == '/')
        return 2;
    return ds_relation_of(sign) ? 0 : -1;
}

static ds_expr operations(reader *r, int level) {
    ds_expr x = level == 3 ? power(r) : operations(r, level + 1);
    while (x && level_of(r->token) == level) {
        ds_token sign = take(r);
        ds_expr y = operations(r, level + 1);
        x = y ? ds_operator_node(r->pool, sign, x, y) : NULL;
    }
    return x;
}

ds_expr ds_formula(ds_pool *pool, const char *text, const ds_binding *bindings) {
    reader r = {pool, ds_lex(text), bindings, NULL};
    ds_expr x = operations(&r, 0);
    return r.token.kind == DS_TOKEN_END ? x : NULL;
}

ds_expr ds_apply(ds_pool *pool, const ds_func *func, ds_expr order, ds_expr x) {
    ds_binding names[] = {{"x", x}, {"nu", order}, {NULL, NULL}};
    if (ds_gave_up(x) || (order && ds_gave_up(order)))
        return ds_give_up(pool);
    if (func->macro)
        return ds_formula(pool, func->macro, names);
    if (func->closed_form && ds_is_defined(x) && (!order || ds_is_defined(order))) {
        ds_expr value = ds_formula(pool, func->closed_form, names);
        if (ds_is_defined(value))
            return value;
    }
    char *exact = func->exact && x->op == DS_RATIONAL && (!order || order->op == DS_RATIONAL)
                      ? func->exact(order ? &order->rational : NULL, &x->rational)
                      : NULL;
    ds_expr res = exact ? ds_formula(pool, exact, names) : ds_call(pool, func, order, x);
    flint_free(exact);
    return res;
}
