/* sum = product {(+|-) product}      product = signed {(*|/) signed}
   signed = (+|-) signed | power      power = atom {!} [^ signed] */
/* Recursion: a call's arguments are expressions. */
#include "core/text/parser.h"

#include <math.h>
#include <string.h>

#include "core/base/status.h"
#include "core/base/text.h"
#include "core/expr/derivative.h"
#include "core/expr/period.h"
#include "core/expr/rewrite.h"
#include "core/expr/whole.h"

ds_expr ds_meaning(const ds_parser *p, ds_expr x) {
    return x->typed && !x->variables ? ds_runnable(p->pool, x) : x;
}

int ds_exceeds(ds_expr x, double limit) {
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

ds_expr ds_checked(ds_parser *p, ds_token token, ds_expr x) {
    if (!x)
        return x;
    if (ds_gave_up(x))
        return ds_fail_at(p, token, "it takes too much work to read this");
    if (x->depth > DS_MAX_DEPTH)
        return ds_fail_at(p, token, "more than %d operations in a chain", DS_MAX_DEPTH);
    if (x->size > DS_MAX_SIZE)
        return ds_fail_at(p, token, "more than %d operations when written out", DS_MAX_SIZE);
    if ((ds_is_switch(x) || x->op == DS_COMPARE) && x->imaginary)
        return ds_fail_at(p, token, "this needs a real argument");
    ds_expr value = ds_meaning(p, x);
    if (!value->constant || (x->op == DS_ALIAS && x->n))
        return x;
    if (!arb_is_finite(&value->value) && p->infinite_limits)
        return ds_fail_at(p, token, DS_INFINITE_LIMIT);
    if (!arb_is_finite(&value->value))
        return ds_fail_at(
            p, token, "%s",
            token.kind == '/'
                ? "the divisor cannot be told from zero"
                : "this constant cannot be enclosed: it may be undefined, not real or too large");
    if (is_out_of_range(&value->value))
        return ds_fail_at(p, token,
                          "this constant is too large or too small: the limit is 2^(2^%d)",
                          DS_MAX_EXPONENT_BITS);
    return x;
}

/* A switch keeps only the difference of the sides, which may have a limit where they have none. */
static ds_expr comparison(ds_parser *p, ds_shape relation, ds_expr x, ds_expr y) {
    p->res->is_new |= relation == DS_EQUAL || relation == DS_UNEQUAL;
    if (x->constant && y->constant)
        return ds_switch(p->pool, relation, x, y);
    return ds_make(p->pool, (ds_node){.op = DS_COMPARE, .kid = {x, y}, .n = relation});
}

ds_expr ds_read_condition(ds_parser *p) {
    ds_expr left = ds_read_sum(p), all = NULL;
    while (left && ds_relation_of(p->token)) {
        ds_token sign = p->token;
        ds_advance(p);
        ds_expr right = ds_read_sum(p);
        ds_expr one =
            right ? ds_checked(p, sign, comparison(p, ds_relation_of(sign), left, right)) : NULL;
        all = ds_checked(p, sign, all && one ? ds_mul(p->pool, all, one) : one);
        left = all ? right : NULL;
    }
    return all ? all : left;
}

/* For a whole y and x < 0, x^y = (-x)^y cos(pi y). */
static ds_expr alternating(ds_parser *p, ds_expr x, ds_expr y) {
    ds_binding names[] = {{"x", ds_meaning(p, x)}, {"y", y}, {NULL, NULL}};
    ds_expr value =
        ds_formula(p->pool, ds_equals_si(x, -1) ? "cos(pi*y)" : "exp(y*log(-x))*cos(pi*y)", names);
    p->res->is_new = 1;
    p->alternating |= y->variables;
    return ds_make(
        p->pool,
        (ds_node){.op = DS_ALIAS,
                  .kid = {value, ds_make(p->pool, (ds_node){.op = DS_POWER, .kid = {x, y}})}});
}

/* By its form, or as a polynomial in one integer variable, as n(n + 1)/2 is. */
static int is_whole(const ds_parser *p, ds_expr y) {
    ulong v = y->variables;
    if (ds_is_whole(y, p->integers) || !v || v & (v - 1) || !(v & p->integers))
        return ds_is_whole(y, p->integers);
    ds_expr x =
        ds_exchange(p->pool, y, ds_variable(p->pool, (int)FLINT_BIT_COUNT(v) - 1), ds_var(p->pool));
    return !y->typed && ds_moves_by_periods(p->pool, x, ds_integer(p->pool, 1)) &&
           ds_is_integer(ds_substitute(p->pool, x, ds_integer(p->pool, 0)));
}

ds_expr ds_raised(ds_parser *p, ds_token sign, ds_expr x, ds_expr y) {
    ds_expr base = ds_meaning(p, x), exponent = ds_meaning(p, y);
    if (!base->constant && exponent->constant &&
        ds_exceeds(exponent, pow(10, DS_MAX_DEGREE_DIGITS)))
        return ds_fail_at(p, sign, "this exponent is too large: the limit on degree is 1e%d",
                          DS_MAX_DEGREE_DIGITS);
    if (base->constant && !exponent->constant && arb_is_negative(&base->value) && is_whole(p, y))
        return alternating(p, x, y);
    if (base->constant && !exponent->constant && !arb_is_positive(&base->value))
        return ds_fail_at(p, sign,
                          "a variable exponent needs a positive base, or a negative one if it "
                          "takes only whole values");
    /* 0^y has a value, where exp(y log 0) has none. */
    if (!y->constant && x != ds_exp(p->pool, ds_integer(p->pool, 1)))
        return ds_make(p->pool,
                       (ds_node){.op = DS_POWER, .n = ds_is_whole(y, p->integers), .kid = {x, y}});
    return ds_pow(p->pool, x, y);
}

static int is_same(ds_token a, ds_token b) {
    return a.length == b.length && memcmp(a.start, b.start, (size_t)a.length) == 0;
}

ds_expr ds_value_of_name(const ds_parser *p, ds_token name) {
    for (const ds_scope *s = p->scope; s; s = s->outer)
        if (is_same(name, s->name))
            return s->value;
    if (p->is_library)
        return NULL;
    for (int i = 0; i < p->res->declared; i++)
        if (ds_spells(name, p->res->variable[i]))
            return ds_variable(p->pool, i);
    for (int i = 0; i != p->visible && p->res->names[i].name; i++)
        if (p->res->names[i].arity == 0 && ds_spells(name, p->res->names[i].name))
            return p->res->names[i].value;
    return NULL;
}

ds_definition *ds_define(ds_parser *p, ds_token name, ds_expr value) {
    ds_definition *d = p->res->names;
    while (d->name)
        d++;
    if (d == p->res->names + DS_MAX_NAMES) {
        ds_fail_at(p, name, "more than %d names", DS_MAX_NAMES);
        return NULL;
    }
    *d = (ds_definition){.name = ds_format("%.*s", name.length, name.start), .value = value};
    return d;
}

ds_expr ds_fresh_variable(ds_parser *p, ds_token token) {
    if (p->next_variable == DS_MAX_BOUND)
        return ds_fail_at(p, token, "more than %d variables and parameters within one another",
                          DS_MAX_BOUND);
    return ds_variable(p->pool, p->next_variable++);
}

static ds_expr unknown(ds_parser *p, ds_token name, int called) {
    ds_explain_name(name, called, p->has_variable ? ds_variable_name(p->res, 0) : NULL);
    if (p->res->declared && !called && ds_is_letter_name(name))
        ds_set_message("unknown name '%.*s': the for does not declare it", ds_shown(name),
                       name.start);
    return ds_locate(p, name);
}

static ds_expr old_spelling(ds_parser *p, ds_token name) {
    ds_expr t = ds_var(p->pool);
    if (p->letter.start && !p->zero_variable) {
        ds_replace(p->res->variable, NULL);
        return unknown(p, p->letter, 0);
    }
    p->spellings |= p->zero_variable ? 0 : (ds_spells(name, "x") ? DS_SPELT_X : DS_SPELT_T);
    if (!ds_spells(name, "u")) {
        p->res->seen |=
            ds_spells(name, "x") ? DS_SPELT_X : (name.length == 1 ? DS_SPELT_T : DS_SPELT_TAU);
        return t;
    }
    ds_expr u = ds_formula(p->pool, DS_FORMULA_OF_U, (ds_binding[]){{"t", t}, {NULL, NULL}});
    p->spellings |= DS_SPELT_T;
    p->res->seen |= DS_SPELT_U;
    ds_definition *d = p->visible < 0 ? ds_define(p, name, u) : NULL;
    if (d)
        d->seen = DS_SPELT_U;
    return p->visible >= 0 || d ? u : NULL;
}

int ds_findings_of(int seen) {
    int found = seen & DS_SPELT_U ? DS_U_IS_SPECIAL : 0;
    if (seen & DS_SPELT_T && seen & DS_SPELT_X)
        found |= DS_T_IS_X;
    if (seen & DS_SPELT_TAU && seen & (DS_SPELT_T | DS_SPELT_U))
        found |= DS_TAU_IS_T;
    if (seen & DS_SPELT_TAU && seen & DS_SPELT_X)
        found |= DS_TAU_IS_X;
    return found | (seen & ~(DS_SPELT_T | DS_SPELT_X | DS_SPELT_TAU | DS_SPELT_U));
}

/* A name that nothing has defined or declared may still be the variable. */
static int is_old_spelling(const ds_parser *p, ds_token name) {
    return !p->res->declared && !(p->zero_variable && p->letter.start) &&
           (p->has_variable || p->zero_variable) &&
           (ds_spells(name, "t") || ds_spells(name, "x") || ds_spells(name, "u") ||
            (p->zero_variable && ds_spells(name, "tau")));
}

static ds_expr letter(ds_parser *p, ds_token name) {
    if (p->letter.start && is_same(name, p->letter))
        return ds_var(p->pool);
    if (p->zero_variable && ds_is_letter_name(name)) {
        p->zero_letter = p->zero_letter.start ? p->zero_letter : name;
        return is_same(name, p->zero_letter) ? p->zero_variable : NULL;
    }
    if (!p->has_variable || p->res->declared || p->spellings || p->letter.start ||
        !ds_is_letter_name(name))
        return NULL;
    p->letter = name;
    p->res->variable[0] = ds_format("%.*s", name.length, name.start);
    p->res->is_new = 1;
    return ds_var(p->pool);
}

static ds_expr imaginary_unit(ds_parser *p, ds_token name) {
    if (!p->has_variable || p->zero_variable)
        return ds_fail_at(p, name, "this must be real, and i is the imaginary unit");
    return ds_make(p->pool, (ds_node){.op = DS_IMAGINARY});
}

static ds_expr bare_function(ds_parser *p, ds_token name) {
    if (p->token.kind == '^')
        return ds_fail_at(p, p->token, "the power comes after the argument: write %.*s(...)^n",
                          ds_shown(name), name.start);
    return ds_fail_at(p, p->token, "a function needs round brackets: write %.*s(...)",
                      ds_shown(name), name.start);
}

static ds_expr named(ds_parser *p) {
    ds_token name = p->token;
    ds_advance(p);
    int is_function = ds_is_function_name(p, name);
    if (is_function && p->token.kind == '(')
        return ds_read_call(p, name);
    ds_expr x = ds_value_of_name(p, name);
    if (x && !p->has_variable && !p->zero_variable && x->variables & 1)
        return ds_fail_at(p, name, "'%.*s' depends on t, so it is not a number", ds_shown(name),
                          name.start);
    for (const ds_definition *d = p->res->names; x && d->name; d++)
        p->res->seen |= d->value == x && ds_spells(name, d->name) ? d->seen : 0;
    if (x || is_old_spelling(p, name))
        return x ? x : old_spelling(p, name);
    ds_word word = ds_word_of(name, 0);
    if (word.name && word.most == 0)
        return word.kind == DS_WORD_I ? imaginary_unit(p, name) : ds_word_node(p->pool, word, NULL);
    /* Alone, gamma may be meant as Euler's constant. */
    if (is_function &&
        (ds_spells(name, "gamma") || !ds_is_letter_name(name) || p->token.kind == DS_TOKEN_NAME))
        return bare_function(p, name);
    x = p->token.kind == '(' ? NULL : letter(p, name);
    return x ? x : unknown(p, name, p->token.kind == '(');
}

static ds_expr number(ds_parser *p) {
    ds_token digits = p->token;
    ds_advance(p);
    ds_expr x = ds_checked(p, digits, ds_number_node(p->pool, digits));
    if (!x || !ds_spells(p->token, "j") || p->token.start != digits.start + digits.length)
        return x;
    /* Python's 2j. */
    ds_advance(p);
    ds_expr unit = imaginary_unit(p, p->previous);
    p->res->is_new = 1;
    return unit ? ds_mul(p->pool, x, unit) : NULL;
}

static ds_expr atom(ds_parser *p) {
    if (p->token.kind == DS_TOKEN_NUMBER)
        return number(p);
    if (p->token.kind == DS_TOKEN_NAME)
        return named(p);
    if (!ds_expect(p, '(', "a number, a name or '('"))
        return NULL;
    ds_expr x = ds_read_condition(p);
    return x && ds_expect(p, ')', "')'") ? x : NULL;
}

static ds_expr factorial(ds_parser *p, ds_expr x) {
    ds_token sign = p->token, around = p->expanding;
    ds_advance(p);
    if (p->token.kind == '!')
        return ds_fail_at(p, sign, "there is no double factorial");
    p->expanding = around.start ? around : sign;
    x = ds_apply_name(p, ds_lex("factorial"), &x, 1);
    p->expanding = around;
    return x;
}

static ds_expr signed_power(ds_parser *p);

static ds_expr power(ds_parser *p) {
    ds_expr x = atom(p), y = NULL;
    if (x && p->token.kind == '!')
        x = factorial(p, x);
    ds_token sign = p->token;
    if (!x || (sign.kind != '^' && sign.kind != DS_TOKEN_SQUARED && sign.kind != DS_TOKEN_CUBED))
        return x;
    ds_advance(p);
    p->res->is_new |= sign.kind != '^';
    y = sign.kind == '^' ? signed_power(p)
                         : ds_integer(p->pool, sign.kind == DS_TOKEN_SQUARED ? 2 : 3);
    return y ? ds_checked(p, sign, ds_raised(p, sign, x, y)) : NULL;
}

static ds_expr signed_power(ds_parser *p) {
    ds_token sign = p->token;
    if (++p->nesting > DS_MAX_NESTING)
        return ds_fail_at(p, sign, "nested more than %d deep", DS_MAX_NESTING);
    int has_sign = sign.kind == '-' || sign.kind == '+';
    if (has_sign)
        ds_advance(p);
    ds_expr x = has_sign ? signed_power(p) : power(p);
    p->nesting--;
    return x && sign.kind == '-' ? ds_neg(p->pool, x) : x;
}

static ds_expr product(ds_parser *p) {
    ds_expr x = signed_power(p);
    while (x && (p->token.kind == '*' || p->token.kind == '/')) {
        ds_token sign = p->token;
        ds_advance(p);
        ds_expr y = signed_power(p);
        if (y && sign.kind == '/' && ds_equals_si(y, 0))
            return ds_fail_at(p, sign, "division by zero");
        x = y ? ds_checked(p, sign, ds_operator_node(p->pool, sign, x, y)) : NULL;
    }
    return x;
}

ds_expr ds_read_sum(ds_parser *p) {
    ds_expr x = product(p);
    while (x && (p->token.kind == '+' || p->token.kind == '-')) {
        ds_token sign = p->token;
        ds_advance(p);
        ds_expr y = product(p);
        x = y ? ds_checked(p, sign, ds_operator_node(p->pool, sign, x, y)) : NULL;
    }
    return x;
}
