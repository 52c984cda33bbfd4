/* Standard output: values as text, JSON and CSV. */
#include "output.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

void put_json_string(const char *text) {
    putchar('"');
    for (const unsigned char *c = (const unsigned char *)text; *c; c++) {
        if (*c < ' ')
            printf("\\u%04x", *c);
        else if (*c == '"' || *c == '\\')
            printf("\\%c", *c);
        else
            putchar(*c);
    }
    putchar('"');
}

void put_csv_field(const char *text) {
    if (!strpbrk(text, ",\"\r\n")) {
        fputs(text, stdout);
        return;
    }
    putchar('"');
    for (; *text; text++) {
        if (*text == '"')
            putchar('"');
        putchar(*text);
    }
    putchar('"');
}

char *ball_text(const arb_t x, slong places) {
    if (!arb_is_finite(x))
        return arb_get_str(x, 1, 0);
    /* Arb counts digits from the first of the midpoint, and adds what it drops to the radius. */
    double whole = (double)arf_abs_bound_lt_2exp_si(arb_midref(x)) * log10(2);
    double known = (double)arb_rel_accuracy_bits(x) * log10(2);
    double digits = fmin(whole + (double)places, known + 4) + 0.5;
    return arb_get_str(x, (slong)fmax(1, digits), digits < 1 ? 0 : ARB_STR_MORE);
}

void put_constant(const char *name, const arb_t x, slong digits, int json) {
    char *lower = NULL, *upper = NULL;
    if (json) {
        desinc_number_bounds_digits(&lower, &upper, x, digits + 2);
        printf("\"%s\": {\"lower\": \"%s\", \"upper\": \"%s\"}", name, lower, upper);
    } else {
        lower = arb_get_str(x, digits, 0);
        printf("%-4s = %s\n", name, lower);
    }
    flint_free(lower);
    flint_free(upper);
}

static void put_member(const char *key, const char *text) {
    printf(", \"%s\": ", key);
    if (text)
        put_json_string(text);
    else
        fputs("null", stdout);
}

/* The bound, then its two parts; NULL where there is no guarantee. */
static void bound_texts(char *texts[3], const desinc_approx *a, slong digits) {
    mag_ptr bounds = _mag_vec_init(3);
    desinc_approx_bound(bounds, a);
    desinc_approx_bound_parts(bounds + 1, bounds + 2, a);
    for (int i = 0; i < 3; i++)
        texts[i] = mag_is_finite(bounds + i) ? desinc_number_upper_bound(bounds + i, digits) : NULL;
    _mag_vec_clear(bounds, 3);
}

static void summary_json(const desinc_approx *a, const char *h, long M, long N, char *bounds[3]) {
    printf("{\"guarantee\": \"%s\", \"assumptions\": [",
           desinc_guarantee_name(desinc_approx_guarantee(a)));
    for (slong i = 0; desinc_approx_assumption(a, i); i++) {
        fputs(i ? ", " : "", stdout);
        put_json_string(desinc_approx_assumption(a, i));
    }
    putchar(']');
    put_member("map", desinc_approx_map(a));
    put_member("shift", desinc_approx_shift(a));
    put_member("scale", desinc_approx_scale(a));
    put_member("h", h);
    printf(", \"M\": %ld, \"N\": %ld, \"samples\": %ld", M, N, M + N + 1);
    put_member("bound", bounds[0]);
    put_member("truncation", bounds[1]);
    put_member("discretization", bounds[2]);
}

static void summary_text(const desinc_approx *a, const char *h, long M, long N, char *bounds[3],
                         int parts) {
    printf("guarantee: %s", desinc_guarantee_name(desinc_approx_guarantee(a)));
    if (bounds[0])
        printf(", with error at most %s on the whole interval\n", bounds[0]);
    else
        puts(" (these are approximations, with no bound)");
    for (slong i = 0; desinc_approx_assumption(a, i); i++)
        printf("  assuming %s\n", desinc_approx_assumption(a, i));
    if (parts && bounds[0])
        printf("  truncation %s, discretization %s\n", bounds[1], bounds[2]);
    printf("samples: %ld (map %s", M + N + 1, desinc_approx_map(a));
    if (strcmp(desinc_approx_shift(a), "0") != 0)
        printf(", shift %s", desinc_approx_shift(a));
    if (strcmp(desinc_approx_scale(a), "1") != 0)
        printf(", scale %s", desinc_approx_scale(a));
    printf(", h = %s, M = %ld, N = %ld)\n", h, M, N);
}

void put_summary(const desinc_approx *a, int json, int parts) {
    arb_t step;
    slong M = 0, N = 0, digits = json ? FLINT_MAX(desinc_approx_places(a), 30) : 4;
    char *bounds[3];
    arb_init(step);
    desinc_approx_mesh(step, &M, &N, a, 4 * digits + 30);
    char *h = arb_get_str(step, digits, ARB_STR_NO_RADIUS);
    bound_texts(bounds, a, json ? 12 : 3);
    if (json)
        summary_json(a, h, M, N, bounds);
    else
        summary_text(a, h, M, N, bounds, parts);
    for (int i = 0; i < 3; i++)
        flint_free(bounds[i]);
    flint_free(h);
    arb_clear(step);
}
