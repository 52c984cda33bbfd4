#include "expr/function.h"

#include "base/text.h"
#include "expr/number.h"
#include "expr/parse.h"

static ds_expr u_at(ds_pool *pool, ds_expr t) {
    return ds_formula(pool, "(t+sqrt(t^2+4))/2", (ds_binding[]){{"t", t}, {NULL, NULL}});
}

ds_expr ds_text_at(ds_pool *pool, const char *text, ds_expr t) {
    return ds_formula(pool, text,
                      (ds_binding[]){{"t", t}, {"x", t}, {"u", u_at(pool, t)}, {NULL, NULL}});
}

static desinc_status parse_in_t(ds_expr *res, ds_pool *pool, const char *text) {
    ds_expr t = ds_var(pool);
    return ds_parse(res, pool, text,
                    (ds_binding[]){{"t", t}, {"x", t}, {"u", u_at(pool, t)}, {NULL, NULL}});
}

ds_expr ds_function_at(ds_pool *pool, const desinc_function *f, ds_expr t) {
    if (f->text)
        return ds_text_at(pool, f->text, t);
    ds_expr argument = f->variable == DESINC_IN_U ? u_at(pool, t) : t;
    return ds_make(pool, (ds_node){.op = DS_CALLBACK, .kid = {argument}});
}

static desinc_function *function_new(void) {
    desinc_function *f = flint_calloc(1, sizeof *f);
    f->pool = ds_pool_new();
    return f;
}

desinc_status desinc_function_parse(desinc_function **res, const char *text) {
    desinc_function *f = function_new();
    *res = NULL;
    desinc_status status = parse_in_t(&f->node, f->pool, text);
    if (status != DESINC_OK) {
        desinc_function_free(f);
        return status;
    }
    f->text = ds_copy(text);
    f->program = ds_program_new(f->node, NULL, 0, 0, f->callback);
    *res = f;
    return DESINC_OK;
}

desinc_status desinc_function_from_callback(desinc_function **res, acb_calc_func_t func,
                                            void *param, desinc_variable variable) {
    *res = NULL;
    if (!func || (variable != DESINC_IN_T && variable != DESINC_IN_U))
        return ds_fail(DESINC_INVALID, "a callback needs a function, in t or in u");
    desinc_function *f = function_new();
    f->callback = (ds_callback){func, param};
    f->variable = variable;
    f->node = ds_function_at(f->pool, f, ds_var(f->pool));
    f->program = ds_program_new(f->node, NULL, 0, 0, f->callback);
    *res = f;
    return DESINC_OK;
}

desinc_status desinc_function_set_tail(desinc_function *f, desinc_side side, const char *from,
                                       const char *majorant) {
    if (f->text)
        return ds_fail(DESINC_INVALID, "the tails of an expression are proved, not given");
    if (side != DESINC_LEFT && side != DESINC_RIGHT)
        return ds_fail(DESINC_INVALID, "the side must be DESINC_LEFT or DESINC_RIGHT");
    ds_expr parsed = NULL;
    if (ds_parse(&parsed, f->pool, from, NULL) != DESINC_OK)
        return ds_fail(DESINC_INVALID, "the start of the tail: %s", desinc_message());
    if (parse_in_t(&parsed, f->pool, majorant) != DESINC_OK)
        return ds_fail(DESINC_INVALID, "the majorant: %s", desinc_message());
    ds_replace(&f->tail_from[side], from);
    ds_replace(&f->tail_majorant[side], majorant);
    return DESINC_OK;
}

char *ds_function_tail_assumption(const desinc_function *f, int side) {
    if (!f->tail_majorant[side])
        return NULL;
    return ds_format("|f(t)| <= %s for real t %s %s", f->tail_majorant[side],
                     side == DESINC_LEFT ? "<=" : ">=", f->tail_from[side]);
}

void desinc_function_eval(arb_t res, const desinc_function *f, const arb_t t, slong prec) {
    ds_machine machine;
    ds_point at;
    acb_t value;
    ds_machine_init(&machine, f->program);
    ds_point_init(&at);
    acb_init(value);
    prec = FLINT_MAX(prec, 2);
    acb_set_arb(at.s, t);
    acb_inv(at.inverse, at.s, prec);
    ds_machine_run(value, &machine, &at, DS_VALUE, prec);
    arb_swap(res, acb_realref(value));
    ds_machine_clear(&machine);
    ds_point_clear(&at);
    acb_clear(value);
}

void desinc_function_free(desinc_function *f) {
    if (!f)
        return;
    for (int side = 0; side < 2; side++) {
        flint_free(f->tail_from[side]);
        flint_free(f->tail_majorant[side]);
    }
    flint_free(f->text);
    ds_program_free(f->program);
    ds_pool_free(f->pool);
    flint_free(f);
}
