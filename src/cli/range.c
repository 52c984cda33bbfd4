#include <stdio.h>
#include <string.h>

#include "answers.h"
#include "commands.h"
#include "output.h"

/* The ends that --only names, as a set of desinc_extreme; or -1 if it names anything else. */
static int named_ends(const arguments *args) {
    int ends = 0;
    for (slong i = 0; i < args->only_count; i++)
        ends |= strcmp(args->only[i], "inf") == 0
                    ? DESINC_INFIMUM
                    : (strcmp(args->only[i], "sup") == 0 ? DESINC_SUPREMUM : -1);
    return ends;
}

static desinc_status ask(desinc_answer **res, const desinc_function *f, desinc_options *options,
                         const arguments *args) {
    if (named_ends(args) != (DESINC_INFIMUM | DESINC_SUPREMUM))
        desinc_options_set_only(options, (desinc_extreme)named_ends(args));
    return desinc_range(res, f, options);
}

static void report(const desinc_answer *a, const arguments *args) {
    int has_one = !desinc_answer_variable(a, 1);
    if (args->value[FLAG_JSON]) {
        open_answer(a);
        put_extremes(a);
    }
    for (int i = 0; i < 2 && !args->value[FLAG_JSON]; i++)
        if (desinc_answer_lower(a, i)) {
            char *value = value_text(a, i);
            printf("%s = %s, at or towards %s%s%s\n", i ? "sup" : "inf", value,
                   has_one ? desinc_answer_variable(a, 0) : "", has_one ? " = " : "",
                   desinc_answer_place(a, i));
            flint_free(value);
        }
    close_answer(a, args);
}

static int run(const arguments *args) {
    if (named_ends(args) < 0)
        return usage_error("--only must be inf or sup");
    return run_question(args, ask, report);
}

const command range_command = {
    "range",
    "EXPR",
    "enclose the infimum and the supremum",
    "Encloses the infimum and the supremum of f over the interval, to the tolerance, and\n"
    "says where each is reached or approached. f may have up to six variables, as in\n"
    "'for x in [0,1], y in [0,1] where x+y <= 1: x*y'.",
    "'t^3/expm1(t)' --on 0,inf",
    ONE(FLAG_OUTPUT) | ONE(FLAG_ONLY) | RANGE(FLAG_RELATIVE, FLAG_ON) | ONE(FLAG_JSON) | WORK_FLAGS,
    run};
