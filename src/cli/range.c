#include <stdio.h>

#include "answers.h"
#include "commands.h"
#include "output.h"

static desinc_status ask(desinc_answer **res, const desinc_function *f,
                         const desinc_options *options, const arguments *args) {
    (void)args;
    return desinc_range(res, f, options);
}

static void report(const desinc_answer *a, const arguments *args) {
    int json = args->value[FLAG_JSON] != NULL;
    if (json)
        open_answer(a);
    for (int i = 0; i < 2; i++) {
        const char *name = i ? "sup" : "inf", *place = desinc_answer_place(a, i);
        if (json) {
            printf(", \"%s\": {", name);
            put_bounds(a, i);
            printf(", \"at\": \"%s\"}", place);
        } else {
            char *value = value_text(a, i);
            printf("%s = %s, at or towards %s = %s\n", name, value, desinc_answer_variable(a, 0),
                   place);
            flint_free(value);
        }
    }
    close_answer(a, args);
}

static int run(const arguments *args) {
    return run_question(args, ask, report);
}

const command range_command = {
    "range",
    "EXPR",
    "enclose the infimum and the supremum",
    "Encloses the infimum and the supremum of f over the open interval, to the tolerance, and\n"
    "says where each is reached or approached.",
    "'t^3/expm1(t)' --on 0,inf",
    RANGE(FLAG_RELATIVE, FLAG_ON) | ONE(FLAG_JSON) | WORK_FLAGS,
    run};
