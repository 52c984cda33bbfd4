#include "check/claims/inequality.h"

#include <string.h>

#include "check/answer/words.h"
#include "check/claims/trees.h"
#include "core/asymptotics/value.h"
#include "core/base/text.h"
#include "core/expr/print.h"
#include "core/expr/rewrite.h"

static void inequality_free(void *proof) {
    ds_inequality *q = proof;
    for (int link = 0; link < DS_MAX_SIDES - 1; link++)
        ds_sign_plan_clear(q->plan + link);
    ds_tree_truncate(&q->tree, 0);
    ds_text_clear(&q->typed);
    flint_free(q);
}

static ds_inequality *inequality_new(desinc_answer *a) {
    a->free_proof = inequality_free;
    return a->proof = flint_calloc(1, sizeof(ds_inequality));
}

static desinc_status check_real(const ds_inequality *q) {
    for (int i = 0; i < q->typed.count; i++)
        if (q->side[i]->imaginary)
            return ds_fail(DESINC_INVALID, DS_ONLY_INTEGRANDS);
    return DESINC_OK;
}

desinc_status ds_inequality_parse(desinc_answer *a, const char *text) {
    ds_inequality *q = inequality_new(a);
    desinc_status status = ds_parse_text(&q->typed, a->pool, text, DS_AS_CLAIM);
    if (status != DESINC_OK)
        return status;
    for (int i = 0; i < q->typed.count; i++)
        q->side[i] = ds_runnable(a->pool, q->typed.side[i]);
    a->text = ds_copy(text);
    status =
        (ds_is_on_interval(&q->typed) ? ds_answer_take_text : ds_answer_take_region)(a, &q->typed);
    if (ds_is_about_constants(q))
        ds_replace(a->variable, NULL);
    return status == DESINC_OK ? check_real(q) : status;
}

int ds_is_about_constants(const ds_inequality *q) {
    ulong variables = 0;
    for (int i = 0; i < q->typed.count; i++)
        variables |= q->typed.side[i]->variables;
    return !variables && !q->typed.declared && !q->sources.f[0];
}

static int defines_more(const ds_text *text) {
    int more = text->declared;
    for (const ds_definition *d = text->names; d->name; d++)
        more |= d->arity;
    return more;
}

desinc_status ds_inequality_between(desinc_answer *a, ds_sources sources, const char *relation) {
    static const char *const names[] = {"<", "<=", ">", ">="};
    int which = 0;
    while (which < 4 && !(relation && strcmp(relation, names[which]) == 0))
        which++;
    if (which == 4 || !sources.f[0] || !sources.f[1])
        return ds_fail(DESINC_INVALID,
                       "an inequality needs two functions, and one of <, <=, > and >=");
    if (sources.f[0]->text && sources.f[1]->text) {
        if (defines_more(sources.f[0]->typed) || defines_more(sources.f[1]->typed))
            return ds_fail(DESINC_INVALID, "a text with a for, or that defines a function, must be "
                                           "given to desinc_prove as one claim");
        char *left = ds_function_text(sources.f[0]->text, 0),
             *right = ds_function_text(sources.f[1]->text, 0);
        ds_append(&left, " %s %s", relation, right);
        desinc_status status = ds_inequality_parse(a, left);
        flint_free(left);
        flint_free(right);
        return status;
    }
    ds_inequality *q = inequality_new(a);
    q->sources = sources;
    q->typed.count = 2;
    q->typed.has_diff = 1; /* with no text, that is not known */
    q->typed.relation[0] = (ds_shape)(DS_LESS + which);
    for (int i = 0; i < 2; i++) {
        q->typed.side[i] = ds_import(a->pool, sources.f[i]->as_typed);
        q->side[i] = ds_import(a->pool, sources.f[i]->node);
    }
    return check_real(q);
}

int ds_link_signs(const desinc_answer *a, int link) {
    return ds_relation_signs(((const ds_inequality *)a->proof)->typed.relation[link]);
}

static ds_expr margin(desinc_answer *a, int link, const ds_expr side[2]) {
    return ds_margin(a->pool, ((const ds_inequality *)a->proof)->typed.relation[link], side);
}

