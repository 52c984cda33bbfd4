/* text = {name = sum ;} chain        chain = sum {(<|<=|>|>=) sum}
   sum = product {(+|-) product}      product = signed {(*|/) signed}
   signed = (+|-) signed | power      power = atom [^ signed] */
/* Recursion: the parser applies the table's functions, whose formulas are parsed. */
#include "core/expr/parse.h"

#include <math.h>
#include <string.h>

#include "core/base/meter.h"
#include "core/base/text.h"
#include "core/expr/complex.h"
#include "core/expr/derivative.h"
#include "core/expr/names.h"
#include "core/expr/print.h"
#include "core/expr/rewrite.h"
#include "core/expr/zero.h"
#include "core/functions/table.h"

typedef struct {
    ds_pool *pool;
    const char *text; /* columns count from here */
    ds_token token, previous;
    const ds_binding *bindings;
    ds_text *user; /* NULL for a formula of the library's own */
    int nesting, has_variable, in_zero;
} parser;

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

static ds_shape relation_of(ds_token token) {
    switch (token.kind) {
    case '<':
        return DS_LESS;
    case '>':
        return DS_GREATER;
    case DS_TOKEN_AT_MOST:
        return DS_AT_MOST;
    case DS_TOKEN_AT_LEAST:
        return DS_AT_LEAST;
    default:
        return DS_ANY_SHAPE;
    }
}

static int exceeds(ds_expr x, double limit) {
    return arf_cmpabs_d(arb_midref(&x->value), limit) > 0 ||
           mag_cmp_2exp_si(arb_radref(&x->value), 0) > 0;
}

/* A tiny radius does no harm, unless it is all that is known of the size. */
static int is_out_of_range(const arb_t x) {
    mag_t size;
    mag_init(size);
    arb_get_mag(size, x);
    int beyond = fmpz_bits(MAG_EXPREF(size)) > DS_MAX_EXPONENT_BITS;
    mag_clear(size);
    return beyond;
}

