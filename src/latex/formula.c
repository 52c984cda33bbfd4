#include "latex/formula.h"

#include <string.h>

#include "core/base/text.h"
#include "core/expr/names.h"
#include "core/expr/print.h"
#include "latex/names.h"

/* How tightly a formula binds. A limit or a derivative would take in all that follows it. */
typedef enum { OPERATOR, SUM, SIGNED, PRODUCT, POWER, ATOM } level;

enum { MAX_SHORT_EXPONENT = 24 };

typedef struct {
    char *text;
    level binds;
} phrase;

const char *ds_latex_relation(ds_shape relation) {
    static const char *const signs[] = {
        [DS_LESS] = "<",        [DS_AT_MOST] = "\\le", [DS_GREATER] = ">",
        [DS_AT_LEAST] = "\\ge", [DS_EQUAL] = "=",      [DS_UNEQUAL] = "\\ne"};
    return signs[relation];
}

/* Frees the texts; the second may be NULL. */
static phrase join(level binds, const char *before, char *first, const char *between, char *second,
                   const char *after) {
    phrase res = {ds_format("%s%s%s%s%s", before, first, between, second ? second : "", after),
                  binds};
    flint_free(first);
    flint_free(second);
    return res;
}

static int is_tall(const char *text) {
    return strstr(text, "\\frac") || strstr(text, "\\binom") || strstr(text, "\\left") ||
           strstr(text, "\\lim") || strstr(text, "\\sum") || strstr(text, "\\prod") ||
           strstr(text, "\\int");
}

static char *bracketed(char *text) {
    int tall = is_tall(text);
    return join(ATOM, tall ? "\\left(" : "(", text, "", NULL, tall ? "\\right)" : ")").text;
}

static phrase phrase_of(ds_typesetter *s, ds_expr x);

/* After an operator, a minus sign needs brackets. */
static char *operand(ds_typesetter *s, ds_expr x, level least, int follows) {
    phrase p = phrase_of(s, x);
    return p.binds < least || (follows && *p.text == '-') ? bracketed(p.text) : p.text;
}

char *ds_latex_formula(ds_typesetter *s, ds_expr x) {
    return phrase_of(s, x).text;
}

char *ds_latex_factor(ds_typesetter *s, ds_expr x) {
    return operand(s, x, PRODUCT, 1);
}

static phrase rational(ds_expr x) {
    char *plain = ds_print(x, NULL);
    int negative = *plain == '-';
    char *size = ds_latex_number(plain + negative);
    flint_free(plain);
    if (negative)
        return join(SIGNED, "-", size, "", NULL, "");
    if (strstr(size, "\\cdot"))
        return (phrase){size, PRODUCT};
    return (phrase){size, strpbrk(size, "^\\") ? POWER : ATOM};
}

/* Whether a variable or a definition is written with this symbol. */
static int is_taken(const ds_typesetter *s, const char *symbol, ulong variables) {
    int taken = 0;
    for (int i = 0; i < FLINT_BITS; i++)
        taken |= variables >> i & 1 && s->variable[i] && strcmp(s->variable[i], symbol) == 0;
    for (int i = 0; i < s->visible; i++) {
        char *name = ds_latex_name(s->text->names[i].name);
        taken |= strcmp(name, symbol) == 0;
        flint_free(name);
    }
    return taken;
}

static phrase constant(const ds_typesetter *s, const char *usual, const char *otherwise) {
    return (phrase){ds_copy(is_taken(s, usual, UWORD_MAX) ? otherwise : usual), ATOM};
}

static phrase named_constant(const ds_typesetter *s, ds_expr x) {
    if (x->n == DS_EULER)
        return constant(s, "\\gamma", "\\gamma_{\\mathrm{Euler}}");
    return (phrase){ds_copy(x->n == DS_PI ? "\\pi" : "G_{\\mathrm{Catalan}}"), ATOM};
}

/* Names a bound variable, with a hat for as long as it would hide something that the body may use.
   Returns the name that its number had before, for unbind. */
static char *bind(ds_typesetter *s, slong number, const char *name, ds_expr body) {
    char *before = s->variable[number], *symbol = ds_latex_name(name);
    s->variable[number] = NULL;
    while (is_taken(s, symbol, body->variables))
        symbol = join(ATOM, "\\hat{", symbol, "", NULL, "}").text;
    s->variable[number] = symbol;
    return before;
}

static void unbind(ds_typesetter *s, slong number, char *before) {
    flint_free(s->variable[number]);
    s->variable[number] = before;
}

static char *argument(ds_typesetter *s, ds_expr x, char form) {
    if (form == '&')
        return operand(s, x, ATOM, 1);
    return form == '#' ? bracketed(ds_latex_formula(s, x)) : ds_latex_formula(s, x);
}

