#include <stdio.h>
#include <string.h>

#include "commands.h"
#include "output.h"

/* Theorem 2.2 has only those from C_D on. */
static const char *const names[] = {"L", "d_L", "r0", "r1", "c_d", "C_D", "C_T", "C"};
enum { COUNT = sizeof names / sizeof *names, FIRST_SHARED = 5 };

static int run(const arguments *args) {
    const char *map = args->value[FLAG_MAP];
    int first = !map || strcmp(map, "phi5") == 0 ? 0 : FIRST_SHARED;
    int json = args->value[FLAG_JSON] != NULL;
    slong digits = 15;
    desinc_options *options = NULL;
    arb_ptr values = _arb_vec_init(COUNT);
    int status = args_options(&options, args, ONE(FLAG_DIGITS));
    if (status == 0)
        status = args_integer(&digits, args, FLAG_DIGITS, 1, DESINC_MAX_DIGITS);
    for (int i = first; status == 0 && i < COUNT; i++)
        status = outcome(
            NULL, desinc_theorem_constant(values + i, names[i], options, digits * 10 / 3 + 20));
    for (int i = first; status == 0 && i < COUNT; i++) {
        if (json)
            fputs(i == first ? "{" : ",\n ", stdout);
        put_constant(names[i], values + i, digits, json);
    }
    if (status == 0 && json)
        puts("}");
    _arb_vec_clear(values, COUNT);
    desinc_options_free(options);
    return status;
}

const command constants_command = {
    "constants",
    "",
    "the constants of the paper's theorems",
    "Encloses the constants of Theorem 2.3, or of Theorem 2.2 with --map psi5-tilde, to --digits\n"
    "significant digits (default 15).",
    "--d 1.17 --alpha 1 --beta 1 --k-minus 11.3 --k-plus 1.9 --digits 20",
    ONE(FLAG_DIGITS) | HYPOTHESIS_FLAGS | ONE(FLAG_JSON),
    run};
