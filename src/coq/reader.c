/* The grammar is that of core/text/expression.c. */
#include "coq/reader.h"

#include <string.h>

#include "coq/samples.h"
#include "coq/tactics.h"
#include "core/expr/names.h"

void ds_coq_advance(ds_coq_reader *p) {
    p->token = ds_lex(p->cause ? "" : p->token.start + p->token.length);
}

static const ds_coq_binding *bound(ds_coq *c, ds_coq_binding binding) {
    return memcpy(ds_coq_alloc(c, sizeof binding), &binding, sizeof binding);
}

void ds_coq_bind(ds_coq_reader *p, ds_token name, ds_coq_phrase value, const char *definition) {
    p->scope = bound(p->coq, (ds_coq_binding){name, value, definition, p->scope});
}

ds_coq_phrase ds_coq_refuse(ds_coq_reader *p, const char *cause) {
    if (!p->cause)
        p->cause = cause ? cause : "it is too long when its definitions are written out";
    ds_coq_advance(p);
    return ds_coq_word(NULL, NULL);
}

static ds_coq_phrase checked(ds_coq_reader *p, ds_coq_phrase x) {
    return x.term && !ds_coq_is_spent(p->coq) ? x : ds_coq_refuse(p, NULL);
}

ds_coq_phrase ds_coq_read_text(ds_coq_reader *p, const char *text, const ds_coq_binding *scope) {
    ds_token token = p->token;
    const ds_coq_binding *around = p->scope;
    p->token = ds_lex(p->cause ? "" : text);
    p->scope = scope;
    ds_coq_phrase res = ds_coq_read_sum(p);
    p->token = p->cause ? ds_lex("") : token;
    p->scope = around;
    return res;
}

/* A formula in the users' language, in a and b. */
static ds_coq_phrase read_formula(ds_coq_reader *p, const char *text, ds_coq_phrase a,
                                  ds_coq_phrase b) {
    ds_coq_binding second = {ds_lex("b"), b, NULL, NULL};
    return ds_coq_read_text(p, text, &(ds_coq_binding){ds_lex("a"), a, NULL, &second});
}

static void note_pole(ds_coq_reader *p, ds_coq_phrase x) {
    for (int i = 0; i < p->poles; i++)
        if (p->pole[i].term == x.term)
            return;
    if (x.term && x.term->variables && p->poles == DS_COQ_MAX_POLES)
        ds_coq_refuse(p, "it has more than 64 different divisors and logarithms");
    else if (x.term && x.term->variables)
        p->pole[p->poles++] = x;
}

static ds_coq_phrase apply(ds_coq_reader *p, const char *name, ds_coq_phrase a, ds_coq_phrase b,
                           int arity) {
    const ds_coq_function *f = ds_coq_function_named(ds_lex(name), arity);
    if (f->pole)
        note_pole(p, read_formula(p, f->pole, a, b));
    return checked(p, ds_coq_call(f, (ds_coq_phrase[]){a, b}));
}

static ds_coq_phrase operation(ds_coq_reader *p, ds_coq_phrase a, int sign, ds_coq_phrase b) {
    if (sign == '/')
        note_pole(p, b);
    return checked(p, ds_coq_operation(a, sign, b));
}

static int is_small_integer(ds_coq_term x) {
    return x->is_rational && fmpz_is_one(fmpq_denref(x->rational)) &&
           fmpz_cmp_si(fmpq_numref(x->rational), DS_COQ_MAX_EXPONENT) <= 0 &&
           fmpz_cmp_si(fmpq_numref(x->rational), -DS_COQ_MAX_EXPONENT) >= 0;
}

/* Coq's Rpower is exp(b ln a), which is no power unless a is positive. */
static ds_coq_phrase real_power(ds_coq_reader *p, ds_coq_phrase a, ds_coq_phrase b) {
    ds_coq_region r = ds_coq_region_of(p->coq, &p->domain);
    if (ds_coq_aside(r, a.term, 1))
        return apply(p, "Rpower", a, b, 2);
    if (!ds_coq_aside(r, a.term, 0))
        return ds_coq_refuse(p, "a power needs a whole exponent of size at most 1100, or a base "
                                "that Coq can show not to be negative");
    if (!ds_coq_aside(r, b.term, 0))
        note_pole(p, a);
    return apply(p, "power", a, b, 2);
}

