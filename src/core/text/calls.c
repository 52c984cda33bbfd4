/* Calls of functions, built in and defined; and the binders, which have a variable of their own. */
/* Recursion: a call's arguments are expressions. */
#include "core/text/parser.h"

#include <string.h>

#include "core/asymptotics/limit_of.h"
#include "core/base/meter.h"
#include "core/base/status.h"
#include "core/base/text.h"
#include "core/eval/visits.h"
#include "core/expr/binder.h"
#include "core/expr/derivative.h"
#include "core/expr/print.h"
#include "core/expr/rewrite.h"
#include "core/expr/zero.h"
#include "core/functions/table.h"
#include "core/text/library.h"

static int holds(ds_expr x, ds_expr part, ds_visits *seen) {
    int found = x == part;
    if (x->id > part->id && ds_is_first_visit(seen, x))
        for (int i = 0; !found && i < DS_KIDS; i++)
            found = ds_is_argument(x, i) && holds(x->kid[i], part, seen);
    return found;
}

/* An argument must be defined, even if the definition leaves it out. */
static ds_expr with_argument(ds_pool *pool, ds_expr value, ds_expr argument) {
    ds_visits seen = {0};
    int kept = argument->constant || holds(value, argument, &seen);
    ds_visits_clear(&seen);
    if (argument->imaginary && !kept)
        argument = ds_make(pool, (ds_node){.op = DS_MODULUS, .kid = {argument}});
    return kept ? value : ds_add(pool, value, ds_mul(pool, ds_integer(pool, 0), argument));
}

/* The value, to be printed as the call. */
static ds_expr as_called(ds_parser *p, ds_token name, ds_expr value, const ds_expr *args,
                         int count) {
    ds_expr list = NULL;
    for (int i = count - 1; value && i >= 0; i--) {
        list = ds_make(p->pool, (ds_node){.op = DS_LIST, .kid = {args[i], list}});
        value = with_argument(p->pool, value, args[i]);
    }
    char *text = ds_format("%.*s", name.length, name.start);
    ds_expr call = ds_make(p->pool, (ds_node){.op = DS_CALLED, .kid = {list}, .name = text});
    flint_free(text);
    p->res->is_new = 1;
    return value ? ds_make(p->pool, (ds_node){.op = DS_ALIAS, .kid = {value, call}}) : NULL;
}

/* Sets the message, and returns 0, if the function does not take these parameters. */
static int takes(ds_parser *p, const ds_func *func, const ds_expr *parameters, ds_expr x) {
    ds_expr order = ds_order_of(p->pool, parameters, func->has_order);
    ds_binding names[] = {{"x", x}, {"nu", order}, {NULL, NULL}};
    for (int i = 0; i < func->has_order && !func->internal; i++)
        if (parameters[i]->constant && ds_exceeds(parameters[i], DS_MAX_ORDER))
            return ds_set_message("the order must be of size at most %d", DS_MAX_ORDER), 0;
    if (func->condition && !ds_equals_si(ds_formula(p->pool, func->condition, names), 1))
        return ds_set_message("%s", func->condition_in_words), 0;
    if (x->imaginary && func->macro && !order &&
        ds_apply(p->pool, func, NULL, ds_var(p->pool))->switches)
        return ds_set_message(
                   "%s needs a real argument%s", func->name,
                   strcmp(func->name, "cbrt") ? "" : "; for the principal root write z^(1/3)"),
               0;
    return 1;
}

static ds_expr of_table(ds_parser *p, ds_token name, const ds_func *func, const ds_expr *args) {
    ds_expr parameters[DS_MOST_PARAMETERS] = {NULL}, x = args[func->has_order];
    for (int i = 0; i < func->has_order; i++)
        parameters[i] = ds_meaning(p, args[i]);
    if (!takes(p, func, parameters, x))
        return ds_locate(p, name);
    ds_expr order = ds_order_of(p->pool, parameters, func->has_order);
    func = x->imaginary ? ds_of_complex_argument(func) : func;
    if (!x->constant || (order && !order->constant))
        /* A macro stays as it was typed. */
        return ds_call(p->pool, func, order, x);
    ds_expr value = ds_apply(p->pool, func, order, x);
    return func->macro && order && !func->internal
               ? as_called(p, ds_lex(func->name), value, args, func->has_order + 1)
               : value;
}

