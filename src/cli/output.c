/* Standard output: values as text, JSON and CSV. */
#include "output.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

/* Plain output lists more than this only with --parts. */
enum { LISTED_PIECES = 8 };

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

char *copy_of(const char *text) {
    return memcpy(flint_malloc(strlen(text) + 1), text, strlen(text) + 1);
}

void trim_exact(char *text) {
    for (char *last = text + strlen(text) - 1;
         !strpbrk(text, "[e") && strchr(text, '.') && strchr("0.", *last);)
        *last-- = '\0';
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

void put_member(const char *key, const char *text) {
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

/* h in decimals. Release with flint_free. */
static char *mesh_text(const desinc_piece *p, slong digits) {
    arb_t h;
    arb_init(h);
    desinc_number_parse(h, p->h, 4 * digits + 30);
    char *text = arb_get_str(h, digits, ARB_STR_NO_RADIUS);
    arb_clear(h);
    return text;
}

static void series_json(const desinc_piece *p, slong digits) {
    char *h = mesh_text(p, digits);
    put_member("map", p->map);
    put_member("shift", p->shift);
    put_member("scale", p->scale);
    put_member("h", h);
    printf(", \"M\": %ld, \"N\": %ld, \"samples\": %ld", (long)p->M, (long)p->N,
           (long)(p->M + p->N + 1));
    if (p->weight)
        put_member("weight", p->weight);
    if (p->part) {
        fputs(", \"drop\": {\"part\": ", stdout);
        put_json_string(p->part);
        put_member("value", p->value);
        putchar('}');
    }
    flint_free(h);
}

static void summary_json(const desinc_approx *a, char *bounds[3]) {
    printf("{\"guarantee\": \"%s\", \"assumptions\": [",
           desinc_guarantee_name(desinc_approx_guarantee(a)));
    for (slong i = 0; desinc_approx_assumption(a, i); i++) {
        fputs(i ? ", " : "", stdout);
        put_json_string(desinc_approx_assumption(a, i));
    }
    printf("]%s%s", desinc_approx_is_relative(a) ? ", \"relative\": true" : "",
           desinc_approx_is_primitive(a) ? ", \"primitive\": true" : "");
    slong count = desinc_approx_pieces(a), digits = FLINT_MAX(desinc_approx_places(a), 30);
    for (slong i = 0; i < count; i++) {
        desinc_piece p;
        desinc_approx_piece(&p, a, i);
        if (count > 1) {
            printf("%s\n {\"interval\": [", i ? "}," : ", \"pieces\": [");
            put_json_string(p.from);
            fputs(", ", stdout);
            put_json_string(p.to);
            putchar(']');
        }
        series_json(&p, digits);
    }
    if (count > 1)
        printf("}\n], \"samples\": %ld", (long)desinc_approx_samples(a));
    put_member("bound", bounds[0]);
    put_member("truncation", bounds[1]);
    put_member("discretization", bounds[2]);
}

/* A piece's expressions are in t. */
static void put_in_variable(const char *before, const char *text, const char *variable) {
    fputs(before, stdout);
    for (const char *c = text; *c; c++)
        if (*c == 't' && !isalnum((unsigned char)c[1]) &&
            (c == text || !isalnum((unsigned char)c[-1])))
            fputs(variable, stdout);
        else
            putchar(*c);
}

static void series_text(const desinc_piece *p, const char *variable) {
    char *h = mesh_text(p, 4);
    printf("%ld (map %s", (long)(p->M + p->N + 1), p->map);
    if (strcmp(p->shift, "0") != 0)
        printf(", shift %s", p->shift);
    if (strcmp(p->scale, "1") != 0)
        printf(", scale %s", p->scale);
    printf(", h = %s, M = %ld, N = %ld)", h, (long)p->M, (long)p->N);
    if (p->weight)
        put_in_variable(", times the weight ", p->weight, variable);
    if (p->part) {
        printf(", with %s", p->value);
        put_in_variable(" for ", p->part, variable);
    }
    putchar('\n');
    flint_free(h);
}

static void summary_text(const desinc_approx *a, char *bounds[3], int parts) {
    printf("guarantee: %s", desinc_guarantee_name(desinc_approx_guarantee(a)));
    if (bounds[0])
        printf(", with %serror at most %s on the whole interval\n",
               desinc_approx_is_relative(a) ? "relative " : "", bounds[0]);
    else
        puts(" (these are approximations, with no bound)");
    for (slong i = 0; desinc_approx_assumption(a, i); i++)
        printf("  assuming %s\n", desinc_approx_assumption(a, i));
    if (parts && bounds[0])
        printf("  truncation %s, discretization %s\n", bounds[1], bounds[2]);
    slong count = desinc_approx_pieces(a);
    fputs("samples: ", stdout);
    if (count > 1)
        printf("%ld in %ld pieces\n", (long)desinc_approx_samples(a), (long)count);
    for (slong i = 0; i < count && (count <= LISTED_PIECES || parts); i++) {
        desinc_piece p;
        desinc_approx_piece(&p, a, i);
        if (count > 1)
            printf("  on (%s, %s): ", p.from, p.to);
        series_text(&p, desinc_approx_variable(a));
    }
}

void put_summary(const desinc_approx *a, int json, int parts) {
    char *bounds[3];
    bound_texts(bounds, a, json ? 12 : 3);
    if (json)
        summary_json(a, bounds);
    else
        summary_text(a, bounds, parts);
    for (int i = 0; i < 3; i++)
        flint_free(bounds[i]);
}
