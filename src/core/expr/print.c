#include "core/expr/print.h"

#include <string.h>

#include "core/base/text.h"
#include "core/expr/names.h"
#include "core/functions/elementary.h"

/* How tightly a piece of text binds. */
typedef enum { SUM, PRODUCT, SIGNED, POWER, ATOM } level;

/* Larger powers of 10 and of 2 are not folded when they are read back. */
enum { MAX_TENS = 20000, MAX_TWOS = 40000, MAX_PRINTED_NODES = 4000 };

typedef struct {
    const ds_definition *names;
    int name_count;                   /* only the first so many may be used */
    const char *variable[FLINT_BITS]; /* by number; NULL if it has no name here */
    char *used;                       /* by name; may be NULL */
    int is_called_f;
} style;

typedef struct {
    char *text;
    level binds;
} phrase;

static const char *const relations[] = {
    [DS_LESS] = "<",      [DS_AT_MOST] = "<=", [DS_GREATER] = ">",
    [DS_AT_LEAST] = ">=", [DS_EQUAL] = "==",   [DS_UNEQUAL] = "!="};

/* digits * 10^exponent, plainly if that takes few zeros. */
static char *decimal(const fmpz_t digits, slong exponent) {
    char *text = fmpz_get_str(NULL, 10, digits), *res = NULL;
    int length = (int)strlen(text);
    slong whole = length + exponent;
    if (exponent > 5 || whole < -3)
        res = ds_format("%c%s%se%ld", *text, length > 1 ? "." : "", text + 1, (long)whole - 1);
    else if (exponent >= 0)
        res = ds_format("%s%.*s", text, (int)exponent, "00000");
    else if (whole > 0)
        res = ds_format("%.*s.%s", (int)whole, text, text + whole);
    else
        res = ds_format("0.%.*s%s", (int)-whole, "000", text);
    flint_free(text);
    return res;
}

/* Takes the text over. */
static void keep_shorter(phrase *best, char *text, level binds, size_t handicap) {
    if (strlen(text) + handicap <= strlen(best->text)) {
        flint_free(best->text);
        *best = (phrase){text, binds};
    } else {
        flint_free(text);
    }
}

/* The shortest of a fraction, a decimal and a multiple of a power of 2, for q > 0. */
static phrase positive_rational(const fmpq_t q) {
    phrase best = {fmpq_get_str(NULL, 10, q), fmpz_is_one(fmpq_denref(q)) ? ATOM : PRODUCT};
    fmpz_t odd, rest, five;
    fmpz_init(odd);
    fmpz_init(rest);
    fmpz_init_set_ui(five, 5);
    slong up = (slong)fmpz_val2(fmpq_numref(q)), down = (slong)fmpz_val2(fmpq_denref(q)),
          twos = up - down;
    fmpz_tdiv_q_2exp(odd, fmpq_numref(q), (ulong)up);
    fmpz_tdiv_q_2exp(rest, fmpq_denref(q), (ulong)down);
    if (fmpz_is_one(rest) && FLINT_ABS(twos) >= 24 && FLINT_ABS(twos) <= MAX_TWOS) {
        char *factor = fmpz_get_str(NULL, 10, odd);
        int bare = fmpz_is_one(odd);
        keep_shorter(&best, ds_format("%s%s2^%ld", bare ? "" : factor, bare ? "" : "*", (long)twos),
                     bare ? POWER : PRODUCT, 1);
        flint_free(factor);
    }
    slong fives = -fmpz_remove(rest, rest, five);
    fives += fmpz_remove(odd, odd, five);
    slong tens = FLINT_MIN(twos, fives);
    if (fmpz_is_one(rest) && FLINT_ABS(tens) <= MAX_TENS) {
        fmpz_pow_ui(five, five, (ulong)(fives - tens));
        fmpz_mul(odd, odd, five);
        fmpz_mul_2exp(odd, odd, (ulong)(twos - tens));
        keep_shorter(&best, decimal(odd, tens), ATOM, fives >= 0);
    }
    fmpz_clear(odd);
    fmpz_clear(rest);
    fmpz_clear(five);
    return best;
}

/* Frees the texts. */
static phrase join(level binds, const char *before, char *first, const char *between, char *second,
                   const char *after) {
    phrase res = {
        ds_concat((const char *[]){before, first, between, second ? second : "", after, NULL}),
        binds};
    flint_free(first);
    flint_free(second);
    return res;
}

