/* The point reader's errors and notes. */
#ifndef POINTS_MESSAGE_H
#define POINTS_MESSAGE_H

#include <stdbool.h>
#include <stddef.h>

/* A piece of a line, which is not NUL-terminated. */
typedef struct {
    const char *text;
    size_t length;
} points_span;

enum { POINTS_MESSAGE_SIZE = 1024 };

typedef struct {
    char text[POINTS_MESSAGE_SIZE];
} points_message;

typedef struct {
    char text[96];
} points_excerpt;

/* Appends to the message, after "line N: " if line > 0. Returns false, to pass a failure on. */
bool ds_points_say(points_message *message, long line, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* The length of the text up to its first line end, control character or invalid byte. */
int ds_points_printable_length(const char *text);

/* The text in quotes: shortened, on one line, and safe to print. */
points_excerpt ds_points_quote(points_span span);

#endif
