#include "constant.h"

#include <stdio.h>

#include "answers.h"
#include "output.h"
#include "warnings.h"

static void report_text(const desinc_answer *a, const arguments *args) {
    for (slong i = 0; i < desinc_answer_count(a); i++) {
        char *text = value_text(a, i);
        printf(i ? " + %s*i" : "value = %s", text);
        flint_free(text);
    }
    puts("\nguarantee: proved");
    arb_t x;
    arb_init(x);
    desinc_answer_value(x, a, 0);
    if (desinc_answer_count(a) == 1 && !args->value[FLAG_RELATIVE] && arb_contains_zero(x) &&
        !arb_is_zero(x))
        puts("no digit is significant; unless the value is 0, --relative gives some");
    arb_clear(x);
}

static void report(const desinc_answer *a, const arguments *args) {
    int complex = desinc_answer_count(a) > 1;
    if (args->value[FLAG_JSON]) {
        open_answer(a);
        fputs(", ", stdout);
        put_values(a);
        puts("}");
    } else if (args->value[FLAG_CSV]) {
        printf("lower,upper,guarantee%s\n%s,%s,proved", complex ? ",imag_lower,imag_upper" : "",
               desinc_answer_lower(a, 0), desinc_answer_upper(a, 0));
        if (complex)
            printf(",%s,%s", desinc_answer_lower(a, 1), desinc_answer_upper(a, 1));
        putchar('\n');
    } else {
        report_text(a, args);
    }
}

/* A limit that does not exist, or was not found, is an answer too. */
static void report_failure(int status) {
    fputs("{\"guarantee\": ", stdout);
    printf("%s, \"assumptions\": [], \"statement\": null, \"lower\": null, \"upper\": null, "
           "\"reason\": ",
           status == DESINC_REFUTED ? "\"proved\"" : "\"none\"");
    put_json_string(desinc_message());
    puts("}");
}

int run_constant(const arguments *args) {
    desinc_options *options = NULL;
    desinc_function *f = NULL;
    desinc_answer *a = NULL;
    int status = args_options(&options, args, 0);
    if (status == 0 && (status = args_function(&f, args)) == 0)
        status = desinc_function_variable(f, 0) ? usage_error(NEEDS_POINTS)
                                                : outcome(NULL, desinc_constant(&a, f, options));
    if (status == 0)
        report(a, args);
    else if (args->value[FLAG_JSON] && (status == DESINC_REFUTED || status == DESINC_UNDECIDED))
        report_failure(status);
    if (status == 0 && args->value[FLAG_OUTPUT])
        status = outcome(NULL, desinc_answer_save(a, args->value[FLAG_OUTPUT]));
    put_notes(args, status);
    desinc_answer_free(a);
    desinc_function_free(f);
    desinc_options_free(options);
    return status;
}
