/* Heap strings. All are released with flint_free. */
#ifndef DS_CORE_BASE_TEXT_H
#define DS_CORE_BASE_TEXT_H

#include "core/base/status.h"

/* A copy; NULL for NULL. */
char *ds_copy(const char *text);

/* The parts, up to a NULL, one after another. */
char *ds_concat(const char *const *parts);

char *ds_format(const char *format, ...) DS_PRINTF(1, 2);

/* Appends to *text, which may be NULL. */
void ds_append(char **text, const char *format, ...) DS_PRINTF(2, 3);

/* Frees *slot and stores a copy of text in it. */
void ds_replace(char **slot, const char *text);

#endif
