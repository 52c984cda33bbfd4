#include <stdio.h>

#include "answers.h"
#include "commands.h"
#include "output.h"

static desinc_status ask(desinc_answer **res, const desinc_function *f, desinc_options *options,
                         const arguments *args) {
    char *level = args_text(args, args->value[FLAG_EQUALS] ? args->value[FLAG_EQUALS] : "0");
    desinc_status status = desinc_roots(res, f, level, options);
    flint_free(level);
    return status;
}

static void report(const desinc_answer *a, const arguments *args) {
    slong count = desinc_answer_count(a);
    if (args->value[FLAG_JSON]) {
        open_answer(a);
        fputs(", \"roots\": [", stdout);
        for (slong i = 0; i < count; i++) {
            fputs(i ? ", {" : "{", stdout);
            put_bounds(a, i);
            putchar('}');
        }
        putchar(']');
    } else {
        for (slong i = 0; i < count; i++) {
            char *value = value_text(a, i);
            printf("%s = %s\n", desinc_answer_variable(a, 0), value);
            flint_free(value);
        }
        printf("zeros: %ld\n", (long)count);
    }
    close_answer(a, args);
}

static int run(const arguments *args) {
    return run_question(args, ask, report);
}

const command roots_command = {
    "roots",
    "EXPR",
    "enclose every zero",
    "Encloses every zero of f in the interval, in increasing order, each in a ball of its\n"
    "own. Poles and jumps are stepped over, and listed.",
    "'exp(t)-t^10'",
    ONE(FLAG_EQUALS) | ONE(FLAG_PRIMITIVE) | RANGE(FLAG_RELATIVE, FLAG_ON) | ONE(FLAG_JSON) |
        WORK_FLAGS,
    run};
