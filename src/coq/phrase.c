#include "coq/phrase.h"

#include <string.h>

#include "coq/prelude.h"
#include "core/expr/names.h"

#define SINH "((exp(a)-exp(-a))/2)"
#define COSH "((exp(a)+exp(-a))/2)"

static const ds_coq_function functions[] = {
    {"sqrt", "sqrt", "sqrt(a)", NULL, 1, 0},
    {"cbrt", "cbrt", "cbrt(a)", NULL, 1, 0},
    {"Rpower", "Rpower", "exp(b*ln(a))", NULL, 2, 1},
    {"power", "power", "power(a,b)", NULL, 2, 0},
    {"exp", "exp", "exp(a)", NULL, 1, 0},
    {"expm1", "expm1", "exp(a)-1", NULL, 1, 1},
    {"log", "ln", "ln(a)", "a", 1, 0},
    {"log", "log_base", "ln(a)/ln(b)", "a*b*(b-1)", 2, 1},
    {"log1p", "log1p", "ln(1+a)", "1+a", 1, 1},
    {"log2", "log2", "ln(a)/ln(2)", "a", 1, 1},
    {"log10", "log10", "ln(a)/ln(10)", "a", 1, 1},
    {"sin", "sin", "sin(a)", NULL, 1, 0},
    {"cos", "cos", "cos(a)", NULL, 1, 0},
    {"tan", "tan", "sin(a)/cos(a)", "cos(a)", 1, 1},
    {"cot", "cot", "cos(a)/sin(a)", "sin(a)", 1, 1},
    {"sec", "sec", "1/cos(a)", "cos(a)", 1, 1},
    {"csc", "csc", "1/sin(a)", "sin(a)", 1, 1},
    {"sinc", "sinc", "sinc(a)", NULL, 1, 0},
    {"asin", "asin", "asin(a)", NULL, 1, 0},
    {"acos", "acos", "acos(a)", NULL, 1, 0},
    {"atan", "atan", "atan(a)", NULL, 1, 0},
    {"sinh", "sinh", SINH, NULL, 1, 1},
    {"cosh", "cosh", COSH, NULL, 1, 1},
    {"tanh", "tanh", SINH "/" COSH, NULL, 1, 1},
    {"coth", "coth", COSH "/" SINH, "a", 1, 1},
    {"sech", "sech", "1/" COSH, NULL, 1, 1},
    {"csch", "csch", "1/" SINH, "a", 1, 1},
    {"asinh", "arcsinh", "ln(a+sqrt(a^2+1))", NULL, 1, 1},
    {"acosh", "arccosh", "ln(a+sqrt(a^2-1))", NULL, 1, 1},
    {"atanh", "arctanh", "ln((1+a)/(1-a))/2", "1-a^2", 1, 1},
    {"abs", "Rabs", "Rabs(a)", NULL, 1, 0},
    {"min", "Rmin", "Rmin(a,b)", NULL, 2, 0},
    {"max", "Rmax", "Rmax(a,b)", NULL, 2, 0},
    {NULL, NULL, NULL, NULL, 0, 0}};

const ds_coq_function *ds_coq_function_named(ds_token name, int arity) {
    for (const ds_coq_function *f = functions; f->name; f++)
        if (ds_spells(name, f->name) && f->arity == arity)
            return f;
    return NULL;
}

int ds_coq_names_function(const char *in_coq) {
    const ds_coq_function *f = functions;
    while (f->name && strcmp(f->in_coq, in_coq) != 0)
        f++;
    return f->name != NULL;
}

static int has_word(const char *text, const char *word) {
    return ds_coq_mentions(text, word, (int)strlen(word));
}

/* The other hyperbolic functions are defined by sinh and cosh. */
const char *ds_coq_unfolded_in(ds_coq *c, const char *statement) {
    const char *res = "";
    for (const ds_coq_function *f = functions; statement && f->name; f++)
        if (strstr(f->formula, "exp(-a)") && has_word(statement, f->in_coq))
            statement = ds_coq_text(c, "$s sinh cosh", statement);
    for (const ds_coq_function *f = functions; statement && f->name; f++)
        if (f->is_unfolded && has_word(statement, f->in_coq))
            res = ds_coq_text(c, "$s $s", res, f->in_coq);
    return statement ? res : NULL;
}

static ds_coq_phrase phrase(const char *text, ds_coq_term term, ds_coq_level binds) {
    return (ds_coq_phrase){term ? text : NULL, text ? term : NULL, binds, 0};
}

ds_coq_phrase ds_coq_word(const char *text, ds_coq_term term) {
    return phrase(text, term, DS_COQ_ATOM);
}

static ds_coq_phrase numeral(const char *text, ds_coq_term term) {
    ds_coq_phrase res = ds_coq_word(text, term);
    res.is_numeral = 1;
    return res;
}

