/* The grammar is that of core/text/parse.c. */
#include "coq/statement.h"

#include <string.h>

#include "check/claims/inequality.h"
#include "coq/names.h"
#include "coq/roots.h"
#include "coq/samples.h"
#include "coq/tactics.h"
#include "core/expr/names.h"
#include "core/text/number.h"

static void give(ds_coq_statement *s, const char *formula, int strict, const char *lemma) {
    ds_coq_shape *domain = &s->reader.domain;
    const ds_coq_phrase *side = s->hypothesis[s->hypotheses - 1].side;
    if (domain->count < DS_COQ_MAX_GIVEN)
        s->of_given[domain->count] =
            ds_coq_text(s->reader.coq, "($s K$d)", lemma, s->hypotheses - 1);
    ds_coq_assume(domain, ds_coq_formula(formula, side[0].term, side[1].term), strict);
}

static void suppose(ds_coq_statement *s, ds_coq_comparison h) {
    static const struct {
        const char *formula, *lemma;
        int strict;
    } gaps[] = {[DS_LESS] = {"b-a", "gap_lt", 1},    [DS_AT_MOST] = {"b-a", "gap_le", 0},
                [DS_GREATER] = {"a-b", "gap_lt", 1}, [DS_AT_LEAST] = {"a-b", "gap_ge", 0},
                [DS_EQUAL] = {"b-a", "gap_eq", 0},   [DS_UNEQUAL] = {"(a-b)^2", "gap_ne", 1}};
    for (int i = 0; i < 2; i++)
        if (h.side[i].term && h.side[i].term->ops & DS_COQ_BIT(DERIVE))
            ds_coq_refuse(&s->reader, "a hypothesis would have a derivative");
    s->hypothesis[s->hypotheses++] = h;
    give(s, gaps[h.relation].formula, gaps[h.relation].strict, gaps[h.relation].lemma);
    if (h.relation == DS_EQUAL)
        give(s, "a-b", 0, "gap_eq_rev");
}

static void take_end(ds_coq_statement *s, int v, int side, ds_coq_phrase end, int closed) {
    ds_coq_comparison h = {{side ? s->variable[v] : end, side ? end : s->variable[v]},
                           closed ? DS_AT_MOST : DS_LESS};
    if (!end.term || end.term->variables) {
        suppose(s, h);
        return;
    }
    s->of_end[v][side] = ds_coq_text(s->reader.coq, "K$d", s->hypotheses);
    s->hypothesis[s->hypotheses++] = h;
    s->reader.domain.end[v][side] = (ds_coq_condition){end.term, !closed};
}

static void name_variables(ds_coq_statement *s, const desinc_answer *a, const ds_text *typed) {
    ds_coq *c = s->reader.coq;
    const char *taken = " ";
    for (int v = 0; v < DS_MAX_VARIABLES && a->variable[v]; v++) {
        const char *name = ds_coq_keep(c, ds_coq_identifier(a->variable[v], taken));
        taken = ds_coq_text(c, "$s$s ", taken, name);
        s->variable[s->variables++] = ds_coq_word(name, ds_coq_variable(c, v));
        if (typed->declared)
            ds_coq_bind(&s->reader, ds_lex(typed->variable[v]), s->variable[v], NULL);
        if (typed->interval[v].integer)
            ds_coq_refuse(&s->reader, "it has an integer variable");
    }
    s->reader.variable = s->variable[0];
}

/* Only a definition ends in a semicolon. */
static void read_definitions(ds_coq_reader *p) {
    for (const char *end; (end = strchr(p->token.start, ';')); p->token = ds_lex(end + 1))
        ds_coq_bind(p, p->token, ds_coq_word(NULL, NULL), p->token.start + p->token.length);
}

static void pass_to(ds_coq_reader *p, const char *signs) {
    while (p->token.kind != DS_TOKEN_END &&
           !(p->token.kind < DS_TOKEN_NUMBER && strchr(signs, p->token.kind)))
        ds_coq_advance(p);
}

static void read_interval(ds_coq_statement *s, int v, const ds_range *interval) {
    ds_coq_reader *p = &s->reader;
    pass_to(p, "([");
    for (int side = 0; side < 2; side++) {
        ds_coq_advance(p);
        if (interval->end[side])
            take_end(s, v, side, ds_coq_read_sum(p), interval->closed[side]);
        else
            pass_to(p, ",)]");
    }
    ds_coq_advance(p);
    p->domain.variables |= 1U << v;
}

static void take_interval(ds_coq_statement *s, const desinc_answer *a) {
    for (int side = 0; side < 2; side++)
        if (a->end[side] && strchr(a->options->span.end[side], ';'))
            ds_coq_refuse(&s->reader, "an end of its interval has definitions of its own");
        else if (a->end[side])
            take_end(s, 0, side, ds_coq_read_text(&s->reader, a->options->span.end[side], NULL),
                     a->closed[side]);
    s->reader.domain.variables = 1;
}

