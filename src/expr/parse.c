/* sum = product {(+|-) product}    product = signed {(*|/) signed}
   signed = (+|-) signed | power    power = atom [^ signed] */
#include "expr/parse.h"

#include <string.h>
#include <strings.h>

#include "base/status.h"
#include "expr/functions.h"
#include "expr/lex.h"

typedef struct {
    ds_pool *pool;
    const char *text;
    const ds_binding *bindings;
    ds_token token, previous;
    int nesting, trusted;
} parser;

static const char *const aliases[][2] = {{"ln", "log"},        {"arsinh", "asinh"},
                                         {"arcsinh", "asinh"}, {"arctan", "atan"},
                                         {"\u03c0", "pi"},     {NULL, NULL}};

/* Names that other systems have, and how to say them here. */
static const char *const advice[][2] = {{"abs", "write sqrt(z^2), which has a kink where z = 0"},
                                        {"pow", "write a^b"},
                                        {"cbrt", "write z^(1/3)"},
                                        {"log10", "write log(z)/log(10)"},
                                        {"log2", "write log(z)/log(2)"},
                                        {"cot", "write cos(z)/sin(z)"},
                                        {"sec", "write 1/cos(z)"},
                                        {"csc", "write 1/sin(z)"},
                                        {"coth", "write 1/tanh(z)"},
                                        {"csch", "write 1/sinh(z)"},
                                        {"sinc", "write sin(z)/z"},
                                        {"asin", "write atan(z/sqrt(1-z^2))"},
                                        {"acos", "write pi/2-atan(z/sqrt(1-z^2))"},
                                        {"atanh", "write log((1+z)/(1-z))/2"},
                                        {"acosh", "write log(z+sqrt(z^2-1))"},
                                        {"inf", "an infinity can stand only by itself"},
                                        {NULL, NULL}};

static void advance(parser *p) {
    p->previous = p->token;
    p->token = ds_lex(p->token.start + p->token.length);
}

/* Adds the token's column, in characters, to the message just set. */
static ds_expr locate(const parser *p, ds_token token) {
    long column = 1;
    for (const char *c = p->text; c < token.start; c++)
        column += (*c & 0xc0) != 0x80;
    ds_set_message("column %ld: %s", column, desinc_message());
    return NULL;
}

#define fail_at(p, token, ...) (ds_set_message(__VA_ARGS__), locate(p, token))

static int shown(ds_token token) {
    return FLINT_MIN(token.length, 40);
}

static int spells(ds_token token, const char *name, int any_case) {
    size_t length = (size_t)token.length;
    int (*compare)(const char *, const char *, size_t) = any_case ? strncasecmp : strncmp;
    return strlen(name) == length && compare(token.start, name, length) == 0;
}

static int names(ds_token token, const char *name, int any_case) {
    for (int i = 0; aliases[i][0]; i++)
        if (spells(token, aliases[i][0], any_case))
            return strcmp(aliases[i][1], name) == 0;
    return spells(token, name, any_case);
}

static const ds_func *find_func(const parser *p, ds_token token, int any_case) {
    for (const ds_func *f = ds_funcs; f->name; f++)
        if ((p->trusted || !f->internal) && names(token, f->name, any_case))
            return f;
    return NULL;
}

static const ds_binding *find_binding(const parser *p, ds_token token, int any_case) {
    for (const ds_binding *b = p->bindings; b && b->name; b++)
        if (spells(token, b->name, any_case))
            return b;
    return NULL;
}

static int exceeds(ds_expr x, slong limit) {
    return arf_cmpabs_ui(arb_midref(&x->value), (ulong)limit) > 0;
}

/* Passes x, made by the operation at token, if it is defined and within the limits. */
static ds_expr checked(const parser *p, ds_token token, ds_expr x) {
    if (p->trusted)
        return x;
    if (x->depth > DS_MAX_DEPTH)
        return fail_at(p, token, "more than %d operations in a chain", DS_MAX_DEPTH);
    if (!x->constant)
        return x;
    if (!arb_is_finite(&x->value))
        return fail_at(p, token, "%s",
                       token.kind == '/' ? "division by zero"
                                         : "this constant is undefined, not real or too large");
    if (fmpz_bits(ARF_EXPREF(arb_midref(&x->value))) > DS_MAX_EXPONENT_BITS ||
        fmpz_bits(MAG_EXPREF(arb_radref(&x->value))) > DS_MAX_EXPONENT_BITS)
        return fail_at(p, token, "this constant is too large or too small: the limit is 2^(2^%d)",
                       DS_MAX_EXPONENT_BITS);
    return x;
}

