/* desinc-verify: checks certificates with no search linked in. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <desinc.h>

static int verify(const char *path, const desinc_options *options) {
    desinc_answer *answer = NULL;
    desinc_status status = desinc_verify(&answer, path, options);
    if (status == DESINC_OK)
        printf("verified; guarantee: %s\n%s",
               desinc_guarantee_name(desinc_answer_guarantee(answer)),
               desinc_answer_statement(answer));
    else
        fprintf(stderr, "desinc-verify: not verified: %s\n", desinc_message());
    desinc_answer_free(answer);
    return status == DESINC_IO_ERROR ? DESINC_INVALID : (int)status;
}

int main(int argc, char **argv) {
    desinc_options *options = desinc_options_new();
    int has_effort = argc == 4 && strcmp(argv[1], "--effort") == 0, status = DESINC_INVALID;
    char *rest = "";
    if (has_effort && desinc_options_set_effort(options, strtol(argv[2], &rest, 10)) != DESINC_OK)
        fprintf(stderr, "desinc-verify: %s\n", desinc_message());
    else if (*rest || (!has_effort && (argc != 2 || argv[1][0] == '-')))
        fputs("usage: desinc-verify [--effort N] FILE\n", stderr);
    else
        status = verify(argv[argc - 1], options);
    desinc_options_free(options);
    flint_cleanup();
    return fflush(stdout) == 0 && !ferror(stdout) ? status : DESINC_INVALID;
}
