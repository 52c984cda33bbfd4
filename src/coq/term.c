/* Recursion: terms live in the store, whose texts may hold terms. */
#include "coq/term.h"

#include <stdlib.h>
#include <string.h>

#include "core/base/meter.h"

enum { MAX_BITS = 40000 };

static const struct {
    const char *name, *sign;
    int arity;
    ds_coq_level binds;
} ops[DS_COQ_OPS] = {{"", "", 0, DS_COQ_ATOM},         {"PI", "", 0, DS_COQ_ATOM},
                     {"", "", 0, DS_COQ_ATOM},         {"Rplus", "+", 2, DS_COQ_SUM},
                     {"Rminus", "-", 2, DS_COQ_SUM},   {"Rmult", "*", 2, DS_COQ_PRODUCT},
                     {"Rdiv", "/", 2, DS_COQ_PRODUCT}, {"Ropp", "", 1, DS_COQ_SIGNED},
                     {"pow", "", 1, DS_COQ_RAISED},    {"sqrt", "", 1, DS_COQ_CALL},
                     {"exp", "", 1, DS_COQ_CALL},      {"ln", "", 1, DS_COQ_CALL},
                     {"sin", "", 1, DS_COQ_CALL},      {"cos", "", 1, DS_COQ_CALL},
                     {"atan", "", 1, DS_COQ_CALL},     {"Rabs", "", 1, DS_COQ_CALL},
                     {"arcsin", "", 1, DS_COQ_CALL},   {"asin", "", 1, DS_COQ_CALL},
                     {"acos", "", 1, DS_COQ_CALL},     {"Rmin", "", 2, DS_COQ_CALL},
                     {"Rmax", "", 2, DS_COQ_CALL},     {"sinc", "", 1, DS_COQ_CALL},
                     {"cbrt", "", 1, DS_COQ_CALL},     {"power", "", 2, DS_COQ_CALL},
                     {"Derive", "", 2, DS_COQ_CALL}};

const char *ds_coq_op_name(ds_coq_op op) {
    return ops[op].name;
}

static int work_out(ds_coq_term x) {
    static void (*const fold[])(fmpq_t, const fmpq_t, const fmpq_t) = {fmpq_add, fmpq_sub, fmpq_mul,
                                                                       fmpq_div};
    ds_coq_term a = x->kid[0], b = x->kid[1];
    if (!a || !ds_coq_is_arithmetic(x) || !a->is_rational || (b && !b->is_rational) ||
        fmpq_height_bits(a->rational) * (ulong)FLINT_MAX(x->n, 1) > MAX_BITS ||
        (b && x->op == DS_COQ_DIV && fmpq_is_zero(b->rational)))
        return 0;
    if (b)
        fold[x->op - DS_COQ_ADD](x->rational, a->rational, b->rational);
    else if (x->op == DS_COQ_NEG)
        fmpq_neg(x->rational, a->rational);
    else
        fmpq_pow_si(x->rational, a->rational, x->n);
    return 1;
}

static ds_coq_term set_up(ds_coq_term x, ds_coq *c, ds_coq_op op, ds_coq_term a, ds_coq_term b,
                          int n) {
    *x = (struct ds_coq_node){c, op, {a, b}, c->newest_term, n, .size = 1, .id = ++c->terms};
    c->newest_term = x;
    fmpq_init(x->rational);
    arb_init(x->value);
    x->ops = 1U << op;
    x->variables = op == DS_COQ_VARIABLE ? 1U << n : 0;
    for (int i = 0; i < 2 && x->kid[i]; i++) {
        x->size += x->kid[i]->size;
        x->ops |= x->kid[i]->ops;
        x->variables |= x->kid[i]->variables;
    }
    x->is_rational = work_out(x);
    return x;
}

static ds_coq_term node(ds_coq *c, ds_coq_op op, ds_coq_term a, ds_coq_term b, int n) {
    if ((a ? a->size : 0) + (b ? b->size : 0) >= DS_COQ_MAX_SIZE)
        return NULL;
    ds_pay(0.2, 0);
    ds_coq_term x = ds_coq_record(c, DS_COQ_TERMS, a ? a->id : 0, b ? b->id : 0,
                                  (slong)n * DS_COQ_OPS + op, sizeof *x);
    return x->coq ? x : set_up(x, c, op, a, b, n);
}

