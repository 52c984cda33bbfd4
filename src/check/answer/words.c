#include "check/answer/words.h"

#include <string.h>

#include "core/base/status.h"
#include "core/base/text.h"
#include "core/text/number.h"

char *ds_interval_words(desinc_answer *a) {
    ds_answer_name_ends(a);
    char *text = ds_format("the %sinterval %c%s, %s%c", a->closed[0] || a->closed[1] ? "" : "open ",
                           a->closed[0] ? '[' : '(', a->end_text[0], a->end_text[1],
                           a->closed[1] ? ']' : ')');
    if (a->skip_count > 0)
        ds_append(&text, " without %s = ", a->variable[0]);
    for (slong i = 0; i < a->skip_count; i++)
        ds_append(&text, "%s%s", i ? ", " : "", a->skips[i].point);
    if (desinc_answer_period(a))
        ds_append(&text, " and their shifts by multiples of %s", a->period);
    return text;
}

char *ds_definition_words(const desinc_answer *a, const desinc_function *f, char letter,
                          int filled) {
    if (!f->text)
        return ds_format("Let %c be the function that the callback encloses.\n", letter);
    char *formula = ds_function_formula(f, a->variable[0]);
    char *text = ds_format("Let %c(%s) = %s%s.\n", letter, a->variable[0], formula,
                           filled ? ", with " DS_FILLED_WORDS : "");
    flint_free(formula);
    return text;
}

void ds_append_assumptions(char **text, const desinc_answer *a) {
    for (slong i = 0; i < a->assumption_count; i++)
        ds_append(text, "Assume that %s.\n", a->assumptions[i]);
}
