#include "answers.h"

#include <stdio.h>
#include <string.h>

#include "output.h"
#include "warnings.h"

void open_answer(const desinc_answer *a) {
    printf("{\"guarantee\": \"%s\", \"assumptions\": [",
           desinc_guarantee_name(desinc_answer_guarantee(a)));
    for (slong i = 0; desinc_answer_assumption(a, i); i++) {
        fputs(i ? ", " : "", stdout);
        put_json_string(desinc_answer_assumption(a, i));
    }
    fputs("], \"statement\": ", stdout);
    put_json_string(desinc_answer_statement(a));
}

void put_witness(const desinc_answer *a) {
    const char *witness = a ? desinc_answer_witness(a) : NULL;
    if (!witness || !*witness) {
        fputs("null", stdout);
    } else if (!desinc_answer_variable(a, 1)) {
        put_json_string(witness);
    } else {
        for (slong i = 0; desinc_answer_variable(a, i); i++) {
            fputs(i ? ", " : "{", stdout);
            put_json_string(desinc_answer_variable(a, i));
            fputs(": ", stdout);
            put_json_string(desinc_answer_coordinate(a, i));
        }
        putchar('}');
    }
}

void put_bounds(const desinc_answer *a, slong i) {
    printf("\"lower\": \"%s\", \"upper\": \"%s\"", desinc_answer_lower(a, i),
           desinc_answer_upper(a, i));
}

void put_values(const desinc_answer *a) {
    put_bounds(a, 0);
    if (desinc_answer_count(a) > 1) {
        fputs(", \"imag\": {", stdout);
        put_bounds(a, 1);
        putchar('}');
    }
}

static void put_place(const desinc_answer *a, slong i) {
    int is_object = desinc_answer_variable(a, 1) != NULL;
    fputs(is_object ? "{" : "", stdout);
    for (slong v = 0; desinc_answer_variable(a, v); v++) {
        if (is_object) {
            fputs(v ? ", " : "", stdout);
            put_json_string(desinc_answer_variable(a, v));
            fputs(": ", stdout);
        }
        put_json_string(desinc_answer_place_of(a, i, v));
    }
    fputs(is_object ? "}" : "", stdout);
}

void put_extremes(const desinc_answer *a) {
    for (int i = 0; i < 2; i++) {
        printf(", \"%s\": %s", i ? "sup" : "inf", desinc_answer_lower(a, i) ? "{" : "null");
        if (desinc_answer_lower(a, i)) {
            put_bounds(a, i);
            fputs(", \"at\": ", stdout);
            put_place(a, i);
            putchar('}');
        }
    }
}

char *value_text(const desinc_answer *a, slong i) {
    const char *lower = desinc_answer_lower(a, i), *first = lower + strspn(lower, "-0.");
    slong digits = (slong)strcspn(first, "e") - (strchr(first, '.') != NULL);
    arb_t x;
    arb_init(x);
    desinc_answer_value(x, a, i);
    char *text = arb_is_finite(x)
                     ? arb_get_str(x, FLINT_MAX(digits, 1), arb_contains_zero(x) ? 0 : ARB_STR_MORE)
                     : copy_of(lower);
    trim_exact(text);
    arb_clear(x);
    return text;
}

/* An unbounded range needs no look at the rest of the interval, where f may have no value. */
static int is_only_where_defined(const desinc_answer *a) {
    int bounded = 0;
    for (int i = 0; i < 2; i++)
        bounded |= desinc_answer_lower(a, i) && !strstr(desinc_answer_lower(a, i), "inf");
    return desinc_answer_kind(a) == DESINC_RANGE && !bounded;
}

void close_answer(const desinc_answer *a, const arguments *args) {
    int json = args->value[FLAG_JSON] != NULL;
    const char *point = NULL, *why = NULL;
    fputs(json ? ", \"skipped\": [" : "", stdout);
    for (slong i = 0; (point = desinc_answer_skipped(a, i, &why)); i++) {
        if (!json) {
            printf("stepped over %s = %s (%s)\n", desinc_answer_variable(a, 0), point, why);
            continue;
        }
        printf("%s{\"kind\": \"%s\", \"at\": ", i ? ", " : "", why);
        put_json_string(point);
        putchar('}');
    }
    const char *period = desinc_answer_period(a);
    if (json) {
        fputs("], \"period\": ", stdout);
        if (period)
            put_json_string(period);
        puts(period ? "}" : "null}");
        return;
    }
    if (period)
        printf("  and their shifts by multiples of %s\n", period);
    if (desinc_answer_is_filled(a))
        puts("removable singularities are filled in");
    if (!desinc_answer_end(a, DESINC_LEFT)) {
        printf("guarantee: %s, %s the region\n", desinc_guarantee_name(desinc_answer_guarantee(a)),
               is_only_where_defined(a) ? "where f is defined in" : "on");
        return;
    }
    int closed[] = {desinc_answer_is_closed(a, DESINC_LEFT),
                    desinc_answer_is_closed(a, DESINC_RIGHT)};
    printf("guarantee: %s, %s the %sinterval %c%s, %s%c\n",
           desinc_guarantee_name(desinc_answer_guarantee(a)),
           is_only_where_defined(a) ? "where f is defined in" : "on",
           closed[0] || closed[1] ? "" : "open ", closed[0] ? '[' : '(',
           desinc_answer_end(a, DESINC_LEFT), desinc_answer_end(a, DESINC_RIGHT),
           closed[1] ? ']' : ')');
}

int run_question(const arguments *args,
                 desinc_status (*ask)(desinc_answer **res, const desinc_function *f,
                                      desinc_options *options, const arguments *args),
                 void (*report)(const desinc_answer *a, const arguments *args)) {
    desinc_options *options = NULL;
    desinc_function *f = NULL;
    desinc_answer *a = NULL;
    int status = args_options(&options, args, 0);
    if (status == 0)
        status = args_function(&f, args);
    if (status == 0)
        status = outcome(NULL, ask(&a, f, options, args));
    if (status == 0)
        report(a, args);
    if (status == 0 && args->value[FLAG_OUTPUT])
        status = outcome(NULL, desinc_answer_save(a, args->value[FLAG_OUTPUT]));
    put_notes(args, status);
    desinc_answer_free(a);
    desinc_function_free(f);
    desinc_options_free(options);
    return status;
}
