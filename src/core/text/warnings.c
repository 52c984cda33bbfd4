/* Warnings come from the tokens, since a parsed tree no longer knows how its variable was spelled.
 */
#include "desinc/warning.h"

#include <string.h>

#include "core/base/text.h"
#include "core/expr/names.h"
#include "core/text/parse.h"

/* What a piece of text holds: the spellings of its variable, and what there is to say about it. */
enum {
    USES_T = 1,
    USES_X = 2,
    USES_TAU = 4,
    USES_U = 8,
    SPELLINGS = USES_T | USES_X | USES_TAU | USES_U,
    T_IS_X = 16,
    TAU_IS_T = 32,
    TAU_IS_X = 64,
    U_IS_SPECIAL = 128
};

static const struct {
    int finding;
    desinc_warning_kind kind;
    const char *text;
} messages[] = {
    {T_IS_X, DESINC_WARNING, "t and x are two names for one variable, so this is read with x = t"},
    {TAU_IS_T, DESINC_WARNING,
     "inside zero(...), tau and t are two names for one variable, so the zero is a constant"},
    {TAU_IS_X, DESINC_WARNING,
     "inside zero(...), tau and x are two names for one variable, so the zero is a constant"},
    {U_IS_SPECIAL, DESINC_NOTE, "u stands for " DS_FORMULA_OF_U ", and the variable is t"}};

typedef struct {
    ds_token token;
    struct {
        ds_token name;
        int holds;
    } defined[DS_MAX_NAMES];
    int count;
} scanner;

static ds_token after(ds_token token) {
    return ds_lex(token.start + token.length);
}

/* A definition counts only where its name is used. */
static int held_by_name(const scanner *s, ds_token name) {
    for (int i = 0; i < s->count; i++)
        if (s->defined[i].name.length == name.length &&
            memcmp(s->defined[i].name.start, name.start, (size_t)name.length) == 0)
            return s->defined[i].holds;
    if (ds_spells(name, "u"))
        return USES_U | U_IS_SPECIAL;
    if (ds_spells(name, "tau"))
        return USES_TAU;
    if (ds_spells(name, "x"))
        return USES_X;
    return ds_spells(name, "t") ? USES_T : 0;
}

/* The findings about a whole formula, or a whole zero(...), which has a variable of its own. */
static int findings(int holds) {
    if (holds & USES_T && holds & USES_X)
        holds |= T_IS_X;
    if (holds & USES_TAU && holds & (USES_T | USES_U))
        holds |= TAU_IS_T;
    if (holds & USES_TAU && holds & USES_X)
        holds |= TAU_IS_X;
    return holds & ~SPELLINGS;
}

/* Reads up to a semicolon, the end, or a bracket that was opened before. `zeros` counts the
   zero(...) around this place. */
static int scan(scanner *s, int zeros) {
    int holds = 0;
    slong brackets = 0;
    while (s->token.kind != DS_TOKEN_END && s->token.kind != ';' &&
           (s->token.kind != ')' || brackets > 0)) {
        ds_token token = s->token;
        s->token = after(token);
        brackets += (token.kind == '(') - (token.kind == ')');
        if (token.kind != DS_TOKEN_NAME)
            continue;
        if (s->token.kind == '(' && zeros < DS_MAX_NESTING &&
            ds_word_of(token, 0).kind == DS_WORD_ZERO) {
            s->token = after(s->token);
            brackets++;
            holds |= findings(scan(s, zeros + 1));
        } else {
            holds |= held_by_name(s, token);
        }
    }
    return holds;
}

static int findings_in(const char *text) {
    scanner s = {.token = ds_lex(text)};
    while (s.count < DS_MAX_NAMES && s.token.kind == DS_TOKEN_NAME && after(s.token).kind == '=') {
        ds_token name = s.token;
        s.token = after(after(name));
        int holds = scan(&s, 0);
        s.defined[s.count].name = name;
        s.defined[s.count++].holds = holds;
        s.token = after(s.token);
    }
    return findings(scan(&s, 0));
}

char *desinc_warning(const char *text, slong i, desinc_warning_kind *kind) {
    int found = text ? findings_in(text) : 0;
    slong seen = 0;
    for (size_t row = 0; row < sizeof messages / sizeof *messages; row++) {
        if (!(found & messages[row].finding) || seen++ != i)
            continue;
        if (kind)
            *kind = messages[row].kind;
        return ds_copy(messages[row].text);
    }
    return NULL;
}
