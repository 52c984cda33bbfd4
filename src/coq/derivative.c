/* Recursion: the side conditions are signs. */
#include "coq/derivative.h"

#include "coq/tactics.h"

/* For a function of a, whose slope is b. It is differentiable where `domain` is positive; a root is
   continuous where that is 0, too. */
static const struct {
    const char *name, *slope, *domain;
} rows[DS_COQ_OPS] = {[DS_COQ_ADD] = {"add", NULL, NULL},
                      [DS_COQ_SUB] = {"sub", NULL, NULL},
                      [DS_COQ_MUL] = {"mul", NULL, NULL},
                      [DS_COQ_DIV] = {"div", NULL, NULL},
                      [DS_COQ_POW] = {"pow", NULL, NULL},
                      [DS_COQ_NEG] = {"opp", "-b", NULL},
                      [DS_COQ_SQRT] = {"sqrt", "b/(2*sqrt(a))", "a"},
                      [DS_COQ_EXP] = {"exp", "exp(a)*b", NULL},
                      [DS_COQ_LN] = {"ln", "b/a", "a"},
                      [DS_COQ_SIN] = {"sin", "cos(a)*b", NULL},
                      [DS_COQ_COS] = {"cos", "-sin(a)*b", NULL},
                      [DS_COQ_ATAN] = {"atan", "b/(1+a^2)", NULL},
                      [DS_COQ_ARCSIN] = {"arcsin", "b/sqrt(1-a^2)", "1-a^2"}};

static int is_scaled(ds_coq_term f, int variable) {
    return f->op == DS_COQ_MUL && !ds_coq_uses(f->kid[0], variable);
}

static ds_coq_term of_binary(ds_coq_term f, ds_coq_term da, ds_coq_term db) {
    ds_coq_term a = f->kid[0], b = f->kid[1], left = ds_coq_make(DS_COQ_MUL, da, b);
    if (f->op == DS_COQ_MUL)
        return ds_coq_make(DS_COQ_ADD, left, ds_coq_make(DS_COQ_MUL, a, db));
    if (f->op == DS_COQ_DIV)
        return ds_coq_formula("a/b^2",
                              ds_coq_make(DS_COQ_SUB, left, ds_coq_make(DS_COQ_MUL, db, a)), b);
    return ds_coq_make(f->op, da, db);
}

ds_coq_term ds_coq_derivative(ds_coq_term f, int variable) {
    if (!ds_coq_uses(f, variable) || f->op == DS_COQ_VARIABLE)
        return ds_coq_integer(f->coq, ds_coq_uses(f, variable));
    if (!rows[f->op].name || (f->op == DS_COQ_POW && f->n == 0))
        return NULL;
    ds_coq_term a = f->kid[0], b = f->kid[1];
    if (is_scaled(f, variable))
        return ds_coq_make(DS_COQ_MUL, a, ds_coq_derivative(b, variable));
    ds_coq_term da = ds_coq_derivative(a, variable);
    if (f->op == DS_COQ_POW)
        return ds_coq_make(
            DS_COQ_MUL,
            ds_coq_make(DS_COQ_MUL, ds_coq_integer(f->coq, f->n), ds_coq_power(a, f->n - 1)), da);
    return b ? of_binary(f, da, ds_coq_derivative(b, variable))
             : ds_coq_formula(rows[f->op].slope, a, da);
}

static ds_coq_proof side_condition(ds_coq_region r, ds_coq_term f, int of_slope) {
    if (f->op == DS_COQ_DIV)
        return ds_coq_text(r->coq, " $s", ds_coq_nonzero(r, f->kid[1]));
    if (!rows[f->op].domain)
        return "";
    return ds_coq_text(r->coq, " $s",
                       ds_coq_aside(r, ds_coq_formula(rows[f->op].domain, f->kid[0], NULL),
                                    of_slope || f->op == DS_COQ_LN));
}

static ds_coq_proof by_rules(ds_coq_region r, ds_coq_term f, int variable, int of_slope) {
    ds_coq *c = r->coq;
    const char *property = of_slope ? "slope" : "unbroken";
    if (!ds_coq_uses(f, variable))
        return ds_coq_text(c, "($s_const x$d $t)", property, variable, f);
    if (f->op == DS_COQ_VARIABLE)
        return ds_coq_text(c, "($s_id $e)", property, f);
    if (of_slope && is_scaled(f, variable))
        return ds_coq_text(c, "(slope_scale $t $s)", f->kid[0],
                           by_rules(r, f->kid[1], variable, 1));
    const char *res = ds_coq_text(c, f->op == DS_COQ_POW ? "$s_$s $d" : "$s_$s", property,
                                  rows[f->op].name, f->n - 1);
    for (int i = 0; res && i < 2 && f->kid[i]; i++)
        res = ds_coq_text(c, "$s $s", res, by_rules(r, f->kid[i], variable, of_slope));
    return res ? ds_coq_text(c, "($s$s)", res, side_condition(r, f, of_slope)) : NULL;
}

ds_coq_proof ds_coq_differentiable(ds_coq_region r, ds_coq_term f, int variable) {
    return by_rules(r, f, variable, 1);
}

ds_coq_proof ds_coq_continuous(ds_coq_region r, ds_coq_term f, int variable) {
    return by_rules(r, f, variable, 0);
}

ds_coq_equality ds_coq_without_derivatives(ds_coq_region r, ds_coq_term f) {
    ds_coq_equality res = ds_coq_same(f);
    const ds_coq_list *calls = f ? ds_coq_parts(f, DS_COQ_BIT(DERIVE)) : NULL;
    for (int i = 0; calls && res.to && i < calls->count; i++) {
        ds_coq_term x = calls->item[i], slope = ds_coq_derivative(x->kid[0], x->kid[1]->n);
        ds_coq_proof rules = slope ? ds_coq_differentiable(r, x->kid[0], x->kid[1]->n) : NULL;
        const char *lemma = ds_coq_lemma(r, ds_coq_text(r->coq, "$e = $e", x, slope),
                                         ds_coq_text(r->coq, "exact (derive_eq $s)", rules));
        res =
            ds_coq_then(res, ds_coq_replace(res.to, ds_coq_equal(x, slope, ds_coq_cite(r, lemma))));
    }
    return res;
}
