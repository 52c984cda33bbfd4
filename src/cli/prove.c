#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "answers.h"
#include "commands.h"
#include "coq.h"
#include "lemmas.h"
#include "output.h"
#include "warnings.h"

static void report(const desinc_answer *a, const arguments *args) {
    int is_false = desinc_answer_witness(a) != NULL;
    char *latex = args->value[FLAG_LATEX] && !is_false ? desinc_answer_latex(a) : NULL;
    if (args->value[FLAG_JSON]) {
        open_answer(a);
        printf(", \"holds\": %s, \"witness\": ", is_false ? "false" : "true");
        put_witness(a);
        if (args->value[FLAG_LATEX])
            put_member("latex", latex);
        puts("}");
    } else if (latex) {
        fputs(latex, stdout);
    } else {
        printf("%s\n%s", is_false ? "false" : "proved", desinc_answer_statement(a));
    }
    flint_free(latex);
}

static void report_doubt(void) {
    fputs("{\"guarantee\": \"none\", \"assumptions\": [], \"statement\": null, \"holds\": null, "
          "\"witness\": null, \"reason\": ",
          stdout);
    put_json_string(desinc_message());
    puts("}");
}

static int run(const arguments *args) {
    if (args->value[FLAG_FILE])
        return prove_file(args);
    if (args->value[FLAG_ONLY])
        return usage_error("--only picks a lemma, so it needs --file");
    if (!args->operand)
        return usage_error("the claim is missing, as in 'sin(t) < t'");
    if (!strpbrk(args->operand, "<>=") && access(args->operand, F_OK) == 0)
        return usage_error("'%.60s' is no claim; for a file of lemmas, write --file before it",
                           args->operand);
    desinc_options *options = NULL;
    desinc_answer *a = NULL;
    const char *path = args->value[FLAG_OUTPUT];
    char *claim = args_text(args, args->operand);
    int status = args_options(&options, args, 0), json = args->value[FLAG_JSON] != NULL;
    if (status == 0) {
        desinc_status verdict = desinc_prove(&a, claim, options);
        status = a ? (int)verdict : args_parsed(args, "the claim", verdict);
        clear_progress();
    }
    if (status != DESINC_INVALID)
        put_warnings(args);
    /* A statement says for itself what its names stand for. */
    if (!a)
        put_notes(args, status);
    if (a)
        report(a, args);
    else if (status == DESINC_UNDECIDED && json)
        report_doubt();
    if (a && status != 0)
        complain("%s", desinc_message());
    if (status == 0 && path)
        status = outcome(NULL, desinc_answer_save(a, path));
    if (status == 0 && args->value[FLAG_COQ])
        status = write_coq(a, args->value[FLAG_COQ], options);
    flint_free(claim);
    desinc_answer_free(a);
    desinc_options_free(options);
    return status;
}

const command prove_command = {
    "prove",
    "'LHS < RHS'",
    "decide an inequality, or a file of lemmas",
    "Decides a comparison with <, <=, >, >=, == or !=, or a chain of them, for all t in the\n"
    "interval, or for up to six variables, as in 'for x in [0,1], y in (0,x): ...'. A false\n"
    "one exits with status 1 and a witness, and an undecided one with 3.\n"
    "With --file, it decides every line `lemma NAME: CLAIM`.",
    "'t/(1+t^2) < sqrt(pi/2)*exp(t^2/2)*erfc(t/sqrt(2)) < 1/t' --on 0,inf",
    ONE(FLAG_FILE) | ONE(FLAG_ONLY) | ONE(FLAG_LATEX) | ONE(FLAG_COQ) | ONE(FLAG_OUTPUT) |
        ONE(FLAG_LET) | ONE(FLAG_ON) | ONE(FLAG_JSON) | WORK_FLAGS,
    run};
