#include "check/claims/optimum.h"

#include "check/answer/words.h"
#include "check/claims/extreme.h"
#include "core/base/text.h"
#include "core/expr/print.h"
#include "core/expr/whole.h"

static const ds_end far = {NULL, 1};

static void optima_free(void *proof) {
    ds_optima *o = proof;
    ds_tree_truncate(&o->tree, 0);
    ds_text_clear(&o->typed);
    flint_free(o);
}

ds_optima *ds_optima_of(const desinc_answer *a) {
    return a->free_proof == optima_free ? a->proof : NULL;
}

desinc_status ds_optima_begin(desinc_answer *a, const desinc_function *f) {
    ds_optima *o = a->proof = flint_calloc(1, sizeof *o);
    a->free_proof = optima_free;
    ds_replace(&a->text, f->text);
    desinc_status status = ds_function_check_real(f);
    if (status == DESINC_OK)
        status = ds_parse_text(&o->typed, a->pool, a->text, DS_AS_FUNCTION);
    if (status == DESINC_OK)
        status = ds_answer_take_region(a, &o->typed);
    return status == DESINC_OK ? ds_options_check(a->options, DS_RELATIVE, "a range") : status;
}

static ds_expr objective(const desinc_answer *a, int end) {
    ds_expr f = ds_optima_of(a)->typed.side[0];
    return end ? ds_neg(a->pool, f) : f;
}

ds_goal ds_bottom_goal(const desinc_answer *a, int end, ds_expr bottom) {
    ds_goal res =
        ds_text_goal(a->pool, &ds_optima_of(a)->typed, objective(a, end), DS_NIL | DS_POSITIVE);
    res.f = ds_sub(a->pool, res.f, bottom);
    return res;
}

/* Whether the typed x has one of the signs on the path, from some t on. */
static int ends_up_with(desinc_answer *a, ds_expr x, int signs, const ds_expr *path) {
    x = ds_at_point(a->pool, &ds_optima_of(a)->typed, x, path);
    if (x->constant)
        return !(ds_constant_signs(&a->evaluators, x) & ~signs);
    int sign = ds_sign_near(a->pool, x, far);
    return sign != DS_UNKNOWN_SIGN && (signs >> (sign + 1) & 1);
}

static int ends_up_in_domain(desinc_answer *a, const ds_expr *path) {
    const ds_text *text = &ds_optima_of(a)->typed;
    int holds = 1;
    for (int v = 0; v < text->declared; v++) {
        const ds_range *interval = text->interval + v;
        ds_expr x = ds_variable(a->pool, v);
        holds = holds && (!interval->integer || ds_is_whole(path[v], 1)) &&
                ends_up_with(a, x, DS_ANY_SIGN, path);
        for (int side = 0; holds && side < 2; side++)
            if (interval->end[side]) {
                ds_hypothesis h = ds_within_end(a->pool, x, interval, side);
                holds = ends_up_with(a, h.x, h.signs, path);
            }
    }
    for (const ds_comparison *c = text->where; holds && c < text->where + text->conditions; c++)
        holds = ends_up_with(a, ds_margin(a->pool, c->relation, c->side),
                             ds_relation_signs(c->relation), path);
    return holds;
}

int ds_optimum_value(arb_t res, ds_expr *exact, desinc_answer *a, int end, const ds_expr *at) {
    const ds_text *text = &ds_optima_of(a)->typed;
    ulong variables = 0;
    int is_discrete = 0; /* only whole values of t count, and they may miss every swing */
    *exact = NULL;
    for (int v = 0; v < text->declared; v++) {
        variables |= at[v] ? at[v]->variables : 2;
        is_discrete |= at[v] && text->interval[v].integer && !ds_is_integer(at[v]);
    }
    if (variables > 1 || !(variables ? ends_up_in_domain(a, at) : ds_domain_holds(a, text, at)))
        return 0;
    ds_expr x = ds_at_point(a->pool, text, objective(a, end), at);
    ds_limit limit = x->constant ? (ds_limit){x, 0} : ds_limit_at(a->pool, x, far);
    if (limit.infinite < 0 ||
        (!ds_is_found(limit) && !is_discrete && ds_swing_at(a->pool, x, far).unbounded[0])) {
        arb_neg_inf(res);
        return 1;
    }
    return (*exact = limit.value) && ds_enclose_within_tolerance(res, a, limit.value);
}

