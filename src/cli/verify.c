#include <stdio.h>

#include "answers.h"
#include "commands.h"
#include "output.h"

static void put_lemmas(const desinc_answer *a) {
    const char *name = NULL, *statement = NULL;
    fputs(", \"lemmas\": [", stdout);
    for (slong i = 0; (name = desinc_answer_lemma(a, i, &statement)); i++) {
        printf("%s\n {\"name\": ", i ? "," : "");
        put_json_string(name);
        put_member("statement", statement);
        fputs(", \"holds\": true}", stdout);
    }
    fputs("\n]", stdout);
}

static void report_json(const desinc_answer *a) {
    static const char *const kinds[] = {[DESINC_INEQUALITY] = "inequality",
                                        [DESINC_RANGE] = "range",
                                        [DESINC_INTEGRAL] = "integral",
                                        [DESINC_CONSTANT] = "constant",
                                        [DESINC_LEMMAS] = "lemmas",
                                        [DESINC_APPROXIMANT] = "approximant",
                                        [DESINC_TABLE] = "table"};
    desinc_kind kind = desinc_answer_kind(a);
    if (kind == DESINC_APPROXIMANT) {
        put_summary(desinc_answer_approx(a), 1, 0);
        fputs(", \"statement\": ", stdout);
        put_json_string(desinc_answer_statement(a));
    } else {
        open_answer(a);
    }
    if (kind == DESINC_INEQUALITY)
        fputs(", \"holds\": true", stdout);
    if (kind == DESINC_LEMMAS)
        put_lemmas(a);
    if (kind == DESINC_RANGE)
        put_extremes(a);
    if (kind == DESINC_INTEGRAL || kind == DESINC_CONSTANT) {
        fputs(", ", stdout);
        put_values(a);
    }
    printf(", \"kind\": \"%s\", \"verified\": true}\n", kinds[kind]);
}

static int run(const arguments *args) {
    if (!args->operand)
        return usage_error("verify needs a file that build, prove or integrate wrote");
    desinc_options *options = NULL;
    desinc_answer *a = NULL;
    int status = args_options(&options, args, 0);
    if (status == 0) {
        desinc_status verdict = desinc_verify(&a, args->operand, options);
        status = outcome(verdict == DESINC_REFUTED || verdict == DESINC_UNDECIDED ? "not verified"
                                                                                  : NULL,
                         verdict);
    }
    if (status == 0 && args->value[FLAG_JSON])
        report_json(a);
    else if (status == 0)
        printf("verified by desinc %s; guarantee: %s\n\n%s", desinc_version(),
               desinc_guarantee_name(desinc_answer_guarantee(a)), desinc_answer_statement(a));
    desinc_answer_free(a);
    desinc_options_free(options);
    return status;
}

const command verify_command = {
    "verify",
    "FILE",
    "check a saved file's claim afresh",
    "Checks a saved approximant, inequality, integral, range, constant or table afresh, with no\n"
    "search and trusting none of the file's numbers, and prints the statement that is proved.",
    "f.json",
    ONE(FLAG_JSON) | WORK_FLAGS,
    run};
