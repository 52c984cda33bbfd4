/* The body of a certificate: the keys that hold one answer's question and plan. They stand at the
   top of its file, or in an entry of a list. The formats are in docs/formats.md. */
#ifndef DS_CHECK_CERTIFICATE_BODY_H
#define DS_CHECK_CERTIFICATE_BODY_H

#include "check/answer/answer.h"
#include "check/certificate/values.h"

/* Fails if the answer has no certificate, or if the body could not be read back. */
desinc_status ds_answer_body(json_t **res, const desinc_answer *a);

/* Checks a body afresh, with no search. It ignores keys that are not its own. Of the options, which
   may be NULL, only the effort and the progress callback are used. On failure *res is NULL. */
desinc_status ds_check_body(desinc_answer **res, desinc_kind kind, const json_t *body,
                            const desinc_options *options);

/* The body's interval and tolerance, with the caller's limits; or NULL, with the message set. */
desinc_options *ds_read_question(desinc_kind kind, const json_t *body,
                                 const desinc_options *options);

/* What differs between the kinds of answer. */
typedef struct {
    desinc_kind kind;
    const char *name;
    /* Adds its own keys, as ds_json_with does. */
    json_t *(*write)(json_t *body, const desinc_answer *a);
    /* Gives the answer its question and its plan; and with `check`, its statement. */
    desinc_status (*take)(desinc_answer *a, const json_t *body, int check);
} ds_body_kind;

extern const ds_body_kind ds_inequality_body, ds_integral_body, ds_range_body, ds_constant_body;

/* NULL if there is none. */
const ds_body_kind *ds_body_named(const char *name);
const ds_body_kind *ds_body_of(desinc_kind kind);

#endif
