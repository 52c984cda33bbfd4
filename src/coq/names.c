#include "coq/names.h"

#include <string.h>

#include "coq/phrase.h"
#include "core/base/text.h"

/* The keywords of Coq and of the libraries that a proof loads, and the names that a theorem uses
   besides those of functions. */
static const char reserved[] =
    " _ Axiom CoFixpoint Definition Eval Fixpoint Hypothesis IF Inline Parameter Prop SProp Set "
    "Theorem Type Variable as at by cofix else end exists exists2 fix for forall fun if in is "
    "isn't lazymatch let match mod multimatch nosimpl of return then using where with "
    "Derive PI R Rpower Steps power ";

static int is_listed(const char *list, const char *name) {
    char *spaced = ds_format(" %s ", name);
    int found = strstr(list, spaced) != NULL;
    flint_free(spaced);
    return found;
}

/* The Greek letters U+0391 to U+03C9 in UTF-8, of which U+03A2 is not one. */
static int is_greek(const unsigned char *p) {
    return (p[0] == 0xce && p[1] >= 0x91 && p[1] <= 0xbf && p[1] != 0xa2) ||
           (p[0] == 0xcf && p[1] >= 0x80 && p[1] <= 0x89);
}

static int is_letter(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

static int may_follow(int c) {
    return (c >= '0' && c <= '9') || c == '\'';
}

static char *well_formed(const char *name) {
    char *res = ds_copy(!*name || may_follow(*name) ? "lemma_" : "");
    for (const unsigned char *p = (const unsigned char *)name; *p; p++)
        if (is_greek(p))
            ds_append(&res, "%.2s", (const char *)p++);
        else if ((*p & 0xc0) != 0x80)
            ds_append(&res, "%c", is_letter(*p) || may_follow(*p) ? *p : '_');
    return res;
}

char *ds_coq_identifier(const char *name, const char *taken) {
    char *res = well_formed(name);
    while (!*res || is_listed(reserved, res) || ds_coq_names_function(res) || is_listed(taken, res))
        ds_append(&res, *res ? "'" : "_");
    return res;
}
