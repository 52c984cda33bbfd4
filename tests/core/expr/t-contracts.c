/* The contracts of docs/derivations/rewriting.md for replacing parts, derivatives, printing and
   giving up. DESINC_TRIALS and DESINC_SEED give a longer or another run. */
#include <string.h>

#include "check/approximant/approximand.h"
#include "check/approximant/branch.h"
#include "check/claims/subject.h"
#include "check/integral/waves.h"
#include "core/asymptotics/drop.h"
#include "core/asymptotics/envelope.h"
#include "core/asymptotics/value.h"
#include "core/base/text.h"
#include "core/expr/complex.h"
#include "core/expr/derivative.h"
#include "core/expr/identity.h"
#include "core/expr/period.h"
#include "core/expr/print.h"
#include "core/expr/rational.h"
#include "core/functions/table.h"
#include "support/contract.h"

enum { MAX_WALKED = 5000 };

/* Whether the hidden kids of each switch are those of its arguments. */
static int is_well_formed(ds_pool *pool, ds_expr x) {
    if (!x || x->size > MAX_WALKED)
        return 1;
    const ds_expr *kid = x->kid;
    if (x->op == DS_SELECT && x->n == DS_ABS &&
        (kid[2] != kid[0] || kid[1] != ds_neg(pool, kid[0])))
        return 0;
    int first = x->n == DS_MIN ? 1 : 2;
    if (ds_is_extremum(x) &&
        (kid[3] != kid[first] || kid[0] != ds_sub(pool, kid[3], kid[3 - first])))
        return 0;
    for (int i = 0; i < DS_KIDS; i++)
        if (ds_is_argument(x, i) && !is_well_formed(pool, kid[i]))
            return 0;
    return 1;
}

static int one_runnable(trial *p) {
    int tested = 0;
    require(p, !p->x->typed && ds_runnable(p->pool, p->x) == p->x, "a typed node is left");
    while (next_point(p))
        tested |= implies(p, p->x, p->typed, "ds_runnable");
    return tested;
}

static void the_runnable_form_has_the_typed_value(void **state) {
    (void)state;
    try_contract(one_runnable, &any_formula, 1500, 75);
}

/* The second part lies anywhere, within the first, is the first, or belongs to another formula. */
static ds_expr second_part(trial *p, ds_expr first) {
    slong kind = random_below(&p->seed, 6);
    if (kind < 4)
        return random_part(p, kind < 2 ? p->x : first);
    return kind == 4 ? first : random_part(p, another(p, &any_formula));
}

/* The part's value at t as a constant, if it has one. */
static ds_expr value_of(trial *p, ds_expr part) {
    ds_expr value = ds_substitute(p->pool, part, point_of(p));
    return ds_is_defined(value) && plain_at(p, part) == PLAIN_VALUE ? value : NULL;
}

static int one_abstraction(trial *p) {
    ds_expr first = random_part(p, p->x), second = second_part(p, first);
    int swap = (int)random_below(&p->seed, 2), tested = 0;
    ds_expr parts[] = {swap ? second : first, swap ? first : second};
    ds_abstraction a = ds_abstract(p->pool, p->x, parts, 2);
    ulong fresh = a.variable[0]->variables | a.variable[1]->variables;
    require(p, a.variable[0] != a.variable[1] && !(fresh & (p->x->variables | 1)), "not fresh");
    require(p, is_well_formed(p->pool, a.body), "a hidden kid was replaced");
    require(p, ds_instantiate(p->pool, &a, a.body, parts) == p->x, "the parts do not give x back");
    /* What is put in is not looked at again, so two swaps undo each other. */
    ds_expr swapped[] = {a.variable[1], a.variable[0]},
            once = ds_instantiate(p->pool, &a, a.body, swapped);
    require(p, ds_instantiate(p->pool, &a, once, swapped) == a.body, "not all at once");
    ds_abstraction again = ds_abstract(p->pool, a.body, (ds_expr[]){ds_var(p->pool)}, 1);
    require(p, !(again.variable[0]->variables & a.body->variables), "a variable is used twice");
    while (next_point(p)) {
        ds_expr values[] = {value_of(p, parts[0]), value_of(p, parts[1])};
        if (values[0] && values[1])
            tested |=
                implies(p, ds_instantiate(p->pool, &a, a.body, values), p->typed, "P(t, p(t))");
    }
    return tested && a.body != p->x;
}

static void an_abstraction_is_the_formula_in_its_parts(void **state) {
    (void)state;
    try_contract(one_abstraction, &any_formula, 600, 60);
}

