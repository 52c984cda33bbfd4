#include "core/expr/formula.h"

#include "core/expr/names.h"

typedef struct {
    ds_pool *pool;
    ds_token token;
    const ds_binding *bindings;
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

static ds_expr named(reader *r, ds_token name) {
    for (const ds_binding *b = r->bindings; b && b->name; b++)
        if (ds_spells(name, b->name))
            return b->value;
    ds_word word = ds_word_of(name, 1);
    ds_expr args[2] = {NULL, NULL};
    for (int i = 0; i < word.least; i++)
        if (i == 2 || !take_if(r, i ? ',' : '(') || !(args[i] = operations(r, 0)))
            return NULL;
    if (word.least > 0 && !take_if(r, ')'))
        return NULL;
    if (word.kind == DS_WORD_FUNCTION)
        return ds_apply(r->pool, word.func, args[1] ? args[0] : NULL, args[args[1] != NULL]);
    return ds_word_node(r->pool, word, args);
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
    reader r = {pool, ds_lex(text), bindings};
    ds_expr x = operations(&r, 0);
    return r.token.kind == DS_TOKEN_END ? x : NULL;
}

ds_expr ds_apply(ds_pool *pool, const ds_func *func, ds_expr order, ds_expr x) {
    ds_binding names[] = {{"x", x}, {"nu", order}, {NULL, NULL}};
    if (func->macro)
        return ds_formula(pool, func->macro, names);
    char *exact = func->exact && x->op == DS_RATIONAL && (!order || order->op == DS_RATIONAL)
                      ? func->exact(order ? &order->rational : NULL, &x->rational)
                      : NULL;
    ds_expr res = exact ? ds_formula(pool, exact, names) : ds_call(pool, func, order, x);
    flint_free(exact);
    return res;
}
