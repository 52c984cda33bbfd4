/* Expressions as text that parses back to the same node. */
#ifndef DS_CORE_EXPR_PRINT_H
#define DS_CORE_EXPR_PRINT_H

#include "core/expr/typed.h"

/* x in the variable t, with the nodes in `names`, which may be NULL, called by their names.
   Release with flint_free. */
char *ds_print(ds_expr x, const ds_binding *names);

/* The same, in brackets unless it can stand as a factor, or with `base` set, under a power. */
char *ds_print_factor(ds_expr x, int base);

/* ", where u = ... and k = ..." for the names that the sides use, or "". */
char *ds_print_names(const ds_text *text);

/* The sides of a claim with their relations. */
char *ds_print_chain(const ds_text *text);

/* Whether the parser would take x's text from a user, and its length is within reason. */
int ds_is_printable(ds_expr x);

#endif