ds_subject ds_link_subject(desinc_answer *a, int link) {
    const ds_inequality *q = a->proof;
    return ds_subject_of(a, ds_same_signs(a->pool, margin(a, link, q->side + link)),
                         margin(a, link, q->typed.side + link), q->sources);
}

/* Each side must have a value of its own. */
static int signs_at(desinc_answer *a, int link, ds_expr t) {
    const ds_inequality *q = a->proof;
    ds_subject subject = ds_link_subject(a, link);
    int sign = ds_filled_sign(a, &subject, t);
    if (sign)
        return sign;
    ds_expr value[] = {ds_cut_value(a, q->typed.side[link], t).value,
                       ds_cut_value(a, q->typed.side[link + 1], t).value};
    return value[0] && value[1] ? ds_constant_signs(&a->evaluators, margin(a, link, value))
                                : DS_UNDEFINED;
}

static int holds(const desinc_answer *a, int link, int signs) {
    return !(signs & ~ds_link_signs(a, link));
}

static int fails(const desinc_answer *a, int link, int signs) {
    return !(signs & ds_link_signs(a, link));
}

/* The sides first..last, between `before` and `after`. */
static void state(desinc_answer *a, int first, int last, const char *before, const char *after) {
    const ds_inequality *q = a->proof;
    ds_text part = q->typed;
    ds_definition letters[] = {{.name = "f(t)", .value = q->side[0]},
                               {.name = "g(t)", .value = q->side[1]}};
    part.declared = 0;
    part.count = last - first + 1;
    for (int i = 0; i < part.count; i++) {
        part.side[i] = q->typed.side[first + i];
        if (i > 0)
            part.relation[i - 1] = q->typed.relation[first + i - 1];
    }
    char *text = ds_copy("");
    for (int i = 0; q->sources.f[0] && i < 2; i++)
        if (q->sources.f[i]->is_callback) {
            char *line = ds_definition_words(a, q->sources.f[i], i ? 'g' : 'f', 0);
            ds_append(&text, "%s", line);
            flint_free(line);
            part.names[part.names[0].name != NULL] = letters[i];
        }
    ds_append_assumptions(&text, a);
    char *chain = ds_print_chain(&part), *names = a->text ? ds_print_names(&part) : ds_copy("");
    ds_append(&text, "%s\n    %s%s%s%s%s.\n", before, chain, after, *names ? ",\n" : "",
              *names ? names + 2 : "", a->filled ? ",\nwith " DS_FILLED_WORDS : "");
    flint_free(a->statement);
    a->statement = text;
    flint_free(chain);
    flint_free(names);
}

static int refute(desinc_answer *a, int link, ds_expr t) {
    a->witness = ds_print_beside(t, a->variable[0]);
    char *interval = ds_interval_words(a),
         *before = ds_format("At %s = %s, in %s,", a->variable[0], a->witness, interval);
    state(a, link, link + 1, before, "\nis false");
    ds_set_message("the claim is false at t = %.900s", a->witness);
    flint_free(interval);
    flint_free(before);
    return 1;
}

int ds_refutes_at(desinc_answer *a, int link, ds_expr t) {
    a->filled = 0;
    return (ds_is_closed_end(a, t) || ds_is_inside(a, t)) && fails(a, link, signs_at(a, link, t)) &&
           refute(a, link, t);
}

/* A path never reaches its end, so a point on it is inside if it has passed one that is. */
int ds_refutes_in_zone(desinc_answer *a, int link, ds_end end, ds_end_method method,
                       const arf_t l) {
    ds_pool *pool = a->pool;
    ds_expr other = a->end[!end.side], mark = ds_integer(pool, end.side ? 1 : -1);
    if (end.point != a->end[end.side] && !(end.point && ds_is_inside(a, end.point)))
        return 0;
    if (other)
        mark = end.point ? ds_div(pool, ds_add(pool, other, end.point), ds_integer(pool, 2))
                         : ds_add(pool, other, mark);
    ds_subject subject = ds_link_subject(a, link);
    ds_zone zone;
    ds_zone_init(&zone, &a->evaluators, &subject, end, method);
    int signs =
        ds_cell_signs(&a->evaluators, zone.form[DS_EXPANDED], l, l, (ds_resolution){0, 0, 1024})
            .signs;
    int by_tail = !fails(a, link, ds_zone_signs(&zone, signs));
    int refuted = (!other || ds_zone_passes(&a->evaluators, &zone, l, mark, 0)) &&
                  (!by_tail || fails(a, link, ds_zone_tail(&a->evaluators, &zone, l)));
    if (refuted && zone.from)
        ds_assume_side(a, ((const ds_inequality *)a->proof)->sources, end.side);
    ds_expr t = ds_substitute(pool, zone.t->expr, ds_dyadic(pool, l));
    ds_zone_clear(&zone);
    a->filled = 0;
    return refuted && refute(a, link, t);
}

