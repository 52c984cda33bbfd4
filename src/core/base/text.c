#include "core/base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static void append(char **text, const char *format, va_list args) {
    va_list again;
    va_copy(again, args);
    size_t used = *text ? strlen(*text) : 0;
    char brief[256];
    size_t extra = (size_t)vsnprintf(brief, sizeof brief, format, args) + 1;
    *text = flint_realloc(*text, used + extra);
    if (extra <= sizeof brief)
        memcpy(*text + used, brief, extra);
    else
        vsnprintf(*text + used, extra, format, again);
    va_end(again);
}

void ds_append(char **text, const char *format, ...) {
    va_list args;
    va_start(args, format);
    append(text, format, args);
    va_end(args);
}

char *ds_format(const char *format, ...) {
    char *text = NULL;
    va_list args;
    va_start(args, format);
    append(&text, format, args);
    va_end(args);
    return text;
}

char *ds_concat(const char *const *parts) {
    size_t size = 1;
    for (const char *const *part = parts; *part; part++)
        size += strlen(*part);
    char *text = flint_malloc(size), *end = text;
    for (*end = '\0'; *parts; parts++)
        end = stpcpy(end, *parts);
    return text;
}

char *ds_copy(const char *text) {
    size_t size = text ? strlen(text) + 1 : 0;
    return text ? memcpy(flint_malloc(size), text, size) : NULL;
}

void ds_replace(char **slot, const char *text) {
    char *copy = ds_copy(text);
    flint_free(*slot);
    *slot = copy;
}
