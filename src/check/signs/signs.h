/* The signs that something may have, as a set. */
#ifndef DS_CHECK_SIGNS_SIGNS_H
#define DS_CHECK_SIGNS_SIGNS_H

#include "desinc/compat.h"

enum {
    DS_NEGATIVE = 1,
    DS_NIL = 2,
    DS_POSITIVE = 4,
    DS_ANY_SIGN = 7,
    DS_UNDEFINED = 15 /* it may not even have a value */
};

static inline int ds_signs_of(const arb_t x) {
    if (!arb_is_finite(x))
        return DS_UNDEFINED;
    return (arb_contains_negative(x) ? DS_NEGATIVE : 0) | (arb_contains_zero(x) ? DS_NIL : 0) |
           (arb_contains_positive(x) ? DS_POSITIVE : 0);
}

static inline int ds_is_strict(int signs) {
    return signs == DS_NEGATIVE || signs == DS_POSITIVE;
}

/* What is at least as large as something with these signs may have any from their least up. */
static inline int ds_signs_above(int signs) {
    return signs | DS_POSITIVE | (signs & DS_NEGATIVE ? DS_NIL : 0);
}

#endif