static int one_exchange(trial *p) {
    ds_expr part = random_part(p, p->x), other = another(p, &any_formula);
    require(p, is_well_formed(p->pool, ds_exchange(p->pool, p->x, part, other)), "a hidden kid");
    /* This equals the part, and holds it. */
    ds_expr same = ds_sub(p->pool, ds_add(p->pool, part, other), other),
            y = ds_exchange(p->pool, p->x, part, same);
    int tested = 0;
    while (next_point(p))
        tested |= implies(p, y, p->typed, "ds_exchange");
    return tested && y != p->x;
}

static void an_exchange_of_equals_keeps_the_value(void **state) {
    (void)state;
    try_contract(one_exchange, &any_formula, 600, 50);
}

static int one_substitution(trial *p) {
    ds_expr inner = another(p, &any_formula), y = ds_substitute(p->pool, p->typed, inner);
    int tested = 0;
    require(p, is_well_formed(p->pool, y), "a hidden kid");
    acb_t s;
    acb_init(s);
    while (next_point(p))
        if (plain_value(s, inner, p->t) == PLAIN_VALUE && run_at(p, y)) {
            require(p, plain_value(p->want, p->typed, acb_realref(s)) != PLAIN_UNDEFINED, "domain");
            tested |= compare(p, "ds_substitute");
        }
    acb_clear(s);
    return tested;
}

static void a_substitution_is_a_composition(void **state) {
    (void)state;
    try_contract(one_substitution, &any_formula, 600, 60);
}

/* The nth difference quotient from one side, which also sees a break at t itself. */
static int difference_quotient(trial *p, slong n, int side) {
    enum { STEP_BITS = 200 };
    static const slong weights[][4] = {{-1, 1}, {1, -2, 1}, {-1, 3, -3, 1}};
    acb_t value;
    acb_init(value);
    acb_zero(p->want);
    for (int k = 0; k <= n; k++) {
        require(p, plain_beside(value, p->typed, p->t, side * k, STEP_BITS) != PLAIN_UNDEFINED,
                "a derivative at the edge of the domain");
        acb_addmul_si(p->want, value, weights[n - 1][k] * (n % 2 ? side : 1), PLAIN_BITS);
    }
    acb_mul_2exp_si(p->want, p->want, n * STEP_BITS);
    acb_clear(value);
    return acb_is_finite(p->want);
}

/* The library has put a derivative in `got`. */
static int check_derivative(trial *p, slong n) {
    plain_outcome outcome = plain_derivative(p->want, p->typed, n, p->t);
    require(p, outcome != PLAIN_UNDEFINED, "a derivative where there is no value");
    for (int side = -1; outcome == PLAIN_UNKNOWN && side <= 1; side += 2)
        if (difference_quotient(p, n, side))
            require(p, !are_apart(p->got, p->want, 20), "a derivative at a break");
    return outcome == PLAIN_VALUE && compare(p, "the derivative");
}

static int one_derivative(trial *p) {
    slong n = 1 + random_below(&p->seed, 3);
    ds_expr first = ds_derivative(p->pool, p->x, ds_var(p->pool)),
            nth = ds_nth_derivative(p->pool, p->x, ds_var(p->pool), n);
    int tested = 0;
    while (next_point(p)) {
        if (run_at(p, p->x) && run_at(p, first))
            tested |= check_derivative(p, 1);
        if (run_at(p, nth))
            tested |= check_derivative(p, n);
    }
    return tested;
}

static void a_derivative_with_a_ball_is_the_derivative(void **state) {
    (void)state;
    try_contract(one_derivative, &any_formula, 1000, 70);
}

/* x' = P_t + P_w p' */
static int one_partial_derivative(trial *p) {
    ds_pool *pool = p->pool;
    ds_expr part = random_part(p, p->x), t = ds_var(pool);
    ds_abstraction a = ds_abstract(pool, p->x, &part, 1);
    ds_expr total = ds_add(
        pool, ds_derivative(pool, a.body, t),
        ds_mul(pool, ds_derivative(pool, a.body, a.variable[0]), ds_derivative(pool, part, t)));
    total = ds_instantiate(pool, &a, total, &part);
    int tested = 0;
    while (next_point(p))
        if (run_at(p, p->x) && run_at(p, part) && run_at(p, total) &&
            plain_derivative(p->want, p->typed, 1, p->t) == PLAIN_VALUE)
            tested |= compare(p, "the chain rule");
    return tested;
}

static void partial_derivatives_obey_the_chain_rule(void **state) {
    (void)state;
    try_contract(one_partial_derivative, &any_formula, 500, 60);
}