/* Passes x, made by the operation at token, if it is defined and within the limits. */
static ds_expr checked(const parser *p, ds_token token, ds_expr x) {
    if (!p->user || !x)
        return x;
    if (ds_gave_up(x))
        return fail_at(p, token, "it takes too much work to read this");
    if (x->depth > DS_MAX_DEPTH)
        return fail_at(p, token, "more than %d operations in a chain", DS_MAX_DEPTH);
    if (x->size > DS_MAX_SIZE)
        return fail_at(p, token, "more than %d operations when written out", DS_MAX_SIZE);
    if ((ds_is_switch(x) || x->op == DS_COMPARE) && x->imaginary)
        return fail_at(p, token, "this needs a real argument");
    if (!x->constant)
        return x;
    if (!arb_is_finite(&x->value))
        return fail_at(
            p, token, "%s",
            token.kind == '/'
                ? "the divisor cannot be told from zero"
                : "this constant cannot be enclosed: it may be undefined, not real or too large");
    if (is_out_of_range(&x->value))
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
    if (relation_of(t))
        return fail_at(p, t, "a comparison needs brackets, as in (t<1)");
    if (t.kind == '=')
        return fail_at(p, t, "'=' belongs in a definition; compare with <, <=, > or >=");
    if (*t.start == '|')
        return fail_at(p, t, "write abs(z) for |z|");
    if (strchr("[]{}", *t.start))
        return fail_at(p, t, "use round brackets, not '%c'", *t.start);
    if (ds_spells(t, "\u00b2") || ds_spells(t, "\u00b3") || ds_spells(t, "\u221a"))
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

/* A switch keeps only the difference of the sides, which may have a limit where they have none. */
static ds_expr comparison(const parser *p, ds_shape relation, ds_expr x, ds_expr y) {
    if (!p->user || (x->constant && y->constant))
        return ds_switch(p->pool, relation, x, y);
    return ds_make(p->pool, (ds_node){.op = DS_COMPARE, .kid = {x, y}, .n = relation});
}

/* A sum, or a chain of comparisons, which is 1 where all of them hold and else 0. */
static ds_expr condition(parser *p) {
    ds_expr left = sum(p), all = NULL;
    while (left && relation_of(p->token)) {
        ds_token sign = p->token;
        advance(p);
        ds_expr right = sum(p);
        ds_expr one =
            right ? checked(p, sign, comparison(p, relation_of(sign), left, right)) : NULL;
        all = checked(p, sign, all && one ? ds_mul(p->pool, all, one) : one);
        left = all ? right : NULL;
    }
    return all ? all : left;
}

static ds_expr raised(const parser *p, ds_token sign, ds_expr x, ds_expr y) {
    if (p->user && !x->constant && y->constant && exceeds(y, pow(10, DS_MAX_DEGREE_DIGITS)))
        return fail_at(p, sign, "this exponent is too large: the limit on degree is 1e%d",
                       DS_MAX_DEGREE_DIGITS);
    if (p->user && x->constant && !y->constant && !arb_is_positive(&x->value))
        return fail_at(p, sign, "a variable exponent needs a positive base");
    /* 0^y has a value, where exp(y log 0) has none. */
    if (p->user && !y->constant && x != ds_exp(p->pool, ds_integer(p->pool, 1)))
        return ds_make(p->pool, (ds_node){.op = DS_POWER, .kid = {x, y}});
    return ds_pow(p->pool, x, y);
}

static ds_expr function(const parser *p, ds_token name, const ds_func *func, const ds_expr *args) {
    ds_expr order = func->has_order ? args[0] : NULL, x = args[func->has_order];
    if (order && p->user && (!order->constant || exceeds(order, DS_MAX_ORDER)))
        return fail_at(p, name, "the order must be a constant of size at most %d", DS_MAX_ORDER);
    if (x->imaginary && p->user && func->macro &&
        ds_apply(p->pool, func, NULL, ds_var(p->pool))->switches)
        return fail_at(p, name, "%s needs a real argument%s", func->name,
                       strcmp(func->name, "cbrt") ? "" : "; for the principal root write z^(1/3)");
    func = x->imaginary && p->user ? ds_of_complex_argument(func) : func;
    if (p->user && order && strcmp(func->name, "polygamma") == 0 &&
        !(ds_is_integer(order) && !arb_is_negative(&order->value)))
        return fail_at(p, name, "the order must be a whole number");
    /* A user's macro stays as it was typed. */
    return (p->user && !x->constant ? ds_call : ds_apply)(p->pool, func, order, x);
}

static ds_expr derivative(const parser *p, ds_token name, ds_expr x, ds_expr order) {
    slong n = !order ? 1
                     : (ds_is_integer(order) && !exceeds(order, DS_MAX_DERIVATIVE)
                            ? fmpz_get_si(&order->rational.num)
                            : -1);
    if (order && order->op == DS_VAR)
        n = 1;
    if (n < 0)
        return fail_at(p, name, "the order of a derivative must be a whole number from 0 to %d",
                       DS_MAX_DERIVATIVE);
    if (x->constant || n == 0)
        return n == 0 ? x : ds_integer(p->pool, 0);
    ds_expr typed = ds_make(p->pool, (ds_node){.op = DS_DIFF, .kid = {x}, .n = n});
    ds_expr value = ds_runnable(p->pool, typed);
    if (ds_gave_up(value) || value->depth > DS_MAX_DEPTH)
        return fail_at(
            p, name, "this derivative is too long: the limits are %d operations, and %d in a chain",
            DS_MAX_NODES, DS_MAX_DEPTH);
    return value->constant ? value : typed;
}

static ds_expr modulus(const parser *p, ds_expr x) {
    ds_expr value = ds_modulus(p->pool, x);
    if (!p->user || value->constant || ds_gave_up(value))
        return value;
    return ds_make(p->pool, (ds_node){.op = DS_MODULUS, .kid = {x}, .n = value->imaginary});
}

static ds_expr zero(const parser *p, ds_token name, const ds_expr *args) {
    if (args[0]->constant || args[0]->imaginary || !args[1]->constant || !args[2]->constant)
        return fail_at(p, name, "write zero(g,a,b), with a function g and two numbers a < b");
    ds_expr x = ds_zero_of(p->pool, args[0], args[1], args[2]);
    if (x && x->op == DS_ZERO && !ds_is_printable(x->kid[0]))
        return fail_at(p, name,
                       "this function is too long, or too far differentiated, to name a zero of");
    return x ? x
             : fail_at(p, name,
                       "cannot show the function to be monotone, and to change sign, between these "
                       "numbers");
}

static ds_expr combine(const parser *p, ds_token name, ds_word word, const ds_expr *args,
                       int count) {
    switch (word.kind) {
    case DS_WORD_FUNCTION:
        return function(p, name, word.func, args);
    case DS_WORD_SQRT:
        return ds_sqrt(p->pool, args[0]);
    case DS_WORD_POW:
        return raised(p, name, args[0], args[1]);
    case DS_WORD_FLOOR:
        return ds_floor(p->pool, args[0], 0);
    case DS_WORD_DIFF:
        return derivative(p, name, args[0], args[1]);
    case DS_WORD_ZERO:
        return zero(p, name, args);
    default: {
        if (word.n == DS_ABS && args[0]->imaginary)
            return modulus(p, args[0]);
        ds_expr x = ds_switch(p->pool, (ds_shape)word.n, args[0], args[1]);
        for (int i = 2; i < count; i++)
            x = ds_switch(p->pool, (ds_shape)word.n, x, args[i]);
        return x;
    }
    }
}

static ds_expr call(parser *p, ds_token name, ds_word word) {
    if (p->token.kind != '(')
        return fail_at(p, p->token, "a function needs round brackets: write %.*s(...)", shown(name),
                       name.start);
    ds_expr args[DS_MAX_ARGUMENTS] = {NULL};
    int count = 0;
    do {
        advance(p);
        p->in_zero += word.kind == DS_WORD_ZERO;
        args[count] = condition(p);
        p->in_zero -= word.kind == DS_WORD_ZERO;
        if (!args[count++])
            return NULL;
    } while (count < word.most && p->token.kind == ',');
    if (count < word.least)
        return unexpected(p, count == 1 ? "',' and a second argument" : "',' and a third argument");
    return expect(p, ')', "')'") ? checked(p, name, combine(p, name, word, args, count)) : NULL;
}

static ds_expr bound_to(const parser *p, ds_token name) {
    for (const ds_binding *b = p->bindings; b && b->name; b++)
        if (ds_spells(name, b->name))
            return b->value;
    return NULL;
}

static ds_expr define(parser *p, ds_token name, ds_expr value) {
    ds_binding *b = p->user->names;
    while (b->name)
        b++;
    if (b == p->user->names + DS_MAX_NAMES)
        return fail_at(p, name, "more than %d names", DS_MAX_NAMES);
    *b = (ds_binding){ds_format("%.*s", name.length, name.start), value};
    return value;
}

static ds_expr named(parser *p) {
    ds_token name = p->token;
    advance(p);
    ds_expr x = bound_to(p, name);
    if (x)
        return x->constant || p->has_variable || p->in_zero
                   ? x
                   : fail_at(p, name, "'%.*s' depends on t, so it is not a number", shown(name),
                             name.start);
    if (p->user && (p->has_variable || p->in_zero)) {
        x = ds_var(p->pool);
        if (ds_spells(name, "t") || ds_spells(name, "x") || (p->in_zero && ds_spells(name, "tau")))
            return x;
        if (ds_spells(name, "u"))
            return define(
                p, name,
                ds_formula(p->pool, DS_FORMULA_OF_U, (ds_binding[]){{"t", x}, {NULL, NULL}}));
    }
    ds_word word = ds_word_of(name, !p->user);
    if (word.kind == DS_WORD_CONSTANT)
        return ds_make(p->pool, (ds_node){.op = DS_NAMED, .n = word.n});
    if (word.kind == DS_WORD_E)
        return ds_exp(p->pool, ds_integer(p->pool, 1));
    if (word.kind == DS_WORD_I)
        return p->has_variable && !p->in_zero
                   ? ds_make(p->pool, (ds_node){.op = DS_IMAGINARY})
                   : fail_at(p, name, "this must be real, and i is the imaginary unit");
    if (word.kind != DS_WORD_NONE)
        return call(p, name, word);
    ds_explain_name(name, p->token.kind == '(', p->has_variable);
    return locate(p, name);
}

static ds_expr atom(parser *p) {
    if (p->token.kind == DS_TOKEN_NUMBER)
        return number(p);
    if (p->token.kind == DS_TOKEN_NAME)
        return named(p);
    if (!expect(p, '(', "a number, a name or '('"))
        return NULL;
    ds_expr x = condition(p);
    return x && expect(p, ')', "')'") ? x : NULL;
}

static ds_expr power(parser *p) {
    ds_expr x = atom(p);
    ds_token sign = p->token;
    if (!x || sign.kind != '^')
        return x;
    advance(p);
    ds_expr y = signed_power(p);
    return y ? checked(p, sign, raised(p, sign, x, y)) : NULL;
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
        if (y && p->user && sign.kind == '/' && ds_equals_si(y, 0))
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

static int definition(parser *p) {
    ds_token name = p->token;
    advance(p);
    advance(p);
    ds_expr value = sum(p);
    if (value && (ds_word_of(name, 0).name || ds_spells(name, "t") || ds_spells(name, "tau") ||
                  ds_spells(name, "inf") || bound_to(p, name) ||
                  memchr(name.start, '.', (size_t)name.length)))
        value = fail_at(p, name, "this name is taken");
    if (value && expect(p, ';', "an operator") && define(p, name, value))
        return 1;
    ds_set_message("the definition of %.*s, %s", shown(name), name.start, desinc_message());
    return 0;
}

static int chain(parser *p, ds_reading reading) {
    ds_text *res = p->user;
    while ((res->side[res->count++] = sum(p)) && reading == DS_AS_CLAIM && relation_of(p->token)) {
        if (res->count == DS_MAX_SIDES)
            return fail_at(p, p->token, "a chain has at most %d sides", DS_MAX_SIDES) != NULL;
        res->relation[res->count - 1] = relation_of(p->token);
        advance(p);
    }
    if (res->side[res->count - 1] && reading == DS_AS_CLAIM && res->count == 1)
        return unexpected(p, "<, <=, > or >=") != NULL;
    return res->side[res->count - 1] && expect(p, DS_TOKEN_END, "an operator");
}

static parser start(ds_pool *pool, const char *text, const ds_binding *bindings, ds_text *user) {
    return (parser){pool, text, ds_lex(text), {DS_TOKEN_END, text, 0}, bindings, user, 0, 1, 0};
}

static desinc_status parse_text(ds_text *res, ds_pool *pool, const char *text, ds_reading reading) {
    *res = (ds_text){.count = 0};
    if (!text)
        return ds_fail(DESINC_INVALID, "the text is missing");
    if (strlen(text) > DS_MAX_TEXT)
        return ds_fail(DESINC_INVALID, "the text is too long: the limit is %d bytes", DS_MAX_TEXT);
    parser p = start(pool, text, res->names, res);
    while (p.token.kind == DS_TOKEN_NAME && strchr(p.token.start, ';') &&
           ds_lex(p.token.start + p.token.length).kind == '=') {
        if (!definition(&p))
            return DESINC_INVALID;
        p.text = p.previous.start + 1;
    }
    p.has_variable = reading != DS_AS_NUMBER;
    return chain(&p, reading) ? DESINC_OK : DESINC_INVALID;
}

desinc_status ds_parse_text(ds_text *res, ds_pool *pool, const char *text, ds_reading reading) {
    ds_meter meter;
    ds_meter_open(&meter, DS_STEPS_PER_CALL, (ds_progress){NULL, NULL});
    return ds_meter_close(&meter, parse_text(res, pool, text, reading));
}

void ds_text_clear(ds_text *text) {
    for (ds_binding *b = text->names; b->name; b++)
        flint_free((char *)b->name);
}

desinc_status ds_parse(ds_expr *res, ds_pool *pool, const char *text) {
    ds_text parsed;
    desinc_status status = ds_parse_text(&parsed, pool, text, DS_AS_NUMBER);
    *res = status == DESINC_OK ? parsed.side[0] : NULL;
    ds_text_clear(&parsed);
    return status;
}

ds_expr ds_formula(ds_pool *pool, const char *text, const ds_binding *bindings) {
    parser p = start(pool, text, bindings, NULL);
    ds_expr x = sum(&p);
    return x && expect(&p, DS_TOKEN_END, "an operator") ? x : NULL;
}
