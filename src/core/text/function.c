#include "core/text/function.h"

#include <string.h>

#include "core/base/meter.h"
#include "core/base/text.h"
#include "core/eval/binder.h"
#include "core/eval/machine.h"
#include "core/expr/print.h"
#include "core/expr/rewrite.h"
#include "core/text/number.h"

static ds_expr u_in(ds_pool *pool) {
    return ds_formula(pool, DS_FORMULA_OF_U, (ds_binding[]){{"t", ds_var(pool)}, {NULL, NULL}});
}

static desinc_status parse_in_t(ds_expr *res, ds_pool *pool, const char *text) {
    ds_text typed;
    desinc_status status = ds_parse_text(&typed, pool, text, DS_AS_FUNCTION);
    if (status == DESINC_OK && typed.declared)
        status = ds_fail(DESINC_INVALID, "this takes no for");
    *res = status == DESINC_OK ? typed.side[0] : ds_give_up(pool);
    ds_text_clear(&typed);
    return status;
}

ds_expr ds_text_at(ds_pool *pool, const char *text, ds_expr t) {
    ds_expr x = NULL;
    parse_in_t(&x, pool, text);
    return ds_substitute(pool, x, t);
}

/* Only then can it hold u. A long formula is not looked through. */
static int may_hold_root(ds_expr x) {
    int holds = (x->op == DS_POW && x->kid[0]->op == DS_ADD) || x->size > 200 ||
                (x->body && may_hold_root(x->body));
    for (int i = 0; !holds && i < DS_KIDS; i++)
        holds = x->kid[i] && may_hold_root(x->kid[i]);
    return holds;
}

/* Without its `for`, and with the names of values written out. */
static char *printed(const ds_text *typed, ds_pool *pool, int with_names) {
    ds_text plain = {.side = {ds_import(pool, typed->side[0])},
                     .count = 1,
                     .is_called_f = with_names,
                     .variable = {typed->variable[0]}};
    int count = 0;
    if (!typed->variable[0] && (typed->names->name || may_hold_root(plain.side[0])))
        plain.names[count++] = (ds_definition){.name = "u", .value = u_in(pool)};
    for (const ds_definition *d = typed->names; d->name && count < DS_MAX_NAMES; d++)
        if (d->arity > 0) {
            plain.names[count] = *d;
            plain.names[count++].value = ds_import(pool, d->value);
        }
    char *res = ds_print(plain.side[0], &plain),
         *names = count ? ds_print_names(&plain) : ds_copy("");
    ds_append(&res, "%s", with_names ? names : "");
    flint_free(names);
    return res;
}

char *ds_function_text(const char *text, int with_names) {
    ds_pool *pool = ds_pool_new();
    ds_text typed;
    int parsed = ds_parse_text(&typed, pool, text, DS_AS_FUNCTION) == DESINC_OK;
    ds_replace(typed.variable, NULL);
    char *res = parsed ? printed(&typed, pool, with_names) : ds_copy("?");
    ds_text_clear(&typed);
    ds_pool_free(pool);
    return res;
}

char *ds_function_formula(const desinc_function *f, const char *variable) {
    if (!f->typed->names->name && !may_hold_root(f->typed->side[0]))
        return ds_print_beside(f->typed->side[0], variable);
    ds_pool *pool = ds_pool_new();
    ds_text typed = *f->typed;
    typed.variable[0] = strcmp(variable, "t") ? (char *)variable : NULL;
    char *res = printed(&typed, pool, 1);
    ds_pool_free(pool);
    return res;
}

desinc_status ds_function_check_real(const desinc_function *f) {
    if (!f)
        return ds_fail(DESINC_INVALID, "the function is missing");
    if (ds_infinite_limit(f->as_typed))
        return ds_fail(DESINC_INVALID, "the limit is infinite, and so is no function");
    return f->node->imaginary ? ds_fail(DESINC_INVALID, DS_ONLY_INTEGRANDS) : DESINC_OK;
}

ds_expr ds_function_at(ds_pool *pool, const desinc_function *f, ds_expr t) {
    return ds_substitute(pool, f->node, t);
}

static desinc_function *function_new(void) {
    desinc_function *f = flint_calloc(1, sizeof *f);
    f->pool = ds_pool_new();
    return f;
}

static void set_node(desinc_function *f, ds_expr x) {
    f->as_typed = ds_import(f->pool, x);
    f->node = ds_runnable(f->pool, f->as_typed);
    f->program = ds_program_new(f->node, NULL, 0, DS_FOR_BOXES);
    f->valuer = f->node->binders ? ds_valuer_hold(ds_meter_valuer()) : NULL;
}

desinc_function *ds_function_like(const desinc_function *like, ds_expr x) {
    desinc_function *f = function_new();
    set_node(f, x);
    f->is_callback = like->is_callback;
    for (int side = 0; side < 2; side++) {
        f->tail_from[side] = ds_copy(like->tail_from[side]);
        f->tail_majorant[side] = ds_copy(like->tail_majorant[side]);
    }
    return f;
}

static desinc_status parse_as(desinc_function **res, const char *text, ds_reading reading) {
    desinc_function *f = function_new();
    f->typed = flint_malloc(sizeof *f->typed);
    *res = NULL;
    ds_meter meter;
    ds_meter_open(&meter, DS_STEPS_PER_CALL, (ds_progress){NULL, NULL});
    desinc_status status = ds_parse_text(f->typed, f->pool, text, reading);
    if (status == DESINC_OK)
        set_node(f, f->typed->side[0]);
    if (status == DESINC_OK && ds_gave_up(f->node))
        status = ds_fail(DESINC_UNDECIDED, "a limit was reached in writing out the expression");
    if ((status = ds_meter_close(&meter, status)) != DESINC_OK) {
        desinc_function_free(f);
        return status;
    }
    f->text = ds_copy(text);
    *res = f;
    return DESINC_OK;
}