static phrase rational(const fmpq_t q) {
    if (fmpz_is_one(&q->den) && fmpz_sgn(&q->num) >= 0 && fmpz_cmp_ui(&q->num, 10) < 0)
        return (phrase){ds_copy((char[]){(char)('0' + fmpz_get_si(&q->num)), '\0'}), ATOM};
    fmpq_t size;
    fmpq_init(size);
    fmpq_abs(size, q);
    phrase res = positive_rational(size);
    fmpq_clear(size);
    return fmpq_sgn(q) > 0 ? res : join(FLINT_MIN(res.binds, SIGNED), "-", res.text, "", NULL, "");
}

static phrase phrase_of(ds_expr x, const style *s);

/* After an operator, a minus sign needs brackets to read well. */
static char *operand(ds_expr x, const style *s, level least, int follows) {
    phrase p = phrase_of(x, s);
    if (p.binds < least || (follows && *p.text == '-'))
        p = join(ATOM, "(", p.text, "", NULL, ")");
    return p.text;
}

static phrase call(const char *name, ds_expr first, ds_expr second, const style *s) {
    phrase inside = join(ATOM, "(", operand(first, s, SUM, 0), second ? "," : "",
                         second ? operand(second, s, SUM, 0) : NULL, ")");
    return join(ATOM, name, inside.text, "", NULL, "");
}

static int is_call(ds_expr x, int id) {
    return x->op == DS_CALL && x->func == &ds_elementary[id];
}

/* Whether a variable or a definition goes by the name. */
static int is_taken(const style *s, const char *name, ulong variables) {
    int taken = 0;
    for (int i = 0; i < FLINT_BITS; i++)
        taken |= variables >> i & 1 && s->variable[i] && strcmp(s->variable[i], name) == 0;
    for (int i = 0; i < s->name_count; i++)
        taken |= s->names[i].arity == 0 && strcmp(s->names[i].name, name) == 0;
    return taken;
}

/* Gives a bound variable its name, lengthened until it hides nothing that the body may use. Release
   the result with flint_free. */
static char *bind(style *s, slong number, const char *name, ds_expr body) {
    char *res = ds_copy(name);
    s->variable[number] = NULL;
    while (is_taken(s, res, body->variables))
        ds_append(&res, "_");
    s->variable[number] = res;
    return res;
}

/* The argument for k = 0, and else the kth parameter. */
static ds_expr slot(ds_expr x, int k) {
    if (k == 0 || x->kid[1]->op != DS_LIST)
        return x->kid[k];
    ds_expr list = x->kid[1];
    while (--k > 0)
        list = list->kid[1];
    return list->kid[0];
}

static int has_spelling(ds_expr x) {
    int has = x->func->spelling != NULL;
    for (int k = 1; has && k <= x->func->has_order; k++)
        has = strstr(x->func->spelling, (char[]){'$', (char)('0' + k), '\0'}) ||
              ds_equals_si(slot(x, k), 0);
    return has;
}

static phrase spelled(ds_expr x, const style *s) {
    char *res = ds_copy("");
    const char *rest = x->func->spelling;
    for (const char *at; (at = strchr(rest, '$')); rest = at + 2) {
        ds_append(&res, "%.*s", (int)(at - rest), rest);
        res = join(SUM, "", res, "", operand(slot(x, at[1] - '0'), s, SUM, 0), "").text;
    }
    return join(ATOM, "", res, rest, NULL, "");
}

static phrase function(ds_expr x, const style *s) {
    if (has_spelling(x))
        return spelled(x, s);
    ds_expr a = x->kid[0];
    if (is_call(x, DS_EXP) && ds_equals_si(a, 1) && !is_taken(s, "e", UWORD_MAX))
        return (phrase){ds_copy("e"), ATOM};
    char *inside = operand(a, s, SUM, 0);
    for (int k = x->func->has_order; k > 0; k--)
        inside = join(SUM, "", operand(slot(x, k), s, SUM, 0), ",", inside, "").text;
    return join(ATOM, x->func->name, ds_copy("("), "", inside, ")");
}

