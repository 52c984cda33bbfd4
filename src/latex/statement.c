/* Answers as paragraphs of LaTeX. Each is made from the answer's text, parsed afresh. */
#include "desinc/latex.h"

#include <string.h>

#include "check/answer/words.h"
#include "core/base/text.h"
#include "core/text/number.h"
#include "latex/formula.h"
#include "latex/names.h"

typedef struct {
    const desinc_answer *a;
    ds_pool *pool;
    ds_text typed;
    ds_typesetter setter;
    char *res;
} writer;

static void put(writer *w, const char *text) {
    ds_append(&w->res, "%s", text);
}

/* Takes the text over. */
static void put_between(writer *w, const char *before, char *text, const char *after) {
    ds_append(&w->res, "%s%s%s", before, text, after);
    flint_free(text);
}

static void put_formula(writer *w, const char *before, ds_expr x, const char *after) {
    put_between(w, before, ds_latex_formula(&w->setter, x), after);
}

/* An exact number or an infinity, as the answer gives it. */
static void put_number(writer *w, const char *before, const char *text, const char *after) {
    if (ds_infinite_sign(text))
        ds_append(&w->res, "%s%s\\infty%s", before, ds_infinite_sign(text) < 0 ? "-" : "", after);
    else
        put_formula(w, before, ds_number(w->pool, text), after);
}

/* A bound keeps its decimals. */
static void put_bound(writer *w, const char *before, const char *text, const char *after) {
    int negative = *text == '-';
    ds_token first = ds_lex(text + negative);
    if (first.kind != DS_TOKEN_NUMBER || ds_after(first).kind != DS_TOKEN_END) {
        put_number(w, before, text, after);
        return;
    }
    put(w, before);
    put_between(w, negative ? "-" : "", ds_latex_number(text + negative), after);
}

static void put_relation(writer *w, ds_shape relation, ds_expr right) {
    ds_append(&w->res, " %s ", ds_latex_relation(relation));
    put_formula(w, "", right, "");
}

static void put_interval(writer *w, const ds_range *interval) {
    char *end[2];
    for (int side = 0; side < 2; side++)
        end[side] = interval->end[side] ? ds_latex_formula(&w->setter, interval->end[side])
                                        : ds_copy(side ? "\\infty" : "-\\infty");
    int tall = strstr(end[0], "\\frac") || strstr(end[1], "\\frac");
    ds_append(&w->res, "%s%c%s, %s%s%c", tall ? "\\left" : "", interval->closed[0] ? '[' : '(',
              end[0], end[1], tall ? "\\right" : "", interval->closed[1] ? ']' : ')');
    flint_free(end[0]);
    flint_free(end[1]);
}

static void put_membership(writer *w, int number, const ds_range *interval) {
    int is_line = !interval->end[0] && !interval->end[1];
    ds_append(&w->res, "%s$%s \\in ", interval->integer && !is_line ? "integers " : "",
              w->setter.variable[number]);
    if (is_line)
        put(w, interval->integer ? "\\mathbb{Z}" : "\\mathbb{R}");
    else
        put_interval(w, interval);
    put(w, "$");
}

static const char *separator(slong i, slong count) {
    if (i == 0)
        return "";
    return i + 1 < count ? ", " : " and ";
}

static void put_conditions(writer *w) {
    for (int i = 0; i < w->typed.conditions; i++) {
        const ds_comparison *c = w->typed.where + i;
        put(w, i ? separator(i, w->typed.conditions) : " with ");
        put_formula(w, "$", c->side[0], "");
        put_relation(w, c->relation, c->side[1]);
        put(w, "$");
    }
}

static void put_skipped(writer *w) {
    for (slong i = 0; i < w->a->skip_count; i++) {
        put(w, i ? separator(i, w->a->skip_count) : " other than ");
        put_number(w, "$", w->a->skips[i].point, "$");
    }
    if (desinc_answer_period(w->a))
        put_number(w, " and their shifts by multiples of $", w->a->period, "$");
}

/* The variables with their intervals, from the `for` or else from the options. */
static void put_domain(writer *w) {
    const desinc_answer *a = w->a;
    for (int i = 0; i < w->typed.declared; i++) {
        put(w, separator(i, w->typed.declared));
        put_membership(w, i, w->typed.interval + i);
    }
    if (!w->typed.declared)
        put_membership(w, 0, &(ds_range){{a->end[0], a->end[1]}, {a->closed[0], a->closed[1]}, 0});
    put_conditions(w);
    put_skipped(w);
}

/* Each step of a sentence ends in a display that is still open. */
static void open_display(writer *w, const char *words) {
    ds_append(&w->res, "%s\n\\[\n  ", words);
}

static void put_inequality(writer *w) {
    if (w->a->variable[0]) {
        put(w, "For all ");
        put_domain(w);
    }
    open_display(w, w->a->variable[0] ? "," : "We have");
    put_formula(w, "", w->typed.side[0], "");
    for (int i = 1; i < w->typed.count; i++)
        put_relation(w, w->typed.relation[i - 1], w->typed.side[i]);
}

/* Value i, for which the formula stands. */
static void put_enclosure(writer *w, slong i, const char *formula) {
    const ds_value *v = w->a->values + i;
    int is_exact = strcmp(v->lower, v->upper) == 0;
    if (!is_exact)
        put_bound(w, "", v->lower, " \\le ");
    put(w, formula);
    put_bound(w, is_exact ? " = " : " \\le ", v->upper, "");
}

