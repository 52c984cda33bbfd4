/* The functions that src/core defines by formulas, here straight from Arb. */
#ifndef DS_CHECK_OPINION_FURTHER_H
#define DS_CHECK_OPINION_FURTHER_H

#include "desinc/compat.h"

typedef struct ds_further {
    const char *name;
    int count;     /* of its arguments */
    int most_bits; /* of an argument at which Arb is quick */
    void (*value)(acb_t res, acb_srcptr args, slong prec);
} ds_further;

/* NULL if there is none with this name and so many arguments. */
const ds_further *ds_further_named(const char *name, size_t length, int count);

/* Returns 0 unless the arguments are real, and a real value was found. */
int ds_further_value(acb_t res, const ds_further *f, acb_srcptr args, slong prec);

#endif