ds_coq_term ds_coq_make(ds_coq_op op, ds_coq_term a, ds_coq_term b) {
    return a && (b || ops[op].arity == 1) ? node(a->coq, op, a, b, 0) : NULL;
}

ds_coq_term ds_coq_power(ds_coq_term a, slong n) {
    return a && n <= DS_COQ_MAX_EXPONENT ? node(a->coq, DS_COQ_POW, a, NULL, (int)n) : NULL;
}

ds_coq_term ds_coq_variable(ds_coq *c, int number) {
    return node(c, DS_COQ_VARIABLE, NULL, NULL, number);
}

/* |n|. Numbers with the same remainder take the table's places in turn. */
static ds_coq_term number(ds_coq *c, const fmpz_t n) {
    fmpz_t size;
    fmpz_init(size);
    fmpz_abs(size, n);
    ds_coq_term x = NULL;
    for (slong place = 0; !x || (x->coq && !fmpz_equal(fmpq_numref(x->rational), size)); place++)
        x = ds_coq_record(c, DS_COQ_TERMS, (slong)fmpz_fdiv_ui(size, 2147483629), place,
                          DS_COQ_NUMBER, sizeof *x);
    if (!x->coq) {
        set_up(x, c, DS_COQ_NUMBER, NULL, NULL, 0)->is_rational = 1;
        fmpz_set(fmpq_numref(x->rational), size);
    }
    fmpz_clear(size);
    return x;
}

ds_coq_term ds_coq_rational(ds_coq *c, const fmpq_t q) {
    ds_coq_term x = number(c, fmpq_numref(q));
    if (!fmpz_is_one(fmpq_denref(q)))
        x = ds_coq_make(DS_COQ_DIV, x, number(c, fmpq_denref(q)));
    return ds_coq_signed(x, fmpq_sgn(q));
}

ds_coq_term ds_coq_fraction(ds_coq *c, slong numerator, ulong denominator) {
    fmpq_t q;
    fmpq_init(q);
    fmpq_set_si(q, numerator, denominator);
    ds_coq_term res = ds_coq_rational(c, q);
    fmpq_clear(q);
    return res;
}

typedef struct {
    const char *at;
    ds_coq_term a, b;
} formula_reader;

static ds_coq_term read_level(formula_reader *f, ds_coq_level least);

static slong read_integer(formula_reader *f) {
    char *end = NULL;
    slong res = strtol(f->at, &end, 10);
    f->at = end;
    return res;
}

static ds_coq_term read_bracket(formula_reader *f) {
    f->at++;
    return read_level(f, DS_COQ_SUM);
}

static ds_coq_term read_call(formula_reader *f, size_t length) {
    ds_coq_op op = DS_COQ_SQRT;
    while (strlen(ops[op].name) != length || strncmp(ops[op].name, f->at, length) != 0)
        op++;
    f->at += length;
    ds_coq_term a = read_bracket(f), b = *f->at == ',' ? read_bracket(f) : NULL;
    f->at++;
    return ds_coq_make(op, a, b);
}

static ds_coq_term read_atom(formula_reader *f) {
    size_t length = strspn(f->at, "Rabcdefghijklmnopqrstuvwxyz");
    if (*f->at == '(') {
        ds_coq_term x = read_bracket(f);
        f->at++;
        return x;
    }
    if (length == 0)
        return ds_coq_integer(f->a->coq, read_integer(f));
    if (f->at[length] == '(')
        return read_call(f, length);
    char first = *f->at;
    f->at += length;
    if (first == 'p')
        return node(f->a->coq, DS_COQ_PI, NULL, NULL, 0);
    return first == 'a' ? f->a : f->b;
}

static ds_coq_term read_signed(formula_reader *f) {
    if (*f->at == '-') {
        f->at++;
        return ds_coq_opposite(read_signed(f));
    }
    ds_coq_term x = read_atom(f);
    if (*f->at != '^')
        return x;
    f->at++;
    return ds_coq_power(x, read_integer(f));
}

