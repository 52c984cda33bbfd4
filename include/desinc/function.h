/* The function to approximate or integrate: an expression or a callback. */
#ifndef DESINC_FUNCTION_H
#define DESINC_FUNCTION_H

#include "desinc/status.h"

typedef struct desinc_function desinc_function;

/* What a callback receives: t, or u = (t + sqrt(t^2 + 4))/2. */
typedef enum { DESINC_IN_T = 0, DESINC_IN_U = 1 } desinc_variable;

typedef enum { DESINC_LEFT = 0, DESINC_RIGHT = 1 } desinc_side;

/* Parses an expression in t and u. An error's message gives the column. */
DESINC_API desinc_status desinc_function_parse(desinc_function **res, const char *text);

/* The same, but "A = B" is taken too, as the function A - B. */
DESINC_API desinc_status desinc_equation_parse(desinc_function **res, const char *text);

/* The name of f's ith variable, or NULL past the last. A constant has none. */
DESINC_API const char *desinc_function_variable(const desinc_function *f, slong i);

/* Whether f holds i, and so may have values that are not real. */
DESINC_API int desinc_function_is_complex(const desinc_function *f);

/* Wraps a callback written for acb_calc_integrate. It must be real on the interval, return a
   non-finite value at order 1 on a box where it is not holomorphic, and be safe to call from
   several threads if FLINT has several. param must outlive the function. */
DESINC_API desinc_status desinc_function_from_callback(desinc_function **res, acb_calc_func_t func,
                                                       void *param, desinc_variable variable);

/* The same for an integrand with complex values. */
DESINC_API desinc_status desinc_function_from_complex_callback(desinc_function **res,
                                                               acb_calc_func_t func, void *param);

/* Asserts, for a callback, that |f(t)| <= majorant(t) for all real t from the number `from` to
   that side's end of the interval. Results list it as an assumption. */
DESINC_API desinc_status desinc_function_set_tail(desinc_function *f, desinc_side side,
                                                  const char *from, const char *majorant);

/* f(t) straight from its formula at precision prec; not finite where that fails, or if f is
 * complex. */
DESINC_API void desinc_function_eval(arb_t res, const desinc_function *f, const arb_t t,
                                     slong prec);

DESINC_API void desinc_function_free(desinc_function *f);

#endif
