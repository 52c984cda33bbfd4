/* Expressions as text that parses back to the same node. */
#ifndef DS_CORE_EXPR_PRINT_H
#define DS_CORE_EXPR_PRINT_H

#include "core/expr/typed.h"

/* x, with the variables and the definitions of the text called by their names. For a NULL text the
   variable is t. Release with flint_free. */
char *ds_print(ds_expr x, const ds_text *text);

/* The same, for a statement whose one variable has this name, which may be e. */
char *ds_print_beside(ds_expr x, const char *variable);

/* x in t, in brackets unless it can stand as a factor, or with `base` set, under a power. */
char *ds_print_factor(ds_expr x, int base);

/* ", where u = ... and k = ..." for the names that the text uses, or "". */
char *ds_print_names(const ds_text *text);

/* The sides of a claim with their relations. */
char *ds_print_chain(const ds_text *text);

char *ds_print_comparison(const ds_comparison *c, const ds_text *text);

/* Such as "[0, inf)". */
char *ds_print_interval(const ds_range *interval, const ds_text *text);

/* Whether the parser would take x's text from a user, and its length is within reason. */
int ds_is_printable(ds_expr x);

#endif