static phrase selection(ds_expr x, const style *s) {
    ds_expr gap = x->kid[0];
    switch (x->n) {
    case DS_ABS:
    case DS_SIGN:
        return call(x->n == DS_ABS ? "abs" : "sign", gap, NULL, s);
    case DS_MIN:
        return call("min", x->kid[1], x->kid[2], s);
    case DS_MAX:
        return call("max", x->kid[2], x->kid[1], s);
    default: {
        int split = gap->op == DS_SUB;
        return join(ATOM, "(", operand(split ? gap->kid[0] : gap, s, SUM, 0), relations[x->n],
                    split ? operand(gap->kid[1], s, SUM, 0) : ds_copy("0"), ")");
    }
    }
}

static phrase zero(ds_expr x, const style *s) {
    const style inner = {.variable = {"tau", is_taken(s, "e", UWORD_MAX) ? "e" : NULL}};
    phrase ends = join(SUM, "", operand(x->kid[1], &inner, SUM, 0), ",",
                       operand(x->kid[2], &inner, SUM, 0), "");
    return join(ATOM, "zero(", operand(x->kid[0], &inner, SUM, 0), ",", ends.text, ")");
}

static phrase derivative(ds_expr x, const style *s) {
    char *rest = ds_copy("");
    if (x->kid[2])
        rest = join(SUM, ",", operand(x->kid[2], s, SUM, 0), "", rest, "").text;
    if (x->n != 1)
        ds_append(&rest, ",%ld", (long)x->n);
    return join(ATOM, "diff(", operand(x->kid[0], s, SUM, 0), "", rest, ")");
}

/* A defined function gets out of the way of the statement's own f and P. So f_ does too, and so on.
 */
static char *function_name(const char *name, const style *s) {
    int clashes = s->is_called_f && strchr("fP", *name) && !name[1 + strspn(name + 1, "_")];
    return ds_format("%s%s", name, clashes ? "_" : "");
}

static phrase called(ds_expr x, const style *s) {
    char *text = function_name(x->name, s);
    for (ds_expr list = x->kid[0]; list; list = list->kid[1])
        text = join(ATOM, "", text, list == x->kid[0] ? "(" : ",", operand(list->kid[0], s, SUM, 0),
                    list->kid[1] ? "" : ")")
                   .text;
    for (int i = 0; s->used && s->names && i < s->name_count; i++)
        if (s->names[i].arity > 0 && strcmp(s->names[i].name, x->name) == 0)
            s->used[i] = 1;
    return (phrase){text, ATOM};
}

static phrase limit(ds_expr x, const style *s) {
    style inner = *s;
    char *name = bind(&inner, x->kid[1]->n, x->name, x->kid[0]);
    char *place = x->kid[2] ? operand(x->kid[2], s, SUM, 0) : ds_copy(x->n > 0 ? "inf" : "-inf");
    if (x->kid[2] && x->n)
        ds_append(&place, ",%ld", (long)x->n);
    char *body = operand(x->kid[0], &inner, SUM, 0);
    return join(ATOM, "limit(", body, ",", join(SUM, "", name, ",", place, "").text, ")");
}

/* The ends are read outside the scope of the name, which this frees. */
static phrase over_range(ds_expr x, char *name, const style *inner, const style *outer) {
    static const char *const words[] = {"sum(", "product(", "integral("};
    char *text = join(SUM, "", operand(x->kid[0], inner, SUM, 0), ",", name, "").text;
    for (int side = 0; side < 2; side++) {
        ds_expr end = ds_scope_end(x, side);
        text = join(SUM, "", text, ",",
                    end ? operand(end, outer, SUM, 0) : ds_copy(side ? "inf" : "-inf"), "")
                   .text;
    }
    return join(ATOM, words[x->n & DS_BINDER_KINDS], text, "", NULL, ")");
}

static phrase scope(ds_expr x, const style *s) {
    style inner = *s;
    return over_range(x, bind(&inner, x->kid[1]->n, x->name, x->kid[0]), &inner, s);
}

/* The arguments' texts stand for the body's variables, and hold the bound name nowhere. */
static phrase binder(ds_expr x, const style *s) {
    style inner = {.variable = {[DS_KIDS + 1] = is_taken(s, "e", UWORD_MAX) ? "e" : NULL}};
    char *name = ds_copy(x->n == DS_INTEGRAL ? "s" : "k"), *arguments[DS_KIDS] = {NULL};
    for (int i = 0; i < DS_KIDS && x->kid[i]; i++)
        for (inner.variable[i + 1] = arguments[i] = operand(x->kid[i], s, ATOM, 1);
             strstr(arguments[i], name);)
            ds_append(&name, "_");
    inner.variable[0] = name;
    phrase res = over_range(x->body, name, &inner, &inner);
    for (int i = 0; i < DS_KIDS; i++)
        flint_free(arguments[i]);
    return res;
}