static int one_smooth(trial *p) {
    int smooth = ds_is_smooth(p->x);
    while (smooth && next_point(p)) {
        require(p, plain_derivative(p->want, p->x, 2, p->t) != PLAIN_UNDEFINED, "ds_is_smooth");
        if (run_at(p, ds_nth_derivative(p->pool, p->x, ds_var(p->pool), 2)))
            check_derivative(p, 2);
    }
    require(p, !smooth || !p->x->switches, "a switch is smooth");
    return smooth;
}

static void a_smooth_formula_is_analytic_everywhere(void **state) {
    (void)state;
    try_contract(one_smooth, &any_formula, 1500, 10);
    static const char *const rough[] = {"exp(t/(lambertw(e)-1))", "sqrt(t^2)", "0*log(t)", "t/t"};
    for (size_t i = 0; i < sizeof rough / sizeof *rough; i++) {
        trial p = {.pool = ds_pool_new()};
        ds_expr x = parsed(&p, ds_copy(rough[i]));
        assert_false(x && ds_is_smooth(ds_runnable(p.pool, x)));
        flint_free(p.log);
        ds_pool_free(p.pool);
    }
}

/* ", where a = x, b = y" as "a = x; b = y; ". */
static char *as_definitions(const char *where) {
    char *res = ds_format("%s%s", where + (*where ? strlen(", where ") : 0), *where ? "; " : "");
    for (char *c = res; (c = strstr(c, ", ")) != NULL;)
        *c = ';';
    return res;
}

static int one_printing(trial *p) {
    static const char *const relations[] = {"<", "<=", ">", ">=", NULL};
    char *text = random_formula(&p->seed, p->grammar, 1),
         *right = random_formula(&p->seed, p->grammar, 0);
    ds_append(&text, " %s %s", random_choice(&p->seed, relations), right);
    ds_text claim, back;
    int named = 0;
    if (ds_parse_text(&claim, p->pool, text, DS_AS_CLAIM) == DESINC_OK) {
        char *where = ds_print_names(&claim), *chain = ds_print_chain(&claim),
             *printed = as_definitions(where);
        ds_append(&printed, "%s", chain);
        ds_append(&p->log, "  %s\n  is printed as %s\n", text, printed);
        require(p,
                ds_parse_text(&back, p->pool, printed, DS_AS_CLAIM) == DESINC_OK &&
                    back.count == 2 && back.relation[0] == claim.relation[0] &&
                    back.side[0] == claim.side[0] && back.side[1] == claim.side[1],
                "the printed claim is another");
        named = *where != '\0';
        ds_text_clear(&back);
        flint_free(where);
        flint_free(chain);
        flint_free(printed);
    }
    ds_text_clear(&claim);
    flint_free(text);
    flint_free(right);
    return named;
}

static void a_printed_claim_parses_back(void **state) {
    (void)state;
    try_contract(one_printing, &any_formula, 1500, 45);
}

static void require_given_up(trial *p, const ds_expr *made, size_t count) {
    for (size_t i = 0; i < count; i++) {
        char *what = ds_format("result %zu has not given up", i);
        require(p, ds_gave_up(made[i]) && !made[i]->constant && !run_at(p, made[i]), what);
        flint_free(what);
    }
}

static void try_constructors(trial *p, ds_expr lost, ds_expr x) {
    static ds_expr (*const binary[])(ds_pool *, ds_expr, ds_expr) = {ds_add, ds_sub, ds_mul, ds_div,
                                                                     ds_pow};
    ds_pool *pool = p->pool;
    for (size_t i = 0; i < sizeof binary / sizeof *binary; i++)
        require_given_up(p,
                         (ds_expr[]){binary[i](pool, lost, x), binary[i](pool, x, lost),
                                     binary[i](pool, lost, lost)},
                         3);
    for (ds_shape shape = DS_ABS; shape <= DS_AT_LEAST; shape++) {
        int unary = shape == DS_ABS || shape == DS_SIGN;
        require_given_up(p,
                         (ds_expr[]){ds_switch(pool, shape, lost, unary ? NULL : x),
                                     ds_switch(pool, shape, unary ? lost : x, unary ? NULL : lost)},
                         2);
    }
    const ds_func *row = NULL;
    for (slong i = 0; (row = ds_func_row(i)) != NULL; i++) {
        ds_expr one = ds_integer(pool, 1);
        ds_expr order = ds_order_of(pool, (ds_expr[]){one, one, one}, row->has_order);
        require_given_up(p, (ds_expr[]){ds_apply(pool, row, order, lost)}, 1);
    }
    const ds_expr made[] = {ds_neg(pool, lost),
                            ds_powi(pool, lost, 0),
                            ds_powi(pool, lost, -2),
                            ds_sqrt(pool, lost),
                            ds_floor(pool, lost, 0),
                            ds_floor(pool, lost, 1),
                            ds_select(pool, lost, x, x, x),
                            ds_select(pool, x, lost, x, x),
                            ds_select(pool, x, x, lost, NULL),
                            ds_select(pool, x, x, x, lost)};
    require_given_up(p, made, sizeof made / sizeof(ds_expr));
}