static phrase by_notation(ds_typesetter *s, const char *notation, const ds_expr *args) {
    char *text = ds_copy("");
    const char *rest = notation;
    for (const char *mark; (mark = strpbrk(rest, "#@&")); rest = mark + 2) {
        ds_append(&text, "%.*s", (int)(mark - rest), rest);
        text = join(ATOM, "", text, "", argument(s, args[mark[1] - '1'], *mark), "").text;
    }
    /* A power of these would be misread without brackets. */
    int is_loose = *rest == '!' || strstr(notation, "\\sqrt") || strstr(notation, "\\log\\");
    return join(is_loose ? POWER : ATOM, "", text, rest, NULL, "");
}

/* Takes the head over. */
static phrase applied(ds_typesetter *s, char *head, const ds_expr *args, int count) {
    char *list = ds_copy("");
    for (int i = 0; i < count; i++)
        list = join(ATOM, "", list, i ? ", " : "", ds_latex_formula(s, args[i]), "").text;
    return join(ATOM, "", head, "", bracketed(list), "");
}

static phrase call(ds_typesetter *s, const char *name, const ds_expr *args, int count) {
    const char *notation = ds_latex_notation(name, count);
    if (notation)
        return by_notation(s, notation, args);
    return applied(s, join(ATOM, "\\operatorname{", ds_latex_text(name), "", NULL, "}").text, args,
                   count);
}

/* Appends x, or its items if it is a list. */
static int list_into(ds_expr *args, int count, ds_expr x) {
    for (; x && count < DS_MAX_ARGUMENTS; x = x->op == DS_LIST ? x->kid[1] : NULL)
        args[count++] = x->op == DS_LIST ? x->kid[0] : x;
    return count;
}

/* As a power of e if the exponent is short, and stands on one line. */
static phrase exponential(ds_typesetter *s, ds_expr x) {
    phrase e = constant(s, "e", "\\mathrm{e}");
    if (ds_equals_si(x, 1))
        return e;
    char *exponent = ds_latex_formula(s, x);
    if (strlen(exponent) <= MAX_SHORT_EXPONENT && !is_tall(exponent))
        return join(POWER, "", e.text, "^{", exponent, "}");
    flint_free(e.text);
    return join(ATOM, "\\exp", bracketed(exponent), "", NULL, "");
}

/* A function of the table. Its parameters are the kids after the first, and are written first. */
static phrase function(ds_typesetter *s, ds_expr x) {
    const char *name = x->func->name;
    if (strcmp(name, "exp") == 0)
        return exponential(s, x->kid[0]);
    if (strcmp(name, "expm1") == 0)
        return join(SUM, "", exponential(s, x->kid[0]).text, " - 1", NULL, "");
    if (strcmp(name, "log1p") == 0)
        return join(ATOM, "\\log",
                    bracketed(join(SUM, "1 + ", operand(s, x->kid[0], SUM, 1), "", NULL, "").text),
                    "", NULL, "");
    ds_expr args[DS_MAX_ARGUMENTS];
    int count = 0;
    for (int i = 1; i <= DS_KIDS; i++)
        count = list_into(args, count, x->kid[i % DS_KIDS]);
    return call(s, name, args, count);
}

/* A function that the text defines, or the library. */
static phrase called(ds_typesetter *s, ds_expr x) {
    ds_expr args[DS_MAX_ARGUMENTS];
    int count = list_into(args, 0, x->kid[0]);
    for (int i = 0; i < s->visible; i++)
        if (s->text->names[i].arity > 0 && strcmp(s->text->names[i].name, x->name) == 0) {
            s->used[i] = 1;
            return applied(s, ds_latex_name(x->name), args, count);
        }
    return call(s, x->name, args, count);
}

static phrase indicator(ds_typesetter *s, ds_expr left, slong relation, ds_expr right) {
    char *text = ds_latex_formula(s, left);
    ds_append(&text, " %s ", ds_latex_relation((ds_shape)relation));
    return join(ATOM, "\\mathbf{1}_{\\{", text, "",
                right ? ds_latex_formula(s, right) : ds_copy("0"), "\\}}");
}

static phrase selection(ds_typesetter *s, ds_expr x) {
    ds_expr gap = x->kid[0];
    if (x->n == DS_ABS || x->n == DS_SIGN)
        return call(s, x->n == DS_ABS ? "abs" : "sign", x->kid, 1);
    if (ds_is_extremum(x))
        return x->n == DS_MIN ? call(s, "min", x->kid + 1, 2)
                              : call(s, "max", (ds_expr[]){x->kid[2], x->kid[1]}, 2);
    return gap->op == DS_SUB ? indicator(s, gap->kid[0], x->n, gap->kid[1])
                             : indicator(s, gap, x->n, NULL);
}

