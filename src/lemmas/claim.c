#include "lemmas/claim.h"

#include <string.h>

#include "core/base/text.h"
#include "core/text/parser.h"
#include "lemmas/question.h"

/* The definitions that a lemma needs and then the lemma, in the order of the file. */
typedef struct {
    const ds_item *item[DS_MAX_NAMES + 1];
    int count;
} parts;

/* The names that an item gives a meaning of its own, each up to a place in its text. */
typedef struct {
    struct {
        ds_token name;
        const char *until;
    } own[DS_MAX_BOUND];
    int count;
} scope;

static void bind(scope *s, ds_token name, const char *until) {
    if (s->count < DS_MAX_BOUND && name.kind == DS_TOKEN_NAME) {
        s->own[s->count].name = name;
        s->own[s->count++].until = until;
    }
}

static int is_bound(const scope *s, ds_token name) {
    for (int i = 0; i < s->count; i++)
        if (s->own[i].name.length == name.length &&
            memcmp(s->own[i].name.start, name.start, (size_t)name.length) == 0)
            return 1;
    return 0;
}

static int is_declared(ds_token token) {
    ds_token next = ds_after(token);
    return ds_spells(next, "in") || ds_spells(next, "\u2208");
}

/* Brings the scope up to this token. A name is bound before "in", and as the variable of a binder
   such as limit(f,s,a). */
static void enter(scope *s, ds_token token, const char *end) {
    ds_token next = ds_after(token);
    while (s->count > 0 && s->own[s->count - 1].until < token.start)
        s->count--;
    if (is_declared(token))
        bind(s, token, end);
    if (next.kind == '(' && ds_word_of(token, 0).kind == DS_WORD_BINDER) {
        ds_token variable = ds_after(ds_end_of_expression(ds_after(next)));
        bind(s, variable, variable.start);
    }
}

/* The first token that can use a definition. A definition's parameters come before it. */
static ds_token body_of(scope *s, const ds_item *item, const char *end) {
    if (item->is_lemma)
        return ds_lex(item->text);
    ds_token token = ds_after(item->name);
    for (; token.kind != '='; token = ds_after(token))
        bind(s, token, end);
    return token;
}

static desinc_status need(parts *p, const ds_lemma_file *file, const ds_item *definition) {
    int place = 0;
    while (p->item[place] < definition)
        place++;
    if (p->item[place] == definition)
        return DESINC_OK;
    if (p->count > DS_MAX_NAMES)
        return ds_fail_in(file, p->item[p->count - 1]->text,
                          "this lemma needs more than the limit of %d definitions", DS_MAX_NAMES);
    for (int i = p->count++; i > place; i--)
        p->item[i] = p->item[i - 1];
    p->item[place] = definition;
    return DESINC_OK;
}

/* A name that is defined too late is refused, or it could pass for the variable. */
static desinc_status add_needs(parts *p, const ds_lemma_file *file, const ds_item *item,
                               const scope *declared) {
    const char *end = item->text + strlen(item->text);
    if (end - item->text > DS_MAX_TEXT)
        return ds_fail_in(file, item->text, "this is too long: the limit is %d bytes", DS_MAX_TEXT);
    scope s = {.count = 0};
    desinc_status status = DESINC_OK;
    for (ds_token t = body_of(&s, item, end); status == DESINC_OK && t.kind; t = ds_after(t)) {
        enter(&s, t, end);
        int is_hidden = is_bound(&s, t) || is_bound(declared, t);
        const ds_item *d = is_hidden && ds_after(t).kind != '(' ? NULL : ds_find_item(file, t, 0);
        if (d && d < item)
            status = need(p, file, d);
        else if (d && ds_after(t).kind != '(')
            status = ds_fail_in(file, t.start, "'%.*s' is used before its definition, on line %ld",
                                ds_shown(t), t.start, ds_line_of(file, d->text));
    }
    return status;
}

/* The variables after "for" hide definitions also from the definitions that the lemma uses. */
static scope variables_of(const ds_item *lemma) {
    scope res = {.count = 0};
    for (ds_token t = ds_lex(lemma->text); t.kind; t = ds_after(t))
        if (is_declared(t))
            bind(&res, t, NULL);
    return res;
}

/* An item needs only earlier ones, so one pass from the last finds them all. */
static desinc_status find_parts(parts *res, const ds_lemma_file *file, const ds_item *lemma) {
    *res = (parts){{lemma}, 1};
    scope declared = variables_of(lemma);
    desinc_status status = DESINC_OK;
    for (int done = 0; status == DESINC_OK && done < res->count; done++)
        status = add_needs(res, file, res->item[res->count - 1 - done], &declared);
    return status;
}

static char *joined(const parts *p) {
    char *text = NULL;
    for (int i = 0; i < p->count; i++)
        ds_append(&text, "%s%s", i ? ";" : "", p->item[i]->text);
    return text;
}

/* The place in the file of this byte of the joined text. */
static const char *place_of(const parts *p, size_t offset) {
    int i = 0;
    for (; i + 1 < p->count && offset > strlen(p->item[i]->text); i++)
        offset -= strlen(p->item[i]->text) + 1;
    return p->item[i]->text + offset;
}

/* The parser's message speaks of a column in the joined text, and of a flag. */
static void reword_for(const ds_item *lemma, int has_column) {
    const char *text = desinc_message();
    text = has_column && strstr(text, ": ") ? strstr(text, ": ") + 2 : text;
    const char *flag = strstr(text, "--let");
    ds_set_message("%.*s%s%s (in lemma %s)", (int)(flag ? (size_t)(flag - text) : strlen(text)),
                   text, flag ? "a definition" : "", flag ? flag + strlen("--let") : "",
                   lemma->name.start);
}

/* Any other failure, such as a limit that was not found, is the lemma's verdict. */
static desinc_status check_parts(const ds_lemma_file *file, const parts *p, const char *text) {
    const ds_item *lemma = p->item[p->count - 1];
    ds_pool *pool = ds_pool_new();
    ds_text typed;
    desinc_status status = ds_parse_text(&typed, pool, text, DS_AS_CLAIM);
    if (status == DESINC_OK)
        status = ds_check_question(&typed);
    const char *at = typed.failed_at;
    ds_text_clear(&typed);
    ds_pool_free(pool);
    if (status != DESINC_INVALID)
        return DESINC_OK;
    reword_for(lemma, at != NULL);
    return ds_bad_place(file, at ? place_of(p, (size_t)(at - text)) : lemma->text);
}

desinc_status ds_check_lemma(const ds_lemma_file *file, const ds_item *lemma) {
    parts p;
    desinc_status status = find_parts(&p, file, lemma);
    char *text = status == DESINC_OK ? joined(&p) : NULL;
    if (text)
        status = check_parts(file, &p, text);
    flint_free(text);
    return status;
}

char *ds_lemma_text(const ds_lemma_file *file, const ds_item *lemma) {
    parts p;
    find_parts(&p, file, lemma);
    return joined(&p);
}
