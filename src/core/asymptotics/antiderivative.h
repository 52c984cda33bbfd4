/* Not trusted: guesses at an antiderivative as t grows. estimate.c checks what it takes of them. */
#ifndef DS_CORE_ASYMPTOTICS_ANTIDERIVATIVE_H
#define DS_CORE_ASYMPTOTICS_ANTIDERIVATIVE_H

#include "core/expr/make.h"

typedef struct {
    ds_expr scale; /* its derivative is as large as x */
    ds_expr step;  /* its derivative takes x's first term away; NULL if none is seen to */
    ds_expr rest;  /* what that leaves, with the waves cancelled; or NULL */
} ds_antiderivative;

ds_antiderivative ds_guess_antiderivative(ds_pool *pool, ds_expr x);

/* A function that is as large as x. */
ds_expr ds_guess_size(ds_pool *pool, ds_expr x);

#endif
