#include "check/contour/strip_constants.h"

#include <string.h>

#include "core/eval/machine.h"

/* Each may use those above it. */
static const char *const formulas[][2] = {
    {"L", "log(e/(e-1))"},
    {"d_L", "acos(sqrt(2/(1+sqrt(1+(2*pi/L)^2))))"},
    {"a_L", "asin(2/pi*asin(exp(-L/2)))"},
    /* for |y| < pi/2 */
    {"r0", "asinh(L/(pi*cos(y)))"},
    /* log((1 + cos y) / sin y), for 0 < y < pi */
    {"r1", "-log(tan(y/2))"},
    /* The branch of c~ for y <= 10/23. It is defined for |y| < a_L. */
    {"c_first", "sqrt(1-e/(e-1)*sin(pi/2*sin(y))^2)"},
    /* The other is cos((pi/2) / cosh(r1 - r0)), for 0 < y < d_L. It has a double zero at d_L, where
       only r1 - r0 cancels in this form, since 1 - 1/cosh u = tanh(u) tanh(u/2). */
    {"c_second", "sin(pi/2*tanh(r1-r0)*tanh((r1-r0)/2))"},
    {"Q", "(cosh(r1)+cosh(r0))*c_second"}};

enum { COUNT = sizeof formulas / sizeof *formulas };

ds_expr ds_strip_formula(ds_pool *pool, const char *name) {
    ds_binding names[COUNT + 2] = {{"y", ds_var(pool)}};
    for (int i = 0; i < COUNT; i++) {
        ds_expr x = ds_formula(pool, formulas[i][1], names);
        if (strcmp(name, formulas[i][0]) == 0)
            return x;
        names[i + 1] = (ds_binding){formulas[i][0], x};
    }
    return NULL;
}

void ds_strip_constant(arb_t res, const char *name, const arb_t y, slong prec) {
    ds_pool *pool = ds_pool_new();
    ds_run_once(res, ds_strip_formula(pool, name), DS_FOR_BOXES, y, DS_VALUE, prec);
    ds_pool_free(pool);
}