static int read_chain(ds_coq_comparison *res, ds_coq_reader *p) {
    ds_coq_phrase left = ds_coq_read_sum(p);
    int count = 0;
    for (ds_shape relation; (relation = ds_relation_of(p->token)); left = res[count++].side[1]) {
        ds_coq_advance(p);
        res[count] = (ds_coq_comparison){{left, ds_coq_read_sum(p)}, relation};
    }
    return count;
}

static void read_header(ds_coq_statement *s, const ds_text *typed) {
    for (int v = 0; v < typed->declared; v++)
        read_interval(s, v, typed->interval + v);
    while (s->reader.token.kind == DS_TOKEN_NAME) {
        ds_coq_comparison where[DS_MAX_CONDITIONS];
        ds_coq_advance(&s->reader);
        for (int i = 0, count = read_chain(where, &s->reader); i < count; i++)
            suppose(s, where[i]);
    }
    ds_coq_advance(&s->reader);
}

static ds_coq_comparison unequal(ds_coq_phrase a, ds_coq_term b) {
    return (ds_coq_comparison){{a, ds_coq_word(ds_coq_print(b, 0), b)}, DS_UNEQUAL};
}

static int is_never_zero(ds_coq_shape shape, ds_coq_term x) {
    return ds_coq_aside(ds_coq_region_of(x->coq, &shape), ds_coq_power(x, 2), 1) != NULL;
}

/* Coq gives 1/0 and ln 0 values of its own, so the points at which x is 0 are left out: by name
   if there is only one, and else by the formula. */
static void leave_out(ds_coq_statement *s, ds_coq_phrase x) {
    ds_coq_shape domain = s->reader.domain;
    if (is_never_zero(domain, x.term))
        return;
    int v = ds_coq_sole(x.term->variables);
    ds_coq_term root =
        v < 0 ? NULL : ds_coq_root(ds_coq_region_of(s->reader.coq, &domain), x.term, v);
    if (root)
        ds_coq_assume(&domain, ds_coq_formula("(a-b)^2", s->variable[v].term, root), 1);
    suppose(s, root && is_never_zero(domain, x.term)
                   ? unequal(s->variable[v], root)
                   : unequal(x, ds_coq_integer(s->reader.coq, 0)));
    s->left_out++;
}

void ds_coq_state(ds_coq_statement *res, ds_coq *c, const desinc_answer *a) {
    const ds_text *typed = &((const ds_inequality *)a->proof)->typed;
    ds_coq_reader *p = &res->reader;
    *res = (ds_coq_statement){.reader = {.coq = c, .token = ds_lex(a->text)}};
    name_variables(res, a, typed);
    read_definitions(p);
    if (typed->declared)
        read_header(res, typed);
    else if (res->variables)
        take_interval(res, a);
    p->poles = 0;
    res->links = read_chain(res->link, p);
    if (!p->cause && p->token.kind != DS_TOKEN_END)
        ds_coq_refuse(p, "it has a notation that cannot be written");
    for (int i = 0; a->filled && !p->cause && i < p->poles; i++)
        leave_out(res, p->pole[i]);
}

const char *ds_coq_comparison_text(ds_coq *c, ds_coq_comparison x, int as_terms) {
    static const char *const signs[] = {
        [DS_LESS] = "<",      [DS_AT_MOST] = "<=", [DS_GREATER] = ">",
        [DS_AT_LEAST] = ">=", [DS_EQUAL] = "=",    [DS_UNEQUAL] = "<>"};
    if (as_terms)
        return ds_coq_text(c, "$e $s $e", x.side[0].term, signs[x.relation], x.side[1].term);
    return ds_coq_text(c, "$s $s $s", x.side[0].text, signs[x.relation], x.side[1].text);
}

const char *ds_coq_statement_text(const ds_coq_statement *s, int as_terms, const char *gap) {
    ds_coq *c = s->reader.coq;
    const char *res = s->variables ? " forall" : "";
    for (int v = 0; v < s->variables; v++)
        res = ds_coq_text(c, v + 1 < s->variables ? "$s $s" : "$s $s : R,", res,
                          as_terms ? ds_coq_print(s->variable[v].term, 0) : s->variable[v].text);
    for (int i = 0; i < s->hypotheses; i++)
        res = ds_coq_text(c, "$s$s$s ->", res, i ? " " : gap,
                          ds_coq_comparison_text(c, s->hypothesis[i], as_terms));
    for (int i = 0; i < s->links; i++)
        res = ds_coq_text(c, i ? "$s /\\$s$s" : "$s$s$s", res, gap,
                          ds_coq_comparison_text(c, s->link[i], as_terms));
    return res;
}
