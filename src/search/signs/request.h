/* A search for the signs of a subject: what is sought, and what came of it. */
#ifndef DS_SEARCH_SIGNS_REQUEST_H
#define DS_SEARCH_SIGNS_REQUEST_H

#include "check/signs/check.h"

typedef enum { DS_SEEK_POSITIVE, DS_SEEK_NONNEGATIVE, DS_SEEK_ZEROS, DS_SEEK_NIL } ds_sought;

/* A place at which the subject seems to have the wrong sign: t itself, or l in an end's zone. */
typedef struct {
    int found, in_zone;
    ds_end end;
    ds_end_method method;
    arf_struct at;
} ds_lead;

typedef struct {
    ds_evaluators *evaluators;
    ds_subject subject;
    ds_sought sought;
    slong depth; /* halvings to allow beyond the usual */

    ds_expr touch; /* a point at which the subject is known to be 0, or NULL */

    int has_margin;  /* the subject holds a made-up constant, and so no square factor */
    int lists_jumps; /* for zeros: each jump is to be a cut, even if the sign stays */
    int whole;       /* a period is not to be made use of */

    ds_lead lead;
    ds_expr suspect; /* a simple number at which the subject may be 0, or NULL */
    char *doubt;     /* the first thing that could not be shown, with its place; or NULL */
    ds_end open_end; /* the end that this was about, if `at_end` is set */
    int at_end;
    int not_real; /* the doubt is that the subject is proved not to be real somewhere */
} ds_sign_request;

static inline int ds_is_sought(ds_sought sought, int signs) {
    if (sought == DS_SEEK_ZEROS)
        return ds_is_strict(signs);
    if (sought == DS_SEEK_NIL)
        return signs == DS_NIL;
    return signs == DS_POSITIVE || (sought == DS_SEEK_NONNEGATIVE && !(signs & DS_NEGATIVE));
}

/* Whether these signs are wrong at every point. */
static inline int ds_is_contrary(ds_sought sought, int signs) {
    if (sought == DS_SEEK_NIL)
        return !(signs & DS_NIL);
    return sought != DS_SEEK_ZEROS &&
           (signs == DS_NEGATIVE || (sought == DS_SEEK_POSITIVE && !(signs & DS_POSITIVE)));
}

#endif