ds_coq_phrase ds_coq_whole(ds_coq *c, slong n) {
    ds_coq_term x = ds_coq_integer(c, n);
    return numeral(ds_coq_print(x, 0), x);
}

/* Coq reads 0.050 as the quotient of 50 and 1000. */
static ds_coq_phrase with_point(ds_coq_term digits, slong places) {
    ds_coq *c = digits->coq;
    const char *text = ds_coq_print(digits, 0);
    slong length = (slong)strlen(text), before = FLINT_MAX(length - places, 1);
    char *res = ds_coq_alloc(c, (size_t)(before + places + 2));
    for (slong i = 0, k = length - before - places; i < before + places; i++, k++)
        res[i + (i >= before)] = (char)(k < 0 ? '0' : text[k]);
    res[before] = '.';
    fmpq_t scale;
    fmpq_init(scale);
    fmpz_set_ui(fmpq_numref(scale), 10);
    fmpz_pow_ui(fmpq_numref(scale), fmpq_numref(scale), (ulong)places);
    ds_coq_term x = ds_coq_make(DS_COQ_DIV, digits, ds_coq_rational(c, scale));
    fmpq_clear(scale);
    return numeral(res, x);
}

static slong decimal_places(ds_token token) {
    const char *point = memchr(token.start, '.', (size_t)token.length);
    return point ? (slong)strspn(point + 1, "0123456789") : 0;
}

ds_coq_phrase ds_coq_numeral(int *base, slong *exponent, ds_coq *c, ds_token token) {
    fmpq_t mantissa;
    fmpq_init(mantissa);
    *base = ds_literal(fmpq_numref(mantissa), exponent, token);
    ds_coq_term digits = ds_coq_rational(c, mantissa);
    fmpq_clear(mantissa);
    slong places = *base == 10 ? decimal_places(token) : 0;
    *exponent += places;
    const char *text = ds_coq_print(digits, 0);
    return places && text ? with_point(digits, places) : numeral(text, digits);
}

/* After an operator, a minus sign gets brackets. */
static const char *operand(ds_coq_phrase a, ds_coq_level least, int follows) {
    if (a.text && (a.binds < least || (follows && *a.text == '-')))
        return ds_coq_text(a.term->coq, "($s)", a.text);
    return a.text;
}

ds_coq_phrase ds_coq_operation(ds_coq_phrase a, int sign, ds_coq_phrase b) {
    static const char signs[] = "+-*/";
    int i = (int)(strchr(signs, sign) - signs);
    ds_coq_level binds = i < 2 ? DS_COQ_SUM : DS_COQ_PRODUCT;
    if (!a.term)
        return a;
    return phrase(ds_coq_text(a.term->coq, "$s $s $s", operand(a, binds, 0),
                              (char[]){signs[i], '\0'}, operand(b, binds + 1, 1)),
                  ds_coq_make((ds_coq_op)(DS_COQ_ADD + i), a.term, b.term), binds);
}

/* Coq takes a sign before a numeral as a part of it, and so of a decimal's numerator. */
ds_coq_phrase ds_coq_negation(ds_coq_phrase a) {
    if (!a.term || (a.is_numeral && a.term->is_rational && fmpq_is_zero(a.term->rational)))
        return a;
    ds_coq_term x = a.is_numeral && a.term->op == DS_COQ_DIV
                        ? ds_coq_formula("-a/b", a.term->kid[0], a.term->kid[1])
                        : ds_coq_opposite(a.term);
    return phrase(
        ds_coq_text(a.term->coq, a.is_numeral ? "-$s" : "- $s", operand(a, DS_COQ_RAISED, 1)), x,
        DS_COQ_SIGNED);
}

/* Coq needs no brackets in (sin t) ^ 2, but a reader does. */
ds_coq_phrase ds_coq_whole_power(ds_coq_phrase a, slong n) {
    if (!a.term)
        return a;
    return phrase(ds_coq_text(a.term->coq, "$s ^ $d", operand(a, DS_COQ_ATOM, 1), (int)n),
                  ds_coq_power(a.term, n), DS_COQ_RAISED);
}

ds_coq_phrase ds_coq_derived(ds_coq_phrase a, ds_coq_phrase variable) {
    if (!a.term)
        return a;
    return phrase(
        ds_coq_text(a.term->coq, "Derive (fun $s => $s) $s", variable.text, a.text, variable.text),
        ds_coq_make(DS_COQ_DERIVE, a.term, variable.term), DS_COQ_CALL);
}

ds_coq_phrase ds_coq_call(const ds_coq_function *f, const ds_coq_phrase *args) {
    const char *text = f->in_coq;
    for (int i = 0; i < f->arity; i++) {
        if (!args[i].term)
            return args[i];
        text = ds_coq_text(args[i].term->coq, "$s $s", text, operand(args[i], DS_COQ_ATOM, 1));
    }
    return phrase(text, ds_coq_formula(f->formula, args->term, args[f->arity - 1].term),
                  DS_COQ_CALL);
}
