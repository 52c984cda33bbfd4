/* Single values to and from JSON. Each reader returns 1, or 0 with the message set. */
#ifndef DS_CHECK_CERTIFICATE_VALUES_H
#define DS_CHECK_CERTIFICATE_VALUES_H

#include <jansson.h>

#include "desinc/status.h"

/* A mag_t rounded up to this many digits comes back, rounded down, as itself. */
enum { DS_BOUND_DIGITS = 12 };

/* Says what the key must be, and returns 0. */
int ds_json_bad(const char *key, const char *expected);
/* Whether the status is DESINC_OK; if not, puts the key before the message. */
int ds_json_accepted(const char *key, desinc_status status);
/* NULL unless the key holds a string. */
const char *ds_json_text(const json_t *object, const char *key);

int ds_read_text(char **res, const json_t *object, const char *key);
int ds_read_integer(slong *res, const json_t *value, const char *key, slong least, slong most);
int ds_read_count(slong *res, const json_t *object, const char *key, slong most);
int ds_read_strings(char **res, const json_t *object, const char *key, size_t most);
/* The number rounded down, which gives back exactly the mag_t that was saved. */
int ds_read_bound(mag_t res, const json_t *object, const char *key, int finite);
int ds_read_double(double *res, const json_t *object, const char *key);
int ds_read_balls(arb_ptr res, const json_t *object, const char *key, slong count);
/* Sets no message. */
int ds_read_dyadic(arf_t res, const json_t *value);

/* Takes both over, and returns the object with the key set. NULL, for either or as the result,
   stands for a lack of memory. */
json_t *ds_json_with(json_t *object, const char *key, json_t *value);
/* Takes the text over. */
json_t *ds_string_json(char *text);
json_t *ds_bound_json(const mag_t x);
json_t *ds_ball_json(const arb_t x);
json_t *ds_strings_json(char *const *texts, int most);

#endif