/* Where the coordinate is, or where it tends. No proof rests on this. */
static char *coordinate_text(desinc_answer *a, ds_expr x) {
    ds_limit limit = x->constant ? (ds_limit){x, 0} : ds_limit_at(a->pool, x, far);
    if (!limit.value)
        return ds_copy(limit.infinite ? (limit.infinite < 0 ? "-inf" : "inf") : "nan");
    arb_t value;
    arb_init(value);
    ds_enclose_within_tolerance(value, a, limit.value);
    arb_get_mid_arb(value, value);
    slong digits = 3 * ds_bits_below(a->tolerance) / 10 + 2;
    char *res = ds_decimal_text(value, FLINT_MAX(digits, 6));
    arb_clear(value);
    return res;
}

static void set_place(ds_value *res, desinc_answer *a, const ds_expr *at) {
    res->place = ds_copy("");
    for (int v = 0; v < DS_MAX_VARIABLES && a->variable[v]; v++) {
        res->coordinates[v] = coordinate_text(a, at[v]);
        if (a->variable[1])
            ds_append(&res->place, "%s%s = ", v ? ", " : "", a->variable[v]);
        ds_append(&res->place, "%s", res->coordinates[v]);
    }
}

static desinc_status check_bottom(desinc_answer *a, int end, const ds_optimum *x) {
    if (!x->bottom || !x->bottom->constant)
        return ds_fail(DESINC_UNDECIDED, "f is not seen to be unbounded there");
    ds_goal goal = ds_bottom_goal(a, end, x->bottom);
    /* The lines share one budget, and only the meter limits it. */
    a->budget.steps = ds_steps_left();
    return ds_check_tree(&a->evaluators, &goal, x->root);
}

desinc_status ds_check_optimum(desinc_answer *a, int end) {
    const ds_optimum *x = ((const ds_optima *)a->proof)->end + end;
    ds_expr exact = NULL;
    arb_t value;
    arb_init(value);
    a->budget.steps = ds_steps_left();
    desinc_status status =
        ds_optimum_value(value, &exact, a, end, x->at)
            ? DESINC_OK
            : ds_fail(DESINC_UNDECIDED, "the place is not seen to lie in the domain, with a value "
                                        "or a limit of f that can be enclosed");
    if (status == DESINC_OK && exact)
        status = check_bottom(a, end, x);
    if (status == DESINC_OK)
        status = ds_add_extreme(a, value, x->bottom, end ? -1 : 1);
    if (status == DESINC_OK)
        set_place(a->values + a->count - 1, a, x->at);
    arb_clear(value);
    return status;
}

void ds_state_optima(desinc_answer *a) {
    ds_text text = ds_optima_of(a)->typed;
    text.is_called_f = 1;
    char *res = ds_copy("Let f("), *f = ds_print(text.side[0], &text),
         *names = ds_print_names(&text), *domain = ds_domain_words(&text);
    for (int v = 0; v < text.declared; v++)
        ds_append(&res, "%s%s", v ? ", " : "", text.variable[v]);
    /* Only a finite bound comes with a proof that f is defined throughout. */
    int covered = arb_is_finite(&a->values[0].ball) || arb_is_finite(&a->values[1].ball);
    ds_append(&res, ") = %s%s.\nThen %s %s,", f, names,
              covered ? "over all" : "where f is defined among the", domain);
    ds_append_extremes(&res, a);
    a->statement = res;
    flint_free(f);
    flint_free(names);
    flint_free(domain);
}
