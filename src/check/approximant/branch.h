/* Settling a function's switches on a piece. Derived in docs/derivations/pieces.md. */
#ifndef DS_CHECK_APPROXIMANT_BRANCH_H
#define DS_CHECK_APPROXIMANT_BRANCH_H

#include "core/expr/make.h"

/* f with its switches set as they are at the constant `at`. *conditions is 0 where they stay so,
   and undefined elsewhere. Wherever both are defined, f is too, and equals the result. With
   two `end`s, which may be NULL, this is claimed only strictly between them. */
ds_expr ds_branch_at(ds_expr *conditions, ds_pool *pool, ds_expr f, ds_expr at, const ds_expr *end);

#endif