static void try_rewrites(trial *p, ds_expr lost, ds_expr x) {
    ds_pool *pool = p->pool, *other = ds_pool_new();
    ds_expr t = ds_var(pool), one = ds_integer(pool, 1), conditions = NULL;
    ds_abstraction a = ds_abstract(pool, x, &t, 1);
    const ds_expr made[] = {ds_import(other, lost),
                            ds_runnable(pool, lost),
                            ds_abstract(pool, lost, &x, 1).body,
                            ds_abstract(pool, x, &lost, 1).body,
                            ds_instantiate(pool, &a, a.body, &lost),
                            ds_exchange(pool, lost, lost, one),
                            ds_exchange(pool, x, t, lost),
                            ds_substitute(pool, lost, one),
                            ds_substitute(pool, x, lost),
                            ds_derivative(pool, lost, t),
                            ds_derivative(pool, lost, a.variable[0]),
                            ds_nth_derivative(pool, lost, ds_var(pool), 2),
                            ds_simplify(pool, lost),
                            ds_as_quotient(pool, lost),
                            ds_rationalise(pool, lost, 1),
                            ds_complex_part(pool, DS_MODULUS, lost),
                            ds_complex_parts(pool, lost).re,
                            ds_drop_kept(pool, lost, (ds_drop){t, one}),
                            ds_drop_error(pool, lost, (ds_drop){t, one}),
                            ds_drop_error(pool, x, (ds_drop){lost, one}),
                            ds_drop_error(pool, x, (ds_drop){t, lost}),
                            ds_lower_envelope(pool, lost),
                            ds_same_signs(pool, lost),
                            ds_branch_at(&conditions, pool, lost, one, NULL),
                            ds_cancel(pool, lost, x),
                            ds_cancel(pool, x, lost)};
    require_given_up(p, made, sizeof made / sizeof(ds_expr));
    ds_pool_free(other);
}

static void try_questions(trial *p, ds_expr lost) {
    ds_pool *pool = p->pool;
    ds_expr zero = ds_integer(pool, 0);
    ds_waves waves;
    require(p, lost != ds_give_up(pool) && !ds_is_defined(lost), "giving up equals something");
    require(p, !ds_is_identically(lost, &zero->rational, 1), "giving up is 0");
    require(p, !ds_is_identically(ds_sub(pool, lost, lost), &zero->rational, 1), "it cancels");
    require(p, !ds_is_smooth(lost) && !ds_period(pool, lost) && !ds_slope(pool, lost),
            "a property");
    require(p, !ds_is_printable(lost), "giving up is printable");
    require(p, !ds_split_waves(&waves, pool, lost, 2), "giving up has waves");
    flint_free(waves.waves);
    require(p,
            ds_value_at(pool, lost, zero, DS_FROM_BOTH_SIDES).exists == DS_UNKNOWN_VALUE &&
                ds_value_at(pool, p->typed, lost, DS_FROM_BOTH_SIDES).exists == DS_UNKNOWN_VALUE,
            "something is known of its value");
}

static int one_giving_up(trial *p) {
    ds_expr lost = ds_give_up(p->pool);
    const ds_expr others[] = {p->x, ds_integer(p->pool, 0), ds_integer(p->pool, 1),
                              ds_undefined(p->pool)};
    for (int i = 0; i < 4; i++) {
        try_constructors(p, lost, others[i]);
        try_rewrites(p, lost, others[i]);
    }
    try_questions(p, lost);
    return 1;
}

static void giving_up_spreads_and_equals_nothing(void **state) {
    (void)state;
    try_contract(one_giving_up, &any_formula, 40, 100);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_runnable_form_has_the_typed_value),
                                       cmocka_unit_test(an_abstraction_is_the_formula_in_its_parts),
                                       cmocka_unit_test(an_exchange_of_equals_keeps_the_value),
                                       cmocka_unit_test(a_substitution_is_a_composition),
                                       cmocka_unit_test(a_derivative_with_a_ball_is_the_derivative),
                                       cmocka_unit_test(partial_derivatives_obey_the_chain_rule),
                                       cmocka_unit_test(a_smooth_formula_is_analytic_everywhere),
                                       cmocka_unit_test(a_printed_claim_parses_back),
                                       cmocka_unit_test(giving_up_spreads_and_equals_nothing)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
