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

char *ds_decimal_text(const arb_t x, slong digits) {
    if (!arb_is_finite(x) || fmpz_bits(ARF_EXPREF(arb_midref(x))) > 36)
        return ds_copy(arf_sgn(arb_midref(x)) < 0 ? "-inf" : "inf");
    arb_t middle;
    arb_init(middle);
    arb_get_mid_arb(middle, x);
    char *text = arb_get_str(middle, digits, ARB_STR_NO_RADIUS), *tail = text + strcspn(text, "e"),
         *last = tail;
    arb_clear(middle);
    if (strchr(text, '.')) {
        while (last[-1] == '0')
            last--;
        memmove(last - (last[-1] == '.'), tail, strlen(tail) + 1);
    }
    return text;
}