static ds_coq_phrase raised(ds_coq_reader *p, ds_coq_phrase a, ds_coq_phrase b) {
    if (p->cause)
        return ds_coq_refuse(p, NULL);
    if (strcmp(a.text, "exp 1") == 0)
        return apply(p, "exp", b, b, 1);
    if (b.term->is_rational && fmpz_is_one(fmpq_numref(b.term->rational)) &&
        fmpz_equal_si(fmpq_denref(b.term->rational), 2))
        return apply(p, "sqrt", a, a, 1);
    if (!is_small_integer(b.term))
        return real_power(p, a, b);
    slong n = fmpz_get_si(fmpq_numref(b.term->rational));
    if (n >= 0)
        return checked(p, ds_coq_whole_power(a, n));
    return operation(p, ds_coq_whole(p->coq, 1), '/', n == -1 ? a : ds_coq_whole_power(a, -n));
}

static ds_coq_phrase number(ds_coq_reader *p) {
    int base = 0;
    slong exponent = 0;
    ds_coq_phrase x = checked(p, ds_coq_numeral(&base, &exponent, p->coq, p->token));
    ds_coq_advance(p);
    if (ds_spells(p->token, "j"))
        return ds_coq_refuse(p, "it has a complex number");
    if (exponent == 0 || p->cause)
        return x;
    ds_coq_phrase scale =
        raised(p, ds_coq_whole(p->coq, base), ds_coq_whole(p->coq, FLINT_ABS(exponent)));
    return exponent > 0 && strcmp(x.text, "1") == 0
               ? scale
               : operation(p, x, exponent > 0 ? '*' : '/', scale);
}

static const ds_coq_binding *find(const ds_coq_binding *b, ds_token name, int is_called) {
    for (; b; b = b->outer)
        if (b->name.length == name.length &&
            memcmp(b->name.start, name.start, (size_t)name.length) == 0 &&
            is_called == (b->definition && ds_lex(b->definition).kind == '('))
            break;
    return b;
}

/* A definition is written out. It sees its parameters, and the names that were bound before it. */
static ds_coq_phrase expand(ds_coq_reader *p, const ds_coq_binding *d, const ds_coq_phrase *args) {
    const ds_coq_binding *scope = d->outer;
    for (ds_token token = ds_lex(d->definition); args && token.kind != '='; token = ds_after(token))
        if (token.kind == DS_TOKEN_NAME)
            scope = bound(p->coq, (ds_coq_binding){token, *args++, NULL, scope});
    p->calls += args != NULL;
    ds_coq_phrase res = ds_coq_read_text(p, strchr(d->definition, '=') + 1, scope);
    p->calls -= args != NULL;
    return res;
}

static ds_coq_phrase unknown(ds_coq_reader *p, const char *format, ds_token name) {
    char *text =
        memcpy(ds_coq_alloc(p->coq, (size_t)name.length + 1), name.start, (size_t)name.length);
    return ds_coq_refuse(p, ds_coq_text(p->coq, format, text));
}

/* What stands in brackets, or as an argument. */
static ds_coq_phrase inner(ds_coq_reader *p) {
    ds_coq_advance(p);
    ds_coq_phrase x = ds_coq_read_sum(p);
    return ds_relation_of(p->token) ? ds_coq_refuse(p, "it uses a comparison as a number") : x;
}

static int is_known(ds_token name) {
    return ds_spells(name, "pow") || ds_spells(name, "diff") || ds_coq_function_named(name, 1) ||
           ds_coq_function_named(name, 2);
}

static ds_coq_phrase derivative(ds_coq_reader *p, const ds_coq_phrase *args, int count) {
    int is_named = count > 1 && args[1].term->op == DS_COQ_VARIABLE;
    ds_coq_phrase by = is_named ? args[1] : p->variable;
    if (p->calls || !by.term || args->term->ops & DS_COQ_BIT(DERIVE) ||
        (count > 1 + is_named && strcmp(args[count - 1].text, "1") != 0))
        return ds_coq_refuse(
            p, "only a first derivative can be written, and not within a defined function");
    return checked(p, ds_coq_derived(args[0], by));
}

