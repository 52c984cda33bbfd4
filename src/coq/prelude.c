#include "coq/prelude.h"

#include <string.h>

#include "core/base/text.h"
#include "desinc/compat.h"

static int is_in_word(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_' ||
           c == '\'';
}

int ds_coq_mentions(const char *text, const char *word, int length) {
    for (const char *p = text; (p = strchr(p, *word)); p++)
        if (strncmp(p, word, (size_t)length) == 0 && !is_in_word(p[length]) &&
            (p == text || !is_in_word(p[-1])))
            return 1;
    return 0;
}

static const char *start_of_paragraph(const char *end) {
    const char *p = end - 1;
    while (p > ds_coq_prelude + 1 && !(p[-1] == '\n' && p[-2] == '\n'))
        p--;
    return p > ds_coq_prelude + 1 ? p : ds_coq_prelude;
}

/* A paragraph's name is its second word. A comment has none. */
static int is_needed(const char *paragraph, const char *text, char *const taken[2]) {
    const char *name = strchr(paragraph, ' ') + 1;
    int length = (int)strcspn(name, " \n");
    return *paragraph != '(' &&
           (ds_coq_mentions(text, name, length) || ds_coq_mentions(taken[0], name, length) ||
            ds_coq_mentions(taken[1], name, length));
}

void ds_coq_prelude_for(char *res[2], const char *text) {
    const char *first_tactic = strstr(ds_coq_prelude, "\nLtac ");
    res[0] = ds_copy("");
    res[1] = ds_copy("");
    for (const char *end = strchr(ds_coq_prelude, '\0'), *p; end > ds_coq_prelude; end = p) {
        p = start_of_paragraph(end);
        if (!is_needed(p, text, res))
            continue;
        char **part = res + (p > first_tactic), *later = *part;
        *part = ds_format("%.*s%s", (int)(end - p) - (*end != '\0'), p, later);
        flint_free(later);
    }
}
