#include "check/approximant/assumptions.h"

#include <string.h>

#include "core/base/text.h"
#include "core/expr/print.h"
#include "core/text/number.h"

void ds_assume_hypotheses(desinc_approx *a) {
    const char *map = a->pieces->plan.map->name;
    char *text[DS_HYPOTHESES];
    for (int i = 0; i < DS_HYPOTHESES; i++)
        text[i] = ds_print_factor(ds_number(a->pieces->pool, a->options->hypotheses.text[i]),
                                  i == DS_ALPHA || i == DS_BETA);
    a->assumptions[0] = ds_format("F(z) = f(%s(z)), continued from the real axis, is analytic for "
                                  "|Im z| < %s",
                                  map, text[DS_D]);
    a->assumptions[1] = ds_format("|F(z)| <= %s*|%s(z)|^-%s in that strip for Re z < 0",
                                  text[DS_K_MINUS], map, text[DS_ALPHA]);
    a->assumptions[2] = ds_format("|F(z)| <= %s*|exp(-%s(z))|^%s in that strip for Re z >= 0",
                                  text[DS_K_PLUS], map, text[DS_BETA]);
    for (int i = 0; i < DS_HYPOTHESES; i++)
        flint_free(text[i]);
}

void ds_assume_values(desinc_approx *a) {
    a->assumptions[3] = ds_copy("the given balls contain the values of f at the nodes");
}

char *ds_tail_assumption_afresh(const char *sentence) {
    static const char start[] = "|f(t)| <= ", *const middles[] = {" for real t <= ",
                                                                  " for real t >= "};
    int side = strstr(sentence, middles[1]) != NULL;
    if (strncmp(sentence, start, strlen(start)) != 0)
        return NULL;
    const char *first = sentence + strlen(start), *middle = strstr(first, middles[side]);
    if (!middle)
        return NULL;
    char *majorant = ds_format("%.*s", (int)(middle - first), first), *res = NULL;
    desinc_function f = {.is_callback = 1, .pool = ds_pool_new()};
    if (desinc_function_set_tail(&f, (desinc_side)side, middle + strlen(middles[side]), majorant) ==
        DESINC_OK)
        res = ds_function_tail_assumption(&f, side);
    flint_free(f.tail_from[side]);
    flint_free(f.tail_majorant[side]);
    ds_pool_free(f.pool);
    flint_free(majorant);
    return res;
}