static ds_expr unexpected(const parser *p, const char *wanted) {
    ds_token t = p->token, before = p->previous;
    int starts_value = t.kind == DS_TOKEN_NAME || t.kind == DS_TOKEN_NUMBER || t.kind == '(';
    if (t.kind == DS_TOKEN_END)
        return fail_at(p, t, "the text ends where %s should follow", wanted);
    if (t.kind == DS_TOKEN_NUMBER && before.kind == DS_TOKEN_NUMBER)
        return fail_at(p, t, "a second number '%.*s' follows '%.*s'", shown(t), t.start,
                       shown(before), before.start);
    if (starts_value)
        return fail_at(p, t, "a product needs its sign: write %.*s*%.*s", shown(before),
                       before.start, shown(t), t.start);
    if (strchr("[]{}", *t.start))
        return fail_at(p, t, "use round brackets, not '%c'", *t.start);
    if (spells(t, "\u00b2", 0) || spells(t, "\u00b3", 0) || spells(t, "\u221a", 0))
        return fail_at(p, t, "write powers and roots as t^2 and sqrt(t)");
    return fail_at(p, t, "expected %s, not '%.*s'", wanted, shown(t), t.start);
}

static int expect(parser *p, int kind, const char *wanted) {
    if (p->token.kind != kind)
        return unexpected(p, wanted) != NULL;
    advance(p);
    return 1;
}

static ds_expr sum(parser *p);
static ds_expr signed_power(parser *p);

static ds_expr number(parser *p) {
    fmpq_t mantissa;
    fmpq_init(mantissa);
    slong exponent = 0;
    int base = ds_literal(fmpq_numref(mantissa), &exponent, p->token);
    ds_expr x = ds_rational(p->pool, mantissa);
    fmpq_clear(mantissa);
    advance(p);
    if (exponent != 0)
        x = ds_mul(p->pool, x, ds_powi(p->pool, ds_integer(p->pool, base), exponent));
    return checked(p, p->previous, x);
}

static ds_expr unknown_name(const parser *p, ds_token name) {
    const ds_func *func = find_func(p, name, 1);
    const ds_binding *binding = find_binding(p, name, 1);
    if (func || spells(name, "sqrt", 1))
        return fail_at(p, name, "unknown name '%.*s': write %s(...)", shown(name), name.start,
                       func ? func->name : "sqrt");
    if (binding || spells(name, "pi", 1) || spells(name, "e", 1))
        return fail_at(p, name, "unknown name '%.*s': write %s", shown(name), name.start,
                       binding ? binding->name : (name.length == 1 ? "e" : "pi"));
    for (int i = 0; advice[i][0]; i++)
        if (spells(name, advice[i][0], 1))
            return fail_at(p, name, "unknown name '%.*s': %s", shown(name), name.start,
                           advice[i][1]);
    return fail_at(p, name, "unknown name '%.*s'%s", shown(name), name.start,
                   p->bindings ? ": the variable is t" : " in a number");
}

/* func is NULL for sqrt, which is a power. */
static ds_expr call(parser *p, ds_token name, const ds_func *func) {
    if (p->token.kind != '(')
        return fail_at(p, p->token, "a function needs round brackets: write %.*s(...)", shown(name),
                       name.start);
    advance(p);
    ds_expr order = NULL;
    if (func && func->has_order) {
        ds_token start = p->token;
        order = sum(p);
        if (!order || !expect(p, ',', "',' and a second argument"))
            return NULL;
        if (!order->constant || (!p->trusted && exceeds(order, DS_MAX_ORDER)))
            return fail_at(p, start, "the order must be a constant of size at most %d",
                           DS_MAX_ORDER);
    }
    ds_expr x = sum(p);
    if (!x || !expect(p, ')', "')'"))
        return NULL;
    return checked(p, name, func ? ds_call(p->pool, func, order, x) : ds_sqrt(p->pool, x));
}