/* For a node that the language has no word for: text that no parser takes. */
static phrase unprintable(void) {
    return (phrase){ds_copy("?"), ATOM};
}

static phrase unnamed(ds_expr x, const style *s) {
    static const char *const signs[] = {
        [DS_ADD] = "+", [DS_SUB] = "-", [DS_MUL] = "*", [DS_DIV] = "/"};
    ds_expr a = x->kid[0], b = x->kid[1];
    switch (x->op) {
    case DS_RATIONAL:
        return rational(&x->rational);
    case DS_NAMED:
        return (phrase){ds_copy(ds_constant_name((ds_named)x->n)), ATOM};
    case DS_ADD:
    case DS_SUB:
        return join(SUM, "", operand(a, s, SUM, 0), signs[x->op], operand(b, s, PRODUCT, 1), "");
    case DS_MUL:
    case DS_DIV:
        return join(PRODUCT, "",
                    operand(a, s, a->op == DS_RATIONAL && x->op == DS_DIV ? SIGNED : PRODUCT, 0),
                    signs[x->op], operand(b, s, SIGNED, 1), "");
    case DS_NEG:
        return join(SIGNED, "-", operand(a, s, POWER, 1), "", NULL, "");
    case DS_POWI:
        return join(POWER, "", operand(a, s, ATOM, 0), "^",
                    ds_format(x->n < 0 ? "(%ld)" : "%ld", (long)x->n), "");
    case DS_POW:
    case DS_POWER:
        if (ds_is_half(b))
            return call("sqrt", a, NULL, s);
        return join(POWER, "", operand(a, s, ATOM, 0), "^", operand(b, s, ATOM, 0), "");
    case DS_CALL:
        return function(x, s);
    case DS_VARYING:
        return x->n ? unprintable() : function(x, s);
    case DS_FLOOR:
        return x->n ? unprintable() : call("floor", a, NULL, s);
    case DS_SELECT:
        return x->n == DS_ANY_SHAPE ? unprintable() : selection(x, s);
    case DS_COMPARE:
        return join(ATOM, "(", operand(a, s, SUM, 0), relations[x->n], operand(b, s, SUM, 0), ")");
    case DS_MODULUS:
        return call("abs", a, NULL, s);
    case DS_RE:
    case DS_IM:
        return call(x->op == DS_RE ? "re" : "im", a, NULL, s);
    case DS_ZERO:
        return zero(x, s);
    case DS_DIFF:
        return b == x->kid[2] ? derivative(x, s) : unprintable();
    case DS_ALIAS:
        return unnamed(b, s);
    case DS_CALLED:
        return called(x, s);
    case DS_LIMIT:
        return limit(x, s);
    case DS_SCOPE:
        return scope(x, s);
    case DS_BINDER:
        return binder(x, s);
    case DS_IMAGINARY:
        return (phrase){ds_copy(is_taken(s, "i", UWORD_MAX) ? "I" : "i"), ATOM};
    case DS_CALLBACK:
        return call("f", a, NULL, s);
    default:
        return x->op == DS_VAR && s->variable[x->n] ? (phrase){ds_copy(s->variable[x->n]), ATOM}
                                                    : unprintable();
    }
}

/* A name for a number or for t would also be printed where it was not typed. */
static phrase phrase_of(ds_expr x, const style *s) {
    for (const ds_definition *b = s->names; b && b < s->names + s->name_count && x->size > 1; b++)
        if (b->value == x && b->arity == 0) {
            if (s->used)
                s->used[b - s->names] = 1;
            return (phrase){ds_copy(b->name), ATOM};
        }
    return unnamed(x, s);
}

static style style_of(const ds_text *text) {
    style s = {.names = text ? text->names : NULL,
               .variable = {"t"},
               .is_called_f = text && text->is_called_f};
    while (text && text->names[s.name_count].name)
        s.name_count++;
    for (int i = 0; text && i < DS_MAX_VARIABLES && text->variable[i]; i++)
        s.variable[i] = text->variable[i];
    return s;
}

