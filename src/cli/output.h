/* Messages, progress, and values in the three output formats. */
#ifndef CLI_OUTPUT_H
#define CLI_OUTPUT_H

#include "desinc.h"

#ifdef __GNUC__
__attribute__((format(printf, 1, 2)))
#endif
void complain(const char *format, ...);

#define usage_error(...) (complain(__VA_ARGS__), (int)DESINC_INVALID)

/* The exit status for a library call. A failure's message is printed, after any context. */
int outcome(const char *context, desinc_status status);

/* If the message starts with a column, shows that place in the text. */
void point_at_column(const char *text, const char *message);

/* A desinc_progress that draws on a terminal once work has lasted a while. */
int show_progress(const char *stage, slong done, slong total, void *unused);
void clear_progress(void);

/* Flushes standard output. Returns the exit status. */
int finish_output(void);

void put_json_string(const char *text);
/* A comma, and a member whose value is a string, or null for NULL. */
void put_member(const char *key, const char *text);
void put_csv_field(const char *text);

/* Release with flint_free. */
char *copy_of(const char *text);

/* If the text is of an exact number, drops the zeros at the end of its fraction. */
void trim_exact(char *text);

/* Arb's [mid +/- rad], with the midpoint to about this many decimal places. */
char *ball_text(const arb_t x, slong places);

/* A constant to so many significant digits: a line of text, or a JSON member without a comma. */
void put_constant(const char *name, const arb_t x, slong digits, int json);

/* What an approximant is and what it guarantees: lines of text, or an open JSON object. */
void put_summary(const desinc_approx *a, int json, int parts);

#endif
