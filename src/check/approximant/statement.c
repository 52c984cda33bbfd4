/* The claim in words, from parsed expressions and numbers alone. */
#include <ctype.h>
#include <string.h>

#include "check/approximant/approx.h"
#include "core/base/text.h"
#include "core/expr/print.h"
#include "core/text/number.h"
#include "desinc/certificate.h"
#include "desinc/number.h"

static const char *pace_text(ds_pace pace) {
    if (pace == DS_PACE_SE)
        return "x";
    return pace == DS_PACE_PI ? "pi*sinh(x)" : "(pi/2)*sinh(x)";
}

/* Takes the part over. */
static void append(char **text, const char *before, char *part, const char *after) {
    ds_append(text, "%s%s%s", before, part, after);
    flint_free(part);
}

/* shift + scale*r(s), with no 0 and no factor 1. */
static void append_frame(char **text, const ds_frame *frame) {
    ds_pool *pool = ds_pool_new();
    int mirrored = !ds_frame_end(frame, 1), shifted = !ds_equals_si(frame->shift, 0);
    ds_expr size = ds_import(pool, frame->scale);
    size = mirrored ? ds_neg(pool, size) : size;
    if (shifted)
        append(text, "", ds_print(frame->shift, NULL), mirrored ? " - " : " + ");
    else if (mirrored)
        ds_append(text, "-");
    int scaled = !ds_equals_si(size, 1);
    if (scaled)
        append(text, "", ds_print_factor(size, size->op == DS_RATIONAL), "*");
    ds_append(text, frame->chart == &ds_chart_line && (scaled || mirrored) ? "(%s)" : "%s",
              frame->chart->formula);
    ds_pool_free(pool);
}

static int has_limits(const ds_piece *p) {
    return !arb_is_zero(p->limit[0]) || !arb_is_zero(p->limit[1]);
}

/* What the series stands for: f, or g if the recipe makes it another function. */
static const char *append_approximand(char **text, const ds_piece *p, const desinc_approx *a) {
    const ds_recipe *recipe = &p->recipe;
    if (recipe->weight)
        append(text, "Let W(t) = ", ds_function_text(recipe->weight, 1), ".\n");
    if ((!recipe->weight && !recipe->part) || ds_is_primitive(a))
        return "f";
    ds_append(text, "Let g(t) be f(t)%s",
              recipe->weight ? "/W(t), with common factors cancelled" : "");
    if (recipe->part) {
        append(text, ", with ", ds_function_text(recipe->value, 0), " in place of ");
        append(text, "", ds_function_text(recipe->part, 1), "");
    }
    ds_append(text, ".\n");
    return "g";
}

static void append_series(char **text, const ds_piece *p, const desinc_approx *a) {
    const ds_map *map = p->plan.map;
    const char *approximand = append_approximand(text, p, a);
    for (int i = 0; i < DS_MAX_REMOVABLE && p->plan.removable[i]; i++) {
        if (i == 0)
            ds_append(text, "Let %s be continued analytically at t = ", approximand);
        int last = i + 1 == DS_MAX_REMOVABLE || !p->plan.removable[i + 1];
        append(text, "", ds_number_text(p->plan.removable[i]), last ? ".\n" : ", ");
    }
    ds_append(text, "Let T(x) = ");
    append_frame(text, &p->frame);
    ds_append(text, ", where s = %s and w = %s (the map %s).\n", map->transform->formula,
              pace_text(map->pace), map->name);
    if (has_limits(p))
        ds_append(text,
                  "Let L(x) = A + (B-A)/(1+exp(-%s)), where A and B are constants in the stored "
                  "\"limits\".\n",
                  pace_text(map->step));
    append(text, "Let h = ", ds_print(p->h, NULL), "");
    if (ds_is_primitive(a))
        ds_append(text, ", and let the c_k be constants in the stored \"values\".\n");
    else
        ds_append(text, " and c_k = %s(T(k*h))%s.\n", approximand,
                  has_limits(p) ? " - L(k*h)" : "");
}

