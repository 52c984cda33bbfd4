#include "coq/theorem.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "coq/derivative.h"
#include "coq/statement.h"
#include "coq/tactics.h"
#include "core/base/meter.h"
#include "core/base/text.h"

enum { LEVELS = 4, SHORT_SLOPE = 160, LINE = 100, MAX_TEXT = 1000000 };

/* Coq does about this much work of `interval` in three seconds. */
static const double most_work = 3e6;

static ds_coq_proof sign_of(ds_coq_region r, const char *formula, const ds_coq_phrase side[2],
                            int strict) {
    ds_coq_equality f =
        ds_coq_without_derivatives(r, ds_coq_formula(formula, side[0].term, side[1].term));
    ds_coq_proof res = NULL;
    r->coq->size = f.to ? SHORT_SLOPE + 2 * f.to->size : 0;
    for (int level = 0; !res && level < LEVELS; level++)
        res = ds_coq_by_equality((ds_coq_goal){r, f.from, strict, level}, f);
    return res;
}

static ds_coq_proof prove_link(ds_coq_region r, ds_coq_comparison x) {
    static const struct {
        const char *formula, *lemma;
        int strict;
    } gaps[] = {[DS_LESS] = {"b-a", "lt_gap", 1},    [DS_AT_MOST] = {"b-a", "le_gap", 0},
                [DS_GREATER] = {"a-b", "lt_gap", 1}, [DS_AT_LEAST] = {"a-b", "ge_gap", 0},
                [DS_EQUAL] = {"a-b", "eq_gap", 0},   [DS_UNEQUAL] = {"(a-b)^2", "ne_gap", 1}};
    ds_coq_proof res = sign_of(r, gaps[x.relation].formula, x.side, gaps[x.relation].strict);
    if (res && x.relation == DS_EQUAL)
        res = ds_coq_text(r->coq, "$s $s", res, sign_of(r, "b-a", x.side, 0));
    return ds_coq_text(r->coq, "($s $s)", gaps[x.relation].lemma, res);
}

/* A tactic that takes the variables and the hypotheses, and shows that they give the region. */
static const char *opening(const ds_coq_statement *s, ds_coq_region r) {
    ds_coq *c = r->coq;
    ds_coq_proof parts[DS_COQ_MAX_CONDITIONS];
    const char *names = r->arguments;
    int count = 0;
    for (int i = 0; i < s->hypotheses; i++)
        names = ds_coq_text(c, "$s K$d", names, i);
    for (int i = 0; i < 2 * s->variables; i++)
        if (s->of_end[i / 2][i % 2])
            parts[count++] = s->of_end[i / 2][i % 2];
    for (int i = 0; i < r->shape.count; i++)
        parts[count++] = s->of_given[i];
    return !r->number ? "idtac"
                      : ds_coq_text(c, "intros$s; pose proof ($s : step_$d$s) as H", names,
                                    ds_coq_conjunction(c, parts, count), r->number, r->arguments);
}

static const char *failure(const ds_coq_statement *s, int link) {
    ds_coq *c = s->reader.coq;
    const char *which =
        s->links > 1 ? ds_coq_text(c, " of its comparison number $d", link + 1) : "";
    return ds_coq_text(c, "the rules that are written for Coq gave no proof$s$s", which,
                       ds_coq_is_spent(c) ? " within the limit on effort" : "");
}

static const char *result(ds_coq_statement *s) {
    ds_coq *c = s->reader.coq;
    ds_coq_region r = ds_coq_region_of(c, &s->reader.domain);
    ds_coq_proof all = NULL;
    for (int i = s->links - 1; i >= 0 && !s->reader.cause; i--) {
        ds_coq_proof one = prove_link(r, s->link[i]);
        if (!(all = all ? ds_coq_text(c, "(conj $s $s)", one, all) : one))
            ds_coq_refuse(&s->reader, failure(s, i));
    }
    return ds_coq_text(c, "Lemma result :$s.\nProof. $s;\n  exact $s. Qed.",
                       ds_coq_statement_text(s, 1, "\n  "), opening(s, r), all);
}

static void mark_steps(char *used, const char *text) {
    while ((text = strstr(text, "step_")))
        used[strtol(text += strlen("step_"), NULL, 10)] = 1;
}

/* The steps that the last lemma needs, and that lemma; NULL if they are too long. A step uses only
   earlier ones. */
static const char *with_steps(ds_coq *c, const char *last) {
    char *used = ds_coq_alloc(c, (size_t)c->item_count + 1);
    size_t size = strlen(last) + 1;
    mark_steps(used, last);
    for (slong n = c->item_count; n > 0; n--)
        if (used[n]) {
            mark_steps(used, c->items[n - 1]);
            size += strlen(c->items[n - 1]) + 1;
        }
    char *res = size <= MAX_TEXT ? ds_coq_alloc(c, size) : NULL, *end = res;
    for (slong n = 1; res && n <= c->item_count; n++)
        if (used[n])
            end += snprintf(end, size - (size_t)(end - res), "%s\n", c->items[n - 1]);
    if (res)
        snprintf(end, size - (size_t)(end - res), "%s", last);
    return res;
}

static const char *theorem(const ds_coq_statement *s, const char *name, int number) {
    ds_coq *c = s->reader.coq;
    const char *statement = ds_coq_statement_text(s, 0, " ");
    if (!statement)
        return NULL;
    if (strlen("Theorem  :.") + strlen(name) + strlen(statement) > LINE)
        statement = ds_coq_statement_text(s, 0, "\n  ");
    const char *note = "(* Each hypothesis with <> at the end leaves out points where a part of "
                       "the formula has no\n"
                       "   value. desinc takes a limit there, and Coq would not. *)\n";
    const char *unfolded = statement ? ds_coq_unfolded_in(c, statement) : NULL;
    if (unfolded && *unfolded)
        unfolded = ds_coq_text(c, "cbv beta delta [$s]. ", unfolded + 1);
    return ds_coq_text(c, "\n$sTheorem $s :$s.\nProof. $sexact Steps.Part$d.result. Qed.\n",
                       s->left_out ? note : "", name, statement, unfolded, number);
}

static const char *write_both(char *res[2], ds_coq_statement *s, const char *name, int number) {
    const char *last = s->reader.cause ? NULL : result(s);
    const char *steps = last ? with_steps(s->reader.coq, last) : NULL;
    const char *text = steps ? theorem(s, name, number) : NULL;
    if (!text)
        return s->reader.cause ? s->reader.cause : "its proof would be longer than 1 MB";
    ds_append(res, "\nModule Part%d.\n%s\nEnd Part%d.\n", number, steps, number);
    ds_append(res + 1, "%s", text);
    return NULL;
}

desinc_status ds_coq_theorem(char *res[2], const desinc_answer *a, const char *name, int number) {
    ds_coq c;
    ds_coq_init(&c);
    c.work = most_work;
    c.limit = ds_steps_spent() + ds_steps_left() / 2;
    ds_coq_statement *s = ds_coq_alloc(&c, sizeof *s);
    ds_coq_state(s, &c, a);
    const char *cause = write_both(res, s, name, number);
    desinc_status status =
        cause ? ds_fail(DESINC_UNDECIDED, DS_COQ_REFUSAL "%s", cause) : DESINC_OK;
    ds_coq_clear(&c);
    return status;
}