char *ds_print(ds_expr x, const ds_text *text) {
    style s = style_of(text);
    return operand(x, &s, SUM, 0);
}

char *ds_print_beside(ds_expr x, const char *variable) {
    return operand(x, &(style){.variable = {variable}}, SUM, 0);
}

char *ds_print_factor(ds_expr x, int base) {
    style s = style_of(NULL);
    return operand(x, &s, base ? ATOM : PRODUCT, 1);
}

static char *definition(const ds_definition *d, style s) {
    char *head = d->arity ? function_name(d->name, &s) : ds_copy(d->name),
         *bound[DS_MAX_PARAMETERS];
    for (int i = 0; i < d->arity; i++) {
        bound[i] = bind(&s, d->first + i, d->parameters[i], d->value);
        ds_append(&head, "%c%s%s", i ? ',' : '(', bound[i], i + 1 < d->arity ? "" : ")");
    }
    char *res = join(SUM, "", head, " = ",
                     d->arity ? operand(d->value, &s, SUM, 0) : unnamed(d->value, &s).text, "")
                    .text;
    for (int i = 0; i < d->arity; i++)
        flint_free(bound[i]);
    return res;
}

static void mark_names(ds_expr x, const style *s) {
    if (x)
        flint_free(phrase_of(x, s).text);
}

char *ds_print_names(const ds_text *text) {
    char used[DS_MAX_NAMES] = {0}, *res = ds_copy("");
    style s = style_of(text);
    s.used = used;
    for (int i = 0; i < text->count; i++)
        mark_names(text->side[i], &s);
    for (int i = 0; i < 2 * text->declared; i++)
        mark_names(text->interval[i / 2].end[i % 2], &s);
    for (int i = 0; i < 2 * text->conditions; i++)
        mark_names(text->where[i / 2].side[i % 2], &s);
    /* From the last on, so that each definition can use only the names before it. */
    while (s.name_count-- > 0)
        if (used[s.name_count])
            res =
                join(SUM, "", definition(text->names + s.name_count, s), *res ? ", " : "", res, "")
                    .text;
    return *res ? join(SUM, ", where ", res, "", NULL, "").text : res;
}

char *ds_print_chain(const ds_text *text) {
    char *res = ds_print(text->side[0], text);
    for (int i = 1; i < text->count; i++) {
        ds_append(&res, " %s ", relations[text->relation[i - 1]]);
        res = join(SUM, "", res, "", ds_print(text->side[i], text), "").text;
    }
    return res;
}

char *ds_print_comparison(const ds_comparison *c, const ds_text *text) {
    char *res = ds_print(c->side[0], text);
    ds_append(&res, " %s ", relations[c->relation]);
    return join(SUM, "", res, "", ds_print(c->side[1], text), "").text;
}

char *ds_print_interval(const ds_range *interval, const ds_text *text) {
    const ds_expr *end = interval->end;
    return join(ATOM, interval->closed[0] ? "[" : "(",
                end[0] ? ds_print(end[0], text) : ds_copy("-inf"), ", ",
                end[1] ? ds_print(end[1], text) : ds_copy("inf"), interval->closed[1] ? "]" : ")")
        .text;
}

static int has_notation(ds_expr x) {
    return ds_is_ordinary(x) || ds_is_switch(x) || x->op == DS_ZERO || x->op == DS_DIFF ||
           x->op == DS_POWER || x->op == DS_VARYING || x->op == DS_LIST;
}

int ds_is_printable(ds_expr x) {
    /* With a constant for an argument, a binder would be read back as another node. */
    if (x->body)
        return !x->kid[0] && ds_is_printable(x->body->kid[0]) && ds_is_printable(x->body->kid[2]) &&
               ds_is_printable(x->body->kid[3]);
    int plain = x->size <= MAX_PRINTED_NODES && has_notation(x) && x->variables <= 1 &&
                !(x->func && x->func->internal && !has_spelling(x)) &&
                !(x->op == DS_SELECT && x->n == DS_ANY_SHAPE) &&
                !((x->op == DS_FLOOR || x->op == DS_VARYING) && x->n);
    for (int i = 0; plain && i < (x->op == DS_SELECT ? 1 : DS_KIDS) && x->kid[i]; i++)
        plain = ds_is_printable(x->kid[i]);
    return plain;
}
