#include "check/certificate/legacy.h"

#include <string.h>

#include "core/base/text.h"
#include "core/eval/visits.h"
#include "core/expr/names.h"
#include "core/text/function.h"
#include "core/text/number.h"

enum { MAX_DEGREE = 10000, MAX_TEXT = 100000 };

static const char *const words[] = {
    "t",      "x",       "u",      "pi",     "\u03c0", "e",       "sqrt",    "exp",  "expm1",
    "log",    "log1p",   "sin",    "cos",    "tan",    "atan",    "sinh",    "cosh", "tanh",
    "sech",   "asinh",   "erf",    "erfc",   "gamma",  "besselk", "besseli", "ln",   "arctan",
    "arsinh", "arcsinh", "+",      "-",      "*",      "/",       "^",       "(",    ")",
    ",",      "**",      "\u00d7", "\u00b7", "\u22c5", "\u00f7",  "\u2212",  NULL};

static int is_spelt_so(const char *text) {
    int known = strlen(text) <= MAX_TEXT;
    for (ds_token token; known && (token = ds_lex(text)).kind != DS_TOKEN_END;) {
        known = token.kind == DS_TOKEN_NUMBER;
        for (int i = 0; !known && words[i]; i++)
            known = ds_spells(token, words[i]);
        known = known && text + strspn(text, " \t\r\n") == token.start;
        text = token.start + token.length;
    }
    return known;
}

static int has_low_degrees(ds_expr x, ds_visits *seen) {
    if (x->constant || !ds_is_first_visit(seen, x))
        return 1;
    int low = x->op == DS_POWI ? FLINT_ABS(x->n) <= MAX_DEGREE
                               : x->op != DS_POW ||
                                     arf_cmpabs_ui(arb_midref(&x->kid[1]->value), MAX_DEGREE) <= 0;
    for (int i = 0; low && i < DS_KIDS && x->kid[i]; i++)
        low = has_low_degrees(x->kid[i], seen);
    return low;
}

static int is_legacy(const char *text) {
    desinc_function *f = NULL;
    if (!is_spelt_so(text) || desinc_function_parse(&f, text) != DESINC_OK)
        return 0;
    ds_visits seen = {0};
    int low = has_low_degrees(f->node, &seen);
    ds_visits_clear(&seen);
    desinc_function_free(f);
    return low;
}

char *ds_legacy_text(const char *text) {
    if (ds_infinite_sign(text) || is_legacy(text))
        return ds_copy(text);
    char *plain = ds_function_text(text, 0);
    if (is_legacy(plain))
        return plain;
    flint_free(plain);
    return NULL;
}
