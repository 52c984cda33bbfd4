/* The parser's way through the tokens, and its words for what it did not expect. */
#include "core/text/parser.h"

#include <string.h>

#include "core/base/status.h"

void ds_advance(ds_parser *p) {
    p->previous = p->token;
    p->token = ds_after(p->token);
}

ds_expr ds_locate(ds_parser *p, ds_token token) {
    if (p->expanding.start) {
        token = p->expanding;
        ds_set_message("in %.*s, %s", ds_shown(token), token.start, desinc_message());
    }
    long column = 1;
    for (const char *c = p->origin; c < token.start; c++)
        column += (*c & 0xc0) != 0x80;
    p->res->failed_at = token.start;
    ds_set_message("column %ld: %s", column, desinc_message());
    return NULL;
}

/* What to write for a habit from elsewhere, or NULL. */
static const char *advice_at(const ds_parser *p) {
    ds_token t = p->token;
    if (t.kind == DS_TOKEN_NAME && t.length == 2 && *t.start == 'd' &&
        ds_after(t).kind == DS_TOKEN_END)
        return "leave out the differential; the variable needs no naming";
    if (ds_spells(t, "and") || ds_spells(t, "&") || ds_spells(t, "\u2227"))
        return p->reading == DS_AS_CLAIM
                   ? "write a chain such as a < b < c, or prove each claim by itself"
                   : "multiply the comparisons, as in (0<t)*(t<1)";
    if (ds_spells(t, "for") || ds_spells(t, "where") || ds_spells(t, "if"))
        return "conditions come first, as in: for x in (0,1) where x^2 < 1/2: ...";
    if (ds_spells(t, "or") || ds_spells(t, "\u2228"))
        return "add the comparisons, as in (t<0)+(t>1) > 0";
    if (t.kind == '>' && p->previous.kind == '<')
        return "write != for <>";
    if (ds_relation_of(t))
        return "a comparison needs brackets, as in (t<1)";
    if (t.kind == '=' && p->reading == DS_AS_FUNCTION)
        return "give the formula alone, without a name and '='";
    if (t.kind == '=')
        return "'=' belongs in a definition; compare with <, <=, >, >=, == or !=";
    if (*t.start == '\'')
        return "write diff(f) for a derivative";
    if (strncmp(t.start, "\xe2\x81", 2) == 0 || ds_spells(t, "\u00b9"))
        return "write a power with ^, as in x^4";
    if (*t.start == '|')
        return "write abs(z) for |z|";
    return strchr("\\$", *t.start)
               ? "this is not LaTeX: write sin(x), sqrt(x), (a)/(b), pi, inf and <="
               : NULL;
}

ds_expr ds_unexpected(ds_parser *p, const char *wanted) {
    ds_token t = p->token, before = p->previous;
    if (t.kind == DS_TOKEN_END)
        return ds_fail_at(p, t, "the text ends where %s should follow", wanted);
    if (advice_at(p))
        return ds_fail_at(p, t, "%s", advice_at(p));
    if (t.kind == DS_TOKEN_NUMBER && before.kind == DS_TOKEN_NUMBER)
        return ds_fail_at(p, t, "a second number '%.*s' follows '%.*s'", ds_shown(t), t.start,
                          ds_shown(before), before.start);
    int ends_value =
        before.kind == DS_TOKEN_NAME || before.kind == DS_TOKEN_NUMBER || before.kind == ')';
    if (ends_value && (t.kind == DS_TOKEN_NAME || t.kind == DS_TOKEN_NUMBER || t.kind == '('))
        return ds_fail_at(p, t, "a product needs its sign: write %.*s*%.*s", ds_shown(before),
                          before.start, ds_shown(t), t.start);
    if (strchr("[]{}", *t.start))
        return ds_fail_at(p, t, "use round brackets, not '%c'", *t.start);
    return ds_fail_at(p, t, "expected %s, not '%.*s'", wanted, ds_shown(t), t.start);
}

int ds_expect(ds_parser *p, int kind, const char *wanted) {
    if (p->token.kind != kind)
        return ds_unexpected(p, wanted) != NULL;
    ds_advance(p);
    return 1;
}

ds_token ds_end_of_expression(ds_token token) {
    for (slong depth = 0; token.kind != DS_TOKEN_END && token.kind != ';';
         token = ds_after(token)) {
        int closes = token.kind == ')' || token.kind == ']';
        if (depth == 0 && (closes || token.kind == ',' || token.kind == ':'))
            break;
        depth += (token.kind == '(' || token.kind == '[') - closes;
    }
    return token;
}

int ds_read_infinity(ds_parser *p) {
    ds_token name = p->token.kind == '-' || p->token.kind == '+' ? ds_after(p->token) : p->token;
    if (!ds_spells_infinity(name) || ds_after(name).start != ds_end_of_expression(name).start)
        return 0;
    int sign = p->token.kind == '-' ? -1 : 1;
    p->token = name;
    ds_advance(p);
    return sign;
}

int ds_is_plain_name(ds_token name) {
    ds_word word = ds_word_of(name, 0);
    return name.kind == DS_TOKEN_NAME && !memchr(name.start, '.', (size_t)name.length) &&
           !ds_spells_infinity(name) && (word.most > 0 || !word.name);
}

/* A variable may hide e or i, but not the other spelling I of the latter. */
int ds_may_name_variable(ds_token name) {
    return ds_is_plain_name(name) || ds_spells(name, "e") || ds_spells(name, "i");
}