/* `by` is NULL for t; else the derivative is taken where that variable is `at`. */
static ds_expr derivative(ds_parser *p, ds_token name, ds_expr x, ds_expr by, ds_expr at,
                          ds_expr order) {
    slong n = 1;
    if (order && (!ds_is_integer(order) || ds_exceeds(order, DS_MAX_DERIVATIVE) ||
                  (n = fmpz_get_si(&order->rational.num)) < 0))
        return ds_fail_at(p, name, "the order of a derivative must be a whole number from 0 to %d",
                          DS_MAX_DERIVATIVE);
    if (by == at && (x->constant || n == 0))
        return n == 0 ? x : ds_integer(p->pool, 0);
    if (!by && (x->variables > 1 || p->res->declared > 1))
        return ds_fail_at(p, name, "say by which variable, as in diff(f,y)");
    if ((by ? by : x)->variables & x->variables & p->alternating)
        return ds_fail_at(p, name,
                          "a negative number has powers only at the integers, so diff "
                          "cannot be taken by a variable of its exponent");
    p->res->has_diff = 1;
    ds_expr typed = ds_make(
        p->pool, (ds_node){.op = DS_DIFF,
                           .kid = {x, at, by, at && at->variables & p->integers ? at : NULL},
                           .n = n});
    ds_expr value = ds_runnable(p->pool, typed);
    if (ds_gave_up(value) && x->binders && by &&
        !ds_gave_up(ds_nth_derivative(p->pool, ds_runnable(p->pool, x), by, n))) {
        p->failure = DESINC_UNDECIDED;
        return ds_fail_at(
            p, name,
            "cannot differentiate an integral or a series here: in several variables, the place "
            "must be a real variable that occurs nowhere else in it");
    }
    if (ds_gave_up(value) || value->depth > DS_MAX_DEPTH)
        return ds_fail_at(
            p, name, "this derivative is too long: the limits are %d operations, and %d in a chain",
            DS_MAX_NODES, DS_MAX_DEPTH);
    return value->constant && !by ? value : typed;
}

/* What follows the function in diff(f,y,n). The function has been read. */
static ds_expr rest_of_diff(ds_parser *p, ds_token name, ds_expr x, ds_expr own, ds_expr at) {
    ds_expr args[2] = {NULL, NULL};
    ds_token first = ds_after(p->token);
    int bare =
        first.kind == DS_TOKEN_NAME && ds_end_of_expression(first).start == ds_after(first).start;
    for (int i = 0; i < 2 && p->token.kind == ','; i++) {
        ds_advance(p);
        if (!(args[i] = ds_read_sum(p)))
            return NULL;
    }
    if (!ds_expect(p, ')', "')'"))
        return NULL;
    if (own)
        return derivative(p, name, x, own, at, args[1]);
    if (args[1] && args[0]->op != DS_VAR)
        return ds_fail_at(p, name, "write diff(f,y,n), with a variable y");
    ds_expr by = args[0] && args[0]->op == DS_VAR ? args[0] : NULL, order = by ? args[1] : args[0];
    p->res->is_new |= args[1] != NULL;
    /* A call knows the parameter by its name alone. */
    if (by && by->variables & p->parameters && !bare)
        return ds_fail_at(p, name, "write diff(f,y,n), with the name of a variable for y");
    /* Otherwise a call could mean several things. */
    if (by && (by->variables & p->parameters ? !(x->variables & by->variables)
                                             : x->variables & p->parameters))
        return ds_fail_at(p, name,
                          "where a definition differentiates a parameter, it must do so by a "
                          "parameter that the formula holds");
    by = by && ds_is_t(by) && p->res->declared < 2 && x->variables < 2 ? NULL : by;
    return derivative(p, name, x, by, by, order ? ds_meaning(p, order) : NULL);
}

