/* Expressions that take only whole values. */
#ifndef DS_CORE_EXPR_WHOLE_H
#define DS_CORE_EXPR_WHOLE_H

#include "core/eval/node.h"

/* 1 if the form of x shows that it is an integer wherever it has a value and the variables in the
   mask are integers; 0 says nothing. */
int ds_is_whole(ds_expr x, ulong integers);

#endif
