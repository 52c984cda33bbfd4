#include "check/answer/words.h"

#include "core/base/text.h"
#include "core/expr/number.h"

char *ds_interval_words(desinc_answer *a) {
    ds_answer_name_ends(a);
    char *text = ds_format("the open interval (%s, %s)", a->end_text[0], a->end_text[1]);
    for (slong i = 0; i < a->skip_count; i++)
        ds_append(&text, "%s%s", i ? ", " : " without t = ", a->skips[i].point);
    if (desinc_answer_period(a))
        ds_append(&text, " and their shifts by multiples of %s", a->period);
    return text;
}

char *ds_definition_words(const desinc_function *f, char letter, int filled) {
    if (!f->text)
        return ds_format("Let %c be the function that the callback encloses.\n", letter);
    char *formula = ds_function_formula(f, 1);
    char *text =
        ds_format("Let %c(t) = %s%s.\n", letter, formula, filled ? ", with " DS_FILLED_WORDS : "");
    flint_free(formula);
    return text;
}

void ds_append_assumptions(char **text, const desinc_answer *a) {
    for (slong i = 0; i < a->assumption_count; i++)
        ds_append(text, "Assume that %s.\n", a->assumptions[i]);
}