static int starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

/* Without a dot, a number would run into what is before it, a fraction would make a mixed number,
   and a bracket after a name could be its argument. */
static const char *product_sign(const char *left, const char *right) {
    if ((*right >= '0' && *right <= '9') || starts_with(right, "\\frac"))
        return " \\cdot ";
    int is_bracket = *right == '(' || starts_with(right, "\\left(");
    return is_bracket || strstr(left, "\\mathit") || starts_with(right, "\\mathit") ? " \\, " : " ";
}

static phrase product(ds_typesetter *s, ds_expr x) {
    char *left = operand(s, x->kid[0], SIGNED, 0), *right = operand(s, x->kid[1], PRODUCT, 1);
    return join(*left == '-' ? SIGNED : PRODUCT, "", left, product_sign(left, right), right, "");
}

/* The sign of a numerator goes in front. */
static phrase quotient(ds_typesetter *s, ds_expr x) {
    phrase top = phrase_of(s, x->kid[0]);
    int negative = top.binds == SIGNED;
    memmove(top.text, top.text + negative, strlen(top.text + negative) + 1);
    return join(negative ? SIGNED : POWER, negative ? "-\\frac{" : "\\frac{", top.text, "}{",
                ds_latex_formula(s, x->kid[1]), "}");
}

/* A fraction in an exponent is written on one line. */
static char *exponent_of(ds_typesetter *s, ds_expr x) {
    if (x->op == DS_POWI)
        return ds_format("%ld", (long)x->n);
    char *plain = x->kid[1]->op == DS_RATIONAL ? ds_print(x->kid[1], NULL) : NULL;
    if (plain && strchr(plain, '/'))
        return plain;
    flint_free(plain);
    return ds_latex_formula(s, x->kid[1]);
}

static phrase power(ds_typesetter *s, ds_expr x) {
    if (x->op != DS_POWI && ds_is_half(x->kid[1]))
        return call(s, "sqrt", x->kid, 1);
    return join(POWER, "", operand(s, x->kid[0], ATOM, 0), "^{", exponent_of(s, x), "}");
}

static phrase derivative(ds_typesetter *s, ds_expr x) {
    const char *by = s->variable[x->kid[2] ? x->kid[2]->n : 0];
    const char *d = x->variables & (x->variables - 1) ? "\\partial" : "d";
    char *order = x->n == 1 ? ds_copy("") : ds_format("^{%ld}", (long)x->n);
    char *head = ds_format("\\frac{%s%s}{%s %s%s} ", d, order, d, by ? by : "?", order);
    s->failed |= !by || x->kid[1] != x->kid[2];
    flint_free(order);
    return join(OPERATOR, "", head, "", operand(s, x->kid[0], POWER, 1), "");
}

static char *limit_point(ds_typesetter *s, ds_expr x) {
    if (!x->kid[2])
        return ds_copy(x->n > 0 ? "\\infty" : "-\\infty");
    if (!x->n)
        return ds_latex_formula(s, x->kid[2]);
    return join(POWER, "", operand(s, x->kid[2], ATOM, 0), x->n > 0 ? "^{+}" : "^{-}", NULL, "")
        .text;
}

static phrase limit(ds_typesetter *s, ds_expr x) {
    slong number = x->kid[1]->n;
    char *point = limit_point(s, x), *before = bind(s, number, x->name, x->kid[0]);
    char *head = join(ATOM, "\\lim_{", ds_copy(s->variable[number]), " \\to ", point, "} ").text;
    phrase res = join(OPERATOR, "", head, "", operand(s, x->kid[0], PRODUCT, 1), "");
    unbind(s, number, before);
    return res;
}

static phrase scope(ds_typesetter *s, ds_expr x) {
    static const char *const signs[] = {"\\sum", "\\prod", "\\int"};
    slong number = x->kid[1]->n, kind = x->n & DS_BINDER_KINDS;
    char *end[2];
    for (int side = 0; side < 2; side++)
        end[side] = ds_scope_end(x, side) ? ds_latex_formula(s, ds_scope_end(x, side))
                                          : ds_copy(side ? "\\infty" : "-\\infty");
    char *before = bind(s, number, x->name, x->kid[0]);
    const char *own = s->variable[number];
    int integral = kind == DS_INTEGRAL;
    char *head = ds_format("%s_{%s%s%s}^{%s} ", signs[kind], integral ? "" : own,
                           integral ? "" : " = ", end[0], end[1]);
    char *body = operand(
        s, x->kid[0],
        x->kid[0]->op == DS_ALIAS && x->kid[0]->kid[1]->op == DS_SCOPE ? OPERATOR : PRODUCT, 1);
    phrase res = join(OPERATOR, "", head, "", body, "");
    if (integral)
        ds_append(&res.text, " \\, d%s", own);
    unbind(s, number, before);
    flint_free(end[0]);
    flint_free(end[1]);
    return res;
}