static void append_bound(char **text, const ds_piece *p, const desinc_approx *a) {
    int weighted = p->recipe.weight != NULL;
    append(text, "Then for all real t = T(x) in (", ds_number_text(p->span.end[0]), ", ");
    append(text, "", ds_number_text(p->span.end[1]), "),\n");
    ds_append(text, "    |%s(t) - %s", ds_is_primitive(a) ? "P" : "f", weighted ? "W(t)*(" : "");
    if (has_limits(p))
        ds_append(text, "L(x) %c ", weighted ? '+' : '-');
    ds_append(text, "sum_{k=%ld}^{%ld} c_k*sinc(pi*(x/h - k))%s| <= ", (long)-p->plan.M,
              (long)p->plan.N, weighted ? ")" : "");
    mag_t bound;
    mag_init_set(bound, p->bound);
    if (ds_is_relative(a))
        mag_div(bound, bound, p->least);
    append(text, "", desinc_number_upper_bound(bound, 4), ds_is_relative(a) ? "*|f(t)|" : "");
    mag_clear(bound);
}

/* All that follows the definition of f, in the variable t. */
static char *claim_text(const desinc_approx *a) {
    char *text = NULL;
    if (ds_is_primitive(a))
        append(&text, "Let P(t) be the integral of f from ", ds_number_text(a->pieces->span.end[0]),
               " to t.\n");
    if (a->count > 1)
        ds_append(&text, "The interval is cut into %ld pieces, each with its own letters.\n",
                  (long)a->count);
    for (const ds_piece *p = a->pieces; p < a->pieces + a->count; p++) {
        /* Appending is slow on a long text. */
        char *own = NULL;
        if (a->count > 1)
            ds_append(&own, "\nPiece %ld.\n", (long)(p - a->pieces));
        append_series(&own, p, a);
        for (int i = 0; i < DS_MAX_ASSUMPTIONS && a->assumptions[i]; i++)
            ds_append(&own, "Assume that %s.\n", a->assumptions[i]);
        if (a->guarantee == DESINC_NONE)
            ds_append(&own, "No bound is claimed for the Sinc series over k = %ld..%ld",
                      (long)-p->plan.M, (long)p->plan.N);
        else
            append_bound(&own, p, a);
        append(&text, "", own, ".\n");
    }
    if (a->guarantee != DESINC_NONE)
        ds_append(&text, "%sHere sinc(y) = sin(y)/y, and each c_k lies in its stored ball.\n",
                  a->count > 1 ? "\n" : "");
    return text;
}

static size_t word_length(const char *text) {
    size_t length = 0;
    while (isalnum((unsigned char)text[length]) || text[length] == '_')
        length++;
    return length;
}

/* The text with the words t and `name` exchanged. That keeps its meaning only if the name is new to
   it, or is one of the letters that it defines for itself; else the result is NULL. */
static char *renamed(const char *text, const char *name) {
    size_t size = strlen(name);
    int is_own = size == 1 && strchr("txswhy", *name), clashes = 0;
    char *res = flint_malloc(strlen(text) * size + 1), *next = res;
    for (size_t length; *text; text += length) {
        length = FLINT_MAX(word_length(text), 1);
        int is_t = length == 1 && *text == 't',
            is_name = length == size && !memcmp(text, name, size);
        size_t written = is_t ? size : (is_name ? 1 : length);
        next = (char *)memcpy(next, is_t ? name : (is_name ? "t" : text), written) + written;
        clashes |= is_name && !is_own;
    }
    *next = '\0';
    if (clashes)
        ds_replace(&res, NULL);
    return res;
}

char *desinc_approx_statement(const desinc_approx *a) {
    char *in_t = claim_text(a), *own = renamed(in_t, desinc_approx_variable(a)), *text = NULL;
    const char *name = own ? desinc_approx_variable(a) : "t";
    if (a->f) {
        ds_append(&text, "Let f(%s) = ", name);
        append(&text, "", ds_function_formula(a->f, name), ".\n");
    } else {
        ds_append(&text, "Let f be the function that was sampled.\n");
    }
    ds_append(&text, "%s", own ? own : in_t);
    flint_free(in_t);
    flint_free(own);
    return text;
}
