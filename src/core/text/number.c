#include "core/text/number.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/text.h"
#include "core/eval/constant.h"
#include "core/expr/lex.h"
#include "core/expr/names.h"
#include "core/expr/print.h"
#include "core/text/parse.h"

/* The first token after any sign. */
static ds_token unsigned_part(const char *text, int *sign) {
    ds_token token = ds_lex(text);
    *sign = token.kind == '-' ? -1 : 1;
    return token.kind == '-' || token.kind == '+' ? ds_lex(token.start + token.length) : token;
}

static int is_last(ds_token token) {
    return ds_lex(token.start + token.length).kind == DS_TOKEN_END;
}

int ds_infinite_sign(const char *text) {
    int sign = 0;
    ds_token token = unsigned_part(text, &sign);
    return token.kind == DS_TOKEN_NAME && ds_spells_infinity(token) && is_last(token) ? sign : 0;
}

static const char *find_plus_minus(const char *text, size_t *length) {
    const char *ascii = strstr(text, "+/-");
    *length = ascii ? 3 : strlen("\u00b1");
    return ascii ? ascii : strstr(text, "\u00b1");
}

int ds_is_ball(const char *text) {
    size_t length = 0;
    return find_plus_minus(text, &length) != NULL;
}

/* Plain decimals need no expression pool; files hold millions of them. */
static int parse_literal(arb_t res, const char *text, slong prec) {
    int sign = 0;
    ds_token token = unsigned_part(text, &sign);
    if (token.kind != DS_TOKEN_NUMBER || token.length > DS_MAX_TEXT || !is_last(token))
        return 0;
    fmpz_t mantissa, power;
    fmpz_init(mantissa);
    fmpz_init(power);
    slong exponent = 0;
    fmpz_set_si(power, ds_literal(mantissa, &exponent, token));
    int moderate = FLINT_ABS(exponent) <= 400;
    if (moderate) {
        fmpz_pow_ui(power, power, (ulong)FLINT_ABS(exponent));
        fmpz_mul_si(mantissa, mantissa, sign);
        arb_set_fmpz(res, mantissa);
        (exponent < 0 ? arb_div_fmpz : arb_mul_fmpz)(res, res, power, prec);
    }
    fmpz_clear(mantissa);
    fmpz_clear(power);
    return moderate;
}

static desinc_status parse_exact(arb_t res, const char *text, slong prec) {
    if (parse_literal(res, text, prec))
        return DESINC_OK;
    int infinite = ds_infinite_sign(text);
    if (infinite) {
        (infinite > 0 ? arb_pos_inf : arb_neg_inf)(res);
        return DESINC_OK;
    }
    ds_pool *pool = ds_pool_new();
    ds_expr x = NULL;
    desinc_status status = ds_parse(&x, pool, text);
    if (status == DESINC_OK)
        ds_constant_eval(res, x, prec);
    ds_pool_free(pool);
    return status;
}

static desinc_status parse_ball(arb_t res, const char *text, slong prec) {
    if (strlen(text) > DS_MAX_TEXT)
        return ds_fail(DESINC_INVALID, "the text is too long: the limit is %d bytes", DS_MAX_TEXT);
    /* Blanking what has been read keeps the columns right. */
    char *mid = ds_copy(text), *open = strchr(mid, '['), *close = strrchr(mid, ']');
    if (open && close && ds_lex(mid).start == open && ds_lex(close + 1).kind == DS_TOKEN_END) {
        *open = ' ';
        *close = ' ';
    }
    size_t length = 0;
    size_t split = (size_t)(find_plus_minus(mid, &length) - mid);
    char *rad = ds_copy(mid);
    memset(rad, ' ', split + length);
    mid[split] = '\0';
    arb_t radius;
    arb_init(radius);
    arb_zero(res);
    desinc_status status =
        ds_lex(mid).kind == DS_TOKEN_END ? DESINC_OK : parse_exact(res, mid, prec);
    if (status == DESINC_OK)
        status = parse_exact(radius, rad, 64);
    if (status == DESINC_OK && (!arb_is_nonnegative(radius) || !arb_is_finite(res)))
        status = ds_fail(DESINC_INVALID, "a ball needs a finite midpoint and a radius >= 0");
    arb_add_error(res, radius);
    arb_clear(radius);
    flint_free(mid);
    flint_free(rad);
    return status;
}

desinc_status desinc_number_parse(arb_t res, const char *text, slong prec) {
    desinc_status status = DESINC_INVALID;
    if (!text || prec < 2)
        ds_set_message("a number needs its text and a precision of at least 2 bits");
    else
        status = (ds_is_ball(text) ? parse_ball : parse_exact)(res, text, prec);
    if (status != DESINC_OK)
        arb_indeterminate(res);
    return status;
}