static ds_coq_term read_level(formula_reader *f, ds_coq_level least) {
    if (least == DS_COQ_SIGNED)
        return read_signed(f);
    ds_coq_term x = read_level(f, least + 1);
    ds_coq_op first = least == DS_COQ_SUM ? DS_COQ_ADD : DS_COQ_MUL;
    while (*f->at == *ops[first].sign || *f->at == *ops[first + 1].sign) {
        ds_coq_op op = *f->at++ == *ops[first].sign ? first : first + 1;
        x = ds_coq_make(op, x, read_level(f, least + 1));
    }
    return x;
}

ds_coq_term ds_coq_formula(const char *formula, ds_coq_term a, ds_coq_term b) {
    return a ? read_level(&(formula_reader){formula, a, b}, DS_COQ_SUM) : NULL;
}

static ds_coq_term put(ds_coq_term x, ds_coq_term part, ds_coq_term value) {
    if (x == part)
        return value;
    if (!x || x->id < part->id || !x->kid[0] || (part->variables & ~x->variables))
        return x;
    ds_coq_term a = put(x->kid[0], part, value), b = put(x->kid[1], part, value);
    return x->op == DS_COQ_POW ? ds_coq_power(a, x->n) : ds_coq_make(x->op, a, b);
}

ds_coq_term ds_coq_put(ds_coq_term x, ds_coq_term part, ds_coq_term value) {
    return part && value ? put(x, part, value) : NULL;
}

/* A sign after an operator gets brackets, and so does one before a power of a number. */
static const char *operand(ds_coq_term x, ds_coq_level least, int follows) {
    const char *text = ds_coq_print(x, 0);
    return ops[x->op].binds < least || (follows && text && *text == '-') ? ds_coq_print(x, 1)
                                                                         : text;
}

static const char *bare(ds_coq_term x) {
    ds_coq *c = x->coq;
    ds_coq_term a = x->kid[0], b = x->kid[1];
    switch (x->op) {
    case DS_COQ_NUMBER:
        return ds_coq_keep(c, fmpz_get_str(NULL, 10, fmpq_numref(x->rational)));
    case DS_COQ_PI:
        return "PI";
    case DS_COQ_VARIABLE:
        return ds_coq_text(c, "x$d", x->n);
    case DS_COQ_NEG: /* Coq reads -0 as 0. */
        return ds_coq_is_zero(a) ? "Ropp 0" : ds_coq_text(c, "- $s", operand(a, DS_COQ_CALL, 1));
    case DS_COQ_DERIVE:
        return ds_coq_text(c, "Derive (fun $e => $e) $e", b, a, b);
    case DS_COQ_POW:
        return ds_coq_text(c, "$s ^ $d", operand(a, DS_COQ_CALL, 1), x->n);
    default:
        if (*ops[x->op].sign)
            return ds_coq_text(c, "$s $s $s", operand(a, ops[x->op].binds, 0), ops[x->op].sign,
                               operand(b, ops[x->op].binds + 1, 1));
        return ds_coq_text(c, b ? "$s $t $t" : "$s $t", ops[x->op].name, a, b);
    }
}

const char *ds_coq_print(ds_coq_term x, int as_argument) {
    if (!x)
        return NULL;
    as_argument = as_argument && ops[x->op].binds != DS_COQ_ATOM;
    if (!x->text[as_argument])
        x->text[as_argument] = as_argument ? ds_coq_text(x->coq, "($e)", x) : bare(x);
    return x->text[as_argument];
}

void ds_coq_list_add(ds_coq_list *list, ds_coq_term x) {
    for (int i = 0; i < list->count; i++)
        if (list->item[i] == x)
            return;
    if (x && list->count < DS_COQ_MAX_LISTED)
        list->item[list->count++] = x;
}

static void gather(ds_coq_list *list, ds_coq_term x, unsigned wanted) {
    if (!x || !(x->ops & wanted))
        return;
    gather(list, x->kid[0], wanted);
    gather(list, x->kid[1], wanted);
    if (wanted >> x->op & 1)
        ds_coq_list_add(list, x);
}

ds_coq_list *ds_coq_parts(ds_coq_term x, unsigned wanted) {
    ds_coq_list *res = ds_coq_alloc(x->coq, sizeof *res);
    gather(res, x, wanted);
    return res;
}
