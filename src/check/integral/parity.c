/* Recursion: over an integrand of limited size. */
#include "check/integral/parity.h"

#include <string.h>

#include "core/base/meter.h"
#include "core/expr/make.h"

enum { ODD = -1, NEITHER, EVEN, MAX_SIZE = 10000 };

static int of_function(const ds_func *func) {
    static const struct {
        const char *name;
        int parity;
    } rows[] = {{"cos", EVEN}, {"cosh", EVEN}, {"sech", EVEN}, {"sin", ODD},   {"sinh", ODD},
                {"tan", ODD},  {"tanh", ODD},  {"atan", ODD},  {"asinh", ODD}, {"asin", ODD},
                {"erf", ODD},  {"si", ODD},    {"atanh", ODD}};
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++)
        if (strcmp(rows[i].name, func->name) == 0)
            return rows[i].parity;
    return NEITHER;
}

/* The p with x(-t) = p x(t), where one side has a value only if the other has; or NEITHER. */
static int parity(ds_expr x) {
    if (x->constant || ds_is_t(x))
        return x->constant ? EVEN : ODD;
    int is_abs = x->op == DS_SELECT && x->n == DS_ABS;
    int first = is_abs || (ds_is_ordinary(x) && x->kid[0]) ? parity(x->kid[0]) : NEITHER;
    if (x->op == DS_ADD || x->op == DS_SUB)
        return first == parity(x->kid[1]) ? first : NEITHER;
    if (x->op == DS_MUL || x->op == DS_DIV)
        return first * parity(x->kid[1]);
    if (first != ODD)
        return is_abs || !x->kid[1] || x->kid[1]->constant ? first : NEITHER;
    if (x->op == DS_CALL)
        return of_function(x->func);
    if (x->op == DS_POWI)
        return x->n % 2 ? ODD : EVEN;
    return is_abs ? EVEN : (x->op == DS_NEG ? ODD : NEITHER);
}

int ds_is_even_task(ds_pool *pool, const ds_task *task) {
    ds_expr a = task->end[0], b = task->end[1];
    return (a && b ? !ds_gave_up(a) && a == ds_neg(pool, b) : a == b) && !task->x->imaginary &&
           !ds_is_past(task->x->size, MAX_SIZE) && parity(task->x) == EVEN;
}