ds_token ds_name_after_body(const ds_parser *p) {
    ds_token comma = ds_end_of_expression(p->token), name = ds_after(comma);
    int alone = comma.kind == ',' && name.kind == DS_TOKEN_NAME &&
                ds_end_of_expression(name).start == ds_after(name).start;
    return alone ? name : (ds_token){DS_TOKEN_END, comma.start, 0};
}

ds_expr ds_body_in(ds_expr *variable, ds_parser *p, ds_token name) {
    ds_scope scope = {name, *variable = ds_fresh_variable(p, name), p->scope};
    if (!*variable)
        return NULL;
    p->scope = &scope;
    ds_expr body = ds_read_condition(p);
    p->scope = scope.outer;
    p->next_variable--;
    return body;
}

/* The argument for a definition's parameter may be anything, so the parameter gets a variable. */
static ds_expr read_diff(ds_parser *p, ds_token name) {
    ds_token by = ds_name_after_body(p);
    ds_expr own = NULL, at = NULL;
    for (const ds_scope *s = p->scope; s && !at && p->expanding.start; s = s->outer)
        if (s->name.length == by.length && memcmp(s->name.start, by.start, (size_t)by.length) == 0)
            at = s->value;
    ds_expr x = at ? ds_body_in(&own, p, by) : ds_read_condition(p);
    return x ? rest_of_diff(p, name, x, own, at) : NULL;
}

static ds_expr complex_part(ds_parser *p, ds_token name, ds_op part, ds_expr x) {
    ds_expr value = ds_complex_part(p->pool, part, x);
    if (ds_gave_up(value) && x->variables & (x->variables - 1))
        return ds_fail_at(
            p, name,
            "in several variables, this needs a formula that is not too long, and in which only "
            "exp, log, powers and circular or hyperbolic functions have complex arguments");
    if (value->constant || ds_gave_up(value))
        return value;
    return ds_make(p->pool, (ds_node){.op = part, .kid = {x}});
}

static ds_expr zero(ds_parser *p, ds_token name, const ds_expr *args) {
    ds_expr g = args[0], a = ds_meaning(p, args[1]), b = ds_meaning(p, args[2]);
    if (g->binders)
        return ds_fail_at(p, name, "zero(...) takes no sum or integral; roots does");
    if (!g->variables || g->variables & (p->parameters | (g->variables - 1)) || g->imaginary ||
        !a->constant || !b->constant)
        return ds_fail_at(
            p, name, "write zero(g,a,b), with a function g of one variable and two numbers a < b");
    g = ds_exchange(p->pool, g, ds_variable(p->pool, (int)FLINT_BIT_COUNT(g->variables) - 1),
                    ds_var(p->pool));
    ds_expr x = ds_zero_of(p->pool, g, a, b);
    if (x && x->op == DS_ZERO && !ds_is_printable(x->kid[0]))
        return ds_fail_at(
            p, name, "this function is too long, or too far differentiated, to name a zero of");
    return x ? x
             : ds_fail_at(p, name,
                          "cannot show the function to be monotone, and to change sign, between "
                          "these numbers");
}

static ds_expr unvalued(ds_pool *pool) {
    ds_bound b = {DS_SUM, ds_undefined(pool), {ds_integer(pool, 0), NULL}};
    return ds_bind(pool, b, ds_var(pool));
}

