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
    const ds_binding *names;
    int name_count; /* only the first so many may be used */
    const char *variable;
    char *used; /* by name; may be NULL */
} style;

typedef struct {
    char *text;
    level binds;
} phrase;

static const char *const relations[] = {
    [DS_LESS] = "<", [DS_AT_MOST] = "<=", [DS_GREATER] = ">", [DS_AT_LEAST] = ">="};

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
    phrase res = {ds_format("%s%s%s%s%s", before, first, between, second ? second : "", after),
                  binds};
    flint_free(first);
    flint_free(second);
    return res;
}

static phrase rational(const fmpq_t q) {
    if (fmpq_is_zero(q))
        return (phrase){ds_copy("0"), ATOM};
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

static phrase function(ds_expr x, const style *s) {
    ds_expr a = x->kid[0];
    if (is_call(x, DS_EXP) && ds_equals_si(a, 1))
        return (phrase){ds_copy("e"), ATOM};
    return x->kid[1] ? call(x->func->name, x->kid[1], a, s) : call(x->func->name, a, NULL, s);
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

static phrase zero(ds_expr x) {
    const style inner = {NULL, 0, "tau", NULL};
    phrase ends = join(SUM, "", operand(x->kid[1], &inner, SUM, 0), ",",
                       operand(x->kid[2], &inner, SUM, 0), "");
    return join(ATOM, "zero(", operand(x->kid[0], &inner, SUM, 0), ",", ends.text, ")");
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
    case DS_FLOOR:
        return x->n ? unprintable() : call("floor", a, NULL, s);
    case DS_SELECT:
        return x->n == DS_ANY_SHAPE ? unprintable() : selection(x, s);
    case DS_COMPARE:
        return join(ATOM, "(", operand(a, s, SUM, 0), relations[x->n], operand(b, s, SUM, 0), ")");
    case DS_MODULUS:
        return call("abs", a, NULL, s);
    case DS_ZERO:
        return zero(x);
    case DS_DIFF:
        return join(ATOM, "diff(", operand(a, s, SUM, 0), "",
                    x->n == 1 ? NULL : ds_format(",%ld", (long)x->n), ")");
    case DS_IMAGINARY:
        return (phrase){ds_copy("i"), ATOM};
    case DS_CALLBACK:
        return call("f", a, NULL, s);
    default:
        return ds_is_t(x) ? (phrase){ds_copy(s->variable), ATOM} : unprintable();
    }
}

/* A name for a number or for t would also be printed where it was not typed. */
static phrase phrase_of(ds_expr x, const style *s) {
    for (const ds_binding *b = s->names; b && b < s->names + s->name_count && x->size > 1; b++)
        if (b->value == x) {
            if (s->used)
                s->used[b - s->names] = 1;
            return (phrase){ds_copy(b->name), ATOM};
        }
    return unnamed(x, s);
}

static int count_of(const ds_binding *names) {
    int count = 0;
    while (names && names[count].name)
        count++;
    return count;
}

char *ds_print(ds_expr x, const ds_binding *names) {
    return operand(x, &(style){names, count_of(names), "t", NULL}, SUM, 0);
}

char *ds_print_factor(ds_expr x, int base) {
    return operand(x, &(style){NULL, 0, "t", NULL}, base ? ATOM : PRODUCT, 1);
}

char *ds_print_names(const ds_text *text) {
    char used[DS_MAX_NAMES] = {0}, *res = ds_copy("");
    style s = {text->names, count_of(text->names), "t", used};
    for (int i = 0; i < text->count; i++)
        flint_free(phrase_of(text->side[i], &s).text);
    /* From the last on, so that each definition can use only the names before it. */
    while (s.name_count-- > 0)
        if (used[s.name_count]) {
            const ds_binding *b = text->names + s.name_count;
            char *line =
                join(SUM, b->name, ds_copy(" = "), "", unnamed(b->value, &s).text, *res ? ", " : "")
                    .text;
            res = join(SUM, "", line, "", res, "").text;
        }
    return *res ? join(SUM, ", where ", res, "", NULL, "").text : res;
}

char *ds_print_chain(const ds_text *text) {
    char *res = NULL;
    for (int i = 0; i < text->count; i++) {
        char *side = ds_print(text->side[i], text->names);
        if (i > 0)
            ds_append(&res, " %s ", relations[text->relation[i - 1]]);
        ds_append(&res, "%s", side);
        flint_free(side);
    }
    return res;
}

static int has_notation(ds_expr x) {
    return ds_is_ordinary(x) || ds_is_switch(x) || x->op == DS_ZERO || x->op == DS_DIFF ||
           x->op == DS_POWER;
}

int ds_is_printable(ds_expr x) {
    int plain = x->size <= MAX_PRINTED_NODES && has_notation(x) && x->variables <= 1 &&
                !(x->func && x->func->internal) && !(x->op == DS_SELECT && x->n == DS_ANY_SHAPE) &&
                !(x->op == DS_FLOOR && x->n);
    for (int i = 0; plain && i < (x->op == DS_SELECT ? 1 : DS_KIDS) && x->kid[i]; i++)
        plain = ds_is_printable(x->kid[i]);
    return plain;
}
