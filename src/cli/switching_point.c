#include <stdio.h>

#include "commands.h"
#include "output.h"

static void report(arb_srcptr values, desinc_status verdict, slong digits, const arguments *args) {
    static const char *const names[] = {"Q", "y_L", "a_L"};
    int json = args->value[FLAG_JSON] != NULL;
    for (int i = 0; i < 3; i++) {
        if (json)
            fputs(i == 0 ? "{" : ",\n ", stdout);
        put_constant(names[i], values + i, digits, json);
    }
    const char *y = args->value[FLAG_Y];
    if (json && verdict == DESINC_UNDECIDED)
        puts(",\n \"holds\": null}");
    else if (json)
        printf(",\n \"holds\": %s}\n", verdict == DESINC_OK ? "true" : "false");
    else if (verdict == DESINC_OK && y)
        printf("proved: Q(y) < sqrt(6) and y_L < y < a_L for y = %s\n", y);
    else if (verdict == DESINC_OK)
        puts("proved: 2.4474024773 < Q(10/23) < 2.4474024775 < 2.449 < sqrt(6)\n"
             "proved: y_L < 10/23 < 1/2 < a_L");
    else
        puts(verdict == DESINC_REFUTED ? "refuted" : "undecided");
}

static int run(const arguments *args) {
    slong digits = 50;
    int status = args_integer(&digits, args, FLAG_DIGITS, 1, DESINC_MAX_DIGITS);
    if (status)
        return status;
    arb_ptr values = _arb_vec_init(3);
    desinc_status verdict =
        desinc_switching_point(values, values + 1, values + 2, args->value[FLAG_Y], digits);
    if (verdict != DESINC_INVALID)
        report(values, verdict, digits, args);
    _arb_vec_clear(values, 3);
    return outcome(verdict == DESINC_INVALID ? "--y" : NULL, verdict);
}

const command switching_point_command = {
    "switching-point",
    "",
    "the paper's check of the point 10/23",
    "Proves that 10/23 is a valid switching point for the paper's constant c_d, and encloses\n"
    "Q(10/23), y_L and a_L to --digits significant digits (default 50).",
    "--digits 50",
    ONE(FLAG_Y) | ONE(FLAG_DIGITS) | ONE(FLAG_JSON),
    run};