static ds_coq_phrase built_in(ds_coq_reader *p, ds_token name, const ds_coq_phrase *args,
                              int count) {
    if (ds_spells(name, "pow"))
        return raised(p, args[0], args[1]);
    if (ds_spells(name, "diff"))
        return derivative(p, args, count);
    const ds_coq_function *f = ds_coq_function_named(name, FLINT_MIN(count, 2));
    ds_coq_phrase x = count == 1 ? apply(p, f->name, args[0], args[0], 1) : args[0];
    for (int i = 1; i < count; i++)
        x = apply(p, f->name, x, args[i], 2);
    return x;
}

static ds_coq_phrase call(ds_coq_reader *p, ds_token name) {
    const ds_coq_binding *d = find(p->scope, name, 1);
    name = ds_plain_name(name);
    if (!d && !is_known(name))
        return unknown(p, "it uses $s(...), and only the elementary functions can be written",
                       name);
    ds_coq_phrase args[DS_MAX_ARGUMENTS] = {{0}};
    int count = 0;
    do
        args[count++] = inner(p);
    while (p->token.kind == ',');
    ds_coq_advance(p);
    if (p->cause)
        return ds_coq_refuse(p, NULL);
    return d ? expand(p, d, args) : built_in(p, name, args, count);
}

static ds_coq_phrase value(ds_coq_reader *p, ds_token name) {
    const ds_coq_binding *b = find(p->scope, name, 0);
    ds_word word = ds_word_of(name, 0);
    if (b)
        return b->definition ? expand(p, b, NULL) : b->value;
    if (ds_spells(name, "u"))
        return ds_coq_read_text(p, DS_FORMULA_OF_U, NULL);
    if (word.kind == DS_WORD_E)
        return apply(p, "exp", ds_coq_whole(p->coq, 1), ds_coq_whole(p->coq, 1), 1);
    if (word.kind == DS_WORD_CONSTANT && word.n == DS_PI)
        return ds_coq_word("PI", ds_coq_formula("pi", ds_coq_integer(p->coq, 0), NULL));
    if (word.kind == DS_WORD_CONSTANT)
        return unknown(p, "it uses the constant $s, which Coq does not have", name);
    if (word.kind != DS_WORD_I && !p->variable.term)
        return unknown(p, "its variable $s cancels, and has no interval", name);
    return word.kind == DS_WORD_I ? ds_coq_refuse(p, "it has a complex number")
                                  : checked(p, p->variable);
}

static ds_coq_phrase atom(ds_coq_reader *p) {
    ds_token first = p->token;
    if (first.kind == DS_TOKEN_NUMBER)
        return number(p);
    if (first.kind != DS_TOKEN_NAME && first.kind != '(')
        return ds_coq_refuse(p, "it has a notation that cannot be written");
    ds_coq_phrase x = first.kind == '(' ? inner(p) : ds_coq_word(NULL, NULL);
    ds_coq_advance(p);
    if (first.kind == '(')
        return x;
    return p->token.kind == '(' ? call(p, first) : value(p, first);
}

static ds_coq_phrase signed_power(ds_coq_reader *p) {
    int sign = p->token.kind;
    if (sign == '+' || sign == '-') {
        ds_coq_advance(p);
        return sign == '+' ? signed_power(p) : checked(p, ds_coq_negation(signed_power(p)));
    }
    ds_coq_phrase x = atom(p);
    sign = p->token.kind;
    if (sign == '!')
        return ds_coq_refuse(
            p, "it uses a factorial, and only the elementary functions can be written");
    if (sign != '^' && sign != DS_TOKEN_SQUARED && sign != DS_TOKEN_CUBED)
        return x;
    ds_coq_advance(p);
    return raised(p, x,
                  sign == '^' ? signed_power(p)
                              : ds_coq_whole(p->coq, sign == DS_TOKEN_SQUARED ? 2 : 3));
}

static ds_coq_phrase chain(ds_coq_reader *p, ds_coq_phrase (*part)(ds_coq_reader *),
                           const char *signs) {
    ds_coq_phrase x = part(p);
    for (int sign; (sign = p->token.kind) == signs[0] || sign == signs[1];) {
        ds_coq_advance(p);
        x = operation(p, x, sign, part(p));
    }
    return x;
}

static ds_coq_phrase product(ds_coq_reader *p) {
    return chain(p, signed_power, "*/");
}

ds_coq_phrase ds_coq_read_sum(ds_coq_reader *p) {
    return chain(p, product, "+-");
}
