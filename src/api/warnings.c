/* Words for what the parser saw of the undeclared variable's spellings. */
#include "desinc/warning.h"

#include "core/base/text.h"
#include "core/expr/names.h"
#include "core/text/parse.h"

static const struct {
    int finding;
    desinc_warning_kind kind;
    const char *text;
} messages[] = {
    {DS_T_IS_X, DESINC_WARNING,
     "t and x are two names for one variable, so this is read with x = t"},
    {DS_TAU_IS_T, DESINC_WARNING,
     "inside zero(...), tau and t are two names for one variable, so the zero is a constant"},
    {DS_TAU_IS_X, DESINC_WARNING,
     "inside zero(...), tau and x are two names for one variable, so the zero is a constant"},
    {DS_U_IS_SPECIAL, DESINC_NOTE, "u stands for " DS_FORMULA_OF_U ", and the variable is t"}};

/* Parsing can be dear, since it works out limits. */
static int is_worth_parsing(const char *text) {
    int t = 0, x = 0, other = 0;
    for (ds_token token = ds_lex(text); token.kind != DS_TOKEN_END; token = ds_after(token)) {
        t |= ds_spells(token, "t");
        x |= ds_spells(token, "x");
        other |= ds_spells(token, "u") || ds_spells(token, "tau");
    }
    return (t && x) || other;
}

/* The text is a function, an equation or a claim. */
static int findings_in(const char *text) {
    char *message = ds_copy(desinc_message());
    int seen = 0;
    desinc_status status = DESINC_INVALID;
    for (int is_claim = 0; is_claim < 2 && status == DESINC_INVALID; is_claim++) {
        ds_pool *pool = ds_pool_new();
        ds_text typed;
        status = ds_parse_text(&typed, pool, text, is_claim ? DS_AS_CLAIM : DS_AS_EQUATION);
        seen |= typed.seen;
        ds_text_clear(&typed);
        ds_pool_free(pool);
    }
    ds_set_message("%s", message);
    flint_free(message);
    return ds_findings_of(seen);
}

char *desinc_warning(const char *text, slong i, desinc_warning_kind *kind) {
    int found = text && is_worth_parsing(text) ? findings_in(text) : 0;
    slong passed = 0;
    for (size_t row = 0; row < sizeof messages / sizeof *messages; row++) {
        if (!(found & messages[row].finding) || passed++ != i)
            continue;
        if (kind)
            *kind = messages[row].kind;
        return ds_copy(messages[row].text);
    }
    return NULL;
}
