#include "results.h"

#include <stdio.h>
#include <string.h>

#include <flint/thread_support.h>

#include "output.h"

/* For an enclosure: its two ends, or the ball as text. With no guarantee: the value. */
typedef struct {
    char *first, *second, *rounding;
} row;

typedef struct {
    const results *r;
    arb_srcptr values;
    row *rows;
} formatting;

results results_new(source from, const arguments *args) {
    return (results){
        .from = from,
        .places = from.a ? desinc_approx_places(from.a) : desinc_direct_places(from.options),
        .relative = from.a ? desinc_approx_is_relative(from.a) : args->value[FLAG_RELATIVE] != NULL,
        .complex = !from.a && desinc_function_is_complex(from.f),
        .json = args->value[FLAG_JSON] != NULL,
        .csv = args->value[FLAG_CSV] != NULL,
        .parts = args->value[FLAG_PARTS] != NULL};
}

static desinc_guarantee guarantee_of(const results *r) {
    return r->from.a ? desinc_approx_guarantee(r->from.a) : DESINC_PROVED;
}

static int is_bounded(const results *r) {
    return guarantee_of(r) != DESINC_NONE;
}

static int is_primitive(const results *r) {
    return r->from.a && desinc_approx_is_primitive(r->from.a);
}

/* All of a direct value's radius is rounding. */
static char *rounding_text(const results *r, const char *point, const arb_t value) {
    arb_t sum;
    arb_init(sum);
    arb_set(sum, value);
    if (r->from.a)
        desinc_approx_sum_str(sum, r->from.a, point);
    char *text = desinc_number_upper_bound(arb_radref(sum), 3);
    arb_clear(sum);
    return text;
}

/* The two ends to so many significant digits, however large the exponent. */
static void significant_bounds(row *out, const arb_t x, slong digits) {
    slong bits = (slong)fmpz_bits(ARF_EXPREF(arb_midref(x)));
    if (bits < 48 || arb_rel_accuracy_bits(x) < 2) {
        desinc_number_bounds_digits(&out->first, &out->second, x, digits);
        return;
    }
    slong prec = 4 * digits + 2 * bits + 64;
    arb_t scaled, ten;
    fmpz_t exponent;
    arb_init(scaled);
    arb_init(ten);
    fmpz_init(exponent);
    arb_abs(scaled, x);
    arb_log_base_ui(scaled, scaled, 10, prec);
    arf_get_fmpz(exponent, arb_midref(scaled), ARF_RND_FLOOR);
    arb_set_ui(ten, 10);
    arb_pow_fmpz(scaled, ten, exponent, prec);
    arb_div(scaled, x, scaled, prec);
    desinc_number_bounds(&out->first, &out->second, scaled, digits);
    char *power = fmpz_get_str(NULL, 10, exponent), **ends[] = {&out->first, &out->second};
    for (int i = 0; i < 2; i++) {
        size_t length = strlen(*ends[i]), more = strlen(power) + 2;
        *ends[i] = flint_realloc(*ends[i], length + more);
        snprintf(*ends[i] + length, more, "e%s", power);
    }
    flint_free(power);
    arb_clear(scaled);
    arb_clear(ten);
    fmpz_clear(exponent);
}

static void format_row(slong i, void *context) {
    const formatting *f = context;
    const results *r = f->r;
    slong places = r->places;
    int ends = !is_bounded(r) || r->json || r->csv;
    row *out = f->rows + i;
    if (arf_is_inf(arb_midref(f->values + i))) {
        out->first = copy_of(arf_sgn(arb_midref(f->values + i)) > 0 ? "inf" : "-inf");
        out->second = copy_of(out->first);
        return;
    }
    if (!r->relative && ends)
        desinc_number_bounds(&out->first, &out->second, f->values + i, places);
    else if (!r->relative)
        out->first = ball_text(f->values + i, places - 2);
    else if (ends)
        significant_bounds(out, f->values + i, places + 1);
    else
        out->first = arb_get_str(
            f->values + i,
            FLINT_MIN(places - 2, 4 + FLINT_MAX(0, arb_rel_accuracy_bits(f->values + i)) / 3),
            arb_contains_zero(f->values + i) ? 0 : ARB_STR_MORE);
    if (!ends && !r->from.a)
        trim_exact(out->first);
}

/* Whether the tolerance, and not a wide point, leaves the value under a third of its digits. */
static int has_few_digits(const results *r, const arb_t x, const char *point) {
    slong few = FLINT_MIN(r->places - 5, 15);
    return is_bounded(r) && !r->relative && !is_primitive(r) && !strstr(point, "+/-") &&
           !strstr(point, "\u00b1") && !r->complex && !arb_is_exact(x) &&
           (arb_rel_accuracy_bits(x) < few ||
            (!r->from.a && arf_cmpabs_2exp_si(arb_midref(x), few - 10 * r->places / 3) < 0));
}

static void put_direct_json(const results *r) {
    static const char *const keys[] = {"map", "shift",   "scale", "h",          "M",
                                       "N",   "samples", "bound", "truncation", "discretization"};
    printf("{\"guarantee\": \"proved\", \"assumptions\": []%s",
           r->relative ? ", \"relative\": true" : "");
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++)
        printf(", \"%s\": null", keys[i]);
}

