/* From flags to the library's objects. */
#include <string.h>

#include "args.h"
#include "output.h"
#include "warnings.h"

static int flag_outcome(flag f, desinc_status status) {
    return outcome(args_flag_name(f), status);
}

static int set_interval(desinc_options *options, const arguments *args) {
    char **ends = NULL;
    slong count = 0;
    int closed[2] = {0, 0};
    args_ends(&ends, &count, closed, args);
    desinc_options_set_closed(options, closed[0], closed[1]);
    for (slong i = 0; i < count; i++)
        args_number(ends + i, args);
    int status = count == 2
                     ? flag_outcome(FLAG_ON, desinc_options_set_interval(options, ends[0], ends[1]))
                     : usage_error("--on needs two ends, as in --on 0,inf or --on '[0,1]'");
    for (slong i = 0; i < count; i++)
        flint_free(ends[i]);
    flint_free(ends);
    return status;
}

static int set_hypotheses(desinc_options *options, const char *const *value) {
    int given = 0, with_k = value[FLAG_K_MINUS] || value[FLAG_K_PLUS];
    for (flag f = FLAG_D; f <= FLAG_K_PLUS; f++)
        given |= value[f] != NULL;
    for (flag f = FLAG_D; given && f <= (with_k ? FLAG_K_PLUS : FLAG_BETA); f++) {
        if (!value[f])
            return usage_error("%s is missing; give all the hypotheses, or none to have the bound "
                               "proved",
                               args_flag_name(f));
        /* One at a time, so that the message can name the flag. */
        const char *trial[] = {"1", "1", "1", "1", "1"};
        trial[f - FLAG_D] = value[f];
        int status = flag_outcome(f, desinc_options_set_hypotheses(options, trial[0], trial[1],
                                                                   trial[2], trial[3], trial[4]));
        if (status)
            return status;
    }
    if (!given)
        return 0;
    return outcome(NULL, desinc_options_set_hypotheses(options, value[FLAG_D], value[FLAG_ALPHA],
                                                       value[FLAG_BETA], value[FLAG_K_MINUS],
                                                       value[FLAG_K_PLUS]));
}

static int set_mesh(desinc_options *options, const char *name) {
    int paper = strcmp(name, "paper") == 0;
    if (!paper && strcmp(name, "tight") != 0)
        return usage_error("--mesh must be tight or paper, not '%.40s'", name);
    return outcome(NULL,
                   desinc_options_set_mesh(options, paper ? DESINC_MESH_PAPER : DESINC_MESH_TIGHT));
}

static int set_flag(desinc_options *options, const arguments *args, flag f) {
    const char *text = args->value[f];
    slong n = 0;
    int status = 0;
    switch (f) {
    case FLAG_DIGITS:
        status = args_integer(&n, args, f, 0, DESINC_MAX_DIGITS);
        return status ? status : flag_outcome(f, desinc_options_set_digits(options, n));
    case FLAG_N:
        status = args_integer(&n, args, f, 1, DESINC_MAX_SAMPLES);
        return status ? status : flag_outcome(f, desinc_options_set_n(options, n));
    case FLAG_EFFORT:
        status = args_integer(&n, args, f, 1, DESINC_MAX_EFFORT);
        return status ? status : flag_outcome(f, desinc_options_set_effort(options, n));
    case FLAG_MEMORY:
        status = args_integer(&n, args, f, 0, (slong)FLINT_MIN(SIZE_MAX >> 20, 1 << 24));
        desinc_options_set_memory(options, (size_t)n << 20);
        return status;
    case FLAG_TOL:
        return flag_outcome(f, desinc_options_set_tolerance(options, text));
    case FLAG_MAP:
        return flag_outcome(f, desinc_options_set_map(options, text));
    case FLAG_ON:
        return set_interval(options, args);
    case FLAG_MESH:
        return set_mesh(options, text);
    default:
        return 0;
    }
}

int args_options(desinc_options **res, const arguments *args, flag_set skip) {
    *res = desinc_options_new();
    desinc_options_set_progress(*res, show_progress, NULL);
    desinc_options_set_prove(*res, args->value[FLAG_PROVE] != NULL);
    desinc_options_set_relative(*res, args->value[FLAG_RELATIVE] != NULL);
    desinc_options_set_split(*res, args->value[FLAG_SPLIT] != NULL);
    desinc_options_set_primitive(*res, args->value[FLAG_PRIMITIVE] != NULL);
    desinc_options_set_principal(*res, args->value[FLAG_PRINCIPAL] != NULL);
    int status = set_hypotheses(*res, args->value);
    for (flag f = 0; status == 0 && f < FLAG_COUNT; f++)
        if (args->value[f] && !(skip & ONE(f)))
            status = set_flag(*res, args, f);
    return status;
}

int args_parsed(const arguments *args, const char *what, desinc_status status) {
    int has_column = strncmp(desinc_message(), "column ", strlen("column ")) == 0;
    int res = outcome(status == DESINC_INVALID && has_column ? what : NULL, status);
    if (res && !strchr(args->operand, ';'))
        point_at_column(args->operand, desinc_message());
    return res;
}

int args_function(desinc_function **res, const arguments *args) {
    *res = NULL;
    if (!args->operand)
        return usage_error("the expression is missing, as in '1/(1+t^2)'");
    char *text = args_text(args, args->operand);
    int status = args_parsed(
        args, "the expression",
        (args->takes_equation ? desinc_equation_parse : desinc_function_parse)(res, text));
    if (status == 0)
        put_warnings(args);
    flint_free(text);
    return status;
}

static int load(desinc_approx **res, const arguments *args, const desinc_options *options,
                flag_set allowed) {
    if (args->operand)
        return usage_error("give an expression or --load, not both");
    for (flag f = 0; f < FLAG_COUNT; f++)
        if (args->value[f] && (APPROXIMANT_FLAGS & ~allowed & ONE(f)))
            return usage_error("%s cannot change a saved approximant; build it again",
                               args_flag_name(f));
    return outcome(NULL, desinc_approx_load(res, args->value[FLAG_LOAD], options));
}

int args_approx(desinc_approx **res, const arguments *args, flag_set own) {
    desinc_options *options = NULL;
    desinc_function *f = NULL;
    *res = NULL;
    int status = args_options(&options, args, own);
    if (status == 0 && args->value[FLAG_LOAD])
        status = load(res, args, options, own);
    else if (status == 0 && (status = args_function(&f, args)) == 0)
        status = outcome(NULL, desinc_approx_build(res, f, options));
    desinc_function_free(f);
    desinc_options_free(options);
    return status;
}