desinc_status desinc_function_parse(desinc_function **res, const char *text) {
    return parse_as(res, text, DS_AS_FUNCTION);
}

desinc_status desinc_equation_parse(desinc_function **res, const char *text) {
    return parse_as(res, text, DS_AS_EQUATION);
}

const char *desinc_function_variable(const desinc_function *f, slong i) {
    slong count = f->typed && f->typed->declared ? f->typed->declared : f->as_typed->variables != 0;
    return i >= 0 && i < count ? ds_variable_name(f->typed, (int)i) : NULL;
}

int desinc_function_is_complex(const desinc_function *f) {
    return f->node->imaginary && !ds_is_complex_part(f->as_typed);
}

static desinc_status wrap(desinc_function **res, ds_callback callback, desinc_variable variable,
                          ds_callback_kind kind) {
    *res = NULL;
    if (!callback.func || (variable != DESINC_IN_T && variable != DESINC_IN_U))
        return ds_fail(DESINC_INVALID, "a callback needs a function, in t or in u");
    desinc_function *f = function_new();
    ds_expr argument = variable == DESINC_IN_U ? u_in(f->pool) : ds_var(f->pool);
    f->is_callback = 1;
    set_node(
        f,
        ds_make(f->pool,
                (ds_node){.op = DS_CALLBACK, .kid = {argument}, .callback = callback, .n = kind}));
    *res = f;
    return DESINC_OK;
}

desinc_status desinc_function_from_callback(desinc_function **res, acb_calc_func_t func,
                                            void *param, desinc_variable variable) {
    return wrap(res, (ds_callback){func, param}, variable, DS_REAL_CALLBACK);
}

desinc_status desinc_function_from_complex_callback(desinc_function **res, acb_calc_func_t func,
                                                    void *param) {
    return wrap(res, (ds_callback){func, param}, DESINC_IN_T, DS_COMPLEX_CALLBACK);
}

desinc_status desinc_function_set_tail(desinc_function *f, desinc_side side, const char *from,
                                       const char *majorant) {
    if (!f->is_callback)
        return ds_fail(DESINC_INVALID, "the tails of an expression are proved, not given");
    if (side != DESINC_LEFT && side != DESINC_RIGHT)
        return ds_fail(DESINC_INVALID, "the side must be DESINC_LEFT or DESINC_RIGHT");
    ds_expr parsed = NULL;
    if (ds_parse(&parsed, f->pool, from) != DESINC_OK)
        return ds_fail(DESINC_INVALID, "the start of the tail: %s", desinc_message());
    if (parse_in_t(&parsed, f->pool, majorant) != DESINC_OK)
        return ds_fail(DESINC_INVALID, "the majorant: %s", desinc_message());
    if (parsed->imaginary)
        return ds_fail(DESINC_INVALID, "the majorant must be real");
    ds_replace(&f->tail_from[side], from);
    ds_replace(&f->tail_majorant[side], majorant);
    return DESINC_OK;
}

ds_expr ds_within_majorant(ds_pool *pool, const desinc_function *f, int side, slong number) {
    ds_binding names[] = {{"m", ds_text_at(pool, f->tail_majorant[side], ds_var(pool))},
                          {"y", ds_make(pool, (ds_node){.op = DS_SOME, .n = number})},
                          {NULL, NULL}};
    return ds_formula(pool, "m*(2*y-1)", names);
}

char *ds_function_tail_assumption(const desinc_function *f, int side) {
    if (!f->tail_majorant[side])
        return NULL;
    char *majorant = ds_function_text(f->tail_majorant[side], 0),
         *from = ds_number_text(f->tail_from[side]);
    char *res = ds_format("|f(t)| <= %s for real t %s %s", majorant,
                          side == DESINC_LEFT ? "<=" : ">=", from);
    flint_free(majorant);
    flint_free(from);
    return res;
}

void desinc_function_eval(arb_t res, const desinc_function *f, const arb_t t, slong prec) {
    ds_meter meter;
    if (f->valuer && ds_meter_open(&meter, DS_STEPS_PER_CALL, (ds_progress){NULL, NULL}))
        meter.valuer = f->valuer;
    ds_machine machine;
    ds_machine_init(&machine, f->program);
    /* A constant f would not look at t. */
    if (arf_is_nan(arb_midref(t)) || f->node->imaginary)
        arb_indeterminate(res);
    else
        ds_machine_real(res, &machine, t, DS_VALUE, FLINT_MAX(prec, 2));
    ds_machine_clear(&machine);
    if (f->valuer)
        ds_meter_close(&meter, DESINC_OK);
}

void desinc_function_free(desinc_function *f) {
    if (!f)
        return;
    for (int side = 0; side < 2; side++) {
        flint_free(f->tail_from[side]);
        flint_free(f->tail_majorant[side]);
    }
    if (f->typed)
        ds_text_clear(f->typed);
    flint_free(f->typed);
    flint_free(f->text);
    ds_program_free(f->program);
    ds_pool_free(f->pool);
    ds_valuer_release(f->valuer);
    flint_free(f);
}
