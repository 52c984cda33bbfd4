#include <stdio.h>

#include "answers.h"
#include "commands.h"
#include "output.h"

static desinc_status ask(desinc_answer **res, const desinc_function *f, desinc_options *options,
                         const arguments *args) {
    (void)args;
    return desinc_integral(res, f, options);
}

static void report_text(const desinc_answer *a, const arguments *args) {
    char *real = value_text(a, 0),
         *imaginary = desinc_answer_count(a) > 1 ? value_text(a, 1) : NULL;
    printf("integral = %s%s%s%s\nguarantee: %s\nevaluations: %ld\n", real, imaginary ? " + " : "",
           imaginary ? imaginary : "", imaginary ? "*i" : "",
           desinc_guarantee_name(desinc_answer_guarantee(a)), (long)desinc_answer_evaluations(a));
    arb_t x;
    arb_init(x);
    desinc_answer_value(x, a, 0);
    if (!imaginary && !args->value[FLAG_RELATIVE] && arb_rel_accuracy_bits(x) < 10 &&
        mag_cmp_2exp_si(arb_radref(x), -20) < 0)
        puts("few digits are significant; unless the integral is 0, --relative gives more");
    arb_clear(x);
    flint_free(real);
    flint_free(imaginary);
}

static void report(const desinc_answer *a, const arguments *args) {
    int complex = desinc_answer_count(a) > 1;
    long evaluations = desinc_answer_evaluations(a);
    if (args->value[FLAG_JSON]) {
        open_answer(a);
        fputs(", ", stdout);
        put_values(a);
        printf(", \"evaluations\": %ld}\n", evaluations);
    } else if (args->value[FLAG_CSV]) {
        printf("lower,upper,guarantee,evaluations%s\n%s,%s,%s,%ld",
               complex ? ",imag_lower,imag_upper" : "", desinc_answer_lower(a, 0),
               desinc_answer_upper(a, 0), desinc_guarantee_name(desinc_answer_guarantee(a)),
               evaluations);
        if (complex)
            printf(",%s,%s", desinc_answer_lower(a, 1), desinc_answer_upper(a, 1));
        putchar('\n');
    } else {
        report_text(a, args);
    }
}

static int run(const arguments *args) {
    return run_question(args, ask, report);
}

const command integrate_command = {
    "integrate",
    "EXPR",
    "enclose an integral",
    "Encloses the integral of f, which may be complex, over the interval. Infinite ends, singular\n"
    "points, kinks and endless waves need no hints. A divergent integral exits with status 1.",
    "'exp(-t)*log(t)' --on 0,inf --digits 30",
    ONE(FLAG_OUTPUT) | ONE(FLAG_PRINCIPAL) | RANGE(FLAG_RELATIVE, FLAG_MAP) | ONE(FLAG_JSON) |
        ONE(FLAG_CSV) | WORK_FLAGS,
    run};
