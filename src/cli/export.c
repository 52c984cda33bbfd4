#include <stdio.h>

#include "commands.h"
#include "output.h"
#include "warnings.h"

/* Few enough to read, and enough to keep the rounded bound within the tolerance. */
enum { BOUND_DIGITS = 4 };

/* A saved approximant, or the paper's n, fixes the bound; with no tolerance the table follows it.
 */
static int from_fixed(desinc_table **res, const arguments *args, const desinc_options *options) {
    char digits[32];
    const char *tolerance = args->value[FLAG_TOL];
    slong count = 0;
    int status = args_integer(&count, args, FLAG_DIGITS, 0, DESINC_MAX_DIGITS);
    snprintf(digits, sizeof digits, "1e-%ld", (long)count);
    if (args->value[FLAG_DIGITS])
        tolerance = digits;
    desinc_approx *a = NULL;
    if (status == 0)
        status = args_approx(&a, args, ONE(FLAG_DIGITS) | ONE(FLAG_TOL));
    if (status == 0)
        status = outcome(NULL, desinc_table_build(res, a, tolerance, options));
    desinc_approx_free(a);
    return status;
}

/* Returns 0 if --load does not name a table's certificate; else sets *status. */
static int from_certificate(desinc_table **res, int *status, const arguments *args,
                            const desinc_options *options) {
    for (flag f = 0; f < FLAG_COUNT; f++)
        if (args->value[f] && APPROXIMANT_FLAGS & ONE(f))
            return 0;
    if (!args->value[FLAG_LOAD] || args->operand)
        return 0;
    desinc_status verdict = desinc_table_load(res, args->value[FLAG_LOAD], options);
    if (verdict != DESINC_INVALID)
        *status = outcome(NULL, verdict);
    return verdict != DESINC_INVALID;
}

static int make_table(desinc_table **res, const arguments *args) {
    desinc_options *options = NULL;
    desinc_function *f = NULL;
    int status = args_options(&options, args, 0);
    int open = status == 0 && !from_certificate(res, &status, args, options);
    if (open && (args->value[FLAG_LOAD] || args->value[FLAG_N]))
        status = from_fixed(res, args, options);
    else if (open && (status = args_function(&f, args)) == 0)
        status = outcome(NULL, desinc_table_from_function(res, f, options));
    desinc_function_free(f);
    desinc_options_free(options);
    return status;
}

static void report(const desinc_table *table, const arguments *args) {
    const char *guarantee = desinc_guarantee_name(desinc_table_guarantee(table));
    const char *name = args->value[FLAG_NAME];
    long pieces = (long)desinc_table_pieces(table);
    int relative = desinc_table_is_relative(table);
    mag_t error;
    mag_init(error);
    desinc_table_error(error, table);
    char *bound = desinc_number_upper_bound(error, BOUND_DIGITS);
    if (args->value[FLAG_JSON]) {
        printf("{\"guarantee\": \"%s\", \"assumptions\": [", guarantee);
        for (slong i = 0; desinc_table_assumption(table, i); i++) {
            fputs(i ? ", " : "", stdout);
            put_json_string(desinc_table_assumption(table, i));
        }
        printf("], \"bound\": \"%s\", \"relative\": %s, \"name\": \"%s\", \"pieces\": %ld}\n",
               bound, relative ? "true" : "false", name, pieces);
    } else {
        printf("guarantee: %s, with error at most %s%s at every double in the interval\n",
               guarantee, bound, relative ? "*max(|f|, 2^-1022)" : "");
        for (slong i = 0; desinc_table_assumption(table, i); i++)
            printf("  assuming %s\n", desinc_table_assumption(table, i));
        printf("pieces: %ld\nwrote double %s(double t) to %s\n", pieces, name,
               args->value[FLAG_OUTPUT]);
    }
    flint_free(bound);
    mag_clear(error);
}

static int run(const arguments *args) {
    const char *path = args->value[FLAG_OUTPUT], *name = args->value[FLAG_NAME];
    if (!path)
        return usage_error("export needs a file to write: -o FILE.c");
    if (!name)
        return usage_error("export needs a name for the C function: --name NAME");
    desinc_table *table = NULL;
    int status = outcome(args_flag_name(FLAG_NAME), desinc_table_check_name(name));
    if (status == 0)
        status = make_table(&table, args);
    if (status == 0 && args->value[FLAG_CERTIFICATE])
        status = outcome(NULL, desinc_table_save(table, args->value[FLAG_CERTIFICATE]));
    if (status == 0)
        status = outcome(NULL, desinc_table_export(table, path, name));
    if (status == 0)
        report(table, args);
    put_notes(args, status);
    desinc_table_free(table);
    return status;
}

const command export_command = {
    "export",
    "EXPR -o FILE.c --name NAME",
    "write a C function on doubles with a proved error",
    "Writes double NAME(double t) as one C99 file that needs no library. The tolerance limits\n"
    "its total absolute error, every rounding included; one that doubles cannot meet is refused\n"
    "with the best possible. With --load or --n and no tolerance, it is the best that the\n"
    "approximant allows. With --relative the tolerance is a fraction of |f|, down to the least\n"
    "normal double.",
    "'1/(sqrt(1+t^2)*(1+exp(t)))' -o f.c --name f",
    ONE(FLAG_OUTPUT) | ONE(FLAG_NAME) | ONE(FLAG_CERTIFICATE) | ONE(FLAG_LOAD) | APPROXIMANT_FLAGS |
        ONE(FLAG_JSON) | WORK_FLAGS,
    run};
