/* Where a valid text may not mean what its writer thinks. */
#ifndef DESINC_WARNING_H
#define DESINC_WARNING_H

#include "desinc/status.h"

typedef enum {
    DESINC_NOTE = 0,   /* a name has a meaning of its own, as u has */
    DESINC_WARNING = 1 /* likely a mistake, such as t and x taken for two variables */
} desinc_warning_kind;

/* The warnings and notes about an expression, a claim or a number, with any definitions before it,
   from i = 0; NULL past the last. Unless kind is NULL, *kind gets which of the two this is. The
   text is not checked, and desinc_message is left alone. Release with flint_free. */
DESINC_API char *desinc_warning(const char *text, slong i, desinc_warning_kind *kind);

#endif