/* What a side is proved to lack at the point, as the end of a message. */
static const char *lack_at(desinc_answer *a, int link, ds_expr t) {
    const ds_inequality *q = a->proof;
    for (int i = link; i <= link + 1; i++) {
        ds_existence exists = ds_value_at(a->pool, q->typed.side[i], t, DS_FROM_BOTH_SIDES).exists;
        if (exists == DS_NO_DERIVATIVE)
            return ": a function under diff has no derivative there";
        if (exists == DS_NO_VALUE)
            return ": one has no value there, and no finite limit";
    }
    return "";
}

static desinc_status check_link(desinc_answer *a, int link) {
    const ds_inequality *q = a->proof;
    const ds_sign_plan *plan = q->plan + link;
    ds_subject subject = ds_link_subject(a, link);
    ds_findings found;
    desinc_status status = ds_check_subject(&found, a, &subject, q->sources, plan);
    if (status == DESINC_OK && (found.count > 0 || !holds(a, link, found.signs)))
        status =
            ds_fail(DESINC_UNDECIDED, "the cells do not show inequality %d of the claim", link + 1);
    ds_findings_clear(&found);
    ds_expr cut = NULL;
    for (slong i = 0; status == DESINC_OK && (cut = ds_special_point(a, plan, i)); i++) {
        int signs = signs_at(a, link, cut);
        if (holds(a, link, signs))
            continue;
        if (ds_refutes_at(a, link, cut))
            return DESINC_REFUTED;
        status = ds_doubt_at(cut,
                             signs == DS_UNDEFINED ? "cannot give both sides a value"
                                                   : "cannot tell the two sides apart",
                             lack_at(a, link, cut));
    }
    return status;
}

static desinc_status check_constants(desinc_answer *a, int last) {
    int open = -1, open_signs = 0;
    for (int link = 0; link < last; link++) {
        const ds_inequality *q = a->proof;
        int signs = ds_constant_signs(&a->evaluators, margin(a, link, q->side + link));
        if (fails(a, link, signs)) {
            a->witness = ds_copy("");
            state(a, link, link + 1, "It is false that", "");
            return ds_fail(DESINC_REFUTED, "the claim is false");
        }
        if (!holds(a, link, signs) && open < 0) {
            open = link;
            open_signs = signs;
        }
    }
    if (open >= 0)
        return ds_fail(DESINC_UNDECIDED, "%s",
                       open_signs == DS_UNDEFINED ? "cannot give both sides a value"
                                                  : DS_SIDES_AGREE);
    state(a, 0, last, "It is true that", "");
    return DESINC_OK;
}

ds_text ds_claim_with_for(const desinc_answer *a) {
    ds_text res = ((const ds_inequality *)a->proof)->typed;
    if (!res.declared) {
        res.declared = 1;
        res.variable[0] = a->variable[0];
        res.interval[0] = (ds_range){{a->end[0], a->end[1]}, {a->closed[0], a->closed[1]}, 0};
    }
    return res;
}

desinc_status ds_check_inequality(desinc_answer *a) {
    const ds_inequality *q = a->proof;
    int last = q->typed.count - 1;
    if (ds_is_about_constants(a->proof))
        return check_constants(a, last);
    if (ds_has_tree(q)) {
        ds_text claim = ds_claim_with_for(a);
        return ds_check_region(a, &claim, q->root);
    }
    desinc_status status = DESINC_OK;
    a->filled = 0;
    for (int link = 0; status == DESINC_OK && link < last; link++)
        status = check_link(a, link);
    if (status != DESINC_OK)
        return status;
    char *interval = ds_interval_words(a),
         *before = ds_format("For all real %s in %s,", a->variable[0], interval);
    state(a, 0, last, before, "");
    flint_free(interval);
    flint_free(before);
    return DESINC_OK;
}