ds_expr ds_number(ds_pool *pool, const char *text) {
    ds_expr x = NULL;
    size_t digits = strspn(text, "0123456789");
    if (digits > 0 && digits < 10 && !text[digits])
        return ds_integer(pool, strtol(text, NULL, 10));
    if (ds_parse(&x, pool, text) == DESINC_OK)
        return x;
    /* The library's own numbers may pass the limits on a user's. */
    x = ds_formula(pool, text, NULL);
    return x ? x : ds_give_up(pool);
}

char *ds_number_text(const char *text) {
    int sign = ds_infinite_sign(text);
    if (sign)
        return ds_copy(sign > 0 ? "inf" : "-inf");
    ds_pool *pool = ds_pool_new();
    char *res = ds_print(ds_number(pool, text), NULL);
    ds_pool_free(pool);
    return res;
}

desinc_status desinc_number_text(char **res, const char *text) {
    arb_t x;
    arb_init(x);
    desinc_status status = text && ds_is_ball(text)
                               ? ds_fail(DESINC_INVALID, "a ball is not an exact number")
                               : desinc_number_parse(x, text, 2);
    *res = status == DESINC_OK ? ds_number_text(text) : NULL;
    arb_clear(x);
    return status;
}

static int sign_of(const arb_t x) {
    int open = !arb_is_finite(x) || (arb_contains_zero(x) && !arb_is_zero(x));
    return open ? DS_UNDECIDED_ORDER : arf_sgn(arb_midref(x));
}

int ds_constant_compare(ds_pool *pool, ds_expr a, ds_expr b) {
    ds_expr gap = ds_sub(pool, a, b);
    if (!gap->constant || !arb_is_finite(&gap->value))
        return DS_UNDECIDED_ORDER;
    int order = sign_of(&gap->value);
    if (order != DS_UNDECIDED_ORDER)
        return order;
    /* The node's own value was given up on at its patience. */
    arb_t narrow;
    arb_init(narrow);
    ds_constant_run(narrow, gap, 4 * ds_constant_patience(gap));
    order = sign_of(narrow);
    arb_clear(narrow);
    return order;
}

int ds_number_compare(const char *a, const char *b) {
    int first = ds_infinite_sign(a), second = ds_infinite_sign(b);
    if (first || second)
        return (first > second) - (first < second);
    ds_pool *pool = ds_pool_new();
    int order = ds_constant_compare(pool, ds_number(pool, a), ds_number(pool, b));
    ds_pool_free(pool);
    return order;
}

double ds_number_approx(ds_expr x) {
    return arf_get_d(arb_midref(&x->value), ARF_RND_NEAR);
}

double ds_text_approx(const char *text) {
    arb_t x;
    arb_init(x);
    parse_exact(x, text, 53);
    double res = arf_get_d(arb_midref(x), ARF_RND_NEAR);
    arb_clear(x);
    return res;
}

char *ds_dyadic_text(const arf_t x) {
    fmpz_t mantissa, exponent;
    fmpz_init(mantissa);
    fmpz_init(exponent);
    arf_get_fmpz_2exp(mantissa, exponent, x);
    slong shift = fmpz_bits(exponent) <= 4 ? fmpz_get_si(exponent) : WORD_MAX;
    if (shift > 0 && shift != WORD_MAX)
        fmpz_mul_2exp(mantissa, mantissa, (ulong)shift);
    char *text = fmpz_get_str(NULL, 10, mantissa), *power = fmpz_get_str(NULL, 10, exponent);
    if (shift == WORD_MAX)
        ds_append(&text, "*2^%s", power);
    else if (shift < 0)
        ds_append(&text, "/%ld", 1L << -shift);
    flint_free(power);
    fmpz_clear(mantissa);
    fmpz_clear(exponent);
    return text;
}

char *ds_double_text(double x) {
    arf_t exact;
    arf_init(exact);
    arf_set_d(exact, x);
    char *text = ds_dyadic_text(exact);
    arf_clear(exact);
    return text;
}

int ds_is_before(ds_pool *pool, ds_expr a, ds_expr b) {
    if (!a || !b)
        return 1;
    return ds_constant_compare(pool, b, a) == 1;
}

int ds_lies_between(ds_pool *pool, const ds_expr end[2], ds_expr x) {
    assert(x);
    return ds_is_before(pool, end[0], x) && ds_is_before(pool, x, end[1]);
}
