#include "core/expr/whole.h"

enum { MAX_SIZE = 100000 };

int ds_is_whole(ds_expr x, ulong integers) {
    if (x->size > MAX_SIZE)
        return 0;
    switch (x->op) {
    case DS_VAR:
        return (integers & x->variables) != 0;
    case DS_ADD:
    case DS_SUB:
    case DS_MUL:
        return ds_is_whole(x->kid[0], integers) && ds_is_whole(x->kid[1], integers);
    case DS_POWI:
        return x->n >= 0 && ds_is_whole(x->kid[0], integers);
    case DS_NEG:
    case DS_ALIAS:
        return ds_is_whole(x->kid[0], integers);
    default:
        return x->op == DS_FLOOR ? x->n == 0 : ds_is_integer(x);
    }
}