/* Its function is in a variable of its own, to which no definition applies. */
static phrase zero(ds_typesetter *s, ds_expr x) {
    ds_typesetter inner = {.text = s->text, .variable = {"\\tau"}};
    char *ends = join(ATOM, "\\tau \\in \\left(", ds_latex_formula(&inner, x->kid[1]), ", ",
                      ds_latex_formula(&inner, x->kid[2]), "\\right)")
                     .text;
    phrase res = join(ATOM, "\\operatorname{zero}_{", ends, "}",
                      bracketed(ds_latex_formula(&inner, x->kid[0])), "");
    s->failed |= inner.failed;
    return res;
}

static phrase no_notation(ds_typesetter *s) {
    s->failed = 1;
    return (phrase){ds_copy("?"), ATOM};
}

static phrase unnamed(ds_typesetter *s, ds_expr x) {
    ds_expr a = x->kid[0], b = x->kid[1];
    switch (x->op) {
    case DS_RATIONAL:
        return rational(x);
    case DS_NAMED:
        return named_constant(s, x);
    case DS_IMAGINARY:
        return constant(s, "i", "\\mathrm{i}");
    case DS_VAR:
        return s->variable[x->n] ? (phrase){ds_copy(s->variable[x->n]), ATOM} : no_notation(s);
    case DS_ADD:
    case DS_SUB:
        return join(SUM, "", operand(s, a, SUM, 0), x->op == DS_ADD ? " + " : " - ",
                    operand(s, b, PRODUCT, 1), "");
    case DS_NEG:
        return join(SIGNED, "-", operand(s, a, PRODUCT, 1), "", NULL, "");
    case DS_MUL:
        return product(s, x);
    case DS_DIV:
        return quotient(s, x);
    case DS_POWI:
    case DS_POW:
    case DS_POWER:
        return power(s, x);
    case DS_FLOOR:
        return x->n ? no_notation(s) : call(s, "floor", x->kid, 1);
    case DS_SELECT:
        return x->n == DS_ANY_SHAPE ? no_notation(s) : selection(s, x);
    case DS_COMPARE:
        return indicator(s, a, x->n, b);
    case DS_MODULUS:
        return call(s, "abs", x->kid, 1);
    case DS_RE:
    case DS_IM:
        return call(s, x->op == DS_RE ? "re" : "im", x->kid, 1);
    case DS_ZERO:
        return zero(s, x);
    case DS_DIFF:
        return derivative(s, x);
    case DS_ALIAS:
        return unnamed(s, b);
    case DS_CALLED:
        return called(s, x);
    case DS_LIMIT:
        return limit(s, x);
    case DS_SCOPE:
        return scope(s, x);
    default:
        return x->func ? function(s, x) : no_notation(s);
    }
}

/* As in a plain statement, a name for a number or for a variable is written out. */
static phrase phrase_of(ds_typesetter *s, ds_expr x) {
    for (int i = 0; i < s->visible && x->size > 1; i++)
        if (s->text->names[i].value == x && s->text->names[i].arity == 0) {
            s->used[i] = 1;
            return (phrase){ds_latex_name(s->text->names[i].name), ATOM};
        }
    return unnamed(s, x);
}

char *ds_latex_definition(ds_typesetter *s, int i) {
    const ds_definition *d = s->text->names + i;
    char *before[DS_MAX_PARAMETERS], *head = ds_latex_name(d->name);
    int visible = s->visible, arity = d->arity;
    s->visible = i;
    for (int k = 0; k < arity; k++) {
        before[k] = bind(s, d->first + k, d->parameters[k], d->value);
        ds_append(&head, "%s%s%s", k ? ", " : "(", s->variable[d->first + k],
                  k + 1 < arity ? "" : ")");
    }
    char *res =
        join(SUM, "", head, " = ", (arity ? phrase_of : unnamed)(s, d->value).text, "").text;
    for (int k = 0; k < arity; k++)
        unbind(s, d->first + k, before[k]);
    s->visible = visible;
    return res;
}

void ds_typesetter_init(ds_typesetter *res, const ds_text *text) {
    *res = (ds_typesetter){.text = text};
    while (text->names[res->visible].name)
        res->visible++;
    for (int i = 0; i < FLINT_MAX(text->declared, 1); i++)
        res->variable[i] = ds_latex_name(ds_variable_name(text, i));
}

void ds_typesetter_clear(ds_typesetter *s) {
    for (int i = 0; i < FLINT_BITS; i++)
        flint_free(s->variable[i]);
}
