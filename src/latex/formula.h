/* Typed trees as LaTeX formulas. Release each result with flint_free. */
#ifndef DS_LATEX_FORMULA_H
#define DS_LATEX_FORMULA_H

#include "core/expr/typed.h"

/* What the formulas of one statement share. */
typedef struct {
    const ds_text *text;
    int visible;                /* only the first so many definitions may be used */
    char *variable[FLINT_BITS]; /* by number, in LaTeX; NULL if it has no name here */
    char used[DS_MAX_NAMES];
    int failed; /* a node had no notation */
} ds_typesetter;

void ds_typesetter_init(ds_typesetter *res, const ds_text *text);
void ds_typesetter_clear(ds_typesetter *s);

char *ds_latex_formula(ds_typesetter *s, ds_expr x);
/* The same, in brackets unless it can stand as a factor. */
char *ds_latex_factor(ds_typesetter *s, ds_expr x);

const char *ds_latex_relation(ds_shape relation);

/* Definition number i as an equation. It marks as used the earlier ones that it needs. */
char *ds_latex_definition(ds_typesetter *s, int i);

#endif
