/* Making one expression from another. A node is only ever rebuilt by its constructor, and a part is
   only ever replaced by way of a fresh variable. Derived in docs/derivations/rewriting.md. */
#ifndef DS_CORE_EXPR_REWRITE_H
#define DS_CORE_EXPR_REWRITE_H

#include "core/expr/formula.h"

/* x's constructor on other kids, of which it reads only those that are not hidden. A node that only
   a typed tree holds is written out. */
ds_expr ds_rebuild(ds_pool *pool, ds_expr x, const ds_expr *kids);

/* The typed tree x, from any pool, in a form that can be run. Wherever a ball shows that to be
   defined, x has the same value; but x may have a value at other points too. */
ds_expr ds_runnable(ds_pool *pool, ds_expr x);

/* x with to[k] for each variable from[k], all at once. Unless count is 0, x must be runnable but
   for its powers. A power with a whole exponent stays a DS_POWER, which needs no positive base, if
   that exponent uses only variables of the mask `whole`. */
ds_expr ds_replace_all(ds_pool *pool, ds_expr x, const ds_expr *from, const ds_expr *to, int count,
                       ulong whole);

enum { DS_MAX_PARTS = 2 };

/* An expression as a function of some of its parts. */
typedef struct {
    ds_expr body; /* with the parts in place of their variables, this is the expression again */
    ds_expr variable[DS_MAX_PARTS];
    int count;
} ds_abstraction;

/* Puts a fresh variable for each of the parts of the runnable x, all at once, and the outermost
   first. A constant is never replaced. */
ds_abstraction ds_abstract(ds_pool *pool, ds_expr x, const ds_expr *parts, int count);

/* `body`, which is a's or was made from it, with the values for a's variables, all at once. */
ds_expr ds_instantiate(ds_pool *pool, const ds_abstraction *a, ds_expr body, const ds_expr *values);

/* Both steps for one part. The result equals x wherever the part equals the value. */
ds_expr ds_exchange(ds_pool *pool, ds_expr x, ds_expr part, ds_expr value);

/* x, from any pool, made runnable and with t for its variable. */
ds_expr ds_substitute(ds_pool *pool, ds_expr x, ds_expr t);

/* |x|, or for `part` DS_RE or DS_IM that part, of a complex x. */
ds_expr ds_complex_part(ds_pool *pool, ds_op part, ds_expr x);

/* 0, and undefined where the node x may have a value without being analytic: a power or a function
   of some order, at the edge of its domain. That edge is 0, or 1 for a row that is regular at 0.
   Any other function has no derivative at its edge. For an integral, see ds_binder_off_edge. */
ds_expr ds_off_edge(ds_pool *pool, ds_expr x);

/* The sum of those for the nodes in x that depend on the variable. */
ds_expr ds_off_edges(ds_pool *pool, ds_expr x, ds_expr by);

/* Whether a diff was typed in x, even within a sum or an integral. */
int ds_holds_diff(ds_expr x);

#endif