static ds_expr limit_value(ds_parser *p, ds_token name, ds_node shown) {
    ds_expr f = shown.kid[0], point = shown.kid[2] ? ds_meaning(p, shown.kid[2]) : NULL;
    if (p->parameters)
        return ds_make(p->pool,
                       (ds_node){.op = DS_ALIAS, .kid = {shown.kid[1], ds_make(p->pool, shown)}});
    if (f->variables & ~shown.kid[1]->variables || (point && point->variables)) {
        p->failure = DESINC_UNDECIDED;
        return ds_fail_at(p, name, "cannot find a limit that depends on another variable");
    }
    /* Until the text is read again with a valuer, a sum with no value stands in. */
    if (f->binders && !ds_meter_valuer())
        return ds_make(p->pool, (ds_node){.op = DS_ALIAS,
                                          .kid = {unvalued(p->pool), ds_make(p->pool, shown)}});
    if (f->imaginary || (point && !point->constant))
        return ds_fail_at(p, name, "a limit must be real; take re or im of the function");
    ds_found_limit found = ds_limit_of(p->pool, f, shown.kid[1], point, (int)shown.n);
    if (found.status != DESINC_OK) {
        p->failure = found.status;
        return ds_locate(p, name);
    }
    p->infinite_limits += found.infinite != 0;
    return ds_make(p->pool, (ds_node){.op = DS_ALIAS,
                                      .n = found.infinite,
                                      .kid = {found.value ? found.value : ds_undefined(p->pool),
                                              ds_make(p->pool, shown)}});
}

static ds_expr read_limit(ds_parser *p, ds_token name) {
    ds_token bound = ds_name_after_body(p);
    ds_node shown = {.op = DS_LIMIT};
    if (!bound.length || !ds_may_name_variable(bound))
        return ds_fail_at(p, name, "write limit(f,s,a), with the name of a variable for s");
    if (!(shown.kid[0] = ds_body_in(shown.kid + 1, p, bound)) || !ds_expect(p, ',', "','"))
        return NULL;
    ds_advance(p);
    if (!ds_expect(p, ',', "',' and the point") ||
        !((shown.n = ds_read_infinity(p)) || (shown.kid[2] = ds_read_sum(p))))
        return NULL;
    if (p->token.kind == ',') {
        ds_advance(p);
        ds_token place = p->token;
        ds_expr side = ds_read_sum(p);
        if (side && !ds_equals_si(side, 1) && !ds_equals_si(side, -1))
            return ds_fail_at(p, place, "the side is 1, from above, or -1, from below");
        if (side && !shown.kid[2] && ds_equals_si(side, shown.n))
            return ds_fail_at(p, place, "an infinity cannot be approached from this side");
        if (!side)
            return NULL;
        shown.n = shown.kid[2] ? fmpz_get_si(&side->rational.num) : shown.n;
    }
    char *own = ds_format("%.*s", bound.length, bound.start);
    shown.name = own;
    ds_expr res = ds_expect(p, ')', "')'") ? limit_value(p, name, shown) : NULL;
    flint_free(own);
    return res;
}

static const ds_definition *defined_by_user(const ds_parser *p, ds_token name) {
    for (int i = 0; !p->is_library && i != p->visible && p->res->names[i].name; i++)
        if (p->res->names[i].arity > 0 && ds_spells(name, p->res->names[i].name))
            return p->res->names + i;
    return NULL;
}

int ds_is_function_name(const ds_parser *p, ds_token name) {
    return defined_by_user(p, name) || ds_word_of(name, p->is_library).most > 0 ||
           ds_library_definition(ds_plain_name(name), -1);
}

/* Reads the definition again, from its "(", with the arguments for the parameters. It sees only the
   first `visible` of the user's definitions; a definition of the library's has that negative. */
static ds_expr expand(ds_parser *p, ds_token name, ds_token bracket, int visible,
                      const ds_expr *args) {
    ds_parser inner = *p;
    ds_scope scopes[DS_MAX_PARAMETERS];
    inner.scope = NULL;
    for (int i = 0; bracket.kind != ')'; i++, bracket = ds_after(ds_after(bracket))) {
        scopes[i] = (ds_scope){ds_after(bracket), args[i], inner.scope};
        inner.scope = scopes + i;
    }
    inner.token = ds_after(ds_after(bracket));
    inner.visible = FLINT_MAX(visible, 0);
    inner.is_library = visible < 0;
    inner.expanding = p->expanding.start ? p->expanding : name;
    inner.has_variable = 1;
    inner.zero_variable = NULL;
    ds_expr res = ds_read_sum(&inner);
    p->failure = inner.failure;
    p->infinite_limits = inner.infinite_limits;
    p->alternating = inner.alternating;
    return res;
}