/* Takes the formula over. */
static void put_value(writer *w, char *formula) {
    open_display(w, "We have");
    for (slong i = 0; i < w->a->count; i++) {
        char *part = w->a->count == 1 ? ds_copy(formula)
                                      : ds_format("\\operatorname{%s}\\left(%s\\right)",
                                                  i ? "Im" : "Re", formula);
        if (i)
            open_display(w, "\n\\]\nand");
        put_enclosure(w, i, part);
        flint_free(part);
    }
    flint_free(formula);
}

/* The integral from the left end, with its differential. */
static char *integral_to(const writer *w, ds_typesetter *setter, const char *end) {
    writer own = {.pool = w->pool, .setter = *setter};
    put_number(&own, w->a->options->modes & DS_PRINCIPAL ? "\\mathrm{p.v.} \\int_{" : "\\int_{",
               w->a->end_text[0], "}^{");
    if (end)
        ds_append(&own.res, "%s} ", end);
    else
        put_number(&own, "", w->a->end_text[1], "} ");
    put_between(&own, "", ds_latex_factor(&own.setter, w->typed.side[0]), " \\, d");
    ds_append(&own.res, " %s", setter->variable[0]);
    *setter = own.setter;
    return own.res;
}

static void put_range(writer *w) {
    const desinc_answer *a = w->a;
    char *f = ds_latex_factor(&w->setter, w->typed.side[0]);
    int is_unbounded = a->values[0].lower && strstr(a->values[0].lower, "inf") &&
                       a->values[1].lower && strstr(a->values[1].lower, "inf");
    put(w, "Over ");
    put_domain(w);
    const char *words = is_unbounded ? ", where the function is defined," : ",";
    for (int i = 0; i < 2; i++) {
        char *extreme = ds_format("\\%s %s", i ? "sup" : "inf", f);
        if (a->values[i].lower) {
            open_display(w, words);
            put_enclosure(w, i, extreme);
            words = "\n\\]\nand";
        }
        flint_free(extreme);
    }
    flint_free(f);
}

static void put_roots(writer *w) {
    const desinc_answer *a = w->a;
    put(w, "Among ");
    put_domain(w);
    if (a->count == 0)
        put(w, ", there is no solution of");
    else
        ds_append(&w->res, ", there %s exactly %ld solution%s of", a->count == 1 ? "is" : "are",
                  (long)a->count, a->count == 1 ? "" : "s");
    open_display(w, "");
    put_between(w, "",
                a->options->modes & DS_PRIMITIVE ? integral_to(w, &w->setter, w->setter.variable[0])
                                                 : ds_latex_formula(&w->setter, w->typed.side[0]),
                "");
    put_formula(w, " = ", ds_import(w->pool, a->level), "");
    for (slong i = 0; i < a->count; i++) {
        char *root = ds_format("{%s}_{%ld}", w->setter.variable[0], (long)i + 1);
        open_display(w, i ? ",\n\\]" : ",\n\\]\nwith");
        put_enclosure(w, i, a->count == 1 ? w->setter.variable[0] : root);
        flint_free(root);
    }
}

/* From the last on, since a definition may need earlier ones. */
static void put_definitions(writer *w) {
    char *line[DS_MAX_NAMES] = {NULL};
    for (int i = w->setter.visible - 1; i >= 0; i--)
        line[i] = w->setter.used[i] ? ds_latex_definition(&w->setter, i) : NULL;
    const char *words = ",\n\\]\nwhere";
    for (int i = 0; i < DS_MAX_NAMES; i++)
        if (line[i]) {
            open_display(w, words);
            put_between(w, "", line[i], "");
            words = ",\n\\]";
        }
}

static void put_statement(writer *w) {
    if (w->a->kind == DESINC_INEQUALITY)
        put_inequality(w);
    else if (w->a->kind == DESINC_RANGE)
        put_range(w);
    else if (w->a->kind == DESINC_ROOTS)
        put_roots(w);
    else
        put_value(w, w->a->kind == DESINC_INTEGRAL
                         ? integral_to(w, &w->setter, NULL)
                         : ds_latex_formula(&w->setter, w->typed.side[0]));
    put_definitions(w);
    put(w, w->a->filled ? ",\n\\]\nwith " DS_FILLED_WORDS ".\n" : ".\n\\]\n");
}

/* Only a function's text may be an infinite limit. */
static ds_reading reading_for(desinc_kind kind) {
    if (kind == DESINC_INEQUALITY)
        return DS_AS_CLAIM;
    return kind == DESINC_CONSTANT ? DS_AS_FUNCTION : DS_AS_EQUATION;
}

char *desinc_answer_latex(const desinc_answer *a) {
    if (!a->text || a->witness || !a->statement)
        return NULL;
    writer w = {.a = a, .pool = ds_pool_new()};
    int parsed = ds_parse_text(&w.typed, w.pool, a->text, reading_for(a->kind)) == DESINC_OK;
    ds_typesetter_init(&w.setter, &w.typed);
    if (parsed)
        put_statement(&w);
    if (w.setter.failed)
        ds_replace(&w.res, NULL);
    ds_typesetter_clear(&w.setter);
    ds_text_clear(&w.typed);
    ds_pool_free(w.pool);
    return w.res;
}

char *desinc_lemma_latex(const desinc_answer *a, const char *name) {
    char *body = desinc_answer_latex(a), *title = ds_latex_text(name);
    char *res = body ? ds_format("\\begin{lemma}[{%s}]\n%s\\end{lemma}\n", title, body) : NULL;
    flint_free(body);
    flint_free(title);
    return res;
}
