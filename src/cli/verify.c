#include <stdio.h>

#include "commands.h"
#include "output.h"

static void report(const desinc_approx *a, int json) {
    char *statement = desinc_approx_statement(a);
    if (json) {
        put_summary(a, 1, 0);
        fputs(", \"verified\": true, \"statement\": ", stdout);
        put_json_string(statement);
        puts("}");
    } else {
        printf("verified by desinc %s; guarantee: %s\n\n%s", desinc_version(),
               desinc_guarantee_name(desinc_approx_guarantee(a)), statement);
    }
    flint_free(statement);
}

static int run(const arguments *args) {
    if (!args->operand)
        return usage_error("verify needs the file that build wrote");
    desinc_options *options = NULL;
    desinc_approx *a = NULL;
    int status = args_options(&options, args, 0);
    if (status == 0)
        status = outcome(NULL, desinc_approx_load(&a, args->operand, options));
    if (status == 0)
        status = outcome("not verified", desinc_approx_verify(a, options));
    if (status == 0)
        report(a, args->value[FLAG_JSON] != NULL);
    desinc_approx_free(a);
    desinc_options_free(options);
    return status;
}

const command verify_command = {
    "verify",
    "FILE",
    "check a saved file's claim afresh",
    "Recomputes the samples and the bound of a file that build wrote, trusting none of its\n"
    "numbers, and prints the statement that is proved.",
    "f.json",
    ONE(FLAG_JSON) | WORK_FLAGS,
    run};
