/* Recursion: JSON values hold others. */
#include "check/certificate/version.h"

#include <string.h>

#include "core/expr/names.h"
#include "core/text/library.h"
#include "core/text/number.h"
#include "core/text/parse.h"

/* These lists never change. */
static const char *const kinds[] = {"approximant", "inequality", "integral", NULL};
static const char *const words[] = {
    "pi",      "\u03c0",  "e",       "euler",    "catalan",    "i",           "I",
    "sqrt",    "cbrt",    "pow",     "exp",      "expm1",      "log",         "log1p",
    "log2",    "log10",   "sin",     "cos",      "tan",        "cot",         "sec",
    "csc",     "sinc",    "asin",    "acos",     "atan",       "sinh",        "cosh",
    "tanh",    "coth",    "sech",    "csch",     "asinh",      "acosh",       "atanh",
    "erf",     "erfc",    "gamma",   "lgamma",   "digamma",    "zeta",        "lambertw",
    "ei",      "si",      "ci",      "airyai",   "airybi",     "ellipk",      "ellipe",
    "besselj", "bessely", "besseli", "besselk",  "gammaupper", "polygamma",   "abs",
    "sign",    "floor",   "ceil",    "min",      "max",        "diff",        "zero",
    "ln",      "arsinh",  "arcsinh", "arctan",   "arcsin",     "arccos",      "arcosh",
    "arccosh", "artanh",  "arctanh", "fabs",     "Abs",        "absolute",    "sgn",
    "ceiling", "minimum", "maximum", "Min",      "Max",        "power",       "loggamma",
    "gammaln", "psi",     "Ei",      "expi",     "Si",         "Ci",          "jv",
    "yv",      "iv",      "kv",      "LambertW", "uppergamma", "euler_gamma", NULL};

/* That release would pass over these. */
static const char *const later_keys[] = {"closed", "plans", "proxy", NULL};
static const char *const later_methods[] = {"gather", "power", "bounded-exp", "even", NULL};
/* These hold text as the user typed it. The rest is printed from plain nodes. */
static const char *const typed_keys[] = {"claim",     "expression", "interval",
                                         "tolerance", "hypotheses", NULL};

static int is_listed(const char *const *list, const char *text, size_t length) {
    while (*list && (strlen(*list) != length || memcmp(*list, text, length) != 0))
        list++;
    return *list != NULL;
}

static int is_later_word(ds_token token) {
    ds_word word = ds_word_of(token, 0);
    int is_used = ds_after(token).kind == '('
                      ? word.name || ds_library_definition(ds_plain_name(token), -1)
                      : word.name && word.most == 0;
    const char *end = token.start + token.length, *name = end;
    while (name > token.start && name[-1] != '.')
        name--;
    return is_used && !is_listed(words, name, (size_t)(end - name));
}

static int has_old_words(const char *text) {
    ds_token token = ds_lex(text);
    while (token.kind != DS_TOKEN_END && !(token.kind == DS_TOKEN_NAME && is_later_word(token)))
        token = ds_after(token);
    return token.kind == DS_TOKEN_END;
}

static int has_old_grammar(const char *text, const char *key) {
    if (ds_infinite_sign(text))
        return 1;
    ds_pool *pool = ds_pool_new();
    ds_text typed;
    int old = ds_parse_text(&typed, pool, text,
                            strcmp(key, "claim") ? DS_AS_FUNCTION : DS_AS_CLAIM) == DESINC_OK &&
              !typed.is_new;
    ds_text_clear(&typed);
    ds_pool_free(pool);
    return old;
}

/* Since then plans have gained methods, drops whose value varies, and cells of negative reach. */
static int is_later_plan(const json_t *value, const char *key) {
    const char *text = json_string_value(value);
    arb_t x;
    arb_init(x);
    int varies = text && strcmp(key, "value") == 0 && desinc_number_parse(x, text, 2) != DESINC_OK;
    arb_clear(x);
    return varies ||
           (text && strcmp(key, "method") == 0 && is_listed(later_methods, text, strlen(text)));
}

/* typed_key is NULL unless the value stands under one. */
static int is_old(json_t *value, const char *typed_key) {
    const char *text = json_string_value(value);
    int old = text ? has_old_words(text) && (!typed_key || has_old_grammar(text, typed_key))
                   : json_integer_value(value) >= 0;
    for (size_t i = 0; old && i < json_array_size(value); i++)
        old = is_old(json_array_get(value, i), typed_key);
    for (void *i = json_object_iter(value); old && i; i = json_object_iter_next(value, i)) {
        const char *key = json_object_iter_key(i);
        old = !is_listed(later_keys, key, strlen(key)) &&
              !is_later_plan(json_object_iter_value(i), key) &&
              is_old(json_object_iter_value(i),
                     is_listed(typed_keys, key, strlen(key)) ? key : typed_key);
    }
    return old;
}

int ds_fits_format_2(json_t *body, const char *kind) {
    return is_listed(kinds, kind, strlen(kind)) &&
           (strcmp(kind, "inequality") != 0 || json_object_get(body, "links")) &&
           is_old(body, NULL);
}