static ds_expr of_word(ds_parser *p, ds_token name, ds_word word, const ds_expr *args, int count) {
    switch (word.kind) {
    case DS_WORD_FUNCTION:
        return of_table(p, name, word.func, args);
    case DS_WORD_POW:
        return ds_raised(p, name, args[0], args[1]);
    case DS_WORD_ZERO:
        return zero(p, name, args);
    case DS_WORD_PART:
        p->res->is_new = 1;
        return complex_part(p, name, (ds_op)word.n, args[0]);
    default: {
        if (word.kind == DS_WORD_SWITCH && word.n == DS_ABS && args[0]->imaginary)
            return complex_part(p, name, DS_MODULUS, args[0]);
        ds_expr x = ds_word_node(p->pool, word, args);
        for (int i = 2; i < count; i++)
            x = ds_switch(p->pool, (ds_shape)word.n, x, args[i]);
        return x;
    }
    }
}

ds_expr ds_apply_name(ds_parser *p, ds_token name, const ds_expr *args, int count) {
    const ds_definition *d = defined_by_user(p, name);
    ds_token plain = ds_plain_name(name);
    const char *own = d ? NULL : ds_library_definition(plain, count);
    ds_word word = ds_word_of(name, p->is_library);
    if (d && p->zero_variable && d->value->variables & (((ulong)1 << d->first) - 1))
        return ds_fail_at(p, name, "inside zero(...), a function may depend only on its arguments");
    ds_expr x = NULL;
    if (d && d->arity == count)
        x = as_called(p, name, expand(p, name, d->body, (int)(d - p->res->names), args), args,
                      count);
    else if (own)
        x = as_called(p, plain, expand(p, name, ds_after(ds_lex(own)), -1, args), args, count);
    else if (!d && word.least <= count && count <= word.most)
        x = of_word(p, name, word, args, count);
    else if (!d && word.least > count)
        return ds_fail_at(p, p->previous, "expected ',' and a %s argument, not ')'",
                          count == 1 ? "second" : "third");
    else
        return ds_fail_at(p, name, "%.*s does not take %d argument%s", ds_shown(name), name.start,
                          count, count == 1 ? "" : "s");
    return ds_checked(p, name, x);
}

ds_expr ds_read_call(ds_parser *p, ds_token name) {
    ds_word_kind kind =
        defined_by_user(p, name) ? DS_WORD_NONE : ds_word_of(name, p->is_library).kind;
    ds_expr args[DS_MAX_ARGUMENTS] = {NULL}, around = p->zero_variable;
    int count = 0, first_free = p->next_variable, seen = p->res->seen;
    ds_token letter = p->zero_letter;
    if (kind == DS_WORD_SCOPE)
        return ds_checked(p, name, ds_read_binder(p, name, (ds_binder_kind)ds_word_of(name, 0).n));
    if (kind == DS_WORD_DIFF || kind == DS_WORD_BINDER) {
        ds_advance(p);
        p->res->is_new |= kind == DS_WORD_BINDER;
        return ds_checked(p, name, (kind == DS_WORD_DIFF ? read_diff : read_limit)(p, name));
    }
    if (kind == DS_WORD_ZERO)
        p->zero_letter.start = NULL;
    if (kind == DS_WORD_ZERO && !(p->zero_variable = ds_fresh_variable(p, name)))
        return NULL;
    p->res->seen = 0;
    do {
        ds_advance(p);
        if (!(args[count++] = ds_read_condition(p)))
            return NULL;
    } while (count < DS_MAX_ARGUMENTS && p->token.kind == ',');
    p->res->seen = seen | (kind == DS_WORD_ZERO ? ds_findings_of(p->res->seen) : p->res->seen);
    p->zero_letter = kind == DS_WORD_ZERO ? letter : p->zero_letter;
    p->zero_variable = around;
    p->next_variable = first_free;
    return ds_expect(p, ')', "')'") ? ds_apply_name(p, name, args, count) : NULL;
}
