#include <stdio.h>

#include "commands.h"
#include "output.h"
#include "warnings.h"

static int run(const arguments *args) {
    const char *path = args->value[FLAG_OUTPUT];
    if (!path)
        return usage_error("build needs a file to write: -o FILE");
    desinc_approx *a = NULL;
    int status = args_approx(&a, args, 0), json = args->value[FLAG_JSON] != NULL;
    if (status == 0)
        status = outcome(NULL, desinc_approx_save(a, path));
    if (status == 0)
        put_summary(a, json, args->value[FLAG_PARTS] != NULL);
    if (status == 0 && json)
        puts("}");
    else if (status == 0)
        printf("saved to %s\n", path);
    put_notes(args, status);
    desinc_approx_free(a);
    return status;
}

const command build_command = {
    "build",
    "EXPR -o FILE",
    "save an approximant with its certificate",
    "Builds an approximant as eval does, and saves it as one JSON file for verify, and for\n"
    "eval --load. A failure leaves an existing file whole.",
    "'1/(sqrt(1+t^2)*(1+exp(t)))' --digits 30 -o f.json",
    ONE(FLAG_OUTPUT) | APPROXIMANT_FLAGS | ONE(FLAG_PARTS) | ONE(FLAG_JSON) | WORK_FLAGS,
    run};
