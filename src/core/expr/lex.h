/* The tokens of the expression language. */
#ifndef DS_CORE_EXPR_LEX_H
#define DS_CORE_EXPR_LEX_H

#include <flint/fmpz.h>

#include "desinc/compat.h"

/* Operators and brackets are their ASCII characters. */
enum {
    DS_TOKEN_END = 0,
    DS_TOKEN_NUMBER = 256,
    DS_TOKEN_NAME,
    DS_TOKEN_AT_MOST,
    DS_TOKEN_AT_LEAST,
    DS_TOKEN_EQUAL,
    DS_TOKEN_UNEQUAL,
    DS_TOKEN_SQUARED,
    DS_TOKEN_CUBED,
    DS_TOKEN_OTHER
};

typedef struct {
    int kind;
    const char *start;
    int length;
} ds_token;

/* The first token at or after text. */
ds_token ds_lex(const char *text);

static inline ds_token ds_after(ds_token token) {
    return ds_lex(token.start + token.length);
}

/* A number token is mantissa * base^exponent; returns the base, 10 or 2. An exponent too large
   for any limit comes back as +-WORD_MAX/2. */
int ds_literal(fmpz_t mantissa, slong *exponent, ds_token token);

#endif
