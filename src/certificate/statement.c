/* The claim in words. */
#include "base/text.h"
#include "certificate/format.h"
#include "expr/lex.h"

static int uses_u(const char *text) {
    ds_token token = ds_lex(text);
    while (token.kind != DS_TOKEN_END && !(token.length == 1 && *token.start == 'u'))
        token = ds_lex(token.start + token.length);
    return token.kind != DS_TOKEN_END;
}

static const char *pace_text(ds_pace pace) {
    if (pace == DS_PACE_SE)
        return "x";
    return pace == DS_PACE_PI ? "pi*sinh(x)" : "(pi/2)*sinh(x)";
}

char *desinc_approx_statement(const desinc_approx *a) {
    const ds_plan *plan = &a->plan;
    const ds_map *map = plan->map;
    char *const *end = a->options->span.end;
    char *text = a->expression ? ds_format("Let f(t) = %s", a->expression)
                               : ds_copy("Let f be the function that was sampled");
    if (a->expression && uses_u(a->expression))
        ds_append(&text, ", where u = (t+sqrt(t^2+4))/2");
    for (int i = 0; i < DS_MAX_REMOVABLE && plan->removable[i]; i++)
        ds_append(&text, "%s%s", i ? ", " : ", continued analytically at t = ", plan->removable[i]);
    ds_append(&text, ".\nLet T(x) = (%s) + (%s)*(%s)%s, where s = %s and w = %s (the map %s).\n",
              plan->shift, plan->scale, map->chart->formula, map->halved ? "/2" : "",
              map->stretch->formula, pace_text(map->pace), map->name);
    int has_limits = !arb_is_zero(a->limit[0]) || !arb_is_zero(a->limit[1]);
    if (has_limits)
        ds_append(&text,
                  "Let L(x) = A + (B-A)/(1+exp(-%s)), where A and B are the constants in the "
                  "stored \"limits\".\n",
                  pace_text(map->step));
    ds_append(&text, "Let h = %s and c_k = f(T(k*h))%s.\n", plan->h, has_limits ? " - L(k*h)" : "");
    if (a->guarantee == DESINC_NONE) {
        ds_append(&text, "No bound is claimed for the Sinc series over k = -%ld..%ld.\n",
                  (long)plan->M, (long)plan->N);
        return text;
    }
    for (int i = 0; i < DS_MAX_ASSUMPTIONS && a->assumptions[i]; i++)
        ds_append(&text, "Assume that %s.\n", a->assumptions[i]);
    char *bound = desinc_number_upper_bound(a->bound, 4);
    ds_append(&text,
              "Then for all real t = T(x) in (%s, %s),\n"
              "    |f(t) - %ssum_{k=-%ld}^{%ld} c_k*sinc(x/h - k)| <= %s,\n"
              "where sinc(y) = sin(pi*y)/(pi*y). Each c_k lies in its stored ball.\n",
              end[0], end[1], has_limits ? "L(x) - " : "", (long)plan->M, (long)plan->N, bound);
    flint_free(bound);
    return text;
}