static void start(results *r) {
    if (r->started)
        return;
    r->started = 1;
    if (r->json) {
        if (r->from.a)
            put_summary(r->from.a, 1, r->parts);
        else
            put_direct_json(r);
        printf(", \"method\": \"%s\", \"results\": [", r->from.a ? "sinc" : "direct");
    } else if (r->csv) {
        printf("t,%s,guarantee%s%s\n", is_bounded(r) ? "lower,upper" : "value",
               r->parts ? ",truncation,discretization,rounding" : "",
               r->complex ? ",imag_lower,imag_upper" : "");
        for (slong i = 0; r->from.a && desinc_approx_assumption(r->from.a, i); i++)
            complain("assuming %s", desinc_approx_assumption(r->from.a, i));
    }
}

static void put_json_row(const results *r, const char *point, const row *out, const row *imag) {
    fputs(r->rows ? ",\n {\"t\": " : "\n {\"t\": ", stdout);
    put_json_string(point);
    if (is_bounded(r))
        printf(", \"lower\": \"%s\", \"upper\": \"%s\"", out->first, out->second);
    else
        printf(", \"value\": \"%s\"", out->first);
    if (imag)
        printf(", \"imag\": {\"lower\": \"%s\", \"upper\": \"%s\"}", imag->first, imag->second);
    if (r->parts)
        printf(", \"rounding\": \"%s\"", out->rounding);
    putchar('}');
}

static void put_csv_row(const results *r, const char *point, const row *out, const row *imag) {
    put_csv_field(point);
    printf(",%s%s%s,%s", out->first, is_bounded(r) ? "," : "", is_bounded(r) ? out->second : "",
           desinc_guarantee_name(guarantee_of(r)));
    if (r->parts) {
        mag_ptr parts = _mag_vec_init(2);
        if (r->from.a)
            desinc_approx_bound_parts(parts, parts + 1, r->from.a);
        for (int i = 0; i < 2; i++) {
            char *text = desinc_number_upper_bound(parts + i, 3);
            printf(",%s", is_bounded(r) && r->from.a ? text : "");
            flint_free(text);
        }
        printf(",%s", out->rounding);
        _mag_vec_clear(parts, 2);
    }
    if (imag)
        printf(",%s,%s", imag->first, imag->second);
    putchar('\n');
}

static void put_plain_row(const results *r, const char *point, const row *out, const row *imag) {
    printf("%c(%s) %s %s", is_primitive(r) ? 'P' : 'f', point, is_bounded(r) ? "=" : "is about",
           out->first);
    if (imag)
        printf(" + %s*i", imag->first);
    printf("%s%s\n", r->parts ? ", rounding " : "", r->parts ? out->rounding : "");
}

/* Any imaginary parts follow the `count` real ones. */
static void put_rows(results *r, char *const *points, arb_srcptr values, slong good, slong count) {
    slong all = r->complex ? count + good : good;
    formatting f = {r, values, flint_calloc((size_t)all, sizeof(row))};
    flint_parallel_do(format_row, &f, all, -1, FLINT_PARALLEL_UNIFORM);
    start(r);
    for (slong i = 0; i < good; i++, r->rows++) {
        f.rows[i].rounding = r->parts ? rounding_text(r, points[i], values + i) : NULL;
        (r->json ? put_json_row : (r->csv ? put_csv_row : put_plain_row))(
            r, points[i], f.rows + i, r->complex ? f.rows + count + i : NULL);
        r->few_digits |= has_few_digits(r, values + i, points[i]);
    }
    for (slong i = 0; i < all; i++) {
        flint_free(f.rows[i].first);
        flint_free(f.rows[i].second);
        flint_free(f.rows[i].rounding);
    }
    flint_free(f.rows);
}

static slong evaluate(arb_ptr values, desinc_status *status, const results *r, char *const *points,
                      slong count) {
    const char *const *t = (const char *const *)points;
    slong good = 0;
    if (is_bounded(r)) {
        *status = r->from.a ? desinc_approx_eval_str_vec(values, r->from.a, t, count)
                            : desinc_direct_eval(values, r->complex ? values + count : NULL,
                                                 r->from.f, t, count, r->from.options);
        while (good < count && !arf_is_nan(arb_midref(values + good)))
            good++;
        return good;
    }
    *status = DESINC_OK;
    for (; good < count &&
           (*status = desinc_approx_sum_str(values + good, r->from.a, points[good])) == DESINC_OK;
         good++)
        mag_zero(arb_radref(values + good));
    return good;
}

slong results_add(results *r, desinc_status *status, char *const *points, slong count,
                  int all_or_none) {
    if (count == 0) {
        *status = DESINC_OK;
        return 0;
    }
    slong room = r->complex ? 2 * count : count;
    arb_ptr values = _arb_vec_init(room);
    slong good = evaluate(values, status, r, points, count);
    if (good > 0 && (good == count || !all_or_none))
        put_rows(r, points, values, good, count);
    _arb_vec_clear(values, room);
    return good;
}

/* The search's advice on how to get an approximant is left out. */
static void put_direct_text(const results *r) {
    const char *reason = r->from.reason, *advice = reason ? strstr(reason, "; try ") : NULL;
    fputs("guarantee: proved, at each point\nmethod: direct", stdout);
    if (reason)
        printf(", since no approximant was found: %.*s",
               (int)(advice ? (size_t)(advice - reason) : strlen(reason)), reason);
    putchar('\n');
}

void results_close(results *r, int complete) {
    if (r->started && r->json)
        printf("\n]%s}\n", complete ? "" : ", \"incomplete\": true");
    else if (r->started && !r->csv && r->from.a)
        put_summary(r->from.a, 0, r->parts);
    else if (r->started && !r->csv)
        put_direct_text(r);
    if (r->few_digits && !r->json && !r->csv)
        puts("a value has few or no significant digits, as the tolerance is absolute; try "
             "--relative");
}