static ds_expr named(parser *p) {
    ds_token name = p->token;
    advance(p);
    const ds_binding *binding = find_binding(p, name, 0);
    if (binding)
        return binding->value;
    if (names(name, "pi", 0))
        return ds_pi(p->pool);
    if (spells(name, "e", 0))
        return ds_exp(p->pool, ds_integer(p->pool, 1));
    const ds_func *func = find_func(p, name, 0);
    return func || spells(name, "sqrt", 0) ? call(p, name, func) : unknown_name(p, name);
}

static ds_expr atom(parser *p) {
    if (p->token.kind == DS_TOKEN_NUMBER)
        return number(p);
    if (p->token.kind == DS_TOKEN_NAME)
        return named(p);
    if (!expect(p, '(', "a number, a name or '('"))
        return NULL;
    ds_expr x = sum(p);
    return x && expect(p, ')', "')'") ? x : NULL;
}

static ds_expr power(parser *p) {
    ds_expr x = atom(p);
    ds_token sign = p->token;
    if (!x || sign.kind != '^')
        return x;
    advance(p);
    ds_expr y = signed_power(p);
    if (!y)
        return NULL;
    if (!p->trusted && !x->constant && y->constant && exceeds(y, DS_MAX_DEGREE))
        return fail_at(p, sign, "this exponent is too large: the limit on degree is %d",
                       DS_MAX_DEGREE);
    if (!p->trusted && x->constant && !y->constant && !arb_is_positive(&x->value))
        return fail_at(p, sign, "a variable exponent needs a positive base");
    return checked(p, sign, ds_pow(p->pool, x, y));
}

static ds_expr signed_power(parser *p) {
    ds_token sign = p->token;
    if (++p->nesting > DS_MAX_NESTING)
        return fail_at(p, sign, "nested more than %d deep", DS_MAX_NESTING);
    int has_sign = sign.kind == '-' || sign.kind == '+';
    if (has_sign)
        advance(p);
    ds_expr x = has_sign ? signed_power(p) : power(p);
    p->nesting--;
    return x && sign.kind == '-' ? ds_neg(p->pool, x) : x;
}

static ds_expr product(parser *p) {
    ds_expr x = signed_power(p);
    while (x && (p->token.kind == '*' || p->token.kind == '/')) {
        ds_token sign = p->token;
        advance(p);
        ds_expr y = signed_power(p);
        if (y && !p->trusted && sign.kind == '/' && ds_equals_si(y, 0))
            return fail_at(p, sign, "division by zero");
        x = y ? checked(p, sign, (sign.kind == '*' ? ds_mul : ds_div)(p->pool, x, y)) : NULL;
    }
    return x;
}

static ds_expr sum(parser *p) {
    ds_expr x = product(p);
    while (x && (p->token.kind == '+' || p->token.kind == '-')) {
        ds_token sign = p->token;
        advance(p);
        ds_expr y = product(p);
        x = y ? checked(p, sign, (sign.kind == '+' ? ds_add : ds_sub)(p->pool, x, y)) : NULL;
    }
    return x;
}

static ds_expr whole(ds_pool *pool, const char *text, const ds_binding *bindings, int trusted) {
    parser p = {pool, text, bindings, ds_lex(text), {DS_TOKEN_END, text, 0}, 0, trusted};
    ds_expr x = sum(&p);
    return x && expect(&p, DS_TOKEN_END, "an operator") ? x : NULL;
}

desinc_status ds_parse(ds_expr *res, ds_pool *pool, const char *text, const ds_binding *bindings) {
    *res = NULL;
    if (!text)
        return ds_fail(DESINC_INVALID, "the text is missing");
    if (strlen(text) > DS_MAX_TEXT)
        return ds_fail(DESINC_INVALID, "the text is too long: the limit is %d bytes", DS_MAX_TEXT);
    *res = whole(pool, text, bindings, 0);
    return *res ? DESINC_OK : DESINC_INVALID;
}

ds_expr ds_formula(ds_pool *pool, const char *text, const ds_binding *bindings) {
    return whole(pool, text, bindings, 1);
}
