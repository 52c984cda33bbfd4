#include "warnings.h"

#include <stdio.h>

#include "output.h"

static void put_each(const arguments *args, const char *typed, desinc_warning_kind wanted,
                     int in_answer) {
    if (!typed)
        return;
    char *text = args_text(args, typed), *message = NULL;
    const char *label = wanted == DESINC_NOTE ? "note" : "warning";
    desinc_warning_kind kind = DESINC_NOTE;
    for (slong i = 0; (message = desinc_warning(text, i, &kind)); i++) {
        if (kind == wanted && in_answer) {
            printf("%s: %s\n", label, message);
        } else if (kind == wanted) {
            /* What has been printed comes first, even in a shared pipe. */
            fflush(stdout);
            complain("%s: %s", label, message);
        }
        flint_free(message);
    }
    flint_free(text);
}

void put_warnings(const arguments *args) {
    put_each(args, args->operand, DESINC_WARNING, 0);
    char **ends = NULL;
    slong count = 0;
    if (args->value[FLAG_ON])
        args_ends(&ends, &count, (int[2]){0, 0}, args);
    for (slong i = 0; i < count; i++) {
        put_each(args, ends[i], DESINC_WARNING, 0);
        flint_free(ends[i]);
    }
    flint_free(ends);
    put_each(args, args->value[FLAG_EQUALS], DESINC_WARNING, 0);
}

void put_lemma_warnings(const char *name, const char *text) {
    desinc_warning_kind kind = DESINC_NOTE;
    char *message = NULL;
    for (slong i = 0; (message = desinc_warning(text, i, &kind)); i++) {
        complain("%s: lemma %s: %s", kind == DESINC_NOTE ? "note" : "warning", name, message);
        flint_free(message);
    }
}

void put_notes_aside(const arguments *args, int status) {
    if (status != DESINC_INVALID)
        put_each(args, args->operand, DESINC_NOTE, 0);
}

void put_notes(const arguments *args, int status) {
    if (status == 0 && !args->value[FLAG_JSON] && !args->value[FLAG_CSV])
        put_each(args, args->operand, DESINC_NOTE, 1);
    else
        put_notes_aside(args, status);
}
